"""The box round a shape that is too detailed to use, which still shows what it may touch."""

from itertools import product

import numpy as np

from ifc_fire_mapping.ifc.element import Mesh

_SIDES = ((0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3))


def box_round(mesh: Mesh) -> Mesh:
    """Along the axes of its vertices' spread, so that it turns with the model."""
    middle = mesh.vertices.mean(axis=0)
    offsets = mesh.vertices - middle
    axes = np.linalg.eigh(offsets.T @ offsets)[1].T
    axes[2] = np.cross(axes[0], axes[1])
    along = offsets @ axes.T
    corners = np.array(list(product(*zip(along.min(axis=0), along.max(axis=0), strict=True))))
    faces = [each for a, b, c, d in _SIDES for each in ((a, b, c), (a, c, d))]
    return Mesh(corners @ axes + middle, np.array(faces, dtype=np.int64))
