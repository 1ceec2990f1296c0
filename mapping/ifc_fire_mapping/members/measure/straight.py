"""Measures a body along one straight axis, and chooses the sections that are worth checking."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, islice
from typing import NamedTuple

import numpy as np
import shapely

from ifc_fire_calc.records.common import Shape
from ifc_fire_calc.records.messages import Messages, message
from ifc_fire_mapping.ifc.element import Floats, Mesh, UnreadableError
from ifc_fire_mapping.members.measure.piece import NOISE_MM, Piece, Station, clean_outline
from ifc_fire_mapping.members.measure.shells import Body
from ifc_fire_mapping.members.measure.slicing import Cut, Slicer, Stretch, stretches_of
from ifc_fire_mapping.members.measure.steps import steps_beside
from ifc_fire_mapping.scene import footprint
from ifc_fire_mapping.scene.plan import closed

_JOINT_MM = 1.5
_SLIVER_MM2 = 4.0
_BORE_SHARE = 0.01
_FIN_MM = 2.0
_MANY_FACES = 500

_TAPER_SINE = 0.42
_TAPER_STEP = 1.03
_SMALLER = 0.998

# What counts as a shaped end is the project's own reading of usual carpentry, not a standard's.
_LONGEST_HOUSING_MM = 150.0
_TENON_MM = 200.0
"""Or the section's larger side, if that is more."""
_WIDEST_SLIT_MM = 25.0
_STEEP_SINE = 0.49
_FEATHER_SHARE = 0.3
_GROWTH = 1.002
_BEYOND_A_NOTCH = 1.05


@dataclass(frozen=True, eq=False)
class SlicedBody:
    """All the cuts through a body, in mm from ``start`` along the rows of ``frame``."""

    start: Floats
    frame: Floats
    size_m: Floats
    stretches: list[Stretch]
    body: list[Stretch]
    """The stretches between the shaped ends."""
    assumptions: Messages


def slice_body(body: Body) -> SlicedBody:
    low, high = body.bounds(body.frame)
    origin = np.append((low[:2] + high[:2]) / 2, low[2])
    triangles_mm = (body.triangles @ body.frame.T - origin) * 1000
    size_m = high - low
    slicer = Slicer(triangles_mm, body.shell)
    if len(body.faces) > _MANY_FACES:
        _refuse_frame_at_a_glance(slicer, 1000 * size_m[2])
    stretches = stretches_of(slicer, triangles_mm[:, :, 2], 1000 * size_m[:2].max())
    stretches = _without_slivers(stretches)
    between = _between_ends(stretches, 1000 * size_m[2])
    if body.is_open:
        _refuse_lost_bore(triangles_mm, between)
    ends = [s for s in stretches if not between[0].from_mm <= s.from_mm <= between[-1].from_mm]
    notes = []
    if any(stretch.is_constant and stretch.length_mm > 5 for stretch in ends):
        notes.append(message("member_shape.shaped_end"))
    if slicer.has_closed_gap:
        notes.append(message("member_shape.open_side"))
    return SlicedBody(origin @ body.frame, body.frame, size_m, stretches, between, tuple(notes))


def _refuse_frame_at_a_glance(slicer: Slicer, length_mm: float) -> None:
    """Saves cutting a large lattice at each of its corners."""
    regions = [slicer.region(at_mm) for at_mm in np.linspace(0, length_mm, 22)[1:-1]]
    if (shapely.get_num_geometries(regions) > 1).mean() > 0.8:
        raise UnreadableError(message("member_shape.not_one_bar"))


def _refuse_lost_bore(triangles_mm: Floats, body: list[Stretch]) -> None:
    """One can see through it from end to end where the cuts show timber: a tube without lining."""
    corners = triangles_mm.reshape(-1, 3) / 1000
    seen = footprint(Mesh(corners, np.arange(len(corners)).reshape(-1, 3)))
    bores = shapely.union_all(shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(seen))))
    bores_mm = shapely.transform(bores.difference(seen), lambda xy: xy * 1000)
    smallest = min((cut for s in body for cut in s.cuts), key=lambda cut: cut.area_mm2)
    if smallest.region.intersection(bores_mm).area > _BORE_SHARE * smallest.area_mm2:
        raise UnreadableError(message("geometry.not_closed"))


def _without_slivers(stretches: list[Stretch]) -> list[Stretch]:
    """Without hairline joints, and the fins that a careless cut leaves on an end."""
    kept = [s for s in stretches if s.mean_area_mm2 > _SLIVER_MM2 or s.length_mm > _JOINT_MM]
    solid = [number for number, stretch in enumerate(kept) if not _is_fin(stretch)]
    if not any(stretch.mean_area_mm2 > _SLIVER_MM2 for stretch in kept):
        raise UnreadableError(message("geometry.not_closed"))
    return kept[solid[0] : solid[-1] + 1] if solid else kept


