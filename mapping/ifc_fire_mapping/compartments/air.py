"""Which apertures let air in: those shown to, and those that may."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ifc_fire_calc.records.common import Origin, Shape
from ifc_fire_calc.records.compartment import Opening
from ifc_fire_calc.records.messages import Message, message
from ifc_fire_mapping.compartments.apertures import Aperture, as_opening, columns_of
from ifc_fire_mapping.compartments.construction import Construction
from ifc_fire_mapping.compartments.facets import Facets
from ifc_fire_mapping.compartments.glazing import (
    VENTILATES,
    Leaf,
    is_said_to_resist,
    leaf_of,
    stated_external,
)
from ifc_fire_mapping.compartments.mouths import voids_at
from ifc_fire_mapping.compartments.obstructions import Clear, clear_parts
from ifc_fire_mapping.compartments.properties import meanings
from ifc_fire_mapping.compartments.rooms import WALL_REACH_M, Rooms
from ifc_fire_mapping.ifc.element import Category, Floats
from ifc_fire_mapping.ifc.properties import remarks
from ifc_fire_mapping.inputs.request import request
from ifc_fire_mapping.scene.covers import name_of
from ifc_fire_mapping.scene.presence import is_removed

_CLEAR_M = 0.02
_STEP_OUT_M = 0.35
_OWN_WALL_M = 0.3
_BEFORE_WALL_M = 0.1
_SAME_VOID_M = 0.3
_MEASURED_SHARE = 0.85
"""Rays cut the corners of a void, so a mouth this near to its openings' area is no bottleneck."""


@dataclass(frozen=True, slots=True)
class Vent:
    """An aperture that leads outside, or may."""

    aperture: Aperture
    is_shut: bool = False
    """It resists fire, or is solid."""
    doubt: Message | None = None
    """Why it is shown neither open nor shut, with the request that settles it."""
    clear: Aperture | None = None
    """The part that is open in spite of that doubt."""
    is_answered: bool = False
    """An answer says that it stays shut. More air may be worse, so that gives no pass by itself."""
    mouth_m2: float = np.inf
    """Of the void in front of it."""
    void: Shape | None = None
    place: tuple[float, float] = (0.0, 0.0)

    @property
    def shown(self) -> Aperture | None:
        """As far as it is shown to be open."""
        return self.clear if self.is_shut or self.doubt else self.aperture


def find_vents(
    apertures: Sequence[Aperture], rooms: Rooms, construction: Construction
) -> list[Vent]:
    """None leads to another room that has a space."""
    apertures = [a for a in apertures if not rooms.facets.outward[a.facet, 2] < 0]
    facet, shapes = columns_of(apertures)
    points, outward = rooms.facets.inner_points(facet, shapes), rooms.facets.outward[facet]
    depth_m = np.array([aperture.depth_m for aperture in apertures]) + _CLEAR_M
    left = np.flatnonzero(rooms.first_along(points, outward, np.maximum(depth_m, WALL_REACH_M)) < 0)
    points, outward, depth_m = points[left], outward[left], depth_m[left]
    sees_air = construction.is_open_air(
        points + outward * depth_m[:, None], outward, np.ones(len(left), dtype=bool)
    )
    apertures = [apertures[number] for number in left]
    clear = clear_parts(apertures, rooms.facets, construction)
    judged = map(_judged, apertures, clear, sees_air.tolist())
    vents = {number: vent for number, vent in enumerate(judged) if vent}

    measured = np.array([n for n, vent in vents.items() if _rests_on_geometry(vent)], dtype=int)
    measured = measured[np.abs(outward[measured, 2]) < 0.5]
    points = rooms.facets.inner_points(*columns_of([x for n in measured if (x := vents[n].shown)]))
    stands = _in_front(points, outward[measured], depth_m[measured], construction)
    voids = voids_at(stands, outward[measured], construction)
    for number, mouth_m2, plan, (x, y, _) in zip(measured, *voids, stands.tolist(), strict=True):
        vents[number] = replace(vents[number], mouth_m2=float(mouth_m2), void=plan, place=(x, y))
    return list(vents.values())


def _judged(aperture: Aperture, clear: Clear, sees_air: bool) -> Vent | None:
    """The one place that says whether an aperture is open, shut or in doubt. None leads nowhere."""
    element = aperture.element
    if element is None or element.category is Category.OPENING:
        if not (sees_air and clear.utmost):
            return None
        if element and is_said_to_resist(element):
            return Vent(clear.utmost, doubt=message("air.may_resist", name=name_of(element)))
        if element and any(meanings("holes", x) for x in (*element.names(), *remarks(element))):
            return Vent(clear.utmost, doubt=message("air.to_be_filled", name=name_of(element)))
        doubt = None if clear.shown is clear.utmost else message("air.hole_hindered")
        return Vent(clear.utmost, doubt=doubt, clear=clear.shown if doubt else None)
    name = element.type_name or element.name or element.ifc_class
    if (stated := element.given.flag(VENTILATES)) is not None:
        if not stated and element.given.origins[VENTILATES] is Origin.ANSWER:
            return Vent(aperture, doubt=message("air.answered_shut", name=name), is_answered=True)
        return Vent(aperture) if stated else None
    if is_removed(element) and sees_air:
        said = message("air.demolished", name=name)
        return Vent(aperture, doubt=said.then(request(element, ventilates=False)))
    leaf, is_external = leaf_of(element), stated_external(element)
    # A window may look into a well whose mouth lies round a corner. A door leads to a corridor.
    may_be_outer = is_external is None and element.category is Category.WINDOW
    if not (sees_air or is_external or may_be_outer):
        return None
    if leaf is Leaf.HOLDS:
        return Vent(aperture, is_shut=True)
    doubt, shown = _doubt(name, leaf, sees_air, is_external), None
    if not clear.utmost:
        doubt = message("air.blocked", name=name)
    elif not doubt and clear.shown is not clear.utmost:
        doubt, shown = message("air.hindered", name=name), clear.shown
    doubt = doubt and doubt.then(request(element, ventilates=False))
    return Vent(clear.utmost or aperture, doubt=doubt, clear=shown)


