"""The wood along a ray from a room, each leaf with what covers it."""

from collections.abc import Collection, Container, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from itertools import groupby, takewhile
from math import inf

import numpy as np

from ifc_fire_calc.records.common import Origin
from ifc_fire_calc.records.fuel import TimberFuel
from ifc_fire_calc.records.layers import (
    MASSIVE_TIMBER,
    MINERAL_MASS,
    WOOD,
    WOOD_BOARDS,
    Layer,
    Material,
)
from ifc_fire_calc.records.member import Cover
from ifc_fire_mapping.compartments.outdoors import is_named_as_shutter
from ifc_fire_mapping.ifc.element import BUILT, IMMATERIAL, Category, Element, Flags, Floats, Ints
from ifc_fire_mapping.ifc.properties import stated_values
from ifc_fire_mapping.scene import Hits, Scene, Stratum
from ifc_fire_mapping.scene.presence import is_removed, volume_kind
from ifc_fire_mapping.text import Vocabulary, WordList, load_words, parse_layers

CLEAR_M = 0.25
"""A wall or sheet with this much of a room on both sides stands free in it."""

UNDRAWN_MM = 25.0
"""Of a wooden finish whose thickness is not shown. A choice: boarding of about an inch."""

_FINISH_MM = 3.0
_JOINT_M = 0.005
_FRAMING_SHARE = 0.15
"""Of a layer of studs or joists, with plates and noggings. A choice: 45 mm at 300 mm centres."""
_WIDEST_BAY_M2 = 6.0
_NARROWEST_SHEET_M = 0.25
_EDGE_SHARE = 0.3
_BROAD_COSINE = 0.5
_OPEN = (Material.AIR, Material.FRAMING)
_WOOD_WORDS = WordList({kind: load_words("timber")[kind] for kind in ("wood", "hardwood")})
_NO_FUEL = (*IMMATERIAL, Category.FASTENER)
_SHEETS = (Category.COVERING, Category.PLATE, Category.PART, Category.PROXY)


def has_wood(element: Element) -> bool:
    layers = (layer.stands_for or layer.material for layer in element.layers)
    return element.made_of.material in WOOD or not WOOD.isdisjoint(layers)


