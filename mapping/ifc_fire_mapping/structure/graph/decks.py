"""Cuts each floor and roof into strips in both directions, and finds their contacts."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise
from math import atan2, ceil, degrees
from typing import NamedTuple

import numpy as np

from ifc_fire_calc.records.structure import BearingKind
from ifc_fire_mapping.structure.graph.bodies import Bodies, Body, Kind, Outline
from ifc_fire_mapping.structure.graph.contacts import at_ends, seat, seat_under
from ifc_fire_mapping.structure.graph.fitness import CARRYING, Fitness
from ifc_fire_mapping.structure.graph.lines import (
    GAP_M,
    Contact,
    Line,
    Range,
    Rank,
    line_round,
    overlap_m,
    spaced,
)
from ifc_fire_mapping.structure.graph.probing import (
    HIGH,
    LOW,
    MIDDLE,
    TOUCHING_M,
    Lane,
    Touch,
    Zone,
    lanes_under,
    probe,
)
from ifc_fire_mapping.structure.graph.vectors import (
    cosines,
    cross,
    frame_of,
    in_axes,
    moved,
    normalised,
    scaled,
)
from ifc_fire_mapping.structure.graph.walls import cuts, outline_of

_LANES = [
    *lanes_under(0.0),
    Lane(Zone.WITHIN, 0, -0.7, level=LOW),
    Lane(Zone.WITHIN, 0, 0.03, level=MIDDLE),
    Lane(Zone.WITHIN, 0, 0.8, level=HIGH),
]
_NARROWEST_M = 0.0237
"""Edges closer than this are one. It is no round size, so that noise cannot decide."""
_WIDEST_SKEW_M = 0.5
_SQUARE_SINE = 0.03
_DEEPEST_PACKING_M = 0.3

_WITHIN, _NEVER, _DECK = Zone.WITHIN, Fitness.NEVER, Kind.DECK


class Strip(NamedTuple):
    band: int
    across: Range
    along: Range
    """Both in the axes of its way."""
    line: Line
    area_m2: float


class Way(NamedTuple):
    """A deck, read as spanning in one direction."""

    box: Line
    strips: list[Strip]


def find_ways(bodies: Bodies) -> dict[int, tuple[Way, Way]]:
    decks = bodies.of(Kind.DECK)
    lines = [deck.line for deck in decks]
    below = bodies.near(lines, np.array((GAP_M, _DEEPEST_PACKING_M, GAP_M)))
    ways: dict[int, tuple[Way, Way]] = {}
    asked: list[tuple[Body, Line, float]] = []
    unturned = [body.line for body in bodies]
    for deck, near in zip(decks, below, strict=True):
        box = deck.line
        soffit, down = moved(box.start, box.frame[1], -box.depth_m / 2), scaled(box.frame[1], -1.0)
        under = {x: unturned[x.index].extent(soffit, down) for x in near}
        drop_m = _packing_m(under)
        drop_m = _unmodelled_m(box, under, drop_m) or drop_m
        carriers = [
            x
            for x, (top_m, bottom_m) in under.items()
            if top_m < drop_m + GAP_M and bottom_m > TOUCHING_M - box.depth_m
            if x.fitness is not Fitness.NEVER
        ]
        _turn_to(deck, carriers)
        is_box = bodies.is_box(deck)
        outline = _top_of(box, deck.line) if is_box else outline_of(bodies, deck, (0, 2))
        box = deck.line
        turned = Line(box.start, frame_of(box.frame[1], box.frame[0]), 0.0, box.depth_m, 0.0)
        own = [(unturned[x.index], _is_skew(x, box)) for x in carriers]
        ways[deck.index] = (
            _way(box, outline, own),
            _way(turned, [((-b, a), (-d, c)) for (a, b), (c, d) in outline], own),
        )
        asked += [(deck, x.line, drop_m) for way in ways[deck.index] for x in way.strips]

    owners = [deck.index for deck, _, _ in asked]
    touches = probe(bodies, owners, [line for _, line, _ in asked], _LANES)
    for (deck, line, _), found in zip(asked, touches, strict=True):
        line.contacts = _contacts(bodies, deck, line, found)
    packed = [x for x in asked if x[2]]
    lower = [Line(x.start, x.frame, 0, x.depth_m + 2 * d, x.length_m) for _, x, d in packed]
    touches = probe(bodies, [deck.index for deck, _, _ in packed], lower, lanes_under(0.0))
    for (_, line, _), found in zip(packed, touches, strict=True):
        known = {x.carrier for x in line.contacts}
        line.contacts += [
            seat(line, bodies[x.body], x.range, 2) for x in found if x.body not in known
        ]
    return ways


def _packing_m(under: Mapping[Body, Range]) -> float:
    """How deep the battens and loose layers are that lie right under it."""
    drop_m = 0.0
    layers = [
        depths_m
        for x, depths_m in under.items()
        if x.fitness is Fitness.NEVER and x.kind in (Kind.BEAM, Kind.LOOSE)
    ]
    for top_m, bottom_m in sorted(layers):
        if -2 * TOUCHING_M < top_m < drop_m + 2 * TOUCHING_M and bottom_m < _DEEPEST_PACKING_M:
            drop_m = max(drop_m, bottom_m)
    return drop_m


def _unmodelled_m(box: Line, under: Mapping[Body, Range], drop_m: float) -> float:
    """A screed that has no seat floats on insulation, which the model leaves out, on a deck."""
    tops_m = {x: top_m for x, (top_m, _) in under.items() if x.fitness is not Fitness.NEVER}
    if any(-GAP_M < top_m < drop_m + GAP_M for top_m in tops_m.values()):
        return 0.0
    gaps_m = [
        top_m
        for x, top_m in tops_m.items()
        if x.kind is Kind.DECK and x.material in CARRYING and top_m > drop_m
        if abs(x.line.local(box.centre)[0]) < x.line.width_m / 2
        if 0 < x.line.local(box.centre)[2] < x.line.length_m
    ]
    return min(gaps_m, default=0.0)


def _turn_to(deck: Body, carriers: Sequence[Body]) -> None:
    """Its axes follow the greatest length of beams and walls under it, not its skew edges."""
    box = deck.line
    lengths_m: dict[int, float] = defaultdict(float, {0: box.length_m / 10})
    axes = {0: (0.0, 0.0, 1.0)}
    for carrier in carriers:
        if carrier.kind in (Kind.BEAM, Kind.WALL):
            axis = carrier.line.axis
            if carrier.kind is Kind.WALL and box.frame[1][2] < 0.9999:
                axis = cross(carrier.line.frame[0], box.frame[1])
            across, _, along = in_axes(box.frame, axis)
            key = round(degrees(atan2(across, along)) + 0.013) % 90
            lengths_m[key] += min(carrier.line.length_m, box.length_m)
            axes.setdefault(key, (across, 0.0, along))
    if best := max(lengths_m, key=lambda key: round(lengths_m[key], 2)):
        across, _, along = axes[best]
        axis = normalised(moved(scaled(box.frame[0], across), box.axis, along))
        deck.line = line_round(deck.mesh.vertices, frame_of(box.frame[1], axis))


def _top_of(box: Line, axes: Line) -> Outline:
    """Its upper face, across and along the other."""
    start = moved(box.start, box.frame[1], box.depth_m / 2)
    left, right = (moved(start, box.frame[0], side * box.width_m / 2) for side in (-1, 1))
    corners = left, moved(left, box.axis, box.length_m), moved(right, box.axis, box.length_m), right
    a, b, c, d = (axes.local(corner)[::2] for corner in corners)
    return (a, b), (b, c), (c, d), (d, a)


def _way(box: Line, edges: Outline, carriers: Sequence[tuple[Line, bool]]) -> Way:
    """Each carrier comes with whether it is skew."""
    if not edges:
        return Way(box, [])
    places = [a[0] for a, _ in edges]
    left, right = min(places), max(places)
    skew = [
        (min(a, c), max(a, c))
        for (a, b), (c, d) in edges
        if abs(a - c) > _NARROWEST_M and abs(b - d) > _NARROWEST_M
    ]
    for carrier, is_skew in carriers:
        across = carrier.extent(box.start, box.frame[0])
        places += across
        if is_skew and across[1] - across[0] > _NARROWEST_M:
            skew.append(across)
    between = [x for x in places if left + _NARROWEST_M < x < right - _NARROWEST_M]
    bands: list[Range] = []
    for low, high in pairwise([left, *spaced(between, _NARROWEST_M), right]):
        if skew and any(overlap_m((low, high), x) > _NARROWEST_M for x in skew):
            count = max(ceil((high - low) / _WIDEST_SKEW_M - 0.013), 1)
            bands += pairwise([low + (high - low) * at / count for at in range(count)] + [high])
        else:
            bands.append((low, high))
    middles = [(low + high) / 2 for low, high in bands]
    strips = []
    for number, inside in enumerate(cuts(edges, middles)):
        band = bands[number]
        for low, high in inside:
            if high - low > _NARROWEST_M:
                start = moved(box.point(low), box.frame[0], middles[number])
                line = Line(start, box.frame, band[1] - band[0], box.depth_m, high - low)
                strips.append(Strip(number, band, (low, high), line, line.width_m * line.length_m))
    return Way(box, strips)


def _is_skew(carrier: Body, box: Line) -> bool:
    if carrier.kind not in (Kind.BEAM, Kind.WALL):
        return False
    across, _, along = cosines(box.frame, carrier.line.axis)
    return across > _SQUARE_SINE and along > _SQUARE_SINE


def _contacts(bodies: Bodies, deck: Body, line: Line, touches: Sequence[Touch]) -> list[Contact]:
    within = [x for x in touches if x.zone == _WITHIN and bodies[x.body].fitness is not _NEVER]
    found = []
    for touch in touches:
        if touch.zone == _WITHIN:
            break
        other = bodies[touch.body]
        if other.fitness is not _NEVER and not (other.kind is _DECK and _is_in(other, within)):
            found.append(seat_under(line, other, touch, touch.zone))
    if not within:
        return found
    seated = {x.carrier for x in found}
    for touch in within:
        other = bodies[touch.body]
        if touch.body in seated or other.kind is not Kind.BEAM:
            continue
        is_over = overlap_m(touch.range, (0, line.length_m)) > TOUCHING_M
        # A beam within its depth, but not one that stands on it and is sunk a little.
        if is_over and (touch.levels != HIGH or _is_under_top(line, other.line, touch)):
            seated.add(touch.body)
            found.append(seat(line, other, touch.range, 0))
    for index, low, high, remoteness in at_ends(line, [x for x in within if x.body not in seated]):
        other = bodies[index]
        is_edge = other.kind is _DECK and (deck.is_heavy or not other.is_heavy)
        rank, is_sure = Rank.SIDE if is_edge else Rank.HUNG, other.kind is Kind.BEAM
        found.append(Contact(index, low, high, BearingKind.HUNG, rank, is_sure, remoteness))
    return found


def _is_in(other: Body, within: Sequence[Touch]) -> bool:
    return any(x.body == other.index and x.levels & MIDDLE for x in within)


def _is_under_top(line: Line, beam: Line, touch: Touch) -> bool:
    above_m = beam.local(line.point(sum(touch.range) / 2))[1]
    return beam.depth_m / 2 - above_m < line.depth_m / 2 + TOUCHING_M
