"""A short step or tenon meets the shear at its end, with k_v of EN 1995-1-1 6.5.2.

The beam is GL24h, 200 x 600 mm and 6 m long. An hour on four sides leaves 102 x 502 mm, whose
shear strength is 0.67 x 1.15 x 3.5 / 1.5 = 1.8 MPa over the area: 92 kN.
"""

import pytest

import ifc_fire
from sample_models.authoring import Author
from tests.face import test_imported_forces as imported
from tests.face.buildings import CONCRETE, R60, by_name
from tests.face.test_across_the_grain import PLACEMENTS, arc, checked, said


def stepped(length_m, bottom_m=2.6, top_m=3.0, *, both_ends=True):
    """Between 2.4 and 3.0 m, but between the given heights over that length at an end."""
    end = [(length_m, 3), (length_m, top_m), (0, top_m), (0, bottom_m), (length_m, bottom_m)]
    end = list(dict.fromkeys([*end, (length_m, 2.4)]))
    return end + ([(6 - x, z) for x, z in end[::-1]] if both_ends else [(6, 2.4), (6, 3)])


def posts(height_m):
    return [(0.0, height_m), (5.9, height_m)]


def spread(shear_kn):
    return {"PermanentLineLoad": shear_kn / 3 - 0.5, "ImposedLineLoad": 0.0}


def typed(shear_kn):
    return {"MomentFire": 10.0, "ShearFire": shear_kn}


def verdict(beam):
    codes = [x.removeprefix("grain.end_") for x in said(beam) if x.startswith("grain.")]
    return beam.status, *codes


PASSES, MAY_GOVERN = ("pass", "does_not_govern"), ("unproven", "may_govern")


# The fire gets under the step beside the post, so 102 x 302 mm are left: 55 kN. With x = 90 mm,
# k_v = 6.5 / (22.4 (0.490 + 0.8 x 90 / 502 x 1.140)) = 0.444, so it splits under 24.6 kN.
@pytest.mark.parametrize("placement", PLACEMENTS)
@pytest.mark.parametrize("forces", [typed, spread])
@pytest.mark.parametrize(("shear_kn", "expected"), [(23.0, PASSES), (26.0, MAY_GOVERN)])
def test_a_notched_support_splits(tmp_path, shear_kn, expected, forces, placement):
    beam = checked(tmp_path, stepped(0.14), forces(shear_kn), posts=posts(2.6), **placement)
    assert verdict(beam) == expected
    if expected is MAY_GOVERN:
        assert said(beam)["grain.end_may_govern"] == {"depth": pytest.approx(400)}


# Tight against the post, 102 x 351 mm are left: 64 kN. With x = 50 mm,
# k_v = 6.5 / (22.4 (0.459 + 0.8 x 50 / 502 x 0.970)) = 0.541, so it splits under 34.8 kN.
@pytest.mark.parametrize(("shear_kn", "expected"), [(33.0, PASSES), (36.5, MAY_GOVERN)])
def test_a_step_that_its_support_fills_does_not_char_from_below(tmp_path, shear_kn, expected):
    assert verdict(checked(tmp_path, stepped(0.1), spread(shear_kn), posts=posts(2.6))) == expected


# 102 x 202 mm are left, which take 37 kN.
@pytest.mark.parametrize(("shear_kn", "expected"), [(35.0, PASSES), (39.0, MAY_GOVERN)])
def test_a_step_in_the_top_only_shears_off(tmp_path, shear_kn, expected):
    beam = checked(tmp_path, stepped(0.14, 2.4, 2.7), spread(shear_kn), posts=posts(2.4))
    assert verdict(beam) == expected


def test_a_step_in_the_top_splits_under_uplift(tmp_path):
    outline, forces = stepped(0.14, 2.4, 2.7), {"MomentFire": -10.0, "ShearFire": 20.0}
    assert verdict(checked(tmp_path, outline, forces, posts=posts(2.4))) == MAY_GOVERN


def test_a_moment_alone_brings_the_shear_of_an_even_load(tmp_path):
    # 4 M / l is 20 and 30 kN.
    beams = [
        checked(tmp_path, stepped(0.14), {"MomentFire": x}, posts=posts(2.6)) for x in (30.0, 45.0)
    ]
    assert list(map(verdict, beams)) == [PASSES, MAY_GOVERN]


def test_a_step_on_a_free_end_meets_only_the_shear_there(tmp_path):
    outline = stepped(0.14, both_ends=False)
    beam = checked(tmp_path, outline, spread(45.0), posts=[(1.0, 2.4), (5.9, 2.4)])
    assert beam.status == "pass"


