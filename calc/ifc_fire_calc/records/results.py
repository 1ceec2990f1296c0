"""What the engineering hands to the exporters. Unknown is None; a lost section is infinite."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from ifc_fire_calc.records.building import ModelFacts
from ifc_fire_calc.records.calculation import Calculation, Check, Step
from ifc_fire_calc.records.common import Face, Fire, Identity, Origin, Point3, Premise, Status
from ifc_fire_calc.records.compartment import CompartmentFacts
from ifc_fire_calc.records.copying import often_copied
from ifc_fire_calc.records.imported import FromAnalysis
from ifc_fire_calc.records.languages import ENGLISH
from ifc_fire_calc.records.layers import Layer
from ifc_fire_calc.records.load_path import Envelope, LoadPath
from ifc_fire_calc.records.loads import Forces
from ifc_fire_calc.records.mass_timber import RegulationFinding
from ifc_fire_calc.records.messages import Caption, Message, Messages
from ifc_fire_calc.records.panel import Core, FireFrom
from ifc_fire_calc.records.questions import Question
from ifc_fire_calc.records.reach import Reach
from ifc_fire_calc.records.structure import BearingKind, StructuralRole


class RemedyKind(StrEnum):
    LOAD = "load"
    SECTION = "section"
    LINING = "lining"


@often_copied
@dataclass(frozen=True, kw_only=True)
class Remedy:
    """A change that was run through the same check, and passed."""

    kind: RemedyKind
    description: Message
    utilisation: float | None = None
    lining: tuple[Layer, ...] = field(default=(), repr=False)
    panel_faces: int = field(default=0, repr=False)
    """How many get that lining. Zero if it is a member's."""
    size_mm: tuple[float, float] | None = field(default=None, repr=False)
    """A member's new width and depth."""
    length_m: float = field(default=0.0, repr=False, compare=False)
    """Of the timber that gets that size."""
    core: Core | None = field(default=None, repr=False)
    """A panel's new one."""
    area_m2: float | None = field(default=None, compare=False)
    """Of the faces that a lining covers."""
    timber_m3: float | None = field(default=None, compare=False)
    """What a larger section or core adds."""


@dataclass(frozen=True, slots=True, kw_only=True)
class PanelSide:
    """A panel's times with the fire on one side."""

    side: FireFrom
    load_bearing_min: float | None = None
    integrity_min: float | None = None
    insulation_min: float | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class NaturalFireOutcome:
    """An element in the worst fire of the compartments that it touches."""

    compartment: str
    survives: bool | None = None
    """None if the method is not valid there."""
    failure_min: float | None = None
    lowest_capacity_ratio: float | None = None
    """The lowest capacity over the whole fire, as a share of that at ignition."""
    char_depth_mm: float | None = None
    peak_temperature_c: float | None = None
    standard_utilisation: float | None = None
    standard_resistance_min: float | None = None


@dataclass(frozen=True, kw_only=True)
class _Verdict:
    """What the results of elements and joints both say."""

    status: Status
    reason: Message
    required_min: float | None = None
    resistance_min: float | None = None
    utilisation: float | None = None
    assumptions: Messages = ()
    calculations: tuple[Calculation, ...] = field(default=(), repr=False)
    """The deciding one first. Identical elements share the very same tuple."""
    premises: frozenset[Premise] = field(default=frozenset(), repr=False)
    """What keeps a shortfall from being a failure. For the package's own use."""

    @property
    def falls_short(self) -> bool:
        return self.status is Status.FAIL or bool(self.premises)

    @property
    def reason_code(self) -> str:
        return self.reason.code

    @property
    def rests_on_unverified(self) -> bool:
        return any(assumption.is_unverified for assumption in self.assumptions)


@often_copied
@dataclass(frozen=True, kw_only=True)
class ElementResult(_Verdict):
    """An element's figures are those of its governing section at the required time."""

    identity: Identity
    kind: str = ""
    """beam, column, inclined, wall, floor or roof. Empty if it was not measured."""
    product: str | None = None
    strength_class: str | None = None
    width_mm: float | None = None
    depth_mm: float | None = None
    """A panel's thickness."""
    length_m: float | None = None
    exposed_faces: int | None = None
    protected_faces: int | None = None
    faces: tuple[Face, ...] = field(default=(), repr=False)
    """A member's by ``Side`` as modelled. A panel's against its normal, then along it."""
    build_up: Caption = ""
    """What covers each side of a member, or a panel's layers."""
    lining: tuple[Layer, ...] = field(default=(), repr=False)
    """The thinnest on a member's protected sides, or what is before a panel's core."""
    core: Core | None = field(default=None, repr=False)
    effective_area_mm2: float | None = None
    char_depth_mm: float | None = None
    rating: str = ""
    achieved_rating: str | None = None
    """The highest class of the standard fire at which it would pass, such as R30, or else R0."""
    achieved_min: float | None = None
    method: str | None = None
    governing_check: Message | None = None
    load: Forces | None = None
    """The governing design forces in fire."""
    load_basis: Caption = ""
    """How those forces came about."""
    role: StructuralRole | None = None
    supports: tuple[str, ...] = ()
    """The GlobalIds of what it bears on."""
    forces: Envelope | None = None
    """Along the whole element. None where the load level is assumed."""
    load_path: LoadPath | None = field(default=None, repr=False)
    analysis: FromAnalysis | None = None
    load_bearing_min: float | None = None
    integrity_min: float | None = None
    insulation_min: float | None = None
    sides: tuple[PanelSide, ...] = ()
    natural_fire: NaturalFireOutcome | None = None
    compartments: tuple[str, ...] = ()
    """Keys."""
    origins: Mapping[str, Origin] = field(default_factory=dict)
    warnings: Messages = ()
    """Findings that need attention whatever the status, such as a door rated below its wall."""
    remedies: tuple[Remedy, ...] = ()
    regulation_status: Status | None = None
    regulation_findings: Messages = ()
    """Those on mass timber that concern it and need attention, with their worst status."""

    @property
    def global_id(self) -> str:
        return self.identity.global_id

    @property
    def name(self) -> str:
        return self.identity.name

    @property
    def ifc_class(self) -> str:
        return self.identity.ifc_class

    @property
    def checks(self) -> tuple[Check, ...]:
        return tuple(check for calculation in self.calculations for check in calculation.checks)


