"""Entities that are yet to be written, in a form that suits both STEP text and an open model."""

import hashlib
from base64 import b64encode
from dataclasses import dataclass
from string import ascii_lowercase, ascii_uppercase, digits
from typing import Any, NamedTuple, TypeAlias

Entity: TypeAlias = Any
"""An ifcopenshell entity."""
IfcFile: TypeAlias = Any
"""An open ifcopenshell file."""

_LETTERS = ascii_uppercase + ascii_lowercase
_AS_IN_IFC = bytes.maketrans(f"{_LETTERS}{digits}+/".encode(), f"{digits}{_LETTERS}_$".encode())


class Existing(NamedTuple):
    step_id: int


class Typed(NamedTuple):
    """A value with its IFC type, such as ``IfcLabel``."""

    ifc_type: str
    value: str | float | bool


class Enumerated(NamedTuple):
    name: str


class Derived:
    """Stands for an attribute that the schema derives."""


@dataclass(slots=True, eq=False)
class New:
    """Written once, however many entities refer to it."""

    ifc_class: str
    arguments: tuple[Any, ...]
    """None, text, whole numbers, lists and the classes of this module."""


Reference = Existing | New


def stable_global_id(seed: str) -> str:
    """128 bits in IFC's own base 64, which pads at the front."""
    digest = hashlib.sha256(f"ifc-fire/{seed}".encode("utf-8", "replace")).digest()
    return b64encode(b"\0\0" + digest[:16])[2:].translate(_AS_IN_IFC).decode()


def single_value(name: str, value: Typed, unit: Reference | None = None) -> New:
    return New("IfcPropertySingleValue", (name, None, value, unit))


def attached_set(
    seed: str, name: str, properties: list[Reference], owner_id: int, history: Reference | None
) -> New:
    """The relation that gives one object a property set of its own."""
    property_set = New("IfcPropertySet", (stable_global_id(seed), history, name, None, properties))
    return New(
        "IfcRelDefinesByProperties",
        (stable_global_id(f"{seed}/of"), history, None, None, [Existing(owner_id)], property_set),
    )


def owner_history(file: IfcFile) -> Reference | None:
    """Only IFC2X3 demands one. The model's first serves, so that reruns add none."""
    if file.schema != "IFC2X3":
        return None
    if histories := file.by_type("IfcOwnerHistory"):
        return Existing(min(history.id() for history in histories))
    organisation = New("IfcOrganization", (None, "ifc-fire", None, None, None))
    person = New("IfcPerson", (None, "ifc-fire", *[None] * 6))
    user = New("IfcPersonAndOrganization", (person, organisation, None))
    application = New("IfcApplication", (organisation, "1", "ifc-fire", "ifc-fire"))
    return New(
        "IfcOwnerHistory", (user, application, None, Enumerated("NOCHANGE"), None, None, None, 0)
    )
