"""What all our operators share."""

# mypy: allow-subclassing-any

from collections.abc import Callable
from typing import Any

import bpy

from ifc_fire._blender import adapter, viewport, watch
from ifc_fire._blender.session import explain, session


class Operator(bpy.types.Operator):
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
