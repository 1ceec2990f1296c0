"""Weighs each contact by what its carrier is, and by what the user says."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ifc_fire_calc.records.structure import BearingKind
from ifc_fire_mapping.scene.arrays import slab_limits
from ifc_fire_mapping.structure.graph.bodies import Bodies, Body, Kind
from ifc_fire_mapping.structure.graph.contacts import seat
from ifc_fire_mapping.structure.graph.fitness import Fitness
from ifc_fire_mapping.structure.graph.lines import (
    AT_NODE_M,
    GAP_M,
    GROUND,
    Contact,
    Line,
    Range,
    Rank,
)
from ifc_fire_mapping.structure.graph.supports import reach
from ifc_fire_mapping.structure.graph.units import Unit
from ifc_fire_mapping.structure.graph.vectors import minus
from ifc_fire_mapping.structure.named_supports import NamedSupports

_MUCH_SHALLOWER = 0.7
_FIT = Fitness.FIT


class _Reach(NamedTuple):
    beam: Line
    borne_m: Range
    is_bedded: bool


def rate_contacts(bodies: Bodies, units: Sequence[Unit]) -> None:
    """Drops those with a unit's own bodies, and with what can carry nothing."""
    reaches: dict[int, _Reach] = {}
    for unit in units:
        if unit.kind is Kind.BEAM and unit.runs and not unit.frame:
            line = unit.runs[0].line
            if own := [x for x in line.contacts if x.rank <= Rank.HUNG]:
                found = _Reach(line, reach(own), any(x.is_bed for x in own))
                for body in unit.bodies:
                    reaches[body.index] = found
    for unit in units:
        inside = {body.index for body in unit.bodies}
        for line in unit.lines:
            line.contacts = _by_fitness(bodies, line.contacts, inside)
            if unit.kind is Kind.BEAM:
                _doubt_weak_beams(bodies, line, reaches)


def _by_fitness(bodies: Bodies, contacts: Sequence[Contact], inside: set[int]) -> list[Contact]:
    rated = []
    for contact in contacts:
        if contact.carrier in inside:
            continue
        is_firm = contact.carrier == GROUND or contact.is_given
        if is_firm or (fitness := bodies[contact.carrier].fitness) is _FIT:
            rated.append(contact)
        elif fitness is Fitness.UNSURE:
            rated.append(contact.doubted())
        elif fitness is Fitness.LAST_RESORT and contact.rank <= Rank.HUNG:
            rated.append(contact._replace(rank=Rank.LAST_RESORT, is_sure=False))
    return rated


def _doubt_weak_beams(bodies: Bodies, line: Line, reaches: Mapping[int, _Reach]) -> None:
    """Under a beam: one that is much shallower, and the overhang of any."""
    on_overhang = []
    for at, contact in enumerate(line.contacts):
        if contact.carrier in reaches and contact.is_sure:
            if contact.is_bed or contact.is_given:
                continue
            beam, (low, high), is_bedded = reaches[contact.carrier]
            is_hard = is_bedded or bodies[contact.carrier].is_heavy
            at_m = beam.local(line.point(contact.middle_m))[2]
            if not is_hard and beam.depth_m < _MUCH_SHALLOWER * line.depth_m:
                line.contacts[at] = contact.doubted()
            elif not low - AT_NODE_M < at_m < high + AT_NODE_M:
                line.contacts[at] = contact.doubted()
                on_overhang.append((at, contact))
    # Across a row of cantilevers, with nothing better, each is as good as the next.
    if on_overhang and not any(x.is_sure and x.rank <= Rank.HUNG for x in line.contacts):
        for at, contact in on_overhang:
            line.contacts[at] = contact


def apply_named(
    bodies: Bodies, named: Mapping[int, NamedSupports], lines: Mapping[int, Sequence[Line]]
) -> set[int]:
    """``named`` is by element, and ``lines`` by body. Returns the bodies that so came to carry."""
    for element, (added, removed) in named.items():
        body = int(bodies.of_element[element])
        carriers = [bodies[x] for x in sorted(set(bodies.of_element[list(added)]) - {-1, body})]
        unwanted = {*bodies.of_element[list(removed)].tolist()} - {-1}
        for line in lines.get(body, ()):
            line.contacts = [x for x in line.contacts if x.carrier not in unwanted]
            for carrier in carriers:
                found = [x for x in line.contacts if x.carrier == carrier.index]
                line.contacts = [x for x in line.contacts if x.carrier != carrier.index] + [
                    x._replace(rank=Rank.SEAT, is_sure=True, is_given=True)
                    for x in found or _nearest(bodies[body], line, carrier)
                ]
    own = (line for element in named for line in lines.get(int(bodies.of_element[element]), ()))
    return {x.carrier for line in own for x in line.contacts if x.is_given}


def _nearest(body: Body, line: Line, carrier: Body) -> Iterator[Contact]:
    """Where a support that does not touch it passes under it, or else comes closest."""
    if body.kind is Kind.POST:
        yield Contact(carrier.index, 0.0, 0.0, BearingKind.SEAT, Rank.SEAT)
        return
    box = carrier.line
    frame = np.array(box.frame)
    in_plan = np.delete(np.arange(3), np.abs(frame[:, 2]).argmax())
    axes, halves_m = frame[in_plan], np.array(box.halves_m)[in_plan]
    near, far = slab_limits(
        axes @ minus(line.start, box.centre), axes @ line.axis, halves_m + GAP_M / 10
    )
    low, high = float(near.max()), float(far.min())
    if low <= high:
        yield seat(line, carrier, (low, high), 0)
    elif body.kind is not Kind.DECK:
        closest = box.point(box.clipped(box.local(line.centre)[2]))
        at_m = line.clipped(line.local(closest)[2])
        yield Contact(carrier.index, at_m, at_m, BearingKind.HUNG, Rank.SEAT)
