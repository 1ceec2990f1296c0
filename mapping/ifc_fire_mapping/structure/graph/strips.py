"""A deck's strips as bars, cut where loads stand on them, and where on them a patch lands."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise

from ifc_fire_calc.records.layers import Material
from ifc_fire_calc.records.messages import message
from ifc_fire_calc.records.structure import Bearing, BearingKind, Landing, Stretch
from ifc_fire_mapping.structure.graph.bodies import Body, Kind
from ifc_fire_mapping.structure.graph.decks import Strip
from ifc_fire_mapping.structure.graph.drafts import Draft, Patch, bearings_of, cells
from ifc_fire_mapping.structure.graph.lines import AT_NODE_M, Line, Range, overlap_m, rounded
from ifc_fire_mapping.structure.graph.spanning import LaidStrip, narrowed
from ifc_fire_mapping.structure.graph.supports import reach
from ifc_fire_mapping.structure.graph.units import Unit
from ifc_fire_mapping.structure.graph.vectors import Vector, cosines, inner

_SPREAD_M = 1.0
"""The width of deck that shares a load standing on it, or a strip that leans on it."""
_ON_JOISTS_M = 0.4
"""One joist may take all of a load, and joists lie no closer."""
_CUT_GRID_M = 0.2513
"""Cuts for loads are no closer. It is no round size, so that noise cannot decide."""
_THINNEST_M = 0.02


class Spreading:
    """How the patches of one bar spread on a deck, in the axes of one of its ways."""

    def __init__(self, deck: Unit, box: Line, bearing: Line) -> None:
        self._box = box
        self._width = cosines(box.frame, bearing.frame[0])
        self._length = cosines(box.frame, bearing.axis)
        self._shared_m = _ON_JOISTS_M if _has_joists(deck.bodies[0]) else _SPREAD_M

    def extent(self, patch: Patch) -> tuple[Range, Range]:
        """Across and along the deck."""
        across, _, along = self._box.local(patch.centre)
        width_m = self._width[0] * patch.width_m + self._length[0] * patch.length_m
        length_m = self._width[2] * patch.width_m + self._length[2] * patch.length_m
        if width_m < AT_NODE_M and not patch.width_m:
            width_m = self._shared_m
        half_m = (width_m if width_m > _THINNEST_M else _THINNEST_M) / 2
        return (across - half_m, across + half_m), (along - length_m / 2, along + length_m / 2)


def _has_joists(deck: Body) -> bool:
    solids = deck.solids
    is_layered = any(layer.material is Material.FRAMING for x in solids for layer in x.layers)
    return is_layered or any(x.given.text("framing") for x in solids)


def strips_of(unit: Unit, loads: Mapping[Line, Sequence[Patch]], grid: Vector) -> Iterator[Draft]:
    """Those that lean come first. ``grid`` runs along the building's first axis."""
    layouts = sorted(unit.layouts, key=lambda x: -abs(inner(x.box.axis, grid)))
    for number, (box, strips) in enumerate(layouts):
        places: list[float] = []
        for line, patches in loads.items():
            spreading = Spreading(unit, box, line)
            places += [at for patch in patches for at in spreading.extent(patch)[0]]
        places += [edge + side * _SPREAD_M for x in strips for edge, side, _ in x.leans_on]
        for laid in sorted(strips, key=lambda x: x.stands):
            for low_m, high_m in pairwise(_edges(laid.strip.across, places)):
                draft = _draft(unit, narrowed(laid, low_m, high_m))
                draft.variant = number if len(layouts) > 1 else None
                yield draft


