"""Numbers as the report prints them."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, lru_cache
from typing import Any

from ifc_fire_calc.records.calculation import Step
from ifc_fire_calc.records.common import Origin
from ifc_fire_calc.records.input_fields import FIELD_BY_KEY
from ifc_fire_calc.records.languages import DECIMAL_MARKS
from ifc_fire_exporters.facts import quantities as q
from ifc_fire_exporters.facts.fact import Fact
from ifc_fire_exporters.html.packing import Columns
from ifc_fire_exporters.messages import cited, number, phrase, spoken, term

_POWERS = {"m2": "m²", "in2": "in²", "ft2": "ft²", "^0.5": "½"}


def figure(value: Any, quantity: q.Quantity) -> str:
    """Rounded as in every other output, and empty if unknown."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return term("yes" if value else "no")
    if quantity.digits is None:
        return str(quantity.plain(value))
    plain = quantity.plain(value)
    if plain is None:
        return "∞" if value == math.inf else ""
    if not quantity.unit:
        return number(plain, f".{quantity.digits}f")
    unit = quantity.unit
    for typed, printed in _POWERS.items():
        unit = unit.replace(typed, printed)
    return f"{number(plain, '.12g')} {unit}"


def figures(fact: Fact, records: Sequence[Any], us_units: bool = False) -> list[str]:
    values = list(map(fact.getter, records))
    shown = {value: figure(value, fact.quantity) for value in set(values)}
    if us_units and fact.quantity.us:
        quantity, size = fact.quantity.us
        for value in filter(None, shown):
            shown[value] += f" ({figure(value / size, quantity)})"
    return [shown[value] for value in values]


def step_columns(workings: Sequence[Sequence[Step]]) -> Columns:
    """The wording apart from the numbers, since many calculations differ only in the latter."""
    formula = cache(_formula)
    return {
        "lines": [
            tuple(
                (s.symbol, s.unit, formula(s.formula), cited(s.reference), s.label) for s in steps
            )
            for steps in workings
        ],
        "values": [" ".join([significant(step.value) for step in steps]) for steps in workings],
    }


def _formula(text: str) -> str:
    """Where the comma is the decimal mark, semicolons part the arguments of a function."""
    if DECIMAL_MARKS[spoken()] != ",":
        return text
    return re.sub(r"(?<=\d)\.(?=\d)(?![^{}]*\})", ",", text.replace(", ", "; "))


@lru_cache(maxsize=4096)
def significant(value: float) -> str:
    """Four digits or all whole ones. What exceeds 1 never reads as 1, since that would pass."""
    if not math.isfinite(value):
        return "?" if math.isnan(value) else "∞" if value > 0 else "-∞"
    if 1 < value < 1.001:
        return "1.001"
    return f"{value:.0f}" if 1e3 <= abs(value) < 1e7 else f"{value + 0.0:.4g}"


def curve(points: Iterable[tuple[float, float]]) -> str:
    return " ".join(f"{minutes:.5g},{min(value, 1e6):.4g}" for minutes, value in points)


def origins(found: Mapping[str, Origin]) -> tuple[tuple[str, str], ...]:
    return tuple((_origin_label(key), term(origin)) for key, origin in found.items())


def _origin_label(key: str) -> str:
    if key in FIELD_BY_KEY:
        return phrase(FIELD_BY_KEY[key].label)
    word = term(key.removesuffix("_m2").replace("_", " "))
    return word[:1].upper() + word[1:]
