"""What the solved bars mean for each part: its forces, and the path that a checker can follow."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, partial
from operator import attrgetter

from ifc_fire_calc.loads.places import on_own_axes
from ifc_fire_calc.loads.system import (
    TOUCHING_M,
    are_one_bed,
    describe,
    is_deck,
    is_post,
    is_wall,
    length_of,
    point_on,
    system_of,
)
from ifc_fire_calc.loads.take_down.areas import assumptions_of
from ifc_fire_calc.loads.take_down.gathering import Arrival
from ifc_fire_calc.loads.take_down.least_forces import least_stations
from ifc_fire_calc.loads.take_down.listing import listed
from ifc_fire_calc.loads.take_down.parcels import Ledger, Load
from ifc_fire_calc.loads.take_down.response import BarResponse, Peak
from ifc_fire_calc.loads.take_down.solved import Solved
from ifc_fire_calc.loads.take_down.walls import wall_stations
from ifc_fire_calc.records.deferred import Deferred
from ifc_fire_calc.records.load_path import (
    CarriedLoad,
    Diagram,
    LeastStation,
    LoadPath,
    Reaction,
    Station,
    TakenDown,
    Transfer,
)
from ifc_fire_calc.records.loads import Forces
from ifc_fire_calc.records.messages import Message, distinct, message
from ifc_fire_calc.records.structure import Bar, Bearing, StructuralRole, Structure

_LEAST_UPLIFT_KN = 0.1
_PLACE = attrgetter("from_m", "to_m")
_WITHOUT_FORCES = (StructuralRole.BRACE, StructuralRole.FOUNDATION)


class Reporter:
    def __init__(self, structure: Structure, ledger: Ledger) -> None:
        self._parts, self._bars, self._ledger = structure.parts, structure.bars, ledger
        self._pins_m: dict[int, list[float]] = {}
        for bar, at_m in (x for each in structure.frames for pin in each.pins for x in pin.places):
            self._pins_m.setdefault(bar, []).append(at_m)
        self._per_metre = cache(_per_metre)
        self._listed = cache(partial(listed, ledger))
        self._assumptions_of = cache(lambda mix: assumptions_of(mix, ledger))

    def taken_down(self, index: int, runs: list[Solved]) -> TakenDown:
        """``runs`` are all of the part's bars, in every variant."""
        part = self._parts[index]
        if not runs:
            return TakenDown(path=LoadPath(system=message("path.unknown"), length_m=0.0))
        causes = (
            solved.unknown if index in solved.on_typed_spans else solved.unsolved or solved.unknown
            for solved in runs
        )
        blocked = next(filter(None, causes), None)
        has_forces = part.role not in _WITHOUT_FORCES
        has_loads = has_forces and any(solved.total.mix.has_loads for solved in runs)
        found = [(x, self._stations(index, x) if has_forces else ()) for x in runs]
        stations = [station for _, own in found for station in own]
        lintels: list[Station] = []
        averaged: list[Station] = []
        on_top: list[Sequence[CarriedLoad]] = []
        if is_wall(part):
            lintels, stations = stations, []
            for solved in runs:
                if solved.response:
                    bar, loads = self._bars[solved.bar], solved.burden.loads
                    over = wall_stations(solved.bar, bar, solved.response, loads)
                    on_top.append(Deferred(self._carried, solved.burden.arrivals))
                    stations, averaged = stations + over[0], averaged + over[1]
        is_known = has_loads and not blocked
        governing = max(found, key=self._severity)[0] if len(runs) > 1 else runs[0]
        if len(runs) > 1:
            stations, lintels, averaged = (list(distinct(x)) for x in (stations, lintels, averaged))
        return TakenDown(
            path=self._path(index, governing, runs, is_known),
            stations=_extremes(stations) if is_deck(part) else tuple(stations),
            diagrams=() if is_deck(part) or is_wall(part) else Deferred(_diagrams, index, runs),
            lintel_stations=tuple(lintels),
            averaged_stations=tuple(averaged),
            loads_on_top=tuple(on_top),
            transfers=Deferred(self._transfers, index, runs) if is_known else (),
            blocked=blocked,
            has_loads=has_loads,
            least=partial(self._least, index, runs),
            bent_by=next(filter(None, (solved.burden.bent_by for solved in runs)), None),
        )

    def _least(self, index: int, runs: list[Solved]) -> tuple[tuple[LeastStation, ...], ...]:
        part, by_variant = self._parts[index], dict[int, list[LeastStation]]()
        if part.role in _WITHOUT_FORCES or part.loading.span_m:
            return ()
        for solved in runs:
            bar, found = self._bars[solved.bar], by_variant.setdefault(solved.variant, [])
            below = (self._bars[x.bar] for bearing in bar.bearings for x in bearing.landings)
            # A knee brace may carry the beam, though the take-down does not count on it.
            if not (solved.unsolved or any(any(x.knee_braced) for x in below)):
                arrivals, pins_m = solved.burden.arrivals, self._pins_m.get(solved.bar, [])
                found += least_stations(solved.bar, bar, index, part, arrivals, pins_m)
        return tuple(map(tuple, by_variant.values()))

    def _stations(self, index: int, solved: Solved) -> list[Station]:
        bar, part = self._bars[solved.bar], self._parts[index]
        carries = solved.total.mix.has_loads or solved.unknown or solved.in_frame
        carries = carries or any(arrival.source != index for arrival in solved.burden.arrivals)
        if not (carries or is_wall(part) or is_post(bar, part)):
            return []
        peaks: Iterable[Peak] = solved.response.peaks if solved.response else ()
        if len(bar.stretches) > 1:
            peaks = [x for x in peaks if bar.part_at((x.from_m + x.to_m) / 2) == index]
        if typed := solved.on_typed_spans.get(index):
            peaks = [*typed.peaks, *(peaks if solved.in_frame else _on_overhangs(bar, peaks))]
        if is_deck(part) and bar.width_m:
            return [Station(solved.bar, x.at_m, x.forces.times(1 / bar.width_m)) for x in peaks]
        return [Station(solved.bar, x.at_m, on_own_axes(x.forces, bar.tilt_deg)) for x in peaks]

    def _severity(self, found: tuple[Solved, Iterable[Station]]) -> tuple[float, float]:
        solved, stations = found
        bar = self._bars[solved.bar]
        if is_post(bar, self._parts[bar.stretches[0].part]):
            return solved.total.in_fire_kn, 0.0
        moment_knm = max((abs(each.forces.moment_knm) for each in stations), default=0.0)
        return float(f"{moment_knm:.3g}"), solved.total.in_fire_kn

    def _path(self, index: int, solved: Solved, runs: list[Solved], is_known: bool) -> LoadPath:
        bar, part = self._bars[solved.bar], self._parts[index]
        system, length_m = describe(bar, part, in_frame=solved.in_frame), length_of(bar)
        arrivals, response = solved.burden.arrivals, solved.response
        if (typed := solved.on_typed_spans.get(index)) and not solved.in_frame:
            system, length_m = message("path.typed_span", span=typed.span_m), typed.span_m
            arrivals, response = typed.arrivals, typed.response
            if solved.response and (overhang_m := round(max(system_of(bar).overhangs_m), 2)):
                system = message("path.with_overhang", system=system, length=overhang_m)
        width_m = bar.width_m if is_deck(part) and bar.width_m else None
        diagram = None
        if response and is_known:
            diagram = self._per_metre(response, width_m) if width_m else response.diagram
        return LoadPath(
            system=system,
            length_m=length_m,
            reactions=Deferred(self._reactions, solved, is_known),
            loads=Deferred(self._carried, arrivals),
            diagram=diagram,
            strip_width_m=width_m,
            piece_m=next((x[1:] for x in bar.stretches if x.part == index), None)
            if len(bar.stretches) > 1
            else None,
            pins_m=tuple(sorted(self._pins_m.get(solved.bar, ()))),
            assumptions=distinct(part.assumptions, self._assumptions(runs, is_known)),
        )

    def _assumptions(self, runs: list[Solved], is_known: bool) -> Iterator[Message]:
        for solved in runs:
            yield from solved.burden.assumptions
            yield from self._assumptions_of(solved.total.mix)
            if tilt_deg := self._bars[solved.bar].tilt_deg:
                yield message("take_down.tilted", angle=tilt_deg)
            if solved.has_thrust:
                yield message("take_down.thrust")
            if is_known and solved.response and solved.response.uplift_kn > _LEAST_UPLIFT_KN:
                yield message("take_down.uplift")
            if is_known and self._holds_down(solved):
                yield message("take_down.holds_down")

    def _holds_down(self, solved: Solved) -> bool:
        """A post that is pulled above its foot. Below that it is a hanger."""
        bar = self._bars[solved.bar]
        if not solved.response or solved.in_frame:
            return False
        return is_post(bar, self._parts[bar.stretches[0].part]) and any(
            peak.forces.axial_kn < -_LEAST_UPLIFT_KN and peak.at_m > bar.bearings[0].at_m
            for peak in solved.response.peaks
        )

    def _reactions(self, solved: Solved, is_known: bool) -> Iterator[Reaction]:
        bearings = self._bars[solved.bar].bearings
        for cells in _joined(bearings):
            first, last = bearings[cells[0]], bearings[cells[-1]]
            values, in_fire_kn = None, None
            if is_known and solved.response:
                parcels = [solved.response.reactions[cell] for cell in cells]
                parcel = parcels[0]
                if len(parcels) > 1:
                    parcel = self._ledger.total([Load(0.0, 0.0, each, 1.0) for each in parcels])
                values, in_fire_kn = parcel.values, parcel.in_fire_kn
            support = None if first.on is None else self._parts[first.on].identity
            yield Reaction(
                support.global_id if support else "",
                support.name if support else "",
                first.at_m - first.length_m / 2,
                last.at_m + last.length_m / 2,
                first.kind,
                first.is_doubtful,
                values,
                in_fire_kn,
            )

    def _carried(self, arrivals: list[Arrival]) -> list[CarriedLoad]:
        by_source: dict[int, list[Load]] = {}
        for arrival in arrivals:
            by_source.setdefault(arrival.source, []).append(arrival.load)
        carried = [
            CarriedLoad(identity.global_id, identity.name, *figures)
            for source in sorted(by_source)
            for identity in [self._parts[source].identity]
            for figures in self._listed(tuple(by_source[source]))
        ]
        return sorted(carried, key=_PLACE)

    def _transfers(self, index: int, runs: list[Solved]) -> tuple[Transfer, ...]:
        largest: dict[tuple[object, ...], Transfer] = {}
        for solved in runs:
            bar = self._bars[solved.bar]
            found = list(solved.at_pins)
            for bearing, reaction in zip(bar.bearings, solved.passed, strict=False):
                if bearing.on is not None and bar.part_at(bearing.at_m) == index:
                    point_m = point_on(bar, bearing.at_m)
                    found.append(Transfer(bearing.on, point_m, reaction.in_fire_kn, bearing.kind))
            for transfer in found:
                before = largest.setdefault(transfer[:2], transfer)
                if transfer.force_kn > before.force_kn:
                    largest[transfer[:2]] = transfer
        return tuple(largest.values())


