"""Finds the input field that a header stands for, and turns what was typed into its value."""

import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from ifc_fire_calc.methods import joint_methods
from ifc_fire_calc.records.errors import InputError, suggestion
from ifc_fire_calc.records.input_fields import INPUT_FIELDS
from ifc_fire_calc.records.inputs import InputField, InputValue, ValueKind
from ifc_fire_calc.records.languages import spellings, value_in_english
from ifc_fire_calc.standards.basis import Basis
from ifc_fire_calc.standards.en1995_1_2_2004.tables import DESIGN
from ifc_fire_mapping.inputs.text import fold, letters, tidy
from ifc_fire_mapping.text import Vocabulary, as_flag, parse_layers, quoted, read_rating
from ifc_fire_mapping.text.quantities import Quantity, conversion_factor

_BRACKETED_UNIT = re.compile(r"(.+?) ?[\[({] ?(.*?) ?[\])}]")
_WORD_GAP = re.compile(r"[ ,_/]+(?:in )?")
_FORCE_LABEL = re.compile(r"(.*(?:[Mm]oment|Axial|Shear)) (fire|cold)")
_OTHER_NAMES = {
    "required_rating": ("Rating", "Fire rating", "Required fire rating"),
    "strength_class": ("Grade", "Timber grade"),
}
_BY_EXACT_NAME = {fold(name): field for field in INPUT_FIELDS for name in (field.header, field.key)}

_TICK = "x"
_EXTENSIBLE_CHOICES = ("load_category",)
"""The settings can add to these, so they are checked later."""


class Heading(NamedTuple):
    field: InputField
    unit: str = ""
    """As written. Empty for the field's own."""


def find_heading(text: str) -> Heading | None:
    text = tidy(text)
    if field := _BY_EXACT_NAME.get(fold(text)):
        return Heading(field)
    if bracketed := _BRACKETED_UNIT.fullmatch(text):
        field = _by_letters().get(letters(bracketed[1]))
        return Heading(field, bracketed[2]) if field else None
    if field := _by_letters().get(letters(text)):
        return Heading(field)
    for gap in reversed(list(_WORD_GAP.finditer(text))):
        field = _by_letters().get(letters(text[: gap.start()]))
        if field and _fits(heading := Heading(field, text[gap.end() :])):
            return heading
    return None


def check_unit(heading: Heading) -> None:
    field, unit = heading
    if not unit:
        return
    if field.kind is ValueKind.NUMBER:
        conversion_factor(unit, field.unit)
    elif fold(unit) not in ("-", "yes/no", "ja/nein", _unit_of_text(field)):
        raise InputError(f"{field.label} takes no unit such as {quoted(unit)}. {field.help}")


def _unit_of_text(field: InputField) -> str:
    """That of the bare numbers in a text: a rating's minutes, or a lay-up's millimetres."""
    return "min" if field.key == "required_rating" else "mm" if " mm" in field.help else "-"


def _fits(heading: Heading) -> bool:
    try:
        check_unit(heading)
    except InputError:
        return False
    return True


@cache
def _by_letters() -> dict[str, InputField]:
    return {letters(name): field for field in INPUT_FIELDS for name in _names(field)}


def _names(field: InputField) -> list[str]:
    names = [*spellings(field.label), field.key, *_OTHER_NAMES.get(field.key, ())]
    if force := _FORCE_LABEL.fullmatch(field.label):
        what, when = force.groups()
        for words in (what, what.replace("Axial", "Axial force").replace("Shear", "Shear force")):
            for name in (f"{words} {when}", f"{when} {words}"):
                names += [name, name + field.unit]
    return names


def is_blank(raw: object) -> bool:
    return raw is None or (isinstance(raw, str) and tidy(raw) in ("", "-", "–", "—"))


def as_text(raw: object) -> str:
    """A spreadsheet keeps the name 101 as the number 101.0."""
    return f"{raw:.15g}" if isinstance(raw, float) else str(raw)


def as_typed(value: InputValue) -> str:
    """As a user would write it into a cell."""
    return ("yes" if value else "no") if isinstance(value, bool) else as_text(value)


def parse_value(
    field: InputField, raw: object, *, unit: str = "", decimal_mark: str | None = None
) -> InputValue:
    """``unit`` is that of a bare number, if not the field's own. One typed beside it wins."""
    if not isinstance(raw, str | int | float):
        raise InputError(f"{field.label} takes a single value, not {quoted(raw)}.")
    if field.kind is ValueKind.NUMBER:
        quantity = Quantity(field.label, field.unit, field.minimum, field.maximum)
        return quantity.read(tidy(raw) if isinstance(raw, str) else raw, unit, decimal_mark)
    if field.kind is ValueKind.YES_NO:
        return _flag(field, as_text(raw))
    if isinstance(raw, bool):
        raise InputError(f"{field.label} takes text, not yes or no. {field.help}")
    if field.kind is ValueKind.CHOICE and field.key not in _EXTENSIBLE_CHOICES:
        return one_of(field.label, as_text(raw), field.choices)
    return "; ".join(filter(None, (tidy(line).rstrip(";") for line in as_text(raw).split("\n"))))


def one_of(label: str, text: str, choices: Sequence[str]) -> str:
    """The choice that the text spells, whatever its language, case, hyphens and spaces."""
    for spelt in (text, value_in_english(tidy(text))):
        for choice in choices:
            if fold(choice) == fold(spelt):
                return choice
    for choice in choices:
        if letters(choice) == letters(text) and letters(text).isalpha():
            return choice
    raise InputError(
        f"{label} must be one of {', '.join(choices)}; not {quoted(text)}."
        + suggestion(text, choices)
    )


def _flag(field: InputField, text: str) -> bool:
    flag = fold(text) == _TICK or as_flag(text)
    if flag is None:
        raise InputError(f"{field.label} must be yes or no, not {quoted(text)}.")
    return flag


def check_version(raw: object, newest: int, what: str) -> None:
    """Refuses what a later release wrote, whose values may mean something else."""
    text = tidy(as_text(raw))
    if not text.isdecimal() or int(text) < 1:
        raise InputError(f"{what}: the format version must be a whole number, not {quoted(raw)}.")
    if int(text) > newest:
        raise InputError(
            f"{what} is in format {text}, but this ifc-fire reads formats up to {newest}. "
            "Upgrade ifc-fire."
        )


class Wording:
    """What a word can mean depends on the settings, which may add materials and classes."""

    def __init__(self, vocabulary: Vocabulary, basis: Basis) -> None:
        self._vocabulary, self._basis = vocabulary, basis
        self._checked: dict[tuple[str, str], str] = {}

    def checked(self, key: str, value: InputValue) -> InputValue:
        """The value, or the name of the table row that it stands for."""
        if not isinstance(value, str):
            return value
        if (key, value) not in self._checked:
            self._checked[key, value] = self._check(key, value)
        return self._checked[key, value]

    def _check(self, key: str, text: str) -> str:
        match key:
            case "required_rating":
                read_rating(text)
            case "material":
                self._vocabulary.given(text, "Material")
            case "lining" | "build_up":
                parse_layers(text, self._vocabulary)
            case "strength_class":
                return self._vocabulary.classes.read(text)
            case "load_category":
                return one_of("Load category", text, list(self._basis[DESIGN].psi))
            case "joint_method":
                return one_of("Joint method", text, list(joint_methods()))
        return text