def _edges(across: Range, places: Sequence[float]) -> list[float]:
    """Counted from the middle, so that it does not matter which way round the deck lies."""
    low_m, high_m = across
    middle_m = (low_m + high_m) / 2
    first_m, last_m = low_m + _CUT_GRID_M / 2, high_m - _CUT_GRID_M / 2
    groups: dict[int, list[float]] = {}
    for at in places:
        if first_m < at < last_m:
            groups.setdefault(round((at - middle_m) / _CUT_GRID_M), []).append(at)
    cuts_m = {rounded((min(x) + max(x)) / 2) for x in groups.values()}
    return [low_m, *sorted(cuts_m), high_m]


def _draft(unit: Unit, laid: LaidStrip) -> Draft:
    line, part = laid.strip.line, unit.bodies[0].index
    draft = Draft(unit, line, (Stretch(part, 0.0, line.length_m),), laid=laid, width_m=line.width_m)
    if not laid.is_resolved:
        draft.unresolved = message("structure.deck_does_not_span")
        return draft
    supports = laid.supports
    if laid.leans_on:
        supports = [x._replace(kind=BearingKind.SEAT) if _is_root(x.kind) else x for x in supports]
    draft.bearings = bearings_of(Kind.DECK, line, supports)
    if laid.leans_on:
        if supports:
            low_m, high_m = reach([x for support in supports for x in support.contacts])
            tip_m = 0.0 if low_m + high_m > line.length_m else line.length_m
            leaning = [Bearing(tip_m, 0.0, BearingKind.HUNG, part)]
        else:
            limits = cells(0.0, line.length_m)
            leaning = [Bearing((a + b) / 2, b - a, BearingKind.BEDDED, part) for a, b in limits]
        draft.bearings += [(bearing, []) for bearing in leaning]
        draft.bearings.sort(key=lambda x: x[0].at_m)
    return draft


def _is_root(kind: BearingKind) -> bool:
    return kind is BearingKind.BUILT_IN


def leaning_landings(draft: Draft, bearing: Bearing, strips: Sequence[Draft]) -> list[Landing]:
    assert draft.laid is not None
    at_m = draft.laid.strip.along[0] + bearing.at_m
    along = at_m - bearing.length_m / 2, at_m + bearing.length_m / 2
    whole = numbered(x for x in strips if x.variant == draft.variant and x.laid and x.laid.stands)
    found = []
    for edge_m, side, share in draft.laid.leans_on:
        low_m, high_m = sorted((edge_m, edge_m + side * _SPREAD_M))
        found += on_strips(whole, (low_m, high_m), along, share)
    return found


def numbered(drafts: Iterable[Draft]) -> list[tuple[int, Strip]]:
    return [(x.number, x.laid.strip) for x in drafts if x.laid]


def on_strips(
    rows: Sequence[tuple[int, Strip]], across: Range, along: Range, share: float
) -> list[Landing]:
    """By how much of the rectangle each covers, or else on the nearest."""
    (left_m, right_m), (from_m, to_m) = across, along
    reached = from_m - _THINNEST_M / 2, to_m + _THINNEST_M / 2
    weights = [
        (width_m * length_m, number, strip)
        for number, strip in rows
        if strip.across[0] < right_m and strip.across[1] > left_m
        if (width_m := overlap_m(strip.across, across)) > 1e-3
        if (length_m := overlap_m(strip.along, reached)) > 0
    ]
    if not weights:
        gaps_m = [
            round(min(overlap_m(x.across, across), 0.0) + min(overlap_m(x.along, along), 0.0), 3)
            for _, x in rows
        ]
        least_m = max(gaps_m, default=0.0)
        weights = [
            (strip.line.width_m, number, strip)
            for gap_m, (number, strip) in zip(gaps_m, rows, strict=True)
            if gap_m == least_m
        ]
    total = sum([weight for weight, _, _ in weights])
    found, limits, place = [], None, (0.0, 0.0)
    for weight, number, strip in weights:
        if strip.along != limits:
            limits, clipped = strip.along, strip.line.clipped
            place = rounded(clipped(from_m - limits[0])), rounded(clipped(to_m - limits[0]))
        found.append(Landing(number, *place, share * weight / total))
    return found
