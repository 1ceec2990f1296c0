"""Each member's sections with their covers, and its faces as fuel."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from math import inf

import numpy as np
import shapely

from ifc_fire_calc.records.common import Shape
from ifc_fire_calc.records.fuel import TimberFuel, bare_area_m2
from ifc_fire_calc.records.layers import WOOD
from ifc_fire_calc.records.member import Cover, Covers, Section, Side
from ifc_fire_calc.records.messages import Messages, distinct, message
from ifc_fire_mapping.exposure.barriers import (
    Barrier,
    is_no_better,
    is_no_better_as_tested,
    worst_of,
)
from ifc_fire_mapping.exposure.overrides import Overrides
from ifc_fire_mapping.exposure.samples import (
    LONGEST_STRIP_M,
    Prisms,
)
from ifc_fire_mapping.exposure.sides import Coverage, MemberSides, StationBarriers
from ifc_fire_mapping.members.boxes import boxes_round
from ifc_fire_mapping.members.measure import Piece
from ifc_fire_mapping.scene import ProtectionMin, Scene
from ifc_fire_mapping.text import Vocabulary

_Covered = tuple[tuple[Covers, ...], Messages, dict[Side, Cover]]
"""The covers to calculate, their assumptions, and the weakest of each side that can burn."""


@dataclass(frozen=True, slots=True)
class Exposure:
    sections: tuple[Section, ...]
    assumptions: Messages
    fuel: tuple[TimberFuel, ...] = ()
    """Each side has the weakest cover that it has anywhere."""

    @property
    def bare_area_m2(self) -> float:
        return bare_area_m2(self.fuel)


def cover_members(
    scene: Scene, pieces: Mapping[int, Sequence[Piece]], vocabulary: Vocabulary | None = None
) -> dict[int, Exposure]:
    """By element index. Every outline of a piece is paired with all covers that can govern."""
    listed = [(index, piece) for index, found in pieces.items() for piece in found]
    if not listed:
        return {}
    prisms = _prisms(scene, listed)
    coverages = MemberSides(scene, prisms).coverages()
    lying = (prisms.frames[:, 1, 2] > 0.3).tolist()
    covers_of, read, side_lengths_m = cache(_covers), cache(Overrides.read), cache(_side_lengths_m)

    exposures: dict[int, Exposure] = {}
    alike: dict[Hashable, Exposure] = {}
    for (index, piece), coverage, is_lying in zip(listed, coverages, lying, strict=True):
        overrides = read(scene.elements[index].given, vocabulary)
        # Equal outlines are one object, and comparing shapes is slow.
        outlines = tuple((id(x.outline_mm), x.weakened, x.seams) for x in piece.stations)
        key = coverage, overrides, is_lying, outlines, piece.length_m, piece.developed_length_m
        if (found := alike.get(key)) is None:
            covered = covers_of(coverage, overrides, is_lying, scene.protection_min)
            found = alike[key] = _exposure(piece.sections, piece.length_m, covered, side_lengths_m)
        exposures[index] = _joined(exposures[index], found) if index in exposures else found
    return exposures


def _exposure(
    bare: Sequence[Section],
    length_m: float,
    covered: _Covered,
    side_lengths_m: Callable[[Shape], list[float]],
) -> Exposure:
    options, notes, weakest = covered
    sections = tuple(replace(section, covers=covers) for section in bare for covers in options)
    outline_mm = max((x.outline_mm for x in bare), key=lambda x: x.length)
    widths_m = side_lengths_m(outline_mm)
    girth_mm = 1000 * sum(widths_m[side] for side in weakest)
    fuel = tuple(
        TimberFuel(widths_m[side] * length_m, outline_mm.area / girth_mm, cover)
        for side, cover in weakest.items()
        if girth_mm
    )
    return Exposure(sections, notes, fuel)


def _prisms(scene: Scene, listed: Sequence[tuple[int, Piece]]) -> Prisms:
    elements = np.array([index for index, _ in listed])
    return Prisms(
        elements,
        *boxes_round([piece for _, piece in listed]),
        scene.solids.is_box[scene.solid_of_element[elements]],
    )


def _covers(
    coverage: Coverage, overrides: Overrides, is_lying: bool, protection_min: ProtectionMin
) -> _Covered:
    found, notes = _modelled_covers(coverage)
    given = overrides.applied(found, protection_min, is_lying=is_lying)
    options = worst_of(given, lambda a, b: all(map(is_no_better_as_tested, a, b)))

    def minutes(cover: Cover) -> float:
        return inf if cover.out_of_reach else cover.char_start_min or protection_min(cover.layers)

    weakest = {}
    for side in Side:
        cover = min((covers[side] for covers in options), key=minutes)
        # Wood that lies against it burns in its place.
        is_packed = cover.construction and any(layer.material in WOOD for layer in cover.layers)
        if not minutes(cover):
            weakest[side] = Cover()
        elif minutes(cover) < inf and not is_packed:
            layers = tuple(replace(layer, name="") for layer in cover.layers)
            weakest[side] = replace(cover, layers=layers, braces=False)
    return options, notes if overrides.faces is None and overrides.lining is None else (), weakest


def _modelled_covers(coverage: Coverage) -> tuple[tuple[Covers, ...], Messages]:
    braces = [coverage.decked[side] and side in (Side.BOTTOM, Side.TOP) for side in Side]
    alike: dict[Covers, list[tuple[Barrier, ...]]] = {}
    for station in coverage.stations:
        for barriers in _combinations(station):
            bottom, right, top, left = (
                replace(barrier.cover, braces=is_braced)
                for barrier, is_braced in zip(barriers, braces, strict=True)
            )
            alike.setdefault((bottom, right, top, left), []).append(barriers)
    kept = worst_of(alike, lambda a, b: all(map(is_no_better, a, b)))
    counted = [
        min(side, key=lambda barrier: barrier.sort_key)
        for covers in kept
        for side in zip(*alike[covers], strict=True)
    ]
    notes = [note for barrier in counted for note in barrier.assumptions]
    if coverage.has_bare_strip and all(covers[Side.TOP].construction for covers in kept):
        notes.append(message("exposure.deck_stops_short", length_mm=1000 * LONGEST_STRIP_M))
    if any(barrier.cavity and barrier.protects for barrier in counted):
        notes.append(message("cover.void_closed"))
    if all(barrier.is_mineral for barrier in counted):
        notes.append(message("exposure.encased_in_concrete"))
    return kept, distinct(notes)


def _combinations(station: StationBarriers) -> Iterator[tuple[Barrier, ...]]:
    """One barrier for each side. The worst of several is the worst on every side that has it."""
    several = next((barriers for barriers in station if len(barriers) > 1), ())
    if not several:
        yield tuple(barriers[0] for barriers in station)
    for worst in several:
        yield from _combinations(
            tuple(
                tuple(x for x in side if x == worst or x not in several) if worst in side else side
                for side in station
            )
        )


def _side_lengths_m(outline_mm: Shape) -> list[float]:
    """The perimeter, shared among the sides that its edges face."""
    lengths_mm = np.zeros(4)
    for polygon in shapely.get_parts(outline_mm):
        ring = polygon.exterior
        steps = np.diff(shapely.get_coordinates(ring)[:: 1 if ring.is_ccw else -1], axis=0)
        side = np.round(np.arctan2(steps[:, 1], steps[:, 0]) / (np.pi / 2)).astype(int) % 4
        lengths_mm += np.bincount(side, np.hypot(*steps.T), minlength=4)
    return [float(length) / 1000 for length in lengths_mm]


def _joined(first: Exposure, second: Exposure) -> Exposure:
    return Exposure(
        distinct(first.sections, second.sections),
        distinct(first.assumptions, second.assumptions),
        first.fuel + second.fuel,
    )
