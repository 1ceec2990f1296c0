"""Rows that are matched by a pattern come out as those that the XML parser reads."""

import io
import zipfile

import openpyxl
import pytest

from ifc_fire_calc.records.errors import InputError
from ifc_fire_mapping.inputs.spreadsheet import read_xlsx, stream_xlsx

SPACE = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
ODD_ROWS = [
    '<row r="{n}"/>',
    '<row r="{n}"><c r="A{n}" t="inlineStr"><is><t>Stütze &amp; Riegel</t></is></c></row>',
    '<row r="{n}"><c r="A{n}"><f>1+1</f><v>2</v></c><c r="B{n}"><v>3</v></c></row>',
    '<row r="{n}"><c r="A{n}" s="1"><v>45000</v></c><c r="B{n}"><v>1</v></c></row>',
    '<row r="{n}" spans="1:3"><c r="C{n}" t="b"><v>1</v></c></row>',
    '<row r="{n}"><c r="B{n}" s="0" t="n"><v>-1.5E-3</v></c></row>',
    '<row r="{n}"><c r="A{n}"><v>1</v></c><c r="B{n}"/><c r="C{n}"><v>2</v></c></row>',
    "<row><c><v>7</v></c></row>",
]
PLAIN = '<row r="{n}"><c r="A{n}"><v>{n}</v></c><c r="B{n}"><v>0.25</v></c></row>'


def workbook(rows, end="</sheetData></worksheet>"):
    book, empty, data = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    book.active["A1"].number_format = "mm-dd-yy"
    book.save(empty)
    body = "".join(row.format(n=n) for n, row in enumerate(rows, start=1))
    sheet = {"xl/worksheets/sheet1.xml": f'<worksheet xmlns="{SPACE}"><sheetData>{body}{end}'}
    with zipfile.ZipFile(empty) as source, zipfile.ZipFile(data, "w") as target:
        for name, part in ({x: source.read(x) for x in source.namelist()} | sheet).items():
            target.writestr(name, part)
    return data.getvalue()


@pytest.mark.parametrize("extra", ["", f"<!-- {PLAIN} -->"])
def test_plain_and_odd_rows_in_any_order(extra):
    rows = [x for odd in ODD_ROWS for x in (*[PLAIN] * 300, odd, odd)]
    data = workbook([*rows, extra + PLAIN, PLAIN])
    streamed = list(stream_xlsx(data, "a.xlsx")["Sheet"]())
    assert streamed == list(read_xlsx(data, "a.xlsx", "Sheet")[0].rows.items())
    assert (len(streamed), streamed[5]) == (len(rows) + 2, (6, {0: 6.0, 1: 0.25}))


def test_a_sheet_that_is_cut_off_after_a_row_is_damaged():
    with pytest.raises(InputError, match="damaged"):
        list(stream_xlsx(workbook([PLAIN] * 9, end=""), "a.xlsx")["Sheet"]())
