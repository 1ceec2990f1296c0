"""What the structure asks of an element, whatever the model says: to bear load, and how long."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ifc_fire_calc.records.common import Origin
from ifc_fire_calc.records.layers import WOOD, Material
from ifc_fire_calc.records.messages import Message, Messages, message
from ifc_fire_calc.records.structure import BearingKind, StructuralRole, Structure
from ifc_fire_mapping.ifc.element import BUILT, CarriedRating, Category, Demand, Element
from ifc_fire_mapping.ifc.model import Model
from ifc_fire_mapping.requirements import (
    DefaultRating,
    is_load_bearing,
    panel_bearing,
    stated_bearing,
    stated_rating,
)
from ifc_fire_mapping.structure.graph.finding import Graph
from ifc_fire_mapping.text import as_flag

_FEWEST_OF_A_WHOLE_MODEL = 3
_LARGEST_FITTING_M = 0.5
_MOST_NAMED = 5
_DECKS = (StructuralRole.FLOOR, StructuralRole.ROOF)
_DENIED_BY_MODEL = (False, Origin.MODEL)
_R_RATING = message("overruled.r_rating")
_WHOLE_MODEL = message("overruled.whole_model")
_GIVEN_LOAD = message("overruled.given_load")
_WIDEST_BOARDING_M = 1.3
"""Up to this span, a deck may be the boarding of a floor whose joists bear the load."""


def doubt_flags(model: Model) -> None:
    """Before the graph: overrules LoadBearing=False where the model itself belies it."""
    built = model.of(Category.MEMBER, *BUILT)
    for is_context in (False, True):
        flags = {x: stated_bearing(x) for x in built if x.is_context is is_context}
        denied = [element for element, flag in flags.items() if flag == _DENIED_BY_MODEL]
        is_flag_used = (True, Origin.MODEL) in flags.values()
        # Walls alone may all be partitions, as in the model of a fit-out.
        is_whole_model = (
            len(denied) >= max(_FEWEST_OF_A_WHOLE_MODEL, len(flags) / 2)
            and not is_flag_used
            and any(element.category is not Category.WALL for element in denied)
        )
        for element in denied:
            stated = stated_rating(element)
            if stated and "R" in stated[0].criteria:
                element.demand = Demand(overruled=_R_RATING)
            elif is_whole_model and not (_only_separates(element) or _is_fitting(element)):
                element.demand = Demand(overruled=_WHOLE_MODEL)
            elif not is_flag_used and _is_massive_outer_wall(element):
                element.demand = Demand(overruled=message("assembly.massive_outer_wall"))
    for element in built:
        if _is_given_load(element) and _is_denied(element) and not element.demand.overruled:
            element.demand = Demand(overruled=_GIVEN_LOAD)


def apply_demands(model: Model, graph: Graph, default: DefaultRating) -> Messages:
    """After the graph: sets ``demand`` on the elements, and returns the warnings."""
    structure, elements = graph.structure, graph.elements
    roles = dict(zip(elements, (part.role for part in structure.parts), strict=True))
    carriers: dict[Element, list[Element]] = defaultdict(list)
    reliances = _reliances(structure)
    for carried, carrier in reliances:
        if roles[elements[carrier]] is not StructuralRole.NON_STRUCTURAL:
            carriers[elements[carried]].append(elements[carrier])

    for element, role in roles.items():
        if role is StructuralRole.NON_STRUCTURAL and not _is_given_load(element):
            element.demand = Demand()
    _overrule_sole_supports(structure, elements, reliances)
    _overrule_spanning_decks(structure, elements)
    _raise_ratings(roles, carriers, default)
    listed = WOOD | {Material.UNKNOWN}
    return _warnings(
        [x for x in model.elements if not x.is_context and x.made_of.material in listed]
    )


def _reliances(structure: Structure) -> list[tuple[int, int]]:
    """Pairs of a part and another that it cannot do without."""
    bars = structure.bars
    firsts = [bar.stretches[0].part for bar in bars]
    found: list[tuple[int, int]] = []
    for part, bar in zip(firsts, bars, strict=True):
        # Pieces in line, like the bars of a frame, stand or fall together.
        if len(bar.stretches) > 1:
            found += pairwise([*(stretch.part for stretch in bar.stretches), part])
        under = {}
        for _, _, _, on, landings, is_doubtful in bar.bearings:
            if not is_doubtful:
                under[on] = True
                for landing in landings:
                    under[firsts[landing.bar]] = True
        found += [(part, x) for x in under if x is not None]
        if bar.unresolved:
            found += [(part, firsts[x]) for x in bar.may_bear_on]
    for frame in structure.frames:
        found += pairwise(firsts[number] for number in (*frame.bars, frame.bars[0]))
    return [pair for pair in dict.fromkeys(found) if pair[0] != pair[1]]


def _overrule_sole_supports(
    structure: Structure, elements: Sequence[Element], reliances: Sequence[tuple[int, int]]
) -> None:
    """The graph lets what is marked as not load-bearing carry only as a last resort."""
    parts = structure.parts
    spanning = {
        bar.stretches[0].part
        for bar in structure.bars
        if bar.unresolved or any(x.kind is not BearingKind.BEDDED for x in bar.bearings)
    }
    denied = {x for x in {carrier for _, carrier in reliances} if _is_denied(elements[x])}
    for carried, carrier in (x for x in reliances if x[1] in denied):
        element, role = elements[carrier], parts[carrier].role
        if role is StructuralRole.NON_STRUCTURAL or element.demand.overruled:
            continue
        # A deck that is bedded all over is the build-up of the one below.
        if role in _DECKS and carrier not in spanning:
            continue
        # A wall does not bear load for the sake of its own lining, but a floor carries partitions.
        if parts[carried].role is StructuralRole.NON_STRUCTURAL and role not in _DECKS:
            continue
        if _is_fitting(element) and _is_fitting(elements[carried]):
            continue
        name = _label(elements[carried])
        if _bearing(element) == _DENIED_BY_MODEL:
            element.demand = Demand(overruled=message("overruled.only_support", carried=name))
        elif _only_separates(element) and _bearing(element)[1] is Origin.ASSUMED:
            element.demand = Demand(overruled=message("overruled.no_r_in_rating", carried=name))


def _overrule_spanning_decks(structure: Structure, elements: Sequence[Element]) -> None:
    """A floor or roof that spans is the only support of the people or the snow on it."""
    for bar in structure.bars:
        part = bar.stretches[0].part
        element, role = elements[part], structure.parts[part].role
        if role not in _DECKS or bar.unresolved or _bearing(element) != _DENIED_BY_MODEL:
            continue
        # A ceiling hangs between walls, and a build-up is bedded.
        is_loaded = element.given.loading.has_spread_load
        kinds = {x.kind for x in bar.bearings}
        if BearingKind.BEDDED in kinds or not (is_loaded or BearingKind.SEAT in kinds):
            continue
        span_m = max((b.at_m - a.at_m for a, b in pairwise(bar.bearings)), default=0.0)
        if span_m > _WIDEST_BOARDING_M:
            element.demand = Demand(overruled=message("overruled.spans", span=span_m))


def _raise_ratings(
    roles: Mapping[Element, StructuralRole],
    carriers: Mapping[Element, Sequence[Element]],
    default: DefaultRating,
) -> None:
    """Each time goes down as far as it can, the longest first."""
    own = {x: default.required_of(x) for x in roles if _bears_load(x, roles[x])}
    asking = [x for x, required in own.items() if required.origin is not Origin.ASSUMED]
    asking.sort(key=lambda x: (-own[x].rating.minutes_for("R"), x.global_id))
    reached: set[Element] = set()
    for asker in asking:
        minutes, ahead = own[asker].rating.minutes_for("R"), list(carriers.get(asker, ()))
        carried = CarriedRating(minutes, own[asker].origin, _label(asker))
        while ahead:
            if (element := ahead.pop()) not in reached:
                reached.add(element)
                ahead += carriers.get(element, ())
                if (its := own.get(element)) and (
                    its.rating.is_assumed or its.rating.minutes_for("R") < minutes
                ):
                    element.demand = replace(element.demand, carried=carried)


def _bearing(element: Element) -> tuple[bool, Origin]:
    return (is_load_bearing if element.category is Category.MEMBER else panel_bearing)(element)


def _is_given_load(element: Element) -> bool:
    """An area load alone may be meant for the floor that it is part of."""
    loading = element.given.loading
    has_width = bool(loading.area_kn_m2 and loading.tributary_width_m)
    return loading.has_forces or bool(loading.line_kn_m) or has_width


def _is_denied(element: Element) -> bool:
    """By the model's flag, or by a rating without R."""
    bears, origin = _bearing(element)
    is_implied_no = origin is Origin.ASSUMED and _only_separates(element)
    return is_implied_no or (bears, origin) == _DENIED_BY_MODEL


