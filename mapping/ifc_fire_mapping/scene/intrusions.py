"""Which bodies take up some of the thickness of a lining, by their true shape."""

from collections.abc import Iterator, Sequence
from functools import cache, partial

import numpy as np
import shapely

from ifc_fire_mapping.ifc.element import Element, Flags, Floats, Mesh
from ifc_fire_mapping.scene.scene import Scene
from ifc_fire_mapping.scene.solids import Solids

_NOISE_M = 0.0105
"""An overlap up to this is sloppy drawing, unless it takes the whole of a thinner board."""
_TOUCHING_M = 0.005
_SKIN_M = 0.002
_WIDEST_FIXING_M = 0.1
"""A bracket, hanger or small pipe fills the hole that it makes."""
_DEEPEST_NICHE_M = 0.5
_BROAD_SHARE = 0.15
"""Of an element's largest plane. Smaller ones are its edges and reveals."""


def intrusions(
    bodies: Sequence[Element], scene: Scene, is_lined: Flags
) -> Iterator[tuple[Element, int, tuple[Floats, ...]]]:
    """Each body with a flagged element, and the outward normals of the faces that it enters."""
    meshes = [x.mesh for x in bodies if x.mesh is not None]
    if not meshes:
        return
    boxes = Solids(meshes)
    box, host = scene.near(boxes.centres, boxes.frames, boxes.halves - _TOUCHING_M / 2)
    kept = is_lined[host] & (2 * boxes.halves[box].max(axis=1) > _WIDEST_FIXING_M)
    planes_of = cache(partial(_broad_planes, scene))
    for number, index in zip(box[kept].tolist(), host[kept].tolist(), strict=True):
        if bodies[number].index != index:
            enters = partial(_enters, meshes[number], scene, index)
            if faces := tuple(x[:3] for x in planes_of(index) if enters(x[:3], x[3])):
                yield bodies[number], index, faces


def _broad_planes(scene: Scene, index: int) -> Floats:
    """Normals with their offsets. Windings are not trusted, so each comes both ways."""
    solids, row = scene.solids, scene.solid_of_element[index]
    numbers = solids.starts[row] + np.arange(solids.counts[row])
    corners, normals = solids.triangles(numbers), solids.normals[numbers]
    sides = corners[:, 1:] - corners[:, :1]
    areas = np.linalg.norm(np.cross(sides[:, 0], sides[:, 1]), axis=1)
    offsets_m = ((corners[:, 0] - solids.centres[row]) * normals).sum(axis=1)
    planes = np.column_stack([normals, offsets_m])
    planes = np.vstack([planes, -planes])
    keys = np.round(planes * 500 + 0.123).astype(np.int64)
    _, first, group = np.unique(keys, axis=0, return_index=True, return_inverse=True)
    totals = np.bincount(group.ravel(), np.tile(areas, 2))
    broad: Floats = planes[first[totals >= _BROAD_SHARE * totals.max()]]
    if scene.solids.is_box[row]:
        broad = broad[np.abs(broad[:, :3] @ solids.frames[row, solids.halves[row].argmin()]) > 0.9]
    broad[:, 3] += broad[:, :3] @ solids.centres[row]
    return broad


def _enters(mesh: Mesh, scene: Scene, host: int, outward: Floats, offset_m: float) -> bool:
    """It comes up to that face, and goes on into the element or into a niche in it."""
    depths_m = offset_m - mesh.vertices @ outward
    noise_m = float(np.clip(scene.sizes_m[host].min() - _SKIN_M, _TOUCHING_M, _NOISE_M))
    if depths_m.min() > _TOUCHING_M or depths_m.max() <= noise_m:
        return False
    ends = _section(mesh, depths_m - noise_m) + noise_m * outward
    along = np.linspace(0.0, 1.0, 10)[1:-1, None]
    points = ends[:, None, 0] + along * (ends[:, None, 1] - ends[:, None, 0])
    hits = scene.cast(points.reshape(-1, 3), -outward, _DEEPEST_NICHE_M)
    is_behind = (hits.element == host) & (hits.leave_m > _SKIN_M) & (hits.enter_m > -_SKIN_M)
    # A niche ends behind the body, and is not just a further face of the element.
    is_behind &= (hits.enter_m < _SKIN_M) | _is_within_box(scene, host, hits.origins[hits.ray])
    is_over = np.zeros(points.shape[:2], dtype=bool)
    is_over.flat[hits.ray[is_behind]] = True
    rows = np.flatnonzero(is_over.any(axis=1))
    if not len(rows):
        return False
    first, last = is_over[rows].argmax(axis=1), is_over[rows, ::-1].argmax(axis=1)
    shares = np.column_stack([np.where(first, along[first, 0], 0), 1 - along[last, 0] * (last > 0)])
    inside = ends[rows, :1] + shares[..., None] * (ends[rows, 1:] - ends[rows, :1])
    return _widest_m(inside, outward) > _WIDEST_FIXING_M


def _is_within_box(scene: Scene, host: int, points: Floats) -> Flags:
    """Of a flat element. The box of a bent one takes in part of the room."""
    solids, row = scene.solids, scene.solid_of_element[host]
    local = (points - solids.centres[row]) @ solids.frames[row].T
    within: Flags = (np.abs(local) < solids.halves[row] + _SKIN_M).all(axis=1)
    within &= scene.sizes_m[host].min() <= _DEEPEST_NICHE_M
    return within


def _section(mesh: Mesh, levels_m: Floats) -> Floats:
    """The two ends of the line along which each triangle passes level zero."""
    faces = mesh.faces[(levels_m[mesh.faces] > 0).sum(axis=1) % 3 > 0]
    one, other = faces.ravel(), np.roll(faces, -1, axis=1).ravel()
    is_cut = (levels_m[one] > 0) != (levels_m[other] > 0)
    one, other = one[is_cut], other[is_cut]
    share = (levels_m[one] / (levels_m[one] - levels_m[other]))[:, None]
    points: Floats = mesh.vertices[one] + share * (mesh.vertices[other] - mesh.vertices[one])
    return points.reshape(-1, 2, 3)


def _widest_m(lines: Floats, normal: Floats) -> float:
    """Of the groups of lines that hang together."""
    flat = (lines - lines[0, 0]) @ np.linalg.svd(normal[None])[2][1:].T
    drawn = shapely.buffer(shapely.linestrings(flat), _SKIN_M, quad_segs=1)
    boxes = shapely.oriented_envelope(shapely.get_parts(shapely.union_all(drawn)))
    sides = (np.diff(shapely.get_coordinates(box), axis=0) for box in boxes)
    return float(max(np.hypot(*side.T).max() for side in sides)) - 2 * _SKIN_M
