"""The public functions."""

import logging
from collections.abc import Callable, Iterable
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from ifc_fire._install import install_explained
from ifc_fire._job import ModelInput, PathInput, prepare_job, read_settings
from ifc_fire._results import Assessment, ElementResult, with_messages, with_texts
from ifc_fire._single_member import member_methods, single_member
from ifc_fire_calc.assess.achieved import assess_alone
from ifc_fire_calc.methods import DEFAULT_METHODS
from ifc_fire_calc.records.common import Fire, Status
from ifc_fire_calc.records.errors import InputError
from ifc_fire_calc.records.languages import read_language
from ifc_fire_exporters.messages import speaking
from ifc_fire_exporters.outputs import known_formats, left_behind, write_outputs
from ifc_fire_mapping.ifc.source import open_model

if TYPE_CHECKING:
    from ifc_fire_exporters.frames import Tables

__all__ = [
    "Assessment",
    "ElementResult",
    "InputError",
    "Status",
    "check",
    "check_member",
    "tables",
    "write",
]

_WRITTEN: dict[Path, int] = {}
"""The verdicts in each output of this process, since one assessment may be written in parts."""


@install_explained()
def check(
    model: ModelInput,
    *,
    settings: PathInput | None = None,
    inputs: PathInput | None = None,
    rating: str | float | None = None,
    method: str | None = None,
    fire: str | None = None,
    loads: str | None = None,
    forces: PathInput | Iterable[PathInput] | None = None,
    regulation: str | None = None,
    context: Iterable[ModelInput] | None = None,
    encoding: str | None = None,
    only: Iterable[str] | None = None,
    progress: Callable[[str, float], None] | None = None,
) -> Assessment:
    """Checks the timber of a model in fire. Nothing is written, and the model is not changed.

    Args:
        model: The path of an .ifc or .ifczip file, or an open ``ifcopenshell.file``.
        settings: A TOML settings file.
        inputs: An input sheet, as .xlsx or .csv.
        rating: The rating of elements that state none, such as ``"R90"``. The default is R60.
        method: A name from ``ifc-fire methods``.
        fire: ``"standard"`` or ``"natural"``.
        loads: ``"typical"`` takes typical loads wherever none is given. The default is ``"given"``.
        forces: One or more files of member forces from an analysis program.
        regulation: A name from ``ifc-fire regulations``. It gives each element its rating.
        context: Other models, whose elements count as neighbours and get no results.
        encoding: The code page of models and CSV files that are not UTF-8, such as
            ``"windows-1250"``. Without it, it is guessed from the words, with a warning.
        only: The GlobalIds to check. All other elements still count as neighbours.
        progress: Called with the name of each stage and the share of the work that is done.

    Raises:
        InputError: A file or an option cannot be used. The message says why.
    """
    job = prepare_job(
        settings=settings,
        inputs=inputs,
        rating=rating,
        method=method,
        fire=fire,
        loads=loads,
        forces=forces,
        regulation=regulation,
        context=context,
        encoding=encoding,
    )
    if isinstance(only, str):
        only = [only]
    chosen = None if only is None else frozenset(only)
    language, encoding = job.settings.language, job.settings.encoding
    found = job.assess(open_model(model, encoding), chosen, progress)
    assessment: Assessment = with_texts(replace(found, language=language, encoding=encoding))
    return assessment


def _verdicts(assessment: Assessment) -> int:
    results = (*assessment.elements, *assessment.joints)
    return hash(tuple((x.status, x.reason, x.utilisation, x.assumptions) for x in results))


def check_member(
    width_mm: float,
    depth_mm: float,
    length_m: float,
    strength_class: str,
    *,
    rating: str | float = "R60",
    method: str | None = None,
    column: bool = False,
    faces: int = 4,
    lining: str | None = None,
    moment_knm: float | None = None,
    axial_kn: float | None = None,
    shear_kn: float | None = None,
    cold_utilisation: float | None = None,
    buckling_length_m: float | None = None,
    lateral_length_m: float | None = None,
    settings: PathInput | None = None,
) -> ElementResult:
    """Checks one rectangular member in the standard fire, as ``ifc-fire member`` does.

    With fewer than four ``faces`` exposed, a slab covers and holds the top. The forces are design
    forces in fire, with compression positive. Without any, the load level is assumed.

    >>> beam = check_member(180, 220, 5.0, "C27", faces=3, moment_knm=9.34)
    >>> round(beam.utilisation, 3)
    0.871

    Raises:
        InputError: A value cannot be used. The message says why.
    """
    loaded = read_settings(settings)
    member = single_member(
        loaded,
        strength_class,
        rating=rating,
        column=column,
        faces=faces,
        lining=lining,
        width_mm=width_mm,
        depth_mm=depth_mm,
        length_m=length_m,
        moment_knm=moment_knm,
        axial_kn=axial_kn,
        shear_kn=shear_kn,
        cold_utilisation=cold_utilisation,
        buckling_length_m=buckling_length_m,
        lateral_length_m=lateral_length_m,
    )
    chosen = member_methods(method or DEFAULT_METHODS[Fire.STANDARD], loaded)[0]
    result: ElementResult = with_texts(assess_alone(member, chosen, loaded.basis))
    return result


@install_explained()
def tables(assessment: Assessment) -> "Tables":
    """The DataFrames ``elements``, ``compartments``, ``joints`` and the open ``questions``.

    Take each by key or as an attribute. Names and rounding are the JSON's, and an inner record's
    columns are such as ``forces.shear_max_kn``. ``status`` is ordered from ``fail`` upwards. What
    is unknown is ``<NA>``. The utilisation of a member with no section left is ``inf``, as is the
    time of one that no fire reaches.
    """
    from ifc_fire_exporters.frames import tables_of  # pandas is slow to import.

    return tables_of(with_messages(assessment))


@install_explained()
def write(
    assessment: Assessment,
    out: PathInput,
    formats: str | Iterable[str] = ("xlsx", "json", "html"),
    *,
    model: ModelInput | None = None,
    language: str | None = None,
) -> list[Path]:
    """Writes ``<out>/<stem>.fire.<format>`` for each format, and returns the paths.

    The logger ``ifc_fire`` warns of the model's outputs in that folder that an earlier run left.

    Args:
        assessment: What ``check`` returned.
        out: The folder, which is made if it is missing.
        formats: Any of ``ifc``, ``xlsx``, ``json``, ``html`` and ``bcf``.
        model: The model that was checked. Only ``ifc``, which is a copy of it, needs it.
        language: ``"en"`` or ``"de"``, for ``xlsx``, ``html`` and ``bcf``. The default is that of
            the settings which the model was checked with, and else English.

    Raises:
        InputError: A format is unknown or a file cannot be written. No output is then changed.
    """
    names = known_formats(formats)
    chosen = assessment.language if language is None else read_language("language", language)
    is_copied = model is not None and "ifc" in names
    source = open_model(model, assessment.encoding) if is_copied else None
    stem = Path(assessment.model_name).stem or "model"
    with speaking(chosen):
        paths = write_outputs(
            with_messages(assessment),
            Path(out),
            stem,
            names,
            source=source,
            protected=[Path(model)] if isinstance(model, str | PathLike) else [],
        )
    verdicts = _verdicts(assessment)
    _WRITTEN.update((path.absolute(), verdicts) for path in paths)
    current = [path for path, held in _WRITTEN.items() if held == verdicts]
    for notice in left_behind(Path(out).absolute(), stem, current):
        logging.getLogger("ifc_fire").warning(notice)
    return paths
