"""Runs the second opinions of a design code: on a pass, on a remedy, or as the check itself."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cache, cached_property, partial
from math import floor, inf
from operator import attrgetter
from typing import NamedTuple

from ifc_fire_calc.framework.members import MemberCase
from ifc_fire_calc.framework.method import Analysis, DesignCode, KnowsItsLimits, Method, limits_of
from ifc_fire_calc.framework.opinion import Case, Opinion
from ifc_fire_calc.framework.time_to_failure import time_to_failure
from ifc_fire_calc.methods import all_methods
from ifc_fire_calc.records.calculation import Calculation
from ifc_fire_calc.records.copying import replace
from ifc_fire_calc.records.member import Cover
from ifc_fire_calc.records.messages import Message, Messages, distinct, message
from ifc_fire_calc.standards.basis import Basis
from ifc_fire_calc.standards.second_opinions import OPINIONS


class Variant(NamedTuple):
    """A case as one opinion sees it, or all together."""

    opinions: tuple[Opinion, ...]
    method: Method
    case: Case

    def analyse(self) -> Analysis:
        return self.method.analyse(self.case)


def asked_opinions(code: DesignCode, basis: Basis) -> list[Opinion]:
    asked = basis[OPINIONS].asked
    return [opinion for opinion in code.opinions if asked.get(opinion.name, True)]


def variants(method: Method, case: Case, is_about: Callable[[Opinion], bool]) -> list[Variant]:
    """Singly and together: two can overturn what neither does, and one can hide another."""
    if case.fire is not None:
        return []
    asked = asked_opinions(method.code, case.basis)
    found = tuple(x for x in asked if is_about(x) and x.concerns(method, case))
    together = tuple(opinion for opinion in found if not opinion.is_slow)
    groups = [(opinion,) for opinion in found] + [together] * (len(together) > 1)
    return [_variant(group, method, case) for group in groups]


def _variant(opinions: tuple[Opinion, ...], method: Method, case: Case) -> Variant:
    for opinion in opinions:
        case = replace(case, basis=case.basis.overlaid(opinion.overlay))
        if opinion.member_method and isinstance(case, MemberCase):
            method, case = all_methods()[opinion.member_method], opinion.for_that_method(case)
    return Variant(opinions, method, case)


class Examined(KnowsItsLimits):
    """The worst of a method's analysis and those of its opinions."""

    def __init__(self, method: Method, case: Case, *, with_slow: bool = True) -> None:
        self.method, self.case, self.own = method, case, method.analyse(case)
        self._with_slow = with_slow

    @cached_property
    def others(self) -> list[tuple[tuple[Opinion, ...], Analysis]]:
        def is_asked(opinion: Opinion) -> bool:
            return opinion.on_bearing and (self._with_slow or not opinion.is_slow)

        return [(x.opinions, x.analyse()) for x in variants(self.method, self.case, is_asked)]

    def utilisation(self, minutes: float) -> float:
        own = self.own.utilisation(minutes)
        if own == inf:
            return own
        return max([own, *(analysis.utilisation(minutes) for _, analysis in self.others)])

    def limits(self, minutes: float) -> Messages:
        if own := limits_of(self.own, minutes):
            return own
        governs = self._governing(minutes)
        return limits_of(governs[1], minutes) if governs else ()

    def _governing(self, minutes: float) -> tuple[tuple[Opinion, ...], Analysis] | None:
        """The worst of the others, if that is worse than its own."""
        worst = max(self.others, key=lambda other: other[1].utilisation(minutes), default=None)
        is_worse = worst and worst[1].utilisation(minutes) > self.own.utilisation(minutes)
        return worst if is_worse else None

    def explain(self, minutes: float) -> Calculation:
        own = self.own.explain(minutes)
        if own.limits or not (governs := self._governing(minutes)):
            return own
        opinions, worst = governs
        found = worst.explain(minutes)
        return replace(
            found,
            assumptions=distinct([governing(opinions, self.case.basis)], found.assumptions),
            warnings=distinct(own.warnings, found.warnings),
        )


@dataclass(frozen=True, kw_only=True, eq=False)
class _ExaminedMethod(Method):
    plain: Method

    def analyse(self, case: Case) -> Analysis:
        return Examined(self.plain, case)


