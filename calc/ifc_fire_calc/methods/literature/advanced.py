"""The advanced method: heat transfer over the section, then its capacity cell by cell."""

from collections.abc import Iterator
from copy import copy
from functools import cached_property
from math import inf

from ifc_fire_calc.fires.linings import NEEDS_LINING, cover_notes, if_all_lasted
from ifc_fire_calc.framework.members import MemberCase, restraint_assumptions, restraint_of
from ifc_fire_calc.framework.method import KnowsItsLimits, Method
from ifc_fire_calc.framework.working import NO_SECTION_LEFT, Working
from ifc_fire_calc.mechanics.heat.capacity import (
    Capacities,
    by_direction,
    equivalent_section,
    no_stockier,
)
from ifc_fire_calc.mechanics.heat.conduction import Exposure
from ifc_fire_calc.mechanics.heat.heated_section import Exposures, HeatedSection, heated_section
from ifc_fire_calc.mechanics.residual_section import NO_LOSS, outline_of
from ifc_fire_calc.mechanics.section_properties import SectionProperties
from ifc_fire_calc.methods.eurocode_2004.code import EUROCODE_2004
from ifc_fire_calc.methods.eurocode_2004.reduced_section import ReducedSection
from ifc_fire_calc.methods.eurocode_2004.section_analysis import FULL_STRENGTH
from ifc_fire_calc.methods.eurocode_2004.timber import timber_of
from ifc_fire_calc.methods.eurocode_2004.verification import (
    Verification,
    design_strengths,
    uses_softwood_formula,
    verify,
)
from ifc_fire_calc.methods.eurocode_2004.verification_steps import (
    check_ratios,
    write_ratios,
    write_verification,
)
from ifc_fire_calc.methods.literature.advanced_panels import AdvancedPanel, is_closed_and_massive
from ifc_fire_calc.methods.literature.heat_conditions import (
    ANNEX_B,
    NAME,
    Conditions,
    in_natural_fire,
    in_standard_fire,
)
from ifc_fire_calc.methods.natural.brandon import BrandonSection
from ifc_fire_calc.records.calculation import Calculation, SectionDrawing, Step, step
from ifc_fire_calc.records.common import Fire
from ifc_fire_calc.records.loads import Forces
from ifc_fire_calc.records.member import per_side, sides_alike
from ifc_fire_calc.records.messages import Messages, distinct
from ifc_fire_calc.standards.en1995_1_2_2004.tables import DESIGN

_UNHEATED = Capacities(*[1.0] * len(Capacities._fields))
_UNEXPOSED = Exposure()


def with_cell_shares(
    steps: list[Step], cold: SectionProperties, left: Capacities, forces: Forces, *, sides: bool
) -> Iterator[Step]:
    """A verification's steps. ``sides``: it uses the equivalent section's width and depth."""
    area, bending = by_direction(left, forces)
    derived = {
        "A_ef": ("A", cold.area, area),
        "W_y": ("Wy", cold.w_y, bending),
        "W_z": ("Wz", cold.w_z, left.sideways),
        "I_y": ("Iy", cold.i_y, left.stiffness_y),
        "I_z": ("Iz", cold.i_z, left.stiffness_z),
        "I_tor": ("Itor", cold.i_tor, left.torsion),
        "A_v": ("Av", cold.shear_area, left.shear),
    }
    for line in steps:
        if line.symbol in derived:
            name, whole, share = derived[line.symbol]
            yield step("before_fire", f"{name}_0", whole, line.unit, name=line.label)
            yield step("share_left_by_cells", f"k_{name}", share, "", "", ANNEX_B)
            yield line._replace(formula=f"{{k_{name}}} × {{{name}_0}}")
        elif line.symbol not in ("b_ef", "h_ef"):
            yield line
        elif sides:
            yield step("for_lateral_buckling", line.symbol, line.value, "mm", name=line.label)


