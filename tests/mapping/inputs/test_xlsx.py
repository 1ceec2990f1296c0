import datetime
import shutil
import subprocess
import zipfile

import pytest
from openpyxl import Workbook

from ifc_fire_calc.records.errors import InputError
from ifc_fire_mapping.inputs import read_sheet


def workbook(*rows, title="Loads"):
    book = Workbook()
    book.active.title = title
    for row in rows:
        book.active.append(row)
    return book


def saved(book, folder):
    book.save(folder / "loads.xlsx")
    return folder / "loads.xlsx"


def patched(path, *changes):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name).replace(b" />", b"/>") for name in archive.namelist()}
    # With lxml installed, openpyxl spells an empty value otherwise.
    parts = {name: data.replace(b"<v></v>", b"<v/>") for name, data in parts.items()}
    for old, new in changes:
        assert any(old in data for data in parts.values())
        parts = {name: data.replace(old, new) for name, data in parts.items()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return path


def contents(path):
    return [(row.content.name, row.content.values) for row in read_sheet(path).rows]


def test_numbers_flags_and_percentages_keep_their_meaning(tmp_path):
    book = workbook(
        ["Frame loads"],
        [],
        [None, "Name", "Axial fire [kN]", "Load bearing", "Cold utilisation [%]", "Exposed faces"],
        [None, 101, 1.234, False, 0.7, 3],
        [None, "=B", "12,5", "Yes", 65],
    )
    book.active["E4"].number_format = "0%"
    book.active["C4"].number_format = '0.0 "days"'
    book.active["B5"].data_type = "s"
    keys = ("axial_fire_kn", "load_bearing", "cold_utilisation", "exposed_faces")
    assert contents(saved(book, tmp_path)) == [
        ("101", dict(zip(keys, (1.234, False, 0.7, "3"), strict=True))),
        ("=B", dict(zip(keys, (12.5, True, 0.65), strict=False))),
    ]


def test_only_the_inputs_sheet_is_read_where_there_is_one(tmp_path):
    book = workbook(["Name", "Span"], ["from results", 1], title="Members")
    book.create_sheet("Inputs").append(["Name", "Span"])
    book["Inputs"].append(["typed", 2])
    (row,) = read_sheet(saved(book, tmp_path)).rows
    assert row.places == {"span_m": "loads.xlsx, Inputs!B2"}


def test_otherwise_every_sheet_is_read_or_reported(tmp_path):
    book = workbook(["Name", "Span"], ["B1", 1])
    book.create_sheet("Columns").append(["Name", "Axial fire"])
    book["Columns"].append(["C1", 2])
    book.create_sheet("Cover").append(["Project 12"])
    sheet = read_sheet(saved(book, tmp_path))
    assert [row.content.name for row in sheet.rows] == ["B1", "C1"]
    assert "'Cover'" in sheet.warnings[0]


def test_a_cell_merged_downwards_holds_for_each_row(tmp_path):
    book = workbook(["Name", "Axial fire"], ["C1", 300], ["C2"])
    book.active.merge_cells("B2:B3")
    assert contents(saved(book, tmp_path))[1] == ("C2", {"axial_fire_kn": 300})


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("=2*3", "no stored result"),
        ("#DIV/0!", "error #DIV/0!"),
        (datetime.date(2025, 5, 4), "took this for a date"),
        (True, "must be a number"),
    ],
)
def test_a_cell_without_a_sound_value_is_refused(tmp_path, cell, message):
    with pytest.raises(InputError, match=f"Loads!B2: .*{message}"):
        read_sheet(saved(workbook(["Name", "Span"], ["B1", cell]), tmp_path))


@pytest.mark.parametrize("number", [14, 27, 31, 32, 36, 50, 55, 58, 71, 81])
def test_a_built_in_date_of_any_country_is_no_number(tmp_path, number):
    book = workbook(["Name", "Moment fire"], ["B1", 45293])
    book.active["B2"].number_format = "0.00"
    dated = patched(saved(book, tmp_path), (b'<xf numFmtId="2"', b'<xf numFmtId="%d"' % number))
    with pytest.raises(InputError, match="took this for a date"):
        read_sheet(dated)


@pytest.mark.parametrize(
    ("code", "is_date"),
    [
        *((code, True) for code in ('[$-411]ggge"年"', "[$-804]aaaa", 'yyyy"년" m"월"', "bbbb")),
        *((code, False) for code in ("G/標準", "G/通用格式", "0.00E+00", '[DBNum1]General"円"')),
    ],
)
def test_a_format_of_east_asia_is_a_date_only_if_it_shows_one(tmp_path, code, is_date):
    book = workbook(["Name", "Moment fire"], ["B1", 45])
    book.active["B2"].number_format = code
    if is_date:
        with pytest.raises(InputError, match="took this for a date"):
            read_sheet(saved(book, tmp_path))
    else:
        assert contents(saved(book, tmp_path)) == [("B1", {"moment_fire_knm": 45})]


def test_a_formula_gives_its_stored_result_but_not_a_placeholder_zero(tmp_path):
    book = workbook(["Name", "Moment fire"], ["B1", "=2*3"])
    calculated = patched(saved(book, tmp_path), (b"</f><v/>", b"</f><v>6</v>"))
    assert contents(calculated) == [("B1", {"moment_fire_knm": 6})]
    with pytest.raises(InputError, match="no stored result"):
        read_sheet(patched(calculated, (b"<v>6</v>", b"<v>0</v>")))


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_a_workbook_that_libreoffice_saved(tmp_path):
    book = workbook(
        ["Name", "Moment fire", "Shear fire", "Axial fire", "Cold utilisation"],
        ["Träger", "=2*4.67", '=IF(B2>0,"",1)', "=B2-B2", 0.7],
    )
    book.active["E2"].number_format = "0.0%"
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [shutil.which("soffice"), profile, "--headless", "--convert-to", "xlsx", "--outdir"]
    subprocess.run([*command, tmp_path / "out", saved(book, tmp_path)], check=True, timeout=180)
    assert contents(tmp_path / "out" / "loads.xlsx") == [
        ("Träger", {"moment_fire_knm": 9.34, "axial_fire_kn": 0, "cold_utilisation": 0.7})
    ]


def test_a_spoilt_name_does_no_harm_beside_a_global_id(tmp_path):
    def saved(global_id):
        workbook = Workbook()
        workbook.active.append(["GlobalId", "Name", "Span"])
        workbook.active.append([global_id, "=1+1", 4])
        workbook.save(tmp_path / "loads.xlsx")
        return tmp_path / "loads.xlsx"

    assert read_sheet(saved("0nAcxa")).rows[0].content.values == {"span_m": 4}
    with pytest.raises(InputError, match="B2: The formula"):
        read_sheet(saved(None))
