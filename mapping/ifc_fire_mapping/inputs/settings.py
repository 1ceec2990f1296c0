"""The settings file: what holds for a whole project, and its ``[[rule]]`` entries."""

import re
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from enum import StrEnum
from os import PathLike
from pathlib import Path
from typing import Any

from ifc_fire_calc.methods import all_methods
from ifc_fire_calc.records.common import Fire, Origin, Rating
from ifc_fire_calc.records.errors import InputError, suggestion
from ifc_fire_calc.records.input_fields import FIELD_BY_KEY
from ifc_fire_calc.records.inputs import InputField, InputValue
from ifc_fire_calc.records.languages import ENGLISH, read_language
from ifc_fire_calc.records.layers import Material
from ifc_fire_calc.records.regulation import Regulation
from ifc_fire_calc.standards.basis import Basis, default_tables
from ifc_fire_calc.standards.regulations import built_in_regulations, choose_regulation
from ifc_fire_mapping.inputs.answers import TypedAnswer, answers_in
from ifc_fire_mapping.inputs.entries import Entry, Target, combination_of
from ifc_fire_mapping.inputs.faults import Faults
from ifc_fire_mapping.inputs.fields import Wording, as_text, check_version, one_of, parse_value
from ifc_fire_mapping.inputs.force_settings import ForceSettings, read_force_settings
from ifc_fire_mapping.inputs.regulations import own_regulations
from ifc_fire_mapping.inputs.tables import TableCheck
from ifc_fire_mapping.inputs.text import decode, fold, read_bytes, tidy
from ifc_fire_mapping.text import Vocabulary, matches_name, quoted, read_rating
from ifc_fire_mapping.text.code_pages import read_encoding

SELECTORS = tuple(selector.name for selector in fields(Target))
RULE_FIELDS = {
    f"set_{key}" if key in SELECTORS else key: field for key, field in FIELD_BY_KEY.items()
}
"""``material`` selects, so the input field of that name is ``set_material`` in a rule."""
_MATERIAL_HINT = " In a rule, 'material' selects and 'set_material' sets."

SETTINGS_FORMAT_VERSION = 1
_TOP_KEYS = (
    "format_version",
    "rating",
    "method",
    "allowed_methods",
    "fire",
    "loads",
    "regulation",
    "ground_storey",
    "language",
    "encoding",
)
_OWN_SECTIONS = ("regulations", "materials", "words", "answers", "forces", "rule")


class Loads(StrEnum):
    """Which loads are taken down through the building."""

    GIVEN = "given"
    TYPICAL = "typical"
    """Those given, and typical ones wherever none is."""


def read_loads(name: str, raw: object) -> Loads:
    return Loads(one_of(name, str(raw), list(Loads)))


@dataclass(frozen=True, slots=True)
class Rule:
    selectors: Mapping[str, tuple[str, ...]]
    """All must match, each by any of its patterns."""
    entry: Entry


def _read_rules(
    tables: object, file_name: str, wording: Wording, faults: Faults
) -> tuple[Rule, ...]:
    if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
        faults.add(file_name, "Start each rule with [[rule]], in double brackets.")
        return ()
    return tuple(
        _read_rule(table, number, f"{file_name}, rule {number}", wording, faults)
        for number, table in enumerate(tables, start=1)
    )


