"""Area, stiffness and section moduli of a rectangle or any polygon, in mm."""

from functools import lru_cache
from math import hypot
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.polygon import orient

from ifc_fire_calc.records.common import Shape
from ifc_fire_calc.standards.en1995_1_1_2004.stability import torsion_constant


class SectionProperties(NamedTuple):
    """Axis y lies along the width, so ``w_y`` resists the main moment."""

    width: float
    depth: float
    area: float
    i_y: float
    i_z: float
    w_y: float
    w_z: float
    i_tor: float
    shear_area: float
    """The shear force over the greatest shear stress."""
    is_rectangle: bool


@lru_cache(maxsize=4096)
def rectangle_properties(b: float, h: float) -> SectionProperties:
    area = b * h
    return SectionProperties(
        b,
        h,
        area,
        area * h * h / 12,
        area * b * b / 12,
        area * h / 6,
        area * b / 6,
        torsion_constant(b, h),
        area / 1.5,
        True,
    )


def polygon_properties(shape: Shape) -> SectionProperties:
    """A skew section is taken as free to bend sideways, and to buckle about its weakest axis."""
    centre = shape.centroid
    start, end = _edges(shape) - (centre.x, centre.y)
    (x0, y0), (x1, y1) = start.T, end.T
    cross = x0 * y1 - x1 * y0
    i_y = float(cross @ (y0 * y0 + y0 * y1 + y1 * y1)) / 12
    i_z = float(cross @ (x0 * x0 + x0 * x1 + x1 * x1)) / 12
    i_yz = float(cross @ (x0 * y1 + 2 * x0 * y0 + 2 * x1 * y1 + x1 * y0)) / 24
    determinant = i_y * i_z - i_yz**2
    weakest = (i_y + i_z) / 2 - hypot((i_y - i_z) / 2, i_yz)
    left, bottom, right, top = shape.bounds
    area = float(shape.area)
    outer_length = float(np.hypot(x1 - x0, y1 - y0).sum())
    return SectionProperties(
        width=right - left,
        depth=top - bottom,
        area=area,
        i_y=weakest if i_y < i_z else determinant / i_z,
        i_z=determinant / i_y if i_y < i_z else weakest,
        w_y=determinant / float(np.abs(i_z * y0 - i_yz * x0).max()),
        w_z=determinant / float(np.abs(i_y * x0 - i_yz * y0).max()),
        # The thin-strip value for the mean wall thickness, which is below that of compact shapes.
        i_tor=4 * area**3 / (3 * outer_length**2),
        shear_area=_shear_area(start, end, i_y, area),
        is_rectangle=False,
    )


def torsion_as_shear_kn(torsion_knm: float, shape: Shape) -> float:
    """The shear force that stresses a section at least as much as this torsion does.

    The stress is at most T b / I_tor. The strength is no less than in shear: k_shape of
    EN 1995-1-1 6.1.8 is above 1, as eurocodepy gives it.
    """
    left, bottom, right, top = shape.bounds
    b, h = right - left, top - bottom
    section = rectangle_properties(b, h) if shape.area > 0.99 * b * h else polygon_properties(shape)
    return float(1000 * abs(torsion_knm) * min(b, h) / section.i_tor * section.shear_area)


def _edges(shape: Shape) -> np.ndarray:
    """Starts and ends of all edges, outlines counter-clockwise and holes clockwise."""
    rings = [
        shapely.get_coordinates(ring)
        for part in shapely.get_parts(shape)
        for ring in shapely.get_rings(orient(part))
    ]
    return np.stack([np.vstack([r[:-1] for r in rings]), np.vstack([r[1:] for r in rings])])


def _shear_area(start: np.ndarray, end: np.ndarray, i_y: float, area: float) -> float:
    """The least I b / S over horizontal cuts, which finds a thin web wherever it is."""
    levels = np.linspace(start[:, 1].min(), start[:, 1].max(), 65)
    cuts = (levels[:-1, None] + levels[1:, None]) / 2
    (x0, y0), (x1, y1) = start.T, end.T
    crossing = (y0 < cuts) != (y1 < cuts)
    rise = np.where(y1 == y0, 1.0, y1 - y0)
    widths = (crossing * np.sign(rise) * (x0 + (cuts - y0) * (x1 - x0) / rise)).sum(axis=1)
    first_moments = -np.cumsum(widths * cuts[:, 0]) * (levels[1] - levels[0])
    stressed = (widths > 1e-6) & (first_moments > 0.05 * first_moments.max())
    return float(np.min(i_y * widths[stressed] / first_moments[stressed], initial=area / 1.5))
