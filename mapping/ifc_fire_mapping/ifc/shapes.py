"""Where a product stands and what its shape is built from, found without meshing it."""

import math
from collections.abc import Iterable, Iterator
from functools import cache, cached_property
from graphlib import CycleError, TopologicalSorter
from typing import Any

import numpy as np
from ifcopenshell.util.placement import get_axis2placement

from ifc_fire_mapping.ifc.element import Floats
from ifc_fire_mapping.ifc.entities import (
    Entity,
    attribute,
    attribute_places,
    instances,
    many,
    one,
    text,
)

FAULTS = (ArithmeticError, AttributeError, LookupError, RuntimeError, TypeError, ValueError)
MAX_CHAIN = 100
"""Real chains are under ten long; the meshers recurse along them."""

_NOT_BODIES = frozenset(
    {"axis", "box", "footprint", "annotation", "profile", "clearance", "lighting", "cog", "plan"}
)
_FLAT_TYPES = ("curve", "annotation", "point", "geometricset", "geometriccurveset", "boundingbox")
_NESTING = (
    *("MappingSource", "MappedRepresentation", "Items", "Elements"),
    *("FirstOperand", "SecondOperand", "TreeRootExpression", "PolygonalBoundary"),
    *("SweptArea", "EndSweptArea", "Directrix", "ParentProfile", "Profiles"),
    *("OuterCurve", "InnerCurves", "Segments", "ParentCurve", "BasisCurve"),
)
"""The attributes through which a shape is built from other shapes."""
MAX_NESTING = 500
_GEOMETRY = (
    *("IfcRepresentationItem", "IfcProfileDef", "IfcRepresentation", "IfcRepresentationMap"),
    *("IfcProductRepresentation", "IfcObjectPlacement"),
)
_PLACEMENT_AND_SHAPE = (5, 6)
"""The places of those attributes in every product."""


class Placements:
    def __init__(self) -> None:
        self._depths: dict[int, float] = {}
        self._matrices: dict[int, Floats] = {}

    def is_endless(self, product: Entity) -> bool:
        """Its chain of placements is too long to follow, or comes back on itself."""
        return self._depth(one(product, "ObjectPlacement")) > MAX_CHAIN

    def is_cyclic(self, product: Entity) -> bool:
        return self._depth(one(product, "ObjectPlacement")) == math.inf

    def matrix(self, product: Entity) -> Floats | None:
        """From the product's coordinates to the world's, in file units. None if it is faulty."""
        try:
            return (
                None if self.is_endless(product) else self._matrix(one(product, "ObjectPlacement"))
            )
        except FAULTS:
            return None

    def origin(self, product: Entity) -> list[float] | None:
        """The last column of ``matrix``, at a tenth of its cost. Its chain must not be endless."""
        placement = one(product, "ObjectPlacement")
        if placement is None:
            return [0.0, 0.0, 0.0]
        location = one(one(placement, "RelativePlacement"), "Location")
        try:
            x, y, z = [*attribute(location, "Coordinates"), 0.0][:3]
            origin = self._matrix(one(placement, "PlacementRelTo")) @ (x, y, z, 1.0)
        except FAULTS:
            return None
        return list(origin[:3].tolist())

    def _depth(self, placement: Entity) -> float:
        chain = []
        while placement is not None and (step_id := placement.id()) not in self._depths:
            self._depths[step_id] = math.inf  # It stays so if the chain comes back to it.
            chain.append(step_id)
            placement = one(placement, "PlacementRelTo")
        depth = 0 if placement is None else self._depths[placement.id()]
        for step_id in reversed(chain):
            depth = self._depths[step_id] = depth + 1
        return depth

    def _matrix(self, placement: Entity) -> Floats:
        if placement is None:
            return np.eye(4)
        if placement.id() not in self._matrices:
            with np.errstate(all="raise", under="ignore"):
                own = get_axis2placement(one(placement, "RelativePlacement"))
            self._matrices[placement.id()] = self._matrix(one(placement, "PlacementRelTo")) @ own
        return self._matrices[placement.id()]


def bodies(product: Entity) -> list[Entity]:
    """The representations that show the product's solid: those called so, if there are any."""
    shapes = many(one(product, "Representation"), "Representations")
    found = [x for x in shapes if _purpose(x) not in _NOT_BODIES and not _is_flat(x)]
    return [shape for shape in found if _purpose(shape) == "body"] or found