def _read_rule(
    table: Mapping[str, Any], number: int, place: str, wording: Wording, faults: Faults
) -> Rule:
    selectors: dict[str, tuple[str, ...]] = {}
    values: dict[str, InputValue] = {}
    places: dict[str, str] = {}
    for key, raw in table.items():
        with faults.at(f"{place}, {key}"):
            if key in SELECTORS:
                selectors[key] = _patterns(raw)
            elif field := RULE_FIELDS.get(key):
                values[field.key] = wording.checked(field.key, _value(field, raw))
                places[field.key] = f"{place}, {key}"
            else:
                raise InputError(f"Unknown key.{suggestion(key, [*SELECTORS, *RULE_FIELDS])}")
    hint = _MATERIAL_HINT if "material" in selectors else ""
    if table.keys() <= set(SELECTORS):
        faults.add(place, f"The rule sets nothing.{hint}")
    words = [f"the {key} {' or '.join(map(quoted, texts))}" for key, texts in selectors.items()]
    entry = Entry(
        origin=Origin.SETTINGS,
        order=number,
        place=place,
        address=f"{' and '.join(words)}.{hint}" if words else "",
        values=values,
        places=places,
        combinations=combination_of(values),
        name=selectors.get("name", ("",))[0],
        is_wildcard="spaces" not in values and not _names_in_full(selectors),
    )
    return Rule(selectors, entry)


def _names_in_full(selectors: Mapping[str, tuple[str, ...]]) -> bool:
    named = ("".join(selectors.get(key, "*")) for key in ("global_id", "name", "type"))
    return any({"*", "?"}.isdisjoint(patterns) for patterns in named)


def _patterns(raw: object) -> tuple[str, ...]:
    items = raw if isinstance(raw, list) else [raw]
    if not items or not all(type(item) in (str, int) for item in items):
        raise InputError(f"It must be a name in quotes, or a list of them; not {quoted(raw)}.")
    return tuple(map(str, items))


def _value(field: InputField, raw: object) -> InputValue:
    if isinstance(raw, list) and all(type(item) in (str, int, float) for item in raw):
        raw = "; ".join(map(as_text, raw))
    if isinstance(raw, str) and not tidy(raw):
        raise InputError("The value is empty.")
    return parse_value(field, raw)


class RuleIndex:
    """Finds the rules for a target without trying each rule on each element."""

    def __init__(self, rules: Sequence[Rule]) -> None:
        self._rules = rules
        self._unconditional = [rule.entry for rule in rules if not rule.selectors]
        self._literals: dict[str, dict[str, set[int]]] = {}
        self._globs: dict[str, list[tuple[str, int]]] = {}
        self._found: dict[tuple[str, tuple[str, ...]], frozenset[int]] = {}
        for number, rule in enumerate(rules):
            for selector, patterns in rule.selectors.items():
                for pattern in patterns:
                    self._add(selector, _comparable(selector, pattern), number)

    def prefer_literals(self, targets: Sequence[Target]) -> None:
        """A pattern that is some target's very name, such as ``80*160``, selects only that name."""
        for selector, globs in self._globs.items():
            texts = {text for target in targets for text in getattr(target, selector)}
            present = {_comparable(selector, text) for text in texts}
            globs[:] = [glob for glob in globs if glob[0] not in present]

    def entries_for(self, target: Target) -> list[Entry]:
        hits: dict[int, int] = {}
        for selector in self._literals:
            for number in self._matching(selector, getattr(target, selector)):
                hits[number] = hits.get(number, 0) + 1
        matched = (self._rules[n] for n in sorted(hits) if hits[n] == len(self._rules[n].selectors))
        return [*self._unconditional, *(rule.entry for rule in matched)]

    def _add(self, selector: str, pattern: str, number: int) -> None:
        self._literals.setdefault(selector, {}).setdefault(pattern, set()).add(number)
        if selector != "global_id" and ("*" in pattern or "?" in pattern):
            self._globs.setdefault(selector, []).append((pattern, number))

    def _matching(self, selector: str, texts: tuple[str, ...]) -> frozenset[int]:
        if (selector, texts) not in self._found:
            numbers: set[int] = set()
            for text in (_comparable(selector, text) for text in texts):
                numbers.update(self._literals[selector].get(text, ()))
                globs = self._globs.get(selector, ())
                numbers.update(number for glob, number in globs if matches_name(glob, text))
            self._found[selector, texts] = frozenset(numbers)
        return self._found[selector, texts]


