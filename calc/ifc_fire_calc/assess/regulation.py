"""What a regulation asks of an element besides a time, and what keeps it from clearing one."""

from ifc_fire_calc.assess.mass_timber.sizes import Sized
from ifc_fire_calc.framework.verdict import Finding, Outcome, also_resting_on
from ifc_fire_calc.records.building import Building
from ifc_fire_calc.records.common import Origin, Premise, Status
from ifc_fire_calc.records.copying import replace
from ifc_fire_calc.records.messages import Message, distinct, message
from ifc_fire_calc.records.regulation import Ruling
from ifc_fire_calc.records.results import ElementResult


def under_regulation(
    result: ElementResult, building: Building, sized: Sized | None
) -> ElementResult:
    ruling = building.rulings.get(result.identity.step_id)
    if ruling is None or building.regulation is None:
        return result
    name, result = building.regulation.name, _unless_in_doubt(result, ruling)
    if sized:
        result = _by_its_size(result, ruling, sized)
    bar = _bar(result, ruling, name, sized)
    if result.status.needs_attention:
        return replace(result, reason=result.reason.then(bar))
    if bar:
        reached = (result.reason,) if result.calculations else ()
        verdict = Finding(Outcome.NOT_SHOWN, bar, sequels=reached).verdict
        # An exemption names its rule only in the reason that is replaced here.
        rule = ruling.assumptions if result.status is Status.NOT_REQUIRED else ()
        return replace(result, **verdict, assumptions=distinct(rule, result.assumptions))
    said = [x for x in ruling.reservations if x not in result.reason.sentences]
    if ruling.rule.encapsulated:
        said.append(message("regulation.lining_not_checked", name=name))
    return replace(result, reason=result.reason.then(*said))


def _by_its_size(result: ElementResult, ruling: Ruling, sized: Sized) -> ElementResult:
    """Where heavy timber is asked, the size is the verdict. A stated time holds too."""
    finding = sized.finding
    result = replace(result, assumptions=distinct(result.assumptions, sized.assumptions))
    if ruling.rule.heavy_timber and result.status is Status.NOT_REQUIRED:
        assumptions = distinct(ruling.assumptions, result.assumptions)
        return replace(result, **finding.verdict, assumptions=assumptions)
    if ruling.rule.heavy_timber and finding.status is Status.FAIL:
        return replace(result, **finding.then(result.reason).verdict)
    return result


def _unless_in_doubt(result: ElementResult, ruling: Ruling) -> ElementResult:
    """It is no failure to fall short of a rule that was taken only on the safe side."""
    if result.status is not Status.FAIL or ruling.certain_min is None:
        return result
    is_by_rule = result.origins.get("required_rating") is Origin.REGULATION
    if not is_by_rule or result.natural_fire or result.required_min != ruling.rule.minutes:
        return result
    if (result.resistance_min or 0.0) < ruling.certain_min:
        return result
    said = message("regulation.short_in_doubt", minutes=ruling.certain_min)
    return also_resting_on(result, Premise.REQUIREMENT, said)


def _bar(result: ElementResult, ruling: Ruling, name: str, sized: Sized | None) -> Message | None:
    rule = ruling.rule
    if rule.noncombustible:
        return message("regulation.noncombustible", name=name)
    if rule.heavy_timber and sized is None:
        return message("regulation.heavy_timber", name=name)
    if sized and sized.finding.status.needs_attention:
        is_said = sized.finding.sentence in result.reason.sentences
        return None if is_said or result.status is Status.NOT_CHECKED else sized.finding.reason
    if rule.encapsulated and result.exposed_faces:
        return message("regulation.not_encapsulated", name=name)
    is_exempt = result.status is Status.NOT_REQUIRED
    if is_exempt and result.origins.get("required_rating") is Origin.REGULATION:
        return ruling.doubted_exemption
    return None
