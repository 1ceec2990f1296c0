"""The parametric fire, the design fire load, and charring by each natural-fire method.

Olesen's measured char depths are the means on the wide sides of his nine beams. The calculated
ones are held to 2.5 mm of them: his own table differs from them by up to 2.0 mm.
"""

from functools import partial
from math import sqrt

import numpy as np

from ifc_fire_calc.standards import olesen_1993 as olesen
from ifc_fire_calc.standards import pren1995_1_2 as draft_en
from ifc_fire_calc.standards.en1991_1_2_2002.fire_curves import (
    ParametricFire,
    opening_factor,
    standard_fire_temperature,
    time_factor,
)
from ifc_fire_calc.standards.en1991_1_2_2002.fire_load import design_fire_load
from ifc_fire_calc.standards.white import hadvig
from tests.validation.case import Case

TITLE = "Natural fires"

HANDBOOK = "Holicky et al., Eurocode Handbook 5, figure 7, as read by the tests of fsetools"
# At 10, 20 ... 70 min. The source has 0.10 just on the side of fuel control.
HANDBOOK_CURVES = {
    0.20: (689, 783, 167, 20, 20, 20, 20),
    0.14: (689, 783, 402, 20, 20, 20, 20),
    0.10000003: (689, 783, 509, 237, 20, 20, 20),
    0.09: (844, 947, 781, 541, 304, 70, 20),
    0.06: (741, 828, 886, 819, 692, 566, 441),
    0.04: (601, 727, 777, 813, 843, 780, 719),
    0.02: (269, 430, 533, 604, 651, 685, 710),
}

# Opening factor, fire load, measured depth, and his calculated 3 t_0 and depth.
OLESEN_BEAMS = {
    "G07": (0.04, 126, 24.1, 57, 25.2),
    "G08": (0.06, 113, 16.4, 34, 18.4),
    "G09": (0.08, 151, 20.3, 34, 20.4),
    "G23": (0.04, 126, 26.0, 57, 25.2),
    "G25": (0.08, 251, 32.0, 56, 33.9),
    "G26": (0.08, 151, 20.0, 34, 20.4),
    "G32": (0.04, 188, 38.9, 85, 37.6),
    "G33": (0.06, 188, 29.4, 56, 30.7),
    "G34": (0.08, 251, 34.1, 56, 33.9),
}
OLESEN = "Olesen 1993, table of test results"
WHITE = "White, example 3"
BRANDON = "Brandon et al. 2017, table 1"


def handbook_temperature(opening, minutes):
    return ParametricFire(opening, 1500, 600 * 100 / 360).temperature(minutes)


def olesen_depth(opening, fire_load):
    return olesen.charring(opening, fire_load).final_depth


def standard_fire_char(minutes):
    times = np.linspace(1, minutes, 600)
    dose = draft_en.heat_dose(times, [standard_fire_temperature(time) for time in times])
    return (dose[-1] / 135_000) ** (1 / 1.6)


def white_roof_factor():
    return hadvig.roof_opening_factor(4.5 * sqrt(2) / (7.5 * sqrt(1.5)), slope=2.0)


def white_opening_factor():
    return opening_factor(7.5, 1.5, 190) * white_roof_factor()


def white_charring():
    return hadvig.charring(6 * 500 * 17 / 190, white_opening_factor())


CASES = [
    *(
        Case(
            f"Gas temperature at {minutes} min, O = {opening:.2f}",
            HANDBOOK,
            published,
            partial(handbook_temperature, opening, minutes),
            "°C",
            10,
        )
        for opening, row in HANDBOOK_CURVES.items()
        for minutes, published in zip(range(10, 80, 10), row, strict=True)
        if minutes in (20, 30, 60) and published > 20
    ),
    Case(
        "Design fire load of a sprinklered office",
        "The tests of fsetools for EN 1991-1-2 Annex E",
        399.6036,
        lambda: design_fire_load(870, 0.8, 1.9, 1.0, (0.61, 0.87, 0.73, 0.78)),
        "MJ/m²",
        0.001,
    ),
    Case("Gamma of curve A1", BRANDON, 8.41, lambda: time_factor(0.06, 600), "", 0.005),
    Case("Gamma of curve A2", BRANDON, 3.74, lambda: time_factor(0.04, 600), "", 0.005),
    Case(
        "Gamma of curve A3, b read as 600", BRANDON, 0.93, lambda: time_factor(0.02, 600), "", 0.005
    ),
    Case(
        "Char from the integral of T², 1 to 60 min of the standard fire",
        "The tests of zone_model_1",
        49.6173,
        lambda: standard_fire_char(60),
        "mm",
        0.01,
    ),
    *(
        Case(
            f"Olesen's beam {name}: measured char",
            OLESEN,
            measured,
            partial(olesen_depth, f, q),
            "mm",
            2.5,
        )
        for name, (f, q, measured, _, _) in OLESEN_BEAMS.items()
    ),
    *(
        Case(
            f"Olesen's beam {name}: his calculated char",
            OLESEN,
            depth,
            partial(olesen_depth, f, q),
            "mm",
            0.2,
        )
        for name, (f, q, _, _, depth) in OLESEN_BEAMS.items()
        if name not in ("G23", "G26", "G34")
    ),
    Case("Hadvig: factor for the skylight", WHITE, 2.4, white_roof_factor, "", 0.05),
    Case("Hadvig: design opening factor", WHITE, 0.115, white_opening_factor, "m^0.5", 0.001),
    Case("Hadvig: end of charring", WHITE, 41, lambda: white_charring().end_min, "min", 0.5),
    Case("Hadvig: initial rate", WHITE, 1.0, lambda: white_charring().rate, "mm/min", 0.01),
    Case(
        "Hadvig: narrow face of 38 mm",
        WHITE,
        1.18,
        lambda: hadvig.narrow_face_factor(38),
        "",
        0.005,
    ),
]
