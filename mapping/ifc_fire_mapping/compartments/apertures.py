"""The doors, windows, glazing and holes in the faces of rooms."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ifc_fire_calc.records.common import Shape
from ifc_fire_calc.records.compartment import Opening, OpeningKind
from ifc_fire_mapping.compartments.construction import Construction, is_hit
from ifc_fire_mapping.compartments.facets import Facets, FacetSamples
from ifc_fire_mapping.compartments.glazing import GLAZABLE, Leaf, leaf_of, may_be_glazing
from ifc_fire_mapping.compartments.rooms import CEILING_REACH_M, WALL_REACH_M, RoomContacts, Rooms
from ifc_fire_mapping.compartments.shapes import (
    Shapes,
    areas_only,
    bounds_by,
    hulls_by,
    union_by,
    without,
)
from ifc_fire_mapping.ifc.element import Category, Element, Flags, Floats, Ints, Mesh
from ifc_fire_mapping.scene import BoxIndex, Hits, Scene
from ifc_fire_mapping.scene.arrays import dot, expand
from ifc_fire_mapping.scene.solids import Solids

_FILLERS = {Category.DOOR: OpeningKind.DOOR, Category.WINDOW: OpeningKind.WINDOW}
_INSIDE_M = 0.5
_FLAT_M = 1.2
_WALL_COSINE, _CEILING_COSINE = 0.85, 0.5
_FILLING_SHARE = 0.9
"""Of an opening's height. The rest of a higher one holds a shutter box or a panel."""
_FILLING_AREA_SHARE = 0.8
"""Likewise of its area, which leaves room for reveals."""
_NARROWEST_M = 0.12
_SPACING_M = 0.4

_ROOF_COSINE = 0.5
_COARSE_M, _MEDIUM_M, _FINE_M = 3.0, 0.5, 0.1
_SMALLEST_GAP_M2 = 0.25


@dataclass(frozen=True, slots=True)
class Aperture:
    facet: int
    shape: Shape
    kind: OpeningKind
    depth_m: float
    """How far beyond the facet it ends."""
    element: Element | None = None


@dataclass(frozen=True, slots=True)
class _OpeningElement:
    element: Element
    mesh: Mesh
    kind: OpeningKind
    wall: Element | None


def find_apertures(facets: Facets, construction: Construction) -> list[Aperture]:
    """No two of them overlap."""
    openings = _opening_elements(construction.scene.elements)
    if not openings:
        return []
    distinct = _without_overlaps(_projected(openings, facets, construction.scene))
    return _unobstructed(distinct, facets, construction)


def columns_of(apertures: Sequence[Aperture]) -> tuple[Ints, Shapes]:
    """Their facets and their shapes."""
    facet = np.array([aperture.facet for aperture in apertures], dtype=np.int64)
    return facet, np.array([aperture.shape for aperture in apertures], dtype=object)


def covered_by(apertures: Sequence[Aperture], facets: Facets) -> Shapes:
    """For each facet, the part that these apertures take."""
    return union_by(*columns_of(apertures), len(facets))


def _is_wide(shapes: Shapes) -> Flags:
    """Not a mere joint, mullion or sliver."""
    cores = shapely.buffer(shapes, -_NARROWEST_M / 2, join_style="mitre")
    wide: Flags = ~shapely.is_empty(cores)
    return wide


def _opening_elements(elements: Sequence[Element]) -> list[_OpeningElement]:
    """In the order of their claim to an area: what is shut, doors and windows, glazing, holes."""
    fillers = [e for e in elements if e.category in _FILLERS]
    fillers_of = defaultdict(list)
    for filler in fillers:
        fillers_of[filler.host].append(filler)
    found = []
    for filler in fillers:
        void = filler.host
        mesh = _size_giving_mesh(filler, len(fillers_of[void]) == 1)
        if mesh is not None:
            found.append(
                _OpeningElement(filler, mesh, _FILLERS[filler.category], void and void.host)
            )
    found += [
        _OpeningElement(e, e.mesh, OpeningKind.WINDOW, None)
        for e in elements
        if e.mesh and may_be_glazing(e)
    ]
    found.sort(key=lambda each: leaf_of(each.element) is not Leaf.HOLDS)
    return found + [
        _OpeningElement(e, e.mesh, OpeningKind.UNFILLED, e.host)
        for e in elements
        if e.category is Category.OPENING and e.mesh and e not in fillers_of
        if e.host is None or e.host.category in (*GLAZABLE, Category.PART, Category.PROXY)
    ]


