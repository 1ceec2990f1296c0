"""The first sheet: what was checked, how it came out, and what the results do not cover."""

from collections.abc import Mapping, Sequence

from ifc_fire_calc.records.common import Fire
from ifc_fire_calc.records.messages import message
from ifc_fire_calc.records.reach import Reach
from ifc_fire_calc.records.results import Assessment
from ifc_fire_exporters.facts import reach, regulation
from ifc_fire_exporters.facts.analyses import analysis_lines
from ifc_fire_exporters.facts.model import MODEL_ROW
from ifc_fire_exporters.facts.wording import (
    commonest_blocker,
    headline,
    joints_caveat,
    no_burn_out,
    program,
    status_table,
    with_forces,
)
from ifc_fire_exporters.grouping import outline
from ifc_fire_exporters.messages import in_words, phrase, term
from ifc_fire_exporters.workbook import look
from ifc_fire_exporters.workbook.inputs_sheet import instructions, unfolding
from ifc_fire_exporters.workbook.page import Page
from ifc_fire_exporters.workbook.tables import Book, prose

_MOST_WARNINGS = 25


def add_summary(book: Book, assessment: Assessment) -> None:
    page = Page(book)
    for key in ("project_name", "model_name", "ifc_schema", "fire", "method"):
        if value := MODEL_ROW[key].values([assessment])[0]:
            page.paragraph(value, MODEL_ROW[key].caption)
    page.paragraph(program(), phrase("Checked with"))
    if under := regulation.heading(assessment):
        page.heading(phrase("Regulation"))
        for said in (under, *regulation.limits(assessment.regulation)):
            page.paragraph(said)
    if assessment.reach and assessment.reach.unknown < assessment.reach.total:
        _add_reach(page, assessment.reach)
    _add_outcome(page, assessment)
    if assessment.warnings:
        _add_warnings(book, page, outline(assessment.warnings))
    page.heading(phrase("Reading this workbook"))
    for note in _notes():
        page.paragraph(note)
    if assessment.fire is Fire.NATURAL:
        page.paragraph(message("caveat.natural_fire"))
    if assessment.other_materials:
        page.heading(phrase("Other materials, counted but not checked"))
        page.table((phrase("Material"), phrase("Elements")), _counted(assessment.other_materials))
    if assessment.not_structure:
        page.heading(phrase("Not taken for timber structure, and only counted"))
        page.table((phrase("Kind"), phrase("Products")), _counted(assessment.not_structure))


def _notes() -> tuple[str, str]:
    sheets = phrase(
        "Attention lists what falls short, with remedies. Inputs takes real loads, ratings and "
        "linings in place of what Assumptions lists."
    )
    figures = phrase(
        "Figures are those of the governing section at the required time. Utilisations are rounded "
        "up and times down. A figure is blank if unknown or without bound, as when no section is "
        "left."
    )
    issued = phrase("Schedule is the sheet to print and send out.")
    return f"{issued} {sheets} {instructions()} {unfolding()}", figures


def _counted(counts: Mapping[str, int]) -> list[tuple[str, int]]:
    return sorted((term(kind), count) for kind, count in counts.items())


def _add_reach(page: Page, reached: Reach) -> None:
    page.heading(phrase("What the structure reaches"))
    page.paragraph(reach.heading(reached), bold=True)
    short = [*(each.short for each in reached.classes), None]
    rows = [
        (in_words(name), count, percent, short[at], "\n".join(map(in_words, changes)))
        for at, (name, count, percent, changes) in enumerate(reach.rows(reached))
    ]
    page.table(
        (
            phrase("Class"),
            phrase("Elements"),
            phrase("Share [%]"),
            phrase("Short"),
            phrase("Least change for the rest"),
        ),
        rows,
    )
    if weakest := reach.weakest(reached):
        page.paragraph(weakest)


def _add_outcome(page: Page, assessment: Assessment) -> None:
    page.heading(phrase("Outcome"))
    page.paragraph(headline(assessment), bold=True)
    page.paragraph(joints_caveat(assessment), bold=True)
    if burning := no_burn_out(assessment):
        page.paragraph(burning, bold=True)
    for said in filter(None, (with_forces(assessment), commonest_blocker(assessment))):
        page.paragraph(said)
    for said in analysis_lines(assessment):
        page.paragraph(said)
    rows = [(term(row[0]), *row[1:4], in_words(row[4])) for row in status_table(assessment)]
    page.table(
        (
            phrase("Status"),
            phrase("Members"),
            phrase("Panels"),
            phrase("Joints"),
            phrase("Meaning"),
        ),
        rows,
    )
    look.colour_statuses(page.sheet, f"A{page.row - len(rows) + 1}:A{page.row}")


def _add_warnings(book: Book, page: Page, warnings: Sequence[str]) -> None:
    page.heading(phrase("Warnings"))
    for warning in warnings[:_MOST_WARNINGS]:
        page.paragraph(warning)
    if len(warnings) > _MOST_WARNINGS:
        page.paragraph(
            phrase("The Warnings sheet lists all {count}.", count=len(warnings)), bold=True
        )
        book.table(phrase("Warnings"), [prose(phrase("Warning"), warnings, widest=130)], frozen=0)
