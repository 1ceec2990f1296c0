"""How much air can reach an opening through the light well, yard or loggia in front of it."""

from typing import NamedTuple

import numpy as np
import shapely

from ifc_fire_mapping.compartments.construction import Construction, is_hit
from ifc_fire_mapping.compartments.facets import UP
from ifc_fire_mapping.compartments.shapes import Shapes, areas_only, grid_points
from ifc_fire_mapping.ifc.element import Flags, Floats
from ifc_fire_mapping.scene import Hits

_WIDEST_M = 15.0
"""What stands farther off encloses no void."""
_NARROW_M = 3.0
"""Short rays are cheap, and most end within this."""
_DEEPEST_M = 100.0
_HORIZON_M = 60.0
_QUADRANT_DEG = (0, 1, 3, 7, 15, 25, 35, 45, 55, 65, 75, 83, 87, 89)
"""Closer along the axes, where the far corners of a narrow well lie."""
_ANGLES = np.radians([turn + angle for turn in (0, 90, 180, 270) for angle in _QUADRANT_DEG])
_GRID_STEPS = 10


class Voids(NamedTuple):
    mouth_m2: Floats
    """Infinite in the open."""
    plan: Shapes


def voids_at(points: Floats, outward: Floats, construction: Construction) -> Voids:
    """For points just outside upright openings.

    The void is cut through the point in three planes. Its mouth is the part of those sections from
    which the sky or the horizon is in view, square to them.
    """
    mouth_m2 = np.full(len(points), np.inf)
    plan = np.full(len(points), shapely.Polygon(), dtype=object)
    hemmed = np.flatnonzero(~_stands_free(points, outward, construction))
    if not len(hemmed):
        return Voids(mouth_m2, plan)
    at, ahead = points[hemmed], outward[hemmed]
    side, up = np.cross(UP, ahead), np.broadcast_to(UP, at.shape)
    total_m2 = np.zeros(len(at))
    for first, second, looks in (
        (side, up, (ahead,)),
        (ahead, up, (side, -side)),
        (ahead, side, (up,)),
    ):
        axes = np.stack([first, second], axis=1)
        sections = _sections(at, axes, construction)
        total_m2 += sum(_open_m2(sections, at, axes, look, construction) for look in looks)
    mouth_m2[hemmed] = total_m2
    flat, owner = shapely.get_coordinates(sections, return_index=True)
    plan[hemmed] = shapely.set_coordinates(sections, _lifted(at[owner], axes[owner], flat)[:, :2])
    return Voids(mouth_m2, plan)


def _stands_free(points: Floats, outward: Floats, construction: Construction) -> Flags:
    """The view is clear ahead, aslant, and upwards or along the facade."""
    side = np.cross(UP, outward)

    def is_clear(*looks: Floats) -> Flags:
        clear = np.zeros(len(points), dtype=bool)
        for look in looks:
            left = np.flatnonzero(~clear)
            way = np.broadcast_to(look, points.shape)[left]
            hits = _cast(points[left], way, _WIDEST_M, construction.encloses, construction)
            clear[left] = _lead_outside(hits, _WIDEST_M, construction)
        return clear

    return is_clear(outward) & is_clear(outward + side, outward - side) & is_clear(UP, side, -side)


def _sections(points: Floats, axes: Floats, construction: Construction) -> Shapes:
    """The outline through all that is in view in each plane. A chord closes what is open."""
    fan = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
    ways = np.einsum("ki,nij->nkj", fan, axes).reshape(-1, 3)
    origins = np.repeat(points, len(fan), axis=0)
    distances_m = np.full(len(origins), np.inf)
    for reach_m in (_NARROW_M, _WIDEST_M):
        left = np.flatnonzero(np.isinf(distances_m))
        hits = _cast(origins[left], ways[left], reach_m, construction.encloses, construction)
        distances_m[left] = hits.where(hits.enter_m > 0).first()[1]
    sections = np.full(len(points), shapely.Polygon(), dtype=object)
    for number, distance_m in enumerate(distances_m.reshape(len(points), -1)):
        is_met = np.isfinite(distance_m)
        if is_met.sum() > 2:
            corners = fan[is_met] * distance_m[is_met, None]
            if axes[number, 1, 2] > 0.5 and not is_met[len(_QUADRANT_DEG)]:
                corners[:, 1] = np.minimum(corners[:, 1], _rim_m(corners))
            sections[number] = shapely.Polygon(corners)
    return areas_only(shapely.make_valid(sections))


def _rim_m(corners: Floats) -> float:
    """Of an upright section under the sky. What is open above its lower side is past the mouth."""
    across, up = corners.T
    rim_m = min(up[side].max(initial=0.0) for side in (across > 0, across < 0))
    return float(rim_m) or np.inf


def _open_m2(
    sections: Shapes, points: Floats, axes: Floats, look: Floats, construction: Construction
) -> Floats:
    area_m2 = shapely.area(sections)
    filled = np.flatnonzero(area_m2 > 1e-3)
    found = np.zeros(len(sections))
    if not len(filled):
        return found
    # Scaled to one square metre, so that every section gets about as many rays.
    size_m = np.sqrt(area_m2[filled])
    corners, owner = shapely.get_coordinates(sections[filled], return_index=True)
    scaled = shapely.set_coordinates(sections[filled], corners / size_m[owner, None])
    part, flat = grid_points(scaled, 1 / _GRID_STEPS)
    of = filled[part]
    origins = _lifted(points[of], axes[of], flat * size_m[part, None])
    reach_m = _DEEPEST_M if look[0, 2] > 0.5 else _WIDEST_M
    # The bars between the panes of a glass roof close it too.
    hits = _cast(origins, look[of], reach_m, construction.obstructs, construction)
    is_open = _lead_outside(hits, reach_m, construction)
    found[filled] = area_m2[filled] * np.bincount(part, is_open) / np.bincount(part)
    return found


def _lead_outside(hits: Hits, reach_m: float, construction: Construction) -> Flags:
    """A ray that is still under cover at its end may be in a passage that bends or narrows."""
    is_open: Flags = ~is_hit(hits)
    left = np.flatnonzero(is_open)
    origins, ways = hits.origins[left], hits.directions[left]
    is_open[left] = ~construction.outdoors.meets_a_thing(origins, ways, reach_m)
    ends = origins + reach_m * ways
    covered = is_hit(construction.cast(ends, UP, _DEEPEST_M, construction.encloses))
    onwards = construction.cast(ends[covered], ways[covered], _HORIZON_M, construction.encloses)
    is_open[left[covered]] &= ~is_hit(onwards)
    return is_open


def _cast(
    origins: Floats, ways: Floats, reach_m: float, among: Flags, construction: Construction
) -> Hits:
    """The ground and masses count too, but for the outline of the building itself."""
    hits = construction.cast(origins, ways, reach_m, among | construction.is_mass)
    hits = hits.where(among[hits.element] | (hits.enter_m > 0))
    return construction.outdoors.with_ground(hits, reach_m)


def _lifted(points: Floats, axes: Floats, flat: Floats) -> Floats:
    lifted: Floats = points + np.einsum("ni,nij->nj", flat, axes)
    return lifted
