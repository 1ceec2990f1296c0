"""What unit loads do to a beam, strip, wall or frame, in each of its readings."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import dist
from typing import NamedTuple

import numpy as np

from ifc_fire_calc.loads.system import TOUCHING_M, are_one_bed
from ifc_fire_calc.loads.take_down.gathering import mm
from ifc_fire_calc.loads.take_down.readings import FlatBar, Layout, Reading, is_untied, readings_of
from ifc_fire_calc.mechanics.statics.frame import Array, Indices, Solution, UnitLoads, solve
from ifc_fire_calc.mechanics.statics.patterns import ByBay
from ifc_fire_calc.records.structure import BearingKind

_CELLS_IN_A_BAY = 6
_LEAST_THRUST = 0.01
"""Of the load that causes it."""


Extents = tuple[tuple[tuple[float, float], ...], ...]
"""For each bar, from where to where each of its loads acts."""


class Cells(NamedTuple):
    """Lengths of a bar in which no load starts or ends. Each is sampled at three places."""

    places_m: Array
    """``[cell, 3]``"""
    is_bedded: Array
    zones: list[tuple[int, int]]
    """The cells of each length that gets its own forces."""


@dataclass
class Influence:
    solved: list[tuple[Reading, Solution]]
    plainest: list[int]
    """The readings with the most hinges, in which a bearing pulls only if it has to."""
    owners: Indices
    shares: Array
    bays: Indices
    """For each piece of load: the load, its share of that, and the bay."""
    cells: list[Cells]
    bearing_count: int
    has_thrust: bool
    may_spread: bool

    @cached_property
    def effects(self) -> ByBay:
        """Reading by reading: the forces of every bar, then those at the pins."""
        return self._by_bay([_effects(*each, self.cells) for each in self.solved])

    @cached_property
    def reactions(self) -> ByBay:
        """Reading by reading, those of every bearing."""
        return self._by_bay([_reactions(*each, self.bearing_count) for each in self.solved])

    def _by_bay(self, by_reading: list[Array]) -> ByBay:
        return ByBay(np.vstack(by_reading) * self.shares, self.owners, self.bays)


def influence_of(layout: Layout, extents: Extents) -> Influence | None:
    choices = list(readings_of(layout))
    readings = [reading for pair in choices for reading in pair if reading]
    if not all(map(_is_sound, readings)):
        return None
    pieces: list[tuple[int, int, float, float, int, float]] = []
    cells, first_load, first_bay = [], 0, 0
    for index, (bar, row) in enumerate(zip(layout.bars, extents, strict=True)):
        nodes = sorted({x for reading in readings for x in reading.frame.beams[index].places_m})
        own = [
            (first_bay + bisect_left(nodes, (start + end) / 2), index, start, end, number, share)
            for number, extent in enumerate(row, first_load)
            for start, end, share in _pieces(bar, nodes, *extent)
        ]
        cells.append(_cells(bar, nodes, {place for piece in own for place in piece[2:4]}))
        pieces += own
        first_load, first_bay = first_load + len(row), first_bay + len(nodes) + 1
    bays, beams, starts, ends, owners, shares = np.array(sorted(pieces)).reshape(-1, 6).T
    units = UnitLoads(beams.astype(np.intp), starts, ends)
    solved: list[tuple[Reading, Solution]] = []
    plainest = []
    for continuous, simple in choices:
        is_held = False
        solution = solve(continuous.frame, units)
        if solution is None and layout.pins:
            is_held, solution = True, solve(_held(continuous).frame, units)
        if solution is None and not solved:
            return None
        if solution is not None:
            solved.append((continuous, solution))
        if simple and (solution := solve((_held(simple) if is_held else simple).frame, units)):
            solved.append((simple, solution))
        plainest.append(len(solved) - 1)
    has_thrust = any(np.abs(x.thrusts).max(initial=0.0) > _LEAST_THRUST for _, x in solved)
    if is_untied(layout):
        # It stands on bearings that slide, but on firm ones its collar turns into a strut.
        firm = ((reading, solve(_held(reading).frame, units)) for reading, _ in choices)
        solved += [(reading, solution) for reading, solution in firm if solution]
    count = sum(len(bar.bearings) for bar in layout.bars)
    return Influence(
        solved,
        plainest,
        owners.astype(np.intp),
        shares,
        bays.astype(np.intp),
        cells,
        count,
        has_thrust,
        count == 2 and is_untied(layout) and not has_thrust,
    )


def _is_sound(reading: Reading) -> bool:
    points = reading.frame.points_m
    return bool(reading.shares) and all(
        0 < len(beam.joints) == len(set(beam.joints))
        and all(dist(points[first], points[second]) for first, second in pairwise(beam.joints))
        for beam in reading.frame.beams
    )


def _held(reading: Reading) -> Reading:
    return reading._replace(frame=reading.frame._replace(held=reading.frame.supports))


def _pieces(
    bar: FlatBar, nodes: list[float], start: float, end: float
) -> list[tuple[float, float, float]]:
    """A load cut at the nodes, with the share of each piece."""
    for bearing in bar.bearings:
        is_over = abs((start + end) / 2 - bearing.at_m) <= bearing.length_m / 2
        if bearing.kind is BearingKind.SEAT and is_over and end - start <= 2 * bearing.length_m:
            # What stands over a seat goes straight into it, and shears nothing.
            return [(bearing.at_m, bearing.at_m, 1.0)]
    cuts = [start, *nodes[bisect_right(nodes, start) : bisect_left(nodes, end)], end]
    pieces = [(a, b, (b - a) / (end - start) if end > start else 1.0) for a, b in pairwise(cuts)]
    for bearing, outwards in zip(bar.bearings[:1] + bar.bearings[-1:], (-1, 1), strict=False):
        if bearing.kind is BearingKind.BEDDED:
            # Nor does the outer half of the last cell overhang.
            at_m, reach_m = bearing.at_m, bearing.length_m / 2 + TOUCHING_M
            pieces = [
                (at_m, at_m, share)
                if all(0 <= outwards * (place - at_m) <= reach_m for place in (a, b))
                else (a, b, share)
                for a, b, share in pieces
            ]
    return pieces


def _cells(bar: FlatBar, nodes: list[float], load_ends: set[float]) -> Cells:
    ends = {0.0, bar.length_m, *nodes, *load_ends}
    first, last = min(ends), max(ends)
    beds = {a.at_m for a, b in pairwise(bar.bearings) if are_one_bed(a, b)}
    bays = sorted({first, *nodes, last})
    borders = sorted({*bays, *(x for x in bar.cuts_m if first < x < last)})
    steps = {
        mm(start + (end - start) * step / _CELLS_IN_A_BAY)
        for start, end in pairwise(bays)
        if start not in beds and end - start > _CELLS_IN_A_BAY * TOUCHING_M
        for step in range(1, _CELLS_IN_A_BAY)
    }
    edges = np.array(sorted({*ends, *borders, *steps}))
    places = np.column_stack([edges[:-1], (edges[:-1] + edges[1:]) / 2, edges[1:]])
    is_bedded = np.zeros(len(places))
    for start, end in pairwise(bar.bearings):
        if are_one_bed(start, end) and not (start.is_doubtful or end.is_doubtful):
            is_bedded[(places[:, 1] > start.at_m) & (places[:, 1] < end.at_m)] = 1.0
    return Cells(places, is_bedded, list(pairwise(np.searchsorted(edges, borders).tolist())))


def _effects(reading: Reading, solution: Solution, cells: list[Cells]) -> Array:
    rows = []
    for index, (places, is_bedded, _) in enumerate(cells):
        forces = solution.internal_forces(index, places.ravel(), places[:, 1].repeat(3))
        # Where it lies on its bed, a bar does not bend.
        forces[:2] *= 1 - is_bedded.repeat(3)[:, None]
        rows.append(forces.reshape(3 * places.size, len(solution.loads.beam)))
    return np.vstack(rows + [solution.node_forces[b][:2, node] for b, node in reading.pin_nodes])


def _reactions(reading: Reading, solution: Solution, count: int) -> Array:
    reactions = np.zeros((count, len(solution.loads.beam)))
    for bearings, reaction in zip(reading.shares, solution.reactions, strict=True):
        reactions[list(bearings)] = reaction / len(bearings)
    return reactions
