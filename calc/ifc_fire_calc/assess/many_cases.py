"""Imported forces give a member dozens of cases, most of which one check can rule out together.

Among cases of one kind, no utilisation falls as a force grows. So the largest of each force, taken
together, bounds them all.
"""

from collections.abc import Callable, Iterator, Sequence
from math import inf

from ifc_fire_calc.framework.members import MemberCase
from ifc_fire_calc.framework.method import Analysis
from ifc_fire_calc.mechanics.residual_section import Outline, outline_of
from ifc_fire_calc.records.copying import replace
from ifc_fire_calc.records.loads import Forces

_MANY = 6
_BUCKLING_WEIGHT = 2.0
"""Roughly how much more an axial stress counts. It only decides what is tried first."""


class ManyCases(Sequence[Analysis]):
    """The analysis of each case, which is set up when it is first needed."""

    def __init__(
        self, cases: Sequence[MemberCase], analyse: Callable[[MemberCase], Analysis]
    ) -> None:
        self._cases, self._analyse = cases, analyse
        self._analyses: dict[int, Analysis] = {}
        self._bounds: dict[int, Analysis | None] = {}
        self._groups = _groups(cases)

    def __len__(self) -> int:
        return len(self._cases)

    def __getitem__(self, number: int) -> Analysis:  # type: ignore[override]
        if number not in self._analyses:
            self._analyses[number] = self._analyse(self._cases[number])
        return self._analyses[number]

    def utilisations(self, minutes: float) -> list[float]:
        """Zero stands for any that is shown to be less than the largest on its section."""
        if len(self._groups) == len(self._cases):
            return [self[number].utilisation(minutes) for number in range(len(self._cases))]
        used, largest = [0.0] * len(self._cases), dict[int, float]()
        for group in self._groups:
            section = id(self._cases[group[0]].section)
            for place, number in enumerate(group):
                most = largest.get(section, 0.0)
                if self._are_below(group, place, minutes, most):
                    break
                used[number] = self[number].utilisation(minutes)
                largest[section] = max(most, used[number])
        return used

    def may_fall_short(self, minutes: float) -> list[MemberCase]:
        """All but those that are shown to pass, in their own order."""
        return [self._cases[number] for number in sorted(self._not_ruled_out(minutes))]

    def _not_ruled_out(self, minutes: float) -> Iterator[int]:
        for group in self._groups:
            for place, number in enumerate(group):
                if self._are_below(group, place, minutes, 1.0):
                    break
                yield number

    def _are_below(self, group: list[int], place: int, minutes: float, limit: float) -> bool:
        """Those from that place on. It is tried ever more seldom, so that little is wasted."""
        if not 0 < limit < inf or place & (place - 1) or place + 1 == len(group):
            return False
        if (first := group[place]) not in self._bounds:
            rest = [self._cases[number] for number in group[place:]]
            bound = replace(rest[0], forces=_largest([case.forces for case in rest]))
            is_alike = bound.code.is_column(bound) == bound.code.is_column(rest[0])
            self._bounds[first] = self._analyse(bound) if is_alike else None
        analysis = self._bounds[first]
        return analysis is not None and analysis.utilisation(minutes) < limit


def _groups(cases: Sequence[MemberCase]) -> list[list[int]]:
    """By kind, with the likeliest to govern first."""
    if len(cases) < _MANY or any(x.is_level or x.forces.is_relative for x in cases):
        return [[number] for number in range(len(cases))]
    groups: dict[object, list[int]] = {}
    stresses = [_stress(case, outline_of(case.section.outline_mm)) for case in cases]
    for number in sorted(range(len(cases)), key=stresses.__getitem__, reverse=True):
        case = cases[number]
        f = case.forces
        signs = f.moment_knm > 0, f.moment_knm < 0, f.axial_kn > 0, f.axial_kn < 0
        kind = signs, not f.moment_weak_knm, case.code.is_column(case)
        groups.setdefault((id(case.section), id(case.fire), case.stages, kind), []).append(number)
    return list(groups.values())


def _stress(case: MemberCase, outline: Outline) -> float:
    """Times the area."""
    f = case.forces
    bending = abs(f.moment_knm) / outline.depth_mm + abs(f.moment_weak_knm) / outline.width_mm
    return 6000 * bending + max(_BUCKLING_WEIGHT * f.axial_kn, -f.axial_kn)


def _largest(alike: Sequence[Forces]) -> Forces:
    return Forces(
        max((x.moment_knm for x in alike), key=abs),
        max(abs(x.moment_weak_knm) for x in alike),
        max((x.axial_kn for x in alike), key=abs),
        max(abs(x.shear_kn) for x in alike),
    )
