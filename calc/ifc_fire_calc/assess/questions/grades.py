"""The question on timber of no known class, which is checked as the weakest until then."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from math import inf

from ifc_fire_calc.assess.load_path.paths import LoadPaths
from ifc_fire_calc.assess.load_path.placing import Subject
from ifc_fire_calc.assess.questions.trial import passes
from ifc_fire_calc.assess.questions.wording import wording
from ifc_fire_calc.framework.method import Method
from ifc_fire_calc.framework.verdict import also_resting_on
from ifc_fire_calc.records.common import Origin, Premise, Provenance, Status
from ifc_fire_calc.records.layers import Material
from ifc_fire_calc.records.messages import message
from ifc_fire_calc.records.questions import GLULAM_CLASS, SAWN_CLASS, Answer, Question, Topic
from ifc_fire_calc.records.results import ElementResult
from ifc_fire_calc.standards.basis import Basis

_USUAL = {SAWN_CLASS: "C24", GLULAM_CLASS: "GL24h"}
"""The commonest in the trade. They are proposed, and give no pass unasked."""


def take_class(paths: LoadPaths, answer: Answer) -> list[int]:
    """Gives it to the subjects that have none, before any is placed. Returns their places."""
    name = str(answer.value)
    note = message("answer.taken", column="Strength class", value=name, key=answer.topic.key)
    places = [at for at, subject in enumerate(paths.subjects) if _topic(subject) == answer.topic]
    for place in places:
        before = paths.subjects[place].provenance
        origins = {**before.origins, "strength_class": Origin.ANSWER}
        provenance = Provenance(origins, (note, *before.assumptions))
        paths.subjects[place] = replace(
            paths.subjects[place], strength_class=name, provenance=provenance
        )
    return places


def class_questions(
    paths: LoadPaths, results: Sequence[ElementResult], answered: Collection[Topic]
) -> Iterator[Question]:
    topics = {subject.identity: _topic(subject) for subject in paths.subjects}
    for topic in (x for x in _USUAL if x not in answered):
        open_ = (x for x in results if _may_turn_on_class(x) and topics.get(x.identity) == topic)
        decided = (x for x in open_ if Premise.STRENGTH in x.premises or not _has_level(x))
        if elements := tuple(x.global_id for x in decided):
            yield Question(
                key=topic.key, text=wording(topic), proposal=_USUAL[topic], elements=elements
            )


def unless_stronger(
    paths: LoadPaths, results: Sequence[ElementResult], method: Method, basis: Basis
) -> tuple[ElementResult, ...]:
    """What falls short only as the weakest class is no failure."""
    place_of = {subject.identity: place for place, subject in enumerate(paths.subjects)}

    def opened(result: ElementResult) -> ElementResult:
        if result.status is not Status.FAIL or not _may_turn_on_class(result):
            return result
        subject = paths.placed(place_of[result.identity]).in_system()
        if (topic := _topic(subject)) is None:
            return result
        usual = replace(subject, strength_class=_USUAL[topic])
        if not passes(usual, method, basis, with_second_opinions=False):
            return result
        said = message("answer.class_decides", name=_USUAL[topic], key=topic.key)
        return also_resting_on(result, Premise.STRENGTH, said)

    return tuple(map(opened, results))


def _topic(subject: Subject) -> Topic | None:
    if subject.strength_class is not None or subject.product is Material.LVL:
        return None
    return GLULAM_CLASS if subject.product is Material.GLULAM else SAWN_CLASS


def _may_turn_on_class(result: ElementResult) -> bool:
    if not result.falls_short or result.utilisation == inf:
        return False
    has_forces = result.origins.get("load") not in (None, Origin.ASSUMED)
    return has_forces and any(note.code == "timber.weakest_class" for note in result.assumptions)


def _has_level(result: ElementResult) -> bool:
    """A stronger timber then only gets more load."""
    return result.origins["load"] is Origin.ANSWER
