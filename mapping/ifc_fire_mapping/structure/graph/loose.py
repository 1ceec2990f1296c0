"""Passes the weight of linings, trim and stairs to what they touch."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ifc_fire_calc.records.structure import Bearing, BearingKind, Stretch
from ifc_fire_mapping.ifc.element import Floats
from ifc_fire_mapping.structure.graph.bodies import Bodies, Body, Kind
from ifc_fire_mapping.structure.graph.drafts import Draft, Patch
from ifc_fire_mapping.structure.graph.lines import AT_NODE_M, GAP_M, Line, line_round, stacked
from ifc_fire_mapping.structure.graph.units import Unit
from ifc_fire_mapping.structure.graph.vectors import UP, Vector, as_vector, frame_of, normalised

_STAIRS = ("IfcStair", "IfcRamp")
_LYING = (Kind.DECK, Kind.BEAM)
_FURTHEST_M = 1.5
"""A ceiling hangs, and cladding stands off, no further from what carries it."""


class Fixing(NamedTuple):
    carrier: Body
    area_m2: float
    centre: Vector


def is_stair(body: Body) -> bool:
    return body.element.ifc_class.startswith(_STAIRS)


def find_fixings(
    bodies: Bodies, loose: Sequence[Body], carries: Callable[[Body], bool]
) -> dict[int, list[Fixing]]:
    """What each touches, or else is nearest to."""
    found: dict[int, list[Fixing]] = {body.index: [] for body in loose}
    for margin_m in (GAP_M, AT_NODE_M, _FURTHEST_M):
        left = [body for body in loose if not found[body.index]]
        near = bodies.near([body.line for body in left], margin_m)
        pairs = [(x, y) for x, others in zip(left, near, strict=True) for y in others if carries(y)]
        for (body, carrier), area_m2, centre in zip(pairs, *_shared(pairs, margin_m), strict=True):
            found[body.index].append(Fixing(carrier, float(area_m2), as_vector(centre)))
    return found


def _shared(pairs: Sequence[tuple[Body, Body]], margin_m: float) -> tuple[Floats, Floats]:
    """The largest face, and the middle, of the box that two have in common."""
    starts, frames, sizes = stacked([body.line for body, _ in pairs])
    other_starts, other_frames, other_sizes = stacked([other.line for _, other in pairs])
    centres = starts + frames[:, 2] * sizes[:, 2:] / 2
    offsets = other_starts + other_frames[:, 2] * other_sizes[:, 2:] / 2 - centres
    middle = np.einsum("nij,nj->ni", frames, offsets)
    half = np.einsum(
        "nij,nj->ni", np.abs(frames @ other_frames.transpose(0, 2, 1)), other_sizes / 2
    )
    low = np.clip(middle - half - margin_m, -sizes / 2, sizes / 2)
    high = np.clip(middle + half + margin_m, -sizes / 2, sizes / 2)
    areas = np.sort(np.maximum(high - low, 1e-3), axis=1)[:, 1:].prod(axis=1)
    return areas, centres + np.einsum("ni,nij->nj", (low + high) / 2, frames)


def shares(fixings: Sequence[Fixing]) -> Iterator[tuple[Fixing, float]]:
    total_m2 = sum(x.area_m2 for x in fixings)
    return ((x, x.area_m2 / total_m2) for x in fixings)


def as_bar(body: Body, fixings: Sequence[Fixing]) -> Draft:
    """A stair or another heavy thing, from what is under its foot to what is at its head."""
    low_m = float(body.mesh.vertices[:, 2].min())
    feet = [x for x in fixings if x.carrier.line.heights_m[1] < low_m + AT_NODE_M]
    under = {x.carrier for x in feet}
    heads = [x for x in fixings if x.carrier not in under and x.carrier.kind in _LYING]
    heads = heads if is_stair(body) else []
    ends = (feet or heads or fixings, heads or feet or fixings)
    line = _in_plan(body)
    draft = Draft(Unit([body]), line, (Stretch(body.index, 0.0, line.length_m),))
    draft.width_m = line.width_m if is_stair(body) else 0.0
    for at_m, end in zip((0.0, line.length_m), ends, strict=True):
        patches = [Patch(x.carrier.index, share, x.centre) for x, share in shares(end)]
        draft.bearings.append((Bearing(at_m, 0.0, BearingKind.SEAT, patches[0].carrier), patches))
    return draft


def _in_plan(body: Body) -> Line:
    x, y, _ = next(row for row in body.line.frame[::-1] if abs(row[2]) < 0.9)
    return line_round(body.mesh.vertices, frame_of(UP, normalised((x, y, 0.0))))
