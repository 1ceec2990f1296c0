"""What is asked of a panel, and the doors, windows and holes in it that fall short of that."""

from collections import defaultdict
from dataclasses import replace
from math import inf
from typing import NamedTuple

import numpy as np
import shapely

from ifc_fire_calc.records.common import Origin, Rating, Shape
from ifc_fire_calc.records.messages import Message, Messages, message
from ifc_fire_calc.records.panel import PanelKind
from ifc_fire_mapping.ifc.element import Category, Element
from ifc_fire_mapping.ifc.model import Model
from ifc_fire_mapping.panels.plane import Plane
from ifc_fire_mapping.panels.selection import ElementGroup
from ifc_fire_mapping.requirements import (
    DefaultRating,
    RequiredRating,
    panel_bearing,
    stated_rating,
)
from ifc_fire_mapping.text import as_flag

_REACH_M = 0.1
"""A door or window whose centre is this near to a panel's faces stands in it."""
_SMALLEST_HOLE_M2 = 0.001
_THROUGH_M = 0.005


class AdjoiningSpaces(NamedTuple):
    """Each pair is for the face against the panel's normal, then the one along it."""

    compartments: tuple[tuple[str, ...], tuple[str, ...]] = ((), ())
    parts_compartments: bool = False
    """At some place, different compartments lie on its two faces."""
    open_air: tuple[bool, bool] = (False, False)
    """Looked for only where it can tell an external panel, or the inner face of one."""
    stands_in_a_room: bool = False
    """Over a good part of it, one and the same room lies on its two faces."""


class Requirement(NamedTuple):
    rating: Rating
    load_bearing: bool
    separating: bool
    separation_assumed: bool
    is_external: bool
    origins: dict[str, Origin]
    assumptions: Messages
    weak_openings: Messages = ()
    closed_for_min: float = inf

    @property
    def holds_fire_back(self) -> bool:
        """An unrated door or a hole outweighs the mere guess that it separates."""
        return self.separating and not (self.separation_assumed and self.weak_openings)

    @property
    def is_required(self) -> bool:
        return self.rating.minutes > 0 and (self.load_bearing or self.separating)


def requirement_of(
    element: Element, kind: PanelKind, around: AdjoiningSpaces, default: DefaultRating
) -> Requirement:
    stated = stated_rating(element)
    rating, rating_origin, rating_notes = default.unregulated(element)
    overruled = element.demand.overruled
    notes = [overruled] if overruled else []
    bearing, bearing_origin = panel_bearing(element)
    only_separates = bool(stated and rating.criteria) and "R" not in rating.criteria
    if (
        bearing_origin is Origin.ASSUMED
        and only_separates
        and kind is PanelKind.WALL
        and not overruled
    ):
        bearing = False
        notes.append(message("load_bearing.no_r_in_rating"))
    external = _is_external(element, around)
    separating, separating_origin = _separating(element, rating, stated is not None)
    rule = ruling.rule if bearing and (ruling := default.rulings.get(element.index)) else None
    is_left_to_it = separating_origin is Origin.ASSUMED and (
        not stated or stated[1] is Origin.MODEL
    )
    if rule and rule.minutes and "E" in rule.criteria and is_left_to_it:
        separating, separating_origin = True, Origin.REGULATION
    is_enclosure = kind is PanelKind.ROOF or external
    # A default such as REI60 asks for E and I wherever they can matter.
    asked = stated is None and "E" in rating.criteria and bearing and not is_enclosure
    if separating is None:
        separating = around.parts_compartments or (asked and not any(around.compartments))
        if separating:
            notes.append(message("separating.assumed"))
    if stated is None and not rating.by_criterion and (bearing or separating):
        rating = replace(rating, criteria=("R" if bearing else "") + ("EI" if separating else ""))
    # A regulation that asks for no time does not waive what the model shows it to separate.
    if rule and (rule.minutes or not separating):
        if separating and not rating.criteria:
            rating = replace(rating, criteria="REI")
        own = RequiredRating(rating, rating_origin, rating_notes)
        rating, rating_origin, rating_notes = default.regulated(element, own)
        if stated is None and not (separating and "E" in rating.criteria):
            rating = Rating(rating.minutes_for("R"), "REI" if separating else "R")
    if bearing and element.demand.carried:
        if separating and not rating.criteria:
            rating = replace(rating, criteria="REI")
        own = RequiredRating(rating, rating_origin, rating_notes)
        rating, rating_origin, rating_notes = own.as_support(element)
    return Requirement(
        rating,
        bearing,
        separating,
        separating and separating_origin is Origin.ASSUMED,
        external,
        {
            "required_rating": rating_origin,
            "load_bearing": bearing_origin,
            "separating": separating_origin,
        },
        (*rating_notes, *notes),
    )


