"""Whatever its class: what is let into a lining, what stands before an opening, and what burns."""

import pytest

from ifc_fire_calc.records.common import Status
from tests.face.buildings import CONCRETE
from tests.face.test_further_rooms import TYPE_F, Room, check
from tests.face.test_rooms_and_their_surroundings import JOIST, beam, keys

__all__ = ["check"]

PROXY = "IfcBuildingElementProxy"
BROKEN = "openings accepted of coverings: L"


def lined_post():
    """Behind boards whose face lies at y = 5.77."""
    room = Room(beam_mm=None)
    room.author.member("IfcColumn", "Beam", (4, 5.9, 0), (4, 5.9, 3), (80, 80), material="GL24h")
    room.author.layered("IfcCovering", "L", (0, 5.77, 0), (8, 5.8, 3), TYPE_F)
    return room


def is_broken(check, room, key=BROKEN):
    return key in keys(check(room, "standard", moment_knm=0.1))


@pytest.mark.parametrize(
    ("ifc_class", "material", "sunk_mm", "breaks"),
    [
        ("IfcFurniture", None, 150, True),
        ("IfcFurniture", "Oak", 15, True),
        ("IfcFurniture", None, 8, False),
        ("IfcFurniture", "Oak", 0, False),
        ("IfcRailing", None, 30, True),
        ("IfcSpaceHeater", None, 20, True),
        (PROXY, None, 20, True),
        (PROXY, "Oak", 150, True),
        (PROXY, None, 4, False),
    ],
)
def test_what_takes_up_the_thickness_of_a_lining_breaks_it(
    check, ifc_class, material, sunk_mm, breaks
):
    room = lined_post()
    far = (2.8, 5.77 + sunk_mm / 1000, 1.6)
    room.author.box(ifc_class, "Thing", (2, 5.4, 0.8), far, material=material)
    assert is_broken(check, room) is breaks


@pytest.mark.parametrize(
    ("boxes", "breaks"),
    [
        ([((2, 5.5, 1), (2.9, 5.8, 1.02))], True),
        ([((2, 5.5, 1), (2.9, 5.77, 1.02)), ((2, 5.7, 0.94), (2.04, 5.85, 0.99))], False),
        ([((2, 5.5, 1), (2.9, 5.77, 2)), ((2, 5.7, 3.3), (2.9, 5.9, 3.4))], False),
    ],
    ids=["a shelf", "only its bracket", "only its bounding box"],
)
def test_the_true_shape_decides(check, boxes, breaks):
    room = lined_post()
    room.author.product("IfcFurniture", "Thing", [room.author.box_solid(*x) for x in boxes])
    assert is_broken(check, room) is breaks


@pytest.mark.parametrize(("top_m", "status"), [(2.5, Status.PASS), (2.6, Status.UNPROVEN)])
def test_a_cupboard_through_a_ceiling_opens_it(check, top_m, status):
    room = Room(beam_mm=JOIST).ceiling()
    room.author.box("IfcFurniture", "Cupboard", (1, 5, 0), (2.2, 5.6, top_m))
    assert beam(check(room, "standard")).status is status


@pytest.mark.parametrize(
    ("ifc_class", "low", "high", "has_niche", "breaks"),
    [
        ("IfcFurniture", (5.7, 1, 1), (6.1, 1.6, 1.8), False, True),
        ("IfcFurniture", (5.7, 1, 1), (6.1, 1.6, 1.8), True, True),
        ("IfcFurniture", (5.7, 1, 1), (6.0, 1.6, 1.8), False, False),
        ("IfcDuctSegment", (5, 1, 2), (7, 1.5, 2.3), False, True),
        ("IfcPipeSegment", (5, 1, 2), (7, 1.03, 2.03), False, False),
    ],
)
def test_the_boards_of_a_framed_wall_are_broken_too(check, ifc_class, low, high, has_niche, breaks):
    room = Room(beam_mm=None)
    author, layers = room.author, [*TYPE_F, ("Timber studs 60x140 @ 600", 140), *TYPE_F]
    wall = author.layered("IfcWall", "Frame", (6, 0, 0), (6.2, 6, 3), layers)
    author.box(ifc_class, "Thing", low, high)
    if has_niche:
        author.opening(wall, (5.9, 0.99, 0.99), (6.11, 1.61, 1.81))
    (found,) = (x for x in check(room, "standard").elements if x.name == "Frame")
    assert ("cover.fitting" in {x.code for x in found.assumptions}) is breaks


