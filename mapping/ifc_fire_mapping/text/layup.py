"""CLT lay-ups as people write them."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import lru_cache

from ifc_fire_calc.records.errors import InputError
from ifc_fire_calc.records.panel import Ply, alternating
from ifc_fire_mapping.text import sizes
from ifc_fire_mapping.text.numbers import small_number
from ifc_fire_mapping.text.quantities import Quantity

Plies = tuple[Ply, ...]

THICKNESS_TOLERANCE_MM = 3.0
_THINNEST_MM, _THICKEST_MM = 6.0, 100.0
_PLY = Quantity("A ply", "mm", _THINNEST_MM, _THICKEST_MM)
_COUNT = re.compile(
    r"(?<![\d.,])([3579])[- ]?(?:ss?(?![a-z])|pl[iy]|layer|lag|schicht|skikt|strat|capas|kerro)"
    r"|(?<![a-z\d])[lc]([3579])(?!\d)"
)
_ADVICE = "Write it like 40-20-40, or 30L-30L-40C-30L with L along the span and C across."


def parse_layup(text: str) -> Plies:
    """Reads ``40-20-40``, whose plies alternate, or ``30L-30L-40C-30L-30L``."""
    with sizes.reading(text, "a lay-up", _ADVICE) as typed:
        return _plies(sizes.plies(typed))


def find_layup(texts: Iterable[str], thickness_mm: float) -> Plies | None:
    """A lay-up within a name or property. It must add up to the panel's thickness."""
    return next(filter(None, (_layup_in(text, thickness_mm) for text in texts)), None)


@lru_cache(maxsize=4096)
def _layup_in(text: str, thickness_mm: float) -> Plies | None:
    for run in (found[0] for found in re.finditer(sizes.PLY_RUN, sizes.without_grades(text))):
        with suppress(InputError):
            items = sizes.plies(run)
            for _ in range(2):
                if len(items) > 3 and _is_heading(items[0][0], len(items) - 1, thickness_mm):
                    del items[0]
            plies = _plies(items)
            if abs(sum(ply.thickness_mm for ply in plies) - thickness_mm) <= THICKNESS_TOLERANCE_MM:
                return plies
    return None


def find_ply_count(texts: Iterable[str]) -> int | None:
    """The 5 of ``L5s``, ``5-ply`` or ``5-lagig``."""
    found = next(filter(None, (_COUNT.search(text.casefold()) for text in texts)), None)
    return int(found[1] or found[2]) if found else None


def _is_heading(first: str, count: int, thickness_mm: float) -> bool:
    """A run may start with the thickness, the ply count or a type's number: CLT 100-30-40-30."""
    number = small_number(first.removesuffix("mm").strip())
    is_no_ply = number > _THICKEST_MM or (first.isdigit() and number < _THINNEST_MM)
    return is_no_ply or number == count or abs(number - thickness_mm) <= THICKNESS_TOLERANCE_MM


def _plies(items: Sequence[tuple[str, str]]) -> Plies:
    if len(items) < 3:
        raise InputError("It needs three or more plies.")
    parts, marks = zip(*items, strict=True)
    thicknesses = sizes.lengths(parts, _PLY)
    if not any(marks) and len(items) % 2:
        return alternating(thicknesses)
    if not all(marks) or "l" not in marks:
        raise InputError("Each of its plies needs a letter, and one at least must be L.")
    return tuple(Ply(mm, mark == "l") for mm, mark in zip(thicknesses, marks, strict=True))
