"""What each beam and wall lies on, ends at, or is fixed to."""

from collections.abc import Iterator, Sequence

import numpy as np

from ifc_fire_calc.records.structure import BearingKind
from ifc_fire_mapping.structure.graph.bodies import Bodies, Body, Kind
from ifc_fire_mapping.structure.graph.fitness import Fitness
from ifc_fire_mapping.structure.graph.lines import (
    AT_NODE_M,
    GAP_M,
    LONGEST_BEARING_M,
    STEEP_SINE,
    Contact,
    Line,
    Range,
    Rank,
    overlap_m,
    without,
)
from ifc_fire_mapping.structure.graph.probing import (
    BESIDE_M,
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
from ifc_fire_mapping.structure.graph.vectors import inner, minus, moved

ON_DECK = 3
"""The remoteness of a deck: what lies straight below it takes the load instead."""
DEEPEST_BUILD_UP_M = 0.7
UNMODELLED_BUILD_UP_M = 0.36
"""The screed and insulation that a model may leave out, under a wall or post."""

# In mirrored pairs, so that it does not matter which way round a line runs, and off its axis,
# where the faces of other solids often lie.
_UNDER = lanes_under(-0.7, -0.13, 0.13, 0.7)
_LANES = [
    *_UNDER,
    *(
        Lane(Zone.WITHIN, side, up, level=level)
        for side in (-0.3, 0.3)
        for up, level in ((-0.7, LOW), (0.03, MIDDLE), (0.8, HIGH))
    ),
    *(Lane(Zone.BESIDE, side, up, side * BESIDE_M) for side in (-1, 1) for up in (-0.9, 0.9)),
]
_BUILD_UP_LANES = [
    Lane(Zone.BELOW_GAP, side, -1, 0, -drop_m)
    for side in (-0.13, 0.13)
    for drop_m in np.arange(UNMODELLED_BUILD_UP_M, GAP_M, -0.037).tolist()
]
_DEEPEST_LINTEL_M = 1.5
_THROUGH_LANES = [*_UNDER, *(Lane(Zone.UNDER, side, 0.03) for side in (-0.13, 0.13))]
_SLOPING_SINE = 0.01
_AS_NEAR_M = 0.0131
"""Of two things at an end, the nearer carries. It is no round size, so noise cannot decide."""
_BED_SHARE = 0.6
_STOUT_POST_M = 0.099
"""A beam beside a slimmer post only passes a stud."""
_AS_THICK = 0.7
_AT_EDGE_M = 0.5

_SEAT, _HUNG = BearingKind.SEAT, BearingKind.HUNG
_BEAM, _WALL, _DECK = Kind.BEAM, Kind.WALL, Kind.DECK
_WITHIN, _SEATED = Zone.WITHIN, Rank.SEAT


def find_contacts(bodies: Bodies) -> None:
    lying = bodies.of(Kind.BEAM, Kind.WALL)
    touches = probe(bodies, [x.index for x in lying], [x.line for x in lying], _LANES)
    covered: list[tuple[Body, Body, Range]] = []
    seats_of = {x: list(_seats(bodies, x, y)) for x, y in zip(lying, touches, strict=True)}
    seats_of |= _under_build_up(bodies, [x for x in lying if not seats_of[x]])
    for body, found in zip(lying, touches, strict=True):
        seats = seats_of[body]
        seated = {x.carrier for x in seats}
        rest = [x for x in found if x.zone >= _WITHIN and x.body not in seated]
        body.line.contacts = [*seats, *_fixings(bodies, body, rest)] if rest else seats
        covered += [
            (body, bodies[x.carrier], (x.from_m, x.to_m))
            for x in seats
            if is_seen_through(bodies[x.carrier])
        ]
    while covered:
        covered = _look_through(bodies, covered)


def _under_build_up(bodies: Bodies, unseated: Sequence[Body]) -> dict[Body, list[Contact]]:
    """A wall that is drawn from the finished floor level stands on the first thing below it."""
    walls = [x for x in unseated if x.kind is Kind.WALL and x.line.depth_m > _DEEPEST_LINTEL_M]
    touches = probe(bodies, [x.index for x in walls], [x.line for x in walls], _BUILD_UP_LANES)
    found = {}
    for wall, met in zip(walls, touches, strict=True):
        line = wall.line
        tops_m = {
            x: top_m for x in met if (top_m := bodies[x.body].line.heights_m[1]) < line.heights_m[0]
        }
        found[wall] = [
            seat(line, bodies[x.body], x.range, ON_DECK if bodies[x.body].kind is Kind.DECK else 1)
            for x, top_m in tops_m.items()
            if top_m > max(tops_m.values()) - GAP_M
        ]
    return found


def is_seen_through(body: Body) -> bool:
    is_packing = body.fitness is Fitness.NEVER and body.kind in (Kind.BEAM, Kind.LOOSE)
    return body.is_regular and (body.kind is Kind.DECK or is_packing)


def passes_through(body: Body, deck: Body, carrier: Body) -> bool:
    """Whether what stands on a deck is carried by what is under it, which may be a partition."""
    if carrier.fitness is Fitness.FIT or carrier.kind is not Kind.WALL:
        return True
    if body.kind is Kind.WALL:
        return carrier.line.width_m >= _AS_THICK * body.line.width_m
    across, _, along = deck.line.local(carrier.line.centre)
    from_edges_m = deck.line.width_m / 2 - abs(across), along, deck.line.length_m - along
    return min(from_edges_m) < _AT_EDGE_M


def seat(line: Line, carrier: Body, over: Range, remoteness: int) -> Contact:
    low, high = line.clipped(over[0]), line.clipped(over[1])
    length_m, kind = high - low, carrier.kind
    is_bed = length_m > LONGEST_BEARING_M or length_m > _BED_SHARE * line.length_m
    if not is_bed and length_m > 2 * AT_NODE_M:
        is_bed = kind is _DECK or (kind in (_BEAM, _WALL) and line.runs_along(carrier.line))
    return Contact(carrier.index, low, high, _SEAT, _SEATED, True, remoteness, is_bed)


def seat_under(line: Line, carrier: Body, touch: Touch, remoteness: int) -> Contact:
    """Gravity is upright, so a sloping line bears at the point of its axis above the seat."""
    if not _SLOPING_SINE < line.rise < STEEP_SINE:
        return seat(line, carrier, touch[2:4], remoteness)
    drop_m = line.depth_m / 2 + (GAP_M if touch.zone == Zone.BELOW_GAP else TOUCHING_M)
    shift_m = drop_m * _quotient(line.axis[2], line.frame[1][2])
    contact = seat(line, carrier, (touch.from_m + shift_m, touch.to_m + shift_m), remoteness)
    other = carrier.line
    if carrier.kind in (_BEAM, _WALL) and not (contact.is_bed or line.runs_along(other)):
        normal = (-other.axis[1], other.axis[0], 0.0)
        apart_m = inner(minus(other.start, line.start), normal)
        above_m = line.clipped(_quotient(apart_m, inner(line.axis, normal)))
        if abs(above_m - contact.middle_m) < AT_NODE_M:
            half_m = (contact.to_m - contact.from_m) / 2
            return contact._replace(from_m=above_m - half_m, to_m=above_m + half_m)
    return contact


def _quotient(first: float, second: float) -> float:
    return first / (second or 1e-30)


def _seats(bodies: Bodies, body: Body, touches: Sequence[Touch]) -> Iterator[Contact]:
    line = body.line
    for touch in touches:
        if touch.zone >= _WITHIN:
            break
        other = bodies[touch.body]
        remoteness = ON_DECK if other.kind is _DECK else touch.zone
        contact = seat_under(line, other, touch, remoteness)
        if other.kind is _BEAM and body.kind is _BEAM:
            if _is_flush(line, other.line, contact.middle_m):
                continue
        elif other.kind is _DECK and other.is_regular:
            if other.line.local(line.point(contact.middle_m))[1] < other.line.depth_m / 2:
                continue  # It lies within the deck, and carries it.
        elif (levels := _levels_above(touch, touches)) & MIDDLE and body.kind is _WALL:
            # It is drawn inside the other, which only a foundation then carries.
            if other.kind is not Kind.FOOTING:
                continue
        elif levels & HIGH:
            is_wall = other.kind is not Kind.POST
            is_past = other.line.heights_m[1] > line.point(contact.middle_m)[2] + line.depth_m
            kind = _HUNG if is_past and not is_wall else _SEAT
            contact = contact._replace(kind=kind, is_clamped=is_past)
        yield contact


def _levels_above(under: Touch, touches: Sequence[Touch]) -> int:
    """At which the same body also reaches into the line there."""
    levels = 0
    for x in touches:
        if x.body == under.body and x.zone == _WITHIN and overlap_m(x.range, under.range) > 0:
            levels |= x.levels
    return levels


def _is_flush(line: Line, other: Line, at_m: float) -> bool:
    """A deeper beam that frames into it also reaches below it, but is no seat."""
    return other.local(line.point(at_m))[1] - other.depth_m / 2 < -line.depth_m / 4


def at_ends(line: Line, touches: Sequence[Touch]) -> Iterator[tuple[int, float, float, int]]:
    """What it runs into at each end: the body, from its face into it, and its remoteness."""
    length_m = line.length_m
    for zone, body, from_m, to_m, _ in touches:
        if zone != _WITHIN:
            continue
        if from_m < GAP_M and to_m < length_m / 2:
            yield body, max(from_m, to_m - AT_NODE_M), to_m, round(-to_m / _AS_NEAR_M)
        elif to_m > length_m - GAP_M and from_m > length_m / 2:
            remoteness = round((from_m - length_m) / _AS_NEAR_M)
            yield body, from_m, min(to_m, from_m + AT_NODE_M), remoteness


def _fixings(bodies: Bodies, body: Body, touches: Sequence[Touch]) -> Iterator[Contact]:
    """``touches`` are those within and beside it."""
    line = body.line
    if body.kind is _BEAM:
        touches = [x for x in touches if not _is_within(line, bodies[x.body])]
    met = set()
    for index, low, high, remoteness in at_ends(line, touches):
        other = bodies[index]
        met.add(index)
        is_tip = other.kind is _BEAM and not _runs_past(other.line, line, (low + high) / 2)
        if is_tip or (other.kind is _DECK and not other.is_heavy):
            yield Contact(index, low, high, _HUNG, Rank.SIDE, True, remoteness)
        else:
            is_sure = other.is_member
            yield Contact(index, low, high, _HUNG, Rank.HUNG, is_sure, remoteness, is_clamped=True)
    inside = {x.body for x in touches if x.zone == _WITHIN}
    for touch in touches:
        if touch.body in met or overlap_m(touch.range, (0, line.length_m)) < TOUCHING_M:
            continue
        other = bodies[touch.body]
        if touch.body in inside and (touch.zone != _WITHIN or other.kind is _DECK):
            continue
        rank, is_sure = Rank.SIDE, True
        if body.kind is _BEAM and _carries_midway(other, line, touch):
            rank = Rank.HUNG
            is_sure = other.kind is _BEAM and other.line.depth_m > line.depth_m + TOUCHING_M
        on = seat(line, other, touch.range, 0)
        yield Contact(other.index, on.from_m, on.to_m, _HUNG, rank, is_sure, 0, on.is_bed)


def _is_within(beam: Line, deck: Body) -> bool:
    if deck.kind is not _DECK:
        return False
    across, up, along = deck.line.local(beam.centre)
    is_level = abs(up) < (deck.line.depth_m + beam.depth_m) / 2
    return is_level and abs(across) < deck.line.width_m / 2 and 0 < along < deck.line.length_m


def _runs_past(carrier: Line, line: Line, at_m: float) -> bool:
    along_m = carrier.local(line.point(at_m))[2]
    return not line.runs_along(carrier) and 0 < along_m < carrier.length_m


def _carries_midway(other: Body, line: Line, touch: Touch) -> bool:
    """A post that it is bolted to, or the stiffer of two beams that cross at one level."""
    box = other.line
    if other.kind is Kind.POST:
        return min(box.width_m, box.depth_m) > _STOUT_POST_M
    if other.kind is not Kind.BEAM or touch.zone != Zone.WITHIN or line.runs_along(box):
        return False
    along_m = box.local(line.point(sum(touch.range) / 2))[2]
    if min(along_m, box.length_m - along_m) < line.width_m / 2 + GAP_M:
        return False
    if abs(box.depth_m - line.depth_m) > TOUCHING_M:
        return box.depth_m > line.depth_m
    return box.width_m / box.length_m**3 > 1.01 * line.width_m / line.length_m**3


def _look_through(
    bodies: Bodies, covered: Sequence[tuple[Body, Body, Range]]
) -> list[tuple[Body, Body, Range]]:
    """Adds what lies in or right under each deck or packing. Returns those met in their turn."""
    asked, lines = [], []
    for body, deck, (low, high) in covered:
        line, box = body.line, deck.line
        top = moved(line.point((low + high) / 2), line.frame[1], -line.depth_m / 2)
        drop_m = box.local(top)[1] + box.depth_m / 2
        if 0 < drop_m < DEEPEST_BUILD_UP_M and inner(line.frame[1], box.frame[1]) > 0.99:
            start = moved(line.point(low), line.frame[1], -(line.depth_m + drop_m) / 2)
            lines.append(Line(start, line.frame, line.width_m, drop_m, high - low))
            asked.append((body, deck, low))
    further = []
    touches = probe(bodies, [deck.index for _, deck, _ in asked], lines, _THROUGH_LANES)
    for (body, deck, low), below, found in zip(asked, lines, touches, strict=True):
        for touch in found:
            other = bodies[touch.body]
            over = low + below.clipped(touch.from_m), low + below.clipped(touch.to_m)
            known = [(x.from_m, x.to_m) for x in body.line.contacts if x.carrier == other.index]
            # Joists that cross under it get their share from the deck.
            is_along = over[1] - over[0] > min(LONGEST_BEARING_M, below.length_m / 3)
            if other is body or not is_along or not without(over, known):
                continue
            if passes_through(body, deck, other):
                remoteness = ON_DECK + 1 if other.kind is Kind.DECK else ON_DECK - 1
                contact = seat(body.line, other, over, remoteness)
                body.line.contacts.append(contact._replace(is_direct=False))
                if is_seen_through(other):
                    further.append((body, other, over))
    return further
