"""Each analysis member's rows as diagrams along it, which can be cut at any place."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ifc_fire_calc.records.imported import CaseKind, LoadCase
from ifc_fire_mapping.ifc.element import Floats, Ints
from ifc_fire_mapping.inputs.analysis.results import AnalysisResults
from ifc_fire_mapping.scene.arrays import groups

N, VY, VZ, MX, MY, MZ = range(6)
_SAME_PLACE_M = 5e-4
_COMBINED = (CaseKind.ACCIDENTAL, CaseKind.ULTIMATE)
_DOWNWARD = (
    (CaseKind.PERMANENT,),
    (CaseKind.IMPOSED, CaseKind.SNOW),
    (CaseKind.ACCIDENTAL, CaseKind.ULTIMATE),
)
"""Whose loads show the way of gravity, the surest first."""
_LEAST_LOAD_KN_M = 0.01
_AGREEING_SHARE = 0.7
_LEAST_MOMENT_KNM = 0.1
_SIDEWAYS_SHARE = 0.3


class Diagram(NamedTuple):
    """Cases that share their stations."""

    at_m: Floats
    """In order. A place stands twice where a force jumps."""
    case: Ints
    """Of each layer. An envelope has several."""
    values: Floats
    """By layer, station and force. NaN where the file has none."""
    is_envelope: bool

    def at(self, places_m: Floats, is_after: Sequence[bool] | bool) -> Floats:
        """Straight between stations, constant beyond them, and on one side of a jump."""
        at_m, last = self.at_m, len(self.at_m) - 1
        upper = np.where(
            is_after,
            np.searchsorted(at_m, places_m + _SAME_PLACE_M),
            np.searchsorted(at_m, places_m - _SAME_PLACE_M),
        )
        lower, upper = np.maximum(upper - 1, 0), np.minimum(upper, last)
        share = (places_m - at_m[lower]) / np.maximum(at_m[upper] - at_m[lower], 1e-9)
        share[places_m < at_m[lower] + _SAME_PLACE_M] = 0.0
        share[places_m > at_m[upper] - _SAME_PLACE_M] = 1.0
        share = share[:, None]
        found: Floats = self.values[:, lower] * (1 - share) + self.values[:, upper] * share
        return found

    def between(self, from_m: float, to_m: float) -> "Diagram":
        """With a station at each cut."""
        at_m = self.at_m
        cuts_start, cuts_end = from_m > at_m[0] + _SAME_PLACE_M, to_m < at_m[-1] - _SAME_PLACE_M
        if not (cuts_start or cuts_end):
            return self
        inside = (at_m > from_m + _SAME_PLACE_M) | (not cuts_start)
        inside &= (at_m < to_m - _SAME_PLACE_M) | (not cuts_end)
        ends_m = np.array([from_m, to_m])
        ends = self.at(ends_m, (True, False))
        first, last = slice(0, int(cuts_start)), slice(1, 1 + int(cuts_end))
        return self._replace(
            at_m=np.concatenate([ends_m[first], at_m[inside], ends_m[last]]),
            values=np.concatenate([ends[:, first], self.values[:, inside], ends[:, last]], axis=1),
        )

    @property
    def jumps_m(self) -> Floats:
        return self.at_m[1:][np.diff(self.at_m) < _SAME_PLACE_M]


class Member(NamedTuple):
    diagrams: list[Diagram]
    """The load cases are in one, so that they can be added."""
    from_m: float
    to_m: float
    """The stretch in which every case has stations."""
    widest_step_m: float


def members_of(results: AnalysisResults) -> dict[int, Member]:
    """Those that have forces, by their place in the results."""
    rows, cases = results.stations, results.cases
    is_used = np.array([case.kind is not CaseKind.IGNORED for case in cases], dtype=bool)
    used = np.flatnonzero(is_used[rows.case] & np.isfinite(rows.at_m))
    used = used[np.argsort(rows.case[used], kind="stable")]
    values = np.stack([rows.n, rows.vy, rows.vz, rows.mx, rows.my, rows.mz], axis=1)
    found = {}
    for group in groups(rows.member[used]):
        own = used[group]
        diagrams = list(_diagrams(rows.case[own], rows.at_m[own].round(4), values[own], cases))
        found[int(rows.member[own[0]])] = Member(
            _with_common_stations(diagrams, cases),
            max(float(x.at_m[0]) for x in diagrams),
            min(float(x.at_m[-1]) for x in diagrams),
            max(float(np.diff(x.at_m).max(initial=0)) for x in diagrams),
        )
    return found


def rescaled(member: Member, factor: float) -> Member:
    diagrams = [x._replace(at_m=x.at_m * factor) for x in member.diagrams]
    return Member(diagrams, *(x * factor for x in member[1:]))


def _diagrams(
    case: Ints, at_m: Floats, values: Floats, cases: Sequence[LoadCase]
) -> Iterator[Diagram]:
    alike: dict[tuple[bytes, bool, bool], list[int]] = defaultdict(list)
    starts = [0, *(np.flatnonzero(case[1:] != case[:-1]) + 1).tolist(), len(case)]
    for start, end in pairwise(starts):
        own = cases[case[start]]
        alike[at_m[start:end].tobytes(), own.is_envelope, own.kind in _COMBINED].append(start)
    for (places, is_envelope, _), firsts in alike.items():
        for stations, layers in _layers(places, is_envelope):
            rows = (np.array(firsts)[:, None, None] + layers).reshape(-1, len(stations))
            yield Diagram(stations, case[rows[:, 0]], values[rows], is_envelope or len(layers) > 1)


@lru_cache(maxsize=4096)
def _layers(places: bytes, is_envelope: bool) -> list[tuple[Floats, Ints]]:
    """Sorts the rows of one case into curves: their stations, and the rows of each."""
    at_m = np.frombuffer(places)
    rows = np.arange(len(at_m))[:: -1 if at_m[0] > at_m[-1] else 1]
    blocks = np.split(rows, np.flatnonzero(np.diff(at_m[rows]) < 0) + 1)
    if any((at_m[x[0]], at_m[x[-1]]) != (at_m.min(), at_m.max()) for x in blocks):
        blocks = [rows[np.argsort(at_m[rows], kind="stable")]]
    found: list[tuple[Floats, Ints]] = []
    for block in blocks:
        stations, first, counts = np.unique(at_m[block], return_index=True, return_counts=True)
        if counts.max() <= 2 and not is_envelope:
            found.append((at_m[block], block[None]))
        else:
            nth = np.arange(int(counts.max()))[:, None] % counts
            found.append((stations, block[(first + nth).astype(np.int64)]))
    return found


def _with_common_stations(diagrams: list[Diagram], cases: Sequence[LoadCase]) -> list[Diagram]:
    basic = [x for x in diagrams if cases[x.case[0]].kind not in _COMBINED]
    if len(basic) < 2:
        return diagrams
    places = np.unique(np.concatenate([x.at_m for x in basic]))
    places = places[np.diff(places, prepend=-np.inf) > 2 * _SAME_PLACE_M]
    jumps = np.concatenate([x.jumps_m for x in basic])
    is_jump = (np.abs(places[:, None] - jumps) <= 2 * _SAME_PLACE_M).any(axis=1)
    at_m = places.repeat(1 + is_jump)
    is_after = (np.diff(at_m, prepend=-np.inf) == 0).tolist()
    values = np.concatenate([x.at(at_m, is_after) for x in basic])
    case = np.concatenate([x.case for x in basic])
    common = Diagram(at_m, case, values, any(x.is_envelope for x in basic))
    return [common, *(x for x in diagrams if cases[x.case[0]].kind in _COMBINED)]


class Gravity(NamedTuple):
    load: Floats
    """Along local y and z, in kN."""
    is_sure: bool
    """Otherwise it may as well point the opposite way."""


def is_weighed_along_z(member: Member, cases: Sequence[LoadCase]) -> bool:
    """Whether the loads that act downwards bend it about its local y, even if none is spread."""
    for kinds in _DOWNWARD:
        for diagram in member.diagrams:
            layers = [cases[x].kind in kinds for x in diagram.case.tolist()]
            moments = np.abs(np.nan_to_num(diagram.values[layers][..., MY:]))
            about_y, about_z = moments.max(axis=(0, 1), initial=0)
            if max(about_y, about_z) > _LEAST_MOMENT_KNM:
                return bool(about_z < _SIDEWAYS_SHARE * about_y)
    return False


def gravity_on(member: Member, cases: Sequence[LoadCase]) -> Gravity | None:
    """The spread weight that the moments' curvature shows, if any."""
    for kinds in _DOWNWARD:
        for diagram in member.diagrams:
            layers = [cases[x].kind in kinds for x in diagram.case.tolist()]
            at_m, first = np.unique(diagram.at_m, return_index=True)
            if not any(layers) or len(at_m) < 3:
                continue
            moments = np.nan_to_num(diagram.values[layers][:, first][..., (MZ, MY)]).mean(axis=0)
            loads = np.diff(np.diff(moments, axis=0) / np.diff(at_m)[:, None], axis=0) * (1, -1)
            sizes = np.hypot(loads[:, 0], loads[:, 1])
            loads = loads[sizes > max(_LEAST_LOAD_KN_M * np.diff(at_m).max(), 1e-3 * sizes.max())]
            if not len(loads):
                continue
            # A support within the member bends the diagram the other way, but only at one place.
            senses = np.sign(loads @ loads[np.abs(loads).sum(axis=1).argmax()])
            agreeing = senses == (1 if senses.sum() >= 0 else -1)
            is_sure = agreeing.sum() > 1 and agreeing.mean() >= _AGREEING_SHARE
            return Gravity(loads[agreeing].sum(axis=0), bool(is_sure))
    return None
