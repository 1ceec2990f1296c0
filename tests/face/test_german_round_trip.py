"""A German workbook is filled in and read back as an English one is."""

import json
import shutil
import subprocess

import openpyxl
import pytest

import ifc_fire
from ifc_fire_calc.records.input_fields import INPUT_FIELDS
from ifc_fire_calc.records.inputs import ValueKind
from ifc_fire_calc.records.languages import value_in
from ifc_fire_calc.records.layers import Material
from ifc_fire_calc.standards.basis import Basis
from ifc_fire_calc.standards.en1991_1_2_2002.tables import FIRE_LOAD
from ifc_fire_exporters.choices import header_of
from ifc_fire_exporters.messages import speaking
from ifc_fire_mapping.exposure.overrides import _parse_faces
from ifc_fire_mapping.inputs.fields import find_heading, parse_value
from ifc_fire_mapping.structure.joints.reading import _parse_cover
from ifc_fire_mapping.text import Vocabulary, parse_layers
from tests.face.test_round_trip import resave_with_libreoffice

# GL24h 200 x 480 under a slab leaves 102 x 431 at 60 min.
CAPACITY_KNM = 1.15 * 24 * 102 * 431**2 / 6 / 1e6
WORKBOOK = "hall.fire.xlsx"


def result(folder, stem="hall"):
    return json.loads((folder / f"{stem}.fire.json").read_bytes())


def named(folder, name):
    return next(each for each in result(folder)["elements"] if each["name"] == name)


def cell(sheet, header, where, text):
    headers, *rows = sheet.iter_rows()
    columns = {each.value: place for place, each in enumerate(headers)}
    return next(row for row in rows if text in str(row[columns[where]].value))[columns[header]]


def fill_in(path, *edits):
    book = openpyxl.load_workbook(path)
    for *place, value in edits:
        cell(book["Eingaben"], *place).value = value
    book.save(path)


def as_csv(path, folder):
    """Each sheet as LibreOffice saves it for Excel in Germany: semicolons, in Windows-1252."""
    if not (soffice := shutil.which("soffice")):
        pytest.skip("LibreOffice is not installed")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    layout = "csv:Text - txt - csv (StarCalc):59,34,1,1,,1031,false,true,true,false,false,-1"
    command = [soffice, profile, "--headless", "--convert-to", layout, "--outdir", folder, path]
    subprocess.run(command, check=True, capture_output=True, timeout=300)
    return folder / f"{path.stem}-Eingaben.csv"


@pytest.mark.parametrize("way", ["as edited", "after LibreOffice", "as CSV"])
def test_inputs(run, model, tmp_path, way):
    check = ("check", model, "--formats", "xlsx,json")
    run(*check, "--language", "de")
    path = tmp_path / WORKBOOK
    fill_in(
        path,
        ("Moment Brand [kNm]", "Name", "Wide", "42,5"),
        ("Tragend", "Name", "Narrow", "nein"),
        ("Bekleidung", "Name", "Post", "2 x 12,5 mm Gipsplatte Typ A"),
        ("Nutzung", "Art", "Brandabschnitt", "Bibliothek"),
    )
    if way == "after LibreOffice":
        resave_with_libreoffice(path, tmp_path / "office")
    given = as_csv(path, tmp_path / "office") if way == "as CSV" else path

    # Through an English workbook and back into a German one.
    for language in ("en", "de"):
        assert run(*check, "--inputs", given, "--language", language).exit_code == 0
        wide = named(tmp_path, "Wide")["utilisation"]
        assert wide == pytest.approx(42.5 / CAPACITY_KNM, abs=0.002)
        assert named(tmp_path, "Narrow")["origins"]["load_bearing"] == "input sheet"
        assert "12.5 mm gypsum A + 12.5 mm gypsum A" in named(tmp_path, "Post")["build_up"]
        assert result(tmp_path)["compartments"][0]["occupancy"] == "library"
        given = path
    sheet = openpyxl.load_workbook(path)["Eingaben"]
    assert cell(sheet, "Moment Brand [kNm]", "Name", "Wide").value == 42.5
    assert cell(sheet, "Tragend", "Name", "Narrow").value == "nein"


