"""The facts of a joint."""

from ifc_fire_calc.records.structure import BearingKind
from ifc_fire_exporters.facts import quantities as q
from ifc_fire_exporters.facts import verdict
from ifc_fire_exporters.facts.fact import Fact, Facts, flattened

_BEARINGS = ", ".join(BearingKind)

JOINT: Facts = (
    Fact("key", "Key", q.LABEL, "The input sheet takes it in place of a GlobalId."),
    Fact("joint_type", "Type", q.TERM, "Joints of one type can share their details."),
    Fact("members", "Members", q.TEXTS, "The GlobalIds of the members that meet."),
    verdict.STOREY,
    Fact("x_m", "X", q.M, "In world coordinates.", get=lambda joint: joint.position_m[0]),
    Fact("y_m", "Y", q.M, "In world coordinates.", get=lambda joint: joint.position_m[1]),
    Fact("z_m", "Z", q.M, "In world coordinates.", get=lambda joint: joint.position_m[2]),
    verdict.STATUS,
    verdict.REASON,
    verdict.REASON_CODE,
    Fact("fastener", "Fastener", q.OPTIONAL_TERM, "Such as dowels."),
    Fact("bearing", "Bearing", q.OPTIONAL_TERM, f"How one bears on the other: {_BEARINGS}."),
    Fact("force_fire_kn", "Force in fire", q.KN, "The design force that it passes on."),
    verdict.REQUIRED,
    verdict.RESISTANCE,
    verdict.UTILISATION,
    verdict.ASSUMPTIONS,
    verdict.UNVERIFIED,
    *verdict.WORKING,
)
JOINT_ROW = flattened(JOINT)