def _size_giving_mesh(filler: Element, is_alone: bool) -> Mesh | None:
    """Its opening, since casings and sills overlap the wall; unless it fills only part of that."""
    void = filler.host.mesh if filler.host else None
    if void is None or filler.mesh is None:
        return void or filler.mesh
    own_m, void_m = (np.ptp(mesh.vertices[:, 2]) for mesh in (filler.mesh, void))
    is_filled = own_m > _FILLING_SHARE * void_m
    is_filled &= _filled_share(filler.mesh, void) > _FILLING_AREA_SHARE
    is_in_wall = filler.host and filler.host.host and filler.host.host.category is Category.WALL
    return void if is_alone and (is_filled or not is_in_wall) else filler.mesh


def _filled_share(filler: Mesh, void: Mesh) -> float:
    """Of their outlines, as seen through the filler's thinnest side in plan."""
    plan = shapely.oriented_envelope(shapely.multipoints(filler.vertices[:, :2]))
    sides = np.diff(shapely.get_coordinates(plan), axis=0)
    along = max(sides, key=np.linalg.norm, default=np.zeros(2))
    own, whole = (
        shapely.multipoints(np.column_stack([x[:, :2] @ along, x[:, 2]])).convex_hull.area
        for x in (filler.vertices, void.vertices)
    )
    return float(own / whole) if whole else 1.0


def _normals(openings: Sequence[_OpeningElement], scene: Scene) -> tuple[Floats, Flags]:
    """Which way each faces, and whether it is flat. An opening may be deeper than it is wide."""
    normal, thickness_m = _thinnest(Solids([opening.mesh for opening in openings]))
    solid_normal, solid_thickness_m = _thinnest(scene.solids)
    for number, opening in enumerate(openings):
        guides = (opening.wall, opening.element)
        for solid in (scene.solid_of_element[guide.index] for guide in guides if guide):
            if solid >= 0 and solid_thickness_m[solid] < _FLAT_M:
                normal[number], thickness_m[number] = solid_normal[solid], 0.0
                break
    return normal, thickness_m < _FLAT_M


def _thinnest(solids: Solids) -> tuple[Floats, Floats]:
    rows, axis = np.arange(len(solids.halves)), solids.halves.argmin(axis=1)
    return solids.frames[rows, axis], 2 * solids.halves[rows, axis]


def _projected(openings: Sequence[_OpeningElement], facets: Facets, scene: Scene) -> list[Aperture]:
    """Each one's outline on each facet that it lies in or behind."""
    vertices = np.concatenate([opening.mesh.vertices for opening in openings])
    sizes = np.array([len(opening.mesh.vertices) for opening in openings])
    starts = np.cumsum(sizes) - sizes
    reach_m = np.where(facets.is_ceiling, CEILING_REACH_M, WALL_REACH_M)
    owner, facet = BoxIndex(*facets.boxes(_INSIDE_M, reach_m)).query(
        np.minimum.reduceat(vertices, starts), np.maximum.reduceat(vertices, starts)
    )
    normal, is_flat = _normals(openings, scene)
    # Seen from above, a roof light in a steep roof still belongs to the ceiling, not to a wall.
    cosine = np.maximum(
        np.abs(dot(normal[owner], facets.normal[facet])),
        np.abs(dot(normal[owner], facets.outward[facet])),
    )
    parallel = cosine > np.where(facets.is_wall[facet], _WALL_COSINE, _CEILING_COSINE)
    parallel |= ~is_flat[owner]
    owner, facet = owner[parallel], facet[parallel]

    pair, vertex = expand(starts[owner], sizes[owner])
    depth_m = facets.depth_m(facet[pair], vertices[vertex])
    nearest_m, farthest_m = bounds_by(pair, depth_m, len(owner))
    in_reach = (nearest_m < reach_m[facet]) & (farthest_m > -_INSIDE_M)
    # Of a facade that turns corners, only the stretch along this facet counts.
    alongside = (depth_m > -_INSIDE_M) & (depth_m < reach_m[facet[pair]])
    used = np.where(is_flat[owner[pair]], in_reach[pair], alongside)
    used &= np.bincount(pair, used, len(owner))[pair] > 2
    kept, group = np.unique(pair[used], return_inverse=True)
    outlines = hulls_by(group, facets.flatten(facet[pair[used]], vertices[vertex[used]]))
    shapes = areas_only(shapely.intersection(outlines, facets.shape[facet[kept]]))
    ends_m = np.clip(farthest_m, 0.0, reach_m[facet])
    wide = _is_wide(shapes)
    return [
        Aperture(int(facet[n]), shape, found.kind, float(ends_m[n]), found.element)
        for n, shape in zip(kept[wide], shapes[wide], strict=True)
        for found in (openings[owner[n]],)
    ]


