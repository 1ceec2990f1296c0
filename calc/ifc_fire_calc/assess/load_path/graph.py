"""The support graph, as seen from one part."""

from collections import defaultdict
from typing import NamedTuple

from ifc_fire_calc.assess.load_path.stacked_walls import added_heights_m
from ifc_fire_calc.records.common import Identity
from ifc_fire_calc.records.deferred import OnDemand
from ifc_fire_calc.records.messages import distinct
from ifc_fire_calc.records.structure import Part, Stretch, StructuralRole, Structure

_NON_STRUCTURAL = StructuralRole.NON_STRUCTURAL


class Carried(NamedTuple):
    """Where the reaction of a bar lands."""

    bar: int
    part: int
    from_m: float
    to_m: float
    is_doubtful: bool


class Graph:
    def __init__(self, structure: Structure) -> None:
        self.parts, self.bars = structure.parts, structure.bars
        self._places = {_key(part.identity): place for place, part in enumerate(self.parts)}
        self.stretches: dict[int, list[tuple[int, Stretch]]] = defaultdict(list)
        """By part, each with its bar."""
        self.carried = OnDemand(self._carried, len(self.bars))
        """By bar, and only what is structure itself."""
        self._above: list[list[int]] = [[] for _ in self.bars]
        self.pins_m: dict[int, list[float]] = defaultdict(list)
        self.frames = {number: x.bars for x in structure.frames for number in x.bars}
        """By bar, all the bars of its frame."""
        self.added_heights_m = added_heights_m(structure)
        self._met_at: dict[int, list[tuple[float, list[int]]]] = defaultdict(list)
        self._pinned_to: dict[int, list[int]] = defaultdict(list)
        for number, bar in enumerate(self.bars):
            for stretch in bar.stretches:
                self.stretches[stretch.part].append((number, stretch))
            for carrier in {x.bar for bearing in bar.bearings for x in bearing.landings}:
                self._above[carrier].append(number)
        for pin in (pin for frame in structure.frames for pin in frame.pins):
            met = [self.part_at(*place) for place in pin.places]
            for (number, at_m), part in zip(pin.places, met, strict=True):
                self.pins_m[number].append(at_m)
                self._pinned_to[part] += met
                self._met_at[number].append((at_m, [x for x in met if x != part]))

    def _carried(self, carrier: int) -> list[Carried]:
        return [
            Carried(number, part, x.from_m, x.to_m, bearing.is_doubtful)
            for number in self._above[carrier]
            for bearing in self.bars[number].bearings
            for x in bearing.landings
            if x.bar == carrier
            if self.parts[part := self.part_at(number, bearing.at_m)].role is not _NON_STRUCTURAL
        ]

    def find(self, identity: Identity) -> int | None:
        return self._places.get(_key(identity))

    def part_at(self, bar: int, at_m: float) -> int:
        return self.bars[bar].part_at(at_m)

    def pinned_near(self, bar: int, at_m: float, within_m: float) -> list[int]:
        """The other parts of its frame that meet a bar there."""
        near = (met for pin_m, met in self._met_at.get(bar, ()) if abs(pin_m - at_m) <= within_m)
        return [part for met in near for part in met]

    def supports(self, part: int) -> tuple[Part, ...]:
        """What its bars bear on. A bar inside a frame has the bars that it is pinned to."""
        bearings = (x for number, _ in self.stretches[part] for x in self.bars[number].bearings)
        below = [x.on for x in bearings if x.on is not None] or self._pinned_to[part]
        return tuple(self.parts[other] for other in distinct(below) if other != part)


def _key(identity: Identity) -> tuple[int, str]:
    return identity.step_id, identity.global_id
