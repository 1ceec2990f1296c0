"""One bar, once its loads are gathered and it is solved."""

from dataclasses import dataclass
from typing import NamedTuple

from ifc_fire_calc.loads.take_down.gathering import Arrival, Burden
from ifc_fire_calc.loads.take_down.parcels import Parcel
from ifc_fire_calc.loads.take_down.response import BarResponse, Peak
from ifc_fire_calc.records.load_path import Transfer
from ifc_fire_calc.records.messages import Message


class OnTypedSpan(NamedTuple):
    span_m: float
    peaks: tuple[Peak, ...]
    response: BarResponse
    arrivals: list[Arrival]
    """Both are for the place on the bar that gives the largest moment."""


@dataclass(slots=True, kw_only=True)
class Solved:
    """One bar in one run."""

    bar: int
    variant: int
    burden: Burden
    response: BarResponse | None
    total: Parcel
    """All that it, or its frame, carries."""
    unknown: Message | None
    """Why its load is not all known."""
    unsolved: Message | None
    """Why its system is not."""
    in_frame: bool
    has_thrust: bool
    at_pins: tuple[Transfer, ...]
    on_typed_spans: dict[int, OnTypedSpan]
    """By part."""
    passed: tuple[Parcel, ...] = ()
    """Its reactions with what its typed forces add. Empty if those leave them unknown."""
