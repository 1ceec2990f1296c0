"""Members and panels in the standard fire: each one's verdict, and the class that it achieves."""

from collections.abc import Callable, Sequence
from functools import cache, partial

from ifc_fire_calc.assess.achieved import achieved_rating, bears_for_min, with_achieved
from ifc_fire_calc.assess.load_path.paths import HoldingTimes, LoadPaths
from ifc_fire_calc.assess.load_path.placing import Check, Placed, Subject
from ifc_fire_calc.assess.load_path.verdicts import (
    by_its_weight,
    invites_doubt,
    is_beyond_doubt,
    judged,
)
from ifc_fire_calc.assess.members import assess_member
from ifc_fire_calc.assess.panels import assess_panel
from ifc_fire_calc.assess.reach import Rated
from ifc_fire_calc.assess.readings import in_both_readings
from ifc_fire_calc.framework.method import Method
from ifc_fire_calc.framework.verdict import under_assumed_rating
from ifc_fire_calc.records.common import Fire, Rating, Status
from ifc_fire_calc.records.copying import replace
from ifc_fire_calc.records.member import Member
from ifc_fire_calc.records.panel import Panel
from ifc_fire_calc.records.results import ElementResult
from ifc_fire_calc.records.second_opinions import second_opinions
from ifc_fire_calc.standards.basis import Basis

Calculate = Callable[[Subject, Method, Basis, bool], ElementResult]


def calculate(subject: Subject, method: Method, basis: Basis, with_remedies: bool) -> ElementResult:
    """It rests on its arguments alone, so its result may be kept for a later run."""
    if isinstance(subject, Member):
        return assess_member(subject, method, basis, with_remedies=with_remedies)
    return assess_panel(subject, method, basis, with_remedies=with_remedies)


class StandardFire:
    """Each distinct subject is calculated once."""

    def __init__(
        self, paths: LoadPaths, method: Method, basis: Basis, calculate: Calculate
    ) -> None:
        self._paths, self._times = paths, HoldingTimes(paths, Fire.STANDARD)
        self._remedied = cache(lambda subject: calculate(subject, method, basis, True))
        self._quick = cache(lambda subject: calculate(subject, method, basis, False))

    def check(self, subject: Subject) -> ElementResult:
        """With remedies, which take far longer than the rest. Only a verdict needs them."""
        result = self._quick(subject)
        return result if result.status is Status.PASS else self._remedied(subject)

    def results(self, wanted: Sequence[int], progress: Callable[[float], None]) -> list[Rated]:
        def lasts_min(_: int, subject: Subject) -> float:
            return bears_for_min(subject, self._quick(subject), self._quick)

        return self._times.judged(wanted, lasts_min, self._rated, progress)

    def _rated(self, place: int, subject: Subject) -> Rated:
        placed = self._paths.placed(place)
        calculated = self.check(subject)
        verdict = partial(self._verdict, placed, self.check)
        result = in_both_readings(subject, verdict, partial(self._verdict, placed, self._quick))
        passes = partial(self._passes, placed)
        achieved = achieved_rating(subject, calculated, result.status, self._quick, passes)
        result = with_achieved(subject, result, achieved, partial(self._judged, placed))
        doubted = partial(invites_doubt, self._paths, placed, subject, calculated)
        return Rated(result, subject, doubted, partial(self._passes_opinions_too, placed))

    def _verdict(self, placed: Placed, check: Check, subject: Subject) -> ElementResult:
        judge, rating = partial(judged, self._paths, self._times, placed), placed.subject.rating
        result = judge(subject, check, self._quick)
        if not rating.is_assumed:
            return by_its_weight(placed, subject, result, self._quick)
        stated = None
        if rating.stated_min and result.falls_short:
            bearing = _bearing_for(subject, rating.stated_min)
            stated = by_its_weight(placed, bearing, judge(bearing, self._quick), self._quick)
        return under_assumed_rating(result, stated)

    def _judged(self, placed: Placed, subject: Subject) -> ElementResult:
        """With the opinions on its side checks, and without remedies."""
        return judged(self._paths, self._times, placed, subject, self._quick)

    def _passes_opinions_too(self, placed: Placed, subject: Subject) -> bool:
        return self._passes(placed, subject) and not second_opinions(self._judged(placed, subject))

    def _passes(self, placed: Placed, subject: Subject) -> bool:
        result = self._quick(subject)
        return result.status is Status.PASS and is_beyond_doubt(
            self._paths, placed, self._quick, subject, result
        )


def _bearing_for(subject: Subject, minutes: float) -> Subject:
    if isinstance(subject, Panel):
        subject = replace(subject, separating=False, weak_openings=())
    return replace(subject, rating=Rating(minutes, "R"))
