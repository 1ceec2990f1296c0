"""Makes rooms of a model's spaces: mends their shapes, and leaves out outdoor and gross areas."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ifc_fire_calc.records.messages import Message, message
from ifc_fire_mapping.compartments.construction import Construction, is_hit
from ifc_fire_mapping.compartments.facets import UP
from ifc_fire_mapping.compartments.properties import is_kind, label, meanings
from ifc_fire_mapping.compartments.rooms import CEILING_REACH_M, LOWEST_ROOM_M, WALL_REACH_M, Rooms
from ifc_fire_mapping.compartments.shapes import bounds_by
from ifc_fire_mapping.ifc.element import Category, Element, Flags, Floats, Ints, Mesh
from ifc_fire_mapping.ifc.entities import text
from ifc_fire_mapping.ifc.model import some
from ifc_fire_mapping.scene import footprint
from ifc_fire_mapping.scene.arrays import dot

_SPACING_M = 1.0
_HIGHEST_HALL_M = 30.0
_OPEN_SIDE_SHARE, _OPEN_TOP_SHARE = 0.15, 0.5
_WITHIN_SHARE = 0.9
_HEAVY_USES = ("unlisted", "archive", "library")
_WHOLLY_FILLED_SHARE = 0.9
"""The rest is taken by the walls between the rooms."""
_FILLED_SHARE = 0.6

Overlaps = dict[tuple[int, int], float]
"""For rooms (a, b): how many m2 of a's floor lie in b."""

_MISSING_SHARE = 0.02

_CEILING_SPACING_M = 2.0
_TOLERANCE_M = 0.05
_HEADROOM_M = 1.8
_MOST_RAISED_M = 10.0
_MOST_LOWERED_M = 1.5
_AGREEING_SHARE = 0.6


@dataclass(frozen=True, slots=True)
class SortedSpaces:
    rooms: Rooms
    contents: dict[Element, list[Element]]
    """The spaces inside each space that only sums them up."""
    warnings: list[Message]


def sort_spaces(spaces: Sequence[Element], construction: Construction) -> SortedSpaces:
    rooms, mended = _mend_open_shells(Rooms.of(spaces))
    rooms = rooms.only(rooms.has_volume)
    solid = set(rooms.spaces)
    contents = {s: s.parts for s in spaces if s not in solid and solid.intersection(s.parts)}
    shapeless = [space for space in spaces if space not in solid and space not in contents]

    is_external = _external(rooms, construction)
    external = [rooms.spaces[number] for number in np.flatnonzero(is_external)]
    rooms = rooms.only(~is_external)
    gross = _gross_areas(rooms)
    rooms = rooms.only(np.array([space not in gross for space in rooms.spaces], dtype=bool))

    warnings = []
    if shapeless:
        warnings.append(message("space.no_solid", names=_labels(shapeless)))
    if measured := [space for space in mended if space in solid]:
        warnings.append(message("space.faces_missing", names=_labels(measured)))
    if external:
        warnings.append(message("space.open_air", names=_labels(external)))
    if gross:
        warnings.append(message("space.gross_area", names=_labels(gross)))
    return SortedSpaces(rooms, contents | gross, warnings)


def _labels(spaces: Iterable[Element]) -> Message | tuple[str, ...]:
    return some([label(space) for space in spaces])


def find_overlaps(rooms: Rooms, others: Rooms) -> Overlaps:
    room, points, area_m2 = rooms.standing_points(_SPACING_M)
    point, other = others.holding(points)
    apart = (room[point] != other) | (rooms is not others)
    overlaps: Overlaps = defaultdict(float)
    for number, holder in zip(point[apart].tolist(), other[apart].tolist(), strict=True):
        overlaps[int(room[number]), holder] += area_m2[number]
    return dict(overlaps)


def nested_pairs(rooms: Rooms, overlaps: Overlaps) -> list[tuple[int, int]]:
    """(inner, outer) for each room within another. Of two equal ones, the later is the inner."""
    area_m2 = rooms.floor_area_m2
    within = {pair for pair, m2 in overlaps.items() if m2 > _WITHIN_SHARE * area_m2[pair[0]]}
    size = np.round(area_m2 * rooms.height_m, 2)
    return sorted((a, b) for a, b in within if (size[a], -a) < (size[b], -b))


