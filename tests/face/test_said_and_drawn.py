"""What a model says of a room beside its names and solids, and ceilings that step or are cut."""

import ifcopenshell.api.root
import pytest

from ifc_fire_calc.records.common import Status
from tests.face.test_further_rooms import TYPE_F, Room, check
from tests.face.test_rooms_and_their_surroundings import JOIST, beam, keys
from tests.face.test_things_in_the_way import PROXY, is_broken, lined_post

__all__ = ["check"]

LITTLE_AIR = '[[rule]]\nname = "Office"\nopening_area_m2 = 7\nthermal_inertia = 1200\n'


def first(room, ifc_class):
    return room.author.file.by_type(ifc_class)[0]


def warned(assessment):
    return {warning.code for warning in beam(assessment).warnings}


def scheduled(room, material):
    room.author.properties(first(room, "IfcSpace"), "Finishes", {"Ceiling Finish": material})


def floor_finish(room, material):
    room.author.properties(first(room, "IfcSpace"), "Finishes", {"Floor Finish": material})


def wall_finish(room, material):
    room.author.properties(room.author.file.by_type("IfcWall")[1], "Other", {"Finish": material})


def surface(room, material):
    corners = [(0, 5.98, 0), (8, 5.98, 0), (8, 5.98, 3), (0, 5.98, 3)]
    sheet = room.author.brep_solid(corners, [[0, 1, 2, 3]])
    room.author.product("IfcCovering", "Sheet", [sheet], material=material)


def pod(room, material):
    sides = ((0.2, 3, 0), (3, 3.1, 2.3)), ((0.2, 5.7, 0), (3, 5.8, 2.3))
    solids = [room.author.box_solid(*side) for side in sides]
    room.author.product("IfcFurniture", "Meeting pod", solids, material=material)


@pytest.mark.parametrize("add", [scheduled, floor_finish, wall_finish, surface, pod])
def test_timber_burns_however_it_is_shown(check, add):
    found = []
    for material in ("Oak boarding", "Steel"):
        room = Room()
        add(room, material)
        found.append(beam(check(room, more=LITTLE_AIR)).utilisation)
    assert found[0] > 1.1 * found[1]


def test_a_finish_that_is_scheduled_and_drawn_counts_once(check):
    room = Room()
    room.author.box("IfcCovering", "Boards", (0, 0, 2.98), (8, 6, 3), material="Oak")
    drawn = beam(check(room, more=LITTLE_AIR)).utilisation
    scheduled(room, "Oak")
    assert beam(check(room, more=LITTLE_AIR)).utilisation == drawn


@pytest.mark.parametrize(
    ("stated", "open_m2"),
    [
        ({"Type Comments": "On the boundary, EW60"}, 0),
        ({"Fire Rated": True}, 0),
        ({"Brandschutz": "Ja"}, 0),
        ({"Glass1": "Pyrostop 30-10"}, 0),
        ({"Comments": "Sandwich delivery", "Fire Rated": False}, 10.8),
    ],
)
def test_a_remark_puts_a_window_in_doubt(check, stated, open_m2):
    area_m2 = check(Room(common=stated), "standard").compartments[0].opening_area_m2
    assert area_m2 == pytest.approx(open_m2)


def test_a_window_of_sandwich_panels_is_not_shown_to_open(check):
    assert not check(Room(material="Sandwich panel"), "standard").compartments[0].opening_area_m2


@pytest.mark.parametrize(
    ("name", "level_m", "open_m2"),
    [("Fire curtain", 2.42, 0), ("Curtain rail", 2.42, 10.8), ("Fire curtain", 5.4, 10.8)],
)
def test_a_fire_curtain_is_drawn_rolled_up(check, name, level_m, open_m2):
    room = Room()
    room.author.box(PROXY, name, (0.9, 0, level_m), (7.1, 0.2, level_m + 0.2))
    assert check(room, "standard").compartments[0].opening_area_m2 == pytest.approx(open_m2)


def test_a_hole_is_also_tried_as_the_window_that_it_is_for(check):
    room = Room()
    glazed = beam(check(room)).utilisation
    ifcopenshell.api.root.remove_product(room.author.file, product=first(room, "IfcWindow"))
    assert beam(check(room)).utilisation == pytest.approx(glazed)
    first(room, "IfcOpeningElement").Name = "Brandschutzverglasung"
    assert beam(check(room)).status is Status.UNPROVEN


def described(room):
    first(room, "IfcSpace").Description = "Used as a paper archive"


def classified(room):
    reference = room.author.file.createIfcClassificationReference(None, "1", "Storage spaces")
    spaces = [first(room, "IfcSpace")]
    room.author.rooted(
        "IfcRelAssociatesClassification", RelatedObjects=spaces, RelatingClassification=reference
    )


def parking(room):
    first(room, "IfcSpace").PredefinedType = "PARKING"


def racked(room):
    room.author.box("IfcFurniture", "Rollregal", (1, 2, 0), (3, 5, 2.3))


