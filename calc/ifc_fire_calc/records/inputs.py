"""The values that a user can supply, declared once for the sheet, the settings and the model."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, StrEnum, auto


class Scope(StrEnum):
    ELEMENT = "element"
    COMPARTMENT = "compartment"
    JOINT = "joint"


class ValueKind(StrEnum):
    NUMBER = "number"
    YES_NO = "yes/no"
    TEXT = "text"
    CHOICE = "choice"


class Band(Enum):
    """A group of columns in the input sheet."""

    ELEMENT = auto()
    LINING = auto()
    FORCES = auto()
    LOADS = auto()
    BUCKLING = auto()
    PANELS = auto()
    ROOMS = auto()
    JOINTS = auto()


@dataclass(frozen=True, slots=True)
class InputField:
    key: str
    """Its name in a settings rule."""
    label: str
    help: str
    kind: ValueKind = ValueKind.NUMBER
    unit: str = ""
    scope: Scope = Scope.ELEMENT
    choices: tuple[str, ...] = ()
    """The only values of a choice; for text, the ones that a drop-down offers."""
    minimum: float | None = 0.0
    maximum: float | None = None
    band: Band = Band.ELEMENT
    is_usual: bool = False
    """Its column is shown wherever its band applies. The others are folded until asked for."""

    @property
    def header(self) -> str:
        """Its column in the input sheet."""
        return f"{self.label} [{self.unit}]" if self.unit else self.label

    @property
    def property_name(self) -> str:
        """Its name in ``FireCheck_Input``: the key in PascalCase, which ends in the unit."""
        return "".join(word.capitalize() for word in self.key.split("_"))


InputValue = float | bool | str


@dataclass(frozen=True, slots=True, kw_only=True)
class InputRow:
    """A row of the user's input sheet, kept so that the next workbook shows it again."""

    global_id: str = ""
    name: str = ""
    type_name: str = ""
    values: Mapping[str, InputValue] = field(default_factory=dict)
    """By field key."""
    comment: str = ""
