"""From a member to the cases that a method checks, each one section under one set of forces."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import inf
from typing import NamedTuple

from ifc_fire_calc.fires.design_fire import DesignFire
from ifc_fire_calc.framework.method import DesignCode, Timber
from ifc_fire_calc.loads.design_load import DesignLoad, design_load
from ifc_fire_calc.loads.places import UNIT_COMPRESSION, UNIT_MOMENT, UNIT_SHEAR
from ifc_fire_calc.mechanics.pack import pack_outline
from ifc_fire_calc.mechanics.protection import Protection
from ifc_fire_calc.mechanics.residual_section import Outline, outline_of
from ifc_fire_calc.records.copying import often_copied, replace
from ifc_fire_calc.records.loads import Forces
from ifc_fire_calc.records.member import (
    NO_SEAMS,
    BucklingLengths,
    Covers,
    Member,
    Role,
    Section,
    Side,
)
from ifc_fire_calc.records.messages import Message, distinct, message
from ifc_fire_calc.records.system import Place, Stages, Unbraced
from ifc_fire_calc.standards.basis import Basis
from ifc_fire_calc.standards.white.tables import BUTT_JOINT_SIDE_SHARE

_COMPACT_SHARE = 0.9
_TOP_FIRST = (Side.TOP, Side.BOTTOM)
_TWISTING_DEPTHS = 5.0
"""A strut that is held along one edge can only twist about it, at N = G I_tor / (i_0² + h² / 4).
With E = 18 G, that is the Euler load over 3.9 depths if it is thin, and 5 if half as wide as deep.
"""
_ASSUMED_ACTIONS = {
    Role.BEAM: ((UNIT_MOMENT,), message("load.level_member")),
    Role.COLUMN: ((UNIT_COMPRESSION,), message("load.upright_member")),
    Role.INCLINED: ((UNIT_MOMENT, UNIT_COMPRESSION), message("load.sloping_member")),
}


@often_copied
@dataclass(frozen=True, kw_only=True)
class MemberCase:
    section: Section
    timber: Timber
    role: Role
    forces: Forces
    """Design forces in fire."""
    sized_for: Section | None = None
    """The section as modelled, which relative forces refer to while a remedy tries others."""
    is_level: bool = False
    """The forces are a share of its own cold capacity."""
    buckling: BucklingLengths
    stages: Stages = ()
    deck_until_min: float = inf
    code: DesignCode
    basis: Basis
    fire: DesignFire | None = None
    """None for the standard fire."""

    @property
    def compressed_side(self) -> Side:
        return Side.TOP if self.forces.moment_knm >= 0 else Side.BOTTOM

    @property
    def decked_side(self) -> Side | None:
        """The edge that boards hold in line: the compressed one, or else the other.

        Either face of its wall holds a stud, so the one that lasts longer counts.
        """
        if self.role is Role.COLUMN:
            faces = (Side.BOTTOM, Side.TOP) if self.section.is_stud else ()
            sheathed = [side for side in faces if self.section.covers[side].braces]
            return max(sheathed, key=lambda side: self.protections()[side].t_f, default=None)
        for side in _TOP_FIRST if self.forces.moment_knm >= 0 else _TOP_FIRST[::-1]:
            if self.section.covers[side].braces:
                return side
        return None

    @property
    def outline(self) -> Outline:
        shape, seams = self.section.outline_mm, self.section.seams
        if seams == NO_SEAMS:
            return outline_of(shape)
        return pack_outline(shape, seams, self.basis[BUTT_JOINT_SIDE_SHARE])

    def protections(self) -> tuple[Protection, ...]:
        """Indexed by ``Side``."""
        return _protections(self.section.covers, self.role, self.code, self.basis)

    def shielded_sides(self, minutes: float) -> list[Side]:
        """Those that are out of reach, or lie against a wall or floor that outlasts the fire."""
        sides = zip(Side, self.section.covers, self.protections(), strict=True)
        return [
            side
            for side, cover, protection in sides
            if protection.t_ch > 0 and protection.t_ch >= (minutes if cover.construction else inf)
        ]


@lru_cache(maxsize=2048)
def _protections(
    covers: Covers, role: Role, code: DesignCode, basis: Basis
) -> tuple[Protection, ...]:
    return tuple(code.protection(cover, basis, wall=role is Role.COLUMN) for cover in covers)


def member_cases(
    member: Member, code: DesignCode, basis: Basis
) -> tuple[list[MemberCase], DesignLoad]:
    """Every section under every set of forces that it meets."""
    basis = code.basis(basis)
    timber = code.timber(member.product, member.strength_class, member.not_beech, basis)
    system = member.system
    load = design_load(member.loading, system, code.loads, basis)

    def case(section: Section, place: Place) -> MemberCase:
        return MemberCase(
            section=section,
            timber=timber,
            role=member.role,
            forces=place.forces,
            sized_for=section,
            buckling=member.buckling,
            stages=place.stages,
            deck_until_min=system.deck_until_min,
            code=code,
            basis=basis,
        )

    cases = [case(x, place) for x in member.sections for place in met_by(x, load.places)]
    is_anywhere = any(place.outline_mm is None for place in load.places)
    if is_anywhere and len({section.outline_mm for section in member.sections}) > 1:
        load = load.assuming(message("load.on_every_section"))
    if load.level is None:
        return cases, load
    as_it_lies, said = _ASSUMED_ACTIONS[member.role]
    directions = system.directions or tuple(map(Place, as_it_lies))
    names = distinct(place.forces.name for place in directions)
    if names != tuple(forces.name for forces in as_it_lies):
        said = message("system.assumed_in", actions=names)
    units = (
        case(section, place)
        for section in member.sections
        for place in (*directions, *_unit_shear(member, section))
    )
    assumed = [replace(x, forces=code.member_load(x, load.level), is_level=True) for x in units]
    return [*assumed, *cases], load.assuming(said)


def of_each_kind(cases: Sequence[MemberCase]) -> list[int]:
    """The first of those that differ only in the size of their forces, and so share a range."""
    firsts: dict[object, int] = {}
    for number, case in enumerate(cases):
        f = case.forces
        signs = [
            (x > 0) - (x < 0) for x in (f.moment_knm, f.moment_weak_knm, f.axial_kn, f.shear_kn)
        ]
        kind = id(case.section), id(case.fire), case.stages, case.is_level, *signs
        firsts.setdefault(kind, number)
    return list(firsts.values())


def met_by(section: Section, places: tuple[Place, ...]) -> tuple[Place, ...]:
    """A section whose place is unknown meets them all."""
    if not any(x.outline_mm is not None and x.outline_mm == section.outline_mm for x in places):
        return places
    return tuple(x for x in places if x.outline_mm is None or x.outline_mm == section.outline_mm)


def lying_directions(role: Role) -> tuple[Forces, ...]:
    """The unit forces that follow from how a member lies."""
    return _ASSUMED_ACTIONS[role][0]


def _unit_shear(member: Member, section: Section) -> tuple[Place, ...]:
    """A web burns away faster than its flanges. A compact section loses more in bending."""
    outline = section.outline_mm
    if member.role is Role.COLUMN or section.weakened or outline_of(outline).is_rectangle:
        return ()
    return (Place(UNIT_SHEAR),) if outline.area < _COMPACT_SHARE * outline.convex_hull.area else ()


class Lengths(NamedTuple):
    """Effective lengths in mm. Zero is fully restrained."""

    strong: float
    weak: float
    lateral: float


class Restraint(NamedTuple):
    """A member's buckling lengths, which grow as what holds it gives way."""

    stages: tuple[tuple[float, Lengths], ...]
    """Each with the time until which it holds."""
    decked: Lengths | None = None
    """Its weak and lateral lengths are the longest while boards lie on an edge."""
    decked_until_min: float = inf

    def at(self, minutes: float) -> Lengths:
        lengths = self.stages[bisect_left(self.stages, (minutes,))][1]
        if self.decked is None or minutes > self.decked_until_min:
            return lengths
        weak, lateral = (
            min(lengths.weak, self.decked.weak),
            min(lengths.lateral, self.decked.lateral),
        )
        return Lengths(lengths.strong, weak, lateral)