def _doubt(name: str, leaf: Leaf, sees_air: bool, is_external: bool | None) -> Message | None:
    if not sees_air and is_external:
        return message("air.called_external", name=name)
    if not sees_air:
        return message("air.out_of_view", name=name)
    if is_external is False:
        return message("air.called_internal", name=name)
    if leaf is Leaf.MAY_RESIST:
        return message("air.may_resist", name=name)
    return message("air.may_be_solid", name=name) if leaf is Leaf.MAY_BE_SOLID else None


def _rests_on_geometry(vent: Vent) -> bool:
    element = vent.aperture.element
    return vent.shown is not None and not (element and element.given.flag(VENTILATES))


def _in_front(
    points: Floats, outward: Floats, depth_m: Floats, construction: Construction
) -> Floats:
    """Out of the reveal, and short of a wall that stands close by."""
    reach_m = depth_m + _STEP_OUT_M + _BEFORE_WALL_M
    hits = construction.cast(points, outward, reach_m, construction.scene.are(Category.WALL))
    clear_m = np.minimum(hits.where(hits.enter_m > _OWN_WALL_M).first()[1], reach_m)
    stands: Floats = points + outward * (clear_m - _BEFORE_WALL_M)[:, None]
    return stands


@dataclass(frozen=True, slots=True)
class Air:
    """Of one compartment."""

    shown: tuple[Opening, ...]
    utmost: tuple[Opening, ...]
    """With all that is in doubt open, and no void in the way."""
    modelled: tuple[Opening, ...]
    """With those that stay shut too."""
    doubts: tuple[Message, ...]
    mouths: tuple[Message, ...]
    """One for each void that lets less through than the openings onto it."""
    shut: Message | None
    """Said where something that leads outside is taken to stay shut."""
    is_answered: bool
    """Nothing is left to ask."""


def air_of(vents: Sequence[Vent], facets: Facets, floor_m: float) -> Air:
    shut = message("air.closed_by_rating") if any(vent.is_shut for vent in vents) else None
    modelled = tuple(as_opening(vent.aperture, facets, floor_m) for vent in vents)
    whole = [opening for opening, vent in zip(modelled, vents, strict=True) if not vent.is_shut]
    vents = [vent for vent in vents if not vent.is_shut]
    clear = {n: as_opening(x.shown, facets, floor_m) for n, x in enumerate(vents) if x.shown}
    shares = np.ones(len(vents))
    mouths = []
    for numbers in _by_void(vents):
        area_m2 = sum(clear[n].area_m2 for n in numbers)
        mouth_m2 = float(np.median([vents[n].mouth_m2 for n in numbers]))
        if mouth_m2 < _MEASURED_SHARE * area_m2:
            shares[numbers] = mouth_m2 / area_m2
            mouths.append(
                message("air.narrow_mouth", area_m2=round(area_m2, 1), mouth_m2=round(mouth_m2, 1))
            )
    shown = [
        replace(opening, area_m2=round(opening.area_m2 * float(shares[n]), 3))
        for n, opening in clear.items()
        if shares[n]
    ]
    doubts = dict.fromkeys(vent.doubt for vent in vents if vent.doubt)
    is_answered = not mouths and all(vent.is_answered for vent in vents if vent.doubt)
    openings = _in_order(shown), _in_order(whole), modelled
    return Air(*openings, tuple(doubts), tuple(mouths), shut, is_answered)


def _by_void(vents: Sequence[Vent]) -> list[list[int]]:
    """Only one compartment burns, so only its own openings share a mouth."""
    groups: list[list[int]] = []
    for number in (n for n, vent in enumerate(vents) if np.isfinite(vent.mouth_m2)):
        joined = [g for g in groups if any(_share_a_void(vents[number], vents[n]) for n in g)]
        groups = [group for group in groups if group not in joined]
        groups.append([number, *(n for group in joined for n in group)])
    return groups


def _share_a_void(one: Vent, other: Vent) -> bool:
    """Two that lie round a corner from each other both look into that corner."""
    if shapely.area(shapely.intersection(one.void, other.void)) > _SAME_VOID_M**2:
        return True
    return any(
        shapely.dwithin(a.void, shapely.Point(b.place), _SAME_VOID_M)
        for a, b in ((one, other), (other, one))
    )


def _in_order(openings: Sequence[Opening]) -> tuple[Opening, ...]:
    return tuple(sorted(openings, key=lambda o: (-o.area_m2, o.global_id, o.level_m)))
