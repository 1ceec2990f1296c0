"""Writes docs/validation.md and its table of every value from the cases that the tests run."""

import csv
from inspect import cleandoc
from pathlib import Path

from tests.validation import cases_furnace, cases_heat
from tests.validation.chapters import chapters

PAGE = Path(__file__).resolve().parents[2] / "docs" / "validation.md"
VALUES = PAGE.with_suffix(".csv")
IN_FULL = (cases_furnace, cases_heat)
"""These show how far the methods can be trusted. The others show that they are coded rightly."""

INTRODUCTION = """\
# Validation

`python -m tests.validation.page` computes this page, and [validation.csv](validation.csv),
which lists every value beside ours. A value with a tolerance is also a test.

No published example is known for a Eurocode column in fire, or for Annexes C to E of EN 1995-1-2:
their tests use hand calculations.
"""


def figure(value):
    return f"{value:.4g}" if abs(value) < 1e4 else f"{value:.0f}"


def percent(case, ours):
    return round((ours / case.published - 1) * 100, 1) + 0 if case.published else None


def signed(difference):
    return "" if difference is None else f"{difference:+.1f} %"


def tolerance(case):
    return (case.side or "") if case.tolerance is None else figure(case.tolerance)


def by_source(computed):
    sources = {}
    for case, ours in computed:
        sources.setdefault(case.source, []).append((case, ours))
    return sources.items()


def in_full(computed):
    for source, rows in by_source(computed):
        yield f"\n**{source}**\n"
        yield "| Case | Reference | ifc-fire | Difference | Tolerance |\n|---|--:|--:|--:|--:|"
        for case, ours in rows:
            title = f"{case.title} [{case.unit}]" if case.unit else case.title
            cells = (figure(case.published), figure(ours), signed(percent(case, ours)))
            yield f"| {title} | {' | '.join(cells)} | {tolerance(case)} |"


def summed_up(computed):
    yield "\n| Source | Values | Largest difference |\n|---|--:|--:|"
    for source, rows in by_source(computed):
        differences = [x for row in rows if (x := percent(*row)) is not None]
        yield f"| {source} | {len(rows)} | {signed(max(differences, key=abs, default=None))} |"


def write():
    lines, values = [INTRODUCTION], [("Source", "Case", "Unit", "Reference", "Ours", "Tolerance")]
    for chapter in chapters():
        computed = [(case, case.compute()) for case in chapter.CASES]
        table = in_full if chapter in IN_FULL else summed_up
        lines += [f"## {chapter.TITLE}\n", cleandoc(chapter.__doc__), *table(computed), ""]
        values += [
            (x.source, x.title, x.unit, figure(x.published), figure(ours), tolerance(x))
            for x, ours in computed
        ]
    PAGE.write_text("\n".join(lines), encoding="utf-8", newline="\n")
    with VALUES.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(values)


if __name__ == "__main__":
    write()
