"""What the load path adds to an element's result, beyond its calculation."""

from collections.abc import Iterator, Sequence
from itertools import takewhile
from math import inf

from ifc_fire_calc.assess.load_path.grain import grain_doubts
from ifc_fire_calc.assess.load_path.graph import Graph
from ifc_fire_calc.assess.load_path.imported import Imported
from ifc_fire_calc.assess.load_path.imported_results import (
    imported_doubts,
    listed_with_imported,
    with_imported,
)
from ifc_fire_calc.assess.load_path.known_part import under_known_part
from ifc_fire_calc.assess.load_path.least_weight import under_least_weight
from ifc_fire_calc.assess.load_path.open_forces import unchecked_bending, unless_overstated
from ifc_fire_calc.assess.load_path.overruled import overruled
from ifc_fire_calc.assess.load_path.paths import HoldingTimes, LoadPaths
from ifc_fire_calc.assess.load_path.piers import with_charred_reveals
from ifc_fire_calc.assess.load_path.placing import Check, Placed, Subject
from ifc_fire_calc.assess.load_path.stepped_ends import stepped_end_doubts
from ifc_fire_calc.framework.lintels import spans_in_plane
from ifc_fire_calc.framework.verdict import Finding, Outcome, Premise, also_resting_on
from ifc_fire_calc.loads.places import envelope
from ifc_fire_calc.records.calculation import SectionDrawing
from ifc_fire_calc.records.common import Origin, Status
from ifc_fire_calc.records.copying import replace
from ifc_fire_calc.records.load_path import TakenDown
from ifc_fire_calc.records.loads import Loading
from ifc_fire_calc.records.member import Member
from ifc_fire_calc.records.messages import Message, distinct, message
from ifc_fire_calc.records.panel import Panel
from ifc_fire_calc.records.results import ElementResult, RemedyKind
from ifc_fire_calc.records.second_opinions import second_opinions
from ifc_fire_calc.records.structure import Part, StructuralRole
from ifc_fire_calc.records.system import System

_LEAST_BEARING_WIDTH = 0.5
"""The share of a plate's width that bears its whole cold design load in fire, with a margin."""
_WIDEST_UNTRIMMED_M = 1.55
"""Past a hatch, a doorway or the width of a stair, a deck sheds its load sideways by itself."""
_HOLDERS_NAMED = 3
_BRACING_ROLES = (StructuralRole.COLUMN, StructuralRole.WALL, StructuralRole.CHORD)


def judged(
    paths: LoadPaths,
    times: HoldingTimes,
    placed: Placed,
    subject: Subject,
    check: Check,
    without_remedies: Check | None = None,
) -> ElementResult:
    """The result of a subject in its system, as if its rating were stated."""
    own, check = check(subject), without_remedies or check
    result = _under_given_loads(placed, subject, own, check)
    if result.status.needs_attention and placed.holders:
        result = _by_holders(placed, times, subject, result, check)
    if result.status is Status.FAIL:
        result = unless_overstated(placed, subject, result, check)
    if result.status is Status.PASS:
        overturned: list[Message] = []

        def side_check(changed: Subject) -> ElementResult:
            overturned.extend(second_opinions(found := check(changed)))
            return found

        for doubt, could_decide in _doubts(paths, placed, subject, result, side_check):
            result = _with_doubt(result, doubt, could_decide=could_decide)
        if overturned and result.status is Status.PASS and not second_opinions(result):
            said = overturned[0].then(message("opinion.in_side_check"))
            result = replace(result, warnings=(said, *result.warnings))
    return result


def is_beyond_doubt(
    paths: LoadPaths, placed: Placed, check: Check, subject: Subject, result: ElementResult
) -> bool:
    """Whether a pass of its calculation stands."""
    doubts = _doubts(paths, placed, subject, result, check)
    return not any(could_decide for _, could_decide in doubts)


def invites_doubt(
    paths: LoadPaths, placed: Placed, subject: Subject, result: ElementResult
) -> bool:
    """Whether something that its calculation leaves out may bar a pass, at any time or size."""
    status = Finding(Outcome.NOT_SHOWN, result.reason).status
    short = replace(result, status=status, char_depth_mm=result.char_depth_mm or 1.0)
    is_plate = placed.part is not None and placed.part.role is StructuralRole.PLATE
    return is_plate or not is_beyond_doubt(paths, placed, lambda _: short, subject, short)


