"""Supports that give way under a beam, and beams that may hang from the one above."""

from collections.abc import Sequence

from ifc_fire_mapping.structure.graph.bodies import Bodies, Body, Kind
from ifc_fire_mapping.structure.graph.fitness import Fitness, is_mullion, is_named_hanger
from ifc_fire_mapping.structure.graph.lines import AT_NODE_M, GROUND, Contact, Line, Rank
from ifc_fire_mapping.structure.graph.units import Unit

_SOFT = 0.25
"""A support's flexibility over the beam's own. Two equal bays then sag as simple spans do, since
the support takes 1.25 w l / (1 + 0.25). On a softer one they sag more.
"""
_STOUT_M = 0.099
_SLIM = 0.25
"""Of the section of the beam. A stud is as stout as its plate, and so is not slim."""


class Yielding:
    """Flexibilities are deflections under a unit load, times the one modulus of all timber."""

    def __init__(self, bodies: Bodies, units: Sequence[Unit]) -> None:
        self._bodies = bodies
        self._unit_of = {body.index: unit for unit in units for body in unit.bodies}
        self._beams = [x for x in units if x.kind is Kind.BEAM and x.runs and not x.frame]
        self._timber = {x for x in self._beams if not x.bodies[0].is_heavy}

    def doubt_soft_supports(self) -> None:
        for unit in self._beams:
            line = unit.runs[0].line
            bearing = _bearing(line)
            if len(bearing) > 2:
                soft = [x for x in bearing if self._is_soft(unit, x, bearing)]
                soft += self._on_infill(line, bearing)
                line.contacts = [x.doubted() if x in soft else x for x in line.contacts]

    def find_hangers(self) -> None:
        """A rod between two beams may pass the lower one's load up, though both stand alone."""
        rods = [x for x in self._bodies.of(Kind.POST) if _may_be_hanger(x)]
        for rod, near in zip(rods, self._bodies.near([x.line for x in rods]), strict=True):
            met = [x for x in near if x.kind in (Kind.BEAM, Kind.DECK) and x.index in self._unit_of]
            met = [x for x in met if x.fitness is not Fitness.NEVER]
            lower = [x for x in met if x.kind is Kind.BEAM and _is_under(x, rod)]
            upper = [self._unit_of[x.index] for x in met if not _is_under(x, rod)]
            for body in lower:
                unit = self._unit_of[body.index]
                unit.may_bear_on += [x for x in upper if x is not unit]

    def _on_infill(self, beam: Line, bearing: Sequence[Contact]) -> list[Contact]:
        """Slim posts between stouter supports may be mullions or door posts, named or not."""

        def is_slim(contact: Contact) -> bool:
            if contact.carrier == GROUND or contact.is_given:
                return False
            post = self._bodies[contact.carrier]
            if (
                post.kind is not Kind.POST
                or post.is_heavy
                or post.element.given.flag("load_bearing")
            ):
                return False
            thin_m, wide_m = sorted((post.line.width_m, post.line.depth_m))
            return thin_m < _STOUT_M and thin_m * wide_m < _SLIM * beam.width_m * beam.depth_m

        slim = [x for x in bearing if is_slim(x)]
        stout_m = [x.middle_m for x in bearing if x not in slim]
        return [x for x in slim if stout_m and min(stout_m) < x.middle_m < max(stout_m)]

    def _is_soft(self, unit: Unit, contact: Contact, bearing: Sequence[Contact]) -> bool:
        """Compared with the supports on either side, which may sink as much."""
        line = unit.runs[0].line
        bay = _either_side([x for x in bearing if x is not contact], contact.middle_m)
        if contact.is_given or bay is None:
            return False
        own = _flexibility(line, bay, contact.middle_m)
        sinking, below = self._sinking(unit, contact)
        excess = sinking - sum(self._sinking(unit, x)[0] for x in bay) / 2
        if below and excess > own and self._bodies[contact.carrier].kind is Kind.POST:
            # The beam under the post is the softer, so the post may be its hanger.
            below.may_bear_on.append(unit)
        return excess > _SOFT * own

    def _sinking(self, unit: Unit, contact: Contact) -> tuple[float, Unit | None]:
        """The flexibility of the timber beam under a contact, or under the post that is there."""
        carrier = self._unit_of.get(contact.carrier)
        point = unit.runs[0].line.point(contact.middle_m)
        if carrier and carrier.kind is Kind.POST and carrier.runs:
            post = carrier.runs[0].line
            foot = min(_bearing(post), key=lambda x: x.remoteness, default=None)
            carrier, point = self._unit_of.get(foot.carrier if foot else GROUND), post.start
        if carrier is None or carrier not in self._timber or contact.is_bed:
            return 0.0, None
        beam = carrier.runs[0].line
        at_m = beam.local(point)[2]
        bay = _either_side(
            [x for x in _bearing(beam) if self._unit_of.get(x.carrier) is not unit], at_m
        )
        return (_flexibility(beam, bay, at_m), carrier) if bay else (0.0, None)


def _bearing(line: Line) -> list[Contact]:
    return [x for x in line.contacts if x.rank <= Rank.HUNG]


def _either_side(contacts: Sequence[Contact], at_m: float) -> tuple[Contact, Contact] | None:
    """None at a bearing, and on an overhang."""
    before = [x for x in contacts if x.to_m < at_m - AT_NODE_M]
    after = [x for x in contacts if x.from_m > at_m + AT_NODE_M]
    if not (before and after) or len(before) + len(after) < len(contacts):
        return None
    return max(before, key=lambda x: x.to_m), min(after, key=lambda x: x.from_m)


def _flexibility(line: Line, bay: tuple[Contact, Contact], at_m: float) -> float:
    """a² b² / (3 I l), of a simple span."""
    a, b = at_m - bay[0].to_m, bay[1].from_m - at_m
    return (a * b) ** 2 / (3 * (a + b) * line.width_m * line.depth_m**3 / 12)


def _may_be_hanger(post: Body) -> bool:
    is_rod = post.is_heavy or is_named_hanger(post.element)
    return post.fitness is Fitness.NEVER and is_rod and not is_mullion(post.element)


def _is_under(body: Body, rod: Body) -> bool:
    line = body.line
    nearest = line.point(line.clipped(line.local(rod.line.centre)[2]))
    return bool(nearest[2] < rod.line.centre[2])
