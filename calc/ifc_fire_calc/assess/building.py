"""A whole building's results."""

from collections.abc import Callable, Sequence
from functools import partial
from math import inf

from ifc_fire_calc.assess.assemblies import judged_together, with_their_assemblies
from ifc_fire_calc.assess.compartments import assess_compartment
from ifc_fire_calc.assess.elements import passed_on
from ifc_fire_calc.assess.joints import assess_joints
from ifc_fire_calc.assess.load_path.missed_loads import with_missed_loads
from ifc_fire_calc.assess.load_path.paths import HoldingTimes, LoadPaths
from ifc_fire_calc.assess.load_path.placing import Placed, Subject
from ifc_fire_calc.assess.load_path.verdicts import (
    by_its_weight,
    judged,
    with_listed_path,
    with_load_path,
)
from ifc_fire_calc.assess.mass_timber.findings import with_findings
from ifc_fire_calc.assess.mass_timber.sizes import sizes_of
from ifc_fire_calc.assess.natural.elements import NaturalFires
from ifc_fire_calc.assess.natural.faces import on_its_worst_face
from ifc_fire_calc.assess.questions.interview import Interview
from ifc_fire_calc.assess.questions.lined import with_linings
from ifc_fire_calc.assess.reach import reach_of
from ifc_fire_calc.assess.readings import in_both_readings
from ifc_fire_calc.assess.regulation import under_regulation
from ifc_fire_calc.assess.remedies.quantities import with_quantities
from ifc_fire_calc.assess.stairs import by_its_treads
from ifc_fire_calc.assess.standard_fire import Calculate, StandardFire, calculate
from ifc_fire_calc.assess.unbroken import while_unbroken
from ifc_fire_calc.framework.method import Method
from ifc_fire_calc.methods import joint_methods, stand_in
from ifc_fire_calc.records.building import Building, ModelFacts, Unassessed
from ifc_fire_calc.records.common import Fire, Identity
from ifc_fire_calc.records.copying import replace
from ifc_fire_calc.records.messages import distinct
from ifc_fire_calc.records.panel import Panel
from ifc_fire_calc.records.results import Assessment, ElementResult
from ifc_fire_calc.standards.basis import Basis
from ifc_fire_calc.standards.en1991_1_2_2002.tables import FIRE_LOAD
from ifc_fire_calc.standards.strength_classes import STRENGTH_CLASSES, grade_densities


