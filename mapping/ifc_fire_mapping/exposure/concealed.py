"""Faces of members and panels that lie behind a modelled lining, or look into a closed void."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import chain
from math import inf
from typing import NamedTuple

import numpy as np

from ifc_fire_mapping.exposure.barriers import NO_BARRIER, Barrier, Barriers, governing, ways_in
from ifc_fire_mapping.exposure.cavity_ends import end_in_a_room
from ifc_fire_mapping.exposure.paths import CONTACT_M, PathReader, RayPath
from ifc_fire_mapping.exposure.voids import DEEPEST_VOID_M, OPEN, BoardFace, Voids, is_under_roof
from ifc_fire_mapping.ifc.element import Element, Flags, Floats, Ints
from ifc_fire_mapping.scene import Hits, Scene
from ifc_fire_mapping.scene.arrays import into_frames

WIDEST_CAVITY_M = 0.6
"""Between upright boards. Anything wider could be a cupboard or a corridor."""

_OFF_FACE_M = 0.001


class ConcealedPoints(NamedTuple):
    """Places on the faces of members."""

    members: Ints
    points: Floats
    axes: Floats
    """Out of the face, across it, and along the member."""
    thickness_m: Floats
    """Of the member behind the face."""
    is_boarded: Flags
    """Something solid lies against it, so only the way through that counts."""
    touching: Ints
    """The element that lies against it, or -1."""
    hosts: Ints
    """The wall or floor that the member stands in, or -1."""


class _CavityCrossing(NamedTuple):
    """A way across a cavity through one spot, from skin to skin."""

    barriers: Barriers
    ends: tuple[int, ...] = ()
    """The boards of which one must prove closed, as 0 and 1. None if the cavity is filled."""


def concealed_barriers(
    reader: PathReader, voids: Voids, spots: ConcealedPoints
) -> dict[int, Barriers]:
    """The ways to each spot that lies in a cavity, which the fire can reach from either side.

    Where several enclosures are shown round a spot, the fire must pass each, so the best counts.
    """
    spot, axis = np.nonzero(_ways_across(reader, spots))
    off_m = np.where(spots.is_boarded, 0.0, _OFF_FACE_M)
    starts, ahead = (spots.points + spots.axes[:, 0] * off_m[:, None])[spot], spots.axes[spot, axis]
    rises = np.round(ahead[:, 2]).astype(int)
    reach_m = np.where(rises, DEEPEST_VOID_M, WIDEST_CAVITY_M + spots.thickness_m[spot])
    kept = _between_solids(reader, starts, ahead, reach_m) | _in_filling(reader, spots)[spot]
    spot, rises, reach_m = spot[kept], rises[kept], reach_m[kept]
    origins = np.repeat(starts[kept], 2, axis=0)
    directions = (ahead[kept, None] * np.array([[1.0], [-1.0]])).reshape(-1, 3)
    hits = reader.scene.cast(origins, directions, np.repeat(reach_m, 2))
    paths, from_m = _read_pairs(reader, hits, spots.members[spot], spots.hosts[spot])
    origins += directions * from_m[:, None]

    ways = list(zip(spot.tolist(), paths[::2], paths[1::2], rises.tolist(), strict=True))
    # In the filling of a wall or floor, only the shortest way out leads to its faces.
    filled_m = np.array([one.filled_m + other.filled_m for _, one, other, _ in ways])
    filled_m *= _in_filling(reader, spots)[spot]
    least_m = np.full(len(spots.points), inf)
    np.minimum.at(least_m, spot, filled_m)
    span_of = cache(_span)
    spans = {
        way: span
        for way in np.flatnonzero(filled_m <= least_m[spot] + 1e-3).tolist()
        if (span := span_of(*ways[way][1:])) is not None
    }

    rays = [2 * way + end for way, span in spans.items() for end in span.ends]
    found = voids.behind([paths[ray].skin for ray in rays], origins[rays], directions[rays])
    boards = dict(zip(rays, found, strict=True))

    @cache
    def closed(skins: Barriers, ends: tuple[BoardFace, ...]) -> Barriers:
        enclosures = (ways_in(chain(skins, *voids.ways_into(board))) for board in ends)
        return max(enclosures, key=lambda found: found[0].sort_key, default=skins)

    housed = np.unique([ways[way][0] for way, span in spans.items() if not span.ends]).astype(int)
    housed = housed[(_in_filling(reader, spots) & ~spots.is_boarded)[housed]]
    places = (x[housed] for x in (spots.members, spots.touching, spots.points, spots.axes))
    runs_out = set(housed[end_in_a_room(reader.scene, voids.rooms, *places)].tolist())

    best: dict[int, Barriers] = {}
    for way, span in spans.items():
        barriers = closed(span.barriers, tuple(boards[2 * way + end] for end in span.ends))
        number = ways[way][0]
        if number in runs_out and not span.ends and barriers[0].protects:
            barriers = (OPEN,)
        if number not in best or barriers[0].sort_key > best[number][0].sort_key:
            best[number] = barriers
    return best


def _between_solids(reader: PathReader, points: Floats, ahead: Floats, reach_m: Floats) -> Flags:
    """More than bars may lie both ahead and behind. In an open frame that rules out most ways."""
    scene, no_bars = reader.scene, ~reader.kinds.is_bar
    met = scene.may_meet(points, ahead, reach_m, no_bars)
    met[met] = scene.may_meet(points[met], -ahead[met], reach_m[met], no_bars)
    return met


def _in_filling(reader: PathReader, spots: ConcealedPoints) -> Flags:
    filled: Flags = (spots.touching >= 0) & ~reader.kinds.is_bar[spots.touching]
    return filled


def _ways_across(reader: PathReader, spots: ConcealedPoints) -> Flags:
    """Which of each spot's axes may lead across its cavity."""
    kinds, element = reader.kinds, spots.touching
    in_filling = _in_filling(reader, spots)
    ways = np.column_stack([np.ones((len(element), 2), dtype=bool), in_filling])
    squarest = np.abs(into_frames(spots.axes, kinds.thin_axis[element])).argmax(axis=1)
    flat = in_filling & kinds.is_flat[element]
    ways[flat] = np.eye(3, dtype=bool)[squarest[flat]]
    ways[spots.is_boarded] = (True, False, False)
    return ways


