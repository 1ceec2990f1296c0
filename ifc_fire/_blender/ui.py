"""The Fire tab of the 3D View's sidebar. It only reads the session."""

# mypy: allow-subclassing-any

from typing import Any

import bpy

from ifc_fire._blender import adapter, icons, widgets
from ifc_fire._blender.card import Card
from ifc_fire._blender.palette import STATUS_SWATCHES, Colouring
from ifc_fire._blender.questions import QuestionRow
from ifc_fire._blender.results import Results
from ifc_fire._blender.session import session
from ifc_fire_calc.records.common import Status
from ifc_fire_calc.records.input_fields import FIELD_BY_KEY
from ifc_fire_exporters.facts import regulation
from ifc_fire_exporters.facts.wording import DISCLAIMER
from ifc_fire_exporters.messages import in_words
from ifc_fire_exporters.text import writable


class _Panel(bpy.types.Panel):
    bl_space_type = "VIEW_3D"
    bl_region_type = "UI"
    bl_category = "Fire"


class CheckPanel(_Panel):
    bl_idname = "IFC_FIRE_PT_check"
    bl_label = "Timber in Fire"

    def draw(self, context: Any) -> None:
        layout = self.layout
        if reason := adapter.why_no_model():
            widgets.paragraph(layout, context, reason, "INFO")
            return
        choices = layout.column()
        choices.use_property_split, choices.use_property_decorate = True, False
        for name in (
            "rating",
            "regulation",
            "fire",
            "method",
            "typical_loads",
            "settings",
            "inputs",
            "forces",
        ):
            choices.prop(context.scene.ifc_fire, name)
        row = layout.row(align=True)
        row.scale_y = 1.3
        if run := session.run:
            row.progress(factor=run.done, text="Stopping" if run.is_cancelled else run.stage)
            row.operator("ifc_fire.stop", text="", icon="X")
        else:
            row.operator("ifc_fire.check", text="Check All")
            row.operator("ifc_fire.check", text="Selection").selection = True
        widgets.alert(layout, context, session.error)
        for warning in session.unsaved_edits:
            widgets.alert(layout, context, warning)
        if session.why_stale:
            widgets.alert(layout, context, f"The results are out of date. {session.why_stale}")
        if session.notice:
            widgets.paragraph(layout, context, session.notice, "CHECKMARK")


class _ResultsPanel(_Panel):
    @classmethod
    def poll(cls, context: Any) -> bool:
        results = session.results
        return results is not None and not adapter.why_no_model() and cls.is_of_use(results)

    @staticmethod
    def is_of_use(results: Results) -> bool:
        return True

    def draw(self, context: Any) -> None:
        if session.results:
            self.layout.active = not session.why_stale
            self.draw_results(context, session.results)


class SummaryPanel(_ResultsPanel):
    bl_idname = "IFC_FIRE_PT_summary"
    bl_label = "Results"

    def draw_results(self, context: Any, results: Results) -> None:
        layout, choices, assessment = self.layout, context.scene.ifc_fire, results.assessment
        extent = "Selection only" if results.is_selection else "Whole model"
        basis = f"{extent}, {assessment.fire} fire, {assessment.method}."
        if under := regulation.heading(assessment):
            basis = f"{basis} {in_words(under)}"
        widgets.paragraph(layout, context, f"{basis}\n{results.outcome}")
        widgets.legend(layout, {STATUS_SWATCHES[status]: n for status, n in results.counts.items()})
        buttons = layout.grid_flow(row_major=True, columns=2, even_columns=True, align=True)
        for colouring in Colouring:
            buttons.prop_enum(choices, "colouring", colouring.value)
        if legend := results.legends.get(choices.colouring):
            widgets.legend(layout, legend)
        if choices.colouring == Colouring.STATUS:
            layout.prop(choices, "see_through")
        outputs = layout.column(align=True)
        outputs.enabled = not session.why_stale
        outputs.operator("ifc_fire.write_results", icon="PROPERTIES")
        outputs.operator("ifc_fire.export", icon="EXPORT")
        widgets.paragraph(layout, context, DISCLAIMER).active = False


