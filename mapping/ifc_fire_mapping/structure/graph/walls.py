"""Where a wall is solid from foot to top, and how deep it is over its openings."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from ifc_fire_calc.records.common import Shape
from ifc_fire_calc.records.layers import WOOD, Material
from ifc_fire_calc.records.structure import BearingKind
from ifc_fire_mapping.ifc.element import Mesh
from ifc_fire_mapping.scene.plan import GRID_M, footprint
from ifc_fire_mapping.structure.graph.bodies import Bodies, Body, Kind, Outline
from ifc_fire_mapping.structure.graph.fitness import Fitness
from ifc_fire_mapping.structure.graph.lines import (
    AT_NODE_M,
    Contact,
    Range,
    Rank,
    merged,
    overlap_m,
    spaced,
)

_SMALLEST_VOID_M = 0.35
"""Both ways. Load passes round a smaller hole."""
_INTRICATE = 2000
"""Triangles. Such an outline takes seconds, and only a timber wall's piers are checked."""
_STUD_REACH_M = 0.7
_WIDEST_STUD_M = 0.1
_FEWEST_STUDS = 3
_STUD_SHARE = 0.7
"""Of the wall's height."""


class Band(NamedTuple):
    from_m: float
    to_m: float
    depth_m: float
    """Of the topmost solid."""
    is_pier: bool


def outline_of(bodies: Bodies, body: Body, rows: tuple[int, int]) -> Outline:
    """On two rows of its frame, from its start. Small holes are filled."""
    axes = np.array([body.line.frame[row] for row in rows])
    mesh = body.mesh
    mesh = Mesh(mesh.vertices - body.line.start, mesh.faces)
    # The footprint is snapped to this grid, so these triangles are all that it depends on.
    key = np.rint(mesh.vertices @ axes.T / GRID_M).astype(np.int64)[mesh.faces].tobytes()
    if key not in bodies.outlines:
        bodies.outlines[key] = [
            edge
            for part in shapely.get_parts(footprint(mesh, axes))
            if isinstance(part, shapely.Polygon) and not part.is_empty
            for ring in (part.exterior, *filter(_is_void, part.interiors))
            for edge in pairwise(ring.coords)
        ]
    return bodies.outlines[key]


def _is_void(ring: Shape) -> bool:
    left, bottom, right, top = ring.bounds
    return bool(max(right - left, top - bottom) > _SMALLEST_VOID_M)


def cuts(edges: Outline, places_m: Sequence[float]) -> list[list[Range]]:
    """At each first coordinate, the ranges of the second that lie inside."""
    found = []
    for x in places_m:
        ys = [
            y0 + (y1 - y0) * (x - x0) / (x1 - x0)
            for (x0, y0), (x1, y1) in edges
            if (x0 <= x) != (x1 <= x)
        ]
        ys.sort()
        found.append(
            [(ys[0], ys[1])] if len(ys) == 2 else merged(zip(ys[::2], ys[1::2], strict=True))
        )
    return found


def bands_of(bodies: Bodies, wall: Body) -> list[Band]:
    line = wall.line
    if bodies.is_box(wall) or (wall.material not in WOOD and len(wall.mesh.faces) > _INTRICATE):
        return [Band(0.0, line.length_m, line.depth_m, True)]
    outline = outline_of(bodies, wall, (2, 1))
    edges = list(pairwise(spaced((x for (x, _), _ in outline), 0.004)))
    bands = [
        Band(a, b, solid[-1][1] - solid[-1][0], solid[-1][0] < AT_NODE_M - line.depth_m / 2)
        for (a, b), solid in zip(edges, cuts(outline, [(a + b) / 2 for a, b in edges]), strict=True)
        if solid
    ]
    return _with_closed_bays(bands) if wall.material in WOOD else bands


def _with_closed_bays(bands: list[Band]) -> list[Band]:
    """A frame in one body is solid between its studs: its check is per metre of wall."""
    piers = piers_of(bands)
    studs = [pier for pier in piers if pier[1] - pier[0] <= _WIDEST_STUD_M]
    if len(studs) < _FEWEST_STUDS or 2 * len(studs) < len(piers):
        return bands
    bays = [(a[1], b[0]) for a, b in pairwise(piers) if b[0] - a[1] <= _STUD_REACH_M]
    return [
        x._replace(is_pier=True) if any(a < (x.from_m + x.to_m) / 2 < b for a, b in bays) else x
        for x in bands
    ]


def piers_of(bands: Sequence[Band]) -> list[Range]:
    return merged((x.from_m, x.to_m) for x in bands if x.is_pier)


def on_piers(contacts: Sequence[Contact], bands: Sequence[Band]) -> list[Contact]:
    """A wall's seats, as beds and only under its piers, and its other contacts."""
    piers = piers_of(bands)
    return [x for x in contacts if x.rank is not Rank.SEAT] + [
        x._replace(from_m=max(x.from_m, low), to_m=min(x.to_m, high), is_bed=True)
        for x in contacts
        if x.rank is Rank.SEAT
        for low, high in piers
        if overlap_m((x.from_m, x.to_m), (low, high)) > 0.01
    ]


def on_studs(wall: Body, near: Sequence[Body], bands: Sequence[Band]) -> list[Contact]:
    """Where its studs are modelled inside it, they carry what the wall carries."""
    line = wall.line
    if wall.is_heavy or wall.material is Material.CLT or wall.fitness is Fitness.NEVER:
        return []
    studs = []
    for post in near:
        if post.kind is not Kind.POST or post.fitness is Fitness.NEVER:
            continue
        across, _, along = line.local(post.line.centre)
        if (
            abs(across) < line.width_m / 2
            and 0 < along < line.length_m
            and overlap_m(post.line.heights_m, line.heights_m) > _STUD_SHARE * line.depth_m
        ):
            studs.append((round(along, 4), post.index))
    studs.sort()
    places = [-np.inf, *(along for along, _ in studs), np.inf]
    found = [
        Contact(
            stud,
            max(at - _STUD_REACH_M, (before + at) / 2, 0.0),
            min(at + _STUD_REACH_M, (at + after) / 2, line.length_m),
            BearingKind.SEAT,
            Rank.SEAT,
            remoteness=-1,
        )
        for (at, stud), before, after in zip(studs, places, places[2:], strict=False)
    ]
    return on_piers(found, bands)


def lintel_depths(
    bands: Sequence[Band], spans: Sequence[Range]
) -> tuple[tuple[float, float, float], ...]:
    found = []
    for span in spans:
        depths_m = [x.depth_m for x in bands if overlap_m((x.from_m, x.to_m), span) > 0.01]
        if depths_m and span[1] - span[0] > _SMALLEST_VOID_M:
            found.append((round(span[0], 4), round(span[1], 4), round(min(depths_m), 4)))
    return tuple(found)
