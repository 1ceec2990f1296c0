"""The pieces that panels and dialogs are drawn from."""

import textwrap
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

from ifc_fire._blender import icons
from ifc_fire._blender.palette import PICTURE_SWATCHES, Swatch
from ifc_fire_calc.records.messages import Caption
from ifc_fire_exporters.messages import in_words
from ifc_fire_exporters.text import writable

_LETTER_PX = 6.0
_MARGINS_PX = 85
_MOST_LINES = 60


def label(layout: Any, text: str, **icon: object) -> None:
    """Blender would translate a name such as Beam or Left."""
    layout.label(text=writable(text), translate=False, **icon)


def paragraph(
    layout: Any, context: Any, text: Caption, icon: str = "NONE", *, width_px: float = 0
) -> Any:
    width_px = width_px or context.region.width / (context.preferences.system.ui_scale or 1)
    column = layout.column(align=True)
    column.scale_y = 0.8
    indent = "NONE" if icon == "NONE" else "BLANK1"
    letters = max(int((width_px - _MARGINS_PX) / _LETTER_PX), 12) + 4 * (icon == "NONE")
    for number, line in enumerate(_lines(in_words(text), letters)):
        label(column, line, icon=indent if number else icon)
    return column


@lru_cache(maxsize=512)
def _lines(text: str, letters: int) -> list[str]:
    lines = [line for part in text.splitlines() for line in textwrap.wrap(part, letters)]
    return lines if len(lines) <= _MOST_LINES else [*lines[:_MOST_LINES], "…"]


def alert(layout: Any, context: Any, text: Caption | None) -> None:
    if text:
        box = layout.box()
        box.alert = True
        paragraph(box, context, text, "ERROR")


def bullets(layout: Any, context: Any, texts: Iterable[str]) -> None:
    for text in texts:
        paragraph(layout, context, text, "DOT")


def legend(layout: Any, counts: Mapping[Swatch, int]) -> None:
    column = layout.column(align=True)
    for swatch, count in counts.items():
        row = column.split(factor=0.8)
        label(row, swatch.label, icon_value=icons.swatch_icon(swatch))
        label(row, str(count))


def picture(layout: Any, caption: str) -> None:
    label(layout, caption)
    layout.template_icon(icon_value=icons.picture_icon(), scale=8)
    key = layout.grid_flow(columns=2, even_columns=True, align=True)
    for swatch in PICTURE_SWATCHES:
        label(key, swatch.label, icon_value=icons.swatch_icon(swatch))


def table(layout: Any, rows: Iterable[tuple[str, str]]) -> None:
    column = layout.column(align=True)
    column.scale_y = 0.85
    for name, value in rows:
        row = column.split(factor=0.55)
        label(row, name)
        label(row, value)