def _read_pairs(
    reader: PathReader, hits: Hits, members: Ints, hosts: Ints
) -> tuple[list[RayPath], Floats]:
    """The paths of opposite rays, and where each begins: beyond the member, if it runs through."""
    from_m = np.zeros(len(hits.origins))
    own = hits.element == members[hits.ray // 2]
    through = own & (hits.enter_m <= 2 * _OFF_FACE_M)
    np.maximum.at(from_m, hits.ray[through], hits.leave_m[through])
    # Reading is slow, and a pair is worthless unless both rays meet more than bars.
    met = np.bincount(hits.ray[~reader.kinds.is_bar[hits.element]], minlength=len(from_m)) > 0
    hits = hits.where(~own & (met[::2] & met[1::2])[hits.ray // 2])
    numbers = reader.read(hits, from_m, hits.element == hosts[hits.ray // 2])
    return [reader.paths[number] for number in numbers.tolist()], from_m


def _span(one: RayPath, other: RayPath, rises: int) -> _CavityCrossing | None:
    """``rises`` is 1 if the first path points up, -1 if the second does, and 0 if neither."""
    if one.skin.clear_m + other.skin.clear_m > (DEEPEST_VOID_M if rises else WIDEST_CAVITY_M):
        return None
    skins = {
        end: path.skin
        for end, path, up in ((0, one, 1), (1, other, -1))
        if not (rises == up and is_under_roof(path))
    }
    barriers = ways_in(skin.barrier for skin in skins.values())
    if not barriers[0].protects:
        notes = barriers[0].assumptions
        return _CavityCrossing((Barrier(assumptions=notes),)) if notes else None
    is_housed = one.skin.element == other.skin.element or min(one.filled_m, other.filled_m) > 0.002
    if is_housed and max(one.skin.air_m, other.skin.air_m) <= CONTACT_M:
        return _CavityCrossing(barriers)
    # A gap between two concrete walls or floors is not one that a lining closes.
    linings = tuple(end for end, skin in skins.items() if not skin.barrier.is_mineral)
    return _CavityCrossing(barriers, linings) if linings else None


class PanelFace(NamedTuple):
    element: Element
    points: Floats
    """On the face."""
    normal: Floats
    """Outwards."""


class Linings:
    def __init__(self, scene: Scene) -> None:
        self._reader = PathReader(scene)
        self._voids = Voids(self._reader)

    def in_front(self, faces: Sequence[PanelFace]) -> list[Barriers]:
        """The linings that can govern on each face. Points behind walls or beams do not count."""
        counts = [len(face.points) for face in faces]
        if not sum(counts):
            return [(NO_BARRIER,)] * len(faces)
        owner = np.repeat(np.arange(len(faces)), counts)
        points = np.concatenate([np.reshape(face.points, (-1, 3)) for face in faces])
        normals = np.array([face.normal for face in faces], dtype=float)[owner]
        paths = self._paths(faces, owner.tolist(), points, normals)

        apart = [n for n, path in enumerate(paths) if _has_lining_apart(path)]
        skins = [paths[n].skin for n in apart]
        boards = self._voids.behind(skins, points[apart], normals[apart])
        barriers = [_against(path) for path in paths]
        for n, skin, board in zip(apart, skins, boards, strict=True):
            barriers[n] = ways_in((skin.barrier, *self._voids.ways_into(board)[0]))

        found: list[set[Barrier]] = [set() for _ in faces]
        for number, here in zip(owner.tolist(), barriers, strict=True):
            found[number].update(here)
        return [governing(options or [NO_BARRIER]) for options in found]

    def _paths(
        self, faces: Sequence[PanelFace], owner: list[int], points: Floats, normals: Floats
    ) -> list[RayPath]:
        reach_m = np.where(np.abs(normals[:, 2]) > 0.5, DEEPEST_VOID_M, WIDEST_CAVITY_M)
        hits = self._reader.scene.cast(points, normals, reach_m)
        own = [{face.element.index, *(part.index for part in face.element.parts)} for face in faces]
        pairs = zip(hits.ray.tolist(), hits.element.tolist(), strict=True)
        foreign = np.array([element not in own[owner[ray]] for ray, element in pairs], dtype=bool)
        numbers = self._reader.read(hits.where(foreign), np.zeros(len(points)))
        return [self._reader.paths[number] for number in numbers.tolist()]


def _has_lining_apart(path: RayPath) -> bool:
    skin = path.skin
    is_lining = skin.element >= 0 and bool(path.kinds.is_lining[skin.element])
    return is_lining and skin.barrier.protects and skin.surface_m > CONTACT_M


def _against(path: RayPath) -> Barriers:
    """None where a wall, floor or beam stands against the point."""
    if not path.touching:
        is_lining = path.skin.element >= 0 and path.kinds.is_lining[path.skin.element]
        return (Barrier(assumptions=path.skin.barrier.assumptions) if is_lining else NO_BARRIER,)
    if not path.kinds.is_lining[path.touching[0].element]:
        return ()
    lined = tuple(s for s in path.touching if path.kinds.is_lining[s.element])
    only = replace(path, strata=lined)
    return (only.contact if only.contact.layers else only.skin.barrier,)
