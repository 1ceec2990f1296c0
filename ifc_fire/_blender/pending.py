"""Finds the edits that Blender shows and the IFC lacks, since the check reads only the IFC."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import bpy
import numpy as np

from ifc_fire._blender import adapter
from ifc_fire._blender.session import session

_OBJECTS_PER_TICK = 100


class _Shape(NamedTuple):
    mesh_name: str
    in_ifc: int
    in_blender: int


@dataclass
class _Seen:
    suspects: set[str] = field(default_factory=set)
    """The names of objects that may have got ahead of the IFC, or caught up with it."""
    names: dict[str, str] = field(default_factory=dict)
    """Of each object that has stood for an element, by its GlobalId."""
    shapes: dict[str, _Shape] = field(default_factory=dict)
    """Of each object as it left Object Mode, by its name."""
    basis: object = None
    has_caught_up: bool = False


_seen = _Seen()


def suspect(name: str) -> None:
    _seen.suspects.add(name)


def forget() -> None:
    vars(_seen).update(vars(_Seen()))


def survey(context: Any) -> None:
    """Looks at every object."""
    context.view_layer.update()
    _seen.suspects.clear()
    session.ahead_of_ifc = {o.name for o in context.scene.objects if _is_ahead(o)}
    _find_deleted(context)


def examine(context: Any, model_signature: object) -> bool:
    """Looks at a few objects. Tells at the end of a round whether the IFC caught up with any."""
    basis = len(context.scene.objects), model_signature if session.deleted_alone else None
    if basis != _seen.basis:
        _seen.basis = basis
        _find_deleted(context)
    if not _seen.suspects:
        _seen.suspects.update(session.ahead_of_ifc)
    batch = {_seen.suspects.pop() for _ in range(min(len(_seen.suspects), _OBJECTS_PER_TICK))}
    # Opening an editor is no update that Blender tells of.
    batch |= {o.name for o in (context.view_layer.objects.active, adapter.in_item_mode()) if o}
    ahead = {name for name in batch if _is_ahead(bpy.data.objects.get(name))}
    caught_up = session.ahead_of_ifc & (batch - ahead)
    session.ahead_of_ifc = (session.ahead_of_ifc | ahead) - caught_up
    _seen.has_caught_up |= bool(caught_up)
    if _seen.suspects or not _seen.has_caught_up:
        return False
    _seen.has_caught_up = False
    return True


def _is_ahead(obj: Any) -> bool:
    return obj is not None and (_is_reshaped(obj) or adapter.is_ahead_of_ifc(obj))


def _is_reshaped(obj: Any) -> bool:
    """Bonsai does not notice what is done in a mode that Blender's own menu entered."""
    before = _seen.shapes.get(obj.name)
    if (before is None and obj.mode == "OBJECT") or (now := _shape(obj)) is None:
        return False
    if before and (before.mesh_name, before.in_ifc) == (now.mesh_name, now.in_ifc):
        return before.in_blender != now.in_blender
    _seen.shapes.pop(obj.name, None)
    if obj.mode != "OBJECT":
        _seen.shapes[obj.name] = now
    return False


def _shape(obj: Any) -> _Shape | None:
    representation = getattr(adapter.entity_of(obj), "Representation", None)
    if obj.type != "MESH" or representation is None:
        return None
    points = np.empty(3 * len(obj.data.vertices), dtype=np.float32)
    obj.data.vertices.foreach_get("co", points)
    in_ifc = hash(tuple(map(str, adapter.model().traverse(representation))))
    return _Shape(obj.data.name, in_ifc, hash((points.tobytes(), len(obj.data.polygons))))


def _find_deleted(context: Any) -> None:
    """Blender's own Delete leaves the element in the IFC, where it still carries and shields."""
    present = {
        entity.GlobalId: obj.name
        for obj, entity in adapter.products(context.scene.objects)
        # Bonsai makes and drops the objects of openings as they are shown and hidden.
        if entity.is_a("IfcElement") and not entity.is_a("IfcFeatureElement")
    }
    _seen.names |= present
    gone = _seen.names.keys() - present.keys()
    left = gone and gone & {entity.GlobalId for entity in adapter.model().by_type("IfcElement")}
    session.deleted_alone = {_seen.names[global_id] for global_id in left}