def _comparable(selector: str, text: str) -> str:
    return tidy(text) if selector == "global_id" else fold(text)


@dataclass(frozen=True, kw_only=True, eq=False)
class Settings:
    file_name: str = ""
    rating: Rating | None = None
    """For elements that have none."""
    method: str | None = None
    allowed_methods: tuple[str, ...] | None = None
    """None allows all."""
    fire: Fire | None = None
    loads: Loads | None = None
    regulation: Regulation | None = None
    regulations: Mapping[str, Regulation] = field(default_factory=built_in_regulations)
    """With the user's own."""
    ground_storey: str | None = None
    language: str = ENGLISH
    encoding: str | None = None
    """Of the models and text files that are not UTF-8. None has it guessed."""
    forces: ForceSettings = field(default_factory=ForceSettings)
    materials: Mapping[str, str] = field(default_factory=dict)
    """A material or strength class, by the model's material name or a glob."""
    words: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """Further words that name a material, by material."""
    rules: tuple[Rule, ...] = ()
    answers: tuple[TypedAnswer, ...] = ()
    stored_answers: tuple[TypedAnswer, ...] = ()
    """Those that the model in hand holds."""
    basis: Basis = field(default_factory=Basis)
    vocabulary: Vocabulary = field(default_factory=Vocabulary)
    """The built-in words with ``materials``, ``words`` and the user's strength classes."""
    warnings: tuple[str, ...] = ()


def load_settings(path: str | PathLike[str] | None, encoding: str | None = None) -> Settings:
    """Reads a TOML settings file. All its faults are raised together.

    ``encoding`` wins over the one that it names.
    """
    if path is None:
        return Settings(encoding=encoding)
    name = Path(path).name
    document, encoding, warnings = _read_document(Path(path), encoding)
    version = document.get("format_version", SETTINGS_FORMAT_VERSION)
    check_version(version, SETTINGS_FORMAT_VERSION, name)
    faults = Faults()
    tables, defaults = TableCheck(name, faults), default_tables()
    options: dict[str, Any] = {}
    for key, raw in document.items():
        with faults.at(f"{name}, {key}"):
            if key in defaults:
                tables.check(key, raw, [defaults[key]])
            elif key == "answers":
                options[key] = answers_in(_section(key, raw), name)
            elif key == "forces":
                options[key] = read_force_settings(raw, Path(path), faults)
            elif key == "regulations":
                own = own_regulations(_section(key, raw), name, tables, faults)
                options[key] = {**built_in_regulations(), **own}
            elif key not in ("format_version", "rule", "regulation", "encoding"):
                options[key] = _option(key, raw)
    # Words and rules are read against the tables, so a fault in those ends the reading here.
    faults.raise_any()
    basis = Basis(_without_empty_tables({k: v for k, v in document.items() if k in defaults}))
    tables.check_row_names(basis)
    try:
        vocabulary = Vocabulary(options.get("materials"), options.get("words"), basis)
    except InputError as error:
        raise InputError(f"{name}, {error}") from error
    if "regulation" in document:
        with faults.at(f"{name}, regulation"):
            known = options.get("regulations", built_in_regulations())
            options["regulation"] = choose_regulation(
                _name("de-gk4", document["regulation"]), known
            )
    rules = _read_rules(document.get("rule", []), name, Wording(vocabulary, basis), faults)
    faults.raise_any()
    return Settings(
        file_name=name,
        encoding=encoding,
        rules=rules,
        basis=basis,
        vocabulary=vocabulary,
        warnings=(*warnings, *tables.warnings),
        **options,
    )


def _read_document(
    path: Path, encoding: str | None
) -> tuple[dict[str, Any], str | None, list[str]]:
    """With the encoding that holds, which the file may name for itself too, and the warnings."""
    data = read_bytes(path)
    text, warnings = decode(data, path.name, encoding)
    document = _parse(text, path.name)
    if "encoding" in document:
        named = read_encoding(f"{path.name}, encoding: It", document["encoding"])
        encoding = encoding or named
        text, warnings = decode(data, path.name, encoding)
        document = _parse(text, path.name)
    if not _without_empty_tables(document):
        warnings.append(f"{path.name} holds no settings, so the defaults were used.")
    return document, encoding, warnings


