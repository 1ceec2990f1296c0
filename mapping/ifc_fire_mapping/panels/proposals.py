"""A complete, ordinary build-up that fits a panel, to propose where the model has none."""

from functools import lru_cache

from ifc_fire_calc.records.inputs import InputValue
from ifc_fire_calc.records.layers import Layer, Material
from ifc_fire_calc.records.panel import Massive, PanelKind, PlankJoint
from ifc_fire_mapping.panels.build_up import ordinary_layups
from ifc_fire_mapping.panels.modelled import ModelledPanel
from ifc_fire_mapping.scene import ProtectionMin
from ifc_fire_mapping.scene.presence import volume_kind
from ifc_fire_mapping.text.framing import parse_framing

Proposal = dict[str, InputValue]

_LININGS = tuple(
    (Layer(material, mm),) * count
    for count, mm, material in (
        (1, 12.5, Material.GYPSUM_A),
        (1, 15.0, Material.GYPSUM_F),
        (2, 12.5, Material.GYPSUM_A),
        (2, 12.5, Material.GYPSUM_F),
        (2, 15.0, Material.GYPSUM_F),
    )
)
"""Lightest first."""
_DECK_MM = 22.0
_SHALLOWEST_FRAME_MM = 45.0
_DEEPEST_FRAME_MM = {PanelKind.WALL: 280.0, PanelKind.FLOOR: 360.0, PanelKind.ROOF: 360.0}
_USUAL_THICKNESS_MM = {PanelKind.WALL: 200.0, PanelKind.FLOOR: 280.0, PanelKind.ROOF: 280.0}
"""For a solid whose own cannot be measured."""
_USUAL_CLT_MM = {PanelKind.WALL: 120.0, PanelKind.FLOOR: 180.0, PanelKind.ROOF: 160.0}
_THINNEST_CLT_MM = 57.0
_DEEPEST_NARROW_MM = 95.0
_SLENDEREST_JOISTS = 25.0
"""Span over the floor's thickness. A thinner floor is more likely massive."""
_THICKEST_CLT_MM = 320.0


def proposed_build_up(
    found: ModelledPanel, minutes: float, protection_min: ProtectionMin
) -> Proposal:
    """As thick as the solid, and with every input that would otherwise be guessed."""
    kind = found.kind
    thickness_mm = float(round(found.faces.usual_mm)) or _USUAL_THICKNESS_MM[kind]
    if found.group.material is Material.CLT and thickness_mm >= _THINNEST_CLT_MM:
        clt_mm = min(thickness_mm, _USUAL_CLT_MM[kind])
        layers = _typed((clt_mm, "CLT"), (thickness_mm - clt_mm, "insulation"))
        return {"build_up": layers, "layup": usual_layup(clt_mm)}
    given = found.group.element.given.parsed("framing", parse_framing)
    depth_mm = given.depth_mm if given else found.studs.depth_mm if found.studs else None
    is_slender = 1000 * min(found.plane.sides_m) > _SLENDEREST_JOISTS * thickness_mm
    may_be_clt = _USUAL_CLT_MM[PanelKind.WALL] <= thickness_mm <= _THICKEST_CLT_MM
    is_outline = any(volume_kind(solid) == "envelope" for solid in found.group.solids)
    if kind is PanelKind.FLOOR and is_outline and is_slender and may_be_clt and not depth_mm:
        return {"build_up": _typed((thickness_mm, "CLT")), "layup": usual_layup(thickness_mm)}
    # Boards on a frame of known depth may be solids of their own, so they need not fit.
    fitting = [
        lining
        for lining in _LININGS
        if depth_mm or thickness_mm - _skins_mm(lining, kind) >= _SHALLOWEST_FRAME_MM
    ]
    if not fitting:
        layers = _typed((thickness_mm, "solid timber"))
        return {"build_up": layers, "plank_joint": str(PlankJoint.SINGLE_TONGUE)}
    lining = next((x for x in fitting if protection_min(x) >= minutes), fitting[-1])
    return _framed(kind, thickness_mm - _skins_mm(lining, kind), lining, depth_mm)


def proposed_ribs(plate_mm: float) -> Proposal:
    """For CLT that is named as ribbed: a third of its depth is the plate."""
    clt_mm = max(round(plate_mm / 30) * 10, 60)
    rib_mm = min(max(round(plate_mm - clt_mm), 120), 600)
    layers = _typed((rib_mm, "framed"), (clt_mm, "CLT"))
    return {"build_up": layers, "framing": f"120x{rib_mm} @ 600"}


def usual_framing(depth_mm: float) -> str:
    depth_mm = min(max(depth_mm, _SHALLOWEST_FRAME_MM), 600.0)
    return f"{45 if depth_mm <= _DEEPEST_NARROW_MM else 60}x{depth_mm:.0f} @ 600"


@lru_cache(maxsize=256)
def usual_layup(thickness_mm: float, count: int | None = None) -> str:
    layups = ordinary_layups(thickness_mm, count)
    return str(Massive(max(layups, key=lambda layup: (layup[0].thickness_mm, -len(layup)))))


def _skins_mm(lining: tuple[Layer, ...], kind: PanelKind) -> float:
    lining_mm = sum(layer.thickness_mm for layer in lining)
    return lining_mm + (lining_mm if kind is PanelKind.WALL else _DECK_MM)


def _framed(
    kind: PanelKind, room_mm: float, lining: tuple[Layer, ...], known_mm: float | None
) -> Proposal:
    depth_mm = known_mm or min(room_mm, _DEEPEST_FRAME_MM[kind])
    boards = str(lining[0]) if len(lining) == 1 else f"{len(lining)} x {lining[0]}"
    middle = _typed((depth_mm, "framed"), (room_mm - depth_mm, "air"))
    far = boards if kind is PanelKind.WALL else _typed((_DECK_MM, "OSB"))
    proposal: Proposal = {"build_up": f"{boards} + {middle} + {far}"}
    return proposal if known_mm else proposal | {"framing": usual_framing(depth_mm)}


def _typed(*layers: tuple[float, str]) -> str:
    return " + ".join(f"{mm:.0f} mm {name}" for mm, name in layers if mm >= 1)
