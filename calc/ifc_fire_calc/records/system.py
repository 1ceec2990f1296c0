"""An element's place in the structure, as far as it enters its calculation."""

from dataclasses import dataclass
from math import inf
from typing import NamedTuple

from ifc_fire_calc.records.common import Shape
from ifc_fire_calc.records.copying import often_copied
from ifc_fire_calc.records.loads import Forces
from ifc_fire_calc.records.messages import Message


class Unbraced(NamedTuple):
    """The lengths between holds up to a time, in metres. Zero is held all along."""

    until_min: float
    strong_m: float
    sideways_m: float
    """Between the holds of the compressed edge."""
    either_edge_m: float = inf


Stages = tuple[Unbraced, ...]
"""In order of time, from the cold design to the end. With none, the modelled length counts."""


class Place(NamedTuple):
    """Forces that act together, with what holds the element there."""

    forces: Forces
    stages: Stages = ()
    lintel_depth_mm: float = 0.0
    """Where a wall spans. The forces are then in its plane, and not per metre."""
    outline_mm: Shape | None = None
    """The only one of a member's outlines that meets them. With None, all do."""


@often_copied
@dataclass(frozen=True, kw_only=True)
class System:
    """It names no other element, so that equal elements still share one calculation."""

    taken_down: tuple[Place, ...] = ()
    is_complete: bool = False
    """Those are of all its load, and not only of the known part."""
    is_typical: bool = False
    """Typical loads are among them."""
    imported_by: Message | None = None
    """How they came about, if they are from an analysis program."""
    directions: tuple[Place, ...] = ()
    """Unit forces, in which an assumed level acts. With none, how the element lies decides."""
    sagging: Stages = ()
    hogging: Stages = ()
    """The longest anywhere, for forces that were given without a place."""
    is_cantilever: bool = False
    deck_until_min: float = inf
    """How long the decks that lie against it carry their own load."""
