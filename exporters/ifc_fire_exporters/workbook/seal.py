"""Tells a workbook that is exactly as we wrote it from one that anything has saved since."""

import hashlib
import zlib
from io import BytesIO
from pathlib import Path
from xml.etree.ElementTree import Element, fromstring
from zipfile import BadZipFile, ZipFile

from ifc_fire_calc.records.input_fields import ADDRESS_HEADERS, INFO_HEADERS, INPUT_SHEET
from ifc_fire_calc.records.languages import spellings, value_in_english
from ifc_fire_calc.records.questions import QUESTION_HEADERS, QUESTIONS_SHEET

SEAL_PART = "docProps/custom.xml"
SEAL_PLACEHOLDER = "unsealed"
"""The value of a custom document property, which ``seal_of`` replaces."""


def seal_of(package: ZipFile) -> str:
    """A digest of the name, size and checksum of every part but the one that holds it."""
    parts = sorted(
        (part.filename, part.file_size, part.CRC)
        for part in package.infolist()
        if part.filename != SEAL_PART
    )
    return hashlib.sha256(repr(parts).encode()).hexdigest()


def holds_users_work(earlier: Path, replacement: bytes) -> bool:
    """Whether replacing a workbook could lose something.

    Any save counts, since an edit may be a value, a note, a colour or a new sheet. So does an input
    or answer that an earlier run wrote back, if this run leaves its cell blank.
    """
    try:
        with ZipFile(earlier) as package:
            if seal_of(package).encode() not in package.read(SEAL_PART):
                return True
            filled = _filled(package)
    except (BadZipFile, KeyError, zlib.error, RuntimeError):
        return True  # Not ours, or encrypted.
    with ZipFile(BytesIO(replacement)) as package:
        return bool(filled) and not filled <= _filled(package)


def _filled(package: ZipFile) -> set[tuple[str, ...]]:
    """Where each input and answer stands. As we write a row, it has no blank editable cell."""
    filled: set[tuple[str, ...]] = set()
    fixed = len(ADDRESS_HEADERS) + len(INFO_HEADERS)
    header, *rows = _rows(package, INPUT_SHEET, more_than=fixed) or [Element("row")]
    # Releases differ in the columns that are not read, and languages in the headers.
    read = (_letters(cell) for cell in header if not "".join(cell.itertext()).startswith("#"))
    places = {letters: str(place) for place, letters in enumerate(read)}
    for row in rows:
        for cell in row[fixed:]:
            global_id, *names = ("".join(each.itertext()) for each in row[: len(ADDRESS_HEADERS)])
            address = [global_id] if global_id else list(map(value_in_english, names))
            filled.add((*address, places.get(_letters(cell), "")))
    answered = (x for x in _rows(package, QUESTIONS_SHEET)[1:] if len(x) == len(QUESTION_HEADERS))
    return filled | {("".join(row[-1].itertext()),) for row in answered}


def _letters(cell: Element) -> str:
    return cell.attrib["r"].rstrip("0123456789")


def _rows(package: ZipFile, name: str, more_than: int = 0) -> list[Element]:
    """In whichever language the sheet is. Those with fewer cells may be left unparsed."""
    book = fromstring(package.read("xl/workbook.xml"))
    sheets = book.iterfind("{*}sheets/{*}sheet")
    sheet = next((each for each in sheets if each.get("name") in spellings(name)), None)
    if sheet is None:
        return []
    head, *rows = package.read(f"xl/worksheets/sheet{sheet.get('sheetId')}.xml").split(b"<row ")
    # The last holds the end of the sheet too.
    kept = [row for row in rows[:-1] if row.count(b"<c ") > more_than] + rows[-1:]
    return fromstring(b"<row ".join((head, *kept))).findall("{*}sheetData/{*}row")