def _without_overlaps(apertures: Sequence[Aperture]) -> list[Aperture]:
    """Earlier ones keep their area, so a window that is drawn twice counts once."""
    placed: dict[int, list[Aperture]] = defaultdict(list)
    for aperture in apertures:
        earlier = columns_of(placed[aperture.facet])[1]
        overlapping = earlier[shapely.intersects(earlier, aperture.shape)]
        if len(overlapping):
            rest = areas_only(shapely.difference([aperture.shape], shapely.union_all(overlapping)))
            if not _is_wide(rest)[0]:
                continue
            aperture = replace(aperture, shape=rest[0])
        placed[aperture.facet].append(aperture)
    return [aperture for on_facet in placed.values() for aperture in on_facet]


def _unobstructed(
    apertures: Sequence[Aperture], facets: Facets, construction: Construction
) -> list[Aperture]:
    """Leaves out niches, openings that something else closes, and glass in front of a wall."""
    uncertain = [a for a in apertures if a.element and a.element.category not in _FILLERS]
    samples = facets.sample(*columns_of(uncertain), _SPACING_M)
    is_bare = np.array([a.kind is OpeningKind.UNFILLED for a in uncertain], dtype=bool)
    hits = construction.cast_through(
        samples.points, samples.outward, WALL_REACH_M, construction.obstructs
    )
    opaque = construction.scene.are(Category.WALL, Category.SLAB, Category.ROOF, Category.PART)
    for index in np.unique(hits.element):
        opaque[index] &= not may_be_glazing(construction.scene.elements[index])
    blocked = np.where(is_bare[samples.owner], is_hit(hits), is_hit(hits, opaque))
    votes = np.bincount(samples.owner, np.where(blocked, -1, 1), len(uncertain))
    closed = {id(aperture) for aperture, vote in zip(uncertain, votes, strict=True) if vote <= 0}
    return [aperture for aperture in apertures if id(aperture) not in closed]


def as_opening(aperture: Aperture, facets: Facets, floor_m: float) -> Opening:
    corners = shapely.get_coordinates(aperture.shape)
    levels_m = facets.lift(np.full(len(corners), aperture.facet), corners)[:, 2]
    normal = facets.normal[aperture.facet]
    return Opening(
        kind=aperture.kind,
        area_m2=round(aperture.shape.area / abs(float(normal @ facets.outward[aperture.facet])), 3),
        height_m=round(float(np.ptp(levels_m)), 3),
        level_m=round(float(levels_m.max() + levels_m.min()) / 2 - floor_m, 3),
        in_roof=bool(abs(normal[2]) > _ROOF_COSINE),
        global_id=aperture.element.global_id if aperture.element else "",
    )


def find_gaps(
    rooms: Rooms, contacts: RoomContacts, apertures: Sequence[Aperture], construction: Construction
) -> list[Aperture]:
    """Holes in walls that no IfcOpeningElement describes.

    A gap without a wall above it is not one: there the wall may only have been left out.
    """
    facets = rooms.facets
    facing_rooms = contacts.regions(facets.is_wall[contacts.facet], len(facets))
    regions = without(without(facets.shape, facing_rooms), covered_by(apertures, facets))
    is_wall = construction.belong_to(Category.WALL)

    def look(chosen: Ints, spacing_m: float) -> tuple[FacetSamples, Hits]:
        samples = facets.sample(chosen, regions[chosen], spacing_m)
        return samples, construction.cast_through(
            samples.points, samples.outward, WALL_REACH_M, construction.obstructs
        )

    samples, hits = look(np.flatnonzero(facets.is_wall), _COARSE_M)
    suspect = ~is_hit(hits) | is_hit(hits, _may_hide_holes(construction))
    samples, hits = look(np.unique(samples.facet[suspect]), _MEDIUM_M)
    chosen = np.intersect1d(samples.facet[~is_hit(hits)], samples.facet[is_hit(hits, is_wall)])
    samples, hits = look(chosen, _FINE_M)

    holes = facets.cells(samples, ~is_hit(hits), _FINE_M)[chosen]
    holes = areas_only(shapely.intersection(holes, regions[chosen]))
    parts, owner = shapely.get_parts(holes, return_index=True)
    large = (shapely.area(parts) > _SMALLEST_GAP_M2) & _is_wide(parts)
    parts, facet = parts[large], chosen[owner[large]]
    left, _, right, top = shapely.bounds(parts).reshape(-1, 4).T
    heads = facets.lift(facet, np.column_stack([(left + right) / 2, top + _FINE_M / 2]))
    spanned = is_hit(construction.cast_through(heads, facets.outward[facet], WALL_REACH_M, is_wall))
    return [
        Aperture(int(number), part, OpeningKind.UNFILLED, 0.0)
        for number, part in zip(facet[spanned], parts[spanned], strict=True)
    ]


def _may_hide_holes(construction: Construction) -> Flags:
    """Walls that are no plain box, though no opening is declared in them."""
    scene = construction.scene
    suspect = scene.are(Category.WALL)
    suspect[scene.element_of_solid[scene.solids.is_box]] = False
    suspect[[element.host.index for element in scene.elements if element.host]] = False
    return suspect
