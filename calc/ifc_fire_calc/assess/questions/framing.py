"""Light framing that stands bare, as where a model leaves the boards out."""

from collections.abc import Mapping, Sequence
from functools import cache

import numpy as np
import shapely

from ifc_fire_calc.assess.load_path.graph import Graph
from ifc_fire_calc.assess.load_path.placing import Subject
from ifc_fire_calc.assess.remedies.search import Lining
from ifc_fire_calc.framework.method import Method
from ifc_fire_calc.mechanics.residual_section import outline_of
from ifc_fire_calc.records.common import Origin
from ifc_fire_calc.records.copying import replace
from ifc_fire_calc.records.layers import Material
from ifc_fire_calc.records.member import Cover, Member, Role, per_side
from ifc_fire_calc.records.panel import Panel
from ifc_fire_calc.records.questions import CEILING_LINING, POST_LINING, WALL_LINING, Topic
from ifc_fire_calc.records.structure import StructuralRole
from ifc_fire_calc.standards.basis import Basis

# These only decide which question a member belongs to. They are common practice.
_WIDEST_FRAMING_MM = 125.0
_WIDEST_GLULAM_FRAMING_MM = 80.0
_GAPS_M = (0.15, 1.25)
_PARALLEL = 0.99
_LEVEL_M = 1.0
_FRAMING = (Material.SOLID, Material.LVL)
_IN_A_WALL = (StructuralRole.PLATE, StructuralRole.LINTEL, StructuralRole.BRACE)
_IN_A_TRUSS = (StructuralRole.CHORD, StructuralRole.WEB)


class BareFraming:
    """The members that each question on linings is about. Heavy timber is in none."""

    def __init__(
        self, subjects: Sequence[Subject], graph: Graph, method: Method, basis: Basis
    ) -> None:
        self._graph, self._method, self._basis = graph, method, basis
        self.is_bare = cache(self._gives_no_protection)
        light = {at: x for at, x in enumerate(subjects) if isinstance(x, Member) if _light(x)}
        self.spacings_m = _spacings_m(light, graph)
        """By the place of each light member that stands in a row with others."""
        self.places: dict[Topic, list[int]] = {}
        for place, member in light.items():
            if self._is_open(member):
                topic = self._topic(member, place in self.spacings_m)
                self.places.setdefault(topic, []).append(place)

    def lined(self, subject: Subject, lining: Lining, topic: Topic) -> Subject:
        if not lining:
            return subject
        if isinstance(subject, Panel):
            return subject.lined(lining)

        def lined(cover: Cover) -> Cover:
            if _is_other_framing(cover) and topic != POST_LINING:
                return replace(cover, layers=(*lining, *cover.layers))
            if not self.is_bare(cover):
                return cover
            return Cover(lining, braces=cover.braces, cavity=topic != POST_LINING)

        sections = (replace(x, covers=per_side(map(lined, x.covers))) for x in subject.sections)
        return replace(subject, sections=tuple(dict.fromkeys(sections)))

    def _is_open(self, member: Member) -> bool:
        origins = member.provenance.origins
        if "lining" in origins or origins.get("exposed_faces", Origin.MODEL) is not Origin.MODEL:
            return False
        return any(self.is_bare(cover) for section in member.sections for cover in section.covers)

    def _gives_no_protection(self, cover: Cover) -> bool:
        if cover.out_of_reach or not cover.layers:
            return not cover.out_of_reach
        return self._method.code.protection(cover, self._basis).t_ch <= 0

    def _topic(self, member: Member, is_in_a_row: bool) -> Topic:
        if member.is_in_stair:
            return POST_LINING
        index = self._graph.find(member.identity)
        role = None if index is None else self._graph.parts[index].role
        if member.role is Role.COLUMN:
            if role in _IN_A_TRUSS:
                return CEILING_LINING
            return WALL_LINING if is_in_a_row else POST_LINING
        outline = outline_of(member.sections[0].outline_mm)
        lies_flat = member.role is Role.BEAM and outline.width_mm > 1.5 * outline.depth_mm
        return WALL_LINING if role in _IN_A_WALL or lies_flat else CEILING_LINING


