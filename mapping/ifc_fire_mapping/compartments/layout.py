"""Puts every room into exactly one compartment: those that the model declares, then the rest."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import ifcopenshell.util.element
import numpy as np

from ifc_fire_calc.records.common import Origin
from ifc_fire_calc.records.messages import MadeUpName, Message, message
from ifc_fire_mapping.compartments.apertures import Aperture, find_apertures
from ifc_fire_mapping.compartments.construction import Construction
from ifc_fire_mapping.compartments.links import Pairs, RatedElements, find_links, read_ratings
from ifc_fire_mapping.compartments.properties import by_name, label, meanings
from ifc_fire_mapping.compartments.rooms import RoomContacts, Rooms, find_contacts
from ifc_fire_mapping.compartments.spaces import (
    Overlaps,
    find_overlaps,
    fit_to_ceilings,
    nested_pairs,
    sort_spaces,
)
from ifc_fire_mapping.ifc.element import Category, Element, Flags, Ints
from ifc_fire_mapping.ifc.entities import Entity, instances, many, text
from ifc_fire_mapping.ifc.model import Model, some
from ifc_fire_mapping.inputs import Inputs
from ifc_fire_mapping.scene.arrays import components
from ifc_fire_mapping.text import as_flag, fold, is_placeholder

SHARED_FLOOR_M2 = 2.0


@dataclass(slots=True, kw_only=True)
class SpaceGroup:
    """The spaces of one compartment. Without a key or name it takes them from its spaces."""

    spaces: list[Element]
    origin: Origin = Origin.MODEL
    name: str = ""
    key: str = ""
    step_id: int = 0
    zone: Element | None = None
    properties: Mapping[str, Any] = field(default_factory=dict)
    """Those of its zone, by name."""
    shapeless: Sequence[Element] = ()
    """Spaces that are declared to be in it, and are not drawn."""


def _fire_zones(model: Model, rooms: Rooms) -> list[SpaceGroup]:
    """Smallest first, as a space in two zones belongs to the smaller.

    A zone with a shape and no spaces stands in as its own only space.
    """
    spaces = _SpaceIndex(model.of(Category.SPACE))
    groups = {group.key: group for group in reversed(list(_listed_zones(model, spaces)))}
    shaped = [zone for zone in model.of(Category.ZONE) if _is_fire_zone(zone.entity, zone)]
    inside = _spaces_inside(shaped, rooms)
    found = [
        SpaceGroup(
            spaces=spaces.under(zone.entity) or inside.get(zone, []),
            name=label(zone),
            key=zone.global_id,
            step_id=0 if zone.is_context else zone.step_id,
            zone=zone,
            properties=by_name(zone.properties),
        )
        for zone in shaped
    ]
    return sorted([*groups.values(), *found], key=lambda group: (len(group.spaces), group.key))


def _named_by_property(spaces: Sequence[Element]) -> list[SpaceGroup]:
    groups: dict[str, SpaceGroup] = {}
    for space in spaces:
        if name := _stated_compartment(space):
            groups.setdefault(fold(name), SpaceGroup(spaces=[], name=name)).spaces.append(space)
    return list(groups.values())


class _SpaceIndex:
    def __init__(self, spaces: Sequence[Element]) -> None:
        self._by_global_id = defaultdict(list)
        for space in spaces:
            self._by_global_id[space.global_id].append(space)

    def under(self, zone: Entity) -> list[Element]:
        """The spaces of a zone and of the zones within it, by any relation that exporters use."""
        found: list[Element] = []
        seen, waiting = {zone.id()}, [zone]
        while waiting:
            for held in _held_by(waiting.pop()):
                if held.is_a("IfcSpace"):
                    namesakes = self._by_global_id.get(text(held, "GlobalId"), [])
                    found += [s for s in namesakes if s.step_id == held.id()] or namesakes
                elif held.id() not in seen:
                    seen.add(held.id())
                    waiting.append(held)
        return sorted(set(found), key=lambda space: space.index)


def _held_by(zone: Entity) -> Iterator[Entity]:
    if zone.is_a("IfcGroup"):
        relations = zone.IsGroupedBy
    elif zone.is_a("IfcSpatialZone"):
        relations = (*zone.IsDecomposedBy, *zone.ReferencesElements, *zone.ContainsElements)
    else:
        return
    for relation in relations:
        yield from many(relation, "RelatedObjects") + many(relation, "RelatedElements")


def _listed_zones(model: Model, spaces: _SpaceIndex) -> Iterator[SpaceGroup]:
    for source in model.sources:
        for zone in filter(_is_fire_zone, instances(source.file, "IfcZone")):
            yield SpaceGroup(
                spaces=spaces.under(zone),
                name=text(zone, "Name") or text(zone, "LongName"),
                key=text(zone, "GlobalId"),
                step_id=zone.id() if source is model.sources[0] else 0,
                properties=by_name(ifcopenshell.util.element.get_psets(zone)),
            )


def _is_fire_zone(zone: Entity, element: Element | None = None) -> bool:
    """What it is said to be counts before what it is called."""
    kinds = [text(zone, "ObjectType"), element.type_name if element else ""]
    names = [text(zone, "Name"), text(zone, "LongName")]
    if element and element.predefined_type == "FIRESAFETY":
        return not any("system" in meanings("zones", words) for words in (*kinds, *names))
    for words in (*kinds, *names, text(zone, "Description")):
        if found := {"fire", "system"}.intersection(meanings("zones", words)):
            return found == {"fire"}
    return False


def _spaces_inside(zones: Sequence[Element], rooms: Rooms) -> dict[Element, list[Element]]:
    volumes = Rooms.of(zones)
    volumes = volumes.only(volumes.has_volume)
    inside: dict[Element, list[Element]] = {zone: [] for zone in volumes.spaces}
    for (room, zone), area_m2 in sorted(find_overlaps(rooms, volumes).items()) if inside else ():
        if area_m2 > rooms.floor_area_m2[room] / 2:
            inside[volumes.spaces[zone]].append(rooms.spaces[room])
    return {zone: spaces or [zone] for zone, spaces in inside.items()}


def _says_nothing(value: str) -> bool:
    """Numbers and single letters are names here, whatever they mean elsewhere."""
    if value.isdigit() or (len(value) == 1 and value.isalpha()):
        return value == "0"
    return is_placeholder(value) or as_flag(value) is not None


def _stated_compartment(space: Element) -> str:
    for name, value in by_name(space.properties).items():
        is_name = isinstance(value, str | int) and not isinstance(value, bool)
        if is_name and set(meanings("zones", name)) == {"fire"}:
            stated = str(value).strip()
            repeats_name = fold(stated).replace(" ", "") == fold(name).replace(" ", "")
            if not (repeats_name or _says_nothing(stated)):
                return stated
    return ""


def _claim_rooms(
    declared: Iterable[SpaceGroup], rooms: Rooms, contents: Mapping[Element, Sequence[Element]]
) -> list[SpaceGroup]:
    """Earlier groups get their rooms first. A gross area stands for the rooms inside it."""
    free, groups = set(rooms.spaces), []
    for group in declared:
        wanted = {room for space in group.spaces for room in contents.get(space, [space])}
        if claimed := sorted(wanted & free, key=lambda space: space.index):
            free -= wanted
            shapeless = [x for x in group.spaces if x.mesh is None and x not in contents]
            groups.append(replace(group, spaces=claimed, shapeless=shapeless))
    return groups


def _unclaimed(groups: Iterable[SpaceGroup], rooms: Rooms) -> Flags:
    claimed = {space for group in groups for space in group.spaces}
    return np.array([space not in claimed for space in rooms.spaces], dtype=bool)


def _adopt_nested(groups: Sequence[SpaceGroup], rooms: Rooms, nested: Pairs) -> None:
    """An unclaimed space that lies within a claimed one, or repeats it, joins its compartment."""
    group_of = {space: group for group in groups for space in group.spaces}
    area_m2 = rooms.floor_area_m2
    repeats = [(b, a) for a, b in nested if np.isclose(area_m2[a], area_m2[b], rtol=0.1)]
    for follower, leader in (*repeats, *nested):
        space, group = rooms.spaces[follower], group_of.get(rooms.spaces[leader])
        if group and space not in group_of:
            group_of[space] = group
            group.spaces.append(space)


def _linked_groups(rooms: Rooms, is_free: Flags, links: Pairs) -> list[SpaceGroup]:
    pairs = np.array(links, dtype=np.int64).reshape(-1, 2)
    roots = components(len(rooms), *pairs[is_free[pairs].all(axis=1)].T)
    spaces = defaultdict(list)
    for room in np.flatnonzero(is_free):
        spaces[roots[room]].append(rooms.spaces[room])
    return [SpaceGroup(spaces=linked, origin=Origin.ASSUMED) for linked in spaces.values()]


def _with_identities(groups: Iterable[SpaceGroup], rooms: Rooms) -> list[SpaceGroup]:
    """In the model's order, each with a key of its own and a name that tells it from the rest."""
    area_m2 = dict(zip(rooms.spaces, np.round(rooms.floor_area_m2, 2), strict=True))
    ordered = sorted(groups, key=lambda group: min(space.index for space in group.spaces))
    main = [min(g.spaces, key=lambda space: (-area_m2[space], space.global_id)) for g in ordered]
    labels = Counter(label(space) for g, space in zip(ordered, main, strict=True) if not g.name)
    keys: Counter[str] = Counter()
    identified = []
    for group, space in zip(ordered, main, strict=True):
        key = group.key or min(each.global_id for each in group.spaces)
        keys[key] += 1
        name = group.name or _name(space, len(group.spaces) - 1, labels[label(space)] > 1)
        key += f"-{keys[key]}" if keys[key] > 1 else ""
        identified.append(replace(group, key=key, name=name))
    return identified


