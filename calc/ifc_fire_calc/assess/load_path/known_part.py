"""How the known part of a load compares with the level that is assumed for the whole."""

from typing import TypeVar

from ifc_fire_calc.framework.members import member_cases
from ifc_fire_calc.framework.method import DesignCode
from ifc_fire_calc.framework.panels import at_level, panel_cases
from ifc_fire_calc.records.copying import replace
from ifc_fire_calc.records.loads import Forces
from ifc_fire_calc.records.member import Member
from ifc_fire_calc.records.panel import Panel
from ifc_fire_calc.standards.basis import Basis

_Subject = TypeVar("_Subject", bound=Member | Panel)


def under_known_part(subject: _Subject) -> _Subject:
    return replace(subject, system=replace(subject.system, is_complete=True, directions=()))


def share_of_level(subject: Member | Panel, code: DesignCode, basis: Basis) -> float:
    """At its worst place. Zero where the grade is unknown, so that the two cannot be compared."""
    level, known = (
        code.loads.level(subject.loading, code.basis(basis)).value,
        under_known_part(subject),
    )
    if isinstance(known, Member):
        members = (x for x in member_cases(known, code, basis)[0] if _size(x.forces))
        pairs = [(case.forces, code.member_load(case, level)) for case in members]
    else:
        # Not every code has a cold resistance to rolling shear.
        cases = panel_cases(known, code, basis)[0]
        unsheared = (replace(x, forces=replace(x.forces, shear_kn=0.0)) for x in cases)
        panels = (x for x in unsheared if _size(x.forces))
        pairs = [(case.forces, at_level(case, level)) for case in panels]
    shares = (_size(x) / (_size(full) or 1e-9) for x, full in pairs if not full.is_relative)
    return max(shares, default=0.0)


def _size(forces: Forces) -> float:
    """Of forces that are in proportion, apart from a panel's shear."""
    return abs(forces.axial_kn or forces.moment_knm or forces.moment_weak_knm or forces.shear_kn)
