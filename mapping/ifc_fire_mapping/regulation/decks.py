"""What lies on the structure: floors, roofs, and decks that may be either."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple

import shapely

from ifc_fire_calc.records.common import Identity, Shape
from ifc_fire_calc.records.structure import Bar, Part, StructuralRole
from ifc_fire_mapping.ifc.element import Category, Element
from ifc_fire_mapping.ifc.model import Model
from ifc_fire_mapping.regulation.names import named_places
from ifc_fire_mapping.scene.plan import identities
from ifc_fire_mapping.structure.graph.bodies import Body, Kind
from ifc_fire_mapping.structure.graph.finding import Graph
from ifc_fire_mapping.structure.graph.loose import is_stair

_PITCHED_SINE = 0.17
"""10°."""
_DOOR_REACH_M = 0.6
"""How far from a roof, in plan and in height, the sill of a door onto it may be."""
_SMALLEST_TERRACE_M2 = 2.0
_ROOF_CATEGORY = "H"


class Use(Enum):
    FLOOR = auto()
    ROOF = auto()
    EITHER = auto()
    """A terrace, a balcony, or a flat roof that nothing marks as one."""
    STAIR = auto()


@dataclass
class Extent:
    """In world coordinates."""

    corners_m: Sequence[tuple[float, float]]
    low_m: float
    high_m: float

    @classmethod
    def of(cls, identity: Identity) -> "Extent | None":
        if identity.box_m is None or not identity.plan_m:
            return None
        (_, _, low_m), (_, _, high_m) = identity.box_m
        return cls(identity.plan_m, low_m, high_m)

    @cached_property
    def plan(self) -> Shape:
        corners_m = self.corners_m
        return (shapely.linestrings if corners_m[1:] else shapely.multipoints)(
            corners_m
        ).convex_hull


class Deck(NamedTuple):
    """A floor or roof, or a beam that stands for one which the model leaves out."""

    use: Use
    extent: Extent
    area_m2: float
    is_pitched: bool
    is_purlin: bool
    """It lies level, in a pitched roof."""


def extents_of(elements: Sequence[Element], model: Model) -> list[Extent]:
    return list(filter(None, map(Extent.of, identities(elements, model.origin_m))))


def find_decks(model: Model, graph: Graph, rooms: Sequence[Extent]) -> dict[int, Deck]:
    """By part."""
    parts, bodies = graph.structure.parts, graph.bodies
    bare: dict[int, list[Bar]] = defaultdict(list)
    for bar in (x for x in graph.structure.bars if x.width_m):
        for stretch in (x for x in bar.stretches if bodies[x.part].kind is Kind.BEAM):
            bare[stretch.part].append(bar)
    doors = extents_of(model.of(Category.DOOR), model)
    decks = {}
    for body, part in zip(bodies, parts, strict=True):
        is_deck = body.kind is Kind.DECK and part.role is not StructuralRole.NON_STRUCTURAL
        if not (is_deck or is_stair(body) or body.index in bare):
            continue
        if (extent := Extent.of(part.identity)) is None:
            continue
        bars = bare.get(body.index, ())
        under = [bodies[x.on] for bar in bars for x in bar.bearings if x.on is not None]
        is_purlin = bool(under) and all(map(_is_pitched, under)) and not _is_pitched(body)
        is_pitched = is_purlin or _is_pitched(body)
        area_m2 = body.line.length_m * bars[0].width_m if bars else extent.plan.area
        use = _use(body, part, is_pitched=is_pitched)
        if use is Use.ROOF and not is_pitched and _is_entered(extent, doors, rooms):
            use = Use.EITHER
        decks[body.index] = Deck(use, extent, area_m2, is_pitched, is_purlin)
    return decks


def _is_pitched(body: Body) -> bool:
    if body.kind is Kind.DECK:
        return 1 - body.line.frame[1][2] ** 2 > _PITCHED_SINE**2
    return body.kind is Kind.BEAM and body.line.rise > _PITCHED_SINE


def _use(body: Body, part: Part, *, is_pitched: bool) -> Use:
    element = body.element
    if is_stair(body) or element.predefined_type == "LANDING":
        return Use.STAIR
    if part.role is StructuralRole.FOUNDATION:
        return Use.FLOOR
    holders = (element, *element.wholes())
    named = named_places(*(name for holder in holders for name in holder.names()))
    is_marked = any(holder.is_roof for holder in holders)
    if is_pitched:
        # A ramp or a rake of seats slopes too.
        return Use.ROOF if is_marked or part.is_open_to_sky else Use.EITHER
    is_named = "roof" in named | named_places(element.storey) and part.is_open_to_sky
    if not (is_marked or is_named):
        return Use.EITHER if part.is_open_to_sky and not any(part.occupancies) else Use.FLOOR
    # A bare beam is always given a room of unknown use.
    has_room = any(part.occupancies) if body.kind is Kind.BEAM else bool(part.occupancies)
    is_loaded = (part.loading.category or _ROOF_CATEGORY) != _ROOF_CATEGORY
    return Use.EITHER if has_room or is_loaded or "terrace" in named else Use.ROOF


def _is_entered(roof: Extent, doors: Iterable[Extent], rooms: Iterable[Extent]) -> bool:
    """By a door onto it, or a space on it, such as a terrace that is in no compartment."""

    def level(extents: Iterable[Extent]) -> Iterator[Shape]:
        return (x.plan for x in extents if abs(x.low_m - roof.high_m) < _DOOR_REACH_M)

    return any(roof.plan.distance(door) < _DOOR_REACH_M for door in level(doors)) or any(
        roof.plan.intersection(room).area > _SMALLEST_TERRACE_M2 for room in level(rooms)
    )
