"""What can load a floor or roof, and how long something other than timber holds its neighbours."""

from collections.abc import Sequence
from math import inf
from typing import NamedTuple

import numpy as np

from ifc_fire_calc.records.layers import MINERAL_MASS, WOOD
from ifc_fire_mapping.compartments import Compartments
from ifc_fire_mapping.compartments.construction import Construction
from ifc_fire_mapping.compartments.locate import scattered
from ifc_fire_mapping.ifc.element import Element, Flags, Floats, Ints
from ifc_fire_mapping.requirements import stated_rating
from ifc_fire_mapping.scene import Scene
from ifc_fire_mapping.scene.arrays import expand

_UP = np.array([0.0, 0.0, 1.0])
_STEEPEST_COSINE = 0.2
_BUILD_UP_M = 0.6
"""What lies no higher above a deck is its own roofing or finish, and gives it no shelter."""
_STOREY_M = 4.5
_SKY_M = 200.0
_CLEAR_M = 0.002
_EDGE_SHARE = 0.25
"""Up to this share of a floor lies under walls, and so in no room."""
_RIM_SHARE = 0.05
"""Up to this share of a floor may show outside its facade without being a terrace."""


class DeckUse(NamedTuple):
    occupancies: tuple[str | None, ...] = (None,)
    """None is a room of unknown use, or an area of floor that the model shows no room on."""
    is_open_to_sky: bool = True


def deck_uses(
    decks: Sequence[Element], scene: Scene, compartments: Compartments
) -> dict[int, DeckUse]:
    """By element index. Give all decks at once: snow lies only on the topmost."""
    uses = dict.fromkeys((deck.index for deck in decks), DeckUse())
    indices = np.array([x for x in uses if scene.solid_of_element[x] >= 0], dtype=np.int64)
    solids, solid = scene.solids, scene.solid_of_element[indices]
    owner, triangle = expand(solids.starts[solid], solids.counts[solid])
    is_lying = np.abs(solids.normals[triangle, 2]) > _STEEPEST_COSINE
    face, points, area_m2 = scattered(solids.triangles(triangle[is_lying]))
    deck = indices[owner[is_lying][face]]

    # Meshes may be miswound, so the top is where the deck has no more of itself just above.
    ups, clear_m = np.broadcast_to(_UP, points.shape), np.full(len(points), _CLEAR_M)
    own = scene.caster.passages(scene.solid_of_element[deck], points + _CLEAR_M * _UP, ups, clear_m)
    is_top = np.ones(len(points), dtype=bool)
    is_top[own.line] = False
    deck, points, area_m2 = deck[is_top], points[is_top], area_m2[is_top]

    is_sheltered = _is_sheltered(scene, indices, deck, points)
    keys = compartments.facing(points, _UP)
    is_roomless = np.array([not key for key in keys], dtype=bool)
    rooms: dict[int, set[str]] = {index: set() for index in np.unique(deck).tolist()}
    for index, key in set(zip(deck.tolist(), keys, strict=True)):
        if key:
            rooms[index].add(key)

    def shares(where: Flags) -> list[float]:
        whole_m2 = np.bincount(deck, area_m2)
        found: list[float] = (np.bincount(deck, area_m2 * where) / whole_m2.clip(1e-30)).tolist()
        return found

    roomless, in_the_open = shares(is_roomless), shares(~is_sheltered)
    roomless_open = shares(is_roomless & ~is_sheltered)
    roomless_sheltered = shares(is_roomless & is_sheltered)
    records = {record.key: record for record in compartments.records}
    for index, own_keys in rooms.items():
        found = [use.occupancy for key in sorted(own_keys) for use in records[key].uses]
        is_roof = scene.elements[index].is_roof
        # Beside the rooms of a floor, what lies in the open is a terrace or balcony.
        if (roomless if found and not is_roof else roomless_sheltered)[index] > _EDGE_SHARE:
            found.append(None)
        # A space on a roof is a terrace, or one that was drawn through the roof.
        is_open = (in_the_open if is_roof else roomless_open)[index] > _RIM_SHARE
        uses[index] = DeckUse(tuple(dict.fromkeys(found)), is_open)
    return uses


def _is_sheltered(scene: Scene, decks: Ints, deck: Ints, points: Floats) -> Flags:
    """``deck`` is the one that each point lies on."""
    encloses, is_deck = Construction(scene).encloses, np.zeros(len(scene.elements), dtype=bool)
    is_deck[decks] = True
    found = np.zeros(len(points), dtype=bool)
    # Most find the next floor, and need not pass through all the storeys above it.
    for reach_m in (_STOREY_M, _SKY_M):
        left = np.flatnonzero(~found)
        hits = scene.cast(points[left] + _CLEAR_M * _UP, _UP, reach_m)
        shelters = is_deck[hits.element] | (encloses[hits.element] & (hits.leave_m > _BUILD_UP_M))
        found[left[hits.ray[shelters & (hits.element != deck[left[hits.ray]])]]] = True
    return found


def holds_until_min(element: Element) -> float | None:
    """None for timber, whose own result says how long it lasts."""
    material = element.made_of.material
    if material in WOOD and not element.is_context:
        return None
    if material in MINERAL_MASS:
        return inf
    stated = stated_rating(element)
    return stated[0].minutes_for("R") if stated else 0.0