def test_an_assumed_level_covers_a_step_unless_it_burns_away(tmp_path):
    found = [checked(tmp_path, stepped(0.14, x), {}, posts=posts(x)) for x in (2.7, 2.92)]
    assert list(map(verdict, found)) == [("pass",), MAY_GOVERN]
    assert found[0].depth_mm == 600


# Inside its girder the tenon keeps 200 mm of depth and the beam's 102 mm of width: 37 kN. With x of
# 40 to 80 mm, k_v = 6.5 / (22.4 (0.490 + 0.8 x / 502 x 1.533)) = 0.49 to 0.42: 15.5 to 18 kN.
@pytest.mark.parametrize(("shear_kn", "expected"), [(14.0, PASSES), (20.0, MAY_GOVERN)])
def test_a_tenon_is_sheltered_by_its_girder(tmp_path, shear_kn, expected):
    author = Author()
    solid = author.prism_solid(stepped(0.08, 2.6, 2.8), (0, 0.1, 0), (0, -0.1, 0))
    beam = author.product("IfcBeam", "Beam", [solid], material="GL24h", common=R60)
    author.properties(beam, "FireCheck_Input", {"LateralBucklingLength": 0.0, **spread(shear_kn)})
    for x in (-0.22, 5.92):
        author.box("IfcBeam", "Girder", (x, -1, 2.3), (x + 0.3, 1, 3), **CONCRETE)
        for y in (-1, 0.7):
            author.box("IfcColumn", "Post", (x, y, 0), (x + 0.3, y + 0.3, 2.3), **CONCRETE)
    assert verdict(by_name(ifc_fire.check(author.save(tmp_path / "a.ifc")))["Beam"]) == expected


@pytest.mark.parametrize(("kn_m", "expected"), [(5.5, PASSES), (7.0, MAY_GOVERN)])
def test_a_notched_support_meets_imported_forces(tmp_path, kn_m, expected):
    # As above, on a span of 8 m: 22 and 28 kN.
    outline = [(x + 2 * (x > 3), z) for x, z in stepped(0.14)]
    assert verdict(by_name(imported.checked(tmp_path, outline, kn_m))["Beam"]) == expected


@pytest.mark.parametrize(("shear_kn", "status"), [(10.0, "pass"), (40.0, "unproven")])
def test_a_curved_beam_has_notched_supports_too(tmp_path, shear_kn, status):
    def step(angle_deg):
        return [tuple(arc(radius_m, angle_deg, 1)[1]) for radius_m in (12.0, 12.2)]

    end = [*step(14.4), step(15)[1]]
    under = [*((-x, z) for x, z in end[::-1]), *map(tuple, arc(12.0, 14.4, 12)[1:-1]), *end]
    beam = checked(tmp_path, [*under, *arc(12.6, 15, 12)[::-1].tolist()], typed(shear_kn))
    assert (beam.status, "grain.end_may_govern" in said(beam)) == (status, status != "pass")


def test_a_housed_joist_passes_under_a_light_floor(tmp_path):
    # Half an hour leaves 58 x 149 mm of its step: 15 kN, and 11 kN with k_v = 0.72. It carries 4.
    end = [(0, 3), (0, 2.82), (0.05, 2.82), (0.05, 2.76)]
    outline = [*end, *((3 - x, z) for x, z in end[::-1])]
    loads, r30 = {"PermanentLineLoad": 2.5, "ImposedLineLoad": 0.0}, R60 | {"FireRating": "R30"}
    seats = [(-0.05, 2.82), (2.95, 2.82)]
    beam = checked(tmp_path, outline, loads, posts=seats, width_m=0.12, common=r30)
    assert verdict(beam) == PASSES


def test_a_rafter_with_a_birdsmouth_at_each_end_passes_under_a_light_roof(tmp_path):
    foot = [(0, 3.26), (0, 3.06), (0.1, 3.06)]
    head = [(2.92, 4.752), (2.92, 4.812), (3, 4.812), (3, 5.06)]
    loads, r30 = {"PermanentLineLoad": 0.8, "ImposedLineLoad": 0.0}, R60 | {"FireRating": "R30"}
    seats = [(0.0, 3.06), (2.92, 4.812)]
    beam = checked(
        tmp_path, foot + head, loads | {"Span": 3.0}, posts=seats, width_m=0.1, common=r30
    )
    assert verdict(beam) == PASSES
