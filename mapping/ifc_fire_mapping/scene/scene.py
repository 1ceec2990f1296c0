"""The spatial index over a model's solid elements."""

from collections.abc import Container, Iterable

import numpy as np

from ifc_fire_calc.records.layers import Layer
from ifc_fire_mapping.ifc.element import IMMATERIAL, Category, Flags, Floats, Ints
from ifc_fire_mapping.ifc.model import Model
from ifc_fire_mapping.scene.arrays import into_frames, unit
from ifc_fire_mapping.scene.casting import Caster, Hits, Interval
from ifc_fire_mapping.scene.index import BoxIndex
from ifc_fire_mapping.scene.layers import (
    ProtectionMin,
    Stratum,
    as_framing,
    element_strata,
    without_overlaps,
)
from ifc_fire_mapping.scene.passages import Passage
from ifc_fire_mapping.scene.solids import Solids

_NOT_SOLID = frozenset({*IMMATERIAL, Category.FASTENER, Category.FITTING})
_RAYS_AT_ONCE = 4096
_MARGIN_M = 1e-4
_CODES = {category: code for code, category in enumerate(Category)}


class Scene:
    """Elements are named by their index in ``Model.elements``. Lengths are in metres."""

    def __init__(self, model: Model, protection_min: ProtectionMin) -> None:
        self.protection_min = protection_min
        """Asked only where the reading of the geometry depends on it."""
        self.elements = model.elements
        self.passages: list[Passage] = []
        self.index_solids()

    def index_solids(self) -> None:
        """Again whenever a mesh has changed."""
        meshes = {
            element.index: element.mesh
            for element in self.elements
            if element.category not in _NOT_SOLID and element.mesh and len(element.mesh.faces)
        }
        self.solids = Solids(list(meshes.values()))
        self.element_of_solid = np.array(list(meshes), dtype=np.int64)
        self.solid_of_element = np.full(len(self.elements), -1)
        self.solid_of_element[self.element_of_solid] = np.arange(len(meshes))
        self.sizes_m = np.zeros((len(self.elements), 3))
        """By element, along the axes of its box. Zero without a solid."""
        self.sizes_m[self.element_of_solid] = 2 * self.solids.halves
        self._categories = np.array([_CODES[element.category] for element in self.elements], int)
        self.caster = Caster(self.solids)
        self.grid = _main_axes(self.solids)
        """The building's own axes, as rows."""
        self._boxes = self._bounds(self.solids.centres, self.solids.frames, self.solids.halves)
        self._indexes: dict[bytes, tuple[BoxIndex, Ints]] = {}

    def are(self, *categories: Category) -> Flags:
        """By element index."""
        flags: Flags = np.array([each in categories for each in Category])[self._categories]
        return flags

    def cast(
        self,
        origins: Floats,
        directions: Floats,
        reach_m: Floats | float,
        among: Flags | None = None,
    ) -> Hits:
        """The solids on each ray. One direction or reach may serve all; the reach is finite.

        ``among`` flags the only elements that count, and the others then cost nothing.
        """
        origins = np.asarray(origins, dtype=float).reshape(-1, 3)
        directions = unit(np.broadcast_to(np.asarray(directions, dtype=float), origins.shape))
        reach = np.broadcast_to(np.asarray(reach_m, dtype=float), len(origins))
        index, indexed = self._index(among)
        batches = []
        for first in range(0, max(len(origins), 1), _RAYS_AT_ONCE):
            batch = slice(first, first + _RAYS_AT_ONCE)
            rays = origins[batch], directions[batch], reach[batch]
            ray, box = index.query(*self._round_rays(*rays))
            solid = indexed[box]
            line, enter, *rest = self.caster.passages(solid, *(x.take(ray, axis=0) for x in rays))
            ray, element = ray[line] + first, self.element_of_solid[solid[line]]
            order = np.lexsort((element, enter, ray))
            batches.append([column[order] for column in (ray, element, enter, *rest)])
        return Hits(origins, directions, *map(np.concatenate, zip(*batches, strict=True)))

    def may_meet(self, origins: Floats, directions: Floats, reach_m: Floats, among: Flags) -> Flags:
        """A quick look: a ray that is not flagged meets none of these elements."""
        ray, _ = self._index(among)[0].query(*self._round_rays(origins, unit(directions), reach_m))
        return np.bincount(ray, minlength=len(origins)) > 0

    def strata(
        self,
        hits: Hits,
        ray: int,
        intervals: Iterable[Interval] | None = None,
        from_m: float = 0.0,
        framed: Container[int] = (),
    ) -> list[Stratum]:
        """The layers along a ray with their positions, for all its intervals or the given ones.

        The solid timber of the elements in ``framed`` is read as framing.
        """
        found: list[Stratum] = []
        line = hits.origins[ray], hits.directions[ray]
        for interval in hits.of(ray) if intervals is None else intervals:
            element = self.elements[interval.element]
            solid = self.solids, self.solid_of_element[element.index]
            strata = element_strata(element, interval, line, solid, from_m, self.protection_min)
            found += [as_framing(s, element) for s in strata] if element.index in framed else strata
        return without_overlaps(found, self.protection_min)

    def layers(self, hits: Hits, ray: int, max_gap_m: float = np.inf) -> tuple[Layer, ...]:
        """The layers from the first solid on a ray onwards, up to the first wider gap."""
        strata = self.strata(hits, ray)
        for count in range(1, len(strata)):
            if strata[count].start_m - strata[count - 1].end_m > max_gap_m:
                del strata[count:]
                break
        return tuple(stratum.layer for stratum in strata)

    def near(
        self, centres: Floats, frames: Floats, halves: Floats, among: Flags | None = None
    ) -> tuple[Ints, Ints]:
        """Pairs of a box and an element that may reach into it. A frame's rows are its axes."""
        index, indexed = self._index(among)
        box, solid = index.query(*self._bounds(centres, frames, halves))
        solid, solids = indexed[solid], self.solids
        ours, theirs = frames.take(box, axis=0), solids.frames.take(solid, axis=0)
        offsets = solids.centres.take(solid, axis=0) - centres.take(box, axis=0)
        turn = np.abs(ours @ theirs.transpose(0, 2, 1).copy())
        own, other = halves.take(box, axis=0) + _MARGIN_M, solids.halves.take(solid, axis=0)
        apart = np.abs(into_frames(ours, offsets)) > own + into_frames(turn, other)
        apart |= np.abs(into_frames(theirs, offsets)) > other + into_frames(
            turn.transpose(0, 2, 1), own
        )
        kept = ~apart.any(axis=1)
        return box[kept], self.element_of_solid[solid[kept]]

    def _index(self, among: Flags | None) -> tuple[BoxIndex, Ints]:
        """Of all solids or those of some elements, and which solids it holds."""
        key = b"" if among is None else among.tobytes()
        if key not in self._indexes:
            solids = np.arange(len(self.element_of_solid))
            solids = solids if among is None else solids[among[self.element_of_solid]]
            self._indexes[key] = BoxIndex(*(corner[solids] for corner in self._boxes)), solids
        return self._indexes[key]

    def _round_rays(
        self, origins: Floats, directions: Floats, reach_m: Floats
    ) -> tuple[Floats, Floats]:
        starts = origins @ self.grid.T
        ends = starts + (directions @ self.grid.T) * reach_m[:, None]
        return np.minimum(starts, ends), np.maximum(starts, ends)

    def _bounds(self, centres: Floats, frames: Floats, halves: Floats) -> tuple[Floats, Floats]:
        middle = centres @ self.grid.T
        half = into_frames(np.abs(frames @ self.grid.T).transpose(0, 2, 1), halves) + _MARGIN_M
        return middle - half, middle + half


def _main_axes(solids: Solids) -> Floats:
    """The building's own grid, in which the boxes of a turned model are as tight as any."""
    edges = solids.frames * solids.halves[..., None]
    in_plan = (edges[..., 0] + 1j * edges[..., 1]).ravel()
    angle = np.angle(np.sum(np.abs(in_plan) * np.exp(4j * np.angle(in_plan)))) / 4
    cosine, sine = np.cos(angle), np.sin(angle)
    return np.array([[cosine, sine, 0.0], [-sine, cosine, 0.0], [0.0, 0.0, 1.0]])
