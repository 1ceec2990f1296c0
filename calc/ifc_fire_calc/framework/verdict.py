"""The one place where a status is decided, for members, panels and joints in any fire."""

from dataclasses import dataclass
from enum import Enum, auto
from math import floor, inf
from typing import Any, TypeVar

from ifc_fire_calc.records.calculation import Calculation, SectionDrawing
from ifc_fire_calc.records.common import Premise as Premise
from ifc_fire_calc.records.common import Status
from ifc_fire_calc.records.copying import often_copied, replace
from ifc_fire_calc.records.messages import Message, Messages, message
from ifc_fire_calc.records.results import ElementResult, JointResult

GREATEST_QUOTED = 10
"""Beyond this utilisation the digits mean nothing."""
_SLIVER_SHARE = 0.1
_Result = TypeVar("_Result", ElementResult, JointResult)


class Outcome(Enum):
    """What the calculation showed."""

    REACHES = auto()
    FALLS_SHORT = auto()
    NOT_SHOWN = auto()
    """No method is valid for it, or something stands in the way of a pass."""
    LACKS_DETAILS = auto()
    NOTHING_ASKED = auto()


@often_copied
@dataclass(frozen=True)
class Finding:
    outcome: Outcome
    sentence: Message
    premises: frozenset[Premise] = frozenset()
    if_certain: Message | None = None
    """What is said instead of a shortfall that rests on no premise."""
    sequels: Messages = ()
    warnings: Messages = ()
    """What casts doubt on a pass."""

    @property
    def status(self) -> Status:
        match self.outcome:
            case Outcome.REACHES:
                return Status.PASS
            case Outcome.FALLS_SHORT if not self.premises:
                return Status.FAIL
            case Outcome.LACKS_DETAILS:
                return Status.NOT_CHECKED
            case Outcome.NOTHING_ASKED:
                return Status.NOT_REQUIRED
        return Status.UNPROVEN

    @property
    def reason(self) -> Message:
        certain = self.if_certain if self.status is Status.FAIL else None
        return (certain or self.sentence).then(*self.sequels)

    @property
    def is_open(self) -> bool:
        """Neither a pass nor a failure: more knowledge could make it either."""
        return self.status is Status.UNPROVEN

    def then(self, *sequels: Message) -> "Finding":
        return replace(self, sequels=(*self.sequels, *sequels))

    def doubted(self, doubts: Messages) -> "Finding":
        """Second opinions leave a pass a pass. If they are binding, they explain a shortfall."""
        if self.outcome is Outcome.REACHES:
            return replace(self, warnings=(*self.warnings, *doubts))
        return self.then(*doubts)

    def resting_on(self, premise: Premise, applies: object = True) -> "Finding":
        return replace(self, premises=self.premises | {premise}) if applies else self

    @property
    def verdict(self) -> dict[str, Any]:
        """The fields of a result that it decides."""
        premises = self.premises if self.outcome is Outcome.FALLS_SHORT else frozenset()
        return {"status": self.status, "reason": self.reason, "premises": premises}


def also_resting_on(result: _Result, premise: Premise, *said: Message) -> _Result:
    """A shortfall, with one more premise."""
    finding = Finding(Outcome.FALLS_SHORT, result.reason, result.premises | {premise})
    return replace(result, **finding.then(*said).verdict)


def under_assumed_rating(result: _Result, stated: _Result | None) -> _Result:
    """``stated`` is its result for the time that is stated all the same, if there is one."""
    if not result.falls_short:
        return result
    if stated and stated.status is Status.FAIL:
        said = stated.reason.then(message("rating.short_of_what_it_carries"))
        return replace(result, **Finding(Outcome.FALLS_SHORT, said).verdict)
    if stated and stated.reason == result.reason:
        return result
    decides = [message("rating.only_assumed")] if result.status is Status.FAIL else []
    return also_resting_on(result, Premise.REQUIREMENT, *decides)


def finding_of(calculation: Calculation, *, load_is_assumed: bool) -> Finding:
    """Of a load-bearing element in the standard fire."""
    required, governing = calculation.minutes, calculation.governing
    if calculation.limits or governing is None:
        return out_of_range(calculation)
    if calculation.passes:
        said = message(
            "verdict.reaches_assumed_load" if load_is_assumed else "verdict.reaches",
            required=required,
            check=governing.name,
        )
        return Finding(Outcome.REACHES, said)
    reached = floor(calculation.resistance_min or 0)
    if calculation.ends_by:
        said = message("verdict.ends_early", reached=reached, required=required)
        found = Finding(Outcome.FALLS_SHORT, said, sequels=(calculation.ends_by,))
    elif governing.utilisation == inf:
        found = Finding(
            Outcome.FALLS_SHORT,
            message("verdict.may_burn_away", reached=reached, required=required),
            if_certain=message("verdict.no_section_left", required=required),
        )
    else:
        found = overloaded(calculation, required, load_is_assumed=load_is_assumed)
    return found.resting_on(Premise.LOWER_BOUND, calculation.is_lower_bound)


def out_of_range(calculation: Calculation) -> Finding:
    said = message("verdict.outside_range", method=calculation.method)
    return Finding(Outcome.NOT_SHOWN, said, sequels=calculation.limits)


def overloaded(calculation: Calculation, required: float, *, load_is_assumed: bool) -> Finding:
    said = message(
        "verdict.short_assumed_load" if load_is_assumed else "verdict.short_given_load",
        reached=floor(calculation.resistance_min or 0),
        required=required,
    )
    found = Finding(Outcome.FALLS_SHORT, said, sequels=(cause_of_shortfall(calculation),))
    return found.resting_on(Premise.LOAD, load_is_assumed)


def cause_of_shortfall(calculation: Calculation) -> Message:
    """On a sliver of a section, neither the governing check nor its figure says much."""
    drawing, governing = calculation.drawing, calculation.governing
    assert governing is not None
    if isinstance(drawing, SectionDrawing) and (governing.utilisation or 0.0) > GREATEST_QUOTED:
        left_mm2 = calculation.effective_area_mm2 or 0.0
        if left_mm2 < _SLIVER_SHARE * drawing.outline_mm.area:
            return message("verdict.sliver_left")
    return message("verdict.governed_by", check=governing.name)
