"""Writes a settings file to start from, in which every line is still a comment."""

import re
import textwrap
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ifc_fire_calc.methods import DEFAULT_METHODS, all_methods
from ifc_fire_calc.records.common import Fire, Origin, Rating
from ifc_fire_calc.records.languages import ENGLISH, LANGUAGES
from ifc_fire_calc.records.layers import WOOD, Material
from ifc_fire_calc.standards.basis import Basis, default_tables, table_files
from ifc_fire_calc.standards.en1991_1_2_2002.tables import FIRE_LOAD
from ifc_fire_mapping.compartments.occupancy import occupancy_of
from ifc_fire_mapping.compartments.properties import label
from ifc_fire_mapping.ifc.element import Category, Element
from ifc_fire_mapping.ifc.model import Model
from ifc_fire_mapping.inputs.settings import SETTINGS_FORMAT_VERSION, Loads, Settings
from ifc_fire_mapping.inputs.tables import CHOICES_SUFFIX
from ifc_fire_mapping.materials import identify_materials
from ifc_fire_mapping.requirements import stated_rating
from ifc_fire_mapping.text import Meaning, Vocabulary

_CHECKED = (Category.MEMBER, Category.WALL, Category.SLAB, Category.ROOF, Category.PLATE)
_WITH_MATERIAL = (*_CHECKED, Category.COVERING, Category.PART, Category.PROXY, Category.ASSEMBLY)
_FURTHER_INPUTS = {Material.CLT: "layup", Material.FRAMING: "framing and cavity_insulation"}

_Ratings = Counter[Rating | None]

_NATIONAL_TABLES = ("design", "charring", "fire_load", "opinions")
_SUBTABLE = re.compile(r"\[([\w.]+)\]")
_CHOICES = re.compile(rf"(\w+){CHOICES_SUFFIX} = \[(.*)\]")
_EXAMPLE_CLASS = "GL24h"

_WIDTH = 97


class OpenQuestion(NamedTuple):
    key: str
    text: str
    proposal: str
    elements: int


def settings_template(model: Model, questions: Sequence[OpenQuestion] = ()) -> str:
    """Lists how the model is understood without settings. As it stands, it changes no result."""
    defaults = Settings()
    identify_materials(model, defaults.vocabulary, defaults.basis)
    elements = [element for element in model.elements if not element.is_context]
    lines = [
        *_opening_lines(model.sources[0].name if model.sources else ""),
        *_answer_lines(questions),
        *_material_lines(elements, defaults.vocabulary),
        *_type_lines(elements),
        *_space_lines(model.elements, defaults.basis),
        *_table_lines(),
    ]
    return "\n".join(lines) + "\n"


def _opening_lines(model_name: str) -> list[str]:
    standard, natural = DEFAULT_METHODS[Fire.STANDARD], DEFAULT_METHODS[Fire.NATURAL]
    return [
        *_note(
            f"Settings for ifc-fire, made for {_string(model_name)}. Pass them with --settings."
        ),
        *_note("Lines with ## are notes. To use a line with one #, remove the # and edit it."),
        "",
        f"format_version = {SETTINGS_FORMAT_VERSION}",
        "",
        *_note("For elements that have no rating of their own."),
        _ready("rating", "R60"),
        *_note("A class from 'ifc-fire regulations', which rates each element by its role."),
        _ready("regulation", "de-gk4"),
        *_note(f"The fire: {' or '.join(Fire)}."),
        _ready("fire", Fire.STANDARD),
        *_note(f"The loads: {Loads.GIVEN} ones only, or {Loads.TYPICAL} ones where none is given."),
        _ready("loads", Loads.GIVEN),
        *_note(f"The language of the report, workbook and topics: {' or '.join(LANGUAGES)}."),
        _ready("language", ENGLISH),
        *_note(f"The default method is {standard}, and for a natural fire {natural}."),
        _ready("method", standard),
        *_note("Remove those that your country or client does not accept."),
        f"# allowed_methods = [{', '.join(map(_string, sorted(all_methods())))}]",
    ]


