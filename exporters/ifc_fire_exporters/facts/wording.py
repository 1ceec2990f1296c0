"""What every report says of an assessment as a whole."""

from collections import Counter
from importlib.metadata import PackageNotFoundError, version

from ifc_fire_calc.records.common import Origin, Status
from ifc_fire_calc.records.languages import ENGLISH
from ifc_fire_calc.records.messages import Message, message
from ifc_fire_calc.records.results import Assessment, ElementResult
from ifc_fire_exporters.facts import reach as reach
from ifc_fire_exporters.facts import regulation as regulation
from ifc_fire_exporters.facts.load_path import blocker
from ifc_fire_exporters.facts.mass_timber import open_findings
from ifc_fire_exporters.facts.model import is_panel, joint_counts
from ifc_fire_exporters.messages import phrase, spoken

FOR_AN_ENGINEER = message("caveat.engineer")
DISCLAIMER = FOR_AN_ENGINEER.then(message("caveat.assumptions"))
JOINTS_NOT_COVERED = message("caveat.joints")
STATUS_MEANINGS = {
    Status.FAIL: message("status.fail"),
    Status.UNPROVEN: message("status.unproven"),
    Status.NOT_CHECKED: message("status.not_checked"),
    Status.PASS: message("status.pass"),
    Status.NOT_REQUIRED: message("status.not_required"),
}


def program() -> str:
    try:
        return f"ifc-fire {version('ifc-fire')}"
    except PackageNotFoundError:  # Run from a checkout that is not installed.
        return "ifc-fire"


def translated() -> str:
    """What every output says unless it is in English."""
    if spoken() == ENGLISH:
        return ""
    return phrase("A language model made this translation. The English wording is binding.")


def headline(assessment: Assessment) -> Message:
    counts, joints = assessment.counts, joint_counts(assessment)
    if assessment.all_clear:
        return message("headline.all_clear")
    said = []
    if doubtful := sum(count for status, count in counts.items() if status.needs_attention):
        said.append(message("headline.elements", count=doubtful, total=len(assessment.elements)))
    if short := joints[Status.FAIL] + joints[Status.UNPROVEN]:
        said.append(message("headline.joints", count=short, total=len(assessment.joints)))
    if count := len(open_findings(assessment)):
        total = len(assessment.regulation_findings)
        said.append(message("mass.headline", count=count, total=total))
    return said[0].then(*said[1:]) if said else message("headline.nothing_checked")


def status_table(assessment: Assessment) -> list[tuple[Status, int, int, int, Message]]:
    """Each status with its counts of members, panels and joints, and its meaning."""
    found = Counter((is_panel(element), element.status) for element in assessment.elements)
    joints = joint_counts(assessment)
    return [(s, found[False, s], found[True, s], joints[s], STATUS_MEANINGS[s]) for s in Status]


def no_burn_out(assessment: Assessment) -> Message | None:
    rooms = assessment.compartments
    count = sum(room.burns_out is False for room in rooms)
    return message("headline.no_burn_out", count=count, total=len(rooms)) if count else None


def warned(assessment: Assessment) -> Message | None:
    count = sum(bool(element.warnings) for element in assessment.elements)
    return message("headline.warned", count=count) if count else None


def bearing(assessment: Assessment) -> list[ElementResult]:
    """The elements that were checked under a load, whether known or assumed."""
    return [e for e in assessment.elements if e.forces or e.load_basis]


def with_forces(assessment: Assessment) -> Message | None:
    if not (elements := bearing(assessment)):
        return None
    if not (known := [element for element in elements if element.forces]):
        return message("headline.no_forces")
    taken = sum(element.origins.get("load") is Origin.TAKE_DOWN for element in known)
    said = message("headline.with_forces", count=len(known), total=len(elements), taken_down=taken)
    return said.then(message("caveat.wind") if taken else None)


def commonest_blocker(assessment: Assessment) -> Message | None:
    blockers = Counter(filter(None, (blocker(e) for e in assessment.elements if not e.forces)))
    for reason, count in blockers.most_common(1):
        return message("headline.blocked", count=count, reason=reason)
    return None


def joints_caveat(assessment: Assessment) -> Message:
    count, total = joint_counts(assessment)[Status.NOT_CHECKED], len(assessment.joints)
    unchecked = message("caveat.joints_not_checked", count=count, total=total)
    return JOINTS_NOT_COVERED.then(unchecked if count else None)
