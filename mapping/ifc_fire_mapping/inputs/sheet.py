"""The input sheet: a workbook or CSV file with a row per element, compartment or joint."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from ifc_fire_calc.records.common import Origin
from ifc_fire_calc.records.errors import InputError, suggestion
from ifc_fire_calc.records.input_fields import (
    ADDRESS_HEADERS,
    COMMENT_HEADER,
    FIELD_BY_KEY,
    INFO_HEADERS,
    INPUT_FIELDS,
    INPUT_FORMAT_VERSION,
    INPUT_SHEET,
    VERSION_NOTE,
)
from ifc_fire_calc.records.inputs import InputRow, InputValue, Scope, ValueKind
from ifc_fire_calc.records.languages import spellings, value_in_english
from ifc_fire_calc.records.questions import QUESTIONS_SHEET
from ifc_fire_mapping.inputs.answers import (
    TypedAnswer,
    answers_on,
    holds_questions,
    is_questions_header,
)
from ifc_fire_mapping.inputs.entries import (
    PER_ROW_KEYS,
    Entry,
    Target,
    combination_of,
    contradiction,
)
from ifc_fire_mapping.inputs.faults import Faults
from ifc_fire_mapping.inputs.fields import (
    Heading,
    Wording,
    as_text,
    check_unit,
    check_version,
    find_heading,
    is_blank,
    parse_value,
)
from ifc_fire_mapping.inputs.spreadsheet import (
    Cell,
    Grid,
    Percentage,
    Row,
    Unusable,
    read_csv,
    read_xlsx,
)
from ifc_fire_mapping.inputs.text import decode, fold, letters, read_bytes, tidy
from ifc_fire_mapping.text import quoted
from ifc_fire_mapping.text.quantities import decimal_marks_shown

_GLOBAL_ID, _NAME, _TYPE = ADDRESS_HEADERS
_PLAIN_HEADERS = {
    letters(spelt): header
    for header in (*ADDRESS_HEADERS, *INFO_HEADERS, COMMENT_HEADER)
    for spelt in spellings(header)
} | {
    **dict.fromkeys(("guid", "ifcguid", "ifcglobalid"), _GLOBAL_ID),
    "typename": _TYPE,
    **dict.fromkeys(("comments", "note", "notes", "remark", "remarks"), COMMENT_HEADER),
}
_SIZED = re.compile(r"\dx\d")
_OWN_COLUMN_MARK = "#"
_ROWS_SEARCHED = 50
_VERSION = re.compile(re.escape(VERSION_NOTE.format(version="")) + r"(\d+)", re.IGNORECASE)
_ZIP_START, _OLD_OFFICE_START = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True, slots=True)
class SheetRow:
    content: InputRow
    place: str
    """The cell that addresses it."""
    places: Mapping[str, str]
    """The cell of each value, by field key."""


@dataclass(frozen=True, slots=True)
class Sheet:
    rows: tuple[SheetRow, ...] = ()
    """Those with a value or a comment."""
    warnings: tuple[str, ...] = ()
    answers: tuple[TypedAnswer, ...] = ()


def read_sheet(path: str | PathLike[str], encoding: str | None = None) -> Sheet:
    """Reads a workbook or a CSV file. All its faults are raised together, each with its cell."""
    path = Path(path)
    grids, warnings = _read_grids(path, encoding)
    questions = list(filter(holds_questions, grids))
    headed = [(grid, _header_row(grid)) for grid in grids if grid not in questions]
    if not questions and not any(header for _, header in headed):
        raise InputError(
            f"{path.name} has no header row. It needs a column {_GLOBAL_ID}, {_NAME} or {_TYPE}, "
            f"and one for each value, such as '{INPUT_FIELDS[0].header}'."
        )
    faults = Faults()
    rows: list[SheetRow] = []
    for grid, header in headed:
        if header:
            rows += _Table(grid, header, faults).rows()
        elif any(grid.rows.values()):
            warnings.append(f"{path.name}: the sheet '{grid.sheet_name}' has no header to read.")
    answers = [answer for grid in questions for answer in answers_on(grid, faults)]
    faults.raise_any()
    if not answers and not any(row.content.values for row in rows):
        warnings.append(f"{path.name} holds no input values.")
    return Sheet(tuple(rows), tuple(warnings), tuple(answers))


def _read_grids(path: Path, encoding: str | None) -> tuple[list[Grid], list[str]]:
    data = read_bytes(path)
    if data.startswith(_ZIP_START):
        return read_xlsx(data, path.name, INPUT_SHEET, QUESTIONS_SHEET), []
    if data.startswith(_OLD_OFFICE_START):
        raise InputError(
            f"{path.name} is an old .xls workbook, or has a password. Save it as plain .xlsx."
        )
    text, warnings = decode(data, path.name, encoding)
    if not text.strip():
        raise InputError(f"{path.name} is empty.")
    return [read_csv(text, path.name, _either_header_score)], warnings


def _either_header_score(cells: Iterable[object]) -> int:
    cells = list(cells)
    return _header_score(cells) or is_questions_header(cells)


def _header_score(cells: Iterable[object]) -> int:
    """How many cells are known headers; none unless one of them is an address."""
    texts = [cell for cell in cells if isinstance(cell, str)]
    plain = [_PLAIN_HEADERS.get(letters(text)) for text in texts]
    if not set(plain) & set(ADDRESS_HEADERS):
        return 0
    return sum(bool(name or find_heading(text)) for name, text in zip(plain, texts, strict=True))


def _header_row(grid: Grid) -> int | None:
    filled = islice((item for item in grid.rows.items() if item[1]), _ROWS_SEARCHED)
    scores = {number: _header_score(cells.values()) for number, cells in filled}
    return max(scores, key=scores.__getitem__) if any(scores.values()) else None


class _Table:
    """The part of a grid from its header row down."""

    def __init__(self, grid: Grid, header_row: int, faults: Faults) -> None:
        self._grid, self._faults = grid, faults
        self._header = grid.rows[header_row]
        self._plain: dict[str, int] = {}
        self._comments: list[int] = []
        self._headings: dict[int, Heading] = {}
        self._check_version(header_row)
        for column, cell in self._header.items():
            with faults.at(grid.place(header_row, column)):
                self._add_column(column, tidy(_cell_text(cell)))
        self._body = {
            number: cells
            for number, cells in grid.rows.items()
            if number > header_row and cells != self._header
        }
        self._decimal_mark = self._find_decimal_mark()

    def rows(self) -> list[SheetRow]:
        self._check_headless_columns()
        read = (self._row(number, cells) for number, cells in self._body.items())
        return [row for row in read if row is not None]

    def _check_version(self, header_row: int) -> None:
        for number, cells in self._grid.rows.items():
            if number > header_row:
                break
            if note := _VERSION.search(fold(", ".join(map(str, cells.values())))):
                check_version(note[1], INPUT_FORMAT_VERSION, self._grid.file_name)

    def _add_column(self, column: int, text: str) -> None:
        if text.startswith(_OWN_COLUMN_MARK):
            return
        if plain := _PLAIN_HEADERS.get(letters(text)):
            if plain == COMMENT_HEADER:
                self._comments.append(column)
            elif self._plain.setdefault(plain, column) != column:
                raise InputError(f"There is already a column {plain}.")
            return
        heading = find_heading(text)
        if heading is None:
            known = [*ADDRESS_HEADERS, *(field.header for field in INPUT_FIELDS)]
            raise InputError(
                f"The column {quoted(text)} is unknown.{suggestion(text, known)} "
                f"Start its header with {_OWN_COLUMN_MARK} if it is not meant as an input."
            )
        check_unit(heading)
        if any(other.field is heading.field for other in self._headings.values()):
            raise InputError(f"There is already a column {heading.field.label}.")
        self._headings[column] = heading

    def _check_headless_columns(self) -> None:
        seen = set(self._header)
        for number, cells in self._body.items():
            for column in sorted(cells.keys() - seen):
                if not is_blank(cells[column]):
                    seen.add(column)
                    self._faults.add(self._grid.place(number, column), "Its column has no header.")

    def _find_decimal_mark(self) -> str | None:
        columns = {c for c, (field, _) in self._headings.items() if field.kind is ValueKind.NUMBER}
        texts = {
            tidy(cell)
            for cells in self._body.values()
            for column, cell in cells.items()
            if column in columns and isinstance(cell, str)
        }
        marks = decimal_marks_shown(texts)
        if not marks and not any("," in text for text in texts):
            return self._grid.usual_decimal_mark
        return marks.pop() if len(marks) == 1 else None

    def _row(self, number: int, cells: Row) -> SheetRow | None:
        filled = [c for c, cell in cells.items() if c in self._headings and not is_blank(cell)]
        comment = "; ".join(filter(None, (_plain_text(cells.get(c, "")) for c in self._comments)))
        if not filled and not comment:
            return None
        values: dict[str, InputValue] = {}
        places = {}
        for column in filled:
            key = self._headings[column].field.key
            places[key] = self._grid.place(number, column)
            with self._faults.at(places[key]):
                values[key] = self._value(self._headings[column], cells[column])
        texts = self._address(number)
        addressed = [self._plain[header] for header, text in texts.items() if text]
        place = self._grid.place(number, (addressed or filled or [0])[0])
        if filled and not addressed:
            self._faults.add(place, f"The row has no {_GLOBAL_ID}, {_NAME} or {_TYPE}.")
        content = InputRow(
            global_id=tidy(texts[_GLOBAL_ID]),
            name=texts[_NAME],
            type_name=_type_name(texts[_TYPE], values),
            values=values,
            comment=comment,
        )
        return SheetRow(content, place, places)

    def _value(self, heading: Heading, cell: Cell) -> InputValue:
        if isinstance(cell, Unusable):
            raise InputError(cell.why)
        if isinstance(cell, Percentage):
            return parse_value(heading.field, _cell_text(cell), decimal_mark=".")
        return parse_value(heading.field, cell, unit=heading.unit, decimal_mark=self._decimal_mark)

    def _address(self, number: int) -> dict[str, str]:
        """Beside a GlobalId the name and type only inform, so a spoilt one does no harm."""
        texts: dict[str, str] = {}
        for header in ADDRESS_HEADERS:
            cell = self._body[number].get(self._plain.get(header, -1), "")
            if isinstance(cell, Unusable) and not texts.get(_GLOBAL_ID):
                self._faults.add(self._grid.place(number, self._plain[header]), cell.why)
            texts[header] = _plain_text(cell)
        return texts


def _type_name(text: str, values: Mapping[str, InputValue]) -> str:
    """A type of joint, which has two sizes or more, is addressed by its English name."""
    is_on_joints = all(FIELD_BY_KEY[key].scope is Scope.JOINT for key in values)
    return value_in_english(tidy(text)) if is_on_joints and _SIZED.findall(text)[1:] else text


def _plain_text(cell: Cell) -> str:
    return "" if isinstance(cell, Unusable) or is_blank(cell) else _cell_text(cell).strip()


def _cell_text(cell: Cell) -> str:
    if isinstance(cell, Unusable):
        raise InputError(cell.why)
    return f"{cell.share * 100:.12g}%" if isinstance(cell, Percentage) else as_text(cell)


class _Address(NamedTuple):
    global_id: str = ""
    name: str = ""
    type_name: str = ""

    @property
    def order(self) -> int:
        """The narrower, the higher."""
        return 4 * bool(self.global_id) + 2 * bool(self.name) + bool(self.type_name)


class RowIndex:
    def __init__(self, rows: Sequence[SheetRow], wording: Wording, faults: Faults) -> None:
        gathered: dict[_Address, list[SheetRow]] = {}
        for row in rows:
            if row.content.values:
                gathered.setdefault(_address(row.content), []).append(row)
        self._entries = {
            address: _entry(rows, address.order, wording, faults)
            for address, rows in gathered.items()
        }
        self._by_text = any(not address.global_id for address in gathered)

    @property
    def entries(self) -> list[Entry]:
        return list(self._entries.values())

    def entries_for(self, target: Target) -> list[Entry]:
        addresses = [_Address(global_id) for global_id in target.global_id]
        if self._by_text:
            names, types = (["", *map(fold, texts)] for texts in (target.name, target.type))
            addresses += [_Address("", name, type_name) for name in names for type_name in types]
        return [self._entries[address] for address in addresses if address in self._entries]


def _address(row: InputRow) -> _Address:
    if row.global_id:
        return _Address(row.global_id)
    return _Address("", fold(row.name), fold(row.type_name))


def _in_words(row: InputRow) -> str:
    if row.global_id:
        return f"the GlobalId {quoted(row.global_id)}."
    parts = (("name", row.name), ("type", row.type_name))
    return " and ".join(f"the {what} {quoted(text)}" for what, text in parts if text) + "."


def _entry(rows: Sequence[SheetRow], order: int, wording: Wording, faults: Faults) -> Entry:
    values: dict[str, InputValue] = {}
    places: dict[str, str] = {}
    for row in rows:
        for key, typed in row.content.values.items():
            with faults.at(row.places[key]):
                value = wording.checked(key, typed)
                if key not in values:
                    values[key], places[key] = value, row.places[key]
                elif key not in PER_ROW_KEYS and (
                    message := contradiction(key, value, values[key], places[key])
                ):
                    faults.add(row.places[key], message)
    first = rows[0].content
    return Entry(
        origin=Origin.INPUT_SHEET,
        order=order,
        place=rows[0].place,
        address=_in_words(first),
        values=values,
        places=places,
        combinations=tuple(forces for row in rows for forces in combination_of(row.content.values)),
        name=first.name,
    )
