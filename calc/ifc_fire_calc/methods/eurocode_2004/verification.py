"""The checks of EN 1995-1-1 on a section, cold or what a fire has left of it.

The interactions, k_m, k_cr and beta_c agree with those of metku and StructuralDesignKit.
"""

from functools import lru_cache
from math import inf, sqrt
from typing import NamedTuple

from ifc_fire_calc.framework.members import Lengths
from ifc_fire_calc.mechanics.section_properties import SectionProperties
from ifc_fire_calc.methods.eurocode_2004.timber import EurocodeTimber
from ifc_fire_calc.records.layers import Material
from ifc_fire_calc.records.loads import Forces
from ifc_fire_calc.records.messages import Message, message
from ifc_fire_calc.standards.en1995_1_1_2004 import stability

_K_M_RECTANGLE = 0.7  # EN 1995-1-1 6.1.6
_LVL_REFERENCE_DEPTH_MM = 300.0  # EN 1995-1-1 (3.3)
_LVL_REFERENCE_LENGTH_M = 3.0  # EN 1995-1-1 (3.4)


class Strengths(NamedTuple):
    """Factors on the characteristic values, or the design values that they give."""

    bending: float = 1.0
    tension: float = 1.0
    compression: float = 1.0
    shear: float = 1.0
    stiffness: float = 1.0


class Criterion(NamedTuple):
    name: Message
    reference: str
    formula: str


class Buckling(NamedTuple):
    slenderness: float = 0.0
    factor: float = 1.0
    critical_stress: float = inf


class Verification(NamedTuple):
    strengths: Strengths
    n: float
    """Axial stress over strength, in tension or compression."""
    m_y: float
    m_z: float
    k_m: float
    strong: Buckling
    weak: Buckling
    lateral: Buckling
    ratios: dict[Criterion, float]
    k_crit_z: float = 1.0
    """Within ``m_z``, where z is the stiff axis."""

    @property
    def utilisation(self) -> float:
        return max(self.ratios.values())


_BIAXIAL = "max({m_y} + {k_m} × {m_z}, {k_m} × {m_y} + {m_z})"
BENDING = Criterion(message("check.bending"), "EN 1995-1-1 6.1.6", "{m_y}")
_BENDING_BOTH = Criterion(message("check.bending_on_both_axes"), "EN 1995-1-1 6.1.6", _BIAXIAL)
_TENSION = Criterion(message("check.tension"), "EN 1995-1-1 6.1.2", "{n}")
_TENSION_BENDING = Criterion(
    message("check.tension_and_bending"), "EN 1995-1-1 6.2.3", "{n} + " + _BIAXIAL
)
_COMPRESSION = Criterion(message("check.compression"), "EN 1995-1-1 6.1.4", "{n}")
_STOCKY = Criterion(
    message("check.compression_and_bending"), "EN 1995-1-1 6.2.4", "{n}² + " + _BIAXIAL
)
_BUCKLING_Y = Criterion(
    message("check.buckling_strong_axis"),
    "EN 1995-1-1 6.3.2",
    "{n} / {k_cy} + {m_y} + {k_m} × {m_z}",
)
_BUCKLING_Z = Criterion(
    message("check.buckling_weak_axis"), "EN 1995-1-1 6.3.2", "{n} / {k_cz} + {k_m} × {m_y} + {m_z}"
)
# The square of m_z is the German national annex's: EN 1995-1-1 leaves that moment out.
_LATERAL = Criterion(
    message("check.lateral_buckling"), "EN 1995-1-1 6.3.3", "{m_y} / {k_crit} + {m_z}²"
)
_LATERAL_COMPRESSION = Criterion(
    message("check.lateral_buckling_with_compression"),
    "EN 1995-1-1 6.3.3",
    "({m_y} / {k_crit})² + {n} / {k_cz} + {m_z}",
)
_SHEAR = Criterion(
    message("check.shear"), "EN 1995-1-1 6.1.7", "{V} × 1000 / ({k_cr} × {A_v} × {f_v_d})"
)

_HELD = Buckling()


def length_factor(timber: EurocodeTimber, length_m: float) -> float:
    """k_l on the tensile strength of LVL."""
    share = _LVL_REFERENCE_LENGTH_M / max(length_m, _LVL_REFERENCE_LENGTH_M)
    return float(share ** (timber.depth_exponent / 2))


