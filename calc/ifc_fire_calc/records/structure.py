"""The support graph: who carries whom. All that bears load, of any material, is a straight bar.

A beam or column is a bar, and pieces in line are one. A floor or roof is a row of strips, each a
bar along its span. A wall is a level bar along its length, which bears on its piers in short cells.
Places are in metres along a bar from its start. An upright bar starts at its foot.
"""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from ifc_fire_calc.records.assembly import Assembly
from ifc_fire_calc.records.common import Identity, Point3
from ifc_fire_calc.records.loads import Loading
from ifc_fire_calc.records.messages import Message, Messages


class StructuralRole(StrEnum):
    BEAM = "beam"
    RAFTER = "rafter"
    COLUMN = "column"
    CHORD = "chord"
    """Of a truss or a pair of rafters: a bar that others meet along its length, or a tie."""
    WEB = "web"
    BRACE = "brace"
    PLATE = "plate"
    """A sill or wall plate, bedded along its length."""
    LINTEL = "lintel"
    WALL = "wall"
    FLOOR = "floor"
    ROOF = "roof"
    FOUNDATION = "foundation"
    NON_STRUCTURAL = "non-structural"
    """A mullion, batten, fascia, hanger, partition or finish. It is only carried."""


class BearingKind(StrEnum):
    SEAT = "seat"
    HUNG = "hung"
    """Its end or side is fixed to the side of what carries it."""
    BUILT_IN = "built in"
    """The root of a cantilever, which also takes a moment."""
    BEDDED = "bedded"
    """One cell of a long bearing. No moment passes from one such cell to the next."""


class Landing(NamedTuple):
    """Where a share of a reaction goes."""

    bar: int
    """Its place in ``Structure.bars``."""
    from_m: float
    to_m: float
    share: float = 1.0
    offset_m: tuple[float, float] = (0.0, 0.0)
    """From the axis of a column or wall, across its width and up its depth."""


class Bearing(NamedTuple):
    at_m: float
    """It may lie a little beyond the bar's end, on the axis of what carries it."""
    length_m: float
    kind: BearingKind
    on: int | None
    """The part that it bears on. None is the ground, where the model shows nothing below."""
    landings: tuple[Landing, ...] = ()
    """Their shares add up to 1. With none, the load has reached the ground or a foundation."""
    is_doubtful: bool = False
    """The bar stands without it, and it may not carry. The bar is solved both ways."""


class Stretch(NamedTuple):
    """The length of a bar that one part takes up."""

    part: int
    """Its place in ``Structure.parts``."""
    from_m: float
    to_m: float


class Hold(NamedTuple):
    """A place, or a length, at which another part keeps a bar from buckling."""

    by: int | None
    """The part. None is the ground."""
    from_m: float
    to_m: float
    strong: bool
    """Against moving in the direction of the bar's depth."""
    top: bool
    bottom: bool
    """Against that edge moving across the bar's width. An upright bar has both or neither."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Bar:
    start_m: Point3
    end_m: Point3
    stretches: tuple[Stretch, ...]
    bearings: tuple[Bearing, ...] = ()
    """In order. A bar of a frame has only those outside its frame."""
    holds: tuple[Hold, ...] = ()
    weight_kn_m: float = 0.0
    """Its own, with that of the linings and finishes fixed to it."""
    least_weight_kn_m: float = 0.0
    """Its own, of the lightest materials that fit the model."""
    width_m: float = 0.0
    """Of the floor or roof that it stands for, or that the model leaves out above it."""
    area_m2: float = 0.01
    second_moment_m4: float = 1e-4
    """These two only share out forces among the bars of a frame."""
    tilt_deg: float = 0.0
    """By which a beam's section is turned about its axis, as a purlin's is by the roof."""
    knee_braced: tuple[bool, bool] = (False, False)
    """Of a post: whether a brace from a beam props it across its width, and up its depth."""
    variant: int | None = None
    """Where decks may span either way, all is taken down twice: it is in run 0, 1, or both."""
    unresolved: Message | None = None
    """Why it gets no forces, and neither does anything that it may bear on."""
    may_bear_on: tuple[int, ...] = ()
    """Bars that may get some of its load in a way that is not worked out."""

    def part_at(self, at_m: float) -> int:
        if len(self.stretches) == 1:
            return self.stretches[0].part
        return min(self.stretches, key=lambda x: max(x.from_m - at_m, at_m - x.to_m)).part


class Pin(NamedTuple):
    """Where bars of a frame meet."""

    position_m: Point3
    places: tuple[tuple[int, float], ...]
    """Each bar, and where along it."""


@dataclass(frozen=True, slots=True)
class PlaneFrame:
    """A truss or a pair of rafters: bars in one upright plane that stand only together."""

    bars: tuple[int, ...]
    pins: tuple[Pin, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Part:
    """One element of the model, of any material, that carries or is carried."""

    identity: Identity
    role: StructuralRole
    loading: Loading = field(default_factory=Loading)
    """As the user gave it."""
    has_known_weight: bool = True
    thickness_m: float = 0.0
    """Of a floor, roof or wall."""
    occupancies: tuple[str | None, ...] = ()
    """Of the rooms on a floor. None is a room of unknown use."""
    is_open_to_sky: bool = False
    """Snow can lie on it."""
    lintel_depths_m: tuple[tuple[float, float, float], ...] = ()
    """Of a wall: from where to where it spans, and the least depth that it has there."""
    piers_m: tuple[tuple[float, float], ...] = ()
    """Of a wall: from where to where it is solid from foot to top."""
    trimmed_m: float = 0.0
    """Of a floor or roof: the furthest that it spans sideways, past a void or a gap in its wall."""
    holds_until_min: float | None = None
    """How long it holds others, if it is not timber that gets a result of its own."""
    assumptions: Messages = ()
    """What was taken for granted to find its supports."""


@dataclass(frozen=True, slots=True)
class Structure:
    parts: tuple[Part, ...] = ()
    bars: tuple[Bar, ...] = ()
    """Each comes before all that it lands on, apart from the bars of its own frame."""
    frames: tuple[PlaneFrame, ...] = ()
    assemblies: tuple[Assembly, ...] = ()
