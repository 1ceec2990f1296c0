"""Damaged and respelt exports: a refusal or the right forces, and never a traceback."""

import random
import re

import numpy as np
import pytest

from ifc_fire_calc.records.errors import InputError
from tests.mapping.inputs.readers.exports import (
    PROGRAMS,
    STATICS,
    csv_folder,
    in_space,
    read,
    workbook,
)
from tests.mapping.inputs.readers.test_ifc import IN_GLOBAL_AXES, column
from tests.mapping.inputs.readers.test_mapped import ROBOT, ROBOT_MAP

ROUNDS = 45
NO_NUMBERS = [
    "nan",
    "inf",
    "-",
    "#N/A",
    "1e999",
    "4.5.6",
    "4²",
    "1/0",
    "x",
    "[]",
    "4 kg",
    "\u0663x",
]
ANYTHING = [
    *NO_NUMBERS,
    "²",
    "",
    " ",
    0,
    -1,
    1e300,
    2.5,
    True,
    "1;1",
    "2-999999999",
    "9" * 5000,
    "²-³",
]


def cells(sheets):
    return [(row, at) for rows in sheets.values() for row in rows for at in range(len(row))]


def copied(program):
    return {name: [list(row) for row in rows] for name, rows in program().items()}


def outcome(folder, sheets, as_workbook):
    """None if it is refused."""
    folder.mkdir()
    try:
        results = read(workbook(folder, sheets) if as_workbook else csv_folder(folder, sheets))
    except InputError:
        return None
    rows = results.stations
    assert np.isfinite(rows.at_m).all()
    assert not np.isinf([rows.n, rows.vy, rows.vz, rows.mx, rows.my, rows.mz]).any()
    assert all(np.isfinite(member.points_m).all() for member in results.members)
    return results


def damage(sheets, rng):
    rows = rng.choice([rows for rows in sheets.values() if len(rows) > 1] or [[[], []]])
    row, at = rng.choice(cells(sheets))
    match rng.randrange(8):
        case 0:
            del rows[rng.randrange(len(rows))]
        case 1:
            rows.insert(rng.randrange(len(rows)), list(rng.choice(rows)))
        case 2:
            at = rng.randrange(max(map(len, rows)) or 1)
            rows[:] = [each[:at] + each[at + 1 :] for each in rows]
        case 3:
            del rows[rng.randrange(1, len(rows)) :]
        case 4:
            other, place = rng.choice(cells(sheets))
            row[at] = other[place]
        case _:
            row[at] = rng.choice(ANYTHING)


@pytest.mark.parametrize("program", PROGRAMS)
def test_any_damage_is_refused_or_gives_finite_forces(tmp_path, program):
    for seed in range(ROUNDS):
        rng, sheets = random.Random(seed), copied(program)
        for _ in range(rng.randint(1, 3)):
            damage(sheets, rng)
        outcome(tmp_path / str(seed), sheets, as_workbook=seed % 10 == 0)


def numbers(sheets):
    """The forces and places of the rows of results, which are the last six cells and more."""
    tables = {k: v for k, v in sheets.items() if re.search("Force|Fo$|Schnitt", k)}
    return [(r, at) for r, at in cells(tables) if type(r[at]) is int and at >= len(r) - 6 > 0]


@pytest.mark.parametrize("program", PROGRAMS)
def test_a_force_that_is_no_number_never_becomes_one(tmp_path, program):
    for seed in range(ROUNDS // 3):
        rng, sheets = random.Random(seed), copied(program)
        row, at = rng.choice(numbers(sheets))
        row[at] = rng.choice(NO_NUMBERS)
        if results := outcome(tmp_path / str(seed), sheets, as_workbook=False):
            assert in_space(results) == pytest.approx(STATICS, abs=1e-6), seed


@pytest.mark.parametrize("program", PROGRAMS)
def test_forces_in_any_spelling_are_refused_or_right(tmp_path, program):
    forms = ["{:.1f}", "{:.3f}", "{:+.2f}", "{:.3E}", " {:.2f} ", "{:,.4f}", "{:07.2f}", "{}\xa0"]
    read_rightly = 0
    for seed in range(ROUNDS // 3):
        rng, sheets = random.Random(seed), copied(program)
        mark, minus = rng.choice(".,"), rng.choice("-−")
        for row, at in numbers(sheets):
            row[at] = rng.choice(forms).format(row[at]).replace(".", mark).replace("-", minus)
        if results := outcome(tmp_path / str(seed), sheets, as_workbook=seed % 10 == 0):
            assert in_space(results) == pytest.approx(STATICS, abs=1e-6), seed
            read_rightly += 1
    assert read_rightly > ROUNDS // 6


def test_a_damaged_table_of_named_columns_is_refused_or_finite(tmp_path):
    for seed in range(2 * ROUNDS):
        rng, parts = random.Random(seed), re.split(r"([;/\n()])", ROBOT)
        for _ in range(rng.randint(1, 3)):
            parts[rng.randrange(len(parts))] = str(rng.choice([*ANYTHING, '"', "\n", ";", "/"]))
        (tmp_path / "t.csv").write_text("".join(parts), encoding="utf-8")
        try:
            rows = read(tmp_path / "t.csv", ROBOT_MAP).stations
        except InputError:
            continue
        assert np.isfinite([rows.at_m, rows.n, rows.my]).all(), seed


def test_a_damaged_ifc_analysis_model_is_refused_or_finite(tmp_path):
    file, _ = column(IN_GLOBAL_AXES)
    text = re.sub("'[^']{22}'", f"'{'0' * 22}'", file.to_string())
    values = list(re.finditer(r"(?<=[(,])(?:#\d+|-?\d+\.\d*|\.\w+\.|\([^()]*\))(?=[,)])", text))
    others = ["$", "()", "0.", "'x'", "1.E30", "(0.)", "((0.))", "(0.,0.,0.)", ".T.", "#999"]
    for seed in range(2 * ROUNDS):
        rng = random.Random(seed)
        start, end = rng.choice(values).span()
        other = rng.choice([*others, *(rng.choice(values)[0] for _ in range(5))])
        (tmp_path / "a.ifc").write_text(text[:start] + other + text[end:], encoding="ascii")
        try:
            results = read(tmp_path / "a.ifc")
        except InputError:
            continue
        assert np.isfinite([results.stations.at_m, results.stations.n]).all(), seed