def _answer_lines(questions: Sequence[OpenQuestion]) -> list[str]:
    lines = _heading(
        "Questions",
        "What this model leaves open, the most decisive first, each with a proposal. An answer "
        "reaches only the elements for which that is open, and every other input wins over it.",
    )
    lines += ["[answers]"]
    for key, text, proposal, count in questions:
        lines += ["", *_note(text), _ready(_string(key), proposal, _elements(count))]
    return lines if questions else []


def _material_lines(elements: Sequence[Element], vocabulary: Vocabulary) -> list[str]:
    counts: Counter[str] = Counter()
    meanings: dict[str, Meaning] = {}
    for element in elements:
        if element.category in _WITH_MATERIAL:
            counts.update(element.material_names)
            for material in element.materials:
                meanings.setdefault(material.name, vocabulary.identify(material))
    names = sorted(counts, key=lambda name: (-counts[name], name))
    unknown = [name for name in names if meanings[name].material is Material.UNKNOWN]
    known = ", ".join(material for material in Material if material is not Material.UNKNOWN)
    lines = _heading(
        "Materials",
        "One line says what a name, or a pattern with * and ?, stands for: a strength class "
        f"such as C24 or GL28h, or one of {known}.",
    )
    lines += ["[materials]"]
    if unknown:
        lines += ["", *_note('NOT UNDERSTOOD. Put the right material in place of "solid".')]
        lines += [
            _ready(_string(name), Material.SOLID, _elements(counts[name])) for name in unknown
        ]
    if len(unknown) < len(names):
        lines += ["", *_note("Understood as follows.")]
    for name in sorted(names, key=lambda name: meanings[name].material not in WOOD):
        if (meaning := meanings[name]).material is not Material.UNKNOWN:
            remark = _elements(counts[name]) + ("; a guess" if meaning.is_guess else "")
            understood = f"{meaning.material} {meaning.strength_class or ''}".strip()
            lines.append(_ready(_string(name), understood, remark))
    words = _note("Further words that name a material wherever they occur.")
    return [*lines, "", *words, "[words]", '# glulam = ["hetzer"]']


class _TypeGroup(NamedTuple):
    """Elements that were understood alike, and that one rule can select."""

    type_name: str
    ifc_class: str
    material_name: str
    material: Material
    strength_class: str
    is_assumed: bool


def _type_lines(elements: Sequence[Element]) -> list[str]:
    ratings: dict[_TypeGroup, _Ratings] = {}
    for element in elements:
        if element.category in _CHECKED and (element.mesh or not element.parts):
            stated = stated_rating(element)
            ratings.setdefault(_kind(element), Counter())[stated[0] if stated else None] += 1
    lines = _heading(
        "Types",
        "A rule selects by global_id, name, type, material, ifc_class and storey, and sets any "
        "input field, such as required_rating, strength_class, lining or imposed_kn_m2. Later "
        "rules win. Remove the # from all lines of a rule.",
    )
    others = []
    for kind in sorted(ratings, key=lambda kind: (kind.material is not Material.UNKNOWN, kind)):
        if kind.material is Material.UNKNOWN or kind.material in WOOD:
            lines += ["", *_note(_description(kind, ratings[kind])), *_rule(kind, ratings[kind])]
        else:
            others += _note(_description(kind, ratings[kind]))
    return [*lines, "", *_note("Not timber, and so not checked:"), *others] if others else lines


def _kind(element: Element) -> _TypeGroup:
    made_of = element.made_of
    # A rule that sets a material must not reach elements of the type whose material is known.
    is_unknown = made_of.material is Material.UNKNOWN
    return _TypeGroup(
        type_name=element.type_name or element.object_type,
        ifc_class=element.ifc_class,
        material_name=next(iter(element.material_names), "") if is_unknown else "",
        material=made_of.material,
        strength_class=made_of.strength_class or "",
        is_assumed=made_of.origin is Origin.ASSUMED,
    )


def _description(kind: _TypeGroup, ratings: _Ratings) -> str:
    what = f"{kind.material} {kind.strength_class}".strip()
    if kind.is_assumed:
        what += " (assumed)"
    if kind.material is Material.UNKNOWN:
        what = "MATERIAL NOT UNDERSTOOD"
    rated = ", ".join(sorted(str(rating or "none") for rating in ratings))
    name = _string(kind.type_name) if kind.type_name else "without a type"
    text = f"{ratings.total()} × {kind.ifc_class} {name}: {what}; rating: {rated}."
    further = _FURTHER_INPUTS.get(kind.material)
    return f"{text} It can be given {further}." if further else text


