"""Stores meshes compactly: in whole millimetres, each shape once, and within a budget.

``assets/view/scene.js`` reads them back.
"""

import base64
from collections.abc import Sequence
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from ifc_fire_calc.records.bodies import Triangles

MOST_TRIANGLES_EACH = 20_000
MOST_TRIANGLES = 600_000
"""Five times those of 10,000 plain members, and about 5 MB of the file if no two are alike."""
_COARSE_CELLS = 24
_BOX_CORNERS = np.array(list(product((0, 1), repeat=3)))
_BOX_SIDES = np.array(
    [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]
)
_BOX_FACES = np.concatenate([_BOX_SIDES[:, :3], _BOX_SIDES[:, [0, 2, 3]]])


class Budgeted(NamedTuple):
    meshes: list[Triangles | None]
    simplified: set[int]
    dropped: set[int]


def joined(meshes: Sequence[Triangles]) -> Triangles | None:
    meshes = [mesh for mesh in meshes if len(mesh.faces)]
    if len(meshes) < 2:
        return meshes[0] if meshes else None
    firsts = np.cumsum([0, *(len(mesh.vertices_m) for mesh in meshes[:-1])])
    return Triangles(
        np.concatenate([mesh.vertices_m for mesh in meshes]),
        np.concatenate([mesh.faces + first for mesh, first in zip(meshes, firsts, strict=True)]),
    )


def within_budget(meshes: Sequence[Triangles | None], results: int) -> Budgeted:
    """The first ``results`` are never dropped. The backdrop goes first, the most detailed of it."""
    kept = {place: mesh for place, mesh in enumerate(meshes) if mesh}
    simplified = {place for place, mesh in kept.items() if len(mesh.faces) > MOST_TRIANGLES_EACH}
    kept |= {place: _coarser(kept[place]) for place in simplified}
    dropped = set()
    excess = sum(len(mesh.faces) for mesh in kept.values()) - MOST_TRIANGLES
    for place in sorted(kept, key=lambda place: (place < results, -len(kept[place].faces))):
        count = len(kept[place].faces)
        if excess > 0 and place >= results:
            dropped.add(place)
            del kept[place]
            excess -= count
        elif excess > 0 and count > len(_BOX_FACES):
            simplified.add(place)
            kept[place] = _box(kept[place])
            excess -= count - len(_BOX_FACES)
    return Budgeted([kept.get(x) for x in range(len(meshes))], simplified - dropped, dropped)


def _own_axes(mesh: Triangles) -> tuple[Any, Any, Any]:
    """Its principal axes as columns, and its lowest corner and size along them."""
    axes = np.linalg.eigh(np.cov(mesh.vertices_m.T))[1]
    local = mesh.vertices_m @ axes
    return axes, local.min(axis=0), np.ptp(local, axis=0)


def _box(mesh: Triangles) -> Triangles:
    axes, low, size = _own_axes(mesh)
    return Triangles((low + _BOX_CORNERS * size) @ axes.T, _BOX_FACES)


def _coarser(mesh: Triangles) -> Triangles:
    """Snapped to a grid that is fitted to it, so that what is thin keeps its thickness."""
    axes, low, size = _own_axes(mesh)
    cell = np.maximum(size, 1e-6) / _COARSE_CELLS
    snapped = np.rint((mesh.vertices_m @ axes - low) / cell)
    nodes, node_of = np.unique(snapped, axis=0, return_inverse=True)
    faces = np.unique(np.sort(node_of.ravel()[mesh.faces], axis=1), axis=0)
    faces = faces[np.diff(faces, axis=1).all(axis=1)]
    is_usable = 0 < len(faces) <= MOST_TRIANGLES_EACH
    return Triangles((low + nodes * cell) @ axes.T, faces) if is_usable else _box(mesh)


class Shapes:
    """Each mesh is a shape, moved to a corner. Corners count from the middle of the first ones."""

    def __init__(self, meshes: Sequence[Triangles | None], centred_on: int) -> None:
        places = [place for place, mesh in enumerate(meshes) if mesh]
        found = [mesh for mesh in meshes if mesh]
        counts = np.array([len(mesh.vertices_m) for mesh in found])
        starts = np.cumsum(counts) - counts
        vertices = np.concatenate([mesh.vertices_m for mesh in found])
        lows = np.minimum.reduceat(vertices, starts)
        self.centre_m = np.median(lows[: np.searchsorted(places, centred_on) or None], axis=0)
        self.corners_m = np.zeros((len(meshes), 3))
        self.corners_m[places] = lows
        local = _millimetres(vertices - np.repeat(lows, counts, axis=0))

        numbers: dict[tuple[bytes, bytes], int] = {}
        self._shapes: list[tuple[Any, Any]] = []
        self._shape_of = np.full(len(meshes), -1)
        for place, mesh, start in zip(places, found, starts.tolist(), strict=True):
            points = local[start : start + len(mesh.vertices_m)]
            number = numbers.setdefault((points.tobytes(), mesh.faces.tobytes()), len(numbers))
            if number == len(self._shapes):
                self._shapes.append((points, mesh.faces))
            self._shape_of[place] = number

    def packed(self) -> dict[str, str]:
        sizes, points, faces = _welded(self._shapes)
        corners = _millimetres(self.corners_m - self.centre_m) * (self._shape_of >= 0)[:, None]
        return {
            "sizes": _as_text(sizes),
            "points": _as_text(points),
            "corners": _as_text(faces.reshape(-1, 1)),
            "placements": _as_text(np.column_stack([self._shape_of, corners])),
        }


def _millimetres(metres: Any) -> Any:
    return np.rint(1000 * metres).astype(np.int64)


def _welded(shapes: Sequence[tuple[Any, Any]]) -> tuple[Any, Any, Any]:
    """Each shape's numbers of points and triangles, then all of those. No shape repeats a point."""
    counts = np.array([(len(points), len(faces)) for points, faces in shapes])
    owner, face_owner = (np.repeat(np.arange(len(shapes)), column) for column in counts.T)
    rows = np.column_stack([owner, np.concatenate([points for points, _ in shapes])])
    order = np.lexsort(rows.T[::-1])
    is_new = np.diff(rows[order], axis=0, prepend=-1).any(axis=1)
    kept = rows[order[is_new]]
    welded = np.empty(len(rows), np.int64)
    welded[order] = np.cumsum(is_new) - 1 - np.searchsorted(kept[:, 0], owner)
    firsts = np.cumsum(counts[:, 0]) - counts[:, 0]
    faces = welded[np.concatenate([faces for _, faces in shapes]) + firsts[face_owner, None]]
    return np.column_stack([np.bincount(kept[:, 0]), counts[:, 1]]), kept[:, 1:], faces


def _as_text(rows: Any) -> str:
    """Each row's difference from the one before, in as few groups of seven bits as it needs."""
    steps = np.diff(rows, axis=0, prepend=0).ravel()
    unsigned = 2 * np.abs(steps) - (steps < 0)
    groups = max(-(-int(unsigned.max()).bit_length() // 7), 1)
    rest = unsigned[:, None] >> (7 * np.arange(groups))
    is_needed = rest > 0
    is_needed[:, 0] = True
    coded = (rest & 127) | (rest > 127) << 7
    return base64.b64encode(coded[is_needed].astype(np.uint8).tobytes()).decode()
