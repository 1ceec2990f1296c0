"""Where a topic is seen from, in its viewpoints and its snapshot alike."""

import math
from collections.abc import Sequence
from itertools import product
from typing import Any

import numpy as np

from ifc_fire_calc.records.common import Point3

FIELD_OF_VIEW_DEG = 60.0
"""From top to bottom. The widest that BCF 2.1 allows."""
# From the south-east and above, off the diagonal so that a grid's columns do not hide each other.
AHEAD = np.array([-3.0, 6.0, -2.0]) / 7.0
RIGHT = np.array([2.0, 1.0, 0.0]) / math.sqrt(5)
UP = np.cross(RIGHT, AHEAD)
_AXES = np.array([RIGHT, UP, AHEAD])
SLOPE = math.tan(math.radians(FIELD_OF_VIEW_DEG / 2))
_LEAST_DISTANCE_M = 3.3
_MARGIN = 1.1


def eye_for(corners_m: Sequence[Point3]) -> Any:
    """As near as shows the whole box round them, in a window that is no taller than wide."""
    points = np.array(corners_m, dtype=float)
    low, high = points.min(axis=0), points.max(axis=0)
    centre = (low + high) / 2
    across, up, ahead = seen(np.array(list(product(*zip(low, high, strict=True)))) - centre).T
    distances_m = _MARGIN * np.hypot(across, up) / SLOPE - ahead
    return centre - max(distances_m.max(), _LEAST_DISTANCE_M) * AHEAD


def seen(vectors: Any) -> Any:
    """As right, up and ahead."""
    return vectors @ _AXES.T
