"""Gives elements their materials and layers, from every form in which IFC holds them."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ifc_fire_calc.records.layers import Layer, Material
from ifc_fire_mapping.ifc.element import Category, Element, Floats
from ifc_fire_mapping.ifc.entities import (
    Entity,
    as_number,
    attribute,
    instances,
    many,
    number,
    one,
    text,
    unwrapped,
)
from ifc_fire_mapping.ifc.shapes import Placements, only_extrusion
from ifc_fire_mapping.ifc.structural_layer import structural_layer
from ifc_fire_mapping.ifc.units import UnitScales
from ifc_fire_mapping.text import Vocabulary
from ifc_fire_mapping.text.meaning import ModelMaterial

# Unit type, and the SI values between which building materials lie. Exporters write zeros for
# "not set", and SI values under project units that are not, so each reading is tried in turn.
_PHYSICAL = {
    "MassDensity": ("MASSDENSITYUNIT", 1.0, 25_000.0),
    "ThermalConductivity": ("THERMALCONDUCTANCEUNIT", 0.003, 500.0),
    "SpecificHeatCapacity": ("SPECIFICHEATCAPACITYUNIT", 100.0, 5_000.0),
}
_GRADES = ("StrengthGrade", "StrengthClass", "Grade")
_NOTES = ("Species", "Layup")

_Stated = dict[str, tuple[Any, Entity]]
"""By property name: its value, and its own unit if it has one."""

_AXES = {"AXIS1": 0, "AXIS2": 1, "AXIS3": 2}
_ITEMS = {
    "IfcMaterialLayerSet": "MaterialLayers",
    "IfcMaterialProfileSet": "MaterialProfiles",
    "IfcMaterialConstituentSet": "MaterialConstituents",
    "IfcMaterialList": "Materials",
}
_SHEETS = (Category.WALL, Category.SLAB, Category.ROOF, Category.PLATE, Category.COVERING)
_HEIRS = (*_SHEETS, Category.MEMBER, Category.PART, Category.PROXY)
_THINNEST_MASONRY_MM = 40.0
"""A thinner layer of "brick" is slips or tiles."""
_MOST_OBLIQUE = 2.0
"""A vertical cut through a roof at 60 degrees is twice as long as the roof is thick."""
_COPY_NUMBER = re.compile(r" \(\d+\)$")


class MaterialData:
    def __init__(self, file: Any, scales: UnitScales) -> None:
        self._scales = scales
        self._sets: dict[int, list[Entity]] = defaultdict(list)
        self._described: dict[int, ModelMaterial] = {}
        for values in instances(file, "IfcMaterialProperties"):
            if (material := one(values, "Material")) is not None:
                self._sets[material.id()].append(values)

    def describe(self, material: Entity) -> ModelMaterial:
        if material is None:
            return ModelMaterial("")
        if material.id() not in self._described:
            self._described[material.id()] = self._read(material)
        return self._described[material.id()]

    def _read(self, material: Entity) -> ModelMaterial:
        stated = {
            name: (value, unit)
            for values in self._sets[material.id()]
            for name, value, unit in _entries(values)
            if value not in (None, "")
        }
        notes = [text(material, "Category"), text(material, "Description")]
        notes += [str(stated[name][0]) for name in _NOTES if name in stated]
        return ModelMaterial(
            name=text(material, "Name"),
            notes=tuple(filter(None, notes)),
            grade=next((str(stated[name][0]) for name in _GRADES if name in stated), ""),
            density_kg_m3=self._physical(stated, "MassDensity"),
            conductivity_w_mk=self._physical(stated, "ThermalConductivity"),
            specific_heat_j_kgk=self._physical(stated, "SpecificHeatCapacity"),
        )

    def _physical(self, stated: _Stated, name: str) -> float | None:
        raw, unit = stated.get(name, (None, None))
        if (value := as_number(raw)) is None:
            return None
        unit_type, lowest, highest = _PHYSICAL[name]
        readings = (value * self._scales.of(unit_type, unit), value)
        return next((si for si in readings if lowest <= si <= highest), None)


def _entries(values: Entity) -> Iterator[tuple[str, Any, Entity]]:
    """IFC4 holds properties in a list; IFC2X3 mostly as attributes of special entities."""
    for held in many(values, "Properties") or many(values, "ExtendedProperties"):
        value = unwrapped(one(held, "NominalValue"))
        yield text(held, "Name").replace(" ", ""), value, one(held, "Unit")
    for name in _PHYSICAL:
        yield name, attribute(values, name), None


class _MaterialItem(NamedTuple):
    """A layer, profile, constituent or plain material."""

    material: ModelMaterial
    label: str
    thickness_mm: float | None
    fraction: float | None


class MaterialReader:
    def __init__(
        self, file: Any, data: MaterialData, placements: Placements, vocabulary: Vocabulary
    ) -> None:
        self._file = file
        self._layer_sets: dict[str, list[Entity]] = {}
        for layer_set in instances(file, "IfcMaterialLayerSet"):
            self._layer_sets.setdefault(text(layer_set, "LayerSetName"), []).append(layer_set)
        self._data = data
        self._placements = placements
        self._vocabulary = vocabulary
        self._items: dict[int, list[_MaterialItem]] = {}

    def assign(self, element: Element, definition: Entity) -> None:
        """``definition`` is what an IfcRelAssociatesMaterial points to."""
        items = self._items_of(definition, element)
        if widths := _thicknesses_mm(items, element):
            kept = [(item, mm) for item, mm in zip(items, widths, strict=True) if mm > 0]
            items = [item for item, _ in kept]
            element.layers = tuple(self._layer(x.material, mm, element) for x, mm in kept)
            direction = self._direction(element, definition)
            element.layer_direction = _by_screed(element) if direction is None else direction
        element.materials = tuple(item.material for item in items)
        element.material_names = tuple(dict.fromkeys(m.name for m in element.materials if m.name))

    def recover_layers(self, element: Element) -> None:
        """From the layer set that bears its type's name and agrees with its materials.

        Revit gives a shaped wall only a list of materials, and a roof only that of its core.
        """
        if element.layers or not element.material_names or element.category not in _SHEETS:
            return
        names = (element.type_name, element.object_type, element.name.rpartition(":")[0])
        named = [x for name in names if name for x in self._layer_sets.get(name, ())]
        if not named or any(
            self._items_of(x, element) != self._items_of(named[0], element) for x in named
        ):
            return
        own = set(element.material_names)
        listed = {item.material.name for item in self._items_of(named[0], element)}
        # Where others use the set, an element with fewer materials may be one layer of it.
        if own == listed or (own < listed and not any(map(self._file.get_total_inverses, named))):
            self.assign(element, named[0])

    def _items_of(self, definition: Entity, element: Element) -> list[_MaterialItem]:
        if definition.id() not in self._items:
            self._items[definition.id()] = self._read_items(definition, element.unit_m)
        return self._items[definition.id()]

    def _read_items(self, definition: Entity, length_m: float) -> list[_MaterialItem]:
        if definition.is_a("IfcMaterialLayerSetUsage"):
            definition = one(definition, "ForLayerSet")
        elif definition.is_a("IfcMaterialProfileSetUsage"):
            definition = one(definition, "ForProfileSet")
        if definition is None:
            return []
        kind = definition.is_a()
        entities = many(definition, _ITEMS[kind]) if kind in _ITEMS else [definition]
        return [self._item(entity, length_m) for entity in entities]

    def _item(self, entity: Entity, length_m: float) -> _MaterialItem:
        if entity.is_a("IfcMaterial"):
            return _MaterialItem(self._data.describe(entity), "", None, None)
        material = self._data.describe(one(entity, "Material"))
        label = text(entity, "Name")
        ventilated = attribute(entity, "IsVentilated") is True
        if not material.name:
            material = replace(material, name=label or ("Air gap" if ventilated else ""))
        notes = (*material.notes, label, text(entity, "Category"))
        material = replace(material, notes=tuple(filter(None, notes)), is_ventilated=ventilated)
        thickness = number(entity, "LayerThickness")
        thickness_mm = None if thickness is None else thickness * length_m * 1000
        return _MaterialItem(material, label, thickness_mm, number(entity, "Fraction"))

    def _layer(self, material: ModelMaterial, thickness_mm: float, element: Element) -> Layer:
        meaning = self._vocabulary.identify(material)
        kind = Material.FRAMING if meaning.in_lengths else meaning.material
        is_tile = kind is Material.MASONRY and (
            thickness_mm < _THINNEST_MASONRY_MM or element.is_roof
        )
        return Layer(
            Material.OTHER if is_tile and not meaning.is_given else kind,
            round(thickness_mm, 3),
            material.name,
            material.density_kg_m3,
            material.conductivity_w_mk,
            material.specific_heat_j_kgk,
        )

    def _direction(self, element: Element, usage: Entity) -> Floats | None:
        if not usage.is_a("IfcMaterialLayerSetUsage"):
            return None
        axis = _AXES.get(text(usage, "LayerSetDirection"))
        matrix = self._placements.matrix(element.entity)
        if axis is None or matrix is None:
            return None
        local = _slab_normal(element) if axis == _AXES["AXIS3"] else np.eye(3)[axis]
        sense = -1.0 if text(usage, "DirectionSense") == "NEGATIVE" else 1.0
        direction = sense * matrix[:3, :3] @ local
        length = float(np.linalg.norm(direction))
        return direction / length if length > 0 else None


def _by_screed(element: Element) -> Floats | None:
    """Where the model does not say which way a floor's layers run: its screed lies on top."""
    if element.category not in (Category.SLAB, Category.ROOF):
        return None
    core = structural_layer(element.layers)
    screeds = (n for n, layer in enumerate(element.layers) if layer.material is Material.SCREED)
    senses = {float(np.sign(place - core)) for place in screeds}
    return np.array([0.0, 0.0, *senses]) if senses in ({1.0}, {-1.0}) else None


