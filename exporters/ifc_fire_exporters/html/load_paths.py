"""Each element's supports, loads and diagrams. The figures stand apart from who is who, so that
the many elements with equal load paths share one row."""

from collections.abc import Hashable, Sequence
from functools import cache

from ifc_fire_calc.records.common import Origin
from ifc_fire_calc.records.load_path import ActionValues, CarriedLoad, Diagram, LoadPath, Reaction
from ifc_fire_calc.records.results import ElementResult
from ifc_fire_calc.records.structure import BearingKind
from ifc_fire_exporters.facts.analyses import FROM_ANALYSIS
from ifc_fire_exporters.facts.fact import flattened
from ifc_fire_exporters.facts.model import is_panel
from ifc_fire_exporters.facts.quantities import TEXTS
from ifc_fire_exporters.html.figures import figure
from ifc_fire_exporters.html.packing import Columns


def load_path_columns(elements: Sequence[ElementResult]) -> Columns:
    paths = [element.load_path for element in elements]
    reaction, load, diagram = cache(_reaction), cache(_load), cache(_diagram)
    return {
        "system": [path and path.system for path in paths],
        "length": [path and _metres(path.length_m) for path in paths],
        "strip": [path and path.strip_width_m and _metres(path.strip_width_m) for path in paths],
        "piece": [path and path.piece_m and tuple(map(_metres, path.piece_m)) for path in paths],
        "pins": [tuple(map(_metres, path.pins_m)) if path else () for path in paths],
        "isPanel": [is_panel(element) for element in elements],
        "isUsed": [element.origins.get("load") is Origin.TAKE_DOWN for element in elements],
        "analysis": [_analysis(element) for element in elements],
        "reactions": [tuple(reaction(*x[2:]) for x in _reactions(path)) for path in paths],
        "loads": [tuple(load(*x[2:]) for x in _loads(path)) for path in paths],
        "diagram": [diagram(path.diagram) if path and path.diagram else None for path in paths],
    }


def _analysis(element: ElementResult) -> Hashable:
    """Labels and values. Empty unless its forces are from an analysis program."""
    if (found := element.analysis) is None:
        return ()
    shown = flattened(FROM_ANALYSIS).values()
    values = (fact.getter(found) for fact in shown)
    return tuple(
        (fact.caption, ", ".join(value) if fact.quantity is TEXTS else figure(value, fact.quantity))
        for fact, value in zip(shown, values, strict=True)
    )


def parties(elements: Sequence[ElementResult]) -> tuple[list[tuple[int, ...]], Columns]:
    """For each element who takes each reaction, who brings each load, and its further supports.
    Each is a row of the elements, counting on into the table of those that have no result."""
    rows = {element.global_id: row for row, element in enumerate(elements)}
    others: dict[tuple[str, str], int] = {}

    def row_of(global_id: str, name: str, own_row: int) -> int:
        if global_id == elements[own_row].global_id:  # A GlobalId can be repeated.
            return own_row
        if global_id in rows:
            return rows[global_id]
        return others.setdefault((global_id, name), len(elements) + len(others))

    listed = [
        (
            *(row_of(x.support, x.support_name, row) for x in _reactions(element.load_path)),
            *(row_of(x.source, x.source_name, row) for x in _loads(element.load_path)),
            *(row_of(global_id, "", row) for global_id in _further_supports(element)),
        )
        for row, element in enumerate(elements)
    ]
    return listed, {"global_id": [x for x, _ in others], "name": [name for _, name in others]}


def _further_supports(element: ElementResult) -> list[str]:
    """Those of a deck's other strips, and the bars that one of a frame is pinned to."""
    shown = {reaction.support for reaction in _reactions(element.load_path)}
    return [global_id for global_id in element.supports if global_id not in shown]


def _reactions(path: LoadPath | None) -> Sequence[Reaction]:
    return path.reactions if path else ()


def _loads(path: LoadPath | None) -> Sequence[CarriedLoad]:
    return path.loads if path else ()


def _reaction(
    from_m: float,
    to_m: float,
    kind: BearingKind,
    is_doubtful: bool,
    values: ActionValues | None,
    in_fire_kn: float | None,
) -> Hashable:
    if kind is not BearingKind.BEDDED:
        from_m = to_m = (from_m + to_m) / 2
    return _load(from_m, to_m, values, in_fire_kn), str(kind), is_doubtful


def _load(
    from_m: float, to_m: float, values: ActionValues | None, in_fire_kn: float | None
) -> Hashable:
    place = (_metres(from_m), _metres(to_m))
    if values is None or in_fire_kn is None:
        return place
    imposed = tuple((category, _kn(value)) for category, value in values.imposed if value)
    return (*place, _kn(in_fire_kn), _kn(values.permanent), imposed, _kn(values.snow))


def _diagram(diagram: Diagram) -> Hashable:
    series = (diagram.moment_knm, diagram.shear_kn, diagram.axial_kn)
    return tuple(map(_metres, diagram.places_m)), *map(_series, series)


def _series(pairs: Sequence[tuple[float, float]]) -> str:
    """Empty if it is nil. Small values keep more decimals, or their curve would have steps."""
    values = [value for pair in pairs for value in pair]
    peak = _kn(max(map(abs, values), default=0.0))
    digits = 2 if peak > 1 else 4
    return " ".join([f"{round(x, digits) + 0.0:.10g}" for x in values]) if peak else ""


def _metres(value: float) -> float:
    return round(float(value), 3) + 0.0


def _kn(value: float) -> float:
    return round(float(value), 2) + 0.0
