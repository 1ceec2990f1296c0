"""Which rooms' fires reach each timber element, and what lies where no space is modelled."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ifc_fire_calc.records.messages import Message, message
from ifc_fire_mapping.compartments.construction import INSET_M, Construction, is_hit
from ifc_fire_mapping.compartments.facets import UP
from ifc_fire_mapping.compartments.layout import Layout
from ifc_fire_mapping.compartments.locate import Compartments, scattered
from ifc_fire_mapping.compartments.rooms import CEILING_REACH_M, WALL_REACH_M, Rooms
from ifc_fire_mapping.compartments.shapes import ranks, without
from ifc_fire_mapping.ifc.element import BUILT, Category, Element, Flags, Floats, Ints
from ifc_fire_mapping.inputs.request import request
from ifc_fire_mapping.scene.arrays import dot, expand

Timber = Mapping[Element, Sequence[Element]]
"""Each member or panel, with the elements that give it its shape."""

_STEP_M = 0.25
_PROBE_M = WALL_REACH_M + 0.1
_BROAD_COSINE = 0.5
_PANEL_WIDTH_M = 0.6
_BEARING_M, _SLIVER_M2 = 0.3, 2.0
_OVERHANG_M = 3.5
"""Eaves and balconies reach no farther from their rooms."""
_HORIZON_M = 60.0

_WALL_SPACING_M = 1.0
_GAP_M, _FARTHEST_WALL_M = 0.35, 30.0
_UNFILLED_SHARE, _UNFILLED_M2 = 0.1, 1.0


class Whereabouts(NamedTuple):
    in_room: Mapping[int, set[int]]
    """By room number, the step ids of the timber that its fire reaches."""
    beyond_spaces: Mapping[int, Message]
    """By step id, what is said of timber that lies partly in no space."""
    partly_outdoors: frozenset[int] = frozenset()
    """The step ids of the timber that projects into the open air."""


class _Probes(NamedTuple):
    element: Ints
    points: Floats
    size: Floats
    """The metres of a member, or the square metres of a panel, that each stands for."""


def locate_timber(
    timber: Timber, rooms: Rooms, located: Compartments, construction: Construction
) -> Whereabouts:
    scene = construction.scene
    wholes_of = defaultdict(list)
    for whole, pieces in timber.items():
        for piece in pieces:
            wholes_of[piece.index].append(whole)
    solid = np.array([n for n in wholes_of if scene.solid_of_element[n] >= 0], dtype=np.int64)
    is_panel = ~scene.are(Category.MEMBER)[solid] & (construction.width_m[solid] > _PANEL_WIDTH_M)
    along, beside = _along(solid[~is_panel], construction), _beside(solid[is_panel], construction)

    touched: dict[Element, set[int]] = defaultdict(set)
    found = located.rooms_touching([scene.elements[n] for n in solid])
    for index, numbers in zip(solid.tolist(), found, strict=True):
        for whole in wholes_of[index]:
            touched[whole] |= numbers
    point, room, _ = located.around(along.points)
    for index, number in (
        *set(zip(along.element[point].tolist(), room.tolist(), strict=True)),
        *_bounding(solid[is_panel], rooms, construction),
    ):
        for whole in wholes_of[index]:
            touched[whole].add(number)

    in_room: dict[int, set[int]] = defaultdict(set)
    for whole, numbers in touched.items():
        for number in numbers:
            in_room[number].add(whole.step_id)
    said: dict[int, Message] = {}
    outdoors: set[int] = set()
    for probes, least in ((along, _BEARING_M), (beside, _SLIVER_M2)):
        astray = _in_no_space(probes.points, rooms, located, construction)
        strays = _Probes(probes.element[astray], probes.points[astray], probes.size[astray])
        said |= _beyond_spaces(strays, least, wholes_of, touched, rooms, construction)
        if probes is beside:  # Every outer wall has one side in the open.
            astray = np.tile(astray.reshape(2, -1).all(axis=0), 2)
        astray[astray] = _is_outdoors(probes.points[astray], construction)
        size = np.bincount(probes.element[astray], probes.size[astray])
        outdoors |= {x.step_id for n in np.flatnonzero(size > least).tolist() for x in wholes_of[n]}
    return Whereabouts(in_room, said, frozenset(outdoors))


def _beyond_spaces(
    strays: _Probes,
    least: float,
    wholes_of: Mapping[int, Sequence[Element]],
    touched: Mapping[Element, set[int]],
    rooms: Rooms,
    construction: Construction,
) -> dict[int, Message]:
    by_whole = defaultdict(list)
    for number, index in enumerate(strays.element.tolist()):
        for whole in wholes_of[index]:
            by_whole[whole].append(number)
    is_outdoors, said = _is_outdoors(strays.points, construction), {}
    for whole, chosen in by_whole.items():
        points, outdoors = strays.points[chosen], is_outdoors[chosen]
        if not touched[whole] or whole.given.flag("fire_only_in_spaces"):
            continue
        counts = ~(outdoors & _overhangs(points, sorted(touched[whole]), rooms, construction))
        if strays.size[chosen][counts].sum() > least:
            ask = request(whole, fire_only_in_spaces=bool(outdoors[counts].all()))
            said[whole.step_id] = message("matter.beyond_spaces").then(ask)
    return said


def _along(elements: Ints, construction: Construction) -> _Probes:
    solids, solid = construction.scene.solids, construction.scene.solid_of_element[elements]
    axis = solids.halves[solid].argmax(axis=1)
    half_m, way = solids.halves[solid, axis], solids.frames[solid, axis]
    counts = np.maximum(np.ceil(2 * half_m / _STEP_M - 0.013), 1).astype(np.int64)
    owner, rank = ranks(counts)
    offset_m = half_m[owner] * ((2 * rank + 1) / counts[owner] - 1)
    points = solids.centres[solid][owner] + way[owner] * offset_m[:, None]
    return _Probes(elements[owner], points, (2 * half_m / counts)[owner])


def _beside(elements: Ints, construction: Construction) -> _Probes:
    """Beyond the linings on both sides: a fire comes from either."""
    solids, solid = construction.scene.solids, construction.scene.solid_of_element[elements]
    owner, triangle = expand(solids.starts[solid], solids.counts[solid])
    across = solids.frames[solid, solids.halves[solid].argmin(axis=1)]
    is_broad = np.abs(dot(solids.normals[triangle], across[owner])) > _BROAD_COSINE
    owner, triangle = owner[is_broad], triangle[is_broad]
    face, points, area_m2 = scattered(solids.triangles(triangle))
    step = _PROBE_M * solids.normals[triangle[face]]
    both_ways = np.concatenate([points + step, points - step])
    return _Probes(np.tile(elements[owner[face]], 2), both_ways, np.tile(area_m2 / 2, 2))


def _bounding(panels: Ints, rooms: Rooms, construction: Construction) -> set[tuple[int, int]]:
    """Panels and rooms, seen from the room: points on a large floor can miss a cupboard."""
    facets = rooms.facets
    samples = facets.sample_whole(np.ones(len(facets), dtype=bool), 2 * _WALL_SPACING_M)
    is_panel = np.isin(np.arange(len(construction.encloses)), panels)
    reach_m = np.where(facets.is_ceiling[samples.facet], CEILING_REACH_M, INSET_M)
    first = construction.cast_through(
        samples.points, samples.outward, reach_m, is_panel | construction.is_mineral
    ).first()[0]
    met = (first >= 0) & is_panel[first]
    return set(zip(first[met].tolist(), facets.room[samples.facet[met]].tolist(), strict=True))


def _in_no_space(
    points: Floats, rooms: Rooms, located: Compartments, construction: Construction
) -> Flags:
    """Neither in or near a room, nor in its ceiling void, nor built into a wall or floor."""
    point, room, is_inside = located.around(points)
    is_built = construction.belong_to(*BUILT)
    rise_m = points[point, 2] - rooms.top_m[room]
    high = np.flatnonzero(~is_inside & (rise_m > WALL_REACH_M))
    is_deck = construction.belong_to(Category.SLAB, Category.ROOF)
    decks = construction.cast(points[point[high]], -UP, rise_m[high], is_deck)
    over_a_deck = high[is_hit(decks.where(decks.enter_m > 0))]
    astray = np.ones(len(points), dtype=bool)
    astray[np.delete(point, over_a_deck)] = False
    hits = construction.cast(points[astray], UP, 0.01, is_built)
    astray[astray] = ~is_hit(hits.where(hits.enter_m <= 0))
    return astray


def _is_outdoors(points: Floats, construction: Construction) -> Flags:
    """The sky is in view, or the horizon along one of the building's axes."""
    is_open = np.zeros(len(points), dtype=bool)
    level = [axis for axis in construction.scene.grid if abs(axis[2]) < _BROAD_COSINE]
    for look in (UP, *level, *(-axis for axis in level)):
        left = np.flatnonzero(~is_open)
        hits = construction.cast(points[left], look, _HORIZON_M, construction.encloses)
        is_open[left] = ~is_hit(hits)
    return is_open


