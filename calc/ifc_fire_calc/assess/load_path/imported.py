"""Lays each element's imported forces on its bars, in the form that the take-down gives."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import compress, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ifc_fire_calc.assess.load_path.axis import along_m
from ifc_fire_calc.assess.load_path.graph import Graph
from ifc_fire_calc.assess.load_path.holds import places_of_holds_m
from ifc_fire_calc.loads.imported.combining import Combined, combined, thinned
from ifc_fire_calc.loads.imported.plan import Plan, Recipe, plan_of
from ifc_fire_calc.loads.imported.table import AXIAL, MOMENT, SHEAR, WEAK, Ints, Table, table_of
from ifc_fire_calc.loads.imported.unchecked import Unchecked, unchecked_in
from ifc_fire_calc.loads.local_forces import limits_within
from ifc_fire_calc.loads.rules import Derived, LoadRules
from ifc_fire_calc.loads.system import TOUCHING_M
from ifc_fire_calc.mechanics.statics.frame import Array
from ifc_fire_calc.records.imported import CaseKind, ForceRows, ImportedAnalysis, Match
from ifc_fire_calc.records.load_path import Diagram, Envelope, Station
from ifc_fire_calc.records.loads import Forces, Loading
from ifc_fire_calc.records.member import Member
from ifc_fire_calc.records.messages import Message, Messages, distinct, message
from ifc_fire_calc.standards.basis import Basis

_TOLERANCE = 0.01
"""Of the largest stress. Forces that differ by less are merged into the larger."""
_BUCKLING_WEIGHT = 4.0
"""Roughly how much more an axial stress counts. It only decides what is merged."""
_USUAL_SIZE_M = (0.2, 0.4)
_INSIDE_M = 0.002
_CURVED = 0.02
"""The rise of an axis over its length."""
_STORAGE = "E"
_SUMMED = (CaseKind.ACCIDENTAL, CaseKind.ULTIMATE)
_MOST_NAMED = 5


@dataclass(frozen=True, slots=True, kw_only=True)
class Imported:
    """What one file gives for one element. Each station's forces are named after their sum."""

    file_name: str
    members: tuple[str, ...]
    matched_by: Message
    source: Message
    stations: tuple[Station, ...]
    diagrams: tuple[tuple[int, Diagram], ...]
    end_forces_kn: tuple[tuple[int, float, float], ...]
    """Bar, place and resultant, at each end that takes no moment."""
    unchecked: Unchecked
    is_curved: bool
    has_wind: bool
    may_be_turned: bool
    assumptions: Messages
    warnings: Messages
    doubts: Messages
    cautions: Messages
    """Why the real forces may be less."""
    milder: Callable[[], Iterator[tuple[Station, ...]]]
    """Works them out, for each reading of which one is real."""
    harsher: tuple[tuple[Message, float, Callable[[], "Imported | None"]], ...]
    """As in ``Match``."""

    @property
    def envelope(self) -> Envelope:
        diagrams = [diagram for _, diagram in self.diagrams]
        moments = [x for each in diagrams for pair in each.moment_knm for x in pair]
        axials = [x for each in diagrams for pair in each.axial_kn for x in pair]
        shear_kn = max(abs(x) for each in diagrams for pair in each.shear_kn for x in pair)
        return Envelope(max(*moments, 0.0), min(*moments, 0.0), max(axials), min(axials), shear_kn)


class _Cuts(NamedTuple):
    """An element's stations, in order along its bars."""

    of_row: Ints
    bar: Ints
    at_m: Array
    points_m: Array


