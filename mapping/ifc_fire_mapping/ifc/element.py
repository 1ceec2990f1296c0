"""An IFC product, read once into plain values, with what the user supplied for it."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from ifc_fire_calc.records.common import Origin
from ifc_fire_calc.records.errors import InputError
from ifc_fire_calc.records.inputs import InputValue
from ifc_fire_calc.records.layers import Layer, Material
from ifc_fire_calc.records.loads import Loading
from ifc_fire_calc.records.messages import Message, Messages, message
from ifc_fire_mapping.text.meaning import ModelMaterial

_Parsed = TypeVar("_Parsed")

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]

OWN_SETS = "FireCheck_"
"""How our property sets' names start. An earlier result is no evidence."""


@dataclass(frozen=True, slots=True, eq=False)
class Given:
    """Values by field key: the input sheet's over ``FireCheck_Input``'s over a settings rule's."""

    values: Mapping[str, InputValue] = field(default_factory=dict)
    origins: Mapping[str, Origin] = field(default_factory=dict)
    places: Mapping[str, str] = field(default_factory=dict)
    """Where each value stands, such as ``loads.xlsx, Inputs!F7``, for error messages."""
    loading: Loading = field(default_factory=Loading)
    """All load fields, with the forces of every combination."""
    by_wildcard: frozenset[str] = frozenset()
    """The keys whose rule does not name what it selects."""

    def number(self, key: str) -> float | None:
        value = self.values.get(key)
        return None if value is None else float(value)

    def text(self, key: str) -> str | None:
        value = self.values.get(key)
        return None if value is None else str(value)

    def flag(self, key: str) -> bool | None:
        value = self.values.get(key)
        return None if value is None else bool(value)

    def parsed(self, key: str, parse: Callable[[str], _Parsed]) -> _Parsed | None:
        """A refusal of the text names the place where it stands."""
        text = self.text(key)
        try:
            return None if text is None else parse(text)
        except InputError as error:
            raise InputError(f"{self.places.get(key, key)}: {error}") from error


NOTHING_GIVEN = Given()


class Category(StrEnum):
    MEMBER = "member"
    """IfcBeam, IfcColumn, IfcMember and their subtypes."""
    WALL = "wall"
    SLAB = "slab"
    ROOF = "roof"
    PLATE = "plate"
    COVERING = "covering"
    PART = "part"
    PROXY = "proxy"
    CURTAIN_WALL = "curtain wall"
    DOOR = "door"
    WINDOW = "window"
    OPENING = "opening"
    SPACE = "space"
    ZONE = "zone"
    """IfcSpatialZone."""
    ASSEMBLY = "assembly"
    FASTENER = "fastener"
    OTHER = "other"
    """Stairs, ramps, footings, piles, chimneys."""
    FITTING = "fitting"
    """Railings, furniture and every further class. Only timber is read, and it shields nothing."""


BUILT = (Category.WALL, Category.SLAB, Category.ROOF)
PANELS = (*BUILT, Category.PLATE)
IMMATERIAL = (Category.OPENING, Category.SPACE, Category.ZONE)


@dataclass(frozen=True, slots=True, eq=False)
class Mesh:
    """Triangles in metres, z up, relative to ``Model.origin_m``. They may be open or miswound."""

    vertices: Floats
    faces: Ints


@dataclass(frozen=True, slots=True)
class IdentifiedMaterial:
    """What an element was understood to be made of. For a layered one, its structural layer."""

    material: Material = Material.UNKNOWN
    strength_class: str | None = None
    origin: Origin = Origin.MODEL
    class_origin: Origin = Origin.MODEL
    assumptions: Messages = ()
    not_beech: bool = False
    """A hardwood other than beech is named, which chars more slowly."""
    is_cased: bool = False
    """A timber member whose solid also holds a casing, so that it is larger than the timber."""
    is_mixed: bool = False
    """Unknown because the model names both timber and another material."""


class CarriedRating(NamedTuple):
    """The longest load-bearing time among all that an element carries."""

    minutes: float
    origin: Origin
    asked_by: str


