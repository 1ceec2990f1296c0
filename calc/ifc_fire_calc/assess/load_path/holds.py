"""What holds a bar against buckling, and the lengths that are left as its holders give way."""

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from itertools import pairwise
from math import inf
from typing import NamedTuple
from weakref import WeakKeyDictionary

from ifc_fire_calc.assess.load_path.graph import Graph
from ifc_fire_calc.loads.places import without_repeats
from ifc_fire_calc.loads.system import is_post, is_wall, length_of, sure_bearings
from ifc_fire_calc.records.structure import Bar, Bearing, BearingKind, Hold, StructuralRole
from ifc_fire_calc.records.system import Stages, Unbraced

_JOINED_M = 0.1
"""A gap between holds, or a free end, that is shorter than this is none."""
_LOCAL_M = 0.7
"""A hold up to this long, such as a floor's depth, acts at its middle and clamps nothing."""

Span = tuple[float, float]


class Grip(NamedTuple):
    """A hold without its holder, so that equal bars have equal ones."""

    from_m: float
    to_m: float
    strong: bool = True
    top: bool = True
    bottom: bool = True


class Held(NamedTuple):
    length_m: float
    is_post: bool
    grips: tuple[Grip, ...]
    is_loaded_on_top: bool = False
    stacked_m: tuple[float, float] = (0.0, 0.0)
    """The free lengths of the posts below and above, where nothing holds the joint with them."""


Holders = tuple[tuple[int, ...], ...]
"""For each grip, the parts that must all last. With none, it lasts as long as the bar."""

_known_holds = WeakKeyDictionary[Graph, dict[tuple[int, float | None], tuple[Held, Holders]]]()


def holds_of(graph: Graph, number: int, span_m: float | None) -> tuple[Held, Holders]:
    """Its own supports always hold a bar: they have a rating to reach, and a result of their own.

    Inner supports do not count against a given ``span_m`` that reaches past them.
    """
    held, holders = _own_holds(graph, number, span_m)
    if held.is_post:
        held = held._replace(stacked_m=(_free_below_m(graph, number), _free_above_m(graph, number)))
    return held, holders


def places_of_holds_m(graph: Graph, number: int, span_m: float | None) -> list[float]:
    """In order, wherever a length between holds may end."""
    spans = (x for grip in _own_holds(graph, number, span_m)[0].grips for x in _merged([grip]))
    return sorted({at_m for span in spans for at_m in span})


def _free_below_m(graph: Graph, number: int) -> float:
    """Down from a post's foot to the first place at which the posts under it are held."""
    bar = graph.bars[number]
    for below in (x.bar for bearing in bar.bearings[:1] for x in bearing.landings):
        if _stands(graph, below) and (held_m := _last_hold_m(graph, below)) is not None:
            free_m = bar.start_m[2] - graph.bars[below].start_m[2] - held_m
            return round(free_m + (_free_below_m(graph, below) if held_m < _LOCAL_M else 0.0), 2)
    return 0.0


def _free_above_m(graph: Graph, number: int) -> float:
    """Up from a post's head through the posts on it, each taken as free over its whole length."""
    above = [x.bar for x in graph.carried[number] if _stands(graph, x.bar)]
    if not above or _last_hold_m(graph, number) is None:
        return 0.0
    head_m = graph.bars[number].end_m[2]
    return round(max(graph.bars[x].end_m[2] - head_m + _free_above_m(graph, x) for x in above), 2)


def _last_hold_m(graph: Graph, post: int) -> float | None:
    """In the way in which its head is free. None if that is held both ways, or is no timber."""
    if graph.parts[graph.bars[post].stretches[0].part].holds_until_min is not None:
        return None
    held, _ = _own_holds(graph, post, None)
    strong_m = max((x.to_m for x in held.grips if x.strong), default=0.0)
    last_m = min(strong_m, max((x.to_m for x in held.grips if x.top), default=0.0))
    return last_m if last_m < held.length_m - _LOCAL_M else None


def _stands(graph: Graph, number: int) -> bool:
    bar = graph.bars[number]
    return not graph.pins_m.get(number) and is_post(bar, graph.parts[bar.stretches[0].part])


def _own_holds(graph: Graph, number: int, span_m: float | None) -> tuple[Held, Holders]:
    """A post's are also asked for by the posts above and below it."""
    known = _known_holds.setdefault(graph, {})
    if (number, span_m) not in known:
        known[number, span_m] = _find_holds(graph, number, span_m)
    return known[number, span_m]