def _without_empty_tables(table: Mapping[str, Any]) -> dict[str, Any]:
    """A bare section header overrides nothing, and must not vouch for unverified values."""
    inner = {k: _without_empty_tables(v) if isinstance(v, dict) else v for k, v in table.items()}
    return {key: value for key, value in inner.items() if value != {}}


def _parse(text: str, file_name: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text.replace("\xa0", " "))
    except (ValueError, RecursionError) as error:
        located = re.search(r"at line (\d+)", str(error))
        line = (text.split("\n")[int(located[1]) - 1] if located else text.split("\n")[-1]).strip()
        hint = 'Put names and text in plain quotes, as in rating = "R60".'
        if re.search(r"= *-?\d+,\d", line):
            hint = "Write numbers with a decimal point."
        elif re.search(r"=.*, *\w+ *=|\]\] *\w", line):
            hint = "Put [[rule]] and each key = value on a line of its own, without commas."
        elif re.search("twice|overwrite|duplicate", str(error), re.IGNORECASE):
            hint = "Each key and each [section] may stand only once."
        shown = f" The line reads {quoted(line)}." if line else ""
        raise InputError(f"{file_name} is not valid TOML: {error}.{shown} {hint}") from error


def _option(key: str, raw: object) -> object:
    match key:
        case "rating":
            return read_rating(as_text(raw))
        case "method":
            return one_of("It", str(raw), sorted(all_methods()))
        case "allowed_methods":
            if not isinstance(raw, list) or not raw:
                raise InputError('It must be a list of methods, such as ["reduced-section"].')
            return tuple(one_of("Each", str(name), sorted(all_methods())) for name in raw)
        case "fire":
            return Fire(one_of("It", str(raw), list(Fire)))
        case "loads":
            return read_loads("It", raw)
        case "language":
            return read_language("It", raw)
        case "ground_storey":
            return _name("Level 1", raw)
        case "materials":
            return _materials(_section(key, raw))
        case "words":
            return _words(_section(key, raw))
    raise InputError(f"Unknown key.{_where_it_belongs(key)}")


def _name(example: str, raw: object) -> str:
    if type(raw) not in (str, int):
        raise InputError(f'It must be one name in quotes, such as "{example}".')
    return str(raw)


def _where_it_belongs(key: str) -> str:
    for section, table in default_tables().items():
        if key in table:
            return f" It belongs under [{section}]."
    nearest = suggestion(key, [*_TOP_KEYS, *_OWN_SECTIONS, *default_tables()])
    return nearest + (" As an input field, it belongs in a [[rule]]." if key in RULE_FIELDS else "")


def _section(key: str, raw: object) -> dict[str, Any]:
    if not isinstance(raw, dict):
        raise InputError(f"It must be a section that starts with [{key}].")
    return raw


def _materials(section: Mapping[str, Any]) -> dict[str, str]:
    for name, meaning in section.items():
        if name in _TOP_KEYS and meaning not in list(Material):
            raise InputError(f"Move '{name}' above the first [section].")
        if not isinstance(meaning, str):
            raise InputError(
                f'{quoted(name)} needs its name and its material in quotes: "BSH 1.2" = "glulam".'
            )
    return dict(section)


def _words(section: Mapping[str, Any]) -> dict[str, tuple[str, ...]]:
    found = {}
    for material, raw in section.items():
        words = raw if isinstance(raw, list) else [raw]
        if not all(isinstance(word, str) and fold(word) for word in words):
            raise InputError(f'{quoted(material)} needs a list of words, such as ["limtre"].')
        found[material] = tuple(words)
    return found
