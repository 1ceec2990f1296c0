"""Sums what the schedule's actions take. Lining and enlarging are alternatives."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ifc_fire_calc.records.layers import Layer
from ifc_fire_calc.records.shared_remedies import heaviest, shared_size
from ifc_fire_exporters.grouping import SHORT, grouped
from ifc_fire_exporters.schedule.element_types import ElementType

_What = tuple[Layer, ...] | str | None


class Total(NamedTuple):
    what: _What
    """A lining or a timber product. None stands for the types that have no such remedy."""
    marks: tuple[str, ...]
    elements: int
    amount: float
    """In m2 of lining or m3 of added timber."""


def lining_totals(types: Sequence[ElementType]) -> list[Total]:
    return _totals(
        types,
        lambda each: heaviest(x.lining for x in each.linings) if each.linings else None,
        lambda each: sum(x.area_m2 or 0.0 for x in each.linings),
    )


def timber_totals(types: Sequence[ElementType]) -> list[Total]:
    return _totals(
        types, lambda each: (each.first.product or "") if each.enlargements else None, _added_m3
    )


def _added_m3(each: ElementType) -> float:
    remedies = each.enlargements
    if remedies and remedies[0].size_mm:
        return shared_size(remedies).timber_m3
    return sum(x.timber_m3 or 0.0 for x in remedies)


def _totals(
    types: Sequence[ElementType],
    what: Callable[[ElementType], _What],
    amount: Callable[[ElementType], float],
) -> list[Total]:
    """Of all that fail or are unproven: the largest first, and those without a remedy last."""
    short = (each for each in types if each.first.status in SHORT)
    found = (
        Total(
            key,
            tuple(each.mark for each in alike),
            sum(len(each.elements) for each in alike),
            sum(map(amount, alike)),
        )
        for key, alike in grouped(short, what).items()
    )
    return sorted(found, key=lambda total: (total.what is None, -total.amount))
