"""A wall's, floor's or roof's result in the standard fire."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from math import floor

from ifc_fire_calc.assess import opinions
from ifc_fire_calc.assess.elements import (
    element_result,
    method_for,
    timber_assumptions,
    with_load_it_can_carry,
    with_load_steps,
)
from ifc_fire_calc.assess.panel_criteria import (
    Function,
    bearing_function,
    horizon_of,
    separating_criteria,
    separating_function,
    separation_doubt,
    separation_of,
    separation_ratios,
)
from ifc_fire_calc.assess.remedies.panels import panel_remedies
from ifc_fire_calc.framework.method import Method
from ifc_fire_calc.framework.panels import PanelCase, panel_cases, unloaded_case
from ifc_fire_calc.framework.verdict import Finding, Outcome, Premise
from ifc_fire_calc.loads.design_load import DesignLoad
from ifc_fire_calc.methods import all_methods, stand_in
from ifc_fire_calc.records.calculation import Calculation
from ifc_fire_calc.records.common import Face, Fire
from ifc_fire_calc.records.copying import replace
from ifc_fire_calc.records.layers import Layer
from ifc_fire_calc.records.loads import Loading
from ifc_fire_calc.records.messages import Message, Messages, distinct, message
from ifc_fire_calc.records.panel import Frame, Panel, PanelKind
from ifc_fire_calc.records.results import ElementResult, PanelSide, Remedy
from ifc_fire_calc.standards.basis import Basis


def assess_panel(
    panel: Panel, chosen: Method, basis: Basis, *, with_remedies: bool = True
) -> ElementResult:
    """Without the panel's provenance, so that equal panels can share it."""
    # The span of a massive floor enters nothing while its load is assumed.
    spans = panel.kind is not PanelKind.WALL and not isinstance(panel.cores[0], Frame)
    is_unloaded = panel.loading == Loading() and not panel.system.taken_down
    length_m = 0.0 if spans and is_unloaded else panel.length_m
    plain = replace(panel, weak_openings=(), is_breached=False, length_m=length_m)
    shared, finding = _assess(plain, chosen, basis, with_remedies)
    own = replace(shared, identity=panel.identity, length_m=panel.length_m)
    return with_weak_openings(own, finding, panel)


def with_weak_openings(result: ElementResult, finding: Finding, panel: Panel) -> ElementResult:
    """A stated separation between compartments does not pass while the fire can get through it."""
    if not panel.weak_openings:
        return result
    alert = message("panel.weak_openings", count=len(panel.weak_openings))
    if finding.outcome is Outcome.REACHES and panel.is_breached:
        finding = Finding(Outcome.NOT_SHOWN, alert).then(message("panel.itself_passes"))
        result = replace(result, resistance_min=None)
    else:
        finding = finding.then(alert)
    warnings = (*panel.weak_openings, *result.warnings)
    return replace(result, **finding.verdict, warnings=warnings)


