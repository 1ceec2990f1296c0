"""The extremes of an effect, where each bay may carry its least or its most load."""

from typing import NamedTuple

import numpy as np

from ifc_fire_calc.mechanics.statics.frame import Array, Indices

_LARGEST_BATCH = 50_000
"""Effects times bays. Long walls have thousands of the one and hundreds of the other."""


class ByBay(NamedTuple):
    """Influences, set out so that all bays are worked out at once."""

    influence: Array
    """``[bay, effect, piece]``. Zeros fill up a bay that has fewer pieces than another."""
    owners: Indices
    """The load that each piece is part of: ``[bay, piece]``."""

    @classmethod
    def of(cls, influence: Array, owners: Indices, bays: Indices) -> "ByBay":
        """From ``[effect, piece]``, with each piece's load and bay. The bays are in order."""
        _, firsts, bay = np.unique(bays, return_index=True, return_inverse=True)
        place = np.arange(len(bays)) - firsts[bay]
        shape = len(firsts), int(place.max(initial=-1)) + 1
        found = cls(np.zeros((shape[0], len(influence), shape[1])), np.zeros(shape, dtype=np.intp))
        found.influence[bay, :, place], found.owners[bay, place] = influence.T, owners
        return found

    def extremes(self, loads: Array) -> tuple[Array, Array]:
        """The least and the largest ``[effect, case]``, under ``[load, least and most, case]``."""
        cases, effects = loads.shape[2], self.influence.shape[1]
        pieces = loads.reshape(len(loads), 2 * cases)[self.owners]
        least, most = np.zeros((2, effects, cases))
        step = _LARGEST_BATCH // (effects + 1) + 1
        for first in range(0, len(pieces), step):
            both = self.influence[first : first + step] @ pieces[first : first + step]
            light, heavy = both[:, :, :cases], both[:, :, cases:]
            least += np.minimum(light, heavy).sum(axis=0)
            most += np.maximum(light, heavy).sum(axis=0)
        return least, most


def crests(values: Array) -> tuple[Array, Array]:
    """The top of the parabola through the start, middle and end of each row, and where it is."""
    start, middle, end = values[..., 0], values[..., 1], values[..., 2]
    bend, slope = 2 * (start - 2 * middle + end), 4 * middle - 3 * start - end
    is_arched = bend < -1e-12
    vertex = np.minimum(np.maximum(-slope / np.where(is_arched, 2 * bend, -1.0), 0.0), 1.0)
    where = np.where(is_arched, vertex, end > start)
    return start + (slope + bend * where) * where, where
