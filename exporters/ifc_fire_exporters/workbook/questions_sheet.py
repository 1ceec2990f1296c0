"""The sheet on which users answer the open questions, above those that they have answered."""

from openpyxl.worksheet.datavalidation import DataValidation

from ifc_fire_calc.records.questions import QUESTION_HEADERS, QUESTIONS_SHEET
from ifc_fire_calc.records.results import Assessment
from ifc_fire_exporters.choices import proposal_of
from ifc_fire_exporters.messages import in_words, phrase
from ifc_fire_exporters.workbook.tables import Book, Column, counted, prose


def _instructions() -> str:
    return phrase(
        "Copy a proposal into Answer or write your own, save, and run again with --inputs and this "
        "file. A proposal counts only once it stands in Answer. Leave Key as it is."
    )


def add_questions(book: Book, assessment: Assessment) -> None:
    rows = (*assessment.questions, *assessment.answered)
    question, elements, proposal, answer, key = map(phrase, QUESTION_HEADERS)
    sheet = book.table(
        phrase(QUESTIONS_SHEET),
        [
            prose(question, [in_words(row.text) for row in rows]),
            counted(elements, [len(row.elements) for row in rows]),
            Column(proposal, list(map(proposal_of, rows)), narrowest=16),
            Column(answer, [row.answer for row in rows], editable=True, narrowest=36),
            Column(key, [row.key for row in rows]),
        ],
        frozen=0,
    )
    sheet.add_data_validation(
        DataValidation(
            sqref=f"D1:D{len(rows) + 1}",
            showInputMessage=True,
            promptTitle=answer,
            prompt=_instructions(),
        )
    )
