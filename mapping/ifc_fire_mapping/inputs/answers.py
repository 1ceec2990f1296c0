"""The answers on the sheet ``Questions`` and under ``[answers]``, checked by their fields."""

from collections.abc import Iterable, Mapping
from itertools import islice
from typing import NamedTuple

from ifc_fire_calc.records.errors import InputError, suggestion
from ifc_fire_calc.records.inputs import InputField, InputValue, ValueKind
from ifc_fire_calc.records.languages import spellings, value_in_english
from ifc_fire_calc.records.questions import (
    AS_PROPOSED,
    CLASSES,
    DECKS,
    DESIGN_LOADS,
    FIELD_OF_MATTER,
    FURTHER_MARK,
    LININGS,
    LOAD_LEVEL,
    LOADS,
    OTHER_HOLDS,
    QUESTION_HEADERS,
    QUESTIONS_SHEET,
    RATING,
    Answer,
    Topic,
)
from ifc_fire_calc.records.regulation import Regulation
from ifc_fire_calc.standards.regulations import choose_regulation, find_regulation
from ifc_fire_mapping.inputs.faults import Faults
from ifc_fire_mapping.inputs.fields import Wording, as_typed, find_heading, is_blank, parse_value
from ifc_fire_mapping.inputs.spreadsheet import Cell, Grid, Percentage, Unusable, is_named
from ifc_fire_mapping.inputs.text import fold, letters, tidy
from ifc_fire_mapping.text import Vocabulary, parse_layers, parse_rating, quoted

_, _, _PROPOSAL, _ANSWER, _KEY = QUESTION_HEADERS
_HEADERS = {letters(spelt): header for header in QUESTION_HEADERS for spelt in spellings(header)}
_ROWS_SEARCHED = 50
_FIELDS = FIELD_OF_MATTER | {
    LOADS.matter: InputField("loads", "Loads", "", ValueKind.CHOICE, choices=("typical", "given")),
    DESIGN_LOADS.matter: InputField("design_loads", "Design loads", "", ValueKind.YES_NO),
    DECKS.matter: InputField("decks", "Decks", "", ValueKind.YES_NO),
    OTHER_HOLDS.matter: InputField("other_holds", "Other holds", "", ValueKind.YES_NO),
}
_WITH_ONE_PROPOSAL = (
    RATING,
    LOADS,
    DESIGN_LOADS,
    LOAD_LEVEL,
    OTHER_HOLDS,
    DECKS,
    *LININGS,
    *CLASSES,
)


class TypedAnswer(NamedTuple):
    """An answer before it is checked, which needs the settings."""

    key: str
    raw: InputValue
    place: str
    proposal: str = ""


def is_questions_header(cells: Iterable[object]) -> bool:
    return {_ANSWER, _KEY} <= {
        _HEADERS.get(letters(cell)) for cell in cells if isinstance(cell, str)
    }


def holds_questions(grid: Grid) -> bool:
    return is_named(grid.sheet_name, QUESTIONS_SHEET) or _header_row(grid) is not None


def _header_row(grid: Grid) -> int | None:
    rows = islice(grid.rows.items(), _ROWS_SEARCHED)
    return next((number for number, cells in rows if is_questions_header(cells.values())), None)


def answers_on(grid: Grid, faults: Faults) -> list[TypedAnswer]:
    """Columns are found by their headers and rows by their keys, so both may be in any order."""
    if (head := _header_row(grid)) is None:
        if any(grid.rows.values()):
            faults.add(grid.place(1, 0), "The sheet needs its headers Answer and Key.")
        return []
    columns = {
        _HEADERS.get(letters(x)): column
        for column, x in grid.rows[head].items()
        if isinstance(x, str)
    }
    answers = []
    for number, cells in grid.rows.items():
        raw, key = cells.get(columns[_ANSWER]), cells.get(columns[_KEY])
        if number == head or raw is None or is_blank(raw):
            continue
        place = grid.place(number, columns[_ANSWER])
        if isinstance(raw, Unusable):
            faults.add(place, raw.why)
        elif not isinstance(key, str) or is_blank(key):
            faults.add(place, "The row has no Key, which says what this is the answer to.")
        else:
            proposal = cells.get(columns.get(_PROPOSAL, -1), "")
            shown = "" if isinstance(proposal, Unusable) else as_typed(_plain(proposal))
            answers.append(TypedAnswer(key, _plain(raw), place, value_in_english(shown)))
    return answers


