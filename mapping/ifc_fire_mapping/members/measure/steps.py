"""The steps and tenons among a member's shaped ends. It may hang on them by its shear."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ifc_fire_mapping.members.measure.slicing import Cut, Stretch

_SHORTEST_MM = 5.0
_LEAST_CUT_MM = 2.0
_ABRUPT = 1.02


class Step(NamedTuple):
    from_mm: float
    to_mm: float
    """One is the tip, and the other its inner corner."""
    cut: Cut
    """At that corner."""


def steps_beside(body: Sequence[Stretch], stretches: Sequence[Stretch]) -> list[Step]:
    """``body`` is what lies between the shaped ends of the ``stretches``."""
    first = [x for x in stretches if x.to_mm <= body[0].from_mm]
    last = [x.reversed() for x in stretches[::-1] if x.from_mm >= body[-1].to_mm]
    return [
        *(Step(first[0].from_mm, x.to_mm, x.cuts[-1]) for x in _stepped([*first, body[0]])),
        *(
            Step(x.from_mm, last[0].to_mm, x.cuts[-1])
            for x in _stepped([*last, body[-1].reversed()])
        ),
    ]


def _stepped(end: Sequence[Stretch]) -> Iterator[Stretch]:
    """From the tip to the body. A bevel has no inner corner, and a slot leaves the full size."""
    for stretch, following in pairwise(end):
        outer, inner = stretch.cuts[0], stretch.cuts[-1]
        is_fin = 2 * inner.area_mm2 <= _LEAST_CUT_MM * inner.region.length
        if stretch.length_mm <= _SHORTEST_MM or is_fin:
            continue
        is_bevel = outer.area_mm2 < inner.area_mm2 > following.cuts[0].area_mm2 / _ABRUPT
        lost_mm = np.subtract(inner.region.bounds, end[-1].cuts[0].region.bounds) * (1, 1, -1, -1)
        if not is_bevel and lost_mm.max() > _LEAST_CUT_MM:
            yield stretch
