"""The members of both models as arrays of straight lines, and a placement of one on the other."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import cos, degrees, radians, sin
from typing import NamedTuple

import numpy as np

from ifc_fire_calc.records.imported import Fit
from ifc_fire_calc.records.layers import WOOD, Material
from ifc_fire_mapping.ifc.element import Element, Floats, Ints
from ifc_fire_mapping.inputs.analysis.results import AnalysisMember
from ifc_fire_mapping.members.measure import Piece
from ifc_fire_mapping.scene.arrays import unit
from ifc_fire_mapping.structure.graph.bodies import Body
from ifc_fire_mapping.structure.graph.lines import Line

UPRIGHT_SINE = 0.984
"""80°."""
UPRIGHTS = {
    "Z": ((1, 0, 0), (0, 1, 0), (0, 0, 1)),
    "-Z": ((1, 0, 0), (0, -1, 0), (0, 0, -1)),
    "Y": ((1, 0, 0), (0, 0, -1), (0, 1, 0)),
    "-Y": ((1, 0, 0), (0, 0, 1), (0, -1, 0)),
    "X": ((0, 1, 0), (0, 0, 1), (1, 0, 0)),
    "-X": ((0, 1, 0), (0, 0, -1), (-1, 0, 0)),
}
"""The turn that sets each axis upright. None of them mirrors."""


def nearest_up(direction: Iterable[float]) -> str:
    vector = np.array(tuple(direction))
    return max(UPRIGHTS, key=lambda up: float(vector @ UPRIGHTS[up][2]))


class Placement(NamedTuple):
    """Set upright and scale, turn counter-clockwise about the origin, then shift."""

    up: str
    scale: float
    turn: float
    """In radians."""
    shift: Floats

    @classmethod
    def of(cls, fit: Fit, origin_m: Floats) -> "Placement":
        return cls(fit.up, fit.scale, radians(fit.turn_deg), np.array(fit.shift_m) - origin_m)

    @property
    def rotation(self) -> Floats:
        c, s = cos(self.turn), sin(self.turn)
        turn: Floats = np.array([[c, -s, 0.0], [s, c, 0.0], [0.0, 0.0, 1.0]]) @ UPRIGHTS[self.up]
        return turn

    def __call__(self, points: Floats) -> Floats:
        return self.scale * points @ self.rotation.T + self.shift

    def turned_to(self, turn: float, pivot: Floats) -> "Placement":
        """The pivot, a point of the analysis model, stays where it is."""
        turned = self._replace(turn=turn)
        return turned._replace(shift=self.shift + self(pivot) - turned(pivot))

    def as_fit(self, origin_m: Floats, pivot: Floats) -> Fit:
        turn_deg = round(degrees(self.turn), 3) % 360
        x, y, z = (self.turned_to(radians(turn_deg), pivot).shift + origin_m).round(3).tolist()
        return Fit(self.up, self.scale, round(turn_deg, 3), (x + 0.0, y + 0.0, z + 0.0), 0.0)


@dataclass(frozen=True, eq=False)
class Lines:
    start: Floats
    axis: Floats
    length: Floats
    owner: Ints
    """The analysis member, or the element's index."""
    section_m: Floats
    """Two sizes, NaN if unknown. An element's are its width and depth."""
    is_timber: Floats
    """1, 0 or NaN."""

    def __len__(self) -> int:
        return len(self.length)

    @cached_property
    def end(self) -> Floats:
        return self.start + self.axis * self.length[:, None]

    @cached_property
    def middle(self) -> Floats:
        centre: Floats = np.average((self.start + self.end) / 2, axis=0, weights=self.length)
        return centre

    @cached_property
    def sorted_section_m(self) -> Floats:
        return np.sort(self.section_m, axis=1)

    def at(self, rows: Ints, along: Floats) -> Floats:
        return self.start[rows] + self.axis[rows] * along[:, None]


