"""The shapes that an assessment keeps for pictures."""

import pickle
from dataclasses import replace

import numpy as np
import pytest

import ifc_fire
from ifc_fire_calc.records.bodies import Bodies, BodyKind
from sample_models.authoring import Author
from tests.face.buildings import by_name, hall


def box_m(bodies, step_id):
    points = np.concatenate([mesh.vertices_m for mesh in bodies.meshes_of(step_id)])
    return np.array([points.min(axis=0), points.max(axis=0)]) + bodies.origin_m


def test_a_result_has_its_shape_however_far_away_it_lies():
    offset_m = (2.9e6, -5e5, 40)
    assessment = ifc_fire.check(hall(offset_m=offset_m).file)
    box = box_m(assessment.bodies, by_name(assessment)["Wide"].identity.step_id)
    assert box - offset_m == pytest.approx(np.array([(1.9, 0, 2.52), (2.1, 6, 3)]), abs=1e-3)


def test_the_fabric_is_kept_but_no_room_opening_or_window():
    bodies = ifc_fire.check(hall().file).bodies
    panels = dict.fromkeys(("Floor", "Ceiling", "Front", "Back", "Left", "Right"), BodyKind.PANEL)
    members = dict.fromkeys(("Wide", "Narrow", "Post"), BodyKind.MEMBER)
    assert {body.name: body.kind for body in bodies.by_step_id.values()} == panels | members


def test_a_context_model_is_kept_apart_because_its_step_ids_are_its_own():
    author = Author(name="Structure")
    author.member("IfcBeam", "Own", (3.5, 0, 2.8), (3.5, 6, 2.8), (200, 400), material="GL24h")
    bodies = ifc_fire.check(author.file, context=[hall().file]).bodies
    assert [body.name for body in bodies.by_step_id.values()] == ["Own"]
    assert len(bodies.context) == 9


def test_assessments_compare_without_their_shapes_and_are_pickled_with_them():
    assessment = ifc_fire.check(hall().file)
    copy = pickle.loads(pickle.dumps(assessment))
    assert copy == assessment == replace(assessment, bodies=Bodies())
    step_id = assessment.elements[0].identity.step_id
    assert (box_m(copy.bodies, step_id) == box_m(assessment.bodies, step_id)).all()
