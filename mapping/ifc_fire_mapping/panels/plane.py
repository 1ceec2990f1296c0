"""Measures a panel: where it lies, and how thick it is."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

import numpy as np
import shapely

from ifc_fire_calc.records.common import Shape
from ifc_fire_calc.records.messages import Message, message
from ifc_fire_mapping.ifc.element import Category, Element, Floats, Ints, Mesh
from ifc_fire_mapping.panels.laps import Relief, Tongue, relief_of
from ifc_fire_mapping.panels.orientation import STEEPEST_ROOF_Z, THICKEST_PANEL_M, panel_frames
from ifc_fire_mapping.panels.selection import ElementGroup
from ifc_fire_mapping.scene import Hits, Scene, footprint
from ifc_fire_mapping.scene.arrays import expand, run_starts

_SAMPLE_SPACING_M = 1.0
_MOST_SAMPLES_A_SIDE = 7
_EDGE_M = 0.15
"""Points keep this far from edges, where panels are cut back and linings stop."""
_CLEAR_M = 0.01
_FILM_M = 5e-4


@dataclass(frozen=True, eq=False)
class Plane:
    normal: Floats
    """Upwards for a floor or roof, and in a wall the way that its layers run."""
    axes: Floats
    """Two unit vectors in the plane. In a wall the first is level and the second rises."""
    outline_m: Shape
    """On those axes."""
    low_m: float
    high_m: float
    """Along the normal."""
    samples_m: Floats
    """Spread over its bulk, with one in each thin place."""
    recesses: int = 0
    """How many of the last samples lie in those places."""
    has_laps: bool = False
    lip_m2: float = 0.0
    """Of the thin lips, wider than a rebate, that stand out beyond its bulk."""
    tongues: tuple[Tongue, ...] = ()

    @property
    def has_recess(self) -> bool:
        return self.recesses > 0

    @property
    def is_upright(self) -> bool:
        return bool(abs(self.normal[2]) < STEEPEST_ROOF_Z)

    @property
    def sides_m(self) -> tuple[float, float]:
        left, bottom, right, top = self.outline_m.bounds
        return right - left, top - bottom

    def points(self, on_axes: Floats, depth_m: Floats | float) -> Floats:
        points: Floats = on_axes @ self.axes + np.asarray(depth_m)[..., None] * self.normal
        return points

    def extent_m(self, element: Element) -> tuple[float, float]:
        assert element.mesh is not None
        depths = element.mesh.vertices @ self.normal
        return float(depths.min()), float(depths.max())


@dataclass(frozen=True, eq=False)
class FacePoints:
    """Where lines along the normal enter and leave a panel."""

    near: Floats
    far: Floats
    thickness_mm: Floats
    solid_mm: Floats
    """The longest unbroken part of that."""
    met: list[set[int]]
    """The solids on each line."""
    usual_mm: float
    """The median thickness of its bulk. Zero if no line meets it."""


def planes_of(groups: Sequence[ElementGroup], scene: Scene) -> list[Plane | Message]:
    """Each group's, or why it has none."""
    found: dict[int, Plane | Message] = {}
    flat_parts: dict[int, Sequence[Element]] = {}
    for number, group in enumerate(groups):
        if group.has_only_members:
            found[number] = message("separating.only_members")
        elif solids := group.solids:
            flat_parts[number] = [x for x in solids if x.category is not Category.MEMBER] or solids
        else:
            found[number] = group.element.why_no_solid()
    meshes = [_joined(parts) for parts in flat_parts.values()]
    rows = scene.solid_of_element[[parts[0].index for parts in flat_parts.values()]]
    elements = [groups[number].element for number in flat_parts]
    frames = panel_frames(meshes, elements, scene.solids.frames[rows])

    reliefs: dict[int, tuple[Floats, Shape, Relief]] = {}
    for (number, parts), mesh, frame, is_box in zip(
        flat_parts.items(), meshes, frames, scene.solids.is_box[rows].tolist(), strict=True
    ):
        axes, normal = frame[:2], frame[2]
        outline = _box_round(mesh, axes) if is_box and len(parts) == 1 else footprint(mesh, axes)
        if not outline.area:
            found[number] = message("geometry.no_face")
        elif is_box or len(groups[number].solids) > 1:
            reliefs[number] = frame, outline, Relief(outline, np.zeros((0, 2)))
        else:
            reliefs[number] = frame, outline, relief_of(mesh, axes, normal, outline)
    spread = _samples([relief.bulk_m for _, _, relief in reliefs.values()])
    for (number, measured), samples_m in zip(reliefs.items(), spread, strict=True):
        found[number] = _plane(groups[number], *measured, samples_m)
    return [found[number] for number in range(len(groups))]


def _box_round(mesh: Mesh, axes: Floats) -> Shape:
    x, y = (mesh.vertices @ axes.T).T.tolist()
    return shapely.box(min(x), min(y), max(x), max(y))


