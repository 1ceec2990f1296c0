"""Straight boxes, and the contacts along them: what all the steps of the graph work on."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

import numpy as np

from ifc_fire_calc.records.structure import BearingKind
from ifc_fire_mapping.ifc.element import Floats
from ifc_fire_mapping.structure.graph.vectors import Axes, Vector, as_vector, in_axes, inner, minus

GAP_M = 0.065
"""Left open in models for hangers, pads and tolerance."""
PARALLEL_COSINE = 0.94
"""Within 20°."""
STEEP_SINE = 0.85
"""A steeper bar is loaded along its axis, like a post."""
LONGEST_BEARING_M = 1.0
"""A longer contact is a bed."""
AT_NODE_M = 0.3
"""Places this close along a bar belong to one joint."""
GROUND = -1
"""In place of a body."""

Range = tuple[float, float]


class Rank(IntEnum):
    """A contact is relied on only if those of a better rank leave the body without a stand."""

    SEAT = 1
    HUNG = 2
    """An end against something that runs past."""
    SIDE = 3
    """A side fixing, or a beam's tip."""
    LAST_RESORT = 4
    """On what the model calls not load-bearing."""


class Contact(NamedTuple):
    """Where a line touches a body that could carry it."""

    carrier: int
    from_m: float
    to_m: float
    kind: BearingKind
    """Seat or hung."""
    rank: Rank
    is_sure: bool = True
    """An unsure one is doubtful wherever the line stands without it."""
    remoteness: int = 0
    """Of several contacts in one place the least remote carries."""
    is_bed: bool = False
    is_clamped: bool = False
    """The carrier also lies above it, and can hold it down."""
    is_direct: bool = True
    """False where a deck or packing lies in between."""
    is_given: bool = False

    @property
    def middle_m(self) -> float:
        return (self.from_m + self.to_m) / 2

    def doubted(self) -> "Contact":
        return Contact(*self[:5], False, *self[6:]) if self.is_sure else self


@dataclass(eq=False, slots=True)
class Line:
    """A box along an axis."""

    start: Vector
    frame: Axes
    """Across the width, up the depth, along the axis."""
    width_m: float
    depth_m: float
    length_m: float
    contacts: list[Contact] = field(default_factory=list)
    axis: Vector = field(init=False)
    rise: float = field(init=False)
    """The sine of its slope."""

    def __post_init__(self) -> None:
        self.axis = self.frame[2]
        self.rise = abs(self.axis[2])

    @property
    def end(self) -> Vector:
        return self.point(self.length_m)

    @property
    def centre(self) -> Vector:
        return self.point(self.length_m / 2)

    @property
    def halves_m(self) -> Vector:
        return self.width_m / 2, self.depth_m / 2, self.length_m / 2

    @property
    def heights_m(self) -> Range:
        (_, _, across), (_, _, up), (_, _, along) = self.frame
        middle = self.start[2] + along * self.length_m / 2
        half = (abs(across) * self.width_m + abs(up) * self.depth_m + self.rise * self.length_m) / 2
        return middle - half, middle + half

    def point(self, at_m: float) -> Vector:
        (a, b, c), (x, y, z) = self.start, self.axis
        return a + at_m * x, b + at_m * y, c + at_m * z

    def local(self, point: Vector) -> Vector:
        """Across, up and along, from its start."""
        (a, b, c), (d, e, f), (g, h, i) = self.frame
        (x, y, z), (u, v, w) = point, self.start
        x, y, z = x - u, y - v, z - w
        return a * x + b * y + c * z, d * x + e * y + f * z, g * x + h * y + i * z

    def extent(self, origin: Vector, direction: Vector) -> Range:
        """From where to where its box reaches in that direction."""
        across, up, along = in_axes(self.frame, direction)
        middle = inner(minus(self.start, origin), direction) + along * self.length_m / 2
        half = (
            abs(across) * self.width_m + abs(up) * self.depth_m + abs(along) * self.length_m
        ) / 2
        return middle - half, middle + half

    def holds(self, point: Vector, margin_m: float = 0.0) -> bool:
        across, up, along = self.local(point)
        return (
            abs(across) < self.width_m / 2 + margin_m
            and abs(up) < self.depth_m / 2 + margin_m
            and -margin_m < along < self.length_m + margin_m
        )

    def corners(self) -> Floats:
        sizes = np.array((self.width_m, self.depth_m, self.length_m))
        corners: Floats = self.start + (_CORNERS * sizes / 2) @ np.array(self.frame)
        return corners

    def clipped(self, at_m: float) -> float:
        return 0.0 if at_m < 0.0 else self.length_m if at_m > self.length_m else at_m

    def runs_along(self, other: "Line") -> bool:
        """In plan."""
        (x, y, _), (u, v, _) = self.axis, other.axis
        return (x * u + y * v) ** 2 > PARALLEL_COSINE**2 * (x * x + y * y) * (u * u + v * v)


_CORNERS = np.array([(x, y, z) for x in (-1, 1) for y in (-1, 1) for z in (0, 2)], dtype=float)


def line_round(points: Floats, frame: Axes) -> Line:
    axes = np.array(frame)
    local = points @ axes.T
    (left, bottom, first), (right, top, last) = as_vector(local.min(0)), as_vector(local.max(0))
    start = np.array(((left + right) / 2, (bottom + top) / 2, first)) @ axes
    return Line(as_vector(start), frame, right - left, top - bottom, last - first)


def stacked(lines: Sequence[Line]) -> tuple[Floats, Floats, Floats]:
    """Their starts, frames and sizes, a row for each."""
    vectors = ((x.start, *x.frame, (x.width_m, x.depth_m, x.length_m)) for x in lines)
    numbers = chain.from_iterable(chain.from_iterable(vectors))
    table = np.fromiter(numbers, float, 15 * len(lines)).reshape(-1, 5, 3)
    return table[:, 0], table[:, 1:4], table[:, 4]


@lru_cache(maxsize=1 << 14)
def rounded(length_m: float) -> float:
    """To a tenth of a millimetre. Places repeat, and looking one up is quicker than rounding it."""
    return round(length_m, 4) + 0.0


def merged(ranges: Iterable[Range], gap_m: float = 1e-3) -> list[Range]:
    found: list[Range] = []
    for low, high in sorted(ranges):
        if found and low <= found[-1][1] + gap_m:
            if high > found[-1][1]:
                found[-1] = found[-1][0], high
        else:
            found.append((low, high))
    return found


def without(whole: Range, taken: Iterable[Range]) -> list[Range]:
    low, high = whole
    left = []
    for start, end in merged(taken):
        left.append((low, min(start, high)))
        low = max(low, end)
    return [(a, b) for a, b in (*left, (low, high)) if b - a > 1e-3]


def overlap_m(first: Range, second: Range) -> float:
    """Negative by the gap between them."""
    (a, b), (c, d) = first, second
    return (d if d < b else b) - (c if c > a else a)


def spaced(values: Iterable[float], within_m: float) -> list[float]:
    """In order, with each run of close values replaced by its middle."""
    return [(a + b) / 2 for a, b in merged(((x, x) for x in values), within_m)]
