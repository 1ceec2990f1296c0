"""What measuring yields, with one spelling for each section outline."""

from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache
from math import asin, degrees
from typing import NamedTuple

import numpy as np
import shapely

from ifc_fire_calc.records.common import Shape
from ifc_fire_calc.records.member import NO_SEAMS, Seams, Section
from ifc_fire_calc.records.messages import Messages
from ifc_fire_mapping.ifc.element import Floats

_CUBE_LENGTHS = 1.2
_PLATE_THICKNESSES = 10
_PLATE_WIDTH_M = 0.6

NOISE_MM = 0.3


class Form(StrEnum):
    BAR = "bar"
    PLATE = "plate"
    """Over 600 mm wide, and over ten times as wide as thick."""
    BLOCK = "block"
    """Hardly longer than it is thick, so its shape does not show which way it runs."""


class Station(NamedTuple):
    """The section over a stretch of a piece, or at one place if ``from_m`` equals ``to_m``."""

    from_m: float
    to_m: float
    outline_mm: Shape
    """x runs across the width and y up the depth, with the bounding box centred on the origin."""
    offset_mm: tuple[float, float] = (0.0, 0.0)
    """Of that centre from the piece's axis."""
    weakened: bool = False
    seams: Seams = NO_SEAMS


@dataclass(frozen=True, slots=True, eq=False)
class Piece:
    """A straight stretch of solid. Its axis runs through the middle of the box round it."""

    start: Floats
    frame: Floats
    """Right-handed unit vectors as rows: across the width, up the depth, along the axis."""
    width_m: float
    depth_m: float
    length_m: float
    """From tip to tip."""
    stations: tuple[Station, ...]
    """In order along the axis. Shaped ends have none."""
    developed_length_m: float
    """Of the whole curved or cranked run that it is part of; otherwise its own length."""
    assumptions: Messages = ()
    steps: tuple[Station, ...] = ()
    """The steps and tenons of those ends, each from the tip to its inner corner."""

    @property
    def axis(self) -> Floats:
        return self.frame[2, :]

    @property
    def end(self) -> Floats:
        return self.start + self.length_m * self.axis

    @property
    def slope_deg(self) -> float:
        """0 if level, 90 if upright."""
        return round(degrees(asin(min(abs(self.frame[2, 2]), 1.0))), 1)

    @property
    def sections(self) -> tuple[Section, ...]:
        """Each distinct section once, bare.

        A pack is also tried as one: an assumed load follows from its cold capacity, which is then
        higher.
        """
        distinct = {(id(s.outline_mm), s.weakened, s.seams): s for s in self.stations}
        return tuple(
            Section(each.outline_mm, self.developed_length_m, weakened=each.weakened, seams=seams)
            for each in distinct.values()
            for seams in _bounds(each.seams)
        )

    @property
    def form(self) -> Form:
        thin_m, wide_m = sorted((self.width_m, self.depth_m))
        if wide_m > max(_PLATE_WIDTH_M, _PLATE_THICKNESSES * thin_m):
            return Form.PLATE
        return Form.BLOCK if self.developed_length_m < _CUBE_LENGTHS * thin_m else Form.BAR


def _bounds(seams: Seams) -> tuple[Seams, ...]:
    return (seams, seams._replace(is_rigid=True)) if seams.part_the_section else (seams,)


@lru_cache(maxsize=16384)
def rectangle(width_mm: float, depth_mm: float) -> Shape:
    x, y = width_mm / 2, depth_mm / 2
    return shapely.polygons([(-x, -y), (-x, y), (x, y), (x, -y)])


def clean_outline(region_mm: Shape) -> tuple[Shape, tuple[float, float]]:
    """The outline centred on the origin and rounded to 0.1 mm, and where its centre was."""
    left, bottom, right, top = region_mm.bounds
    centre = (left + right) / 2, (bottom + top) / 2
    size = round(right - left, 1), round(top - bottom, 1)
    inner = shapely.box(left + NOISE_MM, bottom + NOISE_MM, right - NOISE_MM, top - NOISE_MM)
    if region_mm.covers(inner):
        return rectangle(*size), centre
    # Normalised first, so that each ring starts at a corner and simplifying cannot keep its start.
    simple = shapely.simplify(shapely.normalize(region_mm), NOISE_MM / 2)
    half = np.array(size) / 2
    # The nudge keeps sizes that end in 0.05 mm from being rounded either way by noise.
    rounded = shapely.transform(
        simple, lambda xy: np.round(np.round(xy - (left, bottom) + 0.004, 1) - half, 2) + 0.0
    )
    valid = rounded if rounded.is_valid else rounded.buffer(0)
    return _interned(shapely.normalize(shapely.simplify(valid, 0.01))), centre


@lru_cache(maxsize=16384)
def _interned(outline: Shape) -> Shape:
    return outline
