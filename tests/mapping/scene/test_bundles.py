"""A bundle finds what its rays would find one by one."""

import numpy as np
import pytest

from ifc_fire_mapping.ifc.element import Mesh
from ifc_fire_mapping.scene.bundles import Bundles, cast_bundles
from tests.mapping.scene.test_scene import X, Y, Z, box, joined, scene_of, solid


def rows(*columns):
    return sorted(zip(*(column.tolist() for column in columns), strict=True))


def test_rays_pass_through_the_opening_of_a_wall_and_stop_at_their_reach():
    wall = joined(box((2, 0, 0), (2.2, 1, 3)), box((2, 2, 0), (2.2, 3, 3)))
    scene = scene_of(
        solid(wall), solid(box((4, 0, 0), (5, 2, 3))), solid(box((7, 0, 0), (8, 3, 3)))
    )
    offsets = np.array([[(0.5, 1.0), (1.5, 1.0), (2.5, 1.0)]])
    hits = cast_bundles(
        scene, Bundles(np.zeros((1, 3)), np.array([[Y, Z, X]]), offsets, np.array([4.5]))
    )
    assert rows(hits.ray, hits.element, hits.enter_m.round(5), hits.leave_m.round(5)) == [
        (0, 0, 2.0, 2.2),
        (0, 1, 4.0, 5.0),
        (1, 1, 4.0, 5.0),
        (2, 0, 2.0, 2.2),
    ]


@pytest.mark.parametrize("seed", range(3))
def test_turned_bundles_among_boxes_and_open_or_large_meshes(seed):
    draw = np.random.default_rng(seed)

    def turns(count):
        return np.linalg.qr(draw.normal(size=(count, 3, 3)))[0]

    def mesh(turn, pieces, is_open):
        whole = joined(*(box((x, 0, 0), (x + 0.1, 1.5, 2)) for x in 0.2 * np.arange(pieces)))
        return Mesh(whole.vertices @ turn + draw.uniform(0, 6, 3), whole.faces[3 * is_open :])

    kinds = [(1, False), (2, False), (2, True), (20, False)] * 5
    scene = scene_of(*(solid(mesh(x, *kind)) for x, kind in zip(turns(20), kinds, strict=True)))
    count, rays = 1100, 8
    starts, frames = draw.uniform(0, 6, (count, 3)), turns(count)
    offsets, reach_m = draw.uniform(-0.4, 0.4, (count, rays, 2)), draw.uniform(0.1, 5, count)

    hits = cast_bundles(scene, Bundles(starts, frames, offsets, reach_m))
    origins = starts[:, None] + offsets @ frames[:, :2]
    single = scene.cast(origins, frames[:, 2].repeat(rays, axis=0), reach_m.repeat(rays))
    expected = rows(single.ray, single.element, single.enter_m, single.leave_m)
    found = rows(hits.bundle * rays + hits.ray, hits.element, hits.enter_m, hits.leave_m)
    assert len(expected) > 1000
    np.testing.assert_allclose(found, expected, rtol=0, atol=1e-7)
