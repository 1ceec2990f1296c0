"""What boards, plugs and extra timber do for a joint and its plates. EN 1995-1-2 section 6."""

from collections.abc import Container

from ifc_fire_calc.framework.joints import (
    DIAMETER,
    SIDE_MEMBER,
    STEEL_PLATE,
    WOOD_COVER,
    JointCase,
    JointWorking,
    known,
    unknown,
)
from ifc_fire_calc.methods.eurocode_2004.protection import GYPSUM_FIBRE_AS_TYPE_A, PROTECTED
from ifc_fire_calc.methods.eurocode_2004.timber import EurocodeTimber
from ifc_fire_calc.records.joint import Connection, Fastener, Plate
from ifc_fire_calc.records.layers import GYPSUM, Material
from ifc_fire_calc.records.member import Cover
from ifc_fire_calc.records.messages import Message, message, unverified
from ifc_fire_calc.standards.en1995_1_2_2004 import connections
from ifc_fire_calc.standards.en1995_1_2_2004.tables import JOINTS, InnerPlate

SECTION_6 = "EN 1995-1-2 section 6"
_WITHOUT_HEADS = (Fastener.DOWELS, Fastener.NAILS, Fastener.SCREWS)


def timbers_of(case: JointCase) -> list[EurocodeTimber]:
    return [timber for timber in case.timbers if isinstance(timber, EurocodeTimber)]


def charring_rate(work: JointWorking, symbol: str = "beta_n") -> float:
    fastest = max(timber.beta_n for timber in timbers_of(work.case))
    return work.step("charring_rate", symbol, fastest, "mm/min")


def bare_time_needed(work: JointWorking, *, extra_timber_alone: bool) -> float:
    """How long the joint must last without its protection, min. The best protection counts."""
    connection = work.case.connection
    times = [work.step("required_time", "t_req", work.minutes, "min")]
    if connection.boards:
        times.append(_behind_boards(work))
    extra_mm = min(connection.extra_thickness_mm or 0.0, connection.extra_distance_mm or 0.0)
    if connection.side_thickness_mm is not None:
        # The extra timber comes on top of the side member that the bare time needs.
        least_mm = work.case.basis[JOINTS].bare[str(connection.fastener)].least_side_mm
        extra_mm = min(extra_mm, max(connection.side_thickness_mm - least_mm, 0.0))
    if connection.plug_mm > extra_mm:
        work.assume(message("joint.plugs_need_extra"))
    if (
        extra_timber_alone
        and extra_mm > connection.plug_mm
        and connection.fastener in _WITHOUT_HEADS
        and work.minutes <= work.case.basis[JOINTS].longest_with_extra_timber_min
    ):
        work.assume(message("joint.fasteners_sunk"))
        times.append(_behind_timber(work, extra_mm))
    elif min(connection.plug_mm, extra_mm) > 0:
        times.append(_behind_timber(work, min(connection.plug_mm, extra_mm)))
    return work.step("bare_time_needed", "t_bare", min(times), "min")


def missing_in_shear(
    needs_diameter: Container[Fastener | None], connection: Connection
) -> list[Message]:
    if connection.plate is Plate.OUTSIDE:
        return []
    diameter = {DIAMETER: connection.diameter_mm} if connection.fastener in needs_diameter else {}
    needed: dict[Message, object] = {**diameter, SIDE_MEMBER: connection.side_thickness_mm}
    return unknown(needed) + _missing_plate_details(connection)


def _missing_plate_details(connection: Connection) -> list[Message]:
    if connection.plate is None:
        return [STEEL_PLATE]
    if connection.plate in (Plate.RECESSED, Plate.STRIPS):
        return unknown({message("term.plate_depth"): connection.plate_edge_depth_mm})
    if connection.has_inner_plate:
        return unknown({message("term.plate_width"): connection.plate_width_mm})
    return []


