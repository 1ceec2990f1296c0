"""The cells of a CSV file or an Excel workbook, before anything is made of them.

openpyxl takes several times as long over a large schedule, and needs a second pass to tell a
formula that was never calculated from an empty cell.
"""

import csv
import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, partial
from itertools import islice, pairwise
from typing import NamedTuple
from unicodedata import normalize
from xml.etree.ElementTree import Element, ParseError, fromstring

from ifc_fire_calc.records.errors import InputError
from ifc_fire_calc.records.languages import spellings
from ifc_fire_mapping.inputs.sheet_rows import Layout, rows_of

_SEPARATORS = ",;\t|"
_DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?[,;\t ]*\n', re.IGNORECASE)
_LINES_SEARCHED = 50

HeaderScore = Callable[[Iterable[object]], int]


class Unusable(NamedTuple):
    """A cell whose value cannot be trusted. It is a fault only in a column that is read."""

    why: str
    date: str = ""
    """What is stored of a date. It still tells one name from another."""


class Percentage(NamedTuple):
    share: float


Cell = str | float | bool | Percentage | Unusable
Row = dict[int, Cell]
"""The cells that hold something, by column from 0."""
RowStream = Callable[[], Iterator[tuple[int, Row]]]
"""Gives the rows of a sheet with their numbers, anew at each call."""


@dataclass(frozen=True, slots=True)
class Grid:
    file_name: str
    sheet_name: str
    rows: dict[int, Row]
    """By row number, from 1."""
    usual_decimal_mark: str | None = None
    """What the kind of file implies where none of its numbers shows it."""

    def place(self, row: int, column: int) -> str:
        sheet = f"{self.sheet_name}!" if self.sheet_name else "cell "
        return f"{self.file_name}, {sheet}{_column_letters(column)}{row}"


def _column_letters(column: int) -> str:
    before, last = divmod(column, 26)
    return (_column_letters(before - 1) if before else "") + chr(ord("A") + last)


def read_csv(text: str, file_name: str, header_score: HeaderScore) -> Grid:
    """The separator is the one under which some line looks most like a header."""
    separators = _SEPARATORS
    if declared := _DECLARED_SEPARATOR.match(text):
        # Excel hides this line, so rows are counted without it.
        separators, text = declared[1], text[declared.end() :]
    head = list(islice(filter(str.strip, text.split("\n")), _LINES_SEARCHED))
    try:
        separator = max(
            separators, key=lambda s: max((header_score(_split(x, s)) for x in head), default=0)
        )
        records = _records(text, separator)
    except (csv.Error, ValueError) as error:
        raise InputError(f"{file_name} cannot be read as CSV: {error}.") from error
    rows: dict[int, Row] = {
        number: {column: cell for column, cell in enumerate(record) if cell.strip()}
        for number, record in enumerate(records, start=1)
    }
    if separator != ",":
        return Grid(file_name, "", rows)
    _mark_split_numbers(records, rows, header_score)
    return Grid(file_name, "", rows, usual_decimal_mark=".")


def _split(line: str, separator: str) -> list[str]:
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True))


def _records(text: str, separator: str) -> list[list[str]]:
    # A quotation mark left open would swallow all later rows. The added last line shows it.
    reader = csv.reader(io.StringIO(text + "\nend"), delimiter=separator, skipinitialspace=True)
    *records, last = reader
    if last != ["end"]:
        raise csv.Error(f"a quotation mark in row {len(records) + 1} is never closed")
    return records


def _mark_split_numbers(
    records: list[list[str]], rows: dict[int, Row], header_score: HeaderScore
) -> None:
    """An unquoted 9,34 between commas becomes two cells, and shifts the rest of its row."""
    width = len(max(records[:_LINES_SEARCHED], key=header_score, default=[]))
    for number, record in enumerate(records, start=1):
        if len(record) <= width:
            continue
        for column, (left, right) in enumerate(pairwise(record)):
            if re.fullmatch(r"[+-]?\d+,\d[\d.]*", f"{left},{right}"):
                rows[number][column] = Unusable(
                    f"The row has more cells than the header, so {left},{right} may be one number. "
                    "Use a decimal point, or semicolons between the cells."
                )


MAX_UNPACKED_BYTES = 500_000_000
MAX_STREAMED_BYTES = 3_000_000_000

