"""The bare system of a bar, which the graph gives without any load."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from math import dist
from typing import NamedTuple

from ifc_fire_calc.records.common import Point3
from ifc_fire_calc.records.messages import Message, message
from ifc_fire_calc.records.structure import Bar, Bearing, BearingKind, Part, StructuralRole

TOUCHING_M = 0.05
"""Places on a bar that are closer than this are one."""
_UPRIGHT_SINE = 0.94
"""Steeper than 70 degrees, a bar carries its load along its axis."""
_LEAST_OVERHANG_M = 0.1
"""Past the edge of its bearing. Less is only the end of the bar."""
_DECKS = (StructuralRole.FLOOR, StructuralRole.ROOF)
_WALL, _LINTEL, _COLUMN = StructuralRole.WALL, StructuralRole.LINTEL, StructuralRole.COLUMN
"""Python is slow to look a member up in its enum, and these are asked for all the time."""


class System(NamedTuple):
    spans_m: tuple[float, ...]
    """Between the bearings that surely carry, but not from cell to cell of a long bearing."""
    overhangs_m: tuple[float, float]
    """At the start and at the end, from the middle of the bearing. Zero where there is none."""
    is_continuous: bool
    """It may hog over an inner bearing, be that a doubtful one."""
    is_bedded: bool


def length_of(bar: Bar) -> float:
    return dist(bar.start_m, bar.end_m)


def sine_of(bar: Bar) -> float:
    length_m = length_of(bar)
    return (bar.end_m[2] - bar.start_m[2]) / length_m if length_m else 0.0


def point_on(bar: Bar, at_m: float) -> Point3:
    (x, y, z), (to_x, to_y, to_z), share = bar.start_m, bar.end_m, at_m / length_of(bar)
    return x + (to_x - x) * share, y + (to_y - y) * share, z + (to_z - z) * share


def is_deck(part: Part) -> bool:
    return part.role in _DECKS


def is_wall(part: Part) -> bool:
    role = part.role
    return role is _WALL or (role is _LINTEL and bool(part.thickness_m or part.lintel_depths_m))


def is_post(bar: Bar, part: Part) -> bool:
    """Outside a frame, it stands on its foot and does not span."""
    if part.role is _COLUMN and len(bar.bearings) == 1:
        return True  # However much it rakes.
    return abs(bar.end_m[2] - bar.start_m[2]) > _UPRIGHT_SINE * dist(bar.start_m, bar.end_m)


def are_one_bed(first: Bearing, second: Bearing) -> bool:
    gap_m = second.at_m - first.at_m - (first.length_m + second.length_m) / 2
    return first.kind is second.kind is BearingKind.BEDDED and gap_m < TOUCHING_M


def sure_bearings(bearings: Sequence[Bearing]) -> Sequence[Bearing]:
    return [each for each in bearings if not each.is_doubtful] or bearings


def system_of(bar: Bar) -> System:
    """Of a bar that spans by itself."""
    bearings = [(x.at_m, x.length_m, x.kind, x.is_doubtful) for x in bar.bearings]
    return _system(length_of(bar), *bearings)


@lru_cache(maxsize=4096)
def _system(length_m: float, *places: tuple[float, float, BearingKind, bool]) -> System:
    bearings = [Bearing(*place[:3], None, (), place[3]) for place in places]
    sure = sure_bearings(bearings)
    if not sure:
        return System((), (0.0, 0.0), False, False)
    spans_m = [
        second.at_m - first.at_m
        for first, second in pairwise(sure)
        if not are_one_bed(first, second)
    ]
    ends = (sure[0].at_m, sure[0]), (length_m - sure[-1].at_m, sure[-1])
    before_m, after_m = (
        reach_m if reach_m - bearing.length_m / 2 > _LEAST_OVERHANG_M else 0.0
        for reach_m, bearing in ends
    )
    return System(
        tuple(span_m for span_m in spans_m if span_m > TOUCHING_M),
        (before_m, after_m),
        any(each.kind is not BearingKind.BEDDED for each in bearings[1:-1]),
        any(each.kind is BearingKind.BEDDED for each in sure),
    )


def describe(bar: Bar, part: Part, *, in_frame: bool) -> Message:
    if bar.unresolved or not (bar.bearings or in_frame):
        return message("path.unknown")
    if in_frame:
        return message("path.frame", length=round(length_of(bar), 2))
    if is_post(bar, part):
        return message("path.post", length=round(length_of(bar), 2))
    return _described(system_of(bar))


@lru_cache(maxsize=4096)
def _described(system: System) -> Message:
    longest, overhang = round(max(system.spans_m, default=0), 2), round(max(system.overhangs_m), 2)
    if system.is_bedded:
        found = (
            message("path.bedded_with_gaps", span=longest) if longest else message("path.bedded")
        )
    elif len(system.spans_m) > 1:
        found = message("path.continuous", count=len(system.spans_m), span=longest)
    elif longest:
        found = message("path.single_span", span=longest)
    else:
        return message("path.cantilever", length=overhang)
    return message("path.with_overhang", system=found, length=overhang) if overhang else found
