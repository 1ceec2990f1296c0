"""Timber that a room's own faces do not show: inner walls, mezzanines, stairs, slats, doors."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ifc_fire_calc.records.fuel import TimberFuel
from ifc_fire_calc.records.layers import Material
from ifc_fire_calc.records.member import Cover
from ifc_fire_mapping.compartments.faces import face_of_solid, patch_of, with_face
from ifc_fire_mapping.compartments.fuel import CLEAR_M, Woodwork, signatures, triangle_areas_m2
from ifc_fire_mapping.compartments.properties import meanings
from ifc_fire_mapping.compartments.rooms import CEILING_REACH_M, WALL_REACH_M, Rooms
from ifc_fire_mapping.ifc.element import BUILT, Category, Element, Flags, Floats, Ints
from ifc_fire_mapping.scene import Hits
from ifc_fire_mapping.scene.casting import Caster
from ifc_fire_mapping.scene.layers import clipped
from ifc_fire_mapping.scene.solids import Solids
from ifc_fire_mapping.text.covers import is_named

_OFF_M = 0.001
_CONTACT_M = 0.005
_SAMPLE_M2 = 0.5
_MOST_SAMPLES = 300
_THICKEST_M = 0.6
"""A longer way through a wall or floor starts at its edge."""
_ABOVE_FURNITURE_M = 1.9
_THICKEST_PANELLING_M = 0.1
_DEEPEST_VOID_M = 10.0
_HUNG_M = 0.4
"""From the top of a ceiling to the space below."""
_WIDEST_SLAT_M, _SHORTEST_SLAT_M = 0.5, 1.5
_LARGEST_DOOR_M2 = 5.0
"""Of a double door. A larger one is a folding or sliding wall."""
_UPRIGHT = 0.5
_GOLDEN = (np.sqrt(5) - 1) / 2
_DOWN = np.array([0.0, 0.0, -1.0])

Found = Iterator[tuple[int, TimberFuel]]


class Faces(NamedTuple):
    """Points on the surfaces of elements, each standing for an area."""

    element: Ints
    points: Floats
    outward: Floats
    area_m2: Floats
    chord_m: Floats
    """The way through the solid behind the point."""

    def take(self, kept: Flags) -> "Faces":
        return Faces._make(column[kept] for column in self)


def free_timber(rooms: Rooms, wood: Woodwork) -> Found:
    """Each with its room's number."""
    elements = [wood.scene.elements[index] for index in np.flatnonzero(wood.is_counted).tolist()]
    elements = [x for x in elements if not _is_furniture(x, rooms)]
    if not elements or not len(rooms):
        return
    faces = _sampled(elements)
    # Each of a box's six faces sees its whole volume, and other solids come close to that.
    volume_m3 = np.bincount(faces.element, faces.area_m2 * faces.chord_m) / 6
    is_sheet = wood.is_sheet[faces.element]
    sheets = faces.take(is_sheet & (faces.chord_m < _THICKEST_M))
    room = _room_around(sheets, rooms)
    is_stack = np.array([x.category in BUILT or len(x.layers) > 1 for x in wood.scene.elements])
    stacked = (room >= 0) & is_stack[sheets.element]
    yield from _stacks(sheets.take(stacked), room[stacked], wood)
    yield from _in_ceiling_voids(sheets.take(room < 0), rooms, wood)
    plain = sheets.take((room >= 0) & ~stacked), faces.take(~is_sheet)
    yield from _solids(
        Faces._make(map(np.concatenate, zip(*plain, strict=True))), volume_m3, rooms, wood
    )


