"""What a pass behind a lining says of itself, and cavities whose ends are shown to be open."""

import pytest

from ifc_fire_calc.records.common import Status
from tests.face.buildings import R60
from tests.face.test_further_rooms import TYPE_F, Room, check
from tests.face.test_rooms_and_their_surroundings import JOIST, beam

__all__ = ["check"]

LINED = '[[rule]]\nname = "Beam"\nlining = "2 x 15 mm gypsum F"'


def provisos(element):
    return [x.code for x in element.reason.message.sentences if x.code.startswith("cover.while")]


@pytest.mark.parametrize(
    ("room", "fire", "given", "said"),
    [
        (Room, "standard", "", []),
        (Room, "standard", LINED, ["cover.while_unbroken"]),
        (lambda: Room(beam_mm=JOIST).ceiling(), "standard", "", ["cover.while_closed"]),
        (Room, "natural", LINED, []),
    ],
    ids=["bare", "lined", "over a ceiling", "survives without its lining"],
)
def test_a_pass_says_what_must_stay_unbroken(check, room, fire, given, said):
    found = beam(check(room(), fire, more=given))
    assert (found.status, provisos(found)) == (Status.PASS, said)


@pytest.mark.parametrize(
    ("layers", "said"),
    [
        ([("CLT", 200)], []),
        ([*TYPE_F, ("CLT", 140), *TYPE_F], ["cover.while_unbroken"]),
        ([*TYPE_F, ("Timber studs 100x140 @ 400", 140), *TYPE_F], ["cover.while_closed"]),
    ],
)
def test_so_does_that_of_a_wall(check, layers, said):
    room = Room(beam_mm=None)
    room.author.layered("IfcWall", "Beam", (6, 0, 0), (6.2, 6, 3), layers, common=R60)
    found = beam(check(room, "standard", moment_knm=0.1))
    assert (found.status, provisos(found)) == (Status.PASS, said)


def gallery(is_layered, end_m):
    """A joist in a filled floor that starts at the south wall, and ends at the north one or not."""
    room = Room(beam_mm=None)
    author, ends = room.author, ((4, 0, 2.64), (4, end_m, 2.64))
    author.member("IfcBeam", "Beam", *ends, JOIST, material="GL24h", common=R60)
    if is_layered:
        layers = [*TYPE_F, ("EPS insulation", 220), *TYPE_F]
        author.layered("IfcSlab", "Gallery", (0, 0, 2.5), (8, end_m, 2.78), layers)
        return room
    for z in (2.5, 2.75):
        author.layered("IfcCovering", "Boards", (0, 0, z), (8, end_m, z + 0.03), TYPE_F)
    for x, far in ((0, 3.97), (4.03, 8)):
        author.box(
            "IfcCovering", "Fill", (x, 0, 2.53), (far, end_m, 2.75), material="EPS insulation"
        )
    return room


@pytest.mark.parametrize("is_layered", [True, False])
@pytest.mark.parametrize(("end_m", "is_closed"), [(6, True), (4, False)])
def test_a_cavity_that_ends_in_the_room_is_open(check, is_layered, end_m, is_closed):
    found = beam(check(gallery(is_layered, end_m), "standard", moment_knm=0.5))
    assert (found.status is Status.PASS) is is_closed


def test_a_trimmer_closes_that_end(check):
    room = gallery(True, 4)
    room.author.member("IfcBeam", "Rim", (0, 4.1, 2.64), (8, 4.1, 2.64), (200, 280), material="C24")
    assert beam(check(room, "standard", moment_knm=0.5)).status is Status.PASS
