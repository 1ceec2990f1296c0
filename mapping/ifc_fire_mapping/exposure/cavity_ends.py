"""The cavities inside layered walls and floors that run out into a room beside a member."""

import numpy as np

from ifc_fire_mapping.exposure.hidden_rooms import HiddenRooms
from ifc_fire_mapping.ifc.element import Flags, Floats, Ints
from ifc_fire_mapping.scene import Scene
from ifc_fire_mapping.scene.arrays import dot, run_starts

_OFF_FACE_M = 0.01
_PLAY_M = 0.05
"""As in a pocket."""


def end_in_a_room(
    scene: Scene, rooms: HiddenRooms, members: Ints, fillings: Ints, points: Floats, axes: Floats
) -> Flags:
    """For places on members: the filling that lies against it ends in a room, behind nothing.

    A layer set does not say how its edges are made, so an end anywhere else is taken as closed.
    """
    if not len(points) or not rooms.has_any:
        return np.zeros(len(points), dtype=bool)
    keys = np.column_stack([members, fillings, np.round(axes[:, 0] * 4).astype(np.int64)])
    bay = np.unique(keys, axis=0, return_inverse=True)[1].ravel()
    is_open = np.zeros(bay.max() + 1, dtype=bool)
    for sign in (1, -1):
        order = np.lexsort((-sign * dot(points, axes[:, 2]), bay))
        last = order[run_starts(bay[order])]
        starts, ways = points[last] + _OFF_FACE_M * axes[last, 0], sign * axes[last, 2]
        inside = scene.cast(starts, ways, 0.0)
        inside = inside.where(inside.element == fillings[last][inside.ray])
        reach_m = np.zeros(len(last))
        reach_m[inside.ray] = inside.leave_m + _PLAY_M
        hits = scene.cast(starts, ways, reach_m)
        is_free = reach_m > 0
        is_own = (hits.element == fillings[last][hits.ray]) & (hits.enter_m <= 0)
        is_free[hits.ray[~is_own & (hits.element != members[last][hits.ray])]] = False
        is_open[is_free] |= rooms.reach((starts + ways * reach_m[:, None])[is_free])
    found: Flags = is_open[bay]
    return found
