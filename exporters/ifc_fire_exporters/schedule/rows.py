"""A type's row in words. Each figure is that of the worst of its elements."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import groupby
from math import inf
from typing import NamedTuple

from ifc_fire_calc.records.common import Origin
from ifc_fire_calc.records.messages import Caption, Message, distinct
from ifc_fire_calc.records.panel import Frame
from ifc_fire_calc.records.results import Assessment, ElementResult
from ifc_fire_calc.records.second_opinions import by_opinions_min
from ifc_fire_exporters.facts import quantities as q
from ifc_fire_exporters.messages import in_words, number, phrase, term
from ifc_fire_exporters.schedule.actions import action_for
from ifc_fire_exporters.schedule.element_types import ElementType, is_assumed
from ifc_fire_exporters.schedule.names import boards, product_name, status_name, whole_minutes
from ifc_fire_exporters.text import writable

UNVERIFIED_MARK = "†"
_LONGEST_NAME = 48
_MOST_RUNS = 3
_GREATEST_QUOTED = 10

_Elements = Sequence[ElementResult]


class Row(NamedTuple):
    mark: str
    description: str
    elements: int
    storeys: str
    section: str
    grade: str
    lining: str
    required: str
    achieved: str
    utilisation: float | str
    load: str
    status: str
    action: str


def headers() -> tuple[str, ...]:
    return (
        *(phrase("Mark"), phrase("Description"), phrase("Count"), phrase("Storeys")),
        *(phrase("Section [mm]"), phrase("Grade"), phrase("Lining"), phrase("schedule|Required")),
        *(phrase("Achieved"), phrase("Worst utilisation"), phrase("Load"), phrase("Status")),
        phrase("Action"),
    )


def row_of(each: ElementType, assessment: Assessment) -> Row:
    elements, first = each.elements, each.first
    storeys = sorted(assessment.storeys, key=lambda storey: storey.elevation_m)
    is_unverified = any(x.rests_on_unverified for x in elements)
    return Row(
        each.mark,
        _description(elements),
        len(elements),
        storey_ranges({x.identity.storey for x in elements}, distinct(x.name for x in storeys)),
        _section(elements, assessment.us_units),
        _grade(elements),
        _lining(elements),
        _required(elements),
        _achieved(elements),
        _utilisation(elements),
        ", ".join(sorted(load_sources(elements))),
        status_name(first.status) + (f" {UNVERIFIED_MARK}" if is_unverified else ""),
        action_for(each),
    )


def storey_ranges(names: Iterable[str], rising: Sequence[str]) -> str:
    """A range leaves out no storey between its ends."""
    own = set(names) - {""}
    runs = [list(run) for is_own, run in groupby(rising, own.__contains__) if is_own]
    runs += [[name] for name in sorted(own.difference(rising))]
    if len(runs) > _MOST_RUNS:
        ends = {"first": runs[0][0], "last": runs[-1][-1]}
        return phrase("{count} of those from {first} to {last}", count=len(own), **ends)
    return ", ".join(
        phrase("{first} to {last}", first=run[0], last=run[-1]) if run[2:] else ", ".join(run)
        for run in runs
    )


def load_sources(elements: _Elements) -> Counter[str]:
    """How many of those that bear load have it from each source."""
    found = Counter[str]()
    for (origin, basis), count in Counter(
        (x.origins.get("load"), x.load_basis) for x in elements
    ).items():
        if origin and basis:
            found[_load_source(origin, basis)] += count
    return found


def _load_source(origin: Origin, basis: Caption) -> str:
    if origin is Origin.ASSUMED:
        return phrase("schedule|assumed")
    if _holds_code(basis, "load.typical"):
        return phrase("load|typical")
    if origin is Origin.TAKE_DOWN:
        return phrase("load|take-down")
    return phrase("load|analysis") if origin is Origin.ANALYSIS else phrase("load|given")


def _holds_code(value: object, code: str) -> bool:
    if isinstance(value, Message):
        return value.code == code or _holds_code(value.parameters, code)
    return isinstance(value, tuple) and any(_holds_code(each, code) for each in value)


def _lines(*parts: Caption | None) -> str:
    return "\n".join(in_words(part) for part in parts if part)


def _description(elements: _Elements) -> str:
    first, roles = elements[0], {x.role for x in elements}
    kind = term(first.role if first.role and len(roles) == 1 else first.kind)
    names = Counter(x.identity.type_name or x.name for x in elements)
    commonest = min(filter(None, names), key=lambda name: (-names[name], name), default="")
    name = writable(" ".join(commonest.split()), _LONGEST_NAME)
    if name and len(names) > 1:
        name = phrase("{name} and others", name=name)
    kind = kind[:1].upper() + kind[1:] if first.kind else first.ifc_class
    return (
        name
        if name.casefold().startswith(kind.casefold())
        else ": ".join(filter(None, (kind, name)))
    )


def _section(elements: _Elements, us_units: bool) -> str:
    first = elements[0]
    sizes = [[x.width_mm or 0.0 for x in elements], [x.depth_mm or 0.0 for x in elements]]
    sizes = [values for values in sizes if all(values)]
    lines = [" × ".join(_span(values, ".0f") for values in sizes)]
    if us_units and sizes and q.MM.us:
        inches = ([mm / q.MM.us[1] for mm in values] for values in sizes)
        lines.append(" × ".join(_span(values, ".2f") for values in inches) + " in")
    if isinstance(first.core, Frame):
        spacings = [x.core.spacing_mm for x in elements if isinstance(x.core, Frame)]
        lines[0] += f" @ {max(spacings):.0f}"
        lines.append(term(first.core.insulation or ""))
    elif first.core and first.core.plies[1:]:
        lines.append(f"({first.core})")
    return _lines(*lines)


def _span(values: Sequence[float], spec: str) -> str:
    return "–".join(distinct(number(value, spec) for value in (min(values), max(values))))


def _grade(elements: _Elements) -> str:
    first = elements[0]
    grade = first.strength_class if len({x.strength_class for x in elements}) == 1 else None
    doubted = grade and any(is_assumed(x, "strength_class") for x in elements)
    return _lines(
        f"{product_name(first.product)} {grade or ''}".strip(),
        phrase("schedule|assumed") if doubted else None,
    )


def _lining(elements: _Elements) -> str:
    first = elements[0]
    if first.exposed_faces is None:
        return ""
    if not first.lining:
        return phrase("lining|none")
    return _lines(boards(first.lining), phrase("partly bare") if first.exposed_faces else None)


def _required(elements: _Elements) -> str:
    first = elements[0]
    if first.natural_fire:
        return phrase("survive burn-out")
    doubted = first.rating and any(is_assumed(x, "required_rating") for x in elements)
    return _lines(first.rating, phrase("schedule|assumed") if doubted else None)


def _achieved(elements: _Elements) -> str:
    if burnt := [x.natural_fire for x in elements if x.natural_fire]:
        if all(x.survives for x in burnt):
            return phrase("survives")
        times = [x.failure_min for x in burnt if x.failure_min is not None]
        return whole_minutes(min(times)) if times else phrase("not shown")
    # An unknown class is worse than any but R0.
    worst = min(
        elements, key=lambda x: (x.achieved_min or 0.0, not x.achieved_rating, x.achieved_rating)
    )
    if worst.achieved_rating is None:
        return phrase("not shown") if worst.kind else ""
    is_doubted = any(by_opinions_min(x) < (worst.achieved_min or 0.0) for x in elements)
    return _lines(worst.achieved_rating, phrase("in doubt") if is_doubted else None)


def _utilisation(elements: _Elements) -> float | str:
    worst = max((x.utilisation for x in elements if x.utilisation is not None), default=None)
    if worst is None:
        return ""
    if worst > _GREATEST_QUOTED:
        return phrase("nothing left") if worst == inf else f"> {_GREATEST_QUOTED}"
    return q.rounded(worst, 2, q.Rounding.UP) or 0.0
