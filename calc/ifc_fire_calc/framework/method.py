"""What a design code is, and what a method is.

A module under ``methods`` that names a ``METHOD`` is found by itself, and its code with it.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from math import inf
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, cast

from ifc_fire_calc.records.common import Fire
from ifc_fire_calc.standards.basis import Basis, Values

if TYPE_CHECKING:
    from ifc_fire_calc.fires.design_fire import DesignFire
    from ifc_fire_calc.fires.scenarios import Scenario
    from ifc_fire_calc.framework.joints import JointMethod
    from ifc_fire_calc.framework.members import MemberCase
    from ifc_fire_calc.framework.opinion import Opinion
    from ifc_fire_calc.framework.panels import PanelCase
    from ifc_fire_calc.loads.rules import LoadRules
    from ifc_fire_calc.mechanics.protection import ProtectionRule
    from ifc_fire_calc.records.calculation import Calculation, Step
    from ifc_fire_calc.records.layers import Layer, Material
    from ifc_fire_calc.records.loads import Forces
    from ifc_fire_calc.records.messages import Messages
    from ifc_fire_calc.records.panel import Core

LONGEST_MIN = 240.0


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Timber:
    """What every code knows of a timber. Each adds its own design values."""

    name: str
    """The class or grade that the check uses. Empty if it needs none."""
    product: Material
    """Solid, glulam or LVL. CLT is made of solid boards."""
    rho_mean: float
    assumptions: Messages = ()
    in_compression: Messages = ()
    """Assumptions that matter only there."""


class Separation(NamedTuple):
    """How long a panel holds the fire back."""

    method: str
    integrity_min: float
    insulation_min: float
    reference: str
    steps: tuple[Step, ...]
    assumptions: Messages
    longest_min: float = inf
    """The rule says nothing beyond this time."""
    is_lower_bound: bool = True
    """Layers or a reserve were left out, so the panel may well last longer."""
    warnings: Messages = ()
    if_short: Separation | None = None
    """By another rule, which takes over where more is asked than this one can show."""


@dataclass(frozen=True, kw_only=True, eq=False)
class DesignCode:
    """All that the methods of one code or edition share."""

    loads: LoadRules
    timber: Callable[[Material, str | None, bool, Basis], Timber]
    """From the product, the class or grade, and whether a hardwood is known not to be beech."""
    protection: ProtectionRule
    member_load: Callable[[MemberCase, float], Forces]
    panel_load: Callable[[PanelCase, float], Forces]
    """Forces like the case's that use this share of the cold capacity."""
    lateral_length_mm: Callable[[float, float], float]
    """For lateral buckling, of a member of this length and depth that is held at its ends."""
    separation: Callable[[PanelCase], Separation] | None
    """With None, the code of its stand-in method is asked, and the result says so."""
    joints: tuple[JointMethod, ...]
    linings: Callable[[Basis], Sequence[tuple[Layer, ...]]]
    """Those that remedies may propose, thinnest first."""
    stand_ins: Mapping[Fire, str]
    """The method for elements that the chosen one does not cover. The result says so."""
    opinions: tuple[Opinion, ...] = ()
    """What is known against its passes in the standard fire."""
    is_column: Callable[[MemberCase], bool] = lambda case: False
    """Whether stricter rules apply, which a larger moment may lift. Nothing else in a member's
    check or its opinions may ease as a force grows."""
    preset: Values = field(default_factory=dict)
    """Where its constants differ from those of the tables."""

    @lru_cache(maxsize=64)  # noqa: B019
    def basis(self, basis: Basis) -> Basis:
        """The user's values over this code's."""
        return basis if basis.preset == self.preset else Basis(basis.overrides, self.preset)


class Analysis(Protocol):
    """A method set up for one case."""

    def utilisation(self, minutes: float) -> float:
        """Never falls with time, and is infinite once nothing is left. Called often: be quick."""

    def explain(self, minutes: float) -> Calculation:
        """The same figure with its working. The caller adds ``resistance_min`` and ``history``."""


class KnowsItsLimits(ABC):
    """An analysis that need not write its whole working to tell whether it is in its range."""

    @abstractmethod
    def limits(self, minutes: float) -> Messages:
        """The same as those of ``explain``."""


def limits_of(analysis: Analysis, minutes: float) -> Messages:
    if isinstance(analysis, KnowsItsLimits):
        return analysis.limits(minutes)
    return analysis.explain(minutes).limits


class SeparatingAnalysis(ABC):
    """An analysis that rates a whole assembly, and so its separating function too."""

    @abstractmethod
    def separation(self) -> Separation | None:
        """None leaves it to the design code."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Method:
    name: str
    title: str
    source: str
    scope: str
    """Its range of validity, in a sentence."""
    code: DesignCode
    fires: tuple[Fire, ...] = (Fire.STANDARD,)
    member: Callable[[MemberCase], Analysis] | None = None
    panel: Callable[[PanelCase], Analysis] | None = None
    estimate: Callable[[MemberCase], Analysis] | None = None
    """If ``member`` is slow: a quick one for remedies to propose sizes with, never reported."""
    takes_core: Callable[[Core], bool] = lambda core: True
    longest_min: float = LONGEST_MIN
    """No time to failure is looked for, or reported, beyond this."""
    us_units: bool = False
    """Whether reports also show inches and kips."""
    warnings: Messages = ()
    """They go with every result in a natural fire that the method decides."""

    def analyse(self, case: MemberCase | PanelCase) -> Analysis:
        """Only for a kind of element that it covers."""
        panel = cast("PanelCase", case) if hasattr(case, "core") else None
        if panel and panel.lintel_depth_mm and self.member:
            return panel.as_lintel(self)
        own: Callable[[Any], Analysis] | None = self.panel if panel else self.member
        assert own is not None
        return own(case)

    def covers(self, cores: Sequence[Core]) -> bool:
        return self.panel is not None and all(map(self.takes_core, cores))


@dataclass(frozen=True, kw_only=True, eq=False)
class NaturalMethod(Method):
    """A method with its own range of fires. Any other is given those of its code's stand-in."""

    design_fire: Callable[[Scenario, ProtectionRule, Basis], DesignFire]
    gamma_range: tuple[float, float] = (0.0, inf)
    is_second_opinion: bool = False
    """Its figure is quoted where the chosen method is outside its range."""
    fires: tuple[Fire, ...] = (Fire.NATURAL,)
