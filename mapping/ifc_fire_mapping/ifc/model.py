"""A model and its context models, with the products of each file read once into plain values."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ifc_fire_calc.records.building import Storey
from ifc_fire_calc.records.layers import Material
from ifc_fire_calc.records.messages import Message, Messages, message
from ifc_fire_mapping.ifc.detail import unplaced_decks
from ifc_fire_mapping.ifc.element import IMMATERIAL, Category, Element, Floats, Mesh
from ifc_fire_mapping.ifc.entities import Entity, instances, many, number, one, text, unwrapped
from ifc_fire_mapping.ifc.levels import fill_storeys
from ifc_fire_mapping.ifc.loose import LooseProducts
from ifc_fire_mapping.ifc.materials import MaterialData, MaterialReader, inherit_materials
from ifc_fire_mapping.ifc.meshes import mesh_elements, mesher_faults
from ifc_fire_mapping.ifc.properties import PropertyReader
from ifc_fire_mapping.ifc.shapes import Placements, SurfaceStyles
from ifc_fire_mapping.ifc.source import Source
from ifc_fire_mapping.ifc.units import UnitScales
from ifc_fire_mapping.text import Vocabulary, built_in_vocabulary
from ifc_fire_mapping.text.meaning import NOTHING, is_wood

_CLASSES = {
    Category.MEMBER: ("IfcBeam", "IfcColumn", "IfcMember"),
    Category.WALL: ("IfcWall",),
    Category.SLAB: ("IfcSlab",),
    Category.ROOF: ("IfcRoof",),
    Category.PLATE: ("IfcPlate",),
    Category.COVERING: ("IfcCovering",),
    Category.PART: ("IfcBuildingElementPart",),
    Category.PROXY: ("IfcBuildingElementProxy", "IfcProxy"),
    Category.CURTAIN_WALL: ("IfcCurtainWall",),
    Category.DOOR: ("IfcDoor",),
    Category.WINDOW: ("IfcWindow",),
    Category.OPENING: ("IfcOpeningElement",),
    Category.SPACE: ("IfcSpace",),
    Category.ZONE: ("IfcSpatialZone",),
    Category.ASSEMBLY: ("IfcElementAssembly",),
    Category.FASTENER: ("IfcFastener", "IfcMechanicalFastener", "IfcDiscreteAccessory"),
    Category.OTHER: (
        *("IfcStair", "IfcStairFlight", "IfcRamp", "IfcRampFlight"),
        *("IfcFooting", "IfcPile", "IfcChimney", "IfcCaissonFoundation"),
    ),
}
_CLASSES_THEMSELVES = dict.fromkeys(("IfcBuiltElement", "IfcCivilElement"), Category.PROXY) | {
    "IfcDeepFoundation": Category.OTHER
}
"""Without their subtypes."""
_NO_MATTER = ("IfcFeatureElementSubtraction", "IfcVirtualElement")
_LONG_NAMED = (Category.SPACE, Category.ZONE)
_NO_TYPE = ("", "NOTDEFINED")

_ORIGIN_GRID_M = 1000.0
_TOUCHING_M = 0.5
_NAMED_IN_WARNING = 5


class _Relations:
    def __init__(self, file: Any) -> None:
        self._file = file
        self.type = self._pairs("IfcRelDefinesByType", "RelatedObjects", "RelatingType")
        self.material = self._pairs(
            "IfcRelAssociatesMaterial", "RelatedObjects", "RelatingMaterial"
        )
        self.whole = self._pairs("IfcRelNests", "RelatedObjects", "RelatingObject")
        self.whole |= self._pairs("IfcRelAggregates", "RelatedObjects", "RelatingObject")
        container = self._pairs(
            "IfcRelContainedInSpatialStructure", "RelatedElements", "RelatingStructure"
        )
        self.voided = self._pairs(
            "IfcRelVoidsElement", "RelatedOpeningElement", "RelatingBuildingElement"
        )
        self.filled = self._pairs(
            "IfcRelFillsElement", "RelatedBuildingElement", "RelatingOpeningElement"
        )
        self._holders = self.voided | self.filled | self.whole | container
        self.definitions = self._definitions()

    def above(self, step_id: int) -> Iterator[Entity]:
        """What holds an entity, nearest first: wholes, hosts, spaces, storeys."""
        seen = {step_id}
        while (holder := self._holders.get(step_id)) is not None and holder.id() not in seen:
            step_id = holder.id()
            seen.add(step_id)
            yield holder

    def _pairs(self, ifc_class: str, related: str, relating: str) -> dict[int, Entity]:
        return {
            each.id(): target
            for relation in instances(self._file, ifc_class)
            if (target := one(relation, relating)) is not None
            for each in many(relation, related)
        }

    def _definitions(self) -> dict[int, list[Entity]]:
        definitions: dict[int, list[Entity]] = defaultdict(list)
        for relation in instances(self._file, "IfcRelDefinesByProperties"):
            sets = many(relation, "RelatingPropertyDefinition")
            if len(sets) == 1 and not sets[0].id():  # An IfcPropertySetDefinitionSet.
                sets = list(unwrapped(sets[0]) or ())
            for owner in many(relation, "RelatedObjects"):
                definitions[owner.id()] += sets
        return dict(definitions)


class _FileReader:
    def __init__(self, source: Source, vocabulary: Vocabulary) -> None:
        self.scales = UnitScales(source.file)
        self.unread: list[Entity] = []
        self.extents: dict[Element, Mesh] = {}
        self._source = source
        self._vocabulary = vocabulary
        self._relations = _Relations(source.file)
        self._placements = Placements()
        self._properties = PropertyReader(source.file, self.scales)
        self._styles = SurfaceStyles(source.file)
        self._materials = MaterialReader(
            source.file, MaterialData(source.file, self.scales), self._placements, vocabulary
        )
        self._storey_names = {
            storey.id(): text(storey, "Name") or text(storey, "LongName") or f"#{storey.id()}"
            for storey in instances(source.file, "IfcBuildingStorey")
        }

    def elements(self) -> list[Element]:
        """In file order."""
        products = {
            entity.id(): (entity, category)
            for category, classes in _CLASSES.items()
            for ifc_class in classes
            for entity in instances(self._source.file, ifc_class)
        }
        type_parts = self._type_parts()
        elements = [
            self._element(*products[step_id]) for step_id in sorted(products.keys() - type_parts)
        ]
        elements += self._further_timber(products.keys() | type_parts)
        elements.sort(key=lambda element: element.step_id)
        self._link(elements)
        inherit_materials(elements)
        for element in elements:
            if element.category not in IMMATERIAL and not self._has_known_material(element):
                element.surface_names = self._styles.names(element.entity)
        self.extents = mesh_elements(self._source, elements, self._placements, limits_detail=True)
        return elements

    def storeys(self) -> list[Storey]:
        """Lowest first, at their height in the world."""
        entities = instances(self._source.file, "IfcBuildingStorey")
        matrices = [self._placements.matrix(entity) for entity in entities]
        heights = [float(matrix[2, 3]) for matrix in matrices if matrix is not None]
        # Some exports place every storey at the origin, and state only its elevation.
        if len(heights) < len(entities) or (len(heights) > 1 and len(set(heights)) == 1):
            heights = [number(entity, "Elevation") or 0.0 for entity in entities]
        storeys = [
            Storey(self._storey_names[entity.id()], round(height * self.scales.length_m, 6))
            for entity, height in zip(entities, heights, strict=True)
        ]
        return sorted(storeys, key=lambda storey: storey.elevation_m)

    def _further_timber(self, known: Collection[int]) -> Iterator[Element]:
        """Meshing all furniture and services would be slow, so what is no timber is counted."""
        for entity in instances(self._source.file, "IfcElement"):
            if entity.id() in known or any(map(entity.is_a, _NO_MATTER)):
                continue
            if category := _CLASSES_THEMSELVES.get(entity.is_a()):
                yield self._element(entity, category)
            elif self._names_wood(entity):
                yield self._element(entity, Category.FITTING)
            elif one(entity, "Representation") is not None:
                self.unread.append(entity)

    def _names_wood(self, entity: Entity) -> bool:
        element = self._element(entity, Category.FITTING, is_glance=True)
        vocabulary = self._vocabulary
        meanings = [x for x in map(vocabulary.identify, element.materials) if x is not NOTHING]
        return any(map(is_wood, meanings or map(vocabulary.suggested_by, element.names())))

    def _type_parts(self) -> set[int]:
        """Products that describe a type, and so stand nowhere in the building."""
        return {
            step_id
            for step_id in self._relations.whole
            if any(holder.is_a("IfcTypeObject") for holder in self._relations.above(step_id))
        }

    def _element(self, entity: Entity, category: Category, *, is_glance: bool = False) -> Element:
        """At a glance, it has its names and materials but no properties."""
        step_id = entity.id()
        relations = self._relations
        kind = relations.type.get(step_id)
        definitions = relations.definitions.get(step_id, [])
        if kind is not None:
            typical = many(kind, "HasPropertySets") + relations.definitions.get(kind.id(), [])
            definitions = typical + definitions
        storeys = (self._storey_names.get(holder.id()) for holder in relations.above(step_id))
        element = Element(
            index=0,
            entity=entity,
            step_id=step_id,
            global_id=text(entity, "GlobalId"),
            ifc_class=entity.is_a(),
            category=category,
            predefined_type=_predefined_type(entity, kind),
            name=text(entity, "Name"),
            long_name=text(entity, "LongName") if category in _LONG_NAMED else "",
            description=text(entity, "Description"),
            object_type=text(entity, "ObjectType") or text(kind, "ElementType"),
            type_name=text(kind, "Name"),
            storey=next(filter(None, storeys), ""),
            properties={} if is_glance else self._properties.sets(definitions),
            unit_m=self.scales.length_m,
        )
        for owner in (step_id,) if kind is None else (step_id, kind.id()):
            if owner in relations.material and not element.materials:
                self._materials.assign(element, relations.material[owner])
        self._materials.recover_layers(element)
        return element

    def _link(self, elements: Sequence[Element]) -> None:
        by_id = {element.step_id: element for element in elements}
        for step_id, host in (self._relations.voided | self._relations.filled).items():
            if step_id in by_id:
                by_id[step_id].host = by_id.get(host.id())
        for element in elements:
            entity = self._relations.whole.get(element.step_id)
            whole = None if entity is None else by_id.get(entity.id())
            if whole is not None and whole is not element and element not in whole.wholes():
                element.parent = whole
                whole.parts.append(element)

    def _has_known_material(self, element: Element) -> bool:
        meanings = map(self._vocabulary.identify, element.materials)
        return any(m.material is not Material.UNKNOWN and not m.is_finish for m in meanings)


def _predefined_type(entity: Entity, kind: Entity) -> str:
    for owner in (entity, kind):
        if (stated := text(owner, "PredefinedType")) not in _NO_TYPE:
            return stated
    return ""


@dataclass(eq=False)
class Model:
    elements: list[Element] = field(repr=False)
    """The checked model's in file order, then those of each context model."""
    origin_m: Floats = field(default_factory=lambda: np.zeros(3))
    """Add it to a mesh to get world coordinates. Zero for a model near the world's origin."""
    storeys: tuple[Storey, ...] = ()
    warnings: Messages = ()
    sources: tuple[Source, ...] = ()
    """The checked model first."""
    unread_products: int = 0
    """The checked model's furniture, services and the like that are no timber."""
    loose: LooseProducts = field(default_factory=LooseProducts, repr=False)
    extents: dict[Element, Mesh] = field(default_factory=dict, repr=False)
    """Where each element may be that is too detailed to have a mesh, and each unreadable deck."""

    def things(self) -> list[Element]:
        """The furniture, services, railings and the like of all sources that have a body."""
        timber = (x for x in self.of(Category.FITTING) if x.mesh and len(x.mesh.faces))
        return [*self.loose.things, *timber]

    def of(self, *categories: Category) -> list[Element]:
        return [element for element in self.elements if element.category in categories]


