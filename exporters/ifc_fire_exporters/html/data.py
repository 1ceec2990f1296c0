"""All that the report's scripts draw."""

from collections.abc import Hashable, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import replace
from itertools import chain
from typing import Any

from ifc_fire_calc.records.common import Status
from ifc_fire_calc.records.languages import ENGLISH
from ifc_fire_calc.records.messages import Messages, distinct, message
from ifc_fire_calc.records.results import Assessment, ElementResult, FireCurve, JointResult
from ifc_fire_exporters.assumptions import assumption_lines
from ifc_fire_exporters.facts import quantities as q
from ifc_fire_exporters.facts.compartments import COMPARTMENT_ROW, FIRE_ROW
from ifc_fire_exporters.facts.elements import ELEMENT_ROW
from ifc_fire_exporters.facts.fact import Fact
from ifc_fire_exporters.facts.joints import JOINT_ROW
from ifc_fire_exporters.facts.load_path import blocker
from ifc_fire_exporters.grouping import SHORT, entries, findings, grouped, urgency
from ifc_fire_exporters.html.calculations import Calculations
from ifc_fire_exporters.html.figures import curve, figure, figures, origins, step_columns
from ifc_fire_exporters.html.load_paths import load_path_columns, parties
from ifc_fire_exporters.html.packing import Columns, distinct_rows, packed
from ifc_fire_exporters.html.plans import PlanFrame
from ifc_fire_exporters.messages import in_words, number, phrase, speaking, term

# The facts that are listed, in this order, for each kind of record.
_ELEMENT = "global_id ifc_class type_name material_name storey assembly length_m"
_FORCES = "load.moment_knm load.moment_weak_knm load.axial_kn load.shear_kn"
CASE_GROUPS = {
    "Timber": "product strength_class width_mm depth_mm exposed_faces protected_faces build_up",
    "Demand": f"rating required_min load_basis load.combination {_FORCES}",
    "Result": """method governing_check utilisation resistance_min achieved_rating
        load_bearing_min integrity_min insulation_min char_depth_mm effective_area_mm2""",
    "Natural fire": " ".join(key for key in ELEMENT_ROW if key.startswith("natural_fire.")),
}
_COMPARTMENT = """key storey occupancy sprinklers floor_area_m2 enclosure_area_m2 height_m
    opening_area_m2 roof_opening_area_m2 opening_height_m opening_factor thermal_inertia
    fire_load_floor_mj_m2 fire_load_enclosure_mj_m2 exposed_timber_m2 burns_out area_to_line_m2"""
_FIRE = """name opening_factor gamma fire_load_enclosure_mj_m2 timber_fuel_mj_m2
    ventilation_controlled peak_temperature_c peak_min end_min"""
_ASSUMPTION = ("number", "variant", "text", "uses")
_FORCE_RANGE = " ".join(key for key in ELEMENT_ROW if key.startswith("forces."))
_READ_BY_SCRIPTS = ("status", "kind", "role")
"""These stay English, and the scripts show them through ``term``."""
_JOINT_CASE = "fastener required_min resistance_min utilisation"


