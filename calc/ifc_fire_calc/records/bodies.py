"""The model's shapes, for pictures. Nothing here enters a calculation or a stored result."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, NamedTuple

from ifc_fire_calc.records.common import Point3
from ifc_fire_calc.records.footings import Footings


class BodyKind(StrEnum):
    MEMBER = "member"
    PANEL = "panel"
    """A wall, floor or roof."""
    LINING = "lining"
    OTHER = "other"
    """A stair, footing or the like."""


class Triangles(NamedTuple):
    """The reader's own numpy arrays, so never write to them. They may be open or miswound."""

    vertices_m: Any
    """Rows of x, y, z from ``Bodies.origin_m``."""
    faces: Any
    """Rows of three places in ``vertices_m``."""


class Prism(NamedTuple):
    """The box round a straight piece of a member, in the coordinates of its mesh."""

    start_m: Any
    frame: Any
    """Unit vectors as rows: across the width, up the depth, along the axis."""
    size_m: Point3


class Body(NamedTuple):
    global_id: str
    name: str
    kind: BodyKind
    storey: str
    meshes: tuple[Triangles, ...]
    """Its own, or those of its parts that get no result."""
    parts: tuple[int, ...] = ()
    """The step ids of its parts that do get a result, such as the studs of a wall."""
    pieces: tuple[Prism, ...] = ()
    normal: Point3 | None = None
    may_be_reversed: bool = False
    """These three say which way the ``faces`` of its result look."""


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Bodies:
    origin_m: Point3 = (0.0, 0.0, 0.0)
    """Add it to a vertex to get world coordinates."""
    by_step_id: Mapping[int, Body] = field(default_factory=dict)
    """The checked model's structure and fabric. Those without a result are backdrop."""
    context: tuple[Body, ...] = ()
    """Those of the context models."""
    footings: Footings = field(default_factory=Footings)

    def meshes_of(self, step_id: int) -> tuple[Triangles, ...]:
        """All that an element is made of. Empty if it has no shape."""
        body = self.by_step_id.get(step_id)
        if body is None:
            return ()
        return body.meshes + tuple(x for part in body.parts for x in self.by_step_id[part].meshes)
