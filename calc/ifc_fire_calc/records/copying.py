"""Large frozen records, copied and hashed at a small part of the usual cost.

Each of a building's elements is changed and looked up a dozen times on the way to its result.
"""

import dataclasses
from typing import TYPE_CHECKING, Any, TypeVar

_Class = TypeVar("_Class", bound=type)

_HASH = "_hash"
_often_copied: dict[type, frozenset[str]] = {}
"""With the names of their fields."""


def often_copied(record: _Class) -> _Class:
    """For a frozen dataclass that has no slots and nothing but its fields. It keeps its hash."""
    of_fields: Any = record.__hash__

    def kept_hash(self: Any) -> int:
        if self._hash is None:
            object.__setattr__(self, _HASH, of_fields(self))
        return self._hash  # type: ignore[no-any-return]

    def state(self: object) -> dict[str, object]:
        # The hash of a text differs between processes.
        return {name: value for name, value in vars(self).items() if name != _HASH}

    for name, value in ((_HASH, None), ("__hash__", kept_hash), ("__getstate__", state)):
        setattr(record, name, value)
    _often_copied[record] = frozenset(field.name for field in dataclasses.fields(record))
    return record


if TYPE_CHECKING:
    from dataclasses import replace as replace
else:

    def replace(record, /, **changes):
        """As ``dataclasses.replace``."""
        names = _often_copied.get(type(record))
        if names is None or not names.issuperset(changes):
            return dataclasses.replace(record, **changes)
        values, copied = record.__dict__ | changes, object.__new__(type(record))
        values.pop(_HASH, None)
        object.__setattr__(copied, "__dict__", values)
        return copied
