"""Where each part of the structure passes its load on, for a picture of the load path."""

from collections import defaultdict
from itertools import pairwise
from math import dist
from typing import NamedTuple

from ifc_fire_calc.records.common import Identity, Point3
from ifc_fire_calc.records.messages import Message
from ifc_fire_calc.records.structure import Bar, StructuralRole, Structure

_UPRIGHT_SINE = 0.9


class Footing(NamedTuple):
    identity: Identity
    places_m: dict[int | None, list[Point3]]
    """By support, which is a place in the same list or None for the ground."""
    role: StructuralRole
    unresolved: Message | None


class Footings:
    """Of parts of any material. They are worked out only when a picture asks for them."""

    def __init__(self, structure: Structure | None = None) -> None:
        self._structure = structure or Structure()

    def of_all_parts(self) -> list[Footing]:
        """The ``supports`` of a result, and for a piece of a post also the piece below it."""
        parts, pinned = self._structure.parts, self._pinned()
        borne: list[dict[int | None, list[Point3]]] = [defaultdict(list) for _ in parts]
        unresolved = {}
        for bar in self._structure.bars:
            places = [(x.on, _point_at(bar, x.at_m)) for x in bar.bearings]
            for stretch in bar.stretches:
                for support, place in places:
                    borne[stretch.part][support].append(place)
                if bar.unresolved:
                    unresolved[stretch.part] = bar.unresolved
            for lower, upper in pairwise(bar.stretches if _is_upright(bar) else ()):
                borne[upper.part][lower.part].append(_point_at(bar, upper.from_m))
        footings = []
        for number, (part, own) in enumerate(zip(parts, borne, strict=True)):
            found = own if own.keys() - {None} else {**own, **pinned.get(number, {})}
            others = {support: places for support, places in found.items() if support != number}
            footings.append(Footing(part.identity, others, part.role, unresolved.get(number)))
        return footings

    def _pinned(self) -> dict[int, dict[int | None, list[Point3]]]:
        pinned: dict[int, dict[int | None, list[Point3]]] = defaultdict(dict)
        for pin in (pin for frame in self._structure.frames for pin in frame.pins):
            met = [self._structure.bars[bar].part_at(at_m) for bar, at_m in pin.places]
            for part in met:
                pinned[part] |= {other: [pin.position_m] for other in met}
        return pinned


def _is_upright(bar: Bar) -> bool:
    return bar.end_m[2] - bar.start_m[2] > _UPRIGHT_SINE * dist(bar.start_m, bar.end_m)


def _point_at(bar: Bar, at_m: float) -> Point3:
    share = at_m / (dist(bar.start_m, bar.end_m) or 1.0)
    x, y, z = (a + share * (b - a) for a, b in zip(bar.start_m, bar.end_m, strict=True))
    return x, y, z
