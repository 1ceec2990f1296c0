"""The legend's swatches and the picture of the active section, as icons that a panel can show."""

from typing import Any

import bpy.utils.previews

from ifc_fire._blender import palette
from ifc_fire_calc.records.calculation import PanelDrawing, SectionDrawing

_SWATCH_PX = 32
_PICTURE = "picture"
_previews: Any = None


def load() -> None:
    global _previews
    _previews = bpy.utils.previews.new()
    swatches = (
        *palette.STATUS_SWATCHES.values(),
        *palette.UTILISATION_SWATCHES,
        *palette.ACHIEVED_SWATCHES,
        *palette.PICTURE_SWATCHES,
    )
    for srgb in {swatch.srgb for swatch in swatches}:
        preview = _previews.new(srgb)
        preview.icon_size = (_SWATCH_PX, _SWATCH_PX)
        preview.icon_pixels_float = (*palette.channels(srgb), 1.0) * _SWATCH_PX**2


def unload() -> None:
    bpy.utils.previews.remove(_previews)


def swatch_icon(swatch: palette.Swatch) -> int:
    return int(_previews[swatch.srgb].icon_id)


def set_picture(drawing: SectionDrawing | PanelDrawing) -> None:
    from ifc_fire._blender.picture import picture

    pixels = picture(drawing)
    # A new preview, since Blender may go on showing the pixels that it has already drawn.
    if _PICTURE in _previews:
        del _previews[_PICTURE]
    preview = _previews.new(_PICTURE)
    preview.image_size = pixels.shape[:2]
    preview.image_pixels_float.foreach_set(pixels.ravel())


def picture_icon() -> int:
    return int(_previews[_PICTURE].icon_id)
