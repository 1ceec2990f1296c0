"""The user's choices, and the rows of the lists."""

# Blender declares properties as annotations, on classes that have no types.
# mypy: allow-subclassing-any, disable-error-code="valid-type"

import zlib
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import bpy
from bpy.props import BoolProperty, CollectionProperty, EnumProperty, IntProperty, StringProperty

from ifc_fire._blender import adapter, colours
from ifc_fire._blender.options import Options, UserFile
from ifc_fire._blender.palette import Colouring
from ifc_fire._blender.questions import QuestionRow
from ifc_fire._blender.results import Row
from ifc_fire_calc.methods import all_methods
from ifc_fire_calc.records.common import Fire
from ifc_fire_calc.standards.regulations import built_in_regulations
from ifc_fire_exporters.text import writable

_DEFAULT = "default"
_FIRES = (
    (_DEFAULT, "Default", "That of the method or the settings file, or else the standard fire"),
    (Fire.STANDARD.value, "Standard", "The ISO 834 curve, for the required time"),
    (Fire.NATURAL.value, "Natural", "Each compartment's own fire, until it has burnt out"),
)
_DEFAULT_METHOD = [(_DEFAULT, "Default", "That of the settings file, or of the fire", 0)]
_COLOURINGS = (
    (Colouring.NONE.value, "Own", "Restore the objects' own colours"),
    (Colouring.STATUS.value, "Status", "Colour by status"),
    (Colouring.UTILISATION.value, "Utilisation", "Colour by load over capacity"),
    (Colouring.ACHIEVED.value, "Achieved", "Colour by the rating achieved in the standard fire"),
)


def _number(name: str) -> int:
    """A .blend file stores it, so it must not shift when an item is added."""
    return 1 + zlib.crc32(name.encode()) % 2**23


@cache  # Blender does not copy the strings.
def _methods_for(fire: str) -> list[tuple[str, str, str, int]]:
    return _DEFAULT_METHOD + [
        (name, name, f"{method.title}. {method.scope}", _number(name))
        for name, method in all_methods().items()
        if fire == _DEFAULT or fire in method.fires
    ]


def _method_items(self: Any, context: Any) -> list[tuple[str, str, str, int]]:
    return _DEFAULT_METHOD if adapter.why_no_model() else _methods_for(self.fire)


@cache
def _regulations() -> list[tuple[str, str, str, int]]:
    summary = "A summary: the authority's decision governs"
    return [(_DEFAULT, "Default", "That of the settings file, or else none", 0)] + [
        (name, name, f"{each.family}. {each.title}. {summary}", _number(name))
        for name, each in built_in_regulations().items()
    ]


def _regulation_items(self: Any, context: Any) -> list[tuple[str, str, str, int]]:
    return _regulations()


def _reset_method(self: Any, context: Any) -> None:
    self.method = _DEFAULT


def _recolour(self: Any, context: Any) -> None:
    colours.update(context.scene)


def _user_file(path: str) -> UserFile | None:
    # Windows puts a copied path in quotes.
    path = path.strip().strip('"')
    return UserFile.at(Path(bpy.path.abspath(path))) if path else None


def _user_files(paths: str) -> tuple[UserFile, ...]:
    """A file's own name may hold a semicolon too."""
    whole = _user_file(paths)
    return (
        (whole,)
        if whole and whole.stamp
        else tuple(filter(None, map(_user_file, paths.split(";"))))
    )


class FireProperties(bpy.types.PropertyGroup):
    rating: StringProperty(
        name="Rating",
        description="For elements that state none, such as R90. "
        "Empty takes that of the settings file, or else R60",
    )
    regulation: EnumProperty(name="Regulation", items=_regulation_items)
    fire: EnumProperty(name="Fire", items=_FIRES, update=_reset_method)
    method: EnumProperty(name="Method", items=_method_items)
    typical_loads: BoolProperty(
        name="Typical loads",
        description="Take typical loads where none is given. "
        "Off leaves the choice to the settings file",
    )
    settings: StringProperty(
        name="Settings", description="A TOML settings file", subtype="FILE_PATH"
    )
    inputs: StringProperty(
        name="Input sheet", description="An .xlsx or .csv file", subtype="FILE_PATH"
    )
    forces: StringProperty(
        name="Forces",
        description="Member forces from an analysis program. Part several files with semicolons. "
        "Empty takes the files that the settings name",
        subtype="FILE_PATH",
    )
    colouring: EnumProperty(
        name="Colours", items=_COLOURINGS, default=Colouring.STATUS.value, update=_recolour
    )
    see_through: BoolProperty(
        name="See through the rest",
        description="Show the elements that need attention through all others",
        default=True,
        update=_recolour,
    )

    def options(self) -> Options:
        return Options(
            rating=self.rating.strip() or None,
            regulation=None if self.regulation == _DEFAULT else self.regulation,
            fire=None if self.fire == _DEFAULT else self.fire,
            method=None if self.method == _DEFAULT else self.method,
            loads="typical" if self.typical_loads else None,
            settings=_user_file(self.settings),
            inputs=_user_file(self.inputs),
            forces=_user_files(self.forces),
        )


class FindingRow(bpy.types.PropertyGroup):
    status: StringProperty()


def _select_finding(self: Any, context: Any) -> None:
    if self.active >= 0 and bpy.ops.ifc_fire.select.poll():
        bpy.ops.ifc_fire.select(index=self.active)


class Lists(bpy.types.PropertyGroup):
    """A row for each finding and question. It is on the window manager, which undo spares."""

    rows: CollectionProperty(type=FindingRow)
    active: IntProperty(name="Select and frame", default=-1, update=_select_finding)
    questions: CollectionProperty(type=bpy.types.PropertyGroup)
    question: IntProperty(name="Question", min=0)

    def show_questions(self, rows: Sequence[QuestionRow]) -> None:
        """Where the questions are others than before, the first is the one to read."""
        names = [writable(row.key) for row in rows]
        if names != [row.name for row in self.questions]:
            self.question = 0
            self.questions.clear()
            for name in names:
                self.questions.add().name = name

    def show_findings(self, findings: Iterable[Row]) -> None:
        self.active = -1
        self.rows.clear()
        for finding in findings:
            row = self.rows.add()
            row.name, row.status = writable(finding.name), finding.status.value


CLASSES = (FireProperties, FindingRow, Lists)
