"""What an element with typed forces passes on: never less than those forces show it to carry."""

from collections.abc import Sequence
from typing import NamedTuple

from ifc_fire_calc.loads.system import is_deck, is_post, is_wall, length_of
from ifc_fire_calc.loads.take_down.parcels import Ledger, Load, Parcel
from ifc_fire_calc.loads.take_down.response import BarResponse
from ifc_fire_calc.loads.take_down.streams import Action, Measure, Stream
from ifc_fire_calc.loads.take_down.walls import bearing_widths_m
from ifc_fire_calc.records.loads import Forces
from ifc_fire_calc.records.structure import Bar, Part, StructuralRole

MUCH_MORE = 1.25
SLIGHT = 1.0
"""In kN or kNm. Forces that differ by less than both may come from the same loads."""

_TYPED = Stream(Action.PERMANENT, Measure.TYPED_IN_FIRE)


class Passed(NamedTuple):
    reactions: tuple[Parcel, ...]
    stands_for_all: bool = False
    """They replace whatever is unknown above."""
    unexplained: Part | None = None
    """Its typed forces show a load that the take-down does not know."""


def passed_on(
    bar: Bar,
    parts: Sequence[Part],
    response: BarResponse,
    ledger: Ledger,
    *,
    is_known: bool,
    in_frame: bool,
) -> Passed:
    """``parts`` are the bar's own, from its start."""
    typed = [x for x in parts if x.loading.has_forces and x.role is not StructuralRole.BRACE]
    if not typed:
        return Passed(response.reactions)
    part = typed[0]
    forces = [x for each in typed for x in ledger.typed_forces(each.loading)]
    adds = any(each.loading.has_spread_load for each in typed)
    axial_kn = max(x.axial_kn for x in forces)
    if not in_frame and (is_wall(part) or is_post(bar, part)) and axial_kn > 0:
        if is_known or adds:
            return Passed(_topped_up(bar, part, response.reactions, axial_kn, ledger, adds=adds))
        if part is parts[0]:
            raised = _topped_up(bar, part, response.reactions, axial_kn, ledger, adds=False)
            return Passed(tuple(ledger.unit({_TYPED: x.in_fire_kn}) for x in raised), True)
    width_m = bar.width_m if is_deck(part) and bar.width_m else 1.0
    found = [peak.forces.times(1 / width_m) for peak in response.peaks]
    if is_known and (is_wall(part) or not _exceed(forces, found, adds=adds, in_frame=in_frame)):
        return Passed(response.reactions)
    return Passed(response.reactions, unexplained=part)


def _topped_up(
    bar: Bar, part: Part, known: Sequence[Parcel], axial_kn: float, ledger: Ledger, *, adds: bool
) -> tuple[Parcel, ...]:
    """A wall's force is per metre."""
    total_kn = sum(x.in_fire_kn for x in known)
    shares = [x.in_fire_kn / total_kn if total_kn else 1 / len(known) for x in known]
    if is_wall(part):
        shares = bearing_widths_m(bar.bearings, length_of(bar))
    raised = []
    for parcel, share in zip(known, shares, strict=True):
        more_kn = max(axial_kn * share - (0.0 if adds else parcel.in_fire_kn), 0.0)
        both = parcel, ledger.unit({_TYPED: more_kn})
        raised.append(ledger.total([Load(0.0, 0.0, x, 1.0) for x in both]))
    return tuple(raised)


def _exceed(
    typed: Sequence[Forces], found: Sequence[Forces], *, adds: bool, in_frame: bool
) -> bool:
    """A beam's axial force passes nothing down, unless it is part of a frame."""
    for name in ("moment_knm", "shear_kn", *(("axial_kn",) if in_frame else ())):
        given, own = (max((abs(getattr(x, name)) for x in y), default=0.0) for y in (typed, found))
        if given + own * adds > MUCH_MORE * own + SLIGHT:
            return True
    return False
