"""How the building is packed for the 3D view, and what is said of each minute."""

import base64
from dataclasses import replace
from math import inf

import numpy as np
import pytest

from ifc_fire_calc.records.bodies import Triangles
from ifc_fire_calc.records.common import Fire, Origin, Premise, Status
from ifc_fire_calc.records.results import NaturalFireOutcome, PanelSide
from ifc_fire_exporters.html import shapes
from ifc_fire_exporters.html.lifetimes import Lifetime, lifetime
from ifc_fire_exporters.html.scene import scene_data
from ifc_fire_exporters.html.shapes import Shapes, within_budget
from tests.exporters.results import WORKING, assessment, beam

TRIANGLE = np.array([(0, 0, 0), (4.0, 0, 0), (0, 0.3, 0.2)])


def rows(text, width):
    steps, value, shift = [], 0, 0
    for byte in base64.b64decode(text):
        value, shift = value | (byte & 127) << shift, shift + 7
        if byte < 128:
            steps.append(value // 2 if value % 2 == 0 else -(value + 1) // 2)
            value = shift = 0
    return np.cumsum(np.reshape(steps, (-1, width)), axis=0)


def tube(segments, length_m=6.0, radius_m=0.1):
    angles = np.linspace(0, 2 * np.pi, segments, endpoint=False)
    ring = radius_m * np.column_stack([0 * angles, np.cos(angles), np.sin(angles)])
    a, b = np.arange(segments), np.roll(np.arange(segments), -1)
    faces = np.concatenate(
        [np.column_stack(x) for x in ((a, b, a + segments), (b, b + segments, a + segments))]
    )
    return Triangles(np.concatenate([ring, ring + np.array([length_m, 0, 0])]), faces)


def test_equal_shapes_are_stored_once_and_come_back_to_the_millimetre():
    offsets_m = np.array(
        [(2.9e6, 5e5, 0), (2.9e6 + 1.2344, 5e5, 3), (2.9e6, 5e5 - 7, 0), (0, 0, 0)]
    )
    twice = np.array([(0, 1, 2), (3, 5, 4)])
    meshes = [Triangles(np.tile(TRIANGLE, (2, 1)) + x, twice) for x in offsets_m]
    found = Shapes([*meshes, None], centred_on=3)
    packed = found.packed()
    assert rows(packed["sizes"], 2).tolist() == [[3, 2]]
    points, placements = rows(packed["points"], 3), rows(packed["placements"], 4)
    assert placements[:, 0].tolist() == [0, 0, 0, 0, -1]
    assert np.abs(placements[:3, 1:]).max() <= 7000
    corners = points[rows(packed["corners"], 1).ravel()]
    for mesh, placement in zip(meshes, placements, strict=False):
        restored = (corners + placement[1:]) / 1000 + found.centre_m
        assert restored == pytest.approx(mesh.vertices_m[twice.ravel()], abs=1e-3, rel=0)


def test_a_huge_mesh_is_drawn_coarser_but_as_long_and_as_thick():
    (coarse, fine), simplified, dropped = within_budget([tube(15_000), tube(12)], results=2)
    assert (simplified, dropped, len(fine.faces)) == ({0}, set(), 24)
    assert len(coarse.faces) < 500
    assert np.ptp(coarse.vertices_m, axis=0) == pytest.approx((6, 0.2, 0.2), abs=0.01)


@pytest.mark.parametrize(
    ("most", "triangles", "simplified"),
    [
        (700, [400, 100, None, 40], set()),
        (500, [400, 100, None, None], set()),
        (200, [12, 100, None, None], {0}),
    ],
)
def test_over_budget_the_backdrop_goes_before_a_result_becomes_a_box(
    monkeypatch, most, triangles, simplified
):
    monkeypatch.setattr(shapes, "MOST_TRIANGLES", most)
    found = within_budget([tube(200), tube(50), tube(150), tube(20)], results=2)
    assert [mesh and len(mesh.faces) for mesh in found.meshes] == triangles
    assert found.simplified == simplified


def test_an_assessment_without_shapes_has_no_scene():
    assert scene_data(assessment(beam())) is None


def timed(minutes, last_utilisation, *, lower_bound=False, **fields):
    history = ((0.0, 0.3), (minutes + 5, last_utilisation))
    calculation = replace(
        WORKING[0], resistance_min=minutes, history=history, is_lower_bound=lower_bound
    )
    return beam(
        **{"resistance_min": minutes, "calculations": (calculation,), "achieved_min": 60.0} | fields
    )


SHORT = {"status": Status.UNPROVEN, "achieved_min": 30.0}
STANDARD_CASES = {
    "fails after its rating": (timed(74.5, 1.2), Lifetime(74.5, 74.5, 74.5)),
    "the method ends": (timed(120, 0.8, achieved_min=120.0), Lifetime(120)),
    "untouched": (timed(inf, 0.3, achieved_min=240.0), Lifetime(inf)),
    "a doubt bars the next class": (timed(95, 1.2), Lifetime(60, 95, 95)),
    "a lower bound is no failure": (timed(74.5, 1.2, lower_bound=True), Lifetime(74.5)),
    "in doubt": (
        timed(74.5, 1.2, status=Status.UNPROVEN, achieved_min=None),
        Lifetime(None, 74.5, 74.5),
    ),
    "not checked": (beam(status=Status.NOT_CHECKED, resistance_min=None), Lifetime()),
    "fails, and nobody knows when": (
        beam(status=Status.FAIL, resistance_min=None),
        Lifetime(None, 59.9),
    ),
    "assumed load": (
        timed(
            41, 1.2, **SHORT, origins={"load": Origin.ASSUMED}, premises=frozenset({Premise.LOAD})
        ),
        Lifetime(41, 41, 41, has_assumed_load=True, fails_by_assumption=True),
    ),
    "an assumed rating leaves the time certain": (
        timed(41, 1.2, **SHORT, premises=frozenset({Premise.REQUIREMENT})),
        Lifetime(41, 41, 41),
    ),
    "a wall lets the heat through, and stands": (
        timed(
            41,
            1.2,
            status=Status.FAIL,
            achieved_min=30.0,
            sides=(PanelSide(side="side A"),),
            load_bearing_min=120,
        ),
        Lifetime(41, 41, None),
    ),
}


@pytest.mark.parametrize(("result", "expected"), STANDARD_CASES.values(), ids=STANDARD_CASES)
def test_only_what_is_shown_counts_as_lasting_or_as_failed(result, expected):
    assert lifetime(result, Fire.STANDARD, 0.0) == expected


@pytest.mark.parametrize(
    ("status", "survives", "failure_min", "expected"),
    [
        (Status.PASS, True, None, Lifetime(inf)),
        (Status.UNPROVEN, True, None, Lifetime()),
        (Status.UNPROVEN, None, None, Lifetime()),
        (Status.FAIL, False, 33, Lifetime(33, 33, 33)),
        (Status.FAIL, False, None, Lifetime(None, 199.9)),
    ],
)
def test_a_natural_fire_takes_no_time_from_the_standard_one(
    status, survives, failure_min, expected
):
    outcome = NaturalFireOutcome(compartment="A", survives=survives, failure_min=failure_min)
    result = timed(74.5, 1.2, status=status, natural_fire=outcome)
    assert lifetime(result, Fire.NATURAL, 200.0) == expected
