"""Puts together what has one code, so that other numbers or names make no other finding."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Generic, TypeVar

from ifc_fire_calc.records.common import Status
from ifc_fire_calc.records.messages import Message, Messages, distinct, input_warning, message
from ifc_fire_calc.records.questions import Request
from ifc_fire_calc.records.results import Assessment, ElementResult, JointResult
from ifc_fire_exporters.messages import in_words, term

SHORT = (Status.FAIL, Status.UNPROVEN)
_FREE_TEXT = input_warning("").code
_MOST_NAMES = 5

_Item = TypeVar("_Item")
_Key = TypeVar("_Key", bound=Hashable)
_Result = TypeVar("_Result", bound=ElementResult | JointResult, covariant=True)


def grouped(items: Iterable[_Item], key: Callable[[_Item], _Key]) -> dict[_Key, list[_Item]]:
    groups: dict[_Key, list[_Item]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return groups


def urgency(result: ElementResult | JointResult) -> tuple[int, float]:
    """Sorts the worst status first, and within it the highest utilisation."""
    return result.status.rank, -(result.utilisation or 0.0)


def name_of(result: ElementResult | JointResult) -> str:
    if isinstance(result, JointResult):
        return term(result.joint_type)
    return result.name or result.global_id


def some_of(names: Iterable[str]) -> Message | str:
    listed = distinct(names)
    if (more := len(listed) - _MOST_NAMES) > 0:
        return message("model.names_and_more", names=listed[:_MOST_NAMES], count=more)
    return ", ".join(listed)


@dataclass(frozen=True, slots=True)
class Finding(Generic[_Result]):
    """The elements, or the joints, with one status and one reason code. The worst is first."""

    results: Sequence[_Result]

    @property
    def worst(self) -> _Result:
        return self.results[0]

    @property
    def varies(self) -> bool:
        return len(_distinct_texts(result.reason for result in self.results)) > 1

    @property
    def example(self) -> Message:
        """The worst's reason, marked as such unless it is that of all."""
        if not self.varies:
            return self.worst.reason
        is_ranked = _shortfall(self.worst) < _shortfall(self.results[-1])
        return message(
            "finding.worst" if is_ranked else "finding.example",
            count=len(self.results),
            reason=self.worst.reason,
        )

    def account(self, most: int = 8) -> Messages:
        """A line for each variant, whose reasons differ from the others in more than numbers.

        That of the worst leads, and the commonest follow.
        """
        first, *others = grouped(self.results, lambda result: _gist(result.reason)).values()
        if not (others and self.varies):
            return (self.example,)
        variants = [first, *sorted(others, key=len, reverse=True)]
        lines = tuple(map(_line, variants[:most]))
        rest = sum(map(len, variants[len(lines) :]))
        return (*lines, message("finding.others", count=rest)) if rest else lines

    def remedies(self) -> Messages:
        """Those of the worst that its reason does not give. They name it unless they mend all."""
        own, *others = map(_remedies, self.results)
        mend_all, name = all(other == own for other in others), name_of(self.worst)
        return tuple(
            message("finding.remedy" if mend_all else "finding.remedy_for", name=name, remedy=each)
            for each in own
            if each.sentences[0] not in self.worst.reason.sentences
        )


def findings(results: Iterable[_Result]) -> list[Finding[_Result]]:
    """The worst status first, and within it the commonest."""
    groups = grouped(sorted(results, key=_shortfall), lambda r: (r.status, _kind(r.reason)))
    ranked = sorted(groups.values(), key=lambda group: (group[0].status.rank, -len(group)))
    return list(map(Finding, ranked))


def element_findings(assessment: Assessment) -> list[Finding[ElementResult]]:
    return findings(each for each in assessment.elements if each.status.needs_attention)


def entries(said: Iterable[Message]) -> dict[str, list[str]]:
    """Each code's distinct texts, under their sentence with blanks where they differ."""
    found = {}
    for alike in grouped(distinct(said), _kind).values():
        texts = _distinct_texts(alike)
        found[in_words(_with_blanks(alike)) if texts[1:] else texts[0]] = texts
    return found


def outline(said: Iterable[Message]) -> list[str]:
    """A text for each entry, with its variants on lines of their own."""
    listed = ([head, *texts] if texts[1:] else texts for head, texts in entries(said).items())
    return list(map("\n– ".join, listed))


def _distinct_texts(said: Iterable[Message]) -> list[str]:
    """Numbers that differ beyond the digits shown make no variant."""
    return list(distinct(map(in_words, said)))


def _shortfall(result: ElementResult | JointResult) -> tuple[float, float]:
    """By time first, since a wall's utilisation says nothing of how long it separates."""
    reached, required = result.resistance_min, result.required_min
    return (1.0 if reached is None or not required else reached / required), urgency(result)[1]


def _remedies(result: ElementResult | JointResult) -> list[Message]:
    return [] if isinstance(result, JointResult) else [r.description for r in result.remedies]


def _line(alike: Sequence[ElementResult | JointResult]) -> Message:
    name, count, reason = name_of(alike[0]), len(alike), Finding(alike).example
    return message("finding.variant", name=name, count=count, more=count - 1, reason=reason)


def _kind(said: Message) -> Hashable:
    """Warnings about an input file share a code, and nothing else."""
    return said if said.code == _FREE_TEXT else said.code


@lru_cache(maxsize=4096, typed=True)
def _gist(value: Any) -> Hashable:
    """All but the numbers, and which question a request belongs to."""
    if isinstance(value, Message):
        return value.code, _gist(value.parameters), _gist(value.sequels)
    if isinstance(value, tuple):
        return tuple(map(_gist, value))
    return None if type(value) is int or isinstance(value, float | Request) else value


def _with_blanks(alike: Sequence[Message]) -> Message:
    first = alike[0]
    shared = set(first.parameters).intersection(*(each.parameters for each in alike))
    parameters = ((n, value if (n, value) in shared else ...) for n, value in first.parameters)
    sequels = first.sequels if all(each.sequels == first.sequels for each in alike) else ()
    return Message(first.code, parameters, first.is_unverified, sequels)
