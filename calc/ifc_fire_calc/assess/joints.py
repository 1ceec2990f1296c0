"""From a joint to its result."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from functools import cache, partial
from math import ceil, floor
from typing import Any, NamedTuple

from ifc_fire_calc.assess.joint_fit import misfits, unused_details
from ifc_fire_calc.assess.joint_forces import JointForces, joint_forces, with_typed_force
from ifc_fire_calc.assess.joint_loads import Members, against_members
from ifc_fire_calc.assess.joint_opinions import with_joint_opinions
from ifc_fire_calc.framework.joints import FASTENER, JointCase, JointMethod, JointWorking
from ifc_fire_calc.framework.method import DesignCode
from ifc_fire_calc.framework.verdict import (
    Finding,
    Outcome,
    Premise,
    out_of_range,
    under_assumed_rating,
)
from ifc_fire_calc.methods import joint_methods
from ifc_fire_calc.records.calculation import Calculation, Check
from ifc_fire_calc.records.common import Fire
from ifc_fire_calc.records.copying import replace
from ifc_fire_calc.records.joint import Connection, Fastener, Joint, Link
from ifc_fire_calc.records.load_path import TakenDown
from ifc_fire_calc.records.messages import Message, Messages, distinct, message
from ifc_fire_calc.records.results import ElementResult, JointResult
from ifc_fire_calc.records.structure import BearingKind, Structure
from ifc_fire_calc.standards.basis import Basis

_Calculations = tuple[Calculation, ...]
_Examined = tuple[Finding, _Calculations]
_Examiner = Callable[[Joint], _Examined]
_NO_STRUCTURE = Structure()
_MOST_DEMANDING_FIRST = (BearingKind.BUILT_IN, BearingKind.HUNG, BearingKind.SEAT)
_TENTHS = range(1, 2401)


class _Trial(NamedTuple):
    """One method, followed through time."""

    calculation: Calculation
    """At the required time."""
    shortfall: Check | None = None
    """What gives way first, if that happens within the method's range and the required time."""
    is_conclusive: bool = False
    """It falls short on given values alone."""
    ends_by: Messages = ()
    """The limits that it meets first."""


def assess_joints(
    joints: Sequence[Joint],
    code: DesignCode,
    basis: Basis,
    fire: Fire = Fire.STANDARD,
    structure: Structure = _NO_STRUCTURE,
    taken_down: Sequence[TakenDown] = (),
    elements: Sequence[ElementResult] = (),
) -> tuple[JointResult, ...]:
    """Each distinct joint is calculated once. ``taken_down`` has one for each of the parts."""
    examine = cache(partial(with_joint_opinions, _examine, code, basis))
    members = {element.global_id: element for element in elements}
    return tuple(
        _rated(joint, partial(_result, forces, members, examine, fire))
        for joint, forces in zip(joints, joint_forces(joints, structure, taken_down), strict=True)
    )


def _rated(joint: Joint, result_of: Callable[[Joint], JointResult]) -> JointResult:
    result = result_of(joint)
    if joint.stated_min is None or not result.falls_short:
        return result
    stated = replace(joint, required_min=joint.stated_min)
    return under_assumed_rating(result, result_of(stated) if joint.stated_min else None)


def _result(
    forces: JointForces, members: Members, examine: _Examiner, fire: Fire, joint: Joint
) -> JointResult:
    typed_kn, bearing = joint.connection.force_fire_kn, _bearing(joint)
    force_kn = forces.largest(joint) if typed_kn is None else typed_kn
    seats = [
        _examine_seat(joint, link, _on_seat_kn(joint, link, forces), examine)
        for link in joint.links
        if link.is_seat
    ]
    worst_seat = max(seats, key=_shortfall, default=None)
    # Only the methods for splices take a force, and what a seat passes on does not reach dowels.
    takes_force = joint.in_line and bearing is not BearingKind.SEAT and force_kn is not None
    loaded = _with(joint, force_fire_kn=force_kn) if takes_force else joint
    finding, calculations = _with_seats(joint, bearing, examine(loaded), worst_seat)
    if typed_kn and bearing is not BearingKind.SEAT:
        finding = with_typed_force(finding, calculations, joint)
    if bearing is BearingKind.BUILT_IN and finding.outcome is Outcome.REACHES:
        finding = _with_moment(finding, joint)
    finding = against_members(
        finding, joint, members, forces.by_pair, partial(_carries, joint, examine)
    )
    if finding.outcome is Outcome.REACHES:
        finding = finding.then(*joint.contradictions)
    if finding.outcome is Outcome.LACKS_DETAILS and force_kn is not None:
        finding = finding.then(message("joint.passes_on", force_kn=round(force_kn, 1)))

    deciding = next(iter(calculations), None)
    assumptions = distinct(joint.assumptions, deciding.assumptions) if deciding else ()
    if deciding and fire is not Fire.STANDARD:
        finding = Finding(Outcome.NOT_SHOWN, message("joint.standard_fire_only")).then(
            finding.reason
        )
        deciding = None
    return JointResult(
        key=joint.key,
        joint_type=joint.joint_type,
        members=joint.members,
        storey=joint.storey,
        position_m=joint.position_m,
        **finding.verdict,
        fastener=joint.hardware or None,
        bearing=bearing,
        force_fire_kn=force_kn,
        required_min=joint.required_min,
        resistance_min=deciding.resistance_min if deciding else None,
        utilisation=deciding.utilisation if deciding and not deciding.limits else None,
        assumptions=assumptions,
        calculations=calculations,
    )


