"""One element in its system, for any times for which its holders last."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from math import ceil, inf
from typing import Any, NamedTuple, TypeAlias, TypeVar

from ifc_fire_calc.assess.load_path.directions import directions_of
from ifc_fire_calc.assess.load_path.graph import Graph
from ifc_fire_calc.assess.load_path.holds import Held, Holders, Restrained, holds_of
from ifc_fire_calc.assess.load_path.imported import Imported
from ifc_fire_calc.assess.load_path.sections import Sited, sited
from ifc_fire_calc.framework.members import lying_directions
from ifc_fire_calc.loads.places import (
    UNIT_COMPRESSION,
    UNIT_HOGGING,
    UNIT_MOMENT,
    governing,
    longest,
    rounded_up,
    worst_bays,
)
from ifc_fire_calc.loads.system import is_deck, system_of
from ifc_fire_calc.loads.take_down.walls import heaviest_stud
from ifc_fire_calc.records.common import Shape
from ifc_fire_calc.records.copying import replace
from ifc_fire_calc.records.load_path import Station, TakenDown
from ifc_fire_calc.records.loads import Forces
from ifc_fire_calc.records.member import Member
from ifc_fire_calc.records.messages import distinct, message
from ifc_fire_calc.records.panel import Massive, Panel, PanelKind
from ifc_fire_calc.records.results import ElementResult
from ifc_fire_calc.records.structure import Part
from ifc_fire_calc.records.system import Place, Stages, System

Subject: TypeAlias = Member | Panel
Check: TypeAlias = Callable[[Subject], ElementResult]
_Subject = TypeVar("_Subject", bound=Subject)

_SAME_LENGTH = 0.1
_LINTEL = replace(UNIT_MOMENT, name=message("case.lintel"))


class _Piece(NamedTuple):
    """A member's stretch of one bar. Equal pieces are worked out once."""

    held: Held | None
    """None if the bar is not the member's own shape."""
    from_m: float
    to_m: float
    stations: tuple[Sited, ...]
    directions: tuple[Forces, ...]


