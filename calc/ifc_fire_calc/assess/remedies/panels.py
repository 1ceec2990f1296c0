"""Remedies for a wall, floor or roof: a lower load, a larger core or a lining."""

from collections.abc import Iterable, Sequence
from math import copysign, inf

from ifc_fire_calc.assess.opinions import without_opinions
from ifc_fire_calc.assess.panel_criteria import separation_of, separation_ratios
from ifc_fire_calc.assess.remedies.search import Lining, lining_remedy, load_remedy, thinnest_lining
from ifc_fire_calc.framework.method import Method
from ifc_fire_calc.framework.panels import PanelCase, panel_cases
from ifc_fire_calc.loads.design_load import DesignLoad
from ifc_fire_calc.records.copying import replace
from ifc_fire_calc.records.layers import Material
from ifc_fire_calc.records.loads import Forces, Loading
from ifc_fire_calc.records.messages import (
    Message,
    message,
)
from ifc_fire_calc.records.panel import Core, Frame, Panel, Ply, alternating
from ifc_fire_calc.records.results import Remedy, RemedyKind
from ifc_fire_calc.records.system import Place, System
from ifc_fire_calc.standards.basis import Basis
from ifc_fire_calc.standards.trade_sizes import (
    LAYUPS_MM,
    PANEL_THICKNESSES_MM,
    SECTION_SIZES,
)


def panel_remedies(
    panel: Panel,
    cases: Sequence[PanelCase],
    load: DesignLoad,
    method: Method,
    linings: Sequence[Lining],
) -> tuple[Remedy, ...]:
    """The load stays that of the panel as modelled, also where it was assumed."""
    if panel.load_bearing and panel.rating.minutes_for("R") > method.longest_min:
        return ()
    found: Iterable[Remedy | None] = (
        _lower_load(panel, cases, method, is_share=load.level is not None),
        _larger_core(panel, cases, method, cases[0].basis),
        _lining(panel, method, linings, cases[0].basis),
    )
    return tuple(remedy for remedy in found if remedy)


def _lining(panel: Panel, method: Method, linings: Sequence[Lining], basis: Basis) -> Remedy | None:
    found = thinnest_lining(lambda x: utilisation(lined_panel(panel, x), method, basis), linings)
    if found is None:
        return None
    both = len({side.turned for side in panel.sides}) > 1
    said = message("remedy.line_both_faces" if both else "remedy.line_face", lining=found[0])
    was_tested = (panel.lining_failure_min, panel.lining_protection_min) != (None, None)
    return replace(lining_remedy(said, *found, was_tested=was_tested), panel_faces=1 + both)


def lined_panel(panel: Panel, lining: Lining) -> Panel:
    return replace(panel, lining_failure_min=None, lining_protection_min=None).lined(lining)


def utilisation(panel: Panel, method: Method, basis: Basis) -> float:
    """The worst of R, E and I. Outside the method's range nothing passes."""
    minutes, worst = panel.rating.minutes_for("R"), 0.0
    analyses = []
    for case in panel_cases(panel, method.code, basis)[0]:
        analyses.append(method.analyse(case))
        if panel.load_bearing:
            worst = max(worst, analyses[-1].utilisation(minutes))
        if panel.separating and not (case.both_faces or case.lintel_depth_mm) and worst <= 1:
            found = separation_of(panel, case, method, analyses[-1])
            worst = max(worst, *separation_ratios(panel, found).values())
        if worst > 1:
            return worst
    limited = panel.load_bearing and any(x.explain(minutes).limits for x in analyses)
    return inf if limited else worst


def _lower_load(
    panel: Panel, cases: Sequence[PanelCase], method: Method, *, is_share: bool
) -> Remedy | None:
    """Offered for the load-bearing function alone, which is all that a load can change."""
    minutes = panel.rating.minutes_for("R")
    if not panel.load_bearing:
        return None

    def used(case: PanelCase, factor: float) -> float:
        analysis = method.analyse(replace(case, forces=case.forces.times(factor)))
        found = analysis.utilisation(minutes)
        return inf if factor < 1 and found <= 1 and analysis.explain(minutes).limits else found

    worst = max(cases, key=lambda case: used(case, 1.0))
    alike = [x for x in cases if _action(x) == _action(worst)] if is_share else []
    # Assumed loads differ from core to core, so the least force that one of them carries is named.
    weakest = min(alike, key=lambda case: _size(case) / (used(case, 1.0) or 1e-9), default=worst)
    named = [replace(x, forces=_like(weakest, x)) if x in alike else x for x in cases]

    def used_by_all(factor: float) -> float:
        return max(used(case, factor) for case in named)

    def by_method(factor: float) -> float:
        lighter = (replace(case, forces=case.forces.times(factor)) for case in named)
        return max(without_opinions(method).analyse(x).utilisation(minutes) for x in lighter)

    forces, per_metre = weakest.given_forces, not weakest.lintel_depth_mm
    return load_remedy(used_by_all, forces, per_metre=per_metre, by_method=by_method)


