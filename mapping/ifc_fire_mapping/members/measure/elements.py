"""Measures many elements: boxes all at once, and every other shape once however often it recurs."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.errors import GEOSException

from ifc_fire_calc.records.messages import Message, message
from ifc_fire_mapping.ifc.element import Element, Floats, Mesh, UnreadableError
from ifc_fire_mapping.members.measure.curves import curved_pieces, with_developed_lengths
from ifc_fire_mapping.members.measure.piece import Piece, Station, clean_outline, rectangle
from ifc_fire_mapping.members.measure.shells import (
    UPRIGHT_COSINE,
    Body,
    Orientation,
    axis_penalty,
    bodies_of,
    orientation_of,
    upright_frames,
)
from ifc_fire_mapping.members.measure.straight import slice_body, straight_piece
from ifc_fire_mapping.scene.solids import Solids

Measured = tuple[Piece, ...] | Message

_SAME_SHAPE_M = 2e-5

_THINNEST_M = 0.001

_END_FOR_END = np.diag([-1.0, 1.0, -1.0])
_QUARTER_TURN = np.array([[0.0, 1.0, 0.0], [-1.0, 0.0, 0.0], [0.0, 0.0, 1.0]])
_FITTING_SHARE = 0.1
_FITTING_LENGTHS = 1.5


def measure_members(elements: Iterable[Element]) -> dict[int, Measured]:
    """By ``Element.index``: its pieces, longest first, or why it cannot be measured."""
    measured: dict[int, Measured] = {}
    indices, meshes, orientations = [], [], []
    for element in elements:
        measured[element.index] = element.why_no_solid()
        if element.mesh is not None and len(element.mesh.faces):
            indices.append(element.index)
            meshes.append(element.mesh)
            orientations.append(orientation_of(element))
    boxes = _measure_boxes(meshes, orientations)
    shapes: dict[tuple[Orientation, bytes, bytes], Measured] = {}
    for row, (index, mesh, orientation) in enumerate(
        zip(indices, meshes, orientations, strict=True)
    ):
        if row in boxes:
            measured[index] = (boxes[row],)
            continue
        origin, turn = _own_axes(mesh.vertices)
        vertices = (mesh.vertices - origin) @ turn.T
        rounded = np.round(vertices / _SAME_SHAPE_M + 0.123).astype(np.int64)
        key = orientation, rounded.tobytes(), mesh.faces.tobytes()
        if key not in shapes:
            shapes[key] = _measure(Mesh(vertices, mesh.faces), orientation)
        measured[index] = _placed(shapes[key], origin, turn)
    return measured


def _own_axes(vertices: Floats) -> tuple[Floats, Floats]:
    """An origin and a turn about the vertical that move with the mesh."""
    in_plan = vertices[:, :2] - vertices[0, :2]
    distances = np.hypot(*in_plan.T)
    far = int((distances >= 0.87 * distances.max()).argmax())
    cosine, sine = in_plan[far] / distances[far] if distances[far] else (1.0, 0.0)
    return vertices[0], np.array([[cosine, sine, 0.0], [-sine, cosine, 0.0], [0.0, 0.0, 1.0]])


def _measure(mesh: Mesh, orientation: Orientation) -> Measured:
    try:
        return _measure_mesh(mesh, orientation)
    except UnreadableError as refusal:
        return refusal.reason
    except GEOSException:
        return message("geometry.self_intersecting")


def _placed(shape: Measured, origin: Floats, turn: Floats) -> Measured:
    if isinstance(shape, Message):
        return shape
    return tuple(replace(p, start=origin + p.start @ turn, frame=p.frame @ turn) for p in shape)


def _measure_boxes(meshes: Sequence[Mesh], orientations: Sequence[Orientation]) -> dict[int, Piece]:
    """By place in ``meshes``, for those that are boxes."""
    if not meshes:
        return {}
    solids = Solids(meshes)
    rows = np.flatnonzero(solids.is_box & (2 * solids.halves.min(axis=1) >= _THINNEST_M))
    frames, sizes = solids.frames[rows], 2 * solids.halves[rows]
    merit = np.round(sizes, 4) / axis_penalty(
        frames, np.array(orientations, dtype=float)[rows, None]
    )
    order = (merit.argmax(axis=1)[:, None] + (1, 2, 0)) % 3
    each = np.arange(len(rows))[:, None]
    frames, sizes = upright_frames(frames[each, order], sizes[each, order])
    starts = solids.centres[rows] - frames[:, 2] * sizes[:, 2:] / 2
    pieces = {}
    for row, start, frame, size in zip(
        rows.tolist(), starts, frames, np.round(sizes, 4).tolist(), strict=True
    ):
        width_m, depth_m, length_m = size
        outline = rectangle(round(width_m * 1000, 1), round(depth_m * 1000, 1))
        stations = (Station(0.0, length_m, outline),)
        pieces[row] = Piece(start, frame, width_m, depth_m, length_m, stations, length_m)
    return pieces


def _measure_mesh(mesh: Mesh, orientation: Orientation) -> tuple[Piece, ...]:
    """The longest piece first. Raises ``UnreadableError``."""
    pieces = [_facing_one_way(p) for body in bodies_of(mesh, orientation) for p in _pieces(body)]
    if len(pieces) > 1:
        pieces = with_developed_lengths(_without_fittings(pieces))
    return tuple(sorted(pieces, key=lambda piece: -piece.length_m))


def _pieces(body: Body) -> list[Piece]:
    sliced = slice_body(body)
    return curved_pieces(body, sliced) or [straight_piece(sliced)]


def _without_fittings(pieces: list[Piece]) -> list[Piece]:
    short_m = _FITTING_SHARE * max(piece.developed_length_m for piece in pieces)
    kept = [
        piece
        for piece in pieces
        if piece.developed_length_m
        > min(short_m, _FITTING_LENGTHS * max(piece.width_m, piece.depth_m))
    ]
    if len(kept) == len(pieces):
        return pieces
    note = message("member_shape.fittings")
    return [replace(piece, assumptions=(*piece.assumptions, note)) for piece in kept]


def _facing_one_way(piece: Piece) -> Piece:
    """Of the frames that fit equally well, the one in which the outlines sort first."""
    if all(_is_plain(station) for station in piece.stations):
        return piece
    turns = [_END_FOR_END]
    if abs(piece.axis[2]) > UPRIGHT_COSINE:
        quarters = (1, 2, 3) if piece.width_m == piece.depth_m else (2,)
        turns = [np.linalg.matrix_power(_QUARTER_TURN, count) for count in quarters]
    return min(
        [piece, *(_turned(piece, turn) for turn in turns)],
        key=lambda way: sorted(
            shapely.get_coordinates(station.outline_mm).round().tolist() for station in way.stations
        ),
    )


def _is_plain(station: Station) -> bool:
    outline = station.outline_mm
    return bool(outline.area > 0.99999 * outline.envelope.area)


def _turned(piece: Piece, turn: Floats) -> Piece:
    is_reversed = turn[2, 2] < 0
    across = turn[:2, :2].T
    stations = []
    for from_m, to_m, outline_mm, offset_mm, weakened, _ in (*piece.stations, *piece.steps):
        outline, _ = clean_outline(shapely.transform(outline_mm, lambda xy: xy @ across))
        x, y = (np.array(offset_mm) @ across + 0.0).tolist()
        ends_m = [round(piece.length_m - at_m, 4) for at_m in (to_m, from_m)]
        first_m, last_m = ends_m if is_reversed else (from_m, to_m)
        stations.append(Station(first_m, last_m, outline, (x, y), weakened))
    stations, steps = stations[: len(piece.stations)], stations[len(piece.stations) :]
    return replace(
        piece,
        steps=tuple(steps),
        start=piece.end if is_reversed else piece.start,
        frame=turn @ piece.frame,
        stations=tuple(stations[::-1] if is_reversed else stations),
    )
