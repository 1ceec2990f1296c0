"""The width of floor or roof that the model leaves out above joists and rafters."""

from collections.abc import Collection, Sequence

import numpy as np

from ifc_fire_calc.records.structure import BearingKind
from ifc_fire_mapping.ifc.element import Category, Flags, Floats, Ints
from ifc_fire_mapping.scene import BoxIndex
from ifc_fire_mapping.scene.arrays import dot, into_frames
from ifc_fire_mapping.structure.graph.bodies import Bodies, Kind
from ifc_fire_mapping.structure.graph.drafts import Carried, Draft
from ifc_fire_mapping.structure.graph.fitness import Fitness
from ifc_fire_mapping.structure.graph.lines import AT_NODE_M, PARALLEL_COSINE, Line, stacked
from ifc_fire_mapping.structure.graph.vectors import UP

_PLACES = np.array([0.21, 0.52, 0.79])
_HEADROOM_M = 1.5
"""Under a lower roof there is no floor."""
_WIDEST_BAY_M = 12.0
_STEEPEST_ROOF = 1.8
"""Rise over run between neighbouring purlins."""
_FEWEST_JOISTS = 2
_THICKEST_PLATE_M = 0.08
_HIGHEST_FELLOW_M = _HEADROOM_M * 1.5
_SKEW_CHORD = (2 - 2 * PARALLEL_COSINE) ** 0.5
"""By how much two unit vectors that count as parallel may differ."""
_BEAMS_AT_ONCE = 256


