"""Groups what falls short into topics, and words them."""

import json
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from uuid import UUID, uuid5

from ifc_fire_calc.records.common import Point3, Status
from ifc_fire_calc.records.messages import Caption, distinct
from ifc_fire_calc.records.results import Assessment, ElementResult, JointResult
from ifc_fire_calc.records.second_opinions import second_opinions
from ifc_fire_exporters.facts import quantities as q
from ifc_fire_exporters.facts.mass_timber import AUTHORITY, account, named, open_findings
from ifc_fire_exporters.facts.wording import DISCLAIMER, STATUS_MEANINGS, translated
from ifc_fire_exporters.grouping import SHORT, findings, grouped, name_of, some_of
from ifc_fire_exporters.messages import in_words, number, phrase, term

# Trackers know a topic by its identifier: this, and what goes into one, must never change.
_NAMESPACE = UUID("5d0c1f7e-63b4-4c0a-9a57-8e21f4b7c6d3")
_MOST_SIZES = 50
_MOST_WARNINGS = 8

_Results = Sequence[ElementResult | JointResult]


@dataclass(frozen=True, slots=True, kw_only=True)
class Topic:
    guid: UUID
    status: Status
    title: str
    description: str
    global_ids: tuple[str, ...]
    corners_m: tuple[Point3, ...]
    """What the camera must see."""


def project_guid(assessment: Assessment) -> UUID:
    return uuid5(_NAMESPACE, json.dumps(assessment.project_id))


def find_topics(assessment: Assessment) -> list[Topic]:
    """Failures first, then the larger groups."""
    project = project_guid(assessment)
    topics = []
    found = [x for x in assessment.elements if x.status in SHORT or _is_overturned(x)]
    framed = (element for element in found if element.identity.assembly)
    for (_, name), group in grouped(framed, lambda e: (e.status, e.identity.assembly)).items():
        topics.append(_topic(project, ["assembly", name], group, "member", name))
    short = (element for element in found if not element.identity.assembly)
    for (_, kind), family in grouped(short, lambda e: (e.status, e.kind)).items():
        by_size = grouped(family, _size_key)
        many = len(by_size) > _MOST_SIZES
        groups = grouped(family, lambda e: (e.identity.storey,)) if many else by_size
        for key, group in groups.items():
            what = group[0].identity.storey if many else _size_in_words(group[0])
            topics.append(_topic(project, [kind, *key], group, kind, what))
    joints = (joint for joint in assessment.joints if joint.status in SHORT)
    for (_, joint_type), alike in grouped(joints, lambda j: (j.status, j.joint_type)).items():
        topics.append(_topic(project, ["joint", joint_type], alike, "joint", term(joint_type)))
    topics += _mass_timber_topics(project, assessment)
    return sorted(topics, key=lambda t: (t.status.rank, -len(t.global_ids), t.guid))


def _mass_timber_topics(project: UUID, assessment: Assessment) -> Iterator[Topic]:
    """One for each compartment, and one for each provision on elements."""
    boxes = {x.global_id: x.identity.box_m or () for x in assessment.elements}
    short = (x for x in open_findings(assessment) if x.status in SHORT)
    for key, group in grouped(short, lambda x: x.compartment or x.provision).items():
        worst = group[0]
        global_ids = [x for x in sorted(distinct(*(x.elements for x in group))) if x in boxes]
        if not (corners_m := distinct(*(boxes[x] for x in global_ids))):
            continue
        lines = (f"{term(x.status)}: {in_words(named(x))}. {in_words(account(x))}" for x in group)
        what = worst.subject if worst.compartment else worst.provision
        yield Topic(
            guid=uuid5(project, json.dumps([worst.status, "mass timber", key])),
            status=worst.status,
            title=phrase(
                "Fire check, {status}: mass timber, {what}", status=worst.status, what=what
            ),
            description=_closed(islice(lines, _MOST_SIZES), AUTHORITY),
            global_ids=tuple(global_ids),
            corners_m=corners_m,
        )


