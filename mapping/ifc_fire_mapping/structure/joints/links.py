"""Where one member bears on another in the support graph, and on how large a seat."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from math import dist
from typing import NamedTuple

import numpy as np
import shapely

from ifc_fire_calc.records.common import Shape
from ifc_fire_calc.records.joint import Link, Seat
from ifc_fire_calc.records.member import Member
from ifc_fire_calc.records.structure import BearingKind, Structure
from ifc_fire_mapping.ifc.element import Floats, Ints
from ifc_fire_mapping.members.measure import Piece
from ifc_fire_mapping.structure.graph.vectors import Vector, as_vector, minus, moved
from ifc_fire_mapping.structure.joints.nodes import Boxes, Node

_LEVEL_DEG = 3.0
"""A steeper member sits in a notch or on a wedge, whose size its box does not show."""
_RECTANGLE_SHARE = 0.98
_CORNERS = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])


class Contact(NamedTuple):
    """A bearing of the graph between two pieces, by their places among the boxes."""

    carried: int
    carrier: int
    kind: BearingKind
    position_m: tuple[float, ...]


def graph_contacts(
    structure: Structure, members: Mapping[int, Member], owner: Ints, boxes: Boxes, origin_m: Floats
) -> list[Contact]:
    """``owner`` is the element index of each box."""
    pieces_of: dict[tuple[int, str], list[int]] = {}
    for number, index in enumerate(owner.tolist()):
        identity = members[index].identity
        pieces_of.setdefault((identity.step_id, identity.global_id), []).append(number)
    of_part = [pieces_of.get((x.identity.step_id, x.identity.global_id)) for x in structure.parts]

    def nearest(pieces: list[int], point: Vector) -> int:
        if len(pieces) == 1:
            return pieces[0]
        local = np.einsum("nij,nj->ni", boxes.frames[pieces], point - boxes.centres[pieces])
        return pieces[int((np.abs(local) - boxes.halves[pieces]).max(axis=1).argmin())]

    contacts, origin = [], as_vector(origin_m)
    for part, on, kind, place in _bearings(structure, of_part):
        point = minus(place, origin)
        carried, carrier = nearest(of_part[part] or [], point), nearest(of_part[on] or [], point)
        contacts.append(Contact(carried, carrier, kind, point))
    return contacts


def _bearings(
    structure: Structure, wanted: Sequence[object]
) -> Iterator[tuple[int, int, BearingKind, Vector]]:
    """The carried part, its carrier, how and where it bears: between wanted parts only."""
    for bar in (x for x in structure.bars if any(wanted[y.part] for y in x.stretches)):
        for at_m, _, kind, on, _, _ in bar.bearings:
            if on is None or not wanted[on]:
                continue
            part = min([(max(x.from_m - at_m, at_m - x.to_m), x.part) for x in bar.stretches])[1]
            if wanted[part] and part != on:
                start, end = bar.start_m, bar.end_m
                yield (
                    part,
                    on,
                    kind,
                    moved(start, minus(end, start), at_m / (dist(start, end) or 1)),
                )


def contacts_by_node(
    nodes: Sequence[Node], contacts: Sequence[Contact], owner: Ints
) -> tuple[dict[int, list[Contact]], list[Contact]]:
    """Each goes to the nearest node that has both its members. The second list found none."""
    elements = owner.tolist()
    nodes_of: dict[int, set[int]] = {}
    for number, node in enumerate(nodes if contacts else ()):
        for piece in node.pieces:
            nodes_of.setdefault(elements[piece], set()).add(number)
    placed: dict[int, list[Contact]] = {}
    left = []
    for contact in contacts:
        ours, theirs = (nodes_of.get(elements[piece], set()) for piece in contact[:2])
        if shared := ours & theirs:
            _, number = min((dist(nodes[n].position_m, contact.position_m), n) for n in shared)
            placed.setdefault(number, []).append(contact)
        else:
            left.append(contact)
    return placed, left


def links_of(
    contacts: Sequence[Contact], pieces: Sequence[Piece], boxes: Boxes, global_ids: Sequence[str]
) -> dict[Contact, Link]:
    links = {x: Link(global_ids[x.carried], global_ids[x.carrier], x.kind) for x in contacts}
    seated = [x for x, link in links.items() if link.is_seat]
    upper, lower = np.array([x[:2] for x in seated], dtype=np.int64).reshape(-1, 2).T
    slopes_deg = np.array([x.slope_deg for x in pieces])
    for contact, seat in zip(seated, _seats(boxes, slopes_deg, upper, lower), strict=True):
        links[contact] = links[contact]._replace(seat=seat)
    return links


def _seats(boxes: Boxes, slopes_deg: Floats, upper: Ints, lower: Ints) -> Iterator[Seat | None]:
    """Where the plans of each two overlap."""
    is_upright = slopes_deg > _LEVEL_DEG
    is_square = ~is_upright | (slopes_deg >= 90 - _LEVEL_DEG)
    in_plan = np.where(is_upright[:, None], (0, 1), (0, 2))
    edges = np.take_along_axis(boxes.frames, in_plan[..., None], axis=1)[..., :2]
    corners = (_CORNERS * np.take_along_axis(boxes.halves, in_plan, axis=1)[:, None]) @ edges
    # In the lower one's own axes, so that equal seats are worked out once.
    apart = (boxes.centres[upper] - boxes.centres[lower])[:, None, :2]
    plans = np.stack([corners[upper] + apart, corners[lower]], axis=1)
    plans = np.round(1000 * plans @ edges[lower, None].transpose(0, 1, 3, 2), 1) + 0.0
    is_known = (is_square[upper] & is_square[lower]).tolist()
    is_end_grain = (is_upright[upper] & is_upright[lower]).tolist()
    for both, known, end_grain in zip(plans, is_known, is_end_grain, strict=True):
        sides_mm = _overlap_mm(both.tobytes()) if known else None
        yield sides_mm and Seat(*sides_mm, is_end_grain=end_grain)


@lru_cache(maxsize=4096)
def _overlap_mm(plans: bytes) -> tuple[float, float] | None:
    """The sides of the rectangle that both cover. A skew overlap counts as a square within it."""
    first, second = shapely.polygons(np.frombuffer(plans).reshape(2, 4, 2))
    overlap: Shape = first.intersection(second)
    if overlap.area < 1:
        return None
    a, b, c = shapely.get_coordinates(shapely.oriented_envelope(overlap))[:3]
    short_mm, long_mm = sorted((dist(a, b), dist(b, c)))
    if overlap.area < _RECTANGLE_SHARE * short_mm * long_mm:
        short_mm = long_mm = 4 * overlap.area / overlap.length
    return float(round(long_mm)), float(round(short_mm))
