"""Variations of a benchmark model whose members are extruded rectangles and circles."""

import csv
import random
from pathlib import Path

import ifcopenshell.util.element
import ifcopenshell.util.unit

from ifc_fire_mapping.ifc.model import read_model
from ifc_fire_mapping.ifc.source import Source, open_model
from ifc_fire_mapping.inputs import Settings

_GREATEST_GROWTH_M = 0.02


def with_distinct_members(model: Path, folder: Path) -> tuple[Path, Path]:
    """A model and an input sheet in which no two members share a calculation."""
    file = open_model(model).file
    growth = _GREATEST_GROWTH_M / ifcopenshell.util.unit.calculate_unit_scale(file)
    draw = random.Random(1)
    rows: list[tuple[object, ...]] = [("GlobalId", "Moment fire [kNm]", "Axial fire [kN]")]
    for member in (*file.by_type("IfcBeam"), *file.by_type("IfcColumn")):
        for entity in file.traverse(member.Representation):
            if entity.is_a("IfcRectangleProfileDef"):
                entity.XDim += draw.uniform(0, growth)
                entity.YDim += draw.uniform(0, growth)
            elif entity.is_a("IfcCircleProfileDef"):
                entity.Radius += draw.uniform(0, growth)
        if member.is_a("IfcColumn"):
            rows.append((member.GlobalId, "", f"{draw.uniform(50, 500):.2f}"))
        else:
            rows.append((member.GlobalId, f"{draw.uniform(1, 60):.2f}", ""))
    varied, sheet = folder / "distinct.ifc", folder / "distinct.csv"
    file.write(str(varied))
    with sheet.open("w", newline="", encoding="utf-8") as stream:
        csv.writer(stream).writerows(rows)
    return varied, sheet


def with_a_tenth_of_the_storeys(model: Path, folder: Path) -> Path:
    """Copies only what the first storeys need, so that the file shrinks in proportion."""
    source = open_model(model)
    file, dropped = source.file, _above_a_tenth(source)
    small = ifcopenshell.file(schema=file.schema_identifier)
    for relation in file.by_type("IfcRelationship"):
        if _drop_from(relation, dropped):
            small.add(relation)
    path = folder / "tenth.ifc"
    small.write(str(path))
    return path


def _above_a_tenth(source: Source) -> set[int]:
    """By storey, or by height where the model has too few of those."""
    storeys = source.file.by_type("IfcBuildingStorey")
    if len(storeys) >= 10:
        return {
            element.id()
            for storey in storeys[len(storeys) // 10 :]
            for element in (storey, *ifcopenshell.util.element.get_decomposition(storey))
        }
    elements = read_model(source, (), Settings().vocabulary).elements
    rising = sorted((x.mesh.vertices[:, 2].min().round(2), x.step_id) for x in elements if x.mesh)
    return {step_id for _, step_id in rising[len(rising) // 10 :]}


def _drop_from(relation: ifcopenshell.entity_instance, dropped: set[int]) -> bool:
    """Returns whether anything is left for it to relate."""
    for place, value in enumerate(relation):
        if isinstance(value, ifcopenshell.entity_instance) and value.id() in dropped:
            return False
        if isinstance(value, tuple):
            if not (kept := [entity for entity in value if entity.id() not in dropped]):
                return False
            relation[place] = kept
    return True
