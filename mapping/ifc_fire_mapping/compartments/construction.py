"""What stands around rooms, as rays find it."""

from itertools import product

import numpy as np

from ifc_fire_calc.records.layers import MINERAL_MASS
from ifc_fire_mapping.compartments.facets import UP
from ifc_fire_mapping.compartments.outdoors import Outdoors
from ifc_fire_mapping.ifc.element import Category, Flags, Floats
from ifc_fire_mapping.ifc.model import Model
from ifc_fire_mapping.scene import Hits, Scene

INSET_M = 0.3
"""Rays start this far inside a room, as spaces may be drawn to the middle of their walls."""

_ENCLOSING = (
    Category.WALL,
    Category.SLAB,
    Category.ROOF,
    Category.PLATE,
    Category.COVERING,
    Category.PART,
    Category.CURTAIN_WALL,
    Category.DOOR,
    Category.WINDOW,
)
_PANEL_THICKNESS_M = 0.6
_PANEL_WIDTH_M = 1.0
_MASS_WIDTH_M = 3.0
_HORIZON_M = 60.0
_OWN_DEPTH_M = 0.3
"""What begins this near to an opening is its own shutter, pane or uncut wall."""
_STEPS_OUT_M = (0.6, 3.0)
"""Out of the reveal, and out from under a balcony."""


class Construction:
    """Flags are arrays over all elements of the model."""

    def __init__(self, scene: Scene, outdoors: Outdoors | None = None) -> None:
        self.scene, self.outdoors = scene, outdoors or Outdoors(Model([]), scene)
        thickness_m, self.width_m, _ = np.sort(scene.sizes_m, axis=1).T
        is_panel = (thickness_m < _PANEL_THICKNESS_M) & (self.width_m > _PANEL_WIDTH_M)
        self.encloses = scene.are(*_ENCLOSING) | (is_panel & scene.are(Category.PROXY))
        self.obstructs = self.encloses | scene.are(Category.MEMBER)
        self.is_mass = scene.are(Category.PROXY) & (thickness_m >= _PANEL_THICKNESS_M)
        self.is_mass &= self.width_m > _MASS_WIDTH_M
        """Such as a neighbouring building."""
        materials = (element.made_of.material for element in scene.elements)
        self.is_mineral = np.fromiter((material in MINERAL_MASS for material in materials), bool)
        self.is_mineral &= scene.are(Category.WALL, Category.SLAB, Category.ROOF)

    def belong_to(self, *categories: Category) -> Flags:
        """Those of these categories, and their parts."""
        flags = self.scene.are(*categories)
        for element in self.scene.elements:
            if element.parent is not None:
                flags[element.index] |= any(e.category in categories for e in element.wholes())
        return flags

    def cast(
        self, origins: Floats, directions: Floats, reach_m: Floats | float, among: Flags
    ) -> Hits:
        return self.scene.cast(origins, directions, reach_m, among)

    def cast_through(
        self, points: Floats, outward: Floats, beyond_m: Floats | float, among: Flags
    ) -> Hits:
        """From inside a room, through these points on its faces."""
        return self.cast(points - INSET_M * outward, outward, INSET_M + beyond_m, among)

    def is_open_air(self, points: Floats, directions: Floats, sky_counts: Flags) -> Flags:
        """Whether the horizon, or the sky, is in view from just in front of each point."""
        ahead = self.cast(points, directions, _HORIZON_M, self.encloses)
        clear_m = ahead.where(ahead.enter_m > _OWN_DEPTH_M).first()[1]
        is_open: Flags = np.isinf(clear_m)
        sideways, upwards = np.cross(UP, directions), np.broadcast_to(UP, points.shape)
        looks = [(directions + sideways, False), (directions - sideways, False)]
        looks += [(upwards, True), (directions + upwards, True)]
        for step_m, (look, is_skywards) in product(_STEPS_OUT_M, looks):
            left = np.flatnonzero(~is_open & (sky_counts | (not is_skywards)))
            stands = points[left] + directions[left] * np.minimum(step_m, clear_m[left, None] / 2)
            is_open[left] = ~is_hit(self.cast(stands, look[left], _HORIZON_M, self.encloses))
        return is_open


def is_hit(hits: Hits, among: Flags | None = None) -> Flags:
    """For each ray, whether it meets anything, or any of these elements."""
    met = np.zeros(len(hits.origins), dtype=bool)
    met[hits.ray if among is None else hits.ray[among[hits.element]]] = True
    return met
