"""Writes an assessment in the formats that were asked for."""

import re
from collections.abc import Callable, Iterable, Sequence
from importlib import import_module
from pathlib import Path
from typing import Any

from ifc_fire_calc.records.errors import InputError, suggestion
from ifc_fire_calc.records.languages import ENGLISH
from ifc_fire_calc.records.results import Assessment
from ifc_fire_exporters.messages import phrase, speaking, spoken
from ifc_fire_exporters.replacing import replace_files, write_errors_explained
from ifc_fire_exporters.workbook.seal import holds_users_work

FORMATS = {
    # The workbook goes in first: if Excel has locked it, all outputs stay those of one run.
    "xlsx": "workbook.book",
    "ifc": "ifc.appended",
    "json": "json_result",
    "html": "html.page",
    "bcf": "bcf.archive",
}
"""The module whose ``render(assessment)`` gives each format's bytes, imported when first needed."""
_READ_BY_PROGRAMS = ("ifc", "json")
"""These are in English, whatever language is spoken."""


def output_path(folder: Path, stem: str, format_name: str) -> Path:
    return folder / f"{stem}.fire.{format_name}"


def left_behind(folder: Path, stem: str, written: Iterable[Path] = ()) -> list[str]:
    """A sentence for each of a model's outputs that is in the folder, and was not written now."""
    paths = (output_path(folder, stem, name) for name in FORMATS)
    new = set(written)
    return [
        phrase(
            "{path} is out of date: an earlier run left it, and this one did not replace it.",
            path=str(path),
        )
        for path in paths
        if path not in new and path.is_file()
    ]


def known_formats(names: str | Iterable[str]) -> list[str]:
    """The names in lower case, each once. Raises InputError for one that is no format."""
    words = re.findall(r"[^\s,;.]+", names if isinstance(names, str) else ",".join(names))
    formats = list(dict.fromkeys(word.lower() for word in words))
    choices = f"Choose from {', '.join(sorted(FORMATS))}."
    if not formats:
        raise InputError(f"No output format is named. {choices}")
    for name in formats:
        if name not in FORMATS:
            raise InputError(
                f"'{name}' is not an output format.{suggestion(name, FORMATS)} {choices}"
            )
    return formats


def spare_forces(paths: Iterable[Path], file_names: Iterable[str]) -> None:
    """An assessment knows its files of forces only by name."""
    names = {name.casefold() for name in file_names}
    for path in paths:
        if path.name.casefold() in names and path.exists():
            raise InputError(
                f"Writing {path} could overwrite the file of forces of that name. Rename that "
                "file, or choose another output folder."
            )


def write_outputs(
    assessment: Assessment,
    folder: Path,
    stem: str,
    formats: Iterable[str],
    *,
    source: Any = None,
    protected: Sequence[Path] = (),
    on_kept: Callable[[Path], None] | None = None,
) -> list[Path]:
    """Writes ``<stem>.fire.<format>`` for each format, and returns the paths in that order.

    The IFC format needs the model's ``source``: its open ``file``, and the ``text`` that was read.
    The ``protected`` files, the input models, are never overwritten. An earlier workbook that holds
    a user's work is renamed, and ``on_kept`` is told its new path.
    """
    paths = {name: output_path(folder, stem, name) for name in known_formats(formats)}
    for path in paths.values():
        if path.exists() and any(other.exists() and path.samefile(other) for other in protected):
            raise InputError(
                f"Writing {path} would overwrite an input model. Choose another output folder."
            )
    spare_forces(paths.values(), (each.file_name for each in assessment.analyses))
    if "ifc" in paths and source is None:
        raise InputError("The IFC output is a copy of the model, which was not given.")
    contents = {}
    for name, module in FORMATS.items():
        if name in paths:
            model = (source.file, source.text) if name == "ifc" else ()
            render = import_module(f"{__package__}.{module}").render
            language = ENGLISH if name in _READ_BY_PROGRAMS else spoken()
            # openpyxl works in temporary files.
            with speaking(language), write_errors_explained(paths[name]):
                contents[paths[name]] = render(assessment, *model)
    replace_files(
        contents,
        lambda path: path == paths.get("xlsx") and holds_users_work(path, contents[path]),
        on_kept,
    )
    return list(paths.values())