def _rule(kind: _TypeGroup, ratings: _Ratings) -> list[str]:
    lines = ["# [[rule]]", _ready("ifc_class", kind.ifc_class), _ready("type", kind.type_name)]
    if kind.material is Material.UNKNOWN:
        return [
            *lines,
            _ready("material", kind.material_name),
            _ready("set_material", Material.SOLID),
        ]
    longest = max(filter(None, ratings), key=lambda rating: rating.minutes, default=None)
    return [*lines, _ready("required_rating", str(longest or "R60"))]


def _space_lines(elements: Sequence[Element], basis: Basis) -> list[str]:
    counts = Counter(
        (occupancy_of(space, basis) or "", label(space))
        for space in elements
        if space.category is Category.SPACE
    )
    fire_load = basis[FIRE_LOAD]
    lines = _heading(
        "Spaces",
        f"The occupancies are {', '.join(fire_load.occupancies)}. A rule can also set "
        "fire_load_mj_m2, sprinklers or opening_area_m2, or make one compartment of several "
        'spaces: name = "Flat 1" with spaces = ["Kitchen", "Bedroom"].',
    )
    for (occupancy, name), count in sorted(counts.items()):
        use = occupancy or "NO USE OF ITS OWN, so that of the rooms around it or the default"
        lines += ["", *_note(f"{count} × {_string(name)}: {use}.")]
        lines += ["# [[rule]]", _ready("name", name)]
        lines += [_ready("occupancy", occupancy or fire_load.unknown_occupancy)]
    return lines if counts else [*lines, "", *_note("This model has no spaces.")]


def _elements(count: int) -> str:
    return "1 element" if count == 1 else f"{count} elements"


def _table_lines() -> list[str]:
    others = ", ".join(name for name in default_tables() if name not in _NATIONAL_TABLES)
    lines = _heading(
        "National choices",
        "These are the values in use. Any other table in the folder standards of ifc_fire_calc is "
        f"changed in the same way, under its name: {others}.",
    )
    for name in _NATIONAL_TABLES:
        text = table_files()[name].read_text(encoding="utf-8")
        lines += ["", f"[{name}]", *(_offered(name, line) for line in text.splitlines())]
    return [*lines, "", *_own_class_lines()]


def _offered(table: str, line: str) -> str:
    if subtable := _SUBTABLE.match(line):
        return f"[{table}.{subtable[1]}]"
    if choices := _CHOICES.match(line):
        return f"## {choices[1]} can be {choices[2]}."
    if line.startswith("#"):
        return f"#{line}"
    return f"# {line}" if line else ""


def _own_class_lines() -> list[str]:
    row = default_tables()["strength_classes"][_EXAMPLE_CLASS]
    return [
        *_note(
            f"A strength class of your own, in MPa and kg/m3. The values are {_EXAMPLE_CLASS}'s."
        ),
        '# [strength_classes."My class"]',
        *(f"# {key} = {value!r}".replace("'", '"') for key, value in row.items()),
    ]


def _string(text: str) -> str:
    return '"' + _printable(text.replace("\\", "\\\\").replace('"', '\\"')) + '"'


def _note(text: str) -> list[str]:
    return [
        f"## {line}" for line in textwrap.wrap(_printable(text), _WIDTH, break_on_hyphens=False)
    ]


def _heading(title: str, text: str) -> list[str]:
    return ["", "", f"## {f' {title} ':-^{_WIDTH}}", *_note(text)]


def _ready(key: str, value: str, remark: str = "") -> str:
    """A setting that takes effect once its # is removed."""
    return f"# {key} = {_string(value)}" + (f"  # {_printable(remark)}" if remark else "")


def _printable(text: str) -> str:
    return "".join(map(_escaped, text))


def _escaped(character: str) -> str:
    if character.isprintable():
        return character
    # Half a surrogate pair is no character, and TOML has no escape for it.
    return "?" if 0xD800 <= ord(character) <= 0xDFFF else f"\\U{ord(character):08X}"
