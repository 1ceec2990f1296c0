"""The ground, and the shutters, railings and furniture round openings, as rays find them."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from ifc_fire_mapping.compartments.facets import UP
from ifc_fire_mapping.compartments.properties import meanings
from ifc_fire_mapping.ifc.element import Category, Element, Flags, Floats
from ifc_fire_mapping.ifc.model import Model
from ifc_fire_mapping.scene import Hits, Interval, Scene
from ifc_fire_mapping.scene.presence import is_removed

_NARROWEST_GROUND_M = 8.0
"""Trees and benches have the classes of terrain too."""
_DEEPEST_M = 50.0
_CURTAIN_ABOVE_M, _CURTAIN_OFF_M = 1.0, 0.5
"""How far from an opening the box of its fire curtain may lie."""
_MAY_BE_CURTAINS = (Category.PROXY, Category.DOOR, Category.COVERING)


class Outdoors:
    def __init__(self, model: Model, scene: Scene) -> None:
        def scene_of(elements: Iterable[Element]) -> Scene | None:
            own = [replace(x, index=n, category=Category.OTHER) for n, x in enumerate(elements)]
            return Scene(Model(own), scene.protection_min) if own else None

        named = (x for x in model.of(Category.PROXY, Category.SLAB) if is_named_as("terrain", x))
        self._ground = scene_of(filter(_is_wide, (*model.loose.ground, *named)))
        things = [x for x in model.things() if not is_removed(x)]
        self._things, self._shutters = scene_of(things), scene_of(filter(_is_shutter, things))
        drawn = (x for x in model.elements if x.category in _MAY_BE_CURTAINS and x.mesh is not None)
        self._curtains = scene_of(x for x in (*things, *drawn) if is_named_as("curtain", x))
        self.racks = [x for x in (*things, *model.of(Category.PROXY)) if is_named_as("racking", x)]

    def is_under_a_curtain(self, panes: Floats, outward: Floats, head_m: Floats) -> Flags:
        """``head_m`` is the level of each opening's top."""
        found = np.zeros(len(panes), dtype=bool)
        reach_m = head_m + _CURTAIN_ABOVE_M - panes[:, 2]
        for off_m in np.linspace(-_CURTAIN_OFF_M, _CURTAIN_OFF_M, 13) if self._curtains else ():
            found |= _meets(self._curtains, panes + off_m * outward, UP, reach_m)
        return found

    def is_buried(self, points: Floats) -> Flags:
        """The terrain may be a solid or only a surface."""
        return _meets(self._ground, points, UP, _DEEPEST_M)

    def is_shuttered(self, points: Floats, outward: Floats, reach_m: Floats) -> Flags:
        return _meets(self._shutters, points, outward, reach_m)

    def meets_a_thing(self, points: Floats, ways: Floats, reach_m: Floats | float) -> Flags:
        """A railing, a screen, furniture, a service: whatever is no element of the building."""
        return _meets(self._things, points, ways, reach_m)

    def with_ground(self, hits: Hits, reach_m: float) -> Hits:
        """Also where these rays run into the ground, which has no element."""
        if self._ground is None:
            return hits
        ground = self._ground.cast(hits.origins, hits.directions, reach_m)
        ground = ground.where(ground.enter_m > 0)
        both = hits, replace(ground, element=np.full(len(ground.ray), -1))
        columns = (
            np.concatenate([getattr(x, n) for x in both]) for n in ("ray", *Interval._fields)
        )
        merged = Hits(hits.origins, hits.directions, *columns)
        return merged.where(np.lexsort((merged.enter_m, merged.ray)))


def _meets(scene: Scene | None, points: Floats, ways: Floats, reach_m: Floats | float) -> Flags:
    met = np.zeros(len(points), dtype=bool)
    if scene is not None and len(points):
        met[scene.cast(points, ways, reach_m).ray] = True
    return met


def is_named_as(kind: str, element: Element) -> bool:
    return any(kind in meanings("outdoors", name) for name in element.names())


def is_named_as_shutter(element: Element) -> bool:
    return is_named_as("shutter", element) or is_named_as("curtain", element)


def _is_shutter(thing: Element) -> bool:
    return thing.entity.is_a("IfcShadingDevice") or is_named_as_shutter(thing)


def _is_wide(element: Element) -> bool:
    vertices = np.zeros((1, 3)) if element.mesh is None else element.mesh.vertices
    return bool(np.ptp(vertices[:, :2], axis=0).max() > _NARROWEST_GROUND_M)
