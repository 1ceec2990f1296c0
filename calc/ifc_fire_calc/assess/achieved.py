"""The highest class of the standard fire at which an element would pass."""

from bisect import bisect_right
from collections.abc import Callable
from functools import cache, partial
from math import inf
from typing import cast

from ifc_fire_calc.assess.load_path.placing import Check, Subject
from ifc_fire_calc.assess.members import assess_member
from ifc_fire_calc.assess.panel_criteria import separating_criteria
from ifc_fire_calc.framework.method import Method
from ifc_fire_calc.records.common import CLASSES_MIN, Rating, Status
from ifc_fire_calc.records.copying import replace
from ifc_fire_calc.records.member import Member
from ifc_fire_calc.records.messages import message
from ifc_fire_calc.records.panel import Panel
from ifc_fire_calc.records.results import ElementResult
from ifc_fire_calc.records.second_opinions import second_opinions
from ifc_fire_calc.standards.basis import Basis

_rating = cache(Rating)


def asked_for(subject: Subject, minutes: float) -> Subject:
    """With this time for all the criteria that are asked of it."""
    rating = _rating(minutes, _criteria(subject))
    if isinstance(subject, Panel):
        return replace(subject, rating=rating, weak_openings=())
    return replace(subject, rating=rating)


def achieved_rating(
    subject: Subject,
    calculated: ElementResult,
    status: Status,
    check: Check,
    passes: Callable[[Subject], bool],
) -> Rating | None:
    """None where neither a class nor a shortfall of the lowest is shown.

    ``calculated`` is its own calculation, which ``status`` and ``passes`` add the doubts to.
    """
    criteria, lowest = _criteria(subject), CLASSES_MIN[0]
    longest_min = _longest_min(calculated)
    open_from_min = closed_for_min(subject)
    for minutes in reversed(
        CLASSES_MIN[: bisect_right(CLASSES_MIN, min(longest_min, open_from_min))]
    ):
        if _is_as_asked(subject, minutes):
            is_reached = status is Status.PASS
        else:
            is_reached = passes(asked_for(subject, minutes))
        if is_reached:
            return _rating(minutes, criteria)
    is_short = calculated.resistance_min is not None and calculated.resistance_min < lowest
    if is_short or open_from_min < lowest or check(asked_for(subject, lowest)).falls_short:
        return _rating(0.0, criteria)
    return None


def assess_alone(member: Member, method: Method, basis: Basis) -> ElementResult:
    """A member outside any structure, with its class."""
    check = cast(Check, partial(assess_member, chosen=method, basis=basis, with_remedies=False))
    result = assess_member(member, method, basis)
    found = achieved_rating(
        member, result, result.status, check, lambda x: check(x).status is Status.PASS
    )
    return with_achieved(member, result, found, check)


def with_achieved(
    subject: Subject, result: ElementResult, achieved: Rating | None, check: Check
) -> ElementResult:
    """Opinions against that class are a warning, unless it has passed the rating that is stated."""
    if achieved is None:
        return result
    result = replace(result, achieved_rating=str(achieved), achieved_min=achieved.minutes)
    if not achieved.minutes or second_opinions(result) or _is_as_asked(subject, achieved.minutes):
        return result
    if not (doubts := second_opinions(check(asked_for(subject, achieved.minutes)))):
        return result
    said = message("opinion.on_achieved", rating=achieved).then(*doubts)
    if result.status is Status.PASS and not subject.rating.is_assumed:
        return replace(result, assumptions=(said, *result.assumptions))
    return replace(result, warnings=(*result.warnings, said))


def _is_as_asked(subject: Subject, minutes: float) -> bool:
    return minutes == subject.rating.minutes and not subject.rating.by_criterion


def bears_for_min(subject: Subject, calculated: ElementResult, check: Check) -> float:
    """As far as the method's range reaches, so that it does not depend on its own rating."""
    if isinstance(subject, Panel) and not subject.load_bearing:
        return 0.0
    required_min, own_min = subject.rating.minutes_for("R"), _bearing_min(subject, calculated)
    shown_min = required_min if (own_min or 0.0) >= required_min else 0.0
    longest_min = required_min if own_min is None else own_min
    for minutes in (x for x in reversed(CLASSES_MIN) if x <= longest_min):
        if minutes <= shown_min:
            break
        if (_bearing_min(subject, check(asked_for(subject, minutes))) or 0.0) >= minutes:
            return max(own_min or 0.0, minutes)
        own_min = None
    return own_min or shown_min


def closed_for_min(subject: Subject) -> float:
    return subject.closed_for_min if isinstance(subject, Panel) else inf


def _bearing_min(subject: Subject, result: ElementResult) -> float | None:
    return result.load_bearing_min if isinstance(subject, Panel) else result.resistance_min


def _longest_min(result: ElementResult) -> float:
    """No class beyond its time to failure can pass, within the method's range or not."""
    times = result.resistance_min, result.calculations[0].resistance_min
    return min((x for x in times if x is not None), default=inf)


def _criteria(subject: Subject) -> str:
    if not isinstance(subject, Panel):
        return "R"
    bearing = "R" if subject.load_bearing else ""
    return bearing + (separating_criteria(subject) if subject.separating else "")
