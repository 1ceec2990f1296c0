"""A workbook of tables: a header, filters, frozen panes, widths and print set-up for each."""

import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import repeat, takewhile
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.styles import Alignment
from openpyxl.utils import get_column_letter

from ifc_fire_exporters.facts import quantities
from ifc_fire_exporters.facts.fact import Fact
from ifc_fire_exporters.messages import term
from ifc_fire_exporters.repeats import by_value
from ifc_fire_exporters.workbook import look
from ifc_fire_exporters.workbook.streaming import Cells, Rows, Value, package

_WIDEST_LABEL = 40
_WIDEST_PROSE = 70
_LEAST_SCALE = 8 / 11
"""Type of 11 pt is printed no smaller than 8 pt."""
_PADDING = 3
_EDITABLE = "FFF9DB"
_BAND = "D6DCE8"
_BAND_WIDTH = 4
_BAND_LETTER_PT = 6.5


@dataclass(frozen=True)
class Column:
    header: str
    values: Sequence[Value]
    number_format: str = "@"
    widest: int = _WIDEST_LABEL
    wraps: bool = True
    editable: bool = False
    is_status: bool = False
    narrowest: int = 9
    heads_band: bool = False
    """It is a narrow, empty one that names the group to its right, and stays when that folds."""
    is_in_band: bool = False
    is_folded: bool = False

    @cached_property
    def distinct(self) -> set[Value]:
        return set(self.values) - {None, ""}

    @property
    def is_blank(self) -> bool:
        return not self.distinct

    def width(self) -> int:
        if self.heads_band:
            return _BAND_WIDTH
        longest = max(map(len, "\n".join(map(str, self.distinct)).split("\n")))
        # The header also holds a filter button, and capitals are wider than the unit.
        header = max(map(len, self.header.split())) + 3
        return max(self.narrowest, header, min(round(1.1 * longest) + _PADDING, self.widest))


def prose(header: str, values: Sequence[Value], widest: int = _WIDEST_PROSE) -> Column:
    return Column(header, values, "General", widest)


def counted(header: str, values: Sequence[Value]) -> Column:
    return Column(header, values, "0")


def yes_no(flag: bool | None) -> str | None:
    return None if flag is None else term("yes" if flag else "no")


def fact_column(fact: Fact, records: Sequence[Any]) -> Column:
    quantity = fact.quantity
    if quantity.digits is not None:
        return Column(fact.header, fact.values(records), f"{0:.{quantity.digits}f}")
    if quantity is quantities.FLAG:
        return Column(fact.header, fact.values(records, yes_no))
    if quantity is quantities.TEXTS:
        return prose(fact.header, fact.values(records, lambda texts: "\n".join(texts or ())))
    if quantity is quantities.PROSE:
        return prose(fact.header, fact.values(records))
    return Column(fact.header, fact.values(records), is_status=quantity is quantities.STATUS)


def fact_columns(facts: Iterable[Fact], records: Sequence[Any], us_units: bool) -> list[Column]:
    """With ``us_units``, a column in inches, feet or kips follows each metric one."""
    return [
        fact_column(shown, records)
        for fact in facts
        for shown in (fact, fact.in_us_units() if us_units else None)
        if shown
    ]


