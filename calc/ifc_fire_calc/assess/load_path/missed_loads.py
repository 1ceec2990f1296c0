"""Says on each result of the take-down that it may have missed a load."""

from dataclasses import replace

from ifc_fire_calc.records.building import Building
from ifc_fire_calc.records.common import Origin
from ifc_fire_calc.records.results import Assessment, ElementResult, JointResult


def with_missed_loads(assessment: Assessment, building: Building) -> Assessment:
    if not (missed := building.missed_loads):
        return assessment
    typed = {x.key for x in building.joints if x.connection.force_fire_kn is not None}

    def element(result: ElementResult) -> ElementResult:
        said = missed.get(result.identity.storey)
        is_taken_down = result.origins.get("load") is Origin.TAKE_DOWN
        return replace(result, reason=result.reason.then(said)) if is_taken_down else result

    def joint(result: JointResult) -> JointResult:
        if result.force_fire_kn is None or result.key in typed:
            return result
        return replace(result, reason=result.reason.then(missed.get(result.storey)))

    elements, joints = map(element, assessment.elements), map(joint, assessment.joints)
    return replace(assessment, elements=tuple(elements), joints=tuple(joints))
