import importlib
import pkgutil
from collections import Counter
from dataclasses import replace
from typing import get_args, get_origin, get_type_hints

import pytest

import ifc_fire_calc
from ifc_fire_calc.assess.members import assess_member
from ifc_fire_calc.methods.eurocode_2004.reduced_section import METHOD
from ifc_fire_calc.records.loads import Loading
from ifc_fire_calc.standards.basis import Basis, Table, default_tables
from ifc_fire_calc.standards.en1995_1_2_2004.tables import DESIGN, JOINTS, MASSIVE_PANELS
from tests.conftest import ROOT
from tests.factories import member


def declared_tables():
    modules = pkgutil.walk_packages(ifc_fire_calc.__path__, "ifc_fire_calc.")
    named = [x for module in modules for x in vars(importlib.import_module(module.name)).values()]
    grouped = [inner for x in named if isinstance(x, dict) for inner in x.values()]
    return list(dict.fromkeys(x for x in (*named, *grouped) if isinstance(x, Table)))


TABLES = declared_tables()


def fits(value, shape):
    origin, arguments = get_origin(shape), get_args(shape)
    if origin is dict:
        return isinstance(value, dict) and all(fits(x, arguments[1]) for x in value.values())
    if origin is tuple:
        return isinstance(value, tuple) and all(fits(x, arguments[0]) for x in value)
    if origin:
        return any(fits(value, choice) for choice in arguments)
    if hasattr(shape, "_fields"):
        hints = get_type_hints(shape).items()
        return isinstance(value, shape) and all(fits(getattr(value, k), x) for k, x in hints)
    return type(value) in ((int, float) if shape is float else (shape,))


@pytest.mark.parametrize("table", TABLES, ids=lambda table: table.path)
def test_every_table_loads_with_the_types_that_it_declares(table):
    assert fits(Basis()[table], table.shape)


def test_every_file_has_a_typed_table():
    assert {table.path.split(".")[0] for table in TABLES} == set(default_tables())


def test_no_two_files_share_a_name_since_one_would_hide_the_other():
    paths, others = (ROOT / "calc").rglob("*.toml"), ("regulations", "languages")
    names = Counter(path.stem for path in paths if path.parent.name not in others)
    assert names == dict.fromkeys(default_tables(), 1)


def test_the_user_wins_over_the_preset_and_the_preset_over_the_table_key_by_key():
    preset = {"design": {"glulam": {"k_fi": 1.2, "gamma_m": 1.4}}}
    glulam = Basis({"design": {"glulam": {"k_fi": 1.05}}}, preset)[DESIGN].glulam
    assert (glulam.k_fi, glulam.gamma_m, glulam.beta_c) == (1.05, 1.4, 0.1)
    assert Basis()[DESIGN].glulam[:2] == (1.15, 1.25)


def test_a_code_drops_the_preset_of_another_and_keeps_the_users_values():
    other = Basis({"design": {"eta_fi": 0.5}}, {"design": {"gamma_g": 1.2}})
    design = METHOD.code.basis(other)[DESIGN]
    assert (design.eta_fi, design.gamma_g) == (0.5, 1.35)


@pytest.mark.parametrize(
    ("preset", "given", "eta_fi", "is_marked"),
    [
        (None, None, 0.7, True),
        (0.8, None, 0.8, True),
        (None, 0.7, 0.7, False),
        (0.8, 0.65, 0.65, False),
    ],
)
def test_a_preset_changes_a_value_but_only_the_user_vouches_for_it(
    preset, given, eta_fi, is_marked
):
    def values(number):
        return {} if number is None else {"design": {"eta_fi_storage": number}}

    method = replace(METHOD, code=replace(METHOD.code, preset=values(preset)))
    result = assess_member(
        member(loading=Loading(category="E", cold_utilisation=1)), method, Basis(values(given))
    )
    cold_knm = 0.8 * 24 / 1.25 * 200 * 480**2 / 6 / 1e6
    assert result.load.moment_knm == pytest.approx(eta_fi * cold_knm)
    assert any(note.code == "load.eta_fi_storage" for note in result.assumptions) is is_marked


ROW = {"time_min": 25, "least_diameter_mm": 0, "least_side_mm": 50}


def bare_joints(**rows):
    return {"joints": {"eurocode": {"bare": rows}}}


@pytest.mark.parametrize("key", ROW)
def test_a_row_is_given_only_with_every_number(key):
    rest = {name: value for name, value in ROW.items() if name != key}
    alone = Basis(bare_joints(dowels={key: ROW[key]}), preset=bare_joints(dowels=rest))
    assert alone.is_given(JOINTS, "bare", "dowels", key)
    assert not alone.is_given(JOINTS, "bare", "dowels")
    assert not Basis(bare_joints(dowels=rest)).is_given(JOINTS, "bare", "dowels")


def test_a_whole_row_vouches_for_itself_alone():
    basis = Basis(bare_joints(dowels=ROW))
    assert basis.is_given(JOINTS, "bare", "dowels")
    assert not basis.is_given(JOINTS, "bare", "bolts")
    assert not basis.is_given(JOINTS, "bare")


def test_a_switch_that_is_turned_off_is_given():
    basis = Basis({"massive_panels": {"use_guideline": False}})
    assert basis.is_given(MASSIVE_PANELS, "use_guideline")
    assert not Basis().is_given(MASSIVE_PANELS, "use_guideline")
