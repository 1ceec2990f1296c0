"""One workbook that sums up many models."""

from collections.abc import Callable, Sequence
from pathlib import Path

from ifc_fire_calc.records.common import Status
from ifc_fire_calc.records.messages import distinct
from ifc_fire_exporters.facts.wording import JOINTS_NOT_COVERED
from ifc_fire_exporters.grouping import outline
from ifc_fire_exporters.messages import in_words, phrase, term
from ifc_fire_exporters.model_summary import ModelSummary
from ifc_fire_exporters.replacing import replace_files, write_errors_explained
from ifc_fire_exporters.workbook.page import Page
from ifc_fire_exporters.workbook.seal import holds_users_work
from ifc_fire_exporters.workbook.tables import Book, Column, counted, prose


def write_portfolio(
    summaries: Sequence[ModelSummary], path: Path, on_kept: Callable[[Path], None] | None = None
) -> Path:
    """An earlier workbook that a user has saved is renamed, and ``on_kept`` told its new path."""
    book = Book(phrase("Fire check of several models"))
    _add_models(book, summaries)
    _add_reasons(book, summaries)
    with write_errors_explained(path):
        content = book.to_bytes()
    replace_files({path: content}, lambda earlier: holds_users_work(earlier, content), on_kept)
    return path


def _add_models(book: Book, models: Sequence[ModelSummary]) -> None:
    counts = [
        *(counted(_header(status), [m.counts.get(status) for m in models]) for status in Status),
        counted(phrase("Elements with a warning"), [m.warned for m in models]),
        counted(
            phrase("Joints falling short"),
            [_joints(m, Status.FAIL, Status.UNPROVEN) for m in models],
        ),
        counted(phrase("Joints not checked"), [_joints(m, Status.NOT_CHECKED) for m in models]),
        counted(phrase("Compartments"), [m.compartments for m in models]),
    ]
    if any(m.finding_counts for m in models):
        counts.append(
            counted(phrase("Open findings on mass timber"), [m.open_findings for m in models])
        )
    columns = [
        Column(phrase("Model"), [m.model for m in models], widest=50),
        Column(phrase("Status"), [term(_status(m)) for m in models], is_status=True),
        prose(phrase("Outcome"), list(map(_outcome, models)), 50),
        *counts,
        Column(phrase("Project"), [m.project_name for m in models]),
        Column(phrase("Fire"), [term(m.fire) for m in models]),
        Column(phrase("Method"), [m.method for m in models]),
        prose(phrase("Warnings"), ["\n".join(outline(m.warnings)) for m in models]),
    ]
    book.table(phrase("Models"), columns)
    page = Page(book)
    page.paragraph(JOINTS_NOT_COVERED, bold=True)
    for said in distinct(m.regulation for m in models if m.regulation):
        page.paragraph(said)
    page.heading(phrase("Totals"))
    page.table(
        (phrase("Of all models"), phrase("Count")),
        [
            (phrase("Models"), len(models)),
            (phrase("Models not read"), sum(bool(m.error) for m in models)),
            *((each.header, sum(int(count or 0) for count in each.values)) for each in counts),
        ],
    )


def _header(status: Status) -> str:
    word = term(status).replace("_", " ")
    return word[0].upper() + word[1:]


def _outcome(model: ModelSummary) -> str:
    return in_words(model.headline) or phrase("Error: {error}", error=model.error)


def _joints(model: ModelSummary, *statuses: Status) -> int | None:
    return sum(model.joint_counts[status] for status in statuses) if model.joint_counts else None


def _status(model: ModelSummary) -> Status:
    """The worst in the model. One that could not be read, or has no timber, is not checked."""
    if model.all_clear:
        return Status.PASS
    for status in (Status.FAIL, Status.UNPROVEN):
        if any(x.get(status) for x in (model.counts, model.joint_counts, model.finding_counts)):
            return status
    return Status.NOT_CHECKED


def _add_reasons(book: Book, models: Sequence[ModelSummary]) -> None:
    rows = [(model.model, *reason) for model in models for reason in model.reasons]
    columns = [
        Column(phrase("Model"), [row[0] for row in rows], widest=50),
        Column(phrase("Status"), [term(row[1]) for row in rows], is_status=True),
        counted(phrase("Elements"), [row[3] for row in rows]),
        prose(phrase("Reason"), ["\n".join(map(in_words, row[2])) for row in rows], widest=90),
    ]
    book.table(phrase("Main reasons"), columns)
