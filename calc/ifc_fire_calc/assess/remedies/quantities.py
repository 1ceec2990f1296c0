"""How much board or timber a remedy takes: net, without laps, fixings or waste."""

from functools import lru_cache

from ifc_fire_calc.assess.remedies.members import takes_lining
from ifc_fire_calc.framework.method import DesignCode
from ifc_fire_calc.records.copying import replace
from ifc_fire_calc.records.member import Member, Section, Side
from ifc_fire_calc.records.panel import Core, Frame, Panel
from ifc_fire_calc.records.results import ElementResult, Remedy
from ifc_fire_calc.standards.basis import Basis


def with_quantities(
    result: ElementResult, subject: Member | Panel, code: DesignCode, basis: Basis
) -> ElementResult:
    """A stud that follows its wall's verdict, or a wall its stud's, adds nothing to the other's."""
    if not result.remedies:
        return result
    if isinstance(subject, Panel):
        measured = (_of_panel(x, subject) for x in result.remedies)
    else:
        measured = (_of_member(x, subject, code, basis) for x in result.remedies)
    return replace(result, remedies=tuple(measured))


def _of_member(remedy: Remedy, member: Member, code: DesignCode, basis: Basis) -> Remedy:
    if remedy.core:
        return replace(remedy, timber_m3=0.0)
    if remedy.panel_faces:
        return replace(remedy, area_m2=0.0)
    first = member.sections[0]
    length_m = member.whole_length_m or first.length_m
    if remedy.lining:
        girth_mm = max(_lined_girth_mm(section, code, basis) for section in member.sections)
        return replace(remedy, area_m2=girth_mm / 1e3 * length_m)
    if remedy.size_mm:
        (width_mm, depth_mm), now_mm2 = remedy.size_mm, member.mean_area_mm2
        added_mm2 = max(width_mm * depth_mm - (now_mm2 or first.outline_mm.area), 0.0)
        return replace(remedy, timber_m3=added_mm2 / 1e6 * length_m, length_m=length_m)
    return remedy


@lru_cache(maxsize=1024)
def _lined_girth_mm(section: Section, code: DesignCode, basis: Basis) -> float:
    """Boards box a section in, whatever its shape."""
    left, bottom, right, top = section.outline_mm.bounds
    return sum(
        float(right - left if side in (Side.BOTTOM, Side.TOP) else top - bottom)
        for side, cover in zip(Side, section.covers, strict=True)
        if takes_lining(cover, code, basis)
    )


def _of_panel(remedy: Remedy, panel: Panel) -> Remedy:
    if remedy.size_mm:
        return replace(remedy, timber_m3=0.0)
    if panel.area_m2 is None:
        return remedy
    if remedy.lining:
        return replace(remedy, area_m2=remedy.panel_faces * panel.area_m2)
    if remedy.core:
        added_mm = max(_timber_mm(remedy.core) - _timber_mm(panel.cores[0]), 0.0)
        return replace(remedy, timber_m3=added_mm / 1e3 * panel.area_m2)
    return remedy


def _timber_mm(core: Core) -> float:
    """Spread evenly over the panel."""
    if isinstance(core, Frame):
        return core.width_mm * core.depth_mm / core.spacing_mm
    return core.thickness_mm
