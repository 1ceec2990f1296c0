"""From a panel to the cases that a method checks, each one core from one side under one load."""

from collections.abc import Sequence
from dataclasses import dataclass

from ifc_fire_calc.fires.design_fire import DesignFire
from ifc_fire_calc.framework.lintels import Lintel, lintel_load, spans_in_plane
from ifc_fire_calc.framework.method import Analysis, DesignCode, Method, Timber
from ifc_fire_calc.loads.design_load import DesignLoad, design_load
from ifc_fire_calc.loads.places import UNIT_COMPRESSION, UNIT_MOMENT
from ifc_fire_calc.mechanics.protection import Protection
from ifc_fire_calc.records.calculation import PanelDrawing
from ifc_fire_calc.records.copying import often_copied, replace
from ifc_fire_calc.records.layers import GYPSUM, Layer, Material
from ifc_fire_calc.records.loads import Forces
from ifc_fire_calc.records.member import Cover
from ifc_fire_calc.records.messages import Message, distinct, message
from ifc_fire_calc.records.panel import Core, FireFrom, FireSide, Frame, Massive, Panel, PanelKind
from ifc_fire_calc.records.system import Place
from ifc_fire_calc.standards.basis import Basis

FIRE_SIDE, FAR_SIDE = message("term.fire_side"), message("term.far_side")
HOLLOW = frozenset({Material.AIR, Material.FRAMING})
_LININGS_BY_RANK = (
    {Material.FIRE_BOARD},
    {Material.GYPSUM_F, Material.GYPSUM_X},
    GYPSUM,
    set(Material) - HOLLOW,
)


@often_copied
@dataclass(frozen=True, kw_only=True)
class PanelCase:
    fire_from: FireFrom
    turned: bool = False
    """The fire meets the core's last ply first."""
    kind: PanelKind
    product: Material
    core: Core
    """Its plies count from the fire side."""
    front: tuple[Layer, ...] = ()
    """From the fire to the core."""
    behind: tuple[Layer, ...] = ()
    """From the core to the far face."""
    both_faces: bool = False
    """The fire is on the far face as well."""
    lining_failure_min: float | None = None
    lining_protection_min: float | None = None
    timber: Timber
    forces: Forces
    """Design forces in fire, per metre of width. A sagging moment stretches the fire side."""
    lintel_depth_mm: float = 0.0
    """Where a wall spans. The forces are then in its plane, and not per metre."""
    bears: bool = True
    buckling_length_m: float
    code: DesignCode
    basis: Basis
    fire: DesignFire | None = None
    """None for the standard fire."""

    @property
    def name(self) -> Message:
        return message("case.fire_from", side=self.fire_from)

    @property
    def is_wall(self) -> bool:
        return self.kind is PanelKind.WALL

    @property
    def given_forces(self) -> Forces:
        """With the user's signs, whichever side the fire is on."""
        return self.forces if self.lintel_depth_mm else _seen_from(self.turned, self.forces)

    def under(self, place: Place) -> "PanelCase":
        forces = place.forces if place.lintel_depth_mm else _seen_from(self.turned, place.forces)
        return replace(self, forces=forces, lintel_depth_mm=place.lintel_depth_mm)

    def as_lintel(self, method: Method) -> Analysis:
        return Lintel(method, self)

    def front_protection(self) -> Protection:
        return self.protection(self.front)

    def back_protection(self) -> Protection:
        """The far face's layers in a fire of their own."""
        return self.protection(self.behind[::-1], reached=self.both_faces)

    def protections(self) -> list[Protection]:
        """Of the one or two faces that the fire is on."""
        front = self.front_protection()
        return [front, self.back_protection()] if self.both_faces else [front]

    def protection(self, layers: tuple[Layer, ...], *, reached: bool = True) -> Protection:
        cover = self.cover(layers, reached=reached)
        return self.code.protection(cover, self.basis, wall=self.is_wall)

    def cover(self, layers: tuple[Layer, ...], *, reached: bool = True) -> Cover:
        """Tested times hold only for a lining that the fire meets first, the better of two."""
        hollow = [layer.material in HOLLOW for layer in layers]
        is_best = not self.both_faces or _rank(layers) >= max(_rank(self.front), _rank(self.behind))
        tested = reached and is_best and not all(hollow)
        return Cover(
            layers,
            cavity=any(hollow) or isinstance(self.core, Frame),
            failure_min=self.lining_failure_min if tested else None,
            char_start_min=self.lining_protection_min if tested else None,
        )

    def drawing(
        self, char_mm: float = 0.0, ineffective_mm: float = 0.0, far_mm: float = 0.0
    ) -> PanelDrawing:
        """The depths count from the faces of the core. ``far_mm`` is lost from the other one."""
        if isinstance(self.core, Massive):
            core = [
                Layer(self.product, ply.thickness_mm, "along" if ply.along else "across")
                for ply in self.core.plies
            ]
        else:
            core = [Layer(Material.FRAMING, self.core.depth_mm, str(self.core))]
        front_mm, core_mm = sum(x.thickness_mm for x in self.front), self.core.thickness_mm
        behind_mm = sum(x.thickness_mm for x in self.behind)
        return PanelDrawing(
            layers=(*self.front, *core, *self.behind),
            char_mm=front_mm + min(char_mm, core_mm) if char_mm else 0.0,
            ineffective_mm=front_mm + min(ineffective_mm, core_mm) if ineffective_mm else 0.0,
            far_ineffective_mm=behind_mm + min(far_mm, core_mm) if far_mm else 0.0,
        )


