"""From bars of the graph to the plane frames that they may be read as."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from math import dist, hypot
from typing import Any, NamedTuple

from ifc_fire_calc.loads.system import TOUCHING_M, are_one_bed, length_of
from ifc_fire_calc.loads.take_down.gathering import mm
from ifc_fire_calc.mechanics.statics.frame import Beam, Frame
from ifc_fire_calc.records.common import Point3
from ifc_fire_calc.records.structure import Bar, Bearing, BearingKind, Hold, Pin, Stretch

_TWIN_M = 0.35
_TWIN_SHARE = 0.2
"""Bearings this close, and within this share of the longest bay, are too near to clamp timber."""
_HINGE_SHARE = 0.4
"""Of its bay. Pieces that meet nearer to mid-span are spliced: no designer puts a hinge there."""
_LEVEL_SINE = 0.05
_AT_FOOT_M = 0.6

Point2 = tuple[float, float]


class FlatBar(NamedTuple):
    """A bar in its own plane, with nothing that tells it from an equal one elsewhere."""

    start_m: Point2
    direction: Point2
    length_m: float
    bearings: tuple[Bearing, ...]
    cuts_m: tuple[float, ...]
    """The ends of its holds, pieces and lintels. Each length between them gets its own forces."""
    area_m2: float = 0.01
    second_moment_m4: float = 1e-4
    joints_m: tuple[float, ...] = ()
    """Where two of its pieces meet in mid-air, and may be hinged."""

    def point_at(self, place_m: float) -> Point2:
        (x, z), (cos, sin) = self.start_m, self.direction
        return x + place_m * cos, z + place_m * sin


class FlatPin(NamedTuple):
    position_m: Point2
    places: tuple[tuple[int, float], ...]


class Layout(NamedTuple):
    bars: tuple[FlatBar, ...]
    pins: tuple[FlatPin, ...] = ()


class Reading(NamedTuple):
    frame: Frame
    shares: tuple[tuple[int, ...], ...]
    """For each support, the bearings that share its reaction, counted through all bars."""
    pin_nodes: tuple[tuple[int, int], ...]
    """The beam and its node, for each place of each pin."""


def lay_flat(
    bars: Sequence[Bar], numbers: Sequence[int], pins: Sequence[Pin], cuts_m: Sequence[float]
) -> Layout:
    if len(bars) == 1 and not pins:
        return _lay_alone(bars[0], cuts_m)
    origin = bars[0].start_m
    widest = max(bars, key=lambda bar: dist(bar.start_m[:2], bar.end_m[:2]))
    east, north = widest.end_m[0] - widest.start_m[0], widest.end_m[1] - widest.start_m[1]
    run = hypot(east, north) or 1.0

    def flat(point: Point3) -> Point2:
        along = ((point[0] - origin[0]) * east + (point[1] - origin[1]) * north) / run
        return mm(along), mm(point[2] - origin[2])

    def flat_bar(bar: Bar) -> FlatBar:
        ends = flat(bar.start_m), flat(bar.end_m)
        if not pins:
            return _flat_bar(bar, *ends, cuts_m, joints_m=_possible_hinges(bar))
        area_m2, moment_m4 = float(f"{bar.area_m2:.3g}"), float(f"{bar.second_moment_m4:.3g}")
        return _flat_bar(bar, *ends, cuts_m, area_m2=area_m2, second_moment_m4=moment_m4)

    return Layout(
        tuple(map(flat_bar, bars)),
        tuple(
            FlatPin(flat(pin.position_m), tuple((numbers.index(b), mm(at)) for b, at in pin.places))
            for pin in pins
        ),
    )


def _lay_alone(bar: Bar, cuts_m: Sequence[float]) -> Layout:
    (x, y, z), (to_x, to_y, to_z) = bar.start_m, bar.end_m
    end = mm(hypot(to_x - x, to_y - y)), mm(to_z - z)
    return Layout((_flat_bar(bar, (0.0, 0.0), end, cuts_m, joints_m=_possible_hinges(bar)),))


def _flat_bar(
    bar: Bar, start: Point2, end: Point2, cuts_m: Sequence[float], **rest: Any
) -> FlatBar:
    length = dist(start, end)
    direction = ((end[0] - start[0]) / length, (end[1] - start[1]) / length) if length else (1, 0)
    lengths: list[Hold | Stretch] = [*bar.holds, *bar.stretches]
    cuts = {*cuts_m, *[x for each in lengths for x in (each.from_m, each.to_m)]}
    bearings = [_bare(x.at_m, x.length_m, x.kind, x.is_doubtful) for x in bar.bearings]
    return FlatBar(
        start,
        direction,
        mm(length_of(bar)),
        tuple(bearings),
        tuple(sorted({*map(mm, cuts)})),
        **rest,
    )


@lru_cache(maxsize=16384)
def _bare(at_m: float, length_m: float, kind: BearingKind, is_doubtful: bool) -> Bearing:
    return Bearing(mm(at_m), mm(length_m), kind, None, (), is_doubtful)


def _possible_hinges(bar: Bar) -> tuple[float, ...]:
    if len(bar.stretches) == 1 or len(bar.bearings) < 3:
        return ()
    return tuple(
        mm(stretch.to_m)
        for stretch in bar.stretches[:-1]
        for first, second in pairwise(bar.bearings)
        if not are_one_bed(first, second)
        and TOUCHING_M
        < min(stretch.to_m - first.at_m, second.at_m - stretch.to_m)
        < _HINGE_SHARE * (second.at_m - first.at_m)
    )


def is_untied(layout: Layout) -> bool:
    """A frame with no level bar at its feet, such as a collar roof, may lean on its bearings."""
    feet_m = [bar.point_at(x.at_m)[1] for bar in layout.bars for x in bar.bearings]
    ties_m = [bar.start_m[1] for bar in layout.bars if abs(bar.direction[1]) < _LEVEL_SINE]
    return bool(layout.pins and feet_m) and all(x > min(feet_m) + _AT_FOOT_M for x in ties_m)


def readings_of(layout: Layout) -> Iterator[tuple[Reading, Reading | None]]:
    """With and then without the doubtful bearings: continuous, and as simple spans.

    Then as a Gerber beam, with a hinge at each of its joints and at all of them.
    """
    doubts = {bearing.is_doubtful for bar in layout.bars for bearing in bar.bearings}
    for with_doubtful in (True, False) if len(doubts) == 2 else (True,):
        continuous = _reading(layout, with_doubtful, is_simple=False)
        has_choice = any(
            len(bar.bearings) > (1 if layout.pins else 2)
            or any(each.kind is BearingKind.BUILT_IN for each in bar.bearings)
            for bar in layout.bars
        )
        simple = _reading(layout, with_doubtful, is_simple=True) if has_choice else continuous
        yield continuous, None if simple == continuous else simple
        joints_m = layout.bars[0].joints_m
        for hinges_m in dict.fromkeys([joints_m, *((x,) for x in joints_m)]) if joints_m else ():
            yield _reading(layout, with_doubtful, is_simple=False, hinges_m=hinges_m), None


class _Node(NamedTuple):
    at_m: float
    bearings: tuple[int, ...] = ()
    pins: tuple[int, ...] = ()


def _reading(
    layout: Layout, with_doubtful: bool, *, is_simple: bool, hinges_m: Sequence[float] = ()
) -> Reading:
    bearings = [bearing for bar in layout.bars for bearing in bar.bearings]
    nodes, first = [], 0
    for index, bar in enumerate(layout.bars):
        found = [
            _Node(bearing.at_m, (first + number,))
            for number, bearing in enumerate(bar.bearings)
            if with_doubtful or not bearing.is_doubtful
        ]
        found += [
            _Node(at_m, (), (number,))
            for number, pin in enumerate(layout.pins)
            for member, at_m in pin.places
            if member == index
        ]
        merged = _merged(sorted(found), bar, bearings, is_simple)
        apart_m = [x for x in hinges_m if all(abs(x - y.at_m) > TOUCHING_M for y in merged)]
        nodes.append(sorted([*merged, *map(_Node, apart_m)]))
        first += len(bar.bearings)
    points, joints = _joints(layout, nodes)
    heels = _heels(layout)
    shares: dict[int, tuple[int, ...]] = {}
    beams = []
    for bar, row, numbers in zip(layout.bars, nodes, joints, strict=True):
        kinds = [{bearings[each].kind for each in node.bearings} for node in row]
        hinges = tuple(
            place
            for place in range(1, len(row) - 1)
            if BearingKind.BEDDED in kinds[place]
            or not (row[place].bearings or row[place].pins)
            or (is_simple and not row[place].pins and not heels.intersection(row[place].bearings))
        )
        clamps = tuple(
            place
            for place, found_kinds in enumerate(kinds)
            if BearingKind.BUILT_IN in found_kinds
            and place not in hinges
            and not (is_simple and len(row) > 1)
        )
        if kinds == [{BearingKind.BEDDED}]:
            # One cell is still a length, on which a short wall stands by itself.
            clamps = (0,)
        places = tuple(node.at_m for node in row)
        beams.append(
            Beam(places, numbers, bar.direction, hinges, clamps, bar.area_m2, bar.second_moment_m4)
        )
        for node, joint in zip(row, numbers, strict=True):
            if node.bearings:
                shares[joint] = shares.get(joint, ()) + node.bearings
    pin_nodes = tuple(
        (member, next(place for place, node in enumerate(nodes[member]) if number in node.pins))
        for number, pin in enumerate(layout.pins)
        for member, _ in pin.places
    )
    frame = Frame(tuple(points), tuple(beams), tuple(shares), tuple(shares)[:1])
    return Reading(frame, tuple(shares.values()), pin_nodes)


def _heels(layout: Layout) -> set[int]:
    """A frame's outermost bearings. A hinge there would part the frame from its support."""
    if not layout.pins:
        return set()
    places = [bar.point_at(x.at_m)[0] for bar in layout.bars for x in bar.bearings]
    return {at for at, place in enumerate(places) if place in (min(places), max(places))}


