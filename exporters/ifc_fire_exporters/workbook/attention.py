"""The sheet of all that needs attention, worst first, with what would mend it."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace

from ifc_fire_calc.records.common import Identity
from ifc_fire_calc.records.messages import message
from ifc_fire_calc.records.results import Assessment, CompartmentResult, ElementResult, JointResult
from ifc_fire_exporters.facts.elements import ELEMENT_ROW
from ifc_fire_exporters.facts.fact import Fact
from ifc_fire_exporters.facts.mass_timber import named, open_findings
from ifc_fire_exporters.grouping import Finding, findings, some_of, urgency
from ifc_fire_exporters.messages import in_words, phrase, term
from ifc_fire_exporters.workbook.tables import Book, fact_columns

_KEYS = """name status mark storey kind width_mm depth_mm required_min resistance_min utilisation
    reason remedies warnings global_id""".split()  # noqa: SIM905
_WIDEST_LABEL, _WIDEST_PROSE = 20, 44
"""So that a finding and its remedies are printed on one page."""


def add_attention(book: Book, assessment: Assessment, mark: Fact) -> None:
    items = [e for e in assessment.elements if e.status.needs_attention or e.warnings]
    items += map(_joint_item, findings(j for j in assessment.joints if j.status.needs_attention))
    items += _compartment_items(assessment.compartments)
    items += (
        ElementResult(
            identity=Identity(
                global_id=x.compartment or "", name=in_words(named(x)), storey=x.storey
            ),
            kind=x.provision,
            status=x.status,
            reason=x.reason,
        )
        for x in open_findings(assessment)
    )
    items.sort(key=urgency)
    row = ELEMENT_ROW | {"mark": mark}
    columns = fact_columns([row[key] for key in _KEYS], items, assessment.us_units)
    narrowed = [
        replace(x, widest=_WIDEST_PROSE if x.number_format == "General" else _WIDEST_LABEL)
        for x in columns[:-1]
    ]
    book.table(phrase("Attention"), [*narrowed, columns[-1]], frozen=2, printed=len(narrowed))


def _joint_item(finding: Finding[JointResult]) -> ElementResult:
    """Joints are many and alike, so a finding gets one row, with the figures of its worst."""
    joints, worst = finding.results, finding.worst
    types = Counter(term(joint.joint_type) for joint in joints).most_common()
    name = some_of(f"{count} × {each}" if joints[1:] else each for each, count in types)
    storeys = some_of(joint.storey for joint in joints if joint.storey)
    return ElementResult(
        identity=Identity(global_id=worst.key, name=in_words(name), storey=in_words(storeys)),
        kind="joint",
        status=worst.status,
        reason=message("finding.account", lines=finding.account()),
        required_min=worst.required_min,
        resistance_min=worst.resistance_min,
        utilisation=worst.utilisation,
    )


def _compartment_items(compartments: Iterable[CompartmentResult]) -> Iterator[ElementResult]:
    for room in compartments:
        if room.status and room.reason:
            yield ElementResult(
                identity=Identity(global_id=room.key, name=room.name, storey=room.storey),
                kind="compartment",
                status=room.status,
                reason=room.reason,
                warnings=tuple(limit for limit in room.limits if limit != room.reason),
            )
