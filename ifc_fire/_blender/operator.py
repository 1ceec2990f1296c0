"""What the buttons do."""

# Blender declares properties as annotations, on classes that have no types.
# mypy: allow-subclassing-any, disable-error-code="valid-type"
# ruff: noqa: RUF012

from collections.abc import Callable
from functools import partial
from pathlib import Path
from threading import Thread
from typing import Any

import bpy
from bpy.props import BoolProperty, EnumProperty, IntProperty, StringProperty

from ifc_fire._blender import adapter, colours, viewport, watch
from ifc_fire._blender.relatives import family_ids, scope_of
from ifc_fire._blender.results import Results
from ifc_fire._blender.revision import content_digest
from ifc_fire._blender.run import Run
from ifc_fire._blender.session import explain, session
from ifc_fire_calc.records.errors import InputError
from ifc_fire_calc.records.input_fields import FIELD_BY_KEY, INPUT_PROPERTY_SET
from ifc_fire_calc.records.inputs import Scope
from ifc_fire_exporters.choices import choices_of

_UNSAVED_NAME = "model.ifc"
_PROGRESS_INTERVAL_S = 0.1
_FORMATS = (
    ("xlsx", "Workbook", "The schedules and the input sheet, for Excel"),
    ("html", "Report", "Plans, drawings and calculations, for a browser"),
    ("bcf", "BCF", "A topic for each group of elements that fall short"),
    ("json", "JSON", "All results, for other programs and for ifc-fire diff"),
)


class _Operator(bpy.types.Operator):
    """Shows in the panel what it did, or why it could not."""

    @classmethod
    def poll(cls, context: Any) -> bool:
        return not adapter.why_no_model()

    def execute(self, context: Any) -> set[str]:
        return self.attempt(context, self.perform)

    def perform(self, context: Any) -> str | None:
        """Returns a notice for the user, if there is one."""
        raise NotImplementedError

    def attempt(self, context: Any, action: Callable[[Any], str | None]) -> set[str]:
        session.error = session.notice = ""
        viewport.redraw(context)
        try:
            session.notice = action(context) or ""
            watch.refresh(context)
        except Exception as error:  # noqa: BLE001 - no traceback is to reach the user
            session.error = explain(error)
            self.report({"WARNING"}, session.error)
            return {"CANCELLED"}
        if session.notice:
            self.report({"INFO"}, session.notice)
        return {"FINISHED"}


class Check(_Operator):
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
        watch.survey_objects(context)
        path = adapter.model_path()
        self._run = Run(
            step_text=adapter.model().to_string(),
            model_name=path.name if path else _UNSAVED_NAME,
            options=context.scene.ifc_fire.options(),
            only=only,
            warnings=tuple(filter(None, [session.unsaved_edits_warning])),
            recheck=session.recheck,
        )

    def _finish(self, context: Any) -> None:
        outcome = self._run.outcome
        if not isinstance(outcome, Results):
            raise outcome or RuntimeError("The check has not ended.")
        session.results = outcome
        context.window_manager.ifc_fire.show(outcome.findings)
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


class Select(_Operator):
    bl_idname = "ifc_fire.select"
    bl_label = "Select and Frame"
    bl_description = "Select and frame the elements of a finding"
    bl_options = {"INTERNAL"}

    index: IntProperty(min=0)

    def perform(self, context: Any) -> None:
        viewport.select_and_frame(context, _results().findings[self.index].global_ids)


class WriteResults(adapter.EditsModel, _Operator):
    bl_idname = "ifc_fire.write_results"
    bl_label = "Write Property Sets"
    bl_description = "Write the results into the open model, in place of earlier ones"
    bl_options = {"UNDO"}

    def perform(self, context: Any) -> str:
        from ifc_fire_exporters.ifc.in_place import carry_out
        from ifc_fire_exporters.ifc.plan import plan_results

        results, model = _current_results(context), adapter.model()
        plan = plan_results(results.assessment, model, keep_others=results.is_selection)
        self.edit_model(context, partial(carry_out, plan, model))
        results.digests.add(content_digest(model.to_string()))
        return f"Property sets written: {len(plan.relations)}. Save the IFC project to keep them."


