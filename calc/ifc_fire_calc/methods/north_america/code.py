"""A North American code's rules as a design code, with its method and the US rule for joints."""

from functools import partial

from ifc_fire_calc.framework.joints import (
    DIAMETER,
    EDGE_DISTANCE,
    STEEL_PLATE,
    JointMethod,
    JointWorking,
    unknown,
)
from ifc_fire_calc.framework.method import DesignCode, Method
from ifc_fire_calc.methods.eurocode_2004.code import EUROCODE_2004
from ifc_fire_calc.methods.north_america import members, panels
from ifc_fire_calc.methods.north_america.opinions import opinions_on
from ifc_fire_calc.methods.north_america.rules import TYPE_X_LININGS, Rules
from ifc_fire_calc.records.joint import Connection, Fastener, Plate
from ifc_fire_calc.records.messages import Message, message
from ifc_fire_calc.standards import white
from ifc_fire_calc.standards.white.tables import JOINT_COVER


def _missing(connection: Connection) -> list[Message]:
    needed: dict[Message, object] = {message("term.joint_cover"): connection.boards}
    if connection.plug_mm:
        needed |= {
            DIAMETER: connection.diameter_mm,
            EDGE_DISTANCE: connection.edge_distance_mm,
            STEEL_PLATE: connection.plate,
        }
    return unknown(needed)


def _work(work: JointWorking) -> None:
    case, (least_mm, longest_min) = work.case, work.case.basis[JOINT_COVER]
    work.valid_up_to(longest_min)
    cover_mm = case.wood_cover_mm + _timber_over_steel_mm(case.connection)
    is_wood_alone = case.wood_cover_mm == sum(x.thickness_mm for x in case.connection.boards or ())
    work.require(is_wood_alone or cover_mm >= least_mm, message("limit.cover_needs_approval"))
    work.step("cover_for_one_hour", "h_min", least_mm, "mm", reference=white.SOURCE)
    work.step("wood_over_steel", "h_p", cover_mm, "mm")
    # The rule says nothing of what a shorter time needs.
    is_one_hour = work.minutes >= longest_min
    work.compare(message("check.cover"), white.SOURCE, least_mm, cover_mm, sure=is_one_hour)
    work.assume(message("joint.cover_encloses"))


def _timber_over_steel_mm(connection: Connection) -> float:
    """The least in any direction, without the boards."""
    if not connection.plug_mm or connection.plate not in (Plate.NONE, Plate.STRIPS):
        return 0.0
    to_surface = (connection.edge_distance_mm or 0.0) - (connection.diameter_mm or 0.0) / 2
    depths = [connection.plug_mm, max(to_surface, 0.0)]
    if connection.plate is Plate.STRIPS:
        depths.append(connection.plate_edge_depth_mm or 0.0)
    return min(depths)


WOOD_OVER_STEEL = JointMethod(
    name="us-cover",
    title="38 mm (1.5 in) of wood over all steel",
    source=white.SOURCE,
    scope="Any joint, up to one hour.",
    fasteners=frozenset({*Fastener, None}),
    missing=_missing,
    work=_work,
)


def code_method(rules: Rules, *, title: str, source: str, scope: str) -> Method:
    code = DesignCode(
        loads=rules,
        timber=rules.timber,
        # For the walls and decks against a member, which neither code rates. Results say so.
        protection=EUROCODE_2004.protection,
        member_load=partial(members.member_load, rules),
        panel_load=partial(panels.panel_load, rules),
        # Each code turns the unbraced length into its own effective length.
        lateral_length_mm=lambda length_mm, depth_mm: length_mm,
        separation=None,
        joints=(WOOD_OVER_STEEL,),
        linings=lambda basis: TYPE_X_LININGS,
        stand_ins=EUROCODE_2004.stand_ins,
        opinions=opinions_on(rules),
        is_column=EUROCODE_2004.is_column,
    )
    return Method(
        name=rules.name,
        title=title,
        source=source,
        scope=scope,
        code=code,
        member=partial(members.CodeMember, rules),
        panel=partial(panels.CodePanel, rules),
        takes_core=rules.takes_core,
        longest_min=rules.longest_min,
        us_units=True,
    )
