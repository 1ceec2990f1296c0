"""Which colour a result gets, and the legend that explains it."""

from collections import Counter
from collections.abc import Iterable
from enum import StrEnum
from typing import NamedTuple

from ifc_fire_calc.records.common import Status
from ifc_fire_calc.records.results import ElementResult


class Colouring(StrEnum):
    NONE = "NONE"
    STATUS = "STATUS"
    UTILISATION = "UTILISATION"
    ACHIEVED = "ACHIEVED"


class Swatch(NamedTuple):
    label: str
    srgb: str


STATUS_SWATCHES = {
    Status.FAIL: Swatch("Fail", "E0261C"),
    Status.UNPROVEN: Swatch("Unproven", "FFB000"),
    Status.NOT_CHECKED: Swatch("Not checked", "9A66E8"),
    Status.PASS: Swatch("Pass", "58B878"),
    Status.NOT_REQUIRED: Swatch("Not required", "A8ADB4"),
}
_OVERLOADED = Swatch("Over 1.00", "E0261C")
_OTHER_SHORTFALL = Swatch("Other concern", "9A66E8")
_BANDS = {
    1.0: Swatch("0.90 to 1.00", "F2DE4C"),
    0.9: Swatch("0.75 to 0.90", "8CCB6E"),
    0.75: Swatch("0.50 to 0.75", "35A9B5"),
    0.5: Swatch("Up to 0.50", "3D6FD1"),
}
"""By their highest utilisation."""
_NO_UTILISATION = Swatch("No utilisation", "A8ADB4")
UTILISATION_SWATCHES = (_OVERLOADED, _OTHER_SHORTFALL, *_BANDS.values(), _NO_UTILISATION)
_CLASSES = {
    0: Swatch("Under 15 min", "E0261C"),
    15: Swatch("15 min", "F28C28"),
    30: Swatch("30 min", "F2DE4C"),
    45: Swatch("45 min", "8CCB6E"),
    60: Swatch("60 min", "35A9B5"),
    90: Swatch("90 min", "3D6FD1"),
    120: Swatch("120 min or more", "26327F"),
}
"""By their shortest time."""
_NO_CLASS = Swatch("None shown", "A8ADB4")
ACHIEVED_SWATCHES = (*_CLASSES.values(), _NO_CLASS)
NO_RESULT = Swatch("No result", "F0F0F0")

FIRE = Swatch("Fire", "F2621B")
LINING = Swatch("Lining", "A9C9E8")
ADJOINING = Swatch("Shielded", "9AA0A8")
CHAR = Swatch("Char", "231F1D")
WEAKENED = Swatch("Weak", "A9713A")
LEFT = Swatch("Sound", "ECCE96")
PICTURE_SWATCHES = (FIRE, LINING, ADJOINING, CHAR, WEAKENED, LEFT)


def swatch_of(element: ElementResult | None, colouring: Colouring) -> Swatch:
    if element is None:
        return NO_RESULT
    if colouring is Colouring.STATUS:
        return STATUS_SWATCHES[element.status]
    if colouring is Colouring.ACHIEVED:
        minutes = element.achieved_min
        return _NO_CLASS if minutes is None else _CLASSES[max(x for x in _CLASSES if x <= minutes)]
    if element.utilisation is not None and element.utilisation > 1:
        return _OVERLOADED
    # A wall that carries its load but lets the heat through must not look safe.
    if element.status.needs_attention:
        return _OTHER_SHORTFALL
    if element.utilisation is None:
        return _NO_UTILISATION
    return _BANDS[min(limit for limit in _BANDS if element.utilisation <= limit)]


def legend(elements: Iterable[ElementResult], colouring: Colouring) -> dict[Swatch, int]:
    counted = Counter(swatch_of(element, colouring) for element in elements)
    swatches = ACHIEVED_SWATCHES if colouring is Colouring.ACHIEVED else UTILISATION_SWATCHES
    return {swatch: counted[swatch] for swatch in swatches}


def channels(srgb: str) -> tuple[float, ...]:
    return tuple(byte / 255 for byte in bytes.fromhex(srgb))


def linear_channels(srgb: str) -> tuple[float, ...]:
    """As Blender stores an object's colour. IEC 61966-2-1."""
    return tuple(
        value / 12.92 if value <= 0.04045 else ((value + 0.055) / 1.055) ** 2.4
        for value in channels(srgb)
    )
