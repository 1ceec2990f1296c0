"""The ways in which an element is loaded by its system, for a load level that is only assumed."""

from collections.abc import Iterator, Sequence
from itertools import compress
from math import inf

from ifc_fire_calc.assess.load_path.graph import Graph
from ifc_fire_calc.loads.places import (
    UNIT_COMPRESSION,
    UNIT_HOGGING,
    UNIT_MOMENT,
    UNIT_TENSION,
    UNIT_WEAK_MOMENT,
    on_own_axes,
)
from ifc_fire_calc.loads.system import (
    TOUCHING_M,
    System,
    is_deck,
    is_post,
    sure_bearings,
    system_of,
)
from ifc_fire_calc.records.load_path import Station
from ifc_fire_calc.records.loads import Forces
from ifc_fire_calc.records.messages import distinct
from ifc_fire_calc.records.structure import BearingKind, StructuralRole

_SHORT_OVERHANG = 1 / 8
"""Of the span. Under an even load it hogs by a sixteenth of the span's moment, or less."""
_SQUARE = 1.01
"""The depth over the width of a square section, with room for rounding."""


def directions_of(
    graph: Graph, number: int, part: int, as_it_lies: Sequence[Forces], stations: Sequence[Station]
) -> tuple[Forces, ...]:
    """``stations`` are of the known part of its load, which tells a tie from a strut."""
    bar, found = graph.bars[number], _in_its_plane(graph, number, part, as_it_lies, stations)
    if not (bar.tilt_deg or any(bar.knee_braced)):
        return found
    tilted = (on_own_axes(forces, bar.tilt_deg) for forces in found)
    return distinct(found, tilted, compress((UNIT_WEAK_MOMENT, UNIT_MOMENT), bar.knee_braced))


def _in_its_plane(
    graph: Graph, number: int, part: int, as_it_lies: Sequence[Forces], stations: Sequence[Station]
) -> tuple[Forces, ...]:
    bar, role = graph.bars[number], graph.parts[part].role
    if role is StructuralRole.BRACE:
        return tuple(dict.fromkeys([*as_it_lies, UNIT_COMPRESSION]))
    if number in graph.pins_m:
        return tuple(dict.fromkeys(_in_frame(graph, number, role, as_it_lies, stations)))
    if is_post(bar, graph.parts[part]) or not bar.bearings:
        return tuple(as_it_lies)
    system = system_of(bar)
    if role is StructuralRole.PLATE and _is_only_pressed(graph, number, part, system):
        return (UNIT_COMPRESSION,)
    if not (system.spans_m or system.is_bedded or bar.unresolved):
        return tuple(UNIT_HOGGING if forces == UNIT_MOMENT else forces for forces in as_it_lies)
    is_continuous = any(x.kind is not BearingKind.BEDDED for x in sure_bearings(bar.bearings)[1:-1])
    if graph.parts[part].loading.span_m:
        is_continuous = False
    hogs = is_continuous or _overhang_counts(graph, number, system)
    return (*as_it_lies, UNIT_HOGGING) if hogs else tuple(as_it_lies)


def _is_only_pressed(graph: Graph, number: int, part: int, system: System) -> bool:
    """A plate that is bedded from end to end does not bend, and its load rests on what is left.

    That is taken as compression of the whole section, which loses more than its width does.
    A deep bar on timber may be a beam that carries what it seems to lie on.
    """
    bar, own = graph.bars[number], graph.parts[part]
    if bar.unresolved or own.loading.span_m:
        return False
    if system.spans_m or any(system.overhangs_m) or any(x.is_doubtful for x in bar.bearings):
        return False
    lies_flat = 12 * bar.second_moment_m4 <= _SQUARE * bar.area_m2**2
    beds = (graph.parts[x.on] for x in bar.bearings if x.on is not None)
    return lies_flat or all(bed.holds_until_min == inf for bed in beds)


def _overhang_counts(graph: Graph, number: int, system: System) -> bool:
    """If it is long, or if a beam, post or wall stands on it."""
    if not any(system.overhangs_m):
        return False
    if max(system.overhangs_m) > _SHORT_OVERHANG * max(system.spans_m, default=0.0):
        return True
    sure = sure_bearings(graph.bars[number].bearings)
    first_m = sure[0].at_m - sure[0].length_m / 2 - TOUCHING_M
    last_m = sure[-1].at_m + sure[-1].length_m / 2 + TOUCHING_M
    loads = (x for x in graph.carried[number] if not is_deck(graph.parts[x.part]))
    return any(not first_m <= (x.from_m + x.to_m) / 2 <= last_m for x in loads)


def _in_frame(
    graph: Graph,
    number: int,
    role: StructuralRole,
    as_it_lies: Sequence[Forces],
    stations: Sequence[Station],
) -> Iterator[Forces]:
    """A strut loses more than a tie, so a bar is taken as a strut unless it is known to pull."""
    axials = [station.forces.axial_kn for station in stations]
    is_tie = role is StructuralRole.CHORD and bool(axials) and min(axials) < 0 and max(axials) <= 0
    is_pressed = role is StructuralRole.WEB and not graph.carried[number]
    if not is_pressed:
        yield from (forces for forces in as_it_lies if not forces.axial_kn)
    yield UNIT_TENSION if is_tie else UNIT_COMPRESSION
    places_m = [*graph.pins_m[number], *(x.at_m for x in graph.bars[number].bearings)]
    ends_m = min(places_m), max(places_m)
    has_inner_pin = any(min(abs(at_m - end_m) for end_m in ends_m) > 0.5 for at_m in places_m)
    if has_inner_pin and UNIT_MOMENT in as_it_lies and graph.carried[number]:
        yield UNIT_HOGGING
