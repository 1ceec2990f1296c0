"""Whether the void behind a ceiling or board is closed all round, and by what."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from ifc_fire_calc.records.common import Shape
from ifc_fire_calc.records.layers import Material
from ifc_fire_calc.records.messages import message
from ifc_fire_mapping.exposure.barriers import Barrier, Barriers, ways_in
from ifc_fire_mapping.exposure.hidden_rooms import HiddenRooms
from ifc_fire_mapping.exposure.paths import CONTACT_M, PathReader, RayPath, Skin
from ifc_fire_mapping.exposure.samples import edges_within
from ifc_fire_mapping.exposure.steps import Rim, meets_riser, steps_at
from ifc_fire_mapping.exposure.void_passages import VoidPassages
from ifc_fire_mapping.ifc.element import Floats, Mesh
from ifc_fire_mapping.scene import Scene, footprint
from ifc_fire_mapping.scene.arrays import dot, into_frames, unit
from ifc_fire_mapping.scene.covers import name_of
from ifc_fire_mapping.scene.fittings import NEARLY

JOINT_M = 0.01

_OFF_SURFACE_M = 0.002
_RIM_INSET_M = 0.1
_RIM_SPACING_M = 0.3
_GRID_SPACING_M = 0.6
_NARROW_M = 0.6
_THICKEST_RISER_M = 0.06
_PAST_EDGE_M = 0.025
"""A slit or hole in a void's far side or walls is seen if it is wider than this."""

DEEPEST_VOID_M = 1.8
"""Anything deeper could be a room, with a fire of its own."""

OPEN = Barrier(assumptions=(message("exposure.open_void"),))

_RIM_LEVELS = np.array([0.0, 0.35, 0.65, 1.0])
_SMALLEST_BOARD_M2 = 1e-5


class BoardFace(NamedTuple):
    """One flat surface of an element."""

    element: int
    axis: int
    """Its normal is this row of the element's frame..."""
    sign: int
    """...times this, pointing into the void."""
    level_mm: int
    """Along the normal, from the element's centre."""


class BoardSamples(NamedTuple):
    """Points just off a board."""

    inner: Floats
    rim: Floats
    outwards: Floats
    heights_m: Floats
    """For each point of the rim, one more level at which to look for a wall."""


@dataclass(frozen=True, eq=False)
class BoardOutline:
    """A board's shape, in the plane of the first two rows of ``frame``."""

    shape: Shape
    origin: Floats
    frame: Floats

    @property
    def normal(self) -> Floats:
        normal: Floats = self.frame[2]
        return normal

    @cached_property
    def inset_m(self) -> float:
        return float(min(_RIM_INSET_M, self.shape.area / self.shape.length))

    @cached_property
    def is_narrow(self) -> bool:
        """Part of a casing rather than a ceiling, so the framing behind it is open beside it."""
        return bool(self.shape.area / self.shape.length < _NARROW_M / 2)

    def zone(self, depth_m: float) -> tuple[Floats, Floats, Floats]:
        """The centre, frame and half sizes of a box round the void and the faces that bound it."""
        low, high = np.reshape(self.shape.bounds, (2, 2))
        centre = np.append(low + high, depth_m) / 2
        halves = np.append(high - low, depth_m) / 2 + JOINT_M
        return self.origin + centre @ self.frame, self.frame, halves

    def even_samples(self) -> BoardSamples:
        starts, steps, lengths_m = self._edges
        margins = np.minimum(0.5, 2 * JOINT_M / lengths_m)
        counts = 3 + (lengths_m / _RIM_SPACING_M).astype(int)
        edge = np.repeat(np.arange(len(counts)), counts)
        along = np.concatenate(list(map(np.linspace, margins, 1 - margins, counts)))
        rim, outwards = starts[edge] + along[:, None] * steps[edge], _to_the_right(steps[edge])
        inner = np.vstack([_grid(self.shape), (rim - outwards * self.inset_m)[::3]])
        return self._samples(inner, rim, outwards, np.zeros(len(rim)))

    def samples_beside(self, points: Floats) -> BoardSamples:
        """Round these points, which lie on the edges of whatever bounds the void."""
        local = np.unique(np.round((points - self.origin) @ self.frame.T, 3), axis=0)
        corners = _PAST_EDGE_M * np.array([(1, 1), (1, -1), (-1, 1), (-1, -1)])
        starts, steps, lengths_m = self._edges
        offsets = local[:, None, :2] - starts
        along_m = dot(offsets, unit(steps))
        on_rim = np.abs(dot(offsets, _to_the_right(steps))) < 2 * JOINT_M
        point, edge = np.nonzero(on_rim & (along_m > 0) & (along_m < lengths_m))
        places = np.column_stack([along_m[point, edge], local[point, 2]])[:, None] + corners
        (along_m, heights_m), edge = places.reshape(-1, 2).T, np.repeat(edge, len(corners))
        kept = (heights_m > 0) & (np.minimum(along_m, lengths_m[edge] - along_m) > 2 * JOINT_M)
        edge = edge[kept]
        rim = starts[edge] + along_m[kept, None] * unit(steps[edge])
        inner = (local[local[:, 2] > JOINT_M, None, :2] + corners).reshape(-1, 2)
        return self._samples(inner, rim, _to_the_right(steps[edge]), heights_m[kept])

    def _samples(
        self, inner: Floats, rim: Floats, outwards: Floats, heights_m: Floats
    ) -> BoardSamples:
        inner, axes = inner[shapely.contains_xy(self._clear_of_edges, *inner.T)], self.frame[:2]
        return BoardSamples(
            self.origin + inner @ axes, self.origin + rim @ axes, outwards @ axes, heights_m
        )

    @cached_property
    def _clear_of_edges(self) -> Shape:
        return self.shape.buffer(-_OFF_SURFACE_M, join_style="mitre")

    @cached_property
    def _edges(self) -> tuple[Floats, Floats, Floats]:
        """Starts, steps and lengths, holes included, with the shape on their left."""
        rings = [
            shapely.get_coordinates(ring)[:: 1 if ring.is_ccw == (number == 0) else -1]
            for polygon in shapely.get_parts(self.shape)
            for number, ring in enumerate(shapely.get_rings(polygon))
        ]
        steps = np.concatenate([np.diff(ring, axis=0) for ring in rings])
        return np.concatenate([ring[:-1] for ring in rings]), steps, np.hypot(*steps.T)