def _overhangs(
    points: Floats, touched: list[int], rooms: Rooms, construction: Construction
) -> Flags:
    """Beside or under its rooms, or above them under the sky: not in a storey that lacks walls."""
    apart_m = shapely.distance(rooms.plan[touched][:, None], shapely.points(points[:, :2])).min(0)
    is_over = (apart_m == 0) & (points[:, 2] > rooms.top_m[touched].max())
    if is_over.any():
        above = construction.cast(points[is_over], UP, _HORIZON_M, construction.encloses)
        is_over[is_over] = is_hit(above)
    overhangs: Flags = (apart_m < _OVERHANG_M) & ~is_over
    return overhangs


def undivided_rooms(rooms: Rooms, construction: Construction) -> list[int]:
    """Those that have themselves on both sides of a door, or that walls cut in two."""
    scene = construction.scene
    solids, door = scene.solids, np.flatnonzero(scene.are(Category.DOOR)[scene.element_of_solid])
    step = _PROBE_M / 2 * solids.frames[door, solids.halves[door].argmin(axis=1)]
    before, within, behind = (rooms.at(solids.centres[door] + n * step) for n in (-1, 0, 1))
    is_hosted = np.array([bool(scene.elements[x].host) for x in scene.element_of_solid[door]], bool)
    is_inside = is_hosted & (within >= 0) & (before == within) & (within == behind)
    return sorted({*within[is_inside].tolist(), *_cut_by_walls(rooms, construction)})