def _plane(
    group: ElementGroup, frame: Floats, outline: Shape, relief: Relief, samples_m: Floats
) -> Plane:
    depths_m = (_joined(group.solids).vertices @ frame[2]).tolist()
    samples_m = np.concatenate([samples_m, relief.thin_places_m])
    thin = len(relief.thin_places_m), relief.has_laps, relief.lip_m2, relief.tongues
    return Plane(frame[2], frame[:2], outline, min(depths_m), max(depths_m), samples_m, *thin)


def faces_of(panels: Sequence[tuple[ElementGroup, Plane]], scene: Scene) -> list[FacePoints]:
    """One batch of rays for all panels."""
    if not panels:
        return []
    planes = [plane for _, plane in panels]
    counts = [len(plane.samples_m) for plane in planes]
    hits = scene.cast(
        np.concatenate([p.points(p.samples_m, p.low_m - _CLEAR_M) for p in planes]),
        np.repeat([plane.normal for plane in planes], counts, axis=0),
        np.repeat([plane.high_m - plane.low_m + 2 * _CLEAR_M for plane in planes], counts),
    )
    panel = np.repeat(np.arange(len(panels)), counts)
    hits = _through_own_solids(hits, panel, [group for group, _ in panels], len(scene.elements))
    firsts = np.flatnonzero(run_starts(hits.ray))
    ray, near_m, to_mm = hits.ray[firsts], hits.enter_m[firsts], hits.cosine[firsts] * 1000
    far_m = np.maximum.reduceat(hits.leave_m, firsts)
    near, far = (hits.origins[ray] + m[:, None] * hits.directions[ray] for m in (near_m, far_m))
    thickness_mm = np.round((far_m - near_m) * to_mm, 1)
    solid_mm = np.round(np.maximum.reduceat(hits.leave_m - hits.enter_m, firsts) * to_mm, 1)
    elements = hits.element.tolist()
    met = [set(elements[a:b]) for a, b in pairwise([*firsts.tolist(), len(elements)])]

    ends = np.cumsum(counts)
    in_recesses = ends - [plane.recesses for plane in planes]
    bounds = np.searchsorted(ray, np.column_stack([ends - counts, in_recesses, ends])).tolist()
    each_mm = thickness_mm.tolist()
    return [
        FacePoints(
            near[first:last],
            far[first:last],
            thickness_mm[first:last],
            solid_mm[first:last],
            met[first:last],
            median(each_mm[first:bulk] or each_mm[first:last] or [0.0]),
        )
        for first, bulk, last in bounds
    ]


def _through_own_solids(
    hits: Hits, panel: Ints, groups: Sequence[ElementGroup], element_count: int
) -> Hits:
    """``panel`` is each ray's place in ``groups``."""
    own = [n * element_count + x.index for n, group in enumerate(groups) for x in group.solids]
    hits = hits.where(np.isin(panel[hits.ray] * element_count + hits.element, own))
    # A careless cut leaves a film across its opening, which is no part of the panel.
    is_solid = (hits.leave_m - hits.enter_m) * hits.cosine > _FILM_M
    hits = hits.where(is_solid | ~np.isin(panel[hits.ray], panel[hits.ray[is_solid]]))
    # A solid that a line meets again much further on is folded.
    first_m = hits.enter_m[np.searchsorted(hits.ray, hits.ray)]
    return hits.where(hits.enter_m - first_m < THICKEST_PANEL_M)


def _joined(parts: Sequence[Element]) -> Mesh:
    meshes = [part.mesh for part in parts if part.mesh]
    if len(meshes) == 1:
        return meshes[0]
    firsts = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes)])
    faces = [mesh.faces + first for mesh, first in zip(meshes, firsts, strict=False)]
    return Mesh(np.concatenate([mesh.vertices for mesh in meshes]), np.concatenate(faces))


def _samples(outlines: Sequence[Shape]) -> list[Floats]:
    """A grid of points on each."""
    shapes = np.array(outlines, dtype=object)
    inner = shapely.buffer(shapes, -_EDGE_M, join_style="mitre")
    inner = np.where(shapely.is_empty(inner), shapes, inner)
    low, high = np.hsplit(shapely.bounds(inner), 2)
    counts = np.ceil((high - low) / _SAMPLE_SPACING_M - 1e-3)
    counts = np.clip(counts, 2, _MOST_SAMPLES_A_SIDE).astype(np.int64)
    owner, rank = expand(np.zeros(len(counts), np.int64), counts.prod(axis=1))
    steps = np.column_stack(np.divmod(rank, counts[owner, 0])[::-1])
    points = low[owner] + (steps + 0.5) / counts[owner] * (high - low)[owner]
    shapely.prepare(inner)
    inside = shapely.contains_xy(inner[owner], *points.T)
    points, bounds = points[inside], np.searchsorted(owner[inside], np.arange(len(inner) + 1))
    return [
        points[first:last] if last > first else np.array(shape.representative_point().coords)
        for shape, (first, last) in zip(inner, pairwise(bounds.tolist()), strict=True)
    ]
