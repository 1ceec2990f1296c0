"""Forces that no real load can be less than: of the least that the modelled parts can weigh.

They follow from equilibrium alone, so they hold however the bar is continuous, hinged or fixed.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import compress, pairwise
from math import inf, sqrt
from typing import NamedTuple

from ifc_fire_calc.loads.places import on_own_axes
from ifc_fire_calc.loads.system import TOUCHING_M, is_deck, is_post, is_wall, length_of, sine_of
from ifc_fire_calc.loads.take_down.gathering import Arrival
from ifc_fire_calc.records.load_path import LeastStation
from ifc_fire_calc.records.loads import Forces
from ifc_fire_calc.records.structure import Bar, BearingKind, Part

_COUNTERWEIGHT_SHARE = 0.15
"""Of a bar. An even load on a shorter overhang takes under 7 % off the moment in its span."""
_AT_FOOT_M = 0.6


class _Weight(NamedTuple):
    from_m: float
    to_m: float
    kn: float


def relieved(bar: Bar, parts: Sequence[Part], is_blocked: bool) -> set[int]:
    """The places of the bearings that may get nothing of the bar's weight.

    Concrete may span past one from wall to wall, and an unknown weight on a long overhang or in
    another bay may lift the bar off it.
    """
    part, bearings, found = parts[bar.stretches[0].part], bar.bearings, set[int]()
    if not bearings or is_post(bar, part):
        return found
    if part.holds_until_min == inf:
        is_stiff = [x.on is None or parts[x.on].holds_until_min == inf for x in bearings]
        stiff_m = sorted(x.at_m for x in compress(bearings, is_stiff))
        for place, bearing in enumerate(bearings):
            if 0 < bisect_left(stiff_m, bearing.at_m) < len(stiff_m) - is_stiff[place]:
                found.add(place)
    if is_blocked and len(bearings) > 2:
        found.update(place for place, x in enumerate(bearings) if x.kind is not BearingKind.BEDDED)
    before, after = _long_overhangs(bar)
    if before:
        found.update(range(1, len(bearings)))
    if after:
        found.update(range(len(bearings) - 1))
    return found


def least_stations(
    number: int, bar: Bar, index: int, part: Part, arrivals: Sequence[Arrival], pins_m: list[float]
) -> tuple[LeastStation, ...]:
    """Of the part ``index`` on one bar. Every support counts, doubtful or not."""
    if not pins_m and (is_wall(part) or is_post(bar, part)):
        return tuple(_upright(number, bar, index, part, arrivals))
    weights = [
        _Weight(*load[:2], load.parcel.least_kn * load.times)
        for load, *_ in arrivals
        if load.parcel.least_kn
    ]
    own = next(stretch for stretch in bar.stretches if stretch.part == index)
    scale = sqrt(max(1 - sine_of(bar) ** 2, 0.0))
    if is_deck(part) and bar.width_m:
        # What may span either way may span both ways at once.
        scale /= bar.width_m * (1 if bar.variant is None else 2)
    return tuple(
        LeastStation(
            number, at_m, on_own_axes(Forces(moment_knm * scale), bar.tilt_deg), either_way
        )
        for from_m, to_m, at_m, moment_knm, either_way in _moments(bar, weights, pins_m)
        if own.from_m - TOUCHING_M <= from_m and to_m <= own.to_m + TOUCHING_M
    )


def _upright(
    number: int, bar: Bar, index: int, part: Part, arrivals: Sequence[Arrival]
) -> Iterator[LeastStation]:
    """Without its own weight and any offset. A wall shares its load over its whole length."""
    carried = [
        (load.from_m, load.parcel.least_kn * load.times)
        for load, source, *_ in arrivals
        if source != index
    ]
    if is_wall(part):
        axial_kn = sum(kn for _, kn in carried) / max(length_of(bar), TOUCHING_M)
        yield LeastStation(number, length_of(bar) / 2, Forces(axial_kn=max(axial_kn, 0.0)))
    elif all(x.at_m < bar.bearings[0].at_m + _AT_FOOT_M for x in bar.bearings):
        own = next(stretch for stretch in bar.stretches if stretch.part == index)
        inner = (x.from_m for x in bar.holds if own.from_m < x.from_m < own.to_m)
        for foot_m, top_m in pairwise(sorted({own.from_m, *inner, own.to_m})):
            axial_kn = sum(kn for at_m, kn in carried if at_m > top_m - _AT_FOOT_M)
            if axial_kn > 0 and top_m - foot_m > _AT_FOOT_M:
                yield LeastStation(number, (foot_m + top_m) / 2, Forces(axial_kn=axial_kn))


def _moments(
    bar: Bar, weights: Sequence[_Weight], pins_m: list[float]
) -> Iterator[tuple[float, float, float, float, bool]]:
    """From where to where, at what place, the moment, and whether it may act either way."""
    edges = [(x.at_m - x.length_m / 2, x.at_m + x.length_m / 2) for x in bar.bearings]
    supports = sorted([*edges, *((x, x) for x in pins_m)])
    if not (weights and supports):
        return
    first_m, last_m, length_m = supports[0][0], max(x for _, x in supports), length_of(bar)
    before_knm = _moment_about(first_m, weights, -length_m, first_m)
    after_knm = -_moment_about(last_m, weights, last_m, 2 * length_m)
    is_bedded = any(x.kind is BearingKind.BEDDED for x in bar.bearings)
    for root_m, moment_knm in ((first_m, before_knm), (last_m, after_knm)):
        # Where a bed ends early, the model has most likely left out the rest of it.
        if moment_knm > 0 and not is_bedded:
            yield root_m, root_m, root_m, -moment_knm, False
    is_simple = (
        len(bar.bearings) == len(supports) == 2
        and not any(_long_overhangs(bar))
        and all(x.kind is not BearingKind.BUILT_IN for x in bar.bearings)
    )
    bays = [(a[1], b[0]) for a, b in pairwise(supports) if b[0] - a[1] > TOUCHING_M]
    found = [(*_free_moment(weights, *bay), *bay) for bay in bays]
    if found and max(found)[0] > 0:
        free_knm, at_m, from_m, to_m = max(found)
        # Whatever its end moments are, the bay or one of its ends takes half of the free moment.
        moment_knm = free_knm - max(before_knm, after_knm, 0.0) if is_simple else free_knm / 2
        yield from_m, to_m, at_m, max(moment_knm, 0.0), not is_simple


def _long_overhangs(bar: Bar) -> tuple[bool, bool]:
    length_m = length_of(bar)
    longest_m = _COUNTERWEIGHT_SHARE * length_m
    return bar.bearings[0].at_m > longest_m, length_m - bar.bearings[-1].at_m > longest_m


def _free_moment(weights: Sequence[_Weight], from_m: float, to_m: float) -> tuple[float, float]:
    """Of a simple span, and its place: the middle, or under the heaviest load."""
    near_kn = _moment_about(to_m, weights, from_m, to_m) / (to_m - from_m)
    heaviest = max(weights, key=lambda x: x.kn)
    places = {(from_m + to_m) / 2, min(max((heaviest.from_m + heaviest.to_m) / 2, from_m), to_m)}
    return max((near_kn * (x - from_m) - _moment_about(x, weights, from_m, x), x) for x in places)


def _moment_about(at_m: float, weights: Sequence[_Weight], from_m: float, to_m: float) -> float:
    """Of what lies between two places. Positive for what lies before ``at_m``."""
    total = 0.0
    for first, last, kn in weights:
        start, end = max(first, from_m), min(last, to_m)
        if start <= end:
            share = (end - start) / (last - first) if last > first else 1.0
            total += kn * share * (at_m - (start + end) / 2)
    return total
