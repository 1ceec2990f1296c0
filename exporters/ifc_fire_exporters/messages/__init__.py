"""Every sentence of a result, by code and language, and every fixed caption.

Each language is a folder of TOML files. The entry ``name`` under ``[area]`` words the code
``area.name``, with ``{parameter}`` as in ``str.format``. A tuple is listed with commas, or as
``{names:and}``, ``{names:or}`` or ``{layers:plus}`` says. An entry with the keys ``one`` and
``other`` goes by the parameter ``count``. A parameter that is ``...`` is left blank.
A translation marks with ``{name!t}`` a parameter that holds plain English terms of ours, and
with ``{name!c}`` one that holds a citation.

A caption is written in English where it is used, in ``phrase``. The files in a language's folder
``phrases`` translate it, keyed by that wording. What a language lacks is said in English.
"""

import re
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from enum import IntEnum, StrEnum
from functools import cache, lru_cache
from importlib.resources import files
from importlib.resources.abc import Traversable
from string import Formatter
from typing import Any

from ifc_fire_calc.records.languages import DECIMAL_MARKS, ENGLISH, value_in, words
from ifc_fire_calc.records.layers import Layer
from ifc_fire_calc.records.messages import Caption, MadeUpName, Message

Entry = str | Mapping[str, str]

TERM, CITED = "term|", "cited|"
_DECIMAL_COMMA = re.compile(r"\d,\d")
_spoken = ContextVar("language", default=ENGLISH)


@contextmanager
def speaking(language: str) -> Iterator[None]:
    """Whatever is worded inside is worded in this language. So keep no wording beyond it."""
    token = _spoken.set(language)
    try:
        yield
    finally:
        _spoken.reset(token)


def spoken() -> str:
    return _spoken.get()


def _tables(folder: Traversable) -> Iterator[dict[str, Any]]:
    for file in folder.iterdir() if folder.is_dir() else ():
        if file.name.endswith(".toml"):
            yield tomllib.loads(file.read_text(encoding="utf-8"))


@cache
def catalogue(language: str = ENGLISH) -> Mapping[str, Entry]:
    return {
        f"{area}.{name}": entry
        for table in _tables(files(__package__) / language)
        for area, named in table.items()
        for name, entry in named.items()
    }


@cache
def phrases(language: str) -> Mapping[str, Entry]:
    tables = _tables(files(__package__) / language / "phrases")
    own = {english: entry for table in tables for english, entry in table.items()}
    return {**own, **words(language)["captions"]}


def in_words(said: Caption, language: str | None = None) -> str:
    """The user's own text stays as it is."""
    if isinstance(said, Message):
        return _worded(said, language or _spoken.get())
    if isinstance(said, MadeUpName) and (language := language or spoken()) != ENGLISH:
        return _worded(said.said, language)
    return said


def phrase(english: str, plural: str | None = None, /, **places: object) -> str:
    """A fixed caption in the spoken language, its ``{places}`` filled as a message's are.

    With a ``plural``, the place ``count`` chooses. Where one English word has two meanings,
    ``"meaning|Word"`` tells them apart, and only what follows the bar is shown.
    """
    shown = english.rpartition("|")[2]
    own = {"one": shown, "other": plural} if plural else shown
    return _filled(phrases(spoken()).get(english, own), places, spoken())


def term(word: str) -> str:
    """One of our own words, such as a status or a kind, or a value in one of our notations.

    Its translation is the phrase ``term|Enum.word``, ``term|word`` or ``word``, or else is made of
    the words that a workbook reads back. A unit in square brackets stays.
    """
    if (language := spoken()) == ENGLISH:
        return str(word)
    known, (plain, bracket, unit) = phrases(language), str(word).partition(" [")
    keys = (f"{TERM}{type(word).__name__}.{plain}", TERM + plain, plain)
    found = next((known[key] for key in keys if key in known), None)
    return f"{found or value_in(language, plain)}{bracket}{unit}"


def cited(reference: str) -> str:
    """With the words that the phrases ``cited|word`` translate, such as Table and Annex."""
    return _cited(reference, spoken())


@lru_cache(maxsize=4096)
def _cited(reference: str, language: str) -> str:
    known = phrases(language)
    wordings = [key.removeprefix(CITED) for key in known if key.startswith(CITED)]
    if not wordings:
        return reference
    either = "|".join(map(re.escape, sorted(wordings, key=len, reverse=True)))
    return re.sub(rf"\b(?:{either})\b", lambda found: str(known[CITED + found[0]]), reference)


def number(value: float, format_spec: str = "g") -> str:
    """With the decimal mark of the spoken language."""
    return format(value, format_spec).replace(".", DECIMAL_MARKS[spoken()])


def _entry(code: str, language: str) -> Entry:
    own = catalogue(language)
    return own[code] if code in own else catalogue(ENGLISH)[code]


@lru_cache(maxsize=16384)
def _worded(said: Message, language: str) -> str:
    own = _filled(_entry(said.code, language), dict(said.parameters), language)
    return " ".join((own, *(_worded(sequel, language) for sequel in said.sequels)))


def _filled(entry: Entry, places: Mapping[str, object], language: str) -> str:
    if not isinstance(entry, str):
        entry = entry["one" if places["count"] == 1 else "other"]
    if "{" not in entry:
        return entry
    with speaking(language):
        return _Wording().vformat(entry, (), places)


class _Wording(Formatter):
    def convert_field(self, value: Any, conversion: str | None) -> Any:
        if conversion not in ("t", "c"):
            return super().convert_field(value, conversion)
        if isinstance(value, tuple):
            return tuple(self.convert_field(item, conversion) for item in value)
        return (term if conversion == "t" else cited)(value) if type(value) is str else value

    def format_field(self, value: Any, format_spec: str) -> str:
        if value is ...:
            return "…"
        if isinstance(value, Message | MadeUpName):
            return in_words(value)
        if isinstance(value, StrEnum | Layer):
            return term(value if isinstance(value, str) else str(value))
        if isinstance(value, tuple):
            return self._listed([self.format_field(item, "") for item in value], format_spec)
        if isinstance(value, IntEnum):
            return term(value.name.lower())
        if isinstance(value, float):
            return number(value, format_spec or "g")
        return format(value, format_spec)

    def _listed(self, items: list[str], kind: str) -> str:
        joints = _entry(f"list.{kind or 'commas'}", spoken())
        assert not isinstance(joints, str)
        if len(items) < 2:
            return "".join(items)
        between, last = joints["between"], joints["last"]
        if DECIMAL_MARKS[spoken()] == "," and any(map(_DECIMAL_COMMA.search, items)):
            between, last = between.replace(",", ";"), last.replace(",", ";")
        return between.join(items[:-1]) + last + items[-1]
