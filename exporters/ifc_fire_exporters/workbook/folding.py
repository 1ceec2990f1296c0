"""Which columns of the input sheet a model and its run need. The others are folded away."""

from collections.abc import Iterator

from ifc_fire_calc.records.common import Fire, Origin, Status
from ifc_fire_calc.records.input_fields import INPUT_FIELDS
from ifc_fire_calc.records.inputs import Band
from ifc_fire_calc.records.messages import Message
from ifc_fire_calc.records.questions import FIELD_OF_MATTER, Topic, requests_in
from ifc_fire_calc.records.results import Assessment
from ifc_fire_exporters.facts.model import is_panel
from ifc_fire_exporters.messages import in_words, phrase


def needed_fields(assessment: Assessment) -> set[str]:
    """The keys of those that hold a value, are asked for, or are usual in a band that applies."""
    bands, said = _bands(assessment), set(_said(assessment))
    matters = (Topic.of_key(question.key).matter for question in assessment.questions)
    # Whatever the wording, a reader who is sent to a column must find it.
    shown = "\n".join(map(in_words, said))
    return {
        *(key for row in assessment.input_rows for key in row.values),
        *(request.field_key for each in said for request in requests_in(each)),
        *(FIELD_OF_MATTER[matter].key for matter in matters if matter in FIELD_OF_MATTER),
        *(field.key for field in INPUT_FIELDS if phrase(field.label) in shown),
        *(field.key for field in INPUT_FIELDS if field.is_usual and field.band in bands),
    }


def _bands(assessment: Assessment) -> set[Band]:
    listed = [x for x in assessment.elements if x.status is not Status.NOT_REQUIRED]
    loads = {x.origins.get("load") for x in listed} - {None}
    applies = {
        Band.ELEMENT: True,
        Band.LINING: bool(listed),
        Band.FORCES: Origin.ASSUMED in loads,
        Band.LOADS: bool(loads - {Origin.ANALYSIS}),
        Band.BUCKLING: any(x.falls_short and not is_panel(x) for x in listed),
        Band.PANELS: any(map(is_panel, listed)),
        Band.ROOMS: assessment.fire is Fire.NATURAL or bool(assessment.regulation_findings),
        Band.JOINTS: bool(assessment.joints),
    }
    return {band for band, holds in applies.items() if holds}


def _said(assessment: Assessment) -> Iterator[Message]:
    for element in assessment.elements:
        yield from (element.reason, *element.warnings)
        yield from (x.description for x in element.remedies if x.description.sequels)
    yield from (x.reason for x in assessment.joints)
    yield from (x.reason for x in assessment.compartments if x.reason)
    yield from (x.reason for x in assessment.regulation_findings)
    yield from (question.text for question in assessment.questions)
    yield from assessment.warnings
