"""Adds to a panel the linings that were set aside, its kind reading, and the rooms on its faces."""

from collections.abc import Callable, Sequence

import numpy as np

from ifc_fire_calc.records.building import Unassessed
from ifc_fire_calc.records.copying import replace
from ifc_fire_calc.records.messages import message
from ifc_fire_calc.records.panel import Panel, PanelKind
from ifc_fire_mapping.exposure.set_aside import InFront, SetAside
from ifc_fire_mapping.panels.modelled import ModelledPanel, lined_in
from ifc_fire_mapping.scene import Scene
from ifc_fire_mapping.scene.covers import kinder, kinder_scene

_DIRECTION_UNKNOWN = message("fire_sides.layer_direction_unknown")


class PanelCovers:
    def __init__(self, panels: Sequence[ModelledPanel], scene: Scene) -> None:
        self._finder = SetAside(scene)
        self._met = self._in_front(panels) if self._finder.has_any and panels else {}
        for found in panels:
            element, pieces = found.group.element, found.group.pieces
            own = (x for x in (element, *pieces) if x.standing.reasons)
            met = self._met.get(element.index, InFront())
            set_aside = tuple(dict.fromkeys((*own, *met.set_aside)))
            self._met[element.index] = met._replace(set_aside=set_aside)
        doubted = [
            x
            for x in panels
            if self._finder.may_be_kinder(self._met[x.group.element.index], x.lining_assumptions)
        ]
        kind = lined_in(kinder_scene(scene), doubted) if doubted else []
        self._kinder = {x.group.element.index: _of_kinder_elements(x) for x in kind}

    def described(
        self, found: ModelledPanel, describe: Callable[[ModelledPanel], Panel | Unassessed]
    ) -> Panel | Unassessed:
        panel, element = describe(found), found.group.element
        if not isinstance(panel, Panel):
            return panel
        panel = replace(
            panel, faces=found.around.compartments if _tells_faces(found, panel) else ()
        )
        met = self._met[element.index]
        if "build_up" in element.given.values:
            own = {element, *found.group.pieces}
            met = met._replace(set_aside=tuple(x for x in met.set_aside if x not in own))
        if "lining" in element.given.values:
            return panel
        other = describe(self._kinder[element.index]) if element.index in self._kinder else None
        differs = isinstance(other, Panel) and set(other.sides) != set(panel.sides)
        sides = other.sides if isinstance(other, Panel) and differs else ()
        if "layer_direction" in element.standing.kind:
            notes = tuple(x for x in panel.provenance.assumptions if x != _DIRECTION_UNKNOWN)
            panel = replace(panel, provenance=replace(panel.provenance, assumptions=notes))
        readings = self._finder.readings(element, met, found.lining_assumptions, sides)
        return replace(panel, readings=readings)

    def _in_front(self, panels: Sequence[ModelledPanel]) -> dict[int, InFront]:
        faces = [
            (found.group.element.index, points, sign * found.plane.normal)
            for found in panels
            for points, sign in ((found.faces.near, -1), (found.faces.far, 1))
        ]
        counts = [len(points) for _, points, _ in faces]
        return self._finder.in_front(
            np.repeat([index for index, _, _ in faces], counts).tolist(),
            np.concatenate([np.reshape(points, (-1, 3)) for _, points, _ in faces]),
            np.repeat([normal for _, _, normal in faces], counts, axis=0),
            0.0,
        )


def _of_kinder_elements(found: ModelledPanel) -> ModelledPanel:
    element, pieces = kinder(found.group.element), tuple(map(kinder, found.group.pieces))
    return replace(found, group=found.group._replace(element=element, pieces=pieces))


def _tells_faces(found: ModelledPanel, panel: Panel) -> bool:
    """Each of its sides is tied to a face, and the user has not said where the fire is."""
    element = found.group.element
    if "fire_sides" in element.given.values:
        return False
    if panel.kind is not PanelKind.WALL:
        return True
    is_directed = len(element.layers) < 2 or element.layer_direction is not None
    return is_directed and not found.group.pieces and "build_up" not in element.given.values