def _find_holds(graph: Graph, number: int, span_m: float | None) -> tuple[Held, Holders]:
    bar, stands = graph.bars[number], _stands(graph, number)
    length_m = round(length_of(bar), 3)
    bearings = [(x.at_m, _bed_m(x)) for x in sure_bearings(bar.bearings)]
    pins_m = tuple(graph.pins_m.get(number, ()))
    own = _own_grips(length_m, stands, tuple(bearings), pins_m, span_m)
    found: list[tuple[Grip, tuple[int, ...]]] = [(grip, ()) for grip in own]
    below = {bearing.on for bearing in bar.bearings}
    found += [
        (Grip(*hold[1:]), () if hold.by is None else (hold.by,))
        for hold in _structural(graph, bar)
        if hold.by not in below or not any(_is_by(bearing, hold) for bearing in bar.bearings)
    ]
    is_loaded_on_top = False
    if stands:
        found, is_loaded_on_top = _with_top(graph, number, found)
    kept = dict.fromkeys([(_clipped(grip, length_m), holders) for grip, holders in found])
    grips, holders = zip(*kept, strict=True)
    return Held(length_m, stands, grips, is_loaded_on_top), holders


@lru_cache(maxsize=4096)
def _own_grips(
    length_m: float,
    stands: bool,
    bearings: tuple[tuple[float, float], ...],
    pins_m: tuple[float, ...],
    span_m: float | None,
) -> tuple[Grip, ...]:
    """Of its bearings, each a place with the length of its bed, and of its pins."""
    bays_m = [second[0] - first[0] for first, second in pairwise(bearings)]
    if span_m and bays_m and span_m > max(bays_m) + _LOCAL_M:
        bearings = bearings[0], bearings[-1]
    own = [Grip(at_m - bed_m / 2, at_m + bed_m / 2) for at_m, bed_m in bearings]
    if pins_m:
        ends_m = sorted([*pins_m, *(at_m for at_m, _ in bearings)])
        own += [Grip(at_m, at_m, True, False, False) for at_m in sorted(pins_m)]
        own += [Grip(at_m, at_m) for at_m in (ends_m[0], ends_m[-1])]
    elif not bearings:
        own += [Grip(0.0, 0.0)] if stands else [Grip(0.0, 0.0), Grip(length_m, length_m)]
    return tuple(own)


def _structural(graph: Graph, bar: Bar) -> list[Hold]:
    parts, carried = graph.parts, StructuralRole.NON_STRUCTURAL
    return [hold for hold in bar.holds if hold.by is None or parts[hold.by].role is not carried]


def _bed_m(bearing: Bearing) -> float:
    return bearing.length_m if bearing.kind is BearingKind.BEDDED else 0.0


def _is_by(bearing: Bearing, hold: Hold) -> bool:
    """Then the bearing alone decides whether it counts."""
    reach_m = _LOCAL_M + bearing.length_m / 2
    is_near = abs(hold.from_m - bearing.at_m) < reach_m > abs(hold.to_m - bearing.at_m)
    return is_near and hold.by == bearing.on


@lru_cache(maxsize=16384)
def _clipped(grip: Grip, length_m: float) -> Grip:
    from_m, to_m = (round(min(max(at_m, 0.0), length_m), 3) for at_m in grip[:2])
    return grip._replace(from_m=from_m, to_m=to_m)


def _with_top(
    graph: Graph, number: int, found: list[tuple[Grip, tuple[int, ...]]]
) -> tuple[list[tuple[Grip, tuple[int, ...]]], bool]:
    """A post's top is also held through a beam on it, by what holds that beam sideways."""
    length_m = length_of(graph.bars[number])
    carried = graph.carried[number]
    on_top = [x for x in carried if x.to_m > length_m - _LOCAL_M]
    if not carried and all(grip.to_m < min(_LOCAL_M, length_m / 2) for grip, _ in found):
        # Whatever loads it is not in the model, and is taken to hold it.
        return [*found, (Grip(length_m, length_m), ())], True
    has_upright = False
    for load in on_top:
        bar, part, at_m = (
            graph.bars[load.bar],
            graph.parts[load.part],
            (load.from_m + load.to_m) / 2,
        )
        if is_wall(part) or (load.bar not in graph.pins_m and is_post(bar, part)):
            has_upright = True
        elif bar.width_m:
            found.append((Grip(at_m, at_m), (load.part,)))
        else:
            found += [(Grip(at_m, at_m), (load.part, x)) for x in _steadying(graph, load.bar)]
    if not has_upright:
        # Its load comes down through these, so it loses them and the load together.
        bringers = {x.part for x in on_top}
        found = [
            (grip, () if grip.to_m > length_m - _LOCAL_M and bringers & {*by[:1]} else by)
            for grip, by in found
        ]
    return found, bool(on_top)


