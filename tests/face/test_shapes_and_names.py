"""Spaces in spaces, half-filled openings, boards and joints that are less than they seem."""

from math import cos, pi, sin

import pytest

import ifc_fire
from sample_models.authoring import Author
from tests.face.buildings import by_name
from tests.face.test_further_rooms import TYPE_F, Room
from tests.face.test_joints_and_their_members import DOWELS, TIMBER


@pytest.fixture
def check(tmp_path):
    def run(author, rule='name = "Beam"\nmoment_fire_knm = 3', fire="standard"):
        path = tmp_path / "settings.toml"
        path.write_text(f"[[rule]]\n{rule}\n")
        return ifc_fire.check(author.file, settings=path, fire=fire)

    return run


def space_within(author, name):
    author.space(name, (3, 2, 0), (8, 6, 3))


def not_drawn(author, name):
    author.product("IfcSpace", name, LongName=name)
    author.zone("Compartment", author.file.by_type("IfcSpace"))


def tank(author, name):
    author.box("IfcTank", name, (5, 3, 0), (7.5, 5, 1.5))


def load_as_text(author, text):
    author.properties(author.file.by_type("IfcSpace")[0], "Brandschutz", {"Brandlast": text})


@pytest.mark.parametrize(
    ("add", "text", "status"),
    [
        (space_within, "Archive", "unproven"),
        (space_within, "Library", "unproven"),
        (space_within, "Meeting", "pass"),
        (not_drawn, "Archive", "unproven"),
        (not_drawn, "Meeting", "pass"),
        (tank, "Heating oil tank 5000 l", "unproven"),
        (tank, "Water tank", "pass"),
        (load_as_text, "1800 MJ/m²", "unproven"),
        (load_as_text, "-", "pass"),
    ],
)
def test_an_office_that_holds_more_gets_no_pass_as_an_office(check, add, text, status):
    author = Room().author
    add(author, text)
    assert by_name(check(author, fire="natural"))["Beam"].status == status


@pytest.mark.parametrize("inner", [True, False])
def test_a_space_within_another_can_lack_its_sprinklers(check, inner):
    author = Room().author
    space_within(author, "Meeting")
    for space, flag in zip(author.file.by_type("IfcSpace"), (True, inner), strict=True):
        author.properties(space, "Pset_SpaceFireSafetyRequirements", {"SprinklerProtection": flag})
    assert check(author, fire="natural").compartments[0].sprinklers is inner


@pytest.mark.parametrize(("material", "status"), [("Glass", "pass"), ("Steel", "unproven")])
def test_a_window_with_a_solid_part_is_in_doubt(check, material, status):
    author = Room().author
    (window,) = author.file.by_type("IfcWindow")
    author.box(
        "IfcPlate", "Part", (2, -0.12, 0.6), (7, -0.09, 2.4), material=material, parent=window
    )
    assert by_name(check(author, fire="natural"))["Beam"].status == status


@pytest.mark.parametrize(("width_m", "open_m2"), [(1.5, 1.5 * 1.8), (5.9, 6 * 1.8)])
def test_a_window_that_fills_part_of_its_opening_counts_by_its_own_width(check, width_m, open_m2):
    author = Room().author
    pane = author.box("IfcWindow", "Pane", (1, -0.15, 0.6), (1 + width_m, -0.05, 2.4))
    author.file.by_type("IfcRelFillsElement")[0].RelatedBuildingElement = pane
    author.file.remove(author.file.by_type("IfcWindow")[0])
    author.box("IfcPlate", "Panel", (1 + width_m, -0.15, 0.6), (7, -0.05, 2.4), material="Steel")
    (room,) = check(author, fire="natural").compartments
    assert room.opening_area_m2 == pytest.approx(open_m2, abs=0.05)


@pytest.mark.parametrize(
    ("name", "layers", "passes"),
    [
        ("Ceiling", TYPE_F, True),
        ("Ceiling (optional)", TYPE_F, False),
        ("Ceiling", [("Gipskarton GKB/GKF", 15)] * 2, False),
        ("Ceiling", [("Gypsum board, regular or type X", 15)] * 2, False),
        ("Ceiling", [("Gypsum board type F 12.5 mm", 30)], False),
        ("Ceiling", [("Gypsum board type F 2 x 15 mm", 30)], True),
        ("Ceiling", [("GKF inkl. Unterkonstruktion", 30)], False),
    ],
)
def test_boards_whose_names_promise_less_give_no_pass(check, name, layers, passes):
    author = Room(beam_mm=(60, 220)).author
    author.layered("IfcCovering", name, (0, 0, 2.5), (8, 6, 2.53), layers, PredefinedType="CEILING")
    assert (by_name(check(author))["Beam"].status == "pass") is passes


def frame(round_m=0.0, gap_m=0.0, aside_m=0.0, hole_at_m=None):
    """A beam of 200 x 440 between columns 3 m high: round ones, or of 240 x 240."""
    author, half = Author(turn_deg=-41, offset_m=(50, 70, 3)), round_m / 2 or 0.12
    author.box("IfcSlab", "Floor", (-1, -1, -0.2), (6, 1, 0), material="Concrete")
    circle = [(half * cos(n * pi / 12), half * sin(n * pi / 12)) for n in range(24)]
    square = [(-half, -half), (half, -half), (half, half), (-half, half)]
    for x in (0, 5):
        solid = author.prism_solid(circle if round_m else square, (x, 0, 0), (x, 0, 3))
        author.product("IfcColumn", "Column", [solid], **TIMBER)
    ends = (half + gap_m, aside_m, 2.78), (5 - half - gap_m, aside_m, 2.78)
    beam = author.member("IfcBeam", "Beam", *ends, (200, 440), **TIMBER)
    for x in (hole_at_m, 4.7 - hole_at_m) if hole_at_m else ():
        author.opening(beam, (x, -0.2, 2.63), (x + 0.3, 0.2, 2.93))
    return author


@pytest.mark.parametrize(
    ("shape", "pattern", "status", "code"),
    [
        ({}, "2x4 @ 140", "pass", "joint.reaches"),
        ({}, "2x40 @ 140", "unproven", "joint_fit.row_too_long"),
        ({"round_m": 0.28}, "2x2", "unproven", "joint_fit.too_round"),
        ({"round_m": 0.3}, "2x2", "pass", "joint.reaches"),
        ({"gap_m": 0.01}, "2x2", "pass", "joint.reaches"),
        ({"gap_m": 0.04}, "2x2", "pass", "joint_fit.stands_off"),
        ({"aside_m": 0.15}, "2x2", "pass", "joint_fit.stands_off"),
        ({"hole_at_m": 0.14}, "2x2", "pass", "joint_fit.hole_at_end"),
        ({"hole_at_m": 1.5}, "2x2", "pass", "joint.reaches"),
    ],
)
def test_a_joints_details_are_held_against_the_drawn_timber(check, shape, pattern, status, code):
    """Two sides of 90 and a plate of 8 x 220 take 188 x 220 mm, whose diagonal is 289 mm."""
    rule = f'type = "beam * column *"\nfastener_pattern = "{pattern}"\n{DOWELS}90'
    joint = check(frame(**shape), rule).joints[0]
    assert (joint.status, joint.reason.message.sentences[-1].code) == (status, code)
