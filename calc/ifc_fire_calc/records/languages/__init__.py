"""The words of a workbook that are read back, in each language that one can be written in.

The exporters write them and the mapping reads them, so both take them from here. Records, settings
keys and the JSON hold the English.
"""

import re
import tomllib
from collections.abc import Mapping
from functools import cache, lru_cache
from importlib.resources import files

from ifc_fire_calc.records.errors import InputError

ENGLISH = "en"
DECIMAL_MARKS = {ENGLISH: ".", "de": ","}
LANGUAGES = tuple(DECIMAL_MARKS)

_BETWEEN_WORDS = re.compile(r"(?:[\d\s.,x×+@-]|mm)*")
# Before three digits, a point may group thousands.
_DECIMAL_POINT = re.compile(r"(?<=\d)\.(?=\d\d?(?!\d))")


def read_language(name: str, raw: object) -> str:
    if (language := str(raw).strip().lower()) not in LANGUAGES:
        raise InputError(f"{name} must be one of {', '.join(LANGUAGES)}; not '{raw}'.")
    return language


@cache
def words(language: str) -> Mapping[str, Mapping[str, str]]:
    """Its ``captions`` and ``values``, each by the English."""
    if language == ENGLISH:
        return {"captions": {}, "values": {}}
    return tomllib.loads((files(__package__) / f"{language}.toml").read_text(encoding="utf-8"))


def caption_in(language: str, english: str) -> str:
    """The name of a sheet, or the header of a column, that is read back."""
    return words(language)["captions"].get(english, english)


def spellings(english: str) -> tuple[str, ...]:
    """A caption in every language, the English first."""
    return tuple(dict.fromkeys(caption_in(language, english) for language in LANGUAGES))


@lru_cache(maxsize=4096)
def value_in(language: str, english: str) -> str:
    """A value in one of our notations, such as ``2 x 12.5 mm gypsum A``. Any other text stays."""
    translated = None if language == ENGLISH else _word_by_word(english, language, back=False)
    if translated is None:
        return english
    return _DECIMAL_POINT.sub(DECIMAL_MARKS[language], translated)


@lru_cache(maxsize=4096)
def value_in_english(text: str) -> str:
    """What ``value_in`` was given, but for its decimal marks. Any other text stays."""
    read = (_word_by_word(text, x, back=True) for x in LANGUAGES if x != ENGLISH)
    return next(filter(None, read), text)


def _word_by_word(text: str, language: str, *, back: bool) -> str | None:
    """None unless it knows every word."""
    pattern, translations = _dictionary(language, back)
    parts = pattern.split(text)
    if not all(map(_BETWEEN_WORDS.fullmatch, parts[::2])):
        return None
    parts[1::2] = (translations.get(word.casefold(), word) for word in parts[1::2])
    return "".join(parts)


@cache
def _dictionary(language: str, back: bool) -> tuple[re.Pattern[str], dict[str, str]]:
    pairs = [pair[::-1] if back else pair for pair in words(language)["values"].items()]
    known = "|".join(map(re.escape, sorted((word for word, _ in pairs), key=len, reverse=True)))
    pattern = re.compile(rf"(?<!\w)({known})(?!\w)", re.IGNORECASE)
    return pattern, {word.casefold(): other for word, other in pairs}
