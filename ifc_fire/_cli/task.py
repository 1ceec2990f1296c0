"""Checks one model and writes its outputs."""

import gc
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ifc_fire._job import Progress, prepare_job
from ifc_fire_calc.records.results import Assessment
from ifc_fire_exporters.outputs import output_path, write_outputs
from ifc_fire_mapping.ifc.source import open_model
from ifc_fire_mapping.inputs.settings import Loads

_CHECKING_SHARE = 0.7


@dataclass(frozen=True)
class Task:
    model: Path
    out: Path
    stem: str
    formats: tuple[str, ...]
    options: Mapping[str, Any]
    """The arguments of ``prepare_job``."""
    protected: tuple[Path, ...]

    @property
    def workbook(self) -> Path:
        return output_path(self.out, self.stem, "xlsx")


@dataclass
class Done:
    assessment: Assessment
    loads: Loads = Loads.GIVEN
    written: list[Path] = field(default_factory=list)
    kept: list[Path] = field(default_factory=list)
    """Earlier workbooks with the user's edits, under their new names."""


def run_task(task: Task, progress: Progress = lambda stage, done: None) -> Done:
    # A run makes millions of objects that live to its end: looking for cycles only costs time.
    gc.disable()
    try:
        progress("Opening", 0.0)
        job = prepare_job(**task.options)
        source = open_model(task.model, job.settings.encoding)
        job = job.for_model(source)
        done = Done(
            job.assess(source, None, lambda s, d: progress(s, d * _CHECKING_SHARE)), job.loads
        )
        progress("Writing", _CHECKING_SHARE)
        done.written = write_outputs(
            done.assessment,
            task.out,
            task.stem,
            task.formats,
            source=source,
            protected=task.protected,
            on_kept=done.kept.append,
        )
        return done
    finally:
        gc.freeze()
        gc.enable()
