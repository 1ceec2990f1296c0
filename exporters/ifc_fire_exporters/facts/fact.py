"""What a fact is, and how its values are taken from the records."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from operator import attrgetter
from typing import Any

from ifc_fire_calc.records.languages import DECIMAL_MARKS
from ifc_fire_exporters.facts.quantities import LABEL, Quantity
from ifc_fire_exporters.messages import phrase, spoken
from ifc_fire_exporters.repeats import by_key, by_value

_AS_TYPED = frozenset({str, type(None)})


@dataclass(frozen=True, slots=True)
class Fact:
    key: str
    """Its name in the JSON."""
    label: str
    """In English. It is a phrase, which ``caption`` and ``header`` translate."""
    quantity: Quantity
    description: str
    property_name: str = ""
    """Its name in the property set. Empty if it is not written there."""
    get: Callable[[Any], Any] | None = None
    """Needed only if the record has no attribute named ``key``."""

    @property
    def caption(self) -> str:
        return phrase(self.label)

    @property
    def header(self) -> str:
        unit = self.quantity.unit.replace(".", DECIMAL_MARKS[spoken()])
        return f"{self.caption} [{unit}]" if unit else self.caption

    @property
    def getter(self) -> Callable[[Any], Any]:
        return self.get or attrgetter(self.key)

    def values(
        self, records: Sequence[Any], spelled: Callable[[Any], Any] | None = None
    ) -> list[Any]:
        """Its reported value for each record: plain, rounded, and None if unknown or infinite.

        Each is then ``spelled`` as a format needs it.
        """
        raw, plain = list(map(self.getter, records)), self.quantity.plain
        if plain is LABEL.plain and _AS_TYPED.issuperset(map(type, raw)):
            return by_value(spelled, raw) if spelled else raw

        def reported(value: Any) -> Any:
            value = None if value is None else plain(value)
            return spelled(value) if spelled else value

        if self.quantity.digits is None:
            return by_key(reported, raw, self.quantity.key)
        return by_value(reported, raw)

    def in_us_units(self) -> "Fact | None":
        if self.quantity.us is None:
            return None
        (quantity, size), get = self.quantity.us, self.getter
        return replace(
            self,
            quantity=quantity,
            get=lambda record: None if (value := get(record)) is None else value / size,
        )


@dataclass(frozen=True, slots=True)
class Part:
    """A record inside a record, or with ``many`` a list of them."""

    key: str
    description: str
    facts: "Facts"
    many: bool = True
    get: Callable[[Any], Any] | None = None
    unpack: Callable[[Any], Sequence[Any]] = tuple
    """Gives the list from what ``get`` finds, which many records may share."""

    @property
    def getter(self) -> Callable[[Any], Any]:
        return self.get or attrgetter(self.key)


Facts = tuple[Fact | Part, ...]


def flattened(facts: Facts) -> dict[str, Fact]:
    """The facts that fit in one row, by key. Those of a single part are ``part.key``."""
    flat = {}
    for fact in facts:
        if isinstance(fact, Fact):
            flat[fact.key] = fact
        elif not fact.many:
            for key, inner in flattened(fact.facts).items():
                flat[f"{fact.key}.{key}"] = seen_through(fact.getter, inner)
    return flat


def seen_through(outer: Callable[[Any], Any], fact: Fact) -> Fact:
    """The fact of an inner record, as a fact of the record that holds it."""
    inner = fact.getter
    return replace(
        fact, get=lambda record: None if (part := outer(record)) is None else inner(part)
    )
