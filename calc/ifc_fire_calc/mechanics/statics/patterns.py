"""The extremes of an effect, where each bay may carry its least or its most load."""

from typing import NamedTuple

import numpy as np

from ifc_fire_calc.mechanics.statics.frame import Array, Indices

_LARGEST_BATCH = 20_000
"""Of influences. A beam's bays fit into one batch, and a long wall's waste little memory."""


class _Batch(NamedTuple):
    influence: Array
    """``[bay, effect, piece]``. Zeros fill up a bay that has fewer pieces than another."""
    owners: Indices
    """``[bay, piece]``"""


class ByBay:
    """Influences, set out so that many bays are worked out at once."""

    def __init__(self, influence: Array, owners: Indices, bays: Indices) -> None:
        """From ``[effect, piece]``, with the load that each piece is part of, and its bay."""
        self._effects, self._batches = len(influence), list[_Batch]()
        pieces: dict[int, list[int]] = {}
        for piece, bay in enumerate(bays.tolist()):
            pieces.setdefault(bay, []).append(piece)
        waiting = sorted(pieces.values(), key=len, reverse=True)
        while waiting:
            most = len(waiting[0])
            count = _LARGEST_BATCH // (most * self._effects + 1) + 1
            alike, waiting = waiting[:count], waiting[count:]
            places = np.array([own + [-1] * (most - len(own)) for own in alike])
            filled = np.where(places[:, None] < 0, 0.0, influence[:, places].swapaxes(0, 1))
            self._batches.append(_Batch(np.ascontiguousarray(filled), owners[places]))

    def extremes(self, loads: Array) -> tuple[Array, Array]:
        """The least and the largest ``[effect, case]``, under ``[load, least and most, case]``."""
        least = most = np.zeros((self._effects, loads.shape[2]))
        for influence, owners in self._batches:
            light, heavy = influence @ loads.swapaxes(0, 1).take(owners, axis=1)
            least = least + np.add.reduce(np.minimum(light, heavy))
            most = most + np.add.reduce(np.maximum(light, heavy))
        return least, most


def crests(values: Array) -> tuple[Array, Array]:
    """The top of the parabola through the start, middle and end of each row, and where it is."""
    start, middle, end = values[..., 0], values[..., 1], values[..., 2]
    bend, slope = 2 * (start - 2 * middle + end), 4 * middle - 3 * start - end
    is_arched = bend < -1e-12
    vertex = np.minimum(np.maximum(-slope / np.where(is_arched, 2 * bend, -1.0), 0.0), 1.0)
    where = np.where(is_arched, vertex, end > start)
    return start + (slope + bend * where) * where, where
