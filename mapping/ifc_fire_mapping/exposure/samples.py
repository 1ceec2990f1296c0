"""Samples of a member's sides: placed so that they miss no change in cover, and then read."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ifc_fire_mapping.exposure.paths import CONTACT_M, PathReader
from ifc_fire_mapping.exposure.solid_kinds import BOARDS, SolidKinds
from ifc_fire_mapping.ifc.element import Flags, Floats, Ints
from ifc_fire_mapping.scene import Hits, Scene
from ifc_fire_mapping.scene.arrays import dot, expand, run_starts, slab_limits

LONGEST_STRIP_M = 0.15

_PROBE_AT = -0.236
"""Of the half length. Off the middle and the thirds, where joints and crossing members lie."""

_INSET_M = 0.005
_WIDEST_JOINT_M = 0.0101
_SHORT_STRETCH_M = 0.13
_NARROW_STRIP_M = 0.025
_POCKET_M = 0.05
"""The play round a member's end in a wall."""
_CHAMFER_M = 0.025
_CROSSING_COSINE = 0.7
_ACROSS = np.array([0, 1, 0, 1])
_OUTWARDS = np.array([-1.0, 1.0, 1.0, -1.0])


@dataclass(frozen=True, eq=False)
class Prisms:
    """The boxes round straight pieces of members, one per row."""

    element: Ints
    centres: Floats
    frames: Floats
    """Rows: across the width, up the depth, along the length."""
    halves: Floats
    is_plain: Flags
    """The element is nothing but this box."""

    def side_frames(self, prism: Ints, side: Ints) -> tuple[Floats, Floats]:
        """Frames of (outwards, across the side, along the member), and half sizes along them."""
        order = np.column_stack([1 - _ACROSS, _ACROSS, np.full(4, 2)])
        frames, halves = self.frames[:, order], self.halves[:, order]
        frames[:, :, 0] *= _OUTWARDS[:, None]
        rows = 4 * prism + side
        return frames.reshape(-1, 3, 3).take(rows, axis=0), halves.reshape(-1, 3).take(rows, axis=0)


class SideSamples(NamedTuple):
    """Points on sides. All examined sides of a prism share its stations."""

    prism: Ints
    side: Ints
    station: Ints
    along_m: Floats
    across_m: Floats


@dataclass(frozen=True, eq=False)
class SideReadings:
    """By sample."""

    member: Ints
    path: Ints
    points: Floats
    frames: Floats
    thickness_m: Floats
    touching: Ints
    """The element that lies against the point, or -1."""
    host: Ints
    """The wall or floor that the member stands in, or -1."""
    gap_m: Floats
    """To the first thing that is not a bar."""
    from_end_m: Floats
    is_blank: Flags
    """The sample says nothing of the side: it lies in a hole or wall, or on a shaped end."""
    in_bearing: Flags


def probes(prisms: Prisms) -> SideSamples:
    """One point on each side of each prism."""
    prism, side = np.divmod(np.arange(4 * len(prisms.element)), 4)
    return SideSamples(prism, side, prism, _PROBE_AT * prisms.halves[prism, 2], np.zeros(len(side)))


def place_samples(
    scene: Scene, is_ignored: Flags, prisms: Prisms, examined: Flags, reach_m: Floats
) -> SideSamples:
    """Samples at the corners of every patch into which the neighbours' edges divide the sides."""
    prism, side = np.nonzero(examined)
    frames, halves = prisms.side_frames(prism, side)
    is_plain = prisms.is_plain[prism]
    near_m = np.where(is_plain, halves[:, 0] - 0.002, -halves[:, 0])
    far_m = halves[:, 0] + reach_m[prism, side]
    centres = prisms.centres[prism] + frames[:, 0] * ((near_m + far_m) / 2)[:, None]
    zone = np.column_stack([(far_m - near_m) / 2, np.maximum(halves[:, 1:] - 0.003, 0)])
    box, element = scene.near(centres, frames, zone)
    wanted = ~is_ignored[element] & ~(is_plain[box] & (element == prisms.element[prism[box]]))
    face, ends = edges_within(scene, box[wanted], element[wanted], (centres, frames, zone))

    chosen, slot = np.unique(prism, return_inverse=True)
    owner, along_m = _stations(
        np.repeat(slot[face], 2), ends[..., 2].ravel(), prisms.halves[chosen, 2]
    )
    lane_face, across_m = _positions(
        np.repeat(face, 2), ends[..., 1].ravel(), halves[:, 1], _NARROW_STRIP_M
    )
    counts = np.bincount(owner, minlength=len(chosen))
    lane, station = expand((np.cumsum(counts) - counts)[slot[lane_face]], counts[slot[lane_face]])
    face = lane_face[lane]
    return SideSamples(prism[face], side[face], station, along_m[station], across_m[lane])


