"""``--language de``: what is German, what stays English, and that nothing escapes."""

import csv
import re
import zipfile

import openpyxl
import pytest

import ifc_fire
from ifc_fire._job import prepare_job
from ifc_fire._results import with_messages, with_texts
from ifc_fire_exporters import json_result
from ifc_fire_exporters.html.data import report_data
from ifc_fire_exporters.messages import speaking
from ifc_fire_mapping.ifc.source import open_model
from tests.exporters.browser import evaluate, needs_chromium
from tests.face import masked
from tests.face.buildings import hall
from tests.face.test_forces_option import HALL, SETTINGS, rows_of
from tests.mapping.structure.analysis.kit import built

NOTICE = "Verbindlich ist die englische Fassung."


def first_sheet(path):
    return openpyxl.load_workbook(path).sheetnames[0]


@pytest.fixture
def german_settings(tmp_path):
    (tmp_path / "de.toml").write_text('language = "de"')
    return tmp_path / "de.toml"


def test_what_people_read_is_german_and_says_who_translated_it(run, model, tmp_path):
    said = run("check", model, "--language", "de").output
    assert "hall.ifc: Normbrand" in said
    assert NOTICE in said
    assert any(NOTICE in str(text) for text in masked.workbook_texts(tmp_path / "hall.fire.xlsx"))
    descriptions = list(masked.topic_texts(tmp_path / "hall.fire.bcf"))[1::2]
    assert {text.endswith(NOTICE) for text in descriptions} == {True}
    page = (tmp_path / "hall.fire.html").read_text(encoding="utf-8")
    assert '<html lang="de">' in page
    assert f"{NOTICE}</p>" in page


def test_what_programs_read_stays_english(run, model, tmp_path):
    def written(language):
        run("check", model, "--language", language, "--out", language)
        ifc = (tmp_path / language / "hall.fire.ifc").read_text(encoding="utf-8")
        with zipfile.ZipFile(tmp_path / language / "hall.fire.bcf") as topics:
            guids = sorted(topics.namelist())
        properties = re.findall(r"IFCPROPERTY\w+VALUE.*", ifc)
        return (tmp_path / language / "hall.fire.json").read_bytes(), properties, guids

    assert written("de") == written("en")


def test_the_option_wins_over_the_settings(run, model, tmp_path, german_settings):
    check = ("check", model, "--formats", "xlsx", "--settings", german_settings)
    assert "Normbrand" in run(*check).output
    assert first_sheet(tmp_path / "hall.fire.xlsx") == "Übersicht"
    assert "standard fire" in run(*check, "--language", "EN").output
    assert first_sheet(tmp_path / "hall.fire.xlsx") == "Summary"


def test_write_takes_the_language_of_the_settings_unless_told(model, tmp_path, german_settings):
    result = ifc_fire.check(model, settings=german_settings)
    assert result.elements[0].reason == ifc_fire.check(model).elements[0].reason
    assert first_sheet(*ifc_fire.write(result, tmp_path, "xlsx")) == "Übersicht"
    assert first_sheet(*ifc_fire.write(result, tmp_path, "xlsx", language="en")) == "Summary"


def test_results_that_a_program_has_held_are_worded_alike(sample):
    found = prepare_job().assess(open_model(sample))
    held = with_messages(with_texts(found))
    assert json_result.render(held) == json_result.render(found)
    with speaking("de"):
        assert report_data(held) == report_data(found)


def test_an_unknown_language_is_refused(run, model, tmp_path):
    assert "--language must be one of en, de" in run("check", model, "--language", "fr").output
    (tmp_path / "fr.toml").write_text('language = "fr"')
    assert "fr.toml, language" in run("check", model, "--settings", "fr.toml").output
    with pytest.raises(ifc_fire.InputError, match="one of en, de"):
        ifc_fire.write(ifc_fire.check(model), tmp_path, language="fr")


