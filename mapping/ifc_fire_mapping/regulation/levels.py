"""The levels of the floors, and which of them is the ground."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import takewhile
from math import inf
from typing import Any, NamedTuple

from ifcopenshell.util.element import get_pset

from ifc_fire_calc.records.building import Storey
from ifc_fire_calc.records.errors import InputError, suggestion
from ifc_fire_mapping.ifc.entities import instances, number, text
from ifc_fire_mapping.ifc.model import Model
from ifc_fire_mapping.regulation.decks import Deck, Extent, Use
from ifc_fire_mapping.regulation.names import is_numbered_downwards, named_places
from ifc_fire_mapping.structure.graph.bodies import Body, Kind
from ifc_fire_mapping.structure.graph.finding import Graph
from ifc_fire_mapping.text import as_flag, matches_name

LOWEST_STOREY_M = 2.0
_LOWEST_ATTIC_M = 1.5
_SMALLEST_FLOOR_M2 = 4.0
_NARROWEST_RAFT_M = 3.5
"""A narrower slab is a footing or the bottom of a pit."""
_AT_DATUM_M = 1.0
_FLOOR_ZONE_M = 0.6
"""How far a storey's stated level may lie from the top of its structural floor."""


class Levels(NamedTuple):
    """Heights in world coordinates."""

    floors_m: tuple[float, ...]
    """Lowest first."""
    ground_m: float
    ground_is_stated: bool
    top_floor_m: float
    """Of anything that is surely a floor or room, even if it makes no storey of its own."""
    top_storey_m: float
    """Of the highest storey that the model lists under its roof, whether or not it has a floor."""
    roof_m: float
    largest_floor_m2: float
    """Or roof."""

    @property
    def basements_m(self) -> list[float]:
        return [x for x in self.floors_m if x < self.ground_m - LOWEST_STOREY_M + _FLOOR_ZONE_M]


def find_levels(
    model: Model,
    decks: Iterable[Deck],
    rooms: Sequence[Extent],
    uprights: Sequence[Extent],
    ground_storey: str | None,
) -> Levels:
    decks = list(decks)
    tall = [x for x in uprights if x.high_m - x.low_m > LOWEST_STOREY_M]
    pitched = (x.extent for x in decks if x.use is Use.ROOF and x.is_pitched)
    feet_m = {round(x.low_m, 1) for x in (*tall, *pitched) if x.high_m - x.low_m > _LOWEST_ATTIC_M}
    areas_m2: dict[float, float] = defaultdict(float)
    for deck in decks:
        # A deck in the open is a floor too if a storey or a pitched roof stands on it.
        if deck.use is Use.FLOOR or (deck.use is Use.EITHER and _is_built_on(deck, feet_m)):
            areas_m2[round(deck.extent.high_m, 1)] += deck.area_m2
    extents = [*uprights, *(deck.extent for deck in decks)]
    roof_m = max((x.high_m for x in extents), default=0.0)
    # Some models have a space on the roof.
    for room in (x for x in rooms if x.low_m < roof_m - _LOWEST_ATTIC_M):
        areas_m2[round(room.low_m, 1)] += room.plan.area
    found_m = sorted(areas_m2, key=lambda x: -areas_m2[x])
    found_m = [x for x in found_m if areas_m2[x] >= _SMALLEST_FLOOR_M2]
    walled_m = [min(x.low_m for x in tall)] if tall else []
    stated_m = _stated_ground_m(model, ground_storey)
    listed_m = [
        x.elevation_m
        for x in model.storeys
        if x.elevation_m < roof_m - LOWEST_STOREY_M and "roof" not in named_places(x.name)
    ]
    # Floors may be in another model.
    walled_m += [x for x in listed_m if any(abs(x - y.low_m) < _FLOOR_ZONE_M for y in tall)]
    floors_m: list[float] = []
    for level_m in (*found_m, *walled_m, *([] if stated_m is None else [stated_m])):
        if all(abs(level_m - other) >= LOWEST_STOREY_M for other in floors_m):
            floors_m.append(level_m)
    floors_m = sorted(floors_m) or [min((x.low_m for x in extents), default=0.0)]
    ground_m = stated_m if stated_m is not None else _datum_m(model, floors_m)
    return Levels(
        floors_m=tuple(floors_m),
        ground_m=ground_m,
        ground_is_stated=stated_m is not None,
        top_floor_m=max(*floors_m, *found_m, ground_m),
        top_storey_m=max(listed_m, default=floors_m[0]),
        roof_m=roof_m,
        largest_floor_m2=max(_areas_by_level_m2(decks).values(), default=0.0),
    )