def test_proposals_and_joint_types_mean_the_same_in_both_languages(run, sample, tmp_path):
    def answered(language, questions, inputs, kind, header, fastener):
        check = ("check", sample, "--formats", "xlsx,json", "--out", language)
        run(*check, "--language", language)
        path = tmp_path / language / "timber_house.fire.xlsx"
        book = openpyxl.load_workbook(path)
        for row in book[questions].iter_rows(min_row=2):
            row[3].value = row[2].value
        column = [each.value for each in book[inputs][1]].index(header)
        for row in book[inputs].iter_rows(min_row=2):
            if row[3].value == kind:
                row[column].value = fastener
        book.save(path)
        assert run(*check, "--inputs", path, "--language", language).exit_code == 0
        found = result(tmp_path / language, "timber_house")
        assert found["answered"]
        assert "dowels" in {joint["fastener"] for joint in found["joints"]}
        rows = (*found["elements"], *found["joints"])
        return [(x["status"], x["utilisation"], x["reason"]) for x in rows], len(found["warnings"])

    german = answered(
        "de", "Fragen", "Eingaben", "Verbindungstyp", "Verbindungsmittel", "Stabdübel"
    )
    assert german == answered("en", "Questions", "Inputs", "joint type", "Fastener", "dowels")


@pytest.mark.parametrize("language", ["de", "en"])
def test_a_run_without_the_inputs_keeps_the_workbook_that_holds_them(
    run, model, tmp_path, language
):
    check = ("check", model, "--formats", "xlsx")
    run(*check, "--language", "de")
    fill_in(tmp_path / WORKBOOK, ("Moment Brand [kNm]", "Name", "Wide", 42.5))
    run(*check, "--language", "de", "--inputs", WORKBOOK)
    run(*check, "--language", "de", "--inputs", WORKBOOK)
    assert len(list(tmp_path.glob("*edited*"))) == 1

    run(*check, "--language", language)
    kept = openpyxl.load_workbook(tmp_path / "hall.fire.edited-2.xlsx")["Eingaben"]
    assert cell(kept, "Moment Brand [kNm]", "Name", "Wide").value == 42.5


def test_every_header_is_found():
    with speaking("de"):
        assert [find_heading(header_of(x)).field for x in INPUT_FIELDS] == list(INPUT_FIELDS)


def test_every_value_of_a_drop_down_means_what_the_english_does():
    vocabulary = Vocabulary()
    readers = {
        "material": lambda text: vocabulary.given(text, "").material,
        "lining": parse_layers,
        "exposed_faces": _parse_faces,
        "joint_cover": lambda text: _parse_cover(text, vocabulary),
    }
    for field in INPUT_FIELDS:
        read = readers.get(field.key, lambda value: value)
        for english in ("yes", "no") if field.kind is ValueKind.YES_NO else field.choices:
            german = value_in("de", english)
            assert read(parse_value(field, german)) == read(parse_value(field, english)), german


@pytest.mark.parametrize("occupancy", Basis()[FIRE_LOAD].occupancies)
def test_every_occupancy_means_what_the_english_does(model, tmp_path, occupancy):
    sheet = tmp_path / "rooms.csv"
    sheet.write_text(f"Name;Nutzung\nOffice;{value_in('de', occupancy)}", encoding="utf-8")
    assert ifc_fire.check(model, inputs=sheet).compartments[0].occupancy == occupancy


def test_a_pattern_in_the_settings_does_not_change_what_a_proposal_means():
    (board,) = parse_layers("12,5 mm Gipsplatte Typ A", Vocabulary({"Gips*": "gypsum F"}))
    assert board.material is Material.GYPSUM_A


def test_the_users_own_meaning_of_a_german_word_stays():
    (wool,) = parse_layers("100 mm Dämmung", Vocabulary({"Dämmung": "rock wool"}))
    assert wool.material is Material.ROCK_WOOL