def report_data(assessment: Assessment) -> dict[str, Any]:
    elements = sorted(assessment.elements, key=urgency)
    joints = sorted(assessment.joints, key=urgency)
    calculations, frame = Calculations(assessment), PlanFrame(assessment)
    cases, case_of = distinct_rows(_cases(elements, calculations, assessment.us_units))
    joint_cases, joint_case_of = distinct_rows(_joint_cases(joints, calculations))
    paths, path_of = distinct_rows(_load_paths(elements, assessment.us_units))
    parties_of, other_elements = parties(elements)
    assumed = assumption_lines(assessment)
    tables: dict[str, Columns] = {
        "elements": {
            **_elements(elements, frame, assessment.us_units),
            "case": case_of,
            "path": path_of,
            "parties": parties_of,
        },
        "otherElements": other_elements,
        "paths": paths,
        "cases": cases,
        "calculations": calculations.columns,
        "compartments": _compartments(assessment, frame),
        "joints": {**_joints(joints, elements, assessment.us_units), "case": joint_case_of},
        "jointCases": joint_cases,
        "findings": _findings(
            [e for e in elements if e.status.needs_attention or e.warnings], elements
        ),
        "jointFindings": _findings([joint for joint in joints if joint.status in SHORT], joints),
        "jointTypes": _joint_types(joints),
        "assumptions": {key: [getattr(line, key) for line in assumed] for key in _ASSUMPTION},
        "entries": _entries(elements),
        "storeys": _storeys(assessment),
        "backdrop": {
            "storey": [identity.storey for identity in assessment.backdrop],
            "plan": frame.outlines([identity.plan_m for identity in assessment.backdrop]),
        },
    }
    return {
        "statuses": list(Status),
        "unverified": in_words(message("caveat.unverified")),
        "usUnits": assessment.us_units,
        "turn": frame.turn_deg,
        "labels": {
            "element": _labels(ELEMENT_ROW, _ELEMENT),
            "case": [
                (phrase(title), _labels(ELEMENT_ROW, keys)) for title, keys in CASE_GROUPS.items()
            ],
            "loadPath": _labels(ELEMENT_ROW, f"role {_FORCE_RANGE}"),
            "compartment": _labels(COMPARTMENT_ROW, _COMPARTMENT),
            "fire": _labels(FIRE_ROW, _FIRE),
            "jointCase": _labels(JOINT_ROW, _JOINT_CASE),
        },
        "tables": {name: packed(columns) for name, columns in tables.items()},
    }


def _labels(row: Mapping[str, Fact], keys: str) -> list[tuple[str, str]]:
    return [(key, row[key].caption) for key in keys.split()]


def _facts(
    row: Mapping[str, Fact], keys: str, records: Sequence[Any], us_units: bool = False
) -> Columns:
    columns = {}
    for key in keys.split():
        with speaking(ENGLISH) if key in _READ_BY_SCRIPTS else nullcontext():
            columns[key] = figures(row[key], records, us_units)
    return columns


def _elements(elements: Sequence[ElementResult], frame: PlanFrame, us_units: bool) -> Columns:
    """What may differ between the elements of one case."""
    return {
        **_facts(ELEMENT_ROW, f"name {_ELEMENT}", elements, us_units),
        "plan": frame.outlines([e.identity.plan_m for e in elements]),
        "compartments": [e.compartments for e in elements],
        "assumptions": [e.assumptions for e in elements],
        "unverified": [e.rests_on_unverified for e in elements],
        "origins": [origins(e.origins) for e in elements],
        "warnings": [e.warnings for e in elements],
        "blocker": list(map(blocker, elements)),
    }


def _cases(
    elements: Sequence[ElementResult], calculations: Calculations, us_units: bool
) -> Columns:
    row = ELEMENT_ROW | {key: _unless_zero(ELEMENT_ROW[key]) for key in _FORCES.split()}
    return {
        **_facts(row, " ".join(["status reason kind", *CASE_GROUPS.values()]), elements, us_units),
        "size": [_size(element, us_units) for element in elements],
        "sides": [_sides(element) for element in elements],
        "remedies": [
            tuple((r.description, figure(r.utilisation, q.UTILISATION)) for r in element.remedies)
            for element in elements
        ],
        "calculations": [calculations.rows(element.calculations) for element in elements],
    }


def _load_paths(elements: Sequence[ElementResult], us_units: bool) -> Columns:
    row = ELEMENT_ROW | {key: _unless_zero(ELEMENT_ROW[key]) for key in _FORCE_RANGE.split()}
    return {
        **_facts(row, f"role {_FORCE_RANGE}", elements, us_units),
        **load_path_columns(elements),
    }


def _unless_zero(fact: Fact) -> Fact:
    get = fact.getter
    return replace(
        fact, get=lambda element: x if (x := get(element)) and fact.quantity.plain(x) else None
    )


def _size(element: ElementResult, us_units: bool) -> str:
    sizes = [size for size in (element.width_mm, element.depth_mm) if size]
    if not sizes:
        return ""
    text = " × ".join(number(q.MM.plain(size)) for size in sizes) + " mm"
    if us_units and q.MM.us:
        inch, inch_mm = q.MM.us
        text += f" ({' × '.join(number(inch.plain(size / inch_mm)) for size in sizes)} in)"
    return text


