"""The sheets that list members, panels, compartments and joints, and what they assume."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from ifc_fire_calc.records.results import Assessment
from ifc_fire_exporters.assumptions import AssumptionLine
from ifc_fire_exporters.facts.compartments import COMPARTMENT_ROW
from ifc_fire_exporters.facts.elements import ELEMENT_ROW
from ifc_fire_exporters.facts.fact import Fact
from ifc_fire_exporters.facts.joints import JOINT_ROW
from ifc_fire_exporters.facts.load_path import LOAD_PATH_ROW
from ifc_fire_exporters.facts.model import is_panel
from ifc_fire_exporters.messages import in_words, phrase
from ifc_fire_exporters.workbook.fires import add_fires
from ifc_fire_exporters.workbook.tables import Book, Column, counted, fact_columns, prose

# A column marked "?" is left out when it would be blank. Printing ends with the assumptions.
_NATURAL_FIRE = " ".join(f"{key}?" for key in ELEMENT_ROW if key.startswith("natural_fire."))
_LOAD = "load.moment_knm? load.moment_weak_knm? load.axial_kn? load.shear_kn? load.combination?"
_FORCES = " ".join(f"{key}?" for key in ELEMENT_ROW if key.startswith("forces."))
_ANALYSIS = "analysis.members? analysis.matched_by? analysis.at_m? analysis.file_name?"
_LOAD_PATH = f"role? system? support_names? load_origin? {_FORCES} {_ANALYSIS}"
_MEMBERS = f"""name status mark storey kind product strength_class width_mm depth_mm length_m
    exposed_faces protected_faces rating achieved_rating required_min resistance_min utilisation
    {_NATURAL_FIRE}
    governing_check method char_depth_mm effective_area_mm2 reason rests_on_unverified assumptions
    build_up {_LOAD} load_basis {_LOAD_PATH} type_name? material_name ifc_class global_id"""
_PANELS = f"""name status mark storey kind product strength_class depth_mm rating
    achieved_rating required_min load_bearing_min integrity_min insulation_min resistance_min
    utilisation {_NATURAL_FIRE}
    governing_check method char_depth_mm reason rests_on_unverified assumptions build_up
    warnings? {_LOAD} load_basis {_LOAD_PATH} type_name? material_name ifc_class global_id"""
_COMPARTMENTS = """name storey occupancy sprinklers floor_area_m2 enclosure_area_m2 height_m
    opening_area_m2 roof_opening_area_m2 opening_height_m opening_factor thermal_inertia
    fire_load_floor_mj_m2 fire_load_enclosure_mj_m2 exposed_timber_m2 fire.peak_temperature_c?
    burns_out? area_to_line_m2? limits? assumptions key"""
_JOINTS = """joint_type status storey members bearing? force_fire_kn? fastener required_min
    resistance_min utilisation reason rests_on_unverified assumptions x_m y_m z_m key"""


def add_lists(
    book: Book, assessment: Assessment, lines: Sequence[AssumptionLine], mark: Fact
) -> None:
    """Rows cite their assumptions by the numbers of ``lines``."""

    def add(name: str, layout: str, facts: Mapping[str, Fact], rows: Sequence[Any]) -> None:
        columns, printed = [], None
        for key in layout.split():
            if key == "assumptions":
                columns.append(_cited(rows, lines))
                printed = len(columns)
                continue
            made = fact_columns([facts[key.rstrip("?")]], rows, assessment.us_units)
            if not (key.endswith("?") and made[0].is_blank):
                columns += made
        book.table(name, columns, frozen=2 if "status" in facts else 1, printed=printed)

    names = {e.global_id: e.name or e.global_id for e in assessment.elements}
    members = replace(
        JOINT_ROW["members"],
        get=lambda joint: [" + ".join(names.get(member, member) for member in joint.members)],
    )
    row = ELEMENT_ROW | LOAD_PATH_ROW | {"mark": mark}
    add(phrase("Members"), _MEMBERS, row, [e for e in assessment.elements if not is_panel(e)])
    add(phrase("Panels"), _PANELS, row, [e for e in assessment.elements if is_panel(e)])
    add(phrase("Compartments"), _COMPARTMENTS, COMPARTMENT_ROW, assessment.compartments)
    add_fires(book, assessment.compartments)
    add(phrase("Joints"), _JOINTS, JOINT_ROW | {"members": members}, assessment.joints)


def add_assumptions(book: Book, lines: Sequence[AssumptionLine]) -> None:
    columns = [
        prose(phrase("No."), [line.number for line in lines]),
        prose(phrase("Assumption"), [f"– {x.text}" if x.variant else x.text for x in lines], 110),
        *(
            counted(header, [line.uses[column] or None for line in lines])
            for column, header in enumerate(
                (phrase("Elements"), phrase("Compartments"), phrase("Joints"))
            )
        ),
    ]
    book.table(phrase("Assumptions"), columns)


def _cited(records: Sequence[Any], lines: Sequence[AssumptionLine]) -> Column:
    place_of = {line.text: place for place, line in enumerate(lines) if not line.is_heading}
    cited = {}
    for assumed in {record.assumptions for record in records}:
        places = sorted({place_of[in_words(each)] for each in assumed})
        cited[assumed] = ", ".join(lines[place].number for place in places)
    return Column(phrase("Assumption numbers"), [cited[r.assumptions] for r in records], widest=28)