@dataclass(frozen=True, eq=False)
class Axes(Lines):
    """The straight segments of the analysis members, each member's in order."""

    from_m: Floats
    """Along its member."""
    local_z: Floats
    """NaN where the turn of the section is unknown."""

    def placed(self, placement: Placement) -> "Axes":
        rotation, scale = placement.rotation.T, placement.scale
        return replace(
            self,
            start=placement(self.start),
            axis=self.axis @ rotation,
            length=self.length * scale,
            from_m=self.from_m * scale,
            local_z=self.local_z @ rotation,
        )

    @cached_property
    def of_member(self) -> dict[int, list[int]]:
        found: dict[int, list[int]] = {}
        for row, member in enumerate(self.owner.tolist()):
            found.setdefault(member, []).append(row)
        return found


@dataclass(frozen=True, eq=False)
class Bars(Lines):
    """The straight pieces of the building's beams and columns, of any material."""

    frame: Floats
    elements: Mapping[int, Element]

    @cached_property
    def of_element(self) -> dict[int, list[int]]:
        found: dict[int, list[int]] = {}
        for row, element in enumerate(self.owner.tolist()):
            found.setdefault(element, []).append(row)
        return found


def axes_of(members: Sequence[AnalysisMember]) -> Axes:
    rows = []
    for number, member in enumerate(members):
        points = np.array(member.points_m, dtype=float).reshape(-1, 3)
        steps = np.diff(points, axis=0)
        lengths = np.sqrt((steps * steps).sum(axis=1))
        kept = lengths > 1e-9
        if not kept.any() or not np.isfinite(points).all():
            continue
        starts, lengths = points[:-1][kept], lengths[kept]
        axes = steps[kept] / lengths[:, None]
        section = np.divide(member.section_mm or (np.nan, np.nan), 1000)
        timber = np.nan if member.is_timber is None else float(member.is_timber)
        for start, axis, length, from_m, z in zip(
            starts, axes, lengths, np.cumsum(lengths) - lengths, _carried(member, axes), strict=True
        ):
            rows.append((*start, *axis, length, number, *section, timber, from_m, *z))
    table = np.array(rows, dtype=float).reshape(-1, 15)
    start, axis, length, owner = table[:, :3], table[:, 3:6], table[:, 6], table[:, 7]
    return Axes(
        start, axis, length, owner.astype(np.int64), table[:, 8:10], table[:, 10],
        table[:, 11], table[:, 12:],
    )  # fmt: skip


def _carried(member: AnalysisMember, axes: Floats) -> Floats:
    """Its local z on each segment, carried round the bends without twist."""
    found = np.full(axes.shape, np.nan)
    if member.local_z is None:
        return found
    z = np.array(member.local_z, dtype=float)
    first = int(np.abs(axes @ z).argmin())
    z -= axes[first] * (axes[first] @ z)
    if z @ z < 1e-8:
        return found
    found[first] = z / np.sqrt(z @ z)
    for row in (*range(first + 1, len(axes)), *range(first - 1, -1, -1)):
        before = row - 1 if row > first else row + 1
        bisector = unit(axes[row] + axes[before])
        found[row] = found[before] - 2 * (found[before] @ bisector) * bisector
    return found


def bars_of(
    elements: Sequence[Element], bodies: Iterable[Body], pieces: Mapping[int, Sequence[Piece]]
) -> Bars:
    """Timber is taken as measured, and all else by the box round it."""
    found = [(index, x.start, x.frame, x) for index, own in pieces.items() for x in own]
    boxes = [
        (body.element.index, np.array(body.line.start), np.array(body.line.frame), body.line)
        for body in bodies
        if body.is_member and body.is_regular and body.element.index not in pieces
    ]
    every: list[tuple[int, Floats, Floats, Piece | Line]] = [*found, *boxes]
    frames = np.array([frame for _, _, frame, _ in every], dtype=float).reshape(-1, 3, 3)
    sizes = np.array([(x.width_m, x.depth_m, x.length_m) for *_, x in every]).reshape(-1, 3)
    materials = [elements[index].made_of.material for index, *_ in every]
    return Bars(
        np.array([start for _, start, _, _ in every], dtype=float).reshape(-1, 3),
        frames[:, 2],
        sizes[:, 2],
        np.array([index for index, *_ in every], dtype=np.int64),
        sizes[:, :2],
        np.array([np.nan if x is Material.UNKNOWN else float(x in WOOD) for x in materials]),
        frames,
        {index: elements[index] for index, *_ in every},
    )
