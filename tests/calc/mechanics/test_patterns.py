from itertools import product

import numpy as np
import pytest

from ifc_fire_calc.mechanics.statics.patterns import ByBay


@pytest.mark.parametrize("effects", [3, 2000])
def test_the_extremes_are_those_of_every_pattern_tried_in_turn(effects):
    random = np.random.default_rng(1)
    bays = np.repeat([0, 1, 3, 4, 7], [1, 9, 2, 2, 5])
    owners = random.integers(0, 6, len(bays))
    influence, loads = random.normal(size=(effects, len(bays))), random.normal(size=(6, 2, 4))
    tried = [influence @ loads[owners, np.array(x)[bays]] for x in product((0, 1), repeat=8)]
    least, most = ByBay(influence, owners, bays).extremes(loads)
    np.testing.assert_allclose(least, np.min(tried, axis=0), atol=1e-12)
    np.testing.assert_allclose(most, np.max(tried, axis=0), atol=1e-12)


def test_without_loads_nothing_happens():
    none = np.zeros(0, dtype=np.intp)
    least, most = ByBay(np.zeros((2, 0)), none, none).extremes(np.zeros((0, 2, 1)))
    assert least.tolist() == most.tolist() == [[0.0], [0.0]]