def _is_overturned(each: ElementResult) -> bool:
    return each.status is Status.PASS and bool(second_opinions(each))


def _size_key(element: ElementResult) -> tuple[object, ...]:
    sizes = (element.width_mm, element.depth_mm, element.required_min)
    return (element.product, element.strength_class, *(round(size or 0) for size in sizes))


def _size_in_words(element: ElementResult) -> str:
    size = " × ".join(f"{mm:.0f}" for mm in (element.width_mm, element.depth_mm) if mm)
    words = (size and f"{size} mm", term(element.product or ""), element.strength_class)
    return ", ".join(filter(None, (" ".join(filter(None, words)), element.rating)))


def _topic(project: UUID, key: list[object], group: _Results, kind: str, what: str) -> Topic:
    status, count = group[0].status, len(group)
    verdict = phrase("pass with a warning") if status is Status.PASS else status
    title = phrase("Fire check, {status}: {things}", status=verdict, things=_counted(kind, count))
    storeys, global_ids, corners_m = zip(*map(_whereabouts, group), strict=True)
    return Topic(
        guid=uuid5(project, json.dumps([status, *key])),
        status=status,
        title=f"{title}, {what}" if what else title,
        description=_description(group, storeys),
        global_ids=tuple(sorted(distinct(*global_ids))),
        corners_m=distinct(*corners_m),
    )


def _counted(kind: str, count: int) -> str:
    return {
        "member": phrase("{count} member", "{count} members", count=count),
        "beam": phrase("{count} beam", "{count} beams", count=count),
        "column": phrase("{count} column", "{count} columns", count=count),
        "inclined": phrase("{count} inclined member", "{count} inclined members", count=count),
        "wall": phrase("{count} wall", "{count} walls", count=count),
        "floor": phrase("{count} floor", "{count} floors", count=count),
        "roof": phrase("{count} roof", "{count} roofs", count=count),
        "joint": phrase("{count} joint", "{count} joints", count=count),
    }.get(kind) or phrase("{count} element", "{count} elements", count=count)


def _whereabouts(each: ElementResult | JointResult) -> tuple[str, Sequence[str], Sequence[Point3]]:
    if isinstance(each, JointResult):
        return each.storey, each.members, [each.position_m]
    return each.identity.storey, [each.global_id], each.identity.box_m or ()


def _description(group: _Results, storeys: Iterable[str]) -> str:
    """A paragraph for each finding, with the remedies of its worst element."""
    lines: list[Caption] = [STATUS_MEANINGS[group[0].status]]
    if where := in_words(some_of(filter(None, storeys))):
        lines.append(phrase("Where: {storeys}", storeys=where))
    for finding in findings(group):
        names = (x.key if isinstance(x, JointResult) else name_of(x) for x in finding.results)
        usage = _usage(result.utilisation for result in finding.results)
        lines += ["", f"{in_words(some_of(names))}{usage}:"]
        lines += [*finding.account(), *finding.remedies()]
    elements = (x for x in group if isinstance(x, ElementResult))
    lines += islice(distinct(*map(second_opinions, elements)), _MOST_WARNINGS)
    return _closed(lines, DISCLAIMER)


def _closed(lines: Iterable[Caption], caveat: Caption) -> str:
    return "\n".join(map(in_words, [*lines, "", caveat, *filter(None, [translated()])]))


def _usage(utilisations: Iterable[float | None]) -> str:
    known = {utilisation for utilisation in utilisations if utilisation is not None}
    if not known or math.inf in known:
        return ""
    most = number(q.UTILISATION.plain(max(known)), ".3f")
    if len(known) > 1:
        return f" ({phrase('utilisation up to {utilisation}', utilisation=most)})"
    return f" ({phrase('utilisation {utilisation}', utilisation=most)})"