def _outline_of(scene: Scene, board: BoardFace) -> BoardOutline:
    solids, solid = scene.solids, scene.solid_of_element[board.element]
    normal = solids.frames[solid, board.axis] * board.sign
    axes = np.delete(solids.frames[solid], board.axis, axis=0)
    if solids.is_box[solid]:
        half = np.delete(solids.halves[solid], board.axis)
        on_face = abs(solids.halves[solid, board.axis] * 1000 - board.level_mm) < 2
        shape = shapely.box(*-half, *half) if on_face else shapely.Polygon()
    else:
        mesh = scene.elements[board.element].mesh
        assert mesh is not None
        vertices = mesh.vertices - solids.centres[solid]
        in_plane = np.abs(vertices @ normal * 1000 - board.level_mm) < 2
        shape = footprint(Mesh(vertices, mesh.faces[in_plane[mesh.faces].all(axis=1)]), axes)
    origin = solids.centres[solid] + normal * (board.level_mm / 1000 + _OFF_SURFACE_M)
    return BoardOutline(shape, origin, np.vstack([axes, normal]))


def _to_the_right(steps: Floats) -> Floats:
    return unit(np.column_stack([steps[:, 1], -steps[:, 0]]))


def _grid(shape: Shape) -> Floats:
    low, high = np.reshape(shape.bounds, (2, 2))
    counts = np.ceil((high - low) / _GRID_SPACING_M - 1e-3).astype(int).clip(1, 200)
    xs, ys = (low[k] + (np.arange(n) + 0.5) / n * (high - low)[k] for k, n in enumerate(counts))
    return np.stack(np.meshgrid(xs, ys), axis=-1).reshape(-1, 2)


@dataclass(slots=True)
class VoidBounds:
    """The covers round a void. Where it is open, there is one without layers."""

    front: set[Barrier] = field(default_factory=set)
    """The board itself, and whatever closes its edges."""
    back: set[Barrier] = field(default_factory=set)
    """Across the void."""
    adjoining: set[BoardFace] = field(default_factory=set)
    depth_m: float = 0.0

    @property
    def may_be_closed(self) -> bool:
        return all(barrier.protects for barrier in self.front)


