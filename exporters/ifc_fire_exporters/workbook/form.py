"""A sheet laid out for A4: rows of cells that span columns, each row as tall as its text."""

import textwrap
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from openpyxl.styles import Alignment
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.pagebreak import Break

from ifc_fire_exporters.workbook import look
from ifc_fire_exporters.workbook.streaming import Value
from ifc_fire_exporters.workbook.tables import Book

_SIZE_PT = 9
_LETTER_EM = 0.47
"""A little over Calibri's mean, so that no line is cut off."""
_LINE_EM = 1.25
_PADDING_PT = 4


class Box(NamedTuple):
    value: Value
    span: int = 1
    bold: bool = False
    fill: str = ""
    colour: str = "000000"
    size_pt: float = _SIZE_PT
    number_format: str = "General"
    is_framed: bool = True


class Form:
    def __init__(self, book: Book, name: str, widths: Sequence[float]) -> None:
        self.sheet, self._widths = book.sheet(name), widths
        self.sheet.sheet_view.showGridLines = False
        for column, width in enumerate(widths, start=1):
            self.sheet.column_dimensions[get_column_letter(column)].width = width
        look.set_up_print(self.sheet, book.title, landscape=True, a3=False)
        self._heights_pt: list[float] = []

    @property
    def last_row(self) -> int:
        return len(self._heights_pt)

    def row(self, *boxes: Box, least_pt: float = 0) -> None:
        """A ``span`` of 0 takes the rest of the row."""
        row, first, heights = self.last_row + 1, 1, [least_pt]
        for box in boxes:
            last = first + box.span - 1 if box.span else len(self._widths)
            look.put(self.sheet, row, first, box.value, **_style(box._replace(value=None)))
            if last > first:
                self.sheet.merge_cells(None, row, first, row, last)
            heights.append(_height_pt(box, sum(self._widths[first - 1 : last])))
            first = last + 1
        self._heights_pt.append(min(max(heights), look.TALLEST_ROW_PT))
        self.sheet.row_dimensions[row].height = self._heights_pt[-1]

    def text(self, text: str, **style: Any) -> None:
        self.row(Box(text, span=0, is_framed=False, **style))

    def gap(self) -> None:
        self.row(least_pt=6)

    def break_pages(self, header_row: int, together_from: int) -> None:
        """Programs differ in what fits a page. The last rows are kept on one, if they can be."""
        scale = min(look.A4_PT[0] / (sum(self._widths) * look.WIDTH_PT), 1)
        page_pt, used_pt = look.A4_PT[1] / scale, 0.0
        for row, height_pt in enumerate(self._heights_pt, start=1):
            needed_pt = sum(self._heights_pt[row - 1 :]) if row == together_from else height_pt
            if used_pt + needed_pt > page_pt:
                self.sheet.row_breaks.append(Break(id=row - 1))
                used_pt = self._heights_pt[header_row - 1]
            used_pt += height_pt


def _height_pt(box: Box, width: float) -> float:
    letters = max(int((width * look.WIDTH_PT - _PADDING_PT) / (_LETTER_EM * box.size_pt)), 1)
    paragraphs = str(box.value or "").split("\n")
    # A word that is too long starts a line of its own before it is broken.
    wrapped = (textwrap.wrap(x, letters, break_long_words=False) or [""] for x in paragraphs)
    lines = sum(look.line_count(line, letters) for each in wrapped for line in each)
    return round(lines * _LINE_EM * box.size_pt + _PADDING_PT)


@lru_cache(maxsize=64)
def _style(box: Box) -> dict[str, Any]:
    across = "left" if box.number_format == "General" else "center"
    return {
        "font": look.font(box.size_pt, bold=box.bold, color=box.colour),
        "alignment": Alignment(across, "top", wrap_text=True),
        "number_format": box.number_format,
        **({"border": look.GRID} if box.is_framed else {}),
        **({"fill": look.fill(box.fill)} if box.fill else {}),
    }
