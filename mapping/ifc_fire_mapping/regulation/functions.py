"""The functions that each part may have in the structure."""

from collections import defaultdict
from collections.abc import Mapping

import numpy as np
import shapely

from ifc_fire_calc.records.regulation import Function
from ifc_fire_calc.records.structure import StructuralRole
from ifc_fire_mapping.compartments import Compartments
from ifc_fire_mapping.ifc.element import Category, Element, Floats
from ifc_fire_mapping.regulation.carrying import Carrying
from ifc_fire_mapping.regulation.decks import Deck, Use
from ifc_fire_mapping.structure.graph.bodies import Body, Kind
from ifc_fire_mapping.structure.graph.finding import Graph
from ifc_fire_mapping.text import as_flag

WALLS = frozenset({Function.OUTER_WALL, Function.INNER_WALL})
_OF_USE = {
    Use.FLOOR: {Function.FLOOR},
    Use.ROOF: {Function.ROOF},
    Use.EITHER: {Function.FLOOR, Function.ROOF},
    Use.STAIR: {Function.SECONDARY},
}
_NO_COLUMNS = (StructuralRole.CHORD, StructuralRole.WEB, StructuralRole.NON_STRUCTURAL)
_LEAST_SHARE_ON_COLUMNS = 0.2
"""A deck with less of its bearing on columns only passes over their heads."""
_THICKEST_STUD_M = 0.1
_PAST_THE_FACE_M = 0.15
_SIDES = np.array([-1.0, 1.0])[:, None]


class Functions:
    def __init__(
        self,
        graph: Graph,
        decks: Mapping[int, Deck],
        carrying: Carrying,
        wall_normals: Mapping[int, Floats],
        compartments: Compartments,
        origin_m: Floats,
    ) -> None:
        """``wall_normals`` is by the index of each member that is part of a framed wall."""
        self._graph, self._decks, self._normals = graph, decks, wall_normals
        self._compartments, self._origin_m = compartments, origin_m
        self._plans = shapely.STRtree([deck.extent.plan for deck in decks.values()])
        columns = {x.index for x in graph.bodies if x.kind is Kind.POST and not self._in_wall(x)}
        columns -= {n for n, x in enumerate(graph.structure.parts) if x.role in _NO_COLUMNS}
        self._frame = carrying.with_fellows(columns | _joined_to(columns, graph, carrying))

    def of(self, body: Body) -> frozenset[Function]:
        role, found = self._graph.structure.parts[body.index].role, set()
        is_frame = body.index in self._frame
        if body.kind is Kind.WALL or self._in_wall(body):
            return self._wall(body)
        if body.kind is Kind.DECK:
            deck = self._decks.get(body.index)
            found |= _OF_USE[deck.use if deck else Use.ROOF if body.element.is_roof else Use.EITHER]
        elif not is_frame:
            found.add(Function.SECONDARY)
        if is_frame or role is StructuralRole.BRACE or not body.is_regular:
            found.add(Function.FRAME)
        is_slight = min(body.line.width_m, body.line.depth_m) <= _THICKEST_STUD_M
        if is_slight and role in (StructuralRole.COLUMN, StructuralRole.PLATE):
            found |= WALLS
        return frozenset(found)

    def _in_wall(self, body: Body) -> bool:
        element = body.element
        in_whole = any(whole.category is Category.WALL for whole in element.wholes())
        return body.is_member and (element.index in self._normals or in_whole)

    def _wall(self, body: Body) -> frozenset[Function]:
        """A wall is inner only if rooms show it, or the decks round it bear out its flag."""
        is_external, line = stated_external(body.element), body.line
        frame = np.array(line.frame)
        normal = frame[0] if body.kind is Kind.WALL else self._normals.get(body.element.index)
        if normal is not None and body.is_regular:
            half_m = np.abs(frame @ normal) @ line.halves_m
            faces = line.centre + _SIDES * normal * half_m
            if all(self._compartments.facing(faces, _SIDES * normal)):
                return frozenset({Function.INNER_WALL})
            beside = (faces + _SIDES * normal * _PAST_THE_FACE_M + self._origin_m)[:, :2]
            covered, _ = self._plans.query(shapely.points(beside), "intersects")
            if is_external is False and len(set(covered)) == len(beside):
                return frozenset({Function.INNER_WALL})
        return frozenset({Function.OUTER_WALL}) if is_external else WALLS


def _joined_to(columns: set[int], graph: Graph, carrying: Carrying) -> set[int]:
    """Members on or under them, and decks that rest on them for want of beams."""
    bodies, found = graph.bodies, set()
    on_columns_m, in_all_m = defaultdict[int, float](float), defaultdict[int, float](float)
    for (carried, carrier), width_m in carrying.bearings.items():
        in_all_m[carried] += width_m
        if carrier in columns:
            on_columns_m[carried] += width_m
        if carried in columns and bodies[carrier].is_member:
            found.add(carrier)
    return found | {
        part
        for part, width_m in on_columns_m.items()
        if bodies[part].is_member or width_m >= _LEAST_SHARE_ON_COLUMNS * in_all_m[part]
    }


def functions_by_class(element: Element) -> frozenset[Function]:
    """Of what is not in the support graph."""
    if element.category is Category.WALL:
        return WALLS
    if element.category in (Category.SLAB, Category.ROOF):
        return frozenset(_OF_USE[Use.ROOF if element.is_roof else Use.EITHER])
    return frozenset({Function.FRAME, Function.SECONDARY})


def stated_external(element: Element) -> bool | None:
    """Exporters mark every member as inner, so only a wall's flag counts."""
    walls = (x for x in (element, *element.wholes()) if x.category is not Category.MEMBER)
    flags = (as_flag(wall.find_property("IsExternal")) for wall in walls)
    return next((flag for flag in flags if flag is not None), None)