def _merged(
    nodes: list[_Node], bar: FlatBar, bearings: list[Bearing], is_simple: bool
) -> list[_Node]:
    """Nodes that touch are one. So are twin bearings, where a moment would prise them apart."""
    longest_m = max((second.at_m - first.at_m for first, second in pairwise(nodes)), default=0.0)
    twin_m = min(_TWIN_M, _TWIN_SHARE * longest_m)
    groups: list[list[_Node]] = []
    for node in nodes:
        if groups:
            head = groups[-1][0]
            gap_m = node.at_m - head.at_m
            overhang_m = max(
                head.at_m if head is nodes[0] else 0.0,
                bar.length_m - node.at_m if node is nodes[-1] else 0.0,
            )
            kinds = {bearings[each].kind for each in head.bearings + node.bearings}
            is_prised = overhang_m > gap_m or not (is_simple or BearingKind.BEDDED in kinds)
            are_twins = gap_m < twin_m and is_prised and not (head.pins or node.pins)
            if gap_m < TOUCHING_M or are_twins:
                groups[-1].append(node)
                continue
        groups.append([node])
    return [
        _Node(
            mm(sum(each.at_m for each in pinned) / len(pinned)),
            tuple(number for each in group for number in each.bearings),
            tuple(number for each in group for number in each.pins),
        )
        for group in groups
        for pinned in [[each for each in group if each.pins] or group]
    ]


def _joints(layout: Layout, nodes: list[list[_Node]]) -> tuple[list[Point2], list[tuple[int, ...]]]:
    """A pin lies on the axis of the stiffest bar that runs through it, which so stays straight."""
    same = list(range(len(layout.pins)))
    for node in (node for row in nodes for node in row if len(node.pins) > 1):
        merged = {same[pin] for pin in node.pins}
        same = [min(merged) if each in merged else each for each in same]
    points: list[Point2] = []
    of_pin: dict[int, int] = {}
    stiffest: dict[int, float] = {}
    joints = []
    for bar, row in zip(layout.bars, nodes, strict=True):
        numbers = []
        for node in row:
            joint = of_pin.setdefault(same[node.pins[0]], len(points)) if node.pins else len(points)
            if joint == len(points):
                pin = layout.pins[node.pins[0]] if node.pins else None
                points.append(pin.position_m if pin else bar.point_at(node.at_m))
            if len(row) > 2 and bar.second_moment_m4 > stiffest.get(joint, 0.0):
                points[joint], stiffest[joint] = bar.point_at(node.at_m), bar.second_moment_m4
            numbers.append(joint)
        joints.append(tuple(numbers))
    return points, joints