def _is_fin(stretch: Stretch) -> bool:
    return all(0 < 2 * cut.area_mm2 < _FIN_MM * cut.region.length for cut in stretch.cuts)


def _between_ends(stretches: list[Stretch], length_mm: float) -> list[Stretch]:
    first = shaped_end(stretches, length_mm)
    last = len(stretches) - shaped_end([s.reversed() for s in stretches[::-1]], length_mm)
    if first < last:
        return stretches[first:last]
    # The two bevels meet, as on a short brace: the section is where they do.
    cut = max((cut for s in stretches for cut in s.cuts), key=lambda cut: cut.area_mm2)
    return [Stretch(cut.at_mm, cut.at_mm, (cut,), 0.0)]


def straight_piece(sliced: SlicedBody) -> Piece:
    refuse_gaps(sliced.body)
    _refuse_frame(sliced.body)
    width_m, depth_m, length_m = np.round(sliced.size_m, 4).tolist()
    stations = _choose_stations(sliced.body, 1000 * max(width_m, depth_m))
    return Piece(
        sliced.start, sliced.frame, width_m, depth_m, length_m, stations, length_m,
        sliced.assumptions, tuple(_placed(*x) for x in steps_beside(sliced.body, sliced.stretches)),
    )  # fmt: skip


def refuse_gaps(body: list[Stretch]) -> None:
    if min(cut.area_mm2 for stretch in body for cut in stretch.cuts) < _SLIVER_MM2:
        raise UnreadableError(message("geometry.not_closed"))