def _with_moment(finding: Finding, joint: Joint) -> Finding:
    """No method works out a moment, so only the user's cold utilisation can speak for it."""
    if joint.connection.cold_utilisation is None:
        return Finding(Outcome.NOT_SHOWN, message("joint_fit.moment_not_checked"))
    return finding.then(message("joint_fit.moment_by_utilisation"))


def _with(joint: Joint, **changes: Any) -> Joint:
    return replace(joint, connection=replace(joint.connection, **changes))


def _bearing(joint: Joint) -> BearingKind | None:
    """The kind that asks most of the fasteners."""
    kinds = {BearingKind.SEAT if link.is_seat else link.kind for link in joint.links}
    return next((kind for kind in _MOST_DEMANDING_FIRST if kind in kinds), None)


def _on_seat_kn(joint: Joint, link: Link, forces: JointForces) -> float | None:
    """A typed force is that on the fasteners, unless the joint has only seats."""
    typed_kn = joint.connection.force_fire_kn
    if typed_kn is not None and _bearing(joint) is BearingKind.SEAT:
        return typed_kn
    return forces.by_pair.get((link.carried, link.carrier))


def _examine_seat(
    joint: Joint, link: Link, force_kn: float | None, examine: _Examiner
) -> _Examined:
    if link.seat is None:
        return Finding(Outcome.NOT_SHOWN, message("joint.seat_not_level")), ()
    given = joint.connection
    is_only_seats = _bearing(joint) is BearingKind.SEAT
    connection = Connection(
        fastener=Fastener.NONE,
        seat=link.seat,
        boards=given.boards,
        cold_utilisation=given.cold_utilisation if is_only_seats else None,
        # Rounded up, so that the seats of a regular frame share a few calculations.
        force_fire_kn=None if force_kn is None else ceil(10 * force_kn - 1e-6) / 10,
        method=next(
            name for name, (x, _) in joint_methods().items() if Fastener.NONE in x.fasteners
        ),
    )
    return examine(replace(joint, connection=connection, hardware="", assumptions=()))


def _carries(joint: Joint, examine: _Examiner, link: Link, force_kn: float) -> bool:
    return _examine_seat(joint, link, force_kn, examine)[0].outcome is Outcome.REACHES


def _shortfall(seat: _Examined) -> tuple[bool, float]:
    finding, calculations = seat
    used = max((calculation.utilisation or 0.0 for calculation in calculations), default=0.0)
    return finding.outcome is not Outcome.REACHES, used


def _with_seats(
    joint: Joint, bearing: BearingKind | None, fasteners: _Examined, seat: _Examined | None
) -> _Examined:
    """A joint lasts only as long as both its fasteners and its worst seat."""
    finding, calculations = fasteners
    if finding.outcome is Outcome.NOTHING_ASKED and bearing is not None:
        if bearing is BearingKind.SEAT and seat is not None:
            return seat
        return Finding(Outcome.NOT_SHOWN, message("joint.hangs_without_fasteners")), ()
    if seat is None:
        return fasteners
    seat_holds = seat[0].outcome is Outcome.REACHES
    if finding.outcome is Outcome.LACKS_DETAILS:
        if bearing is not BearingKind.SEAT:
            return fasteners
        note = message("joint.seat_lasts" if seat_holds else "joint.seat_not_shown")
        return finding.then(note), ()
    if finding.outcome is Outcome.REACHES and not seat_holds:
        return seat[0].then(message("joint.fasteners_last")), (*seat[1], *calculations)
    return finding, (*calculations, *seat[1]) if calculations else ()


