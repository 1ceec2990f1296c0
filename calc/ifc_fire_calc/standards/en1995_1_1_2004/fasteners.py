"""The range of fasteners that a joint can be designed cold with."""

from typing import NamedTuple

from ifc_fire_calc.standards.basis import Table


class Diameters(NamedTuple):
    thinnest_mm: dict[str, float]
    thickest_mm: dict[str, float]
    least_spacing: dict[str, float]
    least_edge: dict[str, float]


DIAMETERS = Table("fasteners", Diameters)
