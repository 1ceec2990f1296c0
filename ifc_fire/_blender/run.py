"""One check of a copy of the model. It touches nothing of Blender, so a thread may carry it out."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace

from ifc_fire._blender.options import Options, UserFile
from ifc_fire._blender.results import Results
from ifc_fire._blender.revision import content_digest
from ifc_fire._recheck import Recheck
from ifc_fire_calc.records.messages import Messages, message


class _CancelledError(Exception):
    pass


@dataclass(kw_only=True)
class Run:
    step_text: str
    model_name: str
    options: Options
    only: Collection[str] | None = None
    warnings: Messages = ()
    """For the reports to show, before those of the check."""
    recheck: Recheck = field(default_factory=Recheck)

    stage: str = "Copying the model"
    done: float = 0.0
    is_cancelled: bool = False
    outcome: Results | Exception | None = None
    """None while it runs."""

    def carry_out(self) -> None:
        try:
            self.outcome = self._check()
        except Exception as error:  # noqa: BLE001 - the operator reports it
            self.outcome = error

    def _check(self) -> Results:
        import ifcopenshell

        from ifc_fire._job import prepare_job
        from ifc_fire_mapping.ifc.source import open_model

        options, is_selection = self.options, self.only is not None
        job = prepare_job(
            settings=options.settings.path if options.settings else None,
            inputs=options.inputs.path if options.inputs else None,
            rating=options.rating,
            regulation=options.regulation,
            method=options.method,
            fire=options.fire,
            loads=options.loads,
            forces=[file.path for file in options.forces],
        )
        named_files = () if options.forces else tuple(map(UserFile.at, job.settings.forces.files))
        source = self.recheck.resumed(open_model(ifcopenshell.file.from_string(self.step_text)))
        assessment = job.assess(source, self.only, self._note_progress, self.recheck.calculate)
        selection = [message("caveat.selection")] if is_selection else []
        warnings = (*self.warnings, *selection, *assessment.warnings)
        language, digest = job.settings.language, content_digest(self.step_text)
        named = replace(
            assessment, model_name=self.model_name, warnings=warnings, language=language
        )
        return Results(named, options, digest, is_selection=is_selection, force_files=named_files)

    def _note_progress(self, stage: str, done: float) -> None:
        if self.is_cancelled:
            raise _CancelledError
        self.stage, self.done = stage, done
