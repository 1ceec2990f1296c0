"""Remedies for a member: a lower load, a larger section or a lining."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from math import ceil, inf
from typing import NamedTuple

import shapely

from ifc_fire_calc.assess.many_cases import ManyCases
from ifc_fire_calc.assess.opinions import estimate_for, with_opinions, without_opinions
from ifc_fire_calc.assess.remedies.few_cases import Cases, found_by_few
from ifc_fire_calc.assess.remedies.search import (
    Lining,
    first_that_passes,
    lining_remedy,
    load_remedy,
    thinnest_lining,
)
from ifc_fire_calc.framework.members import MemberCase, member_cases, of_each_kind
from ifc_fire_calc.framework.method import Analysis, DesignCode, Method, limits_of
from ifc_fire_calc.mechanics.residual_section import outline_of
from ifc_fire_calc.records.common import Shape
from ifc_fire_calc.records.copying import replace
from ifc_fire_calc.records.member import Cover, Covers, Member, Role, Seams, Section, per_side
from ifc_fire_calc.records.messages import (
    distinct,
    message,
)
from ifc_fire_calc.records.results import Remedy, RemedyKind
from ifc_fire_calc.standards.basis import Basis
from ifc_fire_calc.standards.trade_sizes import SECTION_SIZES

_MOST_PROPOSALS = 6
_GREATEST_CORRECTION = 2.0
_CLOSE_ENOUGH = 0.85


class _Size(NamedTuple):
    width: float
    depth: float
    utilisation: float

    @property
    def area(self) -> float:
        return self.width * self.depth


@dataclass(frozen=True)
class Trial:
    """Runs a method on the member's cases, or on changed ones."""

    cases: Cases
    analyse: Callable[[MemberCase], Analysis]
    required_min: float
    minds_range: bool = False
    """Whether nothing passes outside the method's range, which is slow to find out."""

    def utilisation_of(self, case: MemberCase) -> float:
        return self.analyse(case).utilisation(self._minutes(case))

    def utilisations(self, cases: Cases) -> list[float]:
        """Only the largest on each section is sure to be exact."""
        if any(case.fire for case in cases):
            return list(map(self.utilisation_of, cases))
        return ManyCases(cases, self.analyse).utilisations(self.required_min)

    def utilisation(self, cases: Cases) -> float:
        used = max(self.utilisations(cases))
        return inf if self.minds_range and used <= 1 and not self.is_in_range(cases) else used

    def screened(self, cases: Cases, quick: "Trial") -> float:
        """Stops at the first shortfall, which the quick method's worst case is likeliest to be."""
        used = 0.0
        for case in sorted(cases, key=quick.utilisation_of, reverse=True):
            if (used := max(used, self.utilisation_of(case))) > 1:
                break
        return used

    def is_in_range(self, cases: Cases) -> bool:
        kinds = (cases[number] for number in of_each_kind(cases))
        return not any(limits_of(self.analyse(case), self._minutes(case)) for case in kinds)

    def each_in_range(self, cases: Cases) -> list[float] | None:
        """The utilisation of each of its cases, changed. None if they pass outside the range."""
        if len(cases) != len(self.cases):
            return None
        used = self.utilisations(cases)
        return used if max(used) > 1 or self.is_in_range(cases) else None

    def resized(self, width: float, depth: float) -> Cases:
        outline = _rectangle(width, depth)

        def in_one_piece(section: Section) -> Section:
            return replace(section, outline_mm=outline, seams=Seams(sides=section.seams.sides))

        return _with_sections(self.cases, in_one_piece)

    def _minutes(self, case: MemberCase) -> float:
        return case.fire.end_min if case.fire else self.required_min


def _with_sections(cases: Cases, change: Callable[[Section], Section]) -> Cases:
    changed = {key: change(x) for key, x in {id(x.section): x.section for x in cases}.items()}
    return [replace(case, section=changed[id(case.section)]) for case in cases]


def member_remedies(
    member: Member, cases: Cases, method: Method, linings: Sequence[Lining]
) -> tuple[Remedy, ...]:
    """``cases`` are the member's, in each of its fires. A larger section keeps their load."""
    trial = Trial(cases, with_opinions(method).analyse, member.rating.minutes_for("R"))
    used = trial.utilisations(cases) if len(cases) > 1 else [0.0]
    found = (
        _lower_load(trial, used, method),
        _larger_section(trial, used, method),
        _lining(trial, used, method, member, linings),
    )
    return tuple(filter(None, found))


