"""The capacity of a massive panel that has lost some depth, whichever method says how much."""

from math import inf, pi, sqrt
from typing import NamedTuple

from ifc_fire_calc.framework.panels import PanelCase
from ifc_fire_calc.framework.working import NO_SECTION_LEFT, Working
from ifc_fire_calc.mechanics.strip import Band, Strip, bands_between, bearing_bands, strip_of
from ifc_fire_calc.methods.eurocode_2004.timber import timber_of
from ifc_fire_calc.methods.eurocode_2004.verification import BENDING, Criterion, length_factor
from ifc_fire_calc.methods.eurocode_2004.verification_steps import (
    COLUMNS,
    SHEAR,
    STRENGTH,
    check_ratios,
    write_ratios,
)
from ifc_fire_calc.records.calculation import Calculation
from ifc_fire_calc.records.messages import message
from ifc_fire_calc.records.panel import Massive
from ifc_fire_calc.standards.en1995_1_1_2004.stability import buckling_factor
from ifc_fire_calc.standards.en1995_1_2_2004.tables import DESIGN, MASSIVE_PANELS

_BUCKLING = Criterion(message("check.buckling"), COLUMNS, "{n} / {k_c} + {m_y}")
_TENSION = Criterion(message("check.tension_and_bending"), "EN 1995-1-1 6.2.3", "{n} + {m_y}")
_SHEAR = Criterion(
    message("check.shear"), SHEAR, "|{V}| × 1000 / ({k_cr} × {A_v} × {k_d} × {f_v_k})"
)
_ROLLING = Criterion(
    message("check.rolling_shear"), SHEAR, "|{V}| × 1000 / ({A_r} × {k_d} × {f_r_k})"
)


class StripCheck(NamedTuple):
    strip: Strip
    eccentricity_mm: float
    m_y: float
    n: float
    critical_kn: float
    slenderness: float
    k_c: float
    ratios: dict[Criterion, float]

    @property
    def utilisation(self) -> float:
        return max(self.ratios.values())


def _axial_strength(case: PanelCase) -> float:
    timber = timber_of(case)
    if case.forces.axial_kn > 0:
        return timber.f_c
    return timber.f_t * length_factor(timber, case.buckling_length_m)


def check_strip(case: PanelCase, strip: Strip, k_d: float, load_line_mm: float) -> StripCheck:
    """``k_d`` turns characteristic strengths into design ones. The axial force keeps its line."""
    forces, timber = case.forces, timber_of(case)
    rolling = case.basis[MASSIVE_PANELS].rolling_shear
    eccentricity = abs(strip.centroid - load_line_mm)
    moment_nmm = abs(forces.moment_knm) * 1e6 + abs(forces.axial_kn) * 1e3 * eccentricity
    m_y = moment_nmm / (strip.modulus * k_d * timber.f_m)
    strength = _axial_strength(case)
    n = abs(forces.axial_kn) * 1e3 / (strip.area * k_d * strength)
    critical_n, slenderness, k_c = inf, 0.0, 1.0
    if forces.axial_kn > 0:
        if length_mm := case.buckling_length_m * 1000:
            bending = length_mm**2 / (pi**2 * timber.e_05 * strip.inertia)
            critical_n = 1 / (bending + 1 / (rolling.modulus_mpa * strip.slip_area))
        slenderness = sqrt(strip.area * timber.f_c / critical_n)
        k_c = buckling_factor(slenderness, timber.beta_c)
        ratios = {_BUCKLING: n / k_c + m_y}
    else:
        ratios = {_TENSION if n else BENDING: n + m_y}
    if shear_n := abs(forces.shear_kn) * 1e3:
        ratios[_SHEAR] = shear_n / (timber.k_cr * strip.shear_area * k_d * timber.f_v)
        if strip.rolling_area < inf:
            ratios[_ROLLING] = shear_n / (strip.rolling_area * k_d * rolling.strength_mpa)
    return StripCheck(strip, eccentricity, m_y, n, critical_n / 1000, slenderness, k_c, ratios)


