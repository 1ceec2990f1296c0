"""The width of floor or roof that the model leaves out above joists and rafters."""

from collections.abc import Collection, Sequence

import numpy as np

from ifc_fire_calc.records.structure import BearingKind
from ifc_fire_mapping.ifc.element import Category, Flags, Floats
from ifc_fire_mapping.structure.graph.bodies import Bodies, Kind
from ifc_fire_mapping.structure.graph.drafts import Carried, Draft
from ifc_fire_mapping.structure.graph.fitness import Fitness
from ifc_fire_mapping.structure.graph.lines import AT_NODE_M, PARALLEL_COSINE, stacked
from ifc_fire_mapping.structure.graph.vectors import UP

_PLACES = np.array([0.21, 0.52, 0.79])
_HEADROOM_M = 1.5
"""Under a lower roof there is no floor."""
_WIDEST_BAY_M = 12.0
_STEEPEST_ROOF = 1.8
"""Rise over run between neighbouring purlins."""
_FEWEST_JOISTS = 2
_THICKEST_PLATE_M = 0.08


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
    starts, frames, sizes = stacked([*(x.line for x in bare), *walls, *plates])
    tops = starts + frames[:, 1] * sizes[:, 1:2] / 2
    for row, draft in enumerate(bare):
        draft.width_m = _width_m(row, len(bare), tops, frames, sizes)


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


def _width_m(row: int, count: int, tops: Floats, frames: Floats, sizes: Floats) -> float:
    """The first ``count`` are bare beams. The rest bound a bay only beside one of those."""
    own = frames[row]
    others = np.flatnonzero(np.abs(frames[:, 2] @ own[2]) > PARALLEL_COSINE)
    others = others[others != row]
    first = (tops[others] - tops[row]) @ own.T
    last = first + (frames[others, 2] * sizes[others, 2:]) @ own.T
    low, high = np.minimum(first[:, 2], last[:, 2]), np.maximum(first[:, 2], last[:, 2])
    aside, above, _ = ((first + last) / 2).T
    is_bare, apart = others < count, np.hypot(aside, above)
    is_level = np.abs(above) < AT_NODE_M + np.where(is_bare, 0.0, sizes[row, 1])
    is_on_slope = is_bare & (np.abs(above) < _STEEPEST_ROOF * np.abs(aside))
    is_on_slope &= np.abs(above) < _HEADROOM_M * 1.5
    widest_m = 0.0
    for at_m in _PLACES * sizes[row, 2]:
        beside = (low < at_m) & (at_m < high) & (apart < _WIDEST_BAY_M)
        halves, has_fellow = [], False
        for side in (-1, 1):
            found = beside & (is_level | is_on_slope) & (side * aside > sizes[row, 0] / 2)
            has_fellow |= bool((found & is_bare).any())
            halves.append(apart[found].min() / 2 if found.any() else sizes[row, 0] / 2)
        widest_m = max(widest_m, sum(halves) * has_fellow)
    return round(float(widest_m), 4)
