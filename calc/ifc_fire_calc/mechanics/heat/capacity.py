"""What a heated section can carry, summed cell by cell from the highest temperature of each."""

from math import hypot, sqrt
from typing import NamedTuple

import numpy as np

from ifc_fire_calc.mechanics.heat.material import Array
from ifc_fire_calc.mechanics.heat.mesh import Mask, Mesh
from ifc_fire_calc.mechanics.section_properties import SectionProperties
from ifc_fire_calc.records.loads import Forces
from ifc_fire_calc.standards.en1991_1_2_2002.fire_curves import AMBIENT_C
from ifc_fire_calc.standards.en1995_1_2_2004.tables import LeftAt100

CHAR_C = 300.0
SOUND_C = 200.0
"""Hotter wood is not trusted to hold the parts of a section together."""

_MOST_TRIES = 20
_BALANCE = 2e-4


class Capacities(NamedTuple):
    """Each as the property of a cold section that would do the same, in powers of mm."""

    compression: float
    tension: float
    shear: float
    sagging: float
    hogging: float
    sideways: float
    """The lesser of the two ways to bend about z."""
    stiffness_y: float
    stiffness_z: float
    torsion: float


NOTHING_LEFT = Capacities(*[0.0] * len(Capacities._fields))


class Cells(NamedTuple):
    """Each cell's area times what is left of a property."""

    tension: Array
    compression: Array
    shear: Array
    stiffness_in_tension: Array
    stiffness_in_compression: Array
    breaking_strain: Array
    """In tension, over that of cold wood. Infinite where there is no wood."""

    def turned(self) -> "Cells":
        return Cells(*(field.T for field in self))


def capacities(
    mesh: Mesh,
    peak_c: Array,
    left_at_100_c: LeftAt100,
    mirrored: tuple[bool, bool] = (False, False),
) -> Capacities:
    """``mirrored``: the axes along which the temperatures are known to be symmetric."""
    sound = (mesh.area > 0) & (peak_c < SOUND_C)
    area, parts = mesh.area, [mesh.area > 0]
    if not mesh.is_convex:
        labels = _parts(area > 0)
        parts = [labels == label for label in np.unique(labels[area > 0])]
        area = area * _acting_together(sound, area, parts)
        sound &= area > 0
    if min(sound.any(axis=0).sum(), sound.any(axis=1).sum()) < 2:
        return NOTHING_LEFT
    cells = cells_of(area, peak_c, left_at_100_c)
    stiffness = cells.stiffness_in_compression
    x, y, (i_y, i_z, i_yz) = _about_centroid(stiffness, mesh)
    determinant = i_y * i_z - i_yz**2
    weakest = (i_y + i_z) / 2 - hypot((i_y - i_z) / 2, i_yz)
    skew_y = skew_z = 1.0
    if not any(mirrored):
        skew_y = _skew_factor(y[sound], x[sound], i_y, i_z, i_yz)
        skew_z = _skew_factor(x[sound], y[sound], i_z, i_y, i_yz)
    across, up = mesh.middles
    sagging = section_modulus(cells, up)
    sideways = (section_modulus(cells.turned(), s * across) for s in (1, -1)[: 2 - mirrored[0]])
    return Capacities(
        compression=float(cells.compression.sum()),
        tension=tension_area(cells),
        shear=sum(_shear_area(cells, part, mesh) for part in parts),
        sagging=skew_y * sagging,
        hogging=skew_y * (sagging if mirrored[1] else section_modulus(cells, -up)),
        sideways=skew_z * min(sideways),
        stiffness_y=weakest if i_y < i_z else determinant / i_z,
        stiffness_z=determinant / i_y if i_y < i_z else weakest,
        torsion=_torsion(stiffness, parts, mesh),
    )


def cells_of(area: Array, peak_c: Array, left_at_100_c: LeftAt100) -> Cells:
    """EN 1995-1-2 Annex B: every property is linear from 20 to 100 degC, and on to 300."""
    cold = area * np.interp(peak_c, (AMBIENT_C, 100.0), (1.0, 0.0))
    warm = area * np.interp(peak_c, (AMBIENT_C, 100.0, CHAR_C), (0.0, 1.0, 0.0))
    tension, compression, shear, pulled, pushed = (cold + left * warm for left in left_at_100_c)
    breaking = np.divide(tension, pulled, out=np.full_like(pulled, np.inf), where=pulled > 0)
    return Cells(tension, compression, shear, pulled, pushed, breaking)


def tension_area(cells: Cells) -> float:
    """The force at which the first cell breaks, over the cold strength."""
    return float(cells.breaking_strain.min() * cells.stiffness_in_tension.sum())


def _about_centroid(stiffness: Array, mesh: Mesh) -> tuple[Array, Array, list[float]]:
    """Each cell's x and y, and the second moments I_y, I_z and I_yz."""
    whole = stiffness.sum()
    x, y = (
        at - np.vdot(at, stiffness) / whole for at in (mesh.centre[..., 0], mesh.centre[..., 1])
    )
    return x, y, [float(np.vdot(stiffness, arm)) for arm in (y * y, x * x, x * y)]


def _torsion(stiffness: Array, parts: list[Mask], mesh: Mesh) -> float:
    """Only its change counts: as that of ellipses, or of thin walls that get thinner."""
    if mesh.convex_parts != len(parts):
        return float(stiffness.sum()) ** 3
    standing = (stiffness * part for part in parts if np.count_nonzero(stiffness * part) > 1)
    moments = (_about_centroid(each, mesh)[2] for each in standing)
    return sum(4 * (i_y * i_z - i_yz**2) / (i_y + i_z) for i_y, i_z, i_yz in moments)


