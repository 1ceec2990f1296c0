"""What each solid and layer does in a fire: it shields, is not there, or is open to doubt.

Every element is left in its safe reading, which all that read the model then share. What is in
doubt is set aside like the rest, and ``kinder`` brings it back.
"""

import re
from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from ifc_fire_calc.records.inputs import InputValue
from ifc_fire_calc.records.layers import (
    GYPSUM,
    MASSIVE_TIMBER,
    MINERAL_MASS,
    WOOD,
    WOOD_BOARDS,
    Layer,
    Material,
    set_aside,
)
from ifc_fire_calc.records.messages import Message, message
from ifc_fire_mapping.ifc.element import BUILT, Category, Element, Standing
from ifc_fire_mapping.ifc.model import Model
from ifc_fire_mapping.ifc.properties import remarks, stated_values
from ifc_fire_mapping.ifc.structural_layer import structural_layer
from ifc_fire_mapping.scene.fittings import Breach, find_breaches, is_rated
from ifc_fire_mapping.scene.scene import Scene
from ifc_fire_mapping.scene.tiles import find_tiles, is_lying
from ifc_fire_mapping.text import Vocabulary, parse_layers
from ifc_fire_mapping.text.covers import is_named
from ifc_fire_mapping.text.words import is_listed

_SHEETS = (Category.COVERING, Category.PROXY, Category.PLATE, Category.PART)
_BOARDS = GYPSUM | WOOD_BOARDS | {Material.FIRE_BOARD}
_LININGS = _BOARDS | MASSIVE_TIMBER | {Material.ROCK_WOOL}
_PLASTERBOARD = GYPSUM - {Material.GYPSUM_FIBRE}
_THICKEST_SHEET_M = 0.06
_FINISH_MM = 5.0
_NAMED_MM = re.compile(r"(?<![\d.,])(\d\d?(?:[.,]\d)?) ?mm", re.IGNORECASE)
_SAME_MM = 1.0
_PROTECTS, _ACCEPTED, _UPSIDE_DOWN = "protects", "openings_accepted", "upside_down"

Question = tuple[str, InputValue]


class _Fault(NamedTuple):
    reason: Message
    question: Question | None = None
    """The input that would settle it, with a proposal. None if it is not open."""
    layers: tuple[int, ...] = ()
    """Their places. None at all means the whole element."""


def judge_covers(model: Model, scene: Scene, vocabulary: Vocabulary | None = None) -> None:
    """Sets every element's ``standing``, and sets aside its layers that are not believed."""
    solids = [scene.elements[index] for index in scene.element_of_solid.tolist()]
    sheets = {x for x in solids if _is_sheet(scene, x)}
    layered = {x for x in solids if x.category in (*BUILT, *_SHEETS) and len(x.layers) > 1}
    tiles = find_tiles(scene, (x for x in sheets if x.predefined_type != "FLOORING"))
    is_lined = np.zeros(len(scene.elements), dtype=bool)
    is_lined[[x.index for x in sheets | layered if _has_lining(x)]] = True
    breaches = find_breaches(model, scene, is_lined)
    for element in sheets | layered:
        faults: list[_Fault] = []
        if element.given.flag(_PROTECTS) is False:
            places = () if element in sheets else _lining_layers(element)
            if places or element in sheets:
                faults.append(_Fault(message("cover.denied", name=name_of(element)), None, places))
        elif element.given.flag(_PROTECTS) is None:
            faults += _named_layers(element, is_sheet=element in sheets)
            if element in sheets:
                faults += _whole_sheet(scene, element, tiles.get(element.index), bool(faults))
            faults += _thinner_than_drawn(element, is_sheet=element in sheets)
            faults += _ventilated(element, is_sheet=element in sheets)
        faults += _breached(element, breaches.get(element.index, ()), is_sheet=element in sheets)
        _apply(element, faults)
        if element in sheets:
            _doubt_material(scene, element)
        elif element.category in (Category.SLAB, Category.ROOF):
            _doubt_direction(element)
    for element in solids:
        if element.category in BUILT and _is_built_otherwise(element, vocabulary):
            reason = message("cover.other_build_up", name=name_of(element))
            element.standing = Standing(is_absent=True, reasons=(reason,))


def kinder(element: Element) -> Element:
    """As it is if all that is in doubt protects."""
    return replace(element, **element.standing.kind) if element.standing.kind else element


def kinder_scene(scene: Scene) -> Scene:
    kind = copy(scene)
    kind.elements = [kinder(element) for element in scene.elements]
    kind.passages = [x for x in scene.passages if not x.is_in_doubt]
    return kind


def name_of(element: Element) -> str:
    return element.name or element.type_name or element.global_id


def is_ceiling(scene: Scene, element: Element) -> bool:
    if element.category is not Category.COVERING:
        return False
    is_unstated = element.predefined_type in ("", "USERDEFINED") and is_lying(scene, element)
    return is_unstated or element.predefined_type == "CEILING"