@lru_cache(maxsize=4096)
def design_strengths(
    timber: EurocodeTimber, factor: float, k_mod: Strengths, depth_mm: float, length_m: float = 0.0
) -> Strengths:
    """No credit is taken for small sizes, but deep or long LVL loses strength."""
    k_h = min((_LVL_REFERENCE_DEPTH_MM / depth_mm) ** timber.depth_exponent, 1.0)
    return Strengths(
        factor * k_mod.bending * k_h * timber.f_m,
        factor * k_mod.tension * length_factor(timber, length_m) * timber.f_t,
        factor * k_mod.compression * timber.f_c,
        factor * k_mod.shear * timber.f_v,
        factor * k_mod.stiffness * timber.e_05,
    )


def verify(
    section: SectionProperties,
    forces: Forces,
    timber: EurocodeTimber,
    f: Strengths,
    lengths: Lengths,
) -> Verification:
    m_y = abs(forces.moment_knm) * 1e6 / (section.w_y * f.bending)
    m_z = abs(forces.moment_weak_knm) * 1e6 / (section.w_z * f.bending)
    k_crit_z = 1.0
    if m_z and lengths.lateral and section.i_z > section.i_y:
        k_crit_z = _lateral_buckling(_turned(section), timber, f, lengths.lateral).factor
        m_z /= k_crit_z
    k_m = _K_M_RECTANGLE if section.is_rectangle else 1.0
    bending = max(m_y + k_m * m_z, k_m * m_y + m_z)
    n = 0.0
    strong = weak = lateral = _HELD
    ratios = {}
    if forces.axial_kn > 0:
        n = forces.axial_kn * 1e3 / (section.area * f.compression)
        strong = _buckling(section.i_y, section.area, timber, f, lengths.strong)
        weak = _buckling(section.i_z, section.area, timber, f, lengths.weak)
        ratios[_COMPRESSION] = n
        if max(strong.slenderness, weak.slenderness) > stability.STOCKY_SLENDERNESS:
            ratios[_BUCKLING_Y] = n / strong.factor + m_y + k_m * m_z
            ratios[_BUCKLING_Z] = n / weak.factor + k_m * m_y + m_z
        elif bending:
            ratios[_STOCKY] = n * n + bending
    elif forces.axial_kn < 0:
        n = -forces.axial_kn * 1e3 / (section.area * f.tension)
        ratios[_TENSION_BENDING if bending else _TENSION] = n + bending
    else:
        ratios[_BENDING_BOTH if m_z else BENDING] = bending
    if m_y and lengths.lateral:
        lateral = _lateral_buckling(section, timber, f, lengths.lateral)
        ratios[_LATERAL] = m_y / lateral.factor + m_z * m_z
        if forces.axial_kn > 0:
            ratios[_LATERAL_COMPRESSION] = (m_y / lateral.factor) ** 2 + n / weak.factor + m_z
    if forces.shear_kn:
        ratios[_SHEAR] = abs(forces.shear_kn) * 1e3 / (timber.k_cr * section.shear_area * f.shear)
    return Verification(f, n, m_y, m_z, k_m, strong, weak, lateral, ratios, k_crit_z)


def uses_softwood_formula(section: SectionProperties, timber: EurocodeTimber) -> bool:
    return section.is_rectangle and timber.product is Material.SOLID and not timber.hardwood


def _buckling(
    inertia: float, area: float, timber: EurocodeTimber, f: Strengths, length: float
) -> Buckling:
    radius = sqrt(inertia / area)
    slenderness = stability.relative_slenderness(length, radius, f.compression, f.stiffness)
    return Buckling(slenderness, stability.buckling_factor(slenderness, timber.beta_c))


def _lateral_buckling(
    section: SectionProperties, timber: EurocodeTimber, f: Strengths, length: float
) -> Buckling:
    if uses_softwood_formula(section, timber):
        critical = stability.softwood_critical_bending_stress(
            f.stiffness, section.width, section.depth, length
        )
    else:
        shear_modulus = f.stiffness * timber.g_05 / timber.e_05
        critical = stability.critical_bending_stress(
            f.stiffness, shear_modulus, section.i_z, section.i_tor, section.w_y, length
        )
    slenderness = sqrt(f.bending / critical)
    return Buckling(slenderness, stability.lateral_buckling_factor(slenderness), critical)


def _turned(s: SectionProperties) -> SectionProperties:
    return s._replace(width=s.depth, depth=s.width, i_y=s.i_z, i_z=s.i_y, w_y=s.w_z, w_z=s.w_y)
