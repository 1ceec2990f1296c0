"""Which linings have lights, hatches, ducts or furniture in them, with or without a hole."""

from collections.abc import Iterator, Sequence
from itertools import product, takewhile
from typing import NamedTuple

import numpy as np

from ifc_fire_calc.records.layers import GYPSUM, MINERAL_MASS, WOOD, WOOD_BOARDS, Layer, Material
from ifc_fire_calc.records.messages import message
from ifc_fire_mapping.ifc.element import BUILT, Category, Element, Flags, Floats
from ifc_fire_mapping.ifc.fittings import (
    describe_fitting,
    is_fitting,
    is_run,
    is_usually_mounted,
)
from ifc_fire_mapping.ifc.model import Model
from ifc_fire_mapping.ifc.properties import stated_values
from ifc_fire_mapping.scene.arrays import dot, into_frames
from ifc_fire_mapping.scene.intrusions import intrusions
from ifc_fire_mapping.scene.passages import Passage
from ifc_fire_mapping.scene.plugs import plug_holes
from ifc_fire_mapping.scene.presence import is_removed, volume_kind
from ifc_fire_mapping.scene.scene import Scene
from ifc_fire_mapping.scene.solids import Solids
from ifc_fire_mapping.scene.tiles import is_lying
from ifc_fire_mapping.text import parse_rating
from ifc_fire_mapping.text.covers import is_named
from ifc_fire_mapping.text.meaning import denies_fire_type

_SMALLEST_M = 0.025
"""As for any other hole in a void."""
_SMALLEST_VENT_M = 0.1
_TOUCHING_M = 0.005
_THICKEST_BOARDING_M = 0.15
_WIDEST_TAP_M = 0.15
_SUNK_M = 0.002
_LARGEST_NAMED_M = 2.5
_LOOK_M = 1.0
_LEVEL_COSINE = 0.5
NEARLY = 0.9
"""Ratings come in steps, and a lining is chosen to reach one with a little to spare."""
_HOLES = ("TRAPDOOR", "PROVISIONFORVOID")
_CORNERS = np.array(list(product((-1, 1), repeat=3)))
_BOARDS = GYPSUM | WOOD_BOARDS
_MAY_BE_FITTINGS = (Category.PROXY, Category.COVERING, Category.PLATE, Category.PART)
_NO_BARRIERS = (Material.STEEL, Material.GLASS, Material.OTHER, Material.INSULATION)
_BARS_AND_PLATES = (Category.MEMBER, Category.PLATE)
_FOREIGN = (Category.PROXY, Category.DOOR, Category.WINDOW, Category.OTHER)


class Breach(NamedTuple):
    fitting: Element
    faces: tuple[Floats, ...]
    """The outward normals of the lining's faces that it opens."""


def find_breaches(model: Model, scene: Scene, is_lined: Flags) -> dict[int, list[Breach]]:
    """By the index of each flagged element that has unrated fittings in it.

    A hole that was cut for a fitting is closed first, and so judged by that fitting. The scene is
    given its ``passages``.
    """
    if not is_lined.any():
        return {}
    # In a wall or floor, a duct or pipe is judged by its size, like any other body.
    takes_runs = is_lined & scene.are(Category.COVERING)
    for element in (scene.elements[index] for index in np.flatnonzero(is_lined).tolist()):
        is_boards = element.made_of.material in GYPSUM | {Material.FIRE_BOARD}
        takes_runs[element.index] |= is_boards and is_lying(scene, element)
    with_runs = takes_runs.any()
    fittings = [x for x in model.things() if is_fitting(x) and (with_runs or not is_run(x.entity))]
    fittings += (x for x in model.elements if _is_fitting(x, scene))
    linings = (scene.elements[index] for index in np.flatnonzero(takes_runs).tolist())
    plug_holes(scene, linings, fittings)
    named = set(fittings)
    vents = [x for x in model.elements if x not in named and _may_be_a_vent(x, scene)]
    vents += (x for x in fittings if not is_run(x.entity))
    scene.passages = list(_passages(vents, scene))
    if with_runs:
        fittings += (x for x in model.elements if x not in named and _is_foreign(x, scene))
    found: dict[int, list[Breach]] = {}
    described: set[Element] = set()
    for fitting, host, near_m, far_m, normal in _meetings(fittings, scene, is_lined):
        if (is_run(fitting.entity) or fitting not in named) and not takes_runs[host]:
            continue
        is_level = abs(normal[2]) > _LEVEL_COSINE
        is_through = min(near_m[0], far_m[0]) > -_TOUCHING_M
        # Doors and windows in a wall's lining are part of the wall.
        is_through &= is_level or fitting.category is Category.PROXY
        if fitting not in named and not is_through:
            continue
        if fitting.index < 0 and fitting not in described:
            described.add(fitting)
            describe_fitting(fitting)
        if is_usually_mounted(fitting):
            continue  # Its true shape tells whether it is let in.
        # A light that lies on a ceiling can only shine through it.
        above_m = (far_m if normal[2] > 0 else near_m)[0]
        lies_on_it = is_level and takes_runs[host] and above_m > _TOUCHING_M
        lies_on_it &= fitting.ifc_class == "IfcLightFixture" and _is_overhead(scene.elements[host])
        least_m = -_TOUCHING_M if lies_on_it or _needs_a_hole(fitting) else _SUNK_M
        if min(near_m[1], far_m[1]) > least_m and not _is_sealed(fitting, scene, host):
            faces = [
                sign * normal
                for sign, (outside_m, _) in ((-1, near_m), (1, far_m))
                if outside_m > -_TOUCHING_M
            ]
            found.setdefault(host, []).append(Breach(fitting, tuple(faces)))
    for host, breach in _let_in(model, scene, is_lined):
        found.setdefault(host, []).append(breach)
    return found


