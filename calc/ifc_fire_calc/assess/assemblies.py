"""One judgement for the members of a frame, and for the wall or floor drawn round them."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from ifc_fire_calc.assess.load_path.paths import LoadPaths
from ifc_fire_calc.assess.load_path.placing import Placed
from ifc_fire_calc.records.assembly import Assembly
from ifc_fire_calc.records.common import Origin, Rating, Status
from ifc_fire_calc.records.copying import replace
from ifc_fire_calc.records.loads import Loading
from ifc_fire_calc.records.member import BucklingLengths, Member, Side
from ifc_fire_calc.records.messages import Message, message
from ifc_fire_calc.records.panel import Frame, Panel, PanelKind
from ifc_fire_calc.records.results import ElementResult
from ifc_fire_calc.records.second_opinions import warnings_when_following

_ACTIONS = ("axial_kn", "moment_knm", "shear_kn")
_ROUNDING = 0.02
"""In kN and kNm, and as a share."""
_SAME_MM = 1.0
_SHARED_LINING = message("assembly.lining_shared")
_OWN_FACTS = (
    *("identity", "kind", "product", "strength_class", "width_mm", "depth_mm", "length_m"),
    *("role", "supports", "forces", "load_path", "analysis", "compartments", "rating"),
)
_MEMBER_FACTS = (
    *("exposed_faces", "protected_faces", "faces", "sides", "lining", "core"),
    *("load_bearing_min", "integrity_min", "insulation_min"),
)


def with_their_assemblies(
    wanted: Sequence[int], assemblies: Sequence[Assembly], paths: LoadPaths
) -> list[int]:
    """The places of these subjects, and of all that their verdicts may follow."""
    steps = {paths.subjects[place].identity.step_id for place in wanted}
    groups = [_steps(assembly) for assembly in assemblies]
    while more := {x for group in groups if group & steps for x in group} - steps:
        steps |= more
    return [place for place, x in enumerate(paths.subjects) if x.identity.step_id in steps]


def judged_together(
    results: Mapping[int, ElementResult], assemblies: Sequence[Assembly], paths: LoadPaths
) -> list[ElementResult]:
    """``results`` are by the place of their subject."""
    framed = {step for assembly in assemblies for step in _steps(assembly)}
    places = {x.identity.step_id: at for at, x in results.items() if x.identity.step_id in framed}
    found = {step: results[place] for step, place in places.items()}
    placed = {step: paths.placed(place) for step, place in places.items()}
    assemblies = [x for x in assemblies if x.studs[0] in found]
    studs_of = defaultdict(list)
    for stud, panel in (pair for x in assemblies for pair in x.panels.items() if pair[0] in found):
        studs_of[panel].append(stud)
    for panel, studs in studs_of.items():
        whole, said = found[panel], message("assembly.as_its_panel", panel=_label(found[panel]))
        typical = [x for x in studs if _stands_for(placed[panel], placed[x])]
        if whole.status is Status.PASS:
            typical = [x for x in typical if not _is_laid_bare(placed[panel], placed[x])]
        if _bearing_decides(whole):
            found |= {x: _following(found[x], whole, said) for x in typical}
        worst = min((found[x] for x in studs), key=_severity)
        if whole.status is Status.PASS and worst.status.needs_attention:
            found[panel] = _limited(whole, worst)
    for assembly in assemblies:
        worst = min((found[x] for x in assembly.studs), key=_severity)
        said = message("assembly.as_its_studs", assembly=assembly.name)
        for packer in (x for x in assembly.packers if _carries_nothing(placed[x])):
            if found[packer].required_min == worst.required_min:
                found[packer] = _following(found[packer], worst, said)
    return [found.get(x.identity.step_id, x) for x in results.values()]


def _steps(assembly: Assembly) -> set[int]:
    return {*assembly.studs, *assembly.packers, *assembly.panels.values()}


def _label(result: ElementResult) -> str:
    return result.name or result.global_id


def _severity(result: ElementResult) -> tuple[int, float]:
    return result.status.rank, result.resistance_min or 0.0


def _bearing_decides(panel: ElementResult) -> bool:
    """A wall that only lets the heat through says nothing against its studs."""
    if panel.natural_fire:
        return False
    falls = panel.load_bearing_min is not None and panel.load_bearing_min == panel.resistance_min
    return panel.status is Status.PASS or falls


def _stands_for(whole: Placed, one: Placed) -> bool:
    """The panel's check is of a stud that is no stronger, and no less loaded, than this one."""
    panel, member = whole.subject, one.subject
    assert isinstance(panel, Panel)
    assert isinstance(member, Member)
    frame = panel.cores[0]
    assert isinstance(frame, Frame)
    if one.imported or member.loading != Loading() or member.buckling != BucklingLengths():
        return False
    if member.rating.minutes_for("R") != panel.rating.minutes_for("R"):
        return False
    if member.strength_class != panel.strength_class or whole.is_complete != one.is_complete:
        return False
    origins = member.provenance.origins
    has_own_lining = "lining" in origins and _SHARED_LINING not in member.provenance.assumptions
    if has_own_lining or origins.get("exposed_faces", Origin.MODEL) is not Origin.MODEL:
        return False
    for section in member.sections:
        left, bottom, right, top = section.outline_mm.bounds
        is_whole = section.outline_mm.area >= (1 - _ROUNDING) * (right - left) * (top - bottom)
        is_alike = right - left > frame.width_mm - _SAME_MM
        is_alike &= abs(top - bottom - frame.depth_mm) < _SAME_MM
        if section.weakened or section.seams.part_the_section or not (is_whole and is_alike):
            return False
        if panel.kind is PanelKind.WALL and section.length_m > panel.length_m + _ROUNDING:
            return False
    width_m = frame.spacing_mm / 1000 * (1 + _ROUNDING)
    return all(
        _most(one, action, sign) <= width_m * _most(whole, action, sign) + _ROUNDING
        for action in _ACTIONS
        for sign in (1, -1)
    )


