"""The frame of every method that takes a depth off each side and checks the rest by Eurocode 5."""

from abc import abstractmethod
from functools import partial
from math import inf
from typing import ClassVar, NamedTuple

from ifc_fire_calc.framework.members import MemberCase, restraint_assumptions, restraint_of
from ifc_fire_calc.framework.method import KnowsItsLimits
from ifc_fire_calc.framework.working import NO_SECTION_LEFT, Working
from ifc_fire_calc.mechanics.residual_section import Depths
from ifc_fire_calc.mechanics.section_properties import SectionProperties
from ifc_fire_calc.methods.eurocode_2004.timber import timber_of
from ifc_fire_calc.methods.eurocode_2004.verification import (
    Strengths,
    Verification,
    design_strengths,
    verify,
)
from ifc_fire_calc.methods.eurocode_2004.verification_steps import (
    check_ratios,
    write_ratios,
    write_verification,
)
from ifc_fire_calc.records.calculation import Calculation, SectionDrawing
from ifc_fire_calc.records.messages import Message, Messages, distinct
from ifc_fire_calc.standards.en1995_1_2_2004.tables import DESIGN

FULL_STRENGTH = Strengths()


class Loss(NamedTuple):
    """What the fire has done to a section."""

    char_mm: Depths
    ineffective_mm: Depths
    """The char and the zero-strength layer together."""
    k_mod: Strengths = FULL_STRENGTH
    corner_radius_mm: float = 0.0
    """Of the char line, where the rate does not allow for corners."""

    @property
    def effective_radius_mm(self) -> float:
        if not self.corner_radius_mm:
            return 0.0
        return max(self.corner_radius_mm - (max(self.ineffective_mm) - max(self.char_mm)), 0.0)


class SectionAnalysis(KnowsItsLimits):
    method: ClassVar[str]
    reference: ClassVar[str]
    """The clause or paper, which leads each check's reference."""
    char_model: ClassVar[str] = ""
    """Where the method has its own, whatever ``charring.model`` says."""

    def __init__(self, case: MemberCase) -> None:
        self.case, self.timber = case, timber_of(case)
        self.outline = case.outline
        self.restraint = restraint_of(case)
        self.strength_factor = self.timber.k_fi / case.basis[DESIGN].gamma_m_fi

    @abstractmethod
    def loss(self, minutes: float) -> Loss: ...

    @abstractmethod
    def write_loss(self, work: Working, loss: Loss) -> None:
        """How the method arrived at it, with its assumptions and limits."""

    def restraint_assumptions(self, minutes: float) -> list[Message]:
        return restraint_assumptions(self.case, self.restraint, minutes)

    def utilisation(self, minutes: float) -> float:
        found = self._verify(minutes, self.loss(minutes))
        return inf if found is None else found[1].utilisation

    def limits(self, minutes: float) -> Messages:
        work = Working(self.method, minutes, keeps_steps=False)
        self.write_loss(work, self.loss(minutes))
        return distinct(work.limits)

    def explain(self, minutes: float) -> Calculation:
        case, loss, work = self.case, self.loss(minutes), Working(self.method, minutes)
        work.step("width", "b", self.outline.width_mm, "mm")
        work.step("depth", "h", self.outline.depth_mm, "mm")
        self.write_loss(work, loss)
        work.assume(*self.restraint_assumptions(minutes))
        if found := self._verify(minutes, loss):
            work.last_steps = partial(self._write_verification, loss, *found)
            check_ratios(work, found[1].ratios, self.reference)
        else:
            work.check(NO_SECTION_LEFT, self.reference, inf)
        return work.calculation(
            case=case.forces.name,
            is_lower_bound=case.section.seams.part_the_section,
            effective_area_mm2=found[0].area if found else 0.0,
            char_depth_mm=max(loss.char_mm),
            drawing=SectionDrawing(
                outline_mm=self.outline.shape,
                covers=case.section.covers,
                uncharred_mm=self.outline.remainder(loss.char_mm, loss.corner_radius_mm),
                effective_mm=self.outline.remainder(loss.ineffective_mm, loss.effective_radius_mm),
            ),
        )

    def _write_verification(
        self, loss: Loss, section: SectionProperties, found: Verification, work: Working
    ) -> None:
        write_verification(
            work, self.case, section, self.restraint.at(work.minutes), loss.k_mod, found
        )
        write_ratios(work, found.ratios)

    def _verify(self, minutes: float, loss: Loss) -> tuple[SectionProperties, Verification] | None:
        section = self.outline.properties(loss.ineffective_mm, loss.effective_radius_mm)
        if section is None or min(loss.k_mod) <= 0:
            return None
        sizes = section.depth, self.case.section.length_m
        f = design_strengths(self.timber, self.strength_factor, loss.k_mod, *sizes)
        lengths = self.restraint.at(minutes)
        return section, verify(section, self.case.forces, self.timber, f, lengths)