def restraint_of(case: MemberCase) -> Restraint:
    """The user's lengths, or those between its holds, or else its modelled length."""
    own = case.buckling, outline_of(case.section.outline_mm).depth_mm, case.code
    unbraced = case.stages or (Unbraced(inf, case.section.length_m, case.section.length_m),)
    stages = _effective(unbraced, *own)
    if (side := case.decked_side) is None:
        return Restraint(stages)
    until_min = case.protections()[side].t_f
    if case.role is not Role.COLUMN:
        until_min = min(until_min, case.deck_until_min)
    elif not until_min:
        return Restraint(stages)
    sideways_m = 0.0 if side is case.compressed_side else inf
    ((_, decked),) = _effective((Unbraced(inf, 0.0, sideways_m, 0.0),), *own)
    return Restraint(stages, decked, until_min)


@lru_cache(maxsize=4096)
def _effective(
    stages: Stages, given: BucklingLengths, depth_mm: float, code: DesignCode
) -> tuple[tuple[float, Lengths], ...]:
    twisting_mm = _TWISTING_DEPTHS * depth_mm

    def lengths(stage: Unbraced) -> Lengths:
        sideways = stage.sideways_m * 1000
        return Lengths(
            _given_or(given.strong_m, stage.strong_m * 1000),
            _given_or(given.weak_m, min(sideways, max(stage.either_edge_m * 1000, twisting_mm))),
            _given_or(given.lateral_m, sideways and code.lateral_length_mm(sideways, depth_mm)),
        )

    return tuple((stage.until_min, lengths(stage)) for stage in stages)


def cold_lengths(case: MemberCase) -> Lengths:
    """The buckling lengths of the cold design that an assumed load follows from."""
    restraint = restraint_of(case)
    # A strut that counted on boards which get no credit in fire would fail before the fire starts.
    is_unheld_strut = case.forces.axial_kn > 0 and restraint.decked_until_min == 0
    return restraint.stages[0][1] if is_unheld_strut else restraint.at(0.0)


def restraint_assumptions(case: MemberCase, restraint: Restraint, minutes: float) -> list[Message]:
    notes = []
    given, forces = case.buckling, case.forces
    cold, now = restraint.at(0.0), restraint.at(minutes)
    if forces.axial_kn > 0 and None in (given.strong_m, given.weak_m):
        notes.append(message("system.pinned_at_holds" if case.stages else "member.pinned"))
    sideways = (given.weak_m, cold.weak, now.weak), (given.lateral_m, cold.lateral, now.lateral)
    decked = [later for typed, first, later in sideways if typed is None and not first]
    if decked and case.role is not Role.COLUMN:
        notes.append(message("member.deck_lost" if any(decked) else "member.deck_holds"))
    elif now != cold:
        notes.append(message("system.hold_lost"))
    if forces.moment_knm and given.lateral_m is None and now.lateral:
        notes.append(message("system.held_at_holds" if case.stages else "member.held_at_ends"))
    return notes


def _given_or(given_m: float | None, default_mm: float) -> float:
    return default_mm if given_m is None else given_m * 1000
