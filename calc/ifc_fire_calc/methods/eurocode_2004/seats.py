"""The bearing area that a fire leaves of a plain seat."""

from ifc_fire_calc.framework.joints import JointMethod, JointWorking, unknown
from ifc_fire_calc.methods.eurocode_2004.joint_cover import (
    charring_rate,
    start_of_charring,
    timbers_of,
)
from ifc_fire_calc.methods.eurocode_2004.protection import PROTECTED
from ifc_fire_calc.records.joint import Fastener, Seat
from ifc_fire_calc.records.messages import message
from ifc_fire_calc.standards.en1995_1_2_2004.tables import ACROSS_GRAIN_MPA, CHARRING, DESIGN

_REFERENCE = "EN 1995-1-2 4.2.2; EN 1995-1-1 6.1.5"
_STRENGTH, _CHECK = message("term.compressive_strength"), message("check.seat")
_CHARS_ALL_ROUND = message("joint.seat_chars_all_round")


def _work(work: JointWorking) -> None:
    case, seat = work.case, work.case.connection.seat
    assert seat is not None
    work.step("required_time", "t_req", work.minutes, "min")
    work.step("seat_length", "l", seat.length_mm, "mm")
    work.step("seat_width", "b", seat.width_mm, "mm")
    lost_mm = _depth_lost_mm(work)
    left_mm2 = max(seat.length_mm - 2 * lost_mm, 0.0) * max(seat.width_mm - 2 * lost_mm, 0.0)
    formula = "max({l} - 2 × {d_ef}, 0) × max({b} - 2 × {d_ef}, 0)"
    work.step("effective_area", "A_ef", left_mm2, "mm²", formula)
    timbers, across = timbers_of(case), case.basis[ACROSS_GRAIN_MPA]
    f_k = min(x.f_c if seat.is_end_grain else across[x.product] for x in timbers)
    work.step("characteristic", "f_c,k", f_k, "MPa", name=_STRENGTH)
    k_f = min(timber.k_fi for timber in timbers) / case.basis[DESIGN].gamma_m_fi
    work.step("on_strengths", "k_f", k_f)
    capacity_kn, formula = k_f * f_k * left_mm2 / 1000, "{k_f} × {f_c,k} × {A_ef} / 1000"
    work.step("seat_capacity", "R_f,d", capacity_kn, "kN", formula, _REFERENCE)
    work.assume(_CHARS_ALL_ROUND)
    work.compare(_CHECK, _REFERENCE, _force_kn(work, seat, f_k), capacity_kn)


def _depth_lost_mm(work: JointWorking) -> float:
    """Boards count only if they keep the char off for the whole time."""
    case = work.case
    d_0 = work.step("zero_strength_layer", "d_0", case.basis[CHARRING].d_0_mm, "mm")
    if case.connection.boards:
        t_ch = work.step("onset_of_char", "t_ch", start_of_charring(case), "min", "", PROTECTED)
        work.assume(message("joint.boards_fixed"))
        if t_ch >= work.minutes:
            return work.step("seat_depth_lost", "d_ef", d_0, "mm", "{d_0}")
    lost_mm = charring_rate(work) * work.minutes + d_0
    return work.step("seat_depth_lost", "d_ef", lost_mm, "mm", "{beta_n} × {t_req} + {d_0}")


def _force_kn(work: JointWorking, seat: Seat, f_k: float) -> float:
    case = work.case
    if case.connection.force_fire_kn is not None:
        return work.step("joint_force", "E_f,d", case.connection.force_fire_kn, "kN")
    factor = case.basis[DESIGN].k_mod_cold / min(timber.gamma_m for timber in timbers_of(case))
    cold_kn = factor * f_k * seat.length_mm * seat.width_mm / 1000
    work.step("cold_capacity", "R_d", cold_kn, "kN", "", "EN 1995-1-1 6.1.5")
    work.steps += case.eta_fi.steps
    work.assume(*case.eta_fi.assumptions)
    force_kn = case.eta_fi.value * work.cold_utilisation() * cold_kn
    return work.step("joint_force", "E_f,d", force_kn, "kN", "{eta_fi} × {eta_n} × {R_d}")


SEAT = JointMethod(
    name="en-seat",
    title="Bearing area of a plain seat",
    source="EN 1995-1-2:2004 4.2.2, with compression by EN 1995-1-1",
    scope="Level seats of wood on wood that the model shows.",
    fasteners=frozenset({Fastener.NONE}),
    missing=lambda connection: unknown({message("term.level_seat"): connection.seat}),
    work=_work,
)
