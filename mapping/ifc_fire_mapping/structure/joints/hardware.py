"""The model's fasteners, steel parts and connections, and the node that each belongs to."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cache
from math import dist
from typing import NamedTuple

import numpy as np

from ifc_fire_calc.records.joint import Fastener
from ifc_fire_calc.records.layers import Material
from ifc_fire_mapping.ifc.element import Category, Element, Floats, Ints
from ifc_fire_mapping.ifc.entities import as_number, attribute, instances, many
from ifc_fire_mapping.ifc.model import Model
from ifc_fire_mapping.scene.arrays import into_frames, slab_limits
from ifc_fire_mapping.scene.solids import Solids
from ifc_fire_mapping.structure.joints.nodes import Boxes, Node, near_pairs, touch
from ifc_fire_mapping.text import WordList, load_words
from ifc_fire_mapping.text.joints import size_in_name

_THINNEST_MM, _THICKEST_MM = 1.0, 60.0

_MAY_BE_PLATES = (Category.PLATE, Category.PROXY, Category.PART, Category.MEMBER)
_LARGEST_PLATE_M = 1.5
_GAP_M = 0.003
_REACH_M = 1.0
_SLENDER = 3
_OVERLAP_M = 0.002
_PROUD_M, _OUTSIDE_SHARE = 0.001, 0.25


class Hardware(NamedTuple):
    kind: Fastener | None = None
    """None for a plate, a hanger, or steel that is not understood."""
    diameter_mm: float | None = None
    length_mm: float | None = None

    def __str__(self) -> str:
        if self.kind is None:
            return "steel parts"
        if self.diameter_mm is None:
            return str(self.kind)
        length = "" if self.length_mm is None else f"x{self.length_mm:g}"
        return f"{self.kind} {self.diameter_mm:g}{length}"


def _identify_hardware(element: Element) -> Hardware | None:
    """None for anchors, washers, nuts and the like."""
    if element.category is not Category.FASTENER:
        return Hardware()
    names = (element.type_name, element.name, element.object_type, element.description)
    groups = (_words().find(text) for text in (element.predefined_type, *names))
    found = next(filter(None, groups), ())
    if "ignored" in found[:1]:
        return None
    if not found or "plates" in found:
        return Hardware()
    return _sized(Fastener(found[0]), element, names)


def _sized(kind: Fastener, element: Element, names: tuple[str, ...]) -> Hardware:
    named = next(filter(any, map(size_in_name, names)), (None, None))
    diameter_mm = _stated_mm(element, "NominalDiameter") or named[0]
    if diameter_mm is None or not _THINNEST_MM <= diameter_mm <= _THICKEST_MM:
        return Hardware(kind)
    return Hardware(kind, diameter_mm, _stated_mm(element, "NominalLength") or named[1])


def _stated_mm(element: Element, name: str) -> float | None:
    kinds = (relation.RelatingType for relation in getattr(element.entity, "IsTypedBy", ()))
    values = (as_number(attribute(owner, name)) for owner in (element.entity, *kinds))
    value = next(filter(None, values), None) or as_number(element.find_property(name))
    return round(value * element.unit_m * 1000, 2) if value and value > 0 else None


@cache
def _words() -> WordList[str]:
    return WordList(load_words("fasteners"))


class FittedHardware(NamedTuple):
    hardware: Hardware
    side_thickness_mm: float | None = None
    """Of the thinner outer member, where it passes through three."""
    is_outside: bool = False
    """A good part of it lies outside the members that it touches."""


class _PlacedHardware(NamedTuple):
    fitted: FittedHardware
    members: set[int]
    """By element index: those that it touches, or is said to connect."""
    centre_m: list[float] | None


def hardware_at_nodes(
    model: Model,
    boxes: Boxes,
    owner: Ints,
    nodes: Sequence[Node],
    joined_by: Mapping[int, set[int]],
) -> dict[int, list[FittedHardware]]:
    """By the node's place in ``nodes``."""
    placed = _placed(model, boxes, owner, joined_by)
    if not placed:
        return {}
    members = [set(owner[node.pieces].tolist()) for node in nodes]
    nodes_of: dict[int, list[int]] = defaultdict(list)
    for number, indices in enumerate(members):
        for index in indices:
            nodes_of[index].append(number)

    def near(item: _PlacedHardware, shared: int) -> list[int]:
        numbers = {n for index in item.members for n in nodes_of[index]}
        numbers = {n for n in numbers if len(members[n] & item.members) >= shared}
        if (centre := item.centre_m) is None:
            return sorted(numbers) if shared > 1 else []
        ranked = sorted((dist(centre, nodes[n].position_m), n) for n in numbers)
        return [n for metres, n in ranked[:1] if metres <= _REACH_M]

    found: dict[int, list[FittedHardware]] = defaultdict(list)
    loose = []
    for item in placed:
        numbers = near(item, 2)
        if not numbers:
            loose.append(item)
        for number in numbers:
            found[number].append(item.fitted)
    # A fastener in one member alone holds a board, unless there is a steel part for it to hold.
    with_steel = {n for n, items in found.items() if any(x.hardware.kind is None for x in items)}
    for item in loose:
        for number in with_steel.intersection(near(item, 1)):
            found[number].append(item.fitted)
    return found


