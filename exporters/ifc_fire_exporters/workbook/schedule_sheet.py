"""The sheet that is issued: a title block, a row for each type, and what the remedies take."""

from collections.abc import Sequence

from ifc_fire_calc.records.common import Status
from ifc_fire_calc.records.messages import Caption, message
from ifc_fire_calc.records.results import Assessment
from ifc_fire_exporters.facts import quantities as q
from ifc_fire_exporters.facts import regulation, wording
from ifc_fire_exporters.facts.model import MODEL_ROW
from ifc_fire_exporters.grouping import SHORT
from ifc_fire_exporters.messages import in_words, number, phrase
from ifc_fire_exporters.schedule import rows
from ifc_fire_exporters.schedule.element_types import ElementType
from ifc_fire_exporters.schedule.names import boards, mark_ranges, product_name, status_name
from ifc_fire_exporters.schedule.totals import Total, lining_totals, timber_totals
from ifc_fire_exporters.workbook import look
from ifc_fire_exporters.workbook.form import Box, Form
from ifc_fire_exporters.workbook.tables import Book

_WIDTHS = (4.7, 17.5, 6, 11, 12.5, 12.5, 15, 8.5, 7.7, 9.6, 8.7, 9, 33)
"""So that its type of 9 pt is printed at over 8 pt."""
_DIGITS = {q.M2: 1, q.M3: 2}
_LABEL = "E9EDF4"


def add_schedule(book: Book, assessment: Assessment, types: Sequence[ElementType]) -> None:
    form = Form(book, phrase("Schedule"), _WIDTHS)
    _add_title_block(form, assessment)
    form.row(*map(_header, rows.headers()))
    header_row = form.last_row
    form.sheet.print_title_rows = f"{header_row}:{header_row}"
    for each in types:
        row = rows.row_of(each, assessment)
        boxes = dict(zip(row._fields, map(Box, row), strict=True))
        boxes |= {
            "mark": Box(row.mark, bold=True),
            "elements": Box(row.elements, number_format="0"),
            "utilisation": Box(row.utilisation, number_format="0.00"),
            "status": Box(row.status, fill=look.STATUS_COLOURS[each.first.status]),
        }
        form.row(*boxes.values())
    if count := assessment.counts[Status.NOT_REQUIRED]:
        said = phrase(
            "Not listed, as they bear no load and separate nothing: {count}.", count=count
        )
        form.row(Box(said, span=0))
    form.gap()
    _add_notes(form, types)
    totals_row = form.last_row + 1
    if any(each.first.status in SHORT for each in types):
        _add_totals(form, types, assessment.us_units)
    form.break_pages(header_row, together_from=totals_row)


def _header(text: str, span: int = 1) -> Box:
    return Box(text, span, bold=True, fill=look.NAVY, colour="FFFFFF")


def _sentences(*said: Caption | None) -> str:
    return " ".join(in_words(each) for each in said if each)


def _add_title_block(form: Form, assessment: Assessment) -> None:
    """No date is filled in, so that the same model gives the same sheet."""

    def fact(key: str) -> tuple[str, str]:
        return MODEL_ROW[key].caption, MODEL_ROW[key].values([assessment])[0]

    def label(text: str, span: int = 2) -> Box:
        return Box(text, span, bold=True, fill=_LABEL)

    sources = rows.load_sources(assessment.elements)
    loads = "; ".join(f"{source}: {count}" for source, count in sorted(sources.items()))
    under = assessment.regulation.name if assessment.regulation else phrase("regulation|none")
    form.text(
        phrase("Fire resistance of timber: schedule"), size_pt=15, bold=True, colour=look.NAVY
    )
    for left, middle, signed in (
        (fact("project_name"), fact("fire"), phrase("Prepared by")),
        (fact("model_name"), fact("method"), phrase("Checked by")),
        ((phrase("Regulation"), under), (phrase("Program"), wording.program()), phrase("Date")),
        (
            (phrase("Elements by load"), loads),
            (phrase("Elements"), str(len(assessment.elements))),
            phrase("Revision"),
        ),
    ):
        form.row(
            *(label(left[0]), Box(left[1], 4)),
            *(label(middle[0], 1), Box(middle[1], 3)),
            *(label(signed), Box(None)),
        )
    outcome = (wording.headline(assessment), wording.no_burn_out(assessment))
    form.row(
        label(phrase("Outcome")),
        Box(_sentences(*outcome, wording.joints_caveat(assessment)), 0, bold=True),
    )
    limits = _sentences(
        wording.DISCLAIMER,
        message("caveat.wind"),
        regulation.heading(assessment),
        _model_warnings(assessment),
        wording.translated(),
    )
    form.row(label(phrase("schedule|Limits")), Box(limits, 0))
    form.gap()


