"""The report's chapter on files from analysis programs."""

from typing import Any

from ifc_fire_calc.records.results import Assessment
from ifc_fire_exporters.facts.analyses import CASE_ROW, account_of, fit_of
from ifc_fire_exporters.html.figures import figures


def analysis_chapters(assessment: Assessment) -> list[dict[str, Any]]:
    chapters = []
    for analysis in assessment.analyses:
        columns = {fact.caption: figures(fact, analysis.cases) for fact in CASE_ROW.values()}
        columns = {label: cells for label, cells in columns.items() if any(cells)}
        chapters.append(
            {
                "title": f"{analysis.file_name} ({analysis.program})",
                "notes": (account_of(analysis), fit_of(analysis)),
                "headers": list(columns),
                "rows": list(zip(*columns.values(), strict=True)),
                "unmatched": analysis.unmatched,
            }
        )
    return chapters