def _examine(joint: Joint, code: DesignCode, basis: Basis) -> _Examined:
    """The deciding calculation comes first, and those of other codes last."""
    connection = joint.connection
    if connection.fastener is Fastener.NONE and connection.seat is None:
        return Finding(Outcome.NOTHING_ASKED, message("joint.bears_directly")), ()
    chosen = code.joints if connection.method is None else (joint_methods()[connection.method][0],)
    suited = [method for method in chosen if connection.fastener in method.fasteners]
    if not suited:
        return _without_method(connection, chosen), ()
    if not any(method.applies_to(connection) for method in suited):
        return _lacking(min((method.missing(connection) for method in suited), key=len)), ()
    codes = dict(joint_methods().values()) | dict.fromkeys(code.joints, code)
    cases = {
        method: JointCase(joint, its_code, its_code.basis(basis))
        for method, its_code in codes.items()
        if method.applies_to(connection)
    }
    overloaded = (connection.cold_utilisation or 0.0) > 1 or any(
        method.is_overloaded_cold and method.is_overloaded_cold(case)
        for method, case in cases.items()
    )
    trials = {method: _follow(method, case, overloaded) for method, case in cases.items()}
    own = sorted((trials.pop(x) for x in suited if x in trials), key=_merit, reverse=True)
    finding = _finding(own, joint.required_min)
    if faults := misfits(next(cases[x] for x in suited if x in cases)):
        finding = Finding(Outcome.NOT_SHOWN, message("joint_fit.misfit")).then(*faults)
    if finding.outcome is not Outcome.REACHES:
        untried = ((method.name, tuple(method.missing(connection))) for method in suited)
        finding = finding.then(
            *(message("joint.also_needs", method=name, inputs=x) for name, x in untried if x)
        )
    is_load_known = connection.seat is not None and connection.force_fire_kn is not None
    if (
        finding.is_open
        and own[0].shortfall
        and connection.cold_utilisation is None
        and not is_load_known
    ):
        finding = finding.then(message("joint.give_utilisation"))
    beside = (trial for trial in trials.values() if not trial.calculation.limits)
    return finding, tuple(trial.calculation for trial in (*own, *beside))


def _follow(method: JointMethod, case: JointCase, overloaded: bool) -> _Trial:
    def by_the_method(each: JointCase, time: float, keeps_steps: bool = True) -> JointWorking:
        work = JointWorking(method.name, time, keeps_steps=keeps_steps, case=each)
        method.work(work)
        return work

    faults = misfits(case)

    def worked(time: float, *, keeps_steps: bool = False) -> JointWorking:
        work = by_the_method(case, time, keeps_steps)
        work.limits += faults
        # A shortfall stands, wherever the fasteners lie.
        work.limits += () if _worst_shortfall(work.checks) else method.broken_premises(case, time)
        work.require(method.is_overloaded_cold or not overloaded, message("limit.overloaded_joint"))
        return work

    def gives_no_pass(tenths: int) -> bool:
        return not worked(tenths / 10).calculation().passes

    minutes, passing = case.joint.required_min, bisect_left(_TENTHS, True, key=gives_no_pass)
    required = worked(minutes, keeps_steps=True)
    next_moment = worked(min((passing + 1) / 10, minutes))
    shortfall = None if next_moment.limits else _worst_shortfall(next_moment.checks)
    # Beyond the method's range, a failure within it still stands.
    evidence = next_moment if required.limits else required
    conclusive = None if evidence.limits else _worst_shortfall(evidence.conclusive)
    resistance = passing / 10 if passing or shortfall else None
    required.assume(*unused_details(method, case, lambda x: _figures(by_the_method(x, minutes))))
    calculation = required.calculation(resistance_min=resistance)
    return _Trial(
        calculation, conclusive or shortfall, conclusive is not None, tuple(next_moment.limits)
    )


def _figures(work: JointWorking) -> object:
    return work.steps, work.checks, work.limits


def _worst_shortfall(checks: list[Check]) -> Check | None:
    short = [check for check in checks if (check.utilisation or 0.0) > 1]
    return max(short, key=lambda check: check.utilisation or 0.0, default=None)


def _merit(trial: _Trial) -> tuple[bool, float, bool, float]:
    """Any one method of a code may prove a joint, so the longest time counts.

    Of equal passes, the one with the higher utilisation is shown.
    """
    calculation = trial.calculation
    shown = (calculation.utilisation or 0.0) if calculation.passes else 0.0
    minutes = calculation.resistance_min or 0.0
    return calculation.passes, minutes, trial.shortfall is not None, shown


def _finding(best_first: Sequence[_Trial], required: float) -> Finding:
    calculation, shortfall, _, ends_by = best_first[0]
    method, governing = calculation.method, calculation.governing
    if calculation.passes and governing:
        said = message("joint.reaches", required=required, method=method, check=governing.name)
        return Finding(Outcome.REACHES, said)
    if calculation.resistance_min is None:
        return out_of_range(calculation)
    reached = floor(calculation.resistance_min)
    said = message("joint.short", method=method, reached=reached, required=required)
    if shortfall is None:
        return Finding(Outcome.NOT_SHOWN, said).then(*calculation.limits or ends_by)
    finding = Finding(Outcome.FALLS_SHORT, said).then(
        message("verdict.governed_by", check=shortfall.name)
    )
    return finding.resting_on(Premise.LOAD, not any(trial.is_conclusive for trial in best_first))


def _without_method(connection: Connection, chosen: Sequence[JointMethod]) -> Finding:
    if connection.fastener is None:
        usual = replace(connection, fastener=Fastener.SCREWS)
        return _lacking([FASTENER, *chosen[0].missing(usual)])
    methods = (method for method, _ in joint_methods().values())
    fitting = tuple(method.name for method in methods if connection.fastener in method.fasteners)
    said = message("joint.no_method", fastener=connection.fastener, methods=fitting)
    return Finding(Outcome.NOT_SHOWN, said)


def _lacking(inputs: Sequence[Message]) -> Finding:
    return Finding(Outcome.LACKS_DETAILS, message("joint.lacks_details", inputs=tuple(inputs)))