def _bearing_length_m(half_m: Floats) -> Floats:
    """How much of each end of a piece may lie in a wall or on another member."""
    return np.minimum(0.4, half_m / 2)


def strip_length_m(half_m: Floats) -> Floats:
    """How far short of an end the deck on a piece may stop."""
    return np.minimum(LONGEST_STRIP_M, half_m / 5)


def _stations(owner: Ints, breaks_m: Floats, half_m: Floats) -> tuple[Ints, Floats]:
    """In order along each prism. Samples at the ends may be set aside, so some lie just inside."""
    everyone, broken = np.arange(len(half_m)), np.unique(owner)
    owner, along_m = _positions(owner, breaks_m, half_m, _SHORT_STRETCH_M)
    varied = np.isin(owner, broken)
    span_m = half_m - _bearing_length_m(half_m) - _INSET_M
    deck_m = (half_m - strip_length_m(half_m) - _INSET_M)[broken]
    owner = np.concatenate([owner[varied], everyone, everyone, broken, broken])
    along_m = np.concatenate([along_m[varied], -span_m, span_m, -deck_m, deck_m])
    order = np.lexsort((along_m, owner))
    return owner[order], along_m[order]


def edges_within(
    scene: Scene, box: Ints, element: Ints, zones: tuple[Floats, Floats, Floats]
) -> tuple[Ints, Floats]:
    """The parts of each element's creases that lie in its box, in the box's own coordinates."""
    centres, frames, halves = zones
    solids, slot = np.unique(scene.solid_of_element[element], return_inverse=True)
    owner, edges = scene.solids.creases(solids)
    counts = np.bincount(owner, minlength=len(solids))
    starts = np.cumsum(counts) - counts
    found_boxes, found_ends = [np.zeros(0, np.int64)], [np.zeros((0, 2, 3))]
    batch = np.cumsum(counts[slot]) // 100_000
    for pairs in np.split(np.arange(len(box)), np.flatnonzero(np.diff(batch)) + 1):
        pair, edge = expand(starts[slot[pairs]], counts[slot[pairs]])
        boxes = box[pairs][pair]
        local = (edges[edge] - centres[boxes, None]) @ frames[boxes].transpose(0, 2, 1)
        steps = local[:, 1] - local[:, 0]
        near, far = slab_limits(local[:, 0], steps, halves[boxes])
        shares = np.column_stack([near.max(axis=1, initial=0), far.min(axis=1, initial=1)])
        inside = shares[:, 0] <= shares[:, 1]
        found_boxes.append(boxes[inside])
        found_ends.append(local[inside, :1] + steps[inside, None] * shares[inside, :, None])
    return np.concatenate(found_boxes), np.concatenate(found_ends)


def _positions(
    owner: Ints, breaks_m: Floats, half_m: Floats, short_m: float
) -> tuple[Ints, Floats]:
    """Just inside both ends of each stretch between breaks, or in the middle of a short one.

    Joints are stepped over, but a run of them, as along a curve, counts as one stretch.
    """
    everyone = np.arange(len(half_m))
    owner = np.concatenate([owner, everyone, everyone])
    breaks_m = np.concatenate([breaks_m, -half_m, half_m])
    order = np.lexsort((breaks_m, owner))
    owner, breaks_m = owner[order], breaks_m[order]
    apart = (np.diff(breaks_m) > _WIDEST_JOINT_M) | (np.diff(owner) != 0)
    kept = np.append(True, apart) | np.append(apart, True)
    owner, breaks_m = owner[kept], breaks_m[kept]
    wide = np.flatnonzero((np.diff(breaks_m) > _WIDEST_JOINT_M) & (np.diff(owner) == 0))
    narrow = np.setdiff1d(everyone, owner[wide])
    first, last = breaks_m[wide], breaks_m[wide + 1]
    long = last - first > short_m
    return (
        np.concatenate([owner[wide], owner[wide[long]], narrow]),
        np.concatenate(
            [
                np.where(long, first + _INSET_M, (first + last) / 2),
                last[long] - _INSET_M,
                np.zeros(len(narrow)),
            ]
        ),
    )


