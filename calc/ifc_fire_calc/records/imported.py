"""Forces from the engineer's analysis program, once they have found their members."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ifc_fire_calc.records.common import Point3
from ifc_fire_calc.records.messages import Caption, Message, Messages


class CaseKind(StrEnum):
    """What a load case or combination is to the fire design."""

    PERMANENT = "permanent"
    IMPOSED = "imposed"
    SNOW = "snow"
    WIND = "wind"
    ACCIDENTAL = "accidental"
    """A combination whose forces are those in fire."""
    ULTIMATE = "ultimate"
    """A combination of the cold design."""
    IGNORED = "ignored"
    """Serviceability, earthquakes, mode shapes."""
    UNKNOWN = "unknown"


@dataclass(frozen=True, slots=True, kw_only=True)
class LoadCase:
    """A load case or a combination of an analysis."""

    name: str
    description: str = ""
    kind: CaseKind
    classed_by: Message
    """What in the file, or which input, gives it that kind."""
    category: str | None = None
    """Of an imposed load, by EN 1991-1-1."""
    exclusive_group: str = ""
    """No two cases of one such group act together."""
    is_linear: bool = True
    is_envelope: bool = False
    """Its rows hold extremes that need not act together."""
    made_of: tuple[tuple[str, float], ...] = ()
    """Of a combination: its cases and their factors, where the file gives them."""
    factors: tuple[float, ...] = ()
    """With which it counts in fire, the largest first. The assessment fills them in."""


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class ForceRows:
    """Of one element, in kN and kNm, on the axes of its measured section and signed as ``Forces``.

    The signs of the weak moment, the shears and the torsion agree between the rows of one station,
    so that load cases can be added.
    """

    case: NDArray[np.int64]
    """Its place in ``ImportedAnalysis.cases``."""
    station: NDArray[np.int64]
    """Rows with the same number are at one cut, and on the same side of any jump there."""
    position_m: NDArray[np.float64]
    """Of that cut, on the element's axis, in the coordinates of the structure's bars."""
    axial: NDArray[np.float64]
    moment: NDArray[np.float64]
    moment_weak: NDArray[np.float64]
    shear: NDArray[np.float64]
    shear_weak: NDArray[np.float64]
    torsion: NDArray[np.float64]


class Harsher(NamedTuple):
    """Forces that an element may have instead. It gets no pass unless it bears them too."""

    doubt: Message
    share: float
    """By about how much they can exceed its own."""
    rows: Callable[[], ForceRows]


class Match(NamedTuple):
    """An element and the analysis members that stand for it."""

    step_id: int
    members: tuple[str, ...]
    matched_by: Message
    rows: ForceRows
    assumptions: Messages = ()
    warnings: Messages = ()
    doubts: Messages = ()
    """Why the rows may not hold all its forces, as where they cover part of its length."""
    cautions: Messages = ()
    """Why its forces may be less: they are then as in one of ``milder``."""
    milder: tuple[ForceRows, ...] = ()
    may_be_turned: bool = False
    """Its two moments may be the other way round, since the file has no angles."""
    harsher: tuple[Harsher, ...] = ()


class Fit(NamedTuple):
    """How the analysis model was laid on the building."""

    up: str
    """Its axis that points upwards, such as ``-Z``."""
    scale: float
    turn_deg: float
    shift_m: Point3
    largest_gap_m: float
    is_given: bool = False


@dataclass(frozen=True, slots=True, kw_only=True)
class ImportedAnalysis:
    file_name: str
    program: str
    cases: tuple[LoadCase, ...]
    fit: Fit | None = None
    matches: tuple[Match, ...] = field(default=(), repr=False)
    unmatched: tuple[str, ...] = ()
    """Analysis members that have forces and no element."""
    assumptions: Messages = ()
    """They go with every result that rests on these forces."""
    warnings: Messages = ()
    combined_by: Message | None = None
    """How the forces in fire come about. The assessment fills it in, and drops the rows."""


class FromAnalysis(NamedTuple):
    """Where an element's forces were found."""

    file_name: str
    members: tuple[str, ...]
    matched_by: Message
    combination: Caption
    at_m: float | None
    """These two are those that govern. The place counts along the element's bar."""
