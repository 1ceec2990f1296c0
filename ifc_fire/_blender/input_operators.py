"""The buttons that store inputs and answers in the model."""

# Blender declares properties as annotations, on classes that have no types.
# mypy: allow-subclassing-any, disable-error-code="valid-type"
# ruff: noqa: RUF012

from functools import partial
from typing import Any

import bpy
from bpy.props import BoolProperty, EnumProperty, StringProperty

from ifc_fire._blender import adapter, widgets
from ifc_fire._blender.base_operator import Operator
from ifc_fire._blender.relatives import scope_of
from ifc_fire._blender.session import session
from ifc_fire_calc.records.errors import InputError
from ifc_fire_calc.records.input_fields import FIELD_BY_KEY, INPUT_PROPERTY_SET
from ifc_fire_calc.records.inputs import Scope
from ifc_fire_calc.records.questions import ANSWERS_SET
from ifc_fire_exporters.choices import choices_of

_DIALOG_PX = 480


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


class AddInput(Operator):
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


class SetInput(adapter.EditsModel, Operator):
    bl_idname = "ifc_fire.set_input"
    bl_label = "Set Fire Input"
    bl_description = f"Store a value in {INPUT_PROPERTY_SET}. An empty one is taken away"
    bl_options = {"UNDO", "INTERNAL"}

    key: StringProperty(default="required_rating", options={"SKIP_SAVE"})
    value: StringProperty(name="Value", search=_usual_values, options={"SKIP_SAVE"})
    selection: BoolProperty(name="On all selected", options={"SKIP_SAVE"})

    def invoke(self, context: Any, event: Any) -> set[str]:
        return set(context.window_manager.invoke_props_dialog(self, width=_DIALOG_PX))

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


def _usual_answers(self: Any, context: Any, typed: str) -> tuple[str, ...]:
    row = session.question(self.key)
    return row.choices if row else ()


class Answer(adapter.EditsModel, Operator):
    bl_idname = "ifc_fire.answer"
    bl_label = "Answer"
    bl_description = f"Store the answer in the project's {ANSWERS_SET}. An empty one is taken away"
    bl_options = {"UNDO", "INTERNAL"}

    key: StringProperty(options={"SKIP_SAVE"})
    value: StringProperty(name="Answer", search=_usual_answers, options={"SKIP_SAVE"})

    def invoke(self, context: Any, event: Any) -> set[str]:
        return set(context.window_manager.invoke_props_dialog(self, width=_DIALOG_PX))

    def draw(self, context: Any) -> None:
        if row := session.question(self.key):
            widgets.paragraph(self.layout, context, row.text, width_px=_DIALOG_PX)
        field = self.layout.row()
        field.activate_init = True
        field.prop(self, "value")

    def perform(self, context: Any) -> None:
        from ifc_fire._blender.answers import checked_answer, store_answer

        model, settings = adapter.model(), context.scene.ifc_fire.options().settings
        text = checked_answer(model, self.key, self.value, settings)
        self.edit_model(context, partial(store_answer, model, self.key, text))


CLASSES = (AddInput, SetInput, Answer)