class Voids:
    def __init__(self, reader: PathReader) -> None:
        self._reader = reader
        self._scene = reader.scene
        self.rooms = HiddenRooms(reader.scene)
        self._passages = VoidPassages(reader.scene)
        self._bounds: dict[BoardFace, VoidBounds] = {}
        self._outlines: dict[BoardFace, BoardOutline] = {}
        self._ways_in: dict[BoardFace, tuple[Barriers, Barriers]] = {}

    def behind(self, skins: Sequence[Skin], origins: Floats, directions: Floats) -> list[BoardFace]:
        """The boards that these rays meet, examined together with all that continue them."""
        boards = self._boards(skins, origins, directions)
        waiting = set(boards)
        while new := sorted(waiting - self._bounds.keys()):
            self._examine(new)
            closed = (self._bounds[s] for s in new if self._bounds[s].may_be_closed)
            waiting = {other for bounds in closed for other in bounds.adjoining}
        return boards

    def ways_into(self, board: BoardFace) -> tuple[Barriers, Barriers]:
        """Through the front and through the back of the whole void behind a board."""
        if board not in self._ways_in:
            group, waiting = {board}, [board]
            while waiting:
                bounds = self._bounds[waiting.pop()]
                found = bounds.adjoining - group if bounds.may_be_closed else set()
                group |= found
                waiting += found
            front = ways_in({barrier for s in group for barrier in self._bounds[s].front})
            backs = {barrier for s in group for barrier in self._bounds[s].back}
            self._ways_in[board] = front, ways_in(backs or front)
        return self._ways_in[board]

    def _boards(
        self, skins: Sequence[Skin], origins: Floats, directions: Floats
    ) -> list[BoardFace]:
        elements = [skin.element for skin in skins]
        points = origins + directions * np.array([skin.surface_m for skin in skins])[:, None]
        solids, solid = self._scene.solids, self._scene.solid_of_element[elements]
        facing = -into_frames(solids.frames[solid], directions)
        axis = np.abs(facing).argmax(axis=1)
        sign = np.where(facing[np.arange(len(axis)), axis] > 0, 1, -1)
        normals = solids.frames[solid, axis] * sign[:, None]
        # Round sizes often put a face at half a millimetre, where rounding would go either way.
        level_mm = np.round(dot(points - solids.centres[solid], normals) * 1000 + 0.123).astype(int)
        return list(map(BoardFace, elements, axis.tolist(), sign.tolist(), level_mm.tolist()))

    def _examine(self, boards: list[BoardFace]) -> None:
        """Evenly first. A void that then seems closed is searched again at every edge round it."""
        samples = {}
        for board in boards:
            outline = self._outlines[board] = _outline_of(self._scene, board)
            found = outline.even_samples() if outline.shape.area > _SMALLEST_BOARD_M2 else None
            if found and len(found.inner):
                self._bounds[board], samples[board] = VoidBounds(), found
            else:
                self._bounds[board] = VoidBounds({OPEN})
        self._look(samples)
        self._look(self._beside_edges([x for x in samples if self._bounds[x].may_be_closed]))
        for board in (x for x in samples if self._bounds[x].may_be_closed):
            bounds, outline = self._bounds[board], self._outlines[board]
            needed_min = NEARLY * min(barrier.minutes for barrier in bounds.front)
            found_in = self._passages.into(
                outline.shape, outline.origin, outline.frame, bounds.depth_m
            )
            weak = (x for x in found_in if not x.rated_min or x.rated_min < needed_min)
            bounds.front.update(Barrier(assumptions=(x.said,)) for x in weak)

    def _look(self, samples: dict[BoardFace, BoardSamples]) -> None:
        if samples:
            self._examine_faces(samples)
            self._examine_rims(samples)

    def _beside_edges(self, boards: list[BoardFace]) -> dict[BoardFace, BoardSamples]:
        if not boards:
            return {}
        zones = (self._outlines[board].zone(self._bounds[board].depth_m) for board in boards)
        centres, frames, halves = map(np.array, zip(*zones, strict=True))
        box, element = self._scene.near(centres, frames, halves)
        wanted = ~self._reader.kinds.is_bar[element]
        box, ends = edges_within(
            self._scene, box[wanted], element[wanted], (centres, frames, halves)
        )
        middles = centres[box] + into_frames(frames[box].transpose(0, 2, 1), ends.mean(axis=1))
        groups = np.split(middles, np.searchsorted(box, np.arange(1, len(boards))))
        return {
            board: self._outlines[board].samples_beside(points)
            for board, points in zip(boards, groups, strict=True)
        }

    def _examine_faces(self, samples: dict[BoardFace, BoardSamples]) -> None:
        boards = [board for board, s in samples.items() for _ in s.inner]
        points = np.concatenate([s.inner for s in samples.values()])
        normals = np.reshape([self._outlines[board].normal for board in boards], (-1, 3))
        fronts = self._reader.look(points, -normals, 0.3)
        backs = self._reader.look(points, normals, DEEPEST_VOID_M)
        depths_m = np.array([min(back.skin.surface_m, DEEPEST_VOID_M) for back in backs])
        for row, room in self.rooms.filling(points, normals, depths_m):
            lining = self._scene.elements[boards[row].element]
            if not lining.given.flag("protects"):
                said = message("cover.room_behind", name=name_of(lining), room=room)
                self._bounds[boards[row]].front.add(Barrier(assumptions=(said,)))
        for board, front, back in set(zip(boards, fronts, backs, strict=True)):
            bounds, outline = self._bounds[board], self._outlines[board]
            if self._is_under_riser(board, back):
                continue
            bounds.front.add(_or_open(front.skin.barrier))
            bounds.depth_m = max(bounds.depth_m, min(back.skin.surface_m, DEEPEST_VOID_M))
            if outline.is_narrow and _opens_into_framing(back):
                bounds.back.add(OPEN)
            if not (outline.normal[2] > 0.5 and is_under_roof(back)):
                bounds.back.add(_or_open(back.skin.barrier))

    def _is_under_riser(self, board: BoardFace, across: RayPath) -> bool:
        """Such a point of a ceiling does not lie in the void."""
        outline = self._outlines[board]
        return bool(outline.normal[2] > 0.5 and not outline.is_narrow and meets_riser(across))

    def _examine_rims(self, samples: dict[BoardFace, BoardSamples]) -> None:
        """At each point of the edge the board must go on, or the void be walled to its depth."""
        boards = [board for board, s in samples.items() for _ in s.rim]
        _, edge, outwards, extra_m = map(np.concatenate, zip(*samples.values(), strict=True))
        normals = np.reshape([self._outlines[board].normal for board in boards], (-1, 3))
        inset_m = np.array([self._outlines[board].inset_m for board in boards])
        inside = edge - outwards * inset_m[:, None]
        beyond = edge + outwards * JOINT_M + normals * CONTACT_M

        across = self._reader.look(inside, normals, DEEPEST_VOID_M)
        depth_m = np.array([min(path.skin.surface_m, DEEPEST_VOID_M) for path in across])
        clear_m = np.maximum(depth_m - 2 * CONTACT_M, 0)
        heights = np.column_stack([clear_m[:, None] * _RIM_LEVELS, np.minimum(extra_m, clear_m)])
        heights += np.clip(depth_m / 2, 0, CONTACT_M)[:, None]
        levels = heights.shape[1]
        walls = self._reader.look(
            (inside[:, None] + normals[:, None] * heights[..., None]).reshape(-1, 3),
            np.repeat(outwards, levels, axis=0),
            np.repeat(inset_m + JOINT_M, levels),
        )
        onwards = self._reader.look(beyond, -normals, 0.03)

        wall_at = [walls[row * levels : (row + 1) * levels] for row in range(len(boards))]
        gaps = [row for row, x in enumerate(wall_at) if not all(p.skin.barrier.layers for p in x)]
        skins = ((row, onwards[row].skin) for row in gaps)
        joints = {row: skin for row, skin in skins if skin.surface_m > 0 and skin.element >= 0}
        on_riser = np.array([meets_riser(path, 2 * JOINT_M) for path in onwards], dtype=bool)
        past = beyond + outwards * (on_riser * _THICKEST_RISER_M)[:, None]
        rim = Rim(inside, past, outwards, normals, inset_m + JOINT_M, clear_m)
        ends = [row for row in gaps if row not in joints or on_riser[row]]
        for step in steps_at(rim, ends, self._reader):
            joints[step.row], beyond[step.row] = step.onwards, step.origin
            self._bounds[boards[step.row]].front.update(step.riser)
        for row, (board, wall) in enumerate(zip(boards, wall_at, strict=True)):
            if row not in joints and not self._is_under_riser(board, across[row]):
                self._bounds[board].front.update(_or_open(path.first_barrier) for path in set(wall))
                if self._outlines[board].is_narrow and any(map(_opens_into_framing, wall)):
                    self._bounds[board].front.add(OPEN)
        others = self._boards([*joints.values()], beyond[[*joints]], -normals[[*joints]])
        for row, other in zip(joints, others, strict=True):
            self._bounds[boards[row]].adjoining.add(other)


def is_under_roof(path: RayPath) -> bool:
    """The ray rises into a roof, on whose far side no compartment burns."""
    return path.skin.element >= 0 and bool(path.kinds.is_roof[path.skin.element])


def _opens_into_framing(path: RayPath) -> bool:
    boards = (s for s in path.strata if not path.kinds.is_bar[s.element])
    first = next(boards, None)
    return first is not None and first.start_m > 0 and first.layer.material is Material.FRAMING


def _or_open(barrier: Barrier) -> Barrier:
    if not barrier.protects and any(layer.stands_for for layer in barrier.layers):
        return OPEN
    return barrier if barrier.layers or barrier.assumptions else OPEN