def test_furniture_that_stands_in_the_flooring_breaks_nothing(check):
    room = Room(beam_mm=None)
    layers = [*TYPE_F, ("CLT", 160), ("OSB", 22)]
    room.author.layered("IfcSlab", "Deck", (0, 0, 1), (4, 6, 1.212), layers)
    room.author.box("IfcFurniture", "Cupboard", (1, 1, 1.19), (2, 1.6, 2.5))
    (found,) = (x for x in check(room, "standard").elements if x.name == "Deck")
    assert "cover.fitting" not in {x.code for x in found.assumptions}


@pytest.mark.parametrize(
    ("ifc_class", "low", "high", "open_m2"),
    [
        ("IfcRailing", (1, -0.3, 0), (7, -0.28, 1.5), 6 * 0.9),
        ("IfcRailing", (1, -0.3, 1.45), (7, -0.26, 1.5), 10.8),
        ("IfcRailing", (1, -3, 0), (7, -2.98, 1.1), 10.8),
        ("IfcFurniture", (1, 0.05, 0), (4, 0.6, 2.5), 3 * 1.8),
        ("IfcFurniture", (1, 0.05, 0), (7, 0.8, 0.72), 10.8),
        ("IfcFurniture", (1, 1, 0), (7, 1.6, 2.5), 10.8),
        ("IfcUnitaryEquipment", (1, -1.2, 0), (7, -0.3, 2.5), 0),
        ("IfcPlate", (1, 0.15, 0), (4, 0.16, 2.5), 3 * 1.8),
        ("IfcWall", (1, -0.4, 0), (7, -0.37, 1.5), 6 * 0.9),
    ],
)
def test_any_solid_close_to_a_window_limits_its_air(check, ifc_class, low, high, open_m2):
    room = Room()
    room.author.box(ifc_class, "Thing", low, high, material="Steel")
    assert check(room).compartments[0].opening_area_m2 == pytest.approx(open_m2, abs=0.3)


def test_a_railing_of_bars_lets_the_air_through(check):
    room = Room()
    places = (1.04 + 0.1 * n for n in range(60))
    bars = [room.author.box_solid((x, -0.3, 0.6), (x + 0.02, -0.28, 1.5)) for x in places]
    room.author.product("IfcRailing", "Bars", bars)
    assert check(room).compartments[0].opening_area_m2 == pytest.approx(10.8)


def test_a_screen_that_decides_is_asked_about(check):
    room = Room()
    room.author.box("IfcRailing", "Screen", (0, -0.3, 0), (8, -0.28, 3))
    found = check(room)
    assert (beam(found).status, keys(found)["ventilates of windows: Window"]) == ("unproven", "no")
    opens = '[answers]\n"ventilates of windows: Window" = "yes"'
    assert beam(check(room, more=opens)).status is Status.PASS


def test_a_lid_of_any_class_narrows_a_light_well(check):
    room = Room()
    for corners in (((0.8, -1.9), (7.2, -1.7)), ((0.8, -1.7), (1, -0.2)), ((7, -1.7), (7.2, -0.2))):
        room.wall(*corners)
    room.author.box("IfcSlab", "Pit", (0.8, -1.9, -0.2), (7.2, -0.2, 0), **CONCRETE)
    room.author.box("IfcShadingDevice", "Lid", (1, -1.7, 2.95), (5, -0.2, 3))
    assert check(room).compartments[0].opening_area_m2 == pytest.approx(2 * 1.5, rel=0.25)


def test_windows_round_a_corner_from_each_other_share_one_mouth(check):
    """A covered passage of 1 m runs along two walls, and is open to the sky where they meet."""
    room = Room()
    author = room.author
    author.opening(author.file.by_type("IfcWall")[3], (8, 2, 0.6), (8.2, 5, 2.4), "IfcWindow")
    room.wall((-0.2, -1.4), (9.4, -1.2)), room.wall((9.2, -1.2), (9.4, 6.2))
    room.wall((-0.2, -1.2), (0, -0.2)), room.wall((8.2, 6), (9.2, 6.2))
    author.box("IfcSlab", "Pit", (-0.2, -1.4, -0.4), (9.4, 6.2, -0.2), **CONCRETE)
    for low, high in (((-0.2, -1.4), (8.2, -0.2)), ((8.2, -0.2), (9.4, 6.2))):
        author.box("IfcSlab", "Lid", (*low, 3), (*high, 3.2), **CONCRETE)
    found = check(room)
    assert found.compartments[0].opening_area_m2 <= 1.2
    assert beam(found).status is Status.UNPROVEN
    assert "ventilates of windows: Window" in keys(found)