def read_model(
    source: Source, context_sources: Sequence[Source] = (), vocabulary: Vocabulary | None = None
) -> Model:
    vocabulary = vocabulary or built_in_vocabulary()
    reader = _FileReader(source, vocabulary)
    elements = reader.elements()
    storeys = reader.storeys()
    origin_m = _origin_m(elements)
    warnings = [*_faults(source, reader, elements), *_repeated_ids(elements), *mesher_faults()]
    extents = dict(reader.extents)
    box = _box(elements) if context_sources else None

    unread = [(source, reader.unread)]
    for context in context_sources:
        context_reader = _FileReader(context, vocabulary)
        neighbours = context_reader.elements()
        unread.append((context, context_reader.unread))
        where = message("model.in_context", context=context.name)
        warnings += [fault.then(where) for fault in _faults(context, context_reader, neighbours)]
        if not _overlap(box, _box(neighbours)):
            warnings.append(message("model.no_overlap", context=context.name, model=source.name))
        storeys = storeys or context_reader.storeys()
        elements += _as_context(neighbours, elements)
        extents |= {x: box for x, box in context_reader.extents.items() if x.is_context}

    storeys = fill_storeys(elements, storeys)
    extents |= unplaced_decks(elements, extents)
    is_far = origin_m.any()
    for index, element in enumerate(elements):
        element.index = index
        if is_far and element.mesh is not None:
            element.mesh = Mesh(element.mesh.vertices - origin_m, element.mesh.faces)
    sources, loose = (source, *context_sources), LooseProducts(unread, origin_m)
    extents = {x: Mesh(box.vertices - origin_m, box.faces) for x, box in extents.items()}
    return Model(
        elements,
        origin_m,
        tuple(storeys),
        tuple(warnings),
        sources,
        len(reader.unread),
        loose,
        extents,
    )


