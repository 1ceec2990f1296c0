"""A bar while it is being made, and the patches on which it bears."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from math import ceil
from typing import NamedTuple

from ifc_fire_calc.records.messages import Message
from ifc_fire_calc.records.structure import Bearing, BearingKind, Hold, Stretch
from ifc_fire_mapping.structure.graph.bodies import Kind
from ifc_fire_mapping.structure.graph.lines import GROUND, Contact, Line, rounded
from ifc_fire_mapping.structure.graph.spanning import LaidStrip
from ifc_fire_mapping.structure.graph.supports import Support
from ifc_fire_mapping.structure.graph.units import Unit
from ifc_fire_mapping.structure.graph.vectors import Vector

_LONGEST_CELL_M = 0.6
_SEAT, _BEDDED = BearingKind.SEAT, BearingKind.BEDDED


class Patch(NamedTuple):
    """A rectangle over which a share of a reaction presses on a body."""

    carrier: int
    share: float
    centre: Vector
    width_m: float = 0.0
    length_m: float = 0.0
    """Across and along the bar that bears."""


@dataclass(eq=False, slots=True)
class Draft:
    unit: Unit
    line: Line
    stretches: tuple[Stretch, ...]
    bearings: list[tuple[Bearing, list[Patch]]] = field(default_factory=list)
    holds: list[Hold] = field(default_factory=list)
    laid: LaidStrip | None = None
    knee_braced: tuple[bool, bool] = (False, False)
    variant: int | None = None
    width_m: float = 0.0
    unresolved: Message | None = None
    may_bear_on: list[Unit] = field(default_factory=list)
    number: int = 0

    @property
    def beds(self) -> list[tuple[float, float]]:
        if self.unresolved:
            return [(0.0, self.line.length_m)]
        return [
            (x.at_m - x.length_m / 2, x.at_m + x.length_m / 2)
            for x, _ in self.bearings
            if x.kind is _BEDDED and not x.is_doubtful
        ]

    def part_at(self, at_m: float) -> int:
        for stretch in self.stretches:
            if at_m <= stretch.to_m:
                break
        return stretch.part


Carried = Mapping[int, Collection[Draft]]
"""By the number of a bar, all that lands on it."""


def carried_by(drafts: Sequence[Draft]) -> Carried:
    found: dict[int, set[Draft]] = defaultdict(set)
    for draft in drafts:
        for bar in {x.bar for bearing, _ in draft.bearings for x in bearing.landings}:
            found[bar].add(draft)
    return dict(found)


def cells(low_m: float, high_m: float) -> list[tuple[float, float]]:
    count = max(ceil((high_m - low_m) / _LONGEST_CELL_M - 0.003), 1)
    return list(pairwise(low_m + (high_m - low_m) * at / count for at in range(count + 1)))


def bearings_of(
    kind: Kind, line: Line, supports: Sequence[Support]
) -> list[tuple[Bearing, list[Patch]]]:
    width_m = line.width_m if kind is Kind.DECK else 0.0
    seat_m = 0.0 if kind is Kind.POST else line.depth_m / 2 / max(line.frame[1][2], 0.5)
    found = []
    for from_m, to_m, how, contacts, is_doubtful, _ in supports:
        is_bed = how is _BEDDED
        shares = _shares(contacts, is_bed=is_bed) if len(contacts) > 1 else [(contacts[0], 1.0)]
        on = None if contacts[0].carrier == GROUND else contacts[0].carrier
        for low_m, high_m in cells(from_m, to_m) if is_bed else ((from_m, to_m),):
            at_m, length_m = (low_m + high_m) / 2, high_m - low_m
            patches = []
            for contact, share in shares:
                x, y, z = line.point(at_m if is_bed else line.clipped(contact.middle_m))
                centre = x, y, z - seat_m if contact.kind is _SEAT else z
                patches.append(Patch(contact.carrier, share, centre, width_m, length_m * is_bed))
            bearing = Bearing(rounded(at_m), rounded(length_m), how, on, (), is_doubtful)
            found.append((bearing, patches))
    return found


def _shares(contacts: Sequence[Contact], *, is_bed: bool) -> list[tuple[Contact, float]]:
    lengths_m = [1.0 if is_bed else max(x.to_m - x.from_m, 1e-3) for x in contacts]
    total_m = sum(lengths_m)
    return [(x, length_m / total_m) for x, length_m in zip(contacts, lengths_m, strict=True)]
