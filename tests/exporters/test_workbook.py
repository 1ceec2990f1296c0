import pickle
from io import BytesIO
from zipfile import ZipFile

import openpyxl
import pytest
from openpyxl.utils.escape import unescape

from ifc_fire_calc.records.common import Status
from ifc_fire_calc.records.input_fields import INPUT_FIELDS
from ifc_fire_calc.records.inputs import InputRow
from ifc_fire_calc.records.messages import input_warning, message
from ifc_fire_exporters.facts.wording import DISCLAIMER
from ifc_fire_exporters.messages import in_words
from ifc_fire_exporters.model_summary import ModelSummary, summarise
from ifc_fire_exporters.workbook import book
from ifc_fire_exporters.workbook.portfolio import write_portfolio
from ifc_fire_mapping.inputs import Inputs, read_sheet
from tests.exporters.results import (
    ALL_OPEN,
    AWKWARD_TEXTS,
    LOAD_ASSUMED,
    NO_BURN_OUT,
    RATING_ASSUMED,
    REPEATED,
    assessment,
    beam,
    class_values,
    everything,
    fire,
    gid,
    joint,
    lacks,
    larger,
    room,
    short,
    unknown,
    unproven,
    unrated,
)


def opened(results, **options):
    return openpyxl.load_workbook(BytesIO(book.render(results)), **options)


def table(sheet):
    headers, *rows = sheet.iter_rows(values_only=True)
    assert len(set(headers)) == len(headers)
    return [dict(zip(headers, row, strict=True)) for row in rows]


def column(sheet, header):
    return [row[header] for row in table(sheet)]


def words(sheet):
    return " ".join(str(v) for row in sheet.iter_rows(values_only=True) for v in row if v)


@pytest.fixture(scope="module")
def full():
    return opened(everything())


def test_each_element_is_in_one_schedule(full):
    assert column(full["Members"], "Name") == ["B1", "B2", "B3"]
    assert column(full["Panels"], "Name") == ["F1", "W1"]
    assert column(full["Panels"], "R [min]") == [91.2, None]
    assert column(full["Panels"], "Survives burn-out") == ["yes", None]
    assert column(full["Compartments"], "Floor area [m2]") == [22.07, 22.07]
    assert column(full["Joints"], "Members") == ["B1 + B2"] * 3


def test_a_shortfall_is_not_rounded_or_formatted_away(full):
    sheet = full["Members"]
    cells = {header.value: cell for header, cell in zip(sheet[1], sheet[3], strict=True)}
    assert (cells["Utilisation"].value, cells["Utilisation"].number_format) == (1.001, "0.000")
    assert (cells["Resistance [min]"].value, cells["Resistance [min]"].number_format) == (
        59.9,
        "0.0",
    )


def test_tables_are_ready_to_filter_and_print(full):
    sheet = full["Members"]
    assert sheet.auto_filter.ref == sheet.dimensions
    assert (sheet.freeze_panes, sheet.print_title_rows) == ("C2", "$1:$1")
    assert (sheet.page_setup.orientation, sheet.page_setup.fitToHeight) == ("landscape", 0)
    assert [str(cells.sqref) for cells in sheet.conditional_formatting] == ["B2:B4"]


def test_a_wide_sheet_is_printed_across_pages_and_not_shrunk(full):
    sheet = full["Members"]
    last = sheet[sheet.print_area.split("!")[1]][0][-1]
    assert last.value == "Assumption numbers"
    widths = [sheet.column_dimensions[cell.column_letter].width for cell in sheet[1][: last.column]]
    page_in = 420 / 25.4 - 0.8
    assert 11 * sheet.page_setup.fitToWidth * page_in / (sum(widths) * 7 / 96) >= 8
    assert full["Attention"].page_setup.fitToWidth == 1


