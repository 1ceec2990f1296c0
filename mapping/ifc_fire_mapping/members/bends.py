"""How sharply a curved or cranked member bends, from its outline in the plane of the bend."""

from collections.abc import Sequence
from math import radians, tan

import numpy as np
import shapely

from ifc_fire_calc.records.member import Bend
from ifc_fire_mapping.ifc.element import Floats, Mesh
from ifc_fire_mapping.members.measure import Piece
from ifc_fire_mapping.scene import footprint

_LEAST_TURN = radians(0.2)
_STEEPEST_FACET = radians(25)
"""Beside a short edge, a sharper corner is that of a notch or a shaped end."""
_STEEPEST_APEX = radians(60)
_LEAST_FACETS = 3
_NOISE_M = 5e-4
_LYING_COSINE = 0.3


def bend_of(pieces: Sequence[Piece], mesh: Mesh | None) -> Bend | None:
    """None if it is straight."""
    legs = [x for x in pieces if x.developed_length_m > x.length_m + 0.001]
    if mesh is None or len(legs) < 2:
        return None
    longest = max(legs, key=lambda x: x.length_m)
    normals = np.cross(longest.axis, [x.axis for x in legs])
    sines = np.linalg.norm(normals, axis=1)
    if sines.max() < _LEAST_TURN:
        return None
    normal = normals[sines.argmax()] / sines.max()
    plane = np.array([longest.axis, np.cross(normal, longest.axis)])
    is_sideways = bool(abs(normal @ longest.frame[1]) > abs(normal @ longest.frame[0]))
    depth_m = max(x.width_m if is_sideways else x.depth_m for x in legs)
    outline = max(shapely.get_parts(footprint(mesh, plane)), key=lambda x: x.area)
    turns, edges_m, inwards = _corners(shapely.simplify(outline, _NOISE_M).exterior)
    is_shaped = (np.abs(turns) > _STEEPEST_FACET) & (edges_m < depth_m)
    hollow = (turns < -_LEAST_TURN) & ~is_shaped
    if not hollow.any():
        # Its solids do not touch, so only their axes show the bend.
        return Bend(depth_m / float(np.arcsin(sines.max().clip(max=1))), depth_m, 0.0, is_sideways)
    # A lone corner is a kink, whose thrust spreads over about one depth.
    is_arc = hollow.sum() >= _LEAST_FACETS
    arcs_m = np.where(is_arc & (turns > -_STEEPEST_FACET), edges_m, depth_m)[hollow]
    radii_m = arcs_m / -turns[hollow]
    # Where two edges of an outline nearly coincide, one facet alone may be very short.
    radius_m = (
        np.sort(radii_m)[1] if is_arc and arcs_m[radii_m.argmin()] < depth_m else radii_m.min()
    )
    ridges = turns[(turns < _STEEPEST_APEX) & (edges_m > depth_m)]
    apex = ridges.max(initial=0.0) if ridges.max(initial=0.0) > -2 * turns[hollow].min() else 0.0
    rises = inwards[hollow] @ plane[:, 2]
    is_lying = not is_sideways and all(x.frame[1, 2] > _LYING_COSINE for x in legs)
    return Bend(
        inner_radius_m=round(float(radius_m), 2) or _NOISE_M,
        length_m=round(float(arcs_m.sum()) + depth_m, 2),
        apex_slope=round(tan(apex / 2), 3),
        is_sideways=is_sideways,
        opened_by=tuple(x for x in (1, -1) if not is_lying or (x * rises > 0).any()),
    )


def _corners(ring: shapely.LinearRing) -> tuple[Floats, Floats, Floats]:
    """Each one's turn, negative if it is hollow, its shorter edge, and the way into the timber."""
    after = np.diff(shapely.get_coordinates(ring)[:: 1 if ring.is_ccw else -1], axis=0)
    lengths_m, angles = np.hypot(*after.T), np.arctan2(after[:, 1], after[:, 0])
    turns = (angles - np.roll(angles, 1) + np.pi) % (2 * np.pi) - np.pi
    middles = angles - turns / 2
    inwards = np.column_stack([-np.sin(middles), np.cos(middles)])
    return turns, np.minimum(lengths_m, np.roll(lengths_m, 1)), inwards
