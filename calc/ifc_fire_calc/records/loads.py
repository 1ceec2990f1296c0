"""Loads as the user gave them. On a panel, forces are per metre of its width."""

from dataclasses import dataclass
from typing import NamedTuple

from ifc_fire_calc.records.common import Origin
from ifc_fire_calc.records.copying import often_copied
from ifc_fire_calc.records.messages import Caption


@often_copied
@dataclass(frozen=True)
class Forces:
    """Internal forces that act together."""

    moment_knm: float = 0.0
    """About the axis along the section's width. Sagging is positive."""
    moment_weak_knm: float = 0.0
    axial_kn: float = 0.0
    """Compression is positive."""
    shear_kn: float = 0.0
    name: Caption = ""
    is_relative: bool = False
    """They are for a nominal grade, so only their ratios mean anything. They are never shown."""

    def times(self, factor: float) -> "Forces":
        return Forces(
            self.moment_knm * factor,
            self.moment_weak_knm * factor,
            self.axial_kn * factor,
            self.shear_kn * factor,
            self.name,
            self.is_relative,
        )


class KnownActions(NamedTuple):
    permanent: float
    imposed: float
    snow: float


@dataclass(frozen=True, slots=True)
class Actions:
    """Characteristic values of a spread load. None was left blank: it is unknown, not zero."""

    permanent: float | None = None
    imposed: float | None = None
    snow: float | None = None

    @property
    def known(self) -> KnownActions:
        """The part of the load that was given."""
        return KnownActions(self.permanent or 0.0, self.imposed or 0.0, self.snow or 0.0)


@often_copied
@dataclass(frozen=True, kw_only=True)
class Loading:
    """Everything known of an element's load. With nothing given, the level is assumed."""

    fire: tuple[Forces, ...] = ()
    cold: tuple[Forces, ...] = ()
    cold_utilisation: float | None = None
    eta_fi: float | None = None
    line_kn_m: Actions | None = None
    area_kn_m2: Actions | None = None
    category: str | None = None
    """Of the imposed load: a row of ``psi`` in ``design.toml``."""
    span_m: float | None = None
    """It is checked as simply supported over this span, whatever supports the model shows."""
    tributary_width_m: float | None = None
    origin: Origin = Origin.ASSUMED

    @property
    def has_forces(self) -> bool:
        return bool(self.fire or self.cold)

    @property
    def has_spread_load(self) -> bool:
        return bool(self.line_kn_m or self.area_kn_m2)
