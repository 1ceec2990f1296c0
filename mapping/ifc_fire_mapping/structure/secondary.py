"""Is it structure? Battens, trim and the like are not, by name, size and place together.

The graph lets nothing rest on what ``fitness`` finds too slight. Of those, and of small blocks,
only what nothing needs is set aside.
"""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ifc_fire_calc.records.common import Origin
from ifc_fire_calc.records.layers import WOOD, WOOD_BOARDS, Material
from ifc_fire_calc.records.messages import Message, message
from ifc_fire_calc.records.structure import StructuralRole
from ifc_fire_mapping.ifc.element import Category, Demand, Element
from ifc_fire_mapping.members.classes import is_said_to_bear
from ifc_fire_mapping.members.names import in_curtain_wall, named_roles
from ifc_fire_mapping.requirements import is_load_bearing, stated_bearing, stated_rating
from ifc_fire_mapping.structure.attachment import (
    TOUCH_M,
    Attachment,
    ends_at,
    is_near,
    is_real,
    lies_on,
)
from ifc_fire_mapping.structure.graph import Graph
from ifc_fire_mapping.structure.graph.bodies import Body, Kind
from ifc_fire_mapping.structure.graph.fitness import (
    CARRYING,
    LARGEST_NAMED_M,
    Fitness,
    is_batten_sized,
)
from ifc_fire_mapping.structure.graph.lines import (
    LONGEST_BEARING_M,
    STEEP_SINE,
    Line,
    Rank,
    overlap_m,
)

_BY_NAME = {
    "formwork": message("secondary.formwork"),
    "batten": message("secondary.batten"),
    "trim": message("secondary.trim"),
    "mullion": message("secondary.frame"),
    "packer": message("secondary.packer"),
}
_BY_PLACE = message("secondary.batten_by_place")
_BOARD = message("secondary.board")
_BOARDING = message("secondary.boarding")
_OFFCUT = message("secondary.offcut")

_LONGEST_OFFCUT_M = 0.3
_LONGEST_PACKER_M = 0.6
_LONGEST_GUSSET_M = 1.25
_LARGEST_BOARD_M = (0.029, 0.205)
_SMALLEST_BEAM_M = (0.055, 0.135)
_LARGEST_WEB_M = 0.65
_THINNEST_BOARD_BEAM_M = 0.035
_ROOF_SINE = 0.17
_STRUCTURAL_NAMES = frozenset({"carrying", "brace", "hanger"})
_FRAME_ROLES = (StructuralRole.BRACE, StructuralRole.CHORD, StructuralRole.WEB)
_MAY_BE_SLIGHT = (Category.MEMBER, Category.PROXY)
_MAY_BE_WOOD = WOOD | {Material.UNKNOWN}
_OWN_WORD = (Origin.MODEL, Origin.ASSUMED)


def find_secondary(graph: Graph) -> dict[int, Message]:
    """By element index, why each member or proxy that is no structure is none."""
    bodies, parts = graph.bodies, graph.structure.parts
    signs = {
        body: sign
        for body in bodies
        if parts[body.index].role not in _FRAME_ROLES and (sign := _suspected(body))
    }
    if not signs:
        return {}
    touching = dict(zip(signs, bodies.near([x.line for x in signs], TOUCH_M), strict=True))
    signs = _borne_out(signs, touching)
    for body in _relied_on(graph, signs):
        signs.pop(body, None)
    for body in [x for x in signs if _makes_a_joint(x, touching[x], signs, graph)]:
        del signs[body]
    unsupported = _unsupported(graph)
    # What stays in may in turn stand only on another suspect.
    while needed := [x for x in signs if _is_needed(x, touching[x], signs, unsupported)]:
        unsupported.update(x for x in needed if x.fitness is Fitness.NEVER)
        for body in needed:
            del signs[body]
    return {body.element.index: sign for body, sign in signs.items()}


def overrule_slight_supports(graph: Graph, secondary: Mapping[int, Message]) -> None:
    """What the graph finds too slight to rely on may still be all that holds something up."""
    denied = [
        body
        for body in graph.bodies
        if body.is_member and body.fitness is Fitness.NEVER and body.element.index not in secondary
        if is_load_bearing(body.element) == (False, Origin.MODEL)
    ]
    if not denied:
        return
    aside = {x for x in graph.bodies if x.element.index in secondary}
    unsupported = _unsupported(graph)
    near = graph.bodies.near([x.line for x in denied], TOUCH_M)
    for body, touching in zip(denied, near, strict=True):
        real = [x for x in touching if x not in aside and x.fitness is not Fitness.NEVER]
        if carried := _needing(body, touching, list(filter(is_real, real)), unsupported):
            name = carried[0].element.name or carried[0].element.global_id
            body.element.demand = Demand(message("overruled.only_support", carried=name))


def merely_carried(graph: Graph) -> set[int]:
    """The elements that neither span nor carry, by index."""
    roles = zip(graph.elements, (part.role for part in graph.structure.parts), strict=True)
    return {element.index for element, role in roles if role is StructuralRole.NON_STRUCTURAL}