def _name(main: Element, others: int, is_ambiguous: bool) -> str:
    name = label(main)
    detail = main.name if main.name not in ("", name) else main.storey
    name += f" ({detail})" if is_ambiguous and detail else ""
    said = message("model.names_and_more", names=(name,), count=others)
    return MadeUpName(f"{name} and {others} more", said) if others else name


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Layout:
    rooms: Rooms
    groups: list[SpaceGroup]
    compartment: Ints
    """For each room, the place of its group."""
    is_counted: Flags
    """False for a room that lies within another of its compartment."""
    is_refitted: Flags
    """The room's top was moved to the ceiling."""
    overlaps: Overlaps
    contacts: RoomContacts
    apertures: list[Aperture]
    ratings: RatedElements | None
    """None if no room had to be grouped by what stands around it."""
    warnings: list[Message]


def lay_out(model: Model, inputs: Inputs, construction: Construction) -> Layout:
    spaces = model.of(Category.SPACE)
    sorted_spaces = sort_spaces(spaces, construction)
    zones = _fire_zones(model, sorted_spaces.rooms)
    stand_ins = [group.zone for group in zones if group.zone and group.spaces == [group.zone]]
    rooms, is_refitted = fit_to_ceilings(sorted_spaces.rooms.including(stand_ins), construction)
    overlaps = find_overlaps(rooms, rooms)
    nested = nested_pairs(rooms, overlaps)
    contacts = find_contacts(rooms)
    apertures = find_apertures(rooms.facets, construction)

    listed = [
        SpaceGroup(spaces=list(group.spaces), name=group.name)
        for group in inputs.space_groups(spaces)
    ]
    declared = [*listed, *zones, *_named_by_property(spaces)]
    groups = _claim_rooms(declared, rooms, sorted_spaces.contents)
    _adopt_nested(groups, rooms, nested)
    is_free, ratings = _unclaimed(groups, rooms), None
    if is_free.any():
        ratings = read_ratings(construction)
        links = find_links(rooms, is_free, contacts, apertures, construction, ratings)
        links += [*nested, *(pair for pair, m2 in overlaps.items() if m2 > SHARED_FLOOR_M2)]
        groups += _linked_groups(rooms, is_free, links)
    groups = _with_identities(groups, rooms)

    place = {space: number for number, group in enumerate(groups) for space in group.spaces}
    compartment = np.array([place[space] for space in rooms.spaces], dtype=np.int64)
    is_counted = np.ones(len(rooms), dtype=bool)
    is_counted[[inner for inner, outer in nested if compartment[inner] == compartment[outer]]] = (
        False
    )

    usable = {*rooms.spaces, *sorted_spaces.contents}
    empty = [
        group.name or group.key for group in (*listed, *zones) if usable.isdisjoint(group.spaces)
    ]
    warnings = list(sorted_spaces.warnings)
    if empty:
        warnings.append(message("compartment.left_out", names=some(empty)))
    return Layout(
        rooms=rooms,
        groups=groups,
        compartment=compartment,
        is_counted=is_counted,
        is_refitted=is_refitted,
        overlaps=overlaps,
        contacts=contacts,
        apertures=apertures,
        ratings=ratings,
        warnings=warnings,
    )
