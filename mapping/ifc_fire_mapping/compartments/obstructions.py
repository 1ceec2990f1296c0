"""What stands hard against an opening: a parapet, a neighbour, earth, a shutter, a railing."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from ifc_fire_calc.records.layers import Material
from ifc_fire_mapping.compartments.apertures import Aperture, columns_of
from ifc_fire_mapping.compartments.construction import INSET_M, Construction, is_hit
from ifc_fire_mapping.compartments.facets import UP, Facets, FacetSamples
from ifc_fire_mapping.compartments.glazing import FILLERS, may_be_glazing
from ifc_fire_mapping.compartments.outdoors import is_named_as_shutter
from ifc_fire_mapping.compartments.shapes import bounds_by, without
from ifc_fire_mapping.ifc.element import BUILT, Category, Flags
from ifc_fire_mapping.scene.presence import is_removed, volume_kind

_BEYOND_M = 0.3
"""What stands farther off makes a void, whose mouth is measured."""
_COARSE_M, _FINE_M = 0.4, 0.1
_THINNEST_M = 0.06
"""Exporters often leave finishes and cladding uncut."""
_SECOND_SKIN_M = 0.15
"""A sheet any nearer to the pane is part of the same glazing."""
_CLADDING_M = 0.06
"""A covering that begins any farther from the opening is a screen in front of it."""
_OFF_WALL_M = 0.1
_SLIGHT_SHARE = 0.15
_GOLDEN = (np.sqrt(5) - 1) / 2


class Clear(NamedTuple):
    """What is left of an aperture. None is hardly anything."""

    utmost: Aperture | None
    """Beside what is built against it. None too where a shutter may close it."""
    shown: Aperture | None
    """Beside all that stands before or behind it, which may burn, melt or stay."""


class _Seen(NamedTuple):
    samples: FacetSamples
    is_blocked: Flags
    """For good."""
    is_screened: Flags
    """By a shutter, or a screen outside."""
    is_hindered: Flags
    """By any other solid."""


def clear_parts(
    apertures: Sequence[Aperture], facets: Facets, construction: Construction
) -> list[Clear]:
    found = [Clear(aperture, aperture) for aperture in apertures]
    samples, *met = _look(apertures, facets, construction, _COARSE_M)
    for number in np.unique(samples.owner[np.any(met, axis=0)]).tolist():
        aperture = apertures[number]
        seen = _look([aperture], facets, construction, _FINE_M)
        if seen.is_screened.mean() > _SLIGHT_SHARE:
            found[number] = Clear(None, None)
            continue
        utmost = shown = _beside(aperture, seen.samples, seen.is_blocked, facets)
        if (seen.is_hindered & ~seen.is_blocked).any():
            shown = _beside(aperture, seen.samples, seen.is_blocked | seen.is_hindered, facets)
        found[number] = Clear(utmost, shown)
    return found


def _beside(
    aperture: Aperture, samples: FacetSamples, is_covered: Flags, facets: Facets
) -> Aperture | None:
    if is_covered.mean() <= _SLIGHT_SHARE:
        return aperture
    if is_covered.mean() > 1 - _SLIGHT_SHARE:
        return None
    covered = facets.cells(samples, is_covered, _FINE_M)[[aperture.facet]]
    (shape,) = without(columns_of([aperture])[1], covered)
    # The grid leaves slivers along the edges, which would keep the old height.
    core = shapely.buffer(shape, -_FINE_M / 4, join_style="mitre")
    shape = shapely.buffer(core, _FINE_M / 4, join_style="mitre")
    return None if shape.is_empty else replace(aperture, shape=shape)


def _look(
    apertures: Sequence[Aperture], facets: Facets, construction: Construction, spacing_m: float
) -> _Seen:
    scene, samples = construction.scene, facets.sample(*columns_of(apertures), spacing_m)
    depth_m = np.array([aperture.depth_m for aperture in apertures])[samples.owner]
    is_solid = scene.are(*BUILT, Category.PART, Category.MEMBER, Category.PROXY, Category.OTHER)
    is_solid &= (scene.sizes_m.min(axis=1) > _THINNEST_M) | scene.are(Category.MEMBER)
    is_skin = scene.are(Category.CURTAIN_WALL, Category.PLATE)
    reach_m = depth_m + _BEYOND_M
    is_sheet = scene.are(Category.PROXY, Category.COVERING, Category.PLATE) & ~is_solid
    is_shutter = scene.are(*FILLERS, Category.COVERING, Category.PLATE)
    may_hinder = ~scene.are(Category.WINDOW)
    hits = construction.cast_through(
        samples.points, samples.outward, reach_m, is_shutter | may_hinder
    )
    for element in (scene.elements[index] for index in np.unique(hits.element).tolist()):
        is_there = not (is_removed(element) or volume_kind(element))
        is_solid[element.index] &= is_there and not may_be_glazing(element)
        is_glass = element.made_of.material is Material.GLASS or may_be_glazing(element)
        is_sheet[element.index] &= is_there and not is_glass
        is_shutter[element.index] &= is_there and is_named_as_shutter(element)
        # One that fills an opening is a window with a shutter, or a door.
        is_shutter[element.index] &= element.host is None
        may_hinder[element.index] &= is_there and not is_glass and element.host is None
    middle_m = np.array([_middle_m(x, facets) for x in apertures])[samples.owner]
    pane_m = INSET_M + middle_m[hits.ray]
    is_beyond, is_before = hits.enter_m > pane_m, hits.leave_m < pane_m
    # What holds the pane is its uncut wall or its mullion. A proxy in the room is furniture.
    is_proxy = scene.are(Category.PROXY, Category.OTHER)[hits.element]
    is_blocking = is_solid[hits.element] & (is_beyond | (is_before & ~is_proxy))
    is_blocking |= is_skin[hits.element] & (hits.enter_m > pane_m + _SECOND_SKIN_M)
    is_apart = is_proxy | (hits.enter_m > INSET_M + depth_m[hits.ray] + _CLADDING_M)
    is_screened = is_hit(hits.where(is_sheet[hits.element] & is_beyond & is_apart))
    is_screened |= is_hit(hits, is_shutter)
    panes = samples.points + samples.outward * middle_m[:, None]
    is_screened |= construction.outdoors.is_shuttered(panes, samples.outward, reach_m - middle_m)
    head_m = bounds_by(samples.owner, panes[:, 2], len(apertures))[1][samples.owner]
    is_screened |= construction.outdoors.is_under_a_curtain(panes, samples.outward, head_m)
    outside = samples.points + samples.outward * (depth_m + _OFF_WALL_M)[:, None]
    is_blocked = is_hit(hits.where(is_blocking)) | construction.outdoors.is_buried(outside)
    own = np.array([x.element.index if x.element else -1 for x in apertures])[samples.owner]
    is_apart |= hits.leave_m < INSET_M - _CLADDING_M
    is_other = may_hinder[hits.element] & (hits.element != own[hits.ray])
    is_hindered = is_hit(hits.where(is_other & is_apart & (is_beyond | is_before)))
    # Off the grid, so that the bars of a railing are met as often as their width warrants.
    astray_m = (np.arange(len(own)) * _GOLDEN % 1 - 0.5) * _FINE_M
    starts = samples.points + np.cross(UP, samples.outward) * astray_m[:, None]
    starts -= INSET_M * samples.outward
    is_hindered |= construction.outdoors.meets_a_thing(starts, samples.outward, INSET_M + reach_m)
    return _Seen(samples, is_blocked, is_screened, is_hindered)


def _middle_m(aperture: Aperture, facets: Facets) -> float:
    """How far beyond its facet the pane lies."""
    if aperture.element is None or aperture.element.mesh is None:
        return 0.0
    vertices = aperture.element.mesh.vertices
    depth_m = facets.depth_m(np.full(len(vertices), aperture.facet), vertices)
    return float(np.clip(depth_m, -INSET_M, aperture.depth_m).mean())
