"""What the forces of a joint's own members say against the force that it was checked with."""

from collections.abc import Callable, Iterator, Mapping
from math import inf

from ifc_fire_calc.framework.verdict import Finding, Outcome
from ifc_fire_calc.loads.take_down.typed_forces import MUCH_MORE, SLIGHT
from ifc_fire_calc.records.common import Origin
from ifc_fire_calc.records.joint import Fastener, Joint, Link
from ifc_fire_calc.records.messages import message
from ifc_fire_calc.records.results import ElementResult

Members = Mapping[str, ElementResult]
"""By GlobalId."""


def against_members(
    finding: Finding,
    joint: Joint,
    members: Members,
    taken_down: Mapping[tuple[str, str], float | None],
    seat_carries: Callable[[Link, float], bool],
) -> Finding:
    """Typed and imported forces are a member's largest, so they raise a doubt and fail nothing."""
    if finding.outcome is not Outcome.REACHES:
        return finding
    typed_kn, found_kn = joint.connection.force_fire_kn, 0.0
    for link in joint.links:
        known_kn = taken_down.get((link.carried, link.carrier))
        force_kn = _passed_on_kn(members.get(link.carried), is_seat=link.is_seat)
        found_kn = max(found_kn, force_kn if known_kn is None else known_kn)
        if not link.is_seat:
            continue
        if joint.connection.fastener is Fastener.NONE and (pulls := [*_pulls_kn(link, members)]):
            said = message("joint_fit.pulled_apart", force_kn=round(max(pulls), 1))
            return Finding(Outcome.NOT_SHOWN, said)
        if typed_kn is None and known_kn is None and force_kn and not seat_carries(link, force_kn):
            said = message("joint_fit.member_force", force_kn=round(force_kn, 1))
            return Finding(Outcome.NOT_SHOWN, said)
    if any(_has_further_forces(members.get(link.carried)) for link in joint.links):
        finding = finding.then(message("joint_fit.shear_only"))
    if found_kn > MUCH_MORE * (inf if typed_kn is None else typed_kn) + SLIGHT:
        return finding.then(
            message("joint_fit.force_is_less", force_kn=typed_kn, found_kn=round(found_kn, 1))
        )
    return finding


def _passed_on_kn(carried: ElementResult | None, *, is_seat: bool) -> float:
    if carried is None or carried.forces is None:
        return 0.0
    is_standing = carried.kind == "column" and is_seat
    return max(carried.forces.axial_max_kn, 0.0) if is_standing else carried.forces.shear_max_kn


def _has_further_forces(carried: ElementResult | None) -> bool:
    """Tension or hogging that was typed or imported, and so may act at this very joint."""
    if carried is None or carried.forces is None or carried.origins.get("load") is Origin.TAKE_DOWN:
        return False
    return min(carried.forces.axial_min_kn, carried.forces.moment_min_knm) < -SLIGHT


def _pulls_kn(link: Link, members: Members) -> Iterator[float]:
    for member in filter(None, map(members.get, (link.carried, link.carrier))):
        if member.kind == "column" and member.forces and member.forces.axial_min_kn < -SLIGHT:
            yield -member.forces.axial_min_kn
