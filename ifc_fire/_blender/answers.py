"""Checks and stores the answers in the model's ``FireCheck_Answers``."""

from dataclasses import replace
from typing import Any

from ifc_fire._blender.options import UserFile
from ifc_fire_calc.records.errors import InputError
from ifc_fire_calc.records.questions import Topic
from ifc_fire_exporters.ifc.input_set import write_answer
from ifc_fire_mapping.inputs import load_settings
from ifc_fire_mapping.inputs.answers import TypedAnswer
from ifc_fire_mapping.inputs.fields import as_typed, is_blank
from ifc_fire_mapping.inputs.property_sets import answer_key, stored_answers
from ifc_fire_mapping.inputs.resolve import answers_of
from ifc_fire_mapping.inputs.text import tidy


def answers_in_model(model: Any) -> dict[str, str]:
    return {answer.key: as_typed(answer.raw) for answer in stored_answers(model)}


def checked_answer(model: Any, key: str, text: str, settings: UserFile | None) -> str:
    """As it is to be stored, by the same rules as the check itself. Empty if it is blank."""
    if not model.by_type("IfcProject"):
        raise InputError("The model has no IfcProject to hold an answer.")
    if is_blank(text):
        return ""
    loaded = load_settings(settings.path if settings else None)
    answers_of(replace(loaded, answers=(TypedAnswer(key, text, key),)), None)
    return tidy(text)


def store_answer(model: Any, key: str, text: str) -> None:
    """An empty one is taken away."""
    topic = _topic(key)
    for number, project in enumerate(model.by_type("IfcProject")):
        own = "" if number else text
        write_answer(model, project, key, own, lambda item: _topic(answer_key(item)) == topic)


def _topic(key: str) -> Topic:
    return Topic.of_key(tidy(key)).folded()