def check_plate_edges(work: JointWorking) -> None:
    case, connection = work.case, work.case.connection
    if not connection.has_inner_plate:
        return
    table = case.basis[JOINTS].inner_plate
    row, depth_mm = table.at(work.minutes), connection.plate_edge_depth_mm or 0.0
    is_thin = known(connection.plate_thickness_mm) <= table.thickest_recessed_mm
    protected = (
        (connection.plate is Plate.RECESSED and is_thin and depth_mm > row.recess_mm)
        or (connection.plate is Plate.STRIPS and depth_mm > row.strip_mm)
        or case.wood_cover_mm > row.strip_mm
        or start_of_charring(case) >= work.minutes
    )
    check_inner_plate(work, table, "EN 1995-1-2 Table 6.2", protected=protected)


def check_inner_plate(
    work: JointWorking, table: InnerPlate, reference: str, *, protected: bool
) -> None:
    """``protected``: its edges are, so that any width will do."""
    connection, thinnest = work.case.connection, table.least_thickness_mm
    is_thick = known(connection.plate_thickness_mm) >= thinnest
    work.require(is_thick, message("limit.inner_plate", least_mm=thinnest))
    if protected:
        return
    row = table.at(work.minutes)
    least = row.two_edges_width_mm if connection.plate is Plate.TWO_EDGES else row.width_mm
    width = work.step("plate_width", "b_st", known(connection.plate_width_mm), "mm")
    work.step("least_plate_width", "b_st,min", least, "mm", reference=reference)
    work.compare(message("check.plate_width"), reference, least, width)


def check_outer_plate(work: JointWorking) -> None:
    case, table = work.case, work.case.basis[JOINTS]
    work.require(case.wood_cover_mm > 0, message("limit.bare_outer_plate"))
    work.step("required_time", "t_req", work.minutes, "min")
    beta_n = charring_rate(work)
    work.step("heat_flux_factor", "k_flux", table.k_flux, reference=SECTION_6)
    work.step("bare_plate_time", "t_d,fi", table.outer_plate_min, "min")
    a_fi = connections.extra_timber(beta_n, work.minutes, table.outer_plate_min, table.k_flux)
    formula = "{beta_n} × {k_flux} × ({t_req} - {t_d,fi})"
    work.step("extra_timber", "a_fi", a_fi, "mm", formula, SECTION_6)
    work.step("wood_over_steel", "h_p", case.wood_cover_mm, "mm")
    work.compare(message("check.plate_cover"), SECTION_6, a_fi, case.wood_cover_mm)
    work.assume(message("joint.boards_fixed"))
    if not case.basis.is_given(JOINTS, "outer_plate_min"):
        work.assume(unverified("joint.outer_plates"))


def start_of_charring(case: JointCase) -> float:
    boards = tuple(x for x in case.connection.boards or () if x.material in WOOD_COVER | GYPSUM)
    return case.code.protection(Cover(boards), case.basis).t_ch


def _behind_boards(work: JointWorking) -> float:
    boards, table = work.case.connection.boards or (), work.case.basis[JOINTS]
    t_ch = work.step("onset_of_char", "t_ch", start_of_charring(work.case), "min", "", PROTECTED)
    share = table.share_behind_boards
    if t_ch > 0 and all(board.material is Material.GYPSUM_F for board in boards):
        share = table.share_behind_type_f
    work.step("share_of_bare_time", "k_p", share)
    work.assume(message("joint.boards_fixed"))
    work.credit_boards_of(WOOD_COVER | GYPSUM, message("joint.wood_and_gypsum_only"))
    if any(board.material is Material.GYPSUM_FIBRE for board in boards):
        work.assume(GYPSUM_FIBRE_AS_TYPE_A)
    needed = connections.bare_time_behind_boards(work.minutes, t_ch, share)
    formula = "max({t_req} - {t_ch}, 0) / {k_p}"
    return work.step("time_behind_boards", "t_boards", needed, "min", formula, SECTION_6)


def _behind_timber(work: JointWorking, a_fi: float) -> float:
    basis = work.case.basis
    work.step("extra_timber", "a_fi", a_fi, "mm")
    beta_n = charring_rate(work)
    k_flux = work.step("heat_flux_factor", "k_flux", basis[JOINTS].k_flux, reference=SECTION_6)
    needed = max(work.minutes - a_fi / (beta_n * k_flux), 0.0)
    formula = "max({t_req} - {a_fi} / ({beta_n} × {k_flux}), 0)"
    return work.step("time_behind_timber", "t_timber", needed, "min", formula, SECTION_6)