def answers_in(section: Mapping[str, object], file_name: str) -> tuple[TypedAnswer, ...]:
    answers = []
    for key, raw in section.items():
        if not isinstance(raw, str | int | float):
            raise InputError(f'{quoted(key)} needs one answer, and its key in quotes: "…" = "…".')
        if not is_blank(raw):
            answers.append(TypedAnswer(key, raw, f"{file_name}, answers, {quoted(key)}"))
    return tuple(answers)


def _plain(cell: Cell) -> InputValue:
    assert not isinstance(cell, Unusable)
    return f"{cell.share * 100:.12g}%" if isinstance(cell, Percentage) else cell


def checked_answers(
    sources: Iterable[Iterable[TypedAnswer]],
    wording: Wording,
    vocabulary: Vocabulary,
    regulations: Mapping[str, Regulation],
) -> tuple[tuple[Answer, ...], list[str]]:
    """One for each question, and warnings. A later source wins. All faults are raised together."""
    faults, warnings = Faults(), []
    answers: dict[Topic, Answer] = {}
    for source in sources:
        own: dict[Topic, Answer] = {}
        for typed in source:
            with faults.at(typed.place):
                answer = _naming(typed, regulations) or _checked(typed, wording, vocabulary)
                first = own.setdefault(answer.topic.folded(), answer)
                if _differ(first, answer):
                    raise InputError(
                        f"{quoted(answer.text)} contradicts {quoted(first.text)} in {first.place}."
                    )
        warnings += [
            f"{answers[topic].place}: This answer was NOT USED. {answer.place} gives another."
            for topic, answer in own.items()
            if topic in answers and _differ(answers[topic], answer)
        ]
        answers |= own
    faults.raise_any()
    return tuple(answers.values()), warnings


def _naming(typed: TypedAnswer, regulations: Mapping[str, Regulation]) -> Answer | None:
    """An answer on the rating that names a regulation instead."""
    topic, text = Topic.of_key(tidy(typed.key)), tidy(as_typed(typed.raw))
    if topic != RATING:
        return None
    if not find_regulation(text, regulations) and (
        parse_rating(text) or not suggestion(text, regulations)
    ):
        return None
    name = choose_regulation(text, regulations).name
    return Answer(topic=topic, text=text, value=name, place=typed.place, proposal=typed.proposal)


def _checked(typed: TypedAnswer, wording: Wording, vocabulary: Vocabulary) -> Answer:
    topic, text = Topic.of_key(tidy(typed.key)), tidy(as_typed(typed.raw))
    first, *others = text.split(FURTHER_MARK)
    value: InputValue = text
    further: list[tuple[str, InputValue]] = []
    if fold(value_in_english(text)) == AS_PROPOSED:
        if topic in _WITH_ONE_PROPOSAL:
            raise InputError("This question has one proposal. Write it out as the answer.")
        value = AS_PROPOSED
    elif field := _FIELDS.get(topic.matter):
        if others and topic in _WITH_ONE_PROPOSAL:
            raise InputError("This question takes a single value.")
        value = wording.checked(field.key, parse_value(field, first if others else typed.raw))
        further = [_further(part, wording) for part in others]
    return Answer(
        topic=topic,
        text=text,
        value=value,
        further=tuple(further),
        layers=parse_layers(str(value), vocabulary) if topic in LININGS else (),
        place=typed.place,
        proposal=typed.proposal,
    )


def _further(part: str, wording: Wording) -> tuple[str, InputValue]:
    label, colon, text = part.partition(":")
    if not colon or (heading := find_heading(label)) is None or is_blank(text):
        raise InputError(
            f"After {FURTHER_MARK} comes an input with its value, such as "
            f"'Framing: 45x145 @ 600'; not {quoted(part.strip())}."
        )
    field = heading.field
    return field.key, wording.checked(field.key, parse_value(field, text, unit=heading.unit))


def _differ(one: Answer, other: Answer) -> bool:
    return len({fold(f"{x.value}{x.further}").replace(" ", "") for x in (one, other)}) > 1
