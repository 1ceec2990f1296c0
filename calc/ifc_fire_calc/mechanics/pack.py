"""A section of boards that are not glued: fire enters their joints, and each bends by itself."""

from functools import lru_cache

import shapely

from ifc_fire_calc.mechanics.residual_section import Depths, Outline, outline_of
from ifc_fire_calc.mechanics.section_properties import (
    SectionProperties,
    polygon_properties,
    rectangle_properties,
)
from ifc_fire_calc.records.common import Shape
from ifc_fire_calc.records.member import Seams, Side, per_side

_HAIRLINE_MM = 1e-6
_SLIVER_MM2 = 1.0


class PackOutline(Outline):
    """Each face of a joint loses ``side_share`` of the depth lost where the joint opens."""

    def __init__(self, shape: Shape, seams: Seams, side_share: float) -> None:
        super().__init__(shape)
        self._seams, self._side_share = seams, side_share
        self._of_pack: dict[tuple[Depths, float], SectionProperties | None] = {}

    def properties(self, depths: Depths, radius_mm: float = 0.0) -> SectionProperties | None:
        key = (depths, radius_mm)
        if key not in self._of_pack:
            self._of_pack[key] = self._new_properties(depths, radius_mm)
        return self._of_pack[key]

    def _new_properties(self, depths: Depths, radius_mm: float) -> SectionProperties | None:
        if not self._seams.part_the_section:
            return outline_of(self.shape).properties(self._at_sides(depths), radius_mm)
        left = self.remainder(depths, radius_mm)
        return None if left.is_empty else _side_by_side(left)

    def remainder(self, depths: Depths, radius_mm: float = 0.0) -> Shape:
        whole = super().remainder(self._at_sides(depths), radius_mm)
        if whole.is_empty or not self._seams.part_the_section:
            return whole
        left, bottom, right, top = self.shape.bounds
        dx, dy = (self._in_joint(depths, side) + _HAIRLINE_MM for side in (Side.LEFT, Side.TOP))
        cuts = [shapely.box(x - dx, bottom, x + dx, top) for x in self._seams.upright_mm]
        cuts += [shapely.box(left, y - dy, right, y + dy) for y in self._seams.level_mm]
        plies = shapely.get_parts(whole.difference(shapely.union_all(cuts)))
        return shapely.MultiPolygon([ply for ply in plies if ply.area > _SLIVER_MM2])

    def _in_joint(self, depths: Depths, parallel_to: Side) -> float:
        return self._side_share * max(depths[(parallel_to + 1) % 4], depths[parallel_to - 1])

    def _at_sides(self, depths: Depths) -> Depths:
        return per_side(
            max(depths[side], self._in_joint(depths, side) if side in self._seams.sides else 0.0)
            for side in Side
        )


pack_outline = lru_cache(maxsize=2048)(PackOutline)


def _side_by_side(shape: Shape) -> SectionProperties:
    """The plies take one curvature and pass no shear between them."""
    plies = [_ply(part) for part in shapely.get_parts(shape)]
    i_y, i_z = sum(ply.i_y for ply in plies), sum(ply.i_z for ply in plies)
    left, bottom, right, top = shape.bounds
    return SectionProperties(
        width=right - left,
        depth=top - bottom,
        area=sum(ply.area for ply in plies),
        i_y=i_y,
        i_z=i_z,
        w_y=i_y * min(ply.w_y / ply.i_y for ply in plies),
        w_z=i_z * min(ply.w_z / ply.i_z for ply in plies),
        i_tor=sum(ply.i_tor for ply in plies),
        shear_area=i_y * min(ply.shear_area / ply.i_y for ply in plies),
        is_rectangle=len(plies) == 1 and plies[0].is_rectangle,
    )


def _ply(shape: Shape) -> SectionProperties:
    left, bottom, right, top = shape.bounds
    if shape.area > 0.9999 * (right - left) * (top - bottom):
        return rectangle_properties(right - left, top - bottom)
    return polygon_properties(shape)
