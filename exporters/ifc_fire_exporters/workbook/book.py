"""The workbook of one model."""

from ifc_fire_calc.records.results import Assessment
from ifc_fire_exporters.assumptions import assumption_lines
from ifc_fire_exporters.facts.fact import Fact
from ifc_fire_exporters.facts.quantities import LABEL
from ifc_fire_exporters.messages import phrase
from ifc_fire_exporters.schedule.element_types import element_types, marks_of
from ifc_fire_exporters.workbook.analyses import add_analyses
from ifc_fire_exporters.workbook.attention import add_attention
from ifc_fire_exporters.workbook.inputs_sheet import add_inputs
from ifc_fire_exporters.workbook.lists import add_assumptions, add_lists
from ifc_fire_exporters.workbook.loads import add_loads
from ifc_fire_exporters.workbook.mass_timber import add_mass_timber
from ifc_fire_exporters.workbook.questions_sheet import add_questions
from ifc_fire_exporters.workbook.schedule_sheet import add_schedule
from ifc_fire_exporters.workbook.summary import add_summary
from ifc_fire_exporters.workbook.tables import Book


def render(assessment: Assessment) -> bytes:
    name = assessment.model_name or assessment.project_name or phrase("a model")
    book = Book(phrase("Fire check of {name}", name=name))
    assumptions = assumption_lines(assessment)
    types = element_types(assessment.elements)
    mark = Fact("mark", "Mark", LABEL, "Its row in the schedule.", get=marks_of(types))
    add_summary(book, assessment)
    add_schedule(book, assessment, types)
    add_questions(book, assessment)
    add_lists(book, assessment, assumptions, mark)
    add_mass_timber(book, assessment)
    add_loads(book, assessment)
    add_analyses(book, assessment)
    add_attention(book, assessment, mark)
    add_assumptions(book, assumptions)
    add_inputs(book, assessment)
    return book.to_bytes()
