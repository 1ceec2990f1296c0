"""What names and properties say about a space or zone, or about the storey round it."""

import tomllib
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

import ifcopenshell.util.element

from ifc_fire_mapping.ifc.element import OWN_SETS, Element
from ifc_fire_mapping.ifc.entities import one
from ifc_fire_mapping.text import WordList, as_flag

_SPRINKLERS = ("SprinklerProtection", "SprinklerProtectionAutomatic")
_MAX_NESTING = 8


@cache
def _tables() -> dict[str, dict[str, list[str]]]:
    return tomllib.loads((files(__package__) / "words.toml").read_text(encoding="utf-8"))


@cache
def _word_lists() -> dict[str, WordList[str]]:
    return {name: WordList(words) for name, words in _tables().items()}


def words_of(table: str, row: str) -> list[str]:
    return _tables()[table][row]


@lru_cache(maxsize=8192)
def meanings(table: str, text: str) -> tuple[str, ...]:
    """The rows of a table in ``words.toml`` whose words occur in the text, in its order."""
    return tuple(_word_lists()[table].find(text))


def is_kind(space: Element, kind: str) -> bool:
    """Whether its names call it ``external`` or ``gross``."""
    texts = (space.long_name, space.name, space.object_type)
    return any(kind in meanings("spaces", text) for text in texts)


def label(space: Element) -> str:
    return space.long_name or space.name or space.global_id


class InheritedProperties:
    """The properties of the storey and building that a space is in, nearest first."""

    def __init__(self) -> None:
        self._known: dict[tuple[str, int], dict[str, Any]] = {}

    def of(self, space: Element) -> Iterator[Mapping[str, Any]]:
        entity = space.entity
        for _ in range(_MAX_NESTING):
            entity = next((one(relation, "RelatingObject") for relation in entity.Decomposes), None)
            if entity is None or entity.is_a("IfcSite") or entity.is_a("IfcProject"):
                return
            key = entity.GlobalId, entity.id()
            if key not in self._known:
                self._known[key] = by_name(ifcopenshell.util.element.get_psets(entity))
            yield self._known[key]


def by_name(sets: Mapping[str, Mapping[str, Any]]) -> dict[str, Any]:
    """The stated values of all sets, but for our own results from an earlier run."""
    return {
        name: value
        for set_name, values in sets.items()
        if not set_name.startswith(OWN_SETS)
        for name, value in values.items()
        if value not in (None, "")
    }


def has_sprinklers(
    space: Element, zone: Mapping[str, Any], around: InheritedProperties
) -> bool | None:
    """The nearest statement holds. Sprinklers that are said not to be automatic do not count."""
    own = {name: space.find_property(name) for name in _SPRINKLERS}
    for properties in (own, zone, *around.of(space)):
        flags = {as_flag(properties.get(name)) for name in _SPRINKLERS} - {None}
        if flags:
            return all(flags)
    return None
