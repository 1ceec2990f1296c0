"""Expected values are worked by hand from EN 1995-1-2 section 6."""

from math import exp, log

import pytest

from ifc_fire_calc.records.joint import Fastener, Joined, Plate
from ifc_fire_calc.records.layers import Material
from ifc_fire_calc.standards.en1995_1_2_2004 import connections
from tests.calc.joint_builders import DOWELS, GLULAM, assessed, boards, used
from tests.messages import codes

PLUGGED = {"plug_mm": 45, "extra_thickness_mm": 45, "extra_distance_mm": 45}
SIMPLIFIED = {"method": "en-simplified"}
REDUCED = {"method": "en-reduced-load"}
LEVEL = 0.6 * 0.8 / (1.3 * 1.15)


@pytest.mark.parametrize(
    ("fastener", "diameter", "side", "minutes"),
    [
        ("nails", 2.8, 24, 15),
        ("nails", 2.5, 24, None),
        ("screws", 3.5, 24, 15),
        ("screws", 3.0, 24, None),
        ("bolts", 12, 45, 15),
        ("dowels", 8, 45, 20),
        ("dowels", 8, 44, None),
        ("connectors", None, 45, 15),
    ],
)
def test_bare_joints_have_the_times_and_conditions_of_table_6_1(fastener, diameter, side, minutes):
    details = {"fastener": Fastener(fastener), "diameter_mm": diameter, "side_thickness_mm": side}
    result = assessed(15, **details, **SIMPLIFIED)
    assert result.resistance_min == minutes
    assert result.status == ("pass" if minutes else "unproven")


@pytest.mark.parametrize(
    ("changes", "minutes"),
    [
        ({"extra_thickness_mm": 8.4, "extra_distance_mm": 20}, 28),
        ({"extra_thickness_mm": 20, "extra_distance_mm": 6.3}, 26),
        ({"extra_thickness_mm": 20}, 20),
        ({"extra_thickness_mm": 42, "extra_distance_mm": 42}, 30),
        ({"extra_thickness_mm": 42, "extra_distance_mm": 42, "fastener": Fastener.BOLTS}, 15),
        ({"extra_thickness_mm": 42, "extra_distance_mm": 42, "plug_mm": 21}, 40),
        ({**PLUGGED, "side_thickness_mm": 45 + 45}, 60),
        ({**PLUGGED, "side_thickness_mm": 45 + 21}, 40),
        ({"plug_mm": 42}, 20),
        ({"boards": boards(("gypsum A", 12.5))}, 21 + 10),
        ({"boards": boards(("gypsum F", 15))}, 28 + 24),
        ({"boards": boards(("boarding", 27))}, 30 + 10),
        ({"boards": boards(("gypsum F", 15), ("gypsum F", 15))}, 60),
        ({"boards": boards(("concrete", 100))}, 20),
    ],
)
def test_extra_timber_plugs_and_boards_add_time(changes, minutes):
    result = assessed(60, **DOWELS | SIMPLIFIED | changes)
    assert result.resistance_min == pytest.approx(minutes)
    assert result.status == ("pass" if minutes == 60 else "unproven")


@pytest.mark.parametrize(
    ("changes", "k"),
    [
        ({}, 0.04),
        ({"fastener": Fastener.BOLTS}, 0.065),
        ({"fastener": Fastener.SCREWS}, 0.08),
        ({"plate": Plate.INSIDE, "plate_thickness_mm": 8, "plate_width_mm": 900}, 0.085),
    ],
)
def test_reduced_load_follows_the_exponential(changes, k):
    result = assessed(18, **DOWELS | REDUCED | changes, cold_utilisation=0.9)
    assert used(result, "check.fastener_shear") == pytest.approx(0.9 * LEVEL / exp(-k * 18))
    assert result.resistance_min == pytest.approx(-log(0.9 * LEVEL) / k, abs=0.1)


def test_a_shortfall_fails_only_under_a_given_load():
    assert assessed(30, **DOWELS).status == "unproven"
    assert assessed(30, **DOWELS, cold_utilisation=1.0).status == "fail"
    assert assessed(30, **DOWELS, cold_utilisation=0.9).status == "pass"


def test_beyond_the_range_only_a_failure_within_it_is_a_failure():
    assert assessed(60, **DOWELS, cold_utilisation=0.9).status == "fail"
    lightly_loaded = assessed(60, **DOWELS, cold_utilisation=0.1)
    assert (lightly_loaded.status, lightly_loaded.resistance_min) == ("unproven", 40)
    assert lightly_loaded.utilisation is None


