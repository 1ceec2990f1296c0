"""What each post stands on, and what touches its sides."""

from collections.abc import Iterator, Sequence

import numpy as np

from ifc_fire_calc.records.structure import BearingKind
from ifc_fire_mapping.scene import Interval
from ifc_fire_mapping.structure.graph.bodies import Bodies, Body, Kind
from ifc_fire_mapping.structure.graph.contacts import (
    DEEPEST_BUILD_UP_M,
    ON_DECK,
    UNMODELLED_BUILD_UP_M,
    is_seen_through,
    passes_through,
)
from ifc_fire_mapping.structure.graph.lines import GAP_M, Contact, Rank, stacked
from ifc_fire_mapping.structure.graph.probing import BESIDE_M, TOUCHING_M, Lane, Touch, Zone, probe
from ifc_fire_mapping.structure.graph.vectors import UP, scaled

_FEET = np.array([(x * at, y * at) for at in (0.03, 0.7) for x in (-1, 1) for y in (-1, 1)])
_AT_CENTRE = 4
"""The first feet."""
_SIDES = [
    Lane(Zone.WITHIN, 0, 0),
    *(Lane(Zone.BESIDE, side, at, side * BESIDE_M, 0) for side in (-1, 1) for at in (-0.5, 0.5)),
    *(Lane(Zone.BESIDE, at, side, 0, side * BESIDE_M) for side in (-1, 1) for at in (-0.5, 0.5)),
]
_ABOVE_FOOT_M = 0.02
_DEEPEST_STACK_M = 1.5
_SUNK_M = 0.5
"""A post that starts further inside a wall is one of its studs, and does not stand on it."""


def find_feet(bodies: Bodies) -> dict[int, list[Touch]]:
    """Adds the contacts of the posts, and returns all that touches each along its length."""
    posts = bodies.of(Kind.POST)
    lines = [post.line for post in posts]
    starts, frames, sizes = stacked(lines)
    feet = starts[:, None] + (_FEET * sizes[:, None, :2] / 2) @ frames[:, :2]
    hits = bodies.scene.cast(feet + scaled(UP, _ABOVE_FOOT_M), -np.array(UP), _DEEPEST_STACK_M)
    sides = probe(bodies, [post.index for post in posts], lines, _SIDES)
    body_of = bodies.of_element.tolist()
    for row, (post, touches) in enumerate(zip(posts, sides, strict=True)):
        best: dict[int, Contact] = {}
        lanes = [
            [
                (bodies[at], x)
                for x in hits.of(row * len(_FEET) + lane)
                if (at := body_of[x.element]) not in (-1, post.index)
            ]
            for lane in range(len(_FEET))
        ]
        for contact in _under_foot(post, lanes):
            known = best.setdefault(contact.carrier, contact)
            best[contact.carrier] = min(known, contact, key=lambda x: x.remoteness)
        for touch in touches:
            if touch.from_m < post.line.length_m / 2 and touch.to_m > 0:
                fixing = Contact(touch.body, 0.0, 0.0, BearingKind.HUNG, Rank.SIDE)
                is_at_foot = touch.to_m < _SUNK_M or bodies[touch.body].kind is Kind.WALL
                if is_at_foot:
                    best.setdefault(touch.body, fixing)
        post.line.contacts = list(best.values())
    return {post.index: touches for post, touches in zip(posts, sides, strict=True)}


def _under_foot(post: Body, lanes: Sequence[Sequence[tuple[Body, Interval]]]) -> Iterator[Contact]:
    """A deck or beam that ends under the foot still leads down to what is under its centre."""
    between = {
        other: x
        for met in lanes
        for other, x in met
        if is_seen_through(other) or other.kind is Kind.BEAM
    }
    for met in lanes[:_AT_CENTRE]:
        central = {other.index for other, _ in met}
        aside = [x for x in between.items() if x[0].index not in central]
        stack = sorted((*met, *aside), key=lambda x: x[1].enter_m)
        yield from (x for x in _under(post, stack, is_centre=True) if x.carrier in central)
    for met in lanes[_AT_CENTRE:]:
        yield from _under(post, met, is_centre=False)


def _under(
    post: Body, met: Sequence[tuple[Body, Interval]], *, is_centre: bool
) -> Iterator[Contact]:
    """Down through decks and packing, and through a beam to a post that is right under it."""
    reached_m = _ABOVE_FOOT_M
    between: Body | None = None
    for other, (_, enter_m, leave_m, _) in met:
        is_floor = between is None and other.kind is Kind.DECK
        gap_m = UNMODELLED_BUILD_UP_M if is_floor else GAP_M
        if enter_m > reached_m + gap_m:
            return
        if enter_m < -_SUNK_M and other.kind is not Kind.FOOTING:
            continue
        is_direct = enter_m < _ABOVE_FOOT_M + gap_m
        if between is not None and not is_direct:
            is_past_beam = not is_seen_through(between)
            if is_past_beam and other.kind is not Kind.POST:
                continue
            if not is_centre or not passes_through(post, between, other):
                continue
        if other.kind is Kind.DECK:
            remoteness = ON_DECK + (not is_direct)
        elif other.kind is Kind.POST and is_centre:
            remoteness = -1
        else:
            remoteness = int(enter_m > _ABOVE_FOOT_M + TOUCHING_M) + (not is_centre)
        seat = other.index, 0.0, 0.0, BearingKind.SEAT, Rank.SEAT
        yield Contact(*seat, remoteness=remoteness, is_direct=is_direct)
        is_thin = leave_m - enter_m < DEEPEST_BUILD_UP_M and is_seen_through(other)
        if (is_thin or other.kind is Kind.BEAM) and leave_m > reached_m:
            reached_m, between = leave_m, other