def _gross_areas(rooms: Rooms) -> dict[Element, list[Element]]:
    area_m2 = rooms.floor_area_m2
    inner_rooms = defaultdict(list)
    for inner, outer in nested_pairs(rooms, find_overlaps(rooms, rooms)):
        inner_rooms[outer].append(inner)
    gross = {}
    for outer, inner_ones in sorted(inner_rooms.items()):
        space = rooms.spaces[outer]
        smaller = [n for n in inner_ones if area_m2[n] < _WITHIN_SHARE * area_m2[outer]]
        stacked = np.ptp(rooms.floor_m[inner_ones]) > CEILING_REACH_M
        is_filled = area_m2[smaller].sum() > _FILLED_SHARE * area_m2[outer] and len(smaller) > 1
        if area_m2[smaller].sum() < _WHOLLY_FILLED_SHARE * area_m2[outer] and _holds_much(space):
            is_filled = False
        if is_filled or stacked or space.predefined_type == "GFA" or is_kind(space, "gross"):
            gross[space] = [rooms.spaces[number] for number in inner_ones]
    return gross


def _holds_much(space: Element) -> bool:
    """What the rooms in a warehouse leave of it is still a warehouse, and no mere corridor."""
    names = (space.long_name, space.name, space.object_type, space.type_name)
    return any(use in _HEAVY_USES for name in names for use in meanings("uses", name))


def _external(rooms: Rooms, construction: Construction) -> Flags:
    """Names and IsExternal often mislead, so they count only where a space is really open."""
    flagged = np.array([s.find_property("IsExternal") is True for s in rooms.spaces], dtype=bool)
    named = np.array([is_kind(space, "external") for space in rooms.spaces], dtype=bool)
    declared: Flags = np.array([_is_declared_external(space) for space in rooms.spaces], dtype=bool)
    # Some exporters set the flag on every room that has an outer wall.
    suspect = named | (flagged & (2 * flagged.sum() <= len(rooms)))

    facets = rooms.facets
    samples = facets.sample_whole(suspect[facets.room] & ~facets.is_floor, _SPACING_M)
    is_wall = facets.is_wall[samples.facet]
    reach_m = np.where(is_wall, WALL_REACH_M, _HIGHEST_HALL_M)
    hits = construction.cast_through(
        samples.points, samples.outward, reach_m, construction.encloses
    )
    is_open = ~is_hit(hits) & (rooms.first_along(samples.points, samples.outward, WALL_REACH_M) < 0)

    def is_partly_open(side: Flags, share: float) -> Flags:
        room, area_m2 = facets.room[samples.facet], samples.area_m2 * side
        open_m2 = np.bincount(room, area_m2 * is_open, len(rooms))
        return open_m2 > share * np.bincount(room, area_m2, len(rooms))

    is_exposed = is_partly_open(is_wall, _OPEN_SIDE_SHARE) | is_partly_open(
        ~is_wall, _OPEN_TOP_SHARE
    )
    return is_exposed | declared


def _is_declared_external(space: Element) -> bool:
    ifc2x3_kind = text(space.entity, "InteriorOrExteriorSpace")
    return "EXTERNAL" in (space.predefined_type, ifc2x3_kind)


def _mend_open_shells(rooms: Rooms) -> tuple[Rooms, list[Element]]:
    """The rooms with an upright prism in place of each open shell, and the spaces that had one."""
    broken = np.flatnonzero(_is_open(rooms) & (rooms.height_m > LOWEST_ROOM_M))
    if not len(broken):
        return rooms, []
    meshes = list(rooms.meshes)
    for number in broken:
        meshes[number] = _prism(meshes[number], rooms.floor_m[number], rooms.top_m[number])
    return Rooms(rooms.spaces, meshes), [rooms.spaces[number] for number in broken]


def _is_open(rooms: Rooms) -> Flags:
    """The outward area vectors of a closed shell add up to nothing."""
    facets = rooms.facets
    signed_m2 = facets.area_m2 * np.sign(dot(facets.normal, facets.outward))
    total = np.zeros((len(rooms), 3))
    np.add.at(total, facets.room, facets.normal * signed_m2[:, None])
    limit_m2 = _MISSING_SHARE * np.bincount(facets.room, facets.area_m2, len(rooms))
    is_open: Flags = np.linalg.norm(total, axis=1) >= limit_m2
    return is_open