def _let_in(model: Model, scene: Scene, is_lined: Flags) -> Iterator[tuple[int, Breach]]:
    """Whatever its class or name, a body that takes up a lining's thickness breaks it."""
    proxies = (x for x in model.of(Category.PROXY) if _is_no_construction(x, scene))
    built = (x for x in model.elements if _leaves_a_way_in(x, scene))
    for body, host, faces in intrusions([*model.things(), *proxies, *built], scene, is_lined):
        if body.index < 0 and not body.properties:
            describe_fitting(body)
        if not (_is_harmless(body, scene.elements[host], faces) or _is_sealed(body, scene, host)):
            yield host, Breach(body, faces)


def _leaves_a_way_in(element: Element, scene: Scene) -> bool:
    """Metal carries the heat through, glass breaks, and a stair is open between its treads."""
    if scene.solid_of_element[element.index] < 0:
        return False
    material = element.made_of.material
    if element.is_stair:
        return material not in MINERAL_MASS
    if any(whole.category is Category.CURTAIN_WALL for whole in element.wholes()):
        return False  # Like a window, it is part of its wall.
    if element.predefined_type == "CEILING":
        return not element.layers[1:] and material not in WOOD | _BOARDS | {Material.FIRE_BOARD}
    return material in _NO_BARRIERS and element.category in _BARS_AND_PLATES


def _is_no_construction(proxy: Element, scene: Scene) -> bool:
    """Boards, bars, panels and masses are drawn as proxies too. A wooden cabinet is bulkier."""
    thickness_m, width_m, _ = np.sort(scene.sizes_m[proxy.index])
    if not 0 < width_m < _LARGEST_NAMED_M or volume_kind(proxy):
        return False
    if proxy.made_of.material in WOOD:
        return bool(thickness_m > _THICKEST_BOARDING_M)
    return proxy.made_of.material not in GYPSUM | MINERAL_MASS


def _is_harmless(body: Element, lining: Element, entered: Sequence[Floats]) -> bool:
    if is_removed(body) or lining in body.wholes():
        return True
    if body.category is Category.COVERING and lining.category is not Category.COVERING:
        return True  # Ceilings are often drawn into their walls.
    rises = [float(normal[2]) for normal in entered]
    if min(map(abs, rises)) < _LEVEL_COSINE:
        return False
    if body.ifc_class == "IfcFireSuppressionTerminal":
        return True  # In a ceiling it is a sprinkler, however large its body is drawn.
    # Furniture is often placed on the bare slab, and so stands in the flooring.
    is_ceiling = lining.predefined_type == "CEILING" or lining.made_of.material in GYPSUM
    if is_ceiling or max(rises) < 0 or body.mesh is None or lining.mesh is None:
        return False
    foot_m, underside_m = (x.vertices[:, 2].min() for x in (body.mesh, lining.mesh))
    return bool(foot_m > underside_m - _TOUCHING_M) or not _is_overhead(lining)


def _passages(fittings: Sequence[Element], scene: Scene) -> Iterator[Passage]:
    """A grille is often drawn on one face of its wall, without the hole behind it."""
    for fitting, host, near_m, far_m, normal in _meetings(fittings, scene, scene.are(*BUILT)):
        wall = scene.elements[host]
        if wall.given.flag("openings_accepted") or fitting.mesh is None:
            continue
        if fitting.index < 0:
            describe_fitting(fitting)
        is_through = min(near_m[0], far_m[0]) > -_TOUCHING_M
        is_on_wall = abs(normal[2]) < _LEVEL_COSINE and min(near_m[1], far_m[1]) > -_TOUCHING_M
        if not (is_through or (is_on_wall and fitting.ifc_class == "IfcAirTerminal")):
            continue
        if not is_rated(fitting) and _is_sealed(fitting, scene, host):
            continue
        box = Solids([fitting.mesh])
        corners = box.centres[0] + (_CORNERS * box.halves[0]) @ box.frames[0]
        along_m = corners @ normal
        names = [x.name or x.type_name or x.global_id for x in (fitting, wall)]
        said = message("cover.passage", fitting=names[0], name=names[1])
        for face_m in (along_m.min() + near_m[0], along_m.max() - far_m[0]):
            mouth = corners + np.outer(face_m - along_m, normal)
            yield Passage(wall, mouth, _rated_min(fitting), said)


