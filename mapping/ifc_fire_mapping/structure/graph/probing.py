"""Rays along many lines at once, under, within and beside each."""

from collections.abc import Sequence
from enum import IntEnum
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ifc_fire_mapping.ifc.element import Flags, Floats, Ints
from ifc_fire_mapping.scene.arrays import expand, run_starts
from ifc_fire_mapping.scene.bundles import Bundles, cast_bundles
from ifc_fire_mapping.structure.graph.bodies import Bodies
from ifc_fire_mapping.structure.graph.lines import AT_NODE_M, GAP_M, Line, Range, stacked

TOUCHING_M = 0.005
BESIDE_M = 0.03
LOW, MIDDLE, HIGH = 1, 2, 4
"""The levels within a section, as bits."""


class Zone(IntEnum):
    UNDER = 0
    BELOW_GAP = 1
    WITHIN = 2
    BESIDE = 3


class Lane(NamedTuple):
    """Where a ray runs: by shares of the half width and half depth, and by metres further."""

    zone: Zone
    across: float
    up: float
    aside_m: float = 0.0
    above_m: float = 0.0
    level: int = 0


class Touch(NamedTuple):
    """A length over which the rays of one zone pass through one body."""

    zone: int
    body: int
    from_m: float
    to_m: float
    levels: int

    @property
    def range(self) -> Range:
        return self.from_m, self.to_m


def lanes_under(*across: float) -> list[Lane]:
    drops = ((Zone.UNDER, TOUCHING_M), (Zone.BELOW_GAP, GAP_M - 0.001))
    return [Lane(zone, side, -1, 0, -drop_m) for zone, drop_m in drops for side in across]


def probe(
    bodies: Bodies, owners: Sequence[int], lines: Sequence[Line], lanes: Sequence[Lane]
) -> list[list[Touch]]:
    """For each line, all but its owner that the lanes meet, from a gap before it to a gap after.

    Below it, only what it may lie on is kept. They are in the order of zone, body and place.
    """
    starts, frames, sizes = stacked(lines)
    table = np.array(lanes, dtype=float)
    offsets = table[:, 1:3] * sizes[:, None, :2] / 2 + table[:, 3:5]
    bundles = Bundles(starts - GAP_M * frames[:, 2], frames, offsets, sizes[:, 2] + 2 * GAP_M)
    hits = cast_bundles(bodies.scene, bundles)
    row, body = hits.bundle, bodies.of_element[hits.element]
    zone, level = table[:, [0, 5]].astype(np.int64)[hits.ray].T
    key = (row * len(Zone) + zone) * len(bodies) + body
    is_other = (body >= 0) & (body != np.array(owners, dtype=np.int64)[row])
    order = np.flatnonzero(is_other)
    order = order[np.lexsort((hits.enter_m[order], key[order]))]
    if not len(order):
        return [[] for _ in lines]

    enter, leave = hits.enter_m[order] - GAP_M, hits.leave_m[order] - GAP_M
    is_first = run_starts(key[order])
    # Each body's passages are moved clear of the others', so that one running maximum serves all.
    shift = np.cumsum(is_first) * (leave.max() - enter.min() + 1)
    is_first[1:] |= (enter + shift)[1:] > np.maximum.accumulate(leave + shift)[:-1] + 1e-3
    firsts = np.flatnonzero(is_first)
    row, zone, body, key = (x[order[firsts]] for x in (row, zone, body, key))
    from_m = (enter[firsts] + 1e-6).round(4)
    to_m = (np.maximum.reduceat(leave, firsts) + 1e-6).round(4)
    levels = np.bitwise_or.reduceat(level[order], firsts)

    is_along = np.minimum(to_m, sizes[row, 2]) - np.maximum(from_m, 0.0) >= TOUCHING_M
    is_repeated = _is_also_under(zone, key, len(bodies), from_m, to_m)
    kept = (zone > Zone.BELOW_GAP) | (is_along & ~is_repeated)
    touches = list(map(Touch, *(x[kept].tolist() for x in (zone, body, from_m, to_m, levels))))
    bounds = np.searchsorted(row[kept], np.arange(len(lines) + 1)).tolist()
    return [touches[first:last] for first, last in pairwise(bounds)]


def _is_also_under(zone: Ints, key: Ints, step: int, from_m: Floats, to_m: Floats) -> Flags:
    """Across a gap, but the same body is right under it there. Keys rise by ``step`` per zone."""
    below = np.flatnonzero(zone == Zone.BELOW_GAP)
    first, last = (np.searchsorted(key, key[below] - step, side) for side in ("left", "right"))
    group, under = expand(first, last - first)
    own = below[group]
    overlaps_m = np.minimum(to_m[own], to_m[under]) - np.maximum(from_m[own], from_m[under])
    found = np.zeros(len(zone), dtype=bool)
    found[own[overlaps_m > -AT_NODE_M]] = True
    return found
