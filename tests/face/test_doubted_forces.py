"""Imported forces that may be too small bar a pass only where the difference could decide.

The beam is GL24h, 200 x 500, 6 m long and held sideways. After an hour on four sides it takes
1.15 x 24 x 102 x 402² / 6 = 75.8 kNm.
"""

from dataclasses import replace

import numpy as np
import pytest

from ifc_fire_calc.assess.building import assess
from ifc_fire_calc.methods import all_methods
from ifc_fire_calc.records.common import Fire, Rating
from ifc_fire_calc.records.errors import InputError
from ifc_fire_calc.records.member import BucklingLengths
from ifc_fire_calc.standards.basis import Basis
from ifc_fire_mapping.inputs.analysis.results import AnalysisMember
from tests.calc.assess.load_path.analyses import Analysed, case, spread
from tests.calc.assess.load_path.buildings import bare_beam, column
from tests.mapping.structure.analysis import kit

CAPACITY_KNM = 75.8
BEAM = kit.Stick("Beam", (0, 0, 3), (6, 0, 3), (200, 500))


def judged(moment, shear, places):
    member = AnalysisMember("M", points_m=(BEAM.start, BEAM.end), local_z=(0, 0, 1))
    rows = [(0, 0, x, 0, 0, -shear(x), 0, -moment(x), 0) for x in places]
    building = kit.read(kit.built([BEAM]), kit.results([member], rows), settings=kit.IN_PLACE)
    held = BucklingLengths(lateral_m=0.0)
    members = tuple(replace(x, rating=Rating(60, "R"), buckling=held) for x in building.members)
    method = all_methods()["reduced-section"]
    return assess(replace(building, members=members), Basis(), method, Fire.STANDARD).elements[0]


@pytest.mark.parametrize(
    ("stations", "shear_sign", "share", "status"),
    [
        # With four, the stations show 8/9 of w l² / 8, and their tangents meet at 10/9.
        (4, 1, 0.88, "pass"),
        (4, 1, 0.92, "unproven"),
        (4, -1, 0.88, "pass"),
        (4, -1, 1.05, "unproven"),
        # A station without shear is the peak.
        (3, 1, 0.98, "pass"),
        # Without shears, the chords beside the middle gap meet at 12/9.
        (4, np.nan, 0.73, "pass"),
        (4, np.nan, 1.05, "unproven"),
    ],
)
def test_an_even_load_is_checked_under_its_tangents(stations, shear_sign, share, status):
    w = share * CAPACITY_KNM * 8 / 36
    beam = judged(
        lambda x: w * x * (6 - x) / 2,
        lambda x: shear_sign * w * (3 - x),
        np.linspace(0, 6, stations),
    )
    assert beam.status == status
    assert (beam.reason_code == "match.peak_between_stations") == (status != "pass")


@pytest.mark.parametrize(("share", "status"), [(0.97, "pass"), (1.03, "unproven")])
def test_a_point_load_between_stations_is_found(share, status):
    peak = share * CAPACITY_KNM
    beam = judged(
        lambda x: peak * min(x / 2.4, (6 - x) / 3.6),
        lambda x: peak / 2.4 if x < 2.4 else -peak / 3.6,
        (0, 1.5, 3, 4.5, 6),
    )
    assert beam.status == status


@pytest.mark.parametrize(
    ("size_mm", "axial_kn", "status"),
    [(160, 0.09, "unproven"), (500, 0.09, "pass"), (160, 6.0, "pass")],
)
def test_a_column_with_less_than_its_weight_must_pass_without_the_file(size_mm, axial_kn, status):
    # Fully used in cold design, 62 x 62 mm left of 160 x 160 fall short, and 402 x 402 do not.
    works = Analysed(case("G", "permanent")).post("C", 3, weight_kn_m=2, least_weight_kn_m=2)
    works.of("C", column(size_mm, 3)).rows("C", ("G", {"axial": axial_kn}))
    result = works.results()["C"]
    assert (result.status, result.reason_code == "imported.below_weight") == (
        status,
        status != "pass",
    )


@pytest.mark.parametrize(
    ("forces", "status"),
    [(spread(0.004), "unproven"), (spread(0.6), "pass"), ({"axial": -30.0}, "pass")],
)
def test_a_beam_with_less_than_its_weight_is_in_doubt_but_not_a_tie(forces, status):
    works = Analysed(case("G", "permanent"))
    works.level("B", 6, [0, 6], weight_kn_m=0.3, least_weight_kn_m=0.3)
    result = works.of("B", bare_beam(160, 360)).rows("B", ("G", forces)).results()["B"]
    assert (result.status, result.reason_code == "imported.below_weight") == (
        status,
        status != "pass",
    )


def test_a_distant_origin_does_not_say_which_storey_a_typical_floor_is():
    bodies, axes = kit.frame(storeys=3)
    far = (120, 45, 0)
    floor = kit.elsewhere(kit.analysed(axes[: len(axes) // 3]), shift=far)
    with pytest.raises(InputError, match="ambiguous"):
        kit.read(kit.built(bodies, offset_m=far), floor)


@pytest.mark.parametrize(("share", "status"), [(0.97, "pass"), (0.99, "unproven")])
def test_forces_that_hardly_differ_the_other_way_round_are_checked_too(share, status):
    left, right = (BEAM.moved((0, y, 0))._replace(name=str(y)) for y in (0, 4))
    loads = share * CAPACITY_KNM, 1.018 * share * CAPACITY_KNM
    axes = [x._replace(load=load) for x, load in zip((left, right), loads, strict=True)]
    building = kit.read(kit.built([left, right]), kit.elsewhere(kit.analysed(axes), 40))
    held = BucklingLengths(lateral_m=0.0)
    members = tuple(replace(x, rating=Rating(60, "R"), buckling=held) for x in building.members)
    method = all_methods()["reduced-section"]
    found = assess(replace(building, members=members), Basis(), method, Fire.STANDARD).elements
    assert min(found, key=lambda x: x.utilisation).status == status
