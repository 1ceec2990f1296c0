"""Adds the classes, properties, handlers and timer to Blender, and takes them away again."""

import bpy

from ifc_fire._blender import colours, icons, input_operators, operator, prop, ui, watch

_CLASSES = (*prop.CLASSES, *operator.CLASSES, *input_operators.CLASSES, *ui.CLASSES)


def register() -> None:
    for cls in _CLASSES:
        bpy.utils.register_class(cls)
    bpy.types.Scene.ifc_fire = bpy.props.PointerProperty(type=prop.FireProperties)
    bpy.types.WindowManager.ifc_fire = bpy.props.PointerProperty(type=prop.Lists)
    icons.load()
    watch.start()


def unregister() -> None:
    watch.stop()
    colours.restore()
    icons.unload()
    del bpy.types.WindowManager.ifc_fire
    del bpy.types.Scene.ifc_fire
    for cls in reversed(_CLASSES):
        bpy.utils.unregister_class(cls)
