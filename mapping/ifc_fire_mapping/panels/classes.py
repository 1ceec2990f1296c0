"""Walls and floors that were exported as members or proxies."""

import numpy as np

from ifc_fire_calc.records.layers import Material
from ifc_fire_mapping.ifc.element import Category, Element
from ifc_fire_mapping.ifc.model import Model
from ifc_fire_mapping.panels.build_up import THICKEST_BOARD_MM
from ifc_fire_mapping.panels.orientation import STEEPEST_ROOF_Z
from ifc_fire_mapping.scene import footprint
from ifc_fire_mapping.scene.presence import volume_kind
from ifc_fire_mapping.scene.solids import Solids

_PANEL_PRODUCTS = (Material.SOLID, Material.CLT, Material.FRAMING)
"""A glulam or LVL member of this size is a deep beam."""
_NARROWEST_PANEL_M = 1.5
_THICKEST_PANEL_M = 0.6
_FILLED_SHARE = 0.5
"""Of its outline. A truss or a row of studs in one solid fills less."""


def find_misfiled_panels(model: Model) -> None:
    """Gives them the category of a wall or slab."""
    suspects = [x for x in model.of(Category.MEMBER, Category.PROXY) if _may_be_panel(x)]
    if not suspects:
        return
    solids = Solids([x.mesh for x in suspects if x.mesh])
    for element, frame, halves_m in zip(suspects, solids.frames, solids.halves, strict=True):
        order = np.argsort(halves_m)
        thickness_m, width_m, _ = (2 * halves_m[order]).tolist()
        if element.category is Category.MEMBER:
            if width_m < _NARROWEST_PANEL_M or thickness_m * 1000 <= THICKEST_BOARD_MM:
                continue
            assert element.mesh is not None
            outline = footprint(element.mesh, frame[order[1:]])
            if outline.area < _FILLED_SHARE * outline.convex_hull.area:
                continue
        if thickness_m <= _THICKEST_PANEL_M:
            stands = abs(frame[order[0], 2]) < STEEPEST_ROOF_Z
            element.category = Category.WALL if stands else Category.SLAB


def _may_be_panel(element: Element) -> bool:
    if element.mesh is None or not len(element.mesh.faces):
        return False
    if element.made_of.material not in _PANEL_PRODUCTS:
        return False
    if element.category is Category.PROXY:
        return volume_kind(element) == "envelope"
    return element.ifc_class.startswith("IfcMember")
