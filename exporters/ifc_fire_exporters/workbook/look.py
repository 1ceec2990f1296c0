"""The colours, fonts and print set-up that all sheets share."""

import math
from typing import Any

from openpyxl.formatting.rule import CellIsRule
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

from ifc_fire_calc.records.common import Status
from ifc_fire_exporters.messages import phrase, term
from ifc_fire_exporters.text import writable
from ifc_fire_exporters.workbook.streaming import Value, cell_text

NAVY = "1F3864"
BROWN = "7F6000"
STATUS_COLOURS = {
    Status.FAIL: "F4A6A6",
    Status.UNPROVEN: "FFD98A",
    Status.NOT_CHECKED: "D5CCEB",
    Status.PASS: "BFE3B4",
    Status.NOT_REQUIRED: "E7E7E7",
}
_LINE = Side("thin", color="C9C9C9")
GRID = Border(_LINE, _LINE, _LINE, _LINE)
WRAPPED = Alignment(vertical="top", wrap_text=True)
LINE_HEIGHT_PT = 15
TALLEST_ROW_PT = 409
WIDTH_PT = 5.25
"""Of a column's unit of width."""
A4_PT = (784, 494)
A3_PT = (1133, 741)
"""Across and down a landscape page, within the margins."""


def line_count(text: str, width: float) -> int:
    """An estimate. Letters are narrower than the unit of width, which makes up for ragged ends."""
    return sum(math.ceil(len(line) / width) or 1 for line in text.split("\n"))


def font(size: float = 11, **options: Any) -> Any:
    return Font(name="Calibri", size=size, **options)


def fill(colour: str) -> Any:
    return PatternFill("solid", start_color=colour, end_color=colour)


def put(sheet: Any, row: int, column: int, value: Value, **style: Any) -> Any:
    """Sets one cell. Text stays text, even if it looks like a formula or an error."""
    cell = sheet.cell(row, column, cell_text(value) if isinstance(value, str) else value)
    if isinstance(value, str):
        cell.data_type = "s"
    for name, setting in style.items():
        setattr(cell, name, setting)
    return cell


def put_header(sheet: Any, row: int, column: int, text: str, colour: str = NAVY) -> None:
    style = {"font": font(bold=True, color="FFFFFF"), "fill": fill(colour), "border": GRID}
    put(sheet, row, column, text, alignment=WRAPPED, **style)


def colour_statuses(sheet: Any, cells: str) -> None:
    for status, colour in STATUS_COLOURS.items():
        rule = CellIsRule(operator="equal", formula=[f'"{term(status)}"'], fill=fill(colour))
        sheet.conditional_formatting.add(cells, rule)


def set_up_print(sheet: Any, title: str, *, landscape: bool, a3: bool, pages_wide: int = 1) -> None:
    sheet.page_setup.orientation = "landscape" if landscape else "portrait"
    sheet.page_setup.paperSize = sheet.PAPERSIZE_A3 if a3 else sheet.PAPERSIZE_A4
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = pages_wide, 0
    sheet.page_setup.pageOrder = "overThenDown"
    margins = sheet.page_margins
    margins.left = margins.right = 0.4
    margins.top = margins.bottom = 0.7
    margins.header = margins.footer = 0.35
    # An ampersand starts a code here, and Excel refuses a header of over 255 characters.
    sheet.oddHeader.left.text = writable(" ".join(title.split()), 100).replace("&", "&&")
    sheet.oddHeader.right.text = "&A"
    sheet.oddFooter.left.text = phrase(
        "ifc-fire supports, and does not replace, a qualified engineer"
    )
    sheet.oddFooter.right.text = phrase("Page {page} of {pages}", page="&P", pages="&N")
