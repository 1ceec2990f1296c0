"""The shapes that an assessment keeps for pictures."""

import pickle
from dataclasses import replace

import numpy as np
import pytest

import ifc_fire
from ifc_fire_calc.records.bodies import Bodies, BodyKind
from ifc_fire_calc.records.common import Face
from sample_models.authoring import Author
from tests.face.buildings import CONCRETE, R60, by_name, hall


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


def test_a_wall_of_parts_shows_its_boards_and_refers_to_its_studs():
    author = Author()
    wall = author.product("IfcWall", "Wall", common=R60)
    board = {"material": "Gypsum board type F", "parent": wall}
    author.box("IfcBuildingElementPart", "Board", (0, -0.015, 0), (1.26, 0, 2.5), **board)
    for x in (0.03, 0.63, 1.23):
        ends = (x, 0.06, 0), (x, 0.06, 2.5)
        author.member("IfcMember", f"Stud {x}", *ends, (60, 120), material="C24", parent=wall)
    bodies = ifc_fire.check(author.file).bodies
    assert sum(len(body.meshes) for body in bodies.by_step_id.values()) == 4
    assert len(bodies.by_step_id[wall.id()].parts) == 3
    assert box_m(bodies, wall.id()) == pytest.approx(
        np.array([(0, -0.015, 0), (1.26, 0.12, 2.5)]), abs=1e-4
    )


@pytest.mark.parametrize("turn_deg", [0, 90, 200])
def test_a_square_column_that_is_checked_turned_keeps_its_faces_as_modelled(tmp_path, turn_deg):
    author = hall(turn_deg=turn_deg)
    author.member(
        "IfcColumn", "Square", (3.5, 5.88, 0), (3.5, 5.88, 3), (240, 240), material="GL24h"
    )
    sheet = tmp_path / "loads.csv"
    sheet.write_text("Name,Moment fire [kNm]\nSquare,10\n")
    assessment = ifc_fire.check(author.file, inputs=sheet)
    column = by_name(assessment)["Square"]
    across, up, _ = assessment.bodies.by_step_id[column.identity.step_id].pieces[0].frame
    towards_wall = (-np.sin(np.radians(turn_deg)), np.cos(np.radians(turn_deg)), 0)
    assert column.faces.count(Face.EXPOSED) == 3
    assert (-up, across, up, -across)[column.faces.index(Face.SHIELDED)] == pytest.approx(
        towards_wall, abs=1e-3
    )


def test_the_footings_of_a_truss_are_the_supports_of_its_results():
    author = Author()
    for x in (0, 8):
        author.box("IfcWall", f"Wall {x}", (x - 0.15, -1, 0), (x + 0.15, 1, 2.9), **CONCRETE)
    bars = {"Tie": ((-0.1, 0, 3), (8.1, 0, 3)), "West": ((0, 0, 3), (4, 0, 5))}
    bars |= {"East": ((8, 0, 3), (4, 0, 5)), "King": ((4, 0, 3), (4, 0, 5))}
    for name, ends in bars.items():
        author.member("IfcMember", name, *ends, (140, 200), material="GL24h")
    assessment = ifc_fire.check(author.file)
    footings = assessment.bodies.footings.of_all_parts()
    found = {
        x.identity.name: {
            part is not None and footings[part].identity.global_id for part in x.places_m
        }
        for x in footings
    }
    assert all(x.supports and found[x.name] == set(x.supports) for x in assessment.elements)
    assert found["Wall 0"] == found["Wall 8"] == {False}