def _action(case: PanelCase) -> tuple[object, ...]:
    return case.forces.name, case.lintel_depth_mm


def _size(case: PanelCase) -> float:
    return abs(case.forces.moment_knm) + abs(case.forces.axial_kn)


def _like(model: PanelCase, case: PanelCase) -> Forces:
    """The model's forces, bending the way that this case does."""
    moment_knm = copysign(model.forces.moment_knm, case.forces.moment_knm)
    return replace(model.forces, moment_knm=moment_knm)


def _larger_core(
    panel: Panel, cases: Sequence[PanelCase], method: Method, basis: Basis
) -> Remedy | None:
    pinned = under_its_load(panel, cases)

    def used_with(cores: tuple[Core, ...]) -> float:
        return utilisation(replace(pinned, cores=cores), method, basis)

    options = larger_cores(panel, basis)
    if not options or used_with(options[-1]) > 1:
        return None
    cores, used = next(pair for pair in ((x, used_with(x)) for x in options) if pair[1] <= 1)
    return core_remedy(panel, cores[0], used)


def under_its_load(panel: Panel, cases: Sequence[PanelCase]) -> Panel:
    """With forces that stay the same in another core."""
    places = tuple(dict.fromkeys(Place(x.given_forces, (), x.lintel_depth_mm) for x in cases))
    return replace(panel, loading=Loading(), system=System(taken_down=places, is_complete=True))


def size_of(panel: Panel, core: Core) -> Message:
    if isinstance(core, Frame):
        width, depth, spacing = core.width_mm, core.depth_mm, core.spacing_mm
        return message("term.framing_size", width_mm=width, depth_mm=depth, spacing_mm=spacing)
    if len(core.plies) > 1:
        return message("term.clt_size", mm=core.thickness_mm, layup=core)
    return message("term.panel_size", mm=core.thickness_mm, product=panel.product)


def core_remedy(panel: Panel, core: Core, used: float, proviso: Message | None = None) -> Remedy:
    size = size_of(panel, core)
    said = message("remedy.bearing_core" if panel.load_bearing else "remedy.core", size=size)
    return Remedy(
        kind=RemedyKind.SECTION, description=said.then(proviso), utilisation=used, core=core
    )


def larger_cores(panel: Panel, basis: Basis) -> list[tuple[Core, ...]]:
    """Ordinary sizes that are nowhere smaller, the least timber first."""
    first = panel.cores[0]
    least_mm = first.thickness_mm - 0.5
    if isinstance(first, Frame):
        sizes = basis[SECTION_SIZES[Material.SOLID]]
        step = sizes.depth_step_mm
        deeper = [mm for mm in range(step, sizes.greatest_depth_mm + 1, step) if mm > least_mm]
        pairs = [
            (width, depth)
            for depth in dict.fromkeys((round(first.depth_mm), *deeper))
            for width in sizes.widths_mm
            if first.width_mm - 0.5 <= width <= min(depth, first.spacing_mm / 3)
        ]
        frames = [core for core in panel.cores if isinstance(core, Frame)]
        return [
            tuple(replace(frame, width_mm=width, depth_mm=depth) for frame in frames)
            for width, depth in sorted(pairs, key=lambda pair: pair[0] * pair[1])
        ]
    layups: list[tuple[Ply, ...]] = [(Ply(mm),) for mm in basis[PANEL_THICKNESSES_MM]]
    if len(first.plies) > 1:
        layups = [alternating(plies) for plies in basis[LAYUPS_MM]]
    panels = (replace(first, plies=plies) for plies in layups)
    return [(core,) for core in panels if core.thickness_mm >= least_mm]
