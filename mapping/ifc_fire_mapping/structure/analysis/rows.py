"""Puts a member's forces at their places on an element, and on the axes of its section."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ifc_fire_calc.records.imported import ForceRows
from ifc_fire_mapping.ifc.element import Floats, Ints
from ifc_fire_mapping.structure.analysis.diagrams import MX, MY, MZ, VY, VZ, Diagram, N
from ifc_fire_mapping.structure.analysis.turns import Turn


class Laid(NamedTuple):
    """One way in which a diagram may lie in an element."""

    diagram: Diagram
    position_m: Floats
    """Of each station."""
    sense: float
    """-1 if the member runs against the element's axis."""
    turn: Turn
    has_top: bool = True
    """A post has none, so its moments count with both signs."""

    @property
    def bends(self) -> bool:
        return bool(self.diagram.values[..., MY:].any())


def force_rows(ways: Sequence[Laid], origin_m: Floats) -> ForceRows:
    parts = list(_parts(ways))
    case, station, position_m, forces = (np.concatenate(x) for x in zip(*parts, strict=True))
    axial, moment, moment_weak, shear, shear_weak, torsion = forces.T + 0.0
    return ForceRows(
        case=case,
        station=station,
        position_m=position_m + origin_m,
        axial=axial,
        moment=moment,
        moment_weak=moment_weak,
        shear=shear,
        shear_weak=shear_weak,
        torsion=torsion,
    )


def _parts(ways: Sequence[Laid]) -> Iterator[tuple[Ints, Ints, Floats, Floats]]:
    first = 0
    opposite = [
        x._replace(turn=(-x.turn[0], -x.turn[1])) for x in ways if not x.has_top and x.bends
    ]
    for diagram, position_m, sense, (across, up), _ in (*ways, *opposite):
        # Seen from its other end, a cut's forces are the opposite, and local y lies the other way.
        matrix = np.zeros((6, 6))
        matrix[N, 0], matrix[MX, 5] = -1.0, 1.0
        matrix[MY, 1], matrix[MZ, 1] = -up, -sense * across
        matrix[MY, 2], matrix[MZ, 2] = -across, sense * up
        matrix[VY, 3], matrix[VZ, 3] = across, -sense * up
        matrix[VY, 4], matrix[VZ, 4] = up, sense * across
        layers, count = diagram.values.shape[:2]
        station = np.arange(layers * count) % count
        values = diagram.values.reshape(-1, 6)
        forces = np.where(np.isnan(values), 0.0, values) @ matrix
        yield diagram.case.repeat(count), first + station, position_m[station], forces
        first += count


def lacks(way: Laid) -> tuple[bool, bool]:
    """Whether the file gives no axial force, and no moment about the section's width."""
    missing = np.asarray(np.isnan(way.diagram.values).any(axis=(0, 1)))
    across, up = way.turn
    return bool(missing[N]), bool(missing[MY if abs(up) >= abs(across) else MZ])


def extremes(rows: ForceRows, case_count: int) -> Floats:
    """By case: what would change if the element got other forces."""
    signed = [rows.axial, -rows.axial, rows.moment, -rows.moment]
    sized = np.abs([rows.moment_weak, rows.torsion, rows.shear, rows.shear_weak])
    found = np.zeros((case_count, 8))
    np.maximum.at(found, rows.case, np.stack([*signed, *sized], 1))
    return found