class Importer:
    def __init__(
        self, analysis: ImportedAnalysis, graph: Graph, rules: LoadRules, basis: Basis
    ) -> None:
        self._analysis, self._graph, self._rules, self._basis = analysis, graph, rules, basis
        with_rows = {x for match in analysis.matches for x in np.unique(match.rows.case).tolist()}
        self._plan = cache(partial(plan_of, analysis.cases, with_rows, rules=rules, basis=basis))
        self._named, self._termed = cache(self._name), cache(self._term)
        uses = {case.category for case in analysis.cases if case.kind is CaseKind.IMPOSED}
        self._category = _STORAGE if _STORAGE in uses else None

    def summary(self) -> ImportedAnalysis:
        """With the factor on each case, and without the rows."""
        analysis, plan = self._analysis, self._plan(self._eta_fi(Loading()))
        factors = plan.factors
        return replace(
            analysis,
            cases=tuple(
                replace(x, factors=factors.get(n, ())) for n, x in enumerate(analysis.cases)
            ),
            matches=tuple(
                x._replace(rows=_only(x.rows, x.rows.case < 0), milder=(), harsher=())
                for x in analysis.matches
            ),
            combined_by=plan.source if factors else message("imported.by_nothing"),
        )

    def imported(self, match: Match, index: int | None, member: Member | None) -> Imported | None:
        """``index`` is that of its part. None if it has no rows that count."""
        analysis, rows = self._analysis, match.rows
        plan: Plan = self._plan(self._eta_fi(member.loading if member else Loading()))
        wanted, present = plan.factors, set(np.unique(rows.case).tolist())
        if not wanted.keys() & present:
            return None
        size_m, span_m = _size_m(member), member.loading.span_m if member else None
        cuts, table = self._table(rows, wanted, index, extremes_together=True)
        tolerance = _tolerance(table, size_m)
        found = combined(table, plan.recipes, tolerance)

        def milder() -> Iterator[tuple[Station, ...]]:
            for reading in match.milder or (rows,):
                if not (own := wanted.keys() & set(reading.case.tolist())):
                    yield ()
                    continue
                places, apart = self._table(reading, wanted, index, extremes_together=False)
                for recipes in plan.milder or (plan.recipes,):
                    sums = _cases_in(recipes) & own and combined(apart, recipes, tolerance)
                    yield self._stations(places, tolerance, span_m, apart, sums) if sums else ()

        def instead(other: Callable[[], ForceRows]) -> Imported | None:
            return self.imported(match._replace(rows=other(), harsher=()), index, member)

        doubts, cautions = (*match.doubts, *plan.doubts), (*match.cautions, *plan.cautions)
        if lacking := self._names(sorted(wanted.keys() - present)):
            doubts += (message("imported.lacks_cases", names=lacking),)
        if bounded := self._names([n for n in wanted if analysis.cases[n].is_envelope]):
            cautions += (message("imported.envelope", names=bounded),)
        unchecked = unchecked_in(table, found, size_m)
        return Imported(
            file_name=analysis.file_name,
            members=match.members,
            matched_by=match.matched_by,
            source=message("imported.source", source=plan.source, file=analysis.file_name),
            stations=self._stations(cuts, tolerance, span_m, table, found),
            diagrams=tuple(_diagrams(cuts, found)),
            end_forces_kn=() if doubts else tuple(_end_forces(cuts, found, size_m)),
            unchecked=unchecked,
            is_curved=_is_curved(cuts.points_m),
            has_wind=plan.has_wind,
            may_be_turned=match.may_be_turned,
            assumptions=distinct(
                analysis.assumptions, match.assumptions, plan.assumptions, cautions
            ),
            warnings=match.warnings,
            doubts=doubts,
            cautions=cautions,
            milder=milder,
            harsher=tuple(
                (x.doubt, x.share, cache(partial(instead, x.rows))) for x in match.harsher
            ),
        )

    def _table(
        self,
        rows: ForceRows,
        wanted: Collection[int],
        index: int | None,
        *,
        extremes_together: bool,
    ) -> tuple[_Cuts, Table]:
        rows, cases = _only(rows, np.isin(rows.case, list(wanted))), self._analysis.cases
        cuts = self._cuts(rows, index, by_place=any(cases[x].kind in _SUMMED for x in wanted))
        places = cuts.at_m + cuts.bar * (np.ptp(cuts.at_m) + 1)
        return cuts, table_of(rows, cuts.of_row, places, cases, extremes_together=extremes_together)

    def _eta_fi(self, loading: Loading) -> Derived:
        stored = replace(loading, category=self._category or loading.category)
        return self._rules.on_cold_forces(stored, self._basis)

    def _names(self, cases: Sequence[int]) -> tuple[str, ...]:
        return tuple(self._analysis.cases[number].name for number in cases[:_MOST_NAMED])

    def _cuts(self, rows: ForceRows, index: int | None, *, by_place: bool) -> _Cuts:
        """Each lies on the nearest of its bars. Outside the graph, its bar is -1.

        Combinations have stations of their own. With ``by_place``, all at one place are one.
        """
        _, firsts, of_row = np.unique(rows.station, return_index=True, return_inverse=True)
        points_m, bars = rows.position_m[firsts], self._graph.bars
        own = [] if index is None else [x for x, _ in self._graph.stretches.get(index, ())]
        lines = {x: (bars[x].start_m, bars[x].end_m) for x in own} or {-1: _ends(points_m)}
        at_m, off_m = np.stack([along_m(*x, points_m) for x in lines.values()], axis=1)
        nearest = off_m.argmin(axis=0)
        bar, at_m = np.array(list(lines))[nearest], at_m[nearest, np.arange(len(firsts))].round(3)
        order = np.lexsort((at_m, bar))
        is_new = _is_new_place(bar[order], at_m[order]) | (not by_place)
        of_row, kept = (np.cumsum(is_new) - 1)[np.argsort(order)][of_row], order[is_new]
        return _Cuts(of_row, bar[kept], at_m[kept], points_m[kept])

    def _stations(
        self, cuts: _Cuts, tolerance: Array, span_m: float | None, table: Table, found: Combined
    ) -> tuple[Station, ...]:
        """Those that can govern in each bay. Forces act as far as the next station."""
        sums, cases, stations = found.sums, table.cases.tolist(), []
        for bar, diagram in _diagrams(cuts, found):
            own, places_m = np.flatnonzero(cuts.bar[sums.station] == bar), diagram.places_m
            at_m = cuts.at_m[sums.station[own]]
            holds_m = places_of_holds_m(self._graph, bar, span_m) if bar >= 0 else []
            inner_m = (x for x in holds_m if places_m[0] < x < places_m[-1])
            bays_m = list(pairwise([places_m[0], *inner_m, places_m[-1]]))
            low_m, high_m = _reach_m(np.array(places_m), np.array(bays_m))
            bay, row = np.nonzero((at_m >= low_m[:, None]) & (at_m <= high_m[:, None]))
            limits = np.array(limits_within(diagram, bays_m))[bay]
            forces = sums.forces[own[row]]
            forces[:, MOMENT] = np.clip(forces[:, MOMENT], -limits[:, 1], limits[:, 0])
            kept, forces = thinned(bay, forces, tolerance)
            from_m, to_m = np.array(bays_m)[bay[kept]].T
            inside_m = np.maximum(at_m[row[kept]], from_m + _INSIDE_M).clip(max=to_m - _INSIDE_M)
            columns = (x.tolist() for x in (inside_m, forces, sums.factors[own[row[kept]]]))
            for place_m, (moment, weak, axial, shear), factors in zip(*columns, strict=True):
                name = self._named(tuple(compress(cases, factors)), tuple(filter(None, factors)))
                together = Forces(moment, abs(weak), axial, abs(shear), name)
                stations.append(Station(bar, place_m, together))
        return distinct(stations)

    def _name(self, cases: tuple[int, ...], factors: tuple[float, ...]) -> Message:
        return message("imported.sum", terms=tuple(map(self._termed, cases, factors)))

    def _term(self, case: int, factor: float) -> Message | str:
        name = self._analysis.cases[case].name
        return name if factor == 1 else message("imported.term", factor=factor, case=name)


