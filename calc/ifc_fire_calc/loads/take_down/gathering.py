"""All that acts on one bar: what lands on it, its own weight and area, and what the user typed."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise
from math import inf, sqrt
from operator import attrgetter
from typing import NamedTuple

from ifc_fire_calc.loads.system import is_deck, is_post, is_wall, length_of, sine_of
from ifc_fire_calc.loads.take_down.areas import Surface, typical_area, unknown_area, with_typed
from ifc_fire_calc.loads.take_down.parcels import Change, Ledger, Load, Loads, Parcel
from ifc_fire_calc.loads.take_down.streams import (
    LEAST_WEIGHT,
    Action,
    Measure,
    Stream,
    is_open_area,
)
from ifc_fire_calc.records.loads import Actions
from ifc_fire_calc.records.messages import Message, message
from ifc_fire_calc.records.structure import Bar, Part, Stretch, StructuralRole
from ifc_fire_calc.standards.en1991_1_1_2002 import TypicalLoads

_COVERED = 0.95
"""A deck under this share of another deck's area has no area of its own."""
_MUCH_MORE = 1.1
_ROOF_ROLES = (StructuralRole.ROOF, StructuralRole.RAFTER, StructuralRole.CHORD)
_BEAM_ROLES = (StructuralRole.BEAM, StructuralRole.RAFTER)
_EXTENT = attrgetter("load.from_m", "load.to_m")


class Arrival(NamedTuple):
    load: Load
    source: int
    """The part that it comes from."""
    lacking: Mapping[Action, int] | None = None
    """The first part above that lacks each unknown action, if not the source."""
    is_overlay: bool = False
    """It comes from a deck that is bedded on this bar."""


class Blocker(NamedTuple):
    cause: Message
    has_passed_upright: bool = False
    counted_in: int | None = None
    """The bar that has this load already, and is not blocked if the load comes back to it."""


@dataclass(slots=True)
class Burden:
    arrivals: list[Arrival] = field(default_factory=list)
    blockers: list[Blocker] = field(default_factory=list)
    assumptions: list[Message] = field(default_factory=list)
    sideways: Message | None = None
    """Why it takes a force that the take-down does not follow, though its load is known."""
    bent_by: Message | None = None
    """Set where that force acts on the bar itself, and not only further up."""

    @property
    def loads(self) -> Loads:
        return tuple([arrival.load for arrival in self.arrivals])

    def lacking(self) -> dict[Action, int]:
        found: dict[Action, int] = {}
        seen = set()
        for load, source, lacking, _ in self.arrivals:
            if (mix := load.parcel.mix) not in seen:
                seen.add(mix)
                for action in mix.unknown:
                    found.setdefault(action, lacking.get(action, source) if lacking else source)
        return found


def name_of(part: Part) -> str:
    return part.identity.name or part.identity.global_id


def mm(place_m: float) -> float:
    """Places are rounded, so that equal bars are solved once however the model is turned."""
    return round(place_m * 1000) / 1000


