"""Where on its carriers each reaction lands."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from math import copysign

from ifc_fire_calc.records.structure import Bearing, BearingKind, Landing
from ifc_fire_mapping.structure.graph.bodies import Kind
from ifc_fire_mapping.structure.graph.drafts import Draft, Patch
from ifc_fire_mapping.structure.graph.lines import STEEP_SINE, Line
from ifc_fire_mapping.structure.graph.strips import Spreading, leaning_landings, numbered, on_strips
from ifc_fire_mapping.structure.graph.vectors import (
    cosines,
)

_MOST_SKEW = 0.3
"""A carrier that runs nearly along a strip gets its reaction over no more than this spreads it."""

_BEDDED, _HUNG = BearingKind.BEDDED, BearingKind.HUNG
_WALL, _LYING = Kind.WALL, (Kind.BEAM, Kind.DECK)

DraftsByBody = Mapping[int, Sequence[Draft]]
Lander = Callable[[Bearing, Patch, float], list[Landing]]
"""Lands a share of a reaction of one bar on one body."""


def land(draft: Draft, drafts: DraftsByBody) -> None:
    """Completes its bearings. Load that reaches a body without bars has reached the ground."""
    landers: dict[int, Lander] = {}
    for row, (bearing, patches) in enumerate(draft.bearings):
        at_m, length_m, kind, on, _, is_doubtful = bearing
        found = [] if patches else leaning_landings(draft, bearing, drafts[draft.stretches[0].part])
        # Where a foundation and a bar share a bearing, the bar is given all of it.
        if patches := [x for x in patches if x.carrier in drafts]:
            on = patches[0].carrier
            total = sum([x.share for x in patches]) if len(patches) > 1 else patches[0].share
            for patch in patches:
                if patch.carrier not in landers:
                    landers[patch.carrier] = _lander(draft, drafts[patch.carrier])
                found += landers[patch.carrier](bearing, patch, patch.share / total)
        draft.bearings[row] = Bearing(at_m, length_m, kind, on, tuple(found), is_doubtful), patches


def _lander(draft: Draft, carriers: Sequence[Draft]) -> Lander:
    carrier = carriers[0]
    if carrier.laid:
        return _on_deck(draft, carriers)
    if carrier.line.rise > STEEP_SINE and carrier.unit.runs and carrier.unit.kind is not _WALL:
        return partial(_on_post, draft, carrier)
    return partial(_on_beam, draft, carrier)


def _on_deck(draft: Draft, carriers: Sequence[Draft]) -> Lander:
    ways = []
    for variant in dict.fromkeys(x.variant for x in carriers):
        strips = [x for x in carriers if x.variant == variant]
        ways.append((Spreading(strips[0].unit, _box(strips[0]), draft.line), numbered(strips)))

    def landings(bearing: Bearing, patch: Patch, share: float) -> list[Landing]:
        return [x for way, rows in ways for x in on_strips(rows, *way.extent(patch), share)]

    return landings


def _on_post(
    draft: Draft, post: Draft, bearing: Bearing, patch: Patch, share: float
) -> list[Landing]:
    line = post.line
    across, up, along = line.local(patch.centre)
    at_m = round(line.clipped(along), 4)
    if draft.unit.kind is _WALL:
        at_m, across, up = line.length_m, 0.0, 0.0
    offset = _within(across, line.width_m), _within(up, line.depth_m)
    return [Landing(post.number, at_m, at_m, share, offset)]


def _on_beam(
    draft: Draft, carrier: Draft, bearing: Bearing, patch: Patch, share: float
) -> list[Landing]:
    """Or on a wall."""
    line = carrier.line
    _, up, along = line.local(patch.centre)
    if line.rise < STEEP_SINE and line.frame[1][2] > 0.5:
        along -= up * (line.axis[2] / line.frame[1][2])  # Straight down to its axis.
    half_m = 0.0
    if patch.width_m or patch.length_m:
        sideways, _, lengthways = cosines(draft.line.frame, line.axis)
        if bearing.kind is _BEDDED:
            half_m = (sideways * patch.width_m + lengthways * patch.length_m) / 2
        else:
            half_m = patch.width_m / (sideways if sideways > _MOST_SKEW else _MOST_SKEW) / 2
    low_m = round(line.clipped(along - half_m), 4)
    high_m = round(line.clipped(along + half_m), 4) if half_m else low_m
    if bearing.kind is _HUNG and carrier.unit.kind is _WALL and draft.unit.kind in _LYING:
        face_m = round(copysign(line.width_m / 2, line.local(draft.line.centre)[0]), 4)
        return [Landing(carrier.number, low_m, high_m, share, (face_m, 0.0))]
    return [Landing(carrier.number, low_m, high_m, share)]


def _box(strip: Draft) -> Line:
    """The axes in which the strips of its way are counted."""
    return next(x.box for x in strip.unit.layouts if x.box.frame is strip.line.frame)


def _within(offset_m: float, size_m: float) -> float:
    return round(min(max(offset_m, -size_m / 2), size_m / 2), 4) + 0.0
