"""Furniture, services, railings, shutters and the terrain: no elements, but often in the way."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ifc_fire_mapping.ifc.element import Category, Element, Floats, Mesh
from ifc_fire_mapping.ifc.entities import Entity, instances, one, text
from ifc_fire_mapping.ifc.meshes import mesh_elements
from ifc_fire_mapping.ifc.shapes import Placements
from ifc_fire_mapping.ifc.source import Source
from ifc_fire_mapping.ifc.units import UnitScales

_GROUND = ("IfcSite", "IfcGeographicElement", "IfcEarthworksElement", "IfcGeotechnicalElement")


@dataclass(eq=False)
class LooseProducts:
    """With their names and shapes alone. They are meshed once, when first needed."""

    unread: Sequence[tuple[Source, Sequence[Entity]]] = ()
    origin_m: Floats = field(default_factory=lambda: np.zeros(3))

    @cached_property
    def ground(self) -> list[Element]:
        return [x for x in self._meshed if _is_ground(x.entity)]

    @cached_property
    def things(self) -> list[Element]:
        return [x for x in self._meshed if not _is_ground(x.entity)]

    @cached_property
    def _meshed(self) -> list[Element]:
        found = []
        for source, unread in self.unread:
            entities = list(filter(_may_matter, (*instances(source.file, "IfcSite"), *unread)))
            if not entities:
                continue
            unit_m = UnitScales(source.file).length_m
            products = [_bare(entity, unit_m) for entity in entities]
            mesh_elements(source, products, Placements())
            for product in products:
                if product.mesh is not None:
                    product.mesh = Mesh(product.mesh.vertices - self.origin_m, product.mesh.faces)
                    found.append(product)
        return found


def _is_ground(entity: Entity) -> bool:
    return any(map(entity.is_a, _GROUND))


def _may_matter(entity: Entity) -> bool:
    if entity.is_a("IfcReinforcingElement") or one(entity, "Representation") is None:
        return False
    return text(entity, "PredefinedType") != "VEGETATION"


def _bare(entity: Entity, unit_m: float) -> Element:
    return Element(
        index=-1,
        entity=entity,
        step_id=entity.id(),
        global_id=text(entity, "GlobalId"),
        ifc_class=entity.is_a(),
        category=Category.OTHER,
        name=text(entity, "Name"),
        object_type=text(entity, "ObjectType"),
        unit_m=unit_m,
    )
