"""Finds from the ground up what stands, and settles its supports so that no load runs in a ring."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from operator import attrgetter

from ifc_fire_calc.records.structure import BearingKind
from ifc_fire_mapping.structure.graph.bodies import Bodies, Kind
from ifc_fire_mapping.structure.graph.fitness import Fitness
from ifc_fire_mapping.structure.graph.lines import GROUND, Contact, Rank
from ifc_fire_mapping.structure.graph.spanning import Usable
from ifc_fire_mapping.structure.graph.units import Unit

Carriers = Mapping[Unit, Iterable[Unit]]

_CARRIER_AND_RANK = attrgetter("carrier", "rank")
_HUNG = Rank.HUNG


class Standing:
    def __init__(self, bodies: Bodies, units: Sequence[Unit]) -> None:
        self._bodies, self._units = bodies, units
        self.unit_of = {body.index: unit for unit in units for body in unit.bodies}
        self.carriers: dict[Unit, dict[Unit, Rank]] = {x: {} for x in units}
        """What each bears on once it has settled, with the best rank of those contacts."""
        self._turns = {GROUND: 0}
        """By body."""
        self._turn = 0
        self._banned: dict[Unit, set[int]] = defaultdict(set)
        self._touched_by: dict[int, dict[Unit, Rank]] = defaultdict(dict)
        for unit in units:
            # The best rank of each carrier is written last.
            for carrier, rank in sorted(set(map(_CARRIER_AND_RANK, unit.contacts)), reverse=True):
                self._touched_by[carrier][unit] = rank
        self._untried = {rank: dict.fromkeys(self._touched_by[GROUND]) for rank in Rank}

    def find(self) -> None:
        self._admit([x for x in self._units if x.is_ground or x.is_presumed], Rank.SEAT)
        while any(self._admit(self._standing(rank), rank) for rank in Rank) or self._presume():
            pass
        self._doubt_weak_carriers()
        self._settle()

    def _admit(self, units: Sequence[Unit], rank: Rank) -> bool:
        self._turn += 1
        for unit in units:
            unit.turn, unit.rank = self._turn, rank
            for body in unit.bodies:
                self._turns[body.index] = self._turn
                for other, best in self._touched_by[body.index].items():
                    if other.turn is None:
                        for later, untried in self._untried.items():
                            if later >= best:
                                untried[other] = None
        return bool(units)

    def _standing(self, rank: Rank) -> list[Unit]:
        def usable(contact: Contact) -> bool:
            return contact.rank <= rank and contact.carrier in self._turns

        untried, self._untried[rank] = self._untried[rank], {}
        return [
            x
            for x in untried
            if x.turn is None and x.stands(self._bodies, usable, held_down=rank >= Rank.SIDE)
        ]

    def _presume(self) -> bool:
        """A deck, or concrete or steel, that rests on something still carries what is on it."""
        resting = [
            unit
            for unit in self._units
            if unit.turn is None and (unit.kind is Kind.DECK or unit.bodies[0].is_heavy)
            if any(x.kind is BearingKind.SEAT and x.carrier in self._turns for x in unit.contacts)
        ]
        # The sills of a model without foundations would each hang on the next.
        resting = resting or [
            x for x in self._units if x.turn is None and x.is_lowest and x.kind is Kind.BEAM
        ]
        for unit in resting:
            unit.is_presumed = True
        return self._admit(resting, Rank.HUNG)

    def _doubt_weak_carriers(self) -> None:
        weak = {
            body.index
            for unit in self._units
            for body in unit.bodies
            if self._is_side_fixed(unit) or (unit.is_presumed and not body.is_heavy)
        }
        for unit in dict.fromkeys(x for body in weak for x in self._touched_by[body]):
            for line in unit.lines:
                line.contacts = [
                    x.doubted() if x.carrier in weak and not x.is_given else x
                    for x in line.contacts
                ]

    def _is_side_fixed(self, unit: Unit) -> bool:
        return unit.rank is Rank.SIDE and any(
            x.rank is Rank.SIDE and self._turns.get(x.carrier, self._turn) < (unit.turn or 0)
            for x in unit.contacts
        )

    def _usable(self, unit: Unit) -> Usable:
        own, banned = unit.turn or 0, self._banned.get(unit, ())

        def usable(contact: Contact) -> bool:
            turn = self._turns.get(contact.carrier)
            if turn is None or contact.carrier in banned:
                return False
            if contact.rank <= _HUNG:
                return True
            if unit.stands_clear_of(self._bodies, contact):
                return False
            if contact.rank is Rank.SIDE:
                return unit.rank >= Rank.SIDE and turn < own
            # A beam or post is there for a purpose, whatever its flag. A wall may be a partition.
            is_member = contact.carrier != GROUND and self._bodies[contact.carrier].is_member
            return is_member or contact.rank <= unit.rank

        return usable

    def _carriers_of(self, unit: Unit) -> dict[Unit, Rank]:
        found: dict[Unit, Rank] = {}
        for support in unit.bears:
            for contact in support.contacts:
                if contact.carrier != GROUND:
                    carrier = self.unit_of[contact.carrier]
                    if carrier not in found or contact.rank < found[carrier]:
                        found[carrier] = contact.rank
        return found

    def _settle(self) -> None:
        """Each also gets its contacts with what stood later, unless that stands on it."""
        fresh = [
            x for x in self._units if x.turn and not x.is_ground and (x.ways or not x.is_presumed)
        ]
        while fresh:
            for unit in fresh:
                unit.settle(self._bodies, self._usable(unit))
                self._drop_idle_partitions(unit)
                self.carriers[unit] = self._carriers_of(unit)
            fresh = self._break_rings(self.carriers)

    def _drop_idle_partitions(self, unit: Unit) -> None:
        def is_idle(contact: Contact) -> bool:
            carrier = self._bodies[contact.carrier]
            return carrier.fitness is Fitness.LAST_RESORT and carrier.kind is Kind.WALL

        if unit.rank is Rank.LAST_RESORT:
            laid = (x.supports for layout in unit.layouts for x in layout.strips)
            for supports in (*unit.supports.values(), *laid):
                supports[:] = [
                    x for x in supports if not (x.is_doubtful and is_idle(x.contacts[0]))
                ]

    def _break_rings(self, carriers: Mapping[Unit, Mapping[Unit, Rank]]) -> list[Unit]:
        tangled = _in_rings(carriers)
        kept: dict[Unit, list[Unit]] = {x: [] for x in tangled}
        late = []
        for unit in tangled:
            for carrier, rank in carriers[unit].items():
                if carrier in kept and (carrier.turn or 0) < (unit.turn or 0):
                    kept[unit].append(carrier)
                elif carrier in kept:
                    late.append((rank, unit, carrier))
        changed = []
        # Of two that could each carry the other, the lower one does.
        late.sort(key=lambda x: (x[0], round(x[2].bodies[0].line.heights_m[0], 3)))
        for rank, unit, carrier in late:
            if not reaches(kept, carrier, unit):
                kept[unit].append(carrier)
                continue
            self._banned[unit].update(body.index for body in carrier.bodies)
            changed.append(unit)
            if (
                rank is Rank.SEAT
                and unit not in carriers[carrier]
                and carrier.kind is not Kind.WALL
            ):
                unit.may_bear_on.append(carrier)
        return list(dict.fromkeys(changed))


def top_down(carriers: Carriers) -> list[Unit]:
    """Each before all that carry it. Those in or under a ring are left out."""
    waiting = dict.fromkeys(carriers, 0)
    for below in carriers.values():
        for carrier in below:
            waiting[carrier] += 1
    order = [unit for unit, count in waiting.items() if not count]
    for unit in order:
        for carrier in carriers[unit]:
            waiting[carrier] -= 1
            if not waiting[carrier]:
                order.append(carrier)
    return order


def _in_rings(carriers: Carriers) -> list[Unit]:
    """Or between two rings."""
    clear = set(top_down(carriers))
    carried: dict[Unit, list[Unit]] = {x: [] for x in carriers if x not in clear}
    for unit in carried:
        for carrier in carriers[unit]:
            carried[carrier].append(unit)
    clear = set(top_down(carried))
    return [x for x in carried if x not in clear]


def reaches(carriers: Carriers, start: Unit, goal: Unit) -> bool:
    seen, fresh = {start}, [start]
    while fresh and goal not in seen:
        found = [x for x in carriers[fresh.pop()] if x not in seen]
        seen.update(found)
        fresh += found
    return goal in seen
