import numpy as np
import pytest

from ifc_fire_calc.records.errors import InputError
from tests.mapping.inputs.readers.exports import kinds, read

ROBOT = """Forces in bars
Bar/Point (m)/Case;FX (kN);MY (kNm)
 7/ 0,0/ 101 (C);12,5;0,0
Bar/Point (m)/Case;FX (kN);MY (kNm)
 7/ 2,0/ 101 (C);12,5;4,25
"""
ROBOT_MAP = """[forces.cases]
"* (C)" = "ultimate"
[forces.columns]
member = "Bar"
position = "Point"
case = "Case"
n = "FX"
my = "MY"
compression = "positive"
"""


def table(folder, text):
    (folder / "t.csv").write_text(text, encoding="utf-16")
    return folder / "t.csv"


def test_a_column_that_holds_member_place_and_case(tmp_path):
    results = read(table(tmp_path, ROBOT), ROBOT_MAP)
    rows = results.stations
    assert [(member.name, member.local_z) for member in results.members] == [("7", None)]
    assert kinds(results) == {"101 (C)": "ultimate"}
    assert (list(rows.at_m), list(rows.n), abs(rows.my[1])) == ([0, 2], [-12.5] * 2, 4.25)
    assert np.isnan(rows.mz).all()


@pytest.mark.parametrize(("at", "expected"), [("2,0", ["Süd"]), ("0,0", ["Süd", "SÜD"])])
def test_a_case_that_is_typed_in_two_ways_is_one_unless_their_rows_clash(tmp_path, at, expected):
    text = ROBOT.replace("101 (C)", "Süd", 1).replace("2,0/ 101 (C)", f"{at}/ SU\u0308D")
    assert list(kinds(read(table(tmp_path, text), ROBOT_MAP))) == expected


def test_a_guessed_code_page_is_said(tmp_path):
    (tmp_path / "t.csv").write_bytes(ROBOT.replace(" 7/", "Słup/").encode("cp1250"))
    results = read(tmp_path / "t.csv", ROBOT_MAP)
    assert results.members[0].name == "Słup"
    assert "Windows-1250" in results.warnings[-1].parameter("text")
    assert (
        read(tmp_path / "t.csv", f"encoding = 1250\n{ROBOT_MAP}").warnings == results.warnings[:-1]
    )


@pytest.mark.parametrize(
    ("text", "more", "cause"),
    [
        (ROBOT, 'mz = "MZ"', "has no column 'MZ'"),
        (ROBOT, 'sheet = "Other"', "has no sheet 'Other'"),
        (ROBOT, 'force_unit = "N"', r"gives 'FX' in kN, and \[forces.columns\] in N"),
        (ROBOT.replace(" (kNm)", ""), "", "'MY': Its unit is unknown"),
        (ROBOT.replace("2,0", "end"), "", "A5: 'Point' must be a number"),
        (ROBOT.replace("2,0/", ""), "", "A5: .* is no Bar/"),
    ],
)
def test_faults(tmp_path, text, more, cause):
    with pytest.raises(InputError, match=cause):
        read(table(tmp_path, text), ROBOT_MAP + more)


@pytest.mark.parametrize(
    ("sagging", "side", "sign"), [("positive", "left", -1), ("negative", "right", 1)]
)
def test_stated_signs_units_and_axes(tmp_path, sagging, side, sign):
    text = "id,lc,x,N,M,Mw,x1,y1,z1,x2,y2,z2\nB,G,2000,-5000,4000000,1000000,0,0,0,4000,0,0\n"
    settings = f"""[forces.columns]
        member = "id"\ncase = "lc"\nposition = "x"\nn = "N"\nmy = "M"\nmz = "Mw"
        start = ["x1", "y1", "z1"]\nend = ["x2", "y2", "z2"]\nup = "Y"
        force_unit = "N"\nmoment_unit = "Nmm"\nlength_unit = "mm"
        compression = "negative"\nsagging = "{sagging}"\nmz_stretches = "{side}"
    """
    results = read(table(tmp_path, text), settings)
    rows, member = results.stations, results.members[0]
    assert (member.points_m[1], member.local_z) == ((4, 0, 0), (0, 1, 0))
    found = rows.at_m[0], rows.n[0], rows.my[0], rows.mz[0]
    assert found == pytest.approx((2, -5, 4 * sign, sign))


def test_a_file_that_is_cut_off_in_its_last_number(tmp_path):
    text = ROBOT.replace("0,0\nBar", "0,00\nBar") + "7/3/1;1;5,50\n7/4/1;1;61,25"
    assert abs(read(table(tmp_path, text), ROBOT_MAP).stations.my[-1]) == 61.25
    with pytest.raises(InputError, match="C7: The file is cut off"):
        read(table(tmp_path, text[:-4]), ROBOT_MAP)
