"""A step or tenon at an end is no section of its own, but the shear at that end passes through it.

It is estimated as any other notch is. An assumed level is taken to cover it while some is left.
"""

from collections.abc import Iterator, Sequence
from math import copysign, inf
from typing import NamedTuple

import numpy as np
import shapely

from ifc_fire_calc.assess.load_path.axis import along_m
from ifc_fire_calc.assess.load_path.grain import left_of, sheared
from ifc_fire_calc.assess.load_path.placing import Check, Placed
from ifc_fire_calc.loads.design_load import design_load
from ifc_fire_calc.loads.local_forces import limits_within
from ifc_fire_calc.loads.rules import LoadRules
from ifc_fire_calc.loads.system import TOUCHING_M
from ifc_fire_calc.mechanics.statics.frame import Array
from ifc_fire_calc.records.common import Shape
from ifc_fire_calc.records.load_path import Diagram
from ifc_fire_calc.records.loads import Forces
from ifc_fire_calc.records.member import Member, Role, Section, SteppedEnd
from ifc_fire_calc.records.messages import Message, message
from ifc_fire_calc.records.structure import BearingKind
from ifc_fire_calc.standards.across_the_grain import shear_at_notch_kn
from ifc_fire_calc.standards.basis import Basis

# This program's own choices. They only decide whether a doubt bars a pass.
_CLOSED_GAP_M = 0.005
"""Between a step's shoulder and its support."""
_LEAST_CUT_MM = 2.0
_LEAST_HOGGING = 0.1
"""Of the shear times the depth, one depth from the corner."""
_LEAST_SHEAR_KN = 0.01


class _Seat(NamedTuple):
    """How a step lies in the structure."""

    lever_m: float
    """From the reaction to the inner corner."""
    is_housed: bool = False
    """No fire gets to its cut faces."""
    bears: bool = False
    diagrams: Sequence[Diagram] = ()
    tip_m: float = 0.0
    corner_m: float = 0.0


def stepped_end_doubts(
    placed: Placed, member: Member, loads: LoadRules, basis: Basis, check: Check
) -> Iterator[tuple[Message, bool]]:
    """With whether it could decide."""
    if not member.stepped_ends:
        return
    load = design_load(member.loading, member.system, loads, basis)
    forces = [place.forces for place in load.places]
    is_placed = bool(member.system.imported_by) or not member.loading.has_forces
    is_estimated = False
    for end in member.stepped_ends:
        seat = _seat(placed, end)
        shear_kn, hogs = _at_the_end(member, end, seat, forces, is_placed=is_placed)
        if not (shear_kn or (seat.bears and load.level)):
            continue
        is_estimated |= bool(shear_kn)
        beside = (x for x in member.sections if x.outline_mm == end.beside_mm and not x.is_turned)
        if any(_gives_way(member, x, end, seat, shear_kn, hogs, check) for x in beside):
            yield message("grain.end_may_govern", depth=_depth_mm(end.outline_mm)), True
            return
    if is_estimated:
        yield message("grain.end_does_not_govern"), False


def _seat(placed: Placed, end: SteppedEnd) -> _Seat:
    graph, points_m = placed.graph, np.array(end.reach_m)
    length_m = float(np.linalg.norm(points_m[1] - points_m[0]))
    own = () if placed.index is None else graph.stretches[placed.index]
    along = {x: along_m(graph.bars[x].start_m, graph.bars[x].end_m, points_m) for x, _ in own}
    if not along:
        return _Seat(length_m, _is_tenon(end))
    number = min(along, key=lambda x: along[x][1].sum())
    tip_m, corner_m = along[number][0].tolist()
    diagrams = [x for bar, x in placed.taken.diagrams if bar == number] if placed.taken else []
    outwards = copysign(1.0, tip_m - corner_m)
    levers = [
        (lever_m, x)
        for x in graph.bars[number].bearings
        if (lever_m := outwards * (x.at_m - corner_m)) > 0 and x.kind is not BearingKind.BEDDED
    ]
    is_closed = any(
        x.kind is BearingKind.HUNG or lever_m - x.length_m / 2 <= _CLOSED_GAP_M
        for lever_m, x in levers
    )
    lever_m = min(max((x for x, _ in levers), default=inf), length_m)
    is_housed = is_closed if levers else _is_tenon(end)
    return _Seat(max(lever_m, length_m / 2), is_housed, bool(levers), diagrams, tip_m, corner_m)


