"""Finds the user's values for each element, compartment and joint."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from ifc_fire_calc.records.common import Origin
from ifc_fire_calc.records.input_fields import FIELD_BY_KEY
from ifc_fire_calc.records.inputs import InputRow, Scope
from ifc_fire_calc.records.questions import Answer
from ifc_fire_mapping.ifc.element import Category, Element, Given
from ifc_fire_mapping.ifc.model import Model
from ifc_fire_mapping.ifc.properties import stated_values
from ifc_fire_mapping.inputs.answers import checked_answers
from ifc_fire_mapping.inputs.entries import (
    Answered,
    Entry,
    Target,
    answer_entry,
    contradiction,
    lost_force_warnings,
    merge,
    stranded_warnings,
    strongest_first,
    targets_of,
    withheld_from,
)
from ifc_fire_mapping.inputs.faults import Faults, shortened
from ifc_fire_mapping.inputs.fields import Wording
from ifc_fire_mapping.inputs.property_sets import PropertySets
from ifc_fire_mapping.inputs.settings import RuleIndex, Settings
from ifc_fire_mapping.inputs.sheet import RowIndex, Sheet
from ifc_fire_mapping.inputs.text import fold, tidy
from ifc_fire_mapping.text import matches_name, quoted

SPACES = "spaces"

_ROOMS = (Category.SPACE, Category.ZONE)
_MOST_UNUSED = 500
"""Each is named with its cell, unless the whole sheet seems to be another model's."""
_STAYS_WITH_ITS_SPACE = frozenset({"occupancy", "burns_alone"})
_STAYS_WITH_A_STORE = _STAYS_WITH_ITS_SPACE | {"fire_load_mj_m2"}


@dataclass(frozen=True, slots=True)
class ListedSpaces:
    name: str
    spaces: tuple[Element, ...]


def _group_spaces(
    entries: Iterable[Entry], spaces: Sequence[Element]
) -> tuple[dict[Entry, ListedSpaces], list[str]]:
    """The group of each entry that lists spaces, and a warning for each space not found."""
    listing = sorted((e for e in entries if SPACES in e.values), key=lambda e: e.rank, reverse=True)
    by_global_id: dict[str, list[Element]] = {}
    by_name: dict[str, list[Element]] = {}
    for space in spaces if listing else ():
        by_global_id.setdefault(space.global_id, []).append(space)
        for name in {space.name, space.long_name, f"{space.name} {space.long_name}"}:
            by_name.setdefault(fold(name), []).append(space)
    faults, warnings = Faults(), []
    owners: dict[Element, Entry] = {}
    groups = {}
    for entry in listing:
        place, members = entry.places[SPACES], {}
        for word in filter(None, map(tidy, str(entry.values[SPACES]).split(";"))):
            found = by_global_id.get(word) or by_name.get(fold(word), [])
            if not found:
                warnings.append(
                    f"{place}: No space has the name or GlobalId {quoted(word)}, so it is not "
                    "part of this compartment. Spaces are parted by semicolons."
                )
            for space in found:
                owner = owners.setdefault(space, entry)
                if owner is entry:
                    members[space.index] = space
                elif owner.origin is entry.origin is not Origin.SETTINGS:
                    faults.add(place, f"{quoted(word)} is also listed in {owner.places[SPACES]}.")
        if members:
            ordered = tuple(members[index] for index in sorted(members))
            groups[entry] = ListedSpaces(
                entry.name or ordered[0].long_name or ordered[0].name, ordered
            )
    faults.raise_any()
    return groups, warnings


def answers_of(settings: Settings, sheet: Sheet | None) -> tuple[tuple[Answer, ...], list[str]]:
    """The workbook's win over the model's, and those over the settings', with a warning."""
    sources = settings.answers, settings.stored_answers, sheet.answers if sheet else ()
    return checked_answers(
        sources,
        Wording(settings.vocabulary, settings.basis),
        settings.vocabulary,
        settings.regulations,
    )


