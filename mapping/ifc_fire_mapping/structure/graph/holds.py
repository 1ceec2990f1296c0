"""What keeps each beam and post from buckling, and where."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from operator import attrgetter

from ifc_fire_calc.records.structure import BearingKind, Hold
from ifc_fire_mapping.structure.graph.bodies import Bodies, Body, Kind
from ifc_fire_mapping.structure.graph.drafts import Carried, Draft
from ifc_fire_mapping.structure.graph.fitness import Fitness
from ifc_fire_mapping.structure.graph.lines import AT_NODE_M, Line, merged, overlap_m, rounded
from ifc_fire_mapping.structure.graph.probing import Touch
from ifc_fire_mapping.structure.graph.unresolved import is_loaded
from ifc_fire_mapping.structure.graph.vectors import cosines, inner, moved

_IN_DIRECTION_COSINE = 0.7
_NEAR_HEAD_M = 1.3
"""What holds a beam this close to a post also holds the head of that post."""
_ONE_HOLD_M = 0.35
"""A deck holds across the gaps that posts and walls leave in it."""
_AT_END_M = 0.5
_LEAST_KEY_M = 0.02
_FLATTEST_KNEE_SINE = 0.33
_ANCHORS = (Kind.DECK, Kind.WALL)
_HOLDING = (Fitness.FIT, Fitness.UNSURE)
_BEAM, _POST, _DECK, _LOOSE = Kind.BEAM, Kind.POST, Kind.DECK, Kind.LOOSE
_BEDDED = BearingKind.BEDDED
_PLACE = attrgetter("from_m", "to_m")


def find_holds(
    bodies: Bodies, drafts: Sequence[Draft], sides: Mapping[int, Sequence[Touch]], carried: Carried
) -> None:
    members = {x.number: x for x in drafts if x.unit.runs and x.unit.kind is not Kind.WALL}
    on_posts = [x for draft in drafts for x in _at_bearings(bodies, draft, members)]
    by_unit = defaultdict(list)
    for draft in drafts:
        by_unit[draft.unit].append(draft)
    for unit, own in by_unit.items():
        if unit.frame:
            _at_pins(bodies, own)
    girts = _girts(bodies, drafts, carried)
    standing = {body.index for x in drafts if not x.unresolved for body in x.unit.bodies} - girts
    for post, at_m, upper, where_m in on_posts:
        holder = bodies[upper.part_at(where_m)]
        if holder.index in girts and at_m < post.line.length_m - _AT_END_M:
            continue
        post.holds += _by(holder, post.line, at_m, at_m)
        if holder.kind is Kind.BEAM:
            post.holds += _through(post.line, at_m, by_unit[upper.unit], upper, where_m)
    for draft in drafts:
        if draft.number in members and _is_post(bodies, draft):
            draft.holds += _touching(bodies, draft, sides, standing)
            draft.knee_braced = _knee_braced(bodies, draft, sides)
        draft.holds = _tidied(draft) if draft.holds else []


def _at_bearings(
    bodies: Bodies, draft: Draft, members: Mapping[int, Draft]
) -> Iterator[tuple[Draft, float, Draft, float]]:
    """Holds it, and the top of the beams under it. Yields each post under it, with both places."""
    is_member, line = draft.number in members, draft.line
    for (at_m, length_m, kind, on, landings, is_doubtful), _ in draft.bearings:
        if is_member and not is_doubtful:
            half_m = length_m / 2 if kind is _BEDDED else 0.0
            draft.holds.append(Hold(on, at_m - half_m, at_m + half_m, True, True, True))
        for landing in landings:
            if (carrier := members.get(landing.bar)) is None:
                continue
            holder = bodies[draft.part_at(at_m)]
            if not _can_hold(holder):
                continue
            if bodies[carrier.stretches[0].part].kind is _POST:
                yield carrier, landing.from_m, draft, at_m
            elif holder.kind is _DECK or (
                holder.kind is _BEAM and not line.runs_along(carrier.line)
            ):
                is_top = _reaches_upper_half(line, at_m, carrier.line)
                hold = Hold(holder.index, landing.from_m, landing.to_m, False, is_top, not is_top)
                carrier.holds.append(hold)


def _reaches_upper_half(holder: Line, at_m: float, beam: Line) -> bool:
    """A floor that hangs low on an upstand beam leaves its top edge free."""
    return beam.local(moved(holder.point(at_m), holder.frame[1], holder.depth_m / 2))[1] > 0


def _girts(bodies: Bodies, drafts: Sequence[Draft], carried: Carried) -> set[int]:
    """Beams that only run from post to post. With no floor, wall or brace, all buckle together."""
    bare = [
        draft
        for draft in drafts
        if draft.unit.kind is Kind.BEAM and not draft.unit.frame
        if not (draft.width_m or draft.number in carried or any(map(is_loaded, draft.unit.bodies)))
        if all(x.on is not None and _is_timber_post(bodies[x.on]) for x, _ in draft.bearings)
    ]
    return {
        body.index
        for draft, near in zip(bare, bodies.near([x.line for x in bare]), strict=True)
        if not any(x.is_brace or (x.kind in _ANCHORS and _can_hold(x)) for x in near)
        for body in draft.unit.bodies
    }


def _is_timber_post(body: Body) -> bool:
    return body.kind is Kind.POST and not body.is_heavy


def _knee_braced(
    bodies: Bodies, post: Draft, sides: Mapping[int, Sequence[Touch]]
) -> tuple[bool, bool]:
    """By a brace that rises from its side, away from its ends."""
    line, weak, strong = post.line, False, False
    for other in (bodies[x.body] for stretch in post.stretches for x in sides[stretch.part]):
        if other.is_brace and other.line.rise > _FLATTEST_KNEE_SINE:
            across, up, at_m = line.local(other.line.start)
            is_beside = max(abs(across) - line.width_m / 2, abs(up) - line.depth_m / 2) < AT_NODE_M
            if is_beside and _AT_END_M < at_m < line.length_m - AT_NODE_M:
                across, up, _ = cosines(line.frame, other.line.axis)
                weak, strong = weak or across >= up, strong or up > across
    return weak, strong


def _is_post(bodies: Bodies, draft: Draft) -> bool:
    return bodies[draft.stretches[0].part].kind is Kind.POST


def _can_hold(body: Body) -> bool:
    return body.fitness in _HOLDING and body.kind is not _LOOSE


def _by(holder: Body, post: Line, from_m: float, to_m: float) -> Iterator[Hold]:
    """A deck holds a post both ways, and a beam or wall in its own direction."""
    if holder.kind in (Kind.DECK, Kind.FOOTING):
        yield Hold(holder.index, from_m, to_m, True, True, True)
    elif holder.kind in (Kind.BEAM, Kind.WALL) and holder.is_regular:
        weak, strong, _ = cosines(post.frame, holder.line.axis)
        least = _IN_DIRECTION_COSINE * (weak**2 + strong**2) ** 0.5 + 0.01
        yield Hold(holder.index, from_m, to_m, strong > least, weak > least, weak > least)


def _through(
    post: Line, at_m: float, unit: Sequence[Draft], beam: Draft, where_m: float
) -> Iterator[Hold]:
    """Across the beam or frame on it, a post is held by what holds that sideways."""
    weak, strong, _ = (x > _IN_DIRECTION_COSINE for x in cosines(post.frame, beam.line.frame[0]))
    head = beam.line.point(where_m)
    for bar in unit:
        place_m = bar.line.local(head)[2]
        for hold in bar.holds:
            is_near = overlap_m((hold.from_m, hold.to_m), (place_m, place_m)) > -_NEAR_HEAD_M
            if hold.top != hold.bottom and is_near:
                yield Hold(hold.by, at_m, at_m, strong, weak, weak)


def _at_pins(bodies: Bodies, drafts: Sequence[Draft]) -> None:
    by_line = {draft.line: draft for draft in drafts}
    frame = drafts[0].unit.frame
    for node in frame.nodes if frame else ():
        places = {by_line[run.line]: at_m for run, at_m in node.places.items()}
        for draft, at_m in places.items():
            others = [x for x in places if x is not draft]
            other = max(others, key=lambda x: round(x.line.width_m * x.line.depth_m, 5))
            line = draft.line
            is_strong = bool(
                not (frame and _is_post(bodies, draft))
                or abs(inner(line.frame[1], frame.heading)) > _IN_DIRECTION_COSINE
            )
            # A web is held sideways by the chord that it ends on, but holds no chord.
            is_web = other.line.length_m > 1.5 * line.length_m and (
                min(at_m, line.length_m - at_m) < other.line.depth_m
            )
            weak = bool(is_web or not is_strong)
            hold = Hold(other.part_at(places[other]), at_m, at_m, is_web or is_strong, weak, weak)
            draft.holds.append(hold)


def _touching(
    bodies: Bodies, post: Draft, sides: Mapping[int, Sequence[Touch]], standing: set[int]
) -> Iterator[Hold]:
    for stretch in post.stretches:
        start_m = post.line.local(bodies[stretch.part].line.start)[2]
        for touch in sides[stretch.part]:
            other = bodies[touch.body]
            if other.kind is Kind.WALL and _stands_against(post.line, other.line):
                continue
            if _can_hold(other) and (other.kind is not Kind.BEAM or touch.body in standing):
                low_m, high_m = start_m + touch.from_m, start_m + touch.to_m
                if other.kind is Kind.BEAM:
                    low_m = high_m = (low_m + high_m) / 2
                yield from _by(other, post.line, low_m, high_m)


def _stands_against(post: Line, wall: Line) -> bool:
    """Outside the wall's thickness, nothing shows that it cannot slide along the face."""
    across, up, _ = cosines(post.frame, wall.frame[0])
    half_m = (across * post.width_m + up * post.depth_m) / 2
    return abs(wall.local(post.centre)[0]) > wall.width_m / 2 + half_m - _LEAST_KEY_M


def _tidied(draft: Draft) -> list[Hold]:
    ranges, clipped = defaultdict(list), draft.line.clipped
    for by, from_m, to_m, strong, top, bottom in draft.holds:
        if strong or top or bottom:
            ranges[by, strong, top, bottom].append((clipped(from_m), clipped(to_m)))
    found = [
        Hold(by, rounded(from_m), rounded(to_m), strong, top, bottom)
        for (by, strong, top, bottom), own in ranges.items()
        for from_m, to_m in (merged(own, _ONE_HOLD_M) if len(own) > 1 else own)
    ]
    return sorted(found, key=_PLACE)