@pytest.mark.parametrize("add", [described, classified, racked, parking])
def test_an_office_that_is_shown_to_be_a_store_is_asked_for_its_load(check, add):
    room = Room()
    add(room)
    found = check(room)
    assert (beam(found).status, "fire load of spaces: Office" in keys(found)) == ("unproven", True)


@pytest.mark.parametrize(
    ("name", "rule", "status", "is_warned"),
    [
        ("Lager", 'name = "*"\noccupancy = "office"', Status.UNPROVEN, False),
        ("Lager", 'ifc_class = "IfcSpace"\noccupancy = "office"', Status.UNPROVEN, False),
        ("Lager", 'name = "Lager"\noccupancy = "office"', Status.PASS, False),
        ("Zz", 'name = "*"\noccupancy = "office"', Status.PASS, False),
        ("Lager", 'name = "*"\nfire_load_mj_m2 = 420', Status.PASS, True),
        ("Lager", 'name = "Lager"\nfire_load_mj_m2 = 420', Status.PASS, False),
    ],
)
def test_a_wildcard_does_not_speak_for_a_store(check, name, rule, status, is_warned):
    room = Room(space_m=0)
    room.author.space(name, (0, 0, 0), (8, 6, 3))
    found = check(room, more=f"[[rule]]\n{rule}")
    assert (beam(found).status, "matter.load_of_any_room" in warned(found)) == (status, is_warned)


@pytest.mark.parametrize(
    ("end_m", "top_m", "is_cut"), [(6, 3, True), (4, 3, False), (6, 1.2, False)]
)
def test_a_space_that_a_wall_cuts_in_two_is_named_on_a_pass(check, end_m, top_m, is_cut):
    room = Room()
    room.wall((7.1, 0), (7.2, end_m), top_m)
    assert ("matter.undivided" in warned(check(room))) is is_cut


@pytest.mark.parametrize(
    ("ifc_class", "material", "end_m", "breaks"),
    [
        ("IfcBeam", "Steel S355", 6, True),
        ("IfcBeam", "Steel S355", 5.77, False),
        ("IfcBeam", "Concrete", 6, False),
        ("IfcMember", "Aluminium", 5.8, True),
        ("IfcStairFlight", "Oak", 5.95, True),
    ],
)
def test_metal_and_stairs_break_a_lining(check, ifc_class, material, end_m, breaks):
    room = lined_post()
    room.author.box(ifc_class, "Thing", (2, 4, 1), (2.3, end_m, 1.4), material=material)
    assert is_broken(check, room) is breaks


@pytest.mark.parametrize(("ifc_class", "material"), [("IfcPlate", "Glass"), ("IfcCovering", None)])
def test_a_field_that_is_let_into_a_ceiling_opens_it(check, ifc_class, material):
    room, kind = Room(beam_mm=JOIST).ceiling(), {} if material else {"PredefinedType": "CEILING"}
    room.author.box(ifc_class, "Field", (1, 1, 2.5), (3, 5, 2.53), material=material, **kind)
    assert beam(check(room, "standard")).status is Status.UNPROVEN


def test_a_ceiling_that_a_property_calls_perforated_is_in_doubt(check):
    room = Room(beam_mm=JOIST).ceiling()
    room.author.properties(first(room, "IfcCovering"), "Other", {"Description": "Perforated"})
    assert beam(check(room, "standard")).status is Status.UNPROVEN


@pytest.mark.parametrize(
    ("board", "passes"), [("Gypsum, Type X not required", False), ("Gypsum, Type X required", True)]
)
def test_a_denial_may_follow_the_type(check, board, passes):
    room = Room(beam_mm=JOIST)
    room.author.layered("IfcCovering", "C", (0, 0, 2.5), (8, 6, 2.53), [(board, 15)] * 2)
    assert (beam(check(room, "standard")).status is Status.PASS) is passes


@pytest.mark.parametrize(
    ("upper_m", "riser_end", "layers", "passes"),
    [
        (6.0, (6, 2.73), TYPE_F, True),
        (5.97, (6, 2.7), TYPE_F, True),
        (5.7, (6, 2.7), TYPE_F, True),
        (5.97, (5, 2.7), TYPE_F, False),
        (5.97, (6, 2.66), TYPE_F, False),
        (5.97, (6, 2.7), [("Gypsum board", 10), ("Metal stud", 20)], False),
        (5.97, (6, 2.7), [("Glass", 15)] * 2, False),
    ],
    ids=["butted", "under", "overlapped", "short", "slit", "thin", "glass"],
)
def test_a_step_in_a_ceiling_is_as_good_as_its_riser(check, upper_m, riser_end, layers, passes):
    room = Room(beam_mm=JOIST)
    room.author.layered("IfcCovering", "Low", (0, 0, 2.45), (6, 6, 2.48), TYPE_F)
    room.author.layered("IfcCovering", "High", (upper_m, 0, 2.7), (8, 6, 2.73), TYPE_F)
    room.author.layered("IfcCovering", "Riser", (5.97, 0, 2.48), (6, *riser_end), layers)
    assert (beam(check(room, "standard")).status is Status.PASS) is passes