def _model_warnings(assessment: Assessment) -> str:
    """That only a selection was checked must not be missed on a sheet that travels alone."""
    partial = message("caveat.selection")
    count = sum(each != partial for each in assessment.warnings)
    others = phrase("See Summary for the warnings on the model and its inputs.") if count else None
    return _sentences(partial if partial in assessment.warnings else None, others)


def _add_notes(form: Form, types: Sequence[ElementType]) -> None:
    statuses = {each.first.status for each in types}
    meanings = (
        f"{status_name(x)}: {in_words(wording.STATUS_MEANINGS[x])}" for x in Status if x in statuses
    )
    is_unverified = any(x.rests_on_unverified for each in types for x in each.elements)
    unverified = f"{rows.UNVERIFIED_MARK} {in_words(message('caveat.unverified'))}"
    figures = phrase(
        "Each row gives the least achieved rating and the worst utilisation of its elements, and "
        "each action serves them all, under the same load. The marks are those of this run. "
        "Members and Panels give each element's mark, reason and assumptions."
    )
    doubt = phrase("in doubt: A second opinion does not bear out that rating.")
    form.text(_sentences(figures, doubt, *meanings, unverified if is_unverified else None))


def _add_totals(form: Form, types: Sequence[ElementType], us_units: bool) -> None:
    form.text(phrase("What the remedies take"), size_pt=12, bold=True, colour=look.NAVY)
    form.text(
        phrase(
            "Lining and enlarging are alternatives: do not add them. Quantities are net, for all "
            "that fails or is unproven, without laps, fixings, waste or joints. Each type "
            "gets what its worst element needs. A lining is "
            "measured once, whatever its number of boards, and round each member by itself."
        )
    )
    for found, title, quantity in (
        (lining_totals(types), phrase("Either line"), q.M2),
        (timber_totals(types), phrase("Or enlarge"), q.M3),
    ):
        amount = phrase("Area [m²]") if quantity is q.M2 else phrase("Added timber [m³]")
        form.row(
            _header(title, 5),
            _header(phrase("Elements")),
            _header(amount, 2),
            _header(phrase("Marks"), 0),
        )
        # Rounded first, so that the printed figures add up.
        digits = _DIGITS[quantity]
        mended = [x._replace(amount=round(x.amount, digits)) for x in found if x.what is not None]
        for total in mended:
            _add_total(form, _named(total), total, quantity, us_units)
        if mended[1:]:
            whole = Total("", (), sum(x.elements for x in mended), sum(x.amount for x in mended))
            _add_total(form, phrase("Total"), whole, quantity, us_units, bold=True)
        for rest in found[len(mended) :]:
            _add_total(
                form, phrase("No such remedy was found, so not included"), rest, quantity, us_units
            )
        form.gap()


def _named(total: Total) -> str:
    return boards(total.what) if isinstance(total.what, tuple) else product_name(total.what)


def _add_total(
    form: Form, name: str, total: Total, quantity: q.Quantity, us_units: bool, *, bold: bool = False
) -> None:
    digits = _DIGITS[quantity]
    amount = None if total.what is None else q.rounded(total.amount, digits)
    amounts = [Box(amount, 1 if us_units else 2, bold, number_format=f"{0:.{digits}f}")]
    if us_units and quantity.us:
        other, size = quantity.us
        amounts.append(
            Box(amount and f"{number(total.amount / size, '.1f')} {other.unit}", 1, bold)
        )
    count = Box(total.elements, 1, bold, number_format="0")
    form.row(Box(name, 5, bold), count, *amounts, Box(mark_ranges(total.marks), 0))
