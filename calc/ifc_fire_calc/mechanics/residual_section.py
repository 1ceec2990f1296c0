"""What is left of a section when each of its sides has lost a depth."""

from functools import cached_property, lru_cache

import numpy as np
import shapely
from shapely.geometry.polygon import orient

from ifc_fire_calc.mechanics.section_properties import (
    SectionProperties,
    polygon_properties,
    rectangle_properties,
)
from ifc_fire_calc.records.common import Shape
from ifc_fire_calc.records.member import per_side

Depths = tuple[float, float, float, float]
"""In mm, indexed by ``Side``."""

NO_LOSS: Depths = (0.0, 0.0, 0.0, 0.0)

_SIDE_NORMALS = np.array([(0.0, -1.0), (1.0, 0.0), (0.0, 1.0), (-1.0, 0.0)])
_ON_HULL_MM = 0.5
_SLIVER_MM2 = 1.0
_ROUND_WITHIN = 0.04
"""A circle drawn with 16 or more sides comes this close to its area."""
_NOTHING = shapely.Polygon()
_MOST_KNOWN = 256


class Outline:
    """A section's outline, prepared for being eroded many times."""

    def __init__(self, shape: Shape) -> None:
        self.shape = shape
        self._bounds = left, bottom, right, top = shape.bounds
        self.width_mm: float = right - left
        self.depth_mm: float = top - bottom
        self.narrow_mm: float = min(self.width_mm, self.depth_mm)
        self.wide_mm: float = max(self.width_mm, self.depth_mm)
        self.is_rectangle: bool = shape.area > 0.9999 * self.width_mm * self.depth_mm
        self._faces: list[tuple[list[int], Shape]] = []
        self._properties: dict[tuple[Depths, float], SectionProperties | None] = {}

    @cached_property
    def is_round(self) -> bool:
        circle = self.shape.envelope.centroid.buffer(self.wide_mm / 2)
        return bool(circle.symmetric_difference(self.shape).area < _ROUND_WITHIN * circle.area)

    def properties(self, depths: Depths, radius_mm: float = 0.0) -> SectionProperties | None:
        """None if nothing is left."""
        if self.is_rectangle and not radius_mm:
            b = self.width_mm - depths[1] - depths[3]
            h = self.depth_mm - depths[0] - depths[2]
            return rectangle_properties(b, h) if b > 0 and h > 0 else None
        key = (depths, radius_mm)
        if key not in self._properties:
            left = self.remainder(depths, radius_mm)
            self._properties[key] = None if left.is_empty else polygon_properties(left)
        return self._properties[key]

    def remainder(self, depths: Depths, radius_mm: float = 0.0) -> Shape:
        """Corners between two charring sides are rounded by ``radius_mm``."""
        return self._remainder(depths, radius_mm)

    @lru_cache(maxsize=1024)  # noqa: B019
    def _remainder(self, depths: Depths, radius_mm: float) -> Shape:
        left = self._eroded(depths)
        if self.is_rectangle:
            return _rounded(left, depths, radius_mm) if radius_mm and not left.is_empty else left
        if radius_mm > 0 and not left.is_empty:
            deeper = per_side(d + radius_mm if d > 0 else 0.0 for d in depths)
            left = left.intersection(self._eroded(deeper).buffer(radius_mm))
        return self._still_connected(left)

    def _eroded(self, depths: Depths) -> Shape:
        if self.is_rectangle:
            left, bottom, right, top = self._bounds
            left, bottom = left + depths[3], bottom + depths[0]
            right, top = right - depths[1], top - depths[2]
            return (
                shapely.box(left, bottom, right, top) if left < right and bottom < top else _NOTHING
            )
        self._faces = self._faces or outer_faces(self.shape)
        shape = self.shape
        for sides, edges in self._faces:
            if depth := max(depths[side] for side in sides):
                shape = shape.difference(edges.buffer(depth))
        return shape

    def _still_connected(self, left: Shape) -> Shape:
        """Flanges whose web has burnt away no longer act together: only the largest counts.

        Each part of a section that is in several, as at a hole, keeps its own largest.
        """
        pieces = [piece for piece in shapely.get_parts(left) if piece.area > _SLIVER_MM2]
        kept = [
            max(own, key=lambda piece: piece.area)
            for part in shapely.get_parts(self.shape)
            if (own := [piece for piece in pieces if part.intersects(piece.point_on_surface())])
        ]
        if not kept:
            return _NOTHING
        return kept[0] if len(kept) == 1 else shapely.MultiPolygon(kept)


def _rounded(rectangle: Shape, depths: Depths, radius_mm: float) -> Shape:
    """Each corner by itself, since the arcs may meet in a narrow section."""
    left, bottom, right, top = rectangle.bounds
    for x, inwards, beside_mm in ((left, 1, depths[3]), (right, -1, depths[1])):
        for y, upwards, beyond_mm in ((bottom, 1, depths[0]), (top, -1, depths[2])):
            if beside_mm and beyond_mm:
                centre = shapely.Point(x + inwards * radius_mm, y + upwards * radius_mm)
                square = shapely.box(x - inwards, y - upwards, centre.x, centre.y)
                rectangle = rectangle.difference(square.difference(centre.buffer(radius_mm)))
    return rectangle if rectangle.area > _SLIVER_MM2 else _NOTHING


_by_shape = lru_cache(maxsize=2048)(Outline)
_by_identity: dict[int, tuple[Shape, Outline]] = {}
"""Each holds on to its shape, so that no other can get that id."""


def outline_of(shape: Shape) -> Outline:
    """A shape is slow to hash, and the same one is asked for with each case."""
    if (known := _by_identity.get(id(shape))) is None:
        if len(_by_identity) >= _MOST_KNOWN:
            _by_identity.clear()
        known = _by_identity[id(shape)] = shape, _by_shape(shape)
    return known[1]


def outer_faces(shape: Shape) -> list[tuple[list[int], Shape]]:
    """The outer edges, grouped by the sides from which the fire can get to them.

    An edge on the convex hull belongs to the side that it faces. One in a recess, such as the top
    of a lower flange, is also reached from the two sides next to that. Closed voids stay cool.
    """
    rings = [shapely.get_coordinates(orient(part).exterior) for part in shapely.get_parts(shape)]
    edges = np.vstack([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings])
    run = edges[:, 1] - edges[:, 0]
    facing = np.column_stack([run[:, 1], -run[:, 0]]) @ _SIDE_NORMALS.T
    sides = facing >= 0.99 * facing.max(axis=1, keepdims=True)
    middles = shapely.points(edges.mean(axis=1))
    recessed = shapely.distance(middles, shape.convex_hull.exterior) > _ON_HULL_MM
    sides |= recessed[:, None] & (np.roll(sides, 1, axis=1) | np.roll(sides, -1, axis=1))
    return [
        (
            np.flatnonzero(group).tolist(),
            shapely.line_merge(shapely.multilinestrings(edges[(sides == group).all(axis=1)])),
        )
        for group in np.unique(sides, axis=0)
    ]
