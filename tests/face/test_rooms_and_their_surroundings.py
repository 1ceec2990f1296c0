"""The ground and shutters outside a room, the ways into its void, and fuel that is not plain."""

import pytest

from ifc_fire_calc.records.common import Status
from tests.face.buildings import CONCRETE, by_name
from tests.face.test_further_rooms import TYPE_F, Room, check

__all__ = ["check"]

JOIST = (60, 220)


def keys(assessment):
    return {question.key: question.proposal for question in assessment.questions}


def beam(assessment):
    return by_name(assessment)["Beam"]


@pytest.mark.parametrize(
    ("low", "high", "key"),
    [
        ((7.98, 2, 2.6), (8.22, 2.6, 2.9), "openings accepted of walls: Wall"),
        ((8.2, 2, 2.6), (8.23, 2.6, 2.9), "openings accepted of walls: Wall"),
        ((2, 2, 2.95), (2.3, 2.3, 3.21), "openings accepted of slabs: Top"),
    ],
    ids=["through a wall", "on its far face", "through the deck"],
)
def test_a_grille_in_the_concrete_round_a_void_opens_it(check, low, high, key):
    room = Room(beam_mm=JOIST).ceiling()
    room.author.box("IfcAirTerminal", "Transfer", low, high)
    found = check(room, "standard")
    assert beam(found).status is Status.UNPROVEN
    assert keys(found)[key] == "no"
    for answer, status in (("no", Status.FAIL), ("yes", Status.PASS)):
        answered = check(room, "standard", more=f'[answers]\n"{key}" = "{answer}"')
        assert beam(answered).status is status


@pytest.mark.parametrize(
    ("level_m", "rating", "passes"), [(1.9, "", True), (2.6, "EI90", True), (2.6, "EI15", False)]
)
def test_a_grille_below_the_void_or_rated_for_it_does_no_harm(check, level_m, rating, passes):
    room = Room(beam_mm=JOIST).ceiling()
    grille = room.author.box("IfcAirTerminal", "G", (7.98, 2, level_m), (8.22, 3, level_m + 0.3))
    room.author.properties(grille, "Fire", {"FireRating": rating})
    assert (beam(check(room, "standard")).status is Status.PASS) is passes


@pytest.mark.parametrize(("level_m", "status"), [(2.5, Status.UNPROVEN), (2.45, Status.PASS)])
@pytest.mark.parametrize(
    "ifc_class",
    ["IfcSpaceHeater", "IfcSanitaryTerminal", "IfcController"],
)
def test_what_is_usually_mounted_opens_a_lining_if_let_in(check, ifc_class, level_m, status):
    room = Room(beam_mm=JOIST).ceiling()
    room.author.box(ifc_class, "Panel", (1, 1, level_m), (1.6, 4, level_m + 0.06))
    assert beam(check(room, "standard")).status is status


def test_a_hose_cabinet_opens_a_wall_lining(check):
    room = Room(beam_mm=None)
    author = room.author
    author.member("IfcColumn", "Beam", (4, 5.9, 0), (4, 5.9, 3), (80, 80), material="GL24h")
    author.layered("IfcCovering", "L", (0, 5.77, 0), (8, 5.8, 3), TYPE_F)
    author.box("IfcFireSuppressionTerminal", "Hose", (2, 5.76, 0.8), (2.8, 5.98, 1.6))
    assert "openings accepted of coverings: L" in keys(check(room, "standard", moment_knm=0.1))


def test_a_grille_in_the_boarded_wall_of_a_void_is_asked_about(check):
    room = Room(beam_mm=JOIST)
    author = room.author
    author.layered("IfcCovering", "C", (0, 0, 2.5), (6, 6, 2.53), TYPE_F, PredefinedType="CEILING")
    layers = [*TYPE_F, ("Metal stud", 75), *TYPE_F]
    author.layered("IfcWall", "Drywall", (6, 0, 0), (6.135, 6, 3), layers)
    author.box("IfcAirTerminal", "G", (5.98, 2, 2.6), (6.15, 2.6, 2.9))
    found = check(room, "standard")
    assert beam(found).status is Status.UNPROVEN
    assert "openings accepted of walls: Drywall" in keys(found)


@pytest.mark.parametrize(("phase", "status"), [("New", Status.UNPROVEN), ("None", Status.PASS)])
def test_a_ceiling_that_some_phase_demolishes_is_in_doubt(check, phase, status):
    room = Room(beam_mm=JOIST).ceiling()
    (ceiling,) = room.author.file.by_type("IfcCovering")
    room.author.properties(ceiling, "Phasing", {"Phase Demolished": phase})
    assert beam(check(room, "standard")).status is status