def _lower_load(trial: Trial, used: list[float], method: Method) -> Remedy | None:
    worst = trial.cases[used.index(max(used))]
    # An assumed load is lower in a bay that is less well held, which must carry the one named too.
    elsewhere = [
        replace(case, forces=worst.forces)
        for case in trial.cases
        if case.is_level and case.forces.name == worst.forces.name
        if case.stages != worst.stages and case.section == worst.section
    ]
    cases = [*trial.cases, *elsewhere]

    def each(by: Trial, some: Cases, factor: float) -> list[float]:
        return by.utilisations([replace(x, forces=x.forces.times(factor)) for x in some])

    def search(some: Cases) -> tuple[Remedy, float] | None:
        factors: dict[float, float] = {}

        def used_under(factor: float) -> float:
            factors[found := max(each(trial, some, factor))] = factor
            return found

        remedy = load_remedy(used_under, worst.forces, by_method=None if worst.fire else by_method)
        return None if remedy is None else (remedy, factors[remedy.utilisation or 0.0])

    alone = replace(trial, analyse=without_opinions(method).analyse)
    by_method = cache(lambda factor: max(each(alone, cases, factor)))
    used = used + each(trial, elsewhere, 1.0)
    if not (found := found_by_few(cases, used, search, lambda x: each(trial, cases, x[1]))):
        return None
    (remedy, _), verified = found
    return replace(remedy, utilisation=verified or remedy.utilisation)


def larger_size(trial: Trial, method: Method) -> _Size | None:
    estimate = estimate_for(method, trial.cases)

    def least(by: Trial) -> _Size | None:
        return _verified_size(by, replace(by, analyse=estimate)) if estimate else _least_size(by)

    best = least(trial)
    if best and not trial.is_in_range(trial.resized(best.width, best.depth)):
        best = None if method.estimate else least(replace(trial, minds_range=True))
    return best


def _larger_section(trial: Trial, used: list[float], method: Method) -> Remedy | None:
    found = found_by_few(
        trial.cases,
        used,
        lambda some: larger_size(replace(trial, cases=some), method),
        lambda size: trial.each_in_range(trial.resized(size.width, size.depth)),
    )
    if found is None:
        return None
    best, verified = found
    said = message("remedy.section", width_mm=best.width, depth_mm=best.depth)
    size_mm, full = (best.width, best.depth), verified or best.utilisation
    return Remedy(kind=RemedyKind.SECTION, description=said, utilisation=full, size_mm=size_mm)


def _least_size(trial: Trial, limit: float = 1.0) -> _Size | None:
    """The least area among ordinary sizes that are nowhere smaller than the member."""
    first = trial.cases[0]
    sizes = first.basis[SECTION_SIZES[first.timber.product]]
    outlines = [outline_of(case.section.outline_mm) for case in trial.cases]
    least_width = max(outline.width_mm for outline in outlines) - 0.5
    least_depth = max(outline.depth_mm for outline in outlines) - 0.5
    step = sizes.depth_step_mm
    best: _Size | None = None
    for width in (w for w in sizes.widths_mm if w >= least_width):
        start = max(least_depth, width) if first.role is Role.COLUMN else least_depth
        # Beyond twice its depth it is another member, not a remedy.
        stop = min(sizes.greatest_depth_mm, max(2 * least_depth, 2 * width))
        stop = min(stop, (best.area - 1) / width if best else inf)
        depths = range(ceil(start / step) * step, int(stop) + 1, step)
        if not depths:
            break

        def used_at(depth: float, width: float = width) -> float:
            return trial.utilisation(trial.resized(width, depth)) / limit

        if used_at(depths[-1]) <= 1 and (found := first_that_passes(depths, used_at)):
            best = _Size(width, found[0], found[1] * limit)
    return best