class ReachPanel(_ResultsPanel):
    bl_idname = "IFC_FIRE_PT_reach"
    bl_label = "Achieved Rating"

    @staticmethod
    def is_of_use(results: Results) -> bool:
        return bool(results.reach)

    def draw_results(self, context: Any, results: Results) -> None:
        for text in results.reach:
            widgets.paragraph(self.layout, context, text)


class QuestionRows(bpy.types.UIList):
    bl_idname = "IFC_FIRE_UL_questions"

    def draw_item(
        self,
        context: Any,
        layout: Any,
        data: Any,
        item: Any,
        icon: int,
        owner: Any,
        name: str,
        index: int,
    ) -> None:
        row = session.questions[index]
        parts = layout.split(factor=0.78)
        widgets.label(parts, item.name, icon="CHECKMARK" if row.stored or row.taken else "QUESTION")
        widgets.label(parts, str(len(row.global_ids) or ""))


class QuestionsPanel(_Panel):
    """It stays usable while the results are out of date, as each answer makes them so."""

    bl_idname = "IFC_FIRE_PT_questions"
    bl_label = "Questions"

    @classmethod
    def poll(cls, context: Any) -> bool:
        return bool(session.questions or session.answers_fault) and not adapter.why_no_model()

    def draw(self, context: Any) -> None:
        layout, lists = self.layout, context.window_manager.ifc_fire
        widgets.alert(layout, context, session.answers_fault)
        layout.template_list(QuestionRows.bl_idname, "", lists, "questions", lists, "question")
        if lists.question < len(session.questions):
            _question(layout, context, session.questions[lists.question])
        if session.why_stale:
            layout.operator("ifc_fire.check", text="Check Again", icon="FILE_REFRESH")


def _question(layout: Any, context: Any, row: QuestionRow) -> None:
    def answer(place: Any, text: str, value: str, *, asks: bool = False) -> None:
        place = place.row(align=True)
        place.operator_context = "INVOKE_DEFAULT" if asks else "EXEC_DEFAULT"
        button = place.operator("ifc_fire.answer", text=text)
        button.key, button.value = row.key, value

    widgets.paragraph(layout, context, row.text or row.key)
    box = layout.box()
    taken = "" if row.taken == row.stored else row.taken
    for heading, text in (
        ("Proposal", row.proposal),
        ("Your answer", row.stored),
        ("The last check took", taken),
    ):
        if text:
            widgets.paragraph(box, context, f"{heading}: {text}")
    buttons = layout.row(align=True)
    if row.stored:
        answer(buttons, "Remove", "")
    elif row.proposal:
        answer(buttons, "Accept", row.proposal)
    answer(buttons, "Change…" if row.stored else "Answer…", row.stored or row.proposal, asks=True)
    if row.global_ids:
        layout.operator("ifc_fire.select_asked", icon="RESTRICT_SELECT_OFF").key = row.key


class WarningsPanel(_ResultsPanel):
    bl_idname = "IFC_FIRE_PT_warnings"
    bl_label = "Warnings"

    @staticmethod
    def is_of_use(results: Results) -> bool:
        return bool(results.warnings)

    def draw_results(self, context: Any, results: Results) -> None:
        widgets.bullets(self.layout, context, results.warnings)


class FindingRows(bpy.types.UIList):
    bl_idname = "IFC_FIRE_UL_findings"

    def draw_item(
        self, context: Any, layout: Any, data: Any, item: Any, icon: int, owner: Any, name: str
    ) -> None:
        swatch = STATUS_SWATCHES[Status(item.status)]
        widgets.label(layout, item.name, icon_value=icons.swatch_icon(swatch))


