"""A workbook of tables: a header, filters, frozen panes, widths and print set-up for each."""

import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.styles import Alignment
from openpyxl.utils import get_column_letter

from ifc_fire_exporters.facts import quantities
from ifc_fire_exporters.facts.fact import Fact
from ifc_fire_exporters.messages import term
from ifc_fire_exporters.workbook import look
from ifc_fire_exporters.workbook.streaming import Cells, Rows, Value, package

_WIDEST_LABEL = 40
_WIDEST_PROSE = 70
_A4_WIDTH = 170
_A3_WIDTH = 360
"""In characters: how much fits across a page and can still be read."""
_PADDING = 3
_EDITABLE = "FFF9DB"


@dataclass(frozen=True, slots=True)
class Column:
    header: str
    values: Sequence[Value]
    number_format: str = "@"
    widest: int = _WIDEST_LABEL
    wraps: bool = True
    editable: bool = False
    is_status: bool = False
    narrowest: int = 9

    @property
    def is_blank(self) -> bool:
        return set(self.values) <= {None, ""}

    def width(self) -> int:
        texts = (str(value) for value in set(self.values) if value is not None)
        longest = max((len(line) for text in texts for line in text.split("\n")), default=0)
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
    quantity, values = fact.quantity, fact.values(records)
    if quantity.digits is not None:
        return Column(fact.header, values, f"{0:.{quantity.digits}f}")
    if quantity is quantities.FLAG:
        return Column(fact.header, list(map(yes_no, values)))
    if quantity is quantities.TEXTS:
        return prose(fact.header, ["\n".join(texts or ()) for texts in values])
    if quantity is quantities.PROSE:
        return prose(fact.header, values)
    return Column(fact.header, values, is_status=quantity is quantities.STATUS)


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

    def table(self, name: str, columns: Sequence[Column], *, frozen: int = 1) -> Any:
        """Adds a sheet whose first row is the header. The caller may put no cell below that."""
        sheet = self.sheet(name)
        widths = [column.width() for column in columns]
        last_row = 1 + len(columns[0].values)
        cells = []
        for index, (column, width) in enumerate(zip(columns, widths, strict=True), start=1):
            letter = get_column_letter(index)
            colour = look.BROWN if column.editable else look.NAVY
            look.put_header(sheet, 1, index, column.header, colour)
            sheet.column_dimensions[letter].width = width
            # Blank editable cells are too many to write: they take their column's style.
            style_id = _styled(Cell(sheet), column).style_id
            cells.append(Cells(column.values, style_id, with_blanks=not column.editable))
            if column.editable:
                _styled(sheet.column_dimensions[letter], column)
            if column.is_status and column.values:
                look.colour_statuses(sheet, f"{letter}2:{letter}{last_row}")
        lines = max(
            len(textwrap.wrap(c.header, w - 2)) for c, w in zip(columns, widths, strict=True)
        )
        sheet.row_dimensions[1].height = look.LINE_HEIGHT_PT * lines + 3
        sheet.auto_filter.ref = f"A1:{get_column_letter(len(columns))}{last_row}"
        sheet.freeze_panes = f"{get_column_letter(frozen + 1)}2"
        self._set_up_print(sheet, sum(widths), frozen)
        self._bulk.append(Rows(sheet, cells, _heights_pt(columns, widths)))
        return sheet

    def to_bytes(self) -> bytes:
        return package(self._workbook, self._bulk)

    def _set_up_print(self, sheet: Any, width: int, frozen: int) -> None:
        pages = 1 + width // _A3_WIDTH
        look.set_up_print(sheet, self.title, landscape=True, a3=width > _A4_WIDTH, pages_wide=pages)
        sheet.print_title_rows = "1:1"
        if pages > 1 and frozen:
            sheet.print_title_cols = f"A:{get_column_letter(frozen)}"


def _heights_pt(columns: Sequence[Column], widths: Sequence[int]) -> list[int]:
    """Not every spreadsheet program fits rows to wrapped text when it opens a file."""
    needs = [[1] * len(columns[0].values)]
    for column, width in zip(columns, widths, strict=True):
        if column.wraps:
            texts = (value for value in set(column.values) if isinstance(value, str))
            lines = {text: look.line_count(text, width - _PADDING) for text in texts}
            if max(lines.values(), default=1) > 1:
                needs.append([lines.get(str(value), 1) for value in column.values])
    tallest = map(max, zip(*needs, strict=True))
    return [min(look.LINE_HEIGHT_PT * count, look.TALLEST_ROW_PT) for count in tallest]


def _styled(target: Any, column: Column) -> Any:
    target.number_format = column.number_format
    is_number = column.number_format.startswith("0")
    across = {} if is_number else {"horizontal": "left", "indent": 1}
    target.alignment = Alignment(vertical="top", wrap_text=column.wraps, **across)
    target.border = look.GRID
    if column.editable:
        target.fill = look.fill(_EDITABLE)
    return target
