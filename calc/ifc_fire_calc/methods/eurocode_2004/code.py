"""The 2004 Eurocode as one object."""

from functools import lru_cache

from ifc_fire_calc.framework.method import DesignCode
from ifc_fire_calc.methods.eurocode_2004 import joints
from ifc_fire_calc.methods.eurocode_2004.loads import EurocodeLoads, member_load, panel_load
from ifc_fire_calc.methods.eurocode_2004.opinions import OPINIONS
from ifc_fire_calc.methods.eurocode_2004.protection import protection_of
from ifc_fire_calc.methods.eurocode_2004.seats import SEAT
from ifc_fire_calc.methods.eurocode_2004.separation import separation_of
from ifc_fire_calc.methods.eurocode_2004.timber import timber_for
from ifc_fire_calc.methods.eurocode_2004.zero_strength import is_column
from ifc_fire_calc.records.common import Fire
from ifc_fire_calc.records.layers import Layer, Material
from ifc_fire_calc.standards.basis import Basis
from ifc_fire_calc.standards.en1995_1_1_2004.stability import lateral_buckling_length
from ifc_fire_calc.standards.trade_sizes import GYPSUM_A_MM, GYPSUM_F_MM, GYPSUM_F_ON_WOOD_MM


@lru_cache(maxsize=8)
def _gypsum_linings(basis: Basis) -> list[tuple[Layer, ...]]:
    by_type = {Material.GYPSUM_A: basis[GYPSUM_A_MM], Material.GYPSUM_F: basis[GYPSUM_F_MM]}
    linings = [
        tuple(Layer(material, float(mm)) for mm in thicknesses)
        for material, rows in by_type.items()
        for thicknesses in rows
    ]
    for *boards_mm, wood_mm in basis[GYPSUM_F_ON_WOOD_MM]:
        boards = (Layer(Material.GYPSUM_F, float(mm)) for mm in boards_mm)
        linings.append((*boards, Layer(Material.BOARDING, float(wood_mm))))
    return sorted(linings, key=lambda lining: sum(layer.thickness_mm for layer in lining))


EUROCODE_2004 = DesignCode(
    loads=EurocodeLoads(),
    timber=timber_for,
    protection=protection_of,
    member_load=member_load,
    panel_load=panel_load,
    lateral_length_mm=lateral_buckling_length,
    separation=separation_of,
    joints=(joints.SIMPLIFIED, joints.REDUCED_LOAD, joints.AXIAL_SCREWS, SEAT),
    linings=_gypsum_linings,
    stand_ins={Fire.STANDARD: "reduced-section", Fire.NATURAL: "brandon"},
    opinions=OPINIONS,
    is_column=is_column,
)
