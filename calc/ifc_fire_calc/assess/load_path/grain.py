"""Notches, holes and bends pull timber across its grain, which no method checks.

They are estimated under the forces that are known, of any origin. Under an assumed level the cold
design has covered them, and a fire takes less from their capacity than from that in bending.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from math import dist

import shapely

from ifc_fire_calc.assess.load_path.placing import Check
from ifc_fire_calc.framework.members import met_by
from ifc_fire_calc.loads.design_load import design_load
from ifc_fire_calc.loads.rules import LoadRules
from ifc_fire_calc.records.calculation import SectionDrawing
from ifc_fire_calc.records.common import Shape
from ifc_fire_calc.records.loads import Forces, Loading
from ifc_fire_calc.records.member import Bend, Member, Section, SectionPlace
from ifc_fire_calc.records.messages import Message, message
from ifc_fire_calc.records.results import ElementResult
from ifc_fire_calc.records.system import Place
from ifc_fire_calc.standards import across_the_grain as rules
from ifc_fire_calc.standards.basis import Basis

# This program's own choices. They only decide whether a doubt bars a pass.
_SHEAR_AT_HOLE = 3.0
_LARGEST_BOLT_HOLE_MM = 50.0
_END_SHARE = 0.25
"""Of the length. Under forces without a place, a notch this near an end is taken as a seat."""
_LEAST_NET_SHARE = 0.01


def grain_doubts(
    member: Member, loads: LoadRules, basis: Basis, check: Check
) -> Iterator[tuple[Message, bool]]:
    """Each with whether it could decide."""
    cut = [x for x in member.sections if x.weakened]
    if not (cut or member.bend):
        return
    places = design_load(member.loading, member.system, loads, basis).places
    if not places:
        return
    splits = [_splits(member, x, met_by(x, places), check) for x in cut]
    if any(splits):
        yield message("grain.may_split"), True
    elif False in splits:
        yield message("grain.does_not_split"), False
    bend = member.bend
    if bend and any(x.forces.moment_knm or x.forces.moment_weak_knm for x in places):
        gives_way = partial(_gives_way, member, bend, check=check)
        if any(gives_way(x, met_by(x, places)) for x in member.sections):
            yield message("grain.bend_may_govern", radius=bend.inner_radius_m), True
        else:
            yield message("grain.bend_does_not_govern", radius=bend.inner_radius_m), False


def left_of(outline: Shape, result: ElementResult) -> Shape:
    """``result`` is of a section with that outline."""
    drawing = next((x.drawing for x in result.calculations), None)
    if isinstance(drawing, SectionDrawing) and not drawing.effective_mm.is_empty:
        return drawing.effective_mm
    return outline.buffer(-(result.char_depth_mm or 0.0), join_style="mitre")


def _under(member: Member, section: Section, *places: Place) -> Member:
    system = replace(member.system, taken_down=places, is_complete=True, directions=())
    return replace(member, sections=(section,), loading=Loading(), system=system)


def sheared(member: Member, section: Section, shear_kn: float) -> Member:
    forces = Forces(shear_kn=round(shear_kn, 2), name=message("case.shear"))
    return _under(member, section, Place(forces))


def _splits(member: Member, section: Section, places: Sequence[Place], check: Check) -> bool | None:
    """None if nothing is cut that could start a crack."""
    outline, shear_kn = section.outline_mm, max(abs(x.forces.shear_kn) for x in places)
    notches = [x for x in member.layout if x.outline_mm == outline and any(x.notch_mm)]
    has_hole = _hole_mm(outline) > _LARGEST_BOLT_HOLE_MM
    if not (notches or has_hole):
        return None
    net = check(sheared(member, section, shear_kn))
    left = left_of(outline, net)
    if net.status.needs_attention or left.is_empty:
        return True
    found_kn = [_at_notch_kn(member, x, _size_mm(left)[1], places) for x in notches]
    found_kn.append(_SHEAR_AT_HOLE * shear_kn * has_hole)
    return check(sheared(member, section, max(found_kn))).status.needs_attention


def _at_notch_kn(
    member: Member, notch: SectionPlace, net_mm: float, places: Sequence[Place]
) -> float:
    """A notch in the top is closed by a support below it, unless the member hogs there."""
    shear_kn = max(abs(x.forces.shear_kn) for x in places)
    moments = [0.0, *(x.forces.moment_knm for x in places)]
    below_mm, above_mm = notch.notch_mm
    opening = [max(moments)] * bool(below_mm) + [-min(moments)] * bool(above_mm and min(moments))
    if not opening:
        return 0.0
    moment_knm, depth_mm = max(opening), net_mm + below_mm + above_mm
    if shear_kn and any(x.outline_mm is None for x in places) and _is_near_an_end(member, notch):
        moment_knm = min(moment_knm, shear_kn * max(dist(*notch.measured_m), depth_mm / 2000))
    net_mm = max(net_mm, _LEAST_NET_SHARE * depth_mm)
    return rules.shear_at_notch_kn(shear_kn, moment_knm, depth_mm, net_mm, member.product)


def _is_near_an_end(member: Member, notch: SectionPlace) -> bool:
    ends = [point for x in member.layout for point in x.reach_m]
    farthest_m = max(dist(a, b) for a in notch.measured_m for b in ends)
    return farthest_m > (1 - _END_SHARE) * max(x.length_m for x in member.sections)


def _hole_mm(outline: Shape) -> float:
    """The widest gap in its depth."""
    heights = sorted(map(tuple, shapely.bounds(shapely.get_parts(outline))[:, 1::2].tolist()))
    return float(max((above[0] - below[1] for below, above in pairwise(heights)), default=0.0))


def _size_mm(shape: Shape) -> tuple[float, float]:
    left, bottom, right, top = shape.bounds
    return right - left, top - bottom


def _gives_way(
    member: Member, bend: Bend, section: Section, places: Sequence[Place], check: Check
) -> bool:
    """As if each section lay in the bend, and met its largest shear with its largest moment."""
    in_shear = check(sheared(member, section, max(abs(x.forces.shear_kn) for x in places)))
    left = left_of(section.outline_mm, in_shear)
    if in_shear.status.needs_attention or left.is_empty:
        return True
    axis, inner_mm = int(not bend.is_sideways), 1000 * bend.inner_radius_m
    depth_mm = _size_mm(left)[axis]
    ratio = depth_mm / (inner_mm + _size_mm(section.outline_mm)[axis] / 2)
    slopes = 0.0, bend.apex_slope
    field = "moment_weak_knm" if bend.is_sideways else "moment_knm"
    moments = [getattr(x.forces, field) for x in places]
    opening_knm = max(0.0, *(sign * x for x in moments for sign in bend.opened_by))
    k_p = max(rules.apex_tension_factor(ratio, x) for x in slopes)
    stress_mpa = k_p * 6e6 * opening_knm / (left.area * depth_mm)
    volume_m3 = min(bend.length_m, 2 / 3 * section.length_m) * left.area * 1e-6
    if (in_shear.utilisation or 0.0) + stress_mpa / rules.apex_tension_strength_mpa(volume_m3) > 1:
        return True
    factor = max(rules.apex_bending_factor(ratio, x) for x in slopes)
    factor /= rules.bent_lamella_factor(inner_mm)
    raised = (
        place._replace(forces=replace(place.forces, **{field: factor * moment_knm}))
        for place, moment_knm in zip(places, moments, strict=True)
    )
    return check(_under(member, section, *raised)).status.needs_attention