@dataclass(frozen=True, slots=True)
class Demand:
    """What the structure asks of an element beyond what the model states."""

    overruled: Message | None = None
    """Why it bears load, though the model says or implies that it does not."""
    carried: CarriedRating | None = None
    """Only where that is longer than its own time."""


@dataclass(frozen=True, slots=True, eq=False)
class Standing:
    """How far an element is believed as a cover."""

    is_absent: bool = False
    """The whole of it is set aside."""
    reasons: Messages = ()
    """Why it, or some of its layers, get no credit."""
    questions: tuple[tuple[str, InputValue], ...] = ()
    """The inputs that would settle what is only in doubt, each with a proposal."""
    kind: Mapping[str, Any] = field(default_factory=dict)
    """The element's fields that differ if what is in doubt does protect."""


@dataclass(slots=True, eq=False, kw_only=True)
class Element:
    index: int
    """Its place in ``Model.elements``."""
    entity: Any
    step_id: int
    global_id: str
    ifc_class: str
    category: Category
    predefined_type: str = ""
    name: str = ""
    long_name: str = ""
    description: str = ""
    object_type: str = ""
    type_name: str = ""
    storey: str = ""
    is_context: bool = False
    """From a model given with ``--with``: it counts as a neighbour, and gets no result."""
    parent: "Element | None" = field(default=None, repr=False)
    parts: "list[Element]" = field(default_factory=list, repr=False)
    host: "Element | None" = field(default=None, repr=False)
    """The element that an opening voids, or the opening that a door or window fills."""
    properties: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    """By set and name, the element's own over its type's, in the file's units."""
    unit_m: float = 1.0
    """The length unit of its file."""
    materials: tuple[ModelMaterial, ...] = ()
    """One for each layer, if there are layers."""
    inherits_materials: bool = False
    """It has none of its own or from its type, and takes those of the whole it is part of."""
    material_names: tuple[str, ...] = ()
    layers: tuple[Layer, ...] = ()
    """From a layer set, or a constituent set with widths. Empty if the model has no thicknesses."""
    layer_direction: Floats | None = None
    """The unit vector from the first layer to the last, if the model says which way they run."""
    surface_names: tuple[str, ...] = ()
    """Of its surface styles. Read only where no material is understood."""
    mesh: Mesh | None = None
    geometry_fault: Message | None = None
    """Why it has no mesh, if it should have one."""
    given: Given = NOTHING_GIVEN
    made_of: IdentifiedMaterial = field(default_factory=IdentifiedMaterial)
    demand: Demand = Demand()
    standing: Standing = Standing()

    @property
    def is_stair(self) -> bool:
        """Or a ramp, or a flight of either."""
        return self.ifc_class.startswith(("IfcStair", "IfcRamp"))

    @property
    def is_roof(self) -> bool:
        in_roof = self.parent is not None and self.parent.category is Category.ROOF
        return (
            self.category is Category.ROOF
            or self.predefined_type in ("ROOF", "ROOFING")
            or (in_roof and self.category is Category.SLAB)
        )

    def why_no_solid(self) -> Message:
        """The reason for leaving it unchecked if it has no mesh."""
        if self.geometry_fault and self.geometry_fault.code.startswith("opening."):
            return self.geometry_fault  # It has a solid, beyond a limit. That says what to export.
        return message("geometry.no_solid").then(self.geometry_fault, message("geometry.export"))

    def names(self) -> tuple[str, ...]:
        """Its type's first."""
        names = (self.type_name, self.object_type, self.name, self.description)
        return tuple(dict.fromkeys(filter(None, names)))

    def find_property(self, *names: str) -> Any:
        """The first value under one of these exact names, or None. Our own sets do not count."""
        sets = [each for name, each in self.properties.items() if not name.startswith(OWN_SETS)]
        found = (values.get(name) for name in names for values in sets)
        return next((value for value in found if value not in (None, "")), None)

    def wholes(self) -> "Iterator[Element]":
        """Its parent, that one's parent, and so on."""
        whole = self.parent
        while whole is not None:
            yield whole
            whole = whole.parent


class UnreadableError(Exception):
    """An element cannot be assessed as modelled. Its reason says why, and what would help."""

    def __init__(self, reason: Message) -> None:
        super().__init__(reason)
        self.reason = reason
