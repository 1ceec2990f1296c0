"""No model shows every socket, or how a cavity ends. A pass that counts on neither says so."""

from ifc_fire_calc.records.common import Status
from ifc_fire_calc.records.copying import replace
from ifc_fire_calc.records.layers import GYPSUM, WOOD_BOARDS, Material
from ifc_fire_calc.records.member import Member
from ifc_fire_calc.records.messages import Message, message
from ifc_fire_calc.records.panel import Frame, Panel
from ifc_fire_calc.records.results import ElementResult

_LININGS = GYPSUM | WOOD_BOARDS | {Material.FIRE_BOARD, Material.ROCK_WOOL}
_LINING, _CAVITY = message("cover.while_unbroken"), message("cover.while_closed")
_LASTS = "natural.outlasts"


def while_unbroken(result: ElementResult, subject: Member | Panel) -> ElementResult:
    if result.status is not Status.PASS:
        return result
    # In a natural fire, a cover that does not last is left out from the start.
    if result.natural_fire and all(x.code != _LASTS for x in result.assumptions):
        return result
    proviso = _proviso(subject)
    return replace(result, reason=result.reason.then(proviso)) if proviso else result


def _proviso(subject: Member | Panel) -> Message | None:
    if isinstance(subject, Panel):
        fronts = [layer.material for side in subject.sides for layer in side.front]
        if fronts and any(isinstance(core, Frame) for core in subject.cores):
            return _CAVITY
        return None if _LININGS.isdisjoint(fronts) else _LINING
    covers = [x for section in subject.sections for x in section.covers if x.layers]
    if any(cover.cavity for cover in covers):
        return _CAVITY
    return None if all(cover.construction for cover in covers) else _LINING