class FindingsPanel(_ResultsPanel):
    bl_idname = "IFC_FIRE_PT_findings"
    bl_label = "Needs Attention"

    @staticmethod
    def is_of_use(results: Results) -> bool:
        return bool(results.findings)

    def draw_results(self, context: Any, results: Results) -> None:
        findings = context.window_manager.ifc_fire
        self.layout.template_list(FindingRows.bl_idname, "", findings, "rows", findings, "active")
        if 0 <= findings.active < len(results.findings):
            _, status, detail, _ = results.findings[findings.active]
            widgets.paragraph(self.layout, context, f"{STATUS_SWATCHES[status].label}. {detail}")


class _CardPanel(_Panel):
    @classmethod
    def poll(cls, context: Any) -> bool:
        active, card = context.view_layer.objects.active, session.card
        if card is None or active is None or active.name != session.active_name:
            return False
        return not adapter.why_no_model() and cls.is_of_use(card)

    @staticmethod
    def is_of_use(card: Card) -> bool:
        return True

    def draw(self, context: Any) -> None:
        if session.card:
            self.draw_card(context, session.card)


class ActivePanel(_CardPanel):
    bl_idname = "IFC_FIRE_PT_active"
    bl_label = "Active Element"

    def draw_card(self, context: Any, card: Card) -> None:
        layout = self.layout
        if session.why_stale:
            widgets.alert(layout, context, "Out of date. Check again.")
        if card.status:
            swatch = STATUS_SWATCHES[card.status]
            widgets.label(
                layout, f"{swatch.label}: {card.title}", icon_value=icons.swatch_icon(swatch)
            )
        else:
            widgets.label(layout, card.title)
        widgets.paragraph(layout, context, card.summary)
        if card.has_load_path:
            _load_path_buttons(layout)
        if card.drawing:
            widgets.picture(layout, card.drawing_caption)
        widgets.table(layout, card.figures)
        for heading, texts in card.notes:
            box = layout.box()
            box.label(text=heading)
            widgets.bullets(box, context, texts)


def _load_path_buttons(layout: Any) -> None:
    column = layout.column(align=True)
    for upwards, heading in ((True, "Select what it carries"), (False, "Select what it stands on")):
        column.label(text=heading)
        row = column.row(align=True)
        for all_the_way, text in ((False, "Directly"), (True, "All the Way")):
            button = row.operator("ifc_fire.select_load_path", text=text)
            button.upwards, button.all_the_way = upwards, all_the_way


class AssumptionsPanel(_CardPanel):
    bl_idname = "IFC_FIRE_PT_assumptions"
    bl_parent_id = ActivePanel.bl_idname
    bl_label = "Assumptions"

    @staticmethod
    def is_of_use(card: Card) -> bool:
        return bool(card.assumptions)

    def draw_card(self, context: Any, card: Card) -> None:
        widgets.bullets(self.layout, context, card.assumptions)


class InputsPanel(_CardPanel):
    bl_idname = "IFC_FIRE_PT_inputs"
    bl_label = "Inputs"

    def draw_card(self, context: Any, card: Card) -> None:
        widgets.alert(self.layout, context, card.inputs_fault)
        column = self.layout.column(align=True)
        for stored in card.inputs:
            widgets.label(column, FIELD_BY_KEY[stored.key].header)
            row = column.row(align=True)
            text = stored.text if stored.is_own else f"{stored.text} (type)"
            edit = row.operator("ifc_fire.set_input", text=writable(text), translate=False)
            edit.key, edit.value = stored.key, stored.text
            if stored.is_own:
                remove = row.row(align=True)
                remove.operator_context = "EXEC_DEFAULT"
                remove.operator("ifc_fire.set_input", text="", icon="X").key = stored.key
        self.layout.operator("ifc_fire.add_input", icon="ADD")


CLASSES = (
    CheckPanel,
    SummaryPanel,
    WarningsPanel,
    QuestionRows,
    QuestionsPanel,
    ReachPanel,
    FindingRows,
    FindingsPanel,
    ActivePanel,
    AssumptionsPanel,
    InputsPanel,
)