def _is_fitting(element: Element, scene: Scene) -> bool:
    if element.category not in (*_MAY_BE_FITTINGS, Category.DOOR) or element.mesh is None:
        return False
    if not 0 < scene.sizes_m[element.index].max() < _LARGEST_NAMED_M:
        return False
    return element.predefined_type in _HOLES or is_named("fitting", *element.names())


def _is_foreign(element: Element, scene: Scene) -> bool:
    """Whatever its name, it is a fitting if it goes right through a lining."""
    if element.category not in _FOREIGN or scene.solid_of_element[element.index] < 0:
        return False
    is_structure = element.made_of.material in WOOD | GYPSUM | MINERAL_MASS
    is_small = np.sort(scene.sizes_m[element.index])[1] < _LARGEST_NAMED_M
    return bool(is_small) and not (is_structure and element.category is Category.PROXY)


def _may_be_a_vent(element: Element, scene: Scene) -> bool:
    """A maker's product, rather than a bolt or a beam."""
    if element.category is not Category.PROXY or not _is_foreign(element, scene):
        return False
    _, width_m, length_m = np.sort(scene.sizes_m[element.index])
    return bool(width_m > _SMALLEST_VENT_M and length_m < _LARGEST_NAMED_M)


def _is_overhead(covering: Element) -> bool:
    return covering.predefined_type != "FLOORING"


def _meetings(
    fittings: Sequence[Element], scene: Scene, is_lined: Flags
) -> Iterator[tuple[Element, int, tuple[float, float], tuple[float, float], Floats]]:
    """Each fitting with a lining, and for each face how far it stands out of it and is sunk in."""
    if not fittings:
        return
    boxes = Solids([x.mesh for x in fittings if x.mesh is not None])
    box, host = scene.near(boxes.centres, boxes.frames, boxes.halves + _TOUCHING_M)
    wide = 2 * np.sort(boxes.halves, axis=1)[:, 1] > _SMALLEST_M
    kept = is_lined[host] & wide[box] & (host != np.array([x.index for x in fittings])[box])
    box, host = box[kept], host[kept]
    solid = scene.solid_of_element[host]
    normals = scene.solids.frames[solid, scene.solids.halves[solid].argmin(axis=1)]
    half_m = dot(np.abs(into_frames(boxes.frames[box], normals)), boxes.halves[box])
    back_m = half_m + _LOOK_M
    hits = scene.cast(boxes.centres[box] - normals * back_m[:, None], normals, 2 * back_m)
    hits = hits.where(hits.element == host[hits.ray])
    for ray, enter_m, leave_m in zip(hits.ray, hits.enter_m, hits.leave_m, strict=True):
        start_m, end_m = _LOOK_M, _LOOK_M + 2 * half_m[ray]
        near_m, far_m = (enter_m - start_m, end_m - enter_m), (end_m - leave_m, leave_m - start_m)
        yield fittings[box[ray]], int(host[ray]), near_m, far_m, normals[ray]


def _needs_a_hole(fitting: Element) -> bool:
    """Otherwise one that only touches the surface is mounted on it."""
    is_opening = fitting.ifc_class == "IfcAirTerminal" or fitting.category is Category.DOOR
    return is_opening or is_named("recessed", *fitting.names())


def _is_sealed(fitting: Element, scene: Scene, host: int) -> bool:
    """A rating must last about as long as the boards round it."""
    if minutes := _rated_min(fitting):
        return minutes >= NEARLY * _boards_min(scene, host)
    is_sealed = any(is_named("sealed", x) and not denies_fire_type(x) for x in fitting.names())
    return is_sealed or _is_tap_or_sprinkler(fitting)


def _is_tap_or_sprinkler(fitting: Element) -> bool:
    if fitting.mesh is None or not is_usually_mounted(fitting):
        return False
    return bool(2 * np.sort(Solids([fitting.mesh]).halves[0])[1] < _WIDEST_TAP_M)


def _boards_min(scene: Scene, index: int) -> float:
    """Of its better face."""
    element = scene.elements[index]
    whole = Layer(element.made_of.material, 1000 * float(scene.sizes_m[index].min()))
    layers = element.layers or (whole,)
    skins = (takewhile(lambda x: x.material in _BOARDS, way) for way in (layers, layers[::-1]))
    return max(scene.protection_min(tuple(skin)) for skin in skins)


def is_rated(element: Element) -> bool:
    return _rated_min(element) > 0


def _rated_min(element: Element) -> float:
    ratings = (parse_rating(str(value)) for value in stated_values(element, "rating_property"))
    return max((rating.minutes for rating in ratings if rating), default=0.0)