def _is_sheet(scene: Scene, element: Element) -> bool:
    """It is a cover as a whole, rather than a wall or floor that has one."""
    if element.category in BUILT:
        is_thin = scene.sizes_m[element.index].min() <= _THICKEST_SHEET_M
        return len(element.layers) < 2 and (element.made_of.material in _BOARDS or bool(is_thin))
    return element.category in _SHEETS


def _has_lining(element: Element) -> bool:
    materials = {element.made_of.material, *(layer.material for layer in element.layers)}
    return bool(materials & (_LININGS if element.category is Category.COVERING else _BOARDS))


def _lining_layers(element: Element) -> tuple[int, ...]:
    core = structural_layer(element.layers)
    is_kept = element.category is not Category.COVERING and element.layers[core].material in WOOD
    return tuple(
        place
        for place, layer in enumerate(element.layers)
        if layer.material in _LININGS and not (is_kept and place == core)
    )


def _named_layers(element: Element, *, is_sheet: bool) -> Iterator[_Fault]:
    if len(element.layers) < 2:
        return
    name, places = name_of(element), _lining_layers(element)
    pierced = [place for place in places if is_named("pierced", element.layers[place].name)]
    # A wall or floor that is named so has such a face, and does not say which.
    on_a_face = not (is_sheet or pierced) and is_named("pierced", *element.names())
    for place in places:
        layer = element.layers[place]
        if place in pierced:
            reason = message("cover.pierced_layer", layer=layer.name, name=name)
            yield _Fault(reason, None, (place,))
        elif is_named("doubtful", layer.name) or (on_a_face and place in (places[0], places[-1])):
            reason = message("cover.doubted_layer", layer=layer.name, name=name)
            yield _Fault(reason, (_PROTECTS, False), (place,))


def _thinner_than_drawn(element: Element, *, is_sheet: bool) -> Iterator[_Fault]:
    """One layer often stands for a board together with its battens or channels."""
    for place, layer in enumerate(element.layers):
        if layer.material not in GYPSUM | {Material.FIRE_BOARD}:
            continue
        named_mm = [float(x.replace(",", ".")) for x in _NAMED_MM.findall(layer.name)]
        is_thinner = len(named_mm) == 1 and not _is_whole_boards(layer.thickness_mm, named_mm[0])
        if is_thinner or is_named("with_framing", layer.name):
            reason = message("cover.thinner_layer", layer=layer.name, name=name_of(element))
            places = () if is_sheet and len(element.layers) < 2 else (place,)
            yield _Fault(reason, (_PROTECTS, False), places)


def _ventilated(element: Element, *, is_sheet: bool) -> Iterator[_Fault]:
    """The mark means an air gap, so the material that such a layer names may not be closed."""
    for place, (layer, own) in enumerate(zip(element.layers, element.materials, strict=False)):
        if own.is_ventilated and own.name == layer.name and place in _lining_layers(element):
            reason = message("cover.ventilated_layer", layer=layer.name, name=name_of(element))
            places = () if is_sheet and len(element.layers) < 2 else (place,)
            yield _Fault(reason, (_PROTECTS, False), places)


def _is_whole_boards(layer_mm: float, board_mm: float) -> bool:
    if not 0 < board_mm < layer_mm:
        return True
    count = round(layer_mm / board_mm)
    return abs(layer_mm / count - board_mm) <= _SAME_MM


def _whole_sheet(
    scene: Scene, element: Element, is_tiled: bool | None, layers_tell: bool
) -> Iterator[_Fault]:
    name, question = name_of(element), (_PROTECTS, False)
    texts = (*element.names(), *(() if layers_tell else element.material_names))
    in_ceiling = is_ceiling(scene, element)
    if element.made_of.material in MINERAL_MASS and not in_ceiling:
        return  # Perforated bricks are masonry.
    # A tested ceiling of tiles can hold, but the model does not give its time.
    if_rated = question if is_rated(element) else None
    if is_named("pierced", *texts) or _is_stated_as_open(element):
        yield _Fault(message("cover.pierced", name=name), if_rated)
    elif is_tiled is not None:
        yield _Fault(message("cover.in_pieces", name=name), if_rated if is_tiled else question)
    elif _has_lining(element) and (
        is_named("doubtful", *texts)
        or is_named("pierced", *remarks(element))
        or (in_ceiling and is_named("doubtful_ceiling", *texts))
    ):
        yield _Fault(message("cover.may_be_pierced", name=name), question)
    if _has_lining(element) and is_named("optional", *element.names(), *remarks(element)):
        yield _Fault(message("cover.optional", name=name), question)
    phases = stated_values(element, "demolition_property")
    if any(isinstance(x, str) and not is_listed(x, "no_phase") for x in phases):
        yield _Fault(message("cover.in_a_phase", name=name), question)


def _is_stated_as_open(element: Element) -> bool:
    """By Pset_CoveringCeiling."""
    values = (element.find_property(name) for name in ("Permeability", "TileLength", "TileWidth"))
    return element.category is Category.COVERING and any(
        isinstance(value, int | float) and value > 0 for value in values
    )


