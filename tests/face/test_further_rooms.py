"""Ordinary rooms in which a kind reading of the model would give a false pass."""

import pytest

import ifc_fire
from sample_models.authoring import Author
from tests.face.buildings import CONCRETE, R60, by_name

TYPE_F = [("Gypsum board type F", 15)] * 2


class Room:
    """An office of 8 x 6 m in concrete, turned and moved, with 10.8 m2 of window to the south."""

    def __init__(self, height_m=3.0, space_m=None, beam_mm=(240, 560), top=CONCRETE, **window):
        self.author = author = Author(turn_deg=27, offset_m=(1200, -300, 12))
        self.height_m = height_m
        author.box("IfcSlab", "Floor", (-0.2, -0.2, -0.2), (8.2, 6.2, 0), **CONCRETE)
        author.box("IfcSlab", "Top", (-0.2, -0.2, height_m), (8.2, 6.2, height_m + 0.2), **top)
        self.south = self.wall((-0.2, -0.2), (8.2, 0))
        for low, high in (((-0.2, 6), (8.2, 6.2)), ((-0.2, 0), (0, 6)), ((8, 0), (8.2, 6))):
            self.wall(low, high)
        author.opening(self.south, (1, -0.2, 0.6), (7, 0, 2.4), "IfcWindow", **window)
        if space_m != 0:
            author.space("Office", (0, 0, 0), (8, 6, space_m or height_m))
        if beam_mm:
            z = height_m - beam_mm[1] / 2000
            ends = (4, -0.1, z), (4, 6.1, z)
            author.member("IfcBeam", "Beam", *ends, beam_mm, material="GL24h", common=R60)

    def wall(self, low, high, top_m=None):
        corners = (*low, 0), (*high, top_m or self.height_m)
        return self.author.box("IfcWall", "Wall", *corners, **CONCRETE)

    def ceiling(self, name="Ceiling", z=2.5):
        corners = (0, 0, z), (8, 6, z + 0.03)
        self.author.layered("IfcCovering", name, *corners, TYPE_F, PredefinedType="CEILING")
        return self


@pytest.fixture
def check(tmp_path):
    def run(room, fire="natural", moment_knm=3, more=""):
        path = tmp_path / "settings.toml"
        path.write_text(f'[[rule]]\nname = "Beam"\nmoment_fire_knm = {moment_knm}\n{more}')
        return ifc_fire.check(room.author.file, settings=path, fire=fire)

    return run


def as_proposed(assessment):
    return "[answers]\n" + "".join(f'"{x.key}" = "{x.proposal}"\n' for x in assessment.questions)


@pytest.mark.parametrize(
    ("ifc_class", "low", "high", "open_m2"),
    [
        ("IfcWall", (0, -0.35, 0), (8, -0.24, 3), 0),
        ("IfcWall", (0, 0, 0), (8, 0.12, 3), 0),
        ("IfcBuildingElementProxy", (-5, -10, 0), (13, -0.25, 9), 0),
        ("IfcCurtainWall", (0, -0.42, 0), (8, -0.4, 3), 0),
        ("IfcWall", (0, 0, 0), (8, 0.2, 1.2), 6 * 1.2),
        ("IfcBeam", (0, 0, 1.9), (8, 0.3, 3), 6 * 1.3),
        ("IfcColumn", (2, 0.05, 0), (2.3, 0.35, 3), 10.8),
        ("IfcWall", (0, -0.23, 0), (8, -0.2, 3), 10.8),
        ("IfcBuildingElementProxy", (1, 0.05, 0), (7, 0.6, 1.4), 6 * 1.0),
    ],
    ids=[
        "leaf",
        "inner leaf",
        "neighbour",
        "skin",
        "parapet",
        "downstand",
        "post",
        "render",
        "cupboard",
    ],
)
def test_only_the_clear_part_of_a_window_ventilates(check, ifc_class, low, high, open_m2):
    room = Room()
    room.author.box(ifc_class, "Solid", low, high, **CONCRETE)
    assert check(room).compartments[0].opening_area_m2 == pytest.approx(open_m2, abs=0.3)