def _light(member: Member) -> bool:
    outlines = (outline_of(section.outline_mm) for section in member.sections)
    thin_mm = max(min(outline.width_mm, outline.depth_mm) for outline in outlines)
    is_glulam = member.product is Material.GLULAM
    return thin_mm <= (_WIDEST_GLULAM_FRAMING_MM if is_glulam else _WIDEST_FRAMING_MM)


def _is_other_framing(cover: Cover) -> bool:
    """A stud or plate lies against the side, and so behind the same lining. A deck does not."""
    return (
        cover.construction
        and not (cover.braces or cover.out_of_reach)
        and bool(cover.layers)
        and all(
            x.material in _FRAMING and x.thickness_mm <= _WIDEST_FRAMING_MM for x in cover.layers
        )
    )


def _spacings_m(members: Mapping[int, Member], graph: Graph) -> dict[int, float]:
    """The mean distance to the next parallel member on either side, where there is one."""
    axes = {at: axis for at, x in members.items() if (axis := _axis_m(x, graph)) is not None}
    if not axes:
        return {}
    places, ends = np.array(list(axes)), np.array(list(axes.values()))
    centres, spans = ends.mean(axis=1), ends[:, 1] - ends[:, 0]
    lengths = np.maximum(np.linalg.norm(spans, axis=1), 1e-9)
    along = spans / lengths[:, None]
    pairs = _near(centres, ends.min(axis=1) - _GAPS_M[1], ends.max(axis=1) + _GAPS_M[1])
    one, other = pairs[:, np.abs((along[pairs[0]] * along[pairs[1]]).sum(axis=1)) > _PARALLEL]
    offsets = centres[other] - centres[one]
    shifts = (offsets * along[other]).sum(axis=1)
    offsets -= shifts[:, None] * along[other]
    gaps = np.linalg.norm(offsets, axis=1)
    is_beside = (np.abs(shifts) < lengths[other] / 2) & (_GAPS_M[0] <= gaps) & (gaps <= _GAPS_M[1])
    one, offsets, gaps = one[is_beside], offsets[is_beside], gaps[is_beside]
    order = np.lexsort((gaps, one))
    one, offsets, gaps = one[order], offsets[order], gaps[order]
    found, nearest, row = np.unique(one, return_index=True, return_inverse=True)
    is_opposite = (offsets * offsets[nearest][row]).sum(axis=1) < 0
    opposite = np.full(len(found), np.inf)
    np.minimum.at(opposite, row[is_opposite], gaps[is_opposite])
    spacings = (gaps[nearest] + np.where(np.isinf(opposite), gaps[nearest], opposite)) / 2
    return dict(zip(places[found].tolist(), spacings.tolist(), strict=True))


def _near(points: np.ndarray, lows: np.ndarray, highs: np.ndarray) -> np.ndarray:
    """Each point with each box that may hold it. One plan of all storeys would pair them all."""
    plans = shapely.box(*lows[:, :2].T, *highs[:, :2].T)
    levels, pairs = points[:, 2] // _LEVEL_M, []
    for level in np.unique(levels):
        own = np.flatnonzero(levels == level)
        heights = points[own, 2]
        boxes = np.flatnonzero((lows[:, 2] <= heights.max()) & (highs[:, 2] >= heights.min()))
        point, box = shapely.STRtree(plans[boxes]).query(shapely.points(points[own, :2]))
        pairs.append(np.array([own[point], boxes[box]]))
    return np.hstack(pairs)


def _axis_m(member: Member, graph: Graph) -> np.ndarray | None:
    """Its two ends. An upright needs no bar for that."""
    if member.role is Role.COLUMN and member.identity.box_m:
        ends = np.array(member.identity.box_m)
        ends[:, :2] = ends[:, :2].mean(axis=0)
        return ends
    index = graph.find(member.identity)
    if index is None or not graph.stretches.get(index):
        return None
    bar = graph.bars[graph.stretches[index][0][0]]
    return np.array([bar.start_m, bar.end_m])
