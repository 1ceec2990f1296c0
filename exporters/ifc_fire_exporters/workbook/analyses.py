"""The sheets on files from analysis programs: how each case was classed, and what is unmatched."""

from ifc_fire_calc.records.results import Assessment
from ifc_fire_exporters.facts.analyses import CASE_ROW, without_analysis
from ifc_fire_exporters.messages import phrase
from ifc_fire_exporters.workbook.tables import Book, Column, fact_columns


def add_analyses(book: Book, assessment: Assessment) -> None:
    if not (analyses := assessment.analyses):
        return
    files = [analysis.file_name for analysis in analyses for _ in analysis.cases]
    cases = [case for analysis in analyses for case in analysis.cases]
    columns = fact_columns(CASE_ROW.values(), cases, us_units=False)
    book.table(
        phrase("Load cases"),
        [*(x for x in columns if not x.is_blank), Column(phrase("File"), files)],
    )
    rows = [
        (name, phrase("analysis member"), x.file_name) for x in analyses for name in x.unmatched
    ]
    rows += [
        (name, phrase("element"), assessment.model_name) for name in without_analysis(assessment)
    ]
    if rows:
        headers = (phrase("Name"), phrase("What it is"), phrase("File"))
        book.table(phrase("Unmatched"), list(map(Column, headers, zip(*rows, strict=True))))
