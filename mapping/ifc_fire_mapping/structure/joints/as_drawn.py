"""What the model shows of a joint that its given details have to agree with."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

import numpy as np

from ifc_fire_calc.records.joint import Connection, Fastener, JoinedEnd, Joint, Plate
from ifc_fire_calc.records.messages import Message, distinct, message
from ifc_fire_mapping.ifc.element import Floats
from ifc_fire_mapping.members.measure import Piece
from ifc_fire_mapping.structure.joints.hardware import FittedHardware
from ifc_fire_mapping.structure.joints.nodes import Node

_UPRIGHT_DEG = 60
_NOTCHED_SHARE = 0.9
_ROUND_SHARE = 0.85
"""Of the square round it: a circle fills 0.79, and an octagon 0.83."""
_HOLED_SHARE = 0.8
"""Of the largest section. The slot for a plate and the holes for dowels take less."""
_FITTING_GAP_MM = 15
"""This program's choice: models leave that much for assembly."""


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


def _notched_end(piece: Piece, position_m: list[float]) -> JoinedEnd | None:
    """The section of a beam's nearer end, if a notch or taper has made it shallower."""
    if len(piece.stations) < 2:
        return None
    is_start = (position_m - piece.start) @ piece.axis < piece.length_m / 2
    station = piece.stations[0 if is_start else -1]
    _, bottom, _, top = station.outline_mm.bounds
    if top - bottom > _NOTCHED_SHARE * 1000 * piece.depth_m:
        return None
    return JoinedEnd(round(1000 * piece.width_m), round(top - bottom))


def as_drawn(joint: Joint, node: Node, pieces: Sequence[Piece]) -> Joint:
    """With what the shapes of its members mean for its fasteners."""
    given = joint.connection
    if given.fastener in (None, Fastener.NONE):
        return joint
    meeting = [pieces[n] for n in node.pieces]
    ending = [x for x, on in zip(meeting, node.runs_through, strict=True) if not on]
    beams = [x for x in ending if x.slope_deg < _UPRIGHT_DEG]
    ends = [*(_notched_end(x, node.position_m) for x in beams), *map(_round_end, ending)]
    is_seated = any(link.is_seat for link in joint.links)
    missing = (
        _missing_timber(given, x, [y for y in meeting if y is not x], node.position_m, is_seated)
        for x in beams
    )
    shortest_m = min(x.developed_length_m for x in ending or meeting)
    return replace(
        joint,
        ends=joint.ends.union(filter(None, ends)),
        shortest_mm=round(1000 * shortest_m) if given.pattern else None,
        contradictions=distinct(joint.contradictions, *missing),
    )


def _round_end(piece: Piece) -> JoinedEnd | None:
    side_mm = round(1000 * min(piece.width_m, piece.depth_m))
    if not piece.stations or side_mm < 1000 * _NOTCHED_SHARE * max(piece.width_m, piece.depth_m):
        return None
    hull_mm2 = max(x.outline_mm.convex_hull.area for x in piece.stations)
    is_round = hull_mm2 < _ROUND_SHARE * 1e6 * piece.width_m * piece.depth_m
    return JoinedEnd(side_mm, side_mm, is_round=True) if is_round else None


def _missing_timber(
    given: Connection, piece: Piece, others: Sequence[Piece], position_m: list[float], seated: bool
) -> Iterator[Message]:
    """Within one depth of the nearer end of a beam, and between that end and the other members."""
    is_start = (position_m - piece.start) @ piece.axis < piece.length_m / 2
    whole_mm2 = max((x.outline_mm.area for x in piece.stations), default=0.0)
    if any(
        x.weakened
        and x.outline_mm.area < _HOLED_SHARE * whole_mm2
        and (x.from_m if is_start else piece.length_m - x.to_m) < piece.depth_m
        for x in piece.stations
    ):
        yield message("joint_fit.hole_at_end")
    if given.has_inner_plate and others and not seated:
        along_m = np.linspace(0, piece.depth_m, 9)[:, None, None] * piece.axis
        up_m = np.linspace(-0.5, 0.5, 5)[:, None] * piece.depth_m * piece.frame[1]
        middle = (piece.start + along_m if is_start else piece.end - along_m) + up_m
        gap_mm = round(1000 * min(_distance_m(middle.reshape(-1, 3), x) for x in others))
        if gap_mm > _FITTING_GAP_MM:
            yield message("joint_fit.stands_off", gap_mm=gap_mm)


def _distance_m(points: Floats, piece: Piece) -> float:
    """From the nearest of them to its box."""
    local = (points - (piece.start + piece.end) / 2) @ piece.frame.T
    halves = np.array([piece.width_m, piece.depth_m, piece.length_m]) / 2
    return float(np.linalg.norm(np.maximum(np.abs(local) - halves, 0.0), axis=1).min())
