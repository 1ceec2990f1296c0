"""Fills triangles and writes a PNG, with numpy alone, as Blender has no library that draws."""

import struct
import zlib
from typing import Any, NamedTuple

import numpy as np


class Spans(NamedTuple):
    """The run of pixels that each triangle covers in each row."""

    triangle: Any
    row: Any
    start: Any
    stop: Any


def runs(starts: Any, counts: Any) -> Any:
    """All the ranges ``start .. start + count``, end to end."""
    return np.arange(counts.sum()) + np.repeat(starts - (np.cumsum(counts) - counts), counts)


def in_front(triangles: Any, near: float) -> tuple[Any, Any]:
    """What lies beyond ``near`` on the last axis, and the triangle that each piece is from."""
    beyond = triangles[:, :, 2] > near
    count = beyond.sum(axis=1)

    def cut(kept: int) -> tuple[Any, ...]:
        """The corner that is alone on its side, the other two, and where the plane parts them."""
        places = np.flatnonzero(count == kept)
        first = (beyond[places] == (kept == 1)).argmax(axis=1)
        a, b, c = (triangles[places, (first + turn) % 3] for turn in range(3))
        ab, ac = (a + (x - a) * ((near - a[:, 2:]) / (x - a)[:, 2:]) for x in (b, c))
        return places, a, b, c, ab, ac

    whole = np.flatnonzero(count == 3)
    tips, a, _, _, tip_ab, tip_ac = cut(1)
    bases, _, b, c, ab, ac = cut(2)
    pieces = (np.stack(x, axis=1) for x in ((a, tip_ab, tip_ac), (ab, b, c), (ab, c, ac)))
    return np.concatenate([triangles[whole], *pieces]), np.concatenate([whole, tips, bases, bases])


def spans_of(corners: Any, width: int, height: int, *, keeps_thin: bool = False) -> Spans:
    """Corners start with x and y in pixels. Triangles that share an edge share no pixel.

    With ``keeps_thin``, a triangle that slips between the pixels' centres still gets some.
    """
    order = corners[:, :, 1].argsort(axis=1)
    (x0, x1, x2), (y0, y1, y2) = (np.take_along_axis(corners[:, :, n], order, 1).T for n in (0, 1))
    first, last = np.ceil(y0 - 0.5), np.ceil(y2 - 0.5)
    first, last = (
        x.clip(0, height).astype(int) for x in (first, np.maximum(last, first + keeps_thin))
    )
    triangle, row = np.repeat(np.arange(len(first)), last - first), runs(first, last - first)
    y = row + 0.5

    def crossing(xa: Any, ya: Any, xb: Any, yb: Any) -> Any:
        slope = (xb - xa) / np.maximum(yb - ya, 1e-9)
        return xa[triangle] + slope[triangle] * (y - ya[triangle])

    long = crossing(x0, y0, x2, y2)
    short = np.where(y < y1[triangle], crossing(x0, y0, x1, y1), crossing(x1, y1, x2, y2))
    left, right = np.minimum(long, short), np.maximum(long, short)
    if keeps_thin:
        is_flat = (y2 - y0 < 1)[triangle]
        left = np.where(is_flat, corners[:, :, 0].min(axis=1)[triangle], left)
        right = np.where(is_flat, corners[:, :, 0].max(axis=1)[triangle], right)
    start, stop = np.ceil(left - 0.5), np.ceil(right - 0.5)
    start, stop = (
        x.clip(0, width).astype(int) for x in (start, np.maximum(stop, start + keeps_thin))
    )
    return Spans(triangle, row, start, stop)


def summed(spans: Spans, weights: Any, width: int, height: int) -> Any:
    """For each pixel, the sum of the whole-number weights of the triangles over it."""
    steps = np.zeros(height * (width + 1), dtype=np.int64)
    offset, each = spans.row * (width + 1), weights[spans.triangle]
    np.add.at(steps, offset + spans.start, each)
    np.subtract.at(steps, offset + spans.stop, each)
    return steps.cumsum().reshape(height, width + 1)[:, :width]


_MOST_FRAGMENTS = 2_000_000
"""At a time, to bound the memory."""


def nearest(corners: Any, width: int, height: int) -> Any:
    """For each pixel, the number of the nearest triangle, or -1.

    A corner is x, y and the reciprocal of its depth, which is linear across the picture.
    """
    spans = spans_of(corners, width, height, keeps_thin=True)
    origin, nearness = corners[:, 0], corners[:, :, 2]
    normal = np.cross(corners[:, 1] - origin, corners[:, 2] - origin)
    slopes = -normal[:, :2] / np.where(np.abs(normal[:, 2:]) > 1e-9, normal[:, 2:], np.inf)
    at_zero = origin[:, 2] + ((0.5 - origin[:, :2]) * slopes).sum(axis=1)
    least, most = nearness.min(axis=1), nearness.max(axis=1)
    best, counts = np.full(width * height, -1, dtype=np.int64), spans.stop - spans.start
    for part in np.array_split(np.arange(len(counts)), 1 + counts.sum() // _MOST_FRAGMENTS):
        own, row = (np.repeat(x[part], counts[part]) for x in (spans.triangle, spans.row))
        column = runs(spans.start[part], counts[part])
        near = at_zero[own] + slopes[own, 0] * column + slopes[own, 1] * row
        # Positive floats sort as their bits do, so one maximum finds both depth and triangle.
        bits = near.clip(least[own], most[own]).astype(np.float32).view(np.int32)
        np.maximum.at(best, row * width + column, bits.astype(np.int64) << 32 | own)
    return best.astype(np.int32).reshape(height, width)


def png(pixels: Any, palette: Any) -> bytes:
    """Each pixel is the number of a row of red, green and blue in the palette."""
    height, width = pixels.shape
    rows = np.zeros((height, 1 + width), dtype=np.uint8)  # Each starts with its filter: none.
    rows[:, 1:] = pixels
    chunks = (
        b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 3, 0, 0, 0),
        b"PLTE" + palette.astype(np.uint8).tobytes(),
        b"IDAT" + zlib.compress(rows.tobytes(), 3),
        b"IEND",
    )
    framed = (struct.pack(">I", len(x) - 4) + x + struct.pack(">I", zlib.crc32(x)) for x in chunks)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)
