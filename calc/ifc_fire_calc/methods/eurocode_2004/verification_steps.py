"""A verification written out line by line."""

from ifc_fire_calc.framework.members import Lengths, MemberCase
from ifc_fire_calc.framework.working import Working
from ifc_fire_calc.mechanics.section_properties import SectionProperties
from ifc_fire_calc.methods.eurocode_2004.timber import timber_of
from ifc_fire_calc.methods.eurocode_2004.verification import (
    Buckling,
    Criterion,
    Strengths,
    Verification,
    length_factor,
    uses_softwood_formula,
)
from ifc_fire_calc.records.calculation import step
from ifc_fire_calc.records.messages import Message, message
from ifc_fire_calc.standards.en1995_1_2_2004.tables import DESIGN

STRENGTH = "EN 1995-1-2 2.3"
COLUMNS = "EN 1995-1-1 6.3.2"
SHEAR = "EN 1995-1-1 6.1.7"
_BEAMS = "EN 1995-1-1 6.3.3"


def check_ratios(work: Working, ratios: dict[Criterion, float], reference: str) -> None:
    """``reference`` is that of the method, which leads each check's own."""
    for (name, clause, _), ratio in ratios.items():
        work.check(name, f"{reference}; {clause}", ratio)


def write_ratios(work: Working, ratios: dict[Criterion, float]) -> None:
    for (name, clause, formula), ratio in ratios.items():
        work.step("utilisation", "u", ratio, "", formula, clause, check=name)


def write_verification(
    work: Working,
    case: MemberCase,
    section: SectionProperties,
    lengths: Lengths,
    k_mod: Strengths,
    found: Verification,
) -> None:
    """Up to the ratios, which ``write_ratios`` adds."""
    forces, timber, f = case.forces, timber_of(case), found.strengths
    work.step("effective_width", "b_ef", section.width, "mm")
    work.step("effective_depth", "h_ef", section.depth, "mm")
    work.step("effective_area", "A_ef", section.area, "mm²", _if_box(section, "{b_ef} × {h_ef}"))
    given = (
        step("moment", "M_y", forces.moment_knm, "kNm"),
        step("weak_moment", "M_z", forces.moment_weak_knm, "kNm"),
        step("axial_force", "N", forces.axial_kn, "kN"),
        step("shear_force", "V", forces.shear_kn, "kN"),
    )
    work.steps += [force for force in given if force.value]
    work.step("fractile_factor", "k_fi", timber.k_fi, "", "", STRENGTH, product=timber.product)
    work.step("partial_factor", "gamma_M", case.basis[DESIGN].gamma_m_fi, "", "", STRENGTH)
    if forces.axial_kn > 0 or found.lateral.slenderness:
        _strength(work, "E", message("term.stiffness"), timber.e_05, k_mod.stiffness, f.stiffness)
    _bending(work, case, section, k_mod, found)
    if found.lateral.slenderness:
        _lateral(work, case, section, lengths.lateral, found.lateral)
    if forces.axial_kn > 0:
        name = message("term.compressive_strength")
        _strength(work, "f_c", name, timber.f_c, k_mod.compression, f.compression)
        work.step("axial_ratio", "n", found.n, "", "{N} × 1000 / ({A_ef} × {f_c_d})")
        _buckling(work, "y", section.i_y, lengths.strong, found.strong)
        _buckling(work, "z", section.i_z, lengths.weak, found.weak)
    elif forces.axial_kn < 0:
        name = message("term.tensile_strength")
        size = ""
        if timber.depth_exponent:
            k_l = length_factor(timber, case.section.length_m)
            work.step("length_factor", "k_l", k_l, "", "", "EN 1995-1-1 (3.4)")
            size = "{k_l} × "
        _strength(work, "f_t", name, timber.f_t, k_mod.tension, f.tension, size)
        work.step("axial_ratio", "n", found.n, "", "|{N}| × 1000 / ({A_ef} × {f_t_d})")
    if forces.shear_kn:
        _strength(work, "f_v", message("term.shear_strength"), timber.f_v, k_mod.shear, f.shear)
        work.step("crack_factor", "k_cr", timber.k_cr, "", "", SHEAR)
        work.step("shear_area", "A_v", section.shear_area, "mm²", _if_box(section, "{A_ef} / 1.5"))


