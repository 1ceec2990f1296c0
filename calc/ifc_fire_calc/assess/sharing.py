"""Equal parts of elements become one object, which is hashed once and compared at a glance."""

from collections.abc import Hashable, Iterable
from typing import Any, TypeVar

from ifc_fire_calc.records.copying import replace
from ifc_fire_calc.records.member import Member, Section, per_side
from ifc_fire_calc.records.panel import Panel

_Part = TypeVar("_Part", bound=Hashable)


def sharing_parts(members: Iterable[Member], panels: Iterable[Panel]) -> list[Member | Panel]:
    firsts: dict[Hashable, Any] = {}
    sections: dict[Section, Section] = {}

    def first(part: _Part) -> _Part:
        return firsts.setdefault(part, part)  # type: ignore[no-any-return]

    def section(own: Section) -> Section:
        if (shared := sections.get(own)) is None:
            shared = sections[own] = replace(own, covers=first(per_side(map(first, own.covers))))
        return shared

    return [
        *(
            replace(x, sections=tuple(map(section, x.sections)), buckling=first(x.buckling))
            for x in members
        ),
        *(replace(x, cores=first(x.cores), sides=first(x.sides)) for x in panels),
    ]
