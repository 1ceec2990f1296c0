"""Where the bars of one upright plane meet, and whether they then stand as a frame."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ifc_fire_mapping.ifc.element import Floats
from ifc_fire_mapping.scene.arrays import components, groups
from ifc_fire_mapping.structure.graph.bodies import Kind
from ifc_fire_mapping.structure.graph.lines import GAP_M, Contact, Line
from ifc_fire_mapping.structure.graph.runs import Run
from ifc_fire_mapping.structure.graph.vectors import Vector, as_vector, inner, minus, normalised

_IN_PLANE_SINE = 0.03
_SMALLEST_ANGLE_SINE = 0.04
_UPRIGHT = 0.1
"""Of a unit length, in plan."""


class Crossing(NamedTuple):
    at_m: float
    other_m: float


class Node(NamedTuple):
    position: Vector
    places: dict[Run, float]


@dataclass(eq=False)
class Frame:
    runs: list[Run]
    nodes: list[Node]
    heading: Vector
    """Level, in its plane."""


def _heading(line: Line) -> Vector:
    return normalised((*line.axis[:2], 0.0))


def is_coplanar(line: Line, other: Line) -> bool:
    """In the upright plane of the first, or lapped on to its side."""
    (x, y, _), (u, v, _) = line.axis, other.axis
    if x * x + y * y < _UPRIGHT**2:
        return u * u + v * v >= _UPRIGHT**2 and is_coplanar(other, line)
    run = (x * x + y * y) ** 0.5
    dx, dy, _ = minus(other.centre, line.centre)
    widths_m = line.width_m + (other.width_m if other.rise < 0.9 else min(other.halves_m[:2]) * 2)
    is_along = abs(x * v - y * u) < _IN_PLANE_SINE * run
    return bool(is_along and abs(x * dy - y * dx) / run < widths_m / 2 + 0.011)


def crossing(line: Line, other: Line) -> Crossing | None:
    """Where the axes of two bars of one plane cross, if they touch there."""
    if not is_coplanar(line, other):
        return None
    cosine = inner(line.axis, other.axis)
    sine = max(1 - cosine**2, 0.0) ** 0.5
    if sine < _SMALLEST_ANGLE_SINE:
        return None
    offset = minus(other.start, line.start)
    first, second = inner(offset, line.axis), inner(offset, other.axis)
    at_m, other_m = (first - cosine * second) / sine**2, (cosine * first - second) / sine**2
    beyond_m = (_size_m(line) + _size_m(other) + 2 * GAP_M) / (2 * sine)
    if max(abs(at_m - line.clipped(at_m)), abs(other_m - other.clipped(other_m))) > beyond_m:
        return None
    return Crossing(at_m, other_m)


def _size_m(line: Line) -> float:
    return max(line.width_m, line.depth_m) if line.rise > 0.9 else line.depth_m


def pinned(
    runs: Sequence[Run],
    crossings: Mapping[Run, Mapping[Run, Crossing]],
    outside: Callable[[Run], list[Contact]],
) -> list[Frame]:
    """The frames among these bars, without the bars that only stand on them."""
    heading = _heading(runs[0].line)
    kept = list(runs)
    while True:
        nodes = _nodes(kept, crossings)
        counts = {run: sum(run in node.places for node in nodes) for run in kept}
        loose = [x for x in kept if counts[x] < (1 if x.is_sloping and outside(x) else 2)]
        if not loose:
            break
        kept = [x for x in kept if x not in loose]
    number = {run: at for at, run in enumerate(kept)}
    links = [(number[next(iter(x.places))], number[run]) for x in nodes for run in x.places]
    labels = components(len(kept), *np.array(links, dtype=np.int64).reshape(-1, 2).T)
    frames = []
    for group in groups(labels):
        own = [kept[at] for at in group.tolist()]
        frame = Frame(own, [x for x in nodes if next(iter(x.places)) in own], heading)
        if any(x.is_sloping for x in own) and is_stiff(frame, {x: outside(x) for x in own}):
            frames.append(frame)
    return frames


def _nodes(runs: Sequence[Run], crossings: Mapping[Run, Mapping[Run, Crossing]]) -> list[Node]:
    number = {run: at for at, run in enumerate(runs)}
    met = [
        (run, other, found)
        for run in runs
        for other, found in crossings[run].items()
        if number.get(other, -1) > number[run]
    ]
    if not met:
        return []
    points = np.mean([(a.line.point(x.at_m), b.line.point(x.other_m)) for a, b, x in met], axis=1)
    sizes_m = np.array([max(_size_m(a.line), _size_m(b.line)) for a, b, _ in met])
    apart_m = np.linalg.norm(points[:, None] - points, axis=2)
    is_close = apart_m < 1.03 * np.maximum(sizes_m[:, None], sizes_m)
    first, second = np.nonzero(is_close)
    nodes = []
    for group in groups(components(len(met), first, second)):
        rows = group.tolist()
        joined = list(dict.fromkeys(run for at in rows for run in met[at][:2]))
        # On the chords, so that these stay straight.
        lengths_m = [round(min(x.line.length_m for x in met[at][:2]), 2) for at in rows]
        chord = max(joined, key=lambda x: round(x.line.length_m, 2))
        on_chord = [(m, at) for m, at in zip(lengths_m, rows, strict=True) if chord in met[at][:2]]
        longest_m = max(on_chord)[0]
        position = as_vector(points[[at for m, at in on_chord if m == longest_m]].mean(axis=0))
        nodes.append(Node(position, {x: x.line.local(position)[2] for x in joined}))
    return nodes


def is_stiff(frame: Frame, contacts: Mapping[Run, Sequence[Contact]]) -> bool:
    """Whether rigid bars, so pinned and held at these contacts, could not move."""
    column = {run: 3 * at for at, run in enumerate(frame.runs)}

    def motion(run: Run, point: Vector) -> Floats:
        rows, arm = np.zeros((2, 3 * len(column))), minus(point, run.line.centre)
        rows[:, column[run] : column[run] + 3] = (1, 0, -arm[2]), (0, 1, inner(arm, frame.heading))
        return rows

    held = [(run, run.line.point(x.middle_m)) for run in frame.runs for x in contacts[run]]
    if not held:
        return False
    places = [inner(point, frame.heading) for _, point in held]
    beams = [x.line for x in frame.runs if x.kind is Kind.BEAM]
    middle = np.average(
        [inner(x.centre, frame.heading) for x in beams], weights=[x.length_m for x in beams]
    )
    is_clamped = np.ptp([point[2] for _, point in held]) > 0.5 > np.ptp(places)
    if not (is_clamped or min(places) < middle < max(places)):
        return False
    rows = [motion(run, point) for run, point in held]
    for node in frame.nodes:
        first, *others = node.places
        rows += [motion(first, node.position) - motion(x, node.position) for x in others]
    return bool(np.linalg.matrix_rank(np.vstack(rows), tol=1e-3) == 3 * len(column))
