"""The loads from one source, as a checker would list them."""

from itertools import groupby
from operator import attrgetter

from ifc_fire_calc.loads.take_down.parcels import Ledger, Load, Loads
from ifc_fire_calc.records.load_path import ActionValues

_SAME_INTENSITY = 0.005
_EXTENT = attrgetter("from_m", "to_m")


def listed(ledger: Ledger, loads: Loads) -> list[tuple[float, float, ActionValues, float]]:
    """They are one where they lie on each other, or run on evenly.

    Each has its two ends, its values, and its force in fire.
    """
    runs: list[list[Load]] = []
    for extent, (load, *others) in groupby(sorted(loads, key=_EXTENT), key=_EXTENT):
        if others:
            load = Load(*extent, ledger.total([load, *others]), 1.0)
        if runs and _runs_on(runs[-1][-1], load):
            runs[-1].append(load)
        else:
            runs.append([load])
    found = []
    for run in runs:
        parcel, times = run[0][2:4] if len(run) == 1 else (ledger.total(run), 1.0)
        values = _times(parcel.values, times)
        found.append((run[0].from_m, run[-1].to_m, values, parcel.in_fire_kn * times))
    return found


def _runs_on(first: Load, second: Load) -> bool:
    lengths_m = first.to_m - first.from_m, second.to_m - second.from_m
    if not all(lengths_m) or abs(second.from_m - first.to_m) > 0.002:
        return False
    one, other = (
        load.parcel.in_fire_kn * load.times / length_m
        for load, length_m in zip((first, second), lengths_m, strict=True)
    )
    return abs(one - other) <= _SAME_INTENSITY * max(one, other)


def _times(values: ActionValues, factor: float) -> ActionValues:
    if factor == 1:
        return values
    imposed = tuple([(category, value * factor) for category, value in values.imposed])
    return ActionValues(values.permanent * factor, imposed, values.snow * factor)