class Inputs:
    """All inputs for one model. Call ``apply`` first and ``warnings`` last."""

    def __init__(self, settings: Settings | None = None, sheet: Sheet | None = None) -> None:
        self.settings, self._sheet = settings or Settings(), sheet or Sheet()
        self._faults = Faults()
        wording = Wording(self.settings.vocabulary, self.settings.basis)
        self._rule_index = RuleIndex(self.settings.rules)
        self._row_index = RowIndex(self._sheet.rows, wording, self._faults)
        self._property_sets = PropertySets(wording, self._faults)
        self._own: dict[Element, list[Entry]] = {}
        self._of_zone: dict[str, list[Entry]] = {}
        self._reductions: dict[tuple[Entry, frozenset[str]], Entry] = {}
        self._givens: dict[tuple[Scope, tuple[Entry, ...]], Given] = {}
        self._listed_by: dict[Element, Entry] = {}
        self._reached: dict[Entry, set[Scope]] = {}
        self._faults.raise_any()
        self.answers, self._warnings = answers_of(self.settings, self._sheet)

    @property
    def rows(self) -> tuple[InputRow, ...]:
        """The sheet's rows, matched or not, for the next workbook to show again."""
        return tuple(row.content for row in self._sheet.rows)

    def apply(self, model: Model, answered: Mapping[Element, Answered] | None = None) -> None:
        """Sets ``given`` on every element. A space or zone gets the compartment fields."""
        elements = [e for e in model.elements if e.category is not Category.OPENING]
        targets = targets_of(elements, self.settings.vocabulary)
        self._rule_index.prefer_literals(list(targets.values()))
        for element, target in targets.items():
            self._own[element] = self._addressing(target) + self._property_sets.entries_for(element)
        for element, values in (answered or {}).items():
            self._own.setdefault(element, []).append(answer_entry(values, element.index))
        for source in model.sources:
            self._property_sets.note_misplaced(source.file)
            for group in source.file.by_type("IfcZone"):
                self._of_zone[group.GlobalId] = self._property_sets.entries_on(group)
        self._faults.raise_any()
        for element, own in self._own.items():
            if element.category in _ROOMS:
                element.given = self._given(own, Scope.COMPARTMENT)
            else:
                element.given = self._given(own + self._handed_down(element), Scope.ELEMENT)
        self._warnings += [text for element in self._own for text in stranded_warnings(element)]
        self._warnings += _unused_material_warnings(self.settings, model.elements)

    def space_groups(self, spaces: Sequence[Element]) -> list[ListedSpaces]:
        """The compartments that are defined by a list of spaces. No space is in two."""
        groups, warnings = _group_spaces(self._entries(), spaces)
        self._warnings += warnings
        self._listed_by = {space: e for e, group in groups.items() for space in group.spaces}
        return sorted(groups.values(), key=lambda group: group.spaces[0].index)

    def for_compartment(
        self,
        key: str,
        name: str,
        elements: Iterable[Element] = (),
        stores: Collection[Element] = (),
    ) -> Given:
        """``elements`` are its spaces and its zone. Their values hold for the whole of it.

        An answer on the fire load of one of its ``stores`` does not.
        """
        elements = list(elements)
        spaces = [element for element in elements if element.category is not Category.ZONE]
        storeys = tuple(dict.fromkeys(element.storey for element in elements))
        direct = self._addressing(Target(global_id=(key,), name=(name,), storey=storeys))
        direct += self._of_zone.get(key, [])
        for zone in (element for element in elements if element.category is Category.ZONE):
            direct += self._own.get(zone, [])
        # An entry that lists spaces describes the compartment of those spaces, and no other.
        entries = [self._listed_by[space] for space in spaces if space in self._listed_by]
        entries += [
            e for e in direct + self._lifted(spaces, direct, stores) if SPACES not in e.values
        ]
        self._check_agreement(entries, name)
        return self._given(entries, Scope.COMPARTMENT)

    def for_joint(self, key: str, joint_type: str, storey: str = "") -> Given:
        target = Target(global_id=(key,), type=(joint_type,), storey=(storey,))
        return self._given(self._addressing(target), Scope.JOINT)

    def warnings(self) -> tuple[str, ...]:
        """First of all, the inputs that reached nothing."""
        unused = (_unused_entry_warning(e, self._reached.get(e, ())) for e in self._entries())
        return (
            *shortened([text for text in unused if text], _MOST_UNUSED),
            *self._sheet.warnings,
            *self.settings.warnings,
            *self._property_sets.warnings,
            *shortened(list(dict.fromkeys(self._warnings))),
        )

    def _entries(self) -> list[Entry]:
        rules = (rule.entry for rule in self.settings.rules)
        return [*self._row_index.entries, *rules, *self._property_sets.entries]

    def _addressing(self, target: Target) -> list[Entry]:
        return self._row_index.entries_for(target) + self._rule_index.entries_for(target)

    def _handed_down(self, part: Element) -> list[Entry]:
        entries = [
            entry
            for whole in part.wholes()
            if whole.category not in _ROOMS
            for entry in self._own.get(whole, [])
            if entry not in self._own[part] and entry.origin is not Origin.ANSWER
        ]
        if not entries:
            return []
        withheld = withheld_from(part, self.settings.vocabulary)
        return [self._without(entry, withheld) for entry in entries]

    def _lifted(
        self, spaces: Sequence[Element], direct: Sequence[Entry], stores: Collection[Element]
    ) -> list[Entry]:
        """What was given for its spaces, but for what each room has of its own, such as its use."""
        by_space = [self._own.get(space, []) for space in spaces]
        answers = {x for store in stores for x in self._own[store] if x.origin is Origin.ANSWER}
        lifted = []
        for entry in dict.fromkeys(entry for entries in by_space for entry in entries):
            if entry in direct or SPACES in entry.values:
                continue
            kept = _STAYS_WITH_A_STORE if entry in answers else _STAYS_WITH_ITS_SPACE
            lifted.append(self._without(entry, kept))
            if entry.origin is not Origin.ANSWER and not all(entry in x for x in by_space):
                self._warnings += [
                    f"{entry.places[key]}: {FIELD_BY_KEY[key].label} is given for a space, and is "
                    "taken for the whole compartment that the space is part of."
                    for key in lifted[-1].keys(Scope.COMPARTMENT)
                ]
        return lifted

    def _without(self, entry: Entry, keys: frozenset[str]) -> Entry:
        if (entry, keys) not in self._reductions:
            values = {key: value for key, value in entry.values.items() if key not in keys}
            self._reductions[entry, keys] = replace(entry, values=values, combinations=())
        return self._reductions[entry, keys]

    def _check_agreement(self, entries: Sequence[Entry], name: str) -> None:
        strongest: dict[str, Entry] = {}
        for entry in strongest_first(entries):
            for key in entry.keys(Scope.COMPARTMENT):
                rival = strongest.setdefault(key, entry)
                text = contradiction(key, entry.values[key], rival.values[key], rival.places[key])
                if text and rival.rank == entry.rank:
                    self._faults.add(entry.places[key], f"{text} Both lie in {quoted(name)}.")
        self._faults.raise_any()

    def _given(self, entries: Iterable[Entry], scope: Scope) -> Given:
        ranked = strongest_first(entries)
        if (scope, ranked) not in self._givens:
            for entry in ranked:
                self._reached.setdefault(entry, set()).add(scope)
            if scope is Scope.ELEMENT and len(ranked) > 1:
                self._warnings += lost_force_warnings(ranked)
            self._givens[scope, ranked] = merge(ranked, scope)
        return self._givens[scope, ranked]


