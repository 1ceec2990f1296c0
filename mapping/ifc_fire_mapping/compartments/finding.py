"""Finds the compartments, describes each, and adds what is left open about its fire."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from ifc_fire_calc.records.compartment import Compartment, Matter
from ifc_fire_calc.records.fuel import TimberFuel
from ifc_fire_calc.records.messages import message
from ifc_fire_calc.standards.basis import Basis
from ifc_fire_mapping.compartments.closed_rooms import by_closed_rooms
from ifc_fire_mapping.compartments.construction import Construction
from ifc_fire_mapping.compartments.describe import (
    AREA,
    HEIGHT,
    TIMBER,
    Describer,
    is_area_answered,
    wide_open,
)
from ifc_fire_mapping.compartments.faces import with_member_faces
from ifc_fire_mapping.compartments.finishes import bare_surfaces
from ifc_fire_mapping.compartments.free_timber import free_timber, free_unknown, under_ceilings
from ifc_fire_mapping.compartments.fuel import Woodwork
from ifc_fire_mapping.compartments.layout import Layout, lay_out
from ifc_fire_mapping.compartments.locate import Compartments
from ifc_fire_mapping.compartments.matters import Described, with_matters
from ifc_fire_mapping.compartments.outdoors import Outdoors
from ifc_fire_mapping.compartments.properties import label
from ifc_fire_mapping.compartments.whereabouts import (
    Timber,
    Whereabouts,
    locate_timber,
    undivided_rooms,
    unfilled_rooms,
)
from ifc_fire_mapping.ifc.element import Category, Given
from ifc_fire_mapping.ifc.model import Model, some
from ifc_fire_mapping.inputs import Inputs
from ifc_fire_mapping.scene import Scene


def find_compartments(
    model: Model,
    scene: Scene,
    inputs: Inputs,
    basis: Basis,
    members: Mapping[int, Sequence[TimberFuel]] | None = None,
    timber: Timber | None = None,
) -> Compartments:
    """``members`` has the surfaces of timber members, by element index.

    Which fires reach which element is found only for ``timber``.
    """
    has_rooms = bool(model.of(Category.SPACE, Category.ZONE))
    construction = Construction(scene, Outdoors(model, scene) if has_rooms else None)
    layout = lay_out(model, inputs, construction)
    found = Compartments(layout, construction)
    if not layout.groups:
        return found
    where = Whereabouts({}, {})
    if timber:
        where = locate_timber(timber, layout.rooms, found, construction)
    members = members or {}
    rules = inputs.settings.regulation and inputs.settings.regulation.mass_timber
    tells_faces = bool(rules and rules.concerns_rooms)
    if tells_faces:
        members = with_member_faces(scene, members)
    wood = Woodwork(scene, members.keys(), inputs.settings.vocabulary, tells_faces=tells_faces)
    free = [*free_timber(layout.rooms, wood), *_in_deep_voids(members, found, layout, wood)]
    unknown = list(free_unknown(layout.rooms, wood)) if timber or tells_faces else []
    unknown += bare_surfaces(layout.rooms, wood)
    describer = Describer(layout, construction, wood, basis, unknown)
    inside = _timber_inside(layout, found, members, free)
    wholes = []
    for number, group in enumerate(layout.groups):
        elements = dict.fromkeys([*group.spaces, *([group.zone] if group.zone else [])])
        given = inputs.for_compartment(group.key, group.name, elements, describer.stores(number))
        wholes.append(
            describer.described(number, given, inside[number], model.origin_m, where.in_room)
        )

    closed: dict[int, list[Described]] = defaultdict(list)
    if timber and (parted := by_closed_rooms(layout, construction)):
        by_room = Describer(parted, construction, wood, basis, unknown, describer.vents)
        inside = _timber_inside(parted, Compartments(parted, construction), members, free)
        whole_of = dict(zip(parted.compartment.tolist(), layout.compartment.tolist(), strict=True))
        for number, whole in whole_of.items():
            given = _for_a_part(wholes[whole].given)
            room = by_room.described(number, given, inside[number], model.origin_m, where.in_room)
            closed[whole].append(room)

    unfilled = unfilled_rooms(layout, construction)
    further = _further_matters(layout, where, unfilled)
    for number in undivided_rooms(layout.rooms, construction):
        said = message("matter.undivided", room=label(layout.rooms.spaces[number]))
        further[int(layout.compartment[number])].append(Matter(said=(said,)))
    found.records = tuple(
        with_matters(whole, _with_shares(closed[number], whole), further[number], basis)
        for number, whole in enumerate(wholes)
    )
    if unfilled:
        names = some([label(layout.rooms.spaces[room]) for room in unfilled])
        found.warnings += (message("matter.unfilled_spaces", names=names),)
    return found


def _in_deep_voids(
    members: Mapping[int, Sequence[TimberFuel]], found: Compartments, layout: Layout, wood: Woodwork
) -> list[tuple[int, TimberFuel]]:
    """The members too far above a hung ceiling to belong to its room, by that room's number."""
    rows = wood.scene.solid_of_element
    astray = [x for x, shares in found.shares(list(members)).items() if not shares and rows[x] >= 0]
    if not astray:
        return []
    rooms = under_ceilings(wood.scene.solids.centres[rows[astray]], layout.rooms, wood)[0].tolist()
    below = zip(astray, rooms, strict=True)
    return [(room, fuel) for index, room in below if room >= 0 for fuel in members[index]]


