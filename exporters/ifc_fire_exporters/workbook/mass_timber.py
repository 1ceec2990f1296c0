"""The sheet of the findings on mass timber."""

from ifc_fire_calc.records.results import Assessment
from ifc_fire_exporters.facts.mass_timber import AUTHORITY, FINDING_ROW, SHOWN, named
from ifc_fire_exporters.messages import in_words, phrase
from ifc_fire_exporters.workbook.tables import Book, Column, fact_columns, prose


def add_mass_timber(book: Book, assessment: Assessment) -> None:
    if not (findings := assessment.regulation_findings):
        return
    subject, *facts = (FINDING_ROW[key] for key in (*SHOWN, "provision", "assumptions"))
    columns = [
        Column(subject.caption, [in_words(named(x)) for x in findings]),
        *fact_columns(facts, findings, assessment.us_units),
        prose(phrase("Note"), [in_words(AUTHORITY), *[""] * (len(findings) - 1)]),
    ]
    book.table(phrase("Mass timber"), columns)