class Export(_Operator):
    bl_idname = "ifc_fire.export"
    bl_label = "Export"
    bl_description = "Write the workbook, the report and the BCF topics into a folder"

    directory: StringProperty(subtype="DIR_PATH", options={"HIDDEN"})
    formats: EnumProperty(
        name="Formats", items=_FORMATS, options={"ENUM_FLAG"}, default={"xlsx", "html", "bcf"}
    )

    def invoke(self, context: Any, event: Any) -> set[str]:
        if not self.directory and (path := adapter.model_path()):
            self.directory = f"{path.parent}/"
        context.window_manager.fileselect_add(self)
        return {"RUNNING_MODAL"}

    def draw(self, context: Any) -> None:
        self.layout.column().prop(self, "formats")

    def perform(self, context: Any) -> str:
        from ifc_fire_exporters.outputs import left_behind, write_outputs

        if not (self.formats and self.directory):
            raise InputError("Choose a folder and at least one format.")
        results, folder = _current_results(context), Path(bpy.path.abspath(self.directory))
        # The results of a selection must not replace, or pass for, those of the whole model.
        stem = Path(results.assessment.model_name).stem
        if results.is_selection:
            stem += ".selection"
        kept: list[Path] = []
        formats = sorted(self.formats)
        paths = write_outputs(results.assessment, folder, stem, formats, on_kept=kept.append)
        notices = [f"Wrote {', '.join(path.name for path in paths)} in {folder}."]
        notices += [f"The workbook with your edits is now {path.name}." for path in kept]
        return " ".join([*notices, *left_behind(folder, stem, paths)])


def _field_items(scope: Scope) -> list[tuple[str, str, str]]:
    return [(f.key, f.header, f.help) for f in FIELD_BY_KEY.values() if f.scope is scope]


_ELEMENT_FIELDS = _field_items(Scope.ELEMENT)
_COMPARTMENT_FIELDS = _field_items(Scope.COMPARTMENT)


def _active_fields(self: Any, context: Any) -> list[tuple[str, str, str]]:
    entity = adapter.entity_of(bpy.context.view_layer.objects.active)
    return _COMPARTMENT_FIELDS if scope_of(entity) is Scope.COMPARTMENT else _ELEMENT_FIELDS


def _usual_values(self: Any, context: Any, typed: str) -> tuple[str, ...]:
    results = session.results
    return choices_of(FIELD_BY_KEY[self.key], results.assessment if results else None)


class AddInput(_Operator):
    bl_idname = "ifc_fire.add_input"
    bl_label = "Add Input"
    bl_description = "Give a value in place of the model's, or of an assumption"
    bl_options = {"INTERNAL"}
    bl_property = "key"

    key: EnumProperty(items=_active_fields)

    def invoke(self, context: Any, event: Any) -> set[str]:
        context.window_manager.invoke_search_popup(self)
        return {"FINISHED"}

    def perform(self, context: Any) -> None:
        bpy.ops.ifc_fire.set_input("INVOKE_DEFAULT", True, key=self.key)


class SetInput(adapter.EditsModel, _Operator):
    bl_idname = "ifc_fire.set_input"
    bl_label = "Set Fire Input"
    bl_description = f"Store a value in {INPUT_PROPERTY_SET}. An empty one is taken away"
    bl_options = {"UNDO", "INTERNAL"}

    key: StringProperty(default="required_rating", options={"SKIP_SAVE"})
    value: StringProperty(name="Value", search=_usual_values, options={"SKIP_SAVE"})
    selection: BoolProperty(name="On all selected", options={"SKIP_SAVE"})

    def invoke(self, context: Any, event: Any) -> set[str]:
        return set(context.window_manager.invoke_props_dialog(self, width=480))

    def draw(self, context: Any) -> None:
        field = FIELD_BY_KEY[self.key]
        self.layout.label(text=field.help, translate=False)
        row = self.layout.row()
        row.activate_init = True
        row.prop(self, "value", text=field.header, translate=False)
        self.layout.prop(self, "selection")

    def perform(self, context: Any) -> None:
        from ifc_fire._blender.inputs import field_key, parse_input
        from ifc_fire_exporters.ifc.input_set import write_inputs

        value = parse_input(self.key, self.value, context.scene.ifc_fire.options().settings)
        field, objects = FIELD_BY_KEY[self.key], context.view_layer.objects
        chosen = adapter.products(objects.selected if self.selection else [objects.active])
        owners = [entity for _, entity in chosen if scope_of(entity) is field.scope]
        if not owners:
            raise InputError(f"{field.label} is an input for {field.scope}s. Select one first.")
        model = adapter.model()

        def write() -> None:
            for owner in owners:
                write_inputs(model, owner, {field.key: value}, field_key)

        self.edit_model(context, write)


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


CLASSES = (Check, Stop, Select, WriteResults, Export, AddInput, SetInput)
