"""The sheet Loads: what each element carries and what it passes on, for a check by hand."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ifc_fire_calc.records.load_path import ActionValues
from ifc_fire_calc.records.results import Assessment, ElementResult
from ifc_fire_exporters.facts import quantities as q
from ifc_fire_exporters.facts.fact import Fact
from ifc_fire_exporters.messages import phrase, term
from ifc_fire_exporters.workbook.tables import Book, fact_columns

_MOST_ROWS = 1_048_575
"""A sheet of Excel holds no more below its header."""


class _Line(NamedTuple):
    name: str
    storey: str
    global_id: str
    strip_width_m: float | None
    kind: str
    party: str
    party_id: str
    bearing: str
    from_m: float
    to_m: float
    values: ActionValues
    in_fire_kn: float


def add_loads(book: Book, assessment: Assessment) -> None:
    """There is no sheet if no load was taken down."""
    itself = phrase("(its own weight and given loads)")
    lines = [line for element in assessment.elements for line in _lines(element, itself)]
    for number, start in enumerate(range(0, len(lines), _MOST_ROWS), start=1):
        columns = fact_columns(_facts(lines), lines[start:][:_MOST_ROWS], assessment.us_units)
        name = phrase("Loads") if number == 1 else f"{phrase('Loads')} {number}"
        book.table(name, [column for column in columns if not column.is_blank])


def _lines(element: ElementResult, itself: str) -> Iterator[_Line]:
    """None unless all its load is known: a part would read as the whole."""
    if (path := element.load_path) is None or path.diagram is None:
        return
    global_id = element.global_id
    own = (element.name, element.identity.storey, global_id, path.strip_width_m)
    for x in path.loads:
        name = itself if x.source == global_id else x.source_name
        yield _Line(*own, "load", name, x.source, "", x.from_m, x.to_m, x.values, x.in_fire_kn)
    for r in path.reactions:
        if r.values is not None and r.in_fire_kn is not None:
            party = (r.support_name if r.support else phrase("(the ground)"), r.support)
            bearing = phrase("{kind}, doubtful", kind=r.kind) if r.is_doubtful else term(r.kind)
            yield _Line(*own, "reaction", *party, bearing, r.from_m, r.to_m, r.values, r.in_fire_kn)


def _facts(lines: Sequence[_Line]) -> list[Fact]:
    categories = sorted({category for line in lines for category, _ in line.values.imposed})
    return [
        Fact("name", "Name", q.LABEL, ""),
        Fact("storey", "Storey", q.LABEL, ""),
        Fact("kind", "Load or reaction", q.TERM, ""),
        Fact("party", "From or to", q.LABEL, ""),
        Fact("bearing", "Bearing", q.LABEL, ""),
        Fact("from_m", "Start", q.M, ""),
        Fact("to_m", "End", q.M, ""),
        Fact("values.permanent", "Permanent", q.KN, ""),
        *map(_imposed, categories),
        Fact("snow", "Snow", q.KN, "", get=lambda line: line.values.snow or None),
        Fact("in_fire_kn", "In fire", q.KN, ""),
        Fact("strip_width_m", "Strip width", q.M, ""),
        Fact("global_id", "GlobalId", q.LABEL, ""),
        Fact("party_id", "GlobalId from or to", q.LABEL, ""),
    ]


def _imposed(category: str) -> Fact:
    def get(line: _Line) -> float | None:
        return dict(line.values.imposed).get(category) or None

    return Fact("imposed", phrase("Imposed {category}", category=category), q.KN, "", get=get)
