"""A topic's picture: its elements in colour, seen through the ghost of what surrounds them."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

import numpy as np

from ifc_fire_calc.records.bodies import Triangles
from ifc_fire_calc.records.common import Status
from ifc_fire_calc.records.results import Assessment
from ifc_fire_exporters.bcf import camera, raster
from ifc_fire_exporters.grouping import grouped

_COLOURS = {Status.FAIL: (226, 58, 48), Status.UNPROVEN: (250, 170, 30), Status.PASS: (80, 170, 90)}
_GHOST = (112, 124, 142)
_TONES = 64
"""In the palette: so many from white to the ghost's grey, then as many from black to the colour."""
_LIGHT = np.array([-0.35, 0.75, -0.56])
"""As right, up and ahead."""
_NEAR_M = 0.2
_MANY_TOPICS = 20
"""With more, the pictures are smaller."""
_GHOST_TRIANGLES = 900_000
"""Shared among all the topics, to bound the time."""
_FAINTEST_SHARE = 0.01
"""Of the picture's height. Smaller surroundings would only blur it."""
_BOX_SIDES = ((0, 1, 3, 2), (4, 5, 7, 6), (0, 1, 5, 4), (2, 3, 7, 6), (0, 2, 6, 4), (1, 3, 7, 5))
_BOX_FACES = np.array(_BOX_SIDES)[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)


class Snapshots:
    """Holds the model's triangles once, for all its topics."""

    def __init__(self, assessment: Assessment, topics: int) -> None:
        self._size = (800, 600) if topics <= _MANY_TOPICS else (480, 360)
        self._most_ghost_triangles = min(max(_GHOST_TRIANGLES // topics, 4_000), 60_000)
        self._origin_m = np.array(assessment.bodies.origin_m)
        shapes = [x for x in _shapes(assessment) if len(x[1].faces)]
        self._places = grouped(range(len(shapes)), lambda place: shapes[place][0])
        self._counts = np.array([len(mesh.faces) for _, mesh in shapes], dtype=int)
        self._starts = np.cumsum(self._counts) - self._counts
        corners = (mesh.vertices_m[mesh.faces] for _, mesh in shapes)
        self._triangles = camera.seen(np.concatenate([np.zeros((0, 3, 3)), *corners]))
        points = self._triangles.reshape(-1, 3)
        low, high = (x.reduceat(points, 3 * self._starts) for x in (np.minimum, np.maximum))
        self._centres, self._radii = (low + high) / 2, np.linalg.norm(high - low, axis=1) / 2

    def of(self, global_ids: Sequence[str], status: Status, eye_m: Any) -> bytes:
        """Blank without an ``eye_m``."""
        pixels = np.zeros(self._size[::-1], dtype=np.uint8)
        if eye_m is not None:
            eye = camera.seen(eye_m - self._origin_m)
            own = np.unique([at for x in global_ids for at in self._places.get(x, ())]).astype(int)
            self._draw_ghosts(pixels, self._surroundings(own, eye), eye)
            self._draw_solids(pixels, own, eye)
        palette = (
            np.linspace((255,) * 3, _GHOST, _TONES),
            np.linspace(0, _COLOURS[status], _TONES),
        )
        return raster.png(pixels, np.concatenate(palette).round())

    def _surroundings(self, own: Any, eye: Any) -> Any:
        """Those in view that show most for their triangles. Being in front earns nothing."""
        across, up, ahead = (self._centres - eye).T
        reach = camera.SLOPE * (ahead + self._radii) + self._radii
        share = self._radii / np.maximum(ahead, ahead[own].max(initial=_NEAR_M)) / camera.SLOPE
        is_shown = (np.abs(up) < reach) & (np.abs(across) < reach * self._size[0] / self._size[1])
        is_shown &= (share > _FAINTEST_SHARE) & (self._counts <= self._most_ghost_triangles)
        is_shown[own] = False
        shown = np.flatnonzero(is_shown)
        shown = shown[np.argsort(-share[shown] / np.sqrt(self._counts[shown]), kind="stable")]
        return shown[np.cumsum(self._counts[shown]) <= self._most_ghost_triangles]

    def _projected(self, shapes: Any, eye: Any) -> tuple[Any, Any, Any]:
        """Each triangle's corners in the picture, its light, and a number that its face shares."""
        counts, (width, height) = self._counts[shapes], self._size
        triangles = self._triangles[raster.runs(self._starts[shapes], counts)] - eye
        normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
        # Towards the eye, however the mesh is wound.
        normals[(normals * triangles[:, 0]).sum(axis=1) > 0] *= -1
        normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-12)
        faces = (normals * 4.1).round().astype(int) @ (1, 11, 121) + 1331 * np.repeat(
            shapes + 1, counts
        )
        pieces, source = raster.in_front(triangles, _NEAR_M)
        nearness, scale = 1 / pieces[:, :, 2], height / 2 / camera.SLOPE
        x = width / 2 + scale * pieces[:, :, 0] * nearness
        y = height / 2 - scale * pieces[:, :, 1] * nearness
        return np.stack([x, y, nearness], axis=2), (normals @ _LIGHT)[source], faces[source]

    def _draw_ghosts(self, pixels: Any, shapes: Any, eye: Any) -> None:
        """Darker where more lie behind one another, with every edge showing through."""
        corners, _, faces = self._projected(shapes, eye)
        # The low bits count the layers. The high ones change wherever a face starts or ends.
        total = raster.summed(raster.spans_of(corners, *self._size), faces << 12 | 1, *self._size)
        tones = (24 * (1 - 0.93 ** np.arange(1 << 12))).astype(np.uint8)
        pixels[:] = tones[total & 0xFFF] + np.uint8(14) * _edges(total)

    def _draw_solids(self, pixels: Any, shapes: Any, eye: Any) -> None:
        corners, light, faces = self._projected(shapes, eye)
        front = raster.nearest(corners, *self._size)
        is_covered, face_image = front >= 0, np.append(faces, 0)[front]
        brightness = (0.8 + 0.2 * light)[front[is_covered]] * np.where(
            _edges(face_image)[is_covered], 0.72, 1
        )
        pixels[is_covered] = _TONES + (_TONES - 1) * brightness


def _edges(image: Any) -> Any:
    is_edge = np.zeros(image.shape, dtype=bool)
    is_edge[1:] = image[1:] != image[:-1]
    is_edge[:, 1:] |= image[:, 1:] != image[:, :-1]
    return is_edge


def _shapes(assessment: Assessment) -> Iterator[tuple[str, Triangles]]:
    """Each mesh with its GlobalId. An element with none of its own has its parts', or its box."""
    bodies = assessment.bodies
    yield from ((x.global_id, mesh) for x in bodies.by_step_id.values() for mesh in x.meshes)
    yield from (("", mesh) for body in bodies.context for mesh in body.meshes)
    for who in (element.identity for element in assessment.elements):
        body = bodies.by_step_id.get(who.step_id)
        if body and body.meshes:
            continue
        if meshes := bodies.meshes_of(who.step_id):
            yield from ((who.global_id, mesh) for mesh in meshes)
        elif who.box_m:
            corners = np.array(list(product(*zip(*who.box_m, strict=True)))) - bodies.origin_m
            yield who.global_id, Triangles(corners, _BOX_FACES)