class Book:
    def __init__(self, title: str) -> None:
        self.title = title
        self._workbook = Workbook()
        self._workbook.remove(self._workbook.active)
        self._workbook.properties.creator = "ifc-fire"
        self._bulk: list[Rows] = []

    def sheet(self, name: str) -> Any:
        return self._workbook.create_sheet(name)

    def table(
        self, name: str, columns: Sequence[Column], *, frozen: int = 1, printed: int | None = None
    ) -> Any:
        """Adds a sheet whose first row is the header. The caller may put no cell below that.

        Only the first ``printed`` columns are printed.
        """
        sheet = self.sheet(name)
        widths = [column.width() for column in columns]
        last_row = 1 + len(columns[0].values)
        cells = []
        for index, (column, width) in enumerate(zip(columns, widths, strict=True), start=1):
            letter = get_column_letter(index)
            colour = look.BROWN if column.editable else look.NAVY
            look.put_header(sheet, 1, index, column.header, colour)
            sheet.column_dimensions[letter].width = width
            is_sparse = column.editable or column.heads_band
            # Blank editable cells are too many to write: they take their column's style.
            style_id = _styled(Cell(sheet), column).style_id
            cells.append(Cells(column.values, style_id, with_blanks=not is_sparse))
            if is_sparse:
                _styled(sheet.column_dimensions[letter], column)
            if column.is_status and column.values:
                look.colour_statuses(sheet, f"{letter}2:{letter}{last_row}")
        sheet.row_dimensions[1].height = max(map(_header_pt, columns, widths))
        _outline(sheet, columns)
        sheet.auto_filter.ref = f"A1:{get_column_letter(len(columns))}{last_row}"
        sheet.freeze_panes = f"{get_column_letter(frozen + 1)}2"
        shown = [width for x, width in zip(columns, widths, strict=True) if not x.is_folded]
        self._set_up_print(sheet, shown[:printed], frozen)
        if printed:
            sheet.print_area = f"A1:{get_column_letter(printed)}{last_row}"
        self._bulk.append(Rows(sheet, cells, _heights_pt(columns, widths)))
        return sheet

    def to_bytes(self) -> bytes:
        return package(self._workbook, self._bulk)

    def _set_up_print(self, sheet: Any, widths: Sequence[int], frozen: int) -> None:
        """A4 if it can be read there. Else A3, on as many pages across as that takes."""
        a3 = _pages_across(widths, frozen, look.A4_PT[0]) > 1
        pages = _pages_across(widths, frozen, look.A3_PT[0])
        look.set_up_print(sheet, self.title, landscape=True, a3=a3, pages_wide=pages)
        sheet.print_title_rows = "1:1"
        if pages > 1 and frozen:
            sheet.print_title_cols = f"A:{get_column_letter(frozen)}"


def _pages_across(widths: Sequence[int], repeated: int, page_pt: float) -> int:
    room = page_pt / look.WIDTH_PT / _LEAST_SCALE - sum(widths[:repeated])
    pages, used = 1, 0
    for width in widths[repeated:]:
        if used and used + width > room:
            pages, used = pages + 1, 0
        used += width
    return pages


def _header_pt(column: Column, width: int) -> float:
    if column.heads_band:
        return _BAND_LETTER_PT * len(column.header) + look.LINE_HEIGHT_PT
    return look.LINE_HEIGHT_PT * len(textwrap.wrap(column.header, width - 2)) + 3


def _outline(sheet: Any, columns: Sequence[Column]) -> None:
    for index, column in enumerate(columns, start=1):
        dimension = sheet.column_dimensions[get_column_letter(index)]
        if column.is_in_band:
            dimension.outlineLevel, dimension.hidden = 1, column.is_folded
        if column.heads_band:
            band = takewhile(lambda each: each.is_in_band, columns[index:])
            dimension.collapsed = all(each.is_folded for each in band)
            sheet.sheet_properties.outlinePr.summaryRight = False
            sheet.column_dimensions.max_outline = 1
            header = sheet.cell(1, index)
            header.alignment = Alignment("center", "top", textRotation=90)


def _heights_pt(columns: Sequence[Column], widths: Sequence[int]) -> list[int]:
    """Not every spreadsheet program fits rows to wrapped text when it opens a file."""
    needs = [[1] * len(columns[0].values)]
    for column, width in zip(columns, widths, strict=True):
        if column.wraps:
            room = width - _PADDING
            texts = (value for value in column.distinct if isinstance(value, str))
            lines: dict[Value, int] = {
                x: look.line_count(x, room) for x in texts if len(x) > room or "\n" in x
            }
            if lines:
                needs.append(list(map(lines.get, column.values, repeat(1))))
    tallest = map(max, zip(*needs, strict=True))
    return by_value(lambda count: min(look.LINE_HEIGHT_PT * count, look.TALLEST_ROW_PT), tallest)


def _styled(target: Any, column: Column) -> Any:
    target.number_format = column.number_format
    is_number = column.number_format.startswith("0")
    across = {} if is_number else {"horizontal": "left", "indent": 1}
    target.alignment = Alignment(vertical="top", wrap_text=column.wraps, **across)
    target.border = look.GRID
    if column.editable or column.heads_band:
        target.fill = look.fill(_EDITABLE if column.editable else _BAND)
    return target
