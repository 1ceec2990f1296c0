"""Floors that hog, piers and lintels. Expected values are worked by hand."""

from dataclasses import replace

import pytest

from ifc_fire_calc.records.common import Fire, Status
from ifc_fire_calc.records.loads import Loading
from ifc_fire_calc.records.panel import Frame
from ifc_fire_calc.records.results import RemedyKind
from tests.calc.assess.load_path.buildings import Works, shown
from tests.calc.fires.rooms import room
from tests.calc.loads.structures import area, line
from tests.calc.methods.grades import GRADED
from tests.calc.panel_builders import WALL, clt, panel
from tests.messages import codes

FIVE_PLIES = clt(40, 20, 40, 20, 40)
ROOM = room()


def floor(core, loading, length, bearings, **fields):
    works = Works().level("F", length, bearings, "floor", width_m=1.0, loading=loading)
    return works.of("F", panel(core, **fields)).results()["F"]


def wall(loading, core=FIVE_PLIES, lintel_m=0.4, **fields):
    """5 m long, with an opening of 3 m between two piers."""
    works = Works()
    piers = [*works.cells(0, 1, 2), *works.cells(4, 5, 2)]
    lintel = ((1.0, 4.0, lintel_m),)
    works.level("W", 5, piers, "wall", thickness_m=0.16, lintel_depths_m=lintel, loading=loading)
    return works.of("W", panel(core, WALL, **fields))


def test_a_balcony_hogs():
    result = floor(FIVE_PLIES, area(4, 0), 7, (0, 4))
    assert result.load.moment_knm == pytest.approx(-4 * 3**2 / 2)
    # 46 mm is lost, which leaves 40-20-40: I = (100³ − 20³) / 12 per mm of width.
    assert result.utilisation == pytest.approx(18e3 / ((100**3 - 20**3) / 600) / (1.15 * 24))


def test_a_continuous_floor_shears_most_at_its_inner_support():
    simple, continuous = (floor(FIVE_PLIES, area(30, 0), x[-1], x) for x in ((0, 1), (0, 1, 2)))
    assert (simple.load.shear_kn, continuous.forces.shear_max_kn) == pytest.approx((15, 18.75))
    assert continuous.utilisation == pytest.approx(simple.utilisation * 18.8 / 15)


def test_joists_that_hog_are_not_held_by_the_deck_above():
    joists, fields = Frame(100, 240, 600), {"minutes": 30, "behind": [("wood panel", 50)]}
    simple, continuous = (
        floor(joists, Loading(), x[-1], x, **fields) for x in ((0, 5), (0, 5, 10))
    )
    assert simple.load.moment_knm > 0 > continuous.load.moment_knm
    assert continuous.governing_check.code == "check.lateral_buckling"


def test_piers_carry_the_load_over_an_opening():
    result = wall(line(20, 0), lintel_m=1.5).results()["W"]
    assert result.forces.axial_max_kn == pytest.approx(20 * 2.5 / 1.0, rel=0.03)


def test_a_lintel_is_a_beam_of_its_level_plies():
    result = wall(line(10, 0)).results()["W"]
    # 46 mm is lost from the face and from the soffit: 14 + 20 mm of level plies, 354 mm deep.
    assert (shown(result, "b"), shown(result, "h")) == pytest.approx((34, 354))
    # It spans between the middles of the piers' first cells, or at least over the opening.
    assert 10 * 3**2 / 8 <= result.load.moment_knm <= 10 * 3.5**2 / 8 + 0.1
    bending = next(x for x in result.checks if x.name.code == "check.bending").utilisation
    assert bending == pytest.approx(result.load.moment_knm * 1e6 / (34 * 354**2 / 6) / (1.15 * 24))


def test_a_wall_fails_by_its_lintel_and_a_larger_core_mends_that():
    result = wall(line(14, 0)).results()["W"]
    assert result.status is Status.FAIL
    assert "system.lintel" in codes(result.assumptions)
    assert {remedy.kind for remedy in result.remedies} >= {RemedyKind.LOAD, RemedyKind.SECTION}


@pytest.mark.parametrize(
    ("method", "fire"), [("nds", Fire.STANDARD), ("csa", Fire.STANDARD), ("brandon", Fire.NATURAL)]
)
def test_other_methods_check_the_lintel_too(method, fire):
    def used(lintel_m):
        grade = "C24" if fire is Fire.NATURAL else "G"
        works = wall(
            line(10, 0),
            clt(40, 40, 40, 40, 40),
            lintel_m,
            strength_class=grade,
            compartments=(ROOM.key,),
        )
        return works.results(method, fire, basis=GRADED, compartments=(ROOM,))["W"].utilisation

    assert used(0.2) > 1 > used(1.0)


def test_a_stud_walls_lintel_bars_a_pass_that_rests_on_a_light_load():
    def result(minutes):
        boards = {"front": [("gypsum A", 12.5)], "behind": [("gypsum A", 12.5)] * 2}
        return wall(line(1, 0), Frame(60, 120, 600), minutes=minutes, **boards).results()["W"]

    assert result(15).status is Status.PASS
    assert codes(result(15).reason) == ["verdict.reaches", "cover.while_closed"]
    assert (result(33).status, result(33).reason.code) == (
        Status.UNPROVEN,
        "system.lintel_unchecked",
    )


@pytest.mark.parametrize(("floor_m", "length_mm"), [(2.8, 2800), (5.6, 5600)])
def test_walls_on_each_other_buckle_as_one_unless_a_floor_meets_the_joint(floor_m, length_mm):
    works = Works()
    works.level("Lower", 5, works.cells(0, 5, 5), "wall", thickness_m=0.16)
    works.level("Upper", 5, works.cells(0, 5, 5, "Lower"), "wall", thickness_m=0.16)
    works.level("F", 4, [0, 4], "floor")
    for index, levels in enumerate(((0, 2.8), (2.8, 5.6), (floor_m - 0.2, floor_m))):
        box, plan = ((0, 0, levels[0]), (5, 1, levels[1])), ((0, 0), (5, 0), (5, 1))
        identity = replace(works.parts[index].identity, box_m=box, plan_m=plan)
        works.parts[index] = replace(works.parts[index], identity=identity)
    found = (
        works.of("Lower", panel(FIVE_PLIES, WALL)).of("Upper", panel(FIVE_PLIES, WALL)).results()
    )
    assert [shown(result, "l_ef") for result in found.values()] == [length_mm] * 2


@pytest.mark.parametrize("method", ["reduced-section", "nds", "csa"])
def test_a_floors_own_small_weight_leaves_the_assumed_level_as_it_is(method):
    def used(weight_kn_m):
        works = Works().level("F", 5, (0, 5), "floor", width_m=1.0, weight_kn_m=weight_kn_m)
        works.of("F", panel(FIVE_PLIES, strength_class=None))
        return works.results(method)["F"].utilisation

    assert used(0.7) == used(0.0)