class Gatherer:
    def __init__(
        self, parts: tuple[Part, ...], ledger: Ledger, typical: TypicalLoads | None
    ) -> None:
        self._parts, self._ledger, self._typical = parts, ledger, typical
        weight = Stream(Action.PERMANENT, Measure.WEIGHT)
        self._weight = cache(lambda share: ledger.unit({weight: 1.0, LEAST_WEIGHT: share}))
        self._unknown_area = cache(lambda surface, in_plan: unknown_area(surface, in_plan, ledger))
        self._areas: dict[tuple[int, float], Parcel] = {}

    def gather(self, bar: Bar, landed: Burden, *, in_frame: bool) -> Burden:
        burden = Burden(sideways=landed.sideways, bent_by=landed.bent_by)
        if len(bar.stretches) == 1:
            burden.arrivals, burden.blockers = list(landed.arrivals), list(landed.blockers)
            whole = Stretch(bar.stretches[0].part, 0.0, mm(length_of(bar)))
            self._load_piece(burden, bar, whole, in_frame)
        else:
            self._load_pieces(burden, bar, landed, in_frame)
        burden.arrivals.sort(key=_EXTENT)
        return burden

    def _load_pieces(self, burden: Burden, bar: Bar, landed: Burden, in_frame: bool) -> None:
        stretches = sorted(bar.stretches, key=lambda each: each.from_m)
        joints = [mm((first.to_m + second.from_m) / 2) for first, second in pairwise(stretches)]
        borders = pairwise([-inf, *joints, inf])
        extents = pairwise([0.0, *joints, mm(length_of(bar))])
        for stretch, border, extent in zip(stretches, borders, extents, strict=True):
            piece = Burden(list(_within(landed.arrivals, *border)), list(landed.blockers))
            self._load_piece(piece, bar, Stretch(stretch.part, *extent), in_frame)
            burden.arrivals += piece.arrivals
            burden.blockers += piece.blockers
            burden.assumptions += piece.assumptions

    def _load_piece(self, piece: Burden, bar: Bar, stretch: Stretch, in_frame: bool) -> None:
        part = self._parts[stretch.part]
        if bar.width_m:
            piece.arrivals += self._own_area(piece, bar, stretch)
        if part.loading.has_spread_load or part.loading.tributary_width_m:
            self._add_typed(piece, bar, stretch, in_frame)
        if weight := round(bar.weight_kn_m, 4):
            least_share = round(bar.least_weight_kn_m / weight, 2)
            piece.arrivals.append(_spread(stretch, self._weight(least_share), weight))
        line = part.loading.line_kn_m
        if is_deck(part) and not part.has_known_weight and part.loading.has_spread_load:
            piece.assumptions.append(message("take_down.covers_unknown_weight"))
        if part.has_known_weight or is_deck(part) or (line and line.permanent is not None):
            return
        if self._typical and (volume_m3_m := _volume_m3_m(bar, part)):
            figure = (("unknown_material", self._typical.unknown_material_kn_m3),)
            stream = Stream(Action.ALLOWANCE, Measure.WEIGHT, None, typical=figure)
            piece.arrivals.append(_spread(stretch, self._ledger.unit({stream: 1.0}), volume_m3_m))
        else:
            piece.blockers.append(Blocker(message("blocked.unknown_weight", name=name_of(part))))

    def _own_area(self, piece: Burden, bar: Bar, stretch: Stretch) -> list[Arrival]:
        """Where a deck lies on this one, the two share one area."""
        area = self._square_metre(stretch.part, round(sqrt(max(1 - sine_of(bar) ** 2, 0.0)), 4))
        whole = _spread(stretch, area, mm(bar.width_m))
        overlays = [each.load for each in piece.arrivals if each.is_overlay]
        if not overlays:
            return [whole]
        if _area_m2(overlays) >= _COVERED * whole.load.times:
            return []
        cuts = {place for load in (whole.load, *overlays) for place in load[:2]}
        bare = []
        for start, end in pairwise(sorted(cuts)):
            if own := whole.load.within(start, end):
                covered = _area_m2([x for load in overlays if (x := load.within(start, end))])
                if covered < _COVERED * own.times:
                    bare.append(Arrival(own._replace(times=own.times - covered), stretch.part))
        return bare

    def _square_metre(self, index: int, in_plan: float) -> Parcel:
        if (index, in_plan) not in self._areas:
            part = self._parts[index]
            surface = Surface.FLOOR if is_deck(part) else Surface.EITHER
            if part.role in _ROOF_ROLES and (in_plan < 1 or is_deck(part)):
                surface = Surface.ROOF
            self._areas[index, in_plan] = (
                typical_area(
                    part, surface, in_plan, self._ledger, self._typical, is_modelled=is_deck(part)
                )
                if self._typical
                else self._unknown_area(surface, in_plan)
            )
        return self._areas[index, in_plan]

    def _add_typed(self, piece: Burden, bar: Bar, stretch: Stretch, in_frame: bool) -> None:
        part = self._parts[stretch.part]
        loading = part.loading
        area, line, width_m = loading.area_kn_m2, loading.line_kn_m, loading.tributary_width_m
        if is_deck(part):
            area, line, width_m = _added(area, line), None, None
        elif not in_frame and is_post(bar, part):
            if line or not _area_m2(piece.loads):
                unused = message("load.spread_loads_unused")
                piece.assumptions.append(unused.then(message("load.column_has_no_span")))
            line, width_m = None, None
        if area and width_m is not None:
            self._on_typed_width(piece, stretch, area, width_m)
        elif width_m and not line:
            self._widen(piece, stretch, width_m)
        elif area and not _area_m2(piece.loads) and not piece.lacking():
            needs_area = part.role in _BEAM_ROLES and not in_frame
            if needs_area or (is_wall(part) and not piece.arrivals):
                piece.blockers.append(Blocker(message("blocked.no_area", name=name_of(part))))
        if area:
            self._change(piece, with_typed, area, loading.category or "", self._ledger)
        if line:
            self._add_line(piece, stretch, line, is_extra=area is not None)

    def _on_typed_width(
        self, piece: Burden, stretch: Stretch, area: Actions, width_m: float
    ) -> None:
        """In place of the model's area, unless the loads that were given for that are heavier."""
        category = self._parts[stretch.part].loading.category or ""
        typed = self._without(piece, _without_area, on_wall=False)
        typed.arrivals.append(_spread(stretch, self._square_metre(stretch.part, 1.0), width_m))
        brought_kn, shown_m = self._given_kn(piece), _width_m(piece, stretch)
        self._change(typed, with_typed, area, category, self._ledger)
        if brought_kn > _MUCH_MORE * self._given_kn(typed):
            piece.assumptions.append(message("take_down.width_is_less", found=shown_m))
            return
        piece.arrivals, piece.blockers = typed.arrivals, typed.blockers
        piece.assumptions.append(message("take_down.typed_width", width=width_m))

    def _widen(self, piece: Burden, stretch: Stretch, width_m: float) -> None:
        """A width without a load of its own carries more of what the model brings."""
        shown_m = _width_m(piece, stretch)
        if 0 < shown_m < width_m:
            brought = self._total(piece, _not_from_uprights)
            more = Load(*stretch[1:], brought, width_m / shown_m - 1)
            piece.arrivals.append(Arrival(more, stretch.part, piece.lacking()))
            piece.assumptions.append(message("take_down.widened", width=width_m, found=shown_m))

    def _add_line(self, piece: Burden, stretch: Stretch, line: Actions, *, is_extra: bool) -> None:
        part = self._parts[stretch.part]
        permanent, imposed, snow = line.known
        category = part.loading.category or ""
        streams = {
            Stream(Action.PERMANENT, Measure.TYPED): permanent,
            Stream(Action.IMPOSED, Measure.TYPED, category=category): imposed,
            Stream(Action.SNOW, Measure.TYPED): snow,
        }
        typed = _spread(stretch, self._ledger.unit(streams), 1.0)
        is_whole = line.permanent is not None and (line.imposed, line.snow) != (None, None)
        if is_whole and not is_extra:
            rest = self._without(piece, _only_from_uprights, on_wall=is_wall(part))
            replaced_kn = self._given_kn(piece) - self._given_kn(rest)
            typed_kn = typed.load.parcel.in_fire_kn * typed.load.times
            if not (imposed or snow) and self._varying_kn(piece) > self._varying_kn(rest):
                # Such as a facade's. It cannot stand for a floor that people walk on.
                piece.assumptions.append(message("take_down.line_load_is_extra"))
            elif replaced_kn > _MUCH_MORE * typed_kn:
                found = message("take_down.line_load_is_less", typed=typed_kn, found=replaced_kn)
                piece.assumptions.append(found)
                return
            else:
                if piece.arrivals:
                    piece.assumptions.append(message("take_down.typed_line_load"))
                piece.arrivals, piece.blockers = rest.arrivals, rest.blockers
        elif not is_whole and not any(map(_brings_area, piece.arrivals)):
            piece.blockers.append(Blocker(message("blocked.blank_line_load", name=name_of(part))))
        piece.arrivals.append(typed)

    def _total(self, piece: Burden, keep: Change) -> Parcel:
        return self._ledger.changed([self._ledger.total(piece.loads)], keep)[0]

    def _given_kn(self, piece: Burden) -> float:
        return self._total(piece, _only_given).in_fire_kn

    def _varying_kn(self, piece: Burden) -> float:
        given = self._total(piece, _only_given).values
        return round(given.snow + sum(kn for _, kn in given.imposed), 3)

    def _without(self, piece: Burden, keep: Change, *, on_wall: bool) -> Burden:
        """What is left beside a typed load. A line load on a wall stands for all."""
        if on_wall:
            return Burden()
        rest = Burden(piece.arrivals, [x for x in piece.blockers if x.has_passed_upright])
        self._change(rest, keep)
        return rest

    def _change(self, piece: Burden, change: Change, *how: object) -> None:
        parcels = self._ledger.changed([x.load.parcel for x in piece.arrivals], change, *how)
        piece.arrivals = [
            Arrival(load.of(parcel), source, lacking, is_overlay)
            for (load, source, lacking, is_overlay), parcel in zip(
                piece.arrivals, parcels, strict=True
            )
            if parcel.mix.streams
        ]