def _slab_normal(element: Element) -> Floats:
    """A slab that is extruded through its thickness has its layers along the solid's own z."""
    solid = only_extrusion(element.entity)
    axis = attribute(one(one(solid, "Position"), "Axis"), "DirectionRatios")
    depth_mm = (number(solid, "Depth") or 0.0) * element.unit_m * 1000
    thickness_mm = sum(layer.thickness_mm for layer in element.layers)
    is_through = depth_mm <= _MOST_OBLIQUE * thickness_mm
    has_axis = isinstance(axis, tuple) and len(axis) == 3
    return np.array(axis if has_axis and is_through else (0, 0, 1), dtype=np.float64)


def _thicknesses_mm(items: Sequence[_MaterialItem], element: Element) -> list[float]:
    """One for each item, or none at all if the model does not tell."""
    if any(item.thickness_mm for item in items):
        return [item.thickness_mm or 0.0 for item in items]
    if element.category not in _SHEETS or not any(item.label or item.fraction for item in items):
        return []
    to_mm = element.unit_m * 1000
    widths = _quantity_widths(items, element)
    if not widths and all(item.fraction for item in items):
        total = _total_thickness(element)
        widths = [(item.fraction or 0.0) * total for item in items]
    return [width * to_mm for width in widths] if any(widths) else []


