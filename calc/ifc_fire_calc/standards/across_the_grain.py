"""Tapered, curved and notched members, by EN 1995-1-1 6.4 and 6.5 as open design programs have it.

These only decide whether a doubt bars a pass, and so serve every design code.
"""

from math import hypot, sqrt

from ifc_fire_calc.records.layers import Material

# The strength classes hold neither. Unverified, and meant to be low for softwood and glulam.
_F_T90_MPA = 0.4
_F_C90_MPA = 2.0
_LAMELLA_MM = 45.0
"""Unverified, and meant to be thick. No model gives it."""
_K_DIS = 1.4
"""(6.52): the lower of its two values."""
_REFERENCE_VOLUME_M3 = 0.01
_K_N = {Material.SOLID: 5.0, Material.GLULAM: 6.5}
_K_N_OF_LVL = 4.5


def tapered_edge_factor(slope: float, f_m: float, f_v: float, *, in_tension: bool) -> float:
    """k_m,alpha, (6.39) and (6.40). ``slope`` is tan alpha."""
    share, f_90 = (0.75, _F_T90_MPA) if in_tension else (1.5, _F_C90_MPA)
    return 1 / hypot(1.0, f_m / (share * f_v) * slope, f_m / f_90 * slope**2)


def apex_bending_factor(ratio: float, slope: float) -> float:
    """k_l, (6.43). ``ratio`` is the depth over the radius, and ``slope`` is tan alpha_ap."""
    k_1, k_2 = 1 + 1.4 * slope + 5.4 * slope**2, 0.35 - 8 * slope
    k_3, k_4 = 0.6 + 8.3 * slope - 7.8 * slope**2, 6 * slope**2
    return k_1 + k_2 * ratio + k_3 * ratio**2 + k_4 * ratio**3


def bent_lamella_factor(inner_radius_mm: float) -> float:
    """k_r, (6.49)."""
    return min(0.76 + 0.001 * inner_radius_mm / _LAMELLA_MM, 1.0)


def apex_tension_factor(ratio: float, slope: float) -> float:
    """k_p, (6.56): the stress across the grain over M / W."""
    k_6, k_7 = 0.25 - 1.5 * slope + 2.6 * slope**2, 2.1 * slope - 4 * slope**2
    return 0.2 * slope + k_6 * ratio + k_7 * ratio**2


def apex_tension_strength_mpa(volume_m3: float) -> float:
    """k_dis k_vol f_t,90, (6.51) to (6.53). No credit is taken for a small volume."""
    k_vol: float = (_REFERENCE_VOLUME_M3 / max(volume_m3, _REFERENCE_VOLUME_M3)) ** 0.2
    return _K_DIS * k_vol * _F_T90_MPA


def shear_at_notch_kn(
    shear_kn: float, moment_knm: float, depth_mm: float, net_mm: float, product: Material
) -> float:
    """V / k_v of 6.5.2, for a square notch. The moment at its corner stands for V x."""
    alpha = net_mm / depth_mm
    opening_kn = shear_kn * sqrt(alpha * (1 - alpha))
    opening_kn += 0.8 * 1000 * moment_knm / depth_mm * sqrt(1 / alpha - alpha**2)
    return max(opening_kn * sqrt(depth_mm) / _K_N.get(product, _K_N_OF_LVL), shear_kn)