def _is_laid_bare(whole: Placed, one: Placed) -> bool:
    """By an opening or at a free end, while the panel's check counts on its boards."""
    panel, member = whole.subject, one.subject
    assert isinstance(panel, Panel)
    assert isinstance(member, Member)
    sides = [x for x in Side if panel.kind is PanelKind.WALL or x is not Side.TOP]
    covers = (section.covers[side] for section in member.sections for side in sides)
    is_bare = any(not (x.layers or x.construction or x.out_of_reach) for x in covers)
    return is_bare and any(side.front for side in panel.sides)


def _most(placed: Placed, action: str, sign: int) -> float:
    values = (getattr(station.forces, action) for station in placed.stations)
    return max(abs(x) if action == "shear_kn" else sign * x for x in (0.0, *values))


def _carries_nothing(placed: Placed) -> bool:
    graph = placed.graph
    if placed.imported or placed.subject.loading != Loading() or placed.index is None:
        return False
    bars = [number for number, _ in graph.stretches[placed.index]]
    if placed.taken and placed.taken.blocked:
        return False
    return not any(graph.carried[x] or graph.bars[x].width_m or x in graph.frames for x in bars)


def _following(own: ElementResult, leader: ElementResult, said: Message) -> ElementResult:
    kept = {name: getattr(own, name) for name in (*_OWN_FACTS, *_MEMBER_FACTS)}
    kept["warnings"] = warnings_when_following(own, leader)
    if leader.achieved_min is not None:
        kept["achieved_rating"] = str(Rating(leader.achieved_min, "R"))
    return replace(leader, **kept, reason=leader.reason.then(said))


def _limited(panel: ElementResult, stud: ElementResult) -> ElementResult:
    """By a member that its own check does not cover."""
    said = message("assembly.member_governs", member=_label(stud), global_id=stud.global_id)
    limited = _following(panel, stud, said)
    return replace(limited, build_up=panel.build_up, load_bearing_min=stud.resistance_min)