def _verified_size(trial: Trial, quick: Trial) -> _Size | None:
    """The quick method proposes and the real one checks, which shows how far they differ."""
    # They differ most after a natural fire, whose heat goes on spreading inwards.
    limit = 1 / _GREATEST_CORRECTION if trial.cases[0].fire else 1.0
    checked: dict[tuple[float, float], _Size] = {}
    for _ in range(_MOST_PROPOSALS):
        size = _least_size(quick, limit)
        if size is None and not checked and limit < 1:
            size = _least_size(quick)
        if size is None or (size.width, size.depth) in checked:
            break
        used = trial.screened(trial.resized(size.width, size.depth), quick)
        checked[size.width, size.depth] = size._replace(utilisation=used)
        if _CLOSE_ENOUGH < used <= 1 or not size.utilisation:
            break
        # They differ less in a larger section, so a great shortfall is not made up at once.
        limit = size.utilisation / min(used, _GREATEST_CORRECTION)
    passing = [size for size in checked.values() if size.utilisation <= 1]
    return min(passing, key=lambda size: size.area, default=None)


def lined_member(member: Member, lining: Lining, code: DesignCode, basis: Basis) -> Member:
    return replace(member, sections=tuple(_lined(x, lining, code, basis) for x in member.sections))


def lined_cases(member: Member, cases: Cases, lining: Lining) -> Cases:
    code, basis = cases[0].code, cases[0].basis
    covers = (cover for section in member.sections for cover in section.covers)
    # A lining that makes a deck last also raises an assumed load, which counts on that deck.
    if not any(cover.braces and takes_lining(cover, code, basis) for cover in covers):
        return _with_sections(cases, lambda section: _lined(section, lining, code, basis))
    changed = member_cases(lined_member(member, lining, code, basis), code, basis)[0]
    return [replace(x, fire=fire) for fire in distinct(x.fire for x in cases) for x in changed]


def _lined(section: Section, lining: Lining, code: DesignCode, basis: Basis) -> Section:
    return replace(section, covers=_lined_covers(section.covers, lining, code, basis))


def _lining(
    trial: Trial, used: list[float], method: Method, member: Member, linings: Sequence[Lining]
) -> Remedy | None:
    found = found_by_few(
        trial.cases,
        used,
        lambda some: _thinnest(replace(trial, cases=some), method, member, linings),
        lambda x: trial.each_in_range(lined_cases(member, trial.cases, x[0])),
    )
    if found is None:
        return None
    (lining, searched), verified = found
    covers = {cover for section in member.sections for cover in section.covers}
    was_tested = any((x.failure_min, x.char_start_min) != (None, None) for x in covers)
    said = message("remedy.line_sides", lining=lining)
    return lining_remedy(said, lining, verified or searched, was_tested=was_tested)


def _thinnest(
    trial: Trial, method: Method, member: Member, linings: Sequence[Lining]
) -> tuple[Lining, float] | None:
    lined = partial(lined_cases, member, trial.cases)

    def used(by: Trial, cases: Cases) -> float:
        if method.estimate is None or by.minds_range:
            return by.utilisation(cases)
        quick = replace(by, analyse=method.estimate)
        return inf if quick.utilisation(cases) > 1 else by.screened(cases, quick)

    def thinnest(by: Trial) -> tuple[Lining, float] | None:
        return thinnest_lining(lambda lining: used(by, lined(lining)), linings)

    found = thinnest(trial)
    if found and not trial.is_in_range(lined(found[0])):
        found = thinnest(replace(trial, minds_range=True))
    return found


def takes_lining(cover: Cover, code: DesignCode, basis: Basis) -> bool:
    """The input ``Lining`` replaces boards, and leaves walls and floors as they are."""
    shields = cover.construction and code.protection(cover, basis).t_ch > 0
    return not (cover.out_of_reach or shields)


@lru_cache(maxsize=1024)
def _lined_covers(covers: Covers, lining: Lining, code: DesignCode, basis: Basis) -> Covers:
    return per_side(
        Cover(lining, braces=cover.braces, cavity=cover.cavity and not cover.construction)
        if takes_lining(cover, code, basis)
        else cover
        for cover in covers
    )


@lru_cache(maxsize=2048)
def _rectangle(width: float, depth: float) -> Shape:
    return shapely.box(-width / 2, -depth / 2, width / 2, depth / 2)
