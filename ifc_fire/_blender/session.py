"""All that the panels show. None of it is saved or undone."""

import traceback
from dataclasses import dataclass, field
from importlib.util import find_spec

from ifc_fire._blender.card import Card
from ifc_fire._blender.questions import QuestionRow
from ifc_fire._blender.results import Results
from ifc_fire._blender.run import Run
from ifc_fire._install import broken_install
from ifc_fire._recheck import Recheck
from ifc_fire_calc.records.errors import InputError
from ifc_fire_calc.records.messages import Messages, message

_PACKAGE_NAMES = {"bcf": "bcf-client", "xsdata": "bcf-client", "markupsafe": "jinja2"}
_NEEDED_FOR = {"bcf-client": "BCF", "jinja2": "the report", "openpyxl": "workbooks"}


@dataclass
class Session:
    run: Run | None = None
    results: Results | None = None
    recheck: Recheck = field(default_factory=Recheck)
    model_has_changed: bool = False
    options_change: str = ""
    ahead_of_ifc: set[str] = field(default_factory=set)
    """The names of objects whose edits have not reached the IFC."""
    deleted_alone: set[str] = field(default_factory=set)
    """The names of deleted objects whose elements the IFC still holds."""
    questions: list[QuestionRow] = field(default_factory=list)
    answers_fault: str = ""
    active_name: str = ""
    card: Card | None = None
    """Of the object with ``active_name``."""
    error: str = ""
    notice: str = ""
    """What the last operator did."""

    @property
    def why_stale(self) -> str:
        """Empty while the results hold."""
        return "The model has changed." if self.model_has_changed else self.options_change

    @property
    def unsaved_edits(self) -> Messages:
        said = []
        if names := self.ahead_of_ifc:
            said.append(message("caveat.unsaved_edits", count=len(names), name=min(names)))
        if names := self.deleted_alone:
            said.append(message("caveat.deleted_alone", count=len(names), name=min(names)))
        return tuple(said)

    def question(self, key: str) -> QuestionRow | None:
        return next((row for row in self.questions if row.key == key), None)

    def clear(self) -> None:
        if self.run:
            self.run.is_cancelled = True
        vars(self).update(vars(Session()))


session = Session()


def _is_absent(module: str) -> bool:
    """Rather than there with a part missing."""
    return find_spec(module.partition(".")[0]) is None


def explain(error: Exception) -> str:
    """An error in words. Only a fault of our own also leaves its traceback, in the console."""
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, MemoryError):
        return "There is not enough memory for this model."
    if isinstance(error, ModuleNotFoundError) and error.name and _is_absent(error.name):
        module = error.name.partition(".")[0]
        package = _PACKAGE_NAMES.get(module, module)
        return (
            f"This Blender lacks the Python package {package}, which is needed for "
            f"{_NEEDED_FOR.get(package, 'the check')} and comes with Bonsai. Update Bonsai, or "
            "use the ifc-fire command."
        )
    if broken := broken_install(error, "Install Bonsai again, and restart Blender."):
        return broken
    traceback.print_exception(error)
    return (
        f"ifc-fire stopped on a fault of its own ({type(error).__name__}: {error}). "
        "The system console shows where. Please report it."
    )