def read_samples(
    reader: PathReader, prisms: Prisms, samples: SideSamples, reach_m: Floats | float
) -> SideReadings:
    """Casts from inside each member outwards, so that its own solid shows where its face is."""
    kinds = reader.kinds
    frames, halves = prisms.side_frames(samples.prism, samples.side)
    middles = prisms.centres[samples.prism] + frames[:, 1] * samples.across_m[:, None]
    middles += frames[:, 2] * samples.along_m[:, None]
    # The middle of its box may lie outside a tapered or notched member, so start at the back.
    back_m = np.where(prisms.is_plain[samples.prism], 0.0, halves[:, 0])
    origins, box_m = middles - frames[:, 0] * back_m[:, None], back_m + halves[:, 0]
    hits = reader.scene.cast(origins, frames[:, 0], box_m + reach_m)
    member = prisms.element[samples.prism]
    own = hits.element == member[hits.ray]
    face_m, cosine = _own_faces(hits.where(own), box_m, halves[:, 0])
    ahead = hits.where(~own & kinds.are_there(hits) & (hits.leave_m > face_m[hits.ray] + 3e-4))
    deep_m = face_m - halves[:, 0] / 2
    ahead = ahead.where(~_is_twin(kinds, ahead, frames[:, 2], deep_m))
    is_host = _is_host(kinds, ahead, frames[:, 2], deep_m, middles)
    is_touched = (ahead.first()[1] - face_m <= CONTACT_M)[ahead.ray]
    path = reader.read(ahead.where(is_touched), face_m, is_host[is_touched])
    firsts = [p.touching[0] if p.touching else None for p in reader.paths]
    touching = np.array([-1 if s is None else s.element for s in firsts])[path]

    is_bar, gaps_m = kinds.is_bar[ahead.element], ahead.enter_m - face_m[ahead.ray]
    in_pocket = kinds.is_bearing[ahead.element] & (gaps_m <= _POCKET_M)
    supports = np.append(
        ahead.ray[in_pocket | (is_bar & (gaps_m <= CONTACT_M))], _rays_in_walls(kinds, hits, frames)
    )
    from_end_m = halves[:, 2] - np.abs(samples.along_m)
    at_end = from_end_m <= _bearing_length_m(halves[:, 2])
    on_chamfer = (halves[:, 1] - np.abs(samples.across_m) < _CHAMFER_M) & (cosine < 0.8)
    on_shaped_end = at_end & (face_m < box_m - CONTACT_M)
    # The edges of a wall's boards, where the member passes through them, are not its cover.
    crosses = np.abs(dot(frames[:, 2], kinds.thin_axis[touching])) > _CROSSING_COSINE
    crosses &= (touching >= 0) & kinds.is_bearing[touching]
    on_board = np.array([s is not None and s.layer.material in BOARDS for s in firsts])[path]
    return SideReadings(
        member=member,
        path=path,
        points=origins + frames[:, 0] * face_m[:, None],
        frames=frames,
        thickness_m=2 * halves[:, 0],
        touching=touching,
        host=ahead.where(is_host).first()[0],
        gap_m=np.maximum(ahead.where(~is_bar).first()[1] - face_m, 0),
        from_end_m=from_end_m,
        is_blank=(cosine < 0.3) | on_chamfer | on_shaped_end | (crosses & (at_end | on_board)),
        in_bearing=at_end & (np.bincount(supports, minlength=len(at_end)) > 0),
    )


def _own_faces(own: Hits, box_m: Floats, half_m: Floats) -> tuple[Floats, Floats]:
    """Where each ray last leaves its prism's timber, and how squarely: 0 if it does not."""
    own = own.where((own.enter_m < box_m[own.ray] - 1e-3) & (own.leave_m > own.enter_m))
    last = np.append(run_starts(own.ray)[1:], True)[: len(own.ray)]
    ray, leave_m = own.ray[last], own.leave_m[last]
    face_m, cosine = box_m.copy(), np.zeros(len(half_m))
    face_m[ray] = leave_m
    # A ray that runs on far in the same element has met another of its pieces.
    cosine[ray] = np.where(leave_m < (box_m + half_m)[ray], own.cosine[last], 0.0)
    return face_m, cosine


def _rays_in_walls(kinds: SolidKinds, hits: Hits, frames: Floats) -> Ints:
    """Those that start in a wall which the member runs into, even if its top lies flush."""
    hits = hits.where(kinds.is_bearing[hits.element] & (hits.enter_m < 0))
    return hits.ray[_cosines(hits, frames[:, 2], kinds.thin_axis) > _CROSSING_COSINE]


def _cosines(hits: Hits, by_ray: Floats, by_element: Floats) -> Floats:
    return np.abs(dot(by_ray[hits.ray], by_element.take(hits.element, axis=0)))


def _is_twin(kinds: SolidKinds, hits: Hits, along: Floats, deep_m: Floats) -> Flags:
    """A bar that runs along the member and reaches deep into it is a picture of the same timber."""
    parallel = _cosines(hits, along, kinds.long_axis) > 0.95
    twin: Flags = kinds.is_bar[hits.element] & parallel & (hits.enter_m < deep_m[hits.ray])
    return twin


def _is_host(
    kinds: SolidKinds, hits: Hits, along: Floats, deep_m: Floats, middles: Floats
) -> Flags:
    """A wall or floor that the member runs in, rather than through."""
    in_plane = _cosines(hits, along, kinds.thin_axis) < 0.5
    holds = hits.enter_m < deep_m[hits.ray]
    holds |= kinds.encloses(hits.element, middles[hits.ray])
    host: Flags = ~kinds.is_bar[hits.element] & in_plane & holds
    return host
