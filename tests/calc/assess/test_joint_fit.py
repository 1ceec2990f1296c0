"""A joint's details must fit its members, and none is ignored in silence."""

from dataclasses import replace

import pytest

from ifc_fire_calc.assess.joints import assess_joints
from ifc_fire_calc.methods import all_methods
from ifc_fire_calc.records.joint import Connection, Fastener, JoinedEnd, Joint, Link, Pattern, Plate
from ifc_fire_calc.records.layers import Material
from ifc_fire_calc.records.structure import BearingKind
from ifc_fire_calc.standards.basis import Basis
from tests.calc.joint_builders import GLULAM, boards, lecture_joint
from tests.messages import codes, sentences

SLOTTED = Connection(
    fastener=Fastener.DOWELS,
    diameter_mm=12,
    side_thickness_mm=95,
    plate=Plate.INSIDE,
    plate_thickness_mm=8,
    plate_width_mm=300,
    extra_thickness_mm=20,
    extra_distance_mm=20,
    boards=(),
)
BEAM = JoinedEnd(200, 400)
NO_PLATE = {"plate": Plate.NONE, "plate_thickness_mm": None, "plate_width_mm": None}


def checked(end=BEAM, run="reduced-section", minutes=30, links=(), **changes):
    joint = Joint(
        key="J-1",
        joint_type="test",
        members=("a", "b"),
        required_min=minutes,
        joined=frozenset({GLULAM._replace(thickness_mm=min(end[:2]))}),
        ends=frozenset({end}),
        links=links,
        connection=replace(SLOTTED, **changes),
    )
    return assess_joints([joint], all_methods()[run].code, Basis())[0]


def figures(result, code):
    (said,) = (each for each in sentences(result.reason) if each.code == code)
    return [value for _, value in said.parameters]


def test_a_joint_that_fits_passes():
    assert checked().status == "pass"
    assert checked(JoinedEnd(400, 200, may_turn=True)).status == "pass"


@pytest.mark.parametrize("run", ["reduced-section", "step-section", "nds"])
def test_no_method_passes_a_joint_larger_than_its_member(run):
    details = {"run": run, "boards": boards(("solid", 40))}
    assert checked(**details).status == "pass"
    found = checked(JoinedEnd(100, 200), **details)
    assert (found.status, found.utilisation, found.resistance_min) == ("unproven", None, None)
    assert figures(found, "joint_fit.too_wide") == [2 * 95 + 8, 100]
    assert figures(found, "joint_fit.plate_too_deep") == [300, 200]


@pytest.mark.parametrize(
    ("changes", "code", "expected"),
    [
        ({"end": JoinedEnd(400, 200)}, "plate_too_deep", [300, 200]),
        ({"plate": Plate.STRIPS, "plate_edge_depth_mm": 60}, "plate_too_deep", [420, 400]),
        ({"edge_distance_mm": 190, "pattern": Pattern(4, 2)}, "rows_too_deep", [416, 400]),
        ({"edge_distance_mm": 80, "side_width_mm": 150}, "side_width", [160, 150]),
        ({"side_width_mm": 900}, "side_too_deep", [900, 400]),
        ({"pattern": Pattern(2, 4, 10)}, "spacing", [10, 12]),
        ({"edge_distance_mm": 22}, "edge", [22, 26]),
        ({"pattern": Pattern(2, 3, 15)}, "close_spacing", [15, 3 * 12]),
        ({"edge_distance_mm": 35}, "close_edge", [35, 3 * 12]),
        ({"diameter_mm": 40}, "diameter", [40, 30]),
        ({"plate": Plate.NONE}, "size_without_plate", []),
        (NO_PLATE | {"side_thickness_mm": 250}, "side_member", [250, 200]),
        # 0.7 mm/min for 20 min.
        (
            {"edge_distance_mm": 18, "extra_distance_mm": None, "minutes": 20},
            "fastener_in_char",
            [12, 14, 20],
        ),
        (
            NO_PLATE
            | {"fastener": Fastener.NAILS, "diameter_mm": 4, "side_thickness_mm": 10}
            | {"minutes": 15, "cold_utilisation": 0.2},
            "side_in_char",
            [10, 10.5, 15],
        ),
        (
            NO_PLATE
            | {
                "fastener": Fastener.AXIAL_SCREWS,
                "side_thickness_mm": 120,
                "edge_distance_mm": 160,
            },
            "screw_cover",
            [240, 200],
        ),
    ],
)
def test_each_misfit_is_named_with_its_figures(changes, code, expected):
    found = checked(**changes)
    assert found.status == "unproven"
    assert figures(found, f"joint_fit.{code}") == pytest.approx(expected)


def test_boards_keep_the_char_from_the_fasteners():
    """3 x 6 mm leaves 15 mm of timber, and 21 mm char in 30 min without boards."""
    close = {"diameter_mm": 6, "edge_distance_mm": 18, "extra_distance_mm": 15}
    assert "joint_fit.fastener_in_char" in codes(checked(**close).reason)
    assert (
        checked(**close, boards=boards((Material.GYPSUM_F, 15), (Material.GYPSUM_F, 15))).status
        == "pass"
    )


def test_a_force_that_no_method_can_use_bars_a_pass():
    found = checked(force_fire_kn=900)
    assert (found.status, found.reason.code) == ("unproven", "joint_fit.force_not_checked")
    found = checked(force_fire_kn=30, cold_utilisation=0.6)
    assert found.status == "pass"
    assert "joint_fit.force_by_utilisation" in codes([found.reason])


def test_a_force_needs_a_fastener_or_a_seat():
    assert checked(fastener=Fastener.NONE).status == "not_required"
    assert checked(fastener=Fastener.NONE, force_fire_kn=5).status == "unproven"


def test_a_method_that_uses_the_force_passes_plainly():
    found = lecture_joint(force_fire_kn=50)
    assert (found.status, codes([found.reason])) == ("pass", ["joint.reaches"])


def test_details_that_a_method_does_not_use_are_named():
    found = checked(pattern=Pattern(2, 3, 80), cold_utilisation=0.5, method="en-simplified")
    (said,) = (each for each in found.assumptions if each.code == "joint_fit.unused")
    named = {each.code for each in said.parameter("inputs")}
    assert {"term.fastener_pattern", "joint_fit.utilisation"} <= named
    assert named.isdisjoint({"joint_fit.extra_thickness", "term.plate_size"})


def test_the_root_of_a_cantilever_needs_its_cold_utilisation():
    root = (Link("a", "b", BearingKind.BUILT_IN),)
    assert checked(links=root).reason.code == "joint_fit.moment_not_checked"
    assert checked(links=root, cold_utilisation=0.8).status == "pass"
