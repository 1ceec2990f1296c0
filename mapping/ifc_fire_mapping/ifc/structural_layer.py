"""Picks, among an element's layers or materials, the one that carries it."""

from collections.abc import Collection, Sequence
from functools import lru_cache
from itertools import groupby

from ifc_fire_calc.records.layers import (
    GYPSUM,
    MASSIVE_TIMBER,
    MINERAL_MASS,
    MINERAL_WOOL,
    WOOD_BOARDS,
    Layer,
    Material,
)
from ifc_fire_mapping.text.meaning import MIXED, NOTHING, STRUCTURAL_OTHERS, Meaning, is_wood

CORES = STRUCTURAL_OTHERS | MASSIVE_TIMBER | {Material.FRAMING}
"""What can carry a wall or floor."""

INSULATIONS = MINERAL_WOOL | {Material.INSULATION}
CAVITIES = INSULATIONS | {Material.AIR, Material.UNKNOWN}
"""What a layer of studs or joists may be drawn as."""

_TIMBER = MASSIVE_TIMBER | {Material.FRAMING}
_ENGINEERED = MASSIVE_TIMBER - {Material.SOLID}
_THINNEST_CORE_MM = 55.0
"""Thinner wood is a finish or battens, and thinner concrete or steel a topping or a sheet."""
_FACING_RATIO = 1.5
"""Masonry up to this many times as thick as the timber behind it may be only a facing."""
_SURE_CORE_MM = 150.0
_SHALLOWEST_STUD_MM = 63.0
_DEEPEST_BATTEN_MM = 120.0
"""No service cavity is deeper, so such timber may carry whatever stands beside it."""
_THICKEST_VENEER_MM = 125.0
_THICKEST_TOPPING_MM = 80.0
_PLY_MM = (12.0, 60.0)


def structural_layer(layers: Sequence[Layer]) -> int:
    """Its place. Where in doubt the timber is chosen, so that it is checked and not hidden."""
    return _structural_layer(tuple(layers))


@lru_cache(maxsize=1024)
def _structural_layer(layers: tuple[Layer, ...]) -> int:
    facings = {place for place in range(len(layers)) if _is_facing(layers, place)}

    def thickest(materials: Collection[Material], least_mm: float = 0.0) -> int | None:
        places = [
            place
            for place, layer in enumerate(layers)
            if layer.material in materials and layer.thickness_mm >= least_mm
            if place not in facings
        ]
        return max(places, key=lambda p: (layers[p].thickness_mm, layers[p].material), default=None)

    other = thickest(STRUCTURAL_OTHERS, _THINNEST_CORE_MM)
    other_mm = 0.0 if other is None else layers[other].thickness_mm
    rival_mm = min(other_mm / _FACING_RATIO, _DEEPEST_BATTEN_MM)
    plies = ply_run(layers)
    plies_mm = sum(layers[place].thickness_mm for place in plies)
    choices = (
        thickest(_ENGINEERED, _THINNEST_CORE_MM),
        thickest(_TIMBER, max(_THINNEST_CORE_MM, rival_mm, plies_mm)),
        plies[0] if plies and plies_mm >= rival_mm else None,
        thickest(STRUCTURAL_OTHERS, _SURE_CORE_MM),
        thickest({Material.UNKNOWN}, max(_THINNEST_CORE_MM, other_mm + 1)),
        other,
        thickest(_TIMBER),
        thickest(WOOD_BOARDS),
        thickest(STRUCTURAL_OTHERS),
        thickest(set(Material) - {Material.AIR}),
    )
    return next((place for place in choices if place is not None), 0)


