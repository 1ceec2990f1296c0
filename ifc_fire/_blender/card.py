"""What the panel says of the active element or space, worded once and not at each redraw."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from ifc_fire_calc.records.calculation import PanelDrawing, SectionDrawing
from ifc_fire_calc.records.common import Status
from ifc_fire_calc.records.messages import Caption
from ifc_fire_calc.records.results import CompartmentResult, ElementResult
from ifc_fire_exporters.facts.compartments import COMPARTMENT_ROW
from ifc_fire_exporters.facts.elements import ELEMENT_ROW
from ifc_fire_exporters.facts.fact import Fact
from ifc_fire_exporters.facts.load_path import support_names
from ifc_fire_exporters.facts.mass_timber import AUTHORITY
from ifc_fire_exporters.grouping import outline
from ifc_fire_exporters.html.figures import figures
from ifc_fire_exporters.messages import in_words

_ELEMENT_FIGURES = (
    *("role", "product", "strength_class", "width_mm", "depth_mm", "length_m"),
    *("exposed_faces", "protected_faces", "char_depth_mm", "rating", "achieved_rating"),
    *("load_bearing_min", "integrity_min", "insulation_min", "resistance_min", "utilisation"),
    *("natural_fire.survives", "natural_fire.peak_temperature_c", "method", "rests_on_unverified"),
    *(key for key in ELEMENT_ROW if key.startswith("forces.")),
)
_COMPARTMENT_FIGURES = (
    *("occupancy", "sprinklers", "floor_area_m2", "enclosure_area_m2", "opening_area_m2"),
    *("opening_height_m", "opening_factor", "thermal_inertia", "fire_load_floor_mj_m2"),
    *("exposed_timber_m2", "fire.gamma", "fire.peak_temperature_c", "fire.end_min"),
    *("burns_out", "area_to_line_m2"),
)


class StoredInput(NamedTuple):
    key: str
    text: str
    is_own: bool
    """False for a value on the element's type."""


@dataclass(frozen=True, kw_only=True)
class Card:
    title: str
    status: Status | None = None
    summary: Caption = ""
    figures: tuple[tuple[str, str], ...] = ()
    notes: tuple[tuple[str, tuple[str, ...]], ...] = ()
    """Texts under their headings."""
    assumptions: tuple[str, ...] = ()
    drawing: SectionDrawing | PanelDrawing | None = None
    drawing_caption: str = ""
    has_load_path: bool = False
    inputs: tuple[StoredInput, ...] = ()
    inputs_fault: str = ""


def element_card(element: ElementResult, us_units: bool) -> Card:
    deciding = next(iter(element.calculations), None)
    return Card(
        title=element.name or element.ifc_class,
        status=element.status,
        summary=element.reason,
        figures=tuple(_figures(ELEMENT_ROW, _ELEMENT_FIGURES, element, us_units)),
        notes=_notes(
            ("Warnings", outline(element.warnings)),
            _mass_timber(element),
            ("Remedies", (remedy.description for remedy in element.remedies)),
            ("Build-up", [element.build_up]),
            ("Load", [element.load_basis]),
            ("System", [element.load_path.system] if element.load_path else []),
            ("Supports", support_names(element)),
        ),
        assumptions=tuple(outline(element.assumptions)),
        drawing=deciding.drawing if deciding else None,
        drawing_caption=f"After {deciding.minutes:.0f} min" if deciding else "",
    )


def compartment_card(compartment: CompartmentResult, us_units: bool) -> Card:
    return Card(
        title=f"Compartment {compartment.name}",
        status=compartment.status,
        summary=compartment.reason or "",
        figures=(
            ("Spaces", str(len(compartment.spaces))),
            *_figures(COMPARTMENT_ROW, _COMPARTMENT_FIGURES, compartment, us_units),
        ),
        notes=_notes(
            _mass_timber(compartment),
            ("Outside the range of the parametric fire", compartment.limits),
        ),
        assumptions=tuple(outline(compartment.assumptions)),
    )


def _mass_timber(owner: ElementResult | CompartmentResult) -> tuple[str, Iterable[Caption]]:
    said = owner.regulation_findings
    return f"Mass timber: {owner.regulation_status}", (*said, AUTHORITY) if said else ()


def _figures(
    facts: Mapping[str, Fact], keys: Iterable[str], record: object, us_units: bool
) -> Iterator[tuple[str, str]]:
    for key in keys:
        (text,) = figures(facts[key], [record], us_units)
        if text:
            yield facts[key].label, text


def _notes(*notes: tuple[str, Iterable[Caption]]) -> tuple[tuple[str, tuple[str, ...]], ...]:
    filled = ((heading, tuple(map(in_words, filter(None, texts)))) for heading, texts in notes)
    return tuple((heading, texts) for heading, texts in filled if texts)