def _suspected(body: Body) -> Message | None:
    element, line = body.element, body.line
    if element.category not in _MAY_BE_SLIGHT or body.material not in _MAY_BE_WOOD:
        return None
    if _is_vouched_for(element):
        return None
    roles = named_roles(element) | ({"mullion"} if in_curtain_wall(element) else set())
    if not roles.isdisjoint(_BY_NAME) and (named := _named_as(body, roles)):
        return named
    if roles & _STRUCTURAL_NAMES or _is_rated(element):
        return None
    if body.material in WOOD_BOARDS and element.category is Category.PROXY:
        return None if "member" in roles or is_said_to_bear(element) else _BOARD
    if max(line.width_m, line.depth_m, line.length_m) < _LONGEST_OFFCUT_M:
        return _OFFCUT
    if body.is_member and is_batten_sized(line):
        return _BY_PLACE
    is_board = all(a < b for a, b in zip(_section_m(body), _LARGEST_BOARD_M, strict=True))
    return _BOARDING if body.is_member and is_board and "member" not in roles else None


def _is_vouched_for(element: Element) -> bool:
    """The user says that it bears load, or gives it one."""
    bears, origin = stated_bearing(element)
    loading = element.given.loading
    is_loaded = loading.has_forces or bool(loading.line_kn_m)
    return is_loaded or (bears and origin not in _OWN_WORD)


def _is_rated(element: Element) -> bool:
    stated = stated_rating(element)
    return stated is not None and stated[1] is Origin.MODEL and stated[0].minutes > 0


def _named_as(body: Body, roles: set[str]) -> Message | None:
    """A "fascia beam" or a "batten" of 100 x 200 is not what its name says."""
    line = body.line
    if roles & {*_STRUCTURAL_NAMES, "member"} and not is_batten_sized(line):
        return None
    if "brace" in roles or ("mullion" in roles and _is_rated(body.element)):
        return None
    sizes_m = sorted((line.width_m, line.depth_m, line.length_m))
    for role, reason in _BY_NAME.items():
        thin_m, wide_m = LARGEST_NAMED_M[role]
        is_short = role != "packer" or sizes_m[2] < _LONGEST_PACKER_M or is_batten_sized(line)
        if role in roles and sizes_m[0] < thin_m and sizes_m[1] < wide_m and is_short:
            return reason
    return None


def _section_m(body: Body) -> list[float]:
    line = body.line
    return sorted((line.width_m, line.depth_m, line.length_m))[:2]


def _borne_out(
    signs: Mapping[Body, Message], touching: Mapping[Body, Sequence[Body]]
) -> dict[Body, Message]:
    """Those whose place fits what their name or size suggests."""
    fixed = {x: Attachment(x, touching[x], signs) for x in signs}
    found = {x: sign for x, sign in signs.items() if _fits(x, sign, fixed[x])}
    # The short ones at a hip or a rooflight cross too few rafters to tell by themselves.
    usual = {_likeness(x) for x in found if signs[x] is _BY_PLACE and x.line.rise < STEEP_SINE}
    return found | {
        body: sign
        for body, sign in signs.items()
        if sign is _BY_PLACE and _likeness(body) in usual and fixed[body].is_close_fixed
    }


def _likeness(body: Body) -> object:
    return *(round(x, 3) for x in _section_m(body)), round(body.line.rise, 1), body.element.storey


def _fits(body: Body, sign: Message, fixed: Attachment) -> bool:
    if sign is _BY_PLACE:
        return fixed.lies_as_batten
    if sign is _BOARDING:
        return fixed.lies_as_boarding
    thin_m, wide_m = _section_m(body)
    if sign is _BOARD:
        return not (thin_m > _THINNEST_BOARD_BEAM_M and wide_m < _LARGEST_WEB_M and fixed.spans)
    if sign is _BY_NAME["batten"]:
        return not (fixed.spans or fixed.may_brace)
    if sign in (_BY_NAME["trim"], _BY_NAME["mullion"]) and not in_curtain_wall(body.element):
        is_beam = thin_m > _SMALLEST_BEAM_M[0] and wide_m > _SMALLEST_BEAM_M[1]
        is_denied = stated_bearing(body.element) == (False, Origin.MODEL)
        return is_denied or not (is_beam and body.kind is Kind.BEAM and fixed.spans)
    return True


def _makes_a_joint(
    body: Body, touching: Sequence[Body], suspects: Mapping[Body, Message], graph: Graph
) -> bool:
    """A gusset, splice, web or ledger. The graph joins members directly, and so misses these."""
    line, sign = body.line, suspects[body]
    real = [x for x in touching if x not in suspects and is_real(x)]
    bars = [x for x in real if x.is_member and not x.is_heavy]
    above = [x for x in bars if lies_on(x.line, line)]
    longest_m = max(line.width_m, line.depth_m, line.length_m)
    if sign in (_BOARD, _OFFCUT) and longest_m < _LONGEST_GUSSET_M and len(bars) > 1:
        roles = (graph.structure.parts[x.index].role for x in bars)
        if sum(ends_at(x.line, line) for x in bars) > 1 or set(roles) & set(_FRAME_ROLES):
            return True
    if sign is _BOARD and _section_m(body)[1] < _LARGEST_WEB_M:
        flanges = [x for x in bars if x.line.runs_along(line) and x.line.rise < STEEP_SINE]
        if any(x in above for x in flanges) and any(lies_on(line, x.line) for x in flanges):
            return True
    return _is_ledger(line, real)


