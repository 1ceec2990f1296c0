import dataclasses
import pickle

import pytest

from ifc_fire_calc.records.common import Identity
from ifc_fire_calc.records.copying import replace
from ifc_fire_calc.records.loads import Forces

FORCES = Forces(moment_knm=2.0, name="snow")


def test_a_copy_is_the_record_that_its_class_would_have_made():
    hash(FORCES)
    copied, made = replace(FORCES, axial_kn=3.0), Forces(2.0, 0.0, 3.0, name="snow")
    assert (copied, hash(copied), repr(copied)) == (made, hash(made), repr(made))
    assert FORCES.axial_kn == 0.0
    with pytest.raises(dataclasses.FrozenInstanceError):
        copied.axial_kn = 4.0


def test_a_field_that_it_lacks_is_refused():
    with pytest.raises(TypeError):
        replace(FORCES, torsion_knm=1.0)


def test_any_other_dataclass_is_copied_as_usual():
    assert replace(Identity(global_id="a"), name="Beam") == Identity(global_id="a", name="Beam")


def test_the_hash_is_not_pickled_because_it_differs_between_processes():
    before = pickle.dumps(fresh := Forces(name="wind"))
    hash(fresh)
    assert pickle.dumps(fresh) == before
    assert pickle.loads(before) == fresh