@cache
def with_opinions(method: Method) -> Method:
    """The method, but nothing passes it that a second opinion overturns, binding or not."""
    if isinstance(method, _ExaminedMethod) or not method.code.opinions:
        return method
    own = {field.name: getattr(method, field.name) for field in fields(Method)}
    return _ExaminedMethod(**own, plain=method)


def estimate_for(method: Method, cases: Sequence[Case]) -> Callable[[MemberCase], Analysis] | None:
    """A quick check to propose sizes with, if the method or an opinion on these cases is slow."""
    method = without_opinions(method)
    if method.estimate or not any(variants(method, x, attrgetter("is_slow")) for x in cases):
        return method.estimate
    return partial(Examined, method, with_slow=False)


def protects_for_min(method: Method, cover: Cover, basis: Basis, *, wall: bool = False) -> float:
    """Until charring starts behind it, by the method's code and by each of its opinions."""
    bases = basis, *(basis.overlaid(x.overlay) for x in asked_opinions(method.code, basis))
    return min(method.code.protection(cover, each, wall=wall).t_ch for each in bases)


def without_opinions(method: Method) -> Method:
    return method.plain if isinstance(method, _ExaminedMethod) else method


def is_binding(basis: Basis) -> bool:
    return basis[OPINIONS].binding


def deciding(method: Method, basis: Basis) -> Method:
    """The method that decides a status: with its opinions, if the settings make them binding."""
    return with_opinions(method) if is_binding(basis) else method


def bearing_doubt(
    method: Method, cases: Sequence[Case], minutes: float, reached_min: float | None = None
) -> Messages:
    """Both figures, if the cases pass by the method and not by its opinions.

    ``reached_min`` is the time by the method, where that is already known to be a pass.
    """
    method, horizon_min = without_opinions(method), max(method.longest_min, minutes)

    def time_of(analyses: Sequence[Analysis], horizon_min: float) -> float:
        def worst(time: float) -> float:
            return max(analysis.utilisation(time) for analysis in analyses)

        return time_to_failure(worst, minutes, horizon_min)[0]

    if reached_min is None:
        own = [method.analyse(case) for case in cases]
        reached_min = time_of(own, horizon_min)
        if reached_min < minutes or any(limits_of(analysis, minutes) for analysis in own):
            return ()
    failing: dict[tuple[Opinion, ...], list[Analysis]] = {}
    for case in cases:
        for variant in variants(method, case, lambda opinion: opinion.on_bearing):
            if (analysis := variant.analyse()).utilisation(minutes) > 1:
                failing.setdefault(variant.opinions, []).append(analysis)
    times = {opinions: _first_failure_min(x, minutes) for opinions, x in failing.items()}
    return overturning("R", minutes, min(reached_min, horizon_min), times, cases[0].basis)


def _first_failure_min(failing: Sequence[Analysis], minutes: float) -> float:
    """Of analyses that all fail by then. Most still pass when the worst gives way."""
    reached_min = minutes
    while failing:
        worst = max(failing, key=lambda x: x.utilisation(reached_min))
        reached_min = min(time_to_failure(worst.utilisation, minutes, minutes)[0], reached_min)
        failing = [x for x in failing if x is not worst and x.utilisation(reached_min) > 1]
    return reached_min


def overturning(
    criterion: str,
    required_min: float,
    code_min: float,
    times: Mapping[tuple[Opinion, ...], float],
    basis: Basis,
) -> Messages:
    """It names the opinions that give the shortest time, and no more of them than it takes."""
    if not times:
        return ()
    opinions = min(times, key=lambda opinions: (floor(times[opinions]), len(opinions)))
    said = message(
        "opinion.overturns",
        criterion=criterion,
        required=required_min,
        code_min=floor(code_min),
        opinion_min=floor(times[opinions]),
        opinions=tuple(opinion.title for opinion in opinions),
    )
    if is_binding(basis):
        return (said.then(message("opinion.is_binding"), *_set_aside(opinions, basis)),)
    return (said.then(message("opinion.can_be_binding"), *_set_aside(opinions, basis)),)


def governing(opinions: Sequence[Opinion], basis: Basis) -> Message:
    said = message("opinion.governs", opinions=tuple(opinion.title for opinion in opinions))
    return said.then(*_set_aside(opinions, basis))


def _set_aside(opinions: Iterable[Opinion], basis: Basis) -> Messages:
    keys = distinct(key for x in opinions for key in x.sets_aside if basis.mentions(key))
    return (message("opinion.sets_aside", keys=keys),) if keys else ()
