"""Imported forces give a member dozens of cases, of which a few decide any remedy."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from ifc_fire_calc.framework.members import MemberCase

Cases = Sequence[MemberCase]
_Found = TypeVar("_Found")

_FEW = 4


def found_by_few(
    cases: Cases,
    used: Sequence[float],
    search: Callable[[Cases], _Found | None],
    verify: Callable[[_Found], Sequence[float] | None],
) -> tuple[_Found, float | None] | None:
    """Searches under the worst case of each section, and adds whichever then falls short.

    ``used`` is the utilisation of each case. ``verify`` gives them with the remedy, or None where
    it cannot. The largest comes back too, unless the search had all the cases.
    """
    worst = {id(cases[n].section): n for n in sorted(range(len(cases)), key=used.__getitem__)}
    few = set(worst.values())
    while len(cases) >= len(few) + _FEW:
        if (found := search([cases[n] for n in sorted(few)])) is None:
            return None
        if (after := verify(found)) is None:
            break
        if max(after) <= 1:
            return found, max(after)
        if (short := after.index(max(after))) in few:
            break
        few.add(short)
    found = search(cases)
    return None if found is None else (found, None)
