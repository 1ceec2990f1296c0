"""What the model leaves open about each compartment's fire, and the readings of it to try."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

from ifc_fire_calc.records.compartment import Compartment, Matter, Opening, OpeningKind, Use
from ifc_fire_calc.records.fuel import TimberFuel, bare_area_m2, gathered
from ifc_fire_calc.records.layers import MINERAL_MASS, WOOD, Material
from ifc_fire_calc.records.messages import Message, Messages, distinct, joined, message
from ifc_fire_calc.standards.basis import Basis
from ifc_fire_calc.standards.en1991_1_2_2002.tables import FIRE_LOAD
from ifc_fire_mapping.compartments.occupancy import FIRE_LOAD_KEY, RoomUse
from ifc_fire_mapping.compartments.properties import label
from ifc_fire_mapping.ifc.element import Category, Element, Given
from ifc_fire_mapping.inputs.request import request
from ifc_fire_mapping.scene.covers import name_of

BURNS_ALONE, _COVERS_LAST = "burns_alone", "covers_last"
_LOADS = frozenset({FIRE_LOAD_KEY, "design_fire_load_mj_m2", "fuel_inventory"})
_MINOR_SHARE = 0.1
"""Of a compartment's floor. A closed room up to this size adds little to the fire of the whole."""
_DILUTED = 1.05


class Room(NamedTuple):
    space: Element
    area_m2: float
    use: RoomUse
    proposal: str
    """For its occupancy."""
    timber: frozenset[int]
    """The step ids of the timber that touches it."""

    def as_use(self, scale: float = 1.0) -> Use:
        meaning, load = self.use.meaning, self.use.fire_load_mj_m2
        return Use(occupancy=meaning, area_m2=scale * self.area_m2, fire_load_mj_m2=load)


@dataclass(frozen=True, slots=True)
class Described:
    """A compartment, or a closed room in one, as far as it is shown."""

    record: Compartment
    given: Given
    rooms: Sequence[Room]
    utmost: tuple[Opening, ...]
    """Its openings, if all that may ventilate does so in full."""
    about_air: Messages = ()
    is_air_answered: bool = False
    """A failure with the openings that are shown then stands."""
    doors: tuple[Opening, ...] = ()
    """All of them, wherever they lead."""
    unknown: tuple[tuple[Element, TimberFuel], ...] = ()
    """What is of unknown material or has bare insulation, with the fuel that it would be."""

    @property
    def timber(self) -> frozenset[int]:
        return frozenset().union(*(room.timber for room in self.rooms))

    @property
    def main(self) -> Element:
        return max(self.rooms, key=lambda room: room.area_m2).space

    def with_answered_air(self, utmost: tuple[Opening, ...]) -> "Described":
        """An answer settles how little is open. More air may be worse, so that is still tried."""
        said = (message("air.answered_area"),)
        return replace(self, utmost=utmost, about_air=said, is_air_answered=True)


def with_matters(
    whole: Described, closed: Sequence[Described], further: Iterable[Matter], basis: Basis
) -> Compartment:
    """``closed`` has the closed rooms of which it consists, if there are several."""
    record = _with_air_and_fuel(whole, closed, whole, basis)
    alone = (_alone(room, whole, basis) for room in closed)
    return replace(record, matters=(*record.matters, *filter(None, alone), *further))


def _reading(record: Compartment, name: Message, **changes: Any) -> Compartment:
    key = f"{record.key}/{name.code}{name.parameters or ''}"
    return replace(record, key=key, reading=joined(record.reading, name), matters=(), **changes)


def _with_air_and_fuel(
    found: Described, closed: Sequence[Described], whole: Described, basis: Basis
) -> Compartment:
    borrowed = _borrowed(whole)

    def with_fuel(record: Compartment) -> Compartment:
        matters = (
            *_borrowed_loads(record, found, closed, borrowed, basis),
            *_heavy_uses(record, found, whole, borrowed, basis),
            *_answered_stores(found),
            *_covered_fuel(record, found, whole),
            *_unknown_fuel(record, found, whole),
            *_glazed_holes(record, whole),
        )
        return replace(record, matters=matters)

    record = found.record
    if whole.given.flag(_COVERS_LAST):
        record = replace(record, timber=tuple(item for item in record.timber if item.is_bare))
    record = with_fuel(record)
    if not found.about_air:
        return record
    airy = with_fuel(_reading(record, message("case.doubtful_open"), openings=found.utmost))
    kinder = None if found.is_air_answered else airy
    matter = Matter(said=found.about_air, to_survive=airy, to_fail_in=kinder)
    return replace(record, matters=(matter, *record.matters))