def products_with_other_solids(file: Any) -> set[int]:
    """The meshers would take their clearance zone or gross shape for part of their body."""
    return {
        product.id()
        for shape in file.by_type("IfcShapeRepresentation")
        if _purpose(shape) != "body" and _shows_solids(shape)
        for definition in shape.OfProductRepresentation
        for product in definition.ShapeOfProduct
        if shape not in bodies(product)
    }


def _purpose(shape: Entity) -> str:
    return text(shape, "RepresentationIdentifier").lower()


def _is_flat(shape: Entity) -> bool:
    return text(shape, "RepresentationType").lower().startswith(_FLAT_TYPES)


def _shows_solids(shape: Entity) -> bool:
    if _is_flat(shape):
        return False
    sources = (one(one(x, "MappingSource"), "MappedRepresentation") for x in many(shape, "Items"))
    return not all(map(_is_flat, sources))


def only_extrusion(product: Entity) -> Entity:
    """The extruded solid that the body is or is cut from. None for any other body."""
    items = [item for body in bodies(product) for item in many(body, "Items")]
    solid = items[0] if len(items) == 1 else None
    for _ in range(MAX_NESTING):
        if solid is None or solid.is_a("IfcExtrudedAreaSolid"):
            return solid
        solid = one(solid, "FirstOperand")
    return None


def _operands(item: Entity) -> list[Entity]:
    return [each for name in _nesting_attributes(item.is_a(True)) for each in many(item, name)]


@cache
def _nesting_attributes(qualified_class: str) -> tuple[str, ...]:
    return tuple(name for name in _NESTING if name in attribute_places(qualified_class))


def _levels(product: Entity) -> Iterator[Iterable[Entity]]:
    """The body's items, then their operands, and so on."""
    level = {item.id(): item for body in bodies(product) for item in many(body, "Items")}
    for _ in range(MAX_NESTING):
        if not level:
            return
        yield level.values()
        level = {
            each.id(): each for item in level.values() for each in _operands(item) if each.id()
        }


def face_count(product: Entity) -> int:
    """Of the faceted solids that its body lists."""
    shapes = many(one(product, "Representation"), "Representations")
    items = (item for shape in shapes for item in many(shape, "Items"))
    return sum(len(many(one(item, "Outer"), "CfsFaces")) for item in items)


def is_nested_too_deep(product: Entity) -> bool:
    return sum(1 for _ in _levels(product)) == MAX_NESTING


def contains_itself(product: Entity) -> bool:
    operands: dict[int, list[int]] = {}
    pending = [item for body in bodies(product) for item in many(body, "Items")]
    while pending:
        if (item := pending.pop()).id() not in operands:
            own = [each for each in _operands(item) if each.id()]
            operands[item.id()] = [each.id() for each in own]
            pending += own
    try:
        TopologicalSorter(operands).prepare()
    except CycleError:
        return True
    return False


def products_missing_a_piece(file: Any, broken_references: Iterable[tuple[int, int]]) -> set[int]:
    """The meshers would draw what is left of these, or draw it in the wrong place."""
    pending = []
    for step_id, place in broken_references:
        holder = file.by_id(step_id)
        if holder.is_a("IfcProductRepresentation"):
            continue  # A whole representation is gone, and the others are sound.
        if not holder.is_a("IfcProduct") or place in _PLACEMENT_AND_SHAPE:
            pending.append(holder)
    return products_holding(file, pending)


def products_holding(file: Any, pieces: Iterable[Entity]) -> set[int]:
    """Those whose shape or placement is built from any of the pieces."""
    pending = list(pieces)
    products, seen = set(), set()
    while pending:
        entity = pending.pop()
        if entity.is_a("IfcProduct"):
            products.add(entity.id())
        elif entity.id() not in seen and any(map(entity.is_a, _GEOMETRY)):
            seen.add(entity.id())
            pending += file.get_inverse(entity)
    return products


class SurfaceStyles:
    def __init__(self, file: Any) -> None:
        self._file = file

    def names(self, product: Entity) -> tuple[str, ...]:
        styled = (self._styled.get(item.id()) for level in _levels(product) for item in level)
        names = (
            text(style, "Name")
            for each in styled
            for assigned in many(each, "Styles")
            for style in (
                many(assigned, "Styles")
                if assigned.is_a("IfcPresentationStyleAssignment")
                else [assigned]
            )
        )
        return tuple(dict.fromkeys(filter(None, names)))

    @cached_property
    def _styled(self) -> dict[int, Entity]:
        return {
            item.id(): styled
            for styled in instances(self._file, "IfcStyledItem")
            for item in many(styled, "Item")
        }
