"""Stores one object's inputs in its ``FireCheck_Input`` property set, and answers likewise."""

import math
from collections.abc import Callable, Mapping

from ifc_fire_calc.records.errors import InputError, suggestion
from ifc_fire_calc.records.input_fields import (
    FIELD_BY_KEY,
    INPUT_FORMAT_VERSION,
    INPUT_PROPERTY_SET,
    VERSION_PROPERTY,
)
from ifc_fire_calc.records.inputs import InputField, InputValue, ValueKind
from ifc_fire_calc.records.questions import ANSWERS_SET
from ifc_fire_exporters.ifc.earlier import Removal, property_sets, removal_of, sets_of
from ifc_fire_exporters.ifc.entities import (
    Entity,
    Existing,
    IfcFile,
    New,
    Reference,
    Typed,
    attached_set,
    owner_history,
    single_value,
)
from ifc_fire_exporters.ifc.in_place import attach, carry_out
from ifc_fire_exporters.ifc.plan import LABEL_LIMIT, Plan, free_seed
from ifc_fire_exporters.text import writable


def write_inputs(
    file: IfcFile,
    owner: Entity,
    values: Mapping[str, InputValue | None],
    key_of: Callable[[str], str | None] = lambda name: None,
) -> None:
    """Sets values by field key, each in its field's own unit. None clears one; others stay.

    Objects that shared the owner's set, or a property of it, keep their values. ``key_of`` tells
    the field of a property that a user named in another way.
    """
    given = {_field(key): value for key, value in values.items()}
    added = [
        single_value(field.property_name, _typed(field, value))
        for field, value in given.items()
        if value is not None and value != ""
    ]
    replaced = {
        _folded(name) for field in given for name in (field.key, field.label, field.header)
    } | {_folded(VERSION_PROPERTY)}
    kept = [
        Existing(each.id())
        for _, property_set in _sets_named(INPUT_PROPERTY_SET, owner)
        for each in property_set.HasProperties or ()
        if _folded(each.Name or "") not in replaced and key_of(each.Name or "") not in values
    ]
    _replace_set(file, owner, INPUT_PROPERTY_SET, [*dict.fromkeys(kept), *added])


def write_answer(
    file: IfcFile, project: Entity, key: str, text: str, is_same: Callable[[Entity], bool]
) -> None:
    """In place of each property that ``is_same``. An empty text takes the answer away."""
    properties: list[Reference] = [
        Existing(each.id())
        for _, property_set in _sets_named(ANSWERS_SET, project)
        for each in property_set.HasProperties or ()
        if _folded(each.Name or "") != _folded(VERSION_PROPERTY) and not is_same(each)
    ]
    if text:
        key = writable(key)
        whole = key if len(key) > LABEL_LIMIT else None
        value = Typed("IfcText", writable(text))
        properties.append(New("IfcPropertySingleValue", (key[:LABEL_LIMIT], whole, value, None)))
    _replace_set(file, project, ANSWERS_SET, properties)


def _replace_set(file: IfcFile, owner: Entity, name: str, properties: list[Reference]) -> None:
    removal = _release(file, owner, name)
    for each in properties:
        if isinstance(each, Existing):
            removal.entities.pop(each.step_id, None)
    relations = []
    if properties:
        staying = (
            each for each in file.by_type("IfcPropertySet") if each.id() not in removal.entities
        )
        seed = free_seed(f"{name}/{owner.GlobalId}", {each[0] for each in staying})
        version = single_value(VERSION_PROPERTY, Typed("IfcInteger", INPUT_FORMAT_VERSION))
        relations.append(
            attached_set(seed, name, [*properties, version], owner.id(), owner_history(file))
        )
    carry_out(Plan(removal, relations), file)


def _release(file: IfcFile, owner: Entity, name: str) -> Removal:
    """Parts the owner from the sets that others use too, and lists the rest for removal."""
    own = []
    for relation, property_set in _sets_named(name, owner):
        others = [each for each in relation.RelatedObjects if each.id() != owner.id()]
        if not others and file.get_total_inverses(property_set) == 1:
            own.append(property_set)
            continue
        for sibling in sets_of(relation):
            if sibling.id() != property_set.id():
                attach(file, sibling, [owner], relation.OwnerHistory)
        if others:
            relation.RelatedObjects = others
        else:
            file.remove(relation)
    return removal_of(file, own)


def _sets_named(name: str, owner: Entity) -> list[tuple[Entity, Entity]]:
    return [
        (relation, property_set)
        for relation, property_set in property_sets(owner)
        if _folded(property_set.Name or "") == _folded(name)
    ]


def _field(key: str) -> InputField:
    if key not in FIELD_BY_KEY:
        raise InputError(f"'{key}' is not an input.{suggestion(key, FIELD_BY_KEY)}")
    return FIELD_BY_KEY[key]


def _typed(field: InputField, value: InputValue) -> Typed:
    """Numbers are plain reals, as their unit is in the property's name."""
    if field.kind is ValueKind.YES_NO:
        if isinstance(value, str):
            raise InputError(f"{field.label} must be true or false, not '{value}'.")
        return Typed("IfcBoolean", bool(value))
    if field.kind is ValueKind.NUMBER:
        if isinstance(value, str) or not math.isfinite(value):
            raise InputError(f"{field.header} must be a number, not '{value}'.")
        return Typed("IfcReal", float(value))
    text = writable(str(value))
    return Typed("IfcLabel" if len(text) <= LABEL_LIMIT else "IfcText", text)


def _folded(name: str) -> str:
    return "".join(filter(str.isalnum, name.casefold()))