_BLANK_CELL = re.compile(rb'<c r="[^<>]*/>')
_ESCAPED_CHARACTER = re.compile(r"_x(?![Dd][89A-Fa-f])([0-9A-Fa-f]{4})_")
_FORMAT_LITERALS = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|general|g/\w+', re.IGNORECASE)
# The number formats that ECMA-376 builds in, as far as they change what a number means. Those
# from 27 to 36 and 50 to 58 are Chinese, Japanese and Korean, and those from 67 are Thai.
_BUILT_IN_FORMATS = dict.fromkeys((9, 10, 67, 68), "0%") | dict.fromkeys(
    (*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59), *range(71, 82)), "d"
)
_DATE_FORMAT = re.compile("[dmyhsวดป]|^[^0#?@]*(?:[ebgr]|aaa)")
"""Or, where no digit is shown, an era, its year or the day of the week."""
_NOT_CALCULATED = Unusable(
    "The formula has no stored result. Recalculate and save the workbook in Excel or LibreOffice."
)
_DATE = Unusable("The spreadsheet took this for a date. Format the cell as text and type it again.")


def read_xlsx(data: bytes, file_name: str, preferred_sheet: str, *also: str) -> list[Grid]:
    """The sheet of the preferred name, with those named ``also``. Without it, all of them."""
    with _opening(file_name):
        workbook = _Workbook(zipfile.ZipFile(io.BytesIO(data)), MAX_UNPACKED_BYTES)
        names = list(workbook.sheets)
        if any(is_named(name, preferred_sheet) for name in names):
            names = [x for x in names if any(is_named(x, y) for y in (preferred_sheet, *also))]
        return [Grid(file_name, name, workbook.rows(name)) for name in names]


def stream_xlsx(data: bytes, file_name: str) -> dict[str, RowStream]:
    """Each sheet by its name, for those too large to hold. Merged cells are not filled."""
    with _opening(file_name):
        workbook = _Workbook(zipfile.ZipFile(io.BytesIO(data)), MAX_STREAMED_BYTES)

    def rows(sheet_name: str) -> Iterator[tuple[int, Row]]:
        with _opening(file_name):
            yield from workbook.stream(sheet_name)

    return {name: partial(rows, name) for name in workbook.sheets}


