"""Sets of values from one source each: what they address, and which of them takes precedence."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from ifcopenshell import schema_by_name

from ifc_fire_calc.records.common import Origin
from ifc_fire_calc.records.input_fields import FIELD_BY_KEY
from ifc_fire_calc.records.inputs import InputValue, Scope
from ifc_fire_calc.records.layers import WOOD
from ifc_fire_calc.records.loads import Actions, Forces, Loading
from ifc_fire_mapping.ifc.element import NOTHING_GIVEN, PANELS, Category, Element, Given
from ifc_fire_mapping.inputs.fields import as_text
from ifc_fire_mapping.inputs.text import fold
from ifc_fire_mapping.text import Vocabulary, quoted

_WEIGHTS = {Origin.ANSWER: 0, Origin.SETTINGS: 1, Origin.INPUT_PROPERTIES: 2, Origin.INPUT_SHEET: 3}

Answered = Mapping[str, tuple[InputValue, str]]
"""The answers that one element has taken, by field key, each with its place."""

COMBINATION = "combination"
_FIRE = ("moment_fire_knm", "moment_weak_fire_knm", "axial_fire_kn", "shear_fire_kn")
_COLD = ("moment_cold_knm", "moment_weak_cold_knm", "axial_cold_kn", "shear_cold_kn")
_UTILISATION = ("cold_utilisation",)
LINE_KEYS = ("permanent_kn_m", "imposed_kn_m", "snow_kn_m")
AREA_KEYS = ("permanent_kn_m2", "imposed_kn_m2", "snow_kn_m2")

FORCE_KEYS = frozenset((*_FIRE, *_COLD))
LOAD_KEYS = FORCE_KEYS | {*_UTILISATION, *LINE_KEYS, *AREA_KEYS}
PER_ROW_KEYS = FORCE_KEYS | {COMBINATION}

_OF_THE_WHOLE_ONLY = PER_ROW_KEYS | {
    *LINE_KEYS,
    "span_m",
    "tributary_width_m",
    "buckling_strong_m",
    "buckling_weak_m",
    "buckling_lateral_m",
    "exposed_faces",
}


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Entry:
    """A settings rule, a property set, or all the rows of a sheet that have one address."""

    origin: Origin
    order: int
    """Among entries of one origin, the higher wins."""
    place: str
    address: str = ""
    """What it selects, in words that end a sentence."""
    values: Mapping[str, InputValue]
    places: Mapping[str, str]
    combinations: tuple[Mapping[str, InputValue], ...]
    """The forces of each row, with the name of their combination."""
    name: str = ""
    """What a compartment that it defines is called."""
    is_wildcard: bool = False
    """It names nothing in full, but selects by a pattern, a class or a storey."""

    @property
    def rank(self) -> tuple[int, int]:
        return _WEIGHTS[self.origin], self.order

    def keys(self, scope: Scope) -> list[str]:
        return [key for key in self.values if FIELD_BY_KEY[key].scope is scope]


@dataclass(frozen=True, slots=True, kw_only=True)
class Target:
    """Each field is a selector of a rule, and holds all that the target answers to."""

    global_id: tuple[str, ...] = ()
    name: tuple[str, ...] = ()
    type: tuple[str, ...] = ()
    material: tuple[str, ...] = ()
    ifc_class: tuple[str, ...] = ()
    storey: tuple[str, ...] = ()


def targets_of(elements: Sequence[Element], vocabulary: Vocabulary) -> dict[Element, Target]:
    """An element answers to its materials' names, and to what they were understood as."""
    materials = {material for element in elements for material in element.materials}
    words = {material: str(vocabulary.identify(material).material) for material in materials}
    # Where the model calls something else "Solid", that word must not select solid timber too.
    taken = {fold(each.name) for each, word in words.items() if fold(each.name) != fold(word)}
    words = {material: word for material, word in words.items() if fold(word) not in taken}
    return {
        element: _target(element, [words[each] for each in element.materials if each in words])
        for element in elements
    }


def _target(element: Element, understood: Sequence[str]) -> Target:
    return Target(
        global_id=(element.global_id,),
        name=(element.name, element.long_name) if element.long_name else (element.name,),
        type=(element.type_name or element.object_type,),
        material=(*element.material_names, *understood) or ("",),
        ifc_class=_with_supertypes(element.ifc_class),
        storey=(element.storey,),
    )


@cache
def _with_supertypes(ifc_class: str) -> tuple[str, ...]:
    """So that IfcWall selects an IfcWallStandardCase too."""
    try:
        declaration = schema_by_name("IFC4").declaration_by_name(ifc_class)
    except RuntimeError:
        return (ifc_class,)
    names = []
    while declaration is not None:
        names.append(declaration.name())
        declaration = declaration.supertype()
    return tuple(names)


def answer_entry(answered: Answered, order: int) -> Entry:
    values = {key: value for key, (value, _) in answered.items()}
    places = {key: place for key, (_, place) in answered.items()}
    return Entry(
        origin=Origin.ANSWER,
        order=order,
        place=next(iter(places.values())),
        values=values,
        places=places,
        combinations=combination_of(values),
    )


def combination_of(values: Mapping[str, InputValue]) -> tuple[Mapping[str, InputValue], ...]:
    """The one set of forces among the values, if there is one."""
    if FORCE_KEYS.isdisjoint(values):
        return ()
    return ({key: value for key, value in values.items() if key in PER_ROW_KEYS},)


def _leading_entry(entries: Sequence[Entry]) -> Entry | None:
    """The first that gives any load. It decides which kinds of load apply."""
    return next((entry for entry in entries if not LOAD_KEYS.isdisjoint(entry.values)), None)


