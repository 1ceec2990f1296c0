"""The phases in which timber chars behind a cover. A design code says how long each lasts."""

from dataclasses import dataclass
from math import inf
from typing import Protocol

from ifc_fire_calc.records.copying import often_copied
from ifc_fire_calc.records.member import Cover
from ifc_fire_calc.records.messages import Messages
from ifc_fire_calc.standards.basis import Basis
from ifc_fire_calc.standards.en1995_1_2_2004 import charring


@often_copied
@dataclass(frozen=True)
class Protection:
    t_ch: float = 0.0
    """When charring starts behind it."""
    t_f: float = 0.0
    """When it falls off, or has burnt through."""
    k_2: float = 1.0
    k_3: float = 2.0
    cold_until: float = 0.0
    """Until when the far face of a thick timber wall or floor feels no heat at all."""
    assumptions: Messages = ()

    def char_depth(self, minutes: float, beta: float) -> float:
        return charring.char_depth(minutes, beta, self.t_ch, self.t_f, self.k_2, self.k_3)

    def k_0(self, minutes: float) -> float:
        if minutes <= self.cold_until:
            return 0.0
        return charring.zero_strength_factor(minutes - self.cold_until, self.t_ch - self.cold_until)


PERMANENT = Protection(t_ch=inf, t_f=inf, cold_until=inf)


class ProtectionRule(Protocol):
    def __call__(self, cover: Cover, basis: Basis, *, wall: bool = False) -> Protection:
        """``wall``: the layers stand upright."""

    def __hash__(self) -> int: ...
