"""Property and quantity sets as plain values, and looking one up under any of its usual names."""

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from typing import Any

from ifc_fire_mapping.ifc.element import OWN_SETS, Element
from ifc_fire_mapping.ifc.entities import Entity, as_number, attribute, many, one, text, unwrapped
from ifc_fire_mapping.ifc.units import UnitScales, si_scale
from ifc_fire_mapping.text.words import ends_in_listed, is_listed

_MAX_NESTING = 4
_ROOT_ATTRIBUTES = frozenset({"id", "type", "GlobalId", "OwnerHistory", "Name", "Description"})

_STANDARD_SETS = "Pset_"


class PropertySet(Mapping[str, Any]):
    """Sets of one name, later ones over earlier ones. Read when first used: most never are.

    A complex property is a nested mapping, and a list of several values a tuple.
    """

    __slots__ = ("_definitions", "_reader", "_stated", "_values")

    def __init__(self, reader: "PropertyReader", definitions: tuple[Entity, ...]) -> None:
        self._reader = reader
        self._definitions = definitions
        self._values: dict[str, Any] | None = None
        self._stated: dict[tuple[str, bool], list[Any]] = {}

    def over(self, other: "PropertySet") -> "PropertySet":
        return PropertySet(self._reader, other._definitions + self._definitions)

    def every(self, name: str) -> list[Any]:
        """The value in force, then those that it stands over."""
        if len(self._definitions) == 1:
            return [self[name]]
        return [self._reader.values(each).get(name) for each in reversed(self._definitions)]

    def stated(self, kind: str, prefixed: bool) -> list[Any]:
        if (kind, prefixed) not in self._stated:
            names = _names_for(self._read(), kind, prefixed)
            self._stated[kind, prefixed] = [x for name in names for x in self.every(name)]
        return self._stated[kind, prefixed]

    def _read(self) -> dict[str, Any]:
        if self._values is None:
            self._values = {}
            for definition in self._definitions:
                for name, value in self._reader.values(definition).items():
                    if value not in (None, "") or name not in self._values:
                        self._values[name] = value
        return self._values

    def __getitem__(self, name: str) -> Any:
        return self._read()[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._read())

    def __len__(self) -> int:
        return len(self._read())

    def __repr__(self) -> str:
        return repr(self._read())


class PropertyReader:
    def __init__(self, file: Any, scales: UnitScales) -> None:
        self._file = file  # Keeps the entities alive for as long as a set may be read.
        self._scales = scales
        self._sets: dict[int, tuple[str, PropertySet]] = {}

    def sets(self, definitions: Iterable[Entity]) -> dict[str, PropertySet]:
        """By name. Where names repeat, later values stand over earlier ones."""
        sets: dict[str, PropertySet] = {}
        for definition in definitions:
            step_id = definition.id()
            if step_id not in self._sets:
                name = text(definition, "Name") or definition.is_a()
                self._sets[step_id] = name, PropertySet(self, (definition,))
            name, values = self._sets[step_id]
            sets[name] = values.over(sets[name]) if name in sets else values
        return sets

    def values(self, definition: Entity) -> dict[str, Any]:
        kind = definition.is_a()
        if kind == "IfcPropertySet":
            return self._named(many(definition, "HasProperties"))
        if kind == "IfcElementQuantity":
            return self._named(many(definition, "Quantities"))
        return {
            name: value
            for name, value in definition.get_info().items()
            if name not in _ROOT_ATTRIBUTES and isinstance(value, str | int | float)
        }

    def _named(self, properties: list[Entity], depth: int = 0) -> dict[str, Any]:
        if depth > _MAX_NESTING:
            return {}
        return {text(each, "Name"): self._value(each, depth) for each in properties}

    def _value(self, held: Entity, depth: int) -> Any:
        match held.is_a():
            case "IfcPropertySingleValue":
                return self._in_file_units(attribute(held, "NominalValue"), held)
            case "IfcPropertyEnumeratedValue":
                return _single_or_all(many(held, "EnumerationValues"))
            case "IfcPropertyListValue":
                return _single_or_all(many(held, "ListValues"))
            case "IfcPropertyTableValue":
                return _single_or_all(many(held, "DefinedValues"))
            case "IfcPropertyBoundedValue":
                bounds = ("SetPointValue", "LowerBoundValue", "UpperBoundValue")
                stated = next((value for name in bounds for value in many(held, name)), None)
                return self._in_file_units(stated, held)
            case "IfcPropertyReferenceValue":
                return text(one(held, "PropertyReference"), "Name") or None
            case "IfcComplexProperty":
                return self._named(many(held, "HasProperties"), depth + 1)
            case "IfcPhysicalComplexQuantity":
                return self._named(many(held, "HasQuantities"), depth + 1)
            case kind if kind.startswith("IfcQuantity"):
                value = attribute(held, kind.removeprefix("IfcQuantity") + "Value")
                return self._in_file_units(value, held)
        return None

    def _in_file_units(self, measure: Any, held: Entity) -> Any:
        value = unwrapped(measure)
        if as_number(value) is None or (unit := one(held, "Unit")) is None:
            return value
        return value * si_scale(unit) / self._scales.of(text(unit, "UnitType"))


def _single_or_all(measures: list[Entity]) -> Any:
    values = tuple(map(unwrapped, measures))
    return values if len(values) > 1 else next(iter(values), None)


def set_names(element: Element) -> list[str]:
    """The standard sets first. Ours are left out: an earlier result is no evidence."""
    return list(_in_order(tuple(element.properties)))


@lru_cache(maxsize=1024)
def _in_order(names: tuple[str, ...]) -> tuple[str, ...]:
    theirs = (name for name in names if not name.startswith(OWN_SETS))
    return tuple(sorted(theirs, key=lambda name: not name.startswith(_STANDARD_SETS)))


def stated_values(element: Element, kind: str, *, prefixed: bool = False) -> Iterator[Any]:
    """Values of the properties that ``data/phrases.toml`` lists under ``kind``.

    Within a set, the element's own value comes before its type's. With ``prefixed``, those of
    names such as "STR_Fire Rating" instead.
    """
    for set_name in _in_order(tuple(element.properties)) if element.properties else ():
        values = element.properties[set_name]
        if isinstance(values, PropertySet):
            stated = values.stated(kind, prefixed)
        else:
            stated = [values[name] for name in _names_for(values, kind, prefixed)]
        for value in stated:
            if value not in (None, ""):
                yield value


def _names_for(names: Iterable[str], kind: str, prefixed: bool) -> list[str]:
    is_meant = ends_in_listed if prefixed else is_listed
    return [name for name in names if is_meant(name, kind)]


def remarks(element: Element) -> list[str]:
    """What is said of it beside its names. That can raise a doubt, and settles nothing."""
    links = getattr(element.entity, "HasAssociations", ())
    classes = (text(one(link, "RelatingClassification"), "Name") for link in links)
    said = (element.description, *stated_values(element, "remark_property"), *classes)
    return [x for x in said if x and isinstance(x, str)]