class Woodwork:
    """Flags are by element index."""

    def __init__(
        self,
        scene: Scene,
        members: Collection[int],
        vocabulary: Vocabulary,
        *,
        tells_faces: bool = False,
    ) -> None:
        """``members`` are measured by their sections, and so count nowhere else."""
        self.scene, self.vocabulary, self.tells_faces = scene, vocabulary, tells_faces
        parse = partial(parse_layers, vocabulary=vocabulary)
        typed = (
            (x, x.given.parsed("build_up", parse)) for x in scene.elements if x.category in BUILT
        )
        self._typed = {x.index: layers for x, layers in typed if layers and x.mesh is not None}
        self._parse, self._suggested_by = parse, vocabulary.suggested_by
        self.is_counted: Flags = np.fromiter(map(_is_fixed_wood, scene.elements), bool)
        self.is_counted[list(self._typed)] = True
        self.is_counted[list(members)] = False
        self.is_sheet = scene.are(*BUILT)
        """Its face is all of its surface that matters, unlike that of slats, battens or stairs."""
        for index in np.flatnonzero(self.is_counted & scene.are(*_SHEETS)).tolist():
            self.is_sheet[index] = self._is_closed_sheet(index)
        self.is_open = self.is_counted & ~self.is_sheet
        """Measured by its own surface."""
        is_bar = scene.are(Category.MEMBER)[scene.element_of_solid]
        centres = scene.solids.centres[is_bar]
        inside = scene.cast(centres, np.array([0.48, 0.6, 0.64]), 0.0).element
        face_m2 = np.sort(scene.sizes_m, axis=1)[:, 1:].prod(axis=1)
        counts = np.bincount(inside, minlength=len(scene.elements))
        self._holds_members = counts >= np.maximum(face_m2 / _WIDEST_BAY_M2, 2)
        """Its studs or joists are modelled, and count by themselves."""

    def as_built(self, strata: Sequence[Stratum], rise: float) -> list[Stratum]:
        """With the build-ups that the user gave. ``rise`` is that of the ray's direction."""
        found: list[Stratum] = []
        for index, run in groupby(strata, key=lambda stratum: stratum.element):
            modelled = list(run)
            if (layers := self._typed.get(index)) is None:
                found += modelled
                continue
            if abs(rise) < _BROAD_COSINE:
                layers = min(layers, layers[::-1], key=self._first_wood_min)
            elif rise < 0:
                layers = layers[::-1]
            start_m, end_m = modelled[0].start_m, modelled[-1].end_m
            depths_mm = np.cumsum([0.0, *(layer.thickness_mm for layer in layers)])
            edges_m = (start_m + (end_m - start_m) * depths_mm / depths_mm[-1]).tolist()
            found += (Stratum(*x, index) for x in zip(edges_m, edges_m[1:], layers, strict=False))
        return found

    def _first_wood_min(self, layers: tuple[Layer, ...]) -> float:
        front = takewhile(lambda layer: layer.material not in WOOD, layers)
        return self.scene.protection_min(tuple(front))

    def leaves(
        self, strata: Sequence[Stratum], counted: Container[int], rise: float, share: float = 1.0
    ) -> Iterator[TimberFuel]:
        """For one m2. ``share`` is the part of a wall's or floor's depth that is this face's."""
        cover, depth_mm, end_m = Cover(), 0.0, -inf
        for place, stratum in enumerate(strata):
            element, layer = self.scene.elements[stratum.element], stratum.layer
            wood_mm = self._wood_mm(element, layer, share) if element.index in counted else 0.0
            goes_on = stratum.start_m - end_m < _JOINT_M and (wood_mm or _is_finish(layer))
            if depth_mm and not goes_on:
                yield TimberFuel(1.0, depth_mm, cover)
                depth_mm = 0.0
            if wood_mm and not depth_mm:
                cover = self.cover_of(element, strata[:place], rise)
            depth_mm, end_m = depth_mm + wood_mm, stratum.end_m
        if depth_mm:
            yield TimberFuel(1.0, depth_mm, cover)

    def if_timber(
        self, strata: Sequence[Stratum], among: Container[int], share: float
    ) -> Iterator[tuple[Element, TimberFuel]]:
        """For one m2, what is of unknown material, and bare layers that may burn."""
        for place, stratum in enumerate(strata):
            element, layer = self.scene.elements[stratum.element], stratum.layer
            is_unknown = element.made_of.material is layer.material is Material.UNKNOWN
            is_built = element.category in BUILT
            is_unknown |= is_built and self._is_named_as_timber(element)
            if element.index not in among or not (is_built or element.category in _SHEETS):
                continue
            if is_unknown or _may_burn(layer):
                depth_mm = layer.thickness_mm * (share if is_built else 1.0)
                fuel = TimberFuel(1.0, depth_mm, self.cover(strata[:place]))
                if is_unknown or fuel.is_bare:
                    yield element, fuel
            elif place == 0 and self._has_wooden_finish(element):
                yield element, TimberFuel(1.0, UNDRAWN_MM)
            if is_unknown and is_built:
                return

    def _has_wooden_finish(self, element: Element) -> bool:
        stated = () if has_wood(element) else stated_values(element, "finish_property")
        return any(self._suggested_by(str(x)).material in WOOD for x in stated)

    def _is_named_as_timber(self, element: Element) -> bool:
        """A type that was copied and renamed often keeps the concrete of its template."""
        made_of = element.made_of
        if made_of.material not in MINERAL_MASS or made_of.origin is not Origin.MODEL:
            return False
        named = (self._suggested_by(name).material for name in element.names())
        return len(element.layers) < 2 and not MASSIVE_TIMBER.isdisjoint(named)

    def cover_of(self, element: Element, front: Sequence[Stratum], rise: float) -> Cover:
        """With the lining that the user gave, which does not lie on top of a floor."""
        given, cover = element.given, self.cover(front)
        if rise < -_BROAD_COSINE or not given.values:
            return cover
        lining = given.parsed("lining", self._parse)
        if lining != () and "fire_sides" in given.values and rise < _BROAD_COSINE:
            return cover  # Which face of the wall is meant is not known here.
        if lining is not None:
            own = (x for x in front if x.element == element.index and x.layer.material in WOOD)
            cover = Cover((*lining, *self.cover(list(own)).layers))
        if not cover.layers:
            return cover
        times = given.number("lining_failure_min"), given.number("lining_protection_min")
        return replace(cover, failure_min=times[0], char_start_min=times[1])

    def cover(self, front: Sequence[Stratum]) -> Cover:
        """Without what was set aside, and what the fire goes past."""
        elements = self.scene.elements
        layers = (
            x.layer
            for x in front
            if x.element in self._typed or not elements[x.element].standing.is_absent
        )
        closed = (x for x in layers if not (x.stands_for or x.material in _OPEN or _is_finish(x)))
        return Cover(tuple(map(_as_cover, closed)))

    def _wood_mm(self, element: Element, layer: Layer, share: float) -> float:
        material = layer.stands_for or layer.material
        if material not in WOOD:
            return 0.0
        is_core = element.category in BUILT and material not in WOOD_BOARDS
        wood_mm = layer.thickness_mm * (share if is_core else 1.0)
        if material is not Material.FRAMING and volume_kind(element) != "envelope":
            return wood_mm
        if self._holds_members[element.index]:
            return 0.0
        return _FRAMING_SHARE * wood_mm if material is Material.FRAMING else wood_mm

    def _is_closed_sheet(self, index: int) -> bool:
        solids, row = self.scene.solids, self.scene.solid_of_element[index]
        if len(self.scene.elements[index].layers) > 1:
            return True
        if np.sort(self.scene.sizes_m[index])[1] < _NARROWEST_SHEET_M:
            return False
        numbers = np.arange(solids.counts[row]) + solids.starts[row]
        area_m2 = triangle_areas_m2(solids.triangles(numbers))
        across = solids.frames[row, solids.halves[row].argmin()]
        is_edge = np.abs(solids.normals[numbers] @ across) < _BROAD_COSINE
        return bool(area_m2[is_edge].sum() < _EDGE_SHARE * area_m2.sum())


