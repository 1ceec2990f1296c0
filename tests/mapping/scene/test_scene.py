"""Rays, layers and neighbours, against distances worked out by hand."""

import numpy as np
import pytest

from ifc_fire_calc.records.layers import Layer, Material, describe_layers
from ifc_fire_mapping.ifc.element import Category, Element, IdentifiedMaterial, Mesh
from ifc_fire_mapping.ifc.model import Model
from ifc_fire_mapping.scene import BoxIndex, Scene, footprint
from ifc_fire_mapping.scene.plan import plan_outlines
from tests.mapping.protection import protection_min

X, Y, Z = np.eye(3)
QUADS = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]
WALL = (
    Layer(Material.GYPSUM_F, 15),
    Layer(Material.FRAMING, 125),
    Layer(Material.CONCRETE, 60),
)


def box(low, high):
    corners = [
        (x, y, z) for x in (low[0], high[0]) for y in (low[1], high[1]) for z in (low[2], high[2])
    ]
    faces = [face for a, b, c, d in QUADS for face in ((a, b, c), (a, c, d))]
    return Mesh(np.array(corners, dtype=float), np.array(faces))


def joined(*meshes):
    offsets = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes)])
    faces = [mesh.faces + offset for mesh, offset in zip(meshes, offsets, strict=False)]
    return Mesh(np.vstack([mesh.vertices for mesh in meshes]), np.vstack(faces))


def solid(mesh, material=Material.CONCRETE, category=Category.WALL, **fields):
    return Element(
        index=0, entity=None, step_id=0, global_id="", ifc_class="", category=category,
        mesh=mesh, made_of=IdentifiedMaterial(material), **fields,
    )  # fmt: skip


def scene_of(*elements):
    for index, element in enumerate(elements):
        element.index = index
    return Scene(Model(list(elements)), protection_min)


def passages(scene, origin, direction, reach=20.0):
    hits = scene.cast(np.array([origin]), direction, reach)
    return [(x.element, round(x.enter_m, 4), round(x.leave_m, 4)) for x in hits.of(0)]


def layers(scene, origin, direction, **options):
    return describe_layers(
        scene.layers(scene.cast(np.array([origin]), direction, 20.0), 0, **options)
    )


def test_a_ray_among_some_elements_passes_the_others():
    scene = scene_of(*(solid(box((x, 0, 0), (x + 0.5, 1, 1))) for x in (1, 3, 5)))
    start = np.array([(0, 0.5, 0.5)])
    for among, entered_m in (((1, 0, 1), [1, 5]), ((0, 1, 0), [3]), ((0, 0, 0), [])):
        flags = np.array(among, dtype=bool)
        assert scene.cast(start, X, 9.0, flags).enter_m.tolist() == pytest.approx(entered_m)
        assert scene.may_meet(start, X[None], np.array([2.0]), flags).tolist() == [1 in entered_m]


def test_intervals_are_ordered_whole_and_within_reach():
    scene = scene_of(*(solid(box((x, 0, 0), (x + 0.5, 2, 3))) for x in (4, 0, 9, -3)))
    assert passages(scene, (0.2, 1, 1), X, reach=3.9) == [(1, -0.2, 0.3), (0, 3.8, 4.3)]


def test_spaces_and_an_empty_model_stop_no_ray():
    assert passages(scene_of(), (0, 0, 0), X) == []
    room = solid(box((1, -1, -1), (2, 1, 1)), category=Category.SPACE)
    assert passages(scene_of(room), (0, 0, 0), X) == []


@pytest.mark.parametrize(
    "spoil",
    [
        lambda faces: faces,
        lambda faces: faces[:, ::-1],
        lambda faces: np.vstack([faces[:2, ::-1], faces[2:]]),
        lambda faces: np.vstack([faces, faces]),
        lambda faces: np.vstack([faces, faces[:, ::-1]]),
        lambda faces: np.vstack([faces, faces[:2, ::-1]]),
        lambda faces: faces[:-2],
    ],
    ids=["sound", "inside out", "miswound", "doubled", "two-sided", "one face twice", "open"],
)
def test_faulty_meshes_give_the_same_intervals(spoil):
    mesh = joined(box((1, 0, 0), (2, 2, 2)), box((3, 0, 0), (3.5, 2, 2)))
    scene = scene_of(solid(Mesh(mesh.vertices, spoil(mesh.faces))))
    assert passages(scene, (0, 1, 1), X) == [(0, 1, 2), (0, 3, 3.5)]


def test_shells_that_touch_are_one_solid():
    scene = scene_of(solid(joined(box((1, 0, 0), (2, 2, 2)), box((2, 0, 0), (2.5, 3, 2)))))
    assert passages(scene, (0, 0.5, 1), X) == [(0, 1, 2.5)]


