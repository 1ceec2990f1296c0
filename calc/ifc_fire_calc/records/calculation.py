"""A method's working, kept so that a checker can follow it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from ifc_fire_calc.records.common import Shape
from ifc_fire_calc.records.copying import often_copied
from ifc_fire_calc.records.layers import Layer
from ifc_fire_calc.records.member import Covers
from ifc_fire_calc.records.messages import Caption, Message, Messages


class Step(NamedTuple):
    """One line of a calculation.

    ``formula`` names earlier steps in braces, as in ``"{d_char} + {k_0} × {d_0}"``, so that a
    report can show it both in symbols and in numbers. A given value has no formula.
    """

    symbol: str
    value: float
    unit: str
    formula: str
    reference: str
    label: Message


def step(
    label: str,
    symbol: str,
    value: float,
    unit: str = "",
    formula: str = "",
    reference: str = "",
    **parameters: object,
) -> Step:
    """Its label is the message ``step.<label>`` with these parameters."""
    said = Message(f"step.{label}", parameters.items()) if parameters else _plain_label(label)
    return Step(symbol, value, unit, formula, reference, said)


@cache
def _plain_label(label: str) -> Message:
    return Message(f"step.{label}")


class Check(NamedTuple):
    name: Message
    method: str
    reference: str
    utilisation: float | None


@dataclass(frozen=True, slots=True, kw_only=True)
class SectionDrawing:
    """A member's section, with the depths lost on each ``Side``."""

    outline_mm: Shape
    covers: Covers
    uncharred_mm: Shape
    effective_mm: Shape
    isotherms: tuple[tuple[float, Shape], ...] = ()
    """(degC, the region that stayed below it), hottest first."""


@dataclass(frozen=True, slots=True, kw_only=True)
class PanelDrawing:
    """A panel's layers from the fire side. Depths count from the face of the first layer."""

    layers: tuple[Layer, ...]
    char_mm: float = 0.0
    ineffective_mm: float = 0.0
    far_ineffective_mm: float = 0.0
    """With fire on both sides: the depth lost from the face of the last layer."""


@often_copied
@dataclass(frozen=True, kw_only=True)
class Calculation:
    """One method applied to one case at one time."""

    method: str
    minutes: float
    checks: tuple[Check, ...]
    steps: Sequence[Step] = ()
    case: Caption = ""
    """What sets it apart from the element's other calculations, such as "fire from below"."""
    limits: Messages = ()
    """How the case lies outside the method's range. With any, the method gives no pass."""
    assumptions: Messages = ()
    warnings: Messages = ()
    """What casts doubt on a pass."""
    ends_by: Message | None = None
    """What ends the element whatever its load, other than the loss of its section."""
    is_lower_bound: bool = False
    """The element may well last longer, so a shortfall is no failure."""
    effective_area_mm2: float | None = None
    char_depth_mm: float | None = None
    drawing: SectionDrawing | PanelDrawing | None = None
    resistance_min: float | None = None
    history: tuple[tuple[float, float], ...] = ()
    """(minutes, utilisation)."""

    @property
    def governing(self) -> Check | None:
        rated = [check for check in self.checks if check.utilisation is not None]
        return max(rated, key=lambda check: check.utilisation or 0.0, default=None)

    @property
    def utilisation(self) -> float | None:
        governing = self.governing
        return None if governing is None else governing.utilisation

    @property
    def passes(self) -> bool:
        utilisation = self.utilisation
        return not self.limits and utilisation is not None and utilisation <= 1.0
