"""Elements seen from above or along any other direction, and located for the results."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from ifc_fire_calc.records.common import Identity, Point3, Shape
from ifc_fire_mapping.ifc.element import Element, Floats, Mesh

GRID_M = 1e-4
_PLAN_AXES = np.eye(3)[:2]


def footprint(mesh: Mesh, axes: Floats = _PLAN_AXES) -> Shape:
    """The exact shadow, with holes, on the plane of two unit vectors: the plan unless given."""
    corners = (mesh.vertices @ axes.T)[mesh.faces]
    a, b = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    seen = np.abs(a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]) > GRID_M**2
    shadow = shapely.union_all(shapely.polygons(corners[seen]), grid_size=GRID_M)
    # Snapping to the grid can leave hairline slits, and stray lines where slivers collapsed.
    return closed(shadow, 4 * GRID_M).simplify(2 * GRID_M)


def plan_outlines(
    elements: Sequence[Element], origin_m: Sequence[float] | Floats = (0.0, 0.0, 0.0)
) -> list[tuple[tuple[float, float], ...]]:
    """Each element's convex outline in plan, moved by ``origin_m``, to the millimetre."""
    meshes = {n: e.mesh for n, e in enumerate(elements) if e.mesh and len(e.mesh.vertices) > 1}
    outlines: list[tuple[tuple[float, float], ...]] = [()] * len(elements)
    if not meshes:
        return outlines
    points = np.concatenate([mesh.vertices[:, :2] for mesh in meshes.values()])
    owner = np.repeat(np.arange(len(meshes)), [len(mesh.vertices) for mesh in meshes.values()])
    hulls = shapely.simplify(shapely.convex_hull(shapely.linestrings(points, indices=owner)), 1e-3)
    corners = np.round(shapely.get_coordinates(hulls) + np.asarray(origin_m)[:2], 3)
    pairs = list(zip(corners[:, 0].tolist(), corners[:, 1].tolist(), strict=True))
    ends = np.cumsum(shapely.get_num_coordinates(hulls)).tolist()
    for number, start, end in zip(meshes, [0, *ends], ends, strict=False):
        outlines[number] = tuple(dict.fromkeys(pairs[start:end]))
    return outlines


def closed(shapes: Any, gap_m: float) -> Any:
    """With all gaps narrower than ``gap_m`` filled."""
    grown = shapely.buffer(shapes, gap_m / 2, join_style="mitre")
    return shapely.buffer(grown, -gap_m / 2, join_style="mitre")


def identities(elements: Sequence[Element], origin_m: Floats) -> list[Identity]:
    """A whole without a body of its own is located by its parts."""
    bodies = [element if element.mesh else _with_parts(element) for element in elements]
    outlines, boxes = plan_outlines(bodies, origin_m), _boxes(bodies, origin_m)
    return [
        Identity(
            global_id=element.global_id,
            name=element.name,
            ifc_class=element.ifc_class,
            type_name=element.type_name,
            material_name=", ".join(dict.fromkeys(element.material_names)),
            storey=element.storey,
            step_id=element.step_id,
            plan_m=outline,
            box_m=box,
        )
        for element, outline, box in zip(bodies, outlines, boxes, strict=True)
    ]


def _with_parts(whole: Element) -> Element:
    parts = (part if part.mesh else _with_parts(part) for part in whole.parts)
    corners = [part.mesh.vertices for part in parts if part.mesh]
    if not corners:
        return whole
    return replace(whole, mesh=Mesh(np.concatenate(corners), np.zeros((0, 3), np.int64)))


def _boxes(elements: Sequence[Element], origin_m: Floats) -> list[tuple[Point3, Point3] | None]:
    points = {n: e.mesh.vertices for n, e in enumerate(elements) if e.mesh and len(e.mesh.vertices)}
    boxes: list[tuple[Point3, Point3] | None] = [None] * len(elements)
    if points:
        every = np.concatenate(list(points.values()))
        firsts = np.cumsum([0, *map(len, points.values())])[:-1]
        lows, highs = (
            zip(*(extreme.reduceat(every, firsts) + origin_m).round(3).T.tolist(), strict=True)
            for extreme in (np.minimum, np.maximum)
        )
        for number, low, high in zip(points, lows, highs, strict=True):
            boxes[number] = low, high
    return boxes
