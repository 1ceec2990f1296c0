"""From the top down: each bar or frame is solved, and hands its reactions to what carries it."""

from collections.abc import Iterator

from ifc_fire_calc.loads.system import is_post, is_wall, sine_of
from ifc_fire_calc.loads.take_down import typed_span
from ifc_fire_calc.loads.take_down.gathering import Blocker, Burden, Gatherer, mm, name_of
from ifc_fire_calc.loads.take_down.handover import Handover, first_parts
from ifc_fire_calc.loads.take_down.ordering import Group, top_down
from ifc_fire_calc.loads.take_down.parcels import Ledger, Loads
from ifc_fire_calc.loads.take_down.readings import Layout, lay_flat
from ifc_fire_calc.loads.take_down.response import Response
from ifc_fire_calc.loads.take_down.solved import OnTypedSpan, Solved
from ifc_fire_calc.loads.take_down.spans import SpanSolver
from ifc_fire_calc.loads.take_down.streams import Action
from ifc_fire_calc.loads.take_down.uprights import PostSolver
from ifc_fire_calc.records.load_path import Transfer
from ifc_fire_calc.records.messages import Message, message
from ifc_fire_calc.records.structure import (
    Bar,
    Part,
    StructuralRole,
    Structure,
)
from ifc_fire_calc.standards.en1991_1_1_2002 import TypicalLoads

_MERELY_CARRIED = (StructuralRole.NON_STRUCTURAL, StructuralRole.BRACE)
_FLAT_SINE = 0.17
"""10°, at which the thrust is nearly three times the reaction."""