def _quantity_widths(items: Sequence[_MaterialItem], element: Element) -> list[float]:
    """Reference View keeps each layer's width in a complex quantity of the layer's name."""
    widths = {
        name: width
        for values in element.properties.values()
        for name, value in values.items()
        if isinstance(value, Mapping) and (width := as_number(value.get("Width"))) is not None
    }
    found = []
    seen: Counter[str] = Counter()
    for item in items:
        name = item.label or item.material.name
        seen[name] += 1
        names = (f"{name} ({seen[name]})", name, _COPY_NUMBER.sub("", name))
        found += [widths[each] for each in names if each in widths][:1]
    return found if len(found) == len(items) else []


def _total_thickness(element: Element) -> float:
    """In file units. A slab's "Width" is its thickness in some exports and its span in others."""
    stated = [
        size
        for set_name, values in element.properties.items()
        if "Quantities" in set_name
        for name in ("Width", "Depth", "Thickness")
        if (size := as_number(values.get(name)) or 0.0) > 0
    ]
    return min(stated, default=0.0)


def inherit_materials(elements: Sequence[Element]) -> None:
    """A part without a material takes that of its whole, where this can only mean one thing."""
    for element in elements:
        if element.material_names or element.layers or element.category not in _HEIRS:
            continue
        whole = next((whole for whole in element.wholes() if whole.material_names), None)
        if whole is None:
            continue
        is_segment = element.category is whole.category or (
            (element.category, whole.category) == (Category.SLAB, Category.ROOF)
        )
        if is_segment or len(whole.material_names) == 1:
            element.materials = whole.materials if is_segment else whole.materials[:1]
            element.material_names = whole.material_names
            element.layers = whole.layers if is_segment else ()
            element.inherits_materials = True
