"""The searches that members and panels share. ``utilisation`` is always the real check."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from functools import cache
from math import floor, inf, log10
from typing import TypeVar

from ifc_fire_calc.records.layers import Layer
from ifc_fire_calc.records.loads import Forces
from ifc_fire_calc.records.messages import (
    Message,
    Messages,
    message,
)
from ifc_fire_calc.records.results import Remedy, RemedyKind

Option = TypeVar("Option")
Lining = tuple[Layer, ...]

_NEARLY_FULL = 0.99


def first_that_passes(
    options: Sequence[Option], utilisation: Callable[[Option], float]
) -> tuple[Option, float] | None:
    """By halving, among options that run from the least to the most that can be done."""
    used = cache(lambda place: utilisation(options[place]))
    first = bisect_left(range(len(options)), True, key=lambda place: used(place) <= 1)
    return (options[first], used(first)) if first < len(options) else None


def thinnest_lining(
    utilisation: Callable[[Lining], float], options: Sequence[Lining]
) -> tuple[Lining, float] | None:
    best = None
    # Two thin boards may do more or less than one thick one, so each number has its own search.
    for count in sorted(set(map(len, options))):
        below_mm = _thickness_mm(best[0]) if best else inf
        thinner = [x for x in options if len(x) == count and _thickness_mm(x) < below_mm]
        best = first_that_passes(thinner, utilisation) or best
    return best


def lining_remedy(said: Message, lining: Lining, used: float, *, was_tested: bool) -> Remedy:
    """Tested times belong to the lining that is replaced."""
    if was_tested:
        said = said.then(message("remedy.clear_tested_times"))
    return Remedy(kind=RemedyKind.LINING, description=said, utilisation=used, lining=lining)


def load_remedy(
    utilisation: Callable[[float], float],
    forces: Forces,
    *,
    per_metre: bool = False,
    by_method: Callable[[float], float] | None = None,
) -> Remedy | None:
    """The share of the load that passes. ``utilisation`` takes a factor on all the forces.

    ``by_method`` is the same without the second opinions.
    """
    used = utilisation(1.0)
    if not 1 < used < inf:
        return None
    factor = 1 / used
    used = utilisation(factor * 0.9999)
    if not _NEARLY_FULL < used <= 1:
        # The check is not linear in the load.
        if found := first_that_passes(range(99, 0, -1), lambda percent: utilisation(percent / 100)):
            factor, used = found[0] / 100, found[1]
        elif used > 1:
            return None
    percent = floor(round(factor * 100, 9))
    if factor < 0.01:
        said = message("remedy.hardly_any_load")
    elif forces.is_relative:
        said = message("remedy.share_of_load", percent=percent)
    else:
        carried = _listed(forces.times(factor), "/m" if per_metre else "")
        said = message("remedy.load", forces=carried, percent=percent)
    if by_method and by_method(factor) < _NEARLY_FULL * used:
        said = said.then(message("opinion.lowers_load"))
    return Remedy(kind=RemedyKind.LOAD, description=said, utilisation=used)


def _listed(forces: Forces, per: str) -> Messages:
    parts = (
        ("M", forces.moment_knm, "kNm"),
        ("Mz", forces.moment_weak_knm, "kNm"),
        ("N", forces.axial_kn, "kN"),
        ("V", forces.shear_kn, "kN"),
    )
    return tuple(
        message("term.force", symbol=symbol, value=_towards_zero(value), unit=unit + per)
        for symbol, value, unit in parts
        if value
    )


def _towards_zero(value: float) -> float:
    """Three significant digits, never more than was verified."""
    scale = 10.0 ** (2 - floor(log10(abs(value))))
    return int(value * scale) / scale


def _thickness_mm(lining: Lining) -> float:
    return sum(layer.thickness_mm for layer in lining)
