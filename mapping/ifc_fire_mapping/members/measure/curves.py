"""Curved and cranked members, as runs of straight pieces with sections square to each."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from math import dist

import numpy as np
import shapely

from ifc_fire_calc.records.common import Shape
from ifc_fire_calc.records.messages import message
from ifc_fire_mapping.ifc.element import Floats, Ints, Mesh, UnreadableError
from ifc_fire_mapping.members.measure.piece import Piece, Station, clean_outline
from ifc_fire_mapping.members.measure.shells import Body, upright_frames
from ifc_fire_mapping.members.measure.slicing import Cut, Slicer, Stretch, stretches_of, volume_mm3
from ifc_fire_mapping.members.measure.steps import Step, steps_beside
from ifc_fire_mapping.members.measure.straight import SlicedBody, refuse_gaps, shaped_end
from ifc_fire_mapping.scene import BoxIndex, footprint
from ifc_fire_mapping.scene.arrays import components, dot, unit

_LEG_SHARE = 1 / 3
"""A cut that runs down a leg is several times larger than most cuts."""
_LEAST_FILL = 0.7
_LEAST_SLOPE = 0.01
_LEAST_BEND_MM = 10.0
_RUNS_ON_COSINE = 0.34
"""Pieces that turn by less than 70° are one run. A frame's square corners are not."""
_CURVED = message("member_shape.curved")

Point = tuple[float, float]

_MOST_POINTS = 3000
_CORNER_SLOPE = 0.3
"""Towards a corner the outline closes in faster than this, and along a taper more slowly."""

_TIP_THICKNESSES = 3
_SMALLER = 0.98
_SIDE_COSINE = 0.9


def curved_pieces(body: Body, sliced: SlicedBody) -> list[Piece]:
    """Its legs, or nothing if it is straight after all."""
    if _drift_mm(sliced.stretches).max() <= _LEAST_BEND_MM and not _has_leg(sliced.stretches):
        return []
    bend, drift_mm = _bend_direction(sliced), _drift_mm(sliced.body)
    if drift_mm[1 - bend] > _LEAST_BEND_MM:
        raise UnreadableError(message("member_shape.bent_in_two_planes"))
    points, thickness_m = _centre_points(body, sliced, bend)
    lengths_m = np.linalg.norm(np.diff(points, axis=0), axis=1)
    is_long = lengths_m > np.maximum(thickness_m[:-1], thickness_m[1:])
    if is_long.sum() < 2 and drift_mm[bend] <= _LEAST_BEND_MM:
        return []
    legs = [
        _measure_leg(
            body,
            sliced.frame[1 - bend],
            points[n : n + 2],
            thickness_m[n : n + 2].max(),
            (n == 0, n == len(lengths_m) - 1),
        )
        for n in range(len(lengths_m))
    ]
    found_mm3 = sum(
        1000 * leg.length_m * max(station.outline_mm.area for station in leg.stations)
        for leg in legs
    )
    # Any more timber than the legs hold is a branch, which would go unchecked.
    if not 0.88 < found_mm3 / volume_mm3(sliced.stretches) < 1.25:
        raise UnreadableError(message("member_shape.not_one_bar"))
    length_m = round(sum(leg.length_m for leg in legs), 4)
    notes = (_CURVED, *sliced.assumptions)
    return [
        replace(leg, developed_length_m=length_m, assumptions=notes)
        for n, leg in enumerate(legs)
        # A short leg rounds off a corner, where a cut is skew: it only counts if it is weaker.
        if is_long[n]
        or _least_mm2(leg) <= 1.005 * min(map(_least_mm2, legs[max(n - 1, 0) : n + 2]))
    ]


def _centre_points(body: Body, sliced: SlicedBody, bend: int) -> tuple[Floats, Floats]:
    """In the model, with the thickness at each."""
    plane, flat = sliced.frame[[bend, 2]], sliced.frame[1 - bend]
    side_view = footprint(Mesh(body.points, body.faces), plane)
    if side_view.geom_type != "Polygon" or side_view.is_empty:
        raise UnreadableError(message("member_shape.bent_in_two_planes"))
    if side_view.area < _LEAST_FILL * shapely.Polygon(side_view.exterior).area:
        raise UnreadableError(message("member_shape.not_one_bar"))
    corners, thickness_m = _centre_line(side_view)
    return corners @ plane + (sliced.start @ flat) * flat, thickness_m


