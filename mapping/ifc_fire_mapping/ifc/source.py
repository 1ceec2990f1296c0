"""Opens a model as it comes: zipped or not, in any encoding, under any IFC header."""

import codecs
import lzma
import os
import re
import zipfile
import zlib
from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path, PurePosixPath
from typing import IO, Any

import ifcopenshell

from ifc_fire_calc.records.errors import InputError
from ifc_fire_calc.records.messages import Message, Messages, message
from ifc_fire_mapping.ifc.memory import LEAST_PER_BYTE, available_bytes, raise_if_out_of_memory
from ifc_fire_mapping.text.code_pages import decoded

_UNNAMED = "model.ifc"
_NOT_FOUND = re.compile(r"used by instance #(\d+) at attribute index (\d+) not found")

MAX_MODEL_BYTES = 2_000_000_000
"""For a file and for what a zip unpacks to."""
_CHUNK_BYTES = 1 << 18
_PADDING = b" \t\r\n\0"

_ZIP_MARK = b"PK"

_START = re.compile(rb"(?:\s|/\*.*?\*/)*+ISO-10303-21\s*;", re.DOTALL | re.IGNORECASE)
_END = re.compile(rb"ENDSEC\s*;(?:\s|/\*.*?\*/)*+END-ISO-10303-21", re.DOTALL | re.IGNORECASE)
_END_WITHIN_BYTES = 1_000_000
_SCHEMA = re.compile(rb"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", re.IGNORECASE)
_INSTANCE = re.compile(rb"\n#(\d+) ?= ?[A-Za-z]")
_RAW_LETTERS = re.compile(r"[^\x00-\x7f]+")
_READ_AS = (("IFC2X3", "IFC2X3"), ("IFC4X", "IFC4X3_ADD2"), ("IFC4", "IFC4"))
"""By the start of the header's name. IFC4X1 to IFC4X3 differ only in infrastructure."""


@dataclass(frozen=True, slots=True, eq=False)
class Source:
    file: Any = field(repr=False)
    """The ``ifcopenshell.file``. Its entities are valid only while it lives."""
    name: str
    """The file's name, without its folder."""
    text: bytes = field(repr=False)
    """The model as ASCII STEP, with its original ids, values and header."""
    schema: str
    """As the header names it."""
    warnings: Messages = ()
    broken_references: tuple[tuple[int, int], ...] = ()
    """(entity number, attribute place) wherever the file refers to an entry that it lacks."""
    kept: dict[Hashable, Any] = field(default_factory=dict, repr=False)
    """What was worked out from its geometry alone, so that reading it again is quick."""


def open_model(model: str | os.PathLike[str] | Any, encoding: str | None = None) -> Source:
    """Opens a path, or wraps an ``ifcopenshell.file``, which is never modified.

    ``encoding`` is that of raw letters which are not UTF-8. Without it they are guessed at.
    """
    if isinstance(model, ifcopenshell.file):
        text, _ = _as_ascii(model.to_string().encode("utf-8"), None)
        return Source(model, _UNNAMED, text, _header_schema(text))
    if not isinstance(model, str | os.PathLike):
        raise InputError(f"A model is a path or an ifcopenshell.file, not {type(model).__name__}.")
    path = Path(model)
    try:
        return _parse(path.name, *_as_ascii(_read_model_bytes(path), encoding))
    except InputError as error:
        raise InputError(f"{path}: {error}") from error


def stated_size(path: Path) -> int:
    """Of the model's text, without reading it. Zero if it cannot be opened."""
    with suppress(InputError), _opened(path) as (_, size):
        return size
    return 0


