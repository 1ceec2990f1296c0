"""Which way panels face. Meshes of one size are worked on together, as one array."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ifc_fire_mapping.ifc.element import Category, Element, Flags, Floats, Ints, Mesh
from ifc_fire_mapping.scene.arrays import dot, unit

STEEPEST_ROOF_Z = 0.26
"""The upward part of the normal at 75 degrees. Anything steeper is a wall."""
THICKEST_PANEL_M = 0.8

_UP = np.array([0.0, 0.0, 1.0])
_PARALLEL = 0.99
_NORMALS_TRIED = 24


def panel_frames(meshes: Sequence[Mesh], elements: Sequence[Element], box_axes: Floats) -> Floats:
    """As rows: along an edge, across it, and the normal. That is zero without any surface."""
    alike: dict[tuple[int, int], list[int]] = defaultdict(list)
    for number, mesh in enumerate(meshes):
        alike[len(mesh.vertices), len(mesh.faces)].append(number)
    frames = np.zeros((len(meshes), 3, 3))
    for numbers in alike.values():
        vertices = np.array([meshes[number].vertices for number in numbers])
        faces = np.array([meshes[number].faces for number in numbers])
        frames[numbers] = _frames(
            vertices, faces, [elements[number] for number in numbers], box_axes[numbers]
        )
    return frames


def _frames(vertices: Floats, faces: Ints, elements: Sequence[Element], box_axes: Floats) -> Floats:
    each = np.arange(len(elements))
    a, b, c = (vertices[each[:, None], faces[..., corner]] for corner in range(3))
    crossed = np.cross(b - a, c - a)
    areas, normals = np.linalg.norm(crossed, axis=2), unit(crossed)
    is_stated = np.array([x.layer_direction is not None for x in elements])
    stated = np.array([_UP if x.layer_direction is None else x.layer_direction for x in elements])
    normal = _commonest(normals, areas, stated * is_stated[:, None])

    across_m = np.ptp(vertices @ box_axes.transpose(0, 2, 1), axis=1)
    thin_axis = box_axes[each, across_m.argmin(axis=1)]
    is_wall = np.array([element.category is Category.WALL for element in elements])
    is_flat = (across_m.min(axis=1) < THICKEST_PANEL_M / 2) & (_is_upright(thin_axis) == is_wall)
    # Most of the surface of a frame is the sides of its studs.
    is_frame = is_flat & (np.ptp(dot(vertices, normal[:, None]), axis=1) > THICKEST_PANEL_M)
    normal[is_frame] = thin_axis[is_frame]
    normal[dot(normal, np.where(_is_upright(normal)[:, None], stated, _UP)) < 0] *= -1

    edge = _edges(normal, normals, areas)
    frames = np.stack([edge, np.cross(normal, edge), normal], axis=1)
    frames[~areas.any(axis=1)] = 0.0
    return frames


def _is_upright(normals: Floats) -> Flags:
    return np.abs(normals[:, 2]) < STEEPEST_ROOF_Z


def _commonest(normals: Floats, areas: Floats, stated: Floats) -> Floats:
    """The normal that most of each surface shares."""
    each = np.arange(len(areas))
    tried = normals[each[:, None], np.argsort(-areas, kind="stable")[:, :_NORMALS_TRIED]]
    is_parallel = np.abs(tried @ normals.transpose(0, 2, 1)) > _PARALLEL
    shared = (is_parallel @ areas[..., None])[..., 0]
    # A pier can be thicker than it is long.
    shared[np.abs(dot(tried, stated[:, None])) > _PARALLEL] *= 4
    normal: Floats = tried[each, shared.argmax(axis=1)]
    return normal


def _edges(normal: Floats, normals: Floats, areas: Floats) -> Floats:
    """Level in a panel that slopes or stands, else along the largest face of its rim."""
    on_rim = areas * (np.abs(dot(normals, normal[:, None])) < 1 - _PARALLEL)
    rim = normals[np.arange(len(areas)), on_rim.argmax(axis=1)]
    rim[~on_rim.any(axis=1)] = (0.0, 1.0, 0.0)
    rim[np.abs(normal[:, 2]) < _PARALLEL] = _UP
    return unit(np.cross(rim, normal))