def _is_ledger(line: Line, real: Sequence[Body]) -> bool:
    """It is fixed to one thing, and a beam ends on it or against it with no other seat there."""
    has_a_face = not is_batten_sized(line)
    ending = [
        x
        for x in real
        if x.kind is Kind.BEAM and not x.is_heavy and ends_at(x.line, line)
        if lies_on(x.line, line) or (has_a_face and _is_against(x.line, line))
    ]
    is_held = any(x not in ending and not lies_on(x.line, line) for x in real)
    return is_held and not all(_is_seated(x, line) for x in ending)


def _is_against(beam: Line, line: Line) -> bool:
    return not lies_on(line, beam) and not beam.runs_along(line)


def _is_seated(member: Body, near: Line) -> bool:
    """On something else, close to that piece."""
    line = member.line
    ends = ((0.0, line.start), (line.length_m, line.end))
    return any(
        x.rank is Rank.SEAT and overlap_m((x.from_m, x.to_m), (at_m, at_m)) > -LONGEST_BEARING_M
        for at_m, end in ends
        if is_near(end, line, near)
        for x in line.contacts
    )


def _relied_on(graph: Graph, suspects: Mapping[Body, Message]) -> Iterator[Body]:
    """What the graph lets carry or hold real structure, or joins into one bar with it."""
    bodies = graph.bodies
    for bar in graph.structure.bars:
        pieces = [bodies[x.part] for x in bar.stretches]
        if any(x not in suspects and x.material in CARRYING for x in pieces):
            yield from (*pieces, *(bodies[x.on] for x in bar.bearings if x.on is not None))
            holders = (bodies[x.by] for x in bar.holds if x.by is not None)
            # Every batten holds the rafters that it crosses. Once set aside, it gets no credit.
            yield from (x for x in holders if suspects.get(x) is not _BY_PLACE)


def _unsupported(graph: Graph) -> set[Body]:
    """All that the graph finds no full stand for."""
    bodies, bars = graph.bodies, graph.structure.bars
    standing = {x.part for bar in bars for x in bar.stretches}
    standing -= {x.part for bar in bars if bar.unresolved for x in bar.stretches}
    parts = graph.structure.parts
    return {
        body
        for body in bodies
        if body.index not in standing or body.fitness is Fitness.NEVER
        if parts[body.index].role is not StructuralRole.FOUNDATION
    }


def _is_needed(
    body: Body, touching: Sequence[Body], suspects: Mapping[Body, Message], unsupported: set[Body]
) -> bool:
    sign = suspects[body]
    real = [x for x in touching if x not in suspects and is_real(x)]
    if sign is _BY_NAME["formwork"]:
        real = [x for x in real if not x.is_heavy]
    if sign is _OFFCUT and any(lies_on(x.line, body.line) for x in real):
        return True
    posts = (x for x in real if x.kind is Kind.POST and ends_at(x.line, body.line))
    if sign in (_BY_PLACE, _BOARDING) and not unsupported.isdisjoint(posts):
        return True  # The chord of a lattice.
    return bool(_needing(body, touching, real, unsupported))


def _needing(
    body: Body, touching: Sequence[Body], real: Sequence[Body], unsupported: set[Body]
) -> list[Body]:
    """The graph lets nothing rest on a slight piece, so this looks at what lies or hangs on it."""
    line = body.line
    above = [x for x in real if lies_on(x.line, line)]
    if body.is_member and line.rise > STEEP_SINE:
        top_m = line.heights_m[1]
        hung = [x for x in real if x.kind is not Kind.WALL and x.line.heights_m[1] < top_m]
        is_hanger = len(hung) < len(real)
        return [x for x in (*above, *(hung if is_hanger else ())) if x in unsupported]
    # What touches only the things above it hangs from them.
    is_upright_sheet = not body.is_member and np.ptp(line.heights_m) > _LONGEST_OFFCUT_M
    if len(above) == len(touching) and not is_upright_sheet:
        return []
    below = (x for x in touching if lies_on(line, x.line))
    is_bedded = any(x.kind is Kind.DECK or x.line.runs_along(line) for x in below)
    return [x for x in above if x in unsupported or (_is_floor(x) and not is_bedded)]


def _is_floor(body: Body) -> bool:
    """People walk on it, and nobody checks its boards over a longer span."""
    is_level = 1 - body.line.frame[1][2] ** 2 < _ROOF_SINE**2
    return body.kind is Kind.DECK and is_level and not body.element.is_roof
