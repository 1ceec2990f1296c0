"""A pass, and a failure, must hold in every fire that the model leaves possible."""

import pytest

import ifc_fire
from ifc_fire._job import prepare_job
from ifc_fire_mapping.ifc.source import open_model
from sample_models.authoring import Author
from tests.face.buildings import CONCRETE, R60
from tests.messages import codes

TIMBER = {"material": "GL24h", "common": R60}
PLACES = [{}, {"turn_deg": 63, "offset_m": (4e5, 2e5, 30)}]


class Floor:
    """An office of 8 x 6 x 3 m with 16 m2 of windows, and a room east of it."""

    def __init__(self, annex=None, width_m=3.0, office="Office", screens=(), space_m=8, **place):
        self.author = author = Author(**place)
        self.end = end = 8.2 + width_m
        for z in (-0.2, 3):
            author.box("IfcSlab", "Slab", (-0.2, -0.2, z), (end + 0.2, 6.2, z + 0.2), **CONCRETE)
        self.south = self.wall((-0.2, -0.2), (end + 0.2, 0))
        north = self.wall((-0.2, 6), (end + 0.2, 6.2))
        self.wall((-0.2, 0), (0, 6))
        self.wall((end, 0), (end + 0.2, 6))
        self.partition = self.wall((8, 0), (8.2, 6))
        author.opening(self.south, (1, -0.2, 0.6), (5, 0, 2.6), "IfcWindow")
        author.opening(north, (1, 6, 0.6), (5, 6.2, 2.6), "IfcWindow", **dict(screens))
        spaces = [author.space(office, (0, 0, 0), (space_m, 6, 3))]
        if annex:
            author.zone("Unit", [*spaces, author.space(annex, (8.2, 0, 0), (end, 6, 3))])
        self.beam("In office", 4)

    def wall(self, low, high):
        return self.author.box("IfcWall", "Wall", (*low, 0), (*high, 3), **CONCRETE)

    def beam(self, name, x):
        self.author.member("IfcBeam", name, (x, -0.1, 2.7), (x, 6.1, 2.7), (300, 600), **TIMBER)
        return self

    def annex_window(self, width_m):
        self.author.opening(self.south, (8.4, -0.2, 0.6), (8.4 + width_m, 0, 2.6), "IfcWindow")
        return self


@pytest.fixture
def burn(tmp_path):
    def run(floor, moment_knm=10, rules=""):
        path = tmp_path / "settings.toml"
        path.write_text(
            f'{rules}\n[[rule]]\nifc_class = "IfcBeam"\nmoment_fire_knm = {moment_knm}\n'
        )
        found = prepare_job(settings=path, fire="natural").assess(open_model(floor.author.file))
        return {element.name: element for element in found.elements}

    return run


def rule(name, line):
    return f'[[rule]]\nname = "{name}"\n{line}\n'


def verdict(result):
    named = [code for code in codes([result.reason]) if code.startswith(("matter.", "air."))]
    general = ("matter.no_pass", "matter.survives_as_shown")
    return str(result.status), *(code for code in named if code not in general)


def test_a_plain_office_passes_and_fails_by_its_load(burn):
    assert verdict(burn(Floor())["In office"]) == ("pass",)
    assert verdict(burn(Floor(), 900)["In office"]) == ("fail",)


def test_doubtful_air_decides_only_where_the_readings_differ(burn):
    floor = Floor(screens={"name": "Screen", "common": {"IsExternal": False}})
    used = [
        burn(floor, 100, rule("Screen", f"ventilates = {answer}"))["In office"].utilisation
        for answer in ("true", "false")
    ]
    assert used[0] < 0.9 * used[1]
    between = 100 / (sum(used) / 2)
    assert verdict(burn(floor, between)["In office"]) == ("unproven", "air.called_internal")
    assert verdict(burn(floor, 90 / used[1])["In office"]) == ("pass",)
    assert verdict(burn(floor, 900)["In office"]) == ("fail",)


@pytest.mark.parametrize("name", ["Store", "Aktenlager", "Records room", "Plant", "Room 1.07"])
def test_a_borrowed_fire_load_gives_no_pass(burn, name):
    floor = Floor(office=name)
    floor.author.properties(
        floor.author.building, "Pset_BuildingCommon", {"OccupancyType": "Office"}
    )
    status, matter, *_ = verdict(burn(floor, 1)["In office"])
    assert (status, matter) == ("unproven", "matter.borrowed_load")
    for answer in ('occupancy = "office"', "fire_load_mj_m2 = 500"):
        assert verdict(burn(floor, 1, rule(name, answer))["In office"]) == ("pass",)


def test_the_users_default_occupancy_is_an_answer(burn):
    found = burn(Floor(office="Room 1.07"), rules='[fire_load]\nunknown_occupancy = "office"')
    assert verdict(found["In office"]) == ("pass",)


def test_a_borrowed_fire_load_fails_nothing_that_less_fuel_would_save(burn):
    as_dwelling = burn(Floor(office="Living room"), 100)["In office"].utilisation
    found = burn(Floor(office="Room 1.07"), 105 / as_dwelling)["In office"]
    assert verdict(found) == ("unproven", "matter.borrowed_load")


@pytest.mark.parametrize("place", PLACES)
def test_a_windowless_room_concerns_only_its_own_timber(burn, place):
    floor = Floor("WC", width_m=1.6, **place).beam("In annex", 9)
    found = burn(floor)
    assert verdict(found["In office"]) == ("pass",)
    assert verdict(found["In annex"]) == ("unproven", "matter.windowless")
    assert verdict(burn(floor, rules=rule("WC", "burns_alone = false"))["In annex"]) == ("pass",)


