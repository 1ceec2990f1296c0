"""The few open questions that decide the most, and how to answer them."""

from ifc_fire._cli.task import Task
from ifc_fire._cli.terminal import say
from ifc_fire_calc.records.messages import Caption
from ifc_fire_calc.records.results import Assessment
from ifc_fire_exporters.choices import proposal_of
from ifc_fire_exporters.messages import in_words, phrase
from ifc_fire_exporters.text import writable

_MOST_QUESTIONS = 5
_LONGEST_QUESTION = 300


def print_questions(task: Task, assessment: Assessment) -> None:
    if not (questions := assessment.questions):
        return
    shown = questions[:_MOST_QUESTIONS]
    heading = phrase("Questions")
    if len(shown) < len(questions):
        heading = phrase(
            "Questions (the first {shown} of {count})", shown=len(shown), count=len(questions)
        )
    say(f"\n{heading}:", "bold")
    for number, question in enumerate(shown, start=1):
        say(f"  {number}. {_one_line(question.text.sentences[0])}")
        decides = phrase(
            "Decides {count} element. Proposal: {proposal}",
            "Decides {count} elements. Proposal: {proposal}",
            count=len(question.elements),
            proposal=_one_line(proposal_of(question)),
        )
        say(f"     {decides}", "dim")
    how = phrase(
        "Fill in Answer on the Questions sheet of {workbook}, and pass it to --inputs.",
        workbook=workbook_name(task),
    )
    say(f"  {how}")


def workbook_name(task: Task) -> str:
    return task.workbook.name if "xlsx" in task.formats else phrase("the workbook (--formats xlsx)")


def _one_line(said: Caption) -> str:
    return writable(" ".join(in_words(said).split()), _LONGEST_QUESTION)
