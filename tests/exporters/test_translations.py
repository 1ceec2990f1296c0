"""German lacks nothing that English has, and holds nothing that English has lost."""

import re
import tomllib
from enum import StrEnum
from importlib import import_module
from pkgutil import iter_modules
from string import Formatter

import pytest

from ifc_fire_calc import records
from ifc_fire_calc.records.input_fields import INPUT_FIELDS
from ifc_fire_calc.records.inputs import ValueKind
from ifc_fire_calc.records.languages import words
from ifc_fire_calc.records.layers import Layer, Material
from ifc_fire_calc.records.member import Side
from ifc_fire_calc.records.messages import MadeUpName, input_warning, message
from ifc_fire_exporters.messages import (
    CITED,
    TERM,
    catalogue,
    cited,
    in_words,
    phrase,
    phrases,
    speaking,
    term,
)
from ifc_fire_mapping.ifc.element import Category
from tests.exporters.captions import EXPORTERS, captions

ENGLISH, GERMAN, PHRASES, CAPTIONS = catalogue("en"), catalogue("de"), phrases("de"), captions()


def texts_of(entry):
    return [entry] if isinstance(entry, str) else list(entry.values())


def places(*texts):
    """With the number of digits, since that is part of what a sentence says."""
    found = (part for text in texts for part in Formatter().parse(text))
    return {(name, re.sub("[a-z]{2,}", "", spec)) for _, name, spec, _ in found if name}


def test_every_message_is_translated_and_no_translation_is_spare():
    assert GERMAN.keys() ^ ENGLISH.keys() == set()


def test_a_translated_message_has_the_places_of_the_english():
    def shown(entry):
        return places(*texts_of(entry)) - {("count", "")}

    assert [
        x for x in GERMAN.keys() & ENGLISH.keys() if shown(GERMAN[x]) != shown(ENGLISH[x])
    ] == []


def test_an_unverified_value_is_so_in_both_languages():
    english = {code for code, entry in ENGLISH.items() if str(entry).startswith("Unverified:")}
    assert {x for x, entry in GERMAN.items() if str(entry).startswith("Unbestätigt:")} == english


def test_a_sentence_that_asks_for_an_input_names_its_german_header():
    lacking = [
        (code, field.label)
        for field in INPUT_FIELDS
        for code, entry in ENGLISH.items()
        if re.search(
            rf"(?:[Gg]ive|[Ss]et) {re.escape(field.label)}(?: to| or| and|[.,])", str(entry)
        )
        if PHRASES[field.label] not in str(GERMAN.get(code))
    ]
    assert lacking == []


def test_every_caption_is_translated():
    assert len(CAPTIONS) > 500
    assert [english for english in CAPTIONS if english not in PHRASES] == []


def test_no_translated_caption_is_spare():
    own = PHRASES.keys() - words("de")["captions"].keys()
    assert [x for x in own if x not in CAPTIONS and not x.startswith((TERM, CITED))] == []


def test_a_translated_caption_has_the_places_of_the_english():
    for english in CAPTIONS.keys() & PHRASES.keys():
        wanted = places(english, CAPTIONS[english] or "")
        assert places(*texts_of(PHRASES[english])) == wanted, english
        assert isinstance(PHRASES[english], str) or CAPTIONS[english], english


def test_no_caption_has_two_translations():
    for path in (EXPORTERS / "messages" / "de" / "phrases").iterdir():
        own = tomllib.loads(path.read_text(encoding="utf-8"))
        assert {key: text for key, text in own.items() if PHRASES[key] != text} == {}, path.name


def test_every_word_of_a_record_is_translated():
    modules = (
        import_module(f"{records.__name__}.{x.name}") for x in iter_modules(records.__path__)
    )
    kinds = {x for module in modules for x in vars(module).values() if isinstance(x, type(StrEnum))}
    shown = [word for kind in kinds - {ValueKind} if issubclass(kind, StrEnum) for word in kind]
    shown += [f"{x}s" for x in Category if x not in ("proxy", "assembly", "other")]
    with speaking("de"):
        assert {word for word in shown if term(word) == word} == {"FireCheck_Input"}


def test_the_words_that_are_read_back_can_be_told_apart():
    for table in words("de").values():
        assert len({german.casefold() for german in table.values()}) == len(table)


def test_the_helps_fit_into_a_prompt_of_excel():
    long = [x.help for x in INPUT_FIELDS] + [x for x in CAPTIONS if "--inputs and this file" in x]
    assert max(len(PHRASES[english]) for english in long) <= 255


def test_a_language_holds_only_where_it_is_spoken():
    said = message("term.amount", value=12.5, unit="mm")
    with speaking("de"):
        assert (in_words(said), in_words(said, "en")) == ("12,5 mm", "12.5 mm")
    assert in_words(said) == "12.5 mm"


@pytest.mark.parametrize(
    ("value", "german"),
    [
        (1.5, "1,5"),
        ((1.5, 2.0, 3.25), "1,5; 2; 3,25"),
        ((1, 2, 3), "1, 2, 3"),
        (Side.TOP, "oben"),
        (Material.CONCRETE, "Beton"),
        (Layer(Material.GYPSUM_A, 12.5), "12,5 mm Gipsplatte Typ A"),
        ("beam 1.5", "beam 1.5"),
        (MadeUpName("A and 2 more", message("term.amount", value=2, unit="A")), "2 A"),
    ],
)
def test_each_kind_of_parameter_in_german(value, german):
    with speaking("de"):
        assert phrase("{value}", value=value) == german


def test_plurals_meanings_and_what_is_not_translated():
    def said():
        walls = [phrase("{count} wall", "{count} walls", count=count) for count in (1, 2)]
        return [*walls, phrase("ply|along"), phrase("No such caption")]

    assert said() == ["1 wall", "2 walls", "along", "No such caption"]
    with speaking("de"):
        assert said() == ["1 Wand", "2 Wände", "längs", "No such caption"]


def test_a_citation_keeps_its_numbers():
    with speaking("de"):
        assert cited("EN 1995-1-2 4.2.2 and Table 3.1") == "EN 1995-1-2 4.2.2 und Tabelle 3.1"


def test_a_warning_about_an_input_file_is_introduced_as_english():
    assert re.fullmatch(r".*\(englisch\): Row 3\.", in_words(input_warning("Row 3."), "de"))
