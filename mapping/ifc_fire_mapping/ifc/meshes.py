"""Meshes elements with ifclite-geom, and with ifcopenshell what that leaves out."""

import math
import os
import re
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from importlib import import_module
from typing import Any

import numpy as np

from ifc_fire_calc.records.messages import Message, message
from ifc_fire_mapping.ifc.detail import set_aside_meshed, set_aside_unmeshed
from ifc_fire_mapping.ifc.element import Element, Mesh
from ifc_fire_mapping.ifc.entities import instances, one
from ifc_fire_mapping.ifc.memory import raise_if_out_of_memory
from ifc_fire_mapping.ifc.shapes import (
    MAX_CHAIN,
    MAX_NESTING,
    Placements,
    bodies,
    contains_itself,
    face_count,
    is_nested_too_deep,
    products_holding,
    products_missing_a_piece,
    products_with_other_solids,
)
from ifc_fire_mapping.ifc.source import Source

_FARTHEST_M = 1e9
_PRECISE_WITHIN_M = 1000.0
"""Single precision resolves 0.06 mm there."""
_MOST_CUT_FACES = 2000
_CHORD_TOLERANCE_M = 0.001
_CHORD_ANGLE_RAD = 0.35
"""Gives a circle 36 sides, as ifclite-geom does: its area is then 0.5 % short."""
_SHAPE_LIST = re.compile(
    rb"(#(\d+)\s*=\s*IFCPRODUCTDEFINITIONSHAPE\s*\((?:'[^']*'|[^'(])*+\()([^)]*)", re.IGNORECASE
)
_Mesher = Callable[[Source, Sequence[Element]], dict[int, Mesh]]


def mesh_elements(
    source: Source,
    elements: Sequence[Element],
    placements: Placements,
    *,
    limits_detail: bool = False,
) -> dict[Element, Mesh]:
    """Gives each element with a body its mesh in world coordinates, or a ``geometry_fault``.

    If it ``limits_detail``, it returns the box round each that has too many triangles.
    """
    _refuse_faulty(source, elements, placements)
    extents = set_aside_unmeshed(source, elements, placements) if limits_detail else {}
    wanted = [element for element in elements if not element.geometry_fault]
    cluttered = products_with_other_solids(source.file)
    awkward = _awkward_products(source)
    quick = [element for element in wanted if element.step_id not in awkward]
    _mesh_once(mesh_with_ifclite, _with_bodies_alone(source, cluttered), quick)

    extents |= set_aside_meshed(quick) if limits_detail else {}
    for element in wanted:
        if _is_imprecise(element, placements):
            element.mesh = None

    missing = [x for x in wanted if x.mesh is None and not x.geometry_fault and bodies(x.entity)]
    for element in missing:
        if is_nested_too_deep(element.entity):
            cyclic = contains_itself(element.entity) and message("geometry.cyclic_shape")
            _refuse(element, cyclic or message("opening.deep_shape", most=MAX_NESTING))
    missing = [element for element in missing if not element.geometry_fault]
    plain = [element for element in missing if element.step_id not in cluttered]
    _mesh_once(mesh_with_ifcopenshell, source, plain)
    _mesh_once(_mesh_bodies_alone, source, [x for x in missing if x.step_id in cluttered])
    for element in missing:
        if element.mesh is None:
            element.geometry_fault = message("geometry.broken")
    return extents | set_aside_meshed(missing) if limits_detail else {}


def _refuse_faulty(source: Source, elements: Sequence[Element], placements: Placements) -> None:
    incomplete = products_missing_a_piece(source.file, source.broken_references)
    # Both meshers would draw these with their first section all along.
    tapered = products_holding(source.file, instances(source.file, "IfcRevolvedAreaSolidTapered"))
    for element in elements:
        if placements.is_endless(element.entity):
            cyclic = placements.is_cyclic(element.entity) and message("geometry.cyclic_placement")
            _refuse(element, cyclic or message("opening.deep_placement", most=MAX_CHAIN))
        elif element.step_id in incomplete:
            _refuse(element, message("geometry.missing_entry"))
        elif element.step_id in tapered:
            _refuse(element, message("geometry.revolved_taper"))


def mesher_faults() -> Iterator[Message]:
    """It is no fault to lack ifclite-geom, as Blender and Windows on ARM do."""
    try:
        import_module("ifclite_geom")
    except (ImportError, OSError) as error:
        if not (isinstance(error, ModuleNotFoundError) and error.name == "ifclite_geom"):
            yield message("opening.broken_mesher", cause=str(error))


def _awkward_products(source: Source) -> set[int]:
    """ifclite-geom may turn a section over along a surface curve, and stalls on detailed cuts."""
    file = source.file
    openings = (x for x in instances(file, "IfcOpeningElement") if face_count(x) > _MOST_CUT_FACES)
    voids = (relation for opening in openings for relation in opening.VoidsElements)
    hosts = (one(relation, "RelatingBuildingElement") for relation in voids)
    swept = products_holding(file, instances(file, "IfcSurfaceCurveSweptAreaSolid"))
    return swept | {host.id() for host in hosts if host is not None}


