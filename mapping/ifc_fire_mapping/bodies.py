"""Says which meshes show each element in a picture, so that none is drawn twice."""

from collections.abc import Collection, Iterable, Mapping, Sequence

from ifc_fire_calc.records.bodies import Bodies, Body, BodyKind, Prism, Triangles
from ifc_fire_calc.records.footings import Footings
from ifc_fire_calc.records.panel import Panel
from ifc_fire_mapping.ifc.element import IMMATERIAL, PANELS, Category, Element
from ifc_fire_mapping.ifc.model import Model
from ifc_fire_mapping.members.classes import descendants
from ifc_fire_mapping.members.measure import Piece
from ifc_fire_mapping.scene.presence import volume_kind
from ifc_fire_mapping.structure.graph import Graph

_KINDS = dict.fromkeys((*PANELS, Category.PART, Category.CURTAIN_WALL), BodyKind.PANEL) | {
    Category.MEMBER: BodyKind.MEMBER,
    Category.COVERING: BodyKind.LINING,
    Category.OTHER: BodyKind.OTHER,
}
"""Of any other category, only what gets a result or is part of the structure is shown."""
_NO_PARTS = (*IMMATERIAL, Category.FASTENER, Category.DOOR, Category.WINDOW)
_LAYERS = (*PANELS, Category.PART)


def find_bodies(
    model: Model,
    graph: Graph,
    with_result: Collection[int],
    pieces: Mapping[int, Sequence[Piece]],
    panels: Iterable[Panel],
) -> Bodies:
    """``with_result`` holds step ids, and ``pieces`` is by index. No mesh is copied."""
    judged = {x for x in model.elements if x.step_id in with_result and not x.is_context}
    speakers = judged.union(graph.elements)
    own, context = {}, []
    for element in model.elements:
        if element not in speakers and not _is_fabric(element, speakers):
            continue
        inside = [x for x in descendants(element) if x.category not in _NO_PARTS]
        solids = _solids(element, inside, speakers)
        parts = tuple(x.step_id for x in inside if x in judged)
        meshes = tuple(Triangles(x.mesh.vertices, x.mesh.faces) for x in solids if x.mesh)
        kind = _KINDS.get(element.category, BodyKind.OTHER)
        prisms = tuple(map(_prism, pieces.get(element.index, ())))
        body = Body(element.global_id, element.name, kind, element.storey, meshes, parts, prisms)
        if element.is_context:
            context.append(body)
        else:
            own[element.step_id] = body
    for panel in panels:
        step_id = panel.identity.step_id
        own[step_id] = own[step_id]._replace(
            normal=panel.normal, may_be_reversed=panel.may_be_reversed
        )
    x, y, z = model.origin_m.tolist()
    return Bodies((x, y, z), own, tuple(context), Footings(graph.structure))


def _prism(piece: Piece) -> Prism:
    return Prism(piece.start, piece.frame, (piece.width_m, piece.depth_m, piece.length_m))


def _is_fabric(element: Element, speakers: Collection[Element]) -> bool:
    is_spoken_for = any(x in speakers or _is_shown(x) for x in element.wholes())
    return _is_shown(element) and not is_spoken_for


def _is_shown(element: Element) -> bool:
    return element.category in _KINDS and not volume_kind(element)


def _solids(
    whole: Element, inside: Sequence[Element], speakers: Collection[Element]
) -> list[Element]:
    """A body of its own only repeats its layers, but says more than studs or trim alone."""
    is_layered = any(x.mesh and x.category in _LAYERS for x in inside)
    if whole.mesh and not is_layered:
        return [whole]
    others = {x for part in inside if part in speakers for x in (part, *descendants(part))}
    found = [x for x in inside if x.mesh and x not in others]
    return found or ([whole] if whole.mesh and whole in speakers else [])