def _glazed_holes(record: Compartment, whole: Described) -> Iterator[Matter]:
    """A carpenter's or engineer's model has the holes for its windows, and not the windows."""
    holes = [x for x in record.openings if x.kind is OpeningKind.UNFILLED and not x.in_roof]
    if holes and "opening_area_m2" not in whole.given.values:
        glazed = tuple(
            replace(x, kind=OpeningKind.WINDOW) if x in holes else x for x in record.openings
        )
        reading = _reading(record, message("case.holes_glazed"), openings=glazed)
        yield Matter(said=(message("matter.holes_may_be_glazed"),), to_survive=reading)


def _covered_fuel(record: Compartment, found: Described, whole: Described) -> Iterator[Matter]:
    """That a cover is not shown to last does not show that it falls."""
    bare = tuple(item for item in record.timber if item.is_bare)
    stated = whole.given.flag(_COVERS_LAST)
    if stated and bare != found.record.timber:
        yield Matter(said=(message("cover.said_to_last"),))
    elif stated is None and bare != record.timber:
        said = message("cover.covered_fuel").then(request(whole.main, covers_last=False))
        yield Matter(
            said=(said,), to_fail_in=_reading(record, message("cover.all_last"), timber=bare)
        )


def _unknown_fuel(record: Compartment, found: Described, whole: Described) -> Iterator[Matter]:
    if found.unknown and "exposed_timber_m2" not in whole.given.values:
        areas_m2: dict[Element, float] = defaultdict(float)
        for element, fuel in found.unknown:
            areas_m2[element] += fuel.area_m2
        timber = gathered((*record.timber, *(fuel for _, fuel in found.unknown)))
        as_timber = {"timber": timber, "exposed_timber_m2": bare_area_m2(timber)}
        yield Matter(
            said=_about_unknown(sorted(areas_m2, key=lambda x: -areas_m2[x])),
            to_survive=_reading(record, message("case.unknown_as_timber"), **as_timber),
        )


def _about_unknown(elements: Sequence[Element]) -> Messages:
    """The first is named. Walls, floors and members are asked for their material anyway."""
    unknown = [x for x in elements if x.made_of.material is Material.UNKNOWN]
    said = message("matter.may_burn", name=name_of(elements[0]))
    if elements[0].category is Category.SPACE:
        said = message("matter.timber_finish", room=label(elements[0]))
    elif elements[0].made_of.material in WOOD and not elements[0].layers:
        said = message("matter.no_thickness", name=name_of(elements[0]))
    elif elements[0] in unknown:
        said = message("matter.may_be_timber", name=name_of(elements[0]))
    elif elements[0].made_of.material in MINERAL_MASS and len(elements[0].layers) < 2:
        said = message("matter.named_as_timber", name=name_of(elements[0]))
    coverings = (x for x in unknown if x.category is Category.COVERING)
    return distinct((said,), [request(x, material=str(Material.WOOD_PANEL)) for x in coverings])


def _borrowed(whole: Described) -> set[Element]:
    """A fire load that was given for another of its rooms says nothing of a store."""
    stating = {room.space for room in whole.rooms if _LOADS & room.space.given.values.keys()}
    if _LOADS & whole.given.values.keys() and not stating:
        return set()
    stating |= {room.space for room in whole.rooms if room.use.fire_load_mj_m2 is not None}
    return {room.space for room in whole.rooms if room.use.is_borrowed} - stating


def _borrowed_loads(
    record: Compartment,
    found: Described,
    closed: Sequence[Described],
    borrowed: set[Element],
    basis: Basis,
) -> Iterator[Matter]:
    """Nothing bounds such a load from above, but for its part in a much larger fire."""
    rooms = [room for room in found.rooms if room.space in borrowed]
    if not rooms:
        return
    rows = basis[FIRE_LOAD].occupancies
    lightest, *_, heaviest = sorted([*rows] * 2, key=lambda key: rows[key].fire_load_mj_m2)

    def taken_as(occupancy: str) -> Compartment:
        scale = record.floor_area_m2 / sum(room.area_m2 for room in found.rooms)
        uses = tuple(
            replace(x.as_use(scale), occupancy=occupancy) if x in rooms else x.as_use(scale)
            for x in found.rooms
        )
        return _reading(record, message("case.unknown_use_as", occupancy=occupancy), uses=uses)

    about = partial(_about_its_load, heaviest_mj_m2=rows[heaviest].fire_load_mj_m2)
    said = distinct(map(about, rooms))
    around = [x for x in closed if any(room.space in borrowed for room in x.rooms)]
    share = sum(x.record.floor_area_m2 for x in around) / record.floor_area_m2
    if not around or share > _MINOR_SHARE:
        yield Matter(said=said, bars_pass=True, to_fail_in=taken_as(lightest))
        return
    yield Matter(said=said, to_survive=taken_as(heaviest), to_fail_in=taken_as(lightest))
    for each in around:
        own = distinct(about(room) for room in each.rooms if room.space in borrowed)
        yield Matter(said=own, bars_pass=True, elements=each.timber)


