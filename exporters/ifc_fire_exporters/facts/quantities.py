"""The kinds of value that are reported, each with its unit, rounding and IFC type."""

import math
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from enum import IntEnum, StrEnum
from typing import Any

from ifc_fire_calc.records.common import Fire, Origin, Status
from ifc_fire_calc.records.messages import Caption
from ifc_fire_exporters.messages import cited, in_words, term


class Rounding(IntEnum):
    DOWN = -1
    NEAREST = 0
    UP = 1


def rounded(value: float, digits: int, rounding: Rounding = Rounding.NEAREST) -> float | None:
    """None if not finite. UP and DOWN are exact, so that a shortfall never reads as a pass."""
    value = float(value)
    if not math.isfinite(value):
        return None
    nearest = round(value, digits)
    if (value - nearest) * rounding > 0:
        nearest = round(nearest + rounding * 10.0**-digits, digits)
    return nearest + 0.0  # Never -0.0.


@dataclass(frozen=True, slots=True, eq=False)
class Quantity:
    schema: Mapping[str, Any]
    plain: Callable[[Any], Any]
    """Turns a record's value into the plain Python one that is reported."""
    ifc_type: str = ""
    unit: str = ""
    digits: int | None = None
    """Decimals. None for what is no number."""
    to_si: float = 1.0
    us: "tuple[Quantity, float] | None" = field(default=None, kw_only=True)
    """Its counterpart in US units, and how many of this unit make one of that."""
    key: Callable[[Any], Hashable] = field(default=id, kw_only=True)
    """Of what is no number: values with one key are reported alike, and so are worded once."""


def number(
    unit: str,
    digits: int,
    ifc_type: str = "IfcReal",
    to_si: float = 1.0,
    rounding: Rounding = Rounding.NEAREST,
    us: tuple[Quantity, float] | None = None,
) -> Quantity:
    def plain(value: float) -> float | None:
        return rounded(value, digits, rounding)

    return Quantity({"type": ["number", "null"]}, plain, ifc_type, unit, digits, to_si, us=us)


def _one_of(values: Iterable[str]) -> dict[str, Any]:
    return {"type": "string", "enum": [str(value) for value in values]}


def entries(mapping: Mapping[str, Hashable] | None) -> Hashable:
    return None if mapping is None else tuple(mapping.items())


def _members(said: Iterable[Caption] | None) -> Hashable:
    return None if said is None else tuple(map(id, said))


def _map_of(values: Mapping[str, Any], plain: Callable[[Any], Any]) -> Quantity:
    return Quantity(
        {"type": "object", "additionalProperties": values},
        lambda mapping: {str(key): plain(mapping[key]) for key in sorted(mapping)},
        key=entries,
    )


def _text(said: Caption) -> str:
    if type(said) is str:
        return said
    return term(said) if isinstance(said, StrEnum) else str(in_words(said))


def _texts(said: Iterable[Caption]) -> tuple[str, ...]:
    return tuple(map(_text, said))


LABEL = Quantity({"type": "string"}, _text, "IfcLabel")
OPTIONAL_LABEL = Quantity({"type": ["string", "null"]}, _text, "IfcLabel")
TERM = Quantity(LABEL.schema, term, "IfcLabel")
"""One of our own words, which is translated. A label may be the user's."""
OPTIONAL_TERM = Quantity(OPTIONAL_LABEL.schema, term, "IfcLabel")
CITATION = Quantity(LABEL.schema, cited, "IfcLabel")
PROSE = Quantity({"type": "string"}, _text, "IfcText")
TEXTS = Quantity({"type": "array", "items": {"type": "string"}}, _texts, "IfcText", key=_members)
FLAG = Quantity({"type": ["boolean", "null"]}, bool, "IfcBoolean")
COUNT = Quantity({"type": ["integer", "null"]}, int, "IfcInteger", digits=0)
STATUS = Quantity(_one_of(Status), term, "IfcLabel")
FIRE = Quantity(_one_of(Fire), term, "IfcLabel")
ORIGINS = _map_of(_one_of(Origin), str)
COUNTS = _map_of({"type": "integer"}, int)

_INCH_MM = 25.4
_FOOT_M = 0.3048
_KIP_KN = 4.4482216152605

MM = number("mm", 1, "IfcLengthMeasure", 1e-3, us=(number("in", 2), _INCH_MM))
M = number("m", 3, "IfcLengthMeasure", us=(number("ft", 2), _FOOT_M))
MM2 = number("mm2", 0, "IfcAreaMeasure", 1e-6, us=(number("in2", 2), _INCH_MM**2))
M2 = number("m2", 2, "IfcAreaMeasure", us=(number("ft2", 1), _FOOT_M**2))
M3 = number("m3", 3, "IfcVolumeMeasure", us=(number("ft3", 1), _FOOT_M**3))
KN = number("kN", 2, us=(number("kip", 2), _KIP_KN))
KNM = number("kNm", 2, us=(number("kip ft", 2), _KIP_KN * _FOOT_M))
CELSIUS = number("°C", 0, "IfcThermodynamicTemperatureMeasure")
MJ_M2 = number("MJ/m2", 1)

MINUTES = number("min", 1, "IfcTimeMeasure", 60.0)
MINUTES_REQUIRED = number("min", 1, "IfcTimeMeasure", 60.0, Rounding.UP)
MINUTES_REACHED = number("min", 1, "IfcTimeMeasure", 60.0, Rounding.DOWN)
UTILISATION = number("", 3, "IfcRatioMeasure", rounding=Rounding.UP)
CAPACITY_RATIO = number("", 3, "IfcRatioMeasure", rounding=Rounding.DOWN)
