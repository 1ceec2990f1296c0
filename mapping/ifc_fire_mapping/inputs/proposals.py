"""What an element of unknown material is likely to be made of. It is proposed, never assumed."""

from collections.abc import Collection, Iterable, Sequence
from math import inf
from typing import NamedTuple

import numpy as np

from ifc_fire_calc.records.layers import MINERAL_MASS, WOOD, Material
from ifc_fire_mapping.ifc.element import BUILT, PANELS, Category, Element
from ifc_fire_mapping.text import WordList, load_words

_STUDS = WordList({"stud": load_words("roles")["stud"]})
_PARALLEL = 0.999
_LARGE_SHARE = 0.3
_UPRIGHT = 0.5
_ON_THE_GROUND_M = 1.2
_BELOW_JOISTS_M = 0.3
"""A slab that starts higher above the model's foot may be a suspended floor."""
_TOUCH_M = 0.05
_FEWEST_RAFTERS = 3
_NO_BOXES = np.empty((0, 2, 3))
_TIMBER_BUILT = WOOD | {Material.FRAMING}
# The sizes only choose between proposals. They are common practice, and enter no calculation.
_THINNEST_TIMBER_MM = 16.0
_THICKEST_STEEL_MM = 22.0
_THICKEST_BOARD_MM = 40.0
_WIDEST_SAWN_MM = 200.0
_DEEPEST_SAWN_MM = 300.0
_THICKEST_TIMBER_MM = 450.0
_MOST_HOLLOW = 0.45
"""A rolled section fills less of its outline than this."""


class Slab(NamedTuple):
    thickness_mm: float
    is_upright: bool


def slab_of(element: Element) -> Slab | None:
    """Its thickness is between the outermost large faces that are parallel to its largest."""
    if (faces := _faces(element)) is None:
        return None
    corners, normals, areas = faces
    normal = normals[areas.argmax()]
    is_parallel = np.abs(normals @ normal) > _PARALLEL
    offsets_mm = (corners[is_parallel, 0] - corners[areas.argmax(), 0]) @ normal * 1000
    planes_mm, plane_of = np.unique(offsets_mm.round(), return_inverse=True)
    plane_areas = np.bincount(plane_of, areas[is_parallel])
    large_mm = planes_mm[plane_areas >= _LARGE_SHARE * plane_areas.max()]
    thickness_mm = np.ptp(large_mm) or np.ptp(planes_mm)
    return Slab(float(thickness_mm), bool(abs(normal[2]) < _UPRIGHT))


class Surroundings(NamedTuple):
    """What the known elements of a model say about the others. Boxes are arrays of n x 2 x 3."""

    ground_m: float = -inf
    mineral_walls: np.ndarray = _NO_BOXES
    timber_walls: np.ndarray = _NO_BOXES
    timber_members: np.ndarray = _NO_BOXES
    has_mineral_floors: bool = False
    """Above the ground, and none of timber."""


def surroundings_of(elements: Sequence[Element]) -> Surroundings:
    solids = [x for x in elements if x.mesh and len(x.mesh.faces)]

    def boxes(category: Category, materials: Collection[Material]) -> np.ndarray:
        found = (x for x in solids if x.category is category and x.made_of.material in materials)
        return _boxes_m(found)

    ground_m = min(_boxes_m(x for x in solids if x.category in BUILT)[:, 0, 2], default=-inf)
    mineral, timber = (
        (boxes(Category.SLAB, materials)[:, 0, 2] > ground_m + _ON_THE_GROUND_M).any()
        for materials in (MINERAL_MASS, _TIMBER_BUILT)
    )
    return Surroundings(
        ground_m=ground_m,
        mineral_walls=boxes(Category.WALL, MINERAL_MASS),
        timber_walls=boxes(Category.WALL, _TIMBER_BUILT),
        timber_members=boxes(Category.MEMBER, WOOD),
        has_mineral_floors=bool(mineral and not timber),
    )


def likely_material(element: Element, around: Surroundings) -> str:
    """Empty if nothing speaks for any."""
    if element.predefined_type == "BASESLAB" or element.ifc_class in ("IfcFooting", "IfcPile"):
        return str(Material.CONCRETE)
    if element.category in PANELS and _has_studs(element):
        return str(Material.FRAMING)
    if element.category in PANELS:
        return _of_panel(element, around)
    return _of_member(element) if element.category in (Category.MEMBER, Category.PROXY) else ""