def _about_its_load(room: Room, heaviest_mj_m2: float) -> Message:
    if held := room.use.held:
        names = tuple(map(label, held))
        said = message("matter.holds_store", room=label(room.space), names=names)
        asks = (request(store, fire_load_mj_m2=heaviest_mj_m2) for store in held)
        return said.then(message("matter.store_holds_more"), *asks)
    said = message("matter.borrowed_load", room=label(room.space))
    if not room.use.is_store:
        return said.then(request(room.space, occupancy=room.proposal))
    ask = request(room.space, fire_load_mj_m2=heaviest_mj_m2)
    return said.then(message("matter.store_holds_more"), ask)


def _answered_stores(found: Described) -> Iterator[Matter]:
    """The answer may be no more than the accepted proposal, and a wildcard not meant for it."""
    for room in found.rooms:
        if (load := room.use.fire_load_mj_m2) is not None:
            yield Matter(said=(message("matter.answered_load", room=label(room.space), load=load),))
        elif room.use.is_store and _LOADS & found.given.by_wildcard:
            yield Matter(said=(message("matter.load_of_any_room", room=label(room.space)),))


def _heavy_uses(
    record: Compartment, found: Described, whole: Described, borrowed: set[Element], basis: Basis
) -> Iterator[Matter]:
    """The timber in a room with more fuel than the mean is also tried with that fuel all round."""
    if (_LOADS - {FIRE_LOAD_KEY}) & found.given.values.keys():
        return
    table = basis[FIRE_LOAD]

    loads = {key.casefold(): row.fire_load_mj_m2 for key, row in table.occupancies.items()}

    def load_of(room: Room) -> float:
        tabled = loads.get((room.use.meaning or table.unknown_occupancy).casefold(), 0.0)
        given = (room.use.fire_load_mj_m2, record.fire_load_mj_m2)
        return next((load for load in given if load is not None), tabled)

    mean = sum(x.area_m2 * load_of(x) for x in found.rooms) / sum(x.area_m2 for x in found.rooms)
    heavy: dict[Use, list[Room]] = defaultdict(list)
    for room in found.rooms:
        # A store is asked for its own fire load first.
        if load_of(room) > _DILUTED * mean and not (room.use.is_store and room.space in borrowed):
            heavy[replace(room.as_use(), area_m2=1.0)].append(room)
    for use, rooms in heavy.items():
        said = message("matter.heavy_room", room=label(rooms[0].space))
        name = message("case.load_throughout", load=use.fire_load_mj_m2)
        if use.fire_load_mj_m2 is None:
            occupancy = use.occupancy or table.unknown_occupancy
            name = message("case.use_throughout", occupancy=occupancy)
            # But for its stores, a compartment has one fire load, so all rooms ask for the same.
            heaviest = max([x for x in whole.rooms if not x.use.is_store] or rooms, key=load_of)
            said = said.then(request(heaviest.space, fire_load_mj_m2=load_of(heaviest)))
        yield Matter(
            said=(said,),
            to_survive=_reading(record, name, uses=(use,)),
            elements=frozenset().union(*(room.timber for room in rooms)),
        )


def _alone(closed: Described, whole: Described, basis: Basis) -> Matter | None:
    answers = {room.space.given.flag(BURNS_ALONE) for room in closed.rooms} - {None}
    answer = any(answers) if answers else whole.given.flag(BURNS_ALONE)
    if answer is False or not closed.timber:
        return None
    name, record = closed.record.name, replace(closed.record, reading=message("case.alone"))
    ask = None if answer else request(closed.main, burns_alone=True)
    if all(opening.in_roof for opening in record.openings):
        if ask or not closed.doors:
            sequel = ask or message("matter.list_under_spaces")
            said = (message("matter.windowless", room=name).then(sequel), *closed.about_air)
            return Matter(said=said, bars_pass=True, elements=closed.timber)
        openings = (*closed.doors, *record.openings)
        record = replace(record, openings=openings, reading=message("case.through_doors"))
    alone = replace(closed, record=record)
    return Matter(
        said=(message("matter.closed_room", room=name).then(ask),) if ask else (),
        to_survive=_with_air_and_fuel(alone, (), whole, basis),
        elements=closed.timber,
    )