def _parse(name: str, text: bytes, guesses: Messages) -> Source:
    _check_complete(text)
    readable = _with_readable_schema(text).decode("ascii")
    ifcopenshell.get_log()  # Empties it, so that it will speak of this file alone.
    try:
        file = ifcopenshell.file.from_string(readable)
        is_sound = bool(file.good())
    except (ifcopenshell.Error, RuntimeError, UnicodeError) as error:
        raise_if_out_of_memory(error)
        is_sound = False
    if not is_sound:
        raise InputError("The file is damaged: its IFC text cannot be parsed. Export it again.")
    if not file.by_type("IfcRoot"):
        raise InputError("The file holds no project and no elements.")
    parsed = set(getattr(file, "wrapped_data", file).entity_names())
    references = ((int(x), int(place)) for x, place in _NOT_FOUND.findall(ifcopenshell.get_log()))
    broken = tuple(reference for reference in references if reference[0] in parsed)
    warnings = (*guesses, *_losses(text, parsed, broken))
    return Source(file, name, text, _header_schema(text), warnings, broken)


def _losses(text: bytes, parsed: set[int], broken: Sequence[tuple[int, int]]) -> Iterator[Message]:
    """The parser drops what it cannot read, without raising."""
    # Only the entries that start a line, which in exported files is all of them.
    written = list(map(int, _INSTANCE.findall(text)))
    if lost := sorted(set(written) - parsed):
        first_class = _instance_class(text, lost[0])
        yield message("model.faulty_entries", count=len(lost), first=lost[0], ifc_class=first_class)
    elif broken:
        yield message("model.broken_references", count=len(broken), first=broken[0][0])
    if repeated := len(written) - len(set(written)):
        yield message("model.repeated_entries", count=repeated)


def _read_model_bytes(path: Path) -> bytes:
    """Without long stretches of padding, which so cost no memory."""
    memory = available_bytes()
    chunks, padding, kept = [], b"", 0
    with _opened(path) as (file, size):
        # Reading only the stated size bounds the work, should a zip understate it.
        for start in range(0, size, _CHUNK_BYTES):
            chunk = file.read(min(_CHUNK_BYTES, size - start))
            if chunk == padding or (chunk[:1] in _PADDING and not chunk.translate(None, _PADDING)):
                padding = chunk
                continue
            chunks.append(chunk)
            if (kept := kept + len(chunk)) * LEAST_PER_BYTE > memory:
                raise InputError(
                    f"There is not enough memory for this model. Its {size / 1e6:,.0f} MB of IFC "
                    f"need about {LEAST_PER_BYTE} times as much, and this program may use "
                    f"{memory / 1e6:,.0f} MB. Export the model in parts, or use a larger computer."
                )
    return b"".join(chunks)


@contextmanager
def _opened(path: Path) -> Iterator[tuple[IO[bytes], int]]:
    """The model's text, and its size."""
    try:
        if path.exists() and not path.is_file():
            raise InputError("This is a folder or a device, not a file.")
        _check_size(size := path.stat().st_size, "The file holds")
        with path.open("rb") as file:
            is_zip = file.read(len(_ZIP_MARK)) == _ZIP_MARK
            file.seek(0)
            with _unpacked(file) if is_zip else nullcontext((file, size)) as opened:
                yield opened
    except FileNotFoundError as error:
        raise InputError("The file does not exist.") from error
    except OSError as error:
        raise InputError(f"The file cannot be read: {error.strerror or error}.") from error


@contextmanager
def _unpacked(file: IO[bytes]) -> Iterator[tuple[IO[bytes], int]]:
    try:
        with zipfile.ZipFile(file) as archive:
            entry = _model_entry(archive)
            _check_size(entry.file_size, "The zip unpacks to")
            with archive.open(entry) as packed:
                yield packed, entry.file_size
    except (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError) as error:
        raise InputError("The zip is damaged or cut off. Copy or export it again.") from error
    except NotImplementedError as error:
        raise InputError("The zip's compression is not supported. Unpack it first.") from error
    except RuntimeError as error:
        raise InputError("The zip is locked with a password. Unpack it first.") from error


