"""The building as the 3D view takes it: a row for each element, then one for each other body."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from math import inf
from operator import sub
from typing import Any

import numpy as np

from ifc_fire_calc.records.bodies import Body, BodyKind
from ifc_fire_calc.records.common import Fire
from ifc_fire_calc.records.footings import Footing
from ifc_fire_calc.records.results import Assessment, ElementResult
from ifc_fire_calc.records.structure import StructuralRole
from ifc_fire_exporters.facts import quantities as q
from ifc_fire_exporters.facts.model import is_panel
from ifc_fire_exporters.grouping import urgency
from ifc_fire_exporters.html.lifetimes import Lifetime, lifetime
from ifc_fire_exporters.html.packing import Columns, packed
from ifc_fire_exporters.html.shapes import Shapes, joined, within_budget

_ENDLESS = 1e9
"""JSON has no infinity."""
_GROUND = -1


@dataclass(frozen=True, slots=True)
class _Rows:
    bodies: list[Body]
    by_key: dict[tuple[int, str], int]
    """By step id and GlobalId."""
    by_step_id: dict[int, int]
    by_context_id: dict[str, int]


def scene_data(assessment: Assessment) -> dict[str, Any] | None:
    """None if no element has a shape."""
    elements = sorted(assessment.elements, key=urgency)
    rows = _rows(assessment, elements)
    meshes = [joined(body.meshes) for body in rows.bodies]
    if not any(meshes[: len(elements)]):
        return None
    meshes, simplified, dropped = within_budget(meshes, len(elements))
    shapes = Shapes(meshes, centred_on=len(elements))
    corners_m = shapes.corners_m + assessment.bodies.origin_m
    names = [""] * len(elements) + [x.name or x.global_id for x in rows.bodies[len(elements) :]]
    fires = (fire for room in assessment.compartments for fire in room.fires)
    fire_end_min = max((fire.end_min for fire in fires), default=0.0)
    lifetimes = [lifetime(element, assessment.fire, fire_end_min) for element in elements]
    return {
        **shapes.packed(),
        "simplified": sorted(simplified),
        "dropped": len(dropped),
        "isNatural": assessment.fire is Fire.NATURAL,
        "fireEnd": fire_end_min,
        "bodies": packed(
            {
                "name": names,
                "isPanel": _are_panels(rows.bodies, elements),
                "storey": _storeys(assessment, rows.bodies, corners_m),
                "parts": [tuple(rows.by_step_id[x] for x in body.parts) for body in rows.bodies],
                **_footings(assessment, rows, corners_m),
            }
        ),
        "results": packed(_results(elements, rows.bodies, shapes, lifetimes)),
    }


def _rows(assessment: Assessment, elements: Sequence[ElementResult]) -> _Rows:
    own, context = assessment.bodies.by_step_id, assessment.bodies.context
    step_ids = [element.identity.step_id for element in elements]
    bodies = [
        own.get(step_id) or Body(element.global_id, "", BodyKind.OTHER, "", ())
        for step_id, element in zip(step_ids, elements, strict=True)
    ]
    step_ids += sorted(own.keys() - set(step_ids))
    bodies += [own[step_id] for step_id in step_ids[len(elements) :]]
    return _Rows(
        [*bodies, *context],
        {(step_id, bodies[row].global_id): row for row, step_id in enumerate(step_ids)},
        {step_id: row for row, step_id in enumerate(step_ids)},
        {body.global_id: row for row, body in enumerate(context, len(bodies))},
    )


def _are_panels(bodies: Sequence[Body], elements: Sequence[ElementResult]) -> list[bool]:
    """A result knows best: a wall may have been exported as a beam, and a beam as a slab."""
    judged = {row: is_panel(element) for row, element in enumerate(elements) if element.kind}
    flat = (BodyKind.PANEL, BodyKind.LINING)
    return [judged.get(row, body.kind in flat) for row, body in enumerate(bodies)]


def _storeys(assessment: Assessment, bodies: Sequence[Body], corners_m: Any) -> list[int]:
    """Places in the report's storeys. What names none of them goes by the height of its foot."""
    upwards = sorted(assessment.storeys, key=lambda storey: storey.elevation_m)
    levels = {storey.name: storey.elevation_m for storey in upwards}
    places = {name: place for place, name in enumerate(levels)}
    by_height = np.searchsorted(sorted(levels.values()), corners_m[:, 2], side="right") - 1
    return [
        places.get(body.storey, max(place, 0))
        for body, place in zip(bodies, by_height.tolist(), strict=True)
    ]


def _footings(assessment: Assessment, rows: _Rows, corners_m: Any) -> Columns:
    """``bearsAt`` is one place for each support, in centimetres from the body's corner."""
    footings = assessment.bodies.footings.of_all_parts()
    row_of = [
        rows.by_key.get((x.step_id, x.global_id), rows.by_context_id.get(x.global_id))
        for x in (footing.identity for footing in footings)
    ]
    blank = {"bearsOn": (), "bearsAt": (), "isFoundation": False, "unresolved": ""}
    columns: dict[str, list[Any]] = {name: [x] * len(rows.bodies) for name, x in blank.items()}
    corners = corners_m.tolist()
    for row, footing in zip(row_of, footings, strict=True):
        if row is None:
            continue
        supports = [_GROUND if part is None else row_of[part] for part in footing.places_m]
        columns["bearsOn"][row] = tuple(supports)
        columns["bearsAt"][row] = tuple(_places_cm(footing, corners[row]))
        columns["isFoundation"][row] = footing.role is StructuralRole.FOUNDATION
        columns["unresolved"][row] = footing.unresolved or ""
    return columns


def _places_cm(footing: Footing, corner_m: Sequence[float]) -> Iterator[int]:
    """The middle one on each support. A wall's bar lies at half its height, not at its foot."""
    for places in footing.places_m.values():
        x, y, z = map(sub, sorted(places)[len(places) // 2], corner_m)
        height_m = 0.0 if footing.role is StructuralRole.WALL else z
        yield from (round(100 * x), round(100 * y), round(100 * height_m))


def _results(
    elements: Sequence[ElementResult],
    bodies: Sequence[Body],
    shapes: Shapes,
    lifetimes: Sequence[Lifetime],
) -> Columns:
    return {
        "utilisation": [_utilisation(e.utilisation) for e in elements],
        "required": [e.required_min for e in elements],
        "achieved": [e.achieved_min for e in elements],
        "lifetime": [tuple(_ENDLESS if x == inf else x for x in each) for each in lifetimes],
        "faces": [e.faces for e in elements],
        "pieces": [
            _pieces(body, corner_m) if element.faces else ()
            for element, body, corner_m in zip(elements, bodies, shapes.corners_m, strict=False)
        ],
        "normal": [_rounded(body.normal or ()) for body in bodies[: len(elements)]],
        "mayBeReversed": [body.may_be_reversed for body in bodies[: len(elements)]],
    }


def _utilisation(used: float | None) -> float | None:
    """Rounded as on its sheet."""
    return _ENDLESS if used == inf else used and q.UTILISATION.plain(used)


def _pieces(body: Body, corner_m: Any) -> Hashable:
    """Of each: its start from the body's corner, its three axes, and its three sizes."""
    return tuple(
        _rounded([*(x.start_m - corner_m).tolist(), *x.frame.ravel().tolist(), *x.size_m])
        for x in body.pieces
    )


def _rounded(values: Sequence[float]) -> tuple[float, ...]:
    return tuple(round(value, 3) + 0.0 for value in values)
