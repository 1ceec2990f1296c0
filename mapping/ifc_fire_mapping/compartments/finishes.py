"""Timber that a room is said to have, and that is not drawn as a solid."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from ifc_fire_calc.records.fuel import TimberFuel, bare_area_m2
from ifc_fire_calc.records.layers import WOOD
from ifc_fire_mapping.compartments.fuel import UNDRAWN_MM, Woodwork, triangle_areas_m2
from ifc_fire_mapping.compartments.rooms import WALL_REACH_M, Rooms
from ifc_fire_mapping.ifc.element import Element
from ifc_fire_mapping.ifc.properties import stated_values
from ifc_fire_mapping.text import Vocabulary

_FLAT_M = 0.0005
_DRAWN_SHARE = 0.5
"""With this much of its finishes' area in bare timber, a model is taken to draw them."""


def bare_surfaces(rooms: Rooms, wood: Woodwork) -> Iterator[tuple[int, Element, TimberFuel]]:
    """Wooden sheets without thickness, each with its room's number."""
    scene = wood.scene
    for index in np.flatnonzero(wood.is_counted & (scene.sizes_m.min(axis=1) < _FLAT_M)).tolist():
        solids, row = scene.solids, scene.solid_of_element[index]
        numbers = solids.starts[row] + np.arange(solids.counts[row])
        corners, normals = solids.triangles(numbers), solids.normals[numbers]
        one, other = (
            rooms.first_along(corners.mean(axis=1), sign * normals, WALL_REACH_M)
            for sign in (1, -1)
        )
        found = np.where(one >= 0, one, other).tolist()
        for room, area_m2 in zip(found, triangle_areas_m2(corners).tolist(), strict=True):
            if room >= 0:
                yield room, scene.elements[index], TimberFuel(area_m2, UNDRAWN_MM)


def stated_finishes(
    rooms: Rooms, numbers: Sequence[int], drawn: Sequence[TimberFuel], vocabulary: Vocabulary
) -> list[tuple[Element, TimberFuel]]:
    """By the schedule of these rooms' finishes, less the timber that is drawn in them."""
    areas_m2: dict[Element, float] = {}
    for room in numbers:
        space, walls_m2 = (
            rooms.spaces[room],
            shapely.length(rooms.plan[room]) * rooms.height_m[room],
        )
        for kind, area_m2 in (
            ("wall_finish_property", walls_m2),
            ("floor_finish_property", rooms.floor_area_m2[room]),
            ("ceiling_finish_property", rooms.floor_area_m2[room]),
        ):
            named = (vocabulary.suggested_by(str(x)).material for x in stated_values(space, kind))
            if not WOOD.isdisjoint(named):
                areas_m2[space] = areas_m2.get(space, 0.0) + float(area_m2)
    share = bare_area_m2(drawn) / sum(areas_m2.values()) if areas_m2 else 1.0
    if share >= _DRAWN_SHARE:
        return []
    return [(x, TimberFuel((1 - share) * m2, UNDRAWN_MM)) for x, m2 in areas_m2.items()]
