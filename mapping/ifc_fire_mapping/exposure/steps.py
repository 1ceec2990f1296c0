"""Where a ceiling goes on at another level."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ifc_fire_mapping.exposure.barriers import Barrier
from ifc_fire_mapping.exposure.paths import PathReader, RayPath, Skin
from ifc_fire_mapping.ifc.element import Floats

_HIGHEST_M = 0.8
_LEVELS = np.linspace(0.0, 1.0, 34)
"""Close enough to find a slit of 25 mm in the highest riser."""


class Rim(NamedTuple):
    """Points along the edges of boards."""

    inside: Floats
    beyond: Floats
    outwards: Floats
    normals: Floats
    reach_m: Floats
    """From inside to beyond."""
    clear_m: Floats
    """The void's depth."""


class Step(NamedTuple):
    row: int
    onwards: Skin
    """The next board, as seen from ``origin`` against the normal."""
    origin: Floats
    riser: set[Barrier]
    """Empty for a step down, whose riser is judged from the lower board."""


def meets_riser(path: RayPath, within_m: float = 0.0) -> bool:
    """It starts in an upright board, or meets one on its edge within that distance."""
    return any(
        x.edgewise and x.start_m <= within_m and path.kinds.is_lining[x.element]
        for x in path.strata[:1]
    )


def steps_at(rim: Rim, rows: list[int], reader: PathReader) -> Iterator[Step]:
    """At those of these rows that lie on a ceiling, and have another lining beyond them."""
    rows = [row for row in rows if rim.normals[row, 2] > 0.5]
    if not rows:
        return
    rise_m = np.minimum(rim.clear_m[rows], _HIGHEST_M)
    origins = rim.beyond[rows] + rim.normals[rows] * rise_m[:, None]
    below = reader.look(origins, -rim.normals[rows], rise_m + _HIGHEST_M)
    for row, origin, from_m, path in zip(rows, origins, rise_m, below, strict=True):
        skin = path.skin
        if not (
            skin.barrier.protects and skin.surface_m > 0 and path.kinds.is_lining[skin.element]
        ):
            continue
        gap_m = from_m - skin.surface_m - sum(x.thickness_mm for x in skin.barrier.layers) / 1000
        riser: set[Barrier] = set()
        if gap_m > 0:
            starts = rim.inside[row] + np.outer(gap_m * _LEVELS, rim.normals[row])
            ways = np.tile(rim.outwards[row], (len(starts), 1))
            riser = {x.first_barrier for x in reader.look(starts, ways, rim.reach_m[row])}
        if all(barrier.protects for barrier in riser):
            yield Step(row, skin, origin, riser)
