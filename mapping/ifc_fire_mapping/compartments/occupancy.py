"""What rooms are used for."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ifc_fire_calc.records.common import Origin
from ifc_fire_calc.records.compartment import Use
from ifc_fire_calc.records.errors import InputError, suggestion
from ifc_fire_calc.records.languages import value_in_english
from ifc_fire_calc.records.messages import Message, message
from ifc_fire_calc.standards.basis import Basis
from ifc_fire_calc.standards.en1991_1_2_2002.tables import FIRE_LOAD
from ifc_fire_mapping.compartments.layout import SpaceGroup
from ifc_fire_mapping.compartments.properties import InheritedProperties, meanings, words_of
from ifc_fire_mapping.ifc.element import Element, Given
from ifc_fire_mapping.ifc.properties import remarks, stated_values
from ifc_fire_mapping.text import as_flag, fold

OCCUPANCY, FIRE_LOAD_KEY = "occupancy", "fire_load_mj_m2"
_BEDROOM, _ANCILLARY, _UNLISTED, _ARCHIVE = "bedroom", "ancillary", "unlisted", "archive"
_LIBRARY, _KITCHEN, _DWELLING = "library", "kitchen", "dwelling"
_LODGINGS = ("hotel", "hospital")
_WITH_SMALL_KITCHENS = (_DWELLING, "office")
_OCCUPANCY_PROPERTIES = ("OccupancyType", "Occupancy")
_CATEGORY_PROPERTIES = ("Usage", "Category", "Category Description")
_BUILDINGS = sorted((fold(x) for x in words_of("names", "vague")), key=len, reverse=True)
_BUILDING_IN_COMPOUND = re.compile(rf"\b({'|'.join(x for x in _BUILDINGS if len(x) > 4)})\B")
"""Shorter words begin too many others."""
_STRENGTH = (Origin.INPUT_SHEET, Origin.INPUT_PROPERTIES, Origin.SETTINGS, Origin.MODEL)


@dataclass(frozen=True, slots=True)
class RoomUse:
    meaning: str | None
    """An occupancy, a kind of room that depends on the others, or None."""
    origin: Origin = Origin.ASSUMED
    assumption: Message | None = None
    is_borrowed: bool = False
    """Its fire load is that of another kind of room."""
    is_store: bool = False
    """It is known to be of a kind that no occupancy stands for."""
    fire_load_mj_m2: float | None = None
    """Of such a room alone, by an answer."""
    held: tuple[Element, ...] = ()
    """The spaces within it that are not counted, and alone make it a store."""


def occupancy_of(space: Element, basis: Basis) -> str | None:
    """What one space says of itself. None if that is nothing, or depends on the rooms around."""
    return Occupancies({space: 1.0}, InheritedProperties(), basis).of_building


class Occupancies:
    """Reads all rooms first, as a corridor's use depends on those around it."""

    def __init__(
        self,
        floor_area_m2: Mapping[Element, float],
        inherited: InheritedProperties,
        basis: Basis,
        racked: Iterable[Element] = (),
        nested: Iterable[tuple[Element, Element]] = (),
    ) -> None:
        """``racked`` are the spaces in which a store's racking or a fuel tank is drawn.

        ``nested`` are pairs of a space that is not counted, and the one that stands for it.
        """
        self._holds_more = set(racked)
        self._table = basis[FIRE_LOAD].occupancies
        self._by_folded = {fold(key): key for key in self._table}
        self._default = basis[FIRE_LOAD].unknown_occupancy
        self._has_default = basis.is_given(FIRE_LOAD, "unknown_occupancy")
        self._area_m2 = floor_area_m2
        self._inherited = inherited
        self._readings = {space: self._read(space) for space in floor_area_m2}
        self._held: dict[Element, tuple[Element, ...]] = {}
        alone = dict(self._readings)
        for inner, outer in nested:
            held = self._readings.get(inner) or self._read(inner)
            if held.is_store or self._is_heavier(held, alone[outer]):
                if not (alone[outer].is_borrowed or alone[outer].meaning == _KITCHEN):
                    self._held[outer] = (*self._held.get(outer, ()), inner)
                self._holds_more.add(outer)
                self._readings[outer] = self._read(outer)
        storeys: dict[str, list[Element]] = {}
        for space in floor_area_m2:
            storeys.setdefault(space.storey, []).append(space)
        self._of_storey = {name: self._main(spaces) for name, spaces in storeys.items()}
        self.of_building = self._main(floor_area_m2)

    def uses(
        self, group: SpaceGroup, spaces: Sequence[Element], given: Given, floor_area_m2: float
    ) -> tuple[tuple[Use, ...], Origin, list[Message]]:
        """The uses by falling area, the origin of the least certain, and what was assumed."""
        readings = self.of_rooms(group, spaces, given)
        scale = floor_area_m2 / sum(self._area_m2[space] for space in spaces)
        areas: dict[tuple[str | None, float | None], float] = defaultdict(float)
        for space, reading in zip(spaces, readings, strict=True):
            areas[reading.meaning, reading.fire_load_mj_m2] += scale * self._area_m2[space]
        uses = [
            Use(occupancy=key, area_m2=round(area, 3), fire_load_mj_m2=load)
            for (key, load), area in areas.items()
        ]
        return (
            tuple(sorted(uses, key=lambda use: (-use.area_m2, use.occupancy or ""))),
            max((reading.origin for reading in readings), key=_weakness),
            sorted({x.assumption for x in readings if x.assumption}, key=lambda note: note.code),
        )

    def of_rooms(self, group: SpaceGroup, spaces: Sequence[Element], given: Given) -> list[RoomUse]:
        """For some or all of a compartment's spaces."""
        whole = self._given(given) or self._stated(map(group.properties.get, _OCCUPANCY_PROPERTIES))
        every = [space for space in group.spaces if space in self._readings]
        named = [space for space in every if self._readings[space].meaning != _BEDROOM]
        mains = self._main(every), self._main(named)
        # What is said of a whole compartment is not said of the store inside it.
        is_own_word = whole is not None and whole.origin is not Origin.MODEL
        is_own_word &= OCCUPANCY not in given.by_wildcard
        is_own_word &= all(self._readings[space].is_borrowed for space in every)
        found = []
        for space in spaces:
            own, use = self._readings[space], self._settled(space, whole, *mains)
            is_store = use.is_store or (own.is_store and not is_own_word)
            is_borrowed = use.is_borrowed or (own.is_borrowed and not is_own_word)
            is_borrowed &= is_store or not (use.meaning is None and self._has_default)
            held = self._held.get(space, ()) if is_store and use.meaning in self._table else ()
            load = self._load_of(space, held, use) if is_store else None
            found.append(
                RoomUse(use.meaning, use.origin, use.assumption, is_borrowed, is_store, load, held)
            )
        return found

    def _load_of(self, space: Element, held: Sequence[Element], use: RoomUse) -> float | None:
        """By its own answer, or else the heaviest of its use and of the stores within it."""
        own = _answered_load(space)
        loads = [load for load in map(_answered_load, held) if load is not None]
        if own is not None or not held or len(loads) < len(held):
            return own
        return max(*loads, self._table[use.meaning or ""].fire_load_mj_m2)

    def proposal_for(self, space: Element) -> str:
        """The heaviest occupancy, unless the room is known to serve others."""
        own = self._readings[space]
        if own.is_borrowed or own.meaning is None:
            return max(self._table, key=lambda key: self._table[key].fire_load_mj_m2)
        stated = self._stated(each.get("OccupancyType") for each in self._inherited.of(space))
        around = (self._of_storey[space.storey], stated and stated.meaning, self._default)
        known = [use for use in around if use and use in self._table] or list(self._table)
        return max(known, key=lambda key: self._table[key].fire_load_mj_m2)

    def _read(self, space: Element) -> RoomUse:
        """A wildcard speaks for every room but the stores."""
        given = self._given(space.given)
        if given and OCCUPANCY not in space.given.by_wildcard:
            return given
        shown = self._as_modelled(space)
        if given and shown.is_store:
            return replace(given, is_borrowed=True, is_store=True)
        return given or shown

    def _as_modelled(self, space: Element) -> RoomUse:
        categories = map(space.find_property, _CATEGORY_PROPERTIES)
        texts = (space.long_name, space.name, space.object_type, space.type_name, *categories)
        found = list(filter(None, map(self._named, texts)))
        assumption = message("occupancy.from_room_names") if found else None
        named = _marked(RoomUse(next(iter(found), None), assumption=assumption))
        # Exporters give the building's class to each of its spaces, the stores too.
        stated = self._stated(map(space.find_property, _OCCUPANCY_PROPERTIES))
        use = stated if stated and not self._is_heavier(named, stated) else named
        found += filter(None, map(self._meaning, remarks(space)))
        is_store = not {_UNLISTED, _ARCHIVE}.isdisjoint(found) or _states_more_fuel(space)
        is_store |= space in self._holds_more or space.predefined_type == "PARKING"
        is_store |= (
            named.meaning == _KITCHEN and use.meaning in self._table and _caters(use.meaning)
        )
        return replace(use, is_borrowed=True, is_store=True) if is_store else use

    def _is_heavier(self, one: RoomUse, other: RoomUse) -> bool:
        rows = [self._table.get(use.meaning or "") for use in (one, other)]
        return bool(rows[0] and rows[1] and rows[0].fire_load_mj_m2 > rows[1].fire_load_mj_m2)

    def _named(self, text: Any) -> str | None:
        """An exhibition hall is no hallway, and a hotel's housekeeping is no guest room."""
        meaning = self._meaning(text)
        words = _BUILDING_IN_COMPOUND.sub(r"\1 ", fold(text)).split() if meaning else []
        vague = [word for word in words if "vague" in meanings("names", word)]
        rest = [x for x in words if x.isalpha() and len(x) > 2 and not meanings("names", x)]
        if not (vague and rest) or self._meaning(" ".join(words)) != self._meaning(" ".join(vague)):
            return meaning
        return meaning if self._meaning(" ".join(rest)) else None

    def _stated(self, values: Iterable[Any]) -> RoomUse | None:
        meaning = next(filter(None, map(self._meaning, values)), None)
        return _marked(RoomUse(meaning, Origin.MODEL)) if meaning else None

    def _given(self, given: Given) -> RoomUse | None:
        if (text := given.text(OCCUPANCY)) is None:
            return None
        meaning = self._meaning(text) or self._meaning(value_in_english(text))
        if _outright(meaning) not in self._table:
            raise InputError(
                f"{given.places[OCCUPANCY]}: '{text}' is not a known occupancy."
                f"{suggestion(text, self._table)} Use one of {', '.join(self._table)}, "
                "or give the fire load."
            )
        use = RoomUse(meaning, given.origins[OCCUPANCY])
        return use if meaning in self._table else replace(_marked(use), meaning=_outright(meaning))

    def _meaning(self, text: Any) -> str | None:
        """Of several uses in one name, the one with the most fuel. A store outweighs them all."""
        if not isinstance(text, str) or not text:
            return None
        if key := self._by_folded.get(fold(text)):
            return str(key)
        found = meanings("uses", text)
        if _ARCHIVE in found:
            return _ARCHIVE
        listed = [meaning for meaning in found if meaning in self._table]
        if _BEDROOM in found and listed and set(listed).isdisjoint(_LODGINGS):
            listed.append(_DWELLING)
        if _UNLISTED in found or (_KITCHEN in found and set(listed) - {_DWELLING}):
            return _UNLISTED
        if listed:
            return max(listed, key=lambda key: self._table[key].fire_load_mj_m2)
        return next((kind for kind in (_BEDROOM, _KITCHEN, _ANCILLARY) if kind in found), None)

    def _main(self, spaces: Iterable[Element]) -> str | None:
        areas: Counter[str] = Counter()
        for space in spaces:
            if (meaning := _outright(self._readings[space].meaning)) in self._table:
                areas[meaning] += round(100 * self._area_m2[space])
        return max(sorted(areas), key=areas.__getitem__, default=None)

    def _settled(
        self, space: Element, whole: RoomUse | None, main: str | None, main_named: str | None
    ) -> RoomUse:
        own = self._readings[space]
        is_kitchen = own.meaning == _KITCHEN
        if whole and _weakness(whole.origin) < _weakness(own.origin):
            is_kept = whole.origin is Origin.MODEL and self._is_heavier(own, whole)
            own = own if is_kept else whole
            is_kitchen &= whole.origin is Origin.MODEL
        use = self._by_its_surroundings(space, own, main, main_named)
        if is_kitchen and _caters(use.meaning):
            return replace(use, is_borrowed=True, is_store=True)
        return use

    def _by_its_surroundings(
        self, space: Element, own: RoomUse, main: str | None, main_named: str | None
    ) -> RoomUse:
        serves = own.meaning in (_ANCILLARY, _KITCHEN)
        if own.meaning == _BEDROOM:
            lodging = main_named if main_named in _LODGINGS else None
            return RoomUse(lodging or _outright(_BEDROOM), own.origin, own.assumption)
        if serves:
            for assumption, meaning in (
                (message("occupancy.as_rest_of_compartment"), main),
                (message("occupancy.as_rest_of_storey"), self._of_storey[space.storey]),
                (message("occupancy.as_rest_of_building"), self.of_building),
            ):
                if meaning:
                    return RoomUse(meaning, assumption=assumption)
        if own.meaning in self._table:
            return own
        around = (each.get("OccupancyType") for each in self._inherited.of(space))
        stated = self._stated(around) if own.meaning != _UNLISTED else None
        if stated and stated.meaning in self._table and not self._has_default:
            assumption = message("occupancy.from_building_type")
            return RoomUse(stated.meaning, assumption=assumption, is_borrowed=not serves)
        return RoomUse(None, is_borrowed=True, is_store=own.is_store)


