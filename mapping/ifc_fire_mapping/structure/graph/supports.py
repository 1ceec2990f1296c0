"""From the contacts along one line to whether it stands, and on what."""

from collections.abc import Sequence
from itertools import pairwise
from math import inf
from operator import attrgetter
from typing import NamedTuple

from ifc_fire_calc.records.structure import BearingKind
from ifc_fire_mapping.structure.graph.bodies import Bodies, Kind
from ifc_fire_mapping.structure.graph.lines import (
    AT_NODE_M,
    GROUND,
    Contact,
    Line,
    Range,
    Rank,
    merged,
    overlap_m,
    without,
)

SLENDEREST = 40
"""Span over depth. Twice what a joist is given, so such a bar is not meant to carry."""
_ONE_SUPPORT_M = 0.1
_LEAST_ROOT_M = 0.19
_CANTILEVER_DEPTHS = 12
"""A longer beam with one end in a wall has lost its other support in the export."""
_LIKELY_OVERHANG = 0.5
"""Of the bay behind it. With a longer one, the wall under the tip is surely meant to carry."""

_FROM_M, _AT_M = attrgetter("from_m"), attrgetter("at_m")
_SEAT, _HUNG, _BEDDED = BearingKind.SEAT, BearingKind.HUNG, BearingKind.BEDDED


class Support(NamedTuple):
    from_m: float
    to_m: float
    kind: BearingKind
    contacts: tuple[Contact, ...]
    """Several lie side by side, and share the reaction."""
    is_doubtful: bool = False
    is_granted: bool = False
    """It would be doubtful, but is taken to carry."""

    @property
    def at_m(self) -> float:
        return (self.from_m + self.to_m) / 2

    @property
    def is_sure(self) -> bool:
        return self.contacts[0].is_sure


def reach(contacts: Sequence[Contact]) -> Range:
    """From the first bearing to the last."""
    low, high = inf, -inf
    for contact in contacts:
        first, last = contact.from_m, contact.to_m
        if not contact.is_bed:
            first = last = (first + last) / 2
        if first < low:
            low = first
        if last > high:
            high = last
    return low, high


def stands(line: Line, contacts: Sequence[Contact]) -> bool:
    """On bearings that are apart, with its weight between them."""
    if not contacts:
        return False
    low, high = reach(contacts)
    half_m = line.length_m / 2
    return (high - low > AT_NODE_M or high - low > half_m) and low - 1e-3 < half_m < high + 1e-3


def is_held_down(line: Line, contacts: Sequence[Contact]) -> bool:
    """A cantilever that is built in, or whose rear bearing cannot lift."""
    if not contacts:
        return False
    low, high = reach(contacts)
    if max(low, line.length_m - high) > _CANTILEVER_DEPTHS * line.depth_m:
        return False
    rear = max(contacts, key=lambda x: abs(x.middle_m - line.length_m / 2))
    return rear.is_clamped and (high - low > AT_NODE_M or any(map(_is_root, contacts)))


def _is_root(contact: Contact) -> bool:
    is_deep = contact.to_m - contact.from_m > _LEAST_ROOT_M
    return contact.is_clamped and contact.rank is Rank.SEAT and is_deep


def foot_of(bodies: Bodies, contacts: Sequence[Contact]) -> list[Support]:
    best = _best(bodies, contacts)
    return [Support(0.0, 0.0, best[0].kind, best)]


def supports_of(
    bodies: Bodies, kind: Kind, line: Line, contacts: Sequence[Contact]
) -> list[Support]:
    """The best contact at each place, in order. None is doubtful yet."""
    points = [x for x in contacts if not x.is_bed]
    beds = _beds(bodies, [x for x in contacts if x.is_bed]) if len(points) < len(contacts) else []
    if beds and points:
        if kind is not Kind.WALL:
            beds = _unless_spanning(bodies, kind, line, beds, points)
        firm = merged((x.from_m, x.to_m) for x in beds if not x.is_doubtful)
        points = [x for x in points if not _is_beside(x, firm)]
    found = []
    for cluster in _clusters(points, line):
        best = _best(bodies, cluster)
        low, high = best[0].from_m, best[0].to_m
        if len(best) > 1:
            low, high = min(x.from_m for x in best), max(x.to_m for x in best)
        found.append(Support(low, high, best[0].kind, best))
    if beds:
        cuts = [(x.from_m - _ONE_SUPPORT_M, x.to_m + _ONE_SUPPORT_M) for x in found]
        found[:0] = [piece for bed in beds for piece in _cut(bed, cuts)] if cuts else beds
    if len(found) == 1 and any(map(_is_root, contacts)) and not stands(line, contacts):
        return [found[0]._replace(kind=BearingKind.BUILT_IN)]
    found.sort(key=_AT_M)
    return found