def _steadying(graph: Graph, number: int) -> list[int]:
    """The decks, joists and purlins that keep a bar, or the frame that it is in, upright."""
    found: dict[int, None] = {}
    for bar in (graph.bars[each] for each in graph.frames.get(number, (number,))):
        below = {x.on for x in bar.bearings}
        holders = (x.by for x in _structural(graph, bar) if x.top or x.bottom)
        found |= dict.fromkeys(x for x in holders if x is not None and x not in below)
    return list(found)


class Restrained:
    """A bar's unbraced lengths, given how long each of its grips lasts."""

    def __init__(self, held: Held, until_min: Sequence[float]) -> None:
        self._held = held
        self._stages = []
        for minutes in sorted({*until_min, inf}):
            left = [x for x, lasts in zip(held.grips, until_min, strict=True) if lasts >= minutes]
            strong = self._free_lengths(x for x in left if x.strong)
            top = self._free_lengths(x for x in left if x.top)
            bottom = self._free_lengths(x for x in left if x.bottom)
            either = self._free_lengths(x for x in left if x.top or x.bottom)
            self._stages.append((minutes, strong, top, bottom, either))
        self.at = cache(self._at)

    def _at(self, place_m: float, hogs: bool) -> Stages:
        """At a hold, the longer of the lengths that meet there."""
        place_m = min(max(place_m, 0.0), self._held.length_m)

        def length_m(free: list[tuple[Span, float]]) -> float:
            near = [m for (start, end), m in free if start - 1e-3 <= place_m <= end + 1e-3]
            return round(max(near, default=0.0), 2)

        return without_repeats(
            [
                Unbraced(minutes, *map(length_m, (strong, bottom if hogs else top, either)))
                for minutes, strong, top, bottom, either in self._stages
            ]
        )

    def places_m(self, from_m: float, to_m: float) -> list[float]:
        """One within every length that it has between holds in the cold design."""
        _, strong, top, bottom, _ = self._stages[0]
        cuts = {at_m for free in (strong, top, bottom) for span, _ in free for at_m in span}
        inside = sorted({from_m, to_m, *(x for x in cuts if from_m < x < to_m)})
        places = [(start + end) / 2 for start, end in pairwise(inside) if end - start > _JOINED_M]
        return places or [(from_m + to_m) / 2]

    @property
    def has_free_end(self) -> bool:
        _, strong, top, _, _ = self._stages[0]
        return any(m > end - start + _LOCAL_M for (start, end), m in (*strong, *top))

    def _free_lengths(self, grips: Iterable[Grip]) -> list[tuple[Span, float]]:
        """Each length between holds, with the length over which it buckles."""
        held, length_m = _merged(grips), self._held.length_m
        if not held:
            return [((0.0, length_m), 2 * length_m)]
        free = [((one[1], other[0]), other[0] - one[1]) for one, other in pairwise(held)]
        below_m = free[-1][1] if free and free[-1][0][1] == held[-1][1] else 0.0
        before_m, after_m = held[0][0], length_m - held[-1][1]
        if (
            self._held.is_post
            and self._held.is_loaded_on_top
            and below_m
            and after_m > _LOCAL_M / 2
        ):
            # A loaded free top sways, and turns the length below it too.
            free[-1] = (free[-1][0][0], length_m), below_m + 2 * after_m
        elif after_m > _JOINED_M:
            free.append(((held[-1][1], length_m), 2 * after_m))
        under_m, over_m = self._held.stacked_m
        if over_m and after_m > _LOCAL_M:
            free[-1] = free[-1][0], max(free[-1][1], after_m + over_m)
        if under_m and free and free[0][0][0] < _LOCAL_M:
            free[0] = free[0][0], free[0][1] + under_m
        return [((0.0, before_m), 2 * before_m), *free] if before_m > _JOINED_M else free


def _merged(grips: Iterable[Grip]) -> list[Span]:
    spans: list[Span] = []
    for from_m, to_m, *_ in sorted(grips):
        if spans and from_m - spans[-1][1] < _JOINED_M:
            spans[-1] = spans[-1][0], max(to_m, spans[-1][1])
        else:
            spans.append((from_m, to_m))
    return [(a, b) if b - a > _LOCAL_M else ((a + b) / 2, (a + b) / 2) for a, b in spans]
