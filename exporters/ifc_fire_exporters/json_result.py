"""The JSON result."""

import json
from collections.abc import Hashable, Sequence
from itertools import chain, islice
from typing import Any

from ifc_fire_calc.records.results import Assessment
from ifc_fire_exporters.facts.fact import Fact, Facts, Part
from ifc_fire_exporters.facts.model import MODEL

_encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False, check_circular=False).encode


def render(assessment: Assessment) -> bytes:
    """One element, compartment or joint to a line, which suits grep and version control."""
    entries = []
    for fact in MODEL:
        held = fact.getter(assessment)
        if isinstance(fact, Part):
            text = (
                _lines(_objects(fact.facts, held)) if fact.many else _parts(fact, [assessment])[0]
            )
        else:
            (value,) = fact.values([assessment])
            text = _lines(list(map(_encode, value))) if isinstance(value, tuple) else _encode(value)
        entries.append(f'"{fact.key}": {text}')
    # A lone surrogate from a badly encoded name becomes its JSON escape.
    return ("{\n" + ",\n".join(entries) + "\n}\n").encode("utf-8", "backslashreplace")


def _lines(items: Sequence[str]) -> str:
    return "[\n  " + ",\n  ".join(items) + "\n]" if items else "[]"


def _objects(facts: Facts, records: Sequence[Any]) -> list[str]:
    """Each record as JSON. What records share, such as their calculations, is encoded once."""
    template = "{" + ", ".join(f'"{fact.key}": %s' for fact in facts) + "}"
    columns = [
        _values(fact, records) if isinstance(fact, Fact) else _parts(fact, records)
        for fact in facts
    ]
    return [template % row for row in zip(*columns, strict=True)]


def _values(fact: Fact, records: Sequence[Any]) -> list[str]:
    if fact.quantity.digits is not None:
        return fact.values(records, lambda number: "null" if number is None else repr(number))
    texts: dict[Hashable, str] = {}

    def encoded(value: Any) -> str:
        key = tuple(value.items()) if isinstance(value, dict) else value
        return texts.get(key) or texts.setdefault(key, _encode(value))

    return fact.values(records, encoded)


def _parts(part: Part, records: Sequence[Any]) -> list[str]:
    held = list(map(part.getter, records))
    if part.many:
        lists = {key: part.unpack(each) for key, each in {id(h): h for h in held}.items()}
        objects = iter(_objects(part.facts, list(chain.from_iterable(lists.values()))))
        texts = {key: f"[{', '.join(islice(objects, len(each)))}]" for key, each in lists.items()}
        return [texts[id(each)] for each in held]
    objects = iter(_objects(part.facts, [inner for inner in held if inner is not None]))
    return ["null" if inner is None else next(objects) for inner in held]