@pytest.mark.parametrize(
    ("window", "open_m2"),
    [
        ({"name": "Châssis fixe CF 1h"}, 0),
        ({"name": "Châssis PF 1/2h"}, 0),
        ({"name": "Fixed 45 MIN"}, 0),
        ({"material": "Glas G30"}, 0),
        ({"name": "Wetterschutzgitter"}, 0),
        ({"common": {"GlazingAreaFraction": 0.3}}, 0),
        ({"common": {"GlazingAreaFraction": 0.0}}, 10.8),
        ({"name": "PF 180x215 2 Minimal"}, 10.8),
    ],
)
def test_a_window_that_may_stay_shut_is_in_doubt(check, window, open_m2):
    assert check(Room(**window)).compartments[0].opening_area_m2 == pytest.approx(open_m2)


def test_no_pass_rests_on_a_proposal_of_less_air(check):
    room = Room()
    # With these 22 m2 too, the opening factor is 32.8 x sqrt(2.5) / 180, beyond 0.2.
    room.author.opening(
        room.author.file.by_type("IfcWall")[1], (0, 6, 0), (8, 6.2, 2.8), "IfcWindow", name="Louvre"
    )
    first = check(room)
    assert [x.proposal for x in first.questions if "Louvre" in x.key] == ["no"]
    assert by_name(check(room, more=as_proposed(first)))["Beam"].status == "unproven"
    stated = check(room, more='[[rule]]\nname = "Louvre"\nventilates = false')
    assert by_name(stated)["Beam"].status == "pass"


def test_the_guess_at_how_little_is_open_is_a_question(check):
    used = by_name(check(Room(), moment_knm=20))["Beam"].utilisation
    first = check(Room(), moment_knm=22 / used)
    assert [(x.key, x.proposal) for x in first.questions] == [
        ("opening area of spaces: Office", "5.4")
    ]
    for answer, status in (("5.4", "fail"), ("10.8", "pass")):
        more = f'[answers]\n"opening area" = "{answer}"'
        assert by_name(check(Room(), moment_knm=22 / used, more=more))["Beam"].status == status


def test_a_neighbours_mass_makes_a_well(check):
    room = Room()
    room.author.box("IfcBuildingElementProxy", "Neighbour", (-5, -10, 0), (13, -0.7, 9))
    room.author.box("IfcSlab", "Ground", (-0.2, -0.7, -0.2), (8.2, -0.2, 0), **CONCRETE)
    for x in (-0.2, 8):
        room.wall((x, -0.7), (x + 0.2, -0.2))
    assert check(room).compartments[0].opening_area_m2 == pytest.approx(8 * 0.5, rel=0.2)


def test_the_bars_of_a_glass_roof_let_no_air_through(check):
    room = Room()
    for low, high in (((-0.2, -8.2), (8.2, -8)), ((-0.2, -8), (0, -0.2)), ((8, -8), (8.2, -0.2))):
        room.wall(low, high, 3.2)
    for x in range(9):
        bar = (x - 0.04, -8.2, 3.15), (x + 0.04, -0.2, 3.25)
        room.author.box("IfcMember", "Bar", *bar, material="Aluminium")
        pane = (x + 0.04, -8.2, 3.2), (x + 0.96, -0.2, 3.23)
        room.author.box("IfcPlate", "Pane", *pane, material="Glass")
    assert check(room).compartments[0].opening_area_m2 < 1


