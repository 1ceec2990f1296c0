"""The findings on mass timber, as facts and in words."""

from collections import Counter
from collections.abc import Sequence

from ifc_fire_calc.records.common import Status
from ifc_fire_calc.records.mass_timber import Provision, RegulationFinding
from ifc_fire_calc.records.messages import Message, message
from ifc_fire_calc.records.results import Assessment
from ifc_fire_exporters.facts import quantities as q
from ifc_fire_exporters.facts import verdict
from ifc_fire_exporters.facts.fact import Fact, Facts, flattened

AUTHORITY = message("regulation.authority")

# fmt: off
FINDING: Facts = (
    Fact("subject", "Subject", q.LABEL, "The name of its compartment, or of its first element."),
    verdict.STOREY,
    Fact("provision", "Provision", q.TERM, f"One of {', '.join(Provision)}."),
    verdict.STATUS,
    verdict.REASON,
    verdict.REASON_CODE,
    Fact("area_m2", "Area", q.M2, "That is bare, or has too little cover."),
    Fact("allowed_m2", "Allowed", q.M2, "The limit on that area."),
    Fact("to_line_m2", "To line", q.M2,
         "How much more must be covered. The findings of one compartment overlap."),
    Fact("clause", "Clause", q.CITATION, "Of the regulation."),
    Fact("compartment", "Compartment", q.OPTIONAL_LABEL, "Its key. Null if it is on elements."),
    Fact("elements", "Elements", q.TEXTS, "The GlobalIds of those that it concerns."),
    verdict.ASSUMPTIONS,
    verdict.UNVERIFIED,
)
OF_ITS_OWNER: Facts = (
    Fact("regulation_status", "Mass timber", q.OPTIONAL_LABEL,
         "The worst status of its findings on mass timber.", "MassTimberStatus"),
    Fact("regulation_findings", "Mass timber findings", q.TEXTS,
         "All those of a compartment; of an element, those that need attention.",
         "MassTimberFindings"),
)
# fmt: on
FINDING_ROW = flattened(FINDING)
SHOWN = ("subject", "storey", "status", "reason", "area_m2", "allowed_m2", "to_line_m2", "clause")


def finding_counts(assessment: Assessment) -> dict[Status, int]:
    """Worst first. Empty without any."""
    counted = Counter(finding.status for finding in assessment.regulation_findings)
    return {status: counted[status] for status in Status} if counted else {}


def open_findings(assessment: Assessment) -> Sequence[RegulationFinding]:
    return [x for x in assessment.regulation_findings if x.status.needs_attention]


def named(finding: RegulationFinding) -> Message | str:
    if finding.compartment is None and (more := len(finding.elements) - 1) > 0:
        return message("model.names_and_more", names=(finding.subject,), count=more)
    return finding.subject or message("mass.whole_model")


def account(finding: RegulationFinding) -> Message:
    return finding.reason.then(*finding.assumptions)
