"""What all elements have in common."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, StrEnum, auto
from typing import Any, TypeAlias

from ifc_fire_calc.records.copying import often_copied
from ifc_fire_calc.records.messages import Messages

Shape: TypeAlias = Any
"""A shapely Polygon or MultiPolygon."""

Point3 = tuple[float, float, float]

CLASSES_MIN = (15.0, 30.0, 45.0, 60.0, 90.0, 120.0, 180.0, 240.0)
"""The classes of the standard fire that an element can achieve."""


class Origin(StrEnum):
    MODEL = "model"
    INPUT_SHEET = "input sheet"
    INPUT_PROPERTIES = "FireCheck_Input"
    SETTINGS = "settings"
    ANSWER = "answer"
    REGULATION = "regulation"
    ANALYSIS = "analysis"
    TAKE_DOWN = "take-down"
    ASSUMED = "assumed"


class Status(StrEnum):
    """The verdict on an element or joint, worst first."""

    FAIL = "fail"
    UNPROVEN = "unproven"
    NOT_CHECKED = "not_checked"
    PASS = "pass"
    NOT_REQUIRED = "not_required"

    @property
    def needs_attention(self) -> bool:
        return self not in _SETTLED

    @property
    def rank(self) -> int:
        """0 for the worst."""
        return _RANKS[self]


_RANKS = {status: rank for rank, status in enumerate(Status)}
_SETTLED = (Status.PASS, Status.NOT_REQUIRED)


class Premise(Enum):
    """Something taken on the safe side. A shortfall that rests on one is no failure."""

    LOAD = auto()
    BUILD_UP = auto()
    REQUIREMENT = auto()
    """Nobody stated the time that it falls short of."""
    SEPARATION = auto()
    """Nobody stated whether it separates."""
    FIRE = auto()
    RESTRAINT = auto()
    """What holds the member is not shown to last."""
    STRENGTH = auto()
    """The timber is taken as of the weakest class."""
    LOWER_BOUND = auto()
    """The method leaves out a layer or a reserve."""


class Face(StrEnum):
    """How a check takes one face of an element."""

    EXPOSED = "exposed"
    LINED = "lined"
    SHIELDED = "shielded"
    """By a wall or floor that outlasts the fire, or because no fire is taken on that side."""


class Fire(StrEnum):
    STANDARD = "standard"
    NATURAL = "natural"


@often_copied
@dataclass(frozen=True)
class Rating:
    """A required fire resistance."""

    minutes: float
    criteria: str = ""
    """Which of R, E and I were named, in that order. Empty for a bare time."""
    by_criterion: tuple[tuple[str, float], ...] = ()
    """Each criterion's own time where they differ, as in 90/60/30. ``minutes`` is the longest."""
    stated_min: float | None = field(default=None, compare=False)
    """None if all of it is stated. Else only this load-bearing time is, by what is carried."""

    @property
    def is_assumed(self) -> bool:
        return self.stated_min is not None

    def minutes_for(self, criterion: str) -> float:
        return dict(self.by_criterion).get(criterion, self.minutes)

    def __str__(self) -> str:
        if self.by_criterion:
            times = dict(self.by_criterion)
            return "/".join(f"{times[c]:g}" if c in times else "-" for c in "REI")
        return f"{self.criteria}{self.minutes:g}"


@dataclass(frozen=True, slots=True, kw_only=True)
class Identity:
    """Which element this is, and where. Nothing here enters a calculation."""

    global_id: str
    name: str = ""
    ifc_class: str = ""
    type_name: str = ""
    material_name: str = ""
    storey: str = ""
    assembly: str = ""
    """The wall, floor or roof frame that a member is part of."""
    step_id: int = 0
    """The entity's number in its file, which stays unique where a GlobalId is repeated."""
    plan_m: tuple[tuple[float, float], ...] = ()
    """Its outline seen from above, in world coordinates."""
    box_m: tuple[Point3, Point3] | None = None
    """The lowest and highest corner of its bounding box."""

    def __hash__(self) -> int:
        return hash((self.step_id, self.global_id))


@dataclass(frozen=True, slots=True)
class Provenance:
    """Where an element's values came from, and what was guessed to get them."""

    origins: Mapping[str, Origin] = field(default_factory=dict)
    """By the key of the input field that could replace the value."""
    assumptions: Messages = ()