def _refuse_frame(body: list[Stretch]) -> None:
    lengths_mm = np.array([stretch.length_mm for stretch in body])
    areas_mm2 = np.array([stretch.mean_area_mm2 for stretch in body])
    middles = [stretch.cuts[len(stretch.cuts) // 2].region for stretch in body]
    is_parted = shapely.get_num_geometries(middles) > 1
    is_slight = areas_mm2 < areas_mm2.max() / 4
    if lengths_mm[is_parted | is_slight].sum() > 0.6 * lengths_mm.sum():
        raise UnreadableError(message("member_shape.not_one_bar"))


class _CutPlace(NamedTuple):
    stretch: Stretch
    cut: Cut
    weakened: bool
    is_narrowest: bool
    """No cut next to it is smaller."""


def _choose_stations(body: Sequence[Stretch], size_mm: float) -> tuple[Station, ...]:
    """Every constant stretch, the narrowest place of every cut, and steps along a taper."""
    places = _places(body)
    largest = max(places, key=lambda place: place.cut.area_mm2)
    kept: list[_CutPlace] = []
    cores: list[Shape] = []
    for place in sorted(places, key=lambda place: round(place.cut.area_mm2)):
        stretch, cut = place.stretch, place.cut
        if stretch.is_constant:
            is_wanted = stretch.length_mm > size_mm / 4
        else:
            on_taper = stretch.tilt < _TAPER_SINE and stretch.length_mm > size_mm
            # Each slope has steps of its own, since each meets its own forces.
            before = next((x.cut.area_mm2 for x in reversed(kept) if x.stretch is stretch), 0.0)
            is_wanted = on_taper and cut.area_mm2 > _TAPER_STEP * before
        # A section that holds all of a smaller one is the stronger of the two.
        if is_wanted or place.is_narrowest or not any(cut.region.covers(core) for core in cores):
            kept.append(place)
            cores.append(cut.region.buffer(-NOISE_MM, join_style="mitre"))
    if kept[-1].cut.area_mm2 < _SMALLER * largest.cut.area_mm2:
        kept.append(largest)
    return _merged([_station(place) for place in sorted(kept, key=lambda p: p.cut.at_mm)])


def _places(body: Sequence[Stretch]) -> list[_CutPlace]:
    cuts = [(stretch, cut) for stretch in body for cut in stretch.cuts]
    areas = [cut.area_mm2 for _, cut in cuts]
    before, after = accumulate(areas, max), list(accumulate(areas[::-1], max))[::-1]
    half_mm = (body[-1].to_mm - body[0].from_mm) / 2
    places = []
    for number, ((stretch, cut), *beside) in enumerate(zip(cuts, before, after, strict=True)):
        # A notch that runs out to an end has more timber on one side only.
        is_step = stretch.is_constant and stretch.length_mm < half_mm / 2
        weakened = cut.area_mm2 < _SMALLER * (max(beside) if is_step else min(beside))
        is_narrowest = weakened and cut.area_mm2 <= min(areas[max(number - 1, 0) : number + 2])
        places.append(_CutPlace(stretch, cut, weakened, is_narrowest))
    return places


def _station(place: _CutPlace) -> Station:
    stretch, cut, weakened, _ = place
    ends_mm = (stretch.from_mm, stretch.to_mm) if stretch.is_constant else (cut.at_mm, cut.at_mm)
    return _placed(*ends_mm, cut, weakened)


def _placed(from_mm: float, to_mm: float, cut: Cut, weakened: bool = True) -> Station:
    outline, (x, y) = clean_outline(cut.region)
    from_m, to_m = (round(at_mm / 1000, 4) for at_mm in (from_mm, to_mm))
    return Station(from_m, to_m, outline, (round(x, 1) + 0.0, round(y, 1) + 0.0), weakened)


def _merged(stations: Sequence[Station]) -> tuple[Station, ...]:
    merged = [stations[0]]
    for station in stations[1:]:
        last = merged[-1]
        if station[2:4] == last[2:4] and station.from_m - last.to_m < 0.002:
            merged[-1] = last._replace(to_m=station.to_m)
        else:
            merged.append(station)
    return tuple(merged)


def shaped_end(stretches: Sequence[Stretch], length_mm: float) -> int:
    """How many stretches, given from the tip inwards, are a bevel, tenon, housing or slot.

    Those belong to the joint, unlike a notch or taper in the member.
    """
    count, largest_mm2 = 0, 0.0
    for number in range(1, len(stretches)):
        last, following = stretches[number - 1], stretches[number]
        largest_mm2 = max(largest_mm2, *(cut.area_mm2 for cut in last.cuts))
        body = following.cuts[0]
        steps_up = body.area_mm2 > _GROWTH * last.cuts[-1].area_mm2 + 1
        slope_ends = _grows(last) and (last.tilt > _STEEP_SINE or following.tilt < last.tilt / 2)
        # Timber that only regains the size it had lies behind a notch, not behind an end.
        needed = 0.999 if last.cuts[-1].area_mm2 >= 0.999 * largest_mm2 else _BEYOND_A_NOTCH
        is_full = (steps_up or slope_ends) and body.area_mm2 >= needed * largest_mm2
        if is_full and _is_joinery(stretches[:number], body, length_mm):
            count = number
    return _past_slits(stretches, count, length_mm)


def _past_slits(stretches: Sequence[Stretch], count: int, length_mm: float) -> int:
    """Goes on from ``count`` past the slots for steel plates and the holes for their dowels."""
    body = max((cut for s in stretches[count:] for cut in s.cuts), key=lambda cut: cut.area_mm2)
    reach_mm = min(_longest_end_mm(body, length_mm), length_mm / 3)
    passed = count
    ends_mm = accumulate(stretch.length_mm for stretch in stretches)
    for number, end_mm in islice(enumerate(ends_mm), count, None):
        reduced = [cut for cut in stretches[number].cuts if cut.area_mm2 < body.area_mm2 - 1]
        if not reduced:
            count = passed  # Not before: a large round hole also begins as a slit.
        if end_mm > reach_mm or not all(_lacks_only_slits(cut, body) for cut in reduced):
            break
        if reduced:
            passed = number + 1
    return count


def _lacks_only_slits(cut: Cut, body: Cut) -> bool:
    closed_mm2 = closed(cut.region, _WIDEST_SLIT_MM).area
    return bool(cut.area_mm2 + 1 < closed_mm2 and body.area_mm2 < _GROWTH * closed_mm2)


def _longest_end_mm(body: Cut, length_mm: float) -> float:
    side_mm = _side_mm(body)
    return max(4 * side_mm, min(12 * side_mm, length_mm / 4), _TENON_MM)


def _side_mm(cut: Cut) -> float:
    left, bottom, right, top = cut.region.bounds
    return float(max(right - left, top - bottom))


def _grows(stretch: Stretch) -> bool:
    return stretch.cuts[-1].area_mm2 > stretch.cuts[0].area_mm2


def _is_joinery(end: Sequence[Stretch], body: Cut, length_mm: float) -> bool:
    if sum(stretch.length_mm for stretch in end) > _longest_end_mm(body, length_mm):
        return False
    drawn_out = [s for s in end if not (_grows(s) and s.tilt > _STEEP_SINE)]
    if not drawn_out:
        return True
    is_feathered = drawn_out[0].cuts[0].area_mm2 < _FEATHER_SHARE * body.area_mm2
    if is_feathered and all(map(_grows, drawn_out)):
        return True
    main = max(drawn_out, key=lambda stretch: stretch.length_mm).cuts[0]
    limit_mm = _LONGEST_HOUSING_MM if _is_notch(main, body) else max(_TENON_MM, _side_mm(body))
    return sum(stretch.length_mm for stretch in drawn_out) <= min(limit_mm + 0.5, length_mm / 3)


def _is_notch(cut: Cut, body: Cut) -> bool:
    """Cut back from the top or the bottom only, over the full width."""
    if cut.region.is_empty:
        return False
    left, bottom, right, top = (
        abs(a - b) < 1 for a, b in zip(cut.region.bounds, body.region.bounds, strict=True)
    )
    return bool(left and right and bottom != top)
