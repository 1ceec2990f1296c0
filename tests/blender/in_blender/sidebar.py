"""Draws the panels as text, since Blender as a module has no window.

Each call is held against Blender's own description of its layouts, properties and operators.
"""

from functools import partial
from types import SimpleNamespace

import bpy

_LAYOUT = bpy.types.UILayout.bl_rna
_WIDE_PX = 10_000
buttons = []
"""Those that were drawn last."""


class Layout:
    def __init__(self, lines):
        vars(self)["lines"] = lines

    def __setattr__(self, name, value):
        assert name in _LAYOUT.properties

    def __getattr__(self, name):
        return partial(self._call, _LAYOUT.functions[name])

    def _call(self, function, *arguments, **options):
        assert set(options) <= set(function.parameters.keys())
        if "icon" in options:
            assert options["icon"] in function.parameters["icon"].enum_items
        if "text" in options:
            self.lines.append(options["text"])
        match function.identifier, arguments:
            case "prop", (owner, name):
                assert name in owner.bl_rna.properties
            case "prop_enum", (owner, name, value):
                assert value in owner.bl_rna.properties[name].enum_items
            case "operator", (idname,):
                buttons.append(Button(idname.removeprefix("ifc_fire."), options.get("text")))
                return buttons[-1]
            case "template_list", (idname, _, owner, name, *_):
                draw_item = getattr(bpy.types, idname).draw_item
                for index, row in enumerate(getattr(owner, name)):
                    given = (None, bpy.context, self, owner, row, 0, owner, name, index)
                    draw_item(*given[: draw_item.__code__.co_argcount])
        return Layout(self.lines)


class Button:
    def __init__(self, operator, text):
        rna = getattr(bpy.ops.ifc_fire, operator).get_rna_type()
        vars(self).update(operator=operator, rna=rna, text=text or rna.name, properties={})

    def __setattr__(self, name, value):
        assert name in self.rna.properties
        self.properties[name] = value


class _PanelInstance:
    def __init__(self, panel, layout):
        self.panel, self.layout = panel, layout

    def __getattr__(self, name):
        return partial(getattr(self.panel, name), self)


def drawn_panels():
    """The texts of each panel that shows, by its title."""
    names = ("scene", "view_layer", "window_manager", "preferences")
    context = SimpleNamespace(**{name: getattr(bpy.context, name) for name in names})
    context.region = SimpleNamespace(width=_WIDE_PX)
    drawn = {}
    buttons.clear()
    for panel in (getattr(bpy.types, name) for name in dir(bpy.types) if "IFC_FIRE_PT" in name):
        assert (panel.bl_space_type, panel.bl_category) == ("VIEW_3D", "Fire")
        if not hasattr(panel, "poll") or panel.poll(context):
            drawn[panel.bl_label] = []
            _PanelInstance(panel, Layout(drawn[panel.bl_label])).draw(context)
    return drawn
