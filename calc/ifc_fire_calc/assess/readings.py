"""An element is checked in the safe reading of the model, and in the kind one if it falls short."""

from collections.abc import Callable
from typing import TypeVar

from ifc_fire_calc.framework.verdict import Finding, Outcome, Premise, also_resting_on
from ifc_fire_calc.records.common import Status
from ifc_fire_calc.records.copying import replace
from ifc_fire_calc.records.member import Member
from ifc_fire_calc.records.messages import Messages, distinct, message
from ifc_fire_calc.records.panel import Panel
from ifc_fire_calc.records.results import ElementResult

_Subject = TypeVar("_Subject", bound=Member | Panel)


def in_both_readings(
    subject: _Subject,
    check: Callable[[_Subject], ElementResult],
    side_check: Callable[[_Subject], ElementResult] | None = None,
) -> ElementResult:
    """Names the covers that were set aside. A shortfall that rests on a doubt is no failure.

    Of the kind reading only the status counts, for which ``side_check`` is enough.
    """
    safe, readings = check(subject), subject.readings
    if not readings.set_aside:
        return safe
    safe = replace(safe, assumptions=distinct(readings.set_aside, safe.assumptions))
    if not safe.status.needs_attention:
        return safe
    safe = replace(safe, reason=safe.reason.then(*readings.set_aside))
    if not readings.kind:
        return safe
    return unless_kinder(
        safe, (side_check or check)(kind_reading(subject)), asked=readings.requests
    )


def kind_reading(subject: _Subject) -> _Subject:
    if not subject.readings.kind:
        return subject
    field = "sections" if isinstance(subject, Member) else "sides"
    return replace(subject, **{field: subject.readings.kind})  # type: ignore[arg-type]


def unless_kinder(
    safe: ElementResult, kind: ElementResult, said: Messages = (), asked: Messages = ()
) -> ElementResult:
    """The safe result stands, unless the kind one is better. ``said`` names the open matter."""
    if kind.status.rank <= safe.status.rank:
        return safe
    passes = kind.status is Status.PASS
    outlook = message("cover.passes_otherwise") if passes else message("cover.may_pass_otherwise")
    if safe.falls_short:
        return also_resting_on(safe, Premise.BUILD_UP, *said, outlook, *asked)
    finding = Finding(Outcome.NOT_SHOWN, safe.reason).then(*said, outlook, *asked)
    return replace(safe, **finding.verdict)
