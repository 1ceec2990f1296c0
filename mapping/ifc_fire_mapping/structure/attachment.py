"""How a slight piece sits among the things that it touches."""

from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import NamedTuple

from ifc_fire_mapping.structure.graph.bodies import Body, Kind
from ifc_fire_mapping.structure.graph.fitness import CARRYING, Fitness
from ifc_fire_mapping.structure.graph.lines import STEEP_SINE, Line, merged, without
from ifc_fire_mapping.structure.graph.vectors import Vector, cosines, inner, minus, scaled

TOUCH_M = 0.006
_WIDEST_FIXING_M = 1.3
"""A batten is fixed at least this often. What runs free for longer may be a tie or a purlin."""
_FEWEST_CROSSINGS = 3
_ASKEW_COSINES = (0.1, 0.99)
_AT_END_M = 0.15
_SQUARE = 0.9
_FLOOR_COSINE = 0.985


class _Fixing(NamedTuple):
    to: Body
    from_m: float
    to_m: float


class Attachment:
    """Of one bar. ``slight`` are the other pieces that may be no structure."""

    def __init__(self, body: Body, touching: Sequence[Body], slight: Collection[Body]) -> None:
        line = body.line
        self._line, self._slight = line, slight
        # Tiles and sheets that lie on a bar do not hold it up.
        holders = [x for x in touching if x.is_member or is_real(x) or not lies_on(x.line, line)]
        self._all = [_Fixing(x, *_along(line, x.line)) for x in holders or touching]
        self._beside = [
            x for x in self._all if x.from_m < line.length_m - TOUCH_M and x.to_m > TOUCH_M
        ]

    @property
    def spans(self) -> bool:
        """It runs free between two fixings for longer than a batten does."""
        held = merged((x.from_m, x.to_m) for x in self._all)
        return any(b[0] - a[1] > _WIDEST_FIXING_M for a, b in pairwise(held))

    @property
    def may_brace(self) -> bool:
        """Most bars that it crosses are askew to it. A batten meets only a hip or valley so."""
        low, high = _ASKEW_COSINES
        bars = [x.to for x in self._beside if x.to.is_member and x.to not in self._slight]
        askew = sum(low < abs(inner(self._line.axis, x.line.axis)) < high for x in bars)
        return bool(askew > 1 and 2 * askew >= len(bars))

    @property
    def is_close_fixed(self) -> bool:
        """To the side of other things, and not from end to end between two."""
        butted = [x.to for x in self._all if x.to.is_member and x not in self._beside]
        if sum(x not in self._slight for x in butted) > 1 or self.may_brace:
            return False
        held = ((x.from_m, x.to_m) for x in self._beside)
        free = without((0.0, self._line.length_m), held)
        return bool(self._beside) and all(b - a <= _WIDEST_FIXING_M for a, b in free)

    @property
    def lies_as_batten(self) -> bool:
        return self.is_close_fixed and (
            len(self._crossed()) >= _FEWEST_CROSSINGS or self._is_bedded
        )

    @property
    def lies_as_boarding(self) -> bool:
        """Flat across several bars or on a wall, where nobody walks on it."""
        line = self._line
        normal = line.frame[int(line.depth_m < line.width_m)]
        flat = [
            x.to for x in self._beside if abs(inner(_towards(line, x.to.line), normal)) > _SQUARE
        ]
        if abs(normal[2]) > _FLOOR_COSINE and any(lies_on(line, x.line) for x in flat):
            return False
        is_across = sum(x in flat for x in self._crossed()) >= _FEWEST_CROSSINGS
        is_on_wall = self._is_bedded and any(x.kind is Kind.WALL for x in self._beds())
        return self.is_close_fixed and (is_across or is_on_wall)

    def _crossed(self) -> list[Body]:
        """One for each place."""
        beds = self._beds()
        short = [x for x in self._beside if x.to not in beds]
        starts = {a for a, _ in merged((x.from_m, x.to_m) for x in short)}
        return list({x.from_m: x.to for x in short if x.from_m in starts}.values())

    def _beds(self) -> list[Body]:
        return [x.to for x in self._beside if x.to_m - x.from_m > self._line.length_m / 2]

    @property
    def _is_bedded(self) -> bool:
        """A stud also has boards along it, and may stand inside the solid of its wall."""
        line = self._line
        if line.rise < STEEP_SINE:
            held = merged((x.from_m, x.to_m) for x in self._beside)
            return any(b - a > line.length_m / 2 for a, b in held)
        walls = [x for x in self._beds() if x.kind is Kind.WALL and is_real(x)]
        return bool(walls) and not any(x.line.holds(line.centre) for x in walls)


def is_real(body: Body) -> bool:
    """It could be structure."""
    if body.kind is Kind.LOOSE:
        return False
    return body.material in CARRYING and (body.fitness is not Fitness.NEVER or body.is_member)


def lies_on(upper: Line, lower: Line) -> bool:
    return _towards(lower, upper)[2] > 0.25


def ends_at(bar: Line, other: Line) -> bool:
    return is_near(bar.start, bar, other) or is_near(bar.end, bar, other)


def is_near(end: Vector, bar: Line, other: Line) -> bool:
    return other.holds(end, _AT_END_M + max(bar.width_m, bar.depth_m) / 2)


def _towards(one: Line, other: Line) -> Vector:
    """The normal of the face by which two touching boxes overlap least."""
    offset = minus(other.centre, one.centre)

    def shared_m(axis: Vector) -> float:
        reach_m = sum(inner(cosines(x.frame, axis), x.halves_m) for x in (one, other))
        return reach_m - abs(inner(axis, offset))

    axis = min((*other.frame, *one.frame), key=shared_m)
    apart_m = inner(axis, offset)
    return scaled(axis, (apart_m > 0) - (apart_m < 0))


def _along(line: Line, other: Line) -> tuple[float, float]:
    from_m, to_m = other.extent(line.start, line.axis)
    return line.clipped(from_m), line.clipped(to_m)
