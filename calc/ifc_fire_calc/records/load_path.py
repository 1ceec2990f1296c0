"""What the take-down finds for each element, and shows to a checker."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ifc_fire_calc.records.common import Point3
from ifc_fire_calc.records.loads import Forces
from ifc_fire_calc.records.messages import Message, Messages
from ifc_fire_calc.records.structure import BearingKind


class ActionValues(NamedTuple):
    """Characteristic loads in kN, kept apart."""

    permanent: float = 0.0
    imposed: tuple[tuple[str, float], ...] = ()
    """By category."""
    snow: float = 0.0


class CarriedLoad(NamedTuple):
    """A load spread evenly over a length, or at one place."""

    source: str
    """The GlobalId of what it comes from. The element's own for its weight and typed loads."""
    source_name: str
    from_m: float
    to_m: float
    values: ActionValues
    in_fire_kn: float


class Reaction(NamedTuple):
    support: str
    """A GlobalId. Empty for the ground."""
    support_name: str
    from_m: float
    to_m: float
    kind: BearingKind
    is_doubtful: bool
    values: ActionValues | None
    in_fire_kn: float | None
    """Both are the largest of all patterns and systems. None if the element has no forces."""


class Envelope(NamedTuple):
    """Of the design forces in fire. Sagging and compression are positive; per metre on panels."""

    moment_max_knm: float
    moment_min_knm: float
    axial_max_kn: float
    axial_min_kn: float
    shear_max_kn: float


class Diagram(NamedTuple):
    """The largest and least design forces in fire at each place."""

    places_m: tuple[float, ...]
    moment_knm: tuple[tuple[float, float], ...]
    shear_kn: tuple[tuple[float, float], ...]
    axial_kn: tuple[tuple[float, float], ...]
    moment_weak_knm: tuple[float, ...] = ()
    """Whatever its sign. Empty if it is not worked out place by place."""


@dataclass(frozen=True, slots=True, kw_only=True)
class LoadPath:
    """Places count along the element's bar: for a floor or roof, along its governing strip."""

    system: Message
    """Such as a single span of 6 m."""
    length_m: float
    reactions: Sequence[Reaction] = ()
    """Neighbouring cells on one support are one."""
    loads: Sequence[CarriedLoad] = ()
    diagram: Diagram | None = None
    """None if the element has no forces from the take-down or an analysis."""
    strip_width_m: float | None = None
    """Of a floor or roof. Its loads and reactions are for this width, and its diagram per metre."""
    piece_m: tuple[float, float] | None = None
    """From where to where the element lies, if its bar is made of several."""
    pins_m: tuple[float, ...] = ()
    """Where the other bars of its frame meet it."""
    assumptions: Messages = ()


class Station(NamedTuple):
    """Design forces in fire that act together at one place. Per metre on a panel."""

    bar: int
    at_m: float
    forces: Forces


class LeastStation(NamedTuple):
    """Forces at one place that no real load can be less than."""

    bar: int
    at_m: float
    forces: Forces
    either_way: bool = False
    """The moment is there in sagging or else in hogging."""


class Transfer(NamedTuple):
    """The largest design force in fire that one part passes to another at one place."""

    to_part: int
    position_m: Point3
    force_kn: float
    kind: BearingKind | None
    """None at the pin of a frame."""


@dataclass(frozen=True, slots=True, kw_only=True)
class TakenDown:
    """What the take-down found for one part."""

    path: LoadPath
    stations: tuple[Station, ...] = ()
    """Every extreme of every bay, overhang and length between holds, in all patterns."""
    diagrams: Sequence[tuple[int, Diagram]] = ()
    """Each with its bar. Together they hold all stations at their true places, if there are any."""
    lintel_stations: tuple[Station, ...] = ()
    """Of a wall where it spans: moment and shear in its plane, not per metre."""
    averaged_stations: tuple[Station, ...] = ()
    """Of a wall: the heaviest metre of each pier. They replace ``stations`` if it is massive."""
    loads_on_top: tuple[Sequence[CarriedLoad], ...] = ()
    """Of a wall, for each way in which the decks may span."""
    transfers: Sequence[Transfer] = ()
    blocked: Message | None = None
    """Why its load is not all known, naming the cause. The forces are then of the known part."""
    has_loads: bool = False
    """A given or typical load reaches it, and not only the weight that the model shows."""
    least: Callable[[], tuple[tuple[LeastStation, ...], ...]] = field(default=tuple, compare=False)
    """Works them out, for each way in which the decks may span."""
    bent_by: Message | None = None
    """What bends it in a way that its forces leave out: a frame's thrust, or a fixing moment."""
