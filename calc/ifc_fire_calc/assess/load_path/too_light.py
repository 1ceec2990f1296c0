"""Imported forces below those of the model's weight show a wrong match, unit or load case."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from math import copysign

from ifc_fire_calc.assess.load_path.placing import Check, Placed
from ifc_fire_calc.loads.places import with_changed_forces
from ifc_fire_calc.loads.take_down.typed_forces import MUCH_MORE
from ifc_fire_calc.records.loads import Forces
from ifc_fire_calc.records.member import Member, Role
from ifc_fire_calc.records.messages import Message, message

_NOISE = 0.05
"""In kN or kNm."""


def below_its_weight(placed: Placed, member: Member, check: Check) -> Iterator[Message]:
    """If it would fall short under that weight, or with the forces that it has without the file."""
    taken = placed.overruled
    if placed.imported is None or taken is None:
        return
    given = _largest(x.forces for x in placed.imported.stations)
    found = _largest([own := _own_weight(placed, member), *(x.forces for x in taken.stations)])
    # The least weight takes time to work out, and is within what the take-down has found.
    if taken.stations and not any(_exceeded(given, found)):
        return
    readings = [_largest([own, *(x.forces for x in each)]) for each in taken.least()] or [own]
    least = Forces(min(x.moment_knm for x in readings), axial_kn=min(x.axial_kn for x in readings))
    is_bent_less, is_pressed_less = _exceeded(given, least)
    if not (is_bent_less or is_pressed_less):
        return
    systems = [with_changed_forces(member.system, partial(_at_least, least))]
    # A tie or strut is often analysed without the bending of its own weight, 8 M / l.
    is_axial = given.axial_kn * taken.path.length_m > 8 * least.moment_knm
    if is_pressed_less or not is_axial:
        systems.append(placed.changed(taken=taken, imported=None).held_as(member, placed).system)
    if any(check(replace(member, system=x)).status.needs_attention for x in systems):
        symbol, unit, field = (
            ("N", "kN", "axial_kn") if is_pressed_less else ("M", "kNm", "moment_knm")
        )
        values = getattr(given, field), getattr(least, field)
        yield message(
            "imported.below_weight", symbol=symbol, given=values[0], found=values[1], unit=unit
        )


def _own_weight(placed: Placed, member: Member) -> Forces:
    """Of a column. Whether it stands or hangs, one of its ends takes at least half."""
    if member.role is not Role.COLUMN or placed.index is None:
        return Forces()
    bars, own = placed.graph.bars, placed.graph.stretches[placed.index]
    weights_kn = (bars[number].least_weight_kn_m * (x.to_m - x.from_m) for number, x in own)
    return Forces(axial_kn=max(weights_kn, default=0.0) / 2)


def _largest(forces: Iterable[Forces]) -> Forces:
    """Whatever their signs and axes."""
    sizes = [(max(abs(x.moment_knm), abs(x.moment_weak_knm)), abs(x.axial_kn)) for x in forces]
    moment_knm, axial_kn = map(max, zip((0.0, 0.0), *sizes, strict=True))
    return Forces(moment_knm, axial_kn=axial_kn)


def _exceeded(given: Forces, by: Forces) -> tuple[bool, bool]:
    return (
        by.moment_knm > MUCH_MORE * given.moment_knm + _NOISE,
        by.axial_kn > MUCH_MORE * given.axial_kn + _NOISE,
    )


def _at_least(least: Forces, forces: Forces) -> Forces:
    moment_knm = copysign(max(abs(forces.moment_knm), least.moment_knm), forces.moment_knm)
    axial_kn = max(forces.axial_kn, least.axial_kn) if least.axial_kn else forces.axial_kn
    return replace(forces, moment_knm=moment_knm, axial_kn=axial_kn)
