"""The rows of the Questions panel: what the last check asked, with what the model holds now."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ifc_fire_calc.records.questions import FIELD_OF_MATTER, RATING, Topic
from ifc_fire_calc.records.results import Assessment
from ifc_fire_calc.standards.regulations import built_in_regulations
from ifc_fire_exporters.choices import choices_of
from ifc_fire_exporters.messages import in_words


class QuestionRow(NamedTuple):
    key: str
    text: str = ""
    proposal: str = ""
    global_ids: frozenset[str] = frozenset()
    stored: str = ""
    """The answer in the model."""
    taken: str = ""
    """The answer of the last check, which may be that of the settings or the input sheet."""
    choices: tuple[str, ...] = ()


def question_rows(assessment: Assessment | None, stored: Mapping[str, str]) -> list[QuestionRow]:
    """The open ones by rank, then the answered. Stored answers show before any check, too."""
    left = {Topic.of_key(key).folded(): (key, text) for key, text in stored.items()}
    asked = (*assessment.questions, *assessment.answered) if assessment else ()
    rows = [
        QuestionRow(
            key=question.key,
            text=in_words(question.text),
            proposal="" if question.answer else question.proposal,
            global_ids=frozenset(question.elements),
            stored=left.pop(Topic.of_key(question.key).folded(), ("", ""))[1],
            taken=question.answer,
            choices=tuple(dict.fromkeys((question.proposal, *_choices(question.key, assessment)))),
        )
        for question in asked
    ]
    return rows + [QuestionRow(key, stored=text) for key, text in left.values()]


def _choices(key: str, assessment: Assessment | None) -> Iterator[str]:
    topic = Topic.of_key(key)
    if field := FIELD_OF_MATTER.get(topic.matter):
        yield from choices_of(field, assessment)
    if topic == RATING:
        yield from built_in_regulations()