def _superseded_keys(leader: Entry) -> frozenset[str]:
    """The loads that weaker entries can no longer give.

    A spread load is completed from them: raising the imposed load keeps the permanent one.
    """
    completed = [keys for keys in (LINE_KEYS, AREA_KEYS) if leader.values.keys() & keys]
    return (LOAD_KEYS | PER_ROW_KEYS).difference(*completed)


def _build_loading(entries: Sequence[Entry], values: Mapping[str, Any]) -> Loading:
    leader = _leading_entry(entries)
    combinations = _combinations(leader, entries) if leader else []
    return Loading(
        fire=_forces(combinations, _FIRE),
        cold=_forces(combinations, _COLD),
        cold_utilisation=values.get("cold_utilisation"),
        eta_fi=values.get("eta_fi"),
        line_kn_m=_actions(values, LINE_KEYS),
        area_kn_m2=_actions(values, AREA_KEYS),
        category=values.get("load_category"),
        span_m=values.get("span_m"),
        tributary_width_m=values.get("tributary_width_m"),
        origin=leader.origin if leader else Origin.ASSUMED,
    )


def lost_force_warnings(entries: Sequence[Entry]) -> list[str]:
    """Forces are replaced as a whole, which must not drop an axial force unnoticed."""
    leader = _leading_entry(entries)
    if leader is None:
        return []
    kept = {key for forces in _combinations(leader, entries) for key in forces}
    return [
        f"{entry.places[key]}: {FIELD_BY_KEY[key].label} is taken as zero where an input of higher "
        "precedence gives other forces. Repeat it there if it acts with them."
        for keys in (_FIRE, _COLD)
        if kept.intersection(keys)
        for entry in entries
        for key in keys
        if entry.values.get(key) and key not in kept
    ]


def _combinations(leader: Entry, entries: Sequence[Entry]) -> list[Mapping[str, InputValue]]:
    """A rule holds one combination, so rules that name different ones add up."""
    if leader.origin is not Origin.SETTINGS or COMBINATION not in leader.values:
        return list(leader.combinations)
    named = {
        forces[COMBINATION]: forces
        for entry in reversed(entries)
        for forces in entry.combinations
        if COMBINATION in forces
    }
    return list(named.values())


def _forces(combinations: Sequence[Mapping[str, Any]], keys: Sequence[str]) -> tuple[Forces, ...]:
    moment, weak, axial, shear = keys
    return tuple(
        Forces(
            row.get(moment, 0.0),
            row.get(weak, 0.0),
            row.get(axial, 0.0),
            row.get(shear, 0.0),
            row.get(COMBINATION, ""),
        )
        for row in combinations
        if not row.keys().isdisjoint(keys)
    )


def _actions(values: Mapping[str, Any], keys: Sequence[str]) -> Actions | None:
    if values.keys().isdisjoint(keys):
        return None
    return Actions(*(values.get(key) for key in keys))


def strongest_first(entries: Iterable[Entry]) -> tuple[Entry, ...]:
    """Among equals the order is kept, so that a part's own entry beats its assembly's."""
    return tuple(sorted(dict.fromkeys(entries), key=lambda entry: entry.rank, reverse=True))


def merge(ranked: Sequence[Entry], scope: Scope) -> Given:
    leader = _leading_entry(ranked)
    superseded = _superseded_keys(leader) if leader else frozenset()
    givers: dict[str, Entry] = {}
    for entry in ranked:
        for key in entry.keys(scope):
            if entry is leader or key not in superseded:
                givers.setdefault(key, entry)
    if not givers:
        return NOTHING_GIVEN
    values = {key: entry.values[key] for key, entry in givers.items()}
    return Given(
        values=values,
        origins={key: entry.origin for key, entry in givers.items()},
        places={key: entry.places[key] for key, entry in givers.items()},
        loading=_build_loading(ranked, values) if scope is Scope.ELEMENT else Loading(),
        by_wildcard=frozenset(key for key, entry in givers.items() if entry.is_wildcard),
    )


def contradiction(key: str, value: InputValue, other: InputValue, other_place: str) -> str:
    """A sentence if two values of equal precedence differ by more than their spelling."""
    if value == other or fold(str(value)).replace(" ", "") == fold(str(other)).replace(" ", ""):
        return ""
    return (
        f"{FIELD_BY_KEY[key].label} {quoted(as_text(value))} contradicts "
        f"{quoted(as_text(other))} in {other_place}."
    )


def withheld_from(part: Element, vocabulary: Vocabulary) -> frozenset[str]:
    """A truss's area load is not its chord's, and its timber class is not its steel tie's."""
    withheld = set(_OF_THE_WHOLE_ONLY)
    if part.category not in PANELS:
        withheld.update(AREA_KEYS)
    has_own_material = bool(part.materials) and not part.inherits_materials
    if has_own_material or part.category is Category.FASTENER:
        withheld.add("material")
        if not any(vocabulary.identify(each).material in WOOD for each in part.materials):
            withheld.add("strength_class")
    return frozenset(withheld)


def stranded_warnings(whole: Element) -> list[str]:
    """For the values of an assembly that reach none of its parts: it is not checked itself."""
    if whole.category is not Category.ASSEMBLY or not whole.parts:
        return []
    has_panel = any(part.category in PANELS for part in whole.parts)
    stranded = _OF_THE_WHOLE_ONLY.union(() if has_panel else AREA_KEYS)
    return [
        f"{place}: {FIELD_BY_KEY[key].label} was NOT USED for an assembly. Give it for its parts."
        for key, place in whole.given.places.items()
        if key in stranded and all(part.given.places.get(key) != place for part in whole.parts)
    ]
