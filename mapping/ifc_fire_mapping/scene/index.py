"""A tree of axis-parallel boxes, built and searched a whole level at a time."""

from functools import reduce

import numpy as np

from ifc_fire_mapping.ifc.element import Floats, Ints

_FAN = 8
"""As many flags as fill one 64-bit word."""
_QUERIES_AT_ONCE = 1024


class BoxIndex:
    """Finds overlapping boxes in three dimensions, so storeys above each other cost nothing."""

    def __init__(self, low: Floats, high: Floats) -> None:
        self._order = _spatial_order((low + high) / 2)
        # With the upper corner negated, both joining and overlapping are one comparison.
        bounds = np.hstack([low, -high])[self._order]
        self._levels: list[Floats] = []
        while len(bounds) > 1 or (len(bounds) and not self._levels):
            padding = np.full((-len(bounds) % _FAN, 6), np.inf)
            nodes = np.vstack([bounds, padding]).reshape(-1, _FAN, 6)
            self._levels.insert(0, nodes.transpose(0, 2, 1).reshape(-1, 6 * _FAN))
            bounds = nodes.min(axis=1)

    def query(self, low: Floats, high: Floats) -> tuple[Ints, Ints]:
        """Every pair of a given box and an indexed box that overlap, ordered by the given box."""
        limits = np.minimum(np.hstack([high, -low]), np.finfo(float).max)
        asked, found = [np.zeros(0, np.int64)], [np.zeros(0, np.int64)]
        for first in range(0, len(low) if self._levels else 0, _QUERIES_AT_ONCE):
            own = np.repeat(limits[first : first + _QUERIES_AT_ONCE], _FAN, axis=1)
            query, node = np.arange(len(own)), np.zeros(len(own), np.int64)
            for level in self._levels:
                within = level.take(node, axis=0) <= own.take(query, axis=0)
                # Each word holds one bound's flags for all the children of a node.
                overlaps = reduce(np.bitwise_and, within.view(np.uint64).T).view(bool)
                row, child = np.divmod(overlaps.nonzero()[0], _FAN)
                query, node = query[row], node[row] * _FAN + child
            asked.append(query + first)
            found.append(self._order[node])
        return np.concatenate(asked), np.concatenate(found)


def _spatial_order(centres: Floats) -> Ints:
    """An order in which every aligned run of 2^k boxes is compact: halve along the longest axis."""
    count = len(centres)
    order = np.arange(count)
    run = 1 << max(count - 1, 1).bit_length()
    while run > _FAN:
        starts, group = np.arange(0, count, run), np.arange(count) // run
        points = centres[order]
        spread = np.maximum.reduceat(points, starts) - np.minimum.reduceat(points, starts)
        along = points[np.arange(count), spread.argmax(axis=1)[group]]
        order = order[np.lexsort((along, group))]
        run //= 2
    return order
