"""Gives each timber element the rows of the analysis members that stand for it."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

import numpy as np

from ifc_fire_calc.records.imported import ForceRows, Harsher, Match
from ifc_fire_calc.records.messages import Message, distinct, message
from ifc_fire_mapping.ifc.element import Floats
from ifc_fire_mapping.inputs.analysis.results import AnalysisResults
from ifc_fire_mapping.members.measure import Piece
from ifc_fire_mapping.structure.analysis import remarks
from ifc_fire_mapping.structure.analysis.axes import UPRIGHT_SINE, Axes, Placement
from ifc_fire_mapping.structure.analysis.diagrams import Diagram, Member
from ifc_fire_mapping.structure.analysis.identities import Identities, Pairs
from ifc_fire_mapping.structure.analysis.nearness import Neighbourhood
from ifc_fire_mapping.structure.analysis.peaks import peak_share, with_peaks
from ifc_fire_mapping.structure.analysis.readings import Source, mildest
from ifc_fire_mapping.structure.analysis.rows import Laid, force_rows
from ifc_fire_mapping.structure.analysis.spans import Span, find_spans
from ifc_fire_mapping.structure.analysis.turns import Turns, is_post, plumb, turns_of

_LENGTH_SHARE = 0.25
_LENGTH_M = 0.7
_SLOPE_SINE = 0.2
"""By more than these, a member is not the element that its name suggests."""
_NO_SHIFT = np.zeros(3)


class Site(NamedTuple):
    """The building, as every file of forces meets it."""

    around: Neighbourhood
    pieces: Mapping[int, Sequence[Piece]]
    """Of the timber that takes forces."""
    origin_m: Floats


class Matching(NamedTuple):
    matches: dict[int, Match]
    """By element."""
    placed: frozenset[int]
    """The members that have found an element, of any material."""
    largest_gap_m: float


@dataclass
class _Share:
    """What one element gets."""

    spans: list[Span] = field(default_factory=list)
    loose: list[int] = field(default_factory=list)
    """Members whose place in it is unknown."""


@dataclass(frozen=True, eq=False)
class Matcher:
    site: Site
    results: AnalysisResults
    axes: Axes
    members: Mapping[int, Member]
    identities: Identities
    up: str | None

    def match(self, placement: Placement | None) -> Matching:
        stated, shares = self.identities.stated, defaultdict[int, _Share](_Share)
        axes = self.axes.placed(placement or Placement(self.up or "Z", 1.0, 0.0, _NO_SHIFT))
        reserved = {x for elements in self.identities.given.values() for x in elements}
        spans = []
        if placement:
            spans = find_spans(axes, self.site.around, self.members, stated, reserved)
        for span in spans:
            if span.member in self.members:
                shares[span.element].spans.append(span)
        for number, elements in self._loose(axes, spans, placement is not None).items():
            for element in elements:
                shares[element].loose.append(number)
        matches = {
            element: self._match(element, share, axes, placement is not None)
            for element, share in sorted(shares.items())
            if element in self.site.pieces
        }
        placed = {x.member for x in spans} | {x for share in shares.values() for x in share.loose}
        left_out = {number for number, elements in stated.items() if not elements}
        gap_m = max((x.offset_m for x in spans), default=0.0)
        return Matching(matches, frozenset(placed | left_out), gap_m)

    def _loose(self, axes: Axes, spans: Sequence[Span], is_placed: bool) -> Pairs:
        """Members that are known to be an element, and that geometry does not put there."""
        identities, found = self.identities, {(x.member, x.element) for x in spans}
        members, taken = {x for x, _ in found}, {x for _, x in found}
        loose = {x: own for x, own in identities.linked.items() if x not in members}
        for number, own in identities.given.items():
            loose[number] = tuple(x for x in own if (number, x) not in found)
        taken |= {x for own in loose.values() for x in own}
        for number, own in identities.named.items():
            is_free = number not in loose and number not in members and taken.isdisjoint(own)
            has_place = is_placed and number in axes.of_member
            if is_free and not has_place and self._may_be(number, own, axes):
                loose[number] = own
        return {number: own for number, own in loose.items() if number in self.members}

    def _may_be(self, number: int, elements: Collection[int], axes: Axes) -> bool:
        if number not in self.members:
            return False
        bars, rows = self.site.around.bars, axes.of_member.get(number)
        for element in elements:
            own = bars.of_element[element]
            length_m = bars.length[own].sum()
            slack_m = max(_LENGTH_M, _LENGTH_SHARE * length_m)
            if rows is None:
                if self.members[number].to_m > length_m + slack_m:
                    return False
                continue
            rises = np.abs(axes.axis[rows, 2]).mean(), np.abs(bars.axis[own, 2]).mean()
            is_sloped = self.up is not None and abs(rises[0] - rises[1]) > _SLOPE_SINE
            if is_sloped or abs(axes.length[rows].sum() - length_m) > slack_m:
                return False
        return True

    def _match(self, element: int, share: _Share, axes: Axes, is_placed: bool) -> Match:
        bars, pieces = self.site.around.bars, self.site.pieces[element]
        numbers = distinct((x.member for x in share.spans), share.loose)
        names = tuple(self.results.members[x].name for x in numbers)
        sources = self._sources(element, share, axes, at_peaks=False)
        laid = [way for source in sources for way in source.ways]
        loose = [self.members[x] for x in share.loose]
        has_turn = all(
            not np.isnan(axes.local_z[axes.of_member[x.member][0], 0]) for x in share.spans
        )
        has_one_turn = all(len({way.turn for way in x.ways}) == 1 for x in sources)
        assumptions = remarks.assumptions(share.spans, bool(loose), has_turn and has_one_turn)
        milder = tuple(force_rows(x, self.site.origin_m) for x in mildest(sources))
        is_astray = any(x in axes.of_member and x not in self.identities.given for x in share.loose)
        seen = {
            (self.results.members[x.member], x.bar, way.turn) for x in sources for way in x.ways
        }
        rise = max(peak_share(x) for number in numbers for x in self.members[number].diagrams)
        peaks = partial(self._rows_at_peaks, element, share, axes)
        return Match(
            bars.elements[element].step_id,
            names,
            self._matched_by(numbers, share),
            force_rows(laid, self.site.origin_m),
            assumptions=assumptions,
            warnings=remarks.differences(
                seen, pieces, bars, is_turn_known=has_turn and has_one_turn and not loose
            ),
            cautions=assumptions if milder else (),
            milder=milder,
            may_be_turned=any(x.may_be_quarter for x in sources),
            harsher=(Harsher(message("match.peak_between_stations"), rise, peaks),) if rise else (),
            doubts=distinct(
                remarks.uncovered(share.spans, loose, self.members, axes, bars, element),
                remarks.sparse([self.members[x] for x in numbers], pieces),
                remarks.overlong({x.member for x in share.spans}, self.members, axes),
                remarks.incomplete(laid, pieces),
                remarks.misplaced(
                    [x for x in share.spans if x.member not in self.identities.stated],
                    len(loose),
                    pieces,
                ),
                [message("match.link_elsewhere")] if is_placed and is_astray else [],
            ),
        )

    def _sources(self, element: int, share: _Share, axes: Axes, *, at_peaks: bool) -> list[Source]:
        def diagrams(number: int) -> list[Diagram]:
            return [with_peaks(x) if at_peaks else x for x in self.members[number].diagrams]

        return [self._in_place(x, diagrams(x.member), axes) for x in share.spans] + [
            self._anywhere(number, diagrams(number), bar, axes)
            for number in share.loose
            for bar in self.site.around.bars.of_element[element]
        ]

    def _rows_at_peaks(self, element: int, share: _Share, axes: Axes) -> ForceRows:
        sources = self._sources(element, share, axes, at_peaks=True)
        return force_rows([way for source in sources for way in source.ways], self.site.origin_m)

    def _matched_by(self, numbers: Sequence[int], share: _Share) -> Message:
        if any(x in self.identities.given for x in numbers):
            return message("match.by_settings")
        if all(x in self.identities.linked for x in numbers):
            return message("match.by_link")
        return message("match.by_geometry") if share.spans else message("match.by_name")

    def _in_place(self, span: Span, diagrams: Sequence[Diagram], axes: Axes) -> Source:
        bars, row, bar = self.site.around.bars, span.segment, span.bar
        axis, start = bars.axis[bar], bars.start[bar]
        rate, first_m = float(axes.axis[row] @ axis), float((axes.start[row] - start) @ axis)
        sense = 1.0 if rate > 0 else -1.0
        turns = self._turns(span.member, bar, sense, axes.local_z[row])
        ways = []
        for whole in diagrams:
            diagram = whole.between(span.from_m, span.to_m)
            along_m = (first_m + rate * (diagram.at_m - axes.from_m[row])).clip(0, bars.length[bar])
            position_m = start + along_m[:, None] * axis
            ways += self._laid(diagram, position_m, bar, sense, turns)
        return Source(span.member, bar, ways, span.least_share, turns.may_be_quarter)

    def _anywhere(self, number: int, diagrams: Sequence[Diagram], bar: int, axes: Axes) -> Source:
        """Stretched over the bar, from either end unless their slopes say which."""
        bars, member = self.site.around.bars, self.members[number]
        rows, axis = axes.of_member.get(number, []), bars.axis[bar]
        own = axes.axis[rows[0]] if len(rows) == 1 and self.up else None
        is_sloped = own is not None and min(abs(own[2]), abs(axis[2])) > _SLOPE_SINE
        senses = (
            [float(np.sign(own[2] * axis[2]))] if own is not None and is_sloped else [1.0, -1.0]
        )
        length_m = max(axes.length[rows].sum(), *(x.at_m[-1] for x in member.diagrams), 1e-6)
        ways, may_be_quarter = [], False
        for sense in senses:
            local_z = np.full(3, np.nan)
            if own is not None and max(abs(own[2]), abs(axis[2])) < UPRIGHT_SINE:
                local_z = (plumb(own) @ axes.local_z[rows[0]] * (sense, 1)) @ plumb(axis)
            turns = self._turns(number, bar, sense, local_z)
            may_be_quarter |= turns.may_be_quarter
            for diagram in diagrams:
                shares = diagram.at_m / length_m if sense > 0 else 1 - diagram.at_m / length_m
                position_m = bars.start[bar] + (shares * bars.length[bar])[:, None] * axis
                ways += self._laid(diagram, position_m, bar, sense, turns)
        return Source(number, bar, ways, may_be_quarter=may_be_quarter)

    def _laid(
        self, diagram: Diagram, position_m: Floats, bar: int, sense: float, turns: Turns
    ) -> list[Laid]:
        has_top = not is_post(self.site.around.bars.frame[bar])
        ways = [Laid(diagram, position_m, sense, x, has_top) for x in turns.checked]
        return ways if ways[0].bends else ways[:1]

    def _turns(self, number: int, bar: int, sense: float, local_z: Floats) -> Turns:
        bars, results = self.site.around.bars, self.results
        return turns_of(
            results.members[number],
            self.members[number],
            results.cases,
            local_z=local_z,
            sense=sense,
            frame=bars.frame[bar],
            section_m=bars.section_m[bar],
        )