@pytest.mark.parametrize(("diameter", "side"), [(10, 70), (20, 59), (12, 49)])
def test_reduced_load_needs_stout_dowels_and_side_members(diameter, side):
    details = DOWELS | REDUCED | {"diameter_mm": diameter, "side_thickness_mm": side}
    assert assessed(15, **details, cold_utilisation=0.1).status == "unproven"


def test_nothing_passes_beyond_one_hour():
    result = assessed(90, **DOWELS, boards=boards(("glulam", 200)))
    assert (result.status, result.resistance_min) == ("unproven", 60)


def test_the_worst_member_sets_the_load_level_and_the_charring_rate():
    store = Joined(Material.SOLID, "C24", 100, eta_fi=0.7)
    loaded = assessed(20, **DOWELS | REDUCED, joined=[GLULAM, store])
    assert loaded.utilisation == pytest.approx(LEVEL * 0.7 / 0.6 / exp(-0.8))
    extra = {"extra_thickness_mm": 6, "extra_distance_mm": 6}
    assert assessed(30, **DOWELS | SIMPLIFIED | extra, joined=[GLULAM, store]).resistance_min == 25


@pytest.mark.parametrize(
    ("minutes", "plate", "size", "passes"),
    [
        (30, Plate.INSIDE, (8, 200, None), True),
        (30, Plate.INSIDE, (8, 199, None), False),
        (30, Plate.INSIDE, (1.5, 300, None), False),
        (30, Plate.TWO_EDGES, (8, 120, None), True),
        (60, Plate.TWO_EDGES, (8, 279, None), False),
        (60, Plate.INSIDE, (8, 280, None), True),
        (30, Plate.RECESSED, (3, 80, 21), True),
        (30, Plate.RECESSED, (3, 80, 20), False),
        (30, Plate.RECESSED, (4, 80, 50), False),
        (60, Plate.STRIPS, (8, 80, 31), True),
        (60, Plate.STRIPS, (8, 80, 30), False),
    ],
)
def test_inner_plates_need_width_or_protected_edges(minutes, plate, size, passes):
    plugged = DOWELS | PLUGGED | {"side_thickness_mm": 90}
    keys = ("plate_thickness_mm", "plate_width_mm", "plate_edge_depth_mm")
    result = assessed(minutes, **plugged, plate=plate, **dict(zip(keys, size, strict=True)))
    assert (result.status == "pass") is passes


def test_an_outer_plate_passes_only_under_wood():
    hanger = {"fastener": Fastener.NAILS, "plate": Plate.OUTSIDE}
    assert "limit.bare_outer_plate" in codes(assessed(15, **hanger).reason)
    assert assessed(30, **hanger, boards=boards(("gypsum F", 15))).status == "unproven"
    covered = assessed(30, **hanger, boards=boards(("boarding", 30)))
    assert covered.utilisation == pytest.approx(0.7 * 1.5 * 25 / 30)


@pytest.mark.parametrize(
    ("a_1", "eta"), [(30, 0), (36, 0), (44.5, 0.22), (53, 0.44), (70.5, 0.72), (88, 1), (200, 1)]
)
def test_axial_conversion_factor_is_linear_between_its_corners(a_1, eta):
    assert connections.axial_conversion_factor(a_1, 60) == pytest.approx(eta)


@pytest.mark.parametrize(("edge", "eta"), [(93, 0.44), (73, 0.176)])
def test_axial_screws_near_an_edge_see_a_longer_fire(edge, eta):
    result = assessed(
        60, fastener=Fastener.AXIAL_SCREWS, side_thickness_mm=53, edge_distance_mm=edge
    )
    assert result.utilisation == pytest.approx(0.6 * 0.8 / (1.3 * 1.05) / eta)


def test_axial_screws_in_the_char_fail_whatever_the_load():
    result = assessed(60, fastener=Fastener.AXIAL_SCREWS, side_thickness_mm=30, edge_distance_mm=90)
    assert result.status == "fail"


def test_a_time_from_the_settings_is_used():
    def with_row(**row):
        settings = {"joints": {"eurocode": {"bare": {"dowels": row}}}}
        result = assessed(20, **DOWELS | SIMPLIFIED, settings=settings)
        return result.resistance_min, result.rests_on_unverified

    assert with_row() == (20, False)
    assert with_row(time_min=25) == (25, False)


def test_the_cover_of_an_outer_plate_is_unverified_until_the_settings_give_its_time():
    def is_marked(**values):
        details = {"plate": Plate.OUTSIDE, "boards": boards(("boarding", 30))}
        settings = {"joints": {"eurocode": values}}
        result = assessed(30, **DOWELS | SIMPLIFIED | details, settings=settings)
        return "joint.outer_plates" in codes(result.assumptions)

    assert is_marked(k_flux=1.5)
    assert not is_marked(outer_plate_min=5)
