"""Finds rows of studs, joists and rafters by their geometry, with their plates and noggings."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ifc_fire_calc.records.panel import PanelKind
from ifc_fire_mapping.ifc.element import Category, Element, Floats, Ints
from ifc_fire_mapping.members.boxes import boxes_round
from ifc_fire_mapping.members.measure import Piece
from ifc_fire_mapping.panels.orientation import STEEPEST_ROOF_Z
from ifc_fire_mapping.scene import Scene
from ifc_fire_mapping.scene.arrays import expand, into_frames

_WIDEST_M = 0.15
_SHALLOWEST_M = 0.06
_WIDEST_CENTRES_M = 1.3
_FEWEST = 3
_APART_M = 0.2
"""Members at closer centres stand together as one."""
_SHORTEST_M = 1.0
"""Of the longest member of a row."""
_FLUSH_M = 0.006
_PARALLEL = 0.999
_UPRIGHT = 0.98
_LEVEL = 0.985
_PAST_THE_ROW_M = (0.7, _FLUSH_M, 0.15)
"""How far a plate may lie beyond the studs: along the row, out of its plane, past their ends."""
_CORNERS = np.array([(x, y, z) for x in (-1, 1) for y in (-1, 1) for z in (-1, 1)])


class Row(NamedTuple):
    """Members by their element's index."""

    kind: PanelKind
    normal: Floats
    studs: tuple[int, ...]
    """Or joists, or rafters."""
    infill: tuple[int, ...]
    """The other members between its faces."""


class _Found(NamedTuple):
    studs: list[int]
    axes: Floats
    low: Floats
    high: Floats
    """On those axes, with room for its plates."""

    def holds(self, points: Floats) -> bool:
        local = points @ self.axes.T
        return bool((local >= self.low).all() and (local <= self.high).all())


class _Boxes:
    """One for each straight piece, with axes across its width, up its depth and along it."""

    def __init__(self, pieces: Mapping[int, Sequence[Piece]]) -> None:
        listed = [piece for own in pieces.values() for piece in own]
        self.element = np.array([index for index, own in pieces.items() for _ in own])
        self.centres, self.frames, self.halves = boxes_round(listed)
        self.of_element: dict[int, list[int]] = defaultdict(list)
        for number, index in enumerate(self.element.tolist()):
            self.of_element[index].append(number)

    def of_elements(self, elements: Ints) -> tuple[Ints, Ints]:
        """Pairs of a place in ``elements`` and a box of that element."""
        order = np.argsort(self.element, kind="stable")
        first, last = (np.searchsorted(self.element[order], elements, x) for x in ("left", "right"))
        place, rank = expand(first, last - first)
        return place, order[rank]

    def corners(self, numbers: Sequence[int]) -> Floats:
        chosen = list(numbers)
        offsets = (_CORNERS * self.halves[chosen, None]) @ self.frames[chosen]
        corners: Floats = (self.centres[chosen, None] + offsets).reshape(-1, 3)
        return corners


def find_rows(scene: Scene, pieces: Mapping[int, Sequence[Piece]]) -> list[Row]:
    """Parallel members of one depth, in one plane, at close centres. None is in two rows.

    Fewer than three make a row only as the parts of a wall.
    """
    if not any(pieces.values()):
        return []
    boxes = _Boxes(pieces)
    found = [row for turned in (False, True) for row in _rows(scene, boxes, turned=turned)]
    # Noggings and plates can form rows too, but shorter ones than their studs.
    found.sort(key=lambda row: -round(float(boxes.halves[row[0], 2].sum()), 2))
    taken, kept = set[int](), list[_Found]()
    for numbers, axes in found:
        inside = set(numbers)
        elements = sorted(set(boxes.element[numbers].tolist()))
        studs = [x for x in elements if inside.issuperset(boxes.of_element[x])]
        if studs and taken.isdisjoint(studs) and not _lies_in(boxes, numbers, kept):
            taken.update(studs)
            kept.append(_Found(studs, axes, *_bounds(boxes, numbers, axes)))
    rows = []
    for row in kept:
        infill = [x for x in _between_faces(scene, boxes, row) if x not in taken]
        taken.update(infill)
        rows.append(Row(_kind(row.axes[1]), row.axes[1], tuple(row.studs), tuple(infill)))
    return sorted(rows, key=lambda row: row.studs)


