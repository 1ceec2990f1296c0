"""The take-down: loads followed from the decks to the ground, through the support graph."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from math import cos, radians, sin

from ifc_fire_calc.loads.rules import LoadRules
from ifc_fire_calc.loads.system import is_deck, is_wall
from ifc_fire_calc.loads.take_down.descent import Descent
from ifc_fire_calc.loads.take_down.outcome import Reporter
from ifc_fire_calc.loads.take_down.parcels import Ledger
from ifc_fire_calc.loads.take_down.solved import Solved
from ifc_fire_calc.records.common import Identity
from ifc_fire_calc.records.deferred import OnDemand
from ifc_fire_calc.records.load_path import TakenDown
from ifc_fire_calc.records.loads import Loading
from ifc_fire_calc.records.messages import message
from ifc_fire_calc.records.structure import (
    Bar,
    Bearing,
    BearingKind,
    Part,
    Stretch,
    StructuralRole,
    Structure,
)
from ifc_fire_calc.standards.basis import Basis
from ifc_fire_calc.standards.en1991_1_1_2002 import TYPICAL_LOADS


def take_down(
    structure: Structure, rules: LoadRules, basis: Basis, *, typical: bool = False
) -> Sequence[TakenDown]:
    """One for each part. With ``typical``, typical loads stand in for those that nobody gave."""
    ledger = Ledger(rules, basis)
    descent = Descent(structure, ledger, basis[TYPICAL_LOADS] if typical else None)
    has_variants = any(bar.variant is not None for bar in structure.bars)
    of_part: dict[int, list[Solved]] = defaultdict(list)
    for variant in (0, 1) if has_variants else (0,):
        for solved in descent.run(variant):
            for part in {stretch.part for stretch in structure.bars[solved.bar].stretches}:
                of_part[part].append(solved)
    reporter = Reporter(structure, ledger)
    return OnDemand(lambda part: reporter.taken_down(part, of_part[part]), len(structure.parts))


def take_down_alone(
    loading: Loading,
    rules: LoadRules,
    basis: Basis,
    *,
    role: StructuralRole = StructuralRole.BEAM,
    weight_kn_m: float = 0.0,
    slope_deg: float = 0.0,
    identity: Identity | None = None,
) -> TakenDown:
    """An element outside any graph: a beam or floor on its typed Span, or a metre of wall.

    A panel's ``weight_kn_m`` is that of a strip 1 m wide.
    """
    part = Part(identity=identity or Identity(global_id=""), role=role, loading=loading)
    length_m = 1.0 if is_wall(part) else loading.span_m or 1.0
    bearings: tuple[Bearing, ...] = ()
    if is_wall(part):
        bearings = (Bearing(0.5, 1.0, BearingKind.BEDDED, None),)
    elif loading.span_m:
        bearings = tuple(Bearing(at_m, 0.0, BearingKind.SEAT, None) for at_m in (0.0, length_m))
    slope = radians(slope_deg)
    bar = Bar(
        start_m=(0.0, 0.0, 0.0),
        end_m=(length_m * cos(slope), 0.0, length_m * sin(slope)),
        stretches=(Stretch(0, 0.0, length_m),),
        bearings=bearings,
        weight_kn_m=weight_kn_m,
        width_m=1.0 if is_deck(part) else 0.0,
    )
    (taken,) = take_down(Structure((part,), (bar,)), rules, basis)
    return taken if bearings else replace(taken, blocked=message("blocked.no_span"))
