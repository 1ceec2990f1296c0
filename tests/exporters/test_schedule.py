import math
import random
from dataclasses import replace

import pytest

import ifc_fire
from ifc_fire._results import with_messages
from ifc_fire_calc.records.building import Storey
from ifc_fire_calc.records.common import Origin, Premise, Status
from ifc_fire_calc.records.layers import Layer, Material
from ifc_fire_calc.records.messages import message
from ifc_fire_calc.records.results import NaturalFireOutcome, Remedy, RemedyKind
from ifc_fire_exporters.facts.wording import DISCLAIMER, JOINTS_NOT_COVERED
from ifc_fire_exporters.messages import in_words
from ifc_fire_exporters.schedule.element_types import element_types
from ifc_fire_exporters.schedule.names import mark_ranges
from ifc_fire_exporters.schedule.rows import row_of, storey_ranges
from ifc_fire_exporters.schedule.totals import lining_totals, timber_totals
from tests.exporters.results import (
    AWKWARD_TEXTS,
    assessment,
    beam,
    class_values,
    everything,
    unknown,
    unproven,
    unrated,
)
from tests.exporters.test_workbook import column, opened, words
from tests.face.buildings import hall

F12, F15, F18 = ((Layer(Material.GYPSUM_F, mm),) for mm in (12.5, 15.0, 18.0))


def rows(*elements, **fields):
    whole = assessment(*elements, **fields)
    return [row_of(each, whole) for each in element_types(elements)]


def lined(lining, area_m2):
    said = message("remedy.line_sides", lining=lining)
    return Remedy(kind=RemedyKind.LINING, description=said, lining=lining, area_m2=area_m2)


def enlarged(width_mm, depth_mm):
    """From 200 x 480 mm, over 5 m."""
    return Remedy(
        kind=RemedyKind.SECTION,
        description=message("remedy.section", width_mm=width_mm, depth_mm=depth_mm),
        size_mm=(width_mm, depth_mm),
        length_m=5.0,
        timber_m3=(width_mm * depth_mm - 200 * 480) * 5e-6,
    )


def short(name, *remedies, **fields):
    return unproven(name, 40, premises=frozenset({Premise.LOAD}), remedies=remedies, **fields)


def with_identity(element, **fields):
    return replace(element, identity=replace(element.identity, **fields))


def test_a_row_has_the_figures_of_its_worst_elements():
    (row,) = rows(
        beam("B1", utilisation=0.5, achieved_rating="R90", achieved_min=90),
        beam("B2", utilisation=0.9001, achieved_rating="R120", achieved_min=120),
        beam("B3", utilisation=0.7, achieved_rating="R60", achieved_min=60, depth_mm=479.6),
    )
    assert (row.mark, row.elements, row.section) == ("B1", 3, "200 × 480")
    assert (row.achieved, row.utilisation, row.action) == ("R60", 0.91, "None.")
    assert (row.description, row.required) == ("Beam: GL 200x480", "R60\nassumed")


@pytest.mark.parametrize(
    "other",
    [
        {"status": Status.FAIL},
        {"depth_mm": 440.0},
        {"strength_class": "GL28h"},
        {"lining": F15},
        {"exposed_faces": 0},
        {"rating": "R30"},
        {"origins": {"required_rating": Origin.MODEL}},
        {"utilisation": None},
    ],
    ids=lambda other: next(iter(other)),
)
def test_what_one_cell_cannot_say_of_both_makes_two_rows(other):
    assert [row.elements for row in rows(beam("B1"), beam("B2", **other))] == [1, 1]


@pytest.mark.parametrize(("minutes", "shown"), [(60, "not shown"), (0, "R0")])
def test_an_unknown_class_is_not_hidden_behind_a_known_one(minutes, shown):
    known = beam("B1", achieved_rating=f"R{minutes}", achieved_min=minutes)
    assert [row.achieved for row in rows(known, beam("B2"))] == [shown]


