"""Ruling cases out together changes nothing: each is also checked by itself here."""

import numpy as np
import pytest

from ifc_fire_calc.assess.many_cases import ManyCases
from ifc_fire_calc.assess.opinions import with_opinions
from ifc_fire_calc.framework.members import member_cases
from ifc_fire_calc.methods import all_methods
from ifc_fire_calc.records.loads import Forces, Loading
from ifc_fire_calc.records.member import BARE
from ifc_fire_calc.standards.basis import Basis
from tests.factories import member

METHODS = [name for name, x in all_methods().items() if x.member and "standard" in x.fires]


@pytest.mark.parametrize("name", METHODS)
@pytest.mark.parametrize("axial_kn", [30, 400])
def test_the_worst_case_and_every_shortfall_are_found(name, axial_kn):
    method = with_opinions(all_methods()[name])
    drawn = np.random.default_rng(axial_kn).uniform(-0.3, 1, (80, 4)) * (60, 3, axial_kn, 30)
    loading = Loading(fire=tuple(Forces(*x) for x in drawn.tolist()))
    cases, _ = member_cases(member(240, 400, 4.0, BARE, loading=loading), method.code, Basis())
    many, alone = ManyCases(cases, method.analyse), list(map(method.analyse, cases))
    for minutes in (0, 30, 60, 90):
        used, found = [x.utilisation(minutes) for x in alone], many.utilisations(minutes)
        assert (max(found), np.argmax(found)) == (max(used), np.argmax(used))
        doubted = many.may_fall_short(minutes)
        assert all(x in doubted for x, own in zip(cases, used, strict=True) if own > 1)
    if name == "reduced-section":
        assert many.utilisations(30).count(0.0) > 30