class Descent:
    def __init__(self, structure: Structure, ledger: Ledger, typical: TypicalLoads | None) -> None:
        self._structure, self._ledger = structure, ledger
        self._gatherer = Gatherer(structure.parts, ledger, typical)
        self._spans, self._posts = SpanSolver(ledger), PostSolver(ledger)
        self._responses: dict[tuple[Layout, tuple[Loads, ...], bool], Response | None] = {}
        self._first_parts = first_parts(structure)

    def run(self, variant: int) -> Iterator[Solved]:
        groups, in_cycle = top_down(self._structure, variant)
        handover = Handover(self._structure, self._ledger, groups, in_cycle)
        for group in groups:
            yield from self._take_down(group, variant, handover)

    def _take_down(self, group: Group, variant: int, handover: Handover) -> Iterator[Solved]:
        bars = [self._structure.bars[index] for index in group.bars]
        in_frame, part = bool(group.pins), self._first_parts[group.bars[0]]
        burdens = [
            self._gatherer.gather(bar, handover.landed[index], in_frame=in_frame)
            for index, bar in zip(group.bars, bars, strict=True)
        ]
        loads = tuple([burden.loads for burden in burdens])
        unsolved = self._unresolved(bars)
        response = None if unsolved else self._respond_as_modelled(group, bars, part, loads)
        if response is None and unsolved is None:
            unsolved = message("blocked.mechanism", name=name_of(part))
        total = response.total if response else self._ledger.total([x for y in loads for x in y])
        blockers = [blocker for burden in burdens for blocker in burden.blockers]
        lacking: dict[Action, int] = {}
        if total.mix.unknown:
            for burden in reversed(burdens):
                lacking |= burden.lacking()
        unknown = blockers[0].cause if blockers else self._lack(lacking)
        sideways = next((each.sideways for each in burdens if each.sideways), None)
        if response and response.has_thrust and self._cannot_be_held(bars):
            for burden in burdens:
                burden.bent_by = message("blocked.portal", name=name_of(part))
        if response and response.may_spread and not self._cannot_be_held(bars):
            for burden in burdens:
                burden.assumptions.append(message("take_down.untied"))
        if unsolved:
            blockers = [Blocker(unsolved, group.bars[0] in handover.under_uprights), *blockers]
        for place, (index, bar, burden) in enumerate(zip(group.bars, bars, burdens, strict=True)):
            solved = Solved(
                bar=index,
                variant=variant,
                burden=burden,
                response=response.bars[place] if response else None,
                total=total,
                unknown=unknown or sideways,
                unsolved=unsolved,
                in_frame=in_frame,
                has_thrust=bool(response and response.has_thrust),
                at_pins=self._at_pins(group, index, response) if response and in_frame else (),
                on_typed_spans=self._on_typed_spans(bar, burden, in_frame),
            )
            handover.pass_on(solved, blockers, lacking, sideways)
            yield solved

    def _unresolved(self, bars: list[Bar]) -> Message | None:
        for bar in bars:
            if bar.unresolved:
                name = name_of(self._structure.parts[bar.part_at(0.0)])
                return message("blocked.unresolved", name=name).then(bar.unresolved)
        return None

    def _lack(self, lacking: dict[Action, int]) -> Message | None:
        if not lacking:
            return None
        action = min(lacking)
        name = name_of(self._structure.parts[lacking[action]])
        if action is Action.PERMANENT:
            return message("blocked.no_permanent", name=name)
        if action is Action.IMPOSED:
            return message("blocked.no_imposed", name=name)
        return message("blocked.no_snow", name=name)

    def _respond_as_modelled(
        self, group: Group, bars: list[Bar], part: Part, loads: tuple[Loads, ...]
    ) -> Response | None:
        if not any(bar.bearings for bar in bars):
            return None
        lintels_m = [place for lintel in part.lintel_depths_m for place in lintel[:2]]
        layout = lay_flat(bars, group.bars, group.pins, lintels_m)
        if group.pins:
            return self._respond(layout, loads, as_post=False)
        response = self._respond(layout, loads, as_post=is_post(bars[0], part))
        if response is None and part.role in (*_MERELY_CARRIED, StructuralRole.FOUNDATION):
            # Its own forces are of no interest, and its fixings still take its weight.
            return self._respond(layout, loads, as_post=True)
        return response

    def _respond(self, layout: Layout, loads: tuple[Loads, ...], as_post: bool) -> Response | None:
        key = layout, loads, as_post
        response = self._responses.get(key)
        if response is None:
            response = self._responses[key] = (
                self._posts.respond(layout.bars[0], loads[0])
                if as_post
                else self._spans.respond(layout, loads)
            )
        return response

    def _on_typed_spans(self, bar: Bar, burden: Burden, in_frame: bool) -> dict[int, OnTypedSpan]:
        found = {}
        for stretch in bar.stretches:
            part = self._structure.parts[stretch.part]
            span_m = part.loading.span_m
            if not span_m or is_wall(part) or (is_post(bar, part) and not in_frame):
                continue
            length_m = mm(max(each.to_m for each in bar.stretches))
            layout, tried = typed_span.simple_span(span_m), []
            for placing in typed_span.placings(0.0, length_m, span_m):
                arrivals = [
                    each._replace(load=load)
                    for each in burden.arrivals
                    if (load := typed_span.placed(each.load, placing, span_m))
                ]
                response = self._respond(layout, (Burden(arrivals).loads,), as_post=False)
                assert response is not None
                tried.append((response.bars[0], arrivals))
            worst = max(tried, key=lambda each: max(each[0].diagram.moment_knm))
            peaks = typed_span.all_along(bar, [response for response, _ in tried])
            found[stretch.part] = OnTypedSpan(span_m, peaks, *worst)
        return found

    def _at_pins(self, group: Group, index: int, response: Response) -> tuple[Transfer, ...]:
        forces = iter(response.pin_forces_kn)
        found = []
        for pin in group.pins:
            for (own, _), force_kn in zip(pin.places, forces, strict=False):
                found += [
                    Transfer(
                        self._structure.bars[other].part_at(at_m), pin.position_m, force_kn, None
                    )
                    for other, at_m in pin.places
                    if own == index != other
                ]
        return tuple(found)

    def _cannot_be_held(self, frame: list[Bar]) -> bool:
        """A post on a pin takes no thrust, and no wall takes that of a nearly flat frame."""
        is_flat = all(abs(sine_of(bar)) < _FLAT_SINE for bar in frame)
        return is_flat or any(map(self._stands_on_timber_post, frame))

    def _stands_on_timber_post(self, bar: Bar) -> bool:
        below = (self._first_parts[x.bar] for bearing in bar.bearings for x in bearing.landings)
        return any(x.role is StructuralRole.COLUMN and x.holds_until_min is None for x in below)