def test_one_doubt_shows_on_the_whole_row():
    doubted = beam(
        "B2",
        origins={"required_rating": Origin.ASSUMED, "load": Origin.ASSUMED},
        assumptions=(class_values("GL24h"),),
        warnings=(unrated("Door"),),
    )
    given = beam("B1", origins={"required_rating": Origin.ASSUMED, "load": Origin.INPUT_SHEET})
    (row,) = rows(given, doubted)
    assert (row.load, row.status) == ("assumed, given", "pass †")
    assert row.action == "See the warnings on 1 in Attention."


def test_a_pass_that_a_second_opinion_overturns_has_its_own_row():
    figures = {"criterion": "R", "required": 60, "code_min": 70, "opinions": ()}
    doubted = (
        beam(
            f"B{minutes}",
            warnings=(message("opinion.overturns", opinion_min=minutes, **figures),),
            achieved_rating="R60",
            achieved_min=60,
        )
        for minutes in (57, 52)
    )
    plain, row = rows(beam("B1", achieved_rating="R60", achieved_min=60), *doubted)
    assert (plain.action, plain.achieved) == ("None.", "R60")
    assert row.action == "Review: a second opinion gives only 52 min."
    assert row.achieved == "R60\nin doubt"


def test_a_lost_section_and_an_early_collapse_are_not_hidden():
    def burnt(name, minutes, used):
        outcome = NaturalFireOutcome(compartment="Hall", survives=False, failure_min=minutes)
        return beam(name, status=Status.FAIL, natural_fire=outcome, utilisation=used)

    (row,) = rows(burnt("B1", 80.0, 1.2), burnt("B2", 41.9, math.inf))
    assert (row.achieved, row.utilisation) == ("41 min", "nothing left")


SHORT = (
    short("B1", enlarged(200, 560), lined(F12 * 2, 5.0)),
    short("B2", enlarged(240, 480), lined(F15 * 2, 6.0)),
    short("B3", enlarged(220, 480), lined(F18, 2.5)),
    short("B4", enlarged(220, 520)),
    short("B5"),
)


def test_each_action_serves_every_element_of_its_row():
    actions = [(row.elements, *row.action.splitlines()[1:]) for row in rows(*SHORT)]
    assert actions == [
        (2, "Use 240 × 560 mm.", "Or: Line with 2 × 15 mm gypsum F."),
        (1, "Use 220 × 480 mm.", "Or: Line with 18 mm gypsum F."),
        (1, "Use 220 × 520 mm."),
        (1, "Redesign: no remedy was found."),
    ]
    assert rows(*SHORT)[0].action.startswith("First confirm: load.")


def test_marks_are_listed_as_ranges():
    assert mark_ranges(["B1", "B2", "B3", "B5", "B6", "C7"]) == "B1–B3, B5, B6, C7"


def test_the_totals_are_those_of_the_actions_and_count_what_has_none():
    types = element_types((*SHORT, beam("B6")))
    assert lining_totals(types) == [
        (F15 * 2, ("B1",), 2, 11.0),
        (F18, ("B2",), 1, 2.5),
        (None, ("B3", "B4"), 2, 0),
    ]
    added_m3 = 5 * (2 * 0.24 * 0.56 + 0.22 * 0.48 + 0.22 * 0.52 - 4 * 0.2 * 0.48)
    assert timber_totals(types) == [
        ("glulam", ("B1", "B2", "B3"), 4, pytest.approx(added_m3)),
        (None, ("B4",), 1, 0),
    ]


def test_marks_do_not_depend_on_the_order_of_the_model():
    elements = [*SHORT, *everything().elements, beam("C", kind="column")]
    expected = rows(*elements)
    assert {"B1", "C1", "F1", "X1"} < {row.mark for row in expected}
    random.Random(1).shuffle(elements)
    assert rows(*elements) == expected


