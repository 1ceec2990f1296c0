"""The buttons that check, select and write."""

# Blender declares properties as annotations, on classes that have no types.
# mypy: allow-subclassing-any, disable-error-code="valid-type"
# ruff: noqa: RUF012

from dataclasses import replace
from functools import partial
from pathlib import Path
from threading import Thread
from typing import Any

import bpy
from bpy.props import BoolProperty, EnumProperty, IntProperty, StringProperty

from ifc_fire._blender import adapter, colours, pending, viewport, watch
from ifc_fire._blender.base_operator import Operator
from ifc_fire._blender.relatives import family_ids
from ifc_fire._blender.results import Results
from ifc_fire._blender.revision import content_digest
from ifc_fire._blender.run import Run
from ifc_fire._blender.session import session
from ifc_fire_calc.records.errors import InputError
from ifc_fire_calc.records.results import Assessment
from ifc_fire_exporters.messages import speaking

_UNSAVED_NAME = "model.ifc"
_PROGRESS_INTERVAL_S = 0.1
_FORMATS = (
    ("xlsx", "Workbook", "The schedules and the input sheet, for Excel"),
    ("html", "Report", "Plans, drawings and calculations, for a browser"),
    ("bcf", "BCF", "A topic for each group of elements that fall short"),
    ("json", "JSON", "All results, for other programs and for ifc-fire diff"),
)
_LANGUAGES = (
    ("default", "Default", "That of the settings file, or else English"),
    ("en", "English", "The workbook, the report and the BCF topics"),
    ("de", "German", "The workbook, the report and the BCF topics, as translated by a model"),
)


class Check(Operator):
    """From a button it runs in the background. From a script it returns when it is done."""

    bl_idname = "ifc_fire.check"
    bl_label = "Check in Fire"
    bl_options = {"UNDO"}

    selection: BoolProperty(name="Only the selection", options={"SKIP_SAVE"})

    @classmethod
    def description(cls, context: Any, properties: Any) -> str:
        if properties.selection:
            return "Check the selected elements. All others still count as their neighbours"
        return "Check all timber in the open model"

    @classmethod
    def poll(cls, context: Any) -> bool:
        return session.run is None and not adapter.why_no_model()

    def perform(self, context: Any) -> None:
        self._prepare(context)
        self._run.carry_out()
        self._finish(context)

    def invoke(self, context: Any, event: Any) -> set[str]:
        if self.attempt(context, self._prepare) != {"FINISHED"}:
            return {"CANCELLED"}
        session.run = self._run
        Thread(target=self._run.carry_out, daemon=True).start()
        manager = context.window_manager
        self._timer = manager.event_timer_add(_PROGRESS_INTERVAL_S, window=context.window)
        manager.modal_handler_add(self)
        return {"RUNNING_MODAL"}

    def modal(self, context: Any, event: Any) -> set[str]:
        if event.type != "TIMER":
            return {"PASS_THROUGH"}
        viewport.redraw(context)
        if self._run.outcome is None:
            return {"PASS_THROUGH"}
        was_stopped = self._run.is_cancelled
        self.cancel(context)
        return {"CANCELLED"} if was_stopped else self.attempt(context, self._finish)

    def cancel(self, context: Any) -> None:
        context.window_manager.event_timer_remove(self._timer)
        self._run.is_cancelled = True
        session.run = None

    def _prepare(self, context: Any) -> None:
        only = None
        if self.selection:
            selected = adapter.products(context.view_layer.objects.selected)
            only = family_ids(entity for _, entity in selected)
            if not only:
                raise InputError("Select the elements to check first.")
        pending.survey(context)
        self._run = Run(
            step_text=adapter.model().to_string(),
            model_name=_model_name(),
            options=context.scene.ifc_fire.options(),
            only=only,
            warnings=session.unsaved_edits,
            recheck=session.recheck,
        )

    def _finish(self, context: Any) -> None:
        outcome = self._run.outcome
        if not isinstance(outcome, Results):
            raise outcome or RuntimeError("The check has not ended.")
        session.results = outcome
        context.window_manager.ifc_fire.show_findings(outcome.findings)
        colours.update(context.scene)
        watch.refresh(context, compare_model=True)


class Stop(bpy.types.Operator):
    bl_idname = "ifc_fire.stop"
    bl_label = "Stop"
    bl_description = "Stop the check when its present stage ends"

    def execute(self, context: Any) -> set[str]:
        if session.run:
            session.run.is_cancelled = True
        return {"FINISHED"}


class Select(Operator):
    bl_idname = "ifc_fire.select"
    bl_label = "Select and Frame"
    bl_description = "Select and frame the elements of a finding"
    bl_options = {"INTERNAL"}

    index: IntProperty(min=0)

    def perform(self, context: Any) -> None:
        viewport.select_and_frame(context, _results().findings[self.index].global_ids)