def test_rows_are_tall_enough_for_their_text():
    reasons = ("Short.", "A sentence of some forty letters in all. " * 4, "Long. " * 5000)
    sheet = opened(assessment(*(beam(reason=input_warning(reason)) for reason in reasons)))[
        "Members"
    ]
    assert [sheet.row_dimensions[row].height for row in (2, 3, 4)] == [15, 45, 409]


def test_a_reader_that_streams_sees_every_row():
    assert column(opened(everything(), read_only=True)["Members"], "Name") == ["B1", "B2", "B3"]


def test_the_summary_says_what_is_not_covered(full):
    text = words(full["Summary"])
    for expected in (
        DISCLAIMER,
        message("headline.elements", count=3, total=5),
        message("caveat.joints").then(message("caveat.joints_not_checked", count=2, total=3)),
        REPEATED,
    ):
        assert in_words(expected) in text


def test_many_warnings_get_a_sheet_of_their_own():
    warnings = tuple(f"Row {row} matches nothing." for row in range(300))
    workbook = opened(assessment(warnings=tuple(map(input_warning, warnings))))
    assert "The Warnings sheet lists all 300." in words(workbook["Summary"])
    assert tuple(column(workbook["Warnings"], "Warning")) == warnings


def test_a_model_without_timber_is_no_pass():
    workbook = opened(assessment())
    assert in_words(message("headline.nothing_checked")) in words(workbook["Summary"])
    assert table(workbook["Members"]) == []
    assert "Fires" not in workbook


def test_attention_lists_the_worst_first_with_remedies(full):
    rows = table(full["Attention"])
    names = ["B3", "beam to column", "B2", "Hall", "W1", "2 × beam to column", "F1"]
    assert [row["Name"] for row in rows] == names
    assert rows[2]["Remedies"] == in_words(larger(220).description)
    assert (rows[3]["Status"], rows[3]["Reason"]) == ("unproven", in_words(NO_BURN_OUT))
    assert rows[6]["Warnings"] == in_words(unrated("Hatch"))


def test_rows_cite_their_assumptions_by_number(full):
    listed = {
        row["No."]: (row["Assumption"], row["Elements"]) for row in table(full["Assumptions"])
    }
    assert column(full["Members"], "Assumption numbers") == ["1", "1, 2", "1"]
    assert listed["1"] == (in_words(RATING_ASSUMED), 4)
    assert listed["2"] == (in_words(LOAD_ASSUMED), 1)


def test_a_row_cites_its_own_variant_and_says_if_that_is_unverified():
    c24, c30 = class_values("C24"), class_values("C30")
    assumed = [(c30,), (c24, c30), (RATING_ASSUMED,)]
    workbook = opened(assessment(*(beam(assumptions=each) for each in assumed)))
    assert [tuple(row.values())[:3] for row in table(workbook["Assumptions"])] == [
        ("1", in_words(class_values("…")), 2),
        ("1.1", f"– {in_words(c30)}", 2),
        ("1.2", f"– {in_words(c24)}", 1),
        ("2", in_words(RATING_ASSUMED), 1),
    ]
    assert column(workbook["Members"], "Assumption numbers") == ["1.1", "1.1, 1.2", "2"]
    assert column(workbook["Members"], "Unverified values") == ["yes", "yes", "no"]


def test_joints_with_one_code_share_a_row_that_names_all_they_lack():
    needs = lacks("term.side_member")
    unproven = {"status": Status.UNPROVEN, "required_min": 60}
    joints = (
        joint("J1"),
        joint("J2", joint_type="splice", reason=needs),
        joint("J3", reason=short(30), resistance_min=30, **unproven),
        joint("J4", reason=short(20), resistance_min=20, **unproven),
    )
    too_short, unchecked = table(opened(assessment(joints=joints))["Attention"])
    assert (too_short["Name"], too_short["Resistance [min]"]) == ("2 × beam to column", 20)
    assert too_short["Reason"] == in_words(message("finding.worst", count=2, reason=short(20)))
    assert unchecked["Name"] == "1 × beam to column, 1 × splice"
    assert in_words(needs) in unchecked["Reason"]
    assert in_words(joint().reason) in unchecked["Reason"]


