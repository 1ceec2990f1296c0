"""What stands or falls as one: a beam, post or wall, a frame, or a deck."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import dist

from ifc_fire_calc.records.messages import Message
from ifc_fire_calc.records.structure import BearingKind
from ifc_fire_mapping.structure.graph.bodies import Bodies, Body, Kind
from ifc_fire_mapping.structure.graph.decks import Way
from ifc_fire_mapping.structure.graph.lines import Contact, Line, Rank
from ifc_fire_mapping.structure.graph.pins import Frame, is_stiff
from ifc_fire_mapping.structure.graph.runs import Run
from ifc_fire_mapping.structure.graph.spanning import NEARLY_ALL, Layout, Usable, lay, layouts_of
from ifc_fire_mapping.structure.graph.supports import (
    Support,
    foot_of,
    is_held_down,
    stands,
    supports_of,
    with_doubts,
    with_needed,
)
from ifc_fire_mapping.structure.graph.vectors import inner

_ONE_HEEL_M = 0.6


@dataclass(eq=False, slots=True)
class Unit:
    """With neither runs nor ways, it is a foundation or has no straight line."""

    bodies: list[Body]
    runs: list[Run] = field(default_factory=list)
    frame: Frame | None = None
    ways: Sequence[Way] = ()

    turn: int | None = None
    """When it was found to stand, counted from the ground up."""
    rank: Rank = Rank.SEAT
    """The worst that it needed."""
    is_ground: bool = False
    """Load that reaches it needs no further following."""
    is_lowest: bool = False
    is_presumed: bool = False
    """It carries, though the model does not show how it stands."""
    unresolved: Message | None = None

    supports: dict[Run, list[Support]] = field(default_factory=dict)
    layouts: list[Layout] = field(default_factory=list)
    may_bear_on: list["Unit"] = field(default_factory=list)
    kind: Kind = field(init=False)
    lines: list[Line] = field(init=False)

    def __post_init__(self) -> None:
        self.kind = Kind.BEAM if self.frame else self.bodies[0].kind
        self.lines = [x.line for x in self.runs] + [x.line for y in self.ways for x in y.strips]

    @property
    def contacts(self) -> list[Contact]:
        found: list[Contact] = []
        for line in self.lines:
            found += line.contacts
        return found

    @property
    def bears(self) -> list[Support]:
        found: list[Support] = []
        for supports in self.supports.values():
            found += supports
        for layout in self.layouts:
            for strip in layout.strips:
                if strip.is_resolved:
                    found += strip.supports
        return found

    def stands(self, bodies: Bodies, usable: Usable, *, held_down: bool = False) -> bool:
        if self.ways:
            return any(lay(bodies, way, usable).resolved_share > NEARLY_ALL for way in self.ways)
        if self.frame:
            return is_stiff(self.frame, {x: [*filter(usable, x.line.contacts)] for x in self.runs})
        if not self.runs:
            return False
        line = self.runs[0].line
        own = [*filter(usable, line.contacts)]
        if self.kind is Kind.POST:
            return bool(own)
        return stands(line, own) or (held_down and is_held_down(line, own))

    def stands_clear_of(self, bodies: Bodies, contact: Contact) -> bool:
        """A ridge board sags away from under a frame that stands without it."""
        is_spare = contact.rank is Rank.LAST_RESORT and self.rank < Rank.LAST_RESORT
        return bool(self.frame) and is_spare and bodies[contact.carrier].is_too_slender

    def settle(self, bodies: Bodies, usable: Usable) -> None:
        """Chooses its supports from these contacts."""
        if self.ways:
            self.layouts = layouts_of(bodies, self.ways, usable)
        for run in self.runs:
            own = [*filter(usable, run.line.contacts)]
            if run.kind is Kind.POST:
                found = foot_of(bodies, own) if own else []
            else:
                found = supports_of(bodies, run.kind, run.line, own)
            self.supports[run] = found if self.frame else with_doubts(run.line, found)
            if run.kind is Kind.BEAM and not self.frame:
                self.supports[run] = with_needed(bodies, run.line, self.supports[run])
        if self.frame:
            self._settle_frame(self.frame)

    def _settle_frame(self, frame: Frame) -> None:
        """One support at each heel, on the lowest bar. Unsure ones in between are doubtful."""
        found = [(run, x, run.line.point(x.at_m)) for run in self.runs for x in self.supports[run]]
        found.sort(key=lambda x: (x[1].contacts[0].rank, x[0].line.rise, round(x[2][2], 3)))
        kept = found[:1]
        for run, support, point in found[1:]:
            if all(x is run or dist(point, at) > _ONE_HEEL_M for x, _, at in kept):
                kept.append((run, support, point))
        places = [inner(point, frame.heading) for _, _, point in kept]
        self.supports = {run: [] for run in self.runs}
        for (run, support, _), place in zip(kept, places, strict=True):
            is_inner = min(places) + _ONE_HEEL_M < place < max(places) - _ONE_HEEL_M
            kind = BearingKind.SEAT if support.kind is BearingKind.BUILT_IN else support.kind
            is_doubtful = is_inner and not support.is_sure
            self.supports[run].append(support._replace(kind=kind, is_doubtful=is_doubtful))
        for supports in self.supports.values():
            supports.sort(key=lambda x: x.at_m)
