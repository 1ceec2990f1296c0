"""The JSON result."""

import json
from collections.abc import Iterable, Sequence
from itertools import chain, islice, repeat
from typing import Any

from ifc_fire_calc.records.results import Assessment
from ifc_fire_exporters.facts.fact import Fact, Facts, Part
from ifc_fire_exporters.facts.model import MODEL

_ENCODER = json.JSONEncoder(ensure_ascii=False, allow_nan=False, check_circular=False)


def render(assessment: Assessment) -> bytes:
    """One element, compartment or joint to a line, which suits grep and version control."""
    pieces: list[bytes] = []
    for fact in MODEL:
        pieces.append(b'%b\n"%b": ' % (b"," if pieces else b"{", fact.key.encode()))
        if isinstance(fact, Fact):
            (value,) = fact.values([assessment])
            pieces += _lines(map(_encode, value)) if isinstance(value, tuple) else [_encode(value)]
        elif fact.many:
            pieces += _lines(_objects(fact.facts, fact.getter(assessment)))
        else:
            pieces += _parts(fact, [assessment])
    return b"".join((*pieces, b"\n}\n"))


def _encode(value: Any) -> bytes:
    # A lone surrogate from a badly encoded name becomes its JSON escape.
    return _ENCODER.encode(value).encode("utf-8", "backslashreplace")


def _lines(items: Iterable[bytes]) -> list[bytes]:
    """In pieces, as each copy of a large model's results costs time and memory."""
    pieces = [piece for item in items for piece in (b",\n  ", item)]
    return [b"[\n  ", *pieces[1:], b"\n]"] if pieces else [b"[]"]


def _objects(facts: Facts, records: Sequence[Any]) -> list[bytes]:
    """Each record as JSON. What records share, such as their calculations, is encoded once."""
    template = ("{" + ", ".join(f'"{fact.key}": %b' for fact in facts) + "}").encode()
    columns = [
        _values(fact, records) if isinstance(fact, Fact) else _parts(fact, records)
        for fact in facts
    ]
    return [template % row for row in zip(*columns, strict=True)]


def _values(fact: Fact, records: Sequence[Any]) -> list[bytes]:
    if fact.quantity.digits is not None:
        return fact.values(records, lambda number: b"null" if number is None else b"%r" % number)
    return fact.values(records, _encode)


def _parts(part: Part, records: Sequence[Any]) -> list[bytes]:
    held = list(map(part.getter, records))
    keys = list(map(id, held))
    distinct = dict(zip(keys, held, strict=True))
    if part.many:
        lists = {key: part.unpack(each) for key, each in distinct.items()}
        objects = iter(_objects(part.facts, list(chain.from_iterable(lists.values()))))
        texts = {key: b"[%b]" % b", ".join(islice(objects, len(x))) for key, x in lists.items()}
    else:
        distinct.pop(id(None), None)
        texts = dict(zip(distinct, _objects(part.facts, list(distinct.values())), strict=True))
    return list(map(texts.get, keys, repeat(b"null")))