def _model_entry(archive: zipfile.ZipFile) -> zipfile.ZipInfo:
    models = [entry for entry in archive.infolist() if _is_model(entry.filename)]
    if not models:
        raise InputError("The zip holds no IFC model: none of its files ends in .ifc.")
    if len(models) > 1:
        names = ", ".join(entry.filename for entry in models[:5])
        raise InputError(
            f"The zip holds {len(models)} models ({names}). Unpack it and name the ones to check."
        )
    return models[0]


def _is_model(entry_name: str) -> bool:
    name = PurePosixPath(entry_name).name
    # macOS packs a "._" companion beside every file.
    return entry_name.lower().endswith(".ifc") and not name.startswith("._")


def _check_size(size: int, subject: str) -> None:
    if size > MAX_MODEL_BYTES:
        raise InputError(
            f"{subject} {size / 1e6:,.0f} MB, which is over the limit of "
            f"{MAX_MODEL_BYTES / 1e6:,.0f} MB. Export the model in parts."
        )


def _as_ascii(raw: bytes, encoding: str | None) -> tuple[bytes, Messages]:
    """Drops a byte-order mark and writes raw letters as STEP escapes. Warns of a guess."""
    guess = None
    if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = raw.decode("utf-16", errors="replace")
    elif raw.startswith((b"I\0S\0", b"\0I\0S")):
        text = raw.decode("utf-16-le" if raw[0] else "utf-16-be", errors="replace")
    else:
        raw = raw.removeprefix(codecs.BOM_UTF8)
        if raw.isascii() or not _START.match(raw):
            return raw, ()
        text, guess = decoded(raw, encoding)
    escaped = _RAW_LETTERS.sub(_escaped, text).encode("ascii")
    if guess is None:
        return escaped, ()
    return escaped, (message("opening.guessed_code_page", page=guess.code_page, word=guess.word),)


def _escaped(letters: re.Match[str]) -> str:
    return "".join(
        f"\\X{size}\\{''.join(f'{ord(letter):0{2 * size}X}' for letter in run)}\\X0\\"
        for size, run in groupby(letters[0], lambda letter: 4 if letter > "\uffff" else 2)
    )


def _check_complete(text: bytes) -> None:
    """The parser itself opens half a file without complaint."""
    if not text or text.isspace():
        raise InputError("The file is empty.")
    if not _START.match(text):
        raise InputError(_what_instead(text))
    if not _END.search(text, max(0, len(text) - _END_WITHIN_BYTES)):
        raise InputError(
            "The file is cut off: it does not end with END-ISO-10303-21. Copy or export it again."
        )


def _what_instead(text: bytes) -> str:
    start = text[:2000].lower()
    if b"<?xml" in start and b"ifc" in start:
        return "This is ifcXML, which is not supported. Export the model as .ifc or .ifczip."
    if start.startswith(b"version https://git-lfs"):
        return "This is not an IFC file but a Git LFS pointer to one. Run 'git lfs pull'."
    return "This is not an IFC file: it does not start with ISO-10303-21."


def _header_schema(text: bytes) -> str:
    return _schema_match(text)[1].decode("ascii").strip()


def _with_readable_schema(text: bytes) -> bytes:
    """The same text under a schema name that every supported ifcopenshell opens."""
    named = _header_schema(text)
    for start, readable in _READ_AS:
        if named.upper().startswith(start):
            begin, end = _schema_match(text).span(1)
            return text if named == readable else text[:begin] + readable.encode() + text[end:]
    cause = "is not supported" if named.upper().startswith("IFC") else "is not IFC"
    raise InputError(
        f"The file's schema '{named}' {cause}. Export the model as IFC2X3, IFC4 or IFC4X3."
    )


def _schema_match(text: bytes) -> re.Match[bytes]:
    match = _SCHEMA.search(text)
    if match is None:
        raise InputError("The file's header names no schema (FILE_SCHEMA).")
    return match


def _instance_class(text: bytes, step_id: int) -> str:
    match = re.search(rb"\n#0*%d ?= ?(\w+)" % step_id, text)
    return match[1].decode("ascii") if match else ""