def with_doubts(line: Line, supports: Sequence[Support]) -> list[Support]:
    """Marks the unsure supports that it stands without."""
    if all(x.contacts[0].is_sure for x in supports):
        return list(supports)
    kept = [x for x in supports if not x.is_doubtful]
    while len(kept) > 2 and not kept[0].is_sure and _can_overhang(kept[1:], 0.0):
        kept.pop(0)
    while len(kept) > 2 and not kept[-1].is_sure and _can_overhang(kept[-2::-1], line.length_m):
        kept.pop()
    needed = [x for x in kept if x.is_sure or x.kind is _BEDDED] + kept[:1] + kept[-1:]
    firm = set(map(id, needed))
    return [x if x.is_doubtful or id(x) in firm else Support(*x[:4], True) for x in supports]


def with_needed(bodies: Bodies, line: Line, supports: Sequence[Support]) -> list[Support]:
    """Grants a beam the doubtful supports that plainly carry it. Posts and beds go first."""
    found = list(supports)
    if not any(x.is_doubtful for x in found):
        return found
    for takes_any in (False, True):
        bays = _overlong_bays(line, [x for x in found if not x.is_doubtful])
        found = [
            _granted(x)
            if any(low < x.at_m < high for low, high in bays)
            and (takes_any or x.kind is _BEDDED or _kind(bodies, x) is Kind.POST)
            else x
            for x in found
        ]
    relied_on = {_make(bodies, x) for x in found if not x.is_doubtful} - {None}
    return [_granted(x) if _make(bodies, x) in relied_on else x for x in found]


def _granted(support: Support) -> Support:
    if not support.is_doubtful or support.contacts[0].rank is Rank.LAST_RESORT:
        return support
    return support._replace(is_doubtful=False, is_granted=True)


def _make(bodies: Bodies, support: Support) -> tuple[object, ...] | None:
    """Of an unsure post. If one of a row of equal ones carries, all do."""
    if _kind(bodies, support) is not Kind.POST or support.is_sure:
        return None
    post = bodies[support.contacts[0].carrier]
    sizes_m = sorted(round(2 * x, 3) for x in post.line.halves_m)
    return support.kind, post.fitness, post.element.name, post.material, *sizes_m


def _overlong_bays(line: Line, firm: Sequence[Support]) -> list[Range]:
    """An overhang counts twice."""
    longest_m = SLENDEREST * line.depth_m
    return [
        (low, high)
        for low, high in without((0.0, line.length_m), [(x.from_m, x.to_m) for x in firm])
        if (high - low) * (2 if low == 0 or high == line.length_m else 1) > longest_m
    ]


def _can_overhang(rest: Sequence[Support], tip_m: float) -> bool:
    first = rest[0]
    behind = next((x for x in rest[1:] if x.is_sure), rest[-1])
    is_short = abs(first.at_m - tip_m) < _LIKELY_OVERHANG * abs(behind.at_m - first.at_m)
    return first.is_sure and is_short


def _order(bodies: Bodies, contact: Contact) -> tuple[bool, bool, bool, int, int, bool]:
    is_wall = contact.carrier != GROUND and bodies[contact.carrier].kind is Kind.WALL
    is_unsure = not contact.is_sure and contact.is_direct and not contact.is_bed
    is_fixing = contact.rank > Rank.HUNG
    return not contact.is_given, is_fixing, is_unsure, contact.rank, contact.remoteness, is_wall


