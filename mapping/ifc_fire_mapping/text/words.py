"""Finds listed words in names, whatever their case, accents and punctuation."""

import re
import tomllib
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cache, lru_cache
from importlib.resources import files
from itertools import product
from typing import Generic, TypeVar

Key = TypeVar("Key")

_SPELLED_OUT = str.maketrans(
    {"ä": "ae", "æ": "ae", "å": "aa", "ö": "oe", "ø": "oe", "œ": "oe", "ü": "ue"}
)
_UNDOTTED = str.maketrans("äåöøü", "aaoou")
_SHORTEST_UNDOTTED = 5
_MOST_JOINS = 3
_LONGEST_QUOTE = 60
_ACCENTS = re.compile("[\u0300-\u036f\ufeff\u00ad]")
_CAMEL_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z][a-z])|(?<=[a-z]{2})(?=[A-Z])")
_TOKEN = re.compile(r"[a-z]+|\d+|[^\W\da-z_]+")
_DIGITS = re.compile(r"\d+")
_FIRST_UNSPACED = "\u3000"
"""From here on, scripts are written without spaces."""


@lru_cache(maxsize=65536)
def fold(text: str) -> str:
    """Lower-case words and numbers, one space apart: ``"_Stütze-1A"`` gives ``"stuetze 1 a"``."""
    text = _CAMEL_HUMP.sub(" ", unicodedata.normalize("NFKC", text)).casefold()
    if not text.isascii():
        apart = unicodedata.normalize("NFD", text.translate(_SPELLED_OUT))
        text = unicodedata.normalize("NFC", _ACCENTS.sub("", apart))
    return " ".join(_TOKEN.findall(text))


def quoted(value: object) -> str:
    text = " ".join(str(value).split())
    return f"'{text}'" if len(text) <= _LONGEST_QUOTE else f"'{text[:_LONGEST_QUOTE]}...'"


def matches_name(pattern: str, name: str) -> bool:
    """Whether it is that name, in any letter case. Only ``*`` and ``?`` are wild."""
    return _name_pattern(pattern).fullmatch(_plain(name)) is not None


def _plain(name: str) -> str:
    return " ".join(unicodedata.normalize("NFC", name).casefold().split())


@lru_cache(maxsize=4096)
def _name_pattern(pattern: str) -> re.Pattern[str]:
    first, *rest = (re.escape(part).replace(r"\?", ".") for part in _plain(pattern).split("*"))
    # Atomic, so that many stars cannot make the search explode.
    middle = "".join(f"(?>.*?{part})" for part in rest[:-1])
    return re.compile(first + middle + (f".*{rest[-1]}" if rest else ""))


class WordList(Generic[Key]):
    """Words by what they stand for.

    ``word`` matches a whole word, ``word*`` its start, ``*word`` its end and ``*word*`` any part.
    A phrase also matches when it is written as one word. Japanese matches anywhere.
    """

    def __init__(self, words: Mapping[Key, Iterable[str]]) -> None:
        self._by_start: dict[str, list[tuple[str, Key]]] = defaultdict(list)
        for key, patterns in words.items():
            for needle in dict.fromkeys(x for pattern in patterns for x in _needles(pattern)):
                self._by_start[needle[:3]].append((needle, key))
        self._start_sizes = sorted({len(start) for start in self._by_start})
        needles = (needle for each in self._by_start.values() for needle, _ in each)
        self._numbers = re.compile(
            "|".join({x for each in needles for x in _numbers_in(each)}) or "(?!)"
        )
        self._search = lru_cache(maxsize=16384)(self._keys)

    def find(self, text: str) -> tuple[Key, ...]:
        """The keys whose words occur, in order. A word inside a longer match does not count."""
        # Names that differ only in numbers which no word holds then share one search.
        return self._search(_DIGITS.sub(self._if_listed, fold(text)))

    def _if_listed(self, number: re.Match[str]) -> str:
        return number[0] if self._numbers.search(number[0]) else "#"

    def _keys(self, folded: str) -> tuple[Key, ...]:
        padded = f" {folded} "
        hits = [
            (place + needle.startswith(" "), place + len(needle.rstrip()), key)
            for place in range(len(padded))
            for size in self._start_sizes
            for needle, key in self._by_start.get(padded[place : place + size], ())
            if padded.startswith(needle, place)
        ]
        keys = []
        reach = (0, 0)
        for start, end, key in sorted(hits, key=lambda hit: (hit[0], -hit[1])):
            if end > reach[1] or (start, end) == reach:
                reach = (start, end)
                keys.append(key)
        return tuple(dict.fromkeys(keys))


def _numbers_in(needle: str) -> Iterator[str]:
    """As patterns. One at an open end of the needle may be part of a longer number."""
    for found in _DIGITS.finditer(needle):
        yield "^" * (found.start() > 0) + found[0] + "$" * (found.end() < len(needle))


def _needles(pattern: str) -> Iterator[str]:
    word = pattern.strip("* ")
    spellings = [word]
    if len(word) >= _SHORTEST_UNDOTTED:
        spellings.append(word.translate(_UNDOTTED))
    for folded in filter(None, map(fold, dict.fromkeys(spellings))):
        before = "" if pattern.startswith("*") or folded[0] >= _FIRST_UNSPACED else " "
        after = "" if pattern.endswith("*") or folded[-1] >= _FIRST_UNSPACED else " "
        first, *rest = folded.split(maxsplit=_MOST_JOINS)
        for joined in product(*((f" {each}", each) for each in rest)):
            yield before + first + "".join(joined) + after


@cache
def load_words(name: str) -> Mapping[str, tuple[str, ...]]:
    """The groups in ``data/<name>.toml``, each with the words of all its languages."""
    file = files(__package__) / "data" / f"{name}.toml"
    return {
        group: tuple(word.strip() for words in languages.values() for word in words.split(","))
        for group, languages in tomllib.loads(file.read_text(encoding="utf-8")).items()
    }


@cache
def is_listed(text: str, kind: str) -> bool:
    """Whether the whole text is one of the phrases of that kind."""
    return unspaced(text) in _phrases(kind)


@cache
def ends_in_listed(text: str, kind: str) -> bool:
    words = fold(text).split()
    return any("".join(words[start:]) in _phrases(kind) for start in range(1, len(words)))


@cache
def _phrases(kind: str) -> frozenset[str]:
    return frozenset(map(unspaced, load_words("phrases")[kind]))


def unspaced(text: str) -> str:
    return fold(text).replace(" ", "")


def as_flag(value: object) -> bool | None:
    """A yes or no in any of the forms that exporters write. None for anything else."""
    if isinstance(value, int | float):
        return bool(value)
    if isinstance(value, str) and (is_listed(value, "yes") or is_listed(value, "no")):
        return is_listed(value, "yes")
    return None
