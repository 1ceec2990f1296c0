"""Where along a member each of its outlines is, so that it can meet the forces there."""

from collections.abc import Iterator, Sequence

from shapely import affinity

from ifc_fire_calc.records.common import Point3
from ifc_fire_calc.records.member import SectionPlace, SteppedEnd
from ifc_fire_mapping.ifc.element import Floats
from ifc_fire_mapping.members.measure import Piece, Station

_AT_THE_TIP_M = 0.02
_LEAST_NOTCH_MM = 2.0
_LEAST_TAPER = 0.01
_STEEPEST_TAPER = 0.46
"""Steeper than this, it is the flank of a notch or a shaped end."""

Span = tuple[float, float]


def layout_of(pieces: Sequence[Piece], origin_m: Floats) -> tuple[SectionPlace, ...]:
    """Empty if it has only one outline."""
    stations = [station for piece in pieces for station in piece.stations]
    if all(x.outline_mm == stations[0].outline_mm for x in stations[1:]):
        return ()
    return tuple(
        SectionPlace(
            x.outline_mm,
            _points_m(piece, (x.from_m, x.to_m), origin_m),
            _points_m(piece, reach_m, origin_m),
            _edge_slopes(piece, x),
            _notch_mm(piece, x),
        )
        for piece in pieces
        for x, reach_m in _reaches(piece)
    )


def stepped_ends_of(pieces: Sequence[Piece], origin_m: Floats) -> tuple[SteppedEnd, ...]:
    found = []
    for piece in pieces:
        for step in piece.steps:
            is_first = step.from_m < piece.length_m - step.to_m
            beside = piece.stations[0 if is_first else -1]
            shift_mm = (a - b for a, b in zip(step.offset_mm, beside.offset_mm, strict=True))
            span_m = (step.from_m, step.to_m) if is_first else (step.to_m, step.from_m)
            outline_mm = affinity.translate(step.outline_mm, *shift_mm)
            reach_m = _points_m(piece, span_m, origin_m)
            found.append(SteppedEnd(outline_mm, beside.outline_mm, reach_m))
    return tuple(found)


def _points_m(piece: Piece, span_m: Span, origin_m: Floats) -> tuple[Point3, Point3]:
    start, end = (tuple((origin_m + piece.start + x * piece.axis).tolist()) for x in span_m)
    return start, end


def _edge_slopes(piece: Piece, station: Station) -> tuple[float, float]:
    """The grain is taken to follow the edge that slopes less."""
    number, slopes = piece.stations.index(station), [0.0, 0.0]
    if station.to_m > station.from_m:
        return 0.0, 0.0
    for other in piece.stations[max(number - 1, 0) : number + 2]:
        run_mm = 1000 * abs(other.from_m - station.from_m)
        if other.to_m > other.from_m or run_mm < 1000 * _AT_THE_TIP_M:
            continue
        bottom, top = (a - b for a, b in zip(_edges_mm(other), _edges_mm(station), strict=True))
        slope, edge = round(abs(top - bottom) / run_mm, 3), int(abs(top) > abs(bottom))
        if _LEAST_TAPER < slope < _STEEPEST_TAPER:
            slopes[edge] = max(slopes[edge], slope)
    return slopes[0], slopes[1]


def _notch_mm(piece: Piece, station: Station) -> tuple[float, float]:
    """Against the nearest whole section on either side. The lesser counts, as on a taper."""
    if not station.weakened:
        return 0.0, 0.0
    number = piece.stations.index(station)
    sides = piece.stations[:number][::-1], piece.stations[number + 1 :]
    beside = [next((x for x in side if not x.weakened), None) for side in sides]
    cuts = [_step_mm(piece, station, whole) for whole in beside if whole]
    below, above = (x if x > _LEAST_NOTCH_MM else 0.0 for x in min(cuts, key=sum, default=(0, 0)))
    return below, above


def _step_mm(piece: Piece, station: Station, whole: Station) -> tuple[float, float]:
    """Below and above, beyond what a taper through ``whole`` takes off on the way."""
    (bottom, top), (low, high) = _edges_mm(station), _edges_mm(whole)
    run_mm = 1000 * max(whole.from_m - station.to_m, station.from_m - whole.to_m, 0.0)
    lower_slope, upper_slope = _edge_slopes(piece, whole)
    return bottom - low - lower_slope * run_mm, high - top - upper_slope * run_mm


def _edges_mm(station: Station) -> tuple[float, float]:
    _, bottom, _, top = station.outline_mm.bounds
    return station.offset_mm[1] + bottom, station.offset_mm[1] + top


def _reaches(piece: Piece) -> Iterator[tuple[Station, Span]]:
    """Every narrowest place is measured, so between two stations one of them is the least.

    Beyond the last there may be the twin of any smaller one.
    """
    stations = piece.stations
    starts_m = [0.0, *(x.to_m for x in stations[:-1])]
    ends_m = [*(x.from_m for x in stations[1:]), piece.length_m]
    yield from zip(stations, zip(starts_m, ends_m, strict=True), strict=True)
    first, last = stations[0], stations[-1]
    for beside, tip_m in (first, (0.0, first.from_m)), (last, (last.to_m, piece.length_m)):
        if tip_m[1] - tip_m[0] > _AT_THE_TIP_M:
            yield from ((x, tip_m) for x in stations if x.outline_mm.area < beside.outline_mm.area)