@contextmanager
def _opening(file_name: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{file_name}: {error}") from error
    except (
        zipfile.BadZipFile, zlib.error, ParseError, LookupError, ValueError, RuntimeError, EOFError
    ) as error:  # fmt: skip
        raise InputError(
            f"{file_name} is damaged, or is no Excel workbook. Save it as .xlsx or .csv."
        ) from error


def is_named(sheet_name: str, name: str) -> bool:
    """One of our own sheets has its name in any language."""
    return sheet_name.strip().lower() in map(str.lower, spellings(name))


class _Workbook:
    def __init__(self, archive: zipfile.ZipFile, most_bytes: int) -> None:
        if sum(part.file_size for part in archive.infolist()) > most_bytes:
            raise InputError(f"It unpacks to more than {most_bytes // 10**6} MB.")
        self._archive = archive
        book = self._xml("xl/workbook.xml")
        links = list(self._xml("xl/_rels/workbook.xml.rels"))
        paths = {link.get("Id"): _part_path(link) for link in links}
        by_kind = {link.attrib["Type"].rpartition("/")[2]: _part_path(link) for link in links}
        self.sheets = {
            sheet.attrib["name"]: paths[value]
            for sheet in book.iterfind("{*}sheets/{*}sheet")
            for key, value in sheet.items()
            if key.endswith("}id")
        }
        strings, styles = by_kind.get("sharedStrings"), by_kind.get("styles")
        self._strings = list(self._xml(strings)) if strings else []
        self._shared_text = cache(self._read_shared)
        self._formats = _number_formats(self._xml(styles)) if styles else {}
        self._special_styles = {
            n for n, x in self._formats.items() if "%" in x or _DATE_FORMAT.search(x)
        }
        # Programs that cannot calculate store 0 for each formula, and ask Excel to redo them.
        self._stale = any(
            options.get("fullCalcOnLoad") in ("1", "true") for options in book.iterfind("{*}calcPr")
        )

    def rows(self, sheet_name: str) -> dict[int, Row]:
        sheet = fromstring(_BLANK_CELL.sub(b"", self._archive.read(self.sheets[sheet_name])))
        space = sheet.tag[: sheet.tag.find("}") + 1]
        rows: dict[int, Row] = {}
        number = 0
        for row in sheet.iter(f"{space}row"):
            number = int(row.get("r") or number + 1)
            rows[number] = self._cells(row, space)
        for merged in sheet.iter(f"{space}mergeCell"):
            _fill_down(rows, merged.attrib["ref"])
        return rows

    def stream(self, sheet_name: str) -> Iterator[tuple[int, Row]]:
        number, readers_of = 0, cache(self._readers)
        layout: Layout = ()
        readers = readers_of(layout)
        with self._archive.open(self.sheets[sheet_name]) as part:
            for row in rows_of(part, lambda layout: bool(readers_of(layout))):
                if isinstance(row, Element):
                    number = int(row.get("r") or number + 1)
                    yield number, self._cells(row, row.tag.removesuffix("row"))
                    continue
                if row[1] is not layout:
                    layout, readers = row[1], readers_of(row[1])
                number, pairs = row[0], zip(readers, row[2], strict=True)
                yield number, {at: x for (at, read), text in pairs if (x := read(text)) != ""}

    def _readers(self, layout: Layout) -> list[tuple[int, Callable[[str], Cell]]]:
        """For each cell, with its column. Empty unless all are plain numbers or shared texts."""
        found: list[tuple[int, Callable[[str], Cell]]] = []
        for name, more in layout:
            given = dict(re.findall(r'(\w)="(\w+)"', more))
            if given.get("t") == "s":
                found.append((_column(name), self._shared_text))
            elif given.get("t", "n") == "n" and given.get("s", "0") not in self._special_styles:
                found.append((_column(name), float))
            else:
                return []
        return found

    def _read_shared(self, stored: str) -> str:
        string = self._strings[int(stored)]
        return _text(string, string.tag.removesuffix("si"))

    def _cells(self, row: Element, space: str) -> Row:
        cells: Row = {}
        column, value_tag = -1, f"{space}v"
        for cell in row:
            reference = cell.get("r")
            column = _column(reference.rstrip("0123456789")) if reference else column + 1
            # Nearly every cell is a plain number, or a shared text.
            if len(cell) == 1 and (stored := cell.findtext(value_tag)):
                kind = cell.get("t", "n")
                if kind == "n" and cell.get("s", "0") not in self._special_styles:
                    cells[column] = float(stored)
                    continue
                if kind == "s" and (text := self._shared_text(stored)):
                    cells[column] = text
                    continue
            if (value := self._value(cell, space)) != "":
                cells[column] = value
        return cells

    def _value(self, cell: Element, space: str) -> Cell:
        kind, stored = cell.get("t", "n"), cell.findtext(f"{space}v") or ""
        if kind == "inlineStr":
            return "".join(_text(part, space) for part in cell)
        uncalculated = (not stored and kind != "str") or (self._stale and stored == "0")
        if uncalculated and cell.find(f"{space}f") is not None:
            return _NOT_CALCULATED
        if not stored or kind == "str":
            return stored
        if kind == "s":
            return self._shared_text(stored)
        if kind == "b":
            return stored in ("1", "true")
        if kind == "e":
            return Unusable(f"The cell holds the error {stored}.")
        number_format = self._formats.get(cell.get("s", "0"), "")
        if kind == "d" or _DATE_FORMAT.search(number_format):
            return _DATE._replace(date=stored)
        return Percentage(float(stored)) if "%" in number_format else float(stored)

    def _xml(self, path: str) -> Element:
        return fromstring(self._archive.read(path))


def _part_path(link: Element) -> str:
    return posixpath.normpath(posixpath.join("xl", link.attrib["Target"])).lstrip("/")


def _number_formats(styles: Element) -> dict[str, str]:
    """By style number, without the text that a format only prints."""
    codes = _BUILT_IN_FORMATS | {
        int(code.attrib["numFmtId"]): _FORMAT_LITERALS.sub("", code.attrib["formatCode"]).lower()
        for code in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    return {
        str(number): codes.get(int(style.get("numFmtId", "0")), "")
        for number, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    }


def _text(string: Element, space: str) -> str:
    runs = (string, *string.findall(f"{space}r"))
    text = normalize("NFC", "".join(run.findtext(f"{space}t") or "" for run in runs))
    return _ESCAPED_CHARACTER.sub(lambda code: chr(int(code[1], 16)), text)


@cache
def _column(name: str) -> int:
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(name[::-1])) - 1


def _fill_down(rows: dict[int, Row], reference: str) -> None:
    """A cell that is merged over several rows holds for each of them."""
    if match := re.fullmatch(r"([A-Z]+)(\d+):\1(\d+)", reference):
        column, first, last = _column(match[1]), int(match[2]), int(match[3])
        if column in rows.get(first, {}):
            for number in filter(rows.__contains__, range(first + 1, last + 1)):
                rows[number][column] = rows[first][column]