def free_unknown(rooms: Rooms, wood: Woodwork) -> Iterator[tuple[int, Element, TimberFuel]]:
    """What is built of unknown material inside a room, as if it were bare timber."""
    scene = wood.scene
    _, width_m, length_m = np.sort(scene.sizes_m, axis=1).T
    is_slat = (width_m < _WIDEST_SLAT_M) & (length_m > _SHORTEST_SLAT_M)
    is_slat &= scene.are(Category.COVERING, Category.PLATE, Category.PROXY)
    is_bar = scene.are(Category.MEMBER) | is_slat
    is_door = scene.are(Category.DOOR)
    is_door &= (width_m * length_m > _LARGEST_DOOR_M2) | [
        x.made_of.is_mixed for x in scene.elements
    ]
    is_built = (
        (scene.are(*BUILT, Category.COVERING) | is_bar | is_door)
        & (scene.solid_of_element >= 0)
        & ~wood.is_counted
    )
    elements = [scene.elements[index] for index in np.flatnonzero(is_built).tolist()]
    elements = [x for x in elements if x.made_of.material is Material.UNKNOWN and len(x.layers) < 2]
    if not elements or not len(rooms):
        return
    faces = _sampled(elements)
    faces = faces.take(faces.chord_m < _THICKEST_M)
    in_front = rooms.at(faces.points + _CONTACT_M * faces.outward)
    room = np.where(is_bar[faces.element], in_front, _room_around(faces, rooms))
    leaves = np.flatnonzero(is_door[faces.element])
    room[leaves] = rooms.first_along(faces.points[leaves], faces.outward[leaves], WALL_REACH_M)
    for n in np.flatnonzero(room >= 0).tolist():
        fuel = TimberFuel(float(faces.area_m2[n]), float(1000 * faces.chord_m[n] / 2))
        yield int(room[n]), scene.elements[faces.element[n]], fuel


def _is_furniture(element: Element, rooms: Rooms) -> bool:
    """That is part of the occupancy's fire load. What hangs overhead, panels or parts is not."""
    if element.category is not Category.FITTING or not element.entity.is_a("IfcFurnishingElement"):
        return False
    assert element.mesh is not None
    vertices = element.mesh.vertices
    (room,) = rooms.at(vertices.mean(axis=0)[None])
    is_overhead = room >= 0 and vertices[:, 2].min() > rooms.floor_m[room] + _ABOVE_FURNITURE_M
    thickness_m, width_m, _ = np.sort(2 * Solids([element.mesh]).halves[0])
    is_tall = bool(np.ptp(vertices[:, 2]) > _ABOVE_FURNITURE_M)
    is_panelling = is_tall and thickness_m < _THICKEST_PANELLING_M < width_m
    kinds = {kind for name in element.names() for kind in meanings("outdoors", name)}
    is_fixed = bool(kinds & {"shutter", "partition"}) or is_named("pierced", *element.names())
    is_fixed |= is_tall and element.made_of.material in (Material.CLT, Material.GLULAM)
    return not (is_overhead or is_panelling or is_fixed)


def _sampled(elements: Sequence[Element]) -> Faces:
    solids = Solids([x.mesh for x in elements if x.mesh is not None])
    corners = solids.triangles(np.arange(solids.counts.sum()))
    area_m2 = triangle_areas_m2(corners)
    owner = np.repeat(np.arange(len(elements)), solids.counts)
    # A detailed mesh is thinned out, and the triangles that stay stand for the others.
    total_m2 = np.bincount(owner, area_m2)
    step_m2 = np.where(solids.counts > _MOST_SAMPLES, total_m2 / _MOST_SAMPLES, _SAMPLE_M2)
    steps = area_m2 / np.maximum(np.maximum(step_m2, total_m2 / _MOST_SAMPLES / 4), 1e-12)[owner]
    is_thinned = (solids.counts > _MOST_SAMPLES)[owner] & (steps < 1)
    is_drawn = (np.arange(len(steps)) - solids.starts[owner] + 1) * _GOLDEN % 1 < steps
    counts = np.where(is_thinned, is_drawn, np.ceil(steps - 1e-6)).astype(np.int64)
    triangle = np.repeat(np.arange(len(counts)), counts)
    rank = np.arange(len(triangle)) - (np.cumsum(counts) - counts)[triangle]
    weights = (area_m2 / np.where(is_thinned, np.maximum(steps, 1e-12), counts.clip(1)))[triangle]
    solid = owner[triangle]
    weights *= total_m2[solid] / np.bincount(solid, weights)[solid]

    radial, turn = np.sqrt((rank + 0.5) / counts[triangle]), (0.47 + rank * _GOLDEN) % 1
    sides = corners[triangle, 1:] - corners[triangle, :1]
    shares = radial[:, None] * np.column_stack([turn, 1 - turn])
    points = corners[triangle, 0] + np.einsum("ni,nij->nj", shares, sides)
    normals, caster = solids.normals[triangle], Caster(solids)
    behind_m, before_m = (_chords_m(caster, solid, points, sign * normals) for sign in (-1, 1))
    outward = np.where((before_m > behind_m)[:, None], -normals, normals)
    chord_m = np.maximum(behind_m, before_m)
    chord_m = np.where(chord_m > 0, chord_m, 2 * solids.halves[solid].min(axis=1))
    indices = np.array([element.index for element in elements])
    return Faces(indices[solid], points, outward, weights, chord_m)