def _cut_by_walls(rooms: Rooms, construction: Construction) -> Iterator[int]:
    """A wall with an opening is no plain box, and so cuts nothing here."""
    scene, plans = construction.scene, rooms.plan.copy()
    solids = scene.solids
    is_wall = scene.are(Category.WALL, Category.CURTAIN_WALL, Category.PLATE)
    walls = np.flatnonzero(is_wall[scene.element_of_solid] & solids.is_box)
    for wall, room in zip(walls.tolist(), rooms.at(solids.centres[walls]).tolist(), strict=True):
        corners = solids.triangles(solids.starts[wall] + np.arange(solids.counts[wall]))
        if room >= 0 and np.ptp(corners[..., 2]) > rooms.height_m[room] - _GAP_M:
            outline = shapely.convex_hull(shapely.multipoints(corners.reshape(-1, 3)[:, :2]))
            plans[room] = plans[room].difference(outline.buffer(INSET_M))
    for room, plan in enumerate(plans):
        if (shapely.area(shapely.get_parts(plan)) > _SLIVER_M2).sum() > 1:
            yield room


def unfilled_rooms(layout: Layout, construction: Construction) -> dict[int, float]:
    """By room number, about how many square metres lie between its space and its walls."""
    rooms, facets = layout.rooms, layout.rooms.facets
    facing = layout.contacts.regions(facets.is_wall[layout.contacts.facet], len(facets))
    for aperture in layout.apertures:
        facing[aperture.facet] = facing[aperture.facet].union(aperture.shape)
    chosen = np.flatnonzero(facets.is_wall & layout.is_counted[facets.room])
    samples = facets.sample(chosen, without(facets.shape, facing)[chosen], _WALL_SPACING_M)
    near = construction.cast_through(
        samples.points, samples.outward, _GAP_M, construction.obstructs
    )
    free = np.flatnonzero(~is_hit(near))
    points, outward = samples.points[free], samples.outward[free]
    gap_m = construction.cast(points, outward, _FARTHEST_WALL_M, construction.encloses).first()[1]
    middle = points + outward * np.minimum(gap_m / 2, _PROBE_M)[:, None]
    is_roofed = is_hit(construction.cast(middle, UP, _FARTHEST_WALL_M, construction.encloses))
    kept = np.flatnonzero(np.isfinite(gap_m) & is_roofed & (rooms.at(middle) < 0))
    room = facets.room[samples.facet[free[kept]]]
    volume_m3 = np.bincount(room, samples.area_m2[free[kept]] * gap_m[kept], len(rooms))
    area_m2 = volume_m3 / rooms.height_m
    large = area_m2 > np.maximum(_UNFILLED_SHARE * rooms.floor_area_m2, _UNFILLED_M2)
    return {int(number): float(area_m2[number]) for number in np.flatnonzero(large)}
