"""Does in Blender what a user would."""

import sys

import bpy
import ifcopenshell.util.element

from tests.blender.in_blender.sidebar import buttons, drawn_panels


class User:
    def __init__(self, bonsai):
        self.bonsai = bonsai

    @property
    def choices(self):
        return bpy.context.scene.ifc_fire

    def press(self, button, **properties):
        """Whether it finished. As from the interface, it leaves an undo step."""
        return getattr(bpy.ops.ifc_fire, button)("EXEC_DEFAULT", True, **properties) == {"FINISHED"}

    def click(self, text, **typed):
        """The one button that shows this text."""
        self.panels()
        (button,) = (each for each in buttons if each.text == text)
        return self.press(button.operator, **button.properties | typed)

    def selected(self):
        return {obj.name for obj in bpy.context.view_layer.objects.selected}

    def select(self, *names):
        for obj in bpy.context.view_layer.objects:
            obj.select_set(obj.name in names)
        bpy.context.view_layer.objects.active = bpy.data.objects[names[0]]

    def undo(self):
        bpy.ops.ed.undo()
        self.wait()

    def redo(self):
        bpy.ops.ed.redo()
        self.wait()

    def wait(self):
        """Runs the timers, which Blender as a module does not."""
        watch = sys.modules["ifc_fire._blender.watch"]
        bpy.context.view_layer.update()
        if bpy.app.timers.is_registered(watch._repaint):
            bpy.app.timers.unregister(watch._repaint)
            watch._repaint()
        assert bpy.app.timers.is_registered(watch._tick)
        watch._tick()

    def panels(self):
        self.wait()
        return drawn_panels()

    def reads(self, title="Timber in Fire"):
        return " | ".join(self.panels()[title])

    def entity(self, name):
        return self.bonsai.get_entity(bpy.data.objects[name])

    def property_set(self, name, set_name):
        return ifcopenshell.util.element.get_pset(self.entity(name), set_name)

    def colour(self, name):
        """As it appears on the screen: sRGB in hexadecimal."""
        from mathutils import Color

        shown = Color(bpy.data.objects[name].color[:3]).from_scene_linear_to_srgb()
        return bytes(round(255 * channel) for channel in shown).hex().upper()

    def view(self):
        return next(a.spaces.active for a in bpy.context.screen.areas if a.type == "VIEW_3D")
