"""Whether a joint's details fit its members, and which of them a method takes no account of."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from math import hypot
from typing import Any

from ifc_fire_calc.framework.joints import (
    DIAMETER,
    EDGE_DISTANCE,
    SIDE_MEMBER,
    JointCase,
    JointMethod,
)
from ifc_fire_calc.records.joint import Connection, Fastener, JoinedEnd, Plate
from ifc_fire_calc.records.messages import Message, Messages, distinct, message

_SLACK_MM = 1.0
"""Sections are measured to the millimetre."""

_BLANKS: dict[Message, dict[str, Any]] = {
    DIAMETER: {"diameter_mm": None},
    message("term.fastener_pattern"): {"pattern": None},
    SIDE_MEMBER: {"side_thickness_mm": None, "side_width_mm": None},
    EDGE_DISTANCE: {"edge_distance_mm": None},
    message("joint_fit.extra_thickness"): {"extra_thickness_mm": None},
    message("joint_fit.extra_distance"): {"extra_distance_mm": None},
    message("term.plate_size"): dict.fromkeys(
        ("plate_thickness_mm", "plate_width_mm", "plate_edge_depth_mm")
    ),
    message("joint_fit.boards"): {"boards": ()},
    message("joint_fit.plugs"): {"plug_mm": 0.0},
    message("joint_fit.utilisation"): {"cold_utilisation": None},
}


def misfits(case: JointCase) -> Messages:
    """What cannot be built as it is given, whatever the time and the method."""
    if case.connection.fastener is Fastener.NONE:
        return ()
    in_members = (_best_way_round(case.connection, end) for end in sorted(case.joint.ends))
    return distinct(_at_odds(case.connection), _too_thick(case), _too_long(case), *in_members)


def unused_details(
    method: JointMethod, case: JointCase, worked: Callable[[JointCase], object]
) -> Messages:
    """Those without which the method works out the very same."""
    given, as_given, found = case.connection, worked(case), []
    for name, blanks in _BLANKS.items():
        if not any(getattr(given, key) for key in blanks):
            continue
        if not method.missing(without := replace(given, **blanks)):
            lacks_size = without.has_inner_plate and without.plate_thickness_mm is None
            joint = replace(case.joint, connection=without)
            if not lacks_size and worked(replace(case, joint=joint)) == as_given:
                found.append(name)
    return (message("joint_fit.unused", method=method.name, inputs=tuple(found)),) if found else ()


def _rows(given: Connection) -> int:
    return given.pattern.rows if given.pattern else 1


def _at_odds(given: Connection) -> Iterator[Message]:
    diameter_mm, edge_mm = given.diameter_mm or 0.0, given.edge_distance_mm
    if given.plate is Plate.NONE and given.plate_thickness_mm is not None:
        yield message("joint_fit.size_without_plate")
    if given.pattern and given.pattern.per_row > 1:
        spacing_mm = given.pattern.spacing_mm
        if spacing_mm is not None and spacing_mm <= diameter_mm:
            yield message("joint_fit.spacing", spacing_mm=spacing_mm, diameter_mm=diameter_mm)
    needed_mm = (given.extra_distance_mm or 0.0) + diameter_mm / 2
    if edge_mm is not None and edge_mm < needed_mm:
        yield message("joint_fit.edge", edge_mm=edge_mm, needed_mm=needed_mm)
    if given.side_width_mm and _across_grain_mm(given) > given.side_width_mm:
        needed_mm = _across_grain_mm(given)
        yield message("joint_fit.side_width", needed_mm=needed_mm, width_mm=given.side_width_mm)
    if given.plate_width_mm and _rows(given) * diameter_mm >= given.plate_width_mm:
        needed_mm = _rows(given) * diameter_mm
        yield message("joint_fit.plate_rows", needed_mm=needed_mm, width_mm=given.plate_width_mm)


def _too_thick(case: JointCase) -> Iterator[Message]:
    """Without a slot, a side member is one of the members, or a cheek of the thickest."""
    given = case.connection
    if not case.joint.ends or given.has_inner_plate or given.fastener is Fastener.AXIAL_SCREWS:
        return
    widest_mm = max(case.thickest_mm, *(x.width_mm for x in case.joint.ends))
    most_mm = max(case.thinnest_mm, min(x.width_mm for x in case.joint.ends))
    most_mm = max(most_mm, (widest_mm - case.thinnest_mm) / 2)
    if (given.side_thickness_mm or 0.0) > most_mm + _SLACK_MM:
        yield message("joint_fit.side_member", side_mm=given.side_thickness_mm, most_mm=most_mm)


def _too_long(case: JointCase) -> Iterator[Message]:
    given, length_mm = case.connection, case.joint.shortest_mm
    if given.pattern is None or length_mm is None:
        return
    spacing_mm = given.pattern.spacing_mm or given.diameter_mm or 0.0
    needed_mm = 2 * _least_edge_mm(given) + (given.pattern.per_row - 1) * spacing_mm
    if needed_mm > length_mm + _SLACK_MM:
        yield message("joint_fit.row_too_long", needed_mm=needed_mm, length_mm=length_mm)


def _least_edge_mm(given: Connection) -> float:
    beyond_mm = given.extra_distance_mm or 0.0
    return given.edge_distance_mm or beyond_mm + (given.diameter_mm or 0.0) / 2


def _across_grain_mm(given: Connection) -> float:
    """The least that the rows take, if they touch each other."""
    return 2 * _least_edge_mm(given) + (_rows(given) - 1) * (given.diameter_mm or 0.0)


def _best_way_round(given: Connection, end: JoinedEnd) -> list[Message]:
    ways = [(end.width_mm, end.depth_mm), (end.depth_mm, end.width_mm)][: 1 + end.may_turn]
    found = min((list(_in_section(given, *way)) for way in ways), key=len)
    return found or (list(_in_circle(given, end.width_mm)) if end.is_round else [])


def _in_circle(given: Connection, diameter_mm: float) -> Iterator[Message]:
    """The side members need their thickness over the whole plate, and over all the rows."""
    width_mm = 2 * (given.side_thickness_mm or 0.0)
    depth_mm = _across_grain_mm(given)
    if given.has_inner_plate:
        width_mm += given.plate_thickness_mm or 0.0
        depth_mm = max(depth_mm, given.plate_width_mm or 0.0, given.side_width_mm or 0.0)
    elif given.fastener is not Fastener.AXIAL_SCREWS:
        return
    if hypot(width_mm, depth_mm) > diameter_mm + _SLACK_MM:
        yield message(
            "joint_fit.too_round", width_mm=width_mm, depth_mm=depth_mm, diameter_mm=diameter_mm
        )


def _in_section(given: Connection, width_mm: float, depth_mm: float) -> Iterator[Message]:
    side_mm = given.side_thickness_mm or 0.0
    if given.has_inner_plate:
        needed_mm = 2 * side_mm + (given.plate_thickness_mm or 0.0)
        if needed_mm > width_mm + _SLACK_MM:
            yield message("joint_fit.too_wide", needed_mm=needed_mm, width_mm=width_mm)
        if (given.side_width_mm or 0.0) > depth_mm + _SLACK_MM:
            yield message("joint_fit.side_too_deep", side_mm=given.side_width_mm, depth_mm=depth_mm)
        is_sunk = given.plate in (Plate.RECESSED, Plate.STRIPS)
        needed_mm = (given.plate_width_mm or 0.0) + 2 * is_sunk * (given.plate_edge_depth_mm or 0.0)
        if needed_mm > depth_mm + _SLACK_MM:
            yield message("joint_fit.plate_too_deep", needed_mm=needed_mm, depth_mm=depth_mm)
    if given.fastener is Fastener.AXIAL_SCREWS and 2 * side_mm > width_mm + _SLACK_MM:
        yield message("joint_fit.screw_cover", needed_mm=2 * side_mm, width_mm=width_mm)
    if (needed_mm := _across_grain_mm(given)) > depth_mm + _SLACK_MM:
        yield message("joint_fit.rows_too_deep", needed_mm=needed_mm, depth_mm=depth_mm)