@dataclass
class Placed:
    subject: Subject
    graph: Graph
    index: int | None
    """Of its part. None if the graph has none."""
    taken: TakenDown | None
    uses_take_down: bool = True
    typical_loads_stand: bool = False
    """The user has said that they are the design loads."""
    imported: Imported | None = None
    """``taken`` then holds these forces, and ``overruled`` what the take-down found."""
    overruled: TakenDown | None = None
    hidden_file: str = ""
    """It has forces for the element, which given ones come before."""
    where_measured: bool = False
    """A section meets only the forces at its cut, and none between that and the next."""
    _in_system: dict[tuple[tuple[float, ...], float, bool], Subject] = field(default_factory=dict)

    def changed(self, **changes: Any) -> "Placed":
        return replace(self, **changes, _in_system={})

    @property
    def part(self) -> Part | None:
        return None if self.index is None else self.graph.parts[self.index]

    @cached_property
    def stations(self) -> tuple[Station, ...]:
        if self.taken is None:
            return ()
        subject = self.subject
        if not isinstance(subject, Panel) or not self.taken.averaged_stations:
            return self.taken.stations
        spacings_mm = [x.spacing_mm for x in subject.cores if not isinstance(x, Massive)]
        if not spacings_mm:
            return self.taken.averaged_stations
        worst = max(self.taken.stations, key=lambda x: x.forces.axial_kn)
        studs = (heaviest_stud(x, min(spacings_mm) / 1000) for x in self.taken.loads_on_top if x)
        at_m, axial_kn = max(studs, key=lambda x: x[1], default=(0.0, 0.0))
        if axial_kn <= worst.forces.axial_kn:
            return self.taken.stations
        scale = axial_kn / (worst.forces.axial_kn or axial_kn)
        moments = (x.forces.moment_knm for x in self.taken.stations if x.at_m == worst.at_m)
        under = (Station(worst.bar, at_m, Forces(x * scale, axial_kn=axial_kn)) for x in moments)
        return (*self.taken.stations, *under)

    def stations_on(self, outline_mm: Shape | None) -> list[Station]:
        """As that outline meets them, or all that there are."""
        bars = distinct(station.bar for station in self.stations)
        found = ((bar, x) for bar in bars if bar >= 0 for x in self._sited(bar))
        own = [Station(bar, x.shown_m, x.forces) for bar, x in found if x.outline_mm == outline_mm]
        return own or list(self.stations)

    def _sited(self, number: int) -> Iterator[Sited]:
        layout = self.subject.layout if isinstance(self.subject, Member) else ()
        stations = [station for station in self.stations if station.bar == number]
        drawn = self.taken.diagrams if self.taken and layout else ()
        diagrams = [x for bar, x in drawn if bar == number]
        bar = self.graph.bars[number]
        return sited(stations, layout, bar, diagrams, where_measured=self.where_measured)

    @cached_property
    def is_typical(self) -> bool:
        notes = self.taken.path.assumptions if self.taken else ()
        return any(note.code.startswith("typical.") for note in notes)

    @property
    def is_complete(self) -> bool:
        return self.taken is not None and self.taken.has_loads and not self.taken.blocked

    @cached_property
    def holders(self) -> tuple[int, ...]:
        """The parts whose time it depends on."""
        return distinct(*(parts for _, holders in self._pieces for parts in holders))

    @property
    def has_free_end(self) -> bool:
        held = (piece.held for piece, _ in self._pieces if piece.held)
        return any(_restrained(x, (inf,) * len(x.grips)).has_free_end for x in held)

    def in_system(
        self, lasts_min: Callable[[int], float] = lambda part: inf, deck_until_min: float = inf
    ) -> Subject:
        """``lasts_min`` says how long a part holds others."""
        times = tuple([lasts_min(part) for part in self.holders])
        key = times, deck_until_min, self.uses_take_down
        if key not in self._in_system:
            self._in_system[key] = self._with_system(times, deck_until_min)
        return self._in_system[key]

    def held_as(self, subject: _Subject, before: "Placed") -> _Subject:
        """With its own forces, and holders that last as they did ``before`` for that subject."""
        keys = (key for key, x in before._in_system.items() if x.system == subject.system)
        times, deck_until_min, _ = next(keys, ((), subject.system.deck_until_min, True))
        lasts_min = dict(zip(before.holders, times, strict=False))
        system = self.in_system(lambda part: lasts_min.get(part, inf), deck_until_min).system
        return replace(subject, system=system)

    def _with_system(self, until_min: Sequence[float], deck_until_min: float) -> Subject:
        subject = self.subject
        is_assumed = self.is_typical and not self.typical_loads_stand
        flags = self.uses_take_down and self.is_complete, self.uses_take_down and is_assumed
        if isinstance(subject, Panel):
            return self._panel(subject, *flags)
        times = dict(zip(self.holders, until_min, strict=True))
        pieces = tuple(
            (
                piece if self.uses_take_down else piece._replace(stations=()),
                tuple([min([times[x] for x in parts]) if parts else inf for parts in holders]),
            )
            for piece, holders in self._pieces
        )
        system = _member_system(pieces, deck_until_min, *flags)
        if self.imported:
            system = replace(system, imported_by=self.imported.source)
        return replace(subject, system=system)

    @property
    def added_height_m(self) -> float:
        """Of the walls above and below that it buckles with."""
        return 0.0 if self.index is None else self.graph.added_heights_m.get(self.index, 0.0)

    @cached_property
    def decks(self) -> list[int]:
        return [part for part in self.holders if is_deck(self.graph.parts[part])]

    @cached_property
    def _pieces(self) -> tuple[tuple[_Piece, Holders], ...]:
        member = self.subject
        if not isinstance(member, Member):
            return ()
        if self.index is None:
            anywhere = (Sited(x.at_m, x.forces) for x in self.stations)
            return ((_Piece(None, 0.0, 0.0, _rounded(anywhere), ()), ()),)
        found = []
        lying = lying_directions(member.role)
        for number, (_, from_m, to_m) in self.graph.stretches[self.index]:
            known = [station for station in self.stations if station.bar == number]
            directions = directions_of(self.graph, number, self.index, lying, known)
            if self.taken and self.taken.bent_by:
                directions = distinct(directions, (UNIT_MOMENT, UNIT_HOGGING))
            held, holders = holds_of(self.graph, number, member.loading.span_m)
            modelled_m = max(section.length_m for section in member.sections)
            is_own = abs(to_m - from_m - modelled_m) <= _SAME_LENGTH * modelled_m
            shape = held if is_own or not self.graph.bars[number].unresolved else None
            if member.layout:
                own = _rounded(self._sited(number))
            else:
                own = tuple([_rounded_one(x.at_m, x.forces, None) for x in known])
            found.append(
                (_Piece(shape, round(from_m, 3), round(to_m, 3), own, directions), holders)
            )
        return tuple(found)

    def _panel(self, panel: Panel, is_complete: bool, is_typical: bool) -> Panel:
        if not panel.load_bearing:
            return panel
        places = []
        if self.taken and self.uses_take_down:
            places = [Place(rounded_up(station.forces)) for station in self.stations]
            places += [
                Place(rounded_up(station.forces), (), depth_mm)
                for station in self.taken.lintel_stations
                if (depth_mm := min(self._lintel_depths_mm(station.at_m), default=0.0))
            ]
        directions = self._panel_directions(panel)
        system = System(
            taken_down=_governing(tuple(places)),
            is_complete=is_complete,
            is_typical=is_typical,
            directions=() if is_complete else directions,
            is_cantilever=directions == (Place(UNIT_HOGGING),),
        )
        if panel.buckling_length_m is None and self.added_height_m:
            panel = replace(panel, buckling_length_m=round(panel.length_m + self.added_height_m, 2))
        return replace(panel, system=system, length_m=self._panel_length_m(panel))

    def _panel_directions(self, panel: Panel) -> tuple[Place, ...]:
        if self.index is None:
            return ()
        if panel.kind is PanelKind.WALL:
            # The shallowest lintel loses most.
            depth_mm = min(self._lintel_depths_mm(), default=0.0)
            return (Place(UNIT_COMPRESSION), Place(_LINTEL, (), depth_mm)) if depth_mm else ()
        found = distinct(
            *(
                directions_of(self.graph, number, self.index, (UNIT_MOMENT,), ())
                for number, _ in self.graph.stretches[self.index]
            )
        )
        return tuple(Place(x) for x in (UNIT_MOMENT, UNIT_HOGGING) if x in found)

    def _lintel_depths_mm(self, at_m: float | None = None) -> Iterator[float]:
        """A lintel that is deeper than its span acts only over that depth."""
        for from_m, to_m, depth_m in self.part.lintel_depths_m if self.part else ():
            if at_m is None or from_m - _SAME_LENGTH <= at_m <= to_m + _SAME_LENGTH:
                yield max(round(min(depth_m, to_m - from_m), 2) * 1000, 1.0)

    def _panel_length_m(self, panel: Panel) -> float:
        if self.index is None or panel.kind is PanelKind.WALL or panel.loading.span_m:
            return panel.length_m
        bars = [self.graph.bars[number] for number, _ in self.graph.stretches[self.index]]
        if any(bar.unresolved for bar in bars):
            return panel.length_m
        systems = [system_of(bar) for bar in bars]
        free_m = [x for each in systems for x in (*each.spans_m, 2 * max(each.overhangs_m))]
        return ceil(max(free_m, default=0.0) * 20 - 0.05) / 20 or panel.length_m


