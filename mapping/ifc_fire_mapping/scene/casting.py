"""Where rays pass through solids whose meshes may be open, miswound or doubled."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ifc_fire_mapping.ifc.element import Flags, Floats, Ints
from ifc_fire_mapping.scene.arrays import dot, expand, into_frames, run_starts, slab_limits
from ifc_fire_mapping.scene.index import BoxIndex
from ifc_fire_mapping.scene.solids import Solids

SAME_HIT_M = 2e-5
BOX_MARGIN_M = 1e-7
_TRIANGLES_AT_ONCE = 100_000
_WORTH_INDEXING = 200
"""Triangles in one mesh."""
_FOUND_BY_INDEX = 40
"""About so many for each line."""


class Interval(NamedTuple):
    """One passage of a ray through one solid, in metres from the ray's origin."""

    element: int
    """Its place in ``Model.elements``."""
    enter_m: float
    """Negative if the ray starts inside the solid."""
    leave_m: float
    """May lie beyond the ray's reach. Equal to ``enter_m`` for a surface without thickness."""
    cosine: float
    """Between the ray and the normal of the surface where it leaves: 1 if square to it."""


@dataclass(frozen=True, eq=False)
class Hits:
    """The fields of ``Interval`` as columns, ordered by ray and then by distance."""

    origins: Floats
    directions: Floats
    ray: Ints
    element: Ints
    enter_m: Floats
    leave_m: Floats
    cosine: Floats

    def of(self, ray: int) -> list[Interval]:
        bounds, intervals = self._rows
        return intervals[bounds[ray] : bounds[ray + 1]]

    def where(self, keep: Flags | Ints) -> "Hits":
        """The same rays with only some of their intervals, or with these in this order."""
        rows = np.flatnonzero(keep) if keep.dtype == bool else keep
        columns = (getattr(self, name)[rows] for name in ("ray", *Interval._fields))
        return Hits(self.origins, self.directions, *columns)

    def first(self) -> tuple[Ints, Floats]:
        """For each ray the first element and the distance to it; -1 and infinity if none."""
        element, distance_m = np.full(len(self.origins), -1), np.full(len(self.origins), np.inf)
        rows = run_starts(self.ray)
        element[self.ray[rows]] = self.element[rows]
        distance_m[self.ray[rows]] = np.maximum(self.enter_m[rows], 0.0)
        return element, distance_m

    @cached_property
    def _rows(self) -> tuple[list[int], list[Interval]]:
        bounds = np.searchsorted(self.ray, np.arange(len(self.origins) + 1)).tolist()
        columns = (self.element, self.enter_m, self.leave_m, self.cosine)
        return bounds, list(map(Interval, *(column.tolist() for column in columns)))


class Passages(NamedTuple):
    line: Ints
    enter_m: Floats
    leave_m: Floats
    cosine: Floats


