import csv

import pytest

from tests.validation.chapters import chapters
from tests.validation.page import VALUES

JUDGED = [case for chapter in chapters() for case in chapter.CASES if case.tolerance is not None]

SIDED = [case for chapter in chapters() for case in chapter.CASES if case.side]


@pytest.mark.parametrize("case", JUDGED, ids=lambda case: case.title)
def test_published_value_is_reproduced(case):
    assert case.compute() == pytest.approx(case.published, abs=case.tolerance)


@pytest.mark.parametrize("case", SIDED, ids=lambda case: case.title)
def test_it_lies_on_the_side_of_the_furnace_test_that_the_page_says(case):
    assert ("above" if case.compute() > case.published else "below") == case.side


def test_the_published_table_lists_every_case():
    with VALUES.open(encoding="utf-8", newline="") as file:
        listed = [row["Case"] for row in csv.DictReader(file)]
    assert listed == [case.title for chapter in chapters() for case in chapter.CASES]
