"""Finds every English caption that the product can ask a translation of."""

import ast
import json
import re
from collections.abc import Iterator

from ifc_fire_calc.methods import all_methods
from ifc_fire_calc.records.input_fields import INPUT_FIELDS
from ifc_fire_calc.standards.regulations import built_in_regulations
from ifc_fire_exporters.html.data import CASE_GROUPS
from tests.conftest import ROOT

EXPORTERS = ROOT / "exporters" / "ifc_fire_exporters"
_TEXT = r'"(?:[^"\\\n]|\\.)*"'
_CALL = re.compile(rf"\bphrase\(\s*({_TEXT})(?:,\s*({_TEXT}))?")
# What takes a caption, and at which place among its arguments.
_TAKERS = {"phrase": 0, "Fact": 1, "progress": 0, "report": 0}


def _literals(node: ast.expr) -> list[str]:
    if isinstance(node, ast.IfExp):
        return [*_literals(node.body), *_literals(node.orelse)]
    return [node.value] if isinstance(node, ast.Constant) and isinstance(node.value, str) else []


def _in_python() -> Iterator[tuple[str, str | None]]:
    folders = (EXPORTERS, ROOT / "ifc_fire", ROOT / "mapping")
    for path in (x for folder in folders for x in folder.rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            name = getattr(node.func, "id", "") if isinstance(node, ast.Call) else ""
            if name in _TAKERS and len(node.args) > _TAKERS[name]:
                is_counted = name == "phrase" and len(node.args) > 1
                plural = node.args[1].value if is_counted else None
                yield from ((text, plural) for text in _literals(node.args[_TAKERS[name]]))


def _in_the_page() -> Iterator[tuple[str, str | None]]:
    for path in (EXPORTERS / "html" / "assets").rglob("*.*"):
        for english, plural in _CALL.findall(path.read_text(encoding="utf-8")):
            yield json.loads(english), json.loads(plural) if plural else None


def _of_regulation(regulation) -> Iterator[str]:
    yield from (regulation.title, regulation.source, regulation.verified, *regulation.leaves_out)
    yield from re.findall(r"condition='([^']+)'", repr(regulation.mass_timber))


def captions() -> dict[str, str | None]:
    """Each with its plural, if it has one."""
    declared = [
        *(text for field in INPUT_FIELDS for text in (field.label, field.help)),
        *(text for method in all_methods().values() for text in (method.title, method.scope)),
        *CASE_GROUPS,
        *(text for each in built_in_regulations().values() for text in _of_regulation(each)),
    ]
    return dict.fromkeys(declared) | dict(_in_python()) | dict(_in_the_page())
