"""Reads ``FireCheck_Input`` from an element and from its type, and the project's answers."""

from collections.abc import Iterator
from typing import Any

from ifc_fire_calc.records.common import Origin
from ifc_fire_calc.records.errors import InputError, suggestion
from ifc_fire_calc.records.input_fields import (
    COMMENT_HEADER,
    INPUT_FIELDS,
    INPUT_FORMAT_VERSION,
    INPUT_PROPERTY_SET,
    VERSION_PROPERTY,
)
from ifc_fire_calc.records.inputs import InputValue, ValueKind
from ifc_fire_calc.records.questions import ANSWERS_SET
from ifc_fire_mapping.ifc.element import Element
from ifc_fire_mapping.ifc.entities import many, one, text
from ifc_fire_mapping.ifc.units import si_scale
from ifc_fire_mapping.inputs.answers import TypedAnswer
from ifc_fire_mapping.inputs.entries import Entry, combination_of, contradiction
from ifc_fire_mapping.inputs.faults import Faults
from ifc_fire_mapping.inputs.fields import (
    Heading,
    Wording,
    check_unit,
    check_version,
    find_heading,
    is_blank,
    parse_value,
)
from ifc_fire_mapping.inputs.text import letters
from ifc_fire_mapping.text import quoted
from ifc_fire_mapping.text.quantities import conversion_factor

_SET_NAME = letters(INPUT_PROPERTY_SET)
_ON_TYPE, _ON_ELEMENT = range(2)
_NAME_LIMIT = 255
_MEASURES = {
    "IfcLengthMeasure": ("LENGTHUNIT", "m"),
    "IfcPositiveLengthMeasure": ("LENGTHUNIT", "m"),
    "IfcNonNegativeLengthMeasure": ("LENGTHUNIT", "m"),
    "IfcAreaMeasure": ("AREAUNIT", "m2"),
    "IfcTimeMeasure": ("TIMEUNIT", "s"),
    "IfcForceMeasure": ("FORCEUNIT", "N"),
    "IfcTorqueMeasure": ("TORQUEUNIT", "Nm"),
    "IfcLinearForceMeasure": ("LINEARFORCEUNIT", "N/m"),
    "IfcPlanarForceMeasure": ("PLANARFORCEUNIT", "N/m2"),
    "IfcPressureMeasure": ("PRESSUREUNIT", "Pa"),
    "IfcMassDensityMeasure": ("MASSDENSITYUNIT", "kg/m3"),
}
"""Each measure's type of unit, and that type's SI unit."""
_SI_UNITS = dict(_MEASURES.values())
_PLAIN_MEASURES = ("RatioMeasure", "CountMeasure", "NumericMeasure")


class PropertySets:
    """A set that several elements share is read once."""

    def __init__(self, wording: Wording, faults: Faults) -> None:
        self.warnings: dict[str, None] = {}
        self._wording, self._faults = wording, faults
        self._is_ours: dict[str, bool] = {}
        self._read: dict[Any, Entry] = {}

    @property
    def entries(self) -> list[Entry]:
        return list(self._read.values())

    def entries_for(self, element: Element) -> list[Entry]:
        if not any(map(self._names_ours, element.properties)):
            return []
        return self.entries_on(element.entity)

    def entries_on(self, owner: Any) -> list[Entry]:
        found = []
        for order, definition in _definitions(owner):
            if definition.is_a("IfcPropertySet") and self._names_ours(text(definition, "Name")):
                if definition not in self._read:
                    self._read[definition] = self._entry(owner, order, definition)
                found.append(self._read[definition])
        return found

    def note_misplaced(self, file: Any) -> None:
        """A storey is a tempting place for a rating, but its elements do not inherit from it."""
        for kind in ("IfcProject", "IfcSite", "IfcBuilding", "IfcBuildingStorey"):
            for owner in file.by_type(kind):
                if any(self._names_ours(text(each, "Name")) for _, each in _definitions(owner)):
                    self.warnings[
                        f"{_place(owner)} was NOT USED. Put it on elements, types, spaces or "
                        "zones, or write a settings rule."
                    ] = None

    def _names_ours(self, name: str) -> bool:
        if name not in self._is_ours:
            self._is_ours[name] = letters(name) == _SET_NAME
        return self._is_ours[name]

    def _entry(self, owner: Any, order: int, property_set: Any) -> Entry:
        place = _place(owner, order)
        values: dict[str, InputValue] = {}
        places: dict[str, str] = {}
        for item in _input_properties(property_set, place):
            item_place = f"{place}, {item.Name}"
            with self._faults.at(item_place):
                heading = _heading(item.Name or "")
                key, value = heading.field.key, self._value(heading, item)
                if value is None:
                    continue
                value = self._wording.checked(key, value)
                first = values.setdefault(key, value), places.setdefault(key, item_place)
                if message := contradiction(key, value, *first):
                    raise InputError(message)
        return Entry(
            origin=Origin.INPUT_PROPERTIES,
            order=order,
            place=place,
            values=values,
            places=places,
            combinations=combination_of(values),
            name=text(owner, "LongName") or text(owner, "Name"),
        )

    def _value(self, heading: Heading, item: Any) -> InputValue | None:
        nominal, field = _nominal_value(item), heading.field
        if nominal is None or is_blank(raw := nominal.wrappedValue):
            return None
        measure, unit = nominal.is_a(), one(item, "Unit")
        if measure == "IfcLogical" and not isinstance(raw, bool):
            return None
        has_dimension = measure.endswith("Measure") and not measure.endswith(_PLAIN_MEASURES)
        if not isinstance(raw, int | float) or not (has_dimension or unit):
            return parse_value(field, raw, unit=heading.unit)
        unit_type = text(unit, "UnitType") or _MEASURES.get(measure, ("",))[0]
        if unit_type not in _SI_UNITS:
            raise InputError(f"Its unit cannot be converted. Give {field.header} as an IfcReal.")
        unit = unit or _project_unit(item.file, unit_type)
        si_unit = _SI_UNITS[unit_type]
        if unit is None:
            self.warnings[
                f"{INPUT_PROPERTY_SET}: {item.Name} is an {measure}, for which the model has no "
                f"unit. It was read in {si_unit}. Give it as an IfcReal if it is {field.header}."
            ] = None
        in_si = raw * si_scale(unit)
        if field.kind is ValueKind.NUMBER:
            return parse_value(field, in_si, unit=si_unit)
        return f"{in_si * conversion_factor(si_unit, 'min'):g} min"