def _unused_entry_warning(entry: Entry, reached: Collection[Scope]) -> str:
    """Empty if all its values reached something of their kind."""
    if not reached and SPACES not in entry.values and entry.address:
        what = "row" if entry.origin is Origin.INPUT_SHEET else "rule"
        return f"{entry.place}: This {what} was NOT USED. Nothing in the model has {entry.address}"
    for key in entry.values:
        field = FIELD_BY_KEY[key]
        if field.scope not in reached and key != SPACES:
            return (
                f"{entry.places[key]}: {field.label} was NOT USED. It applies to "
                f"{field.scope}s, and none is addressed here."
            )
    return ""


def _unused_material_warnings(settings: Settings, elements: Sequence[Element]) -> list[str]:
    unmatched = list(settings.materials)
    for texts_of in (_material_texts, _other_texts):
        texts = {text for element in elements for text in texts_of(element)} if unmatched else set()
        unmatched = [x for x in unmatched if not any(matches_name(x, text) for text in texts)]
    return [
        f"{settings.file_name}, materials: The line {quoted(pattern)} matches no name in the model."
        for pattern in unmatched
    ]


def _material_texts(element: Element) -> Iterator[str]:
    for material in element.materials:
        yield from (material.name, material.grade, *material.notes)


def _other_texts(element: Element) -> Iterator[str]:
    yield from (element.name, element.type_name, element.object_type, element.description)
    yield from element.surface_names
    yield from map(str, stated_values(element, "material_property"))