def with_developed_lengths(pieces: Sequence[Piece]) -> list[Piece]:
    """Solids that follow one another round a bend buckle over their whole run."""
    tips = np.array([(piece.start, piece.end) for piece in pieces]).reshape(-1, 3)
    outwards = np.array([(-piece.axis, piece.axis) for piece in pieces]).reshape(-1, 3)
    reach = np.repeat([max(piece.width_m, piece.depth_m) for piece in pieces], 2)[:, None]
    first, second = BoxIndex(tips, tips).query(tips - 2 * reach, tips + 2 * reach)
    apart = tips[first] - tips[second]
    meet = dot(apart, apart) <= reach[first, 0] ** 2
    meet &= -dot(outwards[first], outwards[second]) > _RUNS_ON_COSINE
    run: Ints = components(len(pieces), first[meet] // 2, second[meet] // 2)
    totals_m = np.bincount(run, [piece.length_m for piece in pieces])[run].round(4).tolist()
    return [
        replace(piece, developed_length_m=total_m, assumptions=(_CURVED, *piece.assumptions))
        if total_m > piece.developed_length_m + 0.001
        else piece
        for piece, total_m in zip(pieces, totals_m, strict=True)
    ]


def _drift_mm(body: Sequence[Stretch]) -> Floats:
    """How far both of two opposite faces move together, across the width and up the depth."""
    drift_mm = np.zeros(2)
    for stretch in body:
        first, last = stretch.cuts[0].region, stretch.cuts[-1].region
        if not (stretch.is_constant or first.is_empty or last.is_empty):
            low, high = np.subtract(last.bounds, first.bounds).reshape(2, 2)
            together = np.where(low * high > 0, np.minimum(np.abs(low), np.abs(high)), 0.0)
            drift_mm += np.where(together > _LEAST_SLOPE * stretch.length_mm, together, 0.0)
    return drift_mm


def _bend_direction(sliced: SlicedBody) -> int:
    """0 or 1: across the width or up the depth, whichever it fills less of its box in."""
    regions = [s.cuts[0].region for s in sliced.body if not s.cuts[0].region.is_empty]
    bounds = shapely.bounds(regions).reshape(-1, 4)
    sizes_mm = (bounds[:, 2:] - bounds[:, :2]).mean(axis=0) if regions else np.ones(2)
    return int((sizes_mm / sliced.size_m[:2]).argmin())


def _has_leg(stretches: Sequence[Stretch]) -> bool:
    largest_mm2 = max(cut.area_mm2 for stretch in stretches for cut in stretch.cuts)
    slight_mm = sum(s.length_mm for s in stretches if s.mean_area_mm2 < _LEG_SHARE * largest_mm2)
    return slight_mm > sum(stretch.length_mm for stretch in stretches) / 2


def _least_mm2(piece: Piece) -> float:
    return float(min(station.outline_mm.area for station in piece.stations))


def _centre_line(side_view: Shape) -> tuple[Floats, Floats]:
    """The corners of a simplified line that stops short of each tip, and the thickness at each."""
    rim = side_view.exterior
    filled = shapely.Polygon(rim)
    typical = 2 * filled.area / rim.length
    points = _longest_path(_medial_edges(filled, max(typical / 4, rim.length / _MOST_POINTS)))
    if len(points) < 2:
        raise UnreadableError(message("member_shape.no_centre_line"))
    radii = shapely.distance(shapely.points(points), rim)
    along = np.append(0.0, np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1)))
    first, last = ((radii + sign * _CORNER_SLOPE * along).argmax() for sign in (-1, 1))
    if last > first:
        points = points[first : last + 1]
    corners = shapely.get_coordinates(shapely.linestrings(points).simplify(typical / 8))
    return corners, 2 * shapely.distance(shapely.points(corners), rim)


