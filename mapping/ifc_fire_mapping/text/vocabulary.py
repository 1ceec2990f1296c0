"""Tells materials and strength classes from their names."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cache, lru_cache

from ifc_fire_calc.records.errors import InputError, suggestion
from ifc_fire_calc.records.languages import value_in_english
from ifc_fire_calc.records.layers import MASSIVE_TIMBER, MINERAL_MASS, WOOD, Material
from ifc_fire_calc.standards.basis import Basis
from ifc_fire_mapping.text.meaning import (
    LIKELY_TIMBER,
    MIXED,
    NOTHING,
    STRUCTURAL_OTHERS,
    Meaning,
    ModelMaterial,
    StrengthClasses,
    coded_groups,
    decide,
    graded,
    gypsum_type,
    is_wood,
    names_glulam_class,
    names_lumber_size,
)
from ifc_fire_mapping.text.words import WordList, fold, load_words, matches_name

_CACHED_NAMES = 65536
_BY_VALUE = {fold(material): material for material in Material}
_BRACKETED = re.compile(r"\([^()]*\)")
_BACKING = re.compile(r" (?:on|over|auf|sur|sobre|op|su|på) (.+)", re.IGNORECASE)
_SOLID_CODE = re.compile(r"[CD]\d\d")
_TELLING_CLASSES = ("C14", "C16", "C18", "C22", "C24", "C27")
"""The other C classes are common concrete grades, and D classes also bar diameters."""
_RARELY_CONCRETE = "C16"


@cache
def _word_groups() -> WordList[str]:
    return WordList({**load_words("timber"), **load_words("others")})


@cache
def _aside() -> re.Pattern[str]:
    """A phrase about something else, such as "on concrete", up to the next punctuation."""
    words = "|".join(map(re.escape, load_words("phrases")["prepositions"]))
    return re.compile(rf"(?<=[^\s,;:-])[ _]+(?:{words})\.?[ _](?:(?! - )[^,;:()])*", re.IGNORECASE)


class Vocabulary:
    """The built-in words, with those of the settings over them.

    ``materials`` maps a name or pattern to anything understood, and ``words`` a material to more
    words for it. ``basis`` brings the user's own strength classes.
    """

    def __init__(
        self,
        materials: Mapping[str, str] | None = None,
        words: Mapping[str, Iterable[str]] | None = None,
        basis: Basis | None = None,
    ) -> None:
        self.classes = StrengthClasses(basis or Basis())
        self._own_words = _own_words(words or {})
        self._mapped: list[tuple[str, Meaning]] = []
        mapped = [
            (pattern, self.given(target, f"materials, '{pattern}'"))
            for pattern, target in (materials or {}).items()
        ]
        self._mapped = sorted(mapped, key=lambda entry: "*" in entry[0] or "?" in entry[0])
        self.meaning = lru_cache(_CACHED_NAMES)(self._meaning)
        self.identify = lru_cache(_CACHED_NAMES)(self._identify)

    def material(self, text: str) -> Material:
        return self.meaning(text).material

    def strength_class(self, text: str) -> str | None:
        """The class in a text that is known to speak of timber."""
        return self.classes.find(text)

    def given(self, text: str, place: str) -> Meaning:
        """A material as the user states it. Here "solid" is timber and "C30" its class."""
        if (named := _BY_VALUE.get(fold(text))) is not None:
            return Meaning(named, is_given=True)
        # A drop-down's word in another language yields only to a mapping of that very word.
        named = _BY_VALUE.get(fold(value_in_english(text)))
        if named is not None and all(fold(text) != fold(name) for name, _ in self._mapped):
            return Meaning(named, is_given=True)
        if grade := self.classes.exactly(text):
            return Meaning(self.classes.product(grade), grade, is_given=True)
        meaning = self._meaning(text)
        if meaning.material is Material.UNKNOWN:
            known = [*Material, *self.classes.names]
            cause = "names more than one material" if meaning.is_mixed else "is not understood"
            raise InputError(
                f"{place}: the material '{text}' {cause}.{suggestion(text, known)} "
                "Give one such as glulam, solid, clt, concrete or steel, or a strength class."
            )
        return replace(meaning, is_guess=False, is_finish=False, is_given=True)

    def suggested_by(self, name: str) -> Meaning:
        """What an element's name suggests, where "Ground" or "Void" is no material."""
        meaning = self.meaning(name)
        if meaning.is_given or is_wood(meaning) or meaning.is_mixed:
            return meaning
        if backing := _BACKING.search(name):  # "Brick on wood studs" is a timber wall.
            core = self.meaning(backing[1])
            if core.material in (Material.FRAMING, Material.CLT) and not core.is_guess:
                return core if meaning.material is not Material.STEEL else meaning
            if "framing" in _word_groups().find(backing[1]) and meaning.material in MINERAL_MASS:
                return core if core.material is Material.STEEL else NOTHING
        groups = _word_groups().find(_aside().sub(" ", name))
        if meaning.material in (Material.UNKNOWN, Material.AIR) or (
            meaning.material is Material.OTHER and "other" not in groups
        ):
            return LIKELY_TIMBER if "carpentry" in groups else NOTHING
        # The purlin of a glass roof is not of glass.
        is_carried = meaning.material not in STRUCTURAL_OTHERS | {Material.OTHER}
        return LIKELY_TIMBER if "carpentry" in groups and is_carried else meaning

    def _identify(self, material: ModelMaterial) -> Meaning:
        """A model's material by its name, then by its category and properties."""
        named = self.meaning(material.name)
        if named.is_given and (named.strength_class or not is_wood(named)):
            return named
        texts = (*material.notes, material.grade)
        noted = [x for x in map(self.meaning, texts) if x.material is not Material.UNKNOWN]
        if not named.is_given and (named is NOTHING or named.is_finish or named.is_guess):
            telling = (x for x in noted if not x.is_finish and not (x.is_guess and named.is_guess))
            stated = min(telling, key=lambda x: x.is_guess, default=named)
            # A category "Wood" confirms that a stud layer is timber; it stays a stud layer.
            confirms = named.is_guess and is_wood(stated) and not stated.is_guess
            named = replace(named, is_guess=False) if confirms else stated
        if named.material is Material.GYPSUM_A and not named.is_given:
            return Meaning(gypsum_type(material.name) or named.material)
        if not is_wood(named):
            return named
        if named.is_generic:
            product = next((x for x in noted if is_wood(x) and not x.is_generic), None)
            if product is not None:
                named = replace(product, is_guess=False, not_beech=named.not_beech)
        if any(x.not_beech for x in noted):
            named = replace(named, not_beech=True)
        grades = map(self.classes.find, (material.name, material.grade, *material.notes))
        return graded(self.classes, named, named.strength_class or next(filter(None, grades), None))

    def _meaning(self, text: str) -> Meaning:
        for pattern, meaning in self._mapped:
            if matches_name(pattern, text):
                return meaning
        if own := self._own_words.find(text):
            meaning = Meaning(own[0], is_given=True)
            return (
                graded(self.classes, meaning, self.classes.find(text))
                if own[0] in WOOD
                else meaning
            )
        subject = _aside().sub(" ", text)
        meaning = self._read(subject)
        if "(" in subject and not is_wood(meaning):
            outside = self._read(_BRACKETED.sub(" ", subject))
            meaning = outside if is_wood(outside) and not outside.is_guess else meaning
        is_core = meaning.material in STRUCTURAL_OTHERS | MASSIVE_TIMBER | {Material.FRAMING}
        if subject != text and not is_core and "framing" in _word_groups().find(text):
            return self._read(text)  # "Insulation between studs" is a stud layer.
        return meaning

    def _read(self, text: str) -> Meaning:
        groups = _word_groups().find(text) + coded_groups(text)
        grade = self.classes.find(text)
        if grade is None and names_glulam_class(text):
            groups += ("glulam",)
        if set(groups) <= {"coating", "imprint"} and names_lumber_size(text):
            groups += ("framing",)
        meaning = decide(groups, text)
        if grade is None:
            return meaning
        if is_wood(meaning):
            sure = not meaning.is_guess or grade in _TELLING_CLASSES
            return (
                graded(self.classes, replace(meaning, is_guess=False), grade) if sure else meaning
            )
        if meaning.is_mixed:
            return meaning
        is_ambiguous = _SOLID_CODE.fullmatch(grade) is not None
        if meaning is not NOTHING and not meaning.is_finish:
            return meaning if is_ambiguous else MIXED
        if is_ambiguous and grade not in _TELLING_CLASSES:
            return meaning
        return Meaning(self.classes.product(grade), grade, is_guess=grade == _RARELY_CONCRETE)


def _own_words(words: Mapping[str, Iterable[str]]) -> WordList[Material]:
    for name in words:
        if fold(name) not in _BY_VALUE:
            raise InputError(
                f"words: '{name}' is not a material.{suggestion(name, Material)} "
                f"The materials are: {', '.join(Material)}."
            )
    return WordList({_BY_VALUE[fold(name)]: tuple(own) for name, own in words.items()})


@cache
def built_in_vocabulary() -> Vocabulary:
    return Vocabulary()
