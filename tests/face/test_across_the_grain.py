"""Bends and notches bar a pass where an estimate by EN 1995-1-1 6.4.3 and 6.5.2 could decide.

The members are GL24h and held sideways. An hour on four sides takes 49 mm off each.
"""

import numpy as np
import pytest

import ifc_fire
from sample_models.authoring import Author
from tests.face.buildings import CONCRETE, R60, by_name

PLACEMENTS = [{}, {"turn_deg": 140.0, "offset_m": (900.0, -70.0, 3.0)}]


def checked(folder, outline, inputs, *, posts=(), width_m=0.2, common=R60, **placement):
    author = Author(**placement)
    solid = author.prism_solid(outline, (0, width_m / 2, 0), (0, -width_m / 2, 0))
    beam = author.product("IfcBeam", "Beam", [solid], material="GL24h", common=common)
    author.properties(beam, "FireCheck_Input", {"LateralBucklingLength": 0.0, **inputs})
    for x, z in posts:
        author.box("IfcColumn", "Post", (x, -0.1, 0), (x + 0.1, 0.1, z), **CONCRETE)
    return by_name(ifc_fire.check(author.save(folder / "hall.ifc")))["Beam"]


def arc(radius_m, half_deg, facets):
    angles = np.radians(np.linspace(-half_deg, half_deg, facets + 1))
    return np.column_stack([np.sin(angles), np.cos(angles)]) * radius_m


def arch(facets=24):
    """600 deep, on an inner radius of 6 m and over 60 degrees."""
    return [*arc(6.0, 30, facets).tolist(), *arc(6.6, 30, facets)[::-1].tolist()]


def said(result):
    return {x.code: dict(x.parameters) for x in result.reason.sentences}


# Left are 102 x 502 mm, so W = 4.28e6 mm3 and bending alone takes 118 kNm. k_p = 0.25 x 502 / 6300
# and k_vol = (0.01 / 0.225) ** 0.2, so 1.4 k_vol x 0.4 MPa across the grain is reached at 65 kNm.
# k_l = 1.032 and k_r = 0.893, which leaves 102 kNm in bending.
@pytest.mark.parametrize("placement", PLACEMENTS)
@pytest.mark.parametrize("facets", [8, 48])
@pytest.mark.parametrize(
    ("moment_knm", "status"), [(58, "pass"), (72, "unproven"), (-96, "pass"), (-108, "unproven")]
)
def test_a_curved_beam_passes_only_below_what_its_bend_takes(
    tmp_path, moment_knm, status, facets, placement
):
    beam = checked(tmp_path, arch(facets), {"MomentFire": float(moment_knm)}, **placement)
    code = "grain.bend_does_not_govern" if status == "pass" else "grain.bend_may_govern"
    assert beam.status == status
    assert said(beam)[code]["radius"] == pytest.approx(6.0, rel=0.05)


def test_a_beam_that_hangs_in_a_curve_is_opened_by_hogging(tmp_path):
    outline = [(x, 9 - z) for x, z in arch()]
    statuses = [checked(tmp_path, outline, {"MomentFire": x}).status for x in (72.0, -72.0)]
    assert statuses == ["pass", "unproven"]


def test_a_pitched_cambered_beam_is_measured_at_its_apex(tmp_path):
    # The underside rises at 10 degrees into a radius of 12 m, and the top at 12 degrees.
    under = arc(12.0, 10, 10) - (0, 8)
    foot = under[-1] + 5 * np.array([1, -np.tan(np.radians(10))])
    apex = foot[1] + 0.6 + foot[0] * np.tan(np.radians(12))
    outline = [(-foot[0], foot[1]), *under.tolist(), tuple(foot)]
    outline += [(foot[0], foot[1] + 0.6), (0, apex), (-foot[0], foot[1] + 0.6)]
    # Even at the apex, 1040 deep, k_p = 0.048 gives 0.35 MPa under 110 kNm, against 0.29.
    beam = checked(tmp_path, outline, {"MomentFire": 110.0})
    assert beam.status == "unproven"
    assert said(beam)["grain.bend_may_govern"]["radius"] == pytest.approx(12.0, rel=0.05)
    assert checked(tmp_path, outline, {"MomentFire": 15.0}).status == "pass"


