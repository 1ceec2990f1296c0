"""The boxes round many pieces, as arrays."""

from collections.abc import Sequence

import numpy as np

from ifc_fire_mapping.ifc.element import Floats
from ifc_fire_mapping.members.measure import Piece


def boxes_round(pieces: Sequence[Piece]) -> tuple[Floats, Floats, Floats]:
    """Their centres, their frames, and their half sizes along those."""
    starts, frames = np.array([x.start for x in pieces]), np.array([x.frame for x in pieces])
    sizes = np.array([(x.width_m, x.depth_m, x.length_m) for x in pieces])
    return (starts + (starts + sizes[:, 2:] * frames[:, 2])) / 2, frames, sizes / 2
