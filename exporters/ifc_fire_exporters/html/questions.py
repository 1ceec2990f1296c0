"""The questions, as the report's script takes them."""

from typing import Any

from ifc_fire_calc.records.results import Assessment
from ifc_fire_exporters.choices import proposal_of
from ifc_fire_exporters.grouping import urgency
from ifc_fire_exporters.messages import in_words
from ifc_fire_exporters.text import writable


def question_data(assessment: Assessment) -> list[dict[str, Any]]:
    """Elements are given by their rows in the report's table of elements."""
    rows: dict[str, list[int]] = {}
    for row, element in enumerate(sorted(assessment.elements, key=urgency)):
        rows.setdefault(element.global_id, []).append(row)
    return [
        {
            "text": writable(in_words(question.text)),
            "proposal": writable(proposal_of(question)),
            "answer": writable(question.answer),
            "count": len(question.elements),
            "rows": [row for global_id in question.elements for row in rows.get(global_id, ())],
        }
        for question in (*assessment.questions, *assessment.answered)
    ]