@dataclass(frozen=True, slots=True, kw_only=True)
class FireCurve:
    """One way in which a compartment may burn."""

    name: Caption
    """The case, such as "all openings open"."""
    opening_factor: float
    gamma: float
    fire_load_enclosure_mj_m2: float
    """With the timber's own contribution."""
    timber_fuel_mj_m2: float | None = None
    ventilation_controlled: bool
    peak_temperature_c: float
    peak_min: float
    end_min: float
    points: tuple[tuple[float, float], ...] = field(default=(), repr=False)
    """(minutes, degC)."""
    limits: Messages = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class CompartmentResult(CompartmentFacts):
    occupancy: str | None = None
    opening_area_m2: float
    roof_opening_area_m2: float = 0.0
    opening_height_m: float | None
    opening_factor: float
    thermal_inertia: float | None
    fire_load_floor_mj_m2: float | None
    fire_load_enclosure_mj_m2: float | None
    fires: tuple[FireCurve, ...] = ()
    """Only for a natural fire. The most severe first."""
    burns_out: bool | None = None
    area_to_line_m2: float | None = None
    """How much of the exposed timber would have to be lined for the fire to burn out."""
    status: Status | None = None
    reason: Message | None = None
    """Both are set only where the compartment itself needs attention."""
    regulation_status: Status | None = None
    regulation_findings: Messages = ()
    """All on its mass timber, with their worst status."""
    limits: Messages = ()
    """Where the compartment lies outside the range of the parametric fire."""
    steps: tuple[Step, ...] = field(default=(), repr=False)
    assumptions: Messages = ()
    origins: Mapping[str, Origin] = field(default_factory=dict)


@often_copied
@dataclass(frozen=True, kw_only=True)
class JointResult(_Verdict):
    key: str
    joint_type: str
    members: tuple[str, ...]
    storey: str = ""
    position_m: Point3 = (0.0, 0.0, 0.0)
    fastener: str | None = None
    bearing: BearingKind | None = None
    """How the one member bears on the other, if it does."""
    force_fire_kn: float | None = None
    """The design force in fire that it passes on."""


@dataclass(frozen=True, slots=True, kw_only=True, repr=False)
class Assessment(ModelFacts):
    """The results for one model."""

    fire: Fire = Fire.STANDARD
    method: str = ""
    us_units: bool = False
    """Whether reports also show inches and kips."""
    language: str = ENGLISH
    """That which its settings ask the outputs to be written in."""
    encoding: str | None = None
    """The code page that was named for its model, which a copy of that must be read in too."""
    elements: tuple[ElementResult, ...] = ()
    compartments: tuple[CompartmentResult, ...] = ()
    joints: tuple[JointResult, ...] = ()
    regulation_findings: tuple[RegulationFinding, ...] = ()
    """On mass timber, the worst first."""
    reach: Reach | None = None
    """Only in the standard fire, and where some rating is assumed."""
    questions: tuple[Question, ...] = ()
    """Those that are open, the most decisive first."""
    answered: tuple[Question, ...] = ()
    strength_classes: tuple[str, ...] = ()
    """The names that the input sheet accepts, the user's own included."""
    occupancies: tuple[str, ...] = ()
    joint_methods: tuple[str, ...] = ()

    @property
    def counts(self) -> dict[Status, int]:
        """How many elements have each status, worst first."""
        counted = Counter(element.status for element in self.elements)
        return {status: counted[status] for status in Status}

    @property
    def all_clear(self) -> bool:
        """Something passed, and nothing is left in doubt. Joints without details do not count."""
        return (
            any(element.status is Status.PASS for element in self.elements)
            and not any(element.status.needs_attention for element in self.elements)
            and not any(joint.status in (Status.FAIL, Status.UNPROVEN) for joint in self.joints)
            and not any(finding.status.needs_attention for finding in self.regulation_findings)
        )

    def __repr__(self) -> str:
        counts = ", ".join(f"{count} {status}" for status, count in self.counts.items() if count)
        return f"<Assessment of {self.model_name or 'a model'}: {counts or 'no timber'}>"
