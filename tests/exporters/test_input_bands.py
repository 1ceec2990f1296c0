import shutil
import subprocess
from dataclasses import replace

import openpyxl
import pytest

from ifc_fire_calc.records.common import Fire, Status
from ifc_fire_calc.records.input_fields import FIELD_BY_KEY, INPUT_FIELDS
from ifc_fire_calc.records.inputs import InputRow, Scope
from ifc_fire_calc.records.messages import message
from ifc_fire_calc.records.questions import Question, Request, Topic
from ifc_fire_exporters.messages import speaking
from ifc_fire_exporters.workbook import book, inputs_sheet
from ifc_fire_exporters.workbook.seal import holds_users_work
from ifc_fire_mapping.inputs import read_sheet
from tests.exporters.results import REACHES, assessment, beam, everything, gid, joint, lacks
from tests.exporters.test_workbook import GIVEN, opened


def shown(results):
    sheet = opened(results)["Inputs"]
    headers = {x.value for x in sheet[1] if not sheet.column_dimensions[x.column_letter].hidden}
    return {field.key for field in INPUT_FIELDS if field.header in headers}


def test_each_input_is_grouped_under_a_heading_that_stays():
    sheet = opened(assessment(beam()))["Inputs"]
    bands, heading = {}, None
    for cell in sheet[1]:
        dimension = sheet.column_dimensions[cell.column_letter]
        if dimension.outlineLevel:
            bands[cell.value] = heading
        else:
            assert not dimension.hidden
            heading = cell.value
    assert list(bands) == [field.header for field in INPUT_FIELDS]
    assert (bands["Lining"], bands["Fastener"]) == ("# Protection", "# Joints")
    assert sheet.sheet_properties.outlinePr.summaryRight is False


def test_what_the_model_lacks_is_folded():
    plain = shown(assessment(beam()))
    assert {"required_rating", "material", "lining"} <= plain
    assert {FIELD_BY_KEY[key].scope for key in plain} == {Scope.ELEMENT}
    assert "layup" not in plain
    assert {"layup", "fire_load_mj_m2", "fastener"} <= shown(everything())
    assert "fire_load_mj_m2" not in shown(everything(fire=Fire.STANDARD))


ASKS = message("supply.by_question", columns=(), requests=(Request("glued", (Topic("x"),), "no"),))
QUESTION = Question(key="plank joint of floors", text=REACHES, proposal="butt")
VALUE = InputRow(global_id=gid("B1"), values={"snow_kn_m": 0.0})


@pytest.mark.parametrize(
    ("key", "change"),
    [
        ("snow_kn_m", {"input_rows": (VALUE,)}),
        ("glued", {"elements": (beam(status=Status.UNPROVEN, reason=REACHES.then(ASKS)),)}),
        ("plank_joint", {"questions": (QUESTION,)}),
        ("steel_plate_size", {"joints": (joint(reason=lacks("term.plate_size")),)}),
        ("lining_failure_min", {"elements": (beam(reason=message("remedy.clear_tested_times")),)}),
    ],
)
def test_a_column_that_holds_a_value_or_is_asked_for_is_not_folded(key, change):
    plain = assessment(beam())
    assert key in shown(replace(plain, **change)) - shown(plain)


def values_in(path):
    rows = (row.content for row in read_sheet(path).rows)
    return sorted(
        ((x.global_id or x.name or x.type_name, *x.values.items()) for x in rows), key=str
    )


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
@pytest.mark.parametrize("language", ["en", "de"])
def test_folded_columns_are_read_after_a_save_and_as_csv(tmp_path, language):
    path = tmp_path / "hall.xlsx"
    with speaking(language):
        path.write_bytes(book.render(everything(input_rows=GIVEN[1:3])))
    workbook = openpyxl.load_workbook(path)
    sheet = workbook.worksheets[-2]
    (folded,) = (cell.column_letter for cell in sheet[1] if cell.value == "eta_fi")
    assert sheet.column_dimensions[folded].hidden
    sheet[f"{folded}2"] = 0.5
    workbook.save(path)
    expected = [
        ("B1", ("lining", "15 mm gypsum F")),
        (gid("B1"), ("eta_fi", 0.5)),
        (gid("B2"), ("axial_fire_kn", 0.0)),
    ]
    place = workbook.index(sheet) + 1
    as_csv = f"csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,false,false,false,{place}"
    for kind in ("xlsx", as_csv):
        profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
        command = ["soffice", profile, "--headless", "--convert-to", kind, "--outdir", "saved"]
        subprocess.run([*command, path], cwd=tmp_path, check=True, capture_output=True, timeout=300)
    saved = list((tmp_path / "saved").iterdir())
    assert [values_in(each) for each in (path, *saved)] == [expected] * 3


def test_a_workbook_without_bands_is_kept_only_if_a_value_would_be_lost(tmp_path, monkeypatch):
    earlier, banded = tmp_path / "hall.fire.xlsx", inputs_sheet._banded
    with monkeypatch.context() as patch:
        plain = lambda *given: (x for x in banded(*given) if not x.heads_band)  # noqa: E731
        patch.setattr(inputs_sheet, "_banded", plain)
        earlier.write_bytes(book.render(giving(material="clt")))
    assert not holds_users_work(earlier, book.render(giving(material="clt")))
    # The column that now stands where Material stood.
    assert holds_users_work(earlier, book.render(giving(required_rating="R30")))


def giving(**values):
    return assessment(beam(), input_rows=(InputRow(global_id=gid("B1"), values=values),))
