"""The basis of design: the tables of constants, with presets and the user's own values applied.

A table is a TOML file anywhere in this package, the regulations apart. The settings section of its
name changes it.
"""

import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache, lru_cache
from importlib.resources import files
from importlib.resources.abc import Traversable
from typing import Any, Generic, TypeVar, get_args, get_origin, get_type_hints

Values = Mapping[str, Any]
Numbers = tuple[float, ...]
Rows = tuple[Numbers, ...]
_Shape = TypeVar("_Shape")


@dataclass(frozen=True, eq=False)
class Table(Generic[_Shape]):
    """A typed view of a table, or of the part of it at a dotted path."""

    path: str
    shape: type[_Shape]
    """A ``NamedTuple`` whose fields are keys of the table, or a ``dict`` of such rows."""


@cache
def table_files() -> Mapping[str, Traversable]:
    def below(folder: Traversable) -> Iterator[Traversable]:
        for entry in folder.iterdir():
            if entry.name not in ("regulations", "records"):
                yield from below(entry) if entry.is_dir() else (entry,)

    found = [file for file in below(files("ifc_fire_calc")) if file.name.endswith(".toml")]
    return {file.name.removesuffix(".toml"): file for file in sorted(found, key=lambda x: x.name)}


@cache
def default_tables() -> Mapping[str, Values]:
    return {name: tomllib.loads(file.read_text("utf-8")) for name, file in table_files().items()}


@dataclass(frozen=True, eq=False)
class Basis:
    """``basis[DESIGN].eta_fi`` is ``eta_fi`` of ``design.toml``, unless it was replaced.

    Compared by identity, so that it can be part of a cache key.
    """

    overrides: Values = field(default_factory=dict)
    """From the user's settings. They win over the preset."""
    preset: Values = field(default_factory=dict)
    """Values that a design code brings. The user has not vouched for them."""
    values: Values = field(init=False, repr=False)
    """Untyped, for checking the settings against."""
    _typed: dict[Table[Any], Any] = field(init=False, repr=False, default_factory=dict)
    _overlaid: dict[int, tuple[Values, "Basis"]] = field(
        init=False, repr=False, default_factory=dict
    )

    def __post_init__(self) -> None:
        values = _merged(_merged(default_tables(), self.preset), self.overrides)
        object.__setattr__(self, "values", values)

    def __getitem__(self, table: Table[_Shape]) -> _Shape:
        if table not in self._typed:
            self._typed[table] = _typed(table.shape, _at(self.values, table.path.split(".")))
        typed: _Shape = self._typed[table]
        return typed

    @lru_cache(maxsize=1024)  # noqa: B019
    def is_given(self, table: Table[Any], *keys: str) -> bool:
        """Whether the user's settings hold every number there, so that they vouch for them."""
        path = [*table.path.split("."), *keys]
        given: Any = self.overrides
        for key in path:
            given = given.get(key) if isinstance(given, Mapping) else None
        return _covers(given, _at(self.values, path))

    def mentions(self, path: str) -> bool:
        """Whether the user's settings hold anything at this dotted path."""
        given: Any = self.overrides
        for key in path.split("."):
            given = given.get(key) if isinstance(given, Mapping) else None
        return given is not None

    def underlaid(self, values: Values) -> "Basis":
        """With these values wherever the user gave none."""
        return Basis(_merged(values, self.overrides), self.preset) if values else self

    def overlaid(self, overlay: Values) -> "Basis":
        """With these values even over the user's. One overlay object always gives the same one."""
        if not overlay:
            return self
        if id(overlay) not in self._overlaid:
            changed = Basis(_merged(self.overrides, overlay), self.preset)
            self._overlaid[id(overlay)] = overlay, changed
        return self._overlaid[id(overlay)][1]


def _merged(base: Values, changes: Values) -> Values:
    merged = dict(base)
    for key, value in changes.items():
        nested = isinstance(value, Mapping) and isinstance(base.get(key), Mapping)
        merged[key] = _merged(base[key], value) if nested else value
    return merged


def _at(values: Any, path: list[str]) -> Any:
    for key in path:
        values = values[key]
    return values


def _covers(given: Any, value: Any) -> bool:
    if not isinstance(value, Mapping) or given is None:
        return given is not None
    numeric = (key for key, inner in value.items() if not isinstance(inner, str | bool))
    return all(_covers(given.get(key), value[key]) for key in numeric)


def _typed(shape: Any, value: Any) -> Any:
    origin, arguments = get_origin(shape), get_args(shape)
    if origin is dict:
        return {key: _typed(arguments[1], inner) for key, inner in value.items()}
    if origin is tuple:
        return tuple(_typed(arguments[0], item) for item in value)
    if not hasattr(shape, "_fields"):
        return value
    named = {key.replace("-", "_"): inner for key, inner in value.items()}
    hints = get_type_hints(shape).items()
    return shape(**{name: _typed(hint, named[name]) for name, hint in hints if name in named})
