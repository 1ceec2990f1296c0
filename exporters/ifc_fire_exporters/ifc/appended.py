"""The model's own text with our property sets appended, so that all else keeps its very bytes."""

import re
from collections.abc import Container
from typing import Any

from ifc_fire_calc.records.errors import InputError
from ifc_fire_calc.records.results import Assessment
from ifc_fire_exporters.ifc.earlier import Removal
from ifc_fire_exporters.ifc.entities import Derived, Enumerated, Existing, IfcFile, New, Typed
from ifc_fire_exporters.ifc.plan import plan_results

_NOT_ASCII = re.compile(r"(?P<wide>[\U00010000-\U0010ffff]+)|[^ -~\U00010000-\U0010ffff]+")
_AS_IT_IS = re.compile(r"[\w$]*", re.ASCII).fullmatch


def step_string(text: str) -> str:
    if _AS_IT_IS(text):
        return f"'{text}'"
    escaped = text.replace("\\", "\\\\").replace("'", "''")
    return f"'{_NOT_ASCII.sub(_hexadecimal, escaped)}'"


def _hexadecimal(run: re.Match[str]) -> str:
    width, encoding = (4, "utf-32-be") if run["wide"] else (2, "utf-16-be")
    return f"\\X{width}\\{run[0].encode(encoding).hex().upper()}\\X0\\"


def step_real(value: float) -> str:
    """A real must have a point, also before an exponent."""
    mantissa, marker, exponent = repr(value).upper().partition("E")
    return f"{mantissa}{'' if '.' in mantissa else '.'}{marker}{exponent}"


class StepWriter:
    """Numbers entities from ``first_id``, each after all that it refers to."""

    def __init__(self, first_id: int) -> None:
        self.lines: list[str] = []
        self._first_id = first_id
        self._names: dict[object, str] = {}
        self._spellings: dict[type, Any] = {
            New: self.add,
            Existing: lambda existing: f"#{existing.step_id}",
            Typed: lambda typed: f"{typed.ifc_type.upper()}({self._spell(typed.value)})",
            Enumerated: lambda enumerated: f".{enumerated.name}.",
            Derived: lambda _: "*",
            list: self._listed,
            str: step_string,
            float: step_real,
            int: str,
            bool: lambda flag: ".T." if flag else ".F.",
        }

    def add(self, entity: New) -> str:
        name = self._names.get(entity)
        if name is None:
            arguments = ",".join(map(self._spell, entity.arguments))
            name = self._names[entity] = f"#{self._first_id + len(self.lines)}"
            self.lines.append(f"{name}={entity.ifc_class.upper()}({arguments});")
        return name

    def _listed(self, members: list[Any]) -> str:
        # Most members are properties that other sets share, and that are named already.
        named = self._names.get
        return f"({','.join([named(member) or self._spell(member) for member in members])})"

    def _spell(self, value: Any) -> str:
        return "$" if value is None else self._spellings[type(value)](value)


_STRING = rb"'[^']*+'"
_COMMENT = rb"/\*.*?\*/"
_GAP = rb"(?:\s++|%b)*+" % _COMMENT
_STATEMENT = re.compile(
    rb"%b(?P<record>(?:#(?P<id>\d++))?(?:[^';/]++|%b|%b|/)*+;[ \t]*+(?:\r?\n)?)"
    % (_GAP, _STRING, _COMMENT),
    re.DOTALL,
)
_REFERENCE_LIST = re.compile(rb"%b|\((?P<members>\s*#[\s\d#,]*)\)" % _STRING)
_DEFINED_ID = re.compile(rb"#(\d{1,10})\s*=")
_DATA_END = re.compile(rb"ENDSEC%b;%bEND-ISO-10303-21" % (_GAP, _GAP), re.DOTALL)


def render(assessment: Assessment, file: IfcFile, text: bytes) -> bytes:
    """``text`` is what ``file`` was read from."""
    plan = plan_results(assessment, file)
    end = _end_of_data(text)
    data = _without(text[:end], plan.removal) if plan.removal.entities else memoryview(text)[:end]
    writer = StepWriter(max(map(int, _DEFINED_ID.findall(data)), default=0) + 1)
    for relation in plan.relations:
        writer.add(relation)
    newline = "\r\n" if b"\r\n" in text[:1000] else "\n"
    return b"".join((data, newline.join([*writer.lines, ""]).encode("ascii"), text[end:]))


def _end_of_data(text: bytes) -> int:
    position = len(text)
    while (position := text.rfind(b"ENDSEC", 0, position)) >= 0:
        if _DATA_END.match(text, position):
            return position
    raise InputError("The model does not end with ENDSEC and END-ISO-10303-21: it may be cut off.")


def _without(data: bytes, removal: Removal) -> bytes:
    """Goes statement by statement, since a name or comment may look like an entity."""
    kept, copied, position = [], 0, 0
    while statement := _STATEMENT.match(data, position):
        position = statement.end()
        step_id = int(statement["id"] or 0)
        if step_id in removal.entities or step_id in removal.holders:
            kept.append(data[copied : statement.start("record")])
            copied = position
            if step_id in removal.holders:
                kept.append(_unlisted(statement["record"], removal.entities))
    return b"".join((*kept, data[copied:]))


def _unlisted(record: bytes, removed: Container[int]) -> bytes:
    def shortened(match: re.Match[bytes]) -> bytes:
        members = re.findall(rb"#\d+", match["members"] or b"")
        left = [member for member in members if int(member[1:]) not in removed]
        if left == members:
            return match[0]
        return b"(%b)" % b",".join(left) if left else b"$"

    return _REFERENCE_LIST.sub(shortened, record)
