"""Columns: axial force by height, and the moments of offset loads."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import cache, partial
from itertools import pairwise
from math import inf
from typing import NamedTuple

import numpy as np

from ifc_fire_calc.loads.system import sure_bearings
from ifc_fire_calc.loads.take_down.parcels import Ledger, Loads
from ifc_fire_calc.loads.take_down.readings import FlatBar
from ifc_fire_calc.loads.take_down.response import (
    NOTHING_KN,
    BarResponse,
    Peak,
    Response,
    diagram_of,
)
from ifc_fire_calc.mechanics.statics.frame import Array
from ifc_fire_calc.records.load_path import Diagram
from ifc_fire_calc.records.loads import Forces

_ONE_LEVEL_M = 0.6
"""Beams that land within this height of each other belong to one floor."""

_Spot = tuple[float, float, tuple[float, float]]
"""From where to where a load acts, and its offset."""


class _Level(NamedTuple):
    """A floor's moment acts in full up and down to the next."""

    loads: list[int]
    offsets_m: Array
    """``[weak and strong axis, load]``"""
    reached: slice
    """The places."""


class _Post:
    """All that does not depend on how heavy the loads are, which equal posts share."""

    def __init__(self, bar: FlatBar, spots: Sequence[_Spot]) -> None:
        sure = sure_bearings(bar.bearings)
        foot_m = min(each.at_m for each in sure)
        starts, ends = np.array([spot[:2] for spot in spots]).reshape(-1, 2).T
        borders = {0.0, bar.length_m, foot_m, *bar.cuts_m}
        edges = np.array(sorted({*borders, *starts.tolist(), *ends.tolist()}))
        self.places_m = places = np.column_stack([edges[:-1], edges[1:]]).ravel()
        middles = ((edges[:-1] + edges[1:]) / 2).repeat(2)
        lengths = ends - starts
        spread = np.clip((ends - places[:, None]) / np.where(lengths > 0, lengths, 1.0), 0.0, 1.0)
        above = np.where(lengths > 0, spread, starts > middles[:, None])
        # What is below the foot hangs from it. A raking post takes more than its load.
        self.axial = (above - (middles[:, None] < foot_m)) / max(abs(bar.direction[1]), 0.1)
        self.zones = [
            (from_m, to_m, slice(*np.searchsorted(middles, (from_m, to_m)).tolist()))
            for from_m, to_m in pairwise(sorted(borders))
        ]
        self.levels = list(_levels(spots, middles))
        feet, count = [x for x in sure if x.at_m < foot_m + _ONE_LEVEL_M], len(bar.bearings)
        shares = [
            (1 / count, 1 / len(feet)) if x in feet else (0.0, 1 / count) for x in bar.bearings
        ]
        self.shares = np.array(shares)[:, :, None]

    def forces(self, in_fire: Array) -> Array:
        """At each place: the least and the most axial force, the weak and the strong moment."""
        count, _, combinations = in_fire.shape
        in_fire = in_fire.reshape(count, 2 * combinations)
        found, axial = np.zeros((4, len(self.places_m))), self.axial @ in_fire
        found[0], found[1] = axial.min(axis=1), axial.max(axis=1)
        for loads, offsets_m, reached in self.levels:
            each = offsets_m[:, :, None] * in_fire[loads]
            light, heavy = each[:, :, :combinations], each[:, :, combinations:]
            one_way, other_way = np.maximum(light, heavy), np.minimum(light, heavy)
            either = np.maximum(one_way.sum(axis=1), -other_way.sum(axis=1)).max(axis=1)
            np.maximum(found[2:, reached], either[:, None], out=found[2:, reached])
        return found

    def peaks(self, forces: Array) -> tuple[Peak, ...]:
        least, most, weak, strong = forces.tolist()
        return tuple(
            Peak((from_m + to_m) / 2, Forces(max(strong[own]), max(weak[own]), kn), from_m, to_m)
            for from_m, to_m, own in self.zones
            for kn in (max(0.0, *most[own]), min(0.0, *least[own]))
            if abs(kn) > NOTHING_KN
        )

    def diagram(self, forces: Array) -> Diagram:
        least, most = np.zeros((2, 3, len(self.places_m)))
        least[2], most[2], _, most[0] = forces
        return diagram_of(self.places_m, least, most)


class PostSolver:
    def __init__(self, ledger: Ledger) -> None:
        self._ledger, self._post = ledger, cache(_Post)

    def respond(self, bar: FlatBar, loads: Loads) -> Response:
        """It stands on its lowest bearings. Any other takes an equal share as well."""
        post = self._post(bar, tuple([(x.from_m, x.to_m, x.offset_m) for x in loads]))
        mix, table = self._ledger.tabulate(loads)
        in_fire, total = table @ mix.in_fire, self._ledger.parcel(mix, table.sum(axis=0))
        reactions = [total]
        if len(bar.bearings) > 1:
            least, most = total.amounts()
            amounts = post.shares[:, 1:] * [least, most]
            amounts[:, 0] = (post.shares * least).min(axis=1)
            reactions = self._ledger.parcels(total.mix, amounts)
        forces = post.forces(in_fire)
        own = partial(post.peaks, forces), partial(post.diagram, forces)
        return Response((BarResponse(*own, tuple(reactions)),), total)


def _levels(spots: Sequence[_Spot], places_m: Array) -> Iterator[_Level]:
    levels: list[list[int]] = []
    for index, (from_m, _, offset_m) in enumerate(spots):
        if any(offset_m):
            if not levels or from_m - spots[levels[-1][0]][0] > _ONE_LEVEL_M:
                levels.append([])
            levels[-1].append(index)
    heights = [-inf, *(spots[level[0]][0] for level in levels), inf]
    for level, below_m, above_m in zip(levels, heights, heights[2:], strict=False):
        reached = slice(bisect_right(places_m, below_m), bisect_left(places_m, above_m))
        yield _Level(level, np.array([spots[index][2] for index in level]).T, reached)
