"""What the reader hands to the engineering."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ifc_fire_calc.records.bodies import Bodies
from ifc_fire_calc.records.common import Identity, Provenance, Rating, Status
from ifc_fire_calc.records.compartment import Compartment
from ifc_fire_calc.records.imported import ImportedAnalysis
from ifc_fire_calc.records.inputs import InputRow
from ifc_fire_calc.records.joint import Joint
from ifc_fire_calc.records.layers import Material
from ifc_fire_calc.records.mass_timber import MassElement, MassTimberRules
from ifc_fire_calc.records.member import Member
from ifc_fire_calc.records.messages import Message, Messages
from ifc_fire_calc.records.panel import Panel
from ifc_fire_calc.records.questions import Answer
from ifc_fire_calc.records.regulation import Outline, Regulation, Ruling
from ifc_fire_calc.records.structure import Structure


@dataclass(frozen=True, slots=True)
class Treads:
    thickness_mm: float
    """Of the thickest."""
    request: Message | None
    """For their lining, until the user states that they have none."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Unassessed:
    """An element that is listed with a reason instead of a calculation."""

    identity: Identity
    status: Status
    """``not_checked`` or ``not_required``."""
    reason: Message
    product: Material | None = None
    strength_class: str | None = None
    rating: Rating | None = None
    width_mm: float | None = None
    depth_mm: float | None = None
    length_m: float | None = None
    treads: Treads | None = None
    """Of a timber stair or ramp in one piece."""
    provenance: Provenance = field(default_factory=Provenance)


@dataclass(frozen=True, slots=True)
class Storey:
    name: str
    elevation_m: float


@dataclass(frozen=True, slots=True, kw_only=True)
class ModelFacts:
    """What passes from a building to its assessment unchanged."""

    model_name: str = ""
    """The file's name, without its folder."""
    project_name: str = ""
    project_id: str = ""
    ifc_schema: str = ""
    storeys: tuple[Storey, ...] = ()
    other_materials: Mapping[str, int] = field(default_factory=dict)
    """How many elements are known not to be timber, by material."""
    not_structure: Mapping[str, int] = field(default_factory=dict)
    """How many further products are only counted, by kind: doors, furniture, small parts."""
    backdrop: tuple[Identity, ...] = ()
    """Walls and columns of other materials, to find one's way on a plan."""
    bodies: Bodies = field(default_factory=Bodies, compare=False, repr=False)
    input_rows: tuple[InputRow, ...] = ()
    analyses: tuple[ImportedAnalysis, ...] = ()
    """Forces from analysis programs, one for each file."""
    outline: Outline | None = None
    regulation: Regulation | None = None
    regulation_choices: Messages = ()
    """Which of the regulation's proposals were taken."""
    warnings: Messages = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class Building(ModelFacts):
    members: tuple[Member, ...] = ()
    panels: tuple[Panel, ...] = ()
    joints: tuple[Joint, ...] = ()
    compartments: tuple[Compartment, ...] = ()
    unassessed: tuple[Unassessed, ...] = ()
    structure: Structure = field(default_factory=Structure)
    rulings: Mapping[int, Ruling] = field(default_factory=dict)
    """What the regulation asks of each element that bears load, by its ``step_id``."""
    mass_elements: tuple[MassElement, ...] = ()
    """Only where the regulation has rules on mass timber."""
    missed_loads: Mapping[str, Message] = field(default_factory=dict)
    """By storey, what is said of elements in or above it whose place is not known."""
    answers: tuple[Answer, ...] = ()
    selected: frozenset[str] | None = None
    """The GlobalIds that get a result, if not all. The others still carry and hold them."""

    @property
    def mass_timber_rules(self) -> MassTimberRules | None:
        return self.regulation.mass_timber if self.regulation else None
