"""Reads text that is not UTF-8: in the code page that was named, or in which its words fit best."""

import codecs
import locale
import re
from itertools import islice
from typing import NamedTuple

from ifc_fire_calc.records.errors import InputError
from ifc_fire_mapping.text.words import quoted

_WESTERN, _CENTRAL, _CYRILLIC, _JAPANESE = "cp1252", "cp1250", "cp1251", "cp932"
_ALPHABETS = {
    _WESTERN: (
        *("äöüßé", "àâçéèêëîïôùûœ", "áéíóúñü", "áâãàçéêíóôõú", "àèéìòù", "àçéèíïóòúü"),
        *("æøåéô", "åäöé", "áðéíóúýþæö", "äöüõšž"),
    ),
    _CENTRAL: (
        *("äöüßé", "ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű"),
        *("čćđšž", "ăâîşţ"),
    ),
}
"""What each language of a code page adds to a to z. Model-labelled."""
_MISSPELT = {
    _WESTERN: re.compile("[ìù].|œ[^iu]|è[aiou]|^è.|ø[aei]|õ$|(?<![lçmh])ã(?![oes])"),
    _CENTRAL: re.compile("^[ąęěůń]|[aeiouy][ěů]|ě[aeiouy]|ř[bcdfghjlmprv]"),
}
"""Where none of those languages puts the letter. Model-labelled."""
_SIGNS = re.compile("[cdkm]?m[²³]|[¼½¾²³£]x?|n?[ºª]")
_CYRILLIC_WORD = re.compile("[а-яёєіїґўђјљњћџ]+")
_SAME_PUNCTUATION = bytes.maketrans(
    b"\x84\x85\x91\x92\x93\x94\x95\x96\x97\x99\xa0\xa7\xa9\xab\xae\xb0\xb1\xb7\xbb", b" " * 19
)
_WORD = re.compile(rb"(?<![A-Za-z\x80-\xff])[A-Za-z]*+[\x80-\xff][A-Za-z\x80-\xff]*+")
_MOST_WORDS = 50_000
_KANA = re.compile("[\u3041-\u30ff]{2}\\w{0,8}")
_UTF8_BY_CHANCE = re.compile("[A-Za-z][\u0250-\u02ff\u030d-\u036f\u0400-\u07ff]")
"""Two capitals such as the ÓŁ of PÓŁKA are valid UTF-8, for a letter of another script."""
_WINDOWS_PAGE = re.compile(r"cp(9\d\d|125\d|874)")
_ASCII = bytes(range(32, 127))


class Guess(NamedTuple):
    code_page: str
    """As the user would name it."""
    word: str
    """One that it decides, as it was read."""


def read_encoding(subject: str, name: object) -> str:
    """Python's name for it. A bare number is a Windows code page."""
    typed = re.sub(r"^(?:win(?:dows)?|ansi)?[-_ ]?(?=\d+$)", "cp", str(name).strip().lower())
    try:
        found = codecs.lookup(typed).name
        if _ASCII.decode(found) == _ASCII.decode() and "escape" not in found:
            # Windows writes its own superset under that name.
            return _JAPANESE if found == "shift_jis" else found
    except (LookupError, ValueError):
        pass
    raise InputError(
        f"{subject} must name a code page, such as windows-1250, windows-1251 or shift-jis; "
        f"not {quoted(name)}. UTF-8 and UTF-16 are recognised without it."
    )


def decoded(raw: bytes, encoding: str | None = None) -> tuple[str, Guess | None]:
    """Whatever is UTF-8 is read as that, whichever ``encoding`` is named."""
    if (text := _attempt(raw, "utf-8")) is not None:
        return text, None
    if not encoding and (text := _attempt(raw, _JAPANESE)) and (kana := _KANA.search(text)):
        return text, Guess("Shift-JIS", kana[0])
    # Line by line, because a file that passed through two programs can mix its encodings.
    lines = raw.splitlines(keepends=True)
    others = dict.fromkeys(line for line in lines if not line.isascii() and not _is_utf8(line))
    page, guess = (encoding, None) if encoding else _likeliest(b"".join(others))
    texts = []
    for number, line in enumerate(lines, start=1):
        text = _attempt(line, page if line in others else "utf-8")
        if text is None and encoding:
            raise InputError(f"Line {number} is not in the encoding {encoding}. Name another.")
        texts.append(text or line.decode(page, errors="replace"))
    return "".join(texts), guess


def _attempt(raw: bytes, encoding: str) -> str | None:
    try:
        return raw.decode(encoding)
    except UnicodeError:
        return None


def _is_utf8(line: bytes) -> bool:
    text = _attempt(line, "utf-8")
    return text is not None and not _UTF8_BY_CHANCE.search(text)


def _likeliest(raw: bytes) -> tuple[str, Guess]:
    """Where the words do not decide, the user's own Windows does, and else Western Europe."""
    found = islice(_WORD.finditer(raw.translate(_SAME_PUNCTUATION)), _MOST_WORDS)
    words = list(dict.fromkeys(match[0] for match in found)) or _WORD.findall(raw)[:1]
    own = locale.getencoding()
    fits = {page: _fit(words, page) for page in (_WESTERN, _CENTRAL, _CYRILLIC)}
    page = max(fits, key=lambda each: (fits[each], each == own))
    # Greek or Chinese looks like Cyrillic, and Turkish like nothing that is judged here.
    is_plainly_latin = page != _CYRILLIC and fits[page][1] == len(words)
    if own not in fits and _WINDOWS_PAGE.fullmatch(own) and not is_plainly_latin:
        page = own

    def telling(word: bytes) -> tuple[int, int]:
        return len({word.decode(each, errors="replace") for each in fits}), min(len(word), 6)

    sample = max(words, key=telling).decode(page, errors="replace")[:30]
    return page, Guess(page.replace("cp", "Windows-"), sample)


def _fit(words: list[bytes], page: str) -> tuple[int, int]:
    """How many could be words of any language, and how many of one and the same."""
    texts = [word.decode(page, errors="replace").lower() for word in words]
    if page == _CYRILLIC:
        count = sum(1 for text in texts if _CYRILLIC_WORD.fullmatch(text))
        return count, count
    signs = {text for text in texts if _SIGNS.fullmatch(text)}
    letters = {
        text: {letter for letter in text if not letter.isascii()}
        for text in texts
        if (len(text) == 1 or re.search("[a-z]", text)) and not _MISSPELT[page].search(text)
    }
    by_language = [
        signs | {text for text, own in letters.items() if own.issubset(alphabet)}
        for alphabet in _ALPHABETS[page]
    ]
    return len(set().union(*by_language)), max(map(len, by_language))