def _timber_inside(
    layout: Layout,
    compartments: Compartments,
    members: Mapping[int, Sequence[TimberFuel]],
    free: Sequence[tuple[int, TimberFuel]],
) -> dict[int, list[TimberFuel]]:
    """By compartment number."""
    inside: dict[int, list[TimberFuel]] = defaultdict(list)
    for index, shares in compartments.shares(list(members)).items():
        for number, share in shares.items():
            inside[number] += (x._replace(area_m2=share * x.area_m2) for x in members[index])
    for room, item in free:
        inside[int(layout.compartment[room])].append(item)
    return inside


def _for_a_part(given: Given) -> Given:
    """Without the areas, which are those of the whole."""
    values = {key: x for key, x in given.values.items() if key not in (AREA, HEIGHT, TIMBER)}
    return replace(given, values=values, origins={key: given.origins[key] for key in values})


def _with_shares(closed: list[Described], whole: Described) -> list[Described]:
    """Each closed room takes its share of the amounts that the user gave for the compartment."""
    if len(closed) < 2:
        return []
    given, shown_m2 = whole.given, sum(_wall_openings_m2(room.record) for room in closed)
    is_open = min(_wall_openings_m2(whole.record) / shown_m2, 1.0) if shown_m2 else 1.0
    unseen_m2 = whole.record.exposed_timber_m2 - sum(x.record.exposed_timber_m2 for x in closed)
    found = []
    for room in closed:
        record = room.record
        share = record.floor_area_m2 / whole.record.floor_area_m2
        fuel = tuple(replace(item, mass_kg=item.mass_kg * share) for item in record.inventory)
        record = replace(record, inventory=fuel, asks_for_air=whole.record.asks_for_air)
        if TIMBER in given.values:
            timber_m2 = record.exposed_timber_m2 + share * max(unseen_m2, 0.0)
            timber_m2 = min(timber_m2, given.number(TIMBER) or 0.0)
            record = replace(record, exposed_timber_m2=timber_m2, timber=())
        if AREA in given.values:
            openings = tuple(
                x if x.in_roof else replace(x, area_m2=x.area_m2 * is_open)
                for x in record.openings
                if x.in_roof or is_open
            )
            record, room = replace(record, openings=openings), replace(room, about_air=())
        if is_area_answered(given):
            record = replace(record, openings=wide_open(record.openings))
            room = room.with_answered_air(wide_open(room.utmost))
        found.append(replace(room, record=record))
    return found


def _wall_openings_m2(record: Compartment) -> float:
    return sum(opening.area_m2 for opening in record.openings if not opening.in_roof)


def _further_matters(
    layout: Layout, where: Whereabouts, unfilled: Mapping[int, float]
) -> dict[int, list[Matter]]:
    """By compartment number."""
    found: dict[int, list[Matter]] = defaultdict(list)
    for room, area_m2 in unfilled.items():
        said = message("matter.unfilled", room=label(layout.rooms.spaces[room]), area_m2=area_m2)
        found[int(layout.compartment[room])].append(Matter(said=(said,)))
    home = {step_id: room for room, step_ids in where.in_room.items() for step_id in step_ids}
    for step_id, said in where.beyond_spaces.items():
        matter = Matter(said=(said,), bars_pass=True, elements=frozenset({step_id}))
        found[int(layout.compartment[home[step_id]])].append(matter)
    for room, step_ids in where.in_room.items():
        if projecting := where.partly_outdoors & step_ids:
            matter = Matter(said=(message("matter.partly_outdoors"),), elements=projecting)
            found[int(layout.compartment[room])].append(matter)
    return found
