"""Reads what a ray passes through as a cover: lying against a face, or across a void."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import compress, pairwise
from math import inf

import numpy as np

from ifc_fire_calc.records.layers import GYPSUM, Layer, Material
from ifc_fire_calc.records.messages import Message, message
from ifc_fire_mapping.exposure.barriers import NO_BARRIER, Barrier
from ifc_fire_mapping.exposure.solid_kinds import BOARDS, THICKEST_BOARD_MM, SolidKinds
from ifc_fire_mapping.ifc.element import Flags, Floats, Ints
from ifc_fire_mapping.scene import Hits, Interval, Scene, Stratum
from ifc_fire_mapping.scene.arrays import dot, run_starts
from ifc_fire_mapping.scene.layers import FILLINGS, clipped

CONTACT_M = 0.0051
"""A gap up to 5 mm is taken as a modelling tolerance."""

_THICKEST_WRAP_MM = 120.0
_LONGEST_M = 1.0
"""No more of one solid is read, so that rays along a wall or beam share their paths."""
_THIN_CLT_MM = 60.0
_THICKEST_GYPSUM_MM = 40.0
_THICKEST_MIXED_MM = 25.0
_ONE_BOARD_MM = 12.5
_ONE_BOARD = message("exposure.taken_as_one_board", thickness_mm=_ONE_BOARD_MM)
_MIXED = message("exposure.materials_without_thicknesses", clt_mm=_THIN_CLT_MM)
_GUESSED = message("exposure.cover_material_assumed")
_FRAMING = Barrier(assumptions=(message("exposure.open_framing"),))


@dataclass(frozen=True, slots=True)
class Skin:
    """The first board, wall or floor that a ray meets, past bars and fillings."""

    barrier: Barrier = NO_BARRIER
    element: int = -1
    """The first thing that is not a bar, if there is no skin."""
    surface_m: float = inf
    """The distance to that element."""
    clear_m: float = inf
    """The distance to the skin, without the bars on the way."""
    air_m: float = inf
    """How much of that is empty."""


@dataclass(frozen=True, eq=False)
class RayPath:
    """The layers along a ray, measured from the face that it leaves."""

    kinds: SolidKinds
    barrier_of: Callable[[tuple[Layer, ...], bool, bool], Barrier]
    strata: tuple[Stratum, ...] = ()
    surfaces_m: tuple[tuple[int, float], ...] = ()
    """Where each element begins: negative if it overlaps the face."""

    @cached_property
    def touching(self) -> tuple[Stratum, ...]:
        return _unbroken(self.strata, 0.0)

    @cached_property
    def contact(self) -> Barrier:
        """What lies against the face. Nothing behind a filling counts: the fire gets in beside."""
        for count, stratum in enumerate(self.touching):
            in_lining = count > 0 and self.kinds.is_lining[stratum.element]
            if self._is_filling(stratum) and stratum.layer.thickness_mm > 5 and not in_lining:
                if count == 0 and stratum.layer.material is Material.FRAMING:
                    return _FRAMING
                if count == 0 and stratum.layer.material is Material.UNKNOWN:
                    return self._barrier(self.touching[:1])
                return self._barrier(self.touching[:count])
        return self._barrier(self.touching)

    @cached_property
    def is_cut_short(self) -> bool:
        return len(self.contact.layers) < len(self.touching) and self.contact.minutes < inf

    @cached_property
    def is_boarded(self) -> bool:
        """Something other than a bar or a filling lies against the face."""
        return any(
            not (self.kinds.is_bar[stratum.element] or self._is_filling(stratum))
            for stratum in self.touching[:1]
        )

    @cached_property
    def meets_deck(self) -> bool:
        return bool(self.touching and self.kinds.is_deck[self.touching[0].element])

    @cached_property
    def filled_m(self) -> float:
        """How far the fillings reach that the ray starts in."""
        total_m = 0.0
        for stratum in self.touching:
            if not self.kinds.is_bar[stratum.element]:
                if not self._is_filling(stratum):
                    break
                total_m += stratum.end_m - stratum.start_m
        return total_m

    @cached_property
    def skin(self) -> Skin:
        bars_m = solid_m = 0.0
        fallback = Skin()
        for count, stratum in enumerate(self.strata):
            length_m = stratum.end_m - stratum.start_m
            if self.kinds.is_bar[stratum.element]:
                bars_m += length_m
            else:
                surface_m = dict(self.surfaces_m)[stratum.element]
                clear_m, air_m = stratum.start_m - bars_m, stratum.start_m - solid_m
                # Rock wool counts only where it is fixed to the timber.
                if not (self._is_filling(stratum) or stratum.layer.material is Material.ROCK_WOOL):
                    stack = _unbroken(self.strata[count:], stratum.start_m)
                    barrier = self._barrier(stack, cavity=True)
                    return Skin(barrier, stratum.element, surface_m, clear_m, air_m)
                if fallback.element < 0:
                    unknown = Barrier(assumptions=self._barrier((stratum,)).assumptions)
                    fallback = Skin(unknown, stratum.element, surface_m, clear_m, air_m)
            solid_m += length_m
        return fallback

    @cached_property
    def first_barrier(self) -> Barrier:
        """The first thing on the ray, bar or not, with all that lies directly behind it."""
        stack = _unbroken(self.strata, self.strata[0].start_m) if self.strata else ()
        return self._barrier(stack, cavity=True)

    def _is_filling(self, stratum: Stratum) -> bool:
        material, element = stratum.layer.material, stratum.element
        if material is Material.ROCK_WOOL and self.kinds.is_lining[element]:
            return stratum.layer.thickness_mm > _THICKEST_WRAP_MM
        is_metal_studs = material is Material.STEEL and bool(self.kinds.is_layered[element])
        return material in FILLINGS or material is Material.OTHER or is_metal_studs

    def _is_more_than_boards(self, stratum: Stratum) -> bool:
        """A lining is often drawn as one solid together with its studs, hangers or insulation."""
        layer, element = stratum.layer, stratum.element
        most_mm = THICKEST_BOARD_MM
        if self.kinds.is_mixed[element]:
            most_mm = _THICKEST_MIXED_MM
        elif layer.material in GYPSUM and not self.kinds.is_layered[element]:
            most_mm = _THICKEST_GYPSUM_MM
        return stratum.edgewise or layer.thickness_mm > most_mm

    def _barrier(self, stack: tuple[Stratum, ...], *, cavity: bool = False) -> Barrier:
        layers: list[Layer] = []
        notes = []
        for stratum in stack:
            layer = stratum.layer
            if layer.material in BOARDS and self._is_more_than_boards(stratum):
                layers.append(replace(layer, thickness_mm=min(layer.thickness_mm, _ONE_BOARD_MM)))
                notes.append(_ONE_BOARD)
                break
            if layer.material is Material.CLT and self.kinds.is_mixed[stratum.element]:
                layers.append(replace(layer, thickness_mm=min(layer.thickness_mm, _THIN_CLT_MM)))
                break
            layers.append(layer)
        if not layers:
            return NO_BARRIER
        counted = stack[: len(layers)]
        # The boards of a wall that the member stands in are its lining.
        housed = dict(self.surfaces_m)[stack[0].element] < -CONTACT_M
        lined = housed and layers[0].material in BOARDS and not self.meets_deck
        is_lining = [self.kinds.is_lining[s.element] for s in counted]
        built = not (cavity or lined or all(is_lining))
        barrier = self.barrier_of(tuple(reversed(layers)), built, cavity)
        others = (s.element for s, flag in zip(counted, is_lining, strict=True) if not flag)
        if built and any(is_lining) and all(self.kinds.is_bar[element] for element in others):
            barrier = replace(barrier, boards=tuple(compress(layers, is_lining))[::-1])
        if not barrier.protects:
            notes += [_unknown(x) for x in layers if x.material is Material.UNKNOWN][:1]
        elif self.kinds.is_mixed[counted[0].element] and not notes:
            notes.append(_MIXED)
        elif self.kinds.is_guessed[counted[0].element]:
            notes.append(_GUESSED)
        return replace(barrier, assumptions=tuple(notes)) if notes else barrier


def _unknown(layer: Layer) -> Message:
    if layer.name:
        return message("exposure.unknown_material", name=layer.name)
    return message("exposure.unknown_build_up")


def _unbroken(strata: tuple[Stratum, ...], start_m: float) -> tuple[Stratum, ...]:
    for count, stratum in enumerate(strata):
        if stratum.start_m - start_m > CONTACT_M:
            return strata[:count]
        start_m = stratum.end_m
    return strata


class PathReader:
    """Turns hits into paths. Rays that pass through the same things share one path."""

    def __init__(self, scene: Scene) -> None:
        self.scene = scene
        self.kinds = SolidKinds(scene)

        @cache
        def barrier_of(layers: tuple[Layer, ...], construction: bool, cavity: bool) -> Barrier:
            return Barrier(layers, construction, cavity, minutes=scene.protection_min(layers))

        self.paths = [RayPath(self.kinds, barrier_of)]
        self._numbers: dict[bytes, int] = {b"": 0}

    def look(self, origins: Floats, directions: Floats, reach_m: Floats | float) -> list[RayPath]:
        numbers = self.read(self.scene.cast(origins, directions, reach_m), np.zeros(len(origins)))
        return [self.paths[number] for number in numbers.tolist()]

    def read(self, hits: Hits, face_m: Floats, stands_in: Flags | None = None) -> Ints:
        """Each ray's place in ``paths``, from ``face_m`` on.

        ``stands_in`` marks intervals whose timber only stands for the member that they hold.
        """
        kinds = self.kinds
        hollow = kinds.is_envelope[hits.element] | (False if stands_in is None else stands_in)
        kept = kinds.are_there(hits) & (hits.leave_m > face_m[hits.ray] + 3e-4)
        hits, hollow = hits.where(kept), hollow[kept]
        rows = self._signatures(hits, face_m, hollow)
        firsts = np.flatnonzero(run_starts(hits.ray))
        spans = list(pairwise([*firsts.tolist(), len(rows)]))
        text, size = rows.tobytes(), rows.itemsize * rows.shape[1]
        keys = [text[first * size : last * size] for first, last in spans]
        for key, (first, last) in zip(keys, spans, strict=True):
            if key not in self._numbers:
                self._numbers[key] = len(self.paths)
                self.paths.append(
                    self._path(hits, range(first, last), face_m[hits.ray[first]], hollow)
                )
        numbers = np.zeros(len(face_m), np.int64)
        numbers[hits.ray[firsts]] = list(map(self._numbers.__getitem__, keys))
        return numbers

    def _signatures(self, hits: Hits, face_m: Floats, hollow: Flags) -> Ints:
        """All that decides the layers of each interval, to a tenth of a millimetre."""
        scene, element, face = self.scene, hits.element, face_m[hits.ray]
        directions = hits.directions.take(hits.ray, axis=0)
        points = hits.origins.take(hits.ray, axis=0) + directions * face[:, None]
        across = self.kinds.thin_axis[element] * self.kinds.is_layered[element, None]
        depth_m = dot(points - scene.solids.centres[scene.solid_of_element[element]], across)
        enter_m = np.maximum(hits.enter_m - face, -_LONGEST_M)
        leave_m = np.minimum(hits.leave_m - face, np.maximum(enter_m, 0) + _LONGEST_M)
        lengths = (enter_m, leave_m, depth_m)
        columns = (*lengths, hits.cosine / 100, dot(directions, across) / 100)
        return np.column_stack([element, hollow, *(np.round(c * 1e4) for c in columns)]).astype(
            np.int64
        )

    def _path(self, hits: Hits, rows: range, face_m: float, hollow: Flags) -> RayPath:
        columns = (hits.element, hits.enter_m, hits.leave_m, hits.cosine)
        intervals = list(map(Interval, *(c[rows.start : rows.stop].tolist() for c in columns)))
        framed = {int(hits.element[row]) for row in rows if hollow[row]}
        face_m = float(face_m)
        strata = self.scene.strata(hits, int(hits.ray[rows.start]), intervals, face_m, framed)
        cut = [max(x.enter_m, face_m) + _LONGEST_M for x in intervals]
        ends_m = [end for x, end in zip(intervals, cut, strict=True) if x.leave_m > end]
        strata = clipped(strata, face_m, min(ends_m)) if ends_m else strata
        moved = tuple(
            s._replace(start_m=s.start_m - face_m, end_m=s.end_m - face_m) for s in strata
        )
        surfaces = tuple((x.element, x.enter_m - face_m) for x in reversed(intervals))
        return replace(self.paths[0], strata=moved, surfaces_m=surfaces)