def _best(bodies: Bodies, contacts: Sequence[Contact]) -> tuple[Contact, ...]:
    if len(contacts) == 1:
        return (contacts[0],)
    orders = [_order(bodies, x) for x in contacts]
    least = min(orders)
    return tuple(sorted(x for x, at in zip(contacts, orders, strict=True) if at == least))


def _beds(bodies: Bodies, contacts: Sequence[Contact]) -> list[Support]:
    places = sorted({at for x in contacts for at in (x.from_m, x.to_m)})
    found: list[Support] = []
    for low, high in pairwise(places):
        here = [x for x in contacts if x.from_m <= low and high <= x.to_m]
        if not here or high - low < 0.005:
            continue
        best = _best(bodies, here)
        if found and found[-1].contacts == best:
            low = found.pop().from_m
        found.append(Support(low, high, _BEDDED, best))
    return found


def _unless_spanning(
    bodies: Bodies, kind: Kind, line: Line, beds: list[Support], points: Sequence[Contact]
) -> list[Support]:
    """What also stands on bearings of its own may span between them, and leave its bed idle."""
    ranges = [(x.from_m, x.to_m) for x in beds if x.contacts[0].remoteness == 0]
    own = [x for x in points if x.is_direct and not (x.remoteness > 0 and _is_inside(x, ranges))]
    if kind is Kind.DECK and any(_kind(bodies, x) is Kind.DECK for x in beds):
        own = [x for x in own if x.kind is BearingKind.SEAT]
    if kind is Kind.DECK and all(x.is_sure for x in beds):
        # It does not span from post to post over the beam or wall that lies between them.
        own = [x for x in own if x.carrier == GROUND or bodies[x.carrier].kind is not Kind.POST]
    if not stands(line, own):
        return beds
    low, high = reach(own)
    found = []
    for bed in beds:
        contact = bed.contacts[0]
        is_hard = contact.carrier == GROUND or (
            bodies[contact.carrier].is_heavy and contact.is_sure and contact.rank is Rank.SEAT
        )
        is_beyond = not low - AT_NODE_M < bed.at_m < high + AT_NODE_M
        if is_beyond or contact.is_given:
            found.append(bed)
        elif kind is Kind.DECK and _kind(bodies, bed) is not Kind.DECK:
            continue  # A wall or beam along its span.
        else:
            found.append(bed._replace(is_doubtful=not is_hard))
    return found


def _kind(bodies: Bodies, support: Support) -> Kind:
    carrier = support.contacts[0].carrier
    return Kind.FOOTING if carrier == GROUND else bodies[carrier].kind


def _is_inside(contact: Contact, ranges: Sequence[Range]) -> bool:
    return contact.kind is BearingKind.SEAT and any(a <= contact.middle_m <= b for a, b in ranges)


def _is_beside(contact: Contact, beds: Sequence[Range]) -> bool:
    within_m = _ONE_SUPPORT_M if contact.kind is _SEAT else AT_NODE_M
    own = contact.from_m, contact.to_m
    return not contact.is_given and any(overlap_m(own, bed) > -within_m for bed in beds)


def _clusters(points: Sequence[Contact], line: Line) -> list[list[Contact]]:
    """Those that make one support."""
    seats_m, fixings_m = min(_ONE_SUPPORT_M, line.length_m / 3), min(AT_NODE_M, line.length_m / 3)
    found: list[list[Contact]] = []
    first_m, end_m, is_fixing = 0.0, -inf, False
    for contact in sorted(points, key=_FROM_M):
        middle_m, is_hung = (contact.from_m + contact.to_m) / 2, contact.kind is _HUNG
        is_close = contact.from_m < end_m + (fixings_m if is_fixing or is_hung else seats_m) - 1e-3
        if is_close and middle_m - first_m <= 2 * AT_NODE_M:
            found[-1].append(contact)
            is_fixing |= is_hung
            if contact.to_m > end_m:
                end_m = contact.to_m
        else:
            found.append([contact])
            first_m, end_m, is_fixing = middle_m, contact.to_m, is_hung
    return found


def _cut(bed: Support, cuts: Sequence[Range]) -> list[Support]:
    return [Support(a, b, *bed[2:]) for a, b in without((bed.from_m, bed.to_m), cuts)]