def _marked(use: RoomUse) -> RoomUse:
    if use.meaning not in (_UNLISTED, _ARCHIVE):
        return use
    return replace(use, meaning=_outright(use.meaning), is_borrowed=True, is_store=True)


def _caters(occupancy: str | None) -> bool:
    """Whether a kitchen there cooks for many."""
    return occupancy is not None and occupancy not in _WITH_SMALL_KITCHENS


def _states_more_fuel(space: Element) -> bool:
    """A fire load in the model has no certain unit or fractile, so it is not taken over."""
    loads = stated_values(space, "fire_load_property")
    is_loaded = any(
        load > 0 if isinstance(load, int | float) else re.search("[1-9]", str(load))
        for load in loads
    )
    return is_loaded or bool(as_flag(space.find_property("FlammableStorage")))


def _answered_load(space: Element) -> float | None:
    is_answered = space.given.origins.get(FIRE_LOAD_KEY) is Origin.ANSWER
    return space.given.number(FIRE_LOAD_KEY) if is_answered else None


def _outright(meaning: str | None) -> str:
    return {_BEDROOM: _DWELLING, _ARCHIVE: _LIBRARY}.get(meaning or "", meaning or "")


def _weakness(origin: Origin) -> int:
    return _STRENGTH.index(origin) if origin in _STRENGTH else len(_STRENGTH)