def standing_in_storeys(graph: Graph) -> list[Extent]:
    """The walls and posts whose feet may show a floor."""
    parts, kinds = graph.structure.parts, (Kind.FOOTING, Kind.POST, Kind.WALL)
    extents = {x.index: Extent.of(parts[x.index].identity) for x in graph.bodies if x.kind in kinds}
    footings = (extents[x.index] for x in graph.bodies if x.kind is Kind.FOOTING)
    rafts = [x for x in footings if x and not x.plan.buffer(-_NARROWEST_RAFT_M / 2).is_empty]

    def shows_a_floor(body: Body, extent: Extent) -> bool:
        if not body.is_heavy:
            return True
        if body.kind is Kind.POST:
            # It may be a pile.
            return False
        element = body.element
        named = named_places(element.storey) | named_places(*element.names()) & {"pit"}
        if "basement" in named or not named & {"foundation", "pit"}:
            return True
        return any(abs(x.high_m - extent.low_m) < _FLOOR_ZONE_M for x in rafts)

    standing = ((x, extents[x.index]) for x in graph.bodies if x.kind in (Kind.POST, Kind.WALL))
    return [extent for body, extent in standing if extent and shows_a_floor(body, extent)]


def with_decks_at_ground(decks: Mapping[int, Deck], levels: Levels) -> dict[int, Deck]:
    """People and cars may stand on a basement's flat roof, whatever it is called."""
    highest_m = levels.ground_m + _AT_DATUM_M if levels.basements_m else -inf
    return {
        part: x._replace(use=Use.EITHER)
        if x.use is Use.ROOF and not x.is_pitched and x.extent.high_m < highest_m
        else x
        for part, x in decks.items()
    }


def _is_built_on(deck: Deck, feet_m: Iterable[float]) -> bool:
    return any(abs(x - deck.extent.high_m) < _FLOOR_ZONE_M for x in feet_m)


def _areas_by_level_m2(decks: Iterable[Deck]) -> Mapping[float, float]:
    areas_m2: dict[float, float] = defaultdict(float)
    for deck in (x for x in decks if x.use is not Use.STAIR):
        areas_m2[round(deck.extent.high_m, 2)] += deck.area_m2
    return areas_m2


def _stated_ground_m(model: Model, given: str | None) -> float | None:
    """By the user, or else the highest that the storeys' properties and names allow."""
    storeys = model.storeys
    if given is not None:
        for storey in (x for x in storeys if matches_name(given, x.name)):
            return storey.elevation_m
        names = [x.name for x in storeys]
        hint = suggestion(given, names) or f" Its storeys are: {', '.join(names)}."
        raise InputError(f"ground_storey: The model has no storey '{given}'.{hint}")
    named = {x: named_places(x.name) for x in storeys}
    below_m = [x.elevation_m for x in storeys if named[x] & {"basement", "ground"} == {"basement"}]
    at_m = [x.elevation_m for x in storeys if named[x] & {"basement", "ground"} == {"ground"}]
    for storey, entity in _with_entities(model):
        stated = get_pset(entity, "Pset_BuildingStoreyCommon") or {}
        if as_flag(stated.get("EntranceLevel")):
            at_m.append(storey.elevation_m)
    if at_m:
        return min(at_m)
    if not below_m:
        return None
    # A further level within a basement, such as its ceiling, may bear its name too.
    above_m = (x.elevation_m for x in storeys if x.elevation_m > max(below_m))
    return min((x for x in above_m if x >= min(below_m) + LOWEST_STOREY_M), default=None)


def _datum_m(model: Model, floors_m: Sequence[float]) -> float:
    """The floor at zero, by the storeys' numbers or the project's. Below it may be a basement."""
    storeys = sorted(model.storeys, key=lambda x: x.elevation_m)
    below = list(takewhile(lambda x: is_numbered_downwards(x.name), storeys))
    zeros_m = [x.elevation_m for x in storeys[len(below) :][:1] if below]
    zeros_m += [
        storey.elevation_m
        for storey, entity in _with_entities(model)
        if (stated := number(entity, "Elevation")) is not None and abs(stated) < 1e-3
    ]
    at_zero = (x for zero_m in (*zeros_m, 0.0) for x in floors_m if abs(x - zero_m) < _AT_DATUM_M)
    return next(at_zero, floors_m[0])


def _with_entities(model: Model) -> Iterator[tuple[Storey, Any]]:
    by_name = {storey.name: storey for storey in model.storeys}
    for entity in instances(model.sources[0].file, "IfcBuildingStorey"):
        if storey := by_name.get(text(entity, "Name") or text(entity, "LongName")):
            yield storey, entity