def test_very_many_sizes_become_ranges_that_show_their_ends():
    found = rows(*(beam(f"B{n}_", depth_mm=200.0 + 3 * n) for n in range(300)))
    assert sum(row.elements for row in found) == 300
    assert len(found) < 30
    assert found[0].section == "200 × 200–218"


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        ("BCD", "B to D"),
        ("BA", "A, B"),
        ("ABCE", "A to C, E"),
        ("ACEG", "4 of those from A to G"),
        (["Z", "", "A"], "A, Z"),
    ],
)
def test_storeys_are_ranges_that_skip_none(names, expected):
    assert storey_ranges(names, "ABCDEFG") == expected


def test_storeys_go_by_height():
    storeys = (Storey("Roof", 6), Storey("Ground", 0), Storey("First", 3))
    beams = (with_identity(beam(x.name), storey=x.name) for x in storeys)
    assert rows(*beams, storeys=storeys)[0].storeys == "Ground to Roof"


def listed(sheet):
    """The rows under the repeated header, by mark."""
    header = int(sheet.print_title_rows.split("$")[-1])
    names, *below = sheet.iter_rows(min_row=header, values_only=True)
    return {x[0]: dict(zip(names, x, strict=True)) for x in below if isinstance(x[2], int)}


def test_every_element_can_be_traced_to_its_row_or_is_counted():
    whole = everything()
    spare = beam("Batten", status=Status.NOT_REQUIRED)
    workbook = opened(replace(whole, elements=(*whole.elements, spare)))
    assert workbook.sheetnames[:2] == ["Summary", "Schedule"]
    schedule = listed(workbook["Schedule"])
    members, panels = workbook["Members"], workbook["Panels"]
    marks, statuses = (column(members, x)[:-1] + column(panels, x) for x in ("Mark", "Status"))
    assert [schedule[mark]["Status"].replace(" ", "_") for mark in marks] == statuses
    assert sum(row["Count"] for row in schedule.values()) == 5
    assert schedule["X1"]["Action"] == in_words(unknown("M-17"))
    assert "separate nothing: 1." in words(workbook["Schedule"])


def test_the_sheet_is_legible_on_a4_and_says_what_it_does_not_cover():
    selection = message("caveat.selection")
    sheet = opened(everything(warnings=(selection,)))["Schedule"]
    setup, margins = sheet.page_setup, sheet.page_margins
    assert (setup.paperSize, setup.orientation, setup.fitToWidth) == (9, "landscape", 1)
    width_in = (
        sum(each.width for each in sheet.column_dimensions.values()) * 7.5 / 96
    )  # As LibreOffice prints.
    scale = (297 / 25.4 - margins.left - margins.right) / width_in
    assert scale * min(cell.font.sz for row in sheet for cell in row if cell.value) >= 8
    for said in (DISCLAIMER, JOINTS_NOT_COVERED, selection):
        assert in_words(said) in words(sheet)


@pytest.mark.parametrize("name", AWKWARD_TEXTS)
def test_text_stays_text(name):
    sheet = opened(assessment(with_identity(beam(), storey=name), project_name=name))["Schedule"]
    assert [x.data_type for row in sheet for x in row if x.value == name] == ["s", "s"]


def test_a_model_gives_the_area_that_is_measured_by_hand():
    author = hall()
    author.member("IfcBeam", "Joist", (3.5, 0, 2.84), (3.5, 6, 2.84), (120, 320), material="GL24h")
    sheet = opened(with_messages(ifc_fire.check(author.file, rating="R45")))["Schedule"]
    (mark,) = (key for key, row in listed(sheet).items() if row["Section [mm]"] == "120 × 320")
    figures = next(
        x[5:7]
        for x in sheet.iter_rows(values_only=True)
        if x[0] and "gypsum" in x[0] and mark in x[8]
    )
    joist_m2, post_m2 = (0.12 + 2 * 0.32) * 6, 2 * (0.22 + 0.26) * 3
    assert figures == (2, round(joist_m2 + post_m2, 1))