def stored_answers(file: Any) -> tuple[TypedAnswer, ...]:
    """Those in the project's ``FireCheck_Answers``."""
    faults, answers = Faults(), []
    sets = (each for project in file.by_type("IfcProject") for _, each in _definitions(project))
    for property_set in (x for x in sets if letters(text(x, "Name")) == letters(ANSWERS_SET)):
        for item in _input_properties(property_set, ANSWERS_SET):
            key = answer_key(item)
            with faults.at(place := f"{ANSWERS_SET}, {quoted(key)}"):
                raw = getattr(_nominal_value(item), "wrappedValue", "")
                if not isinstance(raw, str | int | float):
                    raise InputError("It must hold a single value.")
                if not is_blank(raw):
                    answers.append(TypedAnswer(key, raw, place))
    faults.raise_any()
    return tuple(answers)


def answer_key(item: Any) -> str:
    """A key that is too long for a property's name stands whole in its description."""
    name, description = str(item.Name or ""), str(item[1] or "")
    return description if len(name) == _NAME_LIMIT and description.startswith(name) else name


def _place(owner: Any, order: int = _ON_ELEMENT) -> str:
    whose = "the type of " if order == _ON_TYPE else ""
    return f"{INPUT_PROPERTY_SET} of {whose}{quoted(owner.Name or '')} ({owner.GlobalId})"


def _definitions(entity: Any) -> Iterator[tuple[int, Any]]:
    # IFC2X3 lists an element's type among its definitions, later schemas apart from them.
    for relation in (*entity.IsDefinedBy, *getattr(entity, "IsTypedBy", ())):
        if relation.is_a("IfcRelDefinesByType"):
            for definition in many(one(relation, "RelatingType"), "HasPropertySets"):
                yield _ON_TYPE, definition
        for related in many(relation, "RelatingPropertyDefinition"):
            # An IfcPropertySetDefinitionSet bundles several, and has no id of its own.
            for definition in [related] if related.id() else many(related, "wrappedValue"):
                yield _ON_ELEMENT, definition


def _input_properties(property_set: Any, place: str) -> list[Any]:
    found = []
    for item in many(property_set, "HasProperties"):
        name = letters(item.Name or "")
        if name == letters(VERSION_PROPERTY):
            if nominal := _nominal_value(item):
                check_version(nominal.wrappedValue, INPUT_FORMAT_VERSION, place)
        elif name != letters(COMMENT_HEADER):
            found.append(item)
    return found


def _heading(name: str) -> Heading:
    heading = find_heading(name)
    if heading is None:
        known = (field.property_name for field in INPUT_FIELDS)
        raise InputError(f"Unknown property.{suggestion(name, known)}")
    check_unit(heading)
    return heading


def _nominal_value(item: Any) -> Any:
    if item.is_a("IfcPropertySingleValue"):
        return one(item, "NominalValue")
    if item.is_a("IfcPropertyEnumeratedValue") and len(item.EnumerationValues or ()) < 2:
        return next(iter(item.EnumerationValues or ()), None)
    raise InputError("It must hold a single value.")


def _project_unit(file: Any, unit_type: str) -> Any:
    for project in file.by_type("IfcProject"):
        for unit in many(one(project, "UnitsInContext"), "Units"):
            if text(unit, "UnitType") == unit_type:
                return unit
    return None
