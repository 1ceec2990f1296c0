"""Maps long columns in which few values differ, with no Python code run for a repeated one."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, TypeVar

_Value = TypeVar("_Value")
_Result = TypeVar("_Result")


class _Results(dict[Hashable, Any]):
    def __init__(self, function: Callable[[Any], Any]) -> None:
        self._function = function

    def __missing__(self, value: Hashable) -> Any:
        result = self[value] = self._function(value)
        return result


def by_value(function: Callable[[_Value], _Result], values: Iterable[_Value]) -> list[_Result]:
    """Equal values share one result."""
    return list(map(_Results(function).__getitem__, values))


def by_key(
    function: Callable[[_Value], _Result],
    values: Sequence[_Value],
    key: Callable[[_Value], Hashable],
) -> list[_Result]:
    """For values that are slow to compare, or that may be equal and yet be worded differently."""
    keys = list(map(key, values))
    results = {
        each: function(value) for each, value in dict(zip(keys, values, strict=True)).items()
    }
    return list(map(results.__getitem__, keys))
