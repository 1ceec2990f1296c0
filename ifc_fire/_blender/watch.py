"""Keeps the session up to date from a timer, so that drawing a panel computes nothing."""

from dataclasses import dataclass, replace
from typing import Any

import bpy

from ifc_fire._blender import adapter, colours, icons, pending, viewport
from ifc_fire._blender.card import Card, compartment_card, element_card
from ifc_fire._blender.options import UserFile
from ifc_fire._blender.questions import question_rows
from ifc_fire._blender.relatives import scope_of
from ifc_fire._blender.revision import content_digest, edit_signature
from ifc_fire._blender.session import explain, session
from ifc_fire_calc.records.errors import InputError

_INTERVAL_S = 0.3


@dataclass
class _Seen:
    signature: object = None
    was_undone: bool = False
    card_basis: object = None
    questions_basis: object = None
    had_model: bool = False


_seen = _Seen()


def refresh(context: Any, *, compare_model: bool = False) -> None:
    """``compare_model`` also finds edits that left no sign, which takes a while in a big model."""
    has_model = not adapter.why_no_model()
    if has_model != _seen.had_model:
        _seen.had_model = has_model
        pending.forget()
        colours.update(context.scene)
    if not has_model:
        return
    model, options = adapter.model(), context.scene.ifc_fire.options()
    signature = edit_signature(model)
    if pending.examine(context, signature):
        _seen.signature = None  # Such an edit may have left no sign.
    if results := session.results:
        session.options_change = results.change_of(options)
        # Once it has changed, only an undo can bring it back.
        may_match = _seen.was_undone or not session.model_has_changed
        if compare_model or (may_match and signature != _seen.signature):
            session.model_has_changed = content_digest(model.to_string()) not in results.digests
    _seen.signature, _seen.was_undone = signature, False
    if compare_model or (signature, results) != _seen.questions_basis:
        _seen.questions_basis = signature, results
        _list_questions(context, model)
    active = context.view_layer.objects.active
    basis = (active and active.name, signature, results, options.settings)
    if basis != _seen.card_basis:
        _seen.card_basis = basis
        session.card, session.active_name = None, active.name if active else ""
        session.card = _card(adapter.entity_of(active), options.settings)


def _list_questions(context: Any, model: Any) -> None:
    from ifc_fire._blender.answers import answers_in_model

    try:
        stored, session.answers_fault = answers_in_model(model), ""
    except InputError as error:
        stored, session.answers_fault = {}, str(error)
    results = session.results
    session.questions = question_rows(results.assessment if results else None, stored)
    context.window_manager.ifc_fire.show_questions(session.questions)


def _card(entity: Any, settings: UserFile | None) -> Card | None:
    from ifc_fire._blender.inputs import stored_inputs

    if scope_of(entity) is None:
        return None
    card = _result_card(entity)
    if card.drawing:
        icons.set_picture(card.drawing)
    inputs, fault = stored_inputs(entity, settings)
    bears = bool(session.results and session.results.load_paths.parts_for(entity))
    return replace(card, inputs=inputs, inputs_fault=fault, has_load_path=bears)


def _result_card(entity: Any) -> Card:
    title, results = entity.Name or entity.is_a(), session.results
    if results is None:
        return Card(title=title, summary="Not checked yet.")
    if element := results.element_for(entity):
        return element_card(element, results.assessment.us_units)
    if compartment := results.compartment_for(entity):
        return compartment_card(compartment, results.assessment.us_units)
    if not entity.is_a("IfcElement"):
        return Card(title=title, summary="It is in no compartment.")
    if results.is_selection:
        return Card(title=title, summary="It was not selected, or is no timber member or panel.")
    return Card(title=title, summary="It was not taken for a timber member or panel.")


def _tick() -> float:
    def shown() -> tuple[object, ...]:
        cached = id(session.card), id(session.questions), _seen.had_model
        return session.why_stale, session.unsaved_edits, session.error, *cached

    before = shown()
    try:
        refresh(bpy.context)
    except Exception as error:  # noqa: BLE001 - Blender would stop the timer for good
        session.error = session.error or explain(error)
    if shown() != before:
        viewport.redraw(bpy.context)
    return _INTERVAL_S


def _after_update(scene: Any, depsgraph: Any) -> None:
    for update in depsgraph.updates:
        is_edit = update.is_updated_transform or update.is_updated_geometry
        if is_edit and isinstance(update.id, bpy.types.Object):
            pending.suspect(update.id.name)


def _after_undo(*_: object) -> None:
    # Bonsai's handler, which undoes the model, may not have run yet.
    _seen.was_undone = True
    session.notice = ""
    if not bpy.app.timers.is_registered(_repaint):
        bpy.app.timers.register(_repaint)


def _repaint() -> None:
    """Undo brings back the colours of an earlier check, and leaves the viewport's shading."""
    colours.update(bpy.context.scene)


def _after_load(*_: object) -> None:
    global _seen
    _seen = _Seen()
    session.clear()
    pending.forget()
    bpy.context.window_manager.ifc_fire.show_findings([])
    colours.restore()


_HANDLERS = (
    ("depsgraph_update_post", _after_update),
    ("undo_post", _after_undo),
    ("redo_post", _after_undo),
    ("load_post", _after_load),
)


def start() -> None:
    for event, handler in _HANDLERS:
        getattr(bpy.app.handlers, event).append(bpy.app.handlers.persistent(handler))
    bpy.app.timers.register(_tick, first_interval=_INTERVAL_S, persistent=True)


def stop() -> None:
    session.clear()
    pending.forget()
    for timer in (_tick, _repaint):
        if bpy.app.timers.is_registered(timer):
            bpy.app.timers.unregister(timer)
    for event, handler in _HANDLERS:
        getattr(bpy.app.handlers, event).remove(handler)