def _origin_m(elements: Sequence[Element]) -> Floats:
    corners = [element.mesh.vertices[0] for element in elements if element.mesh is not None]
    middle = np.median(corners, axis=0) if corners else np.zeros(3)
    origin: Floats = np.trunc(middle / _ORIGIN_GRID_M) * _ORIGIN_GRID_M + 0.0
    return origin


def _as_context(neighbours: Sequence[Element], known: Sequence[Element]) -> list[Element]:
    """Those that are not there already. Their links lead to the copy that is kept."""
    twins = {element.global_id: element for element in known if element.global_id}
    kept = [element for element in neighbours if element.global_id not in twins]
    for element in kept:
        element.is_context = True
        element.parts = [twins.get(part.global_id, part) for part in element.parts]
        if element.host is not None:
            element.host = twins.get(element.host.global_id, element.host)
        if element.parent is not None:
            element.parent = twins.get(element.parent.global_id, element.parent)
    return kept


def _box(elements: Sequence[Element]) -> Floats | None:
    vertices = [element.mesh.vertices for element in elements if element.mesh is not None]
    if not vertices:
        return None
    points = np.concatenate(vertices)
    return np.array([points.min(axis=0), points.max(axis=0)])


def _overlap(a: Floats | None, b: Floats | None) -> bool:
    if a is None or b is None:
        return False
    return bool(np.all(np.maximum(a[0], b[0]) <= np.minimum(a[1], b[1]) + _TOUCHING_M))


def _faults(source: Source, reader: _FileReader, elements: Sequence[Element]) -> Iterator[Message]:
    yield from source.warnings
    if not reader.scales.has_length:
        yield message("model.no_length_unit")
    by_fault = defaultdict(list)
    for element in elements:
        if element.geometry_fault:
            name = element.name or element.ifc_class
            by_fault[element.geometry_fault].append(f"{name} ({element.global_id})")
    for fault, names in by_fault.items():
        yield message("model.unread_geometry", elements=some(names)).then(fault)


def _repeated_ids(elements: Sequence[Element]) -> Iterator[Message]:
    counts = Counter(element.global_id for element in elements)
    if missing := counts.pop("", 0):
        yield message("model.missing_global_ids", count=missing)
    if repeated := [global_id for global_id, count in counts.items() if count > 1]:
        yield message("model.repeated_global_ids", global_ids=some(repeated))


def some(names: Sequence[str]) -> Message | tuple[str, ...]:
    """The first few, and how many more there are."""
    first, rest = tuple(names[:_NAMED_IN_WARNING]), len(names) - _NAMED_IN_WARNING
    return message("model.names_and_more", names=first, count=rest) if rest > 0 else first
