"""The inputs as users see them: their headers, and the values that are offered for them."""

from ifc_fire_calc.methods import joint_methods
from ifc_fire_calc.records.inputs import InputField, ValueKind
from ifc_fire_calc.records.languages import value_in
from ifc_fire_calc.records.questions import FIELD_OF_MATTER, FURTHER_MARK, Question, Topic
from ifc_fire_calc.records.results import Assessment
from ifc_fire_exporters.messages import phrase, spoken

_NAME_FIELDS = ("strength_class", "combination", "add_supports", "remove_supports", "spaces")


def choices_of(field: InputField, assessment: Assessment | None = None) -> tuple[str, ...]:
    """A run's results also know the classes and occupancies that its settings add."""
    if field.kind is ValueKind.YES_NO:
        return ("yes", "no")
    run = assessment or Assessment()
    named = {
        "strength_class": run.strength_classes,
        "occupancy": run.occupancies,
        "joint_method": run.joint_methods or tuple(joint_methods()),
    }
    return named.get(field.key) or field.choices


def header_of(field: InputField) -> str:
    return f"{phrase(field.label)} [{field.unit}]" if field.unit else phrase(field.label)


def offered(field: InputField | None, value: str) -> str:
    """One of our values for a field, in the spoken language and still valid."""
    return value if field and field.key in _NAME_FIELDS else value_in(spoken(), value)


def proposal_of(question: Question) -> str:
    first, *others = question.proposal.split(FURTHER_MARK)
    parts = [offered(FIELD_OF_MATTER.get(Topic.of_key(question.key).matter), first)]
    for part in others:
        label, _, value = part.partition(":")
        field = FIELD_OF_MATTER.get(label.strip().lower())
        parts.append(f" {phrase(field.label)}:{offered(field, value)}" if field else part)
    return FURTHER_MARK.join(parts)
