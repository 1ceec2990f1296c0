"""Short names for the narrow cells of the schedule."""

from collections.abc import Iterable
from itertools import groupby

from ifc_fire_calc.records.common import Status
from ifc_fire_calc.records.layers import Layer, Material
from ifc_fire_exporters.facts import quantities as q
from ifc_fire_exporters.messages import phrase, term


def boards(layers: Iterable[Layer]) -> str:
    """Such as ``2 × 15 mm gypsum F + 20 mm boarding``."""
    runs = ((name, len(list(run))) for name, run in groupby(term(str(x)) for x in layers))
    return " + ".join(f"{count} × {name}" if count > 1 else name for name, count in runs)


def product_name(product: str | None) -> str:
    name = term(product or "")
    return name.upper() if name in (Material.CLT, Material.LVL) else name


def status_name(status: Status) -> str:
    return term(status).replace("_", " ")


def whole_minutes(minutes: float) -> str:
    return phrase("{minutes:.0f} min", minutes=q.rounded(minutes, 0, q.Rounding.DOWN))


def mark_ranges(marks: Iterable[str]) -> str:
    """Such as ``B1–B4, B7, C1``."""
    runs = groupby(enumerate(marks), lambda each: (each[1][0], int(each[1][1:]) - each[0]))
    listed = ([mark for _, mark in run] for _, run in runs)
    return ", ".join(f"{run[0]}–{run[-1]}" if run[2:] else ", ".join(run) for run in listed)
