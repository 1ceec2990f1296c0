"""The record of each body: its role, its use, and what was taken for granted."""

from collections.abc import Iterator, Mapping, Sequence
from operator import attrgetter

from ifc_fire_calc.records.messages import Message, distinct, message
from ifc_fire_calc.records.structure import BearingKind, Part, StructuralRole
from ifc_fire_mapping.compartments import Compartments
from ifc_fire_mapping.ifc.element import Element, Floats
from ifc_fire_mapping.scene.plan import identities
from ifc_fire_mapping.structure.graph.bodies import Bodies, Body, Kind
from ifc_fire_mapping.structure.graph.drafts import Draft
from ifc_fire_mapping.structure.graph.fitness import Fitness
from ifc_fire_mapping.structure.graph.lines import AT_NODE_M, Range, Rank, without
from ifc_fire_mapping.structure.graph.loose import is_stair
from ifc_fire_mapping.structure.graph.units import Unit
from ifc_fire_mapping.structure.graph.walls import Band, lintel_depths, piers_of
from ifc_fire_mapping.structure.use import DeckUse, deck_uses, holds_until_min

_ROOF_SINE = 0.17
"""10°."""
_IS_GIVEN = attrgetter("is_given")
_NO_USE = DeckUse((), False)
_ANY_ROOM = DeckUse((None,), False)


def parts_of(
    bodies: Bodies,
    drafts: Mapping[int, Sequence[Draft]],
    unit_of: Mapping[int, Unit],
    bands: Mapping[int, Sequence[Band]],
    notes: Mapping[int, Sequence[Message]],
    unweighed: set[int],
    compartments: Compartments,
    origin_m: Floats,
) -> tuple[Part, ...]:
    carrying = {
        patch.carrier
        for own in drafts.values()
        for draft in own
        for _, patches in draft.bearings
        for patch in patches
    }
    uses = _uses(bodies, drafts, compartments)
    parts = []
    named = identities([body.element for body in bodies], origin_m)
    for body, identity in zip(bodies, named, strict=True):
        own, unit = drafts.get(body.index, ()), unit_of.get(body.index)
        role = _role(body, unit, own, is_carrying=body.index in carrying)
        use = uses.get(body.index, _NO_USE)
        line, kind = body.line, body.kind
        lintels: tuple[tuple[float, float, float], ...] = ()
        piers: tuple[Range, ...] = ()
        trimmed_m = thickness_m = 0.0
        if kind is Kind.WALL:
            spans = without((0.0, line.length_m), own[0].beds) if own else []
            lintels = lintel_depths(bands.get(body.index, ()), spans)
            piers, thickness_m = tuple(piers_of(bands.get(body.index, ()))), round(line.width_m, 4)
        elif kind is Kind.DECK:
            trimmed_m = round(max([x.laid.trimmed_m for x in own if x.laid], default=0.0), 3)
            thickness_m = round(line.depth_m, 4)
        parts.append(
            Part(
                identity=identity,
                role=role,
                loading=body.element.given.loading,
                has_known_weight=body.index not in unweighed,
                thickness_m=thickness_m,
                occupancies=use.occupancies,
                is_open_to_sky=use.is_open_to_sky,
                lintel_depths_m=lintels,
                piers_m=piers,
                trimmed_m=trimmed_m,
                holds_until_min=holds_until_min(body.element),
                assumptions=distinct(_assumptions(bodies, own), notes.get(body.index, ())),
            )
        )
    return tuple(parts)


def _uses(
    bodies: Bodies, drafts: Mapping[int, Sequence[Draft]], compartments: Compartments
) -> dict[int, DeckUse]:
    decks = [x for x in bodies if x.kind is Kind.DECK and x.index in drafts]
    tops = [max(x.solids, key=_height_m) if x.solids[1:] else x.solids[0] for x in decks]
    found = deck_uses(tops, bodies.scene, compartments) if tops else {}
    uses = {deck.index: found[top.index] for deck, top in zip(decks, tops, strict=True)}
    bare = [x for x in bodies.of(Kind.BEAM) if x.index in drafts and drafts[x.index][0].width_m]
    found = deck_uses([x.solids[0] for x in bare], bodies.scene, compartments) if bare else {}
    for beam in bare:
        rooms, is_open = found[beam.solids[0].index]
        is_roof = beam.line.rise > _ROOF_SINE
        uses[beam.index] = DeckUse(() if is_roof else rooms or (None,), is_open or is_roof)
    return uses | {x.index: _ANY_ROOM for x in bodies if is_stair(x)}


