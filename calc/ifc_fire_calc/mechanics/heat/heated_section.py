"""One section in one fire, solved as far as it is asked for and shared by all who ask."""

from functools import cached_property, lru_cache
from math import inf
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from ifc_fire_calc.mechanics.heat.capacity import (
    CHAR_C,
    NOTHING_LEFT,
    SOUND_C,
    Capacities,
    capacities,
)
from ifc_fire_calc.mechanics.heat.conduction import Conduction, Exposure
from ifc_fire_calc.mechanics.heat.heating import Heating
from ifc_fire_calc.mechanics.heat.material import Array
from ifc_fire_calc.mechanics.heat.mesh import Mask, Mesh, mesh_of
from ifc_fire_calc.mechanics.residual_section import outer_faces
from ifc_fire_calc.records.common import Shape
from ifc_fire_calc.standards.basis import Basis
from ifc_fire_calc.standards.en1991_1_2_2002.fire_curves import ParametricFire

Exposures = tuple[Exposure, Exposure, Exposure, Exposure]
"""Indexed by ``Side``."""

_ISOTHERMS_C = (CHAR_C, SOUND_C, 100.0, 60.0)


class Picture(NamedTuple):
    isotherms: tuple[tuple[float, Shape], ...]
    """(degC, the region that has stayed below it), from the char line inwards."""
    char_mm: float
    """Away from corners, on the face where it is deepest."""
    coolest_c: float


class HeatedSection(Heating):
    def __init__(
        self,
        shape: Shape,
        exposures: Exposures,
        fire: ParametricFire | None,
        density_kg_m3: float,
        basis: Basis,
    ) -> None:
        super().__init__(exposures, fire, density_kg_m3, basis)
        sides, self._faces = zip(*outer_faces(shape), strict=True)
        self.mesh = _shared_mesh(shape, self._faces, self._refinement)
        bottom, right, top, left = exposures
        self._mirrored = (
            left == right and self.mesh.is_symmetric(0),
            bottom == top and self.mesh.is_symmetric(1),
        )
        by_face = [[exposures[side] for side in group] for group in sides]
        self._conduction = Conduction(self.mesh, self._wood, self._gas, by_face, self._mirrored)
        self._peaks: list[NDArray[np.float16]] = [self._conduction.peak_c.astype(np.float16)]
        self._cold = np.array(self._capacities(self._peaks[0]))
        self._shares = [np.ones_like(self._cold)]
        self._left: dict[float, Capacities] = {}
        self._picture: tuple[float, Picture] | None = None

    def shares_left(self, minutes: float) -> Capacities:
        """Of the cold section's capacities. None of them ever rises."""
        if minutes not in self._left:
            self._left[minutes] = self._shares_left(minutes)
        return self._left[minutes]

    def _shares_left(self, minutes: float) -> Capacities:
        if self._end_min < inf and self.mesh.is_convex:
            # With no outstand to lose, it is weakest at the end, which is often all that is asked.
            early = self._shares_at(minutes) if minutes < inf else 0.0
            return Capacities(*np.maximum(early, self._at_the_end).tolist())
        return Capacities(*self._shares_at(minutes).tolist())

    @cached_property
    def _at_the_end(self) -> Array:
        last, _, _ = self._frames(inf)
        return np.asarray(np.minimum(self._capacities(self._peaks[last]) / self._cold, 1.0))

    def _shares_at(self, minutes: float) -> Array:
        before, after, share = self._frames(minutes)
        shares = self._shares
        for peak_c in self._peaks[len(shares) : after + 1]:
            left = self._capacities(peak_c) if shares[-1].any() else NOTHING_LEFT
            shares.append(np.minimum(shares[-1], np.array(left) / self._cold))
        # Capacity flattens out as it falls, so a straight line between frames would be too high.
        return np.asarray(shares[before] ** (1 - share) * shares[after] ** share)

    def peak_c(self, minutes: float) -> Array:
        """The highest temperature that each cell of the mesh has had."""
        before, after, share = self._frames(minutes)
        first, second = self._peaks[before].astype(float), self._peaks[after].astype(float)
        return self._conduction.unfolded(first + share * (second - first))

    def picture(self, minutes: float) -> Picture:
        if self._picture is None or self._picture[0] != minutes:
            self._picture = minutes, self._drawn(self.peak_c(minutes))
        return self._picture[1]

    def _drawn(self, peak_c: Array) -> Picture:
        regions = tuple((level, region_below(self.mesh, peak_c, level)) for level in _ISOTHERMS_C)
        solid, core = self.mesh.area > 0, regions[0][1]
        if core.is_empty:
            core = shapely.Point(self.mesh.centre[solid][peak_c[solid].argmin()])
        char_mm = float(shapely.distance(self._faces, core).max())
        return Picture(regions, char_mm, float(peak_c[solid].min()))

    def _is_all_char(self) -> bool:
        peak_c = self._peaks[-1]
        return bool(peak_c[self.mesh.area[: len(peak_c), : peak_c.shape[1]] > 0].min() >= CHAR_C)

    def _step_to(self, minutes: float) -> None:
        self._conduction.step_to(minutes)

    def _celsius(self) -> Array:
        return self._conduction.celsius

    def _keep_frame(self) -> None:
        self._peaks.append(self._conduction.peak_c.astype(np.float16))

    def _capacities(self, peak_c: NDArray[np.float16]) -> Capacities:
        whole = self._conduction.unfolded(peak_c.astype(float))
        return capacities(self.mesh, whole, self._left_at_100_c, self._mirrored)


