"""A solved bar hands its reactions, and what is unknown about them, to what carries it."""

from collections.abc import Sequence
from functools import lru_cache
from operator import attrgetter

from ifc_fire_calc.loads.system import is_deck, is_post, is_wall
from ifc_fire_calc.loads.take_down.gathering import Arrival, Blocker, Burden, mm, name_of
from ifc_fire_calc.loads.take_down.least_forces import relieved
from ifc_fire_calc.loads.take_down.ordering import Group
from ifc_fire_calc.loads.take_down.parcels import Ledger, Load, Parcel
from ifc_fire_calc.loads.take_down.solved import Solved
from ifc_fire_calc.loads.take_down.streams import Action, past_upright, without_least_weight
from ifc_fire_calc.loads.take_down.typed_forces import passed_on
from ifc_fire_calc.records.messages import Message, message
from ifc_fire_calc.records.structure import (
    Bar,
    BearingKind,
    Part,
    StructuralRole,
    Structure,
)

_FREE_MEMBERS = (StructuralRole.COLUMN, StructuralRole.BEAM, StructuralRole.RAFTER)
"""They have no wall or deck of their own to take a sideways force."""
_START = attrgetter("from_m")


def first_parts(structure: Structure) -> list[Part]:
    """The part at the start of each bar."""
    return [structure.parts[bar.part_at(0.0)] for bar in structure.bars]


class Handover:
    """What has landed on each bar in one run."""

    def __init__(
        self, structure: Structure, ledger: Ledger, groups: Sequence[Group], in_cycle: Sequence[int]
    ) -> None:
        self._parts, self._bars, self._ledger = structure.parts, structure.bars, ledger
        self._first_parts = parts = first_parts(structure)
        self._is_post = list(map(is_post, self._bars, parts))
        self._is_upright = [
            x or is_wall(part) for x, part in zip(self._is_post, parts, strict=True)
        ]
        self.landed = [Burden() for _ in self._bars]
        self.under_uprights: set[int] = set()
        """Columns, walls and all below them. No load typed on a beam stands for theirs."""
        for group in groups:
            is_upright = not group.pins and any(self._is_upright[index] for index in group.bars)
            if is_upright or not self.under_uprights.isdisjoint(group.bars):
                self.under_uprights.update(group.bars, group.carriers)
        for index in (index for group in groups for index in group.bars):
            bar, part = self._bars[index], parts[index]
            for other in bar.may_bear_on:
                cause = message("blocked.may_bear", name=name_of(part))
                counted_in = index if not bar.unresolved and is_wall(part) else None
                blocker = Blocker(cause, index in self.under_uprights, counted_in)
                self.landed[other].blockers.append(blocker)
        for index in in_cycle:
            cause = message("blocked.cycle", name=name_of(parts[index]))
            self.landed[index].blockers.append(Blocker(cause, True))

    def pass_on(
        self,
        solved: Solved,
        blockers: list[Blocker],
        lacking: dict[Action, int],
        sideways: Message | None,
    ) -> None:
        bar, part = self._bars[solved.bar], self._first_parts[solved.bar]
        reactions, blockers = self._by_typed_forces(bar, solved, blockers)
        is_upright = not solved.in_frame and self._is_upright[solved.bar]
        if blockers := _first_of_each_kind(blockers, is_upright):
            for carrier in {x.bar for bearing in bar.bearings for x in bearing.landings}:
                self.landed[carrier].blockers += [x for x in blockers if x.counted_in != carrier]
        self._push(solved, sideways, is_upright)
        if not (solved.response and reactions):
            return
        parcels = self._handed_down(bar, reactions, solved.response.held_down, bool(blockers))
        if is_upright:
            parcels = self._ledger.changed(parcels, past_upright)
        overlaying = BearingKind.BEDDED if is_deck(part) else None
        for bearing, parcel in zip(bar.bearings, parcels, strict=True):
            if parcel.mix.streams:
                source, is_overlay = bar.part_at(bearing.at_m), bearing.kind is overlaying
                for landing in bearing.landings:
                    from_m, to_m, share, offset_m = _rounded(landing[1:])
                    load = Load(from_m, to_m, parcel, share, offset_m)
                    arrival = Arrival(load, source, lacking, is_overlay)
                    self.landed[landing.bar].arrivals.append(arrival)

    def _handed_down(
        self, bar: Bar, reactions: Sequence[Parcel], held_down: Sequence[Parcel], is_blocked: bool
    ) -> list[Parcel]:
        parcels = list(reactions)
        for place, held in enumerate(held_down):
            # A beam is fixed to its column, and so pulls on it.
            landings = bar.bearings[place].landings
            if held is not parcels[place] and all(self._is_post[x.bar] for x in landings):
                parcels[place] = held
        if places := list(relieved(bar, self._parts, is_blocked)):
            lighter = self._ledger.changed([parcels[x] for x in places], without_least_weight)
            for place, parcel in zip(places, lighter, strict=True):
                parcels[place] = parcel
        return parcels

    def _push(self, solved: Solved, sideways: Message | None, is_upright: bool) -> None:
        """Marks the timber that gets a thrust or a fixing moment."""
        part, built_in = self._first_parts[solved.bar], BearingKind.BUILT_IN
        if solved.has_thrust:
            sideways = message("blocked.thrust", name=name_of(part))
        elif sideways and is_deck(part):
            # A deck ties together what pushes on it.
            sideways = None
        is_pushing = solved.has_thrust or (solved.burden.bent_by and not is_upright)
        for bearing in self._bars[solved.bar].bearings:
            pushed, is_fixed = sideways, bearing.kind is built_in
            if is_fixed:
                pushed = message("blocked.fixing_moment", name=name_of(part))
            for landing in bearing.landings if pushed else ():
                carrier, landed = self._first_parts[landing.bar], self.landed[landing.bar]
                if carrier.holds_until_min is None:
                    landed.sideways = landed.sideways or pushed
                    if (is_pushing or is_fixed) and carrier.role in _FREE_MEMBERS:
                        landed.bent_by = pushed

    def _by_typed_forces(
        self, bar: Bar, solved: Solved, blockers: list[Blocker]
    ) -> tuple[tuple[Parcel, ...], list[Blocker]]:
        if solved.response is None:
            return (), blockers
        parts = [self._parts[each.part] for each in sorted(bar.stretches, key=_START)]
        is_known = solved.total.mix.has_loads and not solved.unknown
        reactions, stands_for_all, unexplained = passed_on(
            bar, parts, solved.response, self._ledger, is_known=is_known, in_frame=solved.in_frame
        )
        if unexplained and not solved.unknown:
            return reactions, [Blocker(message("blocked.only_forces", name=name_of(unexplained)))]
        solved.passed = reactions
        return reactions, [] if stands_for_all else blockers


_Spot = tuple[float, float, float, tuple[float, float]]


@lru_cache(maxsize=16384)
def _rounded(landing: _Spot) -> _Spot:
    from_m, to_m, share, (across_m, up_m) = landing
    start, end = sorted((mm(from_m), mm(to_m)))
    return start, end, round(share, 6), (mm(across_m), mm(up_m))


def _first_of_each_kind(blockers: list[Blocker], is_upright: bool) -> list[Blocker]:
    """A typed load below may stand for the first, but not for what came down a column or wall."""
    first: dict[tuple[bool, int | None], Blocker] = {}
    for cause, has_passed_upright, counted_in in blockers:
        if (kind := (has_passed_upright or is_upright, counted_in)) not in first:
            first[kind] = Blocker(cause, *kind)
    return list(first.values())
