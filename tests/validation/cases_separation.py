"""The walls that Swedish Wood calculated by the separating function method.

Of the 36, 26 are reproduced. The others come out lower, and a test holds them there. validation.csv
names each face's boards from the outside in: gypsum of type A or F, OSB, or particleboard (P).
Rock wool (RW) weighs 26 kg/m³ and glass wool (GW) 15.
"""

from functools import partial

from ifc_fire_calc.records.layers import Material
from ifc_fire_calc.records.panel import Frame
from ifc_fire_calc.standards.basis import Basis
from tests.calc.panel_builders import WALL, assessed, panel
from tests.validation.case import Case

TITLE = "Separating function method"

_SOURCE = "Swedish Wood, TräGuiden, Exempel på avskiljande väggar"
_BOARDS = {"A": "gypsum A", "F": "gypsum F", "OSB": "wood panel", "P": "wood panel"}
_FILLINGS = {"RW": Material.ROCK_WOOL, "GW": Material.GLASS_WOOL, "void": None}

REPRODUCED = [
    ("A 12.5", "RW 45", 31.7),
    ("OSB 20", "RW 45", 30.3),
    ("P 18", "RW 45", 33.0),
    ("OSB 20", "void 45", 30.0),
    ("A 9", "RW 95", 36.1),
    ("OSB 12", "RW 95", 33.8),
    ("P 8", "RW 95", 32.2),
    ("OSB 20", "GW 95", 30.0),
    ("P 18", "GW 95", 32.6),
    ("F 15", "RW 145", 63.9),
    ("F 15 + A 12.5", "GW 70", 65.3),
    ("F 15 + A 9", "RW 70", 63.4),
    ("A 12.5 + OSB 25", "RW 70", 62.2),
    ("A 12.5 + P 20", "RW 70", 62.3),
    ("F 15 + A 12.5", "void 70", 68.2),
    ("A 12.5 + A 12.5", "RW 95", 60.0),
    ("A 12.5 + P 16", "RW 95", 60.0),
    ("A 12.5 + OSB 22", "RW 95", 61.9),
    ("F 15 + OSB 9", "RW 95", 61.1),
    ("F 15 + OSB 15", "GW 95", 60.2),
    ("F 15 + A 12.5", "GW 95", 65.6),
    ("A 12.5 + OSB 12", "RW 145", 62.7),
    ("A 12.5 + P 8", "RW 145", 61.8),
]
LOWER = [
    ("A 12.5", "void 45", 33.6),
    ("P 18", "void 45", 34.5),
    ("A 12.5", "GW 95", 31.8),
    ("F 15", "void 70", 62.3),
    ("A 12.5 + A 12.5", "void 70", 63.3),
    # Published with the wool in two equal layers.
    ("A 12.5", "RW 190", 60.6),
    ("OSB 22", "RW 190", 61.5),
    ("P 18", "RW 190", 61.4),
    ("F 15 + A 12.5", "GW 190", 69.1),
]
SHAFT_WALLS = [
    ("A 12.5 + A 12.5", 32, 0.5),
    ("A 12.5 + A 12.5 + OSB 10", 37, 0.5),
    ("A 12.5 + A 12.5 + A 12.5", 43, 0.5),
    ("F 15 + F 15", 44, None),
]


def insulation_min(face, cavity, *, both_faces=True):
    names = [board.split() for board in face.split(" + ")]
    boards = [(_BOARDS[name], float(mm)) for name, mm in names]
    filling, depth_mm = cavity.split()
    wall = panel(
        Frame(45, float(depth_mm), 600, _FILLINGS[filling]),
        WALL,
        boards,
        boards[::-1] if both_faces else (),
        minutes=30,
        criteria="EI",
    )
    wood_panel = "particleboard" if "P" in face else "osb"
    basis = Basis(
        {
            "separation": {"method": "separating-function"},
            "separating_function": {"wood_panel": wood_panel},
        }
    )
    return assessed(wall, basis=basis).insulation_min


def _case(title, published, tolerance, *wall, **options):
    return Case(
        title, _SOURCE, published, partial(insulation_min, *wall, **options), "min", tolerance
    )


CASES = [
    *(_case(f"{face} on {cavity}", t, 0.1, face, cavity) for face, cavity, t in REPRODUCED),
    *(_case(f"{face} on {cavity}", t, None, face, cavity) for face, cavity, t in LOWER),
    *(
        _case(f"{face} on one side only", t, tolerance, face, "void 70", both_faces=False)
        for face, t, tolerance in SHAFT_WALLS
    ),
]
