"""Expected values are from STEP C19, or worked by hand from its rules."""

import pytest

from ifc_fire_calc.records.joint import Fastener, Pattern, Plate
from tests.calc.joint_builders import DOWELS, assessed, boards, lecture_joint, step, used

RULES = "step-rules"
AMPLE = DOWELS | {"method": RULES, "side_thickness_mm": 110, "edge_distance_mm": 80}
PLATE = {"plate": Plate.INSIDE, "plate_thickness_mm": 6, "plate_width_mm": 440}


def test_the_lectures_joint_fails_its_rules_until_it_has_15_dowels():
    thicker = lecture_joint(RULES, side_thickness_mm=116, cold_utilisation=0.903)
    assert thicker.status == "fail"
    assert used(thicker, "check.load_ratio") == pytest.approx(0.903 / 0.25)
    assert used(thicker, "check.side_for_load") == pytest.approx(60 / 0.347 / 116)
    redesigned = lecture_joint(RULES, side_thickness_mm=100, plug_mm=0, cold_utilisation=0.246)
    assert redesigned.status == "pass"


def test_the_second_method_proves_the_joint_that_the_rules_do_not():
    result = lecture_joint(method=None)
    assert (result.status, result.calculations[0].method) == ("pass", "step-residual")
    assert not result.calculations[1].passes


def test_embedment_falls_like_compression_by_default():
    assert step(lecture_joint(), "R_f,dow") == pytest.approx(85.2, abs=0.1)


def test_a_given_force_above_the_residual_capacity_fails():
    assert lecture_joint(force_fire_kn=85).status == "pass"
    assert lecture_joint(force_fire_kn=86).status == "fail"


def test_holes_in_every_row_weaken_the_net_section():
    result = lecture_joint(pattern=Pattern(3, 5, 140), force_fire_kn=60)
    assert used(result, "check.net_section") == pytest.approx(
        60e3 / (2 * 46 * 32) / 17.13, rel=1e-3
    )


def test_side_members_that_burn_away_fail_whatever_the_load():
    assert lecture_joint(side_thickness_mm=45).status == "fail"


@pytest.mark.parametrize("changes", [{"in_line": False}, {"edge_distance_mm": 59}, PLATE])
def test_the_second_method_keeps_to_its_range(changes):
    assert lecture_joint(force_fire_kn=1, **changes).status == "unproven"


def test_any_sound_joint_lasts_15_minutes():
    thin = {"fastener": Fastener.NAILS, "side_thickness_mm": 22, "method": RULES}
    assert assessed(15, **thin).status == "pass"
    assert assessed(16, **thin).status == "unproven"


@pytest.mark.parametrize(
    ("changes", "eta_30"),
    [
        ({}, 0.8),
        ({"fastener": Fastener.NAILS}, 0.8),
        ({"fastener": Fastener.BOLTS}, 0.45),
        ({"fastener": Fastener.BOLTS} | PLATE, 0.45),
        (PLATE, 1.0),
        ({"diameter_mm": 8}, 6 * 8 / (110 * 120) ** 0.5 / (1 + (110 / 340) ** 4)),
    ],
)
def test_the_allowed_load_falls_with_the_square_of_time(changes, eta_30):
    result = assessed(45, **AMPLE | changes, cold_utilisation=0.2)
    assert used(result, "check.load_ratio") == pytest.approx(0.2 / (eta_30 * 4 / 9))


@pytest.mark.parametrize(
    ("distances", "passes"),
    [
        ({"edge_distance_mm": 31.5}, True),
        ({"edge_distance_mm": 31}, False),
        ({"edge_distance_mm": 31, "extra_distance_mm": 10.5}, True),
        ({"edge_distance_mm": None}, False),
    ],
)
def test_distances_are_either_ample_or_increased(distances, passes):
    """Dowels of 10 mm, for which the cold design allows an edge distance of 30 mm."""
    details = AMPLE | {"diameter_mm": 10} | distances
    assert (assessed(30, **details, cold_utilisation=0.5).status == "pass") is passes


def test_a_given_extra_thickness_must_reach_a_f():
    assert assessed(30, **AMPLE, cold_utilisation=0.5, extra_thickness_mm=10.5).status == "pass"
    assert assessed(30, **AMPLE, cold_utilisation=0.5, extra_thickness_mm=10).status != "pass"


def test_an_inner_plate_needs_440_mm_for_an_hour():
    narrow = assessed(60, **AMPLE | PLATE | {"plate_width_mm": 280}, cold_utilisation=0.2)
    assert narrow.resistance_min == 30
    assert assessed(60, **AMPLE | PLATE, cold_utilisation=0.2).status == "pass"


@pytest.mark.parametrize(
    ("minutes", "thickness", "load", "passes"),
    [(30, 6, 0.45, True), (30, 5, 0.2, False), (30, 8, 0.46, False), (31, 8, 0.1, False)],
)
def test_outer_plates_reach_30_minutes_at_most(minutes, thickness, load, passes):
    outer = {"plate": Plate.OUTSIDE, "plate_thickness_mm": thickness, "cold_utilisation": load}
    assert (assessed(minutes, **AMPLE | outer).status == "pass") is passes


@pytest.mark.parametrize(
    ("cover", "passes"),
    [
        ({"boards": boards(("plywood", 31.5))}, True),
        ({"boards": boards(("plywood", 31))}, False),
        ({"boards": boards(("gypsum F", 40))}, False),
        ({"plug_mm": 32, "extra_thickness_mm": 32}, True),
        ({"plug_mm": 31, "extra_thickness_mm": 32}, False),
        ({"plug_mm": 32}, False),
    ],
)
def test_wood_of_a_f_protects_a_fully_used_joint(cover, passes):
    assert (assessed(60, **AMPLE | cover).status == "pass") is passes
