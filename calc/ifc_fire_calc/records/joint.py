"""Places where timber members meet."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from ifc_fire_calc.records.common import Point3
from ifc_fire_calc.records.copying import often_copied
from ifc_fire_calc.records.layers import Layer, Material
from ifc_fire_calc.records.messages import Messages
from ifc_fire_calc.records.structure import BearingKind


class Fastener(StrEnum):
    NAILS = "nails"
    SCREWS = "screws"
    BOLTS = "bolts"
    DOWELS = "dowels"
    CONNECTORS = "connectors"
    """Split rings, shear plates and toothed plates, with their bolts."""
    AXIAL_SCREWS = "axial screws"
    NONE = "none"
    """The members bear on each other, and need no fastener in fire."""


class Plate(StrEnum):
    NONE = "none"
    INSIDE = "inside"
    TWO_EDGES = "inside, two edges bare"
    RECESSED = "inside, recessed"
    STRIPS = "inside, behind strips"
    OUTSIDE = "outside"


class Pattern(NamedTuple):
    """Rows run along the grain."""

    rows: int
    per_row: int
    spacing_mm: float | None = None


class Seat(NamedTuple):
    """The level area on which one member lies on another."""

    length_mm: float
    width_mm: float
    is_end_grain: bool = False
    """Both members stand upright."""


class Link(NamedTuple):
    """One member of a joint bears on another. Both are GlobalIds."""

    carried: str
    carrier: str
    kind: BearingKind
    seat: Seat | None = None
    """None too if a seat is not level, or the two do not overlap."""

    @property
    def is_seat(self) -> bool:
        return self.kind in (BearingKind.SEAT, BearingKind.BEDDED)


@often_copied
@dataclass(frozen=True, kw_only=True)
class Connection:
    """How a joint is made and loaded. None is unknown."""

    fastener: Fastener | None = None
    diameter_mm: float | None = None
    pattern: Pattern | None = None
    side_thickness_mm: float | None = None
    """Of a timber side member. For axial screws, the timber beside the screw."""
    side_width_mm: float | None = None
    edge_distance_mm: float | None = None
    """The least from a fastener to an end or edge."""
    extra_thickness_mm: float | None = None
    """Of the side members, beyond what the cold design needs."""
    extra_distance_mm: float | None = None
    """To the ends and edges, likewise."""
    plate: Plate | None = Plate.NONE
    plate_thickness_mm: float | None = None
    plate_width_mm: float | None = None
    plate_edge_depth_mm: float | None = None
    """How far its edges lie below the timber's surface."""
    boards: tuple[Layer, ...] | None = None
    """Over the whole joint, from the fire inwards."""
    plug_mm: float = 0.0
    """Of glued timber over each fastener's ends."""
    cold_utilisation: float | None = None
    force_fire_kn: float | None = None
    seat: Seat | None = None
    """Set while one seat of a joint is checked."""
    method: str | None = None
    """The name of the one that the user chose for it."""

    @property
    def has_inner_plate(self) -> bool:
        return self.plate not in (None, Plate.NONE, Plate.OUTSIDE)


class Joined(NamedTuple):
    """What a joint's check needs to know of a member."""

    product: Material
    strength_class: str | None
    thickness_mm: float
    """The smaller side of its section."""
    not_beech: bool = False
    eta_fi: float | None = None
    load_category: str | None = None


class JoinedEnd(NamedTuple):
    """The section of a member that has to hold a joint's plate and fasteners."""

    width_mm: float
    depth_mm: float
    may_turn: bool = False
    """A column can take them either way round."""
    is_round: bool = False


@often_copied
@dataclass(frozen=True, kw_only=True)
class Joint:
    """Two joints are equal when they make the same calculation."""

    key: str = field(compare=False)
    """Unique and stable between runs. The input sheet takes it in place of a GlobalId."""
    joint_type: str = field(compare=False)
    members: tuple[str, ...] = field(compare=False)
    """GlobalIds."""
    storey: str = field(compare=False, default="")
    position_m: Point3 = field(compare=False, default=(0.0, 0.0, 0.0))
    required_min: float
    stated_min: float | None = field(compare=False, default=None)
    """Where that time is only assumed: the longest that is stated for any of its members."""
    joined: frozenset[Joined]
    ends: frozenset[JoinedEnd] = frozenset()
    """Of the members that end here; of all, if none does."""
    shortest_mm: float | None = None
    """The length of the shortest of those. Set only where a pattern of fasteners is given."""
    in_line: bool = False
    """All its members run the same way, as in a splice."""
    links: tuple[Link, ...] = field(compare=False, default=())
    """From the support graph. A splice, a lap or the pin of a frame has none."""
    connection: Connection = Connection()
    hardware: str = ""
    """Its fasteners in words, such as "screws 8x200"."""
    assumptions: Messages = ()
    contradictions: Messages = field(compare=False, default=())
    """Where the model shows other hardware than was given, or no timber where that needs some."""