def section_modulus(cells: Cells, height: Array) -> float:
    """The moment at which the first cell breaks in tension, over the cold bending strength.

    Sections stay plane, and cells in compression yield. ``height`` is that of each row of cells,
    rising towards the compressed edge.
    """
    in_tension = cells.stiffness_in_tension.sum(axis=0)
    per_strain = 1 / cells.breaking_strain.min(axis=0)
    stiffness, strength = cells.stiffness_in_compression, cells.compression

    def row_forces(neutral: float) -> Array:
        arm = neutral - height
        strain = arm / (arm * per_strain).max()
        pushed = np.minimum(-strain * stiffness, strength).sum(axis=0)
        return np.asarray(np.where(strain > 0, strain * in_tension, -pushed))

    # The sum of the forces rises with the neutral axis. Secant steps, kept within a bracket.
    low, high = height[in_tension > 0].min(), height[in_tension > 0].max()
    neutral, whole = height @ in_tension / in_tension.sum(), in_tension.sum()
    slope, last = 2 * whole / (high - low), None
    for _ in range(_MOST_TRIES):
        forces = row_forces(neutral)
        if abs(excess := forces.sum()) < _BALANCE * whole:
            break
        low, high = (low, neutral) if excess > 0 else (neutral, high)
        if last and excess != last[1]:
            slope = (excess - last[1]) / (neutral - last[0])
        last, neutral = (neutral, excess), neutral - excess / slope
        neutral = neutral if low < neutral < high else (low + high) / 2
    return float(forces @ (neutral - height))


def _skew_factor(y: Array, x: Array, i_y: float, i_z: float, i_yz: float) -> float:
    """What a skew section loses by being free to bend sideways."""
    free = (i_y * i_z - i_yz**2) / np.abs(i_z * y - i_yz * x).max()
    return min(float(free * np.abs(y).max() / i_y), 1.0)


def _shear_area(cells: Cells, part: Mask, mesh: Mesh) -> float:
    """The least I b / S over the rows, with the width b weighted by the strength that is left.

    No shear crosses a gap, so each part of a section is taken by itself.
    """
    stiffness = cells.stiffness_in_compression * part
    if stiffness.any(axis=0).sum() < 2:
        return 0.0
    _, y, (i_y, _, _) = _about_centroid(stiffness, mesh)
    moments = (stiffness * y).sum(axis=0)
    first_moments = moments / 2 - np.cumsum(moments)
    widths = (cells.shear * part).sum(axis=0) / np.diff(mesh.lines[1])
    stressed = (widths > 0) & (first_moments > 0.05 * first_moments.max())
    return float(i_y * (widths[stressed] / first_moments[stressed]).min())


def _acting_together(sound: Mask, area: Array, parts: list[Mask]) -> Mask:
    """Flanges whose web has burnt through no longer act as one: only the largest counts.

    Each part of a section that is in several, as at a hole, keeps its own largest.
    """
    pieces, kept = _parts(sound), np.zeros_like(sound)
    for part in parts:
        sizes = np.bincount(pieces[sound & part], area[sound & part])
        if sizes.any():
            kept |= part if np.count_nonzero(sizes) == 1 else pieces == sizes.argmax()
    return kept


def _parts(mask: Mask) -> np.ndarray:
    """A number for each connected part, spread along rows and columns in turn. Zero outside."""
    labels = np.arange(1, mask.size + 1).reshape(mask.shape) * mask
    while not np.array_equal(spread := _along_runs(_along_runs(labels).T).T, labels):
        labels = spread
    return np.asarray(labels)


def _along_runs(labels: np.ndarray) -> np.ndarray:
    begins = np.diff(labels > 0, axis=1, prepend=labels[:, :1] == 0).ravel()
    highest = np.maximum.reduceat(labels.ravel(), np.flatnonzero(begins))
    return np.asarray(highest[np.cumsum(begins) - 1].reshape(labels.shape))


def no_stockier(left: Capacities, forces: Forces) -> Capacities:
    """Heat can take more strength than stiffness, and so lower the slenderness.

    A member in compression and bending would then reach the milder rule for stocky ones.
    """
    if forces.axial_kn <= 0 or not (forces.moment_knm or forces.moment_weak_knm):
        return left
    return left._replace(
        stiffness_y=min(left.stiffness_y, left.compression),
        stiffness_z=min(left.stiffness_z, left.compression),
    )


def equivalent_section(
    cold: SectionProperties, left: Capacities, forces: Forces
) -> SectionProperties:
    """``left`` holds the shares of the cold capacities. The forces choose among them."""
    area, bending = by_direction(left, forces)
    # The sides serve only EN 1995-1-1 (6.32), which they make follow the remaining stiffness.
    about_y = sqrt(left.stiffness_z * left.torsion) / bending
    about_z = sqrt(left.stiffness_y * left.torsion) / left.sideways
    return SectionProperties(
        width=cold.width * (about_y**2 * about_z) ** (1 / 3),
        depth=cold.depth * (about_y * about_z**2) ** (1 / 3),
        area=cold.area * area,
        i_y=cold.i_y * left.stiffness_y,
        i_z=cold.i_z * left.stiffness_z,
        w_y=cold.w_y * bending,
        w_z=cold.w_z * left.sideways,
        i_tor=cold.i_tor * left.torsion,
        shear_area=cold.shear_area * left.shear,
        is_rectangle=cold.is_rectangle,
    )


def by_direction(left: Capacities, forces: Forces) -> tuple[float, float]:
    return (
        left.tension if forces.axial_kn < 0 else left.compression,
        left.sagging if forces.moment_knm >= 0 else left.hogging,
    )