@lru_cache(maxsize=1024)
def _assess(
    panel: Panel, chosen: Method, basis: Basis, with_remedies: bool
) -> tuple[ElementResult, Finding]:
    method, stands_in = method_for(panel, chosen, Fire.STANDARD)
    method = opinions.deciding(method, basis)
    cases, load = panel_cases(panel, method.code, basis)
    functions, sides, notes = _functions(panel, cases, method, load)
    finding, (case, deciding, *_) = _finding(panel, functions), functions[0]
    calculations = [function.calculation for function in functions]
    if (finding.outcome is Outcome.REACHES) != opinions.is_binding(basis):
        finding = finding.doubted(_doubts(panel, cases, method, functions))
    remedies: tuple[Remedy, ...] = ()
    if with_remedies and finding.outcome is not Outcome.REACHES:
        remedies = panel_remedies(
            panel, cases, load, opinions.with_opinions(method), chosen.code.linings(basis)
        )
        for other in _other_methods(panel, cases, method, calculations):
            reached = floor(min(other.resistance_min or 0, horizon_of(panel)))
            finding = finding.then(
                message("panel.other_method", method=other.method, minutes=reached)
            )
            calculations.append(other)
        finding = with_load_it_can_carry(finding, remedies)
    if functions[0].is_bearing:
        calculations[0] = with_load_steps(deciding, load)
    bears, faces = panel.load_bearing, _faces(panel, case)
    per_metre = message("load.per_metre", basis=load.description)
    result = element_result(
        panel,
        finding,
        load if bears else None,
        calculations,
        kind=str(panel.kind),
        strength_class=case.timber.name or None,
        width_mm=case.core.width_mm if isinstance(case.core, Frame) else None,
        depth_mm=case.core.thickness_mm,
        exposed_faces=faces.count(Face.EXPOSED),
        protected_faces=faces.count(Face.LINED),
        faces=faces,
        build_up=_build_up(case),
        lining=case.front,
        core=case.core,
        load=case.given_forces if bears and not case.forces.is_relative else None,
        load_basis=(load.description if case.lintel_depth_mm else per_metre) if bears else "",
        assumptions=distinct(
            stands_in,
            (*timber_assumptions(cases), *load.assumptions) if bears else (),
            *(function.calculation.assumptions for function in functions),
            notes,
        ),
        remedies=remedies,
    )
    return _with_times(result, panel, sides), finding


def _functions(
    panel: Panel, cases: Sequence[PanelCase], method: Method, load: DesignLoad
) -> tuple[list[Function], list[PanelSide], list[Message]]:
    """Those that are asked of it, worst first; the times of each side; and what E and I assume."""
    functions, sides, notes = [], [], list[Message]()
    for name in distinct(case.fire_from for case in cases):
        own, side = [case for case in cases if case.fire_from == name], PanelSide(side=name)
        if panel.load_bearing:
            functions.append(bearing_function(panel, own, method, load_is_assumed=load.is_assumed))
            side = replace(side, load_bearing_min=functions[-1].reached_min)
        if not own[0].both_faces:
            plain = (replace(x, lintel_depth_mm=0.0) for x in own)
            build_ups = {(x.core, x.front, x.behind): x for x in plain}.values()
            found = [(x, separation_of(panel, x, method, method.analyse(x))) for x in build_ups]
            side = replace(
                side,
                integrity_min=min(horizon_of(panel), *(each.integrity_min for _, each in found)),
                insulation_min=min(horizon_of(panel), *(each.insulation_min for _, each in found)),
            )
            worst = max(found, key=lambda pair: max(separation_ratios(panel, pair[1]).values()))
            notes += worst[1].assumptions
            if panel.separating:
                functions.append(separating_function(panel, *worst))
        sides.append(side)
    return sorted(functions, key=_severity), sides, notes


def _doubts(
    panel: Panel, cases: Sequence[PanelCase], method: Method, functions: Sequence[Function]
) -> Messages:
    """Each function that the method passes and its second opinions do not."""
    doubts = separation_doubt(panel, cases, method) if panel.separating else ()
    if not panel.load_bearing:
        return doubts
    known_min = _least(function.reached_min for function in functions if function.is_bearing)
    if opinions.is_binding(cases[0].basis):
        known_min = None
    return *opinions.bearing_doubt(method, cases, panel.rating.minutes_for("R"), known_min), *doubts


def _severity(function: Function) -> tuple[float, ...]:
    used, minutes = function.calculation.utilisation, function.calculation.resistance_min
    return function.finding.status.rank, not function.is_bearing, -(used or 0.0), minutes or 0.0