_shared_mesh = lru_cache(maxsize=32)(mesh_of)
heated_section = lru_cache(maxsize=512)(HeatedSection)
"""The shared solution. Each holds about a megabyte."""


_HOT_C = 1e6
_TOLERANCE_MM = 0.05


def region_below(mesh: Mesh, celsius: Array, level_c: float) -> Shape:
    """By marching squares between the middles of the cells."""
    # Just off the level, so that no contour runs through a node.
    excess = _surrounded(celsius, mesh.area > 0) - (level_c - 1e-4)
    x, y = (
        np.concatenate([lines[0] - (2, 1), middles, lines[-1] + (1, 2)])
        for lines, middles in zip(mesh.lines, mesh.middles, strict=True)
    )
    nodes = np.stack([*np.meshgrid(x, y, indexing="ij"), excess], axis=-1)
    a, b, c, d = nodes[:-1, :-1], nodes[1:, :-1], nodes[1:, 1:], nodes[:-1, 1:]
    # Neighbours take a shared side in the same direction, and so find the very same point on it.
    starts, ends = np.stack([a, b, d, a], axis=2), np.stack([b, c, c, d], axis=2)
    crossed = (starts[..., 2] < 0) != (ends[..., 2] < 0)
    if not crossed.any():
        return shapely.Polygon()
    start, end = starts[crossed], ends[crossed]
    points = start[:, :2] + (end - start)[:, :2] * start[:, 2:] / (start - end)[:, 2:]
    region = shapely.build_area(shapely.multilinestrings(points.reshape(-1, 2, 2)))
    parts = shapely.get_parts(region.simplify(_TOLERANCE_MM).intersection(mesh.shape))
    return shapely.union_all([shapely.Polygon(), *parts[shapely.area(parts) > 0]])


def _surrounded(celsius: Array, solid: Mask) -> Array:
    """With the surface's values carried one cell outwards, and a hot rim that closes contours."""
    field = np.pad(np.where(solid, celsius, -np.inf), 2, constant_values=-np.inf)
    for axis in (0, 1):
        beside = np.maximum(np.roll(field, 1, axis), np.roll(field, -1, axis))
        field = np.where(np.isfinite(field), field, beside)
    return np.where(np.isfinite(field), field, _HOT_C)
