"""The forces and reactions of beams, strips, walls and frames, over all readings and patterns."""

from functools import cached_property, partial
from itertools import accumulate, pairwise

import numpy as np

from ifc_fire_calc.loads.take_down.influence import Cells, Extents, Influence, influence_of
from ifc_fire_calc.loads.take_down.parcels import Ledger, Load, Loads
from ifc_fire_calc.loads.take_down.readings import Layout
from ifc_fire_calc.loads.take_down.response import (
    NOTHING_KN,
    BarResponse,
    Peak,
    Response,
    diagram_of,
)
from ifc_fire_calc.mechanics.statics.frame import Array
from ifc_fire_calc.mechanics.statics.patterns import crests
from ifc_fire_calc.records.load_path import Diagram
from ifc_fire_calc.records.loads import Forces


class SpanSolver:
    """Remembers each layout's influence, which equal bars under other loads share."""

    def __init__(self, ledger: Ledger) -> None:
        self._ledger = ledger
        self._influences: dict[tuple[Layout, Extents], Influence | None] = {}

    def respond(self, layout: Layout, loads: tuple[Loads, ...]) -> Response | None:
        """None for a mechanism."""
        key = layout, tuple(tuple([load[:2] for load in row]) for row in loads)
        if key not in self._influences:
            self._influences[key] = influence_of(*key)
        if (influence := self._influences[key]) is None:
            return None
        return self._combine(layout, influence, [x for row in loads for x in row])

    def _combine(self, layout: Layout, influence: Influence, loads: list[Load]) -> Response:
        mix, table = self._ledger.tabulate(loads)
        shape = len(influence.solved), influence.bearing_count, len(mix.streams)
        least, most = (x.reshape(shape) for x in influence.reactions.extremes(table))
        uplifts = -(least @ mix.in_fire).min(axis=2)
        uplift = uplifts[influence.plainest].max(axis=0).tolist()
        amounts = np.empty((shape[1] + 1, 2, shape[2]))
        # Uplift relieves nothing below.
        amounts[:-1, 0], amounts[:-1, 1] = least.min(axis=0), most.max(axis=0, initial=0.0)
        amounts[-1] = table.sum(axis=0)
        *held_down, total = self._ledger.parcels(mix, amounts)
        reactions = list(held_down)
        # Where only continuity lifts a bar, it leaves its bearing and does not pull on it.
        lifts = zip(uplifts.max(axis=0).tolist(), uplift, strict=True)
        if leaves := [at for at, (kn, plain_kn) in enumerate(lifts) if kn > NOTHING_KN >= plain_kn]:
            amounts[:, 0] = 0.0
            for at, parcel in zip(leaves, self._ledger.parcels(mix, amounts[leaves]), strict=True):
                reactions[at] = parcel
        forces, bars, first = _Envelopes(influence, table @ mix.in_fire), [], 0
        for index, bar in enumerate(layout.bars):
            own = slice(first, first := first + len(bar.bearings))
            bars.append(
                BarResponse(
                    partial(forces.peaks, index),
                    partial(forces.diagram, index),
                    tuple(reactions[own]),
                    max([0.0, *uplift[own]]),
                    tuple(held_down[own]),
                )
            )
        at_pins = forces.at_pins() if layout.pins else ()
        return Response(tuple(bars), total, at_pins, influence.has_thrust, influence.may_spread)


class _Envelopes:
    """The least and the most of every effect, over all readings, patterns and combinations."""

    def __init__(self, influence: Influence, loads_kn: Array) -> None:
        self._influence, self._loads_kn = influence, loads_kn

    def peaks(self, bar: int) -> tuple[Peak, ...]:
        least, most = self._extremes[bar].reshape(2, 3, -1, 3)
        return _peaks(self._influence.cells[bar], least, most)

    def diagram(self, bar: int) -> Diagram:
        least, most = self._extremes[bar].reshape(2, 3, -1)
        return diagram_of(self._influence.cells[bar].places_m.ravel(), least, most)

    def at_pins(self) -> tuple[float, ...]:
        least, most = self._extremes[-1]
        return tuple(np.hypot(*np.maximum(-least, most).reshape(-1, 2).T).tolist())

    @cached_property
    def _extremes(self) -> list[Array]:
        """``[least and most, effect]`` of each bar, and then of the pins."""
        influence = self._influence
        shape = len(influence.solved), -1, self._loads_kn.shape[2]
        least, most = (x.reshape(shape) for x in influence.effects.extremes(self._loads_kn))
        both = np.array([least.min(axis=(0, 2)), most.max(axis=(0, 2))])
        ends = accumulate((3 * cells.places_m.size for cells in influence.cells), initial=0)
        return [both[:, start:end] for start, end in pairwise([*ends, None])]


def _peaks(cells: Cells, least: Array, most: Array) -> tuple[Peak, ...]:
    """In each length, either extreme moment with either extreme axial force, and the most shear."""
    starts, ends = cells.places_m[:, 0].tolist(), cells.places_m[:, 2].tolist()
    tops, places = (x.tolist() for x in crests(np.array([most[0], -least[0]])))
    shear = np.maximum(most[1], -least[1]).max(axis=1).tolist()
    pushes, pulls = most[2].max(axis=1).tolist(), least[2].min(axis=1).tolist()
    peaks = []
    for first, last in cells.zones:
        moments = []
        for sign, values, where in zip((1, -1), tops, places, strict=True):
            cell = max(range(first, last), key=values.__getitem__)
            if values[cell] > NOTHING_KN:
                at_m = starts[cell] + where[cell] * (ends[cell] - starts[cell])
                moments.append((at_m, sign * values[cell]))
        push, pull = max(pushes[first:last]), min(pulls[first:last])
        axials = [x for x in (max(push, 0.0), min(pull, 0.0)) if abs(x) > NOTHING_KN]
        shear_kn, extent = max(shear[first:last]), (starts[first], ends[last - 1])
        if moments or axials or shear_kn > NOTHING_KN:
            peaks += [
                Peak(at_m, Forces(moment_knm, 0.0, axial_kn, shear_kn), *extent)
                for at_m, moment_knm in moments or [(sum(extent) / 2, 0.0)]
                for axial_kn in axials or [0.0]
            ]
    return tuple(peaks)