def with_load_path(result: ElementResult, placed: Placed) -> ElementResult:
    if placed.imported:
        result = with_imported(result, placed)
    taken, origin = placed.taken, result.origins.get("load")
    forces = result.forces
    if origin is Origin.TAKE_DOWN:
        forces = envelope(station.forces for station in placed.stations) or forces
    supports = () if placed.index is None else placed.graph.supports(placed.index)
    return replace(
        result,
        role=placed.part.role if placed.part else None,
        supports=tuple(part.identity.global_id for part in supports),
        forces=forces,
        load_path=taken.path if taken else None,
        assumptions=distinct(_assumptions(placed, result), result.assumptions),
        warnings=(*result.warnings, *overruled(placed, result)),
    )


def with_listed_path(
    result: ElementResult, graph: Graph, index: int, taken: TakenDown, imported: Imported | None
) -> ElementResult:
    """For an element that has no calculation."""
    result = replace(
        result,
        role=graph.parts[index].role,
        supports=tuple(part.identity.global_id for part in graph.supports(index)),
        load_path=taken.path,
    )
    if imported:
        return listed_with_imported(result, imported)
    forces = envelope(station.forces for station in taken.stations)
    if taken.blocked or not taken.has_loads or forces is None:
        return result
    return replace(
        result,
        forces=forces,
        origins={**result.origins, "load": Origin.TAKE_DOWN},
        assumptions=distinct(result.assumptions, taken.path.assumptions),
    )


def _by_known_part(
    readings: Sequence[Subject], said: Message, result: ElementResult, check: Check
) -> ElementResult:
    """What falls short under part of its load, in each reading, fails whatever the rest is."""
    if result.status is not Status.UNPROVEN or result.utilisation == inf:
        return result
    found = list(takewhile(lambda x: x.status is Status.FAIL, map(check, readings)))
    if not found or len(found) < len(readings):
        return result
    known = min(found, key=lambda x: x.utilisation or 0.0)
    return replace(
        known,
        reason=known.reason.then(said),
        remedies=tuple(x for x in result.remedies if x.kind is not RemedyKind.LOAD),
        forces=None,
        origins=result.origins,
    )


def _under_given_loads(
    placed: Placed, subject: Subject, result: ElementResult, check: Check
) -> ElementResult:
    system = subject.system
    if system.is_complete or not (system.taken_down and placed.taken and placed.taken.has_loads):
        return result
    said = message("system.known_part_alone")
    return _by_known_part([under_known_part(subject)], said, result, check)


def by_its_weight(
    placed: Placed, subject: Subject, result: ElementResult, check: Check
) -> ElementResult:
    """No real load is less than what the model shows, so an assumed one cannot excuse that."""
    if Premise.LOAD not in result.premises or placed.imported:
        return result
    readings = under_least_weight(placed, subject)
    lightest = _by_known_part(readings, message("system.weight_alone"), result, check)
    if lightest is result:
        return result
    loaded = replace(placed, uses_take_down=True)
    verdicts = (unless_overstated(loaded, x, lightest, check).status for x in readings)
    if any(status is not Status.FAIL for status in verdicts):
        return result
    return replace(lightest, load_basis=message("system.least_weight"))


def _by_holders(
    placed: Placed, times: HoldingTimes, subject: Subject, result: ElementResult, check: Check
) -> ElementResult:
    """A holder's time is a safe one, so a shortfall that rests on it is no failure."""
    lasting = replace(subject, system=placed.in_system().system)
    if lasting == subject or result.effective_area_mm2 == 0:
        return result
    hoped = _under_given_loads(placed, lasting, check(lasting), check)
    if hoped.status.rank <= result.status.rank:
        return result
    first = sorted(placed.holders, key=times.lasts_min)
    soonest = [x for x in first if times.lasts_min(x) < (result.required_min or 0.0)] or first[:1]
    identities = (placed.graph.parts[part].identity for part in soonest)
    names = distinct(identity.name or identity.global_id for identity in identities)
    said = message("system.needs_holders", names=names[:_HOLDERS_NAMED])
    return also_resting_on(result, Premise.RESTRAINT, said)