@pytest.mark.parametrize(
    ("ifc_class", "name", "low", "high", "open_m2"),
    [
        ("IfcGeographicElement", "G", (-9, -12, -2), (17, -0.2, 3.1), 0),
        ("IfcGeographicElement", "G", (-9, -12, -2), (17, 12, 1.5), 6 * 0.9),
        ("IfcGeographicElement", "G", (-9, -12, -2), (17, 12, -0.1), 10.8),
        ("IfcGeographicElement", "Tree", (2, -4, 3), (6, -0.2, 7), 10.8),
        ("IfcBuildingElementProxy", "Toposurface", (-9, -12, 2.9), (17, -0.2, 2.91), 0),
        ("IfcFooting", "Retaining wall", (-2, -0.6, -1), (10, -0.3, 3), 0),
        ("IfcShadingDevice", "Shutter", (1, -0.25, 0.6), (7, -0.21, 2.4), 0),
        ("IfcShadingDevice", "Canopy", (1, -1.2, 2.45), (7, -0.2, 2.5), 10.8),
        ("IfcBuildingElementProxy", "Shutter", (1, -0.24, 0.6), (7, -0.22, 2.4), 0),
        ("IfcDoor", "Roller shutter", (1, -0.3, 0.6), (7, -0.25, 2.4), 0),
        ("IfcPlate", "Schiebeladen", (1, -0.29, 0.55), (4, -0.25, 2.45), 0),
        ("IfcCovering", "Screen", (0, -0.33, 0), (8, -0.3, 3), 0),
        ("IfcCovering", "Uncut render", (0, -0.22, 0), (8, -0.2, 3), 10.8),
    ],
)
def test_the_ground_and_shutters_keep_the_air_out(check, ifc_class, name, low, high, open_m2):
    room = Room()
    room.author.box(ifc_class, name, low, high)
    found = check(room)
    assert found.compartments[0].opening_area_m2 == pytest.approx(open_m2, abs=0.35)
    if not open_m2:
        assert beam(found).status is Status.UNPROVEN
        assert "ventilates of windows: Window" in keys(found)


def test_a_pit_in_the_site_is_a_light_well(check):
    room = Room()
    author = room.author
    around = ((-9, -12), (17, -0.7)), ((-9, -0.7), (0.9, -0.2)), ((7.1, -0.7), (17, -0.2))
    solids = [author.box_solid((*low, -1), (*high, 3.2)) for low, high in around]
    solids.append(author.box_solid((0.9, -0.7, -1), (7.1, -0.2, 0.3)))
    author.file.by_type("IfcSite")[0].Representation = author._body(solids)
    assert check(room).compartments[0].opening_area_m2 == pytest.approx(6.2 * 0.5, rel=0.2)


def test_the_shutter_box_in_an_opening_lets_no_air_in(check):
    room = Room()
    (window,) = room.author.file.by_type("IfcWindow")
    pane = room.author.box_solid((1, -0.15, 0.6), (7, -0.05, 2.0))
    window.Representation = room.author._body([pane])
    assert check(room).compartments[0].opening_area_m2 == pytest.approx(6 * 1.4, abs=0.05)


def test_an_unrecognised_room_is_proposed_the_heaviest_occupancy(check):
    room = Room(space_m=0)
    room.author.space("Zz", (0, 0, 0), (8, 6, 3))
    assert keys(check(room))["occupancy of spaces: Zz"] == "library"


@pytest.mark.parametrize(
    ("name", "is_asked"),
    [
        *((x, True) for x in ("Exhibition hall", "Back of house", "Hotel housekeeping")),
        *((x, False) for x in ("Hotel room 12", "Upper hall", "Entrance hall", "Concert hall")),
    ],
)
def test_a_vague_word_does_not_give_a_room_its_use(check, name, is_asked):
    room = Room(space_m=0)
    room.author.space(name, (0, 0, 0), (8, 6, 3))
    room.author.space("Office", (20, 0, 0), (28, 6, 3))
    assert any(key.startswith("occupancy") for key in keys(check(room))) is is_asked