def _diagrams(index: int, runs: list[Solved]) -> tuple[tuple[int, Diagram], ...]:
    """A typed span has places of its own, which are not those of the model."""
    if any(index in solved.on_typed_spans for solved in runs):
        return ()
    return tuple((x.bar, x.response.diagram) for x in runs if x.response)


def _on_overhangs(bar: Bar, peaks: Iterable[Peak]) -> list[Peak]:
    """With the hogging that each causes in the bay behind it."""
    system = system_of(bar)
    before_m, after_m = system.overhangs_m
    peaks = list(peaks)
    roots = [
        peak.forces.moment_knm
        for peak in peaks
        if (before_m and peak.to_m < before_m + TOUCHING_M)
        or (after_m and peak.from_m > length_of(bar) - after_m - TOUCHING_M)
    ]
    least_knm = min(roots, default=0.0) * (1 + 1e-6)
    return [peak for peak in peaks if least_knm <= peak.forces.moment_knm < 0]


def _extremes(stations: list[Station]) -> tuple[Station, ...]:
    """Only the worst places of a deck count. Each gets its worst axial force."""
    if not stations:
        return ()
    sagging = max(stations, key=lambda each: each.forces.moment_knm)
    hogging = min(stations, key=lambda each: each.forces.moment_knm)
    sheared = max(stations, key=lambda each: each.forces.shear_kn)
    axials = [each.forces.axial_kn for each in stations]
    return distinct(
        Station(bar, at_m, Forces(x.moment_knm, x.moment_weak_knm, axial_kn, x.shear_kn))
        for bar, at_m, x in distinct((sagging, hogging, sheared))
        for axial_kn in [x for x in (max(axials), min(axials)) if x] or [0.0]
    )


def _joined(bearings: tuple[Bearing, ...]) -> list[list[int]]:
    groups: list[list[int]] = []
    for number, bearing in enumerate(bearings):
        before = bearings[number - 1]
        if number and before.on == bearing.on and are_one_bed(before, bearing):
            groups[-1].append(number)
        else:
            groups.append([number])
    return groups


def _per_metre(response: BarResponse, width_m: float) -> Diagram:
    diagram = response.diagram
    moment, shear, axial = (
        tuple([(most / width_m, least / width_m) for most, least in values])
        for values in (diagram.moment_knm, diagram.shear_kn, diagram.axial_kn)
    )
    return Diagram(diagram.places_m, moment, shear, axial)
