"""Walls, columns and beams whose place is not known, so that the take-down cannot see them."""

from math import inf

from ifc_fire_calc.records.messages import Message, message
from ifc_fire_mapping.ifc.element import Category, Element
from ifc_fire_mapping.ifc.model import Model, some
from ifc_fire_mapping.scene.covers import name_of

_BEARING = (Category.WALL, Category.MEMBER)


def missed_loads(model: Model) -> dict[str, Message]:
    """By storey, what is said of those in it or above. Without a storey, one may be anywhere."""
    unplaced = [x for x in model.of(*_BEARING, Category.PART) if _is_unplaced(x, model)]
    if not unplaced:
        return {}
    levels_m = sorted((storey.elevation_m, storey.name) for storey in model.storeys)
    highest_m = {name: level_m for level_m, name in levels_m}
    lowest_m = {name: level_m for level_m, name in reversed(levels_m)}
    said = {}
    for storey in {"", *(x.storey for x in model.elements)}:
        above = (x for x in unplaced if highest_m.get(x.storey, inf) >= lowest_m.get(storey, -inf))
        if names := sorted(set(map(name_of, above))):
            said[storey] = message("system.unplaced", names=some(names))
    return said


def _is_unplaced(element: Element, model: Model) -> bool:
    if element.mesh is not None or element in model.extents:
        return False
    is_drawn = element.geometry_fault or getattr(element.entity, "Representation", None)
    bears = any(x.category in _BEARING for x in (element, *element.wholes()))
    is_shown_otherwise = any(x.mesh for x in (*element.parts, *element.wholes()))
    return bool(is_drawn) and bears and not is_shown_otherwise