def _kind(normal: Floats) -> PanelKind:
    if abs(normal[2]) < STEEPEST_ROOF_Z:
        return PanelKind.WALL
    return PanelKind.FLOOR if abs(normal[2]) > _LEVEL else PanelKind.ROOF


def _rows(scene: Scene, boxes: _Boxes, *, turned: bool) -> Iterator[tuple[list[int], Floats]]:
    """Each with its axes. ``turned`` tries square posts the other way round."""
    order = [1, 0, 2] if turned else [0, 1, 2]
    frames, halves = boxes.frames[:, order], boxes.halves[:, order]
    stands, faces_up = np.abs(frames[:, 2, 2]) > _UPRIGHT, np.abs(frames[:, 1, 2]) > STEEPEST_ROOF_Z
    fits = (2 * halves[:, 0] <= _WIDEST_M) & (2 * halves[:, 1] >= _SHALLOWEST_M)
    fits &= (halves[:, 0] <= halves[:, 1] + 1e-3) & (stands | faces_up)
    chosen = np.flatnonzero(fits)
    if len(chosen) < _FEWEST:
        return
    reach = halves[chosen] * (0, 0.5, 1) + (_WIDEST_CENTRES_M, 0, 0)
    among = np.bincount(boxes.element[chosen], minlength=len(scene.elements)) > 0
    box, element = scene.near(boxes.centres[chosen], frames[chosen], reach, among)
    pair, other = boxes.of_elements(element)
    one = chosen[box[pair]]
    ours = frames.take(one, axis=0)
    offsets = np.abs(into_frames(ours, boxes.centres[other] - boxes.centres[one]))
    cosines = np.abs(np.einsum("nij,nij->ni", ours, frames.take(other, axis=0)))
    linked = fits[other] & (cosines.min(axis=1) > _PARALLEL) & (offsets[:, 1] < _FLUSH_M)
    linked &= np.abs(halves[one, 1] - halves[other, 1]) < _FLUSH_M
    linked &= offsets[:, 0] <= _WIDEST_CENTRES_M
    linked &= offsets[:, 2] < halves[one, 2] + halves[other, 2] - _APART_M / 2
    is_in_wall = np.array([_is_in_wall(scene.elements[x]) for x in boxes.element.tolist()])
    for numbers in _connected(one[linked], other[linked]):
        is_walled = is_in_wall[numbers].all()
        if len(numbers) < _FEWEST and not is_walled:
            continue
        if 2 * halves[numbers, 2].max() < _SHORTEST_M:
            continue
        axes = frames[numbers[0]]
        gaps_m = np.diff(np.sort(boxes.centres[numbers] @ axes[0]))
        if (gaps_m > _APART_M).sum() >= _FEWEST - 1 or is_walled:
            yield numbers, axes


def _connected(one: Ints, other: Ints) -> Iterator[list[int]]:
    neighbours = defaultdict(list)
    for a, b in zip(one.tolist(), other.tolist(), strict=True):
        neighbours[a].append(b)
        neighbours[b].append(a)
    while neighbours:
        group, ahead = [], [next(iter(neighbours))]
        while ahead:
            if (number := ahead.pop()) in neighbours:
                group.append(number)
                ahead += neighbours.pop(number)
        yield sorted(group)


def _bounds(boxes: _Boxes, numbers: list[int], axes: Floats) -> tuple[Floats, Floats]:
    local = boxes.corners(numbers) @ axes.T
    return local.min(axis=0) - _PAST_THE_ROW_M, local.max(axis=0) + _PAST_THE_ROW_M


def _lies_in(boxes: _Boxes, numbers: list[int], rows: Sequence[_Found]) -> bool:
    """Across the joists of a larger row, as their noggings do."""
    corners, axis = boxes.corners(numbers), boxes.frames[numbers[0], 2]
    return any(abs(x.axes[0] @ axis) > _PARALLEL and x.holds(corners) for x in rows)


def _between_faces(scene: Scene, boxes: _Boxes, row: _Found) -> Iterator[int]:
    centre, halves = (row.low + row.high) / 2 @ row.axes, (row.high - row.low) / 2
    _, near = scene.near(centre[None], row.axes[None], halves[None])
    for index in sorted(near.tolist()):
        if index in boxes.of_element and row.holds(boxes.corners(boxes.of_element[index])):
            yield index


def _is_in_wall(element: Element) -> bool:
    return any(whole.category is Category.WALL for whole in element.wholes())
