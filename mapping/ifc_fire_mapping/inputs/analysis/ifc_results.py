"""The member forces of an IFC analysis model.

IFC does not say whether they are end actions or internal forces, and the one real example
misstates their axes. So each reading is tried against the equilibrium of the members.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ifc_fire_calc.records.errors import InputError
from ifc_fire_calc.records.imported import CaseKind, LoadCase
from ifc_fire_calc.records.messages import unverified
from ifc_fire_mapping.ifc.element import Floats
from ifc_fire_mapping.ifc.entities import (
    Entity,
    as_number,
    attribute,
    instances,
    many,
    number,
    one,
    text,
)
from ifc_fire_mapping.ifc.source import open_model
from ifc_fire_mapping.ifc.units import UnitScales
from ifc_fire_mapping.inputs.analysis import axes
from ifc_fire_mapping.inputs.analysis.cases import declared
from ifc_fire_mapping.inputs.analysis.collect import Collector
from ifc_fire_mapping.inputs.analysis.ifc_members import read_analysis_members
from ifc_fire_mapping.inputs.analysis.results import AnalysisMember, AnalysisResults

_COMPONENTS = [kind + axis for kind in ("Force", "Moment") for axis in "XYZ"]
_SOURCES = {
    ("PERMANENT_G", "DEAD_LOAD_G"): CaseKind.PERMANENT,
    ("PERMANENT_G", "COMPLETION_G1"): CaseKind.PERMANENT,
    ("PERMANENT_G", ""): CaseKind.PERMANENT,
    ("VARIABLE_Q", "LIVE_LOAD_Q"): CaseKind.IMPOSED,
    ("VARIABLE_Q", "SNOW_S"): CaseKind.SNOW,
    ("VARIABLE_Q", "WIND_W"): CaseKind.WIND,
}
_PURPOSES = {"ULS": CaseKind.ULTIMATE, "SLS": CaseKind.IGNORED, "ALS": CaseKind.ACCIDENTAL}
_BALANCED = 0.01


class _Result(NamedTuple):
    member: AnalysisMember
    case: str
    is_global: bool
    at_m: Floats
    values: Floats
    """A row of three forces and three moments for each place."""


def read_ifc_results(path: Path, encoding: str | None = None) -> AnalysisResults:
    source = open_model(path, encoding)
    if source.broken_references:
        raise InputError(f"{path.name} refers to entries that it lacks. Export it again.")
    found = Collector(path.name, "IFC")
    members = read_analysis_members(source.file)
    results = list(_results(source.file, members, found))
    if results:
        are_end_actions, are_global = _reading(results, path.name)
        for result in results:
            values = _internal(result, are_end_actions, are_global)
            if values is None:
                raise InputError(
                    f"{path.name} gives global forces for {result.member.name}, but not its axes."
                )
            count = len(result.at_m)
            found.add_rows(
                [result.member.name] * count, [result.case] * count, result.at_m, list(values.T)
            )
        # Equilibrium cannot show which side of a cut internal forces act on.
        found.add_members(x if are_end_actions else x._replace(local_z=None) for x in members)
        found.assumptions.append(
            unverified("analysis_file.end_actions")
            if are_end_actions
            else unverified("analysis_file.untried", program="IFC")
        )
    held = "analysis members without results" if members else "no analysis members"
    return found.results(
        (0.0, 0.0, 1.0), f"It has {held}. Export the analysis program's tables of member forces."
    )


def _results(file: Any, members: Sequence[AnalysisMember], found: Collector) -> Iterator[_Result]:
    entities = instances(file, "IfcStructuralCurveMember")
    by_id = {entity.id(): member for entity, member in zip(entities, members, strict=True)}
    groups = {
        each.id(): group
        for relation in instances(file, "IfcRelAssignsToGroup")
        if (group := one(relation, "RelatingGroup")) and group.is_a("IfcStructuralResultGroup")
        for each in many(relation, "RelatedObjects")
    }
    units, names = UnitScales(file), _case_names(file, found)
    force_n, moment_nm = units.given("FORCEUNIT"), units.given("TORQUEUNIT")
    for relation in instances(file, "IfcRelConnectsStructuralActivity"):
        owner, reaction = (
            one(relation, x) for x in ("RelatingElement", "RelatedStructuralActivity")
        )
        if not (owner and reaction and owner.id() in by_id):
            continue
        loads = many(one(reaction, "AppliedLoad"), "Values")
        is_force = loads and all(load.is_a("IfcStructuralLoadSingleForce") for load in loads)
        if not (is_force and reaction.is_a("IfcStructuralCurveReaction")):
            continue
        place = f"{found.file_name}, #{reaction.id()}"
        if force_n is None or not units.has_length:
            raise InputError(f"{found.file_name} does not state its units of force and length.")
        load_group = one(groups.get(reaction.id()), "ResultForLoadGroup")
        if load_group is None or load_group.id() not in names:
            raise InputError(f"{place}: The result belongs to no load case.")
        scales = np.repeat([force_n, moment_nm or force_n * units.length_m], 3) / 1000
        at, values = _places(reaction), np.array([_components(load) for load in loads])
        if len(at) != len(loads) or not np.isfinite([*at, *values.ravel()]).all():
            raise InputError(f"{place}: The result needs a place and numbers for each value.")
        order = np.argsort(at, kind="stable")
        is_global = text(reaction, "GlobalOrLocal") == "GLOBAL_COORDS"
        yield _Result(
            by_id[owner.id()],
            names[load_group.id()],
            is_global,
            at[order] * units.length_m,
            values[order] * scales,
        )


def _places(reaction: Entity) -> Floats:
    places = attribute(one(reaction, "AppliedLoad"), "Locations")
    firsts = [x[0] for x in places if isinstance(x, tuple) and x] if type(places) is tuple else []
    return np.array([as_number(first) for first in firsts], float)


def _components(load: Entity) -> Floats:
    """IFC leaves out those that are zero. NaN for one that is no number."""
    return np.array(
        [0 if attribute(load, x) is None else number(load, x) for x in _COMPONENTS], float
    )


def _case_names(file: Any, found: Collector) -> dict[int, str]:
    results = instances(file, "IfcStructuralResultGroup")
    is_linear = {
        group.id(): attribute(result, "IsLinear") is not False
        for result in results
        if (group := one(result, "ResultForLoadGroup"))
    }
    names = {}
    for group in instances(file, "IfcStructuralLoadGroup"):
        form, action, source, purpose = (
            re.sub("(NOT|USER)DEFINED", "", text(group, field))
            for field in ("PredefinedType", "ActionType", "ActionSource", "Purpose")
        )
        if form != "LOAD_CASE" and group.id() not in is_linear:
            continue
        kind, words = _SOURCES.get((action, source), CaseKind.UNKNOWN), (action, source)
        if form == "LOAD_COMBINATION":
            kind, words = _PURPOSES.get(purpose.upper(), CaseKind.UNKNOWN), (purpose, "")
        elif number(group, "Coefficient") not in (None, 1):
            kind = CaseKind.UNKNOWN
        elif source == "EARTHQUAKE_E":
            kind = CaseKind.IGNORED
        name = text(group, "Name")
        name = name if name and name not in found.cases else f"{name} #{group.id()}".strip()
        names[group.id()] = name
        found.cases[name] = LoadCase(
            name=name,
            description=text(group, "Description"),
            kind=kind,
            classed_by=declared(*words),
            is_linear=is_linear.get(group.id(), True),
        )
    return names


def _reading(results: Sequence[_Result], file_name: str) -> tuple[bool, bool]:
    """Whether they are end actions, and in global axes. A tie goes to the axes that are stated."""
    stated = results[0].is_global
    only_ends = all(len(result.at_m) == 2 for result in results)
    scores = {
        (ends, is_global): sum(_is_balanced(result, ends, is_global) for result in results)
        for ends, is_global in product(
            (True, False) if only_ends else (False,), (stated, not stated)
        )
    }
    best = max(scores, key=scores.__getitem__)
    rivals = [score for (ends, _), score in scores.items() if ends != best[0]]
    is_mixed = any(result.is_global != stated for result in results)
    if is_mixed or scores[best] <= max(rivals, default=0):
        raise InputError(
            f"The signs and axes of the forces in {file_name} cannot be told from their "
            "equilibrium. Export the analysis program's tables of member forces."
        )
    return best


def _internal(result: _Result, are_end_actions: bool, are_global: bool) -> Floats | None:
    values = result.values.copy()
    if are_global:
        x, z = axes.chord(result.member.points_m), result.member.local_z
        if x is None or z is None:
            return None
        values = (values.reshape(-1, 3) @ np.array([x, np.cross(z, x), z]).T).reshape(-1, 6)
    if are_end_actions:
        values[0] *= -1
    return values


def _is_balanced(result: _Result, are_end_actions: bool, are_global: bool) -> bool:
    """Whether its moments change as its shears say, and its axial force stays the same."""
    values = _internal(result, are_end_actions, are_global)
    if values is None or len(values) < 2:
        return False
    steps, length = np.diff(result.at_m), np.ptp(result.at_m)
    change, areas = values[-1] - values[0], steps @ (values[1:] + values[:-1]) / 2
    errors = [change[0] * length, change[3], change[4] - areas[2], change[5] + areas[1]]
    size = max(np.abs(values[:, :3]).max() * length, np.abs(values[:, 3:]).max())
    return bool(np.abs(errors).max() < _BALANCED * size)