def test_a_windowless_room_burns_through_its_door(check):
    room = Room(space_m=0, beam_mm=(400, 600))
    room.author.opening(room.wall((0, 4), (8, 4.1)), (6, 4, 0), (7.8, 4.1, 2.1), "IfcDoor")
    spaces = ("Office", (0, 0, 0), (8, 4, 3)), ("Kitchen", (0, 4.1, 0), (8, 6, 3))
    room.author.zone("Unit", [room.author.space(*each) for each in spaces])
    first = check(room)
    assert [x.proposal for x in first.questions] == ["yes"]
    alone = by_name(check(room, more=as_proposed(first)))["Beam"]
    shared = by_name(check(room, more='[[rule]]\nname = "Kitchen"\nburns_alone = false'))["Beam"]
    assert alone.status == shared.status == "pass"
    assert [any("With doors shut" in x for x in each.warnings) for each in (alone, shared)] == [
        True,
        False,
    ]


def test_one_space_over_several_rooms_is_named_on_a_pass(check):
    room = Room()
    room.author.opening(room.wall((6, 0), (6.1, 6)), (6, 3, 0), (6.1, 3.9, 2.1), "IfcDoor")
    for each, is_named in ((room, True), (Room(), False)):
        assert (
            any("over walls or doors" in x for x in by_name(check(each))["Beam"].warnings)
            == is_named
        )


def bare_m2(assessment):
    return assessment.compartments[0].exposed_timber_m2


def test_a_wall_above_a_lay_in_ceiling_burns(check):
    room = Room(3.6, 2.5, beam_mm=None).ceiling("Rasterdecke")
    room.author.box("IfcWall", "Upstand", (0, 5.9, 2.6), (8, 6, 3.6), material="CLT")
    assert bare_m2(check(room)) == pytest.approx(8 * 1, rel=0.1)


@pytest.mark.parametrize("height_m", [3.6, 5.5])
@pytest.mark.parametrize(("name", "area_m2"), [("Rasterdecke", 48), ("Ceiling", 0)])
def test_a_deck_burns_once_however_deep_the_void(check, height_m, name, area_m2):
    room = Room(height_m, 2.5, beam_mm=None, top={"material": "CLT"}).ceiling(name)
    assert bare_m2(check(room)) == pytest.approx(area_m2, rel=0.1)


@pytest.mark.parametrize(("depth_m", "area_m2"), [(0.03, 24), (0.6, 0)])
def test_panelling_is_fuel_and_a_wardrobe_is_furniture(check, depth_m, area_m2):
    room = Room(beam_mm=None)
    room.author.box("IfcFurniture", "Joinery", (0, 6 - depth_m, 0), (8, 6, 3), material="Oak")
    assert bare_m2(check(room)) == pytest.approx(area_m2, rel=0.05)


def test_a_slab_of_unknown_material_is_tried_as_timber(check):
    def used(top):
        settings = '[[rule]]\nname = "Office"\nthermal_inertia = 1500'
        return by_name(check(Room(top=top), more=settings))["Beam"].utilisation

    assert used({}) > 1.1 * used(CONCRETE)


def test_inner_walls_of_unknown_material_are_tried_as_timber(check):
    def used(**material):
        room = Room()
        for x in (1, 2, 6, 7):
            room.author.box("IfcWall", "Screen", (x, 1, 0), (x + 0.1, 5, 2.4), **material)
        return by_name(check(room))["Beam"].utilisation

    assert used() == pytest.approx(used(material="CLT"), rel=0.1)
    assert used() > 1.1 * used(**CONCRETE)


def test_a_wall_burns_behind_a_stud_lining(check):
    room = Room(space_m=0, beam_mm=None)
    room.author.space("Office", (0, 0, 0), (8, 5.55, 3))
    room.author.box("IfcWall", "Core", (0, 5.88, 0), (8, 6, 3), material="CLT")
    layers = [("Gypsum", 25), ("Metal stud", 100)]
    room.author.layered("IfcWall", "Lining", (0, 5.55, 0), (8, 5.675, 3), layers)
    assert min(x.timber_fuel_mj_m2 for x in check(room).compartments[0].fires) > 5