def _rounded(stations: Iterable[Sited]) -> tuple[Sited, ...]:
    return tuple([_rounded_one(*x[:3]) for x in stations])


@lru_cache(maxsize=16384)
def _rounded_one(at_m: float, forces: Forces, outline_mm: Shape | None) -> Sited:
    return Sited(round(at_m, 3), rounded_up(forces), outline_mm)


_restrained = lru_cache(maxsize=4096)(Restrained)
_governing = lru_cache(maxsize=4096)(governing)
_worst_bays = lru_cache(maxsize=4096)(worst_bays)
_longest = lru_cache(maxsize=4096)(longest)


@lru_cache(maxsize=8192)
def _member_system(
    pieces: tuple[tuple[_Piece, tuple[float, ...]], ...],
    deck_until_min: float,
    is_complete: bool,
    is_typical: bool,
) -> System:
    """Each piece comes with the time for which each of its grips lasts."""
    places: list[Place] = []
    directions: list[Place] = []
    sagging: list[Stages] = []
    hogging: list[Stages] = []
    for piece, until_min in pieces:
        if piece.held is None:
            places += [Place(x.forces, outline_mm=x.outline_mm) for x in piece.stations]
            directions += map(Place, piece.directions)
            continue
        bar = _restrained(piece.held, until_min)
        places += [Place(x, bar.at(m, x.moment_knm < 0), 0.0, on) for m, x, on, _ in piece.stations]
        bays_m = bar.places_m(piece.from_m, piece.to_m)
        tops, bottoms = ([bar.at(m, hogs) for m in bays_m] for hogs in (False, True))
        sagging += tops
        hogging += bottoms
        for forces in piece.directions:
            bays = _worst_bays(frozenset(bottoms if forces.moment_knm < 0 else tops))
            directions += [Place(forces, stages) for stages in bays]
    moments = {place.forces.moment_knm for place in directions} - {0.0}
    return System(
        taken_down=governing(places),
        is_complete=is_complete,
        is_typical=is_typical,
        directions=() if is_complete else distinct(directions),
        sagging=_longest(frozenset(sagging)),
        hogging=_longest(frozenset(hogging)),
        is_cantilever=max(moments, default=0.0) < 0,
        deck_until_min=deck_until_min,
    )