def _sides(element: ElementResult) -> Hashable:
    times = ((s.side, s.load_bearing_min, s.integrity_min, s.insulation_min) for s in element.sides)
    return tuple((term(side), *(figure(t, q.MINUTES_REACHED) for t in rei)) for side, *rei in times)


def _compartments(assessment: Assessment, frame: PlanFrame) -> Columns:
    rooms = assessment.compartments
    return {
        **_facts(COMPARTMENT_ROW, f"name {_COMPARTMENT}", rooms, assessment.us_units),
        **step_columns([room.steps for room in rooms]),
        "rings": [frame.rings(room.plan_m) for room in rooms],
        "centre": [frame.inner_point(room.plan_m) for room in rooms],
        "status": [room.status for room in rooms],
        "reason": [room.reason for room in rooms],
        "fires": [tuple(_fire(fire, room.limits) for fire in room.fires) for room in rooms],
        "limits": [room.limits for room in rooms],
        "assumptions": [room.assumptions for room in rooms],
        "origins": [origins(room.origins) for room in rooms],
    }


def _fire(fire: FireCurve, listed: Messages) -> Hashable:
    """With those of its limits that its compartment does not list."""
    facts = (FIRE_ROW[key] for key in _FIRE.split())
    cells = tuple(figure(fact.getter(fire), fact.quantity) for fact in facts)
    return cells, curve(fire.points), tuple(x for x in fire.limits if x not in listed)


def _joints(
    joints: Sequence[JointResult], elements: Sequence[ElementResult], us_units: bool
) -> Columns:
    """A member is its row in the elements, or its GlobalId if it is not among them."""
    rows = {element.global_id: row for row, element in enumerate(elements)}
    return {
        "key": [joint.key for joint in joints],
        "storey": [joint.storey for joint in joints],
        **_facts(JOINT_ROW, "bearing force_fire_kn", joints, us_units),
        "members": [tuple(rows.get(member, member) for member in j.members) for j in joints],
    }


def _joint_cases(joints: Sequence[JointResult], calculations: Calculations) -> Columns:
    return {
        **_facts(JOINT_ROW, f"joint_type status reason {_JOINT_CASE}", joints),
        "assumptions": [joint.assumptions for joint in joints],
        "unverified": [joint.rests_on_unverified for joint in joints],
        "calculations": [calculations.rows(joint.calculations) for joint in joints],
    }


def _findings(
    results: Sequence[ElementResult | JointResult], table: Sequence[ElementResult | JointResult]
) -> Columns:
    """Their ``items`` are rows of the table, the worst first. The ``account`` is for paper."""
    rows, found = {id(result): row for row, result in enumerate(table)}, findings(results)
    return {
        "items": [tuple(rows[id(result)] for result in finding.results) for finding in found],
        "example": [finding.example for finding in found],
        "account": [finding.account() for finding in found],
        "remedies": [finding.remedies() for finding in found],
    }


def _joint_types(joints: Sequence[JointResult]) -> Columns:
    types = grouped(joints, lambda joint: joint.joint_type)
    accounts = ([each.account() for each in findings(x)] for x in types.values())
    return {"name": list(map(term, types)), "account": [tuple(chain(*each)) for each in accounts]}


def _entries(elements: Sequence[ElementResult]) -> Columns:
    """The heading of each warning and assumption that has variants."""
    found = entries(chain(*distinct(e.warnings + e.assumptions for e in elements)))
    varied = {text: heading for heading, texts in found.items() if texts[1:] for text in texts}
    return {"text": list(varied), "heading": list(varied.values())}


def _storeys(assessment: Assessment) -> Columns:
    """From the bottom up, then any that only an element or a compartment names."""
    levels = {
        s.name: s.elevation_m for s in sorted(assessment.storeys, key=lambda s: s.elevation_m)
    }
    named = [element.identity.storey for element in assessment.elements]
    named += [room.storey for room in assessment.compartments]
    names = [*levels, *sorted(set(named) - set(levels))]
    return {"name": names, "level": [figure(levels.get(name), q.M) for name in names]}
