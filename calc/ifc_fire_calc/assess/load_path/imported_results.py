"""What imported forces add to an element's result: its doubts, its joints' forces, its account."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from math import hypot, inf

from ifc_fire_calc.assess.load_path.grain import left_of
from ifc_fire_calc.assess.load_path.imported import Imported
from ifc_fire_calc.assess.load_path.placing import Check, Placed, Subject
from ifc_fire_calc.assess.load_path.too_light import below_its_weight
from ifc_fire_calc.loads.places import rounded_up, with_changed_forces
from ifc_fire_calc.loads.take_down.typed_forces import SLIGHT
from ifc_fire_calc.mechanics.section_properties import torsion_as_shear_kn
from ifc_fire_calc.records.calculation import SectionDrawing
from ifc_fire_calc.records.common import Origin, Status
from ifc_fire_calc.records.imported import FromAnalysis
from ifc_fire_calc.records.load_path import Station
from ifc_fire_calc.records.loads import Forces
from ifc_fire_calc.records.member import Member, Role
from ifc_fire_calc.records.messages import Message, distinct, message
from ifc_fire_calc.records.results import ElementResult

# This program's own choices, on the long side. They only decide whether a doubt bars a pass.
_SWAY_LENGTHS = 3.0
_ARCH_LENGTHS = 1.25
_NOTABLE = 1.1
_ROUNDING = 1.005


def imported_doubts(
    placed: Placed, subject: Subject, result: ElementResult, check: Check
) -> Iterator[tuple[Message, bool]]:
    """What the imported forces leave unchecked in a pass, and whether it could decide."""
    imported = placed.imported
    if imported is None or not isinstance(subject, Member):
        return
    # The later doubt leads the reason, so a fault in the file comes after its symptom.
    yield from ((doubt, True) for doubt in below_its_weight(placed, subject, check))
    yield from ((doubt, True) for doubt in imported.doubts)
    yield from ((doubt, True) for doubt in distinct(_if_harsher(placed, subject, result, check)))

    largest, unchecked = imported.envelope, imported.unchecked
    shear_kn = hypot(largest.shear_max_kn, unchecked.shear_weak_kn)
    shear_kn += _as_shear_kn(unchecked.torsion_knm, subject, result)
    if shear_kn > _ROUNDING * largest.shear_max_kn + 0.01:
        sheared = with_changed_forces(subject.system, partial(replace, shear_kn=round(shear_kn, 2)))
        could_decide = check(replace(subject, system=sheared)).status.needs_attention
        if could_decide or shear_kn > _NOTABLE * largest.shear_max_kn + SLIGHT:
            weak_kn, torsion_knm = (round(x, 2) for x in unchecked[:2])
            said = message("imported.torsion", torsion=torsion_knm, shear=weak_kn)
            sequel = message("imported.could_govern") if could_decide else None
            yield said.then(sequel), could_decide
    if largest.axial_max_kn > SLIGHT:
        yield from _swaying(unchecked.is_fixed, imported.is_curved, subject, check)
    if imported.may_be_turned and _falls_short_if_turned(imported, subject, check):
        yield message("imported.may_be_turned"), True


def _if_harsher(
    placed: Placed, member: Member, result: ElementResult, check: Check
) -> Iterator[Message]:
    assert placed.imported is not None
    assert placed.taken is not None
    is_even = result.status is Status.PASS and not member.layout
    used = (result.utilisation or inf) if is_even else inf
    for doubt, share, work_out in placed.imported.harsher:
        # No check grows faster than the square of the forces. The share is doubled for a margin.
        if used * (1 + 2 * share) ** 2 <= 1 or (other := work_out()) is None:
            continue
        taken = replace(placed.taken, stations=other.stations, diagrams=other.diagrams)
        if check(placed.changed(taken=taken).held_as(member, placed)).status.needs_attention:
            yield doubt


def _falls_short_if_turned(imported: Imported, member: Member, check: Check) -> bool:
    strong, weak = imported.unchecked.is_fixed
    for turned in _turned(imported, member):
        if check(turned).status.needs_attention:
            return True
        swaying = _swaying((weak, strong), imported.is_curved, turned, check)
        if imported.envelope.axial_max_kn > SLIGHT and any(decides for _, decides in swaying):
            return True
    return False


def _turned(imported: Imported, member: Member) -> Iterator[Member]:
    """With its forces a quarter turn further, either way. Nothing if it has no moments."""

    def turn(forces: Forces, sign: int) -> Forces:
        return replace(
            forces,
            moment_knm=sign * forces.moment_weak_knm,
            moment_weak_knm=abs(forces.moment_knm),
            shear_kn=imported.unchecked.shear_weak_kn,
        )

    if any(x.forces.moment_knm or x.forces.moment_weak_knm for x in imported.stations):
        for system in distinct(
            with_changed_forces(member.system, partial(turn, sign=x)) for x in (1, -1)
        ):
            yield replace(member, system=system)


def _as_shear_kn(torsion_knm: float, member: Member, result: ElementResult) -> float:
    """On what is left of the section."""
    left = left_of(min((x.outline_mm for x in member.sections), key=lambda x: x.area), result)
    return torsion_as_shear_kn(torsion_knm, left) if torsion_knm and not left.is_empty else 0.0


def _swaying(
    is_fixed: tuple[bool, bool], is_curved: bool, member: Member, check: Check
) -> Iterator[tuple[Message, bool]]:
    """An analysis gives no buckling lengths, and a frame or arch can exceed that between holds."""
    given = member.buckling
    times = _ARCH_LENGTHS if is_curved else _SWAY_LENGTHS
    length_m = round(times * max(x.length_m for x in member.sections), 1)
    strong, weak = is_fixed
    longer = given
    if given.strong_m is None and (strong or is_curved):
        longer = replace(longer, strong_m=length_m)
    if given.weak_m is None and weak and member.role is Role.COLUMN:
        longer = replace(longer, weak_m=length_m)
    if longer == given:
        return
    pressed = tuple(x for x in member.system.taken_down if x.forces.axial_kn > 0)
    # A section that has no forces of its own would meet all.
    system = member.system if member.layout else replace(member.system, taken_down=pressed)
    if check(replace(member, buckling=longer, system=system)).status.needs_attention:
        yield message("imported.may_sway", length=length_m), True
    elif member.role is not Role.BEAM:
        yield message("imported.may_sway_safely", length=length_m), False


def imported_cautions(placed: Placed, subject: Member, check: Check) -> Iterator[Message]:
    """Why a shortfall may rest on more than the real forces."""
    imported = placed.imported
    if imported is None or placed.taken is None:
        return
    for stations in imported.milder() if imported.cautions else ():
        milder = placed.changed(taken=replace(placed.taken, stations=stations))
        if check(replace(subject, system=milder.in_system().system)).status is not Status.FAIL:
            first, *others = imported.cautions
            yield first.then(*others)
            return
    turned = _turned(imported, subject) if imported.may_be_turned else ()
    if any(check(x).status is not Status.FAIL for x in turned):
        yield message("imported.may_be_turned")


def with_imported(result: ElementResult, placed: Placed) -> ElementResult:
    """With the sum and the place that govern."""
    assert placed.imported is not None
    result, governing = _from_analysis(result, placed.imported), _governing(placed, result)
    if governing is None or result.analysis is None or result.load is None:
        return result
    name = governing.forces.name
    return replace(
        result,
        load=replace(result.load, name=name),
        analysis=result.analysis._replace(combination=name, at_m=governing.at_m),
    )


def listed_with_imported(result: ElementResult, imported: Imported) -> ElementResult:
    """For an element that has no calculation."""
    result = _from_analysis(result, imported)
    is_waived = result.status is Status.NOT_REQUIRED and result.reason.code != "rating.no_time"
    if is_waived and max(map(abs, imported.envelope)) > SLIGHT:
        said = message("imported.not_structure", file=imported.file_name)
        result = replace(result, warnings=(said, *result.warnings))
    return replace(result, assumptions=distinct(result.assumptions, imported.assumptions))


def _from_analysis(result: ElementResult, imported: Imported) -> ElementResult:
    return replace(
        result,
        forces=imported.envelope,
        analysis=FromAnalysis(imported.file_name, imported.members, imported.matched_by, "", None),
        origins={**result.origins, "load": Origin.ANALYSIS},
        warnings=(*result.warnings, *imported.warnings),
    )


def _governing(placed: Placed, result: ElementResult) -> Station | None:
    load, check = result.load, result.governing_check
    if load is None or not placed.stations:
        return None
    drawing = next((x.drawing for x in result.calculations), None)
    outline = drawing.outline_mm if isinstance(drawing, SectionDrawing) else None
    candidates = placed.stations_on(outline)
    if check and check.code == "check.shear":
        return max(candidates, key=lambda x: x.forces.shear_kn)

    def distance(station: Station) -> tuple[float, float]:
        x = rounded_up(station.forces)
        moments = abs(x.moment_knm - load.moment_knm) + abs(
            x.moment_weak_knm - load.moment_weak_knm
        )
        return moments + abs(x.axial_kn - load.axial_kn), -abs(station.forces.moment_knm)

    return min(candidates, key=distance)