class SelectAsked(Operator):
    bl_idname = "ifc_fire.select_asked"
    bl_label = "Select Its Elements"
    bl_description = "Select and frame the elements that the question decides"
    bl_options = {"INTERNAL"}

    key: StringProperty()

    def perform(self, context: Any) -> None:
        row = session.question(self.key)
        if row is None or not row.global_ids:
            raise InputError("No element of the last check concerns that question.")
        viewport.select_and_frame(context, row.global_ids)


class SelectLoadPath(Operator):
    bl_idname = "ifc_fire.select_load_path"
    bl_label = "Select Load Path"
    bl_options = {"UNDO"}

    upwards: BoolProperty(name="What it carries", options={"SKIP_SAVE"})
    all_the_way: BoolProperty(name="All the way", options={"SKIP_SAVE"})

    @classmethod
    def description(cls, context: Any, properties: Any) -> str:
        if properties.upwards:
            said, further = "Select what the active element carries", ", up to the roof"
        else:
            said, further = "Select what the active element stands on", ", down to the ground"
        return said + (further if properties.all_the_way else " directly")

    def perform(self, context: Any) -> str:
        active = context.view_layer.objects.active
        found = _results().load_paths.follow(
            adapter.entity_of(active), upwards=self.upwards, all_the_way=self.all_the_way
        )
        if found.global_ids:
            viewport.select_and_frame(context, found.global_ids)
            context.view_layer.objects.active = active
        return found.notice


class WriteResults(adapter.EditsModel, Operator):
    bl_idname = "ifc_fire.write_results"
    bl_label = "Write Property Sets"
    bl_description = "Write the results into the open model, in place of earlier ones"
    bl_options = {"UNDO"}

    def perform(self, context: Any) -> str:
        from ifc_fire_exporters.ifc.in_place import carry_out
        from ifc_fire_exporters.ifc.plan import plan_results

        results, model = _current_results(context), adapter.model()
        plan = plan_results(_as_named_now(results), model, keep_others=results.is_selection)
        self.edit_model(context, partial(carry_out, plan, model))
        results.digests.add(content_digest(model.to_string()))
        return f"Property sets written: {len(plan.relations)}. Save the IFC project to keep them."


class Export(Operator):
    bl_idname = "ifc_fire.export"
    bl_label = "Export"
    bl_description = "Write the workbook, the report and the BCF topics into a folder"

    directory: StringProperty(subtype="DIR_PATH", options={"HIDDEN", "SKIP_SAVE"})
    formats: EnumProperty(
        name="Formats", items=_FORMATS, options={"ENUM_FLAG"}, default={"xlsx", "html", "bcf"}
    )
    language: EnumProperty(name="Language", items=_LANGUAGES)

    def invoke(self, context: Any, event: Any) -> set[str]:
        if not self.directory and (path := adapter.model_path()):
            self.directory = f"{path.parent}/"
        context.window_manager.fileselect_add(self)
        return {"RUNNING_MODAL"}

    def draw(self, context: Any) -> None:
        self.layout.column().prop(self, "formats")
        self.layout.prop(self, "language")

    def perform(self, context: Any) -> str:
        from ifc_fire_exporters.outputs import left_behind, write_outputs

        if not (self.formats and self.directory):
            raise InputError("Choose a folder and at least one format.")
        results, folder = _current_results(context), Path(bpy.path.abspath(self.directory))
        assessment = _as_named_now(results)
        stem = Path(assessment.model_name).stem
        # The results of a selection must not replace, or pass for, those of the whole model.
        if results.is_selection:
            stem += ".selection"
        kept: list[Path] = []
        formats = sorted(self.formats)
        with speaking(assessment.language if self.language == "default" else self.language):
            paths = write_outputs(assessment, folder, stem, formats, on_kept=kept.append)
        notices = [f"Wrote {', '.join(path.name for path in paths)} in {folder}."]
        notices += [f"The workbook with your edits is now {path.name}." for path in kept]
        return " ".join([*notices, *left_behind(folder, stem, paths)])


def _model_name() -> str:
    path = adapter.model_path()
    return path.name if path else _UNSAVED_NAME


def _as_named_now(results: Results) -> Assessment:
    """Save As changes the model's name and nothing else."""
    return replace(results.assessment, model_name=_model_name())


def _results() -> Results:
    if session.results is None:
        raise InputError("Check the model first.")
    return session.results


def _current_results(context: Any) -> Results:
    """Results that are out of date must get into no model and no report."""
    results = _results()
    watch.refresh(context, compare_model=True)
    if session.why_stale:
        raise InputError(f"{session.why_stale} Check again first.")
    return results


CLASSES = (Check, Stop, Select, SelectAsked, SelectLoadPath, WriteResults, Export)