class ResidualPanel:
    """A massive panel without ``lost_mm`` on the fire side, checked by Eurocode 5."""

    def __init__(
        self, case: PanelCase, lost_mm: float, lost_behind_mm: float = 0.0, k_mod_fi: float = 1.0
    ) -> None:
        assert isinstance(case.core, Massive)
        self._case, self._lost_mm, self._k_mod_fi = case, lost_mm, k_mod_fi
        self._k_d = k_mod_fi * timber_of(case).k_fi / case.basis[DESIGN].gamma_m_fi
        whole = bearing_bands(case.core.plies)
        self._load_line_mm = strip_of(whole).centroid
        self._lost_behind_mm = lost_behind_mm
        end_mm = case.core.thickness_mm - lost_behind_mm
        left = bands_between(whole, lost_mm, end_mm, case.basis[MASSIVE_PANELS].thinnest_ply_mm)
        # A thin remnant far from the centroid would be overstressed, yet the panel stands without
        # it. So the best choice of plies counts, which also keeps time from ever helping.
        last_ends = range(1, len(left) + 1) if lost_behind_mm else [len(left)]
        strips = [self._strip_of(left[start:end]) for end in last_ends for start in range(end)]
        if strips and not case.forces.axial_kn:
            # Shear alone would choose one ply, free of rolling shear, which no span could use.
            least_mm2 = max(strips, key=lambda strip: strip.modulus).area
            strips = [strip for strip in strips if strip.area >= least_mm2]
        checked = [
            check_strip(case, x, self._k_d, self._load_line_mm) for x in strips if k_mod_fi > 0
        ]
        self._best = min(checked, key=lambda found: found.utilisation, default=None)
        self.utilisation = inf if self._best is None else self._best.utilisation

    def calculation(self, work: Working, char_mm: float, reference: str) -> Calculation:
        """``work`` shows how the method found the depth lost, and ``reference`` is its clause."""
        case, best = self._case, self._best
        work.require(not case.forces.moment_weak_knm, message("limit.in_plane_moment"))
        if best:
            self._write_bending(work, best)
            if case.forces.shear_kn:
                self._write_shear(work, best.strip)
            write_ratios(work, best.ratios)
            check_ratios(work, best.ratios, reference)
            if _BUCKLING in best.ratios:
                work.assume(message("panel.pinned"))
            rolls = best.strip.rolling_area < inf and best.ratios.keys() & {_BUCKLING, _ROLLING}
            if rolls and not case.basis.is_given(MASSIVE_PANELS, "rolling_shear"):
                work.assume(message("panel.rolling_shear"))
        else:
            work.check(NO_SECTION_LEFT, reference, inf)
        return work.calculation(
            case=case.name,
            effective_area_mm2=best.strip.area if best else 0.0,
            char_depth_mm=min(char_mm, case.core.thickness_mm),
            drawing=case.drawing(char_mm, self._lost_mm, self._lost_behind_mm),
        )

    def _strip_of(self, bands: tuple[Band, ...]) -> Strip:
        return strip_of(bands)

    def _write_bending(self, work: Working, found: StripCheck) -> None:
        case, strip, timber = self._case, found.strip, timber_of(self._case)
        for place, (near, far) in enumerate(strip.bands, 1):
            work.step("bearing_ply", f"h_{place}", far - near, "mm", depth_mm=near)
        plies = " + ".join(f"{{h_{place}}}" for place in range(1, len(strip.bands) + 1))
        work.step("effective_area", "A_ef", strip.area, "mm²/m", f"1000 × ({plies})")
        work.step("centroid", "z", strip.centroid, "mm")
        work.step("second_moment_of_plies", "I", strip.inertia, "mm⁴/m")
        work.step("section_modulus", "W", strip.modulus, "mm³/m")
        work.step("reduction_of_rest", "k_mod", self._k_mod_fi)
        work.step("fractile_factor", "k_fi", timber.k_fi, "", "", STRENGTH, product=case.product)
        work.step("partial_factor", "gamma_M", case.basis[DESIGN].gamma_m_fi, "", "", STRENGTH)
        work.step("on_strengths", "k_d", self._k_d, "", "{k_mod} × {k_fi} / {gamma_M}", STRENGTH)
        work.step("bending_strength_of", "f_m_k", timber.f_m, "MPa", name=timber.name)
        work.step("moment", "M", case.forces.moment_knm, "kNm/m")
        moment = "|{M}| × 10⁶"
        if case.forces.axial_kn:
            self._write_axial(work, found)
            moment = f"({moment} + |{{N}}| × 1000 × {{e_N}})"
        formula = f"{moment} / ({{W}} × {{k_d}} × {{f_m_k}})"
        work.step("bending_ratio", "m_y", found.m_y, "", formula, axis="y")

    def _write_axial(self, work: Working, found: StripCheck) -> None:
        case, timber = self._case, timber_of(self._case)
        pressed = case.forces.axial_kn > 0
        work.step("axial_force", "N", case.forces.axial_kn, "kN/m")
        work.step("cold_centroid", "z_0", self._load_line_mm, "mm")
        work.step("centroid_shift", "e_N", found.eccentricity_mm, "mm", "|{z} − {z_0}|")
        work.step("axial_strength", "f_0_k", _axial_strength(case), "MPa")
        work.step("axial_ratio", "n", found.n, "", "|{N}| × 1000 / ({A_ef} × {k_d} × {f_0_k})")
        if found.critical_kn < inf:
            flexibility = "{l_ef}² / (π² × {E_05} × {I})"
            work.step("buckling_length", "l_ef", case.buckling_length_m * 1000, "mm", axis="y")
            work.step("characteristic", "E_05", timber.e_05, "MPa", name=message("term.stiffness"))
            if found.strip.slip_area < inf:
                modulus = case.basis[MASSIVE_PANELS].rolling_shear.modulus_mpa
                work.step("cross_ply_stiffness", "GA", modulus * found.strip.slip_area, "N/m")
                flexibility += " + 1 / {GA}"
            work.step("euler_load", "N_cr", found.critical_kn, "kN/m", f"0.001 / ({flexibility})")
            formula = "√({A_ef} × {f_0_k} / ({N_cr} × 1000))"
            work.step("slenderness", "lambda", found.slenderness, "", formula, COLUMNS)
        if pressed:
            work.step("buckling_factor", "k_c", found.k_c, "", "", COLUMNS)

    def _write_shear(self, work: Working, strip: Strip) -> None:
        case, timber = self._case, timber_of(self._case)
        work.step("shear_force", "V", case.forces.shear_kn, "kN/m")
        work.step("characteristic", "f_v_k", timber.f_v, "MPa", name=message("term.shear_strength"))
        work.step("crack_factor", "k_cr", timber.k_cr, "", "", SHEAR)
        work.step("shear_area_at_centroid", "A_v", strip.shear_area, "mm²/m")
        if strip.rolling_area < inf:
            strength = case.basis[MASSIVE_PANELS].rolling_shear.strength_mpa
            work.step("rolling_shear_strength", "f_r_k", strength, "MPa")
            work.step("shear_area_at_cross_ply", "A_r", strip.rolling_area, "mm²/m")
