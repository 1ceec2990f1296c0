"""What does not stand: why, and whom its load may reach all the same."""

from collections.abc import Mapping, Sequence

from ifc_fire_calc.records.messages import Message, message
from ifc_fire_calc.records.structure import BearingKind
from ifc_fire_mapping.ifc.element import Category
from ifc_fire_mapping.structure.graph.bodies import Bodies, Body, Kind
from ifc_fire_mapping.structure.graph.drafts import Draft
from ifc_fire_mapping.structure.graph.fitness import CARRYING, Fitness
from ifc_fire_mapping.structure.graph.lines import GAP_M, GROUND, Rank
from ifc_fire_mapping.structure.graph.units import Unit

_OVERHEAD = (Kind.BEAM, Kind.DECK)


def is_merely_carried(unit: Unit) -> bool:
    """Cladding, a ceiling or a fitting: it does not stand, and nobody expects it to."""
    body = unit.bodies[0]
    if (unit.turn and not unit.is_presumed) or unit.is_ground or body.element.is_roof:
        return False
    if body.element.category in (Category.PROXY, Category.PLATE) and not body.element.given.values:
        return not unit.is_presumed or not body.is_regular
    if unit.is_presumed and body.is_regular:
        return False
    if body.kind is Kind.DECK:
        return body.material not in CARRYING
    return body.kind is Kind.WALL and body.fitness in (Fitness.NEVER, Fitness.LAST_RESORT)


def why_unresolved(bodies: Bodies, unit: Unit, unit_of: Mapping[int, Unit]) -> Message:
    if not unit.bodies[0].is_regular:
        return unit.bodies[0].element.geometry_fault or message("structure.not_straight")
    if not unit.turn and unit.stands(bodies, lambda _: True, held_down=True):
        fallen = [x for x in unit.contacts if x.carrier != GROUND and not unit_of[x.carrier].turn]
        element = bodies[min(fallen, key=lambda x: x.rank).carrier].element
        return message("structure.support_does_not_stand", name=element.name or element.global_id)
    if unit.kind is Kind.DECK:
        return message("structure.deck_does_not_span")
    if unit.kind is not Kind.POST and any(x.rank is not Rank.SIDE for x in unit.contacts):
        return message("structure.too_few_supports").then(message("structure.add_supports"))
    return message("structure.no_support").then(message("structure.add_supports"))


def find_burdened(units: Sequence[Unit], unit_of: Mapping[int, Unit]) -> set[Unit]:
    """The unresolved units that may carry more than their own light weight."""
    fresh = [
        unit
        for unit in units
        if not unit.unresolved
        or unit.kind is Kind.DECK
        or any(x.is_heavy or not x.is_regular or is_loaded(x) for x in unit.bodies)
    ]
    found = set(fresh)
    for unit in fresh if len(found) < len(units) else ():
        for contact in unit.contacts:
            other = unit_of.get(contact.carrier)
            if other is None or other in found or contact.rank is Rank.SIDE:
                continue
            if unit.unresolved or contact.kind is BearingKind.SEAT:
                found.add(other)
                fresh.append(other)
    return found


def is_loaded(body: Body) -> bool:
    loading = body.element.given.loading
    return loading.has_forces or loading.has_spread_load


def find_possible_carriers(
    bodies: Bodies,
    drafts: Sequence[Draft],
    unit_of: Mapping[int, Unit],
    carriers: Mapping[Unit, Mapping[Unit, Rank]],
) -> None:
    """What these unresolved bars touch, themselves or by a hanger, unless it stands on them."""
    for draft, near in zip(drafts, bodies.near([x.line for x in drafts]), strict=True):
        unit = draft.unit
        contacts = draft.laid.contacts if draft.laid else unit.contacts
        found = [bodies[x.carrier] for x in contacts if x.carrier != GROUND]
        if unit.kind in (Kind.DECK, Kind.POST) or not found:
            found += [x for x in near if _may_carry(draft, x)]
        hangers = [x.line for x in near if x.fitness is Fitness.NEVER and x.kind is Kind.POST]
        if hangers:
            found += [x for others in bodies.near(hangers) for x in others if x.kind in _OVERHEAD]
        others = dict.fromkeys(unit_of[x.index] for x in found if x.index in unit_of)
        draft.may_bear_on += [x for x in others if x is not unit and unit not in carriers[x]]


def _may_carry(draft: Draft, other: Body) -> bool:
    if other.fitness is Fitness.NEVER:
        return False
    if draft.unit.kind is Kind.DECK:
        top_m = draft.line.heights_m[1]
        is_beside = other.kind is Kind.DECK and other.line.heights_m[1] > top_m - GAP_M
        return not is_beside and other.line.heights_m[0] < top_m - GAP_M / 10
    return True