def test_a_kink_takes_little_moment_and_a_slight_camber_much(tmp_path):
    def cranked(rise_m):
        return [(0, 3), (4, 3 + rise_m), (8, 3), (8, 3.6), (4, 3.6 + rise_m), (0, 3.6)]

    assert checked(tmp_path, cranked(1.5), {"MomentFire": 50.0}).status == "unproven"
    assert checked(tmp_path, cranked(0.05), {"MomentFire": 90.0}).status == "pass"


SEATED = [(0, 3), (0, 2.6), (0.2, 2.6), (0.2, 2.4), (5.8, 2.4), (5.8, 2.6), (6, 2.6), (6, 3)]
POSTS = [(0.0, 2.6), (5.9, 2.6)]


# The net section of 102 x 302 mm takes 55 kN in shear. With h = 502 and x = 150 to 250 mm,
# k_v is 0.37 to 0.30, so it splits under 16 to 20 kN.
@pytest.mark.parametrize(("shear_kn", "status"), [(12.0, "pass"), (24.0, "unproven")])
@pytest.mark.parametrize("is_typed", [False, True])
def test_a_notched_seat_is_judged_alike_under_any_forces(tmp_path, shear_kn, status, is_typed):
    typed = {"MomentFire": 1.5 * shear_kn, "ShearFire": shear_kn}
    spread = {"PermanentLineLoad": shear_kn / 3 - 0.5, "ImposedLineLoad": 0.0}
    beam = checked(tmp_path, SEATED, typed if is_typed else spread, posts=POSTS)
    assert beam.status == status
    assert ("grain.does_not_split" if status == "pass" else "grain.may_split") in said(beam)


def test_a_notch_in_the_top_of_a_simple_span_does_not_split(tmp_path):
    outline, posts = [(x, 5.4 - z) for x, z in SEATED], [(x, 2.4) for x, _ in POSTS]
    loads = {"PermanentLineLoad": 10.0, "ImposedLineLoad": 0.0}
    assert checked(tmp_path, outline, loads, posts=posts).status == "pass"


def test_a_rafter_with_birdsmouths_passes_under_a_light_roof(tmp_path):
    def under(x):
        return 3 + 0.6 * x

    def mouth(x):
        return [(x, under(x)), (x, under(x) + 0.06), (x + 0.1, under(x) + 0.06)]

    outline = [(0, 3), *mouth(0.4), *mouth(3.8), (4, under(4)), (4, under(4) + 0.26), (0, 3.26)]
    posts = [(x, under(x) + 0.06) for x in (0.4, 3.8)]
    loads = {"PermanentLineLoad": 0.8, "ImposedLineLoad": 0.0, "Span": 3.4}
    r30 = R60 | {"FireRating": "R30"}
    beam = checked(tmp_path, outline, loads, posts=posts, width_m=0.1, common=r30)
    assert (beam.status, "grain.does_not_split" in said(beam)) == ("pass", True)


@pytest.mark.parametrize(("step_m", "splits"), [(0.0, False), (0.15, True)])
def test_a_taper_that_runs_into_a_level_end_is_no_notch(tmp_path, step_m, splits):
    # 25 kN are less than half of what the end takes in shear, and more than its k_v leaves.
    half = [(0, 3), (0, 2.6), (0.3, 2.6), (0.3, 2.6 - step_m), (3, 2.4 - step_m)]
    outline = list(dict.fromkeys([*half, *((6 - x, z) for x, z in half[::-1])]))
    beam = checked(tmp_path, outline, {"MomentFire": 20.0, "ShearFire": 25.0}, posts=POSTS)
    assert ("grain.may_split" in said(beam)) == splits
