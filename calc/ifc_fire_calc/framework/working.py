"""The recorder on which a method writes its working."""

from collections.abc import Callable
from dataclasses import dataclass, field
from math import inf
from typing import Any

from ifc_fire_calc.records.calculation import Calculation, Check, Step, step
from ifc_fire_calc.records.deferred import Deferred
from ifc_fire_calc.records.messages import Message, distinct, message

NO_SECTION_LEFT = message("check.no_section_left")


@dataclass(slots=True)
class Working:
    """One method at one time."""

    method: str
    minutes: float
    steps: list[Step] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    limits: list[Message] = field(default_factory=list)
    assumptions: list[Message] = field(default_factory=list)
    last_steps: Callable[["Working"], None] | None = None
    """Writes them once they are read. Of most calculations, only the figures ever are."""
    keeps_steps: bool = True
    """False for whoever wants only the checks and limits."""

    def step(
        self,
        label: str,
        symbol: str,
        value: float,
        unit: str = "",
        formula: str = "",
        reference: str = "",
        **parameters: object,
    ) -> float:
        """Writes a line, and gives its value back."""
        if self.keeps_steps:
            self.steps.append(step(label, symbol, value, unit, formula, reference, **parameters))
        return value

    def check(self, name: Message, reference: str, utilisation: float | None) -> None:
        self.checks.append(Check(name, self.method, reference, utilisation))

    def assume(self, *assumptions: Message) -> None:
        self.assumptions += assumptions

    def require(self, holds: object, limit: Message) -> None:
        """A condition of the method's range."""
        if not holds:
            self.limits.append(limit)

    def calculation(self, **figures: Any) -> Calculation:
        return Calculation(
            method=self.method,
            minutes=self.minutes,
            checks=tuple(self.checks),
            steps=Deferred(self._all_steps) if self.last_steps else tuple(self.steps),
            limits=distinct(self.limits),
            assumptions=distinct(self.assumptions),
            **figures,
        )

    def _all_steps(self) -> list[Step]:
        work = Working(self.method, self.minutes, list(self.steps))
        if self.last_steps:
            self.last_steps(work)
        return work.steps


def ratio(needed: float, provided: float) -> float:
    """The utilisation of a check that compares two times or sizes."""
    if needed <= 0:
        return 0.0
    return needed / provided if provided > 0 else inf
