import json
import math
import pickle
import subprocess
import sys

import pandas as pd
import pytest

import ifc_fire
from tests.exporters.results import assessment, beam, everything


@pytest.fixture(scope="module")
def full():
    return ifc_fire.tables(everything())


def test_the_tables_hold_what_the_json_holds(model, tmp_path):
    checked = ifc_fire.check(model, loads="typical", rating="R90")
    (path,) = ifc_fire.write(checked, tmp_path, "json")
    stored, tables = json.loads(path.read_text(encoding="utf-8")), ifc_fire.tables(checked)
    assert list(tables) == ["elements", "compartments", "joints", "questions"]
    assert list(tables.elements["name"]) == ["Wide", "Narrow", "Post"]
    for name, frame in tables.items():
        assert getattr(tables, name) is frame
        for row, record in zip(frame.to_dict("records"), stored[name], strict=True):
            for column, value in row.items():
                outer, _, inner = column.partition(".")
                expected = (record[outer] or {}).get(inner) if inner else record[outer]
                if column == "remedies":
                    expected = [remedy["description"] for remedy in expected]
                assert (list(value) if isinstance(value, tuple) else value) == expected, column


def test_columns_have_nullable_types(full):
    types = full.elements.dtypes
    assert (types["width_mm"], types["exposed_faces"]) == ("Float64", "Int64")
    assert (types["natural_fire.survives"], types["strength_class"]) == ("boolean", "string")
    unchecked = full.elements.iloc[-1]
    assert unchecked["exposed_faces"] is unchecked["utilisation"] is unchecked["method"] is pd.NA


def test_statuses_are_ordered_from_the_worst(full):
    elements = full.elements
    assert elements["status"].min() == full.joints["status"].min() == ifc_fire.Status.FAIL
    assert list(elements[elements["status"] < "pass"]["name"]) == ["B2", "B3", "W1"]


def test_a_filter_finds_what_has_burnt_away_or_outlasts_the_fire(full):
    assert list(full.elements.query("utilisation > 1")["name"]) == ["B2", "B3"]
    safe = ifc_fire.tables(assessment(beam(resistance_min=math.inf))).elements
    assert list(safe["resistance_min"] >= 60) == [True]


def test_empty_tables_have_the_same_columns_and_types(full):
    for name, frame in ifc_fire.tables(assessment()).items():
        assert frame.empty
        pd.testing.assert_series_equal(frame.dtypes, full[name].dtypes)


def test_tables_can_be_stored(full):
    assert pickle.loads(pickle.dumps(full)).elements.equals(full.elements)


def test_pandas_is_imported_only_for_the_tables(model, tmp_path):
    program = """if True:
        import sys, ifc_fire
        model, out = sys.argv[1:]
        checked = ifc_fire.check(model)
        ifc_fire.write(checked, out, "ifc xlsx json html bcf", model=model)
        assert "pandas" not in sys.modules
        ifc_fire.tables(checked)
        assert "pandas" in sys.modules
    """
    subprocess.run([sys.executable, "-c", program, model, tmp_path], check=True)