def test_a_batch_is_german_in_its_worker_processes_too(run, tmp_path, german_settings):
    models = [hall().save(tmp_path / f"{name}.ifc") for name in "ab"]
    said = run("check", *models, "--formats", "xlsx", "--settings", german_settings).output
    assert NOTICE in said
    books = sorted(tmp_path.glob("*.xlsx"))
    assert list(map(first_sheet, books)) == ["Übersicht", "Übersicht", "Modelle"]


def test_one_member(run):
    """The beam of ``check_member``'s example, whose 0.871 is rounded up."""
    beam = "--width 180 --depth 220 --length 5 --class C27 --faces 3 --moment 9.34 --language de"
    assert re.search(r"reduced-section +erfüllt +0,872", run("member", *beam.split()).output)


@needs_chromium
def test_the_report_prints_commas_and_still_reads_its_own_figures(run, model, tmp_path):
    script = """
    press(".schedule th button", phrase("Utilisation"));
    openElement(report.elements[0]);
    return [
      texts(".schedule .ratio"),
      all(".schedule .ratio .bar span").map((bar) => bar.style.width),
      texts("#drawer .steps td.figure"),
      texts("#drawer .chart text"),
      all("#drawer .chart circle").map((dot) => dot.getAttribute("cy")),
    ];"""

    def shown(language):
        run("check", model, "--language", language, "--formats", "html")
        return evaluate((tmp_path / "hall.fire.html").read_bytes(), tmp_path, script)

    (ratios, bars, steps, axes, dots), english = shown("de"), shown("en")
    assert [ratios, steps] == [[x.replace(".", ",") for x in english[i]] for i in (0, 2)]
    assert [bars, dots] == [english[1], english[4]]
    assert "," in "".join(axes)
    assert "." not in "".join(axes)


def with_joints(sample, folder):
    details = "fastener_diameter_mm = 12\nside_member = 60\nedge_distance_mm = 50"
    rule = f'[[rule]]\ntype = "beam*column*"\nfastener = "dowels"\n{details}'
    (folder / "joints.toml").write_text(rule)
    return sample, "--settings", "joints.toml", "--loads", "typical", "--regulation", "de-gk4"


def with_forces(sample, folder):
    built(HALL, turn_deg=25, offset_m=(30, 2, 1)).file.write(str(folder / "hall.ifc"))
    with (folder / "forces.csv").open("w", newline="") as file:
        csv.writer(file).writerows(rows_of(HALL))
    (folder / "map.toml").write_text(SETTINGS)
    return folder / "hall.ifc", "--forces", "forces.csv", "--settings", "map.toml"


def in_a_natural_fire(sample, folder):
    return hall().save(folder / "hall.ifc"), "--fire", "natural"


def of_mass_timber(sample, folder):
    return hall().save(folder / "hall.ifc"), "--regulation", "ibc-iv-b-2024"


@needs_chromium
@pytest.mark.parametrize("case", [with_joints, with_forces, in_a_natural_fire, of_mass_timber])
def test_no_english_word_escapes_translation(run, sample, tmp_path, case):
    model, *options = case(sample, tmp_path)
    with masked.masked_german():
        done = run("check", model, *options, "--language", "de", "--formats", "xlsx,bcf,html")
        assert done.exit_code == 0
        stem = tmp_path / f"{model.stem}.fire.*"
        texts = [*done.output.splitlines(), *masked.workbook_texts(stem.with_suffix(".xlsx"))]
    texts += masked.topic_texts(stem.with_suffix(".bcf"))
    texts += masked.page_texts(stem.with_suffix(".html"))
    load_case = "Fire" if case is with_forces else ""
    assert masked.latin_words(texts, {*masked.texts_of_model(model), load_case}) == {}


def test_an_english_word_would_be_found():
    assert masked.latin_words(["Бг Post: it passes"], {"Post"}) == {"passes": "Бг Post: it passes"}