def _only_separates(element: Element) -> bool:
    stated = stated_rating(element) if element.category is Category.WALL else None
    return stated is not None and bool(stated[0].criteria) and "R" not in stated[0].criteria


def _is_massive_outer_wall(element: Element) -> bool:
    is_clt_wall = element.category is Category.WALL and element.made_of.material is Material.CLT
    is_external = as_flag(element.find_property("IsExternal"))
    return is_clt_wall and bool(is_external) and not _only_separates(element)


def _is_fitting(element: Element) -> bool:
    """Small, and not known to be timber: detailing models draw anchors and sleeves as members."""
    if element.mesh is None or element.made_of.material is not Material.UNKNOWN:
        return False
    offsets = element.mesh.vertices - element.mesh.vertices.mean(axis=0)
    return bool(2 * np.linalg.norm(offsets, axis=1).max(initial=0.0) < _LARGEST_FITTING_M)


def _bears_load(element: Element, role: StructuralRole) -> bool:
    if role is StructuralRole.NON_STRUCTURAL:
        return False
    bears, origin = _bearing(element)
    is_implied_no = origin is Origin.ASSUMED and _only_separates(element)
    return element.demand.overruled is not None or (bears and not is_implied_no)


def _label(element: Element) -> str:
    return element.name or element.global_id


def _warnings(elements: Sequence[Element]) -> Messages:
    def some_of(chosen: Sequence[Element]) -> tuple[str, ...]:
        return tuple(sorted(set(map(_label, chosen))))[:_MOST_NAMED]

    warnings: list[Message] = []
    if found := [x for x in elements if x.demand.overruled]:
        warnings.append(message("overruled.warning", count=len(found), names=some_of(found)))
    if kept := [x for x in elements if x.demand.carried and "required_rating" in x.given.values]:
        warnings.append(
            message("rating.given_too_short_warning", count=len(kept), names=some_of(kept))
        )
    return tuple(warnings)
