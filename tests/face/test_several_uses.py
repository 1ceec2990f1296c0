"""Rooms whose names hold several uses, and the fire loads of stores."""

import pytest

from ifc_fire_calc.records.common import Status
from tests.face.test_further_rooms import Room, as_proposed, check
from tests.face.test_rooms_and_their_surroundings import beam, keys

__all__ = ["check"]


def named(name, **common):
    room = Room(space_m=0, beam_mm=(400, 800))
    room.author.space(name, (0, 0, 0), (8, 6, 3), **common)
    return room


def fire_load(assessment):
    steps = (x for room in assessment.compartments for x in room.steps)
    return next(x.value for x in steps if x.symbol == "q_fk")


@pytest.mark.parametrize(
    "name",
    [
        *("Hotel kitchen", "Hotelküche", "Office store", "Library store", "Schularchiv"),
        *("Archivbüro", "Lagerbüro", "Hotelwerkstatt", "Hospital laundry", "Cuisine de l'école"),
    ],
)
def test_a_store_is_asked_for_its_fire_load_whatever_else_its_name_says(check, name):
    found = check(named(name))
    assert beam(found).status is Status.UNPROVEN
    assert keys(found)[f"fire load of spaces: {name}"] == "1824"


@pytest.mark.parametrize("name", ["Hotelrestaurant", "Klinikapotheke", "Airport restaurant"])
def test_the_building_gives_no_use_to_a_room_that_has_another(check, name):
    assert f"occupancy of spaces: {name}" in keys(check(named(name)))


@pytest.mark.parametrize(
    ("name", "stated", "occupancy"),
    [
        ("Hotelzimmer", None, "hotel"),
        ("Hotel bedroom", None, "hotel"),
        ("Hotelbüro", None, "office"),
        ("Kinosaal", None, "theatre"),
        ("School dormitory", None, "dwelling"),
        ("Wohnküche", None, "dwelling"),
        ("Office", "School", "office"),
        ("Classroom", "Office", "office"),
        ("Kitchen", "Office", "office"),
    ],
)
def test_of_several_uses_the_heavier_holds(check, name, stated, occupancy):
    found = check(named(name, common=stated and {"OccupancyType": stated}))
    assert (found.compartments[0].occupancy, beam(found).status) == (occupancy, Status.PASS)


def test_a_kitchen_does_not_pass_as_the_hotel_round_it(check):
    room = named("Kitchen")
    room.author.space("Hotel room", (20, 0, 0), (28, 6, 3))
    assert "fire load of spaces: Kitchen" in keys(check(room))


@pytest.mark.parametrize(
    "given",
    [
        '[fire_load]\nunknown_occupancy = "office"',
        '[[rule]]\nname = "Store"\noccupancy = "archive"',
    ],
)
def test_a_store_gets_no_pass_on_a_borrowed_figure(check, given):
    assert "fire load of spaces: Store" in keys(check(named("Store"), more=given))


def with_a_store():
    """12 m2 of store lie open to 36 m2 of office, which has the beam."""
    room = Room(space_m=0, beam_mm=(400, 800))
    room.author.space("Store", (0, 0, 0), (2, 6, 3))
    room.author.space("Office", (2, 0, 0), (8, 6, 3))
    return room


@pytest.mark.parametrize("answer", [100, 1824])
def test_an_answered_fire_load_holds_for_the_store_alone_and_stands_on_the_pass(check, answer):
    found = check(with_a_store(), more=f'[answers]\n"fire load of spaces: Store" = {answer}')
    assert fire_load(found) == pytest.approx((12 * answer + 36 * 511) / 48)
    assert beam(found).status is Status.PASS
    assert "matter.answered_load" in {warning.code for warning in beam(found).warnings}


def test_the_proposal_leaves_nothing_to_ask(check):
    found = check(with_a_store(), more=as_proposed(check(with_a_store())))
    assert (beam(found).status, found.questions) == (Status.PASS, ())
