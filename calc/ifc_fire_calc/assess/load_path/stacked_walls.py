"""Walls that stand on each other with no floor at the joint buckle as one."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from math import floor

import shapely

from ifc_fire_calc.loads.system import is_deck, is_wall
from ifc_fire_calc.records.structure import BearingKind, Part, StructuralRole, Structure

_REACH_M = 0.3
"""A floor this near to a joint holds it: the depth of a build-up, or of a wall plate."""
_HOLD_NOTHING = (StructuralRole.NON_STRUCTURAL, StructuralRole.PLATE)


def added_heights_m(structure: Structure) -> dict[int, float]:
    """By wall, the height of the others that it buckles with."""
    parts = structure.parts
    stacked: set[tuple[int, int]] = set()
    held_on_top: set[int | None] = set()
    for bar in structure.bars:
        upper = bar.stretches[0].part
        if not is_wall(parts[upper]) and parts[upper].role not in _HOLD_NOTHING:
            held_on_top.update([bearing.on for bearing in bar.bearings])
            continue
        for bearing in bar.bearings:
            if bearing.on is not None and bearing.kind is BearingKind.BEDDED:
                stacked.add((upper, bearing.on))
    decks: dict[int, list[Part]] = defaultdict(list)
    for deck in (part for part in parts if is_deck(part) and part.identity.box_m):
        foot_m, top_m = _levels_m(deck)
        for metre in range(floor(foot_m - _REACH_M), floor(top_m + _REACH_M) + 1):
            decks[metre].append(deck)
    above: dict[int, list[int]] = defaultdict(list)
    below: dict[int, list[int]] = defaultdict(list)
    for upper, lower in _through_plates(stacked, parts, held_on_top):
        if not (_is_timber_wall(parts[upper]) and _is_timber_wall(parts[lower])):
            continue
        joint_m = _levels_m(parts[upper])[0]
        is_on_top = abs(joint_m - _levels_m(parts[lower])[1]) < _REACH_M
        near = decks[floor(joint_m)]
        if is_on_top and not any(_meets(deck, parts[upper], joint_m) for deck in near):
            above[lower].append(upper)
            below[upper].append(lower)

    @cache
    def beyond_m(wall: int, is_up: bool) -> float:
        others = (above if is_up else below).get(wall, ())
        return max((_height_m(parts[x]) + beyond_m(x, is_up) for x in others), default=0.0)

    return {wall: beyond_m(wall, True) + beyond_m(wall, False) for wall in {*above, *below}}


def _through_plates(
    stacked: set[tuple[int, int]], parts: Sequence[Part], held_on_top: set[int | None]
) -> set[tuple[int, int]]:
    """Each with what it stands on, looking through plates, unless a floor bears on the joint."""
    under: dict[int, list[int]] = defaultdict(list)
    for upper, lower in stacked:
        if lower not in held_on_top:
            under[upper].append(lower)
    found: set[tuple[int, int]] = set()
    ahead = [(upper, lower) for upper, lowers in under.items() for lower in lowers]
    while ahead:
        upper, lower = pair = ahead.pop()
        if pair not in found and parts[lower].role is StructuralRole.PLATE:
            ahead += [(upper, x) for x in under.get(lower, ())]
        found.add(pair)
    return found


def _is_timber_wall(part: Part) -> bool:
    is_timber = part.role is StructuralRole.WALL and part.holds_until_min is None
    return is_timber and _height_m(part) > _REACH_M


def _levels_m(part: Part) -> tuple[float, float]:
    box = part.identity.box_m
    return (box[0][2], box[1][2]) if box else (0.0, 0.0)


def _height_m(part: Part) -> float:
    foot_m, top_m = _levels_m(part)
    return top_m - foot_m


def _meets(deck: Part, wall: Part, level_m: float) -> bool:
    foot_m, top_m = _levels_m(deck)
    if not foot_m - _REACH_M < level_m < top_m + _REACH_M:
        return False
    outlines = (shapely.MultiPoint(x.identity.plan_m).convex_hull for x in (deck, wall))
    return bool(shapely.distance(*outlines) < _REACH_M)