def panel_cases(panel: Panel, code: DesignCode, basis: Basis) -> tuple[list[PanelCase], DesignLoad]:
    """Every possible core, from every side, under every set of forces."""
    is_wall = panel.kind is PanelKind.WALL
    load = design_load(panel.loading, panel.system, code.loads, code.basis(basis))
    as_it_lies = (Place(UNIT_COMPRESSION if is_wall else UNIT_MOMENT),)
    directions = panel.system.directions or as_it_lies
    cases: list[PanelCase] = []
    for core in panel.cores:
        sides = [unloaded_case(panel, core, side, code, basis) for side in panel.sides]
        places = _for_core(load.places, core)
        if load.level is not None:
            places[:0] = (_at_level(sides[0], x, load.level) for x in _for_core(directions, core))
        cases += [case.under(place) for case in sides for place in places or [Place(Forces())]]
    if load.level is None:
        return cases, load
    if directions == as_it_lies:
        return cases, load.assuming(message("load.wall" if is_wall else "load.floor"))
    names = distinct(place.forces.name for place in directions)
    return cases, load.assuming(message("system.assumed_in", actions=names))


def _for_core(places: Sequence[Place], core: Core) -> list[Place]:
    return [place for place in places if not place.lintel_depth_mm or spans_in_plane(core)]


def at_level(case: PanelCase, level: float) -> Forces:
    """Forces like the case's that use this share of the cold capacity."""
    return (lintel_load if case.lintel_depth_mm else case.code.panel_load)(case, level)


def _at_level(case: PanelCase, unit: Place, level: float) -> Place:
    loaded = replace(case, forces=unit.forces, lintel_depth_mm=unit.lintel_depth_mm)
    return unit._replace(forces=at_level(loaded, level))


def unloaded_case(
    panel: Panel, core: Core, side: FireSide, code: DesignCode, basis: Basis
) -> PanelCase:
    basis, given_m = code.basis(basis), panel.buckling_length_m
    is_tested = has_tested_lining(panel, side)
    return PanelCase(
        fire_from=side.name,
        turned=side.turned,
        kind=panel.kind,
        product=panel.product,
        core=core.turned() if side.turned else core,
        front=side.front,
        behind=side.behind,
        both_faces=side.both_faces,
        lining_failure_min=panel.lining_failure_min if is_tested else None,
        lining_protection_min=panel.lining_protection_min if is_tested else None,
        timber=code.timber(panel.product, panel.strength_class, False, basis),
        forces=Forces(),
        bears=panel.load_bearing,
        buckling_length_m=panel.length_m if given_m is None else given_m,
        code=code,
        basis=basis,
    )


def has_tested_lining(panel: Panel, side: FireSide) -> bool:
    """The user's tested times are those of the panel's best lining."""
    return _best_lining(side) == max(map(_best_lining, panel.sides))


def _seen_from(turned: bool, forces: Forces) -> Forces:
    return replace(forces, moment_knm=-forces.moment_knm) if turned else forces


def _rank(layers: Sequence[Layer]) -> tuple[float, ...]:
    """Of unequal linings, a tested time is taken to be that of the one that ranks highest."""
    return tuple(
        sum(layer.thickness_mm for layer in layers if layer.material in materials)
        for materials in _LININGS_BY_RANK
    )


def _best_lining(side: FireSide) -> tuple[float, ...]:
    return max(_rank(side.front), _rank(side.behind if side.both_faces else ()))
