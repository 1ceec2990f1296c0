"""The results as programs get them: each message is also its English text."""

from collections.abc import Callable
from dataclasses import is_dataclass, replace
from functools import cache
from typing import TYPE_CHECKING, Any, get_args, get_type_hints

from ifc_fire_calc.records import calculation, mass_timber, questions, results
from ifc_fire_calc.records.deferred import Deferred
from ifc_fire_calc.records.languages import ENGLISH
from ifc_fire_calc.records.messages import Caption, Message, input_warning
from ifc_fire_calc.records.panel import FireFrom
from ifc_fire_exporters.messages import in_words

_TEXT_TYPES = (Message, results.RemedyKind, FireFrom)


class Text(str, Message):
    """A string to its reader, which keeps its code for ``write``."""

    def __new__(cls, said: Message) -> "Text":
        return str.__new__(cls, in_words(said, ENGLISH))

    def __init__(self, said: Message) -> None:
        vars(self).update(vars(said))
        self.message = said

    def __reduce__(self) -> tuple[object, ...]:
        return Text, (self.message,)


if TYPE_CHECKING:
    # What a type checker is to know of the records once they hold texts.
    class Check(calculation.Check):
        name: Text

    class Remedy(results.Remedy):
        description: Text

    class ElementResult(results.ElementResult):
        reason: Text
        assumptions: tuple[Text, ...]
        warnings: tuple[Text, ...]
        remedies: tuple[Remedy, ...]
        checks: tuple[Check, ...]

    class JointResult(results.JointResult):
        reason: Text

    class Question(questions.Question):
        text: Text

    class RegulationFinding(mass_timber.RegulationFinding):
        reason: Text

    class Assessment(results.Assessment):
        regulation_findings: tuple[RegulationFinding, ...]
        questions: tuple[Question, ...]
        answered: tuple[Question, ...]
        elements: tuple[ElementResult, ...]
        joints: tuple[JointResult, ...]
        warnings: tuple[Text, ...]
else:
    Assessment, ElementResult = results.Assessment, results.ElementResult


def with_texts(record: object) -> Any:
    return _converted(record, cache(_as_text))


def with_messages(assessment: results.Assessment) -> results.Assessment:
    """As the exporters take it. A string that the program has put in becomes a message too."""
    converted: results.Assessment = _converted(assessment, _as_message)
    return converted


def _as_text(said: Caption, must_be_message: bool) -> str:
    return Text(said) if isinstance(said, Message) else str(said)


def _as_message(said: Caption, must_be_message: bool) -> Caption:
    if isinstance(said, Text):
        return said.message
    return input_warning(said) if must_be_message and said and isinstance(said, str) else said


def _converted(record: object, change: Callable[[Caption, bool], Caption]) -> Any:
    """What the elements share, such as a calculation, they still share afterwards."""
    done: dict[int, Any] = {id(None): None}

    def convert(value: Any, must_be_message: bool = True) -> Any:
        if isinstance(value, str | Message):
            return change(value, must_be_message)
        if id(value) not in done:
            done[id(value)] = rebuilt(value, must_be_message)
        return done[id(value)]

    def rebuilt(value: Any, must_be_message: bool) -> Any:
        # Programs have always got a working as a real tuple.
        if type(value) in (tuple, list, Deferred):
            return tuple(convert(each, must_be_message) for each in value)
        fields = _text_fields(value.__class__).items()
        parts = {name: convert(getattr(value, name), strict) for name, strict in fields}
        return value._replace(**parts) if hasattr(value, "_replace") else replace(value, **parts)

    return convert(record)


@cache
def _text_fields(record_type: Any) -> dict[str, bool]:
    """Each with whether it must hold messages. Others may hold a user's name, or a word of ours."""
    hints = get_type_hints(record_type).items()
    return {name: not _takes_str(hint) for name, hint in hints if _holds_text(hint)}


def _takes_str(hint: Any) -> bool:
    is_str = isinstance(hint, type) and issubclass(hint, str)
    return is_str or any(map(_takes_str, get_args(hint)))


def _holds_text(hint: Any) -> bool:
    if is_dataclass(hint) or hasattr(hint, "_fields"):
        return bool(_text_fields(hint))
    return hint in _TEXT_TYPES or any(map(_holds_text, get_args(hint)))