def _chords_m(caster: Caster, solid: Ints, points: Floats, inward: Floats) -> Floats:
    """Zero where that direction leads out of the solid. Windings are not trusted."""
    found = caster.passages(solid, points + _OFF_M * inward, inward, np.zeros(len(points)))
    chord_m = np.zeros(len(points))
    chord_m[found.line] = found.leave_m - found.enter_m
    return chord_m


def _room_around(faces: Faces, rooms: Rooms) -> Ints:
    """The room in which each point's wall or sheet stands free, or -1."""
    before, inside, behind = (
        rooms.at(faces.points + faces.outward * np.reshape(distance_m, (-1, 1)))
        for distance_m in (CLEAR_M, -faces.chord_m / 2, -faces.chord_m - CLEAR_M)
    )
    return np.where((before == inside) & (inside == behind), inside, -1)


def _may_be_hung(wood: Woodwork) -> Flags:
    return wood.scene.are(Category.COVERING, Category.PLATE, Category.PROXY) & ~wood.is_open


def under_ceilings(points: Floats, rooms: Rooms, wood: Woodwork) -> tuple[Ints, Hits]:
    """The room whose hung ceiling each point lies over, or -1, and what lies below the points."""
    is_hung = _may_be_hung(wood)
    hits = wood.scene.cast(points, _DOWN, _DEEPEST_VOID_M)
    hits = hits.where((is_hung | wood.scene.are(*BUILT))[hits.element])
    ceiling, down_m = hits.first()
    room = np.full(len(points), -1)
    over = np.flatnonzero((ceiling >= 0) & is_hung[ceiling] & (down_m > 0))
    room[over] = rooms.first_along(points[over] + _DOWN * down_m[over, None], _DOWN, _HUNG_M)
    return room, hits


def _in_ceiling_voids(faces: Faces, rooms: Rooms, wood: Woodwork) -> Found:
    """Over a space that stops at a hung ceiling: the walls, and a deck too high for it to see."""
    scene = wood.scene
    faces = faces.take((faces.outward[:, 2] < _UPRIGHT) & _may_be_hung(wood).any())
    starts = faces.points + CLEAR_M * faces.outward
    outside = rooms.at(starts) < 0
    faces = faces.take(outside)
    room, hits = under_ceilings(starts[outside], rooms, wood)
    ceiling = hits.first()[0]
    is_seen = faces.points[:, 2] - rooms.top_m[room] < CEILING_REACH_M
    room[is_seen & (faces.outward[:, 2] < -_UPRIGHT)] = -1
    for index in np.unique(ceiling[room >= 0]).tolist():
        chosen = (room >= 0) & (ceiling == index)
        ray = int(chosen.argmax())
        passed = [x for x in hits.of(ray) if x.element == index][:1]
        below = wood.cover(scene.strata(hits, ray, passed)[::-1]).layers
        for number, leaf in _stacks(faces.take(chosen), room[chosen], wood, 1.0):
            cover = replace(leaf.cover, layers=(*below, *leaf.cover.layers))
            face = leaf.face and leaf.face._replace(is_concealed=True)
            yield number, leaf._replace(cover=cover, face=face)


