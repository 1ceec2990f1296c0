"""A sheet of paragraphs and small tables."""

from collections.abc import Sequence
from typing import Any

from openpyxl.styles import Alignment
from openpyxl.utils import get_column_letter

from ifc_fire_calc.records.messages import Caption
from ifc_fire_exporters.facts.wording import DISCLAIMER, translated
from ifc_fire_exporters.messages import in_words, phrase
from ifc_fire_exporters.workbook import look
from ifc_fire_exporters.workbook.streaming import Value
from ifc_fire_exporters.workbook.tables import Book

_WIDTHS = (24, 10, 10, 10, 66)


class Page:
    """The summary of a workbook, filled from the top."""

    def __init__(self, book: Book) -> None:
        self.sheet = book.sheet(phrase("Summary"))
        self.sheet.sheet_view.showGridLines = False
        for column, width in enumerate(_WIDTHS, start=1):
            self.sheet.column_dimensions[get_column_letter(column)].width = width
        look.set_up_print(self.sheet, book.title, landscape=False, a3=False)
        self.row = 0
        self.paragraph(phrase("Fire resistance of timber"), size=18, bold=True, color=look.NAVY)
        self.paragraph(DISCLAIMER, italic=True)
        if notice := translated():
            self.paragraph(notice, italic=True)
        self.row += 1

    def paragraph(self, said: Caption, label: str = "", size: float = 11, **font: Any) -> None:
        self.row += 1
        text, first = in_words(said), 2 if label else 1
        if label:
            look.put(
                self.sheet, self.row, 1, label, font=look.font(bold=True), alignment=look.WRAPPED
            )
        style = {"font": look.font(size, **font), "alignment": look.WRAPPED}
        look.put(self.sheet, self.row, first, text, **style)
        self.sheet.merge_cells(None, self.row, first, self.row, len(_WIDTHS))
        # Excel does not fit the height of merged cells by itself.
        lines = look.line_count(text, sum(_WIDTHS[first - 1 :]) * 11 / size)
        height = lines * look.LINE_HEIGHT_PT * size / 11 + 2
        self.sheet.row_dimensions[self.row].height = min(height, look.TALLEST_ROW_PT)

    def heading(self, text: str) -> None:
        self.row += 1
        self.paragraph(text, size=13, bold=True, color=look.NAVY)

    def table(self, headers: Sequence[str], rows: Sequence[Sequence[Value]]) -> None:
        self.row += 1
        widths = []
        for column, header in enumerate(headers, start=1):
            look.put_header(self.sheet, self.row, column, header)
            size = self.sheet.column_dimensions[get_column_letter(column)]
            size.width = max(size.width, len(header) + 1 if column < len(_WIDTHS) else 0)
            widths.append(size.width - 2)
        for values in rows:
            self.row += 1
            lines = max(map(look.line_count, map(str, values), widths))
            height = min(lines * look.LINE_HEIGHT_PT, look.TALLEST_ROW_PT)
            self.sheet.row_dimensions[self.row].height = height
            for column, value in enumerate(values, start=1):
                across = "left" if isinstance(value, str) else "right"
                alignment = Alignment(across, "top", wrap_text=True, indent=1)
                look.put(self.sheet, self.row, column, value, border=look.GRID, alignment=alignment)