def _finding(panel: Panel, worst_first: Sequence[Function]) -> Finding:
    def sided(function: Function) -> Finding:
        if len({side.name for side in panel.sides}) == 1:
            return function.finding
        return function.finding.then(message("panel.that_side", side=function.case.fire_from))

    first = worst_first[0]
    if first.finding.outcome is Outcome.REACHES:
        return first.finding
    finding = sided(first)
    other = next((x for x in worst_first if x.is_bearing != first.is_bearing), None)
    # A method that assigns one time to the whole assembly has nothing to add.
    is_news = other is not None and other.calculation.steps != first.calculation.steps
    if other and is_news and other.finding.outcome is not Outcome.REACHES:
        finding = finding.then(sided(other).reason)
    one_sided = [function for function in worst_first if not function.case.both_faces]
    if one_sided and one_sided[0].finding.outcome is Outcome.REACHES:
        finding = finding.then(message("panel.passes_one_side_at_a_time"))
        finding = finding.resting_on(Premise.SEPARATION, panel.separation_assumed)
    if panel.build_up_guess:
        finding = finding.resting_on(Premise.BUILD_UP).then(panel.build_up_guess)
    return finding


def _other_methods(
    panel: Panel, cases: Sequence[PanelCase], method: Method, own: Sequence[Calculation]
) -> list[Calculation]:
    """Of the code's other methods, on a frame that is outside this one's range."""
    if not isinstance(panel.cores[0], Frame) or not any(each.limits for each in own):
        return []
    found = (
        bearing_function(
            panel, cases, opinions.deciding(other, cases[0].basis), load_is_assumed=False
        ).calculation
        for other in distinct([stand_in(method, Fire.STANDARD)], all_methods().values())
        if other.code is method.code and other.name != own[0].method
        if Fire.STANDARD in other.fires and other.covers(panel.cores)
    )
    # One method may hand the frame to another, which is then quoted once.
    return list({each.method: each for each in found if not each.limits}.values())


def _with_times(result: ElementResult, panel: Panel, sides: Sequence[PanelSide]) -> ElementResult:
    """A criterion that is asked for less time than the others counts only if it falls short."""
    one_sided = [side for side in sides if side.integrity_min is not None]
    times = {
        "R": _least(side.load_bearing_min for side in sides),
        "E": _least(side.integrity_min for side in one_sided),
        "I": _least(side.insulation_min for side in one_sided),
    }
    letters = "R" if panel.load_bearing else ""
    if panel.separating:
        letters += separating_criteria(panel)
    asked = {letter: panel.rating.minutes_for(letter) for letter in letters}
    longest = max(asked.values())
    counted = (x for x in asked if asked[x] == longest or (times[x] or 0.0) < asked[x])
    return replace(
        result,
        sides=tuple(sides),
        required_min=longest,
        resistance_min=_least(times[letter] for letter in counted),
        load_bearing_min=times["R"],
        integrity_min=times["E"],
        insulation_min=times["I"],
    )


def _least(times: Iterable[float | None]) -> float | None:
    """Unknown if any of them is."""
    return min(times, key=lambda time: -1.0 if time is None else time, default=None)


def _faces(panel: Panel, case: PanelCase) -> tuple[Face, ...]:
    """A face is lined only if it is so in every way in which a fire reaches it."""
    lined: dict[bool, bool] = {}
    for side in panel.sides:
        protections = unloaded_case(panel, case.core, side, case.code, case.basis).protections()
        for face, protection in zip((side.turned, not side.turned), protections, strict=False):
            lined[face] = lined.get(face, True) and protection.t_ch > 0
    reached = {face: Face.LINED if is_lined else Face.EXPOSED for face, is_lined in lined.items()}
    return tuple(reached.get(face, Face.SHIELDED) for face in (False, True))


def _build_up(case: PanelCase) -> Message:
    core, layer = case.core, Layer(case.product, case.core.thickness_mm)
    middle: Layer | Message = layer
    if isinstance(core, Frame):
        filling = core.insulation or message("term.void")
        middle = message("term.frame", layer=layer, framing=core, filling=filling)
    elif len(core.plies) > 1:
        middle = message("term.plies", layer=layer, layup=core)
    layers = (*case.front, middle, *case.behind)
    return message("term.panel_build_up", side=case.fire_from, layers=layers)