def _doubts(
    paths: LoadPaths, placed: Placed, subject: Subject, result: ElementResult, check: Check
) -> Iterator[tuple[Message, bool]]:
    """What is left unchecked in an element that passes, and whether it could decide."""
    system, part = subject.system, placed.part
    if system.taken_down and not system.is_complete and paths.share_of_level(subject) > 1:
        yield message("system.known_part_exceeds"), True
    yield from imported_doubts(placed, subject, result, check)
    if isinstance(subject, Panel) and subject.load_bearing and subject.unchecked_part:
        yield subject.unchecked_part, True
    if isinstance(subject, Member) and result.char_depth_mm:
        yield from grain_doubts(subject, paths.rules, paths.basis, check)
        yield from stepped_end_doubts(placed, subject, paths.rules, paths.basis, check)
    if part is None:
        return
    if part.role is StructuralRole.BRACE and not (placed.imported and placed.imported.has_wind):
        yield message("system.brace"), False
    if not result.char_depth_mm:
        return
    yield from ((doubt, True) for doubt in unchecked_bending(paths, placed, subject, check))
    if part.role is StructuralRole.PLATE:
        yield message("system.across_the_grain"), _width_left(result) < _LEAST_BEARING_WIDTH
    if isinstance(subject, Panel) and subject.load_bearing:
        yield from _panel_doubts(placed, part, subject, result, check)


def _panel_doubts(
    placed: Placed, part: Part, subject: Panel, result: ElementResult, check: Check
) -> Iterator[tuple[Message, bool]]:
    if part.lintel_depths_m and not all(map(spans_in_plane, subject.cores)):
        # A lintel is stouter than the wall's own timber, so it lasts where that does fully used.
        fully_used = replace(subject, loading=Loading(), system=System())
        is_whole = part.role is StructuralRole.LINTEL
        yield (
            message("system.lintel_unchecked"),
            is_whole or check(fully_used).status.needs_attention,
        )
    if (narrowed := with_charred_reveals(placed, subject, result)) and check(
        narrowed
    ).status.needs_attention:
        yield message("system.narrow_pier"), True
    if part.trimmed_m > _WIDEST_UNTRIMMED_M:
        yield message("system.wide_trimming", span=part.trimmed_m), True
    elif _is_trimmed(placed):
        yield message("system.trimming_unchecked"), False


def _with_doubt(result: ElementResult, doubt: Message, *, could_decide: bool) -> ElementResult:
    if not could_decide:
        return replace(result, reason=result.reason.then(doubt))
    finding = Finding(Outcome.NOT_SHOWN, doubt).then(result.reason)
    natural = result.natural_fire and replace(result.natural_fire, survives=None)
    return replace(result, **finding.verdict, resistance_min=None, natural_fire=natural)


def _width_left(result: ElementResult) -> float:
    drawing = result.calculations[0].drawing
    if not isinstance(drawing, SectionDrawing):
        return 1.0
    left, whole = drawing.effective_mm.bounds, drawing.outline_mm.bounds
    return float((left[2] - left[0]) / (whole[2] - whole[0]))


def _is_trimmed(placed: Placed) -> bool:
    """Some of its strips hang on the others."""
    graph, index = placed.graph, placed.index
    assert index is not None
    own = (x for number, _ in graph.stretches[index] for x in graph.carried[number])
    return any(carried.part == index for carried in own)


def _assumptions(placed: Placed, result: ElementResult) -> Iterator[Message]:
    taken, loading = placed.taken, placed.subject.loading
    if "load" not in result.origins:
        return
    if taken is None:
        if loading.has_spread_load:
            yield message("load.spread_loads_unused").then(message("load.column_has_no_span"))
        return
    is_given = loading.has_forces and not loading.has_spread_load
    if placed.uses_take_down:
        yield from taken.path.assumptions
    elif placed.part:
        yield from placed.part.assumptions
    if taken.blocked and not is_given:
        yield message("system.blocked").then(taken.blocked)
    if placed.added_height_m:
        yield message("system.stacked_walls")
    if placed.has_free_end:
        yield message("system.free_end")
    if placed.part and placed.part.role in (*_BRACING_ROLES, StructuralRole.WEB) and not is_given:
        if not placed.imported:
            yield message("system.no_wind")
        elif not placed.imported.has_wind:
            yield message("imported.no_wind")
