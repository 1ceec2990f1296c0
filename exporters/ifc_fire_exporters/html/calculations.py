"""The table of distinct calculations, with their steps, curves and drawings."""

from collections.abc import Hashable, Sequence

import shapely

from ifc_fire_calc.methods import all_methods
from ifc_fire_calc.records.calculation import Calculation, PanelDrawing, SectionDrawing
from ifc_fire_calc.records.common import Fire, Shape
from ifc_fire_calc.records.layers import MINERAL_MASS, MINERAL_WOOL, WOOD, Layer, Material
from ifc_fire_calc.records.member import Cover
from ifc_fire_calc.records.results import Assessment
from ifc_fire_exporters.facts import quantities as q
from ifc_fire_exporters.facts import verdict
from ifc_fire_exporters.html.figures import curve, figure, figures, step_columns
from ifc_fire_exporters.html.packing import Columns, distinct_rows
from ifc_fire_exporters.messages import cited

_LOOKS = {
    **dict.fromkeys(WOOD, "wood"),
    **dict.fromkeys(MINERAL_WOOL | {Material.INSULATION}, "wool"),
    **dict.fromkeys(MINERAL_MASS | {Material.SCREED}, "mass"),
    Material.FRAMING: "frame",
    Material.AIR: "air",
}


class Calculations:
    """Equal calculations share a row, whether or not they are the same object."""

    def __init__(self, assessment: Assessment) -> None:
        held = [element.calculations for element in assessment.elements]
        held += [joint.calculations for joint in assessment.joints]
        found = {id(calculation): calculation for each in held for calculation in each}
        self.columns, rows = distinct_rows(_columns(list(found.values()), assessment))
        self._row_by_id = dict(zip(found, rows, strict=True))

    def rows(self, calculations: Sequence[Calculation]) -> tuple[int, ...]:
        return tuple(self._row_by_id[id(calculation)] for calculation in calculations)


def _columns(found: Sequence[Calculation], assessment: Assessment) -> Columns:
    # Beside a natural fire's calculations stand those of the standard fire, and of the joints.
    methods = all_methods().values() if assessment.fire is Fire.NATURAL else ()
    natural = {method.name for method in methods if Fire.NATURAL in method.fires}
    return {
        "method": [c.method for c in found],
        "case": figures(verdict.CASE, found),
        "minutes": [q.MINUTES.plain(c.minutes) for c in found],
        "natural": [c.method in natural for c in found],
        "passes": [bool(c.passes) for c in found],
        "utilisation": figures(verdict.UTILISATION, found),
        "resistance": figures(verdict.RESISTANCE, found),
        "char": figures(verdict.CHAR_DEPTH, found, assessment.us_units),
        "area": figures(verdict.EFFECTIVE_AREA, found, assessment.us_units),
        "checks": [tuple((x.name, cited(x.reference)) for x in c.checks) for c in found],
        "ratios": [
            tuple(figure(check.utilisation, q.UTILISATION) for check in c.checks) for c in found
        ],
        "limits": [c.limits for c in found],
        "assumptions": [c.assumptions for c in found],
        "history": [curve(c.history) for c in found],
        **step_columns([c.steps for c in found]),
        **_section_columns([c.drawing for c in found]),
        "panel": [_panel(c.drawing) for c in found],
    }


def _section_columns(drawings: Sequence[SectionDrawing | PanelDrawing | None]) -> Columns:
    sections = [drawing if isinstance(drawing, SectionDrawing) else None for drawing in drawings]
    return {
        "outline": _shapes([s and s.outline_mm for s in sections]),
        "uncharred": _shapes([s and s.uncharred_mm for s in sections]),
        "effective": _shapes([s and s.effective_mm for s in sections]),
        "covers": [s and tuple(map(_cover, s.covers)) for s in sections],
        "isotherms": [s and _isotherms(s) for s in sections],
    }


def _shapes(shapes: Sequence[Shape | None]) -> list[str | None]:
    """As well-known text, which shapely writes for all at once."""
    return list(shapely.to_wkt(shapely.simplify(shapes, 0.05), rounding_precision=1))


def _isotherms(section: SectionDrawing) -> Hashable:
    if not section.isotherms:
        return ()
    degrees, regions = zip(*section.isotherms, strict=True)
    return tuple(zip(map(round, degrees), _shapes(regions), strict=True))


def _cover(cover: Cover) -> Hashable:
    return tuple(map(_layer, cover.layers)), bool(cover.cavity), bool(cover.out_of_reach)


def _panel(drawing: SectionDrawing | PanelDrawing | None) -> Hashable:
    if not isinstance(drawing, PanelDrawing):
        return None
    depths = (drawing.char_mm, drawing.ineffective_mm, drawing.far_ineffective_mm)
    return (tuple(map(_layer, drawing.layers)), *map(q.MM.plain, depths))


def _layer(layer: Layer) -> Hashable:
    look = _LOOKS.get(layer.material, "board")
    if look == "wood" and layer.name == "across":
        look = "across"
    return look, q.MM.plain(layer.thickness_mm), str(layer.material), layer.name
