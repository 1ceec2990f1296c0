"""Walls, floors and roofs."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from enum import StrEnum
from math import inf
from typing import NamedTuple

from ifc_fire_calc.records.common import Identity, Point3, Provenance, Rating
from ifc_fire_calc.records.copying import often_copied
from ifc_fire_calc.records.layers import Layer, Material
from ifc_fire_calc.records.loads import Loading
from ifc_fire_calc.records.messages import Message, Messages
from ifc_fire_calc.records.readings import Readings
from ifc_fire_calc.records.system import System


class PanelKind(StrEnum):
    WALL = "wall"
    FLOOR = "floor"
    ROOF = "roof"


class FireFrom(StrEnum):
    BELOW = "below"
    ABOVE = "above"
    INSIDE = "inside"
    OUTSIDE = "outside"
    SIDE_A = "side A"
    SIDE_B = "side B"
    BOTH_SIDES = "both sides at once"


class PlankJoint(StrEnum):
    BUTT = "butt"
    LAP = "lap"
    SINGLE_TONGUE = "single tongue"
    DOUBLE_TONGUE = "double tongue"


class Ply(NamedTuple):
    thickness_mm: float
    along: bool = True
    """Its grain follows the span, or stands upright in a wall. Only such plies carry load."""


def alternating(thicknesses_mm: Iterable[float]) -> tuple[Ply, ...]:
    return tuple(Ply(mm, place % 2 == 0) for place, mm in enumerate(thicknesses_mm))


@often_copied
@dataclass(frozen=True)
class Massive:
    """CLT, or one ply of glulam, LVL, logs or planks."""

    plies: tuple[Ply, ...]
    falls_off: bool = False
    """Whether a ply drops off when the char reaches its glue line."""
    joint: PlankJoint | None = None
    """Between planks. None for a closed panel."""
    plank_width_mm: float | None = None

    @property
    def thickness_mm(self) -> float:
        return sum(ply.thickness_mm for ply in self.plies)

    @property
    def has_open_joints(self) -> bool:
        """The planks char on their sides too."""
        return self.joint in (PlankJoint.BUTT, PlankJoint.LAP)

    def width_left(self, side_mm: float) -> float:
        """The share of its width, once planks with open joints have lost this much on each side."""
        open_mm = self.plank_width_mm if self.has_open_joints else None
        return max(1 - 2 * side_mm / open_mm, 0.0) if open_mm else 1.0

    def turned(self) -> "Massive":
        return replace(self, plies=self.plies[::-1])

    def __str__(self) -> str:
        """The form in which users type a lay-up. Grain is marked where it does not alternate."""
        plain = all(ply.along == (place % 2 == 0) for place, ply in enumerate(self.plies))
        return "-".join(
            f"{round(ply.thickness_mm, 1):g}{'' if plain else 'L' if ply.along else 'C'}"
            for ply in self.plies
        )


@dataclass(frozen=True, slots=True)
class Frame:
    """Studs or joists at even centres."""

    width_mm: float
    depth_mm: float
    spacing_mm: float
    insulation: Material | None = None
    """What fills the cavities over their whole depth. None if they are void."""
    is_solid: bool = True
    """False for I-joists and trusses, whose thin parts no rule for rectangles covers."""
    board_joint: PlankJoint = PlankJoint.BUTT
    """Between the planks of any boarding on the frame."""

    @property
    def thickness_mm(self) -> float:
        return self.depth_mm

    def turned(self) -> "Frame":
        return self

    def __str__(self) -> str:
        """The form in which users type framing."""
        return f"{self.width_mm:.0f}x{self.depth_mm:.0f} @ {self.spacing_mm:.0f}"


Core = Massive | Frame


@often_copied
@dataclass(frozen=True, kw_only=True)
class FireSide:
    """One way in which the fire attacks a panel, with the layers that it meets there."""

    name: FireFrom
    front: tuple[Layer, ...] = ()
    """From the fire to the core."""
    behind: tuple[Layer, ...] = ()
    """From the core to the far face."""
    turned: bool = False
    """The fire meets the core's last ply first."""
    both_faces: bool = False
    """The fire is on the far face as well, as on a wall inside one compartment."""


@often_copied
@dataclass(frozen=True, kw_only=True)
class Panel:
    """Two panels are equal when they make the same calculation."""

    identity: Identity = field(compare=False)
    provenance: Provenance = field(compare=False, default=Provenance())
    kind: PanelKind
    product: Material
    """Of the core: a massive timber product, ``BOARDING`` for planks, or ``FRAMING``."""
    strength_class: str | None = None
    cores: tuple[Core, ...]
    """The structural layer in every form that the model leaves possible. The worst governs."""
    sides: tuple[FireSide, ...]
    lining_failure_min: float | None = None
    lining_protection_min: float | None = None
    rating: Rating
    load_bearing: bool = True
    separating: bool = False
    separation_assumed: bool = False
    """Nothing states that it separates; it only lies between two compartments."""
    length_m: float
    """A wall's height, or the span of a floor or roof."""
    area_m2: float | None = field(compare=False, default=None)
    """Of one face, without its openings."""
    normal: Point3 | None = field(compare=False, default=None)
    """From its first face to that of its turned sides."""
    may_be_reversed: bool = field(compare=False, default=False)
    """The model does not show which of its faces has which layers."""
    buckling_length_m: float | None = None
    loading: Loading = field(default_factory=Loading)
    system: System = field(default_factory=System)
    """The assessment fills it in from the building's structure."""
    build_up_guess: Message | None = None
    """What was guessed about the build-up and how to supply it. A shortfall is then unproven."""
    unchecked_part: Message | None = None
    """Of a thin part that carries load and that ``cores`` do not stand for. It bars a pass."""
    weak_openings: Messages = ()
    """One for each door, window or hole that is rated below the panel."""
    is_breached: bool = False
    """Those openings are in a stated separation between compartments, which then cannot pass."""
    closed_for_min: float = field(compare=False, default=inf)
    """The longest time that could be asked of it without its being breached."""
    readings: Readings[FireSide] = field(compare=False, default=Readings())
    compartments: tuple[str, ...] = field(compare=False, default=())
    faces: tuple[tuple[str, ...], ...] = field(compare=False, default=())
    """The compartments on its first face and on that of its turned sides, where that is known."""

    def lined(self, lining: tuple[Layer, ...]) -> "Panel":
        """With these boards in place of whatever covers each face that the fire reaches."""
        every_face = len({side.turned for side in self.sides}) > 1
        sides = (
            replace(side, front=lining, behind=lining[::-1] if every_face else side.behind)
            for side in self.sides
        )
        return replace(self, sides=tuple(dict.fromkeys(sides)))