def _with_bodies_alone(source: Source, products: Collection[int]) -> Source:
    """In its text, these products have no other representations."""
    kept = {
        product.Representation.id(): b",".join(b"#%d" % body.id() for body in bodies(product))
        for product in map(source.file.by_id, products)
    }

    def pruned(entry: re.Match[bytes]) -> bytes:
        return entry[1] + kept.get(int(entry[2]), entry[3])

    return replace(source, text=_SHAPE_LIST.sub(pruned, source.text)) if kept else source


def _is_imprecise(element: Element, placements: Placements) -> bool:
    """ifclite-geom keeps a shape's own coordinates in single precision."""
    if element.mesh is None:
        return False
    origin = placements.origin(element.entity)
    if origin is None:
        return True
    origin_m = [coordinate * element.unit_m for coordinate in origin]
    return math.dist(element.mesh.vertices[0].tolist(), origin_m) >= _PRECISE_WITHIN_M


def _refuse(element: Element, fault: Message) -> None:
    """Keeps it from the meshers, which also reach an opening through its host."""
    element.geometry_fault = fault
    if element.host is not None and element.entity.is_a("IfcOpeningElement"):
        element.host.geometry_fault = message("geometry.faulty_opening")


def _mesh_once(mesher: _Mesher, source: Source, elements: Sequence[Element]) -> None:
    key = mesher, tuple(element.step_id for element in elements)
    if key not in source.kept:
        source.kept[key] = mesher(source, elements)
    meshes = source.kept[key]
    for element in elements:
        mesh = meshes.get(element.step_id)
        if mesh is not None and len(mesh.faces) and np.abs(mesh.vertices).max() < _FARTHEST_M:
            element.mesh = mesh


def mesh_with_ifclite(source: Source, elements: Sequence[Element]) -> dict[int, Mesh]:
    """By entity number. Nothing where the library is absent or gives up on the file."""
    try:
        import ifclite_geom

        ids = {element.step_id for element in elements}
        meshed = ifclite_geom.geometry_data_buffers(source.text, ids=ids)["elements"]
    except (ImportError, OSError, RuntimeError):
        return {}
    return {
        step_id: _mesh(buffers["vertices"], buffers["faces"]) for step_id, buffers in meshed.items()
    }


def mesh_with_ifcopenshell(source: Source, elements: Sequence[Element]) -> dict[int, Mesh]:
    if not elements:
        return {}
    unit_m = _kernel_unit_m(source, elements[0])
    return {shape.id: _placed(shape, unit_m) for shape in _shapes(source, elements, unit_m)}


def _mesh_bodies_alone(source: Source, elements: Sequence[Element]) -> dict[int, Mesh]:
    if not elements:
        return {}
    import ifcopenshell.geom

    meshes, unit_m = {}, _kernel_unit_m(source, elements[0])
    for element in elements:
        # One that fails is left without a mesh, and so is reported as broken.
        with suppress(RuntimeError):
            body = bodies(element.entity)[0]
            shape = ifcopenshell.geom.create_shape(_settings(unit_m), element.entity, body)
            meshes[element.step_id] = _placed(shape, unit_m)
    return meshes


def _kernel_unit_m(source: Source, element: Element) -> float:
    """What it gives as a metre. Beside a project library, it takes any file to be in metres."""
    import ifcopenshell.geom

    nothing = ifcopenshell.geom.iterator(_settings(1.0), source.file, include=["IfcProject"])
    with suppress(RuntimeError):
        nothing.initialize()
    return element.unit_m / float(nothing.unit_magnitude())


def _placed(shape: Any, unit_m: float) -> Mesh:
    """Placed here, not by the kernel, so that repeated shapes are meshed once."""
    local = _mesh(shape.geometry.verts_buffer, shape.geometry.faces_buffer)
    matrix = np.array(shape.transformation.matrix).reshape(4, 4)
    return Mesh((local.vertices @ matrix[:3, :3] + matrix[3, :3]) * unit_m, local.faces)


def _settings(unit_m: float) -> Any:
    import ifcopenshell.geom

    settings = ifcopenshell.geom.settings()
    settings.set("mesher-linear-deflection", _CHORD_TOLERANCE_M / unit_m)
    settings.set("mesher-angular-deflection", _CHORD_ANGLE_RAD)
    settings.set("no-normals", True)
    return settings


def _shapes(source: Source, elements: Sequence[Element], unit_m: float) -> Iterator[Any]:
    import ifcopenshell.geom

    entities = [element.entity for element in elements]
    try:
        shapes = ifcopenshell.geom.iterator(
            _settings(unit_m), source.file, os.cpu_count() or 1, include=entities
        )
        more = shapes.initialize()
        while more:
            yield shapes.get()
            more = shapes.next()
    except RuntimeError as error:
        raise_if_out_of_memory(error)
        return  # The elements still without a mesh are reported as broken.
    finally:
        ifcopenshell.get_log()


def _mesh(vertices: bytes, faces: bytes) -> Mesh:
    return Mesh(
        np.frombuffer(vertices, dtype="<f8").reshape(-1, 3),
        np.frombuffer(faces, dtype="<u4").astype(np.int64).reshape(-1, 3),
    )
