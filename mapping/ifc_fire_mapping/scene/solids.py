"""The meshes of many elements in flat arrays, each with a box turned to fit it."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ifc_fire_mapping.ifc.element import Flags, Floats, Ints, Mesh
from ifc_fire_mapping.scene.arrays import dot, expand, into_frames, run_starts, unit

_SAME_POINT_M = 1e-4
_FLAT_COSINE = 0.9999


class Solids:
    """Arrays with one row per mesh, in the order given."""

    def __init__(self, meshes: Sequence[Mesh]) -> None:
        self.counts = np.array([len(mesh.faces) for mesh in meshes], dtype=np.int64)
        self.starts = np.cumsum(self.counts) - self.counts
        sizes = np.array([len(mesh.vertices) for mesh in meshes], dtype=np.int64)
        firsts = np.cumsum(sizes) - sizes
        owner = np.repeat(np.arange(len(meshes)), self.counts)
        self._vertices = np.concatenate([np.zeros((0, 3)), *(mesh.vertices for mesh in meshes)])
        self._faces = np.concatenate([np.zeros((0, 3), np.int64), *(m.faces for m in meshes)])
        self._faces += firsts[owner, None]

        a, b, c = (self._vertices.take(corner, axis=0) for corner in self._faces.T)
        crossed = np.cross(b - a, c - a)
        self.normals = unit(crossed)
        self.frames = self._fit_frames(np.sqrt(dot(crossed, crossed)), owner)
        """Three unit vectors as rows. The first is normal to the largest face."""

        local = into_frames(np.repeat(self.frames, sizes, axis=0), self._vertices)
        low, high = np.minimum.reduceat(local, firsts), np.maximum.reduceat(local, firsts)
        self.halves: Floats = (high - low) / 2
        self.centres = into_frames(self.frames.transpose(0, 2, 1), (high + low) / 2)
        low, high = np.repeat(low, sizes, axis=0), np.repeat(high, sizes, axis=0)
        self.is_box = self._fills_box(local - low, high - local, owner)

        self._local = local - (high + low) / 2

    @cached_property
    def spans(self) -> tuple[Floats, Floats]:
        """By axis of its solid's box, where each triangle begins and ends."""
        a, b, c = (self._local.T.take(corner, axis=1) for corner in self._faces.T)
        return np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)

    def triangles(self, numbers: Ints) -> Floats:
        corners: Floats = self._vertices.take(self._faces.take(numbers, axis=0), axis=0)
        return corners

    def creases(self, solids: Ints) -> tuple[Ints, Floats]:
        """The edges at which surfaces bend or end, ordered by their solid's place in ``solids``."""
        owner, triangle = expand(self.starts[solids], self.counts[solids])
        corners = self.triangles(triangle)
        edges = np.stack([corners, np.roll(corners, -1, axis=1)], axis=2).reshape(-1, 2, 3)
        owner, normals = np.repeat(owner, 3), np.repeat(self.normals[triangle], 3, axis=0)
        middles = np.round(edges.sum(axis=1) / _SAME_POINT_M).astype(np.int64)
        order = np.lexsort((*middles.T, owner))
        owner, middles, normals = owner[order], middles[order], normals[order]
        first = run_starts(owner)
        first[1:] |= (middles[1:] != middles[:-1]).any(axis=1)
        starts = np.flatnonzero(first)
        shared_by = np.diff(starts, append=len(owner))
        flat = np.abs(dot(normals[starts], normals[starts + shared_by - 1])) > _FLAT_COSINE
        kept = starts[~(flat & (shared_by == 2))]
        return owner[kept], edges[order[kept]]

    def _fit_frames(self, areas: Floats, owner: Ints) -> Floats:
        first = self.normals[self._largest(areas, owner)]
        first[dot(first, first) < 0.5] = (0.0, 0.0, 1.0)
        sideways = areas * (1 - dot(self.normals, first[owner]) ** 2)
        second = np.cross(first, self.normals[self._largest(sideways, owner)])
        flat = dot(second, second) < 1e-6
        second[flat] = np.cross(first[flat], np.eye(3)[np.abs(first[flat]).argmin(axis=1)])
        second = unit(second)
        return np.stack([first, second, np.cross(first, second)], axis=1)

    def _largest(self, values: Floats, owner: Ints) -> Ints:
        best = np.flatnonzero(values == np.maximum.reduceat(values, self.starts)[owner])
        return best[run_starts(owner[best])]

    def _fills_box(self, above_low: Floats, below_high: Floats, owner: Ints) -> Flags:
        """Every triangle joins corners of one face of the box, and at most one face is missing."""
        on_face = np.hstack([above_low, below_high]) < _SAME_POINT_M
        at_corner = (on_face[:, :3] | on_face[:, 3:]).all(axis=1, keepdims=True)
        bits = np.packbits(on_face & at_corner, axis=1)[:, 0]
        faces = bits[self._faces[:, 0]] & bits[self._faces[:, 1]] & bits[self._faces[:, 2]]
        present = np.unpackbits(np.bitwise_or.reduceat(faces, self.starts)[:, None], axis=1)
        strays = np.bincount(owner[faces == 0], minlength=len(self.counts))
        is_solid = self.halves.min(axis=1) > _SAME_POINT_M
        filled: Flags = (strays == 0) & (present.sum(axis=1) >= 5) & is_solid
        return filled