def _only(rows: ForceRows, kept: NDArray[np.bool_]) -> ForceRows:
    return ForceRows(**{name: getattr(rows, name)[kept] for name in ForceRows.__slots__})


def _is_new_place(bar: Ints, at_m: Array) -> NDArray[np.bool_]:
    return np.concatenate([[True], (np.diff(bar) != 0) | (np.diff(at_m) != 0)])


def _cases_in(recipes: Sequence[Recipe]) -> set[int]:
    return {case for recipe in recipes for choice in recipe for case, _ in choice.terms}


def _reach_m(places_m: Array, bays_m: Array) -> tuple[Array, Array]:
    """The stations that enclose each bay. One that touches its end does."""
    before = np.searchsorted(places_m, bays_m[:, 0] + TOUCHING_M, side="right") - 1
    after = np.minimum(np.searchsorted(places_m, bays_m[:, 1] - TOUCHING_M), len(places_m) - 1)
    return np.minimum(places_m[before], bays_m[:, 0]), np.maximum(places_m[after], bays_m[:, 1])


def _size_m(member: Member | None) -> tuple[float, float]:
    if member is None:
        return _USUAL_SIZE_M
    _, _, half_width_mm, half_depth_mm = member.sections[0].outline_mm.bounds
    return half_width_mm / 500, half_depth_mm / 500