def signatures(hits: Hits, *, with_distances: bool = True) -> Ints:
    """Equal for rays that pass the same elements, at the same distances."""
    spans = np.round(np.column_stack([hits.enter_m, hits.leave_m]) * 200).astype(np.int64)
    spans *= with_distances
    mixed = ((hits.element + 1) * 1_000_003 + spans[:, 0]) * 10_007 + spans[:, 1]
    found = np.zeros(len(hits.origins), dtype=np.int64)
    np.add.at(found, hits.ray, mixed * mixed)
    return found


def triangle_areas_m2(corners: Floats) -> Floats:
    sides = corners[:, 1:] - corners[:, :1]
    area_m2: Floats = np.linalg.norm(np.cross(sides[:, 0], sides[:, 1]), axis=1) / 2
    return area_m2


def _is_fixed_wood(element: Element) -> bool:
    """Doors count, as no source puts them in an occupancy's fire load. A whole counts by its parts.

    A window's wood is only its frame, and its solid is mostly glass.
    """
    if element.category is Category.WINDOW and (element.host or not is_named_as_shutter(element)):
        return False
    if element.category in _NO_FUEL or element.mesh is None or not len(element.mesh.faces):
        return False
    has_parts = any(x.mesh is not None and x.category is not Category.MEMBER for x in element.parts)
    is_outline = element.category not in BUILT and any(x.mesh is not None for x in element.parts)
    if not has_wood(element) or is_outline or (has_parts and any(map(has_wood, element.parts))):
        return False
    return volume_kind(element) != "opening" and not is_removed(element)


def _may_burn(layer: Layer) -> bool:
    """Wood blocks and wooden tiles are read by their form, as paving or tiles."""
    if layer.material is Material.OTHER and not layer.stands_for:
        return bool(_WOOD_WORDS.find(layer.name))
    return layer.material is Material.INSULATION


def _is_finish(layer: Layer) -> bool:
    return layer.thickness_mm <= _FINISH_MM


@lru_cache(maxsize=4096)
def _as_cover(layer: Layer) -> Layer:
    """A screed keeps the heat off a floor as concrete does."""
    material = Material.CONCRETE if layer.material is Material.SCREED else layer.material
    return Layer(material, round(layer.thickness_mm), density_kg_m3=layer.density_kg_m3)
