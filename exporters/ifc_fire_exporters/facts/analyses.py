"""The facts of the files from analysis programs, and of what an element has from them."""

from collections.abc import Iterator

from ifc_fire_calc.records.common import Origin
from ifc_fire_calc.records.imported import CaseKind, Fit, ImportedAnalysis
from ifc_fire_calc.records.messages import Message, message
from ifc_fire_calc.records.results import Assessment
from ifc_fire_exporters.facts import quantities as q
from ifc_fire_exporters.facts.fact import Fact, Facts, Part, flattened
from ifc_fire_exporters.messages import number

_FACTOR = q.number("", 3)

# fmt: off
_FIT: Facts = (
    Fact("up", "Up", q.LABEL, "Its axis that points upwards, such as -Z."),
    Fact("scale", "Scale", q.number("", 6), "The factor on its lengths."),
    Fact("turn_deg", "Turn", q.number("°", 2), "About the vertical."),
    Fact("shift_x_m", "Shift x", q.M, "Into the model.", get=lambda fit: fit.shift_m[0]),
    Fact("shift_y_m", "Shift y", q.M, "Into the model.", get=lambda fit: fit.shift_m[1]),
    Fact("shift_z_m", "Shift z", q.M, "Into the model.", get=lambda fit: fit.shift_m[2]),
    Fact("largest_gap_m", "Largest gap", q.M, "Between an analysis member and its element."),
    Fact("is_given", "Given", q.FLAG, "Whether the settings gave it."),
)

_CASE: Facts = (
    Fact("name", "Case", q.LABEL, "Its name in the file."),
    Fact("description", "Description", q.LABEL, "As in the file."),
    Fact("kind", "Kind", q.TERM, f"One of {', '.join(CaseKind)}."),
    Fact("category", "Category", q.OPTIONAL_LABEL, "Of an imposed load."),
    Fact("classed_by", "Why", q.PROSE, "What gives it that kind."),
    Fact("exclusive_group", "Exclusive group", q.LABEL, "No two cases of one act together."),
    Fact("factor", "Factor", _FACTOR, "The largest that it has in fire. Null if it is not used.",
         get=lambda case: max(case.factors, default=None)),
    Fact("accompanying_factor", "Factor where another leads", _FACTOR, "Null if it has only one.",
         get=lambda case: min(case.factors[1:], default=None)),
)

ANALYSIS: Facts = (
    Fact("file_name", "File", q.LABEL, "Its name, without its folder."),
    Fact("program", "Program", q.LABEL, "Whose layout it has."),
    Fact("combined_by", "Forces in fire", q.OPTIONAL_LABEL, "How they come about."),
    Fact("matched", "Elements matched", q.COUNT, "How many elements it has members for.",
         get=lambda analysis: len(analysis.matches)),
    Part("fit", "How it was laid on the model. Null if no fit was needed.", _FIT, many=False),
    Part("cases", "Its load cases and combinations.", _CASE),
    Fact("unmatched", "Without an element", q.TEXTS, "Its members with forces and no element."),
)

FROM_ANALYSIS: Facts = (
    Fact("file_name", "Analysis file", q.LABEL, "The file that has its forces."),
    Fact("members", "Analysis members", q.TEXTS, "Those that stand for it."),
    Fact("matched_by", "Matched by", q.PROSE, "How they were found."),
    Fact("combination", "Governing combination", q.LABEL, "The sum of cases that governs."),
    Fact("at_m", "Governing place", q.M, "Along its bar, as in the report's diagram."),
)
# fmt: on
CASE_ROW = flattened(_CASE)


def fit_of(analysis: ImportedAnalysis) -> Message:
    fit: Fit | None = analysis.fit
    if fit is None:
        return message("imported.no_fit")
    return message(
        "imported.fit",
        up=fit.up,
        scale=round(fit.scale, 6),
        turn=round(fit.turn_deg, 2) + 0.0,
        shift=tuple(number(round(x, 3) + 0.0, ".12g") for x in fit.shift_m),
        gap=round(fit.largest_gap_m, 3),
    )


def account_of(analysis: ImportedAnalysis) -> Message:
    file, count, source = analysis.file_name, len(analysis.matches), analysis.combined_by
    said = message("imported.headline", file=file, count=count, source=source or "")
    return said.then(message("imported.unmatched", count=len(analysis.unmatched)))


def analysis_lines(assessment: Assessment) -> Iterator[Message]:
    for analysis in assessment.analyses:
        yield account_of(analysis)
        yield fit_of(analysis)


def without_analysis(assessment: Assessment) -> list[str]:
    """The names of the members that were checked under other forces."""
    return [
        element.name or element.global_id
        for element in assessment.elements
        if element.kind in ("beam", "column", "inclined")
        if element.origins.get("load") is not Origin.ANALYSIS
    ]
