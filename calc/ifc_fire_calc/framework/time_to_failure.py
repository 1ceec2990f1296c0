"""Follows an analysis through time, to find when it fails."""

from collections.abc import Callable, Sequence
from math import ceil, floor, inf

from ifc_fire_calc.framework.method import Analysis, Method
from ifc_fire_calc.records.calculation import Calculation
from ifc_fire_calc.records.copying import replace
from ifc_fire_calc.records.messages import distinct, message

_GRID_MIN = (0, 10, 20, 30, 40, 50, 60, 75, 90, 105, 120, 150, 180, 210, 240, 300, 360, 480, 720)
PRECISION_MIN = 0.1

History = list[tuple[float, float]]


def calculate(
    method: Method,
    analyses: Sequence[Analysis],
    minutes: float,
    *,
    horizon_min: float | None = None,
    kinds: Sequence[int] | None = None,
    utilisations: Callable[[float], list[float]] | None = None,
) -> tuple[int, Calculation]:
    """Which analysis is worst at that time, and its working, with the time until any fails.

    ``kinds`` are those analyses whose limits and warnings stand for all. ``utilisations`` is a
    quicker way to that of each at a time, which may understate any but the largest.
    """
    horizon = max(method.longest_min, minutes) if horizon_min is None else horizon_min

    each = utilisations or (lambda time: [analysis.utilisation(time) for analysis in analyses])

    def worst(time: float) -> float:
        return max(each(time))

    resistance, history = time_to_failure(worst, minutes, horizon)
    weakest_min = minutes
    if resistance < minutes and worst(minutes) <= 1:
        # A section can gain by losing a thin outstand, but by then it has failed.
        weakest_min = max(history, key=lambda point: point[1] if point[0] <= minutes else 0.0)[0]
    index = 0
    if len(analyses) > 1:
        # Where several have nothing left, the one that went first governs.
        failing_at = min(resistance + PRECISION_MIN, horizon)
        most = max(used := each(weakest_min))
        equal = [number for number, x in enumerate(used) if x == most]
        index = max(equal, key=lambda number: analyses[number].utilisation(failing_at))
    shown = range(len(analyses)) if kinds is None else sorted({*kinds, index})
    explained = {number: analyses[number].explain(weakest_min) for number in shown}
    limits = [limit for calculation in explained.values() for limit in calculation.limits]
    if horizon_min is None and minutes > method.longest_min:
        limits.append(message("limit.longest_time", minutes=method.longest_min))
    assumptions = explained[index].assumptions
    if weakest_min < minutes:
        assumptions += (message("member.weakest_earlier"),)
    return index, replace(
        explained[index],
        minutes=minutes,
        resistance_min=resistance,
        history=tuple(history),
        limits=distinct(limits),
        assumptions=assumptions,
        warnings=distinct(*(calculation.warnings for calculation in explained.values())),
    )


def time_to_failure(
    utilisation: Callable[[float], float], required_min: float, horizon_min: float
) -> tuple[float, History]:
    """The last tenth of a minute that passes, and the (minutes, utilisation) met on the way.

    It is the horizon if that passes too, and infinite if the fire has changed nothing by then.
    """
    history: History = []
    times = sorted({*(t for t in _GRID_MIN if t < horizon_min), required_min, horizon_min})
    for time in times:
        history.append((time, utilisation(time)))
        if history[-1][1] > 1 and (time >= required_min or history[-1][1] == inf):
            break
    failed = next((i for i, (_, used) in enumerate(history) if used > 1), None)
    if failed is None:
        untouched = 0 < history[0][1] == history[-1][1]
        return (inf if untouched else horizon_min), history
    if failed == 0:
        return 0.0, history
    last_pass = _last_passing_point(utilisation, history[failed - 1], history[failed])
    if last_pass != history[failed - 1]:
        history.insert(failed, last_pass)
    return last_pass[0], history


def _last_passing_point(
    utilisation: Callable[[float], float], good: tuple[float, float], bad: tuple[float, float]
) -> tuple[float, float]:
    interpolations = 4
    while bad[0] - good[0] > 1.01 * PRECISION_MIN:
        share = 0.5
        if interpolations and good[1] > 0 and bad[1] < inf:
            # Capacity, the inverse of utilisation, falls almost linearly with time.
            share = (1 / good[1] - 1) / (1 / good[1] - 1 / bad[1])
            interpolations -= 1
        tenths = floor((good[0] + share * (bad[0] - good[0])) * 10)
        first, last = floor(good[0] * 10 + 1e-6) + 1, ceil(bad[0] * 10 - 1e-6) - 1
        time = min(max(tenths, first), last) / 10
        point = (time, utilisation(time))
        good, bad = (good, point) if point[1] > 1 else (point, bad)
    return good
