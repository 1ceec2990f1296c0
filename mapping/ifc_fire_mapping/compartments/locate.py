"""Which compartments an element or a point belongs to."""

from collections.abc import Sequence

import numpy as np
import shapely

from ifc_fire_calc.records.compartment import Compartment
from ifc_fire_calc.records.messages import Messages
from ifc_fire_mapping.compartments.construction import Construction, is_hit
from ifc_fire_mapping.compartments.layout import Layout
from ifc_fire_mapping.compartments.rooms import CEILING_REACH_M, WALL_REACH_M
from ifc_fire_mapping.compartments.shapes import ranks
from ifc_fire_mapping.ifc.element import Category, Element, Flags, Floats, Ints
from ifc_fire_mapping.scene import BoxIndex
from ifc_fire_mapping.scene.arrays import dot, expand, into_frames

_SPACING_M = 1.0
_MOST_STEPS = 40
_IN_WALL_M = 0.5
_IN_FLOOR_M = 0.6
_CORNERS = 0.9 * np.array([(0, 1, 1), (0, 1, -1), (0, -1, 1), (0, -1, -1)])
_PANEL_WIDTH_M = 0.6
_BROAD_COSINE = 0.5


class Compartments:
    """The compartments of a model, and where in it they are."""

    def __init__(self, layout: Layout, construction: Construction) -> None:
        self.warnings: Messages = tuple(layout.warnings)
        self.records: tuple[Compartment, ...] = ()
        self._rooms = rooms = layout.rooms
        self._compartment, self._keys = layout.compartment, [group.key for group in layout.groups]
        self._construction = construction
        self._reach = shapely.buffer(rooms.plan, _IN_WALL_M, join_style="mitre", mitre_limit=1.5)
        shapely.prepare(self._reach)
        bounds = shapely.bounds(self._reach).reshape(-1, 4)
        self._index = BoxIndex(
            np.column_stack([bounds[:, :2], rooms.floor_m - _IN_FLOOR_M]),
            np.column_stack([bounds[:, 2:], rooms.top_m + CEILING_REACH_M]),
        )
        self._shares: dict[int, dict[int, float]] = {}

    def facing(self, points: Floats, directions: Floats) -> list[str | None]:
        """The compartment in front of each point on a face, through linings and ceiling voids."""
        rooms = self._room_facing(points, directions).tolist()
        return [None if room < 0 else self._keys[self._compartment[room]] for room in rooms]

    def spaces_facing(self, points: Floats, directions: Floats) -> list[Element | None]:
        """Likewise, the space."""
        rooms = self._room_facing(points, directions).tolist()
        return [None if room < 0 else self._rooms.spaces[room] for room in rooms]

    def is_outside(self, points: Floats, directions: Floats) -> Flags:
        """Whether each point on a face looks into the open air, not just a room without a space."""
        directions = np.broadcast_to(directions, points.shape)
        outside = self._room_facing(points, directions) < 0
        sky_counts = np.ones(outside.sum(), dtype=bool)
        outside[outside] = self._construction.is_open_air(
            points[outside], directions[outside], sky_counts
        )
        return outside

    def touching(self, elements: Sequence[Element]) -> list[tuple[str, ...]]:
        """For each element, the keys of all compartments that it lies in or bounds."""
        self._place([element.index for element in elements])
        of_room = self._compartment.tolist()
        touched = ({of_room[room] for room in self._shares[x.index]} for x in elements)
        return [tuple(self._keys[number] for number in sorted(each)) for each in touched]

    def rooms_touching(self, elements: Sequence[Element]) -> list[set[int]]:
        """Likewise, the numbers of the rooms."""
        self._place([element.index for element in elements])
        return [set(self._shares[element.index]) for element in elements]

    def shares(self, indices: Sequence[int]) -> dict[int, dict[int, float]]:
        """For each element, how much of it lies in each compartment, by that one's number."""
        self._place(indices)
        found: dict[int, dict[int, float]] = {index: {} for index in indices}
        for index, shares in found.items():
            for room, share in self._shares[index].items():
                number = int(self._compartment[room])
                shares[number] = shares.get(number, 0.0) + share
        return found

    def _room_facing(self, points: Floats, directions: Floats) -> Ints:
        if not len(self._rooms):
            return np.full(len(points), -1)
        looks_down = np.broadcast_to(directions, points.shape)[:, 2] < -_BROAD_COSINE
        reach_m = np.where(looks_down, CEILING_REACH_M, WALL_REACH_M)
        return self._rooms.first_along(points, directions, reach_m)

    def _place(self, indices: Sequence[int]) -> None:
        new = np.array(sorted(set(indices) - set(self._shares)), dtype=np.int64)
        self._shares.update({index: {} for index in new.tolist()})
        scene = self._construction.scene
        new = new[scene.solid_of_element[new] >= 0]
        if not len(new) or not self._keys:
            return
        width_m = self._construction.width_m[new]
        is_panel = ~scene.are(Category.MEMBER)[new] & (width_m > _PANEL_WIDTH_M)
        found = self._along_members(new[~is_panel]), self._beside_panels(new[is_panel])
        element, room, share = (np.concatenate(column) for column in zip(*found, strict=True))
        count = len(self._rooms)
        pairs, pair = np.unique(element * count + room, return_inverse=True)
        for code, total in zip(pairs.tolist(), np.bincount(pair, share).tolist(), strict=True):
            self._shares[code // count][code % count] = total

    def _along_members(self, elements: Ints) -> tuple[Ints, Ints, Floats]:
        """Elements, rooms and shares, from a grid of points in each element's fitted box."""
        scene = self._construction.scene
        solid = scene.solid_of_element[elements]
        order = np.argsort(-scene.solids.halves[solid], axis=1)
        halves = np.take_along_axis(scene.solids.halves[solid], order, axis=1)
        frames = np.take_along_axis(scene.solids.frames[solid], order[..., None], axis=1)
        edges, centres = frames * halves[..., None], scene.solids.centres[solid]

        counts = np.clip(np.ceil(2 * halves / _SPACING_M - 0.013), 1, _MOST_STEPS).astype(np.int64)
        owner, rank = ranks(counts.prod(axis=1))
        rest, third = np.divmod(rank, counts[owner, 2])
        steps = np.column_stack([*np.divmod(rest, counts[owner, 1]), third])
        local = (2 * steps + 1) / counts[owner] - 1
        points = centres[owner] + into_frames(edges[owner].transpose(0, 2, 1), local)
        point, room, is_inside = self.around(points)
        member = owner[point]
        share = 1 / (counts.prod(axis=1)[member] * np.bincount(point)[point])
        # The ends of a beam that are built into walls show nothing to the rooms beyond.
        shown = share * (is_inside | ~np.isin(member, member[is_inside]))
        share = shown * np.bincount(member, share)[member] / np.bincount(member, shown)[member]

        # A column may stand in one room and reach through the wall into the next.
        corner, also = self._rooms.holding((centres[:, None] + _CORNERS @ edges).reshape(-1, 3))
        return (
            elements[np.concatenate([member, corner // len(_CORNERS)])],
            np.concatenate([room, also]),
            np.concatenate([share, np.zeros(len(also))]),
        )

    def around(self, points: Floats) -> tuple[Ints, Ints, Flags]:
        """The rooms that a point is in (flagged); else those beside it; else above and below."""
        inside, holder = self._rooms.holding(points)
        left = np.setdiff1d(np.arange(len(points)), inside)
        near, room = self._index.query(points[left], points[left])
        point = left[near]
        within = shapely.intersects_xy(self._reach[room], points[point, 0], points[point, 1])
        point, room = point[within], room[within]
        reached = ~self._is_walled_off(points[point], room)
        point, room = point[reached], room[reached]
        level_m = points[point, 2]
        is_beside = (level_m > self._rooms.floor_m[room]) & (level_m < self._rooms.top_m[room])
        kept = is_beside | ~np.isin(point, point[is_beside])
        point, room = np.concatenate([inside, point[kept]]), np.concatenate([holder, room[kept]])
        return point, room, np.arange(len(point)) < len(inside)

    def _is_walled_off(self, points: Floats, room: Ints) -> Flags:
        """A whole wall or floor of concrete or masonry lies between each point and its room."""
        rooms = self._rooms
        ways = shapely.shortest_line(rooms.plan[room], shapely.points(points[:, :2]))
        levels_m = np.clip(points[:, 2], rooms.floor_m[room], rooms.top_m[room])
        steps = np.column_stack([shapely.get_coordinates(ways)[::2], levels_m]) - points
        hits = self._construction.cast(
            points, steps, np.linalg.norm(steps, axis=1), self._construction.is_mineral
        )
        return is_hit(hits.where(hits.enter_m > 0))

    def _beside_panels(self, elements: Ints) -> tuple[Ints, Ints, Floats]:
        """Elements, rooms and shares, looking both ways from points on their broad faces."""
        solids = self._construction.scene.solids
        solid = self._construction.scene.solid_of_element[elements]
        owner, triangle = expand(solids.starts[solid], solids.counts[solid])
        across = solids.frames[solid, solids.halves[solid].argmin(axis=1)]
        is_flat = 2 * solids.halves[solid].min(axis=1) < WALL_REACH_M
        is_broad = np.abs(dot(solids.normals[triangle], across[owner])) > _BROAD_COSINE
        owner, triangle = (each[is_broad | ~is_flat[owner]] for each in (owner, triangle))

        face, points, area_m2 = scattered(solids.triangles(triangle))
        normal = solids.normals[triangle[face]]
        room = self._room_facing(np.tile(points, (2, 1)), np.concatenate([normal, -normal]))
        share = area_m2 / (2 * np.bincount(owner[face], area_m2)[owner[face]])
        met = room >= 0
        return np.tile(elements[owner[face]], 2)[met], room[met], np.tile(share, 2)[met]


def scattered(triangles: Floats) -> tuple[Ints, Floats, Floats]:
    """Evenly spread points, at least one on each triangle: their triangles, places and areas."""
    sides = triangles[:, 1:] - triangles[:, :1]
    area_m2 = np.linalg.norm(np.cross(sides[:, 0], sides[:, 1]), axis=1) / 2
    counts = np.ceil(area_m2 / (2 * _SPACING_M**2)).astype(np.int64)
    face, rank = ranks(counts)
    # A golden-ratio lattice, folded from the unit square onto the triangle.
    radial = np.sqrt((rank + 0.5) / counts[face])
    turn = (0.5 + rank * (np.sqrt(5) - 1) / 2) % 1
    steps = radial[:, None] * np.column_stack([turn, 1 - turn])
    points = triangles[face, 0] + np.einsum("ni,nij->nj", steps, sides[face])
    return face, points, area_m2[face] / counts[face]
