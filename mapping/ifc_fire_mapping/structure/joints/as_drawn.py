"""What the model shows of a joint that its given details have to agree with."""

from collections.abc import Collection, Iterator

import numpy as np

from ifc_fire_calc.records.joint import Connection, Fastener, JoinedEnd, Plate
from ifc_fire_calc.records.messages import Message, message
from ifc_fire_mapping.members.measure import Piece
from ifc_fire_mapping.structure.joints.hardware import FittedHardware

_NOTCHED_SHARE = 0.9


def contradictions(given: Connection, fitted: Collection[FittedHardware]) -> Iterator[Message]:
    drawn = [item.hardware for item in fitted if item.hardware.kind]
    kind = Fastener.SCREWS if given.fastener is Fastener.AXIAL_SCREWS else given.fastener
    sizes_mm = [x.diameter_mm or np.inf for x in drawn if x.kind is kind]
    # Screws may only locate a member that bears on its seat.
    is_fastened = drawn and kind not in (None, Fastener.NONE)
    if is_fastened and (not sizes_mm or max(sizes_mm) < (given.diameter_mm or 0.0)):
        yield message("joint_fit.other_fasteners")
    steel = [item for item in fitted if item.hardware.kind is None]
    is_denied = given.plate is Plate.NONE and steel
    if is_denied or (given.has_inner_plate and any(item.is_outside for item in steel)):
        yield message("joint_fit.other_steel")


def notched_end(piece: Piece, position_m: list[float]) -> JoinedEnd | None:
    """The section of a beam's nearer end, if a notch or taper has made it shallower."""
    if len(piece.stations) < 2:
        return None
    is_start = (position_m - piece.start) @ piece.axis < piece.length_m / 2
    station = piece.stations[0 if is_start else -1]
    _, bottom, _, top = station.outline_mm.bounds
    if top - bottom > _NOTCHED_SHARE * 1000 * piece.depth_m:
        return None
    return JoinedEnd(round(1000 * piece.width_m), round(top - bottom))
