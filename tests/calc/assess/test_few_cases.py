"""A remedy that is searched for under a few cases holds for all of them."""

from dataclasses import replace

import pytest

from ifc_fire_calc.assess.members import assess_member
from ifc_fire_calc.assess.remedies import few_cases
from ifc_fire_calc.methods import all_methods
from ifc_fire_calc.records.loads import Forces, Loading
from ifc_fire_calc.standards.basis import Basis
from tests.calc.assess.load_path.buildings import bare_beam


@pytest.mark.parametrize("other", [Forces(shear_kn=150.0), Forces(60.0), Forces(axial_kn=-900.0)])
def test_remedies_are_those_of_a_search_under_all_cases(monkeypatch, other):
    forces = (*(Forces(10.0 + 2 * n, 0.1, 60.0 - 5 * n) for n in range(10)), other)
    beam = replace(bare_beam(180, 440), loading=Loading(fire=forces))

    def remedies():
        found = assess_member(beam, all_methods()["reduced-section"], Basis()).remedies
        return [(x.description, round(x.utilisation, 6)) for x in found]

    by_few = remedies()
    monkeypatch.setattr(few_cases, "_FEW", len(forces) + 1)
    assert len(by_few) > 1
    assert by_few == remedies()
