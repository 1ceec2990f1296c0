"""What the results of members and panels have in common."""

from collections.abc import Sequence
from dataclasses import fields
from itertools import chain
from typing import Any

from ifc_fire_calc.framework.members import MemberCase
from ifc_fire_calc.framework.method import Method
from ifc_fire_calc.framework.panels import PanelCase
from ifc_fire_calc.framework.verdict import Finding
from ifc_fire_calc.loads.design_load import DesignLoad
from ifc_fire_calc.loads.places import envelope
from ifc_fire_calc.methods import stand_in
from ifc_fire_calc.records.calculation import Calculation
from ifc_fire_calc.records.common import Fire, Status
from ifc_fire_calc.records.copying import replace
from ifc_fire_calc.records.deferred import Deferred
from ifc_fire_calc.records.load_path import Envelope
from ifc_fire_calc.records.member import Member
from ifc_fire_calc.records.messages import Messages, distinct, message
from ifc_fire_calc.records.panel import Panel
from ifc_fire_calc.records.results import ElementResult, Remedy, RemedyKind


def method_for(subject: Member | Panel, chosen: Method, fire: Fire) -> tuple[Method, Messages]:
    """The chosen method, or else its stand-in with the assumption that says so."""
    if chosen.covers(subject.cores) if isinstance(subject, Panel) else chosen.member:
        return chosen, ()
    other = stand_in(chosen, fire)
    return other, (message("method.stand_in", chosen=chosen.name, other=other.name),)


def timber_assumptions(cases: Sequence[MemberCase | PanelCase]) -> Messages:
    timber, is_pressed = cases[0].timber, any(case.forces.axial_kn > 0 for case in cases)
    return (*timber.assumptions, *timber.in_compression) if is_pressed else timber.assumptions


def with_load_it_can_carry(finding: Finding, remedies: Sequence[Remedy]) -> Finding:
    """An open verdict turns on the real load, so its reason gives the load that passes."""
    loads = (remedy.description for remedy in remedies if remedy.kind is RemedyKind.LOAD)
    return finding.then(*loads) if finding.is_open else finding


def element_result(
    subject: Member | Panel,
    finding: Finding,
    load: DesignLoad | None,
    calculations: Sequence[Calculation],
    /,
    **own: Any,
) -> ElementResult:
    """The first calculation decides. ``load`` is None if the element bears none."""
    deciding, origins, warnings = calculations[0], {}, distinct(*(x.warnings for x in calculations))
    if load:
        origins["load"] = load.origin
    return ElementResult(
        identity=subject.identity,
        **finding.verdict,
        product=str(subject.product),
        effective_area_mm2=deciding.effective_area_mm2,
        char_depth_mm=deciding.char_depth_mm,
        rating=str(subject.rating),
        utilisation=None if deciding.limits else deciding.utilisation,
        method=deciding.method,
        governing_check=deciding.governing.name if deciding.governing else None,
        origins=origins,
        forces=_envelope(load),
        warnings=(*finding.warnings, *warnings) if finding.status is Status.PASS else (),
        calculations=tuple(calculations),
        **own,
    )


def _envelope(load: DesignLoad | None) -> Envelope | None:
    if load is None or load.level is not None:
        return None
    return envelope(place.forces for place in load.places if not place.lintel_depth_mm)


def with_load_steps(calculation: Calculation, load: DesignLoad) -> Calculation:
    return replace(calculation, steps=Deferred(chain, load.steps, calculation.steps))


def passed_on(record: object, facts: Any) -> dict[str, Any]:
    """The fields that a record and its result both inherit from the class ``facts``."""
    return {field.name: getattr(record, field.name) for field in fields(facts)}