def test_the_chart_plots_the_curves(full):
    (chart,) = full["Fire chart"]._charts
    hottest = chart.series[0]
    assert (len(chart.series), hottest.tx.v) == (3, f"Hall: {in_words(ALL_OPEN)}")
    assert hottest.yVal.numRef.f == "'Fire curves'!$B$2:$B$23"
    assert max(cell.value for cell in full["Fire curves"]["B"][1:]) == 1040


def test_many_fires_are_all_listed_and_the_hottest_drawn():
    rooms = tuple(room(f"R{i}", fires=(fire(peak=700 + i // 2),)) for i in range(30))
    workbook = opened(assessment(compartments=rooms))
    series = workbook["Fire chart"]._charts[0].series
    assert (len(table(workbook["Fires"])), len(series)) == (30, 10)
    assert series[0].tx.v == f"R28: {in_words(ALL_OPEN)} and 1 alike"


def test_fire_curves_may_be_wider_than_a_page():
    rooms = tuple(room(f"{'Treppenhaus' * 6}{i}", fires=(fire(peak=700 + i),)) for i in range(10))
    assert opened(assessment(compartments=rooms))["Fire curves"].page_setup.fitToWidth > 1


def test_us_units_stand_beside_the_metric_ones(full):
    row = table(opened(everything(us_units=True))["Members"])[0]
    expected = {"Depth [mm]": 480, "Depth [in]": 18.9, "Length [ft]": 20, "Shear [kip]": 10}
    assert expected.items() <= row.items()
    assert row["Moment [kip ft]"] == 47.2
    assert "Depth [in]" not in table(full["Members"])[0]


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        *((text, text) for text in (*AWKWARD_TEXTS, "_x0041_")),
        ("a\x00b\x1b\udc80\uffff", "a\ufffdb\ufffd\ufffd\ufffd"),
        pytest.param("🔥" * 20_000, "🔥" * 16_383 + "…", id="too long"),
    ],
)
def test_text_stays_text(text, shown):
    rooms = (room(text, fires=(fire(),)),)
    results = everything(elements=(beam(text),), compartments=rooms, model_name=text)
    workbook = opened(results)
    for cell in (workbook["Members"]["A2"], workbook["Inputs"]["B2"], workbook["Summary"]["B4"]):
        assert (unescape(cell.value), cell.data_type) == (shown, "s")


def test_the_input_sheet_is_blank_and_has_a_row_for_everything(full):
    sheet = full["Inputs"]
    rows = table(sheet)
    assert (sheet[1][0].value, sheet[1][-1].value) == (
        "GlobalId",
        "# ifc-fire input sheet, format 1",
    )
    names = ["B1", "B2", "B3", "F1", "W1", "Bedroom", "Hall"]
    assert [row["GlobalId"] for row in rows] == [*map(gid, names), None]
    assert (rows[-1]["Type"], rows[-1]["Last result"]) == ("beam to column", "fail")
    assert {row[field.header] for row in rows for field in INPUT_FIELDS} == {None}


def test_every_input_has_help_and_classes_have_a_drop_down(full):
    titled = (v for v in full["Inputs"].data_validations.dataValidation if v.promptTitle)
    validations = {v.promptTitle: v for v in titled}
    assert "--inputs" in validations["Inputs"].prompt
    assert len(validations) == len(INPUT_FIELDS) + 1
    assert all(0 < len(validation.prompt) <= 255 for validation in validations.values())
    name, cells = validations["Strength class"].formula1.split("!")
    assert [row[0].value for row in full[name][cells]] == ["C24", "GL24h", "Own, special"]
    name, cells = validations["Joint method"].formula1.split("!")
    assert {"en-simplified", "step-rules", "us-cover"} < {row[0].value for row in full[name][cells]}


GIVEN = (
    InputRow(global_id=gid("B2"), values={"moment_fire_knm": 1 / 3, "load_bearing": True}),
    InputRow(name="B1", values={"lining": "15 mm gypsum F"}),
    InputRow(global_id=gid("B2"), values={"axial_fire_kn": 0.0}, comment="=wind"),
    InputRow(global_id=gid("Hall"), values={"sprinklers": False}),
    InputRow(type_name="beam to column", values={"required_rating": "R30"}),
    InputRow(type_name="GL 200x480", values={"layup": "20-40-20"}),
    InputRow(global_id=gid("Gone"), name="Gone", values={"span_m": 4.5}),
    InputRow(global_id="J2", comment="Ask the maker."),
)


def test_given_rows_join_their_own_row_and_the_rest_follow():
    sheet = opened(everything(input_rows=GIVEN))["Inputs"]
    names = ["B1", "B2", "B2", "B3", "F1", "W1", "Bedroom", "Hall", None, "B1", None, "Gone", None]
    assert column(sheet, "Name") == names
    assert column(sheet, "Moment fire [kNm]")[:3] == [None, 1 / 3, None]
    assert column(sheet, "Axial fire [kN]")[:3] == [None, None, 0]


def test_the_reader_gets_back_every_given_row(tmp_path):
    path = tmp_path / "hall.fire.xlsx"
    path.write_bytes(book.render(everything(input_rows=GIVEN)))

    def essence(rows):
        return sorted(
            (r.global_id or r.name or r.type_name, sorted(r.values.items()), r.comment)
            for r in rows
        )

    assert essence(Inputs(sheet=read_sheet(path)).rows) == essence(GIVEN)


def test_the_package_holds_each_part_once():
    names = ZipFile(BytesIO(book.render(everything()))).namelist()
    assert len(names) == len(set(names))


def test_the_portfolio_sums_up_models_and_shows_the_failed_ones(tmp_path):
    summaries = [
        pickle.loads(pickle.dumps(summarise(everything(), "a/hall.ifc"))),
        summarise(assessment(beam()), "b/hall.ifc"),
        summarise(assessment(), "steel.ifc"),
        ModelSummary(model="=cut.ifc", error="The file is cut off."),
    ]
    workbook = openpyxl.load_workbook(write_portfolio(summaries, tmp_path / "all.xlsx"))
    rows = table(workbook["Models"])
    assert [row["Status"] for row in rows] == ["fail", "pass", "not_checked", "not_checked"]
    assert [row["Pass"] for row in rows] == [2, 1, 0, None]
    assert (rows[3]["Model"], rows[3]["Outcome"]) == ("=cut.ifc", "Error: The file is cut off.")
    totals = dict(workbook["Summary"].iter_rows(max_col=2, values_only=True))
    assert (totals["Models"], totals["Models not read"]) == (4, 1)
    assert (totals["Pass"], totals["Joints not checked"]) == (3, 2)
    assert column(workbook["Main reasons"], "Status") == ["fail", "unproven", "not_checked"]


def test_the_portfolio_has_a_row_for_each_finding(tmp_path):
    walls = (beam(status=Status.NOT_CHECKED, reason=unknown(name)) for name in ("M-17", "M-18"))
    whole = assessment(unproven("B1", 50), unproven("B2", 40), *walls)
    path = write_portfolio([summarise(whole, "hall.ifc")], tmp_path / "all.xlsx")
    beams, unchecked = table(openpyxl.load_workbook(path)["Main reasons"])
    assert (beams["Elements"], unchecked["Elements"]) == (2, 2)
    assert beams["Reason"] == in_words(message("finding.worst", count=2, reason=short(40)))
    assert all(in_words(unknown(name)) in unchecked["Reason"] for name in ("M-17", "M-18"))