def _has_studs(element: Element) -> bool:
    is_named = any(map(_STUDS.find, (*element.names(), *element.material_names)))
    return is_named or any(layer.material is Material.FRAMING for layer in element.layers)


def _of_panel(element: Element, around: Surroundings) -> str:
    slab = slab_of(element)
    if slab is None or element.mesh is None:
        return ""
    if slab.thickness_mm <= _THICKEST_BOARD_MM:
        return str(Material.OTHER if element.is_roof else Material.WOOD_PANEL)
    (box_m,) = _boxes_m([element])
    if element.is_roof:
        # Over modelled rafters, a roof solid is their covering.
        has_rafters = _count_in(box_m, around.timber_members) >= _FEWEST_RAFTERS
        return str(Material.OTHER if has_rafters else Material.FRAMING)
    if slab.thickness_mm > _THICKEST_TIMBER_MM or _is_among_minerals(slab, box_m, around):
        return str(Material.MASONRY if slab.is_upright else Material.CONCRETE)
    is_on_the_ground = box_m[1, 2] <= around.ground_m + _ON_THE_GROUND_M
    is_lowest = box_m[0, 2] <= around.ground_m + _BELOW_JOISTS_M or slab.is_upright
    return str(Material.CONCRETE if is_on_the_ground and is_lowest else Material.FRAMING)


def _is_among_minerals(slab: Slab, box_m: np.ndarray, around: Surroundings) -> bool:
    """A masonry house may have timber floors, and a timber house a concrete basement."""
    if not slab.is_upright:
        return around.has_mineral_floors
    level_m = np.array([[-inf, -inf, box_m[:, 2].mean()], [inf, inf, box_m[:, 2].mean()]])
    timber = _count_in(level_m, around.timber_walls)
    return _count_in(level_m, around.mineral_walls) > 0 and not timber


def _count_in(box_m: np.ndarray, boxes_m: np.ndarray) -> int:
    reaches = (boxes_m[:, 0] <= box_m[1] + _TOUCH_M) & (boxes_m[:, 1] >= box_m[0] - _TOUCH_M)
    return int(reaches.all(axis=1).sum())


def _boxes_m(elements: Iterable[Element]) -> np.ndarray:
    points = [x.mesh.vertices for x in elements if x.mesh]
    if not points:
        return _NO_BOXES
    every, firsts = np.concatenate(points), np.cumsum([0, *map(len, points[:-1])])
    return np.stack([x.reduceat(every, firsts) for x in (np.minimum, np.maximum)], axis=1)


def _of_member(element: Element) -> str:
    if (faces := _faces(element)) is None:
        return ""
    corners, normals, areas = faces
    first = normals[areas.argmax()]
    across = np.where(np.abs(normals @ first) < 1 - _PARALLEL**2, areas, 0.0)
    second = normals[across.argmax()] if across.any() else np.linalg.svd(first[None])[2][1]
    points = corners.reshape(-1, 3)
    sizes_m = np.ptp(points @ np.array([first, second, np.cross(first, second)]).T, axis=0)
    width_mm, depth_mm, _ = sorted(np.round(sizes_m * 1000))
    volume = (
        abs(float((areas * ((corners[:, 0] - points.mean(axis=0)) * normals).sum(1)).sum())) / 3
    )
    is_hollow = volume < _MOST_HOLLOW * sizes_m.prod()
    is_thin_walled = 2000 * volume / areas.sum() < _THICKEST_STEEL_MM
    if width_mm < _THINNEST_TIMBER_MM or (is_hollow and is_thin_walled):
        return str(Material.STEEL)
    if is_hollow:
        return "GL24h"  # An arch, or a truss in one piece.
    if width_mm > _THICKEST_TIMBER_MM:
        return str(Material.CONCRETE)
    return "GL24h" if width_mm > _WIDEST_SAWN_MM or depth_mm > _DEEPEST_SAWN_MM else "C24"


def _faces(element: Element) -> tuple[np.ndarray, np.ndarray, np.ndarray] | None:
    """The corners, unit normal and area of each triangle."""
    if element.mesh is None:
        return None
    corners = element.mesh.vertices[element.mesh.faces]
    crossed = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    areas = np.linalg.norm(crossed, axis=1) / 2
    if not (real := areas > 1e-12).any():
        return None
    return corners[real], crossed[real] / (2 * areas[real, None]), areas[real]