def test_covered_timber_that_decides_is_asked_about(check):
    room = Room(beam_mm=(200, 480))
    layers = [("Gypsum board", 12.5), ("CLT", 100)]
    room.author.layered("IfcWall", "North", (0, 5.8875, 0), (8, 6, 3), layers)
    room.author.layered("IfcWall", "West", (0, 0, 0), (0.1125, 5.88, 3), layers[::-1])
    room.author.layered("IfcWall", "East", (7.8875, 0, 0), (8, 5.88, 3), layers)
    given = '[[rule]]\nname = "Office"\nopening_area_m2 = 7\n'
    key = "covers last of spaces: Office"
    found = check(room, moment_knm=40, more=given)
    assert (beam(found).status, keys(found)[key]) == (Status.UNPROVEN, "no")
    falls, lasts = (
        beam(check(room, moment_knm=40, more=f'{given}[answers]\n"{key}" = "{answer}"'))
        for answer in ("no", "yes")
    )
    assert (falls.status, lasts.status) == (Status.FAIL, Status.PASS)
    assert "cover.said_to_last" in {warning.code for warning in lasts.warnings}


def linings(author, material):
    for low, high in (((0, 5.9, 0), (8, 6, 3)), ((0, 0, 2.9), (8, 5.9, 3))):
        author.box("IfcCovering", "Lining", low, high, material=material)


def plates(author, material):
    for low, high in (((0, 5.9, 0), (8, 6, 3)), ((0, 0, 2.9), (8, 5.9, 3))):
        author.box("IfcPlate", "P", low, high, material=material)


def slats(author, material):
    for x in (0.1 + 0.19 * n for n in range(40)):
        author.box(
            "IfcBuildingElementProxy", "L", (x, 0, 2.3), (x + 0.05, 6, 2.42), material=material
        )


def joists(author, material):
    for x in (0.3 + 0.38 * n for n in range(20) if n not in (9, 10)):
        author.member("IfcBeam", "U", (x, 0, 2.8), (x, 6, 2.8), (160, 400), material=material)


@pytest.mark.parametrize(
    ("add", "material", "inert"),
    [
        (linings, "Default", "Rock wool"),
        (linings, "Holzfaserdämmung", "Rock wool"),
        (linings, "Bamboo", "Rock wool"),
        (linings, "Holzpflaster", "Rock wool"),
        (linings, "Timber tiles", "Ceramic tiles"),
        (plates, None, "Steel"),
        (slats, None, "Steel"),
        (joists, "Mat 7", CONCRETE["material"]),
    ],
)
def test_what_may_burn_is_also_tried_as_timber(check, add, material, inert):
    given = '[[rule]]\nname = "Office"\nopening_area_m2 = 7\nthermal_inertia = 1200\n'
    found = []
    for each in (material, inert):
        room = Room()
        add(room.author, each)
        found.append(beam(check(room, more=given)).utilisation)
    assert found[0] > 1.2 * found[1]


@pytest.mark.parametrize("stated", [{"FlammableStorage": True}, {"Brandlast": 1500.0}])
def test_an_office_that_is_said_to_hold_more_gets_no_pass_as_an_office(check, stated):
    room = Room()
    assert beam(check(room)).status is Status.PASS
    room.author.properties(room.author.file.by_type("IfcSpace")[0], "Fire", stated)
    found = check(room)
    assert beam(found).status is Status.UNPROVEN
    assert "fire load of spaces: Office" in keys(found)


def test_a_window_that_is_to_be_demolished_is_not_shown_to_ventilate(check):
    found = check(Room(common={"Status": "DEMOLISH"}))
    assert found.compartments[0].opening_area_m2 == 0


def test_a_concrete_slab_that_is_named_as_timber_is_also_tried_as_timber(check):
    given = '[[rule]]\nname = "Office"\nopening_area_m2 = 7\n'
    room = Room()
    plain = beam(check(room, more=given)).utilisation
    room.author.file.by_type("IfcSlab")[1].Name = "Floor:CLT 200 L5s"
    assert beam(check(room, more=given)).utilisation > 1.1 * plain


@pytest.mark.parametrize("kind", ["PROVISIONFORVOID", "NOTDEFINED"])
def test_a_proxy_through_the_wall_of_a_void_opens_it(check, kind):
    room = Room(beam_mm=JOIST).ceiling()
    corners = (7.99, 2, 2.6), (8.21, 2.5, 2.9)
    room.author.box("IfcBuildingElementProxy", "WD", *corners, PredefinedType=kind)
    assert beam(check(room, "standard")).status is Status.UNPROVEN