def test_the_answer_for_one_room_says_nothing_of_another(burn):
    floor = Floor("Meeting room", width_m=1.6).beam("In annex", 9)
    found = burn(floor, rules=rule("Office", "burns_alone = false"))
    assert verdict(found["In annex"]) == ("unproven", "matter.windowless")


def test_a_small_store_concerns_only_its_own_timber(burn):
    found = burn(Floor("Store", width_m=0.8).beam("In annex", 8.6))
    assert verdict(found["In office"]) == ("pass",)
    assert "matter.borrowed_load" in verdict(found["In annex"])


def test_a_closed_room_burns_with_its_own_window(burn):
    floor = Floor("Meeting room").annex_window(1.8).beam("In annex", 9.7)
    shared = burn(floor, 100, rule("Unit", "burns_alone = false"))["In annex"].utilisation
    alone = burn(floor, 100)["In annex"].utilisation
    assert alone > 1.05 * shared
    moment_knm = 200 / (shared + alone)
    assert verdict(burn(floor, moment_knm)["In annex"]) == ("unproven", "matter.closed_room")
    rules = rule("Meeting room", "burns_alone = true") + "[natural_fire]\nleast_broken_share = 1.0"
    assert verdict(burn(floor, 900, rules)["In annex"]) == ("fail",)


def test_a_room_drawn_inside_another_space_burns_alone_too(burn):
    floor = Floor().beam("In annex", 7.2)
    floor.wall((6.3, 0), (6.5, 6))
    floor.author.space("Meeting room", (6.5, 0, 0), (8, 6, 3))
    assert verdict(burn(floor)["In annex"]) == ("unproven", "matter.windowless")


def test_a_light_neighbour_does_not_dilute_a_heavy_room(burn):
    floor = Floor("Living room").beam("In annex", 9.7)
    floor.author.opening(floor.partition, (8, 0.5, 0), (8.2, 5.5, 2.4))
    found = burn(floor, 100)
    mean, heavy = found["In office"].utilisation, found["In annex"].utilisation
    assert heavy > 1.05 * mean
    found = burn(floor, 200 / (mean + heavy))
    assert verdict(found["In office"]) == ("pass",)
    assert verdict(found["In annex"]) == ("unproven", "matter.heavy_room")


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize(
    ("start", "end", "expected"),
    [
        (-0.15, 8.15, ("pass",)),
        (-1.5, 8.15, ("pass",)),
        (-0.15, 9.0, ("unproven", "matter.beyond_spaces")),
        (-6, 8.15, ("unproven", "matter.beyond_spaces")),
    ],
    ids=["on its bearings", "under the eaves", "in the next room", "far outside"],
)
def test_a_member_that_leaves_its_space(burn, place, start, end, expected):
    floor = Floor(**place)
    floor.author.member("IfcBeam", "Long", (start, 3, 2.1), (end, 3, 2.1), (400, 600), **TIMBER)
    assert verdict(burn(floor, 1)["Long"]) == expected
    assert verdict(burn(floor, 1, rule("Long", "fire_only_in_spaces = true"))["Long"]) == ("pass",)


@pytest.mark.parametrize(("end", "is_named"), [(8.2, False), (11.4, True)])
def test_a_roof_that_also_covers_a_room_without_a_space(burn, end, is_named):
    floor = Floor()
    slab = floor.author.file.by_type("IfcSlab")[1]
    slab.Representation = None
    floor.author.box("IfcSlab", "Deck", (-0.2, -0.2, 3), (end, 6.2, 3.3), **TIMBER)
    assert ("matter.beyond_spaces" in verdict(burn(floor)["Deck"])) == is_named


def test_a_space_that_does_not_fill_its_room_is_named(burn):
    assert not [x for x in ifc_fire.check(Floor().author.file).warnings if "not fill" in x]
    floor = Floor(space_m=6)
    assert [x for x in ifc_fire.check(floor.author.file).warnings if "not fill" in x]
    (warning,) = (x for x in burn(floor)["In office"].warnings if x.code == "matter.unfilled")
    assert warning.parameter("area_m2") == pytest.approx(2 * 6, rel=0.05)


def test_the_questions_settle_what_is_open(tmp_path):
    floor = Floor("WC", 1.6, office="Room 1.07", screens={"common": {"IsExternal": False}})
    floor.author.opening(floor.partition, (8, 1, 0), (8.2, 1.9, 2.1), "IfcDoor")
    model, settings = floor.beam("In annex", 9).author.file, tmp_path / "settings.toml"
    loads = '[[rule]]\nifc_class = "IfcBeam"\nmoment_fire_knm = 1\n'
    settings.write_text(loads)
    first = ifc_fire.check(model, settings=settings, fire="natural")
    assert {element.status for element in first.elements} == {"unproven"}
    answers = "".join(f'"{x.key}" = "{x.proposal}"\n' for x in first.questions)
    assert '"library"' in answers
    answers = answers.replace('"library"', '"office"')
    settings.write_text(f"{loads}[answers]\n{answers}")
    second = ifc_fire.check(model, settings=settings, fire="natural")
    assert {element.status for element in second.elements} == {"pass"}


def test_the_class_on_every_space_says_nothing_of_a_store(burn):
    floor = Floor(office="Store")
    (space,) = floor.author.file.by_type("IfcSpace")
    floor.author.properties(space, "Pset_SpaceOccupancyRequirements", {"OccupancyType": "Office"})
    assert verdict(burn(floor)["In office"])[:2] == ("unproven", "matter.borrowed_load")
