"""Sets aside shapes that are too detailed to use. The box round each shows what it may touch."""

import re
from collections.abc import Container, Iterator, Sequence
from contextlib import suppress
from itertools import product

import numpy as np
from ifcopenshell.util.placement import get_mappeditem_transformation

from ifc_fire_calc.records.messages import message
from ifc_fire_mapping.ifc.element import IMMATERIAL, Category, Element, Floats, Mesh
from ifc_fire_mapping.ifc.entities import Entity, attribute, many, one
from ifc_fire_mapping.ifc.shapes import (
    FAULTS,
    Placements,
    bodies,
    is_nested_too_deep,
    products_holding,
)
from ifc_fire_mapping.ifc.source import Source

MOST_TRIANGLES = 200_000
"""In one element. Measuring that many takes a few seconds, and a million over a gigabyte."""

_ALWAYS_KEPT = (*IMMATERIAL, Category.DOOR, Category.WINDOW, Category.FASTENER, Category.FITTING)
"""To leave these out would not be on the safe side."""
_DECKS = (Category.SLAB, Category.ROOF)
_DECK_REACH_M = 1.0
"""A floor or roof lies no further above or below the other elements of its storey."""
_ENTRY = re.compile(rb"\s*#(\d+)\s*=")
_SIDES = ((0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3))


def set_aside_unmeshed(
    source: Source, elements: Sequence[Element], placements: Placements
) -> dict[Element, Mesh]:
    """Those that list too many faces. ifcopenshell would stall on them, and so would any cut."""
    suspects, boxes = products_holding(source.file, _long_entries(source)), {}
    for element in elements:
        if element.step_id not in suspects or element.category in _ALWAYS_KEPT:
            continue
        matrix = placements.matrix(element.entity)
        if matrix is None or is_nested_too_deep(element.entity):
            continue
        with suppress(*FAULTS):  # What is faulty as well is left to the meshers.
            items = [x for body in bodies(element.entity) for x in _placed_items(body, matrix)]
            if (count := sum(_face_count(item) for item, _ in items)) > MOST_TRIANGLES:
                points = [_points(source, item) @ at[:3, :3].T + at[:3, 3] for item, at in items]
                boxes[element] = _set_aside(element, count, np.concatenate(points) * element.unit_m)
    return boxes


def set_aside_meshed(elements: Sequence[Element]) -> dict[Element, Mesh]:
    return {
        element: _set_aside(element, len(element.mesh.faces), element.mesh.vertices)
        for element in elements
        if element.mesh is not None and len(element.mesh.faces) > MOST_TRIANGLES
        if element.category not in _ALWAYS_KEPT
    }


def unplaced_decks(elements: Sequence[Element], placed: Container[Element]) -> dict[Element, Mesh]:
    """A floor or roof whose shape cannot be read may load anything in its storey."""
    boxes = {}
    for deck in (x for x in elements if x.geometry_fault and x.category in _DECKS):
        if deck in placed or any(part.mesh or part.geometry_fault for part in deck.parts):
            continue
        if not (meshed := [(x.storey, x.mesh.vertices) for x in elements if x.mesh is not None]):
            break
        # In plan it may lie anywhere: a roof's storey often holds little else.
        everything = np.concatenate([points for _, points in meshed])
        low, high = everything.min(axis=0), everything.max(axis=0)
        if own := [points[:, 2] for storey, points in meshed if storey == deck.storey]:
            heights_m = np.concatenate(own)
            low[2], high[2] = heights_m.min() - _DECK_REACH_M, heights_m.max() + _DECK_REACH_M
        boxes[deck] = _box(low, high)
    return boxes


def _set_aside(element: Element, count: int, points: Floats) -> Mesh:
    box, element.mesh = _box_round(points), None
    element.geometry_fault = message("opening.too_many_triangles", count=count, most=MOST_TRIANGLES)
    return box


def _long_entries(source: Source) -> Iterator[Entity]:
    """A face takes at least three bytes of its list, so a few probes of the text find them all."""
    text, starts = source.text, set()
    for probe in range(0, len(text), MOST_TRIANGLES):
        if text.find(b";", probe, probe + MOST_TRIANGLES) < 0:
            starts.add(text.rfind(b";", 0, probe) + 1)
    for entry in filter(None, (_ENTRY.match(text, start) for start in starts)):
        with suppress(RuntimeError):
            yield source.file.by_id(int(entry[1]))


def _placed_items(shape: Entity, matrix: Floats) -> Iterator[tuple[Entity, Floats]]:
    for item in many(shape, "Items"):
        if mapped := one(one(item, "MappingSource"), "MappedRepresentation"):
            yield from _placed_items(mapped, matrix @ get_mappeditem_transformation(item))
            continue
        while (uncut := one(item, "FirstOperand")) is not None:
            item = uncut
        yield item, matrix


def _face_count(item: Entity) -> int:
    shells = (x for name in ("Outer", "SbsmBoundary", "FbsmFaces") for x in many(item, name))
    own = attribute(item, "CoordIndex") or attribute(item, "Faces") or ()
    return len(own) + sum(len(attribute(shell, "CfsFaces") or ()) for shell in shells)


def _points(source: Source, item: Entity) -> Floats:
    listed = attribute(one(item, "Coordinates"), "CoordList") or [
        x[0] for x in source.file.traverse(item) if x.is_a("IfcCartesianPoint") and len(x[0]) == 3
    ]
    return np.array(listed, dtype=float).reshape(-1, 3)


def _box_round(points: Floats) -> Mesh:
    """Along the axes of their spread, so that it turns with the model."""
    middle = points.mean(axis=0)
    offsets = points - middle
    axes = np.linalg.eigh(offsets.T @ offsets)[1].T
    axes[2] = np.cross(axes[0], axes[1])
    along = offsets @ axes.T
    box = _box(along.min(axis=0), along.max(axis=0))
    return Mesh(box.vertices @ axes + middle, box.faces)


def _box(low: Floats, high: Floats) -> Mesh:
    corners = np.array(list(product(*zip(low, high, strict=True))))
    faces = [each for a, b, c, d in _SIDES for each in ((a, b, c), (a, c, d))]
    return Mesh(corners, np.array(faces, dtype=np.int64))