def _separating(element: Element, rating: Rating, is_stated: bool) -> tuple[bool | None, Origin]:
    if (given := element.given.flag("separating")) is not None:
        return given, element.given.origins["separating"]
    # A bare time, such as 1 HR, is the rating of a barrier.
    if (is_stated and rating.criteria != "R") or _flag(element, "Compartmentation"):
        return True, Origin.MODEL
    return None, Origin.ASSUMED


def _is_external(element: Element, around: AdjoiningSpaces) -> bool:
    if all(around.compartments):
        return False
    if (stated := stated_external(element)) is not None:
        return stated
    return any(
        keys and air for keys, air in zip(around.compartments, around.open_air[::-1], strict=True)
    )


def stated_external(element: Element) -> bool | None:
    return _flag(element, "IsExternal")


def _flag(element: Element, name: str) -> bool | None:
    flags = (as_flag(holder.find_property(name)) for holder in (element, *element.wholes()))
    return next((flag for flag in flags if flag is not None), None)


class Openings:
    def __init__(self, model: Model) -> None:
        self._hosted: dict[int, list[Element]] = defaultdict(list)
        fillers = model.of(Category.DOOR, Category.WINDOW)
        for element in (*model.of(Category.OPENING), *fillers):
            if element.host is not None:
                self._hosted[element.host.index].append(element)
        self._loose = [filler for filler in fillers if filler.host is None and filler.mesh]
        self._centres = np.array([_centre(filler) for filler in self._loose]).reshape(-1, 3)

    def weak(self, group: ElementGroup, plane: Plane, rating: Rating) -> tuple[Messages, float]:
        """Those below the rating, and the least time of all."""
        element = group.element
        hosts = (element, *group.pieces)
        voids = [void for host in hosts for void in self._hosted[host.index]]
        hosted = [filler for void in voids for filler in self._hosted[void.index]]
        loose = self._standing_in(plane)
        required = rating.minutes_for("E")
        found = [_rated_below(filler, required) for filler in dict.fromkeys((*hosted, *loose))]
        ratings = map(stated_rating, (*hosted, *loose))
        times = [stated[0].minutes_for("E") if stated else 0.0 for stated in ratings]
        closed = [_shadow(filler, plane) for filler in (*hosted, *loose) if filler.mesh]
        closed += [_shadow(x, plane) for x in voids if x.mesh and self._hosted[x.index]]
        holes = [_shadow(void, plane) for void in voids if _is_through(void, plane)]
        holes += [
            shapely.Polygon(ring)
            for part in shapely.get_parts(plane.outline_m)
            for ring in part.interiors
        ]
        for hole in holes:
            is_known = any(hole.intersection(other).area > hole.area / 2 for other in closed)
            if hole.area > _SMALLEST_HOLE_M2 and not is_known:
                closed.append(hole)
                area_m2 = round(hole.area, 2)
                found.append(message("opening.unfilled", area_m2=area_m2, required_min=required))
                times.append(0.0)
        return tuple(filter(None, found)), min(times, default=inf)

    def _standing_in(self, plane: Plane) -> list[Element]:
        depths = self._centres @ plane.normal
        near = np.flatnonzero(
            (depths > plane.low_m - _REACH_M) & (depths < plane.high_m + _REACH_M)
        )
        x, y = (self._centres[near] @ plane.axes.T).T
        inside = shapely.contains_xy(plane.outline_m.convex_hull, x, y)
        return [self._loose[number] for number in near[inside]]


def _rated_below(filler: Element, required_min: float) -> Message | None:
    stated = stated_rating(filler)
    if stated and stated[0].minutes_for("E") >= required_min:
        return None
    return message(
        "opening.rated_below" if stated else "opening.unrated",
        kind=message("opening.door" if filler.category is Category.DOOR else "opening.window"),
        name=filler.name,
        global_id=filler.global_id,
        rating=stated[0] if stated else None,
        required_min=required_min,
    )


def _is_through(void: Element, plane: Plane) -> bool:
    """A recess is no opening."""
    if void.mesh is None:
        return False
    low_m, high_m = plane.extent_m(void)
    return low_m < plane.low_m + _THROUGH_M and high_m > plane.high_m - _THROUGH_M


def _shadow(element: Element, plane: Plane) -> Shape:
    assert element.mesh is not None
    return shapely.multipoints(element.mesh.vertices @ plane.axes.T).convex_hull


def _centre(element: Element) -> list[float]:
    assert element.mesh is not None
    vertices = element.mesh.vertices
    return list((vertices.min(axis=0) + vertices.max(axis=0)) / 2)