def test_a_lone_surface_has_no_thickness():
    mesh = box((1, 0, 0), (2, 2, 2))
    scene = scene_of(solid(Mesh(mesh.vertices, mesh.faces[:2])))
    assert passages(scene, (0, 0.5, 1), X) == [(0, 1, 1)]
    assert layers(scene, (0, 0.5, 1), X) == ""


def test_a_large_turned_mesh_is_searched_like_a_small_one():
    mesh = joined(*(box((n, 0, 0), (n + 0.25, 2, 3)) for n in range(40)))
    turn = np.array([[0.8, 0.6, 0], [-0.6, 0.8, 0], [0, 0, 1]])
    scene = scene_of(solid(Mesh(mesh.vertices @ turn, mesh.faces)))
    found = passages(scene, np.array([7.1, 0.4, 1]) @ turn, X @ turn, reach=1.5)
    assert found == [(0, -0.1, 0.15), (0, 0.9, 1.15)]


def test_layers_follow_their_stated_direction():
    scene = scene_of(solid(box((0, 0, 0), (0.2, 4, 3)), layers=WALL, layer_direction=X))
    assert layers(scene, (-1, 1, 1), X) == "15 mm gypsum F + 125 mm framed + 60 mm concrete"
    assert layers(scene, (1, 1, 1), -X) == "60 mm concrete + 125 mm framed + 15 mm gypsum F"
    assert layers(scene, (0.1, 1, 1), X) == "40 mm framed + 60 mm concrete"
    assert layers(scene, (0.1, 1, 1), Y) == "3000 mm framed"


def test_layers_without_a_direction_show_their_weaker_face_to_both_sides():
    scene = scene_of(solid(box((0, 0, 0), (0.2, 4, 3)), layers=WALL))
    assert layers(scene, (-1, 1, 1), X) == layers(scene, (1, 1, 1), -X)
    assert layers(scene, (1, 1, 1), -X).startswith("15 mm gypsum F")


def test_layers_that_do_not_fit_their_solid_count_only_for_what_is_certain():
    scene = scene_of(solid(box((0, 0, 0), (0.125, 4, 3)), layers=WALL, layer_direction=X))
    assert layers(scene, (-1, 1, 1), X) == "50 mm framed"


def test_a_slanting_ray_reports_the_true_thickness():
    scene = scene_of(solid(box((0, 0, 0), (0.04, 4, 3))))
    assert layers(scene, (-1, 0, 1), X + Y) == "40 mm concrete"


def test_overlapping_solids_count_once_and_gaps_can_end_the_stack():
    boards = [solid(box((x, 0, 0), (x + 0.015, 4, 3)), Material.GYPSUM_F) for x in (0, 0, 0.1)]
    scene = scene_of(*boards)
    assert layers(scene, (-1, 1, 1), X) == "15 mm gypsum F + 15 mm gypsum F"
    assert layers(scene, (-1, 1, 1), X, max_gap_m=0.01) == "15 mm gypsum F"


def test_neighbours_are_found_in_three_dimensions():
    scene = scene_of(*(solid(box((0, 0, z), (5, 5, z + 0.2))) for z in (0, 3, 6)))
    centres, halves = np.array([[1, 1, 4.3], [1, 1, 1.5]]), np.array([[1, 1, 1.8], [1, 1, 0.5]])
    boxes, elements = scene.near(centres, np.array([np.eye(3)] * 2), halves)
    assert (boxes.tolist(), sorted(elements.tolist())) == ([0, 0], [1, 2])


@pytest.mark.parametrize("count", [0, 1, 8, 9, 700])
def test_the_box_index_finds_what_comparing_all_pairs_finds(count):
    random = np.random.default_rng(count)
    low, asked = random.uniform(0, 20, (count, 3)), random.uniform(0, 20, (60, 3))
    high = low + random.uniform(0, 6, (count, 3))
    overlap = ((asked[:, None] <= high) & (low <= asked[:, None] + 3)).all(axis=2)
    found = sorted(zip(*BoxIndex(low, high).query(asked, asked + 3), strict=True))
    assert found == list(zip(*np.nonzero(overlap), strict=True))


def test_the_footprint_is_exact_and_the_outline_convex():
    mesh = joined(box((0, 0, 0), (4, 1, 3)), box((0, 1, 0), (1, 3, 3)))
    assert footprint(mesh).area == pytest.approx(6.0)
    outline, none = plan_outlines([solid(mesh), solid(None)], (100.0, 0.0, 0.0))
    assert set(outline) == {(100, 0), (104, 0), (104, 1), (101, 3), (100, 3)}
    assert none == ()
