"""A panel's own layers in order along its normal, and the ordinary plies of a layer of CLT."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from ifc_fire_calc.records.layers import (
    MASSIVE_TIMBER,
    WOOD,
    WOOD_BOARDS,
    Layer,
    Material,
    set_aside,
)
from ifc_fire_calc.records.messages import Message, Messages, message
from ifc_fire_calc.records.panel import alternating
from ifc_fire_mapping.ifc.element import Category, Element, UnreadableError
from ifc_fire_mapping.ifc.structural_layer import INSULATIONS, structural_layer
from ifc_fire_mapping.panels.plane import FacePoints, Plane
from ifc_fire_mapping.panels.selection import ElementGroup
from ifc_fire_mapping.panels.studs import Studs
from ifc_fire_mapping.text.layup import Plies

THICKEST_BOARD_MM = 55.0
THINNEST_DECK_MM = 38.0

_SAME_M = 0.002
_TOLERANCE_MM = 3.0
_AGREES = 0.7

_USUAL_PLIES_MM = (20.0, 30.0, 40.0)
_USUAL_RANGE_MM = (17.0, 45.0)


@dataclass(frozen=True, kw_only=True)
class BuildUp:
    layers: tuple[Layer, ...]
    is_directed: bool = True
    """False if the layers may as well run against the normal."""
    filling: Material | None = None
    """Insulation that is modelled between the studs."""
    assumptions: Messages = ()


class UnknownBuildUpError(UnreadableError):
    """Whoever catches it asks for a build-up that fits the panel."""

    def __init__(self, cause: Message) -> None:
        super().__init__(message("build_up.unknown").then(cause))


class _PlacedLayer(NamedTuple):
    low_m: float
    high_m: float
    material: Material


def modelled_build_up(
    group: ElementGroup, plane: Plane, faces: FacePoints, studs: Studs | None
) -> BuildUp:
    element = group.element
    if not len(faces.thickness_mm) or faces.solid_mm.min() <= 0:
        raise UnknownBuildUpError(message("build_up.no_thickness"))
    parts = [piece for piece in group.pieces if piece.category is not Category.MEMBER]
    is_silent = all(x.inherits_materials or x.made_of.material is Material.UNKNOWN for x in parts)
    if group.pieces and not (is_silent and len(element.layers) > 1):
        return _assembled(group, plane, faces, studs)
    layers = tuple(_rounded(layer) for layer in element.layers if layer.thickness_mm >= 0.5)
    if len(layers) > 1:
        return _layer_set(element, layers, plane, faces.usual_mm)
    if studs and studs.members == (element,):
        return BuildUp(layers=(Layer(Material.FRAMING, studs.depth_mm),))
    if not layers and len(set(element.material_names)) > 1 and not is_board(group, plane):
        raise UnknownBuildUpError(message("build_up.no_layer_thicknesses"))
    name = element.material_names[0] if element.material_names else ""
    return BuildUp(layers=(Layer(element.made_of.material, float(faces.solid_mm.min()), name),))


def is_board(group: ElementGroup, plane: Plane) -> bool:
    """Too thin to be the structure of a wall or floor."""
    thickness_mm = (plane.high_m - plane.low_m) * 1000
    if group.material is Material.FRAMING:
        return thickness_mm < THINNEST_DECK_MM - 0.5
    return thickness_mm <= THICKEST_BOARD_MM and group.material in WOOD_BOARDS | {Material.SOLID}


@lru_cache(maxsize=1024)
def _rounded(layer: Layer) -> Layer:
    return replace(layer, thickness_mm=round(layer.thickness_mm, 1))


def _layer_set(
    element: Element, layers: tuple[Layer, ...], plane: Plane, solid_mm: float
) -> BuildUp:
    notes = []
    missing_mm = sum(layer.thickness_mm for layer in layers) - solid_mm
    if missing_mm > _TOLERANCE_MM:
        place = structural_layer(layers)
        left_mm = layers[place].thickness_mm - missing_mm
        if left_mm < layers[place].thickness_mm / 2:
            cause = message("build_up.solid_too_thin", missing_mm=round(missing_mm))
            raise UnknownBuildUpError(cause)
        core = _rounded(replace(layers[place], thickness_mm=left_mm))
        layers = (*layers[:place], core, *layers[place + 1 :])
        notes.append(message("build_up.cut_to_fit"))
    stated = element.layer_direction
    agreement = 0.0 if stated is None else float(stated @ plane.normal)
    return BuildUp(
        layers=layers[::-1] if agreement < -_AGREES else layers,
        is_directed=abs(agreement) > _AGREES,
        assumptions=tuple(notes),
    )


def _assembled(
    group: ElementGroup, plane: Plane, faces: FacePoints, studs: Studs | None
) -> BuildUp:
    pieces_of: dict[_PlacedLayer, list[Element]] = {}
    for piece in group.pieces:
        if piece.category is not Category.MEMBER:
            low_m, high_m = (round(end - plane.low_m, 4) for end in plane.extent_m(piece))
            pieces_of.setdefault(_PlacedLayer(low_m, high_m, piece.made_of.material), []).append(
                piece
            )
    whole = [placed for placed, pieces in pieces_of.items() if _covers(placed, pieces, faces)]
    notes = () if whole == list(pieces_of) else (message("build_up.partial_layer"),)
    filling = None
    if studs:
        frame = _PlacedLayer(
            studs.low_m - plane.low_m, studs.high_m - plane.low_m, Material.FRAMING
        )
        inside = [placed for placed in whole if _overlap_m(placed, frame) > _SAME_M]
        deep = (x for x in inside if _overlap_m(x, frame) > frame.high_m - frame.low_m - _SAME_M)
        filling = next((x.material for x in deep if x.material in INSULATIONS), None)
        whole = [frame, *(placed for placed in whole if placed not in inside)]
    layers: list[Layer] = []
    reached_m = min((placed.low_m for placed in whole), default=0.0)
    for placed in sorted(whole):
        if placed.low_m < reached_m - _SAME_M:
            continue
        if placed.low_m > reached_m + _SAME_M:
            layers.append(_rounded(Layer(Material.AIR, (placed.low_m - reached_m) * 1000)))
        layers += _layers_of(placed, pieces_of.get(placed, ()), plane)
        reached_m = placed.high_m
    if not any(layer.material in WOOD for layer in layers):
        raise UnknownBuildUpError(message("build_up.uneven_parts"))
    return BuildUp(layers=tuple(layers), filling=filling, assumptions=notes)


def _covers(placed: _PlacedLayer, pieces: Sequence[Element], faces: FacePoints) -> bool:
    """Every line meets it, unless it is insulation, which the studs interrupt."""
    own = {piece.index for piece in pieces}
    share = sum(bool(own & met) for met in faces.met) / len(faces.met)
    is_flat = (placed.high_m - placed.low_m) * 1000 <= faces.thickness_mm.max() + _TOLERANCE_MM
    return is_flat and share >= (0.5 if placed.material in INSULATIONS else 1.0)


def _layers_of(placed: _PlacedLayer, pieces: Sequence[Element], plane: Plane) -> list[Layer]:
    thickness_mm = round((placed.high_m - placed.low_m) * 1000, 1)
    if not pieces:
        return [Layer(placed.material, thickness_mm)]
    piece = pieces[0]
    if piece.standing.is_absent and placed.material not in MASSIVE_TIMBER:
        return [set_aside(Layer(placed.material, thickness_mm))]
    if len(piece.layers) > 1 and not piece.inherits_materials:
        build_up = _layer_set(piece, piece.layers, plane, thickness_mm)
        if build_up.is_directed or build_up.layers == build_up.layers[::-1]:
            return list(build_up.layers)
        return [Layer(Material.UNKNOWN, thickness_mm)]
    name = " ".join((*piece.material_names[:1], piece.type_name, piece.name)).strip()
    return [Layer(placed.material, thickness_mm, name)]


def _overlap_m(one: _PlacedLayer, other: _PlacedLayer) -> float:
    return min(one.high_m, other.high_m) - max(one.low_m, other.low_m)


@lru_cache(maxsize=256)
def ordinary_layups(thickness_mm: float, count: int | None = None) -> tuple[Plies, ...]:
    """The symmetric lay-ups of usual boards that make up a thickness."""
    counts = (count,) if count else (3, 5, 7, 9)
    least_mm, most_mm = _USUAL_RANGE_MM
    found = [
        plies
        for number in counts
        for plies in _symmetric(thickness_mm, number)
        if least_mm <= min(plies) and max(plies) <= most_mm
    ]
    # Makers use as few plies as their boards allow, or the next number up.
    found = [plies for plies in found if len(plies) <= len(found[0]) + 2]
    if not found:
        number = count or max(3, int(thickness_mm // most_mm + 1) | 1)
        found = [(thickness_mm / number,) * number]
    return tuple(alternating(plies) for plies in dict.fromkeys(found))


def _symmetric(thickness_mm: float, count: int) -> list[tuple[float, ...]]:
    found = [(round(thickness_mm / count, 2),) * count]
    if count == 3:
        return found + [(outer, thickness_mm - 2 * outer, outer) for outer in _USUAL_PLIES_MM]
    inner_count = count // 2 - 1
    for outer, cross in product(_USUAL_PLIES_MM, repeat=2):
        inner = round((thickness_mm - 2 * outer - (inner_count + 1) * cross) / inner_count, 2)
        if outer >= max(cross, inner) - 10 and cross <= inner + 10:
            found.append((outer, *(cross, inner) * inner_count, cross, outer))
    return found