def _prism(mesh: Mesh, floor_m: float, top_m: float) -> Mesh:
    """Its lids are all the old triangles, pressed flat: overlapping faces do no harm."""
    corners = mesh.vertices[mesh.faces]
    triangles = [corners * (1, 1, 0) + (0, 0, level_m) for level_m in (floor_m, top_m)]
    for ring in shapely.get_rings(shapely.get_parts(footprint(mesh))):
        plan = shapely.get_coordinates(ring)
        low, high = (np.insert(plan, 2, level_m, axis=1) for level_m in (floor_m, top_m))
        triangles.append(np.stack([low[:-1], low[1:], high[1:]], axis=1))
        triangles.append(np.stack([low[:-1], high[1:], high[:-1]], axis=1))
    vertices = np.concatenate(triangles).reshape(-1, 3)
    return Mesh(vertices, np.arange(len(vertices)).reshape(-1, 3))


def fit_to_ceilings(rooms: Rooms, construction: Construction) -> tuple[Rooms, Flags]:
    """The rooms, and which of them changed. Only flat tops move: a shaped one is deliberate."""
    room, ceiling_m = _ceiling_levels(rooms, construction)
    rise_m = ceiling_m - rooms.top_m[room]
    plausible = (rise_m > -_MOST_LOWERED_M) & (rise_m < _MOST_RAISED_M)
    counts = np.bincount(room, minlength=len(rooms))
    meshes, changed = list(rooms.meshes), np.zeros(len(rooms), dtype=bool)
    for sign in (1, -1):
        agrees = plausible & (sign * rise_m > _TOLERANCE_M)
        agreed = np.bincount(room, agrees, len(rooms)) > _AGREEING_SHARE * counts
        for number in np.flatnonzero(agreed & _has_flat_top(rooms)):
            level_m = float(np.median(ceiling_m[agrees & (room == number)]))
            if level_m > rooms.floor_m[number] + _HEADROOM_M:
                meshes[number] = _with_top(meshes[number], rooms.top_m[number], level_m)
                changed[number] = True
    return Rooms(rooms.spaces, meshes) if changed.any() else rooms, changed


def _ceiling_levels(rooms: Rooms, construction: Construction) -> tuple[Ints, Floats]:
    """A suspended ceiling stops a space from rising, but only a floor or roof cuts it down."""
    room, points, _ = rooms.standing_points(_CEILING_SPACING_M)
    top_m = rooms.top_m[room]
    reach_m = top_m - points[:, 2] + _MOST_RAISED_M
    hits = construction.cast(points, UP, reach_m, construction.encloses)
    hits = hits.where(hits.enter_m > 0)
    is_deck = construction.belong_to(Category.SLAB, Category.ROOF)
    deck_m = points[:, 2] + hits.where(is_deck[hits.element]).first()[1]
    level_m = np.minimum(deck_m, np.maximum(points[:, 2] + hits.first()[1], top_m))

    rising = np.flatnonzero(np.isfinite(level_m) & (level_m > top_m + _TOLERANCE_M))
    tops = np.column_stack([points[rising, :2], top_m[rising]])
    gap_m = level_m[rising] - top_m[rising] - _TOLERANCE_M / 2
    under_a_room = rising[rooms.first_along(tops, UP, gap_m) >= 0]
    level_m[under_a_room] = top_m[under_a_room]
    return room, level_m


def _has_flat_top(rooms: Rooms) -> Flags:
    ceilings = rooms.facets.take(rooms.facets.is_ceiling)
    lowest_m = bounds_by(ceilings.room, ceilings.boxes(0.0, 0.0)[0][:, 2], len(rooms))[0]
    return rooms.top_m - lowest_m < _TOLERANCE_M


def _with_top(mesh: Mesh, top_m: float, level_m: float) -> Mesh:
    vertices = mesh.vertices.copy()
    vertices[vertices[:, 2] > min(top_m - _TOLERANCE_M, level_m), 2] = level_m
    return Mesh(vertices, mesh.faces)