def _medial_edges(polygon: Shape, spacing: float) -> Floats:
    """Inside an outline, the Voronoi edges of points on it run midway between its sides."""
    samples = shapely.extract_unique_points(shapely.segmentize(polygon.exterior, spacing))
    edges = shapely.get_parts(shapely.voronoi_polygons(samples, only_edges=True))
    shapely.prepare(polygon)
    inner = edges[shapely.contains_properly(polygon, edges)]
    ends: Floats = shapely.get_coordinates(inner).reshape(-1, 2, 2).round(6)
    return ends


def _longest_path(edges: Floats) -> Floats:
    neighbours: dict[Point, list[Point]] = defaultdict(list)
    for (ax, ay), (bx, by) in edges.tolist():
        neighbours[ax, ay].append((bx, by))
        neighbours[bx, by].append((ax, ay))
    if not neighbours:
        return np.zeros((0, 2))
    # From the longest edge, since stray edges in the corners may hang on nothing.
    x, y = edges[np.linalg.norm(edges[:, 1] - edges[:, 0], axis=1).argmax(), 0].tolist()
    far, _ = _farthest(neighbours, (x, y))
    end, previous = _farthest(neighbours, far)
    path = [end]
    while path[-1] != far:
        path.append(previous[path[-1]])
    return np.array(path)


def _farthest(
    neighbours: dict[Point, list[Point]], start: Point
) -> tuple[Point, dict[Point, Point]]:
    """In a tree; with each point's predecessor on the way from ``start``."""
    distance, previous, waiting = {start: 0.0}, {start: start}, [start]
    while waiting:
        point = waiting.pop()
        for following in neighbours[point]:
            if following not in distance:
                distance[following] = distance[point] + dist(point, following)
                previous[following] = point
                waiting.append(following)
    return max(distance, key=distance.__getitem__), previous


class _NearSlicer(Slicer):
    """Leaves out the far side of an arch, which the same plane may cut."""

    def __init__(self, triangles_mm: Floats, shell: Ints, reach_mm: float) -> None:
        super().__init__(triangles_mm, shell)
        self._reach_mm = reach_mm

    def region(self, z: float) -> Shape:
        parts = shapely.get_parts(super().region(z))
        is_near = shapely.distance(parts, shapely.Point(0, 0)) <= self._reach_mm
        return shapely.union_all(parts[is_near])


def _measure_leg(
    body: Body, flat: Floats, ends: Floats, thickness_m: float, is_tip: tuple[bool, bool]
) -> Piece:
    """``flat`` is normal to the plane of the bend. A leg at a tip is drawn out to that tip."""
    ends = _along_its_faces(body, flat, ends, thickness_m)
    frame = _frame(flat, ends)
    axis = frame[2]
    length_mm, thickness_mm = 1000 * float((ends[1] - ends[0]) @ axis), 1000 * thickness_m
    triangles_mm = (body.triangles - ends[0]) @ frame.T * 1000
    slicer = _NearSlicer(triangles_mm, body.shell, thickness_mm)

    corners = triangles_mm.reshape(-1, 3)
    levels = corners[np.abs(corners[:, 1]) < 1.2 * thickness_mm, 2]
    near = levels[np.abs(levels - length_mm / 2) < length_mm / 2 + _TIP_THICKNESSES * thickness_mm]
    from_mm = near.min(initial=0.0) if is_tip[0] else 0.0
    to_mm = near.max(initial=length_mm) if is_tip[1] else length_mm
    levels = np.append(levels, (0.0, length_mm / 2, length_mm)).clip(from_mm, to_mm)
    stretches = stretches_of(slicer, levels, thickness_mm)
    first = shaped_end(stretches, length_mm) if is_tip[0] else 0
    last = shaped_end([s.reversed() for s in stretches[::-1]], length_mm) if is_tip[1] else 0
    between = stretches[first : len(stretches) - last] or stretches
    refuse_gaps(between)

    cuts = [cut for stretch in between for cut in stretch.cuts]
    middle = slicer.region(length_mm / 2)
    smallest = min(cuts, key=lambda cut: cut.area_mm2)
    is_cut_into = smallest.area_mm2 < _SMALLER * min(cuts[0].area_mm2, cuts[-1].area_mm2)
    chosen = [smallest]
    if smallest.area_mm2 < _SMALLER * middle.area:
        chosen.append(Cut(length_mm / 2, middle, middle.area))
    chosen = [cut._replace(at_mm=cut.at_mm - from_mm) for cut in chosen]
    start = ends[0] + axis * from_mm / 1000
    steps = [Step(a - from_mm, b - from_mm, x) for a, b, x in steps_beside(between, stretches)]
    return _piece(start, frame, (to_mm - from_mm) / 1000, chosen, is_cut_into, steps)