class Caster:
    """Intersects lines, each with the one solid that it is paired with."""

    def __init__(self, solids: Solids) -> None:
        self._solids = solids
        self._triangle_indexes: dict[int, BoxIndex] = {}

    def passages(self, solid: Ints, origins: Floats, directions: Floats, reach: Floats) -> Passages:
        """Every passage, whole, of which some part lies between the origin and the reach."""
        solids = self._solids
        frames, centres, halves = (
            column.take(solid, axis=0) for column in (solids.frames, solids.centres, solids.halves)
        )
        starts = into_frames(frames, origins - centres)
        steps = into_frames(frames, directions)
        near, far = slab_limits(starts, steps, halves + BOX_MARGIN_M)
        enter = np.maximum(np.maximum(near[:, 0], near[:, 1]), near[:, 2])
        leave = np.minimum(np.minimum(far[:, 0], far[:, 1]), far[:, 2])
        met = (enter <= leave) & (leave > 0) & (enter <= reach)

        boxes = np.flatnonzero(met & solids.is_box[solid])
        cosine = np.abs(steps[boxes, far.take(boxes, axis=0).argmin(axis=1)])
        found = [Passages(boxes, enter[boxes], leave[boxes], cosine)]

        others = np.flatnonzero(met & ~solids.is_box[solid])
        counts = solids.counts[solid[others]]
        work = np.cumsum(np.where(counts <= _WORTH_INDEXING, counts, _FOUND_BY_INDEX))
        firsts = np.flatnonzero(run_starts(work // _TRIANGLES_AT_ONCE))
        for lines in np.split(others, firsts)[1:]:
            ends = np.column_stack([enter[lines], leave[lines]])
            chords = starts[lines, None] + steps[lines, None] * ends[..., None]
            line, triangle = self.candidates(lines, solid[lines], chords)
            hit, distance = _pierce(
                origins.take(line, axis=0),
                directions.take(line, axis=0),
                solids.triangles(triangle),
            )
            facing = dot(directions[line[hit]], solids.normals[triangle[hit]])
            found.append(pair_up(line[hit], distance, facing))

        line, enter, leave, cosine = (np.concatenate(column) for column in zip(*found, strict=True))
        kept = (leave > SAME_HIT_M) & (enter <= reach[line])
        return Passages(line[kept], enter[kept], leave[kept], cosine[kept])

    def candidates(self, lines: Ints, solid: Ints, chords: Floats) -> tuple[Ints, Ints]:
        """Pairs of a line and a triangle that it may pierce, within the box round its chord."""
        starts, counts = self._solids.starts, self._solids.counts
        low = np.minimum(chords[:, 0], chords[:, 1]) - SAME_HIT_M
        high = np.maximum(chords[:, 0], chords[:, 1]) + SAME_HIT_M
        small = counts[solid] <= _WORTH_INDEXING
        row, triangle = expand(starts[solid], np.where(small, counts[solid], 0))
        for least, most, first, last in zip(*self._solids.spans, low.T, high.T, strict=True):
            kept = np.flatnonzero((least[triangle] <= last[row]) & (most[triangle] >= first[row]))
            row, triangle = row[kept], triangle[kept]
        found_lines, found_triangles = [lines[row]], [triangle]
        for large in np.unique(solid[~small]).tolist():
            rows = np.flatnonzero(solid == large)
            row, triangle = self._triangle_index(large).query(low[rows], high[rows])
            found_lines.append(lines[rows[row]])
            found_triangles.append(starts[large] + triangle)
        return np.concatenate(found_lines), np.concatenate(found_triangles)

    def _triangle_index(self, solid: int) -> BoxIndex:
        if solid not in self._triangle_indexes:
            first, count = self._solids.starts[solid], self._solids.counts[solid]
            least, most = (span[:, first : first + count].T for span in self._solids.spans)
            self._triangle_indexes[solid] = BoxIndex(least, most)
        return self._triangle_indexes[solid]


def _pierce(origins: Floats, directions: Floats, corners: Floats) -> tuple[Ints, Floats]:
    """The lines that pierce their triangle, edges included, and how far along (Möller-Trumbore)."""
    first, second = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    offset = origins - corners[:, 0]
    p, q = np.cross(directions, second), np.cross(offset, first)
    determinant = dot(first, p)
    parallel = determinant**2 <= 1e-14 * dot(first, first) * dot(second, second)
    determinant[parallel] = 1.0
    u, v = dot(offset, p) / determinant, dot(directions, q) / determinant
    hit = np.flatnonzero(~parallel & (u >= -1e-9) & (v >= -1e-9) & (u + v <= 1 + 1e-9))
    return hit, dot(second[hit], q[hit]) / determinant[hit]


def pair_up(line: Ints, distance: Floats, facing: Floats) -> Passages:
    """Takes the surfaces along each line in pairs, which needs no trust in their winding."""
    order = np.lexsort((distance, line))
    line, distance, facing = line[order], distance[order], facing[order]
    surfaces = np.flatnonzero(run_starts(line) | (np.diff(distance, prepend=0.0) > SAME_HIT_M))
    two_way = np.minimum.reduceat(facing, surfaces) * np.maximum.reduceat(facing, surfaces) < 0
    line, distance, cosine = line[surfaces], distance[surfaces], np.abs(facing[surfaces])

    # A surface that faces both ways parts two shells of the solid, if the rest pair up without it.
    group = np.cumsum(run_starts(line)) - 1
    plain = np.bincount(group, weights=~two_way)[group]
    kept = ~(two_way & (plain > 0) & (plain % 2 == 0))
    line, distance, cosine = line[kept], distance[kept], cosine[kept]

    first = run_starts(line)
    rank = np.arange(len(line)) - np.flatnonzero(first)[np.cumsum(first) - 1]
    enter = np.flatnonzero(rank % 2 == 0)
    # The odd surface of an open shell bounds nothing that is known, so it gets no thickness.
    leave = np.where(np.append(first[1:], True)[enter], enter, enter + 1)
    return Passages(line[enter], distance[enter], distance[leave], cosine[leave])