class AdvancedSection(KnowsItsLimits):
    """In the standard fire."""

    def __init__(self, case: MemberCase) -> None:
        self.case, self.timber = case, timber_of(case)
        self._conditions = Conditions(case)
        self.reference = self._conditions.reference
        self.outline = outline_of(case.section.outline_mm)
        self.restraint = restraint_of(case)
        cold = self.outline.properties(NO_LOSS)
        assert cold is not None
        self._cold = cold
        factor = self.timber.k_fi / case.basis[DESIGN].gamma_m_fi
        sizes = cold.depth, case.section.length_m
        self._strengths = design_strengths(self.timber, factor, FULL_STRENGTH, *sizes)

    def utilisation(self, minutes: float) -> float:
        if self._conditions.cannot_be_heated:
            return self._conditions.unjudged(minutes)
        found = self._verify(minutes)
        return inf if found is None else found[2].utilisation

    def limits(self, minutes: float) -> Messages:
        if self._conditions.cannot_be_heated:
            return self._conditions.outside_range(minutes).limits
        work = Working(NAME, minutes, keeps_steps=False)
        self._conditions.write(work, self.utilisation(minutes))
        self._write_conditions(work)
        return distinct(work.limits)

    def explain(self, minutes: float) -> Calculation:
        case, work = self.case, Working(NAME, minutes)
        if self._conditions.cannot_be_heated:
            return self._conditions.outside_range(minutes)
        heated = self._heated()
        picture = heated.picture(self._conditions.heating_min(minutes))
        work.step("width", "b", self.outline.width_mm, "mm")
        work.step("depth", "h", self.outline.depth_mm, "mm")
        self._conditions.write(work, self.utilisation(minutes))
        for exposure, alike in sides_alike(self._exposures()).items():
            self._conditions.write_warming(work, exposure, alike)
        work.step("cells", "n_cells", int((heated.mesh.area > 0).sum()))
        work.step("time_step", "t_step", heated.longest_step_s, "s")
        work.step("depth_at_300", "d_char", picture.char_mm, "mm", "", self.reference)
        work.step("coolest_cell", "T_core", picture.coolest_c, "°C", "", self.reference)
        self._write_conditions(work)
        work.assume(*restraint_assumptions(case, self.restraint, minutes))
        if found := self._verify(minutes):
            left, section, result = found
            own, lengths = Working(NAME, minutes), self.restraint.at(minutes)
            write_verification(own, case, section, lengths, FULL_STRENGTH, result)
            sides = result.lateral.slenderness > 0 and uses_softwood_formula(section, self.timber)
            work.steps += with_cell_shares(own.steps, self._cold, left, case.forces, sides=sides)
            write_ratios(work, result.ratios)
            check_ratios(work, result.ratios, self.reference)
        else:
            work.check(NO_SECTION_LEFT, self.reference, inf)
        uncharred = picture.isotherms[0][1]
        return work.calculation(
            case=case.forces.name,
            effective_area_mm2=found[1].area if found else 0.0,
            char_depth_mm=picture.char_mm,
            drawing=SectionDrawing(
                outline_mm=self.outline.shape,
                covers=case.section.covers,
                uncharred_mm=uncharred,
                effective_mm=uncharred,
                isotherms=picture.isotherms,
            ),
        )

    def _verify(self, minutes: float) -> tuple[Capacities, SectionProperties, Verification] | None:
        left = _UNHEATED
        if any(exposure != _UNEXPOSED for exposure in self._exposures()):
            left = self._heated().shares_left(self._conditions.heating_min(minutes))
        if min(left) <= 0:
            return None
        case, lengths = self.case, self.restraint.at(minutes)
        left = no_stockier(left, case.forces)
        section = equivalent_section(self._cold, left, case.forces)
        return left, section, verify(section, case.forces, self.timber, self._strengths, lengths)

    def _exposures(self) -> Exposures:
        return self._in_standard_fire

    @cached_property
    def _in_standard_fire(self) -> Exposures:
        return per_side([in_standard_fire(each) for each in self.case.protections()])

    def _heated(self) -> HeatedSection:
        curve, density = self._conditions.curve, self._conditions.density_kg_m3
        return heated_section(
            self.outline.shape, self._exposures(), curve, density, self.case.basis
        )

    def _write_conditions(self, work: Working) -> None:
        work.assume(*(note for each in self.case.protections() for note in each.assumptions))


class AdvancedNaturalSection(AdvancedSection):
    """Covers and decks last, or not, as they do for the other natural-fire methods."""

    def __init__(self, case: MemberCase) -> None:
        super().__init__(case)
        simple = BrandonSection(case)
        self.fire, self.covers, self.restraint = simple.fire, simple.covers, simple.restraint

    def _exposures(self) -> Exposures:
        return per_side([in_natural_fire(cover, self.fire.curve) for cover in self.covers])

    def _write_conditions(self, work: Working) -> None:
        work.require(not self._needs_ignored_covers(work.minutes), NEEDS_LINING)
        work.assume(*cover_notes(self.covers))

    def _needs_ignored_covers(self, minutes: float) -> bool:
        """Then the shortfall may be the method's, rather than the member's."""
        if not any(cover.ignored for cover in self.covers) or self.utilisation(minutes) <= 1:
            return False
        shielded = copy(self)
        shielded.covers = if_all_lasted(self.covers)
        if self.restraint.decked_until_min:
            shielded.restraint = self.restraint._replace(decked_until_min=inf)
        return shielded.utilisation(minutes) <= 1


def analyse(case: MemberCase) -> AdvancedSection:
    return AdvancedSection(case) if case.fire is None else AdvancedNaturalSection(case)


METHOD = Method(
    name=NAME,
    title="Heat transfer through the section",
    source="EN 1995-1-2:2004 Annex B; Brandon, Just, Lange and Tiso 2017",
    scope="Softwood members of any section, and massive panels. Standard fire, and natural fire "
    "within EN 1991-1-2 Annex A with Gamma up to 9.",
    fires=(Fire.STANDARD, Fire.NATURAL),
    code=EUROCODE_2004,
    member=analyse,
    panel=AdvancedPanel,
    takes_core=is_closed_and_massive,
    estimate=lambda case: BrandonSection(case) if case.fire else ReducedSection(case),
)
