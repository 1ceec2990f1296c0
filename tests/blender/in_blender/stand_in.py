"""Stands in for the few calls that the add-on makes to Bonsai, which is not on PyPI."""

import sys
from functools import cache
from types import SimpleNamespace

import bpy
import ifcopenshell
import ifcopenshell.geom
import numpy as np

_MODULES = ("bonsai", "bonsai.tool", "bonsai.bim", "bonsai.bim.ifc")


class GeometryProperties(bpy.types.PropertyGroup):
    representation_obj: bpy.props.PointerProperty(type=bpy.types.Object)


class RoofProperties(bpy.types.PropertyGroup):
    is_editing: bpy.props.BoolProperty()


_PROPERTIES = (
    (bpy.types.Scene, "BIMProperties", bpy.types.PropertyGroup),
    (bpy.types.Scene, "BIMGeometryProperties", GeometryProperties),
    (bpy.types.Object, "BIMRoofProperties", RoofProperties),
)


class Bonsai:
    def __init__(self):
        self.file, self.path, self.edited = None, "", set()

    def enable(self):
        sys.modules.update(dict.fromkeys(_MODULES, SimpleNamespace(Ifc=self, IfcStore=self)))
        for handlers in (bpy.app.handlers.undo_post, bpy.app.handlers.redo_post):
            handlers.append(self._follow_undo)
        for group in (GeometryProperties, RoofProperties):
            if not group.is_registered:
                bpy.utils.register_class(group)
        for owner, name, group in _PROPERTIES:
            setattr(owner, name, bpy.props.PointerProperty(type=group))

    def disable(self):
        """As the real one, it leaves its modules and its model behind."""
        for owner, name, _ in _PROPERTIES:
            if hasattr(owner, name):
                delattr(owner, name)

    def remove(self):
        self.disable()
        for name in _MODULES:
            sys.modules.pop(name, None)

    def open(self, path):
        """Makes an object for each product that has a body."""
        self.file, self.path = ifcopenshell.open(str(path)), str(path)
        for step_id, name, vertices, faces in _bodies(path):
            mesh = bpy.data.meshes.new(name)
            mesh.from_pydata(vertices, [], faces)
            obj = bpy.data.objects.new(name, mesh)
            obj["step_id"] = step_id
            bpy.context.scene.collection.objects.link(obj)
        bpy.context.view_layer.update()

    def save_as(self, path):
        self.file.write(str(path))
        self.file, self.path = ifcopenshell.open(str(path)), str(path)

    def get(self):
        return self.file

    def get_path(self):
        return self.path

    def get_entity(self, obj):
        assert hasattr(obj, "BIMRoofProperties"), "Bonsai was called while it is disabled"
        return self.file.by_id(obj["step_id"]) if "step_id" in obj else None

    def is_moved(self, obj):
        return obj.matrix_world.translation.length > 0

    def is_edited(self, obj):
        return obj.name in self.edited

    def execute_ifc_operator(self, operator, context):
        assert (operator.transaction_key, operator.transaction_data) == ("", None)
        self.file.begin_transaction()
        try:
            return operator._execute(context)
        finally:
            self.file.end_transaction()
            context.scene["ifc_steps"] = len(self.file.history)

    def _follow_undo(self, *_):
        steps = bpy.context.scene.get("ifc_steps", 0)
        while len(self.file.history) > steps:
            self.file.undo()
        while len(self.file.history) < steps:
            self.file.redo()


@cache
def _bodies(path):
    model, settings = ifcopenshell.open(str(path)), ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    return [
        (shape.id, shape.name, _triples(shape.geometry.verts), _triples(shape.geometry.faces))
        for shape in ifcopenshell.geom.iterate(settings, model, exclude=["IfcOpeningElement"])
    ]


def _triples(values):
    return np.reshape(values, (-1, 3)).tolist()
