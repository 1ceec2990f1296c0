"""The sheets of a workbook, or CSV files in their place."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import islice
from pathlib import Path

from ifc_fire_calc.records.errors import InputError
from ifc_fire_mapping.inputs.fields import as_text
from ifc_fire_mapping.inputs.spreadsheet import (
    Cell,
    Grid,
    Row,
    RowStream,
    Unusable,
    read_csv,
    stream_xlsx,
)
from ifc_fire_mapping.inputs.text import decode, read_bytes, tidy

_HEAD_ROWS = 30
_DECIMALS = re.compile(r"-?\d++[.,]?(\d*)")
_OFFICE_CONTAINER = b"\xd0\xcf\x11\xe0"


class Sheet:
    """Its rows are read when asked for, and not kept."""

    def __init__(self, grid: Grid, rows: RowStream, warnings: Sequence[str] = ()) -> None:
        self.warnings = warnings
        self.file_name = grid.file_name
        self.name = grid.sheet_name or Path(grid.file_name).stem
        self.label = ", ".join(filter(None, (grid.file_name, grid.sheet_name)))
        self.usual_decimal_mark = grid.usual_decimal_mark
        self.place = grid.place
        self._rows = rows

    def rows(self) -> Iterator[tuple[int, Row]]:
        """Those that hold something, with their numbers."""
        return (numbered for numbered in self._rows() if numbered[1])

    @cached_property
    def head(self) -> list[tuple[int, dict[int, str]]]:
        """Its first rows as text, among which the headers stand."""
        return [
            (number, {column: text for column, cell in row.items() if (text := text_of(cell))})
            for number, row in islice(self.rows(), _HEAD_ROWS)
        ]


def text_of(cell: Cell) -> str:
    """A name that Excel made a number or a date comes out the same in every sheet."""
    if isinstance(cell, Unusable):
        return f"date {cell.date}" if cell.date else ""
    return tidy(as_text(cell))


def open_sheets(path: Path, encoding: str | None = None) -> list[Sheet]:
    data = read_bytes(path)
    if data.startswith(_OFFICE_CONTAINER):
        raise InputError(
            f"{path.name} is locked by a password, or is an old .xls workbook. "
            "Save it as .xlsx without a password."
        )
    if data.startswith(b"PK"):
        streams = stream_xlsx(data, path.name)
        return [Sheet(Grid(path.name, name, {}), rows) for name, rows in streams.items()]
    text, warnings = decode(data, path.name, encoding)
    grid = read_csv(text, path.name, _words)
    if not text.endswith("\n"):
        _mark_cut_number([row for row in grid.rows.values() if row])
    return [Sheet(grid, lambda: iter(grid.rows.items()), warnings)]


def _mark_cut_number(rows: list[Row]) -> None:
    """A last number that has fewer decimals than each of those above it has lost its end."""
    if len(rows) < 3:
        return
    column = max(rows[-1])
    numbers = [_DECIMALS.fullmatch(str(row.get(column, "")).strip()) for row in rows[-_HEAD_ROWS:]]
    counts = [len(number[1]) for number in numbers if number]
    if numbers[-1] and len(counts) > 3 and len(set(counts[:-1])) == 1 and counts[-1] < counts[0]:
        rows[-1][column] = Unusable("The file is cut off within this number. Export it again.")


def csv_files(folder: Path) -> list[Path]:
    try:
        return sorted(path for path in folder.iterdir() if path.suffix.lower() == ".csv")
    except OSError as error:
        raise InputError(f"{folder} cannot be read: {error.strerror or error}.") from error


def _words(cells: Iterable[object]) -> int:
    return sum(str(cell).lstrip(' "[(')[:1].isalpha() for cell in cells)
