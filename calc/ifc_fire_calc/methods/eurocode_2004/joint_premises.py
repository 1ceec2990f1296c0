"""What the Eurocode's and STEP's rules take for granted of a joint's fasteners."""

from collections.abc import Iterator
from math import inf

from ifc_fire_calc.framework.joints import JointCase
from ifc_fire_calc.methods.eurocode_2004.joint_cover import start_of_charring, timbers_of
from ifc_fire_calc.records.joint import Fastener, Plate
from ifc_fire_calc.records.messages import Message, Messages, message, unverified
from ifc_fire_calc.standards.en1995_1_1_2004.fasteners import DIAMETERS


def unsound_fasteners(case: JointCase, minutes: float) -> Messages:
    """They must be sized and spaced as the cold design asks, and hold in uncharred timber."""
    return (*_out_of_range(case), *_within_the_char(case, minutes), *_too_close(case))


def _row_of(kind: Fastener | None) -> str:
    return str(Fastener.SCREWS if kind is Fastener.AXIAL_SCREWS else kind)


def _out_of_range(case: JointCase) -> Iterator[Message]:
    kind, diameter_mm = case.connection.fastener, case.connection.diameter_mm
    if diameter_mm is None:
        return
    name, table = _row_of(kind), case.basis[DIAMETERS]
    if diameter_mm < (least_mm := table.thinnest_mm.get(name, 0.0)):
        yield message("limit.fastener_diameter", least_mm=least_mm)
    if diameter_mm > (most_mm := table.thickest_mm.get(name, inf)):
        said = message("joint_fit.diameter", diameter_mm=diameter_mm, most_mm=most_mm)
        is_sourced = kind in (Fastener.DOWELS, Fastener.BOLTS)
        yield said.then(None if is_sourced else unverified("joint_fit.range_unverified"))


def _too_close(case: JointCase) -> Iterator[Message]:
    """The angle of the force is not known, so this finds only what no angle allows."""
    given, table = case.connection, case.basis[DIAMETERS]
    name, diameter_mm = _row_of(given.fastener), given.diameter_mm or 0.0
    spacing_mm = given.pattern.spacing_mm if given.pattern and given.pattern.per_row > 1 else None
    least_mm = round(table.least_spacing.get(name, 0.0) * diameter_mm, 1)
    if spacing_mm is not None and spacing_mm < least_mm:
        said = message("joint_fit.close_spacing", spacing_mm=spacing_mm, least_mm=least_mm)
        is_given = case.basis.is_given(DIAMETERS, "least_spacing", name)
        yield said.then(None if is_given else unverified("joint_fit.spacing_unverified"))
    least_mm = round(table.least_edge.get(name, 0.0) * diameter_mm, 1)
    if given.edge_distance_mm is not None and given.edge_distance_mm < least_mm:
        said = message("joint_fit.close_edge", edge_mm=given.edge_distance_mm, least_mm=least_mm)
        is_known = given.fastener in (Fastener.DOWELS, Fastener.BOLTS)
        is_known |= case.basis.is_given(DIAMETERS, "least_edge", name)
        yield said.then(None if is_known else unverified("joint_fit.edge_unverified"))


def _within_the_char(case: JointCase, minutes: float) -> Messages:
    given, timbers = case.connection, timbers_of(case)
    char_mm = max(x.beta_n for x in timbers) * max(minutes - start_of_charring(case), 0.0)
    found = []
    if given.edge_distance_mm is not None:
        clear_mm = given.edge_distance_mm - (given.diameter_mm or 0.0) / 2
    else:
        depths = (max(x.depth_mm, x.width_mm if x.may_turn else 0) for x in case.joint.ends)
        depth_mm = min(*depths, given.side_width_mm or inf, inf)
        clear_mm = (
            depth_mm - (given.pattern.rows if given.pattern else 1) * (given.diameter_mm or 0.0)
        ) / 2
    if 0 <= clear_mm < char_mm:
        found.append(
            message(
                "joint_fit.fastener_in_char", clear_mm=clear_mm, char_mm=char_mm, minutes=minutes
            )
        )
    side_mm = given.side_thickness_mm
    if side_mm is not None and side_mm <= char_mm and given.plate is not Plate.OUTSIDE:
        found.append(
            message("joint_fit.side_in_char", side_mm=side_mm, char_mm=char_mm, minutes=minutes)
        )
    return tuple(found)
