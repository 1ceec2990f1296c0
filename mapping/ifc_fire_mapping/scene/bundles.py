"""Bundles of parallel rays. Each looks up its solids and their triangles once, for all its rays."""

from typing import NamedTuple

import numpy as np

from ifc_fire_mapping.ifc.element import Floats, Ints
from ifc_fire_mapping.scene.arrays import dot, into_frames, slab_limits
from ifc_fire_mapping.scene.casting import BOX_MARGIN_M, SAME_HIT_M, Passages, pair_up
from ifc_fire_mapping.scene.scene import Scene

_RAYS_AT_ONCE = 8192
_PIERCINGS_AT_ONCE = 50_000
_PARALLEL_SINE = 1e-7


class Bundles(NamedTuple):
    """A row for each. All have the same number of rays."""

    starts: Floats
    frames: Floats
    """Unit vectors as rows. The rays run along the last."""
    offsets: Floats
    """For each ray, how far from the start it begins along the first two."""
    reach_m: Floats

    def take(self, rows: Ints | slice) -> "Bundles":
        return Bundles(*(column[rows] for column in self))


class BundleHits(NamedTuple):
    """The passages that ``Scene.cast`` would find, in no order."""

    bundle: Ints
    ray: Ints
    """Within its bundle."""
    element: Ints
    enter_m: Floats
    leave_m: Floats


def cast_bundles(scene: Scene, bundles: Bundles) -> BundleHits:
    step = max(_RAYS_AT_ONCE // bundles.offsets.shape[1], 1)
    batches = []
    for first in range(0, max(len(bundles.starts), 1), step):
        hits = _cast(scene, bundles.take(slice(first, first + step)))
        batches.append(hits._replace(bundle=hits.bundle + first))
    return BundleHits(*(np.concatenate(column) for column in zip(*batches, strict=True)))


def _cast(scene: Scene, bundles: Bundles) -> BundleHits:
    low = np.column_stack([bundles.offsets.min(axis=1), np.zeros(len(bundles.starts))])
    high = np.column_stack([bundles.offsets.max(axis=1), bundles.reach_m])
    centres = bundles.starts + into_frames(bundles.frames.transpose(0, 2, 1), (low + high) / 2)
    bundle, element = scene.near(centres, bundles.frames, (high - low) / 2)
    solids, solid, pairs = scene.solids, scene.solid_of_element[element], bundles.take(bundle)

    # In the box of each solid: by its axis, then by pair, then by ray.
    turn = solids.frames[solid] @ pairs.frames.transpose(0, 2, 1)
    origins = _of_each_ray(solids.frames[solid], turn, pairs.starts - solids.centres[solid], pairs)
    steps = turn[:, :, 2].T[..., None]
    near, far = slab_limits(origins, steps, solids.halves[solid].T[..., None] + BOX_MARGIN_M)
    enter, leave = near.max(axis=0), far.min(axis=0)
    met = (enter <= leave) & (leave > 0) & (enter <= pairs.reach_m[:, None])

    is_box = solids.is_box[solid]
    lines = np.flatnonzero(met & is_box[:, None])
    found = [(lines, enter.ravel()[lines], leave.ravel()[lines])]

    others = np.flatnonzero(met.any(axis=1) & ~is_box)
    ends = [origins[:, others] + steps[:, others] * x[others] for x in (enter, leave)]
    least = np.where(met[others], np.minimum(*ends), np.inf).min(axis=2)
    most = np.where(met[others], np.maximum(*ends), -np.inf).max(axis=2)
    pair, triangle = scene.caster.candidates(others, solid[others], np.stack([least.T, most.T], 1))
    found.append(_through_triangles(scene, pairs, pair, triangle)[:3])

    line, enter, leave = (np.concatenate(column) for column in zip(*found, strict=True))
    pair, ray = np.divmod(line, met.shape[1])
    kept = met.ravel()[line] & (leave > SAME_HIT_M) & (enter <= pairs.reach_m[pair])
    return BundleHits(bundle[pair[kept]], ray[kept], element[pair[kept]], enter[kept], leave[kept])


def _of_each_ray(matrices: Floats, turn: Floats, starts: Floats, bundles: Bundles) -> Floats:
    """Each matrix times the origin of each ray. ``turn`` is that matrix times the bundle's axes."""
    across, up = bundles.offsets.transpose(2, 0, 1)
    by_axis = np.ascontiguousarray(turn.transpose(2, 1, 0))[..., None]
    found: Floats = by_axis[0] * across
    found += by_axis[1] * up
    found += into_frames(matrices, starts).T[..., None]
    return found


def _through_triangles(scene: Scene, pairs: Bundles, pair: Ints, triangle: Ints) -> Passages:
    """Its lines are counted through all rays of all pairs."""
    facing = dot(pairs.frames[pair, 2], scene.solids.normals[triangle])
    crossed = np.flatnonzero(np.abs(facing) > _PARALLEL_SINE)
    count = pairs.offsets.shape[1]
    found = []
    for rows in np.array_split(crossed, len(crossed) * count // _PIERCINGS_AT_ONCE + 1):
        row, ray, distance = _pierce(pairs.take(pair[rows]), scene.solids.triangles(triangle[rows]))
        found.append((pair[rows][row] * count + ray, distance, facing[rows][row]))
    return pair_up(*(np.concatenate(column) for column in zip(*found, strict=True)))


def _pierce(bundles: Bundles, corners: Floats) -> tuple[Ints, Ints, Floats]:
    """The rays that pierce their bundle's triangle, edges included: row, ray and distance."""
    first, second = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    along = bundles.frames[:, 2]
    # Möller-Trumbore, as one matrix from a ray's origin to u, v and its distance.
    matrices = np.stack(
        [np.cross(*x) for x in ((along, second), (first, along), (first, second))], 1
    )
    determinant = dot(first, matrices[:, 0])
    is_crossed = determinant**2 > _PARALLEL_SINE**2 * dot(first, first) * dot(second, second)
    matrices /= np.where(is_crossed, determinant, 1.0)[:, None, None]
    turn = matrices @ bundles.frames.transpose(0, 2, 1)
    u, v, distance = _of_each_ray(matrices, turn, bundles.starts - corners[:, 0], bundles)
    row, ray = np.nonzero((u >= -1e-9) & (v >= -1e-9) & (u + v <= 1 + 1e-9) & is_crossed[:, None])
    return row, ray, distance[row, ray]