def _tolerance(table: Table, size_m: tuple[float, float]) -> Array:
    """For both moments and the axial force, such that each makes the same stress."""
    units = np.array([size_m[1] / 6, size_m[0] / 6, 1 / _BUCKLING_WEIGHT])
    largest = (np.abs(table.forces[:, :, :SHEAR]) / units).max()
    tolerance: Array = _TOLERANCE * max(float(largest), 1.0) * units
    return tolerance


def _diagrams(cuts: _Cuts, found: Combined) -> Iterator[tuple[int, Diagram]]:
    """Stations at one place may be the two sides of a jump, or two readings of the signs."""
    firsts = np.flatnonzero(_is_new_place(cuts.bar, cuts.at_m))
    largest = np.maximum.reduceat(found.most, firsts)
    smallest = np.minimum.reduceat(found.least, firsts)
    for bar in np.unique(cuts.bar).tolist():
        own = cuts.bar[firsts] == bar
        most, least = largest[own].T.tolist(), smallest[own].T.tolist()
        pairs: Mapping[int, tuple[tuple[float, float], ...]] = {
            x: tuple(zip(most[x], least[x], strict=True)) for x in (MOMENT, WEAK, SHEAR, AXIAL)
        }
        places_m = tuple(cuts.at_m[firsts[own]].tolist())
        weak = tuple(max(a, -b) for a, b in pairs[WEAK])
        yield bar, Diagram(places_m, pairs[MOMENT], pairs[SHEAR], pairs[AXIAL], weak)


def _end_forces(
    cuts: _Cuts, found: Combined, size_m: tuple[float, float]
) -> Iterator[tuple[int, float, float]]:
    """A moment that the resultant makes within the section's kern is none."""
    largest = np.maximum(found.most, -found.least)
    for end in (0, -1):
        there = largest[(cuts.bar == cuts.bar[end]) & (cuts.at_m == cuts.at_m[end])].max(axis=0)
        force_kn = float(np.linalg.norm(there[AXIAL : SHEAR + 2]))
        if max(there[MOMENT], there[WEAK], there[-1]) <= force_kn * max(size_m) / 6:
            yield int(cuts.bar[end]), float(cuts.at_m[end]), force_kn


def _ends(points_m: Array) -> tuple[tuple[float, float, float], tuple[float, float, float]]:
    first = points_m[np.linalg.norm(points_m - points_m[0], axis=1).argmax()]
    last = points_m[np.linalg.norm(points_m - first, axis=1).argmax()]
    start, end = sorted([tuple(first.tolist()), tuple(last.tolist())])
    return start, end


def _is_curved(points_m: Array) -> bool:
    at_m, off_m = along_m(*_ends(points_m), points_m)
    return bool(off_m.max() > _CURVED * np.ptp(at_m))