def _placed(
    model: Model, boxes: Boxes, owner: Ints, joined_by: Mapping[int, set[int]]
) -> list[_PlacedHardware]:
    elements = [element for element in model.elements if _may_join(element)]
    known = {element: kind for element in elements if (kind := _identify_hardware(element))}
    placed = [
        _PlacedHardware(FittedHardware(hardware), joined_by.get(element.index, set()), None)
        for element, hardware in known.items()
        if element.mesh is None
    ]
    meshes = {element: element.mesh for element in known if element.mesh is not None}
    if not meshes:
        return placed
    solids = Solids(list(meshes.values()))
    own = Boxes(solids.centres, solids.frames, solids.halves)
    item, piece = near_pairs(own, boxes, _GAP_M)
    touching = touch(own.take(item), boxes.take(piece), _GAP_M)
    item, piece = item[touching], piece[touching]
    pieces_of = np.split(piece, np.searchsorted(item, np.arange(1, len(meshes))))
    for number, (element, pieces) in enumerate(zip(meshes, pieces_of, strict=True)):
        centre, frame, half = (values[number] for values in own)
        side_mm = _side_thickness_mm(centre, frame, half, boxes.take(pieces))
        members = set(owner[pieces].tolist()) | joined_by.get(element.index, set())
        is_plate = known[element].kind is None
        is_outside = is_plate and _is_outside(meshes[element].vertices, boxes.take(pieces))
        fitted = FittedHardware(known[element], side_mm, is_outside)
        placed.append(_PlacedHardware(fitted, members, centre.tolist()))
    return placed


def _is_outside(vertices: Floats, pieces: Boxes) -> bool:
    local = np.einsum("pij,vpj->vpi", pieces.frames, vertices[:, None] - pieces.centres)
    is_within = (np.abs(local) < pieces.halves + _PROUD_M).all(axis=2).any(axis=1)
    return bool((~is_within).mean() >= _OUTSIDE_SHARE)


def _may_join(element: Element) -> bool:
    if element.category is Category.FASTENER:
        return True
    return (
        element.made_of.material is Material.STEEL
        and element.category in _MAY_BE_PLATES
        and element.mesh is not None
        and bool(np.ptp(element.mesh.vertices, axis=0).max() <= _LARGEST_PLATE_M)
    )


def _side_thickness_mm(centre: Floats, frame: Floats, half: Floats, pieces: Boxes) -> float | None:
    *_, wide, long = np.argsort(half)
    if len(pieces.centres) < 3 or half[long] < _SLENDER * half[wide]:
        return None
    starts = into_frames(pieces.frames, centre - pieces.centres)
    near, far = slab_limits(starts, pieces.frames @ frame[long], pieces.halves)
    passages = sorted(
        (enter, leave, thickness)
        for enter, leave, thickness in zip(
            np.maximum(near.max(axis=1), -half[long]).tolist(),
            np.minimum(far.min(axis=1), half[long]).tolist(),
            (2 * pieces.halves[:, :2].min(axis=1)).tolist(),
            strict=True,
        )
        if leave > enter
    )
    if len(passages) != 3:
        return None
    first, middle, last = passages
    if first[1] > middle[0] + _OVERLAP_M or middle[1] > last[0] + _OVERLAP_M:
        return None
    sides_m = (min(leave - enter, thickness) for enter, leave, thickness in (first, last))
    return float(round(1000 * min(sides_m), 1))


class Connections(NamedTuple):
    """Elements are named by their index."""

    pairs: list[tuple[int, int]]
    joined_by: dict[int, set[int]]
    """For each element, those that it is connected to, or whose connection it realises."""


def read_connections(model: Model) -> Connections:
    found = Connections([], defaultdict(set))
    relations = instances(model.sources[0].file, "IfcRelConnectsElements")
    if not relations:
        return found
    index = {e.step_id: e.index for e in model.elements if not e.is_context}
    for relation in relations:
        relating, related, realising = (
            [index[entity.id()] for entity in many(relation, name) if entity.id() in index]
            for name in ("RelatingElement", "RelatedElement", "RealizingElements")
        )
        if relating and related and relating != related:
            found.pairs.append((relating[0], related[0]))
            found.joined_by[relating[0]].update(related)
            found.joined_by[related[0]].update(relating)
        for element in realising:
            found.joined_by[element].update(relating + related)
    return found
