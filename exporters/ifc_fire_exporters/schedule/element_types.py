"""Puts the elements that one row of a schedule can stand for into types, and marks those."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from ifc_fire_calc.records.common import Origin, Status
from ifc_fire_calc.records.layers import Layer
from ifc_fire_calc.records.panel import Core, Frame
from ifc_fire_calc.records.results import ElementResult, Remedy
from ifc_fire_calc.records.second_opinions import second_opinions
from ifc_fire_calc.records.shared_remedies import does_for, heaviest
from ifc_fire_exporters.grouping import grouped

_LETTERS = {"beam": "B", "column": "C", "inclined": "S", "wall": "W", "floor": "F", "roof": "D"}
"""S is sloping and D a roof deck, since R30 would read as a rating."""
_UNMEASURED = "X"
_NOISE_MM = 2.0
_MOST_TYPES = 60
_SIZE_SHARES = (0.0, 0.1, 0.25, 0.5, 1.0)
"""By how much the sizes of a type may differ: by the least of these that leaves few enough."""

_Elements = Sequence[ElementResult]


@dataclass(frozen=True, slots=True)
class ElementType:
    mark: str
    elements: _Elements

    @property
    def first(self) -> ElementResult:
        """It stands for all in what makes them one type."""
        return self.elements[0]

    @property
    def enlargements(self) -> list[Remedy]:
        """One for each element, or none at all. So too the linings."""
        return [x for each in self.elements for x in each.remedies if x.size_mm or x.core]

    @property
    def linings(self) -> list[Remedy]:
        return [x for each in self.elements for x in each.remedies if x.lining]


def element_types(elements: Iterable[ElementResult]) -> list[ElementType]:
    """By kind and size, whatever the order of the elements. What needs no rating has no type."""
    listed = (x for x in elements if x.status is not Status.NOT_REQUIRED)
    families = grouped(sorted(listed, key=_order), _family).values()
    for share in _SIZE_SHARES:
        groups = [group for family in families for group in _by_size(family, share)]
        if len(groups) <= _MOST_TYPES:
            break
    types, counted = [], Counter[str]()
    for group in sorted(groups, key=lambda group: _order(group[0])):
        letter = _LETTERS.get(group[0].kind, _UNMEASURED)
        counted[letter] += 1
        types.append(ElementType(f"{letter}{counted[letter]}", group))
    return types


def marks_of(types: Iterable[ElementType]) -> Callable[[ElementResult], str]:
    """By the result itself, as a model may repeat a GlobalId."""
    marks = {id(element): each.mark for each in types for element in each.elements}
    return lambda element: marks.get(id(element), "")


def is_assumed(element: ElementResult, field_key: str) -> bool:
    return element.origins.get(field_key) is Origin.ASSUMED


_KIND_RANKS = {kind: rank for rank, kind in enumerate(_LETTERS)}
_STATUS_RANKS = {status: status.rank for status in Status}


def _order(element: ElementResult) -> tuple[float | str, ...]:
    return (
        _KIND_RANKS.get(element.kind, len(_LETTERS)),
        round(element.width_mm or 0),
        round(element.depth_mm or 0),
        _STATUS_RANKS[element.status],
        element.global_id,
    )


def _family(element: ElementResult) -> Hashable:
    """All that a row states once, apart from the size. A figure cannot stand for a missing one."""
    if not element.kind:
        return (
            element.status,
            element.ifc_class,
            element.product,
            element.reason_code,
            element.rating,
        )
    return (
        (element.kind, element.product, element.strength_class, _layout(element.core)),
        (_boards(element.lining), bool(element.exposed_faces)),
        (element.rating, is_assumed(element, "required_rating"), bool(element.natural_fire)),
        (element.status, bool(second_opinions(element)), _obstacle(element)),
        element.utilisation is None,
        tuple(filter(None, map(_change, element.remedies))),
    )


def _obstacle(element: ElementResult) -> str:
    """What bars a pass, other than a shortfall."""
    return element.reason_code if element.status.needs_attention and not element.falls_short else ""


def _change(remedy: Remedy) -> Hashable:
    """Members may share a size or lining. For panels, none is sure to do for another."""
    if remedy.core or remedy.panel_faces:
        return remedy.description
    return "lining" if remedy.lining else remedy.size_mm and "size"


def _boards(layers: Sequence[Layer]) -> Hashable:
    return tuple((layer.material, round(2 * layer.thickness_mm)) for layer in layers)


def _layout(core: Core | None) -> Hashable:
    if isinstance(core, Frame):
        return round(core.spacing_mm, -1), core.insulation
    if core is None or len(core.plies) == 1:
        return None
    return tuple((round(ply.thickness_mm), ply.along) for ply in core.plies)


def _by_size(family: _Elements, share: float) -> Iterator[_Elements]:
    if not family[0].kind:
        yield family
        return
    for alike in _near(family, lambda element: element.width_mm or 0.0, share):
        for group in _near(alike, lambda element: element.depth_mm or 0.0, share):
            yield from _by_lining(sorted(group, key=_order))


def _by_lining(elements: _Elements) -> Iterator[_Elements]:
    """Two thin boards may do more or less than one thick one, so neither stands for the other."""

    def needed(element: ElementResult) -> tuple[Layer, ...]:
        return next((x.lining for x in element.remedies if x.lining), ())

    while elements:
        needs = list(map(needed, elements))
        lining = heaviest(needs)
        is_served = {need: does_for(lining, need) for need in set(needs)}
        yield [x for x, need in zip(elements, needs, strict=True) if is_served[need]]
        elements = [x for x, need in zip(elements, needs, strict=True) if not is_served[need]]


def _near(
    elements: _Elements, size_mm: Callable[[ElementResult], float], share: float
) -> list[list[ElementResult]]:
    """Each group reaches from its smallest size, so that small steps do not add up."""
    groups: list[list[ElementResult]] = []
    limit_mm = -1.0
    for element in sorted(elements, key=size_mm):
        if (mm := size_mm(element)) > limit_mm:
            groups.append([])
            limit_mm = mm + max(_NOISE_MM, share * mm)
        groups[-1].append(element)
    return groups
