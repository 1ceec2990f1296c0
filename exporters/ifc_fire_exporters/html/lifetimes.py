"""What a result says about each minute of the fire, and about which minutes it says nothing."""

from math import inf
from typing import NamedTuple

from ifc_fire_calc.records.calculation import Calculation
from ifc_fire_calc.records.common import CLASSES_MIN, Fire, Origin, Premise, Status
from ifc_fire_calc.records.results import ElementResult

_ON_WHAT_IS_ASKED = frozenset({Premise.REQUIREMENT, Premise.SEPARATION})
_JUST_BEFORE_MIN = 0.1


class Lifetime(NamedTuple):
    lasts_min: float | None = None
    """Up to which it is shown to last."""
    fails_min: float | None = None
    """After which it is shown to have failed. A time at which a method merely ends is none."""
    falls_min: float | None = None
    """The same, for its load-bearing function alone."""
    has_assumed_load: bool = False
    fails_by_assumption: bool = False


def lifetime(result: ElementResult, fire: Fire, fire_end_min: float) -> Lifetime:
    """``fire_end_min`` is that of the longest natural fire."""
    is_natural = fire is Fire.NATURAL
    times = _in_natural_fire(result) if is_natural else _in_standard_fire(result)
    due_min = fire_end_min if is_natural else result.required_min
    if due_min and times.fails_min is None and _fails_by(result, times, due_min):
        times = times._replace(fails_min=due_min - _JUST_BEFORE_MIN)
    is_assumed = result.origins.get("load") is Origin.ASSUMED
    by_load = is_assumed and times.fails_min == times.falls_min
    by_assumption = by_load or bool(result.premises - _ON_WHAT_IS_ASKED)
    return times._replace(has_assumed_load=is_assumed, fails_by_assumption=by_assumption)


def _fails_by(result: ElementResult, times: Lifetime, due_min: float) -> bool:
    """Some verdicts show a failure without showing when."""
    return result.status is Status.FAIL and (times.lasts_min or 0.0) < due_min


def _in_natural_fire(result: ElementResult) -> Lifetime:
    outcome = result.natural_fire
    if outcome is None or outcome.survives is None:
        return Lifetime()
    if outcome.survives:
        return Lifetime(inf if result.status is Status.PASS else None)
    fails_min = None if Premise.LOWER_BOUND in result.premises else outcome.failure_min
    return Lifetime(outcome.failure_min, fails_min, fails_min)


def _in_standard_fire(result: ElementResult) -> Lifetime:
    bearing_min = result.load_bearing_min if result.sides else result.resistance_min
    falls_min = _failure_min(result, bearing_min)
    failures = (
        x for x in (falls_min, _failure_min(result, result.resistance_min)) if x is not None
    )
    return Lifetime(_lasts_min(result), min(failures, default=None), falls_min)


def _lasts_min(result: ElementResult) -> float | None:
    """A class below its time that it does not achieve shows that a doubt comes first."""
    passed_min = result.required_min if result.status is Status.PASS else None
    shown_min = max(result.achieved_min or 0.0, passed_min or 0.0)
    minutes = result.resistance_min
    is_doubted = result.status.needs_attention and not result.falls_short
    if minutes is None or is_doubted or any(shown_min < x <= minutes for x in CLASSES_MIN):
        return shown_min or None
    return minutes


def _failure_min(result: ElementResult, minutes: float | None) -> float | None:
    if minutes is None or Premise.LOWER_BOUND in result.premises:
        return None
    ending = (x for x in result.calculations if x.resistance_min == minutes)
    return minutes if any(_shows_failure(x, result) for x in ending) else None


def _shows_failure(calculation: Calculation, result: ElementResult) -> bool:
    if calculation.is_lower_bound:
        return False
    if calculation.history:
        return any(used > 1 for _, used in calculation.history)
    return result.falls_short and not calculation.passes
