"""Where the take-down's forces may be too small for a pass, or too large for a failure."""

from collections.abc import Callable, Iterator

from ifc_fire_calc.assess.load_path.imported_results import imported_cautions
from ifc_fire_calc.assess.load_path.paths import LoadPaths
from ifc_fire_calc.assess.load_path.placing import Check, Placed, Subject
from ifc_fire_calc.assess.load_path.tapers import with_weaker_edges
from ifc_fire_calc.framework.verdict import Premise, also_resting_on
from ifc_fire_calc.loads.places import with_changed_forces
from ifc_fire_calc.records.common import Origin, Status
from ifc_fire_calc.records.copying import replace
from ifc_fire_calc.records.loads import Forces
from ifc_fire_calc.records.member import Member
from ifc_fire_calc.records.messages import Message, message
from ifc_fire_calc.records.panel import Frame, Panel, PanelKind
from ifc_fire_calc.records.results import ElementResult
from ifc_fire_calc.records.structure import Bar

_FIXED_END_SHARE = 2 / 3
"""w l² / 12 over w l² / 8: no corner takes more than a fixed end does."""


def unchecked_bending(
    paths: LoadPaths, placed: Placed, subject: Subject, check: Check
) -> Iterator[Message]:
    """What the forces of an element, or their check, leave out, where that could decide."""
    taken = placed.taken
    weakened = with_weaker_edges(subject, paths.basis) if isinstance(subject, Member) else None
    if weakened and weakened != subject and check(weakened).status.needs_attention:
        yield message("system.sloping_edge")
    if placed.imported or not (taken and taken.has_loads and placed.uses_take_down):
        return
    if taken.bent_by:
        yield taken.bent_by.then(message("system.give_forces"))
    for number, bar in _bars(placed):
        if any(bar.knee_braced) and (moment_knm := _corner_moment_knm(paths, number)):
            ways = (Forces(moment_weak_knm=moment_knm), Forces(moment_knm=moment_knm))
            propped = (x for x, is_braced in zip(ways, bar.knee_braced, strict=True) if is_braced)
            if any(check(_bent(subject, x)).status.needs_attention for x in propped):
                yield message("system.knee_braced", moment=moment_knm)


def unless_overstated(
    placed: Placed, subject: Subject, result: ElementResult, check: Check
) -> ElementResult:
    """A shortfall under forces that the member may well be spared is no failure."""
    said = next(_overstatements(placed, subject, check), None)
    if isinstance(subject, Panel) and _may_be_partition(placed, subject):
        said = message("system.may_be_partition")
    if said is None:
        return result
    return also_resting_on(result, Premise.LOAD, said)


def _overstatements(placed: Placed, subject: Subject, check: Check) -> Iterator[Message]:
    if not (isinstance(subject, Member) and placed.taken and placed.uses_take_down):
        return
    yield from imported_cautions(placed, subject, check)
    if any(note.code == "take_down.untied" for note in placed.taken.path.assumptions):
        yield message("system.either_bearing")
    if not placed.imported and placed.decks and any(bar.tilt_deg for _, bar in _bars(placed)):
        spared = _changed(subject, lambda forces: replace(forces, moment_weak_knm=0.0))
        if check(spared).status is not Status.FAIL:
            yield message("system.deck_may_take_slope")
    whole = [x for x in subject.sections if not x.weakened]
    if any(x.outline_mm is not None for x in subject.system.taken_down):
        at_cuts = placed.changed(where_measured=True).in_system().system
        if check(replace(subject, system=at_cuts)).status is not Status.FAIL:
            yield message("system.between_sections")
    elif len({x.outline_mm for x in whole}) > 1:
        largest = max(whole, key=lambda x: x.outline_mm.area)
        if check(replace(subject, sections=(largest,))).status is not Status.FAIL:
            yield message("system.at_smallest_section")


def _may_be_partition(placed: Placed, wall: Panel) -> bool:
    """A stud wall that nobody called load-bearing, and that all on it can stand without."""
    is_stud_wall = wall.kind is PanelKind.WALL and isinstance(wall.cores[0], Frame)
    is_assumed = wall.provenance.origins.get("load_bearing") is Origin.ASSUMED
    if not (is_stud_wall and is_assumed) or wall.loading.has_spread_load or wall.loading.has_forces:
        return False
    carried = [x for number, _ in _bars(placed) for x in placed.graph.carried[number]]
    return bool(carried) and all(x.is_doubtful for x in carried)


def _bars(placed: Placed) -> list[tuple[int, Bar]]:
    stretches = () if placed.index is None else placed.graph.stretches[placed.index]
    return [(number, placed.graph.bars[number]) for number, _ in stretches]


def _corner_moment_knm(paths: LoadPaths, post: int) -> float:
    """The most that the beams on a post can pass to it: a fixed end's, or an overhang's."""
    moments = [
        station.forces.moment_knm
        for carried in paths.graph.carried[post]
        for station in paths.taken_down[carried.part].stations
    ]
    return round(max((max(_FIXED_END_SHARE * x, -x) for x in moments), default=0.0), 1)


def _bent(subject: Subject, by: Forces) -> Subject:
    return _changed(
        subject,
        lambda forces: replace(
            forces,
            moment_knm=max(abs(forces.moment_knm), by.moment_knm),
            moment_weak_knm=max(forces.moment_weak_knm, by.moment_weak_knm),
        ),
    )


def _changed(subject: Subject, change: Callable[[Forces], Forces]) -> Subject:
    return replace(subject, system=with_changed_forces(subject.system, change))