def test_a_long_covered_passage_is_no_mouth(check):
    """It is 2 m wide, ends 25 m away, and has 2 m2 of sky before the window."""
    room = Room()
    room.wall((-0.2, -2.4), (30, -2.2)), room.wall((8.2, -0.2), (30, 0))
    room.wall((-0.2, -2.2), (0, -0.2)), room.wall((30, -2.4), (30.2, 0))
    room.author.box("IfcSlab", "Pit", (-0.2, -2.4, -0.2), (30, -0.2, 0), **CONCRETE)
    for start, end in ((-0.2, 3.5), (4.5, 30)):
        room.author.box("IfcSlab", "Lid", (start, -2.4, 3), (end, -0.2, 3.2), **CONCRETE)
    assert check(room).compartments[0].opening_area_m2 < 3


@pytest.mark.parametrize(
    ("window", "stays"),
    [
        *(
            ({"material": name}, True)
            for name in (
                *("Laminated glass", "VSG 8", "Verbundsicherheitsglas", "Verre feuilleté"),
                *("Vidrio laminado", "Vetro stratificato", "Gelaagd glas", "Laminerat glas"),
                *("合わせガラス", "Glass 44.2", "Security glazing"),
            )
        ),
        ({"name": "Fenster RC2"}, True),
        ({"name": "Fixed P4A"}, True),
        ({"common": {"IsLaminated": True}}, True),
        ({"common": {"Glazing type": "6.8 laminated"}}, True),
        ({"common": {"IsLaminated": False}}, False),
        ({"name": "Fenster RC2 N 144.2"}, False),
        *(
            ({"material": name}, False)
            for name in ("Triple glazing", "Laminated timber", "Einscheibensicherheitsglas")
        ),
    ],
)
def test_glass_that_may_stay_is_not_shown_to_ventilate(check, window, stays):
    area_m2 = check(Room(**window), "standard").compartments[0].opening_area_m2
    assert area_m2 == pytest.approx(0 if stays else 10.8)


@pytest.mark.parametrize(
    ("ifc_class", "name", "material", "counts"),
    [
        ("IfcDoor", "Door", "Oak", True),
        ("IfcDoor", "Door", "Steel", False),
        ("IfcWindow", "Shutter", "Oak", True),
        ("IfcWindow", "Window", "Oak", False),
        ("IfcFurniture", "Faltwand", "Oak", True),
        ("IfcFurniture", "Blackboard", "Oak", False),
    ],
)
def test_doors_folding_walls_and_shutters_burn(check, ifc_class, name, material, counts):
    room = Room(beam_mm=None)
    room.author.box(ifc_class, name, (2, 3, 0.1), (5, 3.05, 1.9), material=material)
    surface_m2 = 2 * 3 * 1.8 + 2 * 0.05 * (3 + 1.8)
    found = check(room, "standard").compartments[0].exposed_timber_m2
    assert found == pytest.approx(surface_m2 if counts else 0, abs=0.05)


def test_a_door_in_the_enclosure_burns_on_its_inner_face(check):
    room = Room(beam_mm=None)
    north = room.author.file.by_type("IfcWall")[1]
    room.author.opening(north, (1, 6, 0), (2, 6.2, 2), "IfcDoor", material="Oak")
    assert check(room, "standard").compartments[0].exposed_timber_m2 == pytest.approx(2, abs=0.05)


def test_a_folding_wall_of_unknown_material_is_also_tried_as_timber(check):
    given, found = '[[rule]]\nname = "Office"\nopening_area_m2 = 7\n', []
    for material in (None, "Steel"):
        room = Room()
        room.author.box("IfcDoor", "Wall", (0.5, 3, 0), (7.5, 3.1, 2.4), material=material)
        found.append(beam(check(room, more=given)).utilisation)
    assert found[0] > 1.05 * found[1]
