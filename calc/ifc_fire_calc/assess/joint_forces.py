"""The forces that the take-down passes through each joint, and what becomes of a typed one."""

from collections import defaultdict
from collections.abc import Sequence
from math import dist
from typing import NamedTuple

from ifc_fire_calc.framework.verdict import Finding, Outcome
from ifc_fire_calc.methods import joint_methods
from ifc_fire_calc.records.calculation import Calculation
from ifc_fire_calc.records.joint import Joint
from ifc_fire_calc.records.load_path import TakenDown
from ifc_fire_calc.records.messages import message
from ifc_fire_calc.records.structure import BearingKind, Structure

Pair = tuple[str, str]
"""The GlobalIds of what is carried, and of what carries it."""


class JointForces(NamedTuple):
    """Design forces in fire, in kN. None is unknown."""

    by_pair: dict[Pair, float | None]

    def largest(self, joint: Joint) -> float | None:
        """On its fasteners; or on its seats, if it has nothing else."""
        passing = {member for pair in self.by_pair for member in pair}
        seats = {(x.carried, x.carrier) for x in joint.links if x.is_seat}
        pairs = {*self.by_pair, *((x.carried, x.carrier) for x in joint.links)}
        forces = [self.by_pair.get(pair) for pair in pairs - seats or seats]
        known = [force for force in forces if force is not None]
        # A member that passes nothing here may be a brace, whose force is not worked out.
        is_whole = passing.issuperset(joint.members) and len(known) == len(forces)
        return max(known, default=None) if is_whole else None


def joint_forces(
    joints: Sequence[Joint], structure: Structure, taken_down: Sequence[TakenDown]
) -> list[JointForces]:
    """One for each joint. A transfer belongs to the nearest joint that has both its members."""
    found = [JointForces({}) for _ in joints]
    joints_of: dict[str, list[int]] = defaultdict(list)
    for number, joint in enumerate(joints):
        for member in joint.members:
            joints_of[member].append(number)
    for index, part in enumerate(structure.parts[: len(taken_down)]):
        if (carried := part.identity.global_id) not in joints_of:
            continue
        taken = taken_down[index]
        is_known = taken.has_loads and not taken.blocked
        for transfer in taken.transfers:
            carrier = structure.parts[transfer.to_part].identity.global_id
            shared = [n for n in joints_of[carried] if carrier in joints[n].members]
            if not shared or carrier == carried:
                continue
            nearest = min((dist(joints[n].position_m, transfer.position_m), n) for n in shared)[1]
            forces, pair = found[nearest].by_pair, (carried, carrier)
            before, force_kn = forces.get(pair) or 0.0, abs(transfer.force_kn)
            is_cell = transfer.kind is BearingKind.BEDDED
            force_kn = before + force_kn if is_cell else max(before, force_kn)
            forces[pair] = force_kn if is_known else None
    return found


def with_typed_force(
    finding: Finding, calculations: Sequence[Calculation], joint: Joint
) -> Finding:
    """A method that works out no capacity cannot tell whether the fasteners carry that force."""
    force_kn = joint.connection.force_fire_kn
    if finding.outcome is Outcome.NOTHING_ASKED:
        said = message("joint_fit.force_without_fastener", force_kn=force_kn)
        return Finding(Outcome.NOT_SHOWN, said)
    if finding.outcome is not Outcome.REACHES:
        return finding
    for each in calculations:
        if joint_methods()[each.method][0].is_overloaded_cold and not each.limits:
            said = message("joint_fit.force_too_great", force_kn=force_kn, method=each.method)
            return finding if each.passes else Finding(Outcome.NOT_SHOWN, said)
    method = calculations[0].method
    if joint.connection.cold_utilisation is not None:
        return finding.then(
            message("joint_fit.force_by_utilisation", force_kn=force_kn, method=method)
        )
    said = message(
        "joint_fit.force_not_checked", required=joint.required_min, force_kn=force_kn, method=method
    )
    return Finding(Outcome.NOT_SHOWN, said)
