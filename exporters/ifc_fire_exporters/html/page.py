"""Puts the template, styles, scripts and data together."""

import base64
import hashlib
import json
from importlib.resources import files
from typing import Any

from jinja2 import Environment, StrictUndefined
from markupsafe import Markup

from ifc_fire_calc.methods import all_methods
from ifc_fire_calc.records.languages import DECIMAL_MARKS, words
from ifc_fire_calc.records.messages import MadeUpName, Message
from ifc_fire_calc.records.results import Assessment
from ifc_fire_exporters.facts import wording
from ifc_fire_exporters.facts.analyses import without_analysis
from ifc_fire_exporters.grouping import entries
from ifc_fire_exporters.html.analyses import analysis_chapters
from ifc_fire_exporters.html.data import report_data
from ifc_fire_exporters.html.mass_timber import mass_timber_rows
from ifc_fire_exporters.html.questions import question_data
from ifc_fire_exporters.html.scene import scene_data
from ifc_fire_exporters.messages import TERM, cited, in_words, phrase, phrases, spoken, term
from ifc_fire_exporters.text import writable
from ifc_fire_exporters.workbook.look import STATUS_COLOURS

_STYLES = ("page", "drawings", "view/view", "print")
_VIEW = """scene camera renderer picking controls colours timeline tracing faces overlays looks
    sketch legends toolbar viewer chapter"""
_SCRIPTS = (
    "data",
    "phrases",
    "widgets",
    "charts",
    "sections",
    "working",
    "force_diagrams",
    "load_paths",
    "sheets",
    "plans",
    "schedule",
    "questions",
    "chapters",
    *(f"view/{name}" for name in _VIEW.split()),
    "main",
)


def render(assessment: Assessment) -> bytes:
    environment = Environment(
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_clean,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    script = '"use strict";\n' + "\n".join(_asset(f"{name}.js") for name in _SCRIPTS)
    page = environment.from_string(_asset("report.html")).render(
        assessment=assessment,
        wording=wording,
        phrase=phrase,
        term=term,
        cited=cited,
        language=spoken(),
        colours=STATUS_COLOURS,
        warnings=list(entries(assessment.warnings).items()),
        analyses=analysis_chapters(assessment),
        without_analysis=without_analysis(assessment),
        mass_timber=mass_timber_rows(assessment),
        methods=_methods_used(assessment),
        style=Markup("\n".join(_asset(f"{name}.css") for name in _STYLES)),
        script=Markup(script),
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        data=_embedded(
            {
                **report_data(assessment),
                "questions": question_data(assessment),
                "scene": scene_data(assessment),
                "language": _language(script),
            }
        ),
    )
    return page.encode("utf-8")


def _language(script: str) -> dict[str, Any]:
    """What phrases.js needs: of the translated captions, those that the script names."""
    named = {key: entry for key, entry in phrases(spoken()).items() if f'"{key}"' in script}
    terms = {key.removeprefix(TERM) for key in phrases(spoken()) if key.startswith(TERM)}
    return {
        "decimal_mark": DECIMAL_MARKS[spoken()],
        "phrases": named,
        "terms": {word: term(word) for word in sorted({*terms, *words(spoken())["values"]})},
    }


def _methods_used(assessment: Assessment) -> list[Any]:
    used = {each.method for element in assessment.elements for each in element.calculations}
    return [method for name, method in all_methods().items() if name in (assessment.method, *used)]


def _asset(name: str) -> str:
    return (files(__package__) / "assets" / name).read_text(encoding="utf-8")


def _clean(value: Any) -> Any:
    is_text = type(value) is str or isinstance(value, Message | MadeUpName)
    return writable(in_words(value)) if is_text else value


def _embedded(data: Any) -> Markup:
    """JSON without a "<", so that no text in it can end its script element or start a comment."""
    text = json.dumps(data, ensure_ascii=False, allow_nan=False, separators=(",", ":"))
    return Markup(text.replace("<", "\\u003c"))
