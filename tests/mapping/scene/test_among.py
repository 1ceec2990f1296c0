"""Asking among some elements gives what asking all of them gives for those."""

import numpy as np

from ifc_fire_mapping.scene import BoxIndex


def test_the_index_finds_what_comparing_every_pair_finds():
    random = np.random.default_rng(3)
    low, asked = random.uniform(0, 20, (700, 3)), random.uniform(0, 20, (2500, 3))
    high = low + random.uniform(0, 3, low.shape)
    overlaps = ((low <= asked[:, None] + 0.5) & (high >= asked[:, None])).all(axis=2)
    found = zip(*BoxIndex(low, high).query(asked, asked + 0.5), strict=True)
    assert sorted(found) == list(zip(*np.nonzero(overlaps), strict=True))