def assess(
    building: Building,
    basis: Basis,
    method: Method,
    fire: Fire = Fire.STANDARD,
    progress: Callable[[float], None] = lambda done: None,
    typical_loads: bool = False,
    calculate: Calculate = calculate,
) -> Assessment:
    """Each distinct member and panel is calculated once."""
    basis = method.code.basis(basis)
    natural = NaturalFires(building, method, basis) if fire is Fire.NATURAL else None
    standard = stand_in(method, Fire.STANDARD) if natural else method
    building = with_linings(building, standard, basis)
    paths = LoadPaths(building, standard, basis, typical=typical_loads)
    interview = Interview(building.answers, paths, standard, basis)

    def is_wanted(identity: Identity) -> bool:
        return building.selected is None or identity.global_id in building.selected

    wanted = [place for place, x in enumerate(paths.subjects) if is_wanted(x.identity)]
    assemblies = building.structure.assemblies
    if building.selected is not None:
        wanted = with_their_assemblies(wanted, assemblies, paths)
    share = 0.5 if natural else 1.0
    by_rating = StandardFire(paths, standard, basis, calculate)
    rated = by_rating.results(wanted, lambda done: progress(share * done))
    results = [x.result for x in rated]
    if natural:
        known = dict(zip(wanted, results, strict=True))

        def in_natural_fire(place: int, subject: Subject) -> ElementResult:
            standard = known.get(place) or by_rating.check(subject)
            return on_its_worst_face(subject, lambda face: natural.result(face, standard))

        results = _burnt_out(paths, wanted, in_natural_fire, lambda x: progress((1 + x) / 2))
    alone = {place: _own(x, paths.placed(place)) for place, x in zip(wanted, results, strict=True)}
    elements = judged_together(alone, assemblies, paths)
    unassessed = [x for x in building.unassessed if is_wanted(x.identity)]
    listed = [_listed(x, paths) for x in unassessed]
    rated = [
        x._replace(result=with_quantities(own, x.subject, standard.code, basis))
        for x, own in zip(rated, elements, strict=True)
    ]
    if not natural:
        listed = list(map(partial(by_its_treads, method=method, basis=basis), unassessed, listed))
    sizes = sizes_of(building)

    def regulated(result: ElementResult) -> ElementResult:
        return under_regulation(result, building, sizes.get(result.identity.step_id))

    rated = [x._replace(result=regulated(x.result)) for x in rated if is_wanted(x.result.identity)]
    listed = list(map(regulated, listed))
    elements = [*(x.result for x in rated), *listed]
    elements.sort(key=lambda element: element.identity.step_id)
    assessment = Assessment(
        **passed_on(replace(building, analyses=paths.analyses), ModelFacts),
        fire=fire,
        method=method.name,
        us_units=method.us_units,
        elements=tuple(elements),
        compartments=natural.compartments
        if natural
        else tuple(assess_compartment(room, basis) for room in building.compartments),
        joints=assess_joints(
            building.joints,
            method.code,
            basis,
            fire,
            building.structure,
            paths.taken_down,
            elements,
        ),
        reach=None if natural else reach_of(rated, listed, method, basis),
        strength_classes=(*basis[STRENGTH_CLASSES], *grade_densities(basis)),
        occupancies=tuple(basis[FIRE_LOAD].occupancies),
        joint_methods=tuple(joint_methods()),
    )
    assessment = with_missed_loads(assessment, building)
    return interview.concluded(with_findings(assessment, building, sizes), typical=typical_loads)


def _burnt_out(
    paths: LoadPaths,
    wanted: Sequence[int],
    check: Callable[[int, Subject], ElementResult],
    progress: Callable[[float], None],
) -> list[ElementResult]:
    """The burn-out that the user asked for is a stated requirement, whatever the rating."""
    times = HoldingTimes(paths, Fire.NATURAL)

    def verdict(place: int, subject: Subject) -> ElementResult:
        placed, own = paths.placed(place), partial(check, place)
        return by_its_weight(placed, subject, judged(paths, times, placed, subject, own), own)

    return times.judged(
        wanted,
        lambda place, subject: _stands_for_min(subject, check(place, subject)),
        lambda place, subject: in_both_readings(subject, partial(verdict, place)),
        progress,
    )


def _stands_for_min(subject: Subject, result: ElementResult) -> float:
    """As far as is shown. A panel that bears no load is not shown to hold anything."""
    natural = result.natural_fire
    if natural is None or (isinstance(subject, Panel) and not subject.load_bearing):
        return 0.0
    return inf if natural.survives else natural.failure_min or 0.0


def _own(shared: ElementResult, placed: Placed) -> ElementResult:
    subject = placed.subject
    result = while_unbroken(with_load_path(shared, placed), subject)
    return replace(
        result,
        identity=subject.identity,
        compartments=subject.compartments,
        assumptions=distinct(subject.provenance.assumptions, result.assumptions),
        origins={**subject.provenance.origins, **result.origins},
    )


def _listed(element: Unassessed, paths: LoadPaths) -> ElementResult:
    result = ElementResult(
        identity=element.identity,
        status=element.status,
        reason=element.reason,
        product=None if element.product is None else str(element.product),
        strength_class=element.strength_class,
        width_mm=element.width_mm,
        depth_mm=element.depth_mm,
        length_m=element.length_m,
        rating="" if element.rating is None else str(element.rating),
        required_min=None if element.rating is None else element.rating.minutes,
        assumptions=element.provenance.assumptions,
        origins=element.provenance.origins,
    )
    index = paths.graph.find(element.identity)
    if index is None:
        return result
    imported = paths.imported_for(element.identity)
    return with_listed_path(result, paths.graph, index, paths.taken_down[index], imported)
