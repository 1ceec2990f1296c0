"""Every call to Bonsai."""

import sys
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

import bpy

from ifc_fire_calc.records.errors import InputError

_NO_BONSAI = "Bonsai is not enabled. Install it under Preferences, Get Extensions."
if sys.platform == "win32":
    _NO_BONSAI += " If it fails to load, install the Microsoft Visual C++ Redistributable."
_NO_MODEL = "No IFC model is open. Choose File, Open IFC Project."
_READ_BY_THE_CHECK = (
    *("IfcElement", "IfcElementType", "IfcSpatialStructureElement", "IfcSpatialZone"),
)
_EDITORS = (
    *((f"BIM{kind}Properties", "is_editing") for kind in ("Roof", "Stair", "Door", "Window")),
    ("BIMRoofProperties", "is_editing_path"),
    ("BIMObjectMaterialProperties", "is_editing"),
    ("BIMAttributeProperties", "is_editing_attributes"),
    ("PsetProperties", "active_pset_id"),
)
"""What is set on an object while one of Bonsai's editors holds values that are not yet applied."""
_ONLY_SHADING = ("EDGE_SPLIT", "TRIANGULATE", "WEIGHTED_NORMAL")


def _ifc() -> Any:
    return sys.modules["bonsai.tool"].Ifc


def why_no_model() -> str:
    """Empty if a model is open."""
    # A disabled Bonsai leaves its modules and its model behind, but not its properties.
    if "bonsai.tool" not in sys.modules or not hasattr(bpy.types.Scene, "BIMProperties"):
        return _NO_BONSAI
    return _NO_MODEL if _ifc().get() is None else ""


def model() -> Any:
    """The open ``ifcopenshell.file``. Do not keep it: Save As replaces it."""
    if reason := why_no_model():
        raise InputError(reason)
    return _ifc().get()


def model_path() -> Path | None:
    """None until the model has been saved."""
    path = Path(_ifc().get_path() or "")
    return path if path.suffix.lower().startswith(".ifc") else None


def entity_of(obj: Any) -> Any:
    """The IFC product that an object stands for, or None."""
    entity = None if obj is None or why_no_model() else _ifc().get_entity(obj)
    return entity if entity is not None and entity.is_a("IfcProduct") else None


def products(objects: Iterable[Any]) -> Iterator[tuple[Any, Any]]:
    """Each object that stands for an IFC product, with that product."""
    for obj in objects:
        if (entity := entity_of(obj)) is not None:
            yield obj, entity


def in_item_mode() -> Any:
    """The object whose solids are open for editing as objects of their own, or None."""
    geometry = getattr(bpy.context.scene, "BIMGeometryProperties", None)
    return getattr(geometry, "representation_obj", None)


def is_ahead_of_ifc(obj: Any) -> bool:
    """Whether it was changed in Blender alone, or is open in a mode or editor that can do so."""
    entity = None if obj is None else _ifc().get_entity(obj)
    if entity is None or not any(map(entity.is_a, _READ_BY_THE_CHECK)):
        return False
    return bool(
        obj.mode != "OBJECT"
        or obj == in_item_mode()
        or (obj.type == "MESH" and any(x.type not in _ONLY_SHADING for x in obj.modifiers))
        or any(getattr(getattr(obj, group, None), flag, False) for group, flag in _EDITORS)
        or _ifc().is_moved(obj)
        or _ifc().is_edited(obj)
    )


class EditsModel:
    """Lets an operator change the model as one step that Bonsai can undo."""

    transaction_key = ""
    transaction_data = None

    def edit_model(self, context: Any, change: Callable[[], object]) -> None:
        """An error in ``change`` rolls nothing back, so check what can be checked before."""
        from bonsai.bim.ifc import IfcStore

        self._change = change
        IfcStore.execute_ifc_operator(self, context)

    def _execute(self, context: Any) -> set[str]:
        self._change()
        return {"FINISHED"}