def _is_tenon(end: SteppedEnd) -> bool:
    left, bottom, right, top = _cut_mm(end.outline_mm, end.beside_mm) > _LEAST_CUT_MM
    return bool((left and right) or (bottom and top))


def _at_the_end(
    member: Member, end: SteppedEnd, seat: _Seat, forces: Sequence[Forces], *, is_placed: bool
) -> tuple[float, bool]:
    """The shear, and whether it may act upwards. Forces without a place act at each end."""
    shear_kn = max((abs(x.shear_kn) for x in forces), default=0.0)
    if is_placed and seat.diagrams:
        low_m, high_m = sorted((seat.tip_m, seat.corner_m))
        reach_m = [(low_m - TOUCHING_M, high_m + TOUCHING_M)]
        local_kn = max(limits_within(x, reach_m)[0].shear_kn for x in seat.diagrams)
        shear_kn, depth_m = min(shear_kn, local_kn), _depth_mm(end.beside_mm) / 1000
        inside_m = seat.corner_m + copysign(depth_m, seat.corner_m - seat.tip_m)
        least_knm = min(
            np.interp(inside_m, x.places_m, [least for _, least in x.moment_knm])
            for x in seat.diagrams
        )
        hogs = bool(-least_knm > _LEAST_HOGGING * shear_kn * depth_m)
        return shear_kn * (shear_kn >= _LEAST_SHEAR_KN), hogs
    if not shear_kn and member.role is not Role.COLUMN:
        # No moment comes without shear. This is that of an even load on a single span.
        span_m = member.loading.span_m or max(x.length_m for x in member.sections)
        shear_kn = 4 * max((abs(x.moment_knm) for x in forces), default=0.0) / span_m
    return shear_kn, any(x.moment_knm < 0 for x in forces)


def _gives_way(
    member: Member,
    beside: Section,
    end: SteppedEnd,
    seat: _Seat,
    shear_kn: float,
    hogs: bool,
    check: Check,
) -> bool:
    """The section beside it is checked under the shear that stresses it as much."""
    result = check(sheared(member, beside, _LEAST_SHEAR_KN))
    whole = left_of(beside.outline_mm, result)
    if result.status.needs_attention or whole.is_empty:
        return True
    net = end.outline_mm.intersection(whole)
    if not seat.is_housed:
        # Each cut face chars as deeply as the side that it is cut from.
        lost_mm = _cut_mm(whole, beside.outline_mm) * (1, 1, -1, -1)
        left, bottom, right, top = end.outline_mm.bounds + lost_mm
        if left >= right or bottom >= top:
            return True
        net = net.intersection(shapely.box(left, bottom, right, top))
    if not net.area:
        return True
    _, below_mm, _, above_mm = _cut_mm(net, whole)
    if below_mm > _LEAST_CUT_MM or (hogs and above_mm > _LEAST_CUT_MM):
        sizes_mm = _depth_mm(whole), _depth_mm(net)
        shear_kn = shear_at_notch_kn(shear_kn, shear_kn * seat.lever_m, *sizes_mm, member.product)
    alike = sheared(member, beside, shear_kn * whole.area / net.area)
    return bool(shear_kn) and check(alike).status.needs_attention


def _cut_mm(part: Shape, whole: Shape) -> Array:
    """From the left, the bottom, the right and the top."""
    cut_mm: Array = np.subtract(part.bounds, whole.bounds) * (1, 1, -1, -1)
    return cut_mm


def _depth_mm(shape: Shape) -> float:
    _, bottom, _, top = shape.bounds
    return float(top - bottom)