def _if_box(section: SectionProperties, formula: str) -> str:
    return formula if section.is_rectangle else ""


def _strength(
    work: Working,
    symbol: str,
    name: Message,
    characteristic: float,
    k_mod: float,
    design: float,
    extra: str = "",
) -> None:
    work.step("characteristic", f"{symbol}_k", characteristic, "MPa", name=name)
    formula = f"{extra}{{k_fi}} × {{{symbol}_k}} / {{gamma_M}}"
    if k_mod != 1:
        work.step("heat_factor", "k_mod", k_mod, name=name)
        formula = "{k_mod} × " + formula
    work.step("in_fire", f"{symbol}_d", design, "MPa", formula, STRENGTH, name=name)


def _bending(
    work: Working,
    case: MemberCase,
    section: SectionProperties,
    k_mod: Strengths,
    found: Verification,
) -> None:
    timber, f_m = timber_of(case), found.strengths.bending
    if found.m_y or found.m_z:
        size = ""
        if timber.depth_exponent:
            plain = k_mod.bending * timber.k_fi * timber.f_m / case.basis[DESIGN].gamma_m_fi
            work.step("depth_factor", "k_h", f_m / plain, "", "", "EN 1995-1-1 (3.3)")
            size = "{k_h} × "
        name = message("term.bending_strength")
        _strength(work, "f_m", name, timber.f_m, k_mod.bending, f_m, size)
    for axis, modulus, formula, ratio in (
        ("y", section.w_y, "{b_ef} × {h_ef}² / 6", found.m_y),
        ("z", section.w_z, "{h_ef} × {b_ef}² / 6", found.m_z),
    ):
        shown = ""
        if ratio:
            work.step("section_modulus", f"W_{axis}", modulus, "mm³", _if_box(section, formula))
            shown = f"|{{M_{axis}}}| × 10⁶ / ({{W_{axis}}} × {{f_m_d}})"
        if axis == "z" and found.k_crit_z < 1:
            work.step("lateral_factor", "k_crit_z", found.k_crit_z, "", "", _BEAMS)
            shown += " / {k_crit_z}"
        work.step("bending_ratio", f"m_{axis}", ratio, "", shown, axis=axis)
    if found.m_z or found.n:
        work.step("redistribution_factor", "k_m", found.k_m, "", "", "EN 1995-1-1 6.1.6")


def _lateral(
    work: Working, case: MemberCase, section: SectionProperties, length_mm: float, found: Buckling
) -> None:
    timber = timber_of(case)
    work.step("lateral_length", "l_ef", length_mm, "mm", "", _BEAMS)
    formula = "0.78 × {b_ef}² × {E_d} / ({h_ef} × {l_ef})"
    if not uses_softwood_formula(section, timber):
        work.step("shear_modulus_ratio", "G/E", timber.g_05 / timber.e_05)
        work.step("second_moment", "I_z", section.i_z, "mm⁴", axis="z")
        work.step("torsion_constant", "I_tor", section.i_tor, "mm⁴")
        formula = "π × {E_d} × √({G/E} × {I_z} × {I_tor}) / ({l_ef} × {W_y})"
    work.step("critical_stress", "sigma_crit", found.critical_stress, "MPa", formula, _BEAMS)
    formula = "√({f_m_d} / {sigma_crit})"
    work.step("slenderness", "lambda_m", found.slenderness, "", formula, _BEAMS)
    work.step("lateral_factor", "k_crit", found.factor, "", "", _BEAMS)


def _buckling(work: Working, axis: str, inertia: float, length_mm: float, found: Buckling) -> None:
    formula = f"{{l_{axis}}} / π × √({{A_ef}} / {{I_{axis}}} × {{f_c_d}} / {{E_d}})"
    work.step("buckling_length", f"l_{axis}", length_mm, "mm", axis=axis)
    work.step("second_moment", f"I_{axis}", inertia, "mm⁴", axis=axis)
    work.step("slenderness", f"lambda_{axis}", found.slenderness, "", formula, COLUMNS)
    work.step("buckling_factor", f"k_c{axis}", found.factor, "", "", COLUMNS)
