"""Sorts the solids of a model into beams, posts, walls, decks and what is merely carried."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from ifc_fire_calc.records.layers import MASSIVE_TIMBER, WOOD, Material
from ifc_fire_mapping.ifc.element import BUILT, PANELS, Category, Element, Floats, Mesh
from ifc_fire_mapping.members.measure import Form, Piece
from ifc_fire_mapping.members.measure.shells import upright_frames
from ifc_fire_mapping.members.names import in_curtain_wall
from ifc_fire_mapping.scene import Scene
from ifc_fire_mapping.scene.presence import is_removed, volume_kind
from ifc_fire_mapping.structure.graph.fitness import THINNEST_WALL_M, Fitness, fitness_of
from ifc_fire_mapping.structure.graph.lines import GAP_M, Line, line_round, stacked
from ifc_fire_mapping.structure.graph.vectors import (
    UP,
    Vector,
    as_axes,
    as_vector,
    frame_of,
    inner,
    moved,
    normalised,
    scaled,
)
from ifc_fire_mapping.text.meaning import STRUCTURAL_OTHERS

_UPRIGHT_SINE = 0.984
"""80°."""
_LEANING_COLUMN_SINE = 0.86
"""60°, for what the model calls a column."""
_STEEPEST_DECK_COSINE = 0.17
_THICKEST_M = 0.85
"""A thicker box round a wall, deck or bar shows that it is bent or curved."""
_WIDEST_PROXY_BAR_M = 0.6
_BLOCK_LENGTHS = 1.2
_FOUNDATIONS = ("IfcFooting", "IfcPile")
_NO_BODY = (Category.DOOR, Category.WINDOW, Category.FASTENER)
_FLAT_PIECES = (Category.PART, Category.PLATE, Category.COVERING, Category.PROXY)
_STRUCTURAL = STRUCTURAL_OTHERS | MASSIVE_TIMBER
_STRUCTURAL_FIRST = (MASSIVE_TIMBER | {Material.FRAMING}, STRUCTURAL_OTHERS, WOOD)

Wholes = Mapping[Element, Sequence[Element]]
"""Each wall, floor and roof, with the layers and studs that are modelled one by one."""
Outline = Sequence[tuple[tuple[float, float], tuple[float, float]]]
"""The ends of each edge."""


class Kind(Enum):
    BEAM = auto()
    POST = auto()
    WALL = auto()
    DECK = auto()
    FOOTING = auto()
    LOOSE = auto()
    """Linings, stairs and other solids that only weigh."""


@dataclass(eq=False, slots=True)
class Body:
    """What becomes one part."""

    index: int
    element: Element
    solids: tuple[Element, ...]
    material: Material
    kind: Kind
    line: Line
    """A deck's depth is its thickness, and a wall's its height."""
    is_regular: bool = True
    """Straight or flat, so that its line describes it."""
    fitness: Fitness = Fitness.NEVER
    is_brace: bool = False
    is_too_slender: bool = False
    is_member: bool = field(init=False)
    is_heavy: bool = field(init=False)
    """Of concrete, masonry or steel."""

    def __post_init__(self) -> None:
        self.is_member = self.kind in (Kind.BEAM, Kind.POST)
        self.is_heavy = self.material in STRUCTURAL_OTHERS or self.kind is Kind.FOOTING

    @property
    def mesh(self) -> Mesh:
        return _mesh_of(self.solids)


def _mesh_of(solids: Sequence[Element]) -> Mesh:
    meshes = [solid.mesh for solid in solids if solid.mesh]
    if len(meshes) == 1:
        return meshes[0]
    firsts = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes)])
    return Mesh(
        np.concatenate([mesh.vertices for mesh in meshes]),
        np.concatenate([m.faces + first for m, first in zip(meshes, firsts, strict=False)]),
    )


class Bodies(list[Body]):
    def __init__(self, scene: Scene, bodies: Sequence[Body]) -> None:
        super().__init__(bodies)
        self.scene = scene
        of_element = [-1] * len(scene.elements)
        for body in bodies:
            for element in (body.element, *body.solids):
                of_element[element.index] = body.index
        self.of_element = np.array(of_element, dtype=np.int64)
        self._boxes = set(scene.element_of_solid[scene.solids.is_box].tolist())
        self.outlines: dict[bytes, Outline] = {}
        """By what each was made from: most walls and floors have the shape of another."""

    def of(self, *kinds: Kind) -> list[Body]:
        return [body for body in self if body.kind in kinds and body.is_regular]

    def is_box(self, body: Body) -> bool:
        return len(body.solids) == 1 and body.solids[0].index in self._boxes

    def near(self, lines: Sequence[Line], margin_m: float | Floats = GAP_M) -> list[list[Body]]:
        """For each line, the bodies whose boxes come this close to it."""
        starts, frames, sizes = stacked(lines)
        centres = starts + frames[:, 2] * sizes[:, 2:] / 2
        row, element = self.scene.near(centres, frames, sizes / 2 + margin_m)
        found: list[list[Body]] = [[] for _ in lines]
        body = self.of_element[element]
        row, body = np.divmod(np.unique((row * len(self) + body)[body >= 0]), max(len(self), 1))
        for at, index in zip(row.tolist(), body.tolist(), strict=True):
            if (other := self[index]).line is not lines[at]:
                found[at].append(other)
        return found


def find_bodies(
    scene: Scene,
    pieces: Mapping[int, Sequence[Piece]],
    wholes: Wholes,
    named: Collection[int],
    extents: Mapping[Element, Mesh],
) -> Bodies:
    """Elements in ``named`` were given as supports, and so are fit to carry."""
    layers = {
        whole: flat
        for whole, inside in wholes.items()
        if (flat := tuple(x for x in inside if x.category in _FLAT_PIECES))
    }
    taken = {x.index for flat in layers.values() for x in flat}
    boxes, solid_of = _Boxes(scene), scene.solid_of_element.tolist()
    faces_m2 = np.sort(scene.sizes_m)[:, 1:].prod(axis=1).tolist()
    found: list[Body] = []
    for element in scene.elements:
        solids = tuple([x for x in layers.get(element, (element,)) if solid_of[x.index] >= 0])
        if not solids or element.index in taken or _is_left_out(element, wholes):
            continue
        largest = max(solids, key=lambda x: faces_m2[x.index]) if solids[1:] else solids[0]
        material, own = _material(element, solids), pieces.get(element.index, ())
        is_measured = own and not _is_footing(element, material)
        box = _line_of(own[0]) if is_measured else boxes.line(solid_of[largest.index])
        shape = _shape(element, solids, material, box, own)
        body = Body(len(found), element, solids, material, *shape)
        _find_fitness(body, is_named=element.index in named)
        found.append(body)
    for element, extent in extents.items():
        found.append(_unread(len(found), element, extent))
    return Bodies(scene, found)


def _unread(index: int, element: Element, box: Mesh) -> Body:
    """Of a shape that is known only by its box: it carries nothing, and may load all it touches."""
    edges = box.vertices[[4, 2, 1]] - box.vertices[0]
    _, across, along = sorted(edges.tolist(), key=lambda edge: inner(edge, edge))
    line = line_round(box.vertices, frame_of(normalised(across), normalised(along)))
    solid, material = replace(element, mesh=box), element.made_of.material
    return Body(index, element, (solid,), material, Kind.BEAM, line, is_regular=False)


def _find_fitness(body: Body, *, is_named: bool) -> None:
    if body.kind is Kind.FOOTING or is_named:
        body.fitness = Fitness.FIT
    elif body.kind is not Kind.LOOSE:
        is_wall = body.kind is Kind.WALL
        body.fitness = fitness_of(
            body.element, body.line, body.material, is_member=body.is_member, is_wall=is_wall
        )
        if is_wall and body.line.width_m < THINNEST_WALL_M and body.fitness is Fitness.NEVER:
            body.kind = Kind.LOOSE


def _is_left_out(element: Element, wholes: Wholes) -> bool:
    if element.category in _NO_BODY or volume_kind(element) == "opening" or is_removed(element):
        return True
    if element.category is Category.PROXY:
        return element.made_of.material in (Material.UNKNOWN, Material.AIR)
    # Its parts are the walls or slabs, and its own solid would count them twice.
    return element.category in BUILT and element not in wholes


def _material(element: Element, solids: Sequence[Element]) -> Material:
    found = [x.made_of.material for x in (element, *solids)]
    if "build_up" in element.given.values or "layup" in element.given.values:
        found.append(Material.SOLID)
    for group in _STRUCTURAL_FIRST:
        for material in found:
            if material in group:
                return material
    return found[-1]


class _Boxes:
    """Round each solid, along its longest side."""

    def __init__(self, scene: Scene) -> None:
        solids = scene.solids
        order = np.argsort(solids.halves.round(5), axis=1, kind="stable")
        self._frames, self._sizes = upright_frames(
            np.take_along_axis(solids.frames, order[..., None], axis=1),
            2 * np.take_along_axis(solids.halves, order, axis=1),
        )
        self._starts = solids.centres - self._frames[:, 2] * self._sizes[:, 2:] / 2

    def line(self, solid: int) -> Line:
        start, frame = as_vector(self._starts[solid]), as_axes(self._frames[solid])
        return Line(start, frame, *self._sizes[solid].tolist())


def _line_of(piece: Piece) -> Line:
    sizes_m = float(piece.width_m), float(piece.depth_m), float(piece.length_m)
    return Line(as_vector(piece.start), as_axes(piece.frame), *sizes_m)


def _is_footing(element: Element, material: Material) -> bool:
    is_base = element.predefined_type == "BASESLAB" and material not in WOOD
    return is_base or element.ifc_class in _FOUNDATIONS


class _Shape(NamedTuple):
    kind: Kind
    line: Line
    is_regular: bool = True


def _shape(
    element: Element,
    solids: Sequence[Element],
    material: Material,
    box: Line,
    pieces: Sequence[Piece],
) -> _Shape:
    whole, category = element.parent, element.category
    if _is_footing(element, material):
        return _Shape(Kind.FOOTING, box)
    is_piece = whole and category is Category.PART and whole.category is Category.MEMBER
    if pieces or category is Category.MEMBER or is_piece:
        return _as_member(element, _mesh_of(solids), box, pieces)
    sizes = (box.width_m, box.depth_m, box.length_m)
    normal = box.frame[sizes.index(min(sizes))]
    is_lying = abs(normal[2]) > _STEEPEST_DECK_COSINE
    is_proxy = category is Category.PROXY and material in _STRUCTURAL
    if (not is_lying and in_curtain_wall(element)) or not (category in PANELS or is_proxy):
        return _Shape(Kind.LOOSE, box)
    mesh = _mesh_of(solids)
    if is_proxy and sorted(sizes)[1] <= _WIDEST_PROXY_BAR_M:
        return _as_member(element, mesh, box, ())
    if category is not Category.WALL and is_lying:
        return _as_deck(mesh, box, normal)
    if category is not Category.WALL and element.is_roof and min(sizes) > _THICKEST_M:
        return _as_deck(mesh, box, UP)
    return _as_wall(mesh, box)


def _as_member(element: Element, mesh: Mesh, line: Line, pieces: Sequence[Piece]) -> _Shape:
    is_regular = True
    if len(pieces) > 1:
        line = line_round(mesh.vertices, line.frame)
        is_regular = min(line.width_m, line.depth_m) < _THICKEST_M and all(
            abs(piece.axis @ line.axis) > 0.9995 for piece in pieces
        )
    elif not pieces:
        is_regular = min(line.width_m, line.depth_m) < _THICKEST_M
    is_block = line.length_m < _BLOCK_LENGTHS * max(line.width_m, line.depth_m) and (
        not pieces or pieces[0].form is Form.BLOCK
    )
    if is_block and line.rise < _UPRIGHT_SINE and abs(line.frame[1][2]) > _UPRIGHT_SINE:
        line = line_round(line.corners(), frame_of(line.axis, line.frame[1]))
    if line.axis[2] < -1e-6:
        line = line_round(line.corners(), frame_of(line.frame[1], scaled(line.axis, -1.0)))
    is_column = element.ifc_class.startswith("IfcColumn")
    is_upright = line.rise > (_LEANING_COLUMN_SINE if is_column else _UPRIGHT_SINE)
    return _Shape(Kind.POST if is_upright else Kind.BEAM, line, is_regular)


def _as_wall(mesh: Mesh, box: Line) -> _Shape:
    normals = [normalised((x, y, 0.0)) for x, y, z in box.frame if abs(z) < 0.9]
    x, y, _ = normals[int(np.ptp(mesh.vertices @ np.array(normals).T, axis=0).argmin())]
    line = line_round(mesh.vertices, frame_of(UP, (-y, x, 0.0)))
    return _Shape(Kind.WALL, line, line.width_m < _THICKEST_M)


def _as_deck(mesh: Mesh, box: Line, normal: Vector) -> _Shape:
    normal = scaled(normal, -1.0) if normal[2] < 0 else normal
    axis = moved(box.axis, normal, -inner(box.axis, normal))
    axis = normalised(axis) if inner(axis, axis) > 0.5 else box.frame[0]
    line = line_round(mesh.vertices, frame_of(normal, axis))
    return _Shape(Kind.DECK, line, line.depth_m < _THICKEST_M)
