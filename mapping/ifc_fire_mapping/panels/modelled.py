"""Timber panels as modelled: their faces, linings, studs and rooms, found in a few batches."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import partial

import numpy as np

from ifc_fire_calc.records.layers import Layer, Material
from ifc_fire_calc.records.messages import Messages, distinct
from ifc_fire_calc.records.panel import PanelKind
from ifc_fire_mapping.compartments import Compartments
from ifc_fire_mapping.exposure import Linings, PanelFace
from ifc_fire_mapping.exposure.barriers import Barrier
from ifc_fire_mapping.ifc.element import BUILT, Category, Element
from ifc_fire_mapping.ifc.structural_layer import frame_layer
from ifc_fire_mapping.panels.build_up import THINNEST_DECK_MM, is_board
from ifc_fire_mapping.panels.plane import FacePoints, Plane, faces_of
from ifc_fire_mapping.panels.requirement import AdjoiningSpaces, stated_external
from ifc_fire_mapping.panels.selection import ElementGroup
from ifc_fire_mapping.panels.studs import Studs, find_studs
from ifc_fire_mapping.panels.thin_parts import rests_on_a_tongue
from ifc_fire_mapping.scene import Scene
from ifc_fire_mapping.scene.plan import closed

_BEHIND_BOARD_M = 0.02
_BACKING_M = 0.12
"""A finish may lie on a screed or on battens that the model leaves out."""
_BACKINGS = (*BUILT, Category.MEMBER, Category.PROXY, Category.PART, Category.OTHER)
_THICKEST_FINISH_MM = 400.0
_IN_ONE_ROOM_SHARE = 0.1
"""Less may be a corner round which a space was drawn carelessly."""
_UNKNOWN_GAP_MM = 50.0
"""Drawn for the void behind a lining. Its depth enters no check."""

Lining = tuple[Layer, ...]
"""Modelled apart from its panel. From the fire inwards."""
FaceLinings = tuple[tuple[Lining, ...], tuple[Lining, ...]]
"""All that can govern: on the face against the normal, then on that along it."""


class Backing(Enum):
    """What lies behind a board, other than a row of studs."""

    NONE = auto()
    SOME = auto()
    WHOLE = auto()
    """A wall, floor or member under most of it."""


@dataclass(frozen=True, eq=False, kw_only=True)
class ModelledPanel:
    group: ElementGroup
    plane: Plane
    faces: FacePoints
    around: AdjoiningSpaces
    linings: FaceLinings
    lining_assumptions: Messages
    studs: Studs | None
    """Within the panel, or carrying it if it is only a board."""
    backing: Callable[[], Backing]
    """It is looked for when asked, which is only of a board."""
    is_on_tongue: bool

    @property
    def kind(self) -> PanelKind:
        element = self.group.element
        if self.plane.is_upright:
            return PanelKind.WALL
        in_roof = any(x.category is Category.ROOF for x in (element, *element.wholes()))
        return PanelKind.ROOF if in_roof or element.predefined_type == "ROOF" else PanelKind.FLOOR


def measure_panels(
    panels: Sequence[tuple[ElementGroup, Plane]], scene: Scene, compartments: Compartments
) -> list[ModelledPanel]:
    if not panels:
        return []
    all_faces = faces_of(panels, scene)
    sides = [
        side
        for (group, plane), faces in zip(panels, all_faces, strict=True)
        for side in _sides(group, plane, faces)
    ]
    linings = Linings(scene).in_front(sides)
    return [
        ModelledPanel(
            group=group,
            plane=_with_closed_bays(plane, group, studs),
            faces=faces,
            around=around,
            linings=(distinct(map(_layers_of, near)), distinct(map(_layers_of, far))),
            lining_assumptions=distinct(*(lining.assumptions for lining in near + far)),
            studs=studs,
            backing=partial(_backing, group, plane, faces, scene),
            is_on_tongue=rests_on_a_tongue(group.element, plane, scene),
        )
        for (group, plane), faces, around, near, far, studs in zip(
            panels,
            all_faces,
            _adjoining_spaces(panels, sides, compartments),
            linings[::2],
            linings[1::2],
            _studs(panels, scene),
            strict=True,
        )
    ]


def lined_in(scene: Scene, panels: Sequence[ModelledPanel]) -> list[ModelledPanel]:
    """With the linings that another reading of the scene gives them."""
    linings = Linings(scene).in_front(
        [s for x in panels for s in _sides(x.group, x.plane, x.faces)]
    )
    return [
        replace(panel, linings=(distinct(map(_layers_of, near)), distinct(map(_layers_of, far))))
        for panel, near, far in zip(panels, linings[::2], linings[1::2], strict=True)
    ]


def _sides(group: ElementGroup, plane: Plane, faces: FacePoints) -> tuple[PanelFace, PanelFace]:
    element, normal = group.element, plane.normal
    return PanelFace(element, faces.near, -normal), PanelFace(element, faces.far, normal)


def _with_closed_bays(plane: Plane, group: ElementGroup, studs: Studs | None) -> Plane:
    """The bays of a frame that is drawn as one body are no holes in its wall."""
    if studs is None or studs.members != (group.element,):
        return plane
    return replace(plane, outline_m=closed(plane.outline_m, studs.spacing_mm / 1000))


def _backing(group: ElementGroup, plane: Plane, faces: FacePoints, scene: Scene) -> Backing:
    if not len(faces.near) or faces.thickness_mm.min() > _THICKEST_FINISH_MM:
        return Backing.NONE
    own = {solid.index for solid in group.solids}

    def backs(index: int) -> bool:
        element = scene.elements[index]
        is_stout = scene.sizes_m[index].min() * 1000 > THINNEST_DECK_MM - 0.5
        return index not in own and element.category in _BACKINGS and bool(is_stout)

    faces_out = ((faces.near, -plane.normal), (faces.far, plane.normal))
    for points, outwards in faces_out if plane.is_upright else faces_out[:1]:
        hits = scene.cast(points, outwards, _BACKING_M)
        backed = [any(backs(x.element) for x in hits.of(ray)) for ray in range(len(points))]
        if 2 * sum(backed) >= len(backed):
            return Backing.WHOLE
    left, bottom, right, top = plane.outline_m.bounds
    middle = np.array([[left + right, bottom + top]]) / 2
    centre = plane.points(middle, (plane.low_m + plane.high_m) / 2)
    halves = np.array([[*plane.sides_m, plane.high_m - plane.low_m]]) / 2
    halves += (-_BEHIND_BOARD_M, -_BEHIND_BOARD_M, _BACKING_M)
    _, near = scene.near(centre, np.array([[*plane.axes, plane.normal]]), np.maximum(halves, 0))
    members = (x for x in near.tolist() if scene.elements[x].category not in BUILT)
    return Backing.SOME if any(map(backs, members)) else Backing.NONE


def _layers_of(lining: Barrier) -> tuple[Layer, ...]:
    """With the void behind it."""
    if not lining.protects:
        return ()
    is_marked = any(layer.material in (Material.AIR, Material.FRAMING) for layer in lining.layers)
    if is_marked or not lining.cavity:
        return lining.layers
    return (*lining.layers, Layer(Material.AIR, _UNKNOWN_GAP_MM))


def _adjoining_spaces(
    panels: Sequence[tuple[ElementGroup, Plane]],
    sides: Sequence[PanelFace],
    compartments: Compartments,
) -> list[AdjoiningSpaces]:
    counts = [len(side.points) for side in sides]
    points = np.concatenate([side.points for side in sides])
    normals = np.repeat([side.normal for side in sides], counts, axis=0)
    keys, spaces = compartments.facing(points, normals), compartments.spaces_facing(points, normals)
    ends = np.cumsum(counts).tolist()
    spans = [slice(end - count, end) for end, count in zip(ends, counts, strict=True)]

    named = [tuple(sorted({key for key in keys[span] if key})) for span in spans]
    pairs = list(zip(named[::2], named[1::2], strict=True))
    matters = [_air_matters(*panel, pair) for panel, pair in zip(panels, pairs, strict=True)]
    outside = np.repeat(np.ravel(matters), counts)
    outside[outside] = compartments.is_outside(points[outside], normals[outside])

    def is_open(span: slice) -> bool:
        return bool(2 * outside[span].sum() > span.stop - span.start)

    def has_one_room(near: slice, far: slice) -> bool:
        alike = [a is not None and a is b for a, b in zip(spaces[near], spaces[far], strict=True)]
        return sum(alike) > _IN_ONE_ROOM_SHARE * len(alike)

    return [
        AdjoiningSpaces(
            pair,
            any(a and b and a != b for a, b in zip(keys[near], keys[far], strict=True)),
            (is_open(near), is_open(far)),
            has_one_room(near, far),
        )
        for pair, near, far in zip(pairs, spans[::2], spans[1::2], strict=True)
    ]


def _air_matters(group: ElementGroup, plane: Plane, keys: Sequence[tuple[str, ...]]) -> list[bool]:
    """For each face. It does opposite a room, and on an external wall without any room."""
    is_asked = any(keys) or (plane.is_upright and bool(stated_external(group.element)))
    return [is_asked and not face for face in keys]


def _studs(panels: Sequence[tuple[ElementGroup, Plane]], scene: Scene) -> list[Studs | None]:
    probes = [
        (number, plane, depth_m)
        for number, (group, plane) in enumerate(panels)
        for depth_m in _probe_depths_m(group, plane)
    ]
    rows = find_studs([(panels[number][0].element, plane, m) for number, plane, m in probes], scene)
    found: list[Studs | None] = [None] * len(panels)
    for (number, _, _), studs in zip(probes, rows, strict=True):
        found[number] = found[number] or studs
    return found


def _probe_depths_m(group: ElementGroup, plane: Plane) -> list[float]:
    if group.material is Material.CLT:
        return []
    if is_board(group, plane):
        behind_m = [plane.low_m - _BEHIND_BOARD_M, plane.high_m + _BEHIND_BOARD_M]
        return behind_m if plane.is_upright else behind_m[:1]
    members = [piece for piece in group.pieces if piece.category is Category.MEMBER]
    if members:
        extents = sorted((plane.extent_m(x) for x in members), key=lambda x: x[1] - x[0])
        return [sum(extents[len(extents) // 2]) / 2, sum(extents[-1]) / 2]
    return _core_depths_m(group.element, plane)


def _core_depths_m(element: Element, plane: Plane) -> list[float]:
    if len(element.layers) < 2:
        return [(plane.low_m + plane.high_m) / 2]
    place = frame_layer(element.layers)
    sizes_mm = [layer.thickness_mm for layer in element.layers]
    depth_m = (sum(sizes_mm[:place]) + sizes_mm[place] / 2) / 1000
    forwards, backwards = plane.low_m + depth_m, plane.high_m - depth_m
    if element.layer_direction is None:
        return [forwards, backwards]
    return [forwards if element.layer_direction @ plane.normal > 0 else backwards]
