"""What is to be done about a type. Each option serves every one of its elements."""

from collections.abc import Sequence

from ifc_fire_calc.records.common import Premise, Status
from ifc_fire_calc.records.messages import Caption, message
from ifc_fire_calc.records.results import ElementResult
from ifc_fire_calc.records.second_opinions import by_opinions_min, is_opinion, second_opinions
from ifc_fire_calc.records.shared_remedies import heaviest, provisos, shared_size
from ifc_fire_exporters.grouping import findings
from ifc_fire_exporters.messages import in_words, phrase
from ifc_fire_exporters.schedule.element_types import ElementType
from ifc_fire_exporters.schedule.names import boards, whole_minutes
from ifc_fire_exporters.text import writable

_LONGEST_REASON = 220

_Elements = Sequence[ElementResult]


def action_for(each: ElementType) -> str:
    return "\n".join(map(in_words, (*_action(each), *_warnings(each.elements))))


def _action(each: ElementType) -> list[Caption]:
    first, elements = each.first, each.elements
    if first.status is Status.PASS:
        if not second_opinions(first):
            return [] if any(x.warnings for x in elements) else [phrase("action|None.")]
        minutes = whole_minutes(min(map(by_opinions_min, elements)))
        return [phrase("Review: a second opinion gives only {time}.", time=minutes)]
    options = _options(each)
    if not first.falls_short:
        return [_reason(elements), *options]
    if not options:
        # In a natural fire it is often the compartment that must change.
        why = [_reason(elements)] if first.natural_fire else []
        options = [*why, phrase("Redesign: no remedy was found.")]
    if matters := _open_matters(elements):
        options.insert(0, phrase("First confirm: {matters}.", matters=matters))
    return options


def _reason(elements: _Elements) -> str:
    """The worst one's first sentences."""
    finding = findings(elements)[0]
    said, *further = finding.worst.reason.sentences
    for sentence in further:
        if len(in_words(said.then(sentence))) > _LONGEST_REASON:
            break
        said = said.then(sentence)
    if finding.varies:
        said = message("finding.example", count=len(finding.results), reason=said)
    return writable(in_words(said), 2 * _LONGEST_REASON)


def _options(each: ElementType) -> list[Caption]:
    sizes, linings = each.enlargements, each.linings
    said: list[Caption] = []
    if sizes and sizes[0].size_mm:
        width_mm, depth_mm, _ = shared_size(sizes)
        said.append(phrase("Use {width} × {depth} mm.", width=width_mm, depth=depth_mm))
    elif sizes:
        said.append(sizes[0].description.sentences[0])
    said += provisos(sizes)
    if linings:
        lining = boards(heaviest(x.lining for x in linings))
        if linings[0].panel_faces:
            line = phrase(
                "Line the fire side with {lining}.",
                "Line both faces with {lining}.",
                lining=lining,
                count=linings[0].panel_faces,
            )
        else:
            line = phrase("Line with {lining}.", lining=lining)
        said += [phrase("Or: {remedy}", remedy=line) if sizes else line, *provisos(linings)]
    return said


def _open_matters(elements: _Elements) -> tuple[str, ...]:
    found = frozenset[Premise]().union(*(x.premises for x in elements))
    names = {
        Premise.REQUIREMENT: phrase("matter|rating"),
        Premise.LOAD: phrase("matter|load"),
        Premise.STRENGTH: phrase("matter|grade"),
        Premise.BUILD_UP: phrase("matter|build-up"),
        Premise.RESTRAINT: phrase("matter|restraint"),
        Premise.SEPARATION: phrase("matter|separation"),
        Premise.FIRE: phrase("matter|fire"),
        Premise.LOWER_BOUND: phrase("matter|method"),
    }
    return tuple(name for premise, name in names.items() if premise in found)


def _warnings(elements: _Elements) -> list[str]:
    """Those of second opinions stand in the action, or beside the achieved rating."""
    said = []
    if count := sum(not all(map(is_opinion, x.warnings)) for x in elements):
        said.append(phrase("See the warnings on {count} in Attention.", count=count))
    if count := sum(bool(x.regulation_findings) for x in elements):
        said.append(phrase("See the findings on {count} in Mass timber.", count=count))
    return said
