"""Writes bulk rows as XML straight into openpyxl's package, many times faster than its cells."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from io import BytesIO
from itertools import islice
from typing import Any, NamedTuple
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl.packaging.custom import StringProperty
from openpyxl.utils import get_column_letter

from ifc_fire_exporters.repeats import by_value
from ifc_fire_exporters.text import writable
from ifc_fire_exporters.workbook.seal import SEAL_PART, SEAL_PLACEHOLDER, seal_of

Value = str | float | None

_CELL_LIMIT = 32_767
_LOOKS_ESCAPED = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")
_NEEDS_NO_ESCAPE = re.compile(r"[^\x00-\x1f&<>\ud800-\uffff]{0,1000}").fullmatch
_ROW = b"\0"
"""Stands for the row's number, so that equal cells are spelled once. No text can hold it."""
_ROWS_AT_ONCE = 256
_DIMENSION = re.compile(rb'<dimension ref="[^"]*"')


class Cells(NamedTuple):
    """One column's share of the rows."""

    values: Sequence[Value]
    style_id: int
    with_blanks: bool


class Rows(NamedTuple):
    """Cells from column A onwards, below all that openpyxl holds of that sheet."""

    sheet: Any
    columns: Sequence[Cells]
    heights_pt: Sequence[int]


def cell_text(text: str) -> str:
    """Excel would read ``_x0041_`` as an A."""
    return _LOOKS_ESCAPED.sub("_x005F_", writable(text, _CELL_LIMIT))


def package(workbook: Any, bulk: Sequence[Rows]) -> bytes:
    """The sealed file of a workbook, with the bulk rows added."""
    workbook.custom_doc_props.append(StringProperty(name="ifc-fire seal", value=SEAL_PLACEHOLDER))
    frame, whole = BytesIO(), BytesIO()
    workbook.save(frame)
    by_part = {rows.sheet.path.lstrip("/"): rows for rows in bulk}
    with ZipFile(frame) as source, ZipFile(whole, "w", ZIP_DEFLATED, compresslevel=2) as target:
        for name in source.namelist():
            if name in by_part:
                with target.open(name, "w") as part:
                    part.writelines(_with_rows(source.read(name), by_part[name]))
            elif name != SEAL_PART:
                target.writestr(name, source.read(name))
        seal = seal_of(target).encode()
        target.writestr(SEAL_PART, source.read(SEAL_PART).replace(SEAL_PLACEHOLDER.encode(), seal))
    return whole.getvalue()


def _with_rows(sheet_xml: bytes, rows: Rows) -> Iterator[bytes]:
    first = rows.sheet.max_row + 1
    numbers = range(first, first + len(rows.heights_pt))
    # Readers that stream a sheet stop at its stated size.
    last_column = get_column_letter(max(len(rows.columns), rows.sheet.max_column))
    dimension = f'<dimension ref="A1:{last_column}{numbers.stop - 1}"'
    head, end, tail = _DIMENSION.sub(dimension.encode(), sheet_xml).partition(b"</sheetData>")
    starts = by_value(
        lambda pt: b'<row r="%b" ht="%d" customHeight="1">' % (_ROW, pt), rows.heights_pt
    )
    cells = [
        by_value(partial(_cell, get_column_letter(index), column), column.values)
        for index, column in enumerate(rows.columns, start=1)
        if column.with_blanks or column.values.count(None) < len(numbers)
    ]
    joined = map(b"".join, zip(starts, *cells, [b"</row>"] * len(numbers), strict=True))
    lines = (x.replace(_ROW, b"%d" % number) for number, x in zip(numbers, joined, strict=True))
    yield head
    while batch := b"".join(islice(lines, _ROWS_AT_ONCE)):
        yield batch
    yield end + tail


def _cell(letter: str, column: Cells, value: Value) -> bytes:
    start = f'<c r="{letter}\0" s="{column.style_id}"'
    if value is None or value == "":
        return f"{start}/>".encode() if column.with_blanks else b""
    if not isinstance(value, str):
        return f"{start}><v>{value}</v></c>".encode()
    text = value if _NEEDS_NO_ESCAPE(value) and "_x" not in value else escape(cell_text(value))
    return f'{start} t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'.encode()
