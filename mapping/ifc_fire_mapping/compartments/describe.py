"""Gathers all that is known of each compartment into its record, with the user's values on top."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely

from ifc_fire_calc.records.common import Origin, Provenance
from ifc_fire_calc.records.compartment import Compartment, Opening, OpeningKind, Surface
from ifc_fire_calc.records.errors import InputError
from ifc_fire_calc.records.fuel import TimberFuel, bare_area_m2, gathered
from ifc_fire_calc.records.layers import Material, describe_layers
from ifc_fire_calc.records.messages import Message, message
from ifc_fire_calc.standards.basis import Basis
from ifc_fire_calc.standards.en1991_1_2_2002.tables import FIRE_LOAD, LEAST_BROKEN_SHARE
from ifc_fire_mapping.compartments.air import Air, Vent, air_of, find_vents
from ifc_fire_mapping.compartments.apertures import Aperture, as_opening, covered_by, find_gaps
from ifc_fire_mapping.compartments.construction import Construction
from ifc_fire_mapping.compartments.enclosure import (
    RoomSurfaces,
    find_surfaces,
    measure_extents,
    outer_regions,
)
from ifc_fire_mapping.compartments.finishes import stated_finishes
from ifc_fire_mapping.compartments.fuel import Woodwork
from ifc_fire_mapping.compartments.layout import Layout
from ifc_fire_mapping.compartments.matters import Described, Room
from ifc_fire_mapping.compartments.occupancy import OCCUPANCY, Occupancies
from ifc_fire_mapping.compartments.properties import InheritedProperties, has_sprinklers
from ifc_fire_mapping.compartments.spaces import nested_pairs
from ifc_fire_mapping.ifc.element import BUILT, NOTHING_GIVEN, Category, Element, Floats, Given
from ifc_fire_mapping.inputs.request import request
from ifc_fire_mapping.scene.covers import name_of
from ifc_fire_mapping.text.inventory import parse_inventory

AREA, HEIGHT, TIMBER = "opening_area_m2", "opening_height_m", "exposed_timber_m2"


def _with_given_values(
    compartment: Compartment, given: Given, air: Air, basis: Basis
) -> Compartment:
    sprinklers, timber_m2 = given.flag("sprinklers"), given.number(TIMBER)
    fuels = basis[FIRE_LOAD].calorific_values_mj_kg
    return replace(
        compartment,
        openings=_openings(compartment, given, air),
        sprinklers=compartment.sprinklers if sprinklers is None else sprinklers,
        exposed_timber_m2=compartment.exposed_timber_m2 if timber_m2 is None else timber_m2,
        timber=compartment.timber if timber_m2 is None else (),
        fire_load_mj_m2=given.number("fire_load_mj_m2"),
        design_fire_load_mj_m2=given.number("design_fire_load_mj_m2"),
        inventory=given.parsed("fuel_inventory", lambda text: parse_inventory(text, fuels)) or (),
        thermal_inertia=given.number("thermal_inertia"),
    )


def _openings(compartment: Compartment, given: Given, air: Air) -> tuple[Opening, ...]:
    """A given area replaces the openings in the walls by one that is certainly open."""
    area_m2, height_m = given.number(AREA), given.number(HEIGHT)
    in_roof = tuple(opening for opening in compartment.openings if opening.in_roof)
    in_walls = tuple(opening for opening in compartment.openings if not opening.in_roof)
    if area_m2 is None and height_m is None:
        return compartment.openings
    if area_m2 == 0:
        return in_roof
    # Where none is shown to ventilate, the others still say how high the openings are.
    alike = in_walls or tuple(opening for opening in air.modelled if not opening.in_roof)
    if not alike and (area_m2 is None or height_m is None):
        raise InputError(
            f"{given.places[HEIGHT if area_m2 is None else AREA]}: The model shows no openings in "
            f"the walls of '{compartment.name}', so give both Opening area and Opening height."
        )
    if area_m2 is None:
        return (*(replace(o, height_m=height_m or o.height_m) for o in in_walls), *in_roof)
    if area_m2 + compartment.floor_area_m2 >= compartment.enclosure_area_m2:
        raise InputError(
            f"{given.places[AREA]}: {area_m2:g} m2 of openings do not fit into "
            f"'{compartment.name}', whose floor, walls and ceiling have "
            f"{compartment.enclosure_area_m2:.1f} m2 in all."
        )
    opening = Opening(
        kind=OpeningKind.UNFILLED,
        area_m2=area_m2,
        height_m=height_m or _mean(alike, "height_m"),
        level_m=_mean(alike, "level_m") if alike else compartment.height_m / 2,
    )
    return (opening, *in_roof)


def is_area_answered(given: Given) -> bool:
    return given.origins.get(AREA) is Origin.ANSWER


def wide_open(openings: Sequence[Opening]) -> tuple[Opening, ...]:
    return tuple(x if x.in_roof else replace(x, kind=OpeningKind.UNFILLED) for x in openings)


def _leanest_m2(openings: Sequence[Opening], basis: Basis) -> float:
    """What is open in the walls with the doors shut and the least glass broken."""
    shares = {OpeningKind.DOOR: 0.0, OpeningKind.WINDOW: basis[LEAST_BROKEN_SHARE]}
    return round(sum(x.area_m2 * shares.get(x.kind, 1.0) for x in openings if not x.in_roof), 1)


def _mean(openings: tuple[Opening, ...], figure: str) -> float:
    weighted: float = sum(opening.area_m2 * getattr(opening, figure) for opening in openings)
    return weighted / sum(opening.area_m2 for opening in openings)


class Describer:
    """Measures all compartments at once, and then describes them one by one."""

    def __init__(
        self,
        layout: Layout,
        construction: Construction,
        wood: Woodwork,
        basis: Basis,
        unknown: Sequence[tuple[int, Element, TimberFuel]],
        vents: list[Vent] | None = None,
    ) -> None:
        """``unknown`` stands free in the rooms. ``vents`` are those of another grouping of them."""
        self._layout, self._basis, self._vocabulary = layout, basis, wood.vocabulary
        self._is_of_parts = vents is not None
        rooms = layout.rooms
        counted = np.where(layout.is_counted, layout.compartment, -1)
        order = np.argsort(counted, kind="stable")
        starts = np.searchsorted(counted[order], np.arange(len(layout.groups)))
        self._rooms = np.split(order, starts)[1:]

        outer = outer_regions(rooms, counted, layout.contacts, layout.overlaps)
        self._extents = measure_extents(rooms, self._rooms, outer)
        gaps = find_gaps(rooms, layout.contacts, layout.apertures, construction)
        apertures = [*layout.apertures, *gaps]
        covered = covered_by(apertures, rooms.facets)
        self._room_surfaces = find_surfaces(rooms, counted, outer, covered, construction, wood)
        for room, element, fuel in unknown:
            self._room_surfaces[layout.compartment[room]].unknown.append((element, fuel))
        self.vents = find_vents(apertures, rooms, construction) if vents is None else vents
        self._vents: list[list[Vent]] = [[] for _ in layout.groups]
        for vent in self.vents:
            if (number := counted[rooms.facets.room[vent.aperture.facet]]) >= 0:
                self._vents[number].append(vent)

        self._doors: list[list[Aperture]] = [[] for _ in layout.groups]
        for door in (x for x in layout.apertures if x.kind is OpeningKind.DOOR):
            if (number := counted[rooms.facets.room[door.facet]]) >= 0:
                self._doors[number].append(door)

        self._inherited = InheritedProperties()
        areas_m2 = dict(zip(rooms.spaces, rooms.floor_area_m2.tolist(), strict=True))
        racks = [x.mesh.vertices.mean(axis=0) for x in construction.outdoors.racks if x.mesh]
        racked = {rooms.spaces[n] for n in rooms.at(np.reshape(racks, (-1, 3))).tolist() if n >= 0}
        pairs = (x for x in nested_pairs(rooms, layout.overlaps) if not layout.is_counted[x[0]])
        nested = [(rooms.spaces[inner], rooms.spaces[outer]) for inner, outer in pairs]
        for group in (x for x in layout.groups if x.shapeless):
            largest = max(group.spaces, key=areas_m2.__getitem__)
            nested += [(space, largest) for space in group.shapeless]
        self._occupancies = Occupancies(areas_m2, self._inherited, basis, racked, nested)

    def stores(self, number: int) -> set[Element]:
        """The spaces of a compartment whose answered fire load is theirs alone."""
        spaces = [self._layout.rooms.spaces[room] for room in self._rooms[number]]
        uses = self._occupancies.of_rooms(self._layout.groups[number], spaces, NOTHING_GIVEN)
        own = {space for space, use in zip(spaces, uses, strict=True) if use.is_store}
        return own.union(*(use.held for use in uses))

    def described(
        self,
        number: int,
        given: Given,
        inside: Sequence[TimberFuel],
        origin_m: Floats,
        timber_in: Mapping[int, set[int]],
    ) -> Described:
        """``inside`` is the timber that stands in it; ``timber_in`` goes by room number."""
        layout, numbers = self._layout, self._rooms[number].tolist()
        air = air_of(self._vents[number], layout.rooms.facets, self._extents[number].floor_m)
        record = self._record(number, given, air, inside, origin_m)
        spaces = [layout.rooms.spaces[room] for room in numbers]
        uses = self._occupancies.of_rooms(layout.groups[number], spaces, given)
        rooms = [
            Room(
                space,
                float(layout.rooms.floor_area_m2[room]),
                use,
                self._occupancies.proposal_for(space),
                frozenset(timber_in.get(room, ())),
            )
            for room, space, use in zip(numbers, spaces, uses, strict=True)
        ]
        utmost = _openings(replace(record, openings=air.utmost), given, air)
        doors = (x for x in self._doors[number] if layout.rooms.facets.is_wall[x.facet])
        floor_m = self._extents[number].floor_m
        finishes = stated_finishes(layout.rooms, numbers, record.timber, self._vocabulary)
        found = Described(
            record,
            given,
            rooms,
            utmost,
            is_air_answered=air.is_answered,
            doors=tuple(as_opening(door, layout.rooms.facets, floor_m) for door in doors),
            unknown=(*self._room_surfaces[number].unknown, *finishes),
        )
        if is_area_answered(given):
            return found.with_answered_air(wide_open(air.utmost))
        if AREA in given.values:
            is_open = any(opening.in_roof and opening not in air.shown for opening in air.utmost)
            return replace(found, about_air=air.doubts if is_open else ())
        shown_m2 = round(sum(opening.area_m2 for opening in air.shown if not opening.in_roof), 1)
        about_air = [*air.doubts, *air.mouths]
        # An opening area is always that of a whole compartment.
        if (shown_m2 or air.mouths) and not self._is_of_parts:
            ask = request(found.main, opening_area_m2=_leanest_m2(air.shown, self._basis))
            found = replace(found, record=replace(record, asks_for_air=ask))
            about_air += [ask] if air.mouths else []
        if air.shut and not shown_m2:
            about_air.append(air.shut)
        return replace(found, about_air=tuple(about_air))

    def _record(
        self, number: int, given: Given, air: Air, inside: Sequence[TimberFuel], origin_m: Floats
    ) -> Compartment:
        layout, extent = self._layout, self._extents[number]
        group = layout.groups[number]
        spaces = [layout.rooms.spaces[room] for room in self._rooms[number]]
        uses, use_origin, use_assumptions = self._occupancies.uses(
            group, spaces, given, extent.floor_area_m2
        )
        sprinklers = [has_sprinklers(s, group.properties, self._inherited) for s in spaces]
        # A space within another is not counted, but may be said to have none.
        within = set(group.spaces).difference(spaces)
        sprinklers += [
            False for s in within if has_sprinklers(s, group.properties, self._inherited) is False
        ]
        step_ids = [group.step_id, *(s.step_id for s in group.spaces if not s.is_context)]
        lowest = layout.rooms.floor_m[self._rooms[number]].argmin()
        seen = self._room_surfaces[number]
        timber = gathered((*seen.timber, *inside))
        measured = Compartment(
            key=group.key,
            name=group.name,
            spaces=tuple(space.global_id for space in group.spaces if space is not group.zone),
            step_ids=tuple(dict.fromkeys(filter(None, step_ids))),
            storey=spaces[lowest].storey,
            plan_m=shapely.transform(extent.plan, lambda xy: xy + origin_m[:2]),
            floor_area_m2=round(extent.floor_area_m2, 3),
            enclosure_area_m2=round(extent.enclosure_area_m2, 3),
            height_m=round(extent.height_m, 3),
            openings=air.shown,
            uses=uses,
            sprinklers=all(sprinklers),
            exposed_timber_m2=round(bare_area_m2(timber), 2),
            timber=timber,
            mass_timber=tuple(x for x in (*seen.timber, *inside) if x.face),
            unknown_materials=_of_unknown_material(seen),
            perimeter_wall_m2=round(extent.wall_area_m2, 3),
            levels=extent.levels,
        )
        origins = {
            **dict.fromkeys((AREA, HEIGHT, TIMBER), Origin.MODEL),
            "sprinklers": Origin.ASSUMED if None in sprinklers else Origin.MODEL,
            **given.origins,
            "spaces": given.origins.get("spaces", group.origin),
            OCCUPANCY: use_origin,
        }
        assumptions = list(self._assumptions(number, given, air))
        if "design_fire_load_mj_m2" not in given.values:
            assumptions += use_assumptions
        final = _with_given_values(measured, given, air, self._basis)
        return replace(
            final,
            surfaces=_surfaces(
                self._room_surfaces[number], final.enclosure_area_m2, final.openings
            ),
            provenance=Provenance(origins, tuple(assumptions)),
        )

    def _assumptions(self, number: int, given: Given, air: Air) -> Iterator[Message]:
        layout, vents = self._layout, self._vents[number]
        if layout.ratings and layout.groups[number].origin is Origin.ASSUMED:
            if not layout.ratings.for_walls:
                yield message("compartment.grouped_by_openness")
            elif layout.ratings.for_floors:
                yield message("compartment.grouped_by_ratings")
            else:
                yield message("compartment.grouped_by_rated_walls")
        if layout.is_refitted[self._rooms[number]].any():
            yield message("compartment.measured_to_ceiling")
        if bare_area_m2(self._room_surfaces[number].timber) and TIMBER not in given.values:
            yield message("compartment.bare_wood")
        if AREA not in given.values:
            if any(vent.aperture.element is None for vent in vents):
                yield message("compartment.holes_as_openings")
            if air.shut:
                yield air.shut
            if air.doubts:
                yield message("air.not_counted")
            yield from air.mouths


def _of_unknown_material(room: RoomSurfaces) -> tuple[str, ...]:
    structure = (x for x, _ in room.unknown if x.category in (*BUILT, Category.MEMBER))
    return tuple(sorted({name_of(x) for x in structure if x.made_of.material is Material.UNKNOWN}))


def _surfaces(
    room: RoomSurfaces, enclosure_m2: float, openings: Sequence[Opening]
) -> tuple[Surface, ...]:
    """Scaled to the enclosure less its openings: an inner door counts as the walls around it."""
    solid_m2 = enclosure_m2 - sum(opening.area_m2 for opening in openings)
    scale = max(solid_m2, 0.0) / (sum(room.enclosure_m2.values()) or 1.0)
    surfaces = [
        Surface(area_m2=round(area_m2 * scale, 3), layers=layers, position=position)
        for (position, layers), area_m2 in room.enclosure_m2.items()
    ]
    return tuple(
        sorted(surfaces, key=lambda s: (s.position, -s.area_m2, describe_layers(s.layers)))
    )
