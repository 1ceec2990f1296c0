"""Text files and typed words, as people save and spell them."""

import codecs
import re
import unicodedata
from pathlib import Path

from ifc_fire_calc.records.errors import InputError
from ifc_fire_mapping.text.code_pages import decoded

MAX_FILE_BYTES = 200_000_000

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1b\x7f\xad\u200b-\u200f\u202a-\u202e\u2060\ufeff]")


def read_bytes(path: Path) -> bytes:
    try:
        if path.stat().st_size > MAX_FILE_BYTES:
            raise InputError(f"{path} is larger than {MAX_FILE_BYTES // 10**6} MB.")
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror or error}.") from error


def decode(data: bytes, file_name: str, encoding: str | None = None) -> tuple[str, list[str]]:
    """The text with plain line ends, and a warning if its encoding had to be guessed."""
    marked, guess = _marked_encoding(data), None
    try:
        if marked:
            text = data.decode(marked)
        else:
            text, guess = decoded(data.removeprefix(codecs.BOM_UTF8), encoding)
    except UnicodeDecodeError as error:
        raise InputError(f"{file_name} is damaged, or is not a text file.") from error
    except InputError as error:
        raise InputError(f"{file_name}: {error}") from error
    warnings = []
    if guess:
        warnings.append(
            f"{file_name} is not all UTF-8, and was read as {guess.code_page}, as in "
            f"'{guess.word}'. If that is garbled, save it as UTF-8, or name its code page with "
            "--encoding or with encoding in the settings."
        )
    text = unicodedata.normalize("NFC", text)  # macOS may store an accent apart from its letter.
    return re.sub(r"\r+\n?", "\n", text.replace("\0", "").strip("\ufeff\x1a")), warnings


def _marked_encoding(data: bytes) -> str | None:
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    # UTF-16 without its mark: every other byte of a Latin text is zero.
    even, odd = data[:200:2].count(0), data[1:200:2].count(0)
    if max(even, odd) <= len(data[:200]) / 4:
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def tidy(text: str) -> str:
    """Without invisible characters, and with single plain spaces between its words."""
    return " ".join(_INVISIBLE.sub("", text).split())


def fold(text: str) -> str:
    """The form in which names are compared."""
    return unicodedata.normalize("NFKC", tidy(text)).casefold()


def letters(text: str) -> str:
    """The form in which headers and keywords are compared: ``Lay-up`` equals ``layup``."""
    return "".join(filter(str.isalnum, fold(text)))
