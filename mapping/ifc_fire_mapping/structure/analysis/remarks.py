"""What a result must say about its element's match: assumptions, warnings and doubts."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np

from ifc_fire_calc.records.messages import Message, Messages, distinct, message
from ifc_fire_mapping.ifc.element import Floats
from ifc_fire_mapping.inputs.analysis.results import AnalysisMember
from ifc_fire_mapping.members.measure import Piece
from ifc_fire_mapping.structure.analysis.axes import UPRIGHT_SINE, Axes, Bars
from ifc_fire_mapping.structure.analysis.diagrams import VZ, Member
from ifc_fire_mapping.structure.analysis.nearness import sizes_differ
from ifc_fire_mapping.structure.analysis.rows import Laid, lacks
from ifc_fire_mapping.structure.analysis.spans import Span, merged
from ifc_fire_mapping.structure.analysis.turns import Turn

_BARE_END_M = 0.35
_BARE_IN_HEIGHT_M = 0.65
"""An element runs on past its last node: by half a support, and a post by a floor's depth."""
_BARE_SHARE = 0.3
_OVERLONG = 1.2
_LEVEL_SINE = 0.5
_ENDS_ONLY_SHARE = 0.6
_SHORT_STEP_M = 1.0
_FAR_M = 0.15
_TURNED_COSINE = 0.985


def assumptions(spans: Iterable[Span], is_loose: bool, has_turn: bool) -> Messages:
    said = (
        any(x.least_share < 1 for x in spans) and message("match.shared"),
        is_loose and message("match.place_unknown"),
        not has_turn and message("match.turn_unknown"),
    )
    return tuple(x for x in said if isinstance(x, Message))


def differences(
    seen: Collection[tuple[AnalysisMember, int, Turn]],
    pieces: Sequence[Piece],
    bars: Bars,
    *,
    is_turn_known: bool,
) -> Messages:
    found = []
    for member, bar, (across, up) in sorted(seen, key=lambda x: (x[0].name, *x[1:])):
        if member.is_timber is False:
            found.append(message("match.other_material"))
        if member.section_mm is None:
            continue
        is_upright = abs(up) >= abs(across) or not is_turn_known
        own_m = np.array(member.section_mm)[:: 1 if is_upright else -1] / 1000
        measured_m = _nearest_section_m(np.sort(own_m), pieces, bars.section_m[bar])
        width_mm, depth_mm = (own_m * 1000).tolist()
        if sizes_differ(np.sort(own_m), np.sort(measured_m)):
            found.append(message("match.other_section", width_mm=width_mm, depth_mm=depth_mm))
        elif is_turn_known and sizes_differ(own_m, measured_m):
            found.append(message("match.section_turned"))
        elif is_turn_known and max(abs(across), abs(up)) < _TURNED_COSINE:
            found.append(message("match.section_tilted"))
    return distinct(found)


def _nearest_section_m(sorted_m: Floats, pieces: Sequence[Piece], box_m: Floats) -> Floats:
    """A taper is analysed with some section between its smallest and its largest."""
    sizes = [x.outline_mm.bounds[2:] for piece in pieces for x in piece.stations if not x.weakened]
    if len(sizes) < 2:
        return box_m
    low_m, high_m = np.min(sizes, axis=0) / 500, np.max(sizes, axis=0) / 500
    nearest: Floats = sorted_m[:: 1 if high_m[0] <= high_m[1] else -1].clip(low_m, high_m)
    return nearest


def uncovered(
    spans: Sequence[Span],
    loose: Sequence[Member],
    members: Mapping[int, Member],
    axes: Axes,
    bars: Bars,
    element: int,
) -> Iterator[Message]:
    own = bars.of_element[element]
    length_m, bare_m = float(bars.length[own].sum()), 0.0
    for bar in own:
        ranges = merged(
            _stations_m(x, members[x.member], axes, bars) for x in spans if x.bar == bar
        )
        edges = [0.0, *(end for each in ranges for end in each), float(bars.length[bar])]
        slack_m = _BARE_END_M + _BARE_IN_HEIGHT_M * abs(bars.axis[bar, 2])
        slack_m = min(slack_m + bars.section_m[bar].max() / 2, _BARE_SHARE * length_m)
        gaps_m = [high - low for low, high in list(pairwise(edges))[::2]]
        bare_m += sum(x for x in gaps_m if x > slack_m)
    if loose:
        bare_m -= sum(x.to_m - x.from_m for x in loose) + min(1.0, _BARE_SHARE * length_m)
    if bare_m > 0:
        yield message("match.part_of_length", length_m=round(length_m, 2))


def _stations_m(span: Span, member: Member, axes: Axes, bars: Bars) -> tuple[float, float]:
    """The stretch of the bar that the span's stations cover."""
    row, axis = span.segment, bars.axis[span.bar]
    rate, first_m = axes.axis[row] @ axis, (axes.start[row] - bars.start[span.bar]) @ axis
    if member.to_m < member.from_m:
        return 0.0, -1.0
    low, high = sorted(first_m + rate * (x - axes.from_m[row]) for x in member[1:3])
    return max(low, span.bar_from_m), min(high, span.bar_to_m)


def sparse(members: Iterable[Member], pieces: Sequence[Piece]) -> Iterator[Message]:
    length_m = sum(x.length_m for x in pieces)
    is_beam = any(abs(x.axis[2]) < _LEVEL_SINE for x in pieces)
    is_post = all(abs(x.axis[2]) > UPRIGHT_SINE for x in pieces)
    for member in members:
        step_m = member.widest_step_m
        if step_m > max(_SHORT_STEP_M, 0.99 * (member.to_m - member.from_m)) and not is_post:
            has_shear = not any(
                x.is_envelope or np.isnan(x.values[..., VZ]).any() for x in member.diagrams
            )
            if not has_shear or (is_beam and step_m > _ENDS_ONLY_SHARE * length_m):
                yield message("match.ends_only")
                return


def overlong(
    numbers: Iterable[int], members: Mapping[int, Member], axes: Axes
) -> Iterator[Message]:
    for number in numbers:
        length_m = axes.length[axes.of_member[number]].sum()
        if members[number].to_m > _OVERLONG * length_m + _BARE_END_M:
            yield message("match.beyond_member")


def incomplete(ways: Iterable[Laid], pieces: Sequence[Piece]) -> Iterator[Message]:
    is_level = all(abs(x.axis[2]) < _LEVEL_SINE for x in pieces)
    is_post = all(abs(x.axis[2]) > UPRIGHT_SINE for x in pieces)
    lacking = [lacks(way) for way in ways]
    if not is_level and any(axial for axial, _ in lacking):
        yield message("match.no_axial_force")
    if not is_post and all(moment for _, moment in lacking):
        yield message("match.no_moment")


def misplaced(guessed: Iterable[Span], loose: int, pieces: Sequence[Piece]) -> Iterator[Message]:
    """``guessed`` are the spans that rest on geometry alone."""
    by_bar: dict[int, list[bool]] = {}
    for span in guessed:
        by_bar.setdefault(span.bar, []).append(span.is_unlike and span.outside_m > _FAR_M)
    if any(map(all, by_bar.values())):
        yield message("match.far_and_unlike")
    if loose > 1 and any(len(piece.stations) > 1 for piece in pieces):
        yield message("match.order_unknown")
