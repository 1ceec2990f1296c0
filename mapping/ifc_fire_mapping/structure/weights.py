"""What an element's own solids weigh."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ifc_fire_calc.records.layers import MASSIVE_TIMBER, Layer, Material
from ifc_fire_calc.standards.basis import Basis
from ifc_fire_calc.standards.densities import DENSITIES, usual_density_kg_m3
from ifc_fire_calc.standards.en1991_1_2_2002.tables import THERMAL
from ifc_fire_calc.standards.strength_classes import mean_density
from ifc_fire_mapping.ifc.element import PANELS, Element, Floats, Mesh
from ifc_fire_mapping.scene.arrays import dot, groups
from ifc_fire_mapping.text import Vocabulary, WordList, load_words, parse_layers
from ifc_fire_mapping.text.framing import find_framing, parse_framing

_KN_PER_KG = 9.81e-3
_CLOSED_SHARE = 1e-4
"""Of its surface: by how little the faces of a closed, evenly wound mesh fail to cancel."""
_LEAST_FILL = 0.01
"""A smaller signed volume comes from solids that are wound against each other."""
_BROAD_COSINE = 0.5
_TRIANGLES_AT_ONCE = 20_000
_USUAL_CLASS = "C24"
_TIMBER = MASSIVE_TIMBER | {Material.BOARDING}
_HOLLOW = WordList({kind: load_words("volumes")[kind] for kind in ("hollow", "built up")})
_PLAIN_WOOD = (Material.SOLID, Material.BOARDING)


class Bulk(NamedTuple):
    volume_m3: float
    """For a broken mesh it errs on the heavy side."""
    face_m2: float
    """The area of one of its broad sides."""
    is_sound: bool


def weight_kn(
    element: Element,
    basis: Basis,
    vocabulary: Vocabulary | None = None,
    bulk: Bulk | None = None,
    *,
    in_part: bool = False,
) -> float | None:
    """Without its parts. None if unknown. The vocabulary reads a build-up that the user typed.

    ``in_part`` asks for the layers whose weight is known.
    """
    if element.mesh is None or not len(element.mesh.faces):
        return None
    volume_m3, face_m2, _ = bulk or bulks_of([element.mesh])[0]
    solid_mm = 1000 * volume_m3 / face_m2 if face_m2 else 0.0
    typed = None
    if vocabulary is not None and element.category in PANELS:
        typed = element.given.parsed("build_up", lambda text: parse_layers(text, vocabulary))
    layers = typed or _layers(element, solid_mm)
    counted = [x for x in layers if not in_part or _density_kg_m3(element, x, basis) is not None]
    kg_m2 = _mass_kg_m2(element, counted, basis)
    if kg_m2 is None:
        return None
    # Layers that are deeper than their solid are believed only from the user.
    total_mm = sum(layer.thickness_mm for layer in layers)
    share = solid_mm / total_mm if total_mm else 0.0
    return _KN_PER_KG * kg_m2 * face_m2 * (1.0 if typed else share)


def least_weight_kn(element: Element, basis: Basis, bulk: Bulk) -> float:
    """With the lightest materials that fit the model, and none whose solid may be mostly air."""
    is_typed = bool(element.given.values.keys() & {"build_up", "framing"})
    if is_typed or not bulk.is_sound or is_named_hollow(element):
        return 0.0
    volume_m3, face_m2, _ = bulk
    layers = _layers(element, 1000 * volume_m3 / face_m2 if face_m2 else 0.0)
    total_mm = sum(layer.thickness_mm for layer in layers)
    summed = sum(_least_kg_m3(element, layer, basis) * layer.thickness_mm for layer in layers)
    return _KN_PER_KG * volume_m3 * summed / total_mm if total_mm else 0.0


def is_named_hollow(element: Element) -> bool:
    return any(map(_names_voids, (*element.names(), *element.material_names)))


@lru_cache(maxsize=1 << 15)
def _names_voids(name: str) -> bool:
    return bool(_HOLLOW.find(name))


def _least_kg_m3(element: Element, layer: Layer, basis: Basis) -> float:
    table, material = basis[DENSITIES], layer.material
    least = table.least_kg_m3.get(material.replace(" ", "_"), 0.0)
    is_thick = element.category in PANELS and layer.thickness_mm > table.thickest_other_mm
    # A thick panel of plain wood may be the envelope of a frame.
    if material in _TIMBER and not (is_thick and material in _PLAIN_WOOD):
        mean = _timber_kg_m3(material, element.made_of.strength_class, basis)
        least = table.least_timber_share * mean
    return min(least, layer.density_kg_m3 or least)


def _layers(element: Element, solid_mm: float) -> tuple[Layer, ...]:
    if len(element.layers) > 1:
        return element.layers
    stated = max((each.density_kg_m3 or 0.0 for each in element.materials), default=0.0)
    name = ", ".join(element.material_names)
    return (Layer(element.made_of.material, solid_mm, name, stated or None),)


def _mass_kg_m2(element: Element, layers: Sequence[Layer], basis: Basis) -> float | None:
    total = 0.0
    for layer in layers:
        density = _density_kg_m3(element, layer, basis)
        if density is None:
            return None
        total += density * layer.thickness_mm / 1000
    return total


def _density_kg_m3(element: Element, layer: Layer, basis: Basis) -> float | None:
    table, stated = basis[DENSITIES], layer.density_kg_m3
    material = layer.stands_for or layer.material
    grade = element.made_of.strength_class
    if material is Material.AIR:
        return 0.0
    if material is Material.FRAMING:
        # What a model states for such a layer is the density of its studs.
        share = _framing_share(element, layer) or table.framing_share
        filling = usual_density_kg_m3(Material.INSULATION, basis) or 0.0
        return share * _timber_kg_m3(Material.SOLID, grade, basis) + (1 - share) * filling
    if material in (Material.OTHER, Material.UNKNOWN):
        is_other = material is Material.OTHER
        thickest_mm = table.thickest_other_mm if is_other else basis[THERMAL].negligible_mm
        if not 0 <= layer.thickness_mm <= thickest_mm or not (is_other or element.layers):
            return stated
        material = Material.OTHER
    usual = (
        _timber_kg_m3(material, grade, basis)
        if material in _TIMBER
        else usual_density_kg_m3(material, basis)
    )
    is_plausible = stated and usual and usual < stated <= table.greatest_excess * usual
    return stated if is_plausible else usual


def _timber_kg_m3(product: Material, grade: str | None, basis: Basis) -> float:
    """The weakest class, which stands in for an unknown one, is also the lightest."""
    usual = 0.0 if grade else mean_density(Material.SOLID, _USUAL_CLASS, basis)
    return max(mean_density(product, grade, basis), usual)


def _framing_share(element: Element, layer: Layer) -> float | None:
    size = element.given.parsed("framing", parse_framing) or find_framing(
        (layer.name, *element.names()), layer.thickness_mm
    )
    return min(size.width_mm / size.spacing_mm, 1.0) if size and size.spacing_mm else None


def bulks_of(meshes: Sequence[Mesh]) -> list[Bulk]:
    """Each has faces."""
    batches = np.cumsum([len(mesh.faces) for mesh in meshes], dtype=np.int64) // _TRIANGLES_AT_ONCE
    return [bulk for rows in groups(batches) for bulk in _bulks([meshes[at] for at in rows])]


def _bulks(meshes: Sequence[Mesh]) -> list[Bulk]:
    counts = [len(mesh.faces) for mesh in meshes]
    firsts = np.cumsum([0, *counts[:-1]])
    corners = [(x.vertices - x.vertices.sum(axis=0) / len(x.vertices))[x.faces] for x in meshes]
    a, b, c = np.concatenate(corners).transpose(1, 0, 2)
    normals = np.cross(b - a, c - a) / 2
    areas, cones = np.sqrt(dot(normals, normals)), dot(a, normals) / 3

    def summed(values: Floats) -> Floats:
        return np.add.reduceat(values, firsts)

    signed, unsigned = np.abs(summed(cones)), summed(np.abs(cones))
    is_closed = np.linalg.norm(summed(normals), axis=1) < _CLOSED_SHARE * summed(areas)
    is_sound = is_closed & (signed > _LEAST_FILL * unsigned)
    spread = normals[:, :, None] * (normals / np.maximum(areas, 1e-12)[:, None])[:, None]
    across = np.repeat(np.linalg.eigh(summed(spread))[1][:, :, -1], counts, axis=0)
    is_broad = np.abs(dot(normals, across)) > _BROAD_COSINE * areas
    columns = np.where(is_sound, signed, unsigned), summed(areas * is_broad) / 2, is_sound
    return list(map(Bulk, *(column.tolist() for column in columns)))