def _frame(flat: Floats, ends: Floats) -> Floats:
    axis = unit(ends[1] - ends[0])
    return np.array([flat, np.cross(axis, flat), axis])


def _along_its_faces(body: Body, flat: Floats, ends: Floats, thickness_m: float) -> Floats:
    """A corner or notch pulls the centre line askew, and a skew cut would be too large."""
    frame, middle = _frame(flat, ends), ends.mean(axis=0)
    local = (body.triangles - middle) @ frame.T
    normals = unit(np.cross(local[:, 1] - local[:, 0], local[:, 2] - local[:, 0]))
    crossing = (local[:, :, 2].min(axis=1) <= 0) & (local[:, :, 2].max(axis=1) > 0)
    crossing &= np.abs(normals[:, 1]) > _SIDE_COSINE
    normals, corners = normals[crossing], local[crossing, 0]
    heights_m, slopes = dot(normals, corners) / normals[:, 1], -normals[:, 2] / normals[:, 1]
    sides = [slopes[(sign * heights_m > 0) & (sign * heights_m < thickness_m)] for sign in (-1, 1)]
    if not all(map(len, sides)):
        return ends
    axis = unit(frame[2] + frame[1] * (np.median(sides[0]) + np.median(sides[1])) / 2)
    turned: Floats = middle + np.outer((ends - middle) @ axis, axis)
    return turned


def _piece(
    start: Floats,
    frame: Floats,
    length_m: float,
    cuts: list[Cut],
    is_cut_into: bool,
    steps: Sequence[Step] = (),
) -> Piece:
    """From the smallest cut, and the usual one if that differs."""
    low, high = np.reshape(cuts[-1].region.bounds, (2, 2))
    size_m = np.append((high - low) / 1000, length_m)
    [upright], [size_m] = upright_frames(frame[None], size_m[None])
    turn = np.round(frame[:2] @ upright[:2].T)
    centre_mm = (low + high) / 2
    is_reversed = upright[2] @ frame[2] < 0
    start = start + centre_mm @ frame[:2] / 1000 + is_reversed * length_m * frame[2]
    width_m, depth_m, length_m = np.round(size_m, 4).tolist()

    def placed(from_mm: float, to_mm: float, cut: Cut, weakened: bool = True) -> Station:
        region = shapely.transform(cut.region, lambda xy: (xy - centre_mm) @ turn)
        outline, (x, y) = clean_outline(region)
        ends_m = (length_m - at / 1000 if is_reversed else at / 1000 for at in (from_mm, to_mm))
        from_m, to_m = sorted(round(at_m, 4) for at_m in ends_m)
        return Station(from_m, to_m, outline, (round(x, 1), round(y, 1)), weakened)

    stations = [placed(x.at_mm, x.at_mm, x, is_cut_into and x is cuts[0]) for x in cuts]
    if len(cuts) == 1:
        stations = [stations[0]._replace(from_m=0.0, to_m=length_m)]
    stations.sort(key=lambda station: station.from_m)
    ends = tuple(placed(*step) for step in steps)
    return Piece(start, upright, width_m, depth_m, length_m, tuple(stations), length_m, steps=ends)
