"""Fire compartments as the model shows them."""

from dataclasses import dataclass, field
from enum import StrEnum

from ifc_fire_calc.records.common import Provenance, Shape
from ifc_fire_calc.records.fuel import TimberFuel
from ifc_fire_calc.records.layers import Layer
from ifc_fire_calc.records.messages import Caption, Message, Messages


class OpeningKind(StrEnum):
    WINDOW = "window"
    DOOR = "door"
    UNFILLED = "unfilled"


@dataclass(frozen=True, slots=True, kw_only=True)
class Opening:
    """An opening to the outside."""

    kind: OpeningKind
    area_m2: float
    height_m: float
    level_m: float = 0.0
    """Of its centre, above the compartment's floor."""
    in_roof: bool = False
    global_id: str = ""


@dataclass(frozen=True, slots=True, kw_only=True)
class Surface:
    """A part of the enclosure, without its openings."""

    area_m2: float
    layers: tuple[Layer, ...]
    """From the room outwards. Empty if the model does not say."""
    position: str = "wall"
    """floor, wall or ceiling."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Use:
    """The part of a compartment's floor that has one occupancy."""

    occupancy: str | None
    """A row of ``occupancies`` in ``fire_load.toml``, or None if unknown."""
    area_m2: float
    fire_load_mj_m2: float | None = None
    """A store's own, which holds there instead of the occupancy's or the compartment's."""


@dataclass(frozen=True, slots=True, kw_only=True)
class FuelItem:
    name: str
    mass_kg: float
    calorific_value_mj_kg: float | None = None
    """None looks the name up in ``fire_load.toml``."""


@dataclass(frozen=True, slots=True, kw_only=True)
class CompartmentFacts:
    """What passes from a compartment to its result unchanged."""

    key: str
    """Unique and stable between runs: the GlobalId of its zone, or the lowest of its spaces."""
    name: str
    spaces: tuple[str, ...]
    step_ids: tuple[int, ...] = ()
    """The zone and spaces in the checked file, which receive the property set."""
    storey: str = ""
    plan_m: Shape | None = field(default=None, repr=False)
    floor_area_m2: float
    enclosure_area_m2: float
    """Floor, walls and ceiling, with their openings."""
    height_m: float
    sprinklers: bool = False
    exposed_timber_m2: float = 0.0
    """Bare structural timber and wood linings that face the compartment."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Compartment(CompartmentFacts):
    openings: tuple[Opening, ...] = ()
    """As far as they are shown to ventilate."""
    matters: "tuple[Matter, ...]" = field(default=(), repr=False, compare=False)
    asks_for_air: Message | None = field(default=None, repr=False, compare=False)
    """The request that settles how much of them is open in a fire."""
    reading: Caption = ""
    """Which reading of an open matter this is. Empty for the compartment as it is shown."""
    surfaces: tuple[Surface, ...] = ()
    timber: tuple[TimberFuel, ...] = ()
    """Bare and covered. What ``exposed_timber_m2`` has beyond these is taken as thick."""
    mass_timber: tuple[TimberFuel, ...] = field(default=(), repr=False, compare=False)
    """Those that have a ``face``, before they are gathered."""
    unknown_materials: tuple[str, ...] = field(default=(), compare=False)
    """The names of its walls, floors and members that may be timber."""
    perimeter_wall_m2: float = field(default=0.0, compare=False)
    """With its openings."""
    levels: int = field(default=1, compare=False)
    uses: tuple[Use, ...] = ()
    fire_load_mj_m2: float | None = None
    """A given characteristic density per floor area, which replaces the occupancy's."""
    design_fire_load_mj_m2: float | None = None
    """A given design density per floor area, to which no factor is applied."""
    inventory: tuple[FuelItem, ...] = ()
    thermal_inertia: float | None = None
    """A given b in J/(m2 s^0.5 K), which replaces the linings'."""
    provenance: Provenance = field(default_factory=Provenance)


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Matter:
    """Something that the model leaves open about a fire. Without any effect, it is a warning."""

    said: Messages
    """What is open, with the requests that settle it. Empty if the reading is certain."""
    to_survive: Compartment | None = None
    """A reading in which a pass must hold too."""
    to_fail_in: Compartment | None = None
    """A reading in which a failure must hold too."""
    bars_pass: bool = False
    """No reading bounds it."""
    elements: frozenset[int] | None = None
    """The step ids of those that it bears on, if not all in the compartment."""