def find_missing_decks(bodies: Bodies, drafts: Sequence[Draft], carried: Carried) -> None:
    """Gives each topmost beam without a deck half the distance to its neighbours."""
    beams = [x for x in drafts if x.unit.runs and bodies[x.stretches[0].part].kind is Kind.BEAM]
    bare = [x for x in beams if _is_topmost(x, carried.get(x.number, ()))]
    bare = [x for x in bare if bodies[x.stretches[0].part].element.category is not Category.PROXY]
    decks = {x.stretches[0].part for x in drafts if x.unit.kind is Kind.DECK}
    is_covered = _is_covered(bodies, bare, decks)
    bare = [x for x, is_under in zip(bare, is_covered, strict=True) if not is_under]
    if not bare:
        return
    walls = [x.line for x in bodies.of(Kind.WALL) if x.fitness is not Fitness.NEVER]
    plates = [x.line for x in beams if _is_bedded(x)]
    bays = _Bays([x.line for x in bare], [*walls, *plates], bodies.scene.grid)
    for rows in np.array_split(np.arange(len(bare)), len(bare) // _BEAMS_AT_ONCE + 1):
        for row, width_m in zip(rows.tolist(), bays.widths_m(rows).tolist(), strict=True):
            bare[row].width_m = round(width_m, 4)


def _is_bedded(draft: Draft) -> bool:
    beds = (x for x, _ in draft.bearings if x.kind is BearingKind.BEDDED and not x.is_doubtful)
    return sum(x.length_m for x in beds) > draft.line.length_m / 2


def _lies_flat(beam: Draft) -> bool:
    return beam.line.depth_m <= min(_THICKEST_PLATE_M, beam.line.width_m * 0.75)


def _is_topmost(beam: Draft, carried: Collection[Draft]) -> bool:
    if any(x.laid and x.width_m > AT_NODE_M for x in carried) or _is_bedded(beam):
        return False
    # A sole plate or a sill lies within its wall, where no floor can be.
    if _lies_flat(beam) and any(x.unit.kind is Kind.POST for x in carried):
        return False
    if beam.unit.frame:
        ends_m = [x.line.length_m for x in beam.unit.runs]
        if beam.line.length_m < max(ends_m) / 4:
            return False
    joists = {x for x in carried if x.laid or (x.unit.kind is Kind.BEAM and x.line.length_m > 1.0)}
    return len(joists) < _FEWEST_JOISTS


def _is_covered(bodies: Bodies, beams: Sequence[Draft], decks: set[int]) -> Flags:
    """By a deck, or by another bar of its plane, too low for a floor in between."""
    starts, frames, sizes = stacked([x.line for x in beams])
    points = starts[:, None] + _PLACES[:, None] * (frames[:, 2] * sizes[:, 2:])[:, None]
    hits = bodies.scene.cast(points, np.array(UP), _HEADROOM_M)
    covered = np.zeros(len(beams) * len(_PLACES), dtype=bool)
    for ray, at in zip(hits.ray.tolist(), bodies.of_element[hits.element].tolist(), strict=True):
        beam = beams[ray // len(_PLACES)]
        if at >= 0 and all(at != x.part for x in beam.stretches):
            is_mate = beam.unit.frame is not None and bodies[at] in beam.unit.bodies
            is_next_plate = _lies_flat(beam) and bodies[at].kind is Kind.BEAM
            is_next_plate = is_next_plate and bodies[at].line.runs_along(beam.line)
            covered[ray] |= is_mate or is_next_plate or at in decks
    found: Flags = covered.reshape(-1, len(_PLACES)).sum(axis=1) > len(_PLACES) / 2
    return found


class _Bays:
    """Between bare beams. The others bound a bay only if a bare beam lies beside it too."""

    def __init__(self, bare: Sequence[Line], others: Sequence[Line], grid: Floats) -> None:
        starts, self._frames, self._sizes = stacked([*bare, *others])
        self._count, self._grid = len(bare), grid
        self._tops = starts + self._frames[:, 1] * self._sizes[:, 1:2] / 2
        self._middles = (self._tops + self._frames[:, 2] * self._sizes[:, 2:] / 2) @ grid.T
        # Its middle is what counts, and that may lie half its length past the end of a beam.
        half_m = self._sizes[:, 2:] / 2 * (np.abs(self._frames[:, 2] @ grid.T) + _SKEW_CHORD)
        self._index = BoxIndex(self._middles - half_m, self._middles + half_m)

    def _beside(self, rows: Ints) -> tuple[Ints, Ints]:
        """Pairs of a place in ``rows`` and a parallel line that may be near enough."""
        frames, (_, depth_m, length_m) = self._frames[rows], self._sizes[rows].T
        height_m = np.maximum(_HIGHEST_FELLOW_M, AT_NODE_M + depth_m)
        halves_m = np.column_stack([np.full(len(rows), _WIDEST_BAY_M), height_m, length_m / 2])
        half_m = into_frames(np.abs(frames @ self._grid.T).transpose(0, 2, 1), halves_m)
        at, other = self._index.query(self._middles[rows] - half_m, self._middles[rows] + half_m)
        is_parallel = np.abs(dot(frames[at, 2], self._frames[other, 2])) > PARALLEL_COSINE
        kept = is_parallel & (other != rows[at])
        return at[kept], other[kept]

    def widths_m(self, rows: Ints) -> Floats:
        at, other = self._beside(rows)
        own, (width_m, depth_m, length_m) = self._frames[rows[at]], self._sizes[rows[at]].T
        first = into_frames(own, self._tops[other] - self._tops[rows[at]])
        last = first + into_frames(own, self._frames[other, 2] * self._sizes[other, 2:])
        low, high = np.minimum(first[:, 2], last[:, 2]), np.maximum(first[:, 2], last[:, 2])
        aside, above, _ = ((first + last) / 2).T
        is_bare, apart = other < self._count, np.hypot(aside, above)
        is_level = np.abs(above) < AT_NODE_M + np.where(is_bare, 0.0, depth_m)
        is_on_slope = np.abs(above) < np.minimum(_STEEPEST_ROOF * np.abs(aside), _HIGHEST_FELLOW_M)
        is_near = (is_level | (is_bare & is_on_slope)) & (apart < _WIDEST_BAY_M)
        widest_m = np.zeros(len(rows))
        for place in _PLACES:
            beside = is_near & (low < place * length_m) & (place * length_m < high)
            whole_m, has_fellow = np.zeros(len(rows)), np.zeros(len(rows), dtype=bool)
            for side in (-1, 1):
                found = beside & (side * aside > width_m / 2)
                has_fellow[at[found & is_bare]] = True
                nearest_m = np.full(len(rows), np.inf)
                np.minimum.at(nearest_m, at[found], apart[found])
                whole_m += np.where(np.isinf(nearest_m), self._sizes[rows, 0], nearest_m) / 2
            widest_m = np.maximum(widest_m, whole_m * has_fellow)
        return widest_m