def _breached(element: Element, breaches: Sequence[Breach], *, is_sheet: bool) -> Iterator[_Fault]:
    accepted = element.given.flag(_ACCEPTED)
    if accepted or not breaches:
        return
    opened = [(x.fitting, [] if is_sheet else _boards_on(element, x)) for x in breaches]
    places = tuple(sorted({place for _, found in opened for place in found}))
    names = [name_of(fitting) for fitting, found in opened if is_sheet or found]
    if names:
        reason = message("cover.fitting", name=name_of(element), fitting=min(names))
        yield _Fault(reason, (_ACCEPTED, False) if accepted is None else None, places)


def _boards_on(element: Element, breach: Breach) -> list[int]:
    """The places of the boards on the faces that it opens."""
    direction, linings = element.layer_direction, _lining_layers(element)
    forwards = range(len(element.layers))
    found: list[int] = []
    for normal in breach.faces:
        agreement = 0.0 if direction is None else float(normal @ direction)
        for places, is_meant in ((forwards, agreement < 0.5), (forwards[::-1], agreement > -0.5)):
            skin = takewhile(
                lambda x: x in linings or element.layers[x].thickness_mm <= _FINISH_MM, places
            )
            found += [x for x in skin if is_meant and element.layers[x].material in _BOARDS]
    return found


def _apply(element: Element, faults: Sequence[_Fault]) -> None:
    if not faults:
        return
    certain = [fault for fault in faults if fault.question is None]
    if whole := [fault for fault in certain if not fault.layers]:
        faults = certain = whole[:1]
    layers, is_absent = _without(element.layers, faults)
    kind_layers, stays_absent = _without(element.layers, certain)
    questions = tuple(dict.fromkeys(x.question for x in faults if x.question))
    kind = {"layers": kind_layers, "standing": Standing(stays_absent)} if questions else {}
    reasons = tuple(dict.fromkeys(fault.reason for fault in faults))
    element.layers, element.standing = layers, Standing(is_absent, reasons, questions, kind)


def _without(layers: tuple[Layer, ...], faults: Sequence[_Fault]) -> tuple[tuple[Layer, ...], bool]:
    """The layers, and whether the whole element is set aside."""
    places = {place for fault in faults for place in fault.layers}
    left = tuple(set_aside(x) if place in places else x for place, x in enumerate(layers))
    return left, any(not fault.layers for fault in faults)


def _is_built_otherwise(element: Element, vocabulary: Vocabulary | None) -> bool:
    """The model shows a solid core, which the build-up that the user gave does not have."""
    material = element.made_of.material
    if material not in MINERAL_MASS | MASSIVE_TIMBER - {Material.SOLID}:
        return False
    typed = element.given.parsed("build_up", lambda text: parse_layers(text, vocabulary))
    alike = MINERAL_MASS if material in MINERAL_MASS else MASSIVE_TIMBER
    return typed is not None and all(layer.material not in alike for layer in typed)


def _doubt_material(scene: Scene, element: Element) -> None:
    is_unknown = element.made_of.material is Material.UNKNOWN and len(element.layers) < 2
    if is_unknown and not element.standing.reasons and is_ceiling(scene, element):
        reason = message("cover.unknown_material", name=name_of(element))
        made_of = replace(element.made_of, material=Material.GYPSUM_A)
        _add_doubt(element, reason, ("material", str(Material.GYPSUM_A)), made_of=made_of)


def _doubt_direction(element: Element) -> None:
    direction, stated = element.layer_direction, element.given.flag(_UPSIDE_DOWN)
    if direction is None or abs(direction[2]) < 0.5 or stated is False:
        return
    upwards = element.layers if direction[2] > 0 else element.layers[::-1]
    if stated:
        element.layer_direction = -direction
    elif element.made_of.material in WOOD and _reads_upside_down(upwards):
        reason = message("cover.upside_down", name=name_of(element))
        _add_doubt(element, reason, (_UPSIDE_DOWN, True), layer_direction=direction)
        element.layer_direction = None


def _reads_upside_down(upwards: Sequence[Layer]) -> bool:
    core = structural_layer(upwards)
    below, above = (
        [x for x in side if x.thickness_mm > _FINISH_MM or _is_flooring(x)]
        for side in (upwards[:core], upwards[core + 1 :])
    )
    if any(map(_is_flooring, below)):
        # Boards can be named as flooring wherever they lie.
        is_poured = any(x.material in MINERAL_MASS | {Material.SCREED} for x in below)
        return is_poured or not any(map(_is_flooring, above))
    is_boarded_on_top = (
        bool(above) and (above[-1].stands_for or above[-1].material) in _PLASTERBOARD
    )
    return is_boarded_on_top and all((x.stands_for or x.material) not in GYPSUM for x in below)


def _is_flooring(layer: Layer) -> bool:
    is_poured = layer.material in (Material.SCREED, Material.CONCRETE, Material.LIGHT_CONCRETE)
    return is_poured or is_named("flooring", layer.name)


def _add_doubt(element: Element, reason: Message, question: Question, **kind: object) -> None:
    old = element.standing
    element.standing = Standing(
        old.is_absent, (*old.reasons, reason), (*old.questions, question), {**old.kind, **kind}
    )