def _height_m(solid: Element) -> float:
    return float(solid.mesh.vertices[:, 2].mean()) if solid.mesh else 0.0


def _role(
    body: Body, unit: Unit | None, drafts: Sequence[Draft], *, is_carrying: bool
) -> StructuralRole:
    if body.is_brace:
        return StructuralRole.BRACE
    if is_stair(body):
        return StructuralRole.FLOOR
    if unit is None:
        return StructuralRole.NON_STRUCTURAL
    if body.kind is Kind.FOOTING or (unit.is_ground and body.kind is Kind.DECK):
        return StructuralRole.FOUNDATION
    line = body.line
    if body.kind is Kind.DECK:
        is_steep = 1 - line.frame[1][2] ** 2 > _ROOF_SINE**2
        return StructuralRole.ROOF if body.element.is_roof or is_steep else StructuralRole.FLOOR
    if body.kind is Kind.POST and not unit.frame:
        return StructuralRole.COLUMN
    kinds = [x.kind for draft in drafts for x, _ in draft.bearings if not x.is_doubtful]
    if body.kind is Kind.WALL:
        if body.fitness in (Fitness.NEVER, Fitness.LAST_RESORT) and not is_carrying:
            return StructuralRole.NON_STRUCTURAL
        is_lintel = bool(kinds) and BearingKind.BEDDED not in kinds
        return StructuralRole.LINTEL if is_lintel else StructuralRole.WALL
    if unit.frame:
        run = next(x for x in unit.runs if body in x.pieces)
        places_m = [x.places[run] for x in unit.frame.nodes if run in x.places]
        is_met = any(AT_NODE_M < x < run.line.length_m - AT_NODE_M for x in places_m)
        is_chord = is_met or kinds or is_carrying or (body.kind is Kind.BEAM and not run.is_sloping)
        return StructuralRole.CHORD if is_chord else StructuralRole.WEB
    is_bedded = BearingKind.BEDDED in kinds or (kinds and drafts[0].unresolved)
    if is_bedded and sum(b - a for a, b in drafts[0].beds) > drafts[0].line.length_m / 2:
        return StructuralRole.PLATE
    return StructuralRole.RAFTER if line.rise > _ROOF_SINE else StructuralRole.BEAM


def _names(bodies: Bodies, named: Sequence[int]) -> tuple[str, ...]:
    elements = (bodies[x].element for x in named)
    return tuple(sorted({x.name or x.global_id for x in elements}))


def _assumptions(bodies: Bodies, drafts: Sequence[Draft]) -> Iterator[Message]:
    if not drafts:
        return
    first, unit = drafts[0], drafts[0].unit
    if len(first.stretches) > 1:
        yield message("structure.pieces_joined", count=len(first.stretches))
    if first.variant is not None:
        yield message("structure.either_way")
    if any(x.laid and x.laid.leans_on for x in drafts):
        yield message("structure.round_voids")
    if unit.rank is Rank.SIDE and not first.unresolved:
        is_built_in = any(x.kind is BearingKind.BUILT_IN for x, _ in first.bearings)
        yield message("structure.built_in" if is_built_in else "structure.side_fixed")
    borne = {(x.on, x.is_doubtful) for draft in drafts for x, _ in draft.bearings}
    if (None, False) in borne or (None, True) in borne:
        yield message("structure.on_ground")
    if doubtful := [on for on, is_doubtful in borne if is_doubtful and on is not None]:
        yield message("structure.doubtful", names=_names(bodies, doubtful))
    yield from _by_slenderness(bodies, first)
    if any(map(_IS_GIVEN, unit.contacts)):
        yield message("structure.supports_given")


def _by_slenderness(bodies: Bodies, draft: Draft) -> Iterator[Message]:
    unit = draft.unit
    if granted := [y.carrier for x in unit.bears if x.is_granted for y in x.contacts]:
        yield message("structure.granted", names=_names(bodies, granted))
    if unit.frame and not draft.unresolved:
        idle = [x.carrier for x in draft.line.contacts if unit.stands_clear_of(bodies, x)]
        if idle:
            yield message("structure.too_slender", names=_names(bodies, idle))