def _stacks(faces: Faces, room: Ints, wood: Woodwork, share: float = 0.5) -> Found:
    """Seen from the room, through whatever lines them. Each face has that share of the depth."""
    scene, starts = wood.scene, faces.points + CLEAR_M * faces.outward
    hits = scene.cast(starts, -faces.outward, CLEAR_M + share * faces.chord_m)
    hits = hits.where(wood.is_sheet[hits.element] | scene.are(Category.COVERING)[hits.element])
    ways = np.round(faces.outward * 10).astype(np.int64)
    keys = np.column_stack([faces.element, room, signatures(hits), ways])
    _, first, group = np.unique(keys, axis=0, return_index=True, return_inverse=True)
    areas_m2 = np.bincount(group.ravel(), faces.area_m2, len(first))
    for ray, area_m2 in zip(first.tolist(), areas_m2.tolist(), strict=True):
        end_m, rise = CLEAR_M + share * faces.chord_m[ray], hits.directions[ray, 2]
        strata = clipped(wood.as_built(scene.strata(hits, ray), rise), 0.0, end_m)
        own = {int(faces.element[ray])}
        leaves = wood.leaves(strata, own, rise)
        if wood.tells_faces:
            mesh = scene.elements[faces.element[ray]].mesh
            patch = mesh and patch_of(mesh.vertices, faces.outward[ray], area_m2)
            leaves = with_face(leaves, wood, strata, own, rise, patch)
        for leaf in leaves:
            yield int(room[ray]), leaf._replace(area_m2=area_m2)


def _solids(faces: Faces, volume_m3: Floats, rooms: Rooms, wood: Woodwork) -> Found:
    """By their real surface, as far as it lies against nothing, and no deeper than their wood."""
    scene, starts = wood.scene, faces.points + _OFF_M * faces.outward
    room, directions = rooms.at(starts), faces.outward.copy()
    reach_m = np.full(len(room), _CONTACT_M)
    # What lies outside every space is seen from the room in front of it, or from that below.
    for way, most_m in ((faces.outward, WALL_REACH_M), (_DOWN, CEILING_REACH_M)):
        left = np.flatnonzero(room < 0)
        directions[left] = np.broadcast_to(way, starts.shape)[left]
        room[left] = rooms.first_along(starts[left], directions[left], most_m)
        to_top_m = starts[left, 2] - rooms.top_m[room[left]]
        reach_m[left] = np.clip(to_top_m + 0.05, _CONTACT_M, most_m) if way is _DOWN else most_m
    hits = scene.cast(starts, directions, reach_m)
    is_other = hits.element != faces.element[hits.ray]
    is_lining = scene.are(Category.COVERING) & ~wood.is_counted
    is_wall = scene.are(*BUILT)[hits.element]
    is_hidden = np.where(is_other, ~is_lining[hits.element], reach_m[hits.ray] <= _CONTACT_M)
    room[hits.ray[is_hidden & (is_wall | (hits.enter_m < _CONTACT_M))]] = -1
    hits = hits.where(is_other & is_lining[hits.element])

    keys = np.column_stack([faces.element, room, signatures(hits, with_distances=False)])
    _, first, group = np.unique(keys, axis=0, return_index=True, return_inverse=True)
    areas_m2 = np.bincount(group.ravel(), faces.area_m2, len(first))
    open_m2 = np.bincount(faces.element, faces.area_m2 * (room >= 0), len(volume_m3))
    for ray, area_m2 in zip(first.tolist(), areas_m2.tolist(), strict=True):
        if room[ray] >= 0:
            element = faces.element[ray]
            cover = wood.cover(scene.strata(hits, ray)[::-1]) if hits.of(ray) else Cover()
            depth_mm = float(1000 * volume_m3[element] / open_m2[element])
            face = None
            if wood.tells_faces and scene.elements[element].category is not Category.DOOR:
                face = face_of_solid(
                    scene.elements[element], cover, is_sheet=wood.is_sheet[element]
                )
            yield int(room[ray]), TimberFuel(area_m2, depth_mm, cover, face)
