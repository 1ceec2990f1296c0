"""Once each section of a taper meets its own forces, no reserve covers its sloping edge."""

from dataclasses import replace

from ifc_fire_calc.records.member import Member, SectionPlace
from ifc_fire_calc.records.system import Place
from ifc_fire_calc.standards.across_the_grain import tapered_edge_factor
from ifc_fire_calc.standards.basis import Basis
from ifc_fire_calc.standards.strength_classes import STRENGTH_CLASSES, class_or_weakest


def with_weaker_edges(member: Member, basis: Basis) -> Member | None:
    """With each moment raised as its section's edges are weakened. None if none slopes."""
    sloping = [x for x in member.layout if any(x.edge_slopes)]
    if not sloping:
        return None
    timber = basis[STRENGTH_CLASSES][class_or_weakest(member.product, member.strength_class, basis)]
    apex_mm2 = max(x.outline_mm.area for x in sloping)

    def factor(section: SectionPlace, moment_knm: float) -> float:
        # An apex is pulled across the grain, for which an edge in tension stands in.
        is_apex = section.outline_mm.area == apex_mm2 and moment_knm > 0
        stretched = moment_knm > 0, moment_knm < 0 or is_apex
        return min(
            tapered_edge_factor(slope, timber.f_m, timber.f_v, in_tension=is_stretched)
            for slope, is_stretched in zip(section.edge_slopes, stretched, strict=True)
        )

    def raised(place: Place) -> Place:
        own = (x for x in sloping if x.outline_mm == place.outline_mm)
        moment_knm = place.forces.moment_knm
        moment_knm /= min((factor(x, moment_knm) for x in own), default=1.0)
        return place._replace(forces=replace(place.forces, moment_knm=moment_knm))

    places = tuple(map(raised, member.system.taken_down))
    return replace(member, system=replace(member.system, taken_down=places))
