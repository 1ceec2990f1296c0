"""Where on its carriers each reaction lands."""

from collections.abc import Mapping, Sequence
from math import copysign

from ifc_fire_calc.records.structure import Bearing, BearingKind, Landing
from ifc_fire_mapping.structure.graph.bodies import Kind
from ifc_fire_mapping.structure.graph.decks import Strip
from ifc_fire_mapping.structure.graph.drafts import Draft, Patch
from ifc_fire_mapping.structure.graph.lines import STEEP_SINE, Line, rounded
from ifc_fire_mapping.structure.graph.strips import Spreading, leaning_landings, numbered, on_strips
from ifc_fire_mapping.structure.graph.vectors import inner

_MOST_SKEW = 0.3
"""A carrier that runs nearly along a strip gets its reaction over no more than this spreads it."""

_BEDDED, _HUNG = BearingKind.BEDDED, BearingKind.HUNG
_WALL, _LYING = Kind.WALL, (Kind.BEAM, Kind.DECK)

DraftsByBody = Mapping[int, Sequence[Draft]]
_OnWay = tuple[Spreading, list[tuple[int, Strip]]]


def land(draft: Draft, drafts: DraftsByBody) -> None:
    """Completes its bearings. Load that reaches a body without bars has reached the ground."""
    on_decks: dict[int, list[_OnWay]] = {}
    for row, (bearing, patches) in enumerate(draft.bearings):
        at_m, length_m, kind, on, _, is_doubtful = bearing
        found = [] if patches else leaning_landings(draft, bearing, drafts[draft.stretches[0].part])
        # Where a foundation and a bar share a bearing, the bar is given all of it.
        if len(patches) != 1 or patches[0].carrier not in drafts:
            patches = [x for x in patches if x.carrier in drafts]
        total = sum([x.share for x in patches]) if len(patches) != 1 else patches[0].share
        for patch in patches:
            carriers, share, on = drafts[patch.carrier], patch.share / total, patches[0].carrier
            carrier = carriers[0]
            if carrier.laid:
                if patch.carrier not in on_decks:
                    on_decks[patch.carrier] = _on_ways(draft, carriers)
                for spreading, strips in on_decks[patch.carrier]:
                    found += on_strips(strips, *spreading.extent(patch), share)
            elif carrier.line.rise > STEEP_SINE and _is_member(carrier):
                found.append(_on_post(draft, carrier, patch, share))
            else:
                found.append(_on_beam(draft, carrier, kind, patch, share))
        draft.bearings[row] = Bearing(at_m, length_m, kind, on, tuple(found), is_doubtful), patches


def _is_member(draft: Draft) -> bool:
    return bool(draft.unit.runs) and draft.unit.kind is not _WALL


def _on_ways(draft: Draft, deck: Sequence[Draft]) -> list[_OnWay]:
    found = []
    for variant in dict.fromkeys(x.variant for x in deck):
        strips = [x for x in deck if x.variant == variant]
        found.append((Spreading(strips[0].unit, _box(strips[0]), draft.line), numbered(strips)))
    return found


def _on_post(draft: Draft, post: Draft, patch: Patch, share: float) -> Landing:
    line = post.line
    across, up, along = line.local(patch.centre)
    at_m = rounded(line.clipped(along))
    if draft.unit.kind is _WALL:
        at_m, across, up = line.length_m, 0.0, 0.0
    offset = _within(across, line.width_m), _within(up, line.depth_m)
    return Landing(post.number, at_m, at_m, share, offset)


def _on_beam(
    draft: Draft, carrier: Draft, kind: BearingKind, patch: Patch, share: float
) -> Landing:
    """Or on a wall."""
    line = carrier.line
    _, up, along = line.local(patch.centre)
    if line.rise < STEEP_SINE and line.frame[1][2] > 0.5:
        along -= up * (line.axis[2] / line.frame[1][2])  # Straight down to its axis.
    half_m = 0.0
    if patch.width_m or patch.length_m:
        sideways = abs(inner(draft.line.frame[0], line.axis))
        if kind is _BEDDED:
            lengthways = abs(inner(draft.line.axis, line.axis))
            half_m = (sideways * patch.width_m + lengthways * patch.length_m) / 2
        else:
            half_m = patch.width_m / (sideways if sideways > _MOST_SKEW else _MOST_SKEW) / 2
    low_m = rounded(line.clipped(along - half_m))
    high_m = rounded(line.clipped(along + half_m)) if half_m else low_m
    if kind is _HUNG and carrier.unit.kind is _WALL and draft.unit.kind in _LYING:
        face_m = rounded(copysign(line.width_m / 2, line.local(draft.line.centre)[0]))
        return Landing(carrier.number, low_m, high_m, share, (face_m, 0.0))
    return Landing(carrier.number, low_m, high_m, share)


def _box(strip: Draft) -> Line:
    """The axes in which the strips of its way are counted."""
    return next(x.box for x in strip.unit.layouts if x.box.frame is strip.line.frame)


def _within(offset_m: float, size_m: float) -> float:
    return rounded(min(max(offset_m, -size_m / 2), size_m / 2))
