"""Which way a deck spans, and what becomes of the strips that do not stand."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from math import inf
from typing import NamedTuple

from ifc_fire_calc.records.structure import BearingKind
from ifc_fire_mapping.structure.graph.bodies import Bodies, Kind
from ifc_fire_mapping.structure.graph.decks import Strip, Way
from ifc_fire_mapping.structure.graph.lines import GAP_M, GROUND, Contact, Line, Rank, overlap_m
from ifc_fire_mapping.structure.graph.supports import Support, stands, supports_of, with_doubts
from ifc_fire_mapping.structure.graph.vectors import moved

Usable = Callable[[Contact], bool]

NEARLY_ALL = 0.9

_LEAST_STANDING = 0.3
"""Of its area. With less, the strips that stand are no floor round a void."""
_WIDEST_VOID_M = 4.05
_WIDEST_EDGE_VOID_M = 2.05
_WIDEST_UNBORNE_M = 1.05
"""Of strips with no bearing at all: a verge, or the floor over a doorway."""
_EITHER_WAY = 2.0
"""Between the two spans."""
_BEDDED_SPAN_M = 0.01
_SLIVER_M = 0.355
"""A strip this narrow that misses a support of the strip beside it hangs on that strip."""
_MISSED_SUPPORT = 1.2
"""Between their spans."""
_BROAD = (Kind.DECK, Kind.FOOTING)
_BEDDED, _HUNG = BearingKind.BEDDED, Rank.HUNG


@dataclass(eq=False, slots=True)
class LaidStrip:
    strip: Strip
    stands: bool
    contacts: list[Contact]
    supports: list[Support] = field(default_factory=list)
    leans_on: tuple[tuple[float, int, float], ...] = ()
    """Where across the deck the standing strips begin, on which side, and their share."""

    @property
    def is_resolved(self) -> bool:
        return self.stands or bool(self.leans_on)

    @property
    def trimmed_m(self) -> float:
        """Across the deck: the span between the strips that carry it, or twice its overhang."""
        edges_m = [edge_m for edge_m, _, _ in self.leans_on]
        if not edges_m or self.strip.line.length_m < _WIDEST_UNBORNE_M:
            return 0.0
        if len(edges_m) > 1:
            return edges_m[1] - edges_m[0]
        return 2 * max(abs(x - edges_m[0]) for x in self.strip.across)


class Layout(NamedTuple):
    box: Line
    strips: list[LaidStrip]

    @property
    def resolved_share(self) -> float:
        whole_m2 = resolved_m2 = 0.0
        for each in self.strips:
            whole_m2 += each.strip.area_m2
            if each.stands or each.leans_on:
                resolved_m2 += each.strip.area_m2
        return resolved_m2 / (whole_m2 or 1.0)


def lay(bodies: Bodies, way: Way, usable: Usable) -> Layout:
    laid, spanning_m2, whole_m2, all_stand = [], 0.0, 0.0, True
    for strip in way.strips:
        contacts = list(filter(usable, strip.line.contacts))
        each = LaidStrip(strip, stands(strip.line, contacts), contacts)
        laid.append(each)
        whole_m2 += strip.area_m2
        all_stand &= each.stands
        if each.stands and _spans(bodies, contacts):
            spanning_m2 += strip.area_m2
    if spanning_m2 < _LEAST_STANDING * whole_m2:
        for each in laid:
            each.stands = False
        return Layout(way.box, laid)
    if all_stand:
        return Layout(way.box, laid)
    bands = defaultdict(list)
    for each in laid:
        bands[each.strip.band].append(each)
    for each in laid:
        if not each.stands:
            each.leans_on = _neighbours(each, bands)
    return Layout(way.box, laid)


def _spans(bodies: Bodies, contacts: Sequence[Contact]) -> bool:
    """A strip from column to column, or along the top of a beam, says nothing of the rest."""
    for contact in contacts:
        kind = Kind.FOOTING if contact.carrier == GROUND else bodies[contact.carrier].kind
        if kind in _BROAD or not (contact.is_bed or kind is Kind.POST):
            return True
    return False


def _neighbours(
    fallen: LaidStrip, bands: dict[int, list[LaidStrip]]
) -> tuple[tuple[float, int, float], ...]:
    strip = fallen.strip
    # The tip of a hipped roof lies beyond the ends of the strips that carry it.
    slack_m = _WIDEST_UNBORNE_M if strip.line.length_m < _WIDEST_UNBORNE_M else 0.0
    edges, is_held = [], []
    for side in (-1, 1):
        band, edge_m, found = strip.band, strip.across[side > 0], False
        while not found and abs(edge_m - strip.across[side > 0]) < _WIDEST_VOID_M:
            band += side
            beside = [
                x for x in bands.get(band, ()) if overlap_m(x.strip.along, strip.along) > -slack_m
            ]
            if not beside:
                break
            found = any(x.stands for x in beside)
            edge_m = beside[0].strip.across[(side > 0) != found]
        edges.append(edge_m)
        is_held.append(found)
    width_m = edges[1] - edges[0]
    widest_m = _WIDEST_VOID_M if all(is_held) else _WIDEST_EDGE_VOID_M
    if not any(is_held) or width_m > (widest_m if fallen.contacts else _WIDEST_UNBORNE_M):
        return ()
    right = (sum(strip.across) / 2 - edges[0]) / width_m if all(is_held) else float(is_held[1])
    return tuple(x for x in ((edges[0], -1, 1 - right), (edges[1], 1, right)) if x[2])


def layouts_of(bodies: Bodies, ways: Sequence[Way], usable: Usable) -> list[Layout]:
    """The way in which it spans, or both where the model leaves that open."""
    found = [lay(bodies, way, usable) for way in ways]
    shares = [x.resolved_share for x in found]
    best_share = max(shares)
    found = [x for x, share in zip(found, shares, strict=True) if share > best_share - 0.02]
    known: dict[tuple[object, ...], list[Support]] = {}
    for each in (x for layout in found for x in layout.strips):
        line = each.strip.line
        # Side by side, most strips cross the same things.
        key = each.stands, line.length_m, *each.contacts
        if (supports := known.get(key)) is None:
            supports = supports_of(bodies, Kind.DECK, line, each.contacts)
            supports = known[key] = with_doubts(line, supports) if each.stands else supports
        each.supports = supports
    if len(found) > 1:
        (grade, span_m, best), (other_grade, other_m, other) = sorted(
            ((*_merit(x), x) for x in found), key=lambda x: x[:2]
        )
        is_open = (other_grade == grade and other_m < _EITHER_WAY * span_m + 1e-3) or (
            other_grade == grade + 1 and other_m < span_m + 1e-3
        )
        found = [best, other] if best_share and is_open and span_m > _BEDDED_SPAN_M else [best]
    return [
        Layout(x.box, _without_slivers(list(_joined(x.strips)))) if x.strips[1:] else x
        for x in found
    ]


def _merit(layout: Layout) -> tuple[int, float]:
    """The grade of its contacts, lowest best, and its span: both over most of its area."""
    grades, spans = [], []
    known: dict[int, tuple[float, float]] = {}
    for each in layout.strips:
        # Strips that stand alike share their list of supports.
        if (key := id(each.supports)) not in known:
            firm = [_grade(x.contacts[0]) for x in each.supports if not x.is_doubtful]
            known[key] = sorted(firm)[:2][-1] if each.stands and firm else 5.0, _span_m(each)
        grade, span_m = known[key]
        grades.append((grade, each.strip.area_m2))
        if span_m < inf:
            spans.append((span_m, each.strip.area_m2))
    return int(_median(grades)), round(_median(spans), 3)


def _span_m(laid: LaidStrip) -> float:
    """Its longest bay, or twice its longest overhang."""
    firm = [x for x in laid.supports if not x.is_doubtful]
    if not laid.stands or not firm:
        return inf
    clear_m = [
        b.at_m - a.at_m if _BEDDED not in (a.kind, b.kind) else b.from_m - a.to_m
        for a, b in pairwise(firm)
    ]
    return max(*clear_m, 2 * firm[0].from_m, 2 * (laid.strip.line.length_m - firm[-1].to_m))


def _grade(contact: Contact) -> int:
    if contact.is_given:
        return -1
    if contact.rank > _HUNG:
        return contact.rank + 1
    return contact.rank + (not contact.is_sure)


def _median(weighted: list[tuple[float, float]]) -> float:
    left = 0.501 * sum(weight for _, weight in weighted)
    for value, weight in sorted(weighted):
        left -= weight
        if left <= 0:
            return value
    return 0.0


def _joined(strips: Sequence[LaidStrip]) -> Iterator[LaidStrip]:
    """Neighbours that stand in the same way are one strip."""
    rows: dict[object, list[LaidStrip]] = defaultdict(list)
    for each in strips:
        if not each.stands:
            yield each
            continue
        likeness = (
            tuple(round(x + 1e-5, 3) for x in each.strip.along),
            tuple(
                (round(x.at_m + 1e-5, 3), x.kind, x.is_doubtful, *(c.carrier for c in x.contacts))
                for x in each.supports
            ),
        )
        row = rows[likeness]
        if row and abs(row[-1].strip.across[1] - each.strip.across[0]) < 1e-6:
            each = narrowed(each, row.pop().strip.across[0], each.strip.across[1])
        row.append(each)
    for row in rows.values():
        yield from row


def _without_slivers(strips: list[LaidStrip]) -> list[LaidStrip]:
    """Each is added to the broad strips beside it, of which it is only the edge."""
    broad = {
        x: list(x.strip.across) for x in strips if x.stands and x.strip.line.width_m > _SLIVER_M
    }
    left = [x for x in strips if x not in broad]
    while left:
        taken = {x: found for x in left if (found := _takers(x, broad))}
        if not taken:
            break
        for sliver, takers in taken.items():
            across = sliver.strip.across
            for taker, side in takers:
                broad[taker][side] = sum(across) / 2 if len(takers) > 1 else across[side]
        left = [x for x in left if x not in taken]
    return left + [narrowed(x, *across) for x, across in broad.items()]


def _takers(sliver: LaidStrip, broad: dict[LaidStrip, list[float]]) -> list[tuple[LaidStrip, int]]:
    strip = sliver.strip
    return [
        (other, side)
        for other, across in broad.items()
        for side in (0, 1)
        if abs(across[side] - strip.across[1 - side]) < 1e-6
        and abs(strip.across[side] - other.strip.across[side]) < _SLIVER_M
        and max(abs(a - b) for a, b in zip(strip.along, other.strip.along, strict=True)) < GAP_M
        and _span_m(sliver) > _MISSED_SUPPORT * _span_m(other)
    ]


def narrowed(laid: LaidStrip, low_m: float, high_m: float) -> LaidStrip:
    """The same strip between other edges."""
    strip = laid.strip
    if strip.across == (low_m, high_m):
        return laid
    shift_m = (low_m + high_m - sum(strip.across)) / 2
    whole = strip.line
    start = moved(whole.start, whole.frame[0], shift_m)
    line = Line(start, whole.frame, high_m - low_m, whole.depth_m, whole.length_m, whole.contacts)
    strip = Strip(strip.band, (low_m, high_m), strip.along, line, line.width_m * line.length_m)
    return LaidStrip(strip, laid.stands, laid.contacts, laid.supports, laid.leans_on)