def _without_area(stream: Stream) -> Stream | None:
    return None if is_open_area(stream) else stream


def _only_from_uprights(stream: Stream) -> Stream | None:
    return stream if stream.has_passed_upright else None


def _not_from_uprights(stream: Stream) -> Stream | None:
    return None if stream.has_passed_upright else stream


def _width_m(piece: Burden, stretch: Stretch) -> float:
    """Of the floor or roof that the model brings, on average."""
    return mm(_area_m2(piece.loads) / max(stretch.to_m - stretch.from_m, 0.001))


def _only_given(stream: Stream) -> Stream | None:
    return None if stream.given is None else stream


def _brings_area(arrival: Arrival) -> bool:
    return any(stream.measure is Measure.AREA for stream in arrival.load.parcel.mix.streams)


def _area_m2(loads: Loads | list[Load]) -> float:
    return sum(load.parcel.area_m2 * load.times for load in loads)


def _spread(stretch: Stretch, parcel: Parcel, per_metre: float) -> Arrival:
    part, from_m, to_m = stretch
    return Arrival(Load(from_m, to_m, parcel, per_metre * (to_m - from_m)), part)


def _within(arrivals: list[Arrival], from_m: float, to_m: float) -> Iterator[Arrival]:
    for arrival in arrivals:
        if load := arrival.load.within(from_m, to_m):
            yield arrival._replace(load=load)


def _added(area: Actions | None, line: Actions | None) -> Actions | None:
    """On a deck, a line load is per metre of its width."""
    if not (area and line):
        return area or line
    pairs = (area.permanent, line.permanent), (area.imposed, line.imposed), (area.snow, line.snow)
    return Actions(*(None if a is None and b is None else (a or 0) + (b or 0) for a, b in pairs))


def _volume_m3_m(bar: Bar, part: Part) -> float:
    if not part.thickness_m:
        return round(bar.area_m2, 5)
    if bar.width_m:
        return round(part.thickness_m * bar.width_m, 5)
    box = part.identity.box_m
    return round(part.thickness_m * (box[1][2] - box[0][2]), 5) if box else 0.0
