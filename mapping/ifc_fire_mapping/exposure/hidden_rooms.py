"""Spaces that lie in the void behind a ceiling or lining, and so make it a room."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from ifc_fire_mapping.ifc.element import Category, Flags, Floats
from ifc_fire_mapping.ifc.model import Model
from ifc_fire_mapping.scene import Scene
from ifc_fire_mapping.text.covers import is_named

_BEYOND_M = 0.6
"""A space may be drawn this far into the construction round it. A room in front reaches further."""
_LOWEST_M = 0.3
_UP = np.array([0.0, 0.0, 1.0])


class HiddenRooms:
    def __init__(self, scene: Scene) -> None:
        self._scene = scene

    def filling(self, points: Floats, normals: Floats, depths_m: Floats) -> list[tuple[int, str]]:
        """The points on boards whose void is filled by a room of its own, with that room's name."""
        if not self.has_any:
            return []
        hits = self._rooms.cast(points, normals, depths_m)
        depth_m = depths_m[hits.ray]
        inside_m = np.minimum(hits.leave_m, depth_m) - np.maximum(hits.enter_m, 0)
        # Behind an upright board, a room that goes on is the next one, drawn into its wall.
        may_go_on = normals[hits.ray, 2] > 0.5
        is_own = (hits.enter_m > -_BEYOND_M) & (may_go_on | (hits.leave_m < depth_m + _BEYOND_M))
        hits = hits.where(is_own & (inside_m > np.maximum(0.6 * depth_m, _LOWEST_M)))
        rooms = (self._rooms.elements[index] for index in hits.element.tolist())
        return list(zip(hits.ray.tolist(), (x.long_name or x.name for x in rooms), strict=True))

    @property
    def has_any(self) -> bool:
        return bool(self._rooms.elements)

    def reach(self, points: Floats) -> Flags:
        """Each point lies in a room, or just over one, as in a stair void."""
        found = np.zeros(len(points), dtype=bool)
        hits = self._rooms.cast(points, -_UP, _BEYOND_M)
        found[hits.ray] = True
        below = self._scene.cast(points, -_UP, np.minimum(hits.first()[1], _BEYOND_M))
        found[below.ray] = False
        return found

    @cached_property
    def _rooms(self) -> Scene:
        spaces = [
            x
            for x in self._scene.elements
            if x.category is Category.SPACE and not is_named("void", x.long_name, *x.names())
        ]
        solids = [replace(x, index=n, category=Category.PROXY) for n, x in enumerate(spaces)]
        return Scene(Model(solids), self._scene.protection_min)
