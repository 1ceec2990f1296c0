"""Beams, columns and other linear members."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import IntEnum, StrEnum
from typing import NamedTuple, TypeVar

from ifc_fire_calc.records.common import Identity, Point3, Provenance, Rating, Shape
from ifc_fire_calc.records.copying import often_copied
from ifc_fire_calc.records.layers import Layer, Material
from ifc_fire_calc.records.loads import Loading
from ifc_fire_calc.records.readings import Readings
from ifc_fire_calc.records.system import System


class Side(IntEnum):
    """The four sides of a section, counter-clockwise: -y, +x, +y, -x of its outline."""

    BOTTOM = 0
    RIGHT = 1
    TOP = 2
    LEFT = 3


_Value = TypeVar("_Value")


def per_side(values: Iterable[_Value]) -> tuple[_Value, _Value, _Value, _Value]:
    bottom, right, top, left = values
    return bottom, right, top, left


def sides_alike(by_side: Iterable[_Value]) -> dict[_Value, tuple[Side, ...]]:
    """The sides that share each value."""
    groups: dict[_Value, tuple[Side, ...]] = {}
    for side, value in zip(Side, by_side, strict=True):
        groups[value] = (*groups.get(value, ()), side)
    return groups


class Role(StrEnum):
    """How a member lies, which decides the load that is assumed for it."""

    BEAM = "beam"
    COLUMN = "column"
    INCLINED = "inclined"


@often_copied
@dataclass(frozen=True)
class Cover:
    """What stands between the fire and the whole of one side of a section."""

    layers: tuple[Layer, ...] = ()
    """From the fire to the timber. None at all means that the side is exposed."""
    construction: bool = False
    """A wall, floor or other member lies against the side, rather than a lining."""
    braces: bool = False
    """A floor or roof deck that holds the side in line along the whole member."""
    cavity: bool = False
    """The side faces a void behind the layers, as above a suspended ceiling."""
    failure_min: float | None = None
    """The tested time at which the lining falls off."""
    char_start_min: float | None = None
    """The tested time for which the lining keeps the timber from charring."""
    out_of_reach: bool = False
    """The user states that no fire gets to this side."""


Covers = tuple[Cover, Cover, Cover, Cover]
"""Indexed by ``Side``."""

BARE: Covers = (Cover(), Cover(), Cover(), Cover())


class Seams(NamedTuple):
    """Joints between boards that are not shown to be glued. Fire gets into them."""

    upright_mm: tuple[float, ...] = ()
    """Within the outline, by their x."""
    level_mm: tuple[float, ...] = ()
    """By their y."""
    sides: tuple[Side, ...] = ()
    """Along which another member lies."""
    is_rigid: bool = False
    """The other bound: the fasteners let nothing slip, so the section is one."""

    @property
    def part_the_section(self) -> bool:
        return bool(self.upright_mm or self.level_mm) and not self.is_rigid

    def turned(self) -> "Seams":
        """By a quarter, counter-clockwise."""
        sides = tuple(sorted(Side((side + 1) % 4) for side in self.sides))
        return Seams(tuple(-y for y in self.level_mm), self.upright_mm, sides, self.is_rigid)


NO_SEAMS = Seams()


@often_copied
@dataclass(frozen=True)
class Section:
    """A cross-section with what covers it at one place along a member."""

    outline_mm: Shape
    """x runs across the width and y up the depth, with the bounding box centred on the origin."""
    length_m: float
    """Of the straight piece that the section belongs to."""
    covers: Covers = BARE
    weakened: bool = False
    """Cut at a notch or hole, so smaller than the sections beside it."""
    seams: Seams = NO_SEAMS
    is_stud: bool = False
    """It stands in a wall's frame, whose boards are fixed to it. Covers hold no other column."""
    is_turned: bool = False
    """By a quarter, counter-clockwise, from how it is modelled."""


class SectionPlace(NamedTuple):
    """Where a member has an outline. Each pair of points lies on its axis."""

    outline_mm: Shape
    measured_m: tuple[Point3, Point3]
    reach_m: tuple[Point3, Point3]
    """As far as nothing shows a larger one."""
    edge_slopes: tuple[float, float] = (0.0, 0.0)
    """Of a taper's bottom and top edge, to the grain."""
    notch_mm: tuple[float, float] = (0.0, 0.0)
    """What a notch takes from the bottom and from the top."""


class SteppedEnd(NamedTuple):
    """A step or tenon that is too short to be a section of its own."""

    outline_mm: Shape
    """Where it lies within the outline beside it."""
    beside_mm: Shape
    reach_m: tuple[Point3, Point3]
    """The tip and the inner corner, on the member's axis."""


class Bend(NamedTuple):
    """The sharpest of a curved or cranked member."""

    inner_radius_m: float
    length_m: float
    """Of all that is curved."""
    apex_slope: float
    """Of the outer edge to the grain, where that edge has a ridge."""
    is_sideways: bool
    """It bends across its width."""
    opened_by: tuple[int, ...] = (1, -1)
    """The signs of the moments that straighten it."""


@often_copied
@dataclass(frozen=True)
class BucklingLengths:
    """Effective lengths in fire, where the user gave them. Zero means fully restrained."""

    strong_m: float | None = None
    """For buckling in the direction of the depth."""
    weak_m: float | None = None
    lateral_m: float | None = None


@often_copied
@dataclass(frozen=True, kw_only=True)
class Member:
    """Two members are equal when they make the same calculation."""

    identity: Identity = field(compare=False)
    provenance: Provenance = field(compare=False, default=Provenance())
    product: Material
    strength_class: str | None
    """None if unknown: the weakest class of the product is then assumed."""
    not_beech: bool = False
    """Named as a hardwood other than beech, and so known to char more slowly."""
    role: Role
    slope_deg: float = 0.0
    is_in_stair: bool = field(compare=False, default=False)
    sections: tuple[Section, ...]
    """Every distinct combination of outline and covers along the member. The worst governs."""
    layout: tuple[SectionPlace, ...] = field(compare=False, default=())
    """Empty if it has one outline, or their places are unknown. All forces then meet each."""
    whole_length_m: float | None = field(compare=False, default=None)
    """Of all its pieces."""
    mean_area_mm2: float | None = field(compare=False, default=None)
    """These two serve only for quantities."""
    bend: Bend | None = field(compare=False, default=None)
    stepped_ends: tuple[SteppedEnd, ...] = field(compare=False, default=())
    rating: Rating
    loading: Loading = field(default_factory=Loading)
    buckling: BucklingLengths = field(default_factory=BucklingLengths)
    system: System = field(default_factory=System)
    """The assessment fills it in from the building's structure."""
    readings: Readings[Section] = field(compare=False, default=Readings())
    compartments: tuple[str, ...] = field(compare=False, default=())
    """Keys of the compartments that it lies in or bounds."""
