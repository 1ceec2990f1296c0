"""Areas and volumes by hand, for whichever size or lining the search finds."""

from dataclasses import replace
from itertools import permutations
from math import inf

import pytest

import ifc_fire
from ifc_fire_calc.assess.members import assess_member
from ifc_fire_calc.assess.remedies.members import lined_member
from ifc_fire_calc.methods import all_methods
from ifc_fire_calc.records.member import Role
from ifc_fire_calc.records.shared_remedies import does_for, shared_size
from ifc_fire_calc.standards.basis import Basis
from sample_models.authoring import Author, rectangle
from tests.face.buildings import CONCRETE, by_name, hall
from tests.factories import FOUR_SIDES, fire_load, in_building, member, section
from tests.mapping.panels.test_assemblies import frame


def remedies(author, **options):
    found = by_name(ifc_fire.check(author.file, **options))
    return {name: {x.kind: x for x in element.remedies} for name, element in found.items()}


def area_m2(remedy):
    return remedy.size_mm[0] * remedy.size_mm[1] / 1e6


def test_a_member_is_lined_where_no_slab_shields_it():
    author = hall()
    author.member("IfcBeam", "Joist", (3.5, 0, 2.84), (3.5, 6, 2.84), (120, 320), material="GL24h")
    author.member("IfcColumn", "Prop", (1, 3, 0), (1, 3, 3), (140, 160), material="GL24h")
    found = remedies(author, rating="R45")
    assert found["Joist"]["lining"].area_m2 == pytest.approx((0.12 + 2 * 0.32) * 6)
    assert found["Prop"]["lining"].area_m2 == pytest.approx(2 * (0.14 + 0.16) * 3)
    larger = found["Joist"]["section"]
    assert larger.timber_m3 == pytest.approx((area_m2(larger) - 0.12 * 0.32) * 6)
    assert (larger.area_m2, found["Joist"]["lining"].timber_m3) == (None, None)


def test_every_piece_of_a_member_counts():
    author = Author()
    solids = [author.prism_solid(rectangle(0.14, 0.16), (x, 0, 0), (x, 0, 3)) for x in (0, 2, 4)]
    author.product("IfcColumn", "Posts", solids, material="GL24h")
    found = remedies(author)["Posts"]
    assert found["lining"].area_m2 == pytest.approx(3 * 0.6 * 3)
    assert found["section"].timber_m3 == pytest.approx((area_m2(found["section"]) - 0.0224) * 9)


def test_a_wall_is_measured_on_both_faces_without_its_door():
    author = Author()
    author.box("IfcSlab", "Floor", (-1, -1, -0.2), (6, 1, 0), **CONCRETE)
    bearing = {"LoadBearing": True, "IsExternal": False, "FireRating": "R60"}
    layers = [("CLT 30-30-30", 90)]
    wall = author.layered("IfcWall", "Wall", (0, 0, 0), (5, 0.09, 3), layers, common=bearing)
    author.opening(wall, (1, 0, 0), (2, 0.09, 2))
    found, net_m2 = remedies(author)["Wall"], 5 * 3 - 1 * 2
    assert found["lining"].area_m2 == pytest.approx(2 * net_m2)
    added_m = (found["section"].core.thickness_mm - 90) / 1000
    assert found["section"].timber_m3 == pytest.approx(added_m * net_m2)


def test_studs_that_follow_their_wall_add_nothing_to_its_quantities():
    author = Author()
    frame(author, size=(45, 145))
    layers = [("Gypsum board", 12.5), ("Timber studs", 145), ("Gypsum board", 12.5)]
    author.layered("IfcWall", "Wall", (0, -0.0125, 0), (3.8, 0.1575, 2.4), layers)
    found = remedies(author, rating="R45")
    lined_m2 = {name: each["lining"].area_m2 for name, each in found.items()}
    assert lined_m2 == {"Wall": pytest.approx(2 * 3.8 * 2.4)} | {f"S{n}": 0 for n in range(7)}


def test_one_size_for_several_members_carries_the_load_of_each():
    # A deep beam needs width, and a shallow one depth.
    beams = [
        member(100, 600, 6.0, loading=fire_load(moment_knm=40)),
        member(200, 200, 4.0, loading=fire_load(moment_knm=30)),
    ]
    own = [next(x for x in in_building(beam).remedies if x.size_mm) for beam in beams]
    (first_width, depth), (width, second_depth) = (x.size_mm for x in own)
    assert (first_width < width, second_depth < depth) == (True, True)
    shared = shared_size(own)
    assert (shared.width_mm, shared.depth_mm) == (width, depth)
    assert shared.timber_m3 == pytest.approx(width * depth / 1e6 * 10 - 0.06 * 6 - 0.04 * 4)
    for beam in beams:
        built = replace(beam, sections=(section(width, depth, beam.sections[0].length_m),))
        assert in_building(built).status is ifc_fire.Status.PASS


@pytest.mark.parametrize("name", ["reduced-section", "nds"])
@pytest.mark.parametrize("minutes", [30, 60, 90])
@pytest.mark.parametrize("binding", [False, True])
def test_a_lining_that_does_for_another_passes_wherever_that_does(name, minutes, binding):
    method = all_methods()[name]
    basis = method.code.basis(Basis({"opinions": {"binding": binding}}))
    linings = method.code.linings(basis)
    pairs = [pair for pair in permutations(linings, 2) if does_for(*pair)]
    assert pairs
    post = member(
        160, 160, 3, FOUR_SIDES, minutes, role=Role.COLUMN, loading=fire_load(axial_kn=60)
    )
    for subject in (post, member(120, 320, minutes=minutes, loading=fire_load(moment_knm=15))):
        lined = (lined_member(subject, x, method.code, basis) for x in linings)
        results = (assess_member(x, method, basis, with_remedies=False) for x in lined)
        used = {x: result.utilisation or inf for x, result in zip(linings, results, strict=True)}
        assert [x for x, other in pairs if used[x] > used[other] + 1e-9] == []