def ply_run(layers: Sequence[Layer]) -> range:
    """The places of CLT that is modelled ply by ply. Empty if there is none.

    Plies that are not called CLT must be symmetric, which battens and boards rarely are.
    """
    least_mm, most_mm = _PLY_MM

    def is_ply(place: int) -> bool:
        layer = layers[place]
        return layer.material in MASSIVE_TIMBER and least_mm <= layer.thickness_mm <= most_mm

    for run in (list(run) for plies, run in groupby(range(len(layers)), is_ply) if plies):
        if len(run) >= 3 and any(layers[place].material is Material.CLT for place in run):
            return range(run[0], run[-1] + 1)
        # A finish of plain wood may lie on either face.
        for part in (run, run[1:], run[:-1]):
            sizes = [round(layers[place].thickness_mm) for place in part]
            is_odd = len(sizes) >= 3 and len(sizes) % 2 == 1
            if is_odd and sizes == sizes[::-1] and sum(sizes) > _THINNEST_CORE_MM:
                return range(part[0], part[-1] + 1)
    return range(0)


def frame_layer(layers: Sequence[Layer]) -> int:
    """Where studs or joists would be: in the structural timber, or else the deepest cavity."""
    place = structural_layer(layers)
    if layers[place].material in _TIMBER and layers[place].thickness_mm >= _THINNEST_CORE_MM:
        return place
    places = [n for n, layer in enumerate(layers) if layer.material not in MINERAL_MASS]
    return max(places, key=lambda n: layers[n].thickness_mm, default=place)


def rival_layer(layers: Sequence[Layer]) -> Layer | None:
    """Masonry or concrete that could carry as well as the timber beside it."""
    rivals = (
        layer
        for place, layer in enumerate(layers)
        if layer.material in MINERAL_MASS and layer.thickness_mm >= _SURE_CORE_MM
        if not _is_facing(layers, place)
    )
    return next(rivals, None)


def _is_facing(layers: Sequence[Layer], place: int) -> bool:
    """A veneer or topping. Battens on a real wall or slab have no sheathing on its side."""
    mineral = layers[place]
    if mineral.material not in MINERAL_MASS:
        return False
    for behind in (layers[place + 1 :], layers[:place][::-1]):
        for number, frame in enumerate(behind):
            if frame.material in MINERAL_MASS:
                break
            is_timber = frame.material in _TIMBER
            may_be_frame = is_timber or frame.material in CAVITIES
            if not may_be_frame or frame.thickness_mm < _SHALLOWEST_STUD_MM:
                continue
            between = {layer.material for layer in behind[:number]}
            beyond = {layer.material for layer in behind[number + 1 :]}
            has_gap = Material.AIR in between
            if between & WOOD_BOARDS:
                is_light = has_gap or mineral.thickness_mm < _SURE_CORE_MM
            else:
                most_mm = _THICKEST_VENEER_MM if has_gap else _THICKEST_TOPPING_MM
                is_light = mineral.thickness_mm <= most_mm and bool(beyond & (GYPSUM | WOOD_BOARDS))
            if is_light and (is_timber or not beyond & MINERAL_MASS):
                return True
    return False


def structural_material(meanings: Sequence[Meaning], *, is_member: bool) -> Meaning:
    """The same choice where the model lists materials without thicknesses."""
    known = [meaning for meaning in meanings if meaning.material is not Material.UNKNOWN]
    timber = [x for x in known if is_wood(x) and x.material not in WOOD_BOARDS]
    others = [x for x in known if x.material in STRUCTURAL_OTHERS]
    if timber:
        # A member of several products is as weak as its plainest.
        best = min(timber, key=lambda x: (x.is_generic, (x.material in _ENGINEERED) == is_member))
        only_fittings = is_member and all(x.material is Material.STEEL for x in others)
        return MIXED if others and best.is_generic and not only_fittings else best
    if any(meaning.is_mixed for meaning in meanings):
        return MIXED
    if others:
        return min(others, key=lambda x: x.material is Material.STEEL)
    if boards := [x for x in known if is_wood(x)]:
        return boards[0]
    if len(known) < len(meanings):
        return NOTHING
    return min(known, key=lambda x: (x.is_finish, x.material is Material.AIR), default=NOTHING)