@pytest.mark.parametrize(
    ("given", "area_m2"), [("", 48), ('lining = "2 x 18 mm gypsum F"', 0), ('lining = "none"', 48)]
)
def test_a_given_lining_covers_the_fuel(check, given, area_m2):
    room = Room(beam_mm=None, top={"material": "CLT"})
    more = f'[[rule]]\nname = "Top"\nload_bearing = true\n{given}'
    assert bare_m2(check(room, more=more)) == pytest.approx(area_m2)


def test_a_lining_keeps_the_fuel_out_only_if_it_lasts(check):
    def timber_mj_m2(tested):
        room = Room(beam_mm=None, top={"material": "CLT"})
        more = f'[[rule]]\nname = "Top"\nlining = "2 x 18 mm gypsum F"\n{tested}'
        return max(x.timber_fuel_mj_m2 for x in check(room, more=more).compartments[0].fires)

    assert timber_mj_m2("") > 20
    assert timber_mj_m2("lining_protection_min = 240") == pytest.approx(0)


@pytest.mark.parametrize(
    ("ifc_class", "name", "levels_m", "status"),
    [
        ("IfcBuildingElementProxy", "RC132V", (2.49, 2.65), "unproven"),
        ("IfcDistributionElement", "Unit", (2.49, 2.65), "unproven"),
        ("IfcDuctFitting", "Bend", (2.3, 2.65), "unproven"),
        ("IfcDoor", "D-104", (2.5, 2.53), "unproven"),
        ("IfcStair", "Ladder", (0, 2.7), "unproven"),
        ("IfcFurnishingElement", "Einbauleuchte", (2.49, 2.65), "unproven"),
        ("IfcLightFixture", "L1", (2.53, 2.63), "unproven"),
        ("IfcLightFixture", "L1", (2.4, 2.5), "pass"),
        ("IfcBuildingElementProxy", "Cupboard", (0, 2.51), "pass"),
        ("IfcDuctSegment", "Duct", (2.53, 2.7), "pass"),
    ],
)
def test_whatever_goes_through_a_ceiling_opens_it(check, ifc_class, name, levels_m, status):
    room = Room(beam_mm=(60, 220)).ceiling()
    room.author.box(ifc_class, name, (2, 2, levels_m[0]), (2.6, 2.6, levels_m[1]))
    assert by_name(check(room, "standard"))["Beam"].status == status


@pytest.mark.parametrize("ceiling", ["IfcSlab", "IfcBuildingElementProxy"])
def test_a_duct_opens_a_ceiling_of_any_class(check, ceiling):
    room = Room(beam_mm=(60, 220))
    room.author.layered(ceiling, "Ceiling", (0, 0, 2.5), (8, 6, 2.53), TYPE_F)
    assert by_name(check(room, "standard"))["Beam"].status == "pass"
    room.author.box("IfcDuctSegment", "Duct", (2, 2, 2.2), (2.4, 2.4, 2.7))
    assert by_name(check(room, "standard"))["Beam"].status == "unproven"


@pytest.mark.parametrize(("rating", "status"), [("EI15", "unproven"), ("EI60", "pass")])
def test_a_hatch_must_be_rated_for_as_long_as_its_ceiling(check, rating, status):
    room = Room(beam_mm=(60, 220)).ceiling()
    room.author.box(
        "IfcDoor", "Hatch", (2, 2, 2.5), (2.6, 2.6, 2.53), common={"FireRating": rating}
    )
    assert by_name(check(room, "standard"))["Beam"].status == status


def test_a_member_burns_however_deep_the_void(check):
    room = Room(5.6, 2.5, beam_mm=(100, 250)).ceiling("Rasterdecke")
    assert bare_m2(check(room)) == pytest.approx(6.2 * (0.1 + 2 * 0.25), rel=0.05)


def test_dense_slats_close_a_window(check):
    room = Room()
    slats = [
        room.author.box_solid((1 + n / 3, -0.34, 0), (1.26 + n / 3, -0.3, 3)) for n in range(18)
    ]
    room.author.product("IfcMember", "Slats", slats, material="Aluminium")
    assert check(room).compartments[0].opening_area_m2 < 0.35 * 10.8
