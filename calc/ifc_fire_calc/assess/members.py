"""A member's result in the standard fire."""

from collections.abc import Sequence
from functools import lru_cache
from math import inf

from ifc_fire_calc.assess.elements import (
    element_result,
    method_for,
    timber_assumptions,
    with_load_it_can_carry,
    with_load_steps,
)
from ifc_fire_calc.assess.many_cases import ManyCases
from ifc_fire_calc.assess.opinions import bearing_doubt, deciding, is_binding, with_opinions
from ifc_fire_calc.assess.remedies.members import member_remedies
from ifc_fire_calc.framework.members import MemberCase, member_cases, of_each_kind
from ifc_fire_calc.framework.method import Analysis, Method
from ifc_fire_calc.framework.time_to_failure import PRECISION_MIN, calculate
from ifc_fire_calc.framework.verdict import finding_of, overloaded
from ifc_fire_calc.loads.design_load import DesignLoad
from ifc_fire_calc.mechanics.residual_section import outline_of
from ifc_fire_calc.records.calculation import Calculation
from ifc_fire_calc.records.common import Face, Fire, Rating
from ifc_fire_calc.records.copying import replace
from ifc_fire_calc.records.layers import Layer
from ifc_fire_calc.records.member import Cover, Covers, Member, Side, sides_alike
from ifc_fire_calc.records.messages import Message, Messages, distinct, message
from ifc_fire_calc.records.results import ElementResult, Remedy
from ifc_fire_calc.standards.basis import Basis

_ANY_RATING = Rating(0.0)


def assess_member(
    member: Member, chosen: Method, basis: Basis, *, with_remedies: bool = True
) -> ElementResult:
    """Without the member's provenance, so that equal members can share it."""
    method, notes = method_for(member, chosen, Fire.STANDARD)
    method = deciding(method, basis)
    cases, load, analyses = _analysed(replace(member, rating=_ANY_RATING), method, basis)
    minutes = member.rating.minutes_for("R")
    index, calculation = calculate(
        method, analyses, minutes, kinds=of_each_kind(cases), utilisations=analyses.utilisations
    )
    finding = finding_of(calculation, load_is_assumed=load.is_assumed)
    if calculation.limits and (early := _failure_within_range(method, analyses, calculation)):
        finding = overloaded(early, minutes, load_is_assumed=load.is_assumed).then(finding.reason)
    doubts: Messages = ()
    if calculation.passes != is_binding(basis):
        known_min = calculation.resistance_min if calculation.passes else None
        doubted = cases if known_min is None else _open_to_doubt(method, cases, minutes)
        doubts = bearing_doubt(method, doubted, minutes, known_min) if doubted else ()
    remedies: tuple[Remedy, ...] = ()
    if (
        with_remedies
        and not calculation.passes
        and _can_be_remedied(method, analyses[index], calculation)
    ):
        remedies = member_remedies(member, cases, method, chosen.code.linings(basis))
    case = cases[index]
    outline, faces = outline_of(case.section.outline_mm), _faces(case, minutes)
    weakened = [message("member.at_notch")] if case.section.weakened else []
    return element_result(
        member,
        with_load_it_can_carry(finding.doubted(doubts), remedies),
        load,
        [with_load_steps(calculation, load)],
        kind=str(member.role),
        strength_class=case.timber.name or None,
        width_mm=outline.width_mm,
        depth_mm=outline.depth_mm,
        length_m=case.section.length_m,
        exposed_faces=faces.count(Face.EXPOSED),
        protected_faces=faces.count(Face.LINED),
        faces=faces,
        build_up=_build_up(case.section.covers),
        lining=_thinnest_lining(case, minutes),
        required_min=minutes,
        resistance_min=None if calculation.limits else calculation.resistance_min,
        load=None if case.forces.is_relative else case.forces,
        load_basis=load.description,
        assumptions=distinct(
            notes, timber_assumptions(cases), load.assumptions, calculation.assumptions, weakened
        ),
        remedies=remedies,
    )


class _Remembered:
    def __init__(self, analysis: Analysis) -> None:
        self._analysis, self._used = analysis, dict[float, float]()
        self._explained: dict[float, Calculation] = {}

    def utilisation(self, minutes: float) -> float:
        if (used := self._used.get(minutes)) is None:
            used = self._used[minutes] = self._analysis.utilisation(minutes)
        return used

    def explain(self, minutes: float) -> Calculation:
        if minutes not in self._explained:
            self._explained[minutes] = self._analysis.explain(minutes)
        return self._explained[minutes]


@lru_cache(maxsize=16)
def _analysed(
    member: Member, method: Method, basis: Basis
) -> tuple[list[MemberCase], DesignLoad, ManyCases]:
    """The search for the class that it achieves follows the same cases through the same times."""
    cases, load = member_cases(member, method.code, basis)
    return cases, load, ManyCases(cases, lambda case: _Remembered(method.analyse(case)))


def _open_to_doubt(method: Method, cases: list[MemberCase], minutes: float) -> list[MemberCase]:
    return ManyCases(cases, with_opinions(method).analyse).may_fall_short(minutes)


def _failure_within_range(
    method: Method, analyses: Sequence[Analysis], beyond: Calculation
) -> Calculation | None:
    """A member that fails while the method still holds has failed at any later time too."""
    failing_min = (beyond.resistance_min or 0.0) + PRECISION_MIN
    if failing_min > min(beyond.minutes, method.longest_min):
        return None
    early = calculate(method, analyses, failing_min)[1]
    return early if not early.limits and 1 < (early.utilisation or 0.0) < inf else None


def _can_be_remedied(method: Method, analysis: Analysis, calculation: Calculation) -> bool:
    """Outside the range, only where too little of the member is left for the method."""
    minutes = calculation.minutes
    if not calculation.limits:
        return True
    return minutes <= method.longest_min and analysis.utilisation(minutes) == inf


def _faces(case: MemberCase, minutes: float) -> tuple[Face, ...]:
    """A face against a wall or floor that outlasts the fire is neither exposed nor protected."""
    faces = [Face.LINED if x.t_ch > 0 else Face.EXPOSED for x in case.protections()]
    for side in case.shielded_sides(minutes):
        faces[side] = Face.SHIELDED
    return tuple(faces[1:] + faces[:1] if case.section.is_turned else faces)


def _thinnest_lining(case: MemberCase, minutes: float) -> tuple[Layer, ...]:
    """A neighbour counts as one only where it helps to close the member in."""
    shielded, protections = case.shielded_sides(minutes), case.protections()
    is_closed_in = all(protection.t_ch > 0 for protection in protections)
    sides = zip(Side, case.section.covers, protections, strict=True)
    linings = (
        x.layers
        for side, x, protection in sides
        if protection.t_ch > 0 and side not in shielded and (is_closed_in or not x.construction)
    )
    return min(linings, key=lambda layers: sum(x.thickness_mm for x in layers), default=())


@lru_cache(maxsize=1024)
def _build_up(covers: Covers) -> Message:
    def named(cover: Cover) -> Message:
        if cover.out_of_reach or not cover.layers:
            return message("term.out_of_reach" if cover.out_of_reach else "term.bare")
        return message("term.layers", layers=tuple(layer.as_typed() for layer in cover.layers))

    groups = sides_alike(map(named, covers)).items()
    named_sides = tuple(message("term.sides", sides=sides, cover=cover) for cover, sides in groups)
    return message("term.member_build_up", sides=named_sides)
