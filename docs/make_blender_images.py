"""Makes the pictures of blender.md, with the tests' stand-in for Bonsai.

Run it in the project's folder, with the environment that ``.ci/blender`` leaves:

    .venv-blender/bin/python docs/make_blender_images.py
    SITE=.venv-blender/lib/python3.11/site-packages
    xvfb-run -s "-screen 0 900x1000x24" \\
        env PYTHONPATH=$SITE LD_PRELOAD="$(echo $SITE/shapely.libs/libgeos[-_]*)" \\
        blender --factory-startup --enable-event-simulate --python docs/make_blender_images.py

The first renders the building. The second takes the screenshots in Debian's Blender, which has a
window, and whose own GEOS would crash shapely without the preload. ImageMagick joins them.
"""

import os
import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from math import radians
from pathlib import Path
from typing import Any

import bpy
from ifcopenshell.util.element import get_pset
from mathutils import Euler, Vector

ROOT = Path(__file__).resolve().parent.parent
IMAGES = ROOT / "docs" / "images"
CENTRE_M = Vector((10.1, 4.0, 5.4))
VIEW = Euler((radians(68), 0, radians(-32)))
SIDEBAR_PX = 222
FIRE_TAB_PX = 157
SCROLL_PX = 720


def open_sample() -> Any:
    sys.path[:0] = [str(ROOT / folder) for folder in (".", "calc", "mapping", "exporters")]
    from ifc_fire._blender import registration
    from tests.blender.in_blender.stand_in import Bonsai

    registration.register()
    for obj in list(bpy.data.objects):
        bpy.data.objects.remove(obj)
    bonsai = Bonsai()
    bonsai.enable()
    bonsai.open(ROOT / "sample_models" / "timber_house.ifc")
    for obj in bpy.data.objects:
        if bonsai.get_entity(obj).is_a("IfcSpace"):
            obj.hide_render = obj.hide_viewport = True
    return bonsai


def render(bonsai: Any) -> None:
    """By utilisation, with only the timber, and without its outer walls and roof."""
    bpy.ops.ifc_fire.check()
    scene = bpy.context.scene
    scene.ifc_fire.colouring = "UTILISATION"
    for obj in scene.objects:
        entity = bonsai.get_entity(obj)
        is_outer = get_pset(entity, "Pset_WallCommon", "IsExternal") or "Roof" in obj.name
        obj.hide_render |= bool(is_outer) or obj.color[3] < 1
    scene.camera = bpy.data.objects.new("Camera", bpy.data.cameras.new("Camera"))
    scene.collection.objects.link(scene.camera)
    scene.camera.rotation_euler = VIEW
    scene.camera.location = CENTRE_M + VIEW.to_quaternion() @ Vector((0, 0, 41))
    scene.world.color = (1, 1, 1)
    scene.view_settings.view_transform, scene.render.dither_intensity = "Standard", 0
    scene.view_settings.exposure = 0.9
    scene.render.engine, scene.render.filepath = "BLENDER_WORKBENCH", str(IMAGES / "blender-sample")
    scene.render.resolution_x, scene.render.resolution_y = 1000, 720
    scene.render.image_settings.color_mode, scene.render.image_settings.compression = "RGB", 100
    scene.display.shading.color_type, scene.display.shading.show_object_outline = "OBJECT", True
    bpy.ops.render.render(write_still=True)


def open_fire_tab(window: Any, area: Any) -> Iterator[float]:
    """No script can choose a tab, so this clicks it. It yields the seconds to wait in between."""
    area.spaces.active.show_region_ui = True
    yield 1
    bar = next(region for region in area.regions if region.type == "UI")
    x, y = bar.x + bar.width - 10, bar.y + bar.height - FIRE_TAB_PX
    for kind, value in (("MOUSEMOVE", "NOTHING"), ("LEFTMOUSE", "PRESS"), ("LEFTMOUSE", "RELEASE")):
        window.event_simulate(kind, value, x=x, y=y)
        yield 0.3


def within(area: Any, region_type: str = "WINDOW") -> Any:
    region = next(region for region in area.regions if region.type == region_type)
    window = bpy.context.window_manager.windows[0]
    return bpy.context.temp_override(window=window, area=area, region=region)


def screenshot() -> Iterator[float]:
    """The top of the tab, and then the tab scrolled down, twice."""
    window = bpy.context.window_manager.windows[0]
    with within(next(area for area in window.screen.areas if area.type == "VIEW_3D")):
        bpy.ops.screen.screen_full_area()
    yield 1
    (area,) = window.screen.areas
    view = area.spaces.active
    view.show_region_toolbar = view.show_gizmo = False
    overlay = view.overlay
    overlay.show_floor = overlay.show_axis_x = overlay.show_axis_y = overlay.show_cursor = False
    view.region_3d.view_rotation, view.region_3d.view_distance = VIEW.to_quaternion(), 40
    view.region_3d.view_location = CENTRE_M + VIEW.to_quaternion() @ Vector((5, 0, 0))
    open_sample()
    bpy.context.view_layer.objects.active = bpy.data.objects["Beam 3W-C1"]
    bpy.context.view_layer.objects.active.select_set(True)
    yield from open_fire_tab(window, area)
    with within(area):
        bpy.ops.ifc_fire.check()
    top, *lower = (str(Path(bpy.app.tempdir) / f"{number}.png") for number in range(3))
    for path in (top, *lower):
        yield 3
        with within(area, "UI"):
            bpy.ops.screen.screenshot_area(filepath=path)
            bpy.ops.view2d.pan(deltay=-SCROLL_PX)
    sidebar = ("(", *lower, "-gravity", "east", "-crop", f"{SIDEBAR_PX}x+0+0", "+repage", ")")
    joined = ("+append", "-alpha", "off", "-strip", IMAGES / "blender-panel.png")
    subprocess.run(["convert", top, *sidebar, *joined], check=True)
    os._exit(0)


if __name__ == "__main__":
    if bpy.app.background:
        render(open_sample())
        os._exit(0)  # Blender as a module can hang while Python shuts down.
    bpy.context.preferences.view.show_splash = False
    bpy.context.preferences.system.viewport_aa = "FXAA"
    bpy.context.preferences.themes[0].view_3d.space.gradients.background_type = "SINGLE_COLOR"
    bpy.app.timers.register(partial(next, screenshot(), None), first_interval=2)
