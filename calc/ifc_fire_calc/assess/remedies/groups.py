"""One size, and one lining, with which every element of a group passes."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from typing import TypeVar

from ifc_fire_calc.assess.remedies import members as for_members
from ifc_fire_calc.assess.remedies import panels as for_panels
from ifc_fire_calc.assess.remedies.few_cases import Cases
from ifc_fire_calc.assess.remedies.search import Lining, thinnest_lining
from ifc_fire_calc.framework.members import member_cases
from ifc_fire_calc.framework.method import Method
from ifc_fire_calc.framework.panels import panel_cases
from ifc_fire_calc.records.member import Member
from ifc_fire_calc.records.messages import Message, Messages, message
from ifc_fire_calc.records.panel import Panel
from ifc_fire_calc.standards.basis import Basis

_Item = TypeVar("_Item")
_Option = TypeVar("_Option")


def member_changes(
    members: Sequence[Member], method: Method, linings: Sequence[Lining], basis: Basis
) -> Messages:
    """The weakest comes first, and all have one rating. A larger section keeps each one's load."""
    minutes = members[0].rating.minutes_for("R")
    cases_of = cache(lambda member: member_cases(member, method.code, basis)[0])

    def trial(some: Sequence[Member]) -> for_members.Trial:
        cases = [case for member in some for case in cases_of(member)]
        return for_members.Trial(cases, method.analyse, minutes)

    def used(cases: Cases) -> float:
        return for_members.Trial(cases, method.analyse, minutes, True).utilisation(cases)

    size = _for_all(
        members,
        lambda some: for_members.larger_size(trial(some), method),
        lambda member, size: used(trial([member]).resized(size.width, size.depth)) <= 1,
    )
    lining = lining_for_all(
        members,
        linings,
        lambda member, x: used(for_members.lined_cases(member, cases_of(member), x)),
    )
    section = size and message("reach.section", width_mm=size.width, depth_mm=size.depth)
    return tuple(filter(None, (lining, section)))


def panel_changes(
    panels: Sequence[Panel], method: Method, linings: Sequence[Lining], basis: Basis
) -> Messages:
    """As for members. All have the same cores."""
    pinned = {
        x: for_panels.under_its_load(x, panel_cases(x, method.code, basis)[0]) for x in panels
    }
    options = for_panels.larger_cores(panels[0], basis)

    def suits(panel: Panel, place: int) -> bool:
        return (
            for_panels.utilisation(replace(pinned[panel], cores=options[place]), method, basis) <= 1
        )

    def least(some: Sequence[Panel]) -> int | None:
        if not options or not all(suits(x, -1) for x in some):
            return None
        return next(at for at in range(len(options)) if all(suits(x, at) for x in some))

    place = _for_all(panels, least, suits)
    lining = lining_for_all(
        panels,
        linings,
        lambda panel, x: for_panels.utilisation(for_panels.lined_panel(panel, x), method, basis),
    )
    size = None if place is None else for_panels.size_of(panels[0], options[place][0])
    return tuple(filter(None, (lining, size and message("reach.core", size=size))))


def lining_for_all(
    items: Sequence[_Item], linings: Sequence[Lining], used: Callable[[_Item, Lining], float]
) -> Message | None:
    used = cache(used)
    found = _for_all(
        items,
        lambda some: thinnest_lining(lambda lining: max(used(x, lining) for x in some), linings),
        lambda item, found: used(item, found[0]) <= 1,
    )
    return found and message("reach.lining", lining=found[0])


def _for_all(
    items: Sequence[_Item],
    search: Callable[[Sequence[_Item]], _Option | None],
    suits: Callable[[_Item, _Option], bool],
) -> _Option | None:
    """Searches for the first alone, and again with each other one that the answer does not suit."""
    deciding, others = [items[0]], list(items[1:])
    while (found := search(deciding)) is not None:
        unsuited = next((at for at, item in enumerate(others) if not suits(item, found)), None)
        if unsuited is None:
            break
        deciding.append(others.pop(unsuited))
    return found
