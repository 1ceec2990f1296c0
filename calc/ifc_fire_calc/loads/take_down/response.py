"""How a bar answers its loads, whichever element it belongs to."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ifc_fire_calc.loads.take_down.parcels import Parcel
from ifc_fire_calc.mechanics.statics.frame import Array
from ifc_fire_calc.records.load_path import Diagram
from ifc_fire_calc.records.loads import Forces

NOTHING_KN = 1e-6
"""Less is rounding, in kN or kNm."""


class Peak(NamedTuple):
    """The worst forces of one length of a bar, and where its moment is worst."""

    at_m: float
    forces: Forces
    from_m: float
    to_m: float


@dataclass(eq=False)
class BarResponse:
    """Its own forces wait until they are needed: most walls and slabs only pass their load on."""

    find_peaks: Callable[[], tuple[Peak, ...]]
    draw: Callable[[], Diagram]
    reactions: tuple[Parcel, ...]
    """One for each bearing."""
    uplift_kn: float = 0.0
    held_down: tuple[Parcel, ...] = ()
    """The reactions if it cannot leave a bearing that only its continuity lifts."""

    @cached_property
    def peaks(self) -> tuple[Peak, ...]:
        return self.find_peaks()

    @cached_property
    def diagram(self) -> Diagram:
        return self.draw()


@dataclass(frozen=True, slots=True, eq=False)
class Response:
    bars: tuple[BarResponse, ...]
    total: Parcel
    """All that they carry."""
    pin_forces_kn: tuple[float, ...] = ()
    """For each place of each pin."""
    has_thrust: bool = False
    may_spread: bool = False
    """It stands on two bearings whether they slide or not, and has the forces of both."""


def diagram_of(places_m: Array, least: Array, most: Array) -> Diagram:
    """``least`` and ``most`` hold the moment, the shear and the axial force at each place."""
    rows = np.concatenate([places_m[None], most, least]).round(4) + 0.0
    columns = [column for column, _ in groupby(rows.T.tolist())]
    places, *values = list(zip(*columns, strict=True)) or [()] * len(rows)
    moment, shear, axial = (tuple(zip(values[i], values[i + 3], strict=True)) for i in range(3))
    return Diagram(places, moment, shear, axial)
