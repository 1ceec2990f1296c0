"""Which element gets which rows."""

from dataclasses import replace

import numpy as np
import pytest

from ifc_fire_calc.records.errors import InputError
from ifc_fire_calc.records.imported import CaseKind
from ifc_fire_mapping.inputs.analysis.results import AnalysisMember
from tests.mapping.structure.analysis.kit import (
    IN_PLACE,
    Stick,
    analysed,
    built,
    case,
    changed,
    codes,
    expected,
    frame,
    loads,
    matches,
    read,
    results,
)

BEAM = Stick("Beam", (0, 0, 3), (6, 0, 3), load=18)


def in_place(bodies, analysis, **members):
    settings = replace(IN_PLACE, members={"forces.xlsx": members})
    return read(built(bodies), analysis, settings=settings)


def along_x(name, start, end):
    return AnalysisMember(name, points_m=((start, 0, 3), (end, 0, 3)), local_z=(0, 0, 1))


def sagging(member, places, moments, number=0):
    return [(member, number, x, 0, 0, 0, 0, -m, 0) for x, m in zip(places, moments, strict=True)]


def diagram(match, number=0):
    rows, own = match.rows, match.rows.case == number
    return sorted(zip(rows.position_m[own, 0].round(3), rows.moment[own].round(3), strict=True))


def test_many_members_make_one_element_and_a_stub_at_its_node_counts():
    nodes = [-0.2, 0, 2, 4, 6]
    members = [along_x(f"M{n}", *nodes[n : n + 2]) for n in range(4)]
    rows = sagging(0, (0, 0.2), (-30, -25))
    for n in (1, 2, 3):
        rows += sagging(n, (0, 1, 2), (n, n + 0.5, n + 1))
    match = matches(in_place([BEAM], results(members, rows)))["Beam"]
    assert sorted(match.members) == ["M0", "M1", "M2", "M3"]
    assert diagram(match)[0] == (0, -30)
    assert diagram(match)[-1] == (6, 4)
    assert match.doubts == ()


def test_one_member_is_cut_between_its_elements():
    halves = [Stick("A", (0, 0, 3), (2.5, 0, 3)), Stick("B", (2.5, 0, 3), (6, 0, 3))]
    analysis = results([along_x("M", 0, 6)], sagging(0, (0, 2, 4, 6), (0, 4, 12, 0)))
    found = matches(in_place(halves, analysis))
    assert diagram(found["A"]) == [(0, 0), (2, 4), (2.5, 6)]
    assert diagram(found["B"]) == [(2.5, 6), (4, 12), (6, 0)]


def test_the_moment_over_a_support_goes_to_the_elements_on_both_sides():
    bays = [Stick("A", (0, 0, 3), (3.8, 0, 3)), Stick("B", (4.2, 0, 3), (8, 0, 3))]
    analysis = results([along_x("M", 0, 8)], sagging(0, range(0, 9, 2), (0, 5, -9, 5, 0)))
    assert [x.rows.moment.min() for x in matches(in_place(bays, analysis)).values()] == [-9, -9]


def test_a_post_does_not_get_the_force_below_a_jump_at_its_foot():
    posts = [Stick("Lower", (0, 0, 0), (0, 0, 3)), Stick("Upper", (0, 0, 3), (0, 0, 6))]
    member = AnalysisMember("M", points_m=((0, 0, 0), (0, 0, 6)), local_z=(0, 1, 0))
    forces = zip((0, 3.1, 3.1, 6), (90, 90, 40, 40), strict=True)
    analysis = results([member], [(0, 0, x, -n, 0, 0, 0, 0, 0) for x, n in forces])
    assert loads(in_place(posts, analysis)) == {"Lower": 90, "Upper": 40}


def test_a_post_that_starts_well_below_a_floor_carries_it():
    posts = [Stick("Lower", (0, 0, 0), (0, 0, 2.4)), Stick("Upper", (0, 0, 2.4), (0, 0, 6))]
    axes = [Stick("", (0, 0, 0), (0, 0, 3), load=90), Stick("", (0, 0, 3), (0, 0, 6), load=40)]
    assert loads(in_place(posts, analysed(axes))) == {"Lower": 90, "Upper": 90}


def test_load_cases_share_their_stations_and_the_sides_of_a_jump():
    rows = sagging(0, (6, 3, 0), (0, 6, 0)) + sagging(0, (0, 2, 2, 6), (0, 8, 4, 0), 1)
    cases = [case(), case("Q", CaseKind.IMPOSED)]
    found = matches(in_place([BEAM], results([along_x("M", 0, 6)], rows, cases)))["Beam"].rows
    assert np.bincount(found.station, found.moment) == pytest.approx([0, 12, 8, 9, 0])


@pytest.mark.parametrize("order", [(0, 1, 2, 3, 4, 5), (0, 3, 1, 4, 2, 5)])
def test_the_curves_of_an_envelope_are_cut_each_by_itself(order):
    rows = sagging(0, (0, 3, 6), (0, 12, 0)) + sagging(0, (0, 3, 6), (0, -6, 0))
    cases = [case("ULS", CaseKind.ULTIMATE, is_envelope=True)]
    analysis = results([along_x("M", 0, 6)], [rows[x] for x in order], cases)
    match = matches(in_place([BEAM._replace(end=(2, 0, 3))], analysis))["Beam"]
    assert diagram(match)[-2:] == [(2, -4), (2, 8)]


def test_twin_beams_on_one_axis_each_take_all_its_forces():
    twins = [BEAM._replace(name=n).moved((0, y, 0)) for n, y in (("A", -0.12), ("B", 0.12))]
    building = in_place(twins, analysed([BEAM]))
    assert loads(building) == {"A": 18, "B": 18}
    assert codes(matches(building)["A"].assumptions) == ["match.shared"]


def test_twin_beams_with_axes_of_their_own_are_told_apart():
    twins = [BEAM._replace(name="A", load=5), BEAM._replace(name="B").moved((0, 0.17, 0))]
    assert loads(in_place(twins, analysed(twins))) == {"A": 5, "B": 18}


@pytest.mark.parametrize("sections", [True, False])
@pytest.mark.parametrize("side_m", np.arange(-0.2, 0.25, 0.05))
def test_a_main_beam_never_gets_only_the_forces_of_the_joist_beside_it(side_m, sections):
    main = BEAM._replace(name="Main", size_mm=(200, 600), load=90)
    joist = BEAM._replace(name="Joist", size_mm=(80, 240), load=4).moved((0, 0.16, 0.18))
    axes = [main.moved((0, side_m, 0.3)), joist.moved((0, side_m, 0.12))]
    assert loads(in_place([main, joist], analysed(axes, sections=sections))).get("Main", 90) == 90


def test_a_distant_member_of_another_section_is_in_doubt():
    purlin = BEAM._replace(size_mm=(80, 120), load=1).moved((0, 0, 0.6))
    assert codes(matches(in_place([BEAM], analysed([purlin])))["Beam"].doubts) == [
        "match.far_and_unlike"
    ]


def test_an_arch_matches_piece_by_piece():
    angles = np.radians(np.linspace(30, 150, 41))
    author = built([])
    ring = [(r * np.cos(a), r * np.sin(a)) for r, s in ((8.3, 1), (7.7, -1)) for a in angles[::s]]
    solid = author.prism_solid(ring, (0, 0.1, 0), (0, -0.1, 0))
    author.product("IfcBeam", "Arch", [solid], material="GL24h")
    points = [(8 * np.cos(a), 0, 8 * np.sin(a)) for a in angles[::5]]
    length = 8 * np.linalg.norm(np.subtract(points[0], points[1]))
    member = AnalysisMember("M", points_m=tuple(points), local_z=(0, 0, 1))
    rows = sagging(0, np.linspace(0, length, 17), range(17))
    match = matches(read(author, results([member], rows), settings=IN_PLACE))["Arch"]
    x, _, z = match.rows.position_m.T
    assert match.rows.moment == pytest.approx((np.degrees(np.arctan2(z, x)) - 30) / 7.5, abs=0.4)
    assert (match.rows.moment.max(), match.doubts) == (16, ())
    assert np.abs(match.rows.moment_weak).max() < 1e-6


@pytest.mark.parametrize(
    ("analysis", "doubt"),
    [
        (analysed([BEAM._replace(end=(3, 0, 3))]), "match.part_of_length"),
        (results([along_x("M", 0, 6)], sagging(0, (0, 1, 2), (0, 1, 2))), "match.part_of_length"),
        (analysed([BEAM], stations=2), "match.ends_only"),
        (
            results([along_x("M", 0, 6)], sagging(0, (0, 3, 6), [np.nan] * 3)),
            "match.no_moment",
        ),
    ],
)
def test_rows_that_may_miss_the_largest_force_are_in_doubt(analysis, doubt):
    assert codes(matches(in_place([BEAM], analysis))["Beam"].doubts) == [doubt]


@pytest.mark.parametrize(
    ("fields", "warnings"),
    [
        ({"section_mm": (160, 362)}, []),
        ({"section_mm": (160, 400)}, ["match.other_section"]),
        ({"section_mm": (360, 160)}, ["match.section_turned"]),
        ({"section_mm": (360, 160), "local_z": (0, 1, 0)}, []),
        ({"local_z": (0, 1, 0)}, ["match.section_turned"]),
        ({"local_z": (0, 0.4, 1)}, ["match.section_tilted"]),
        ({"is_timber": False}, ["match.other_material"]),
    ],
)
def test_sections_that_differ_are_named(fields, warnings):
    match = matches(in_place([BEAM], changed(analysed([BEAM]), **fields)))["Beam"]
    assert codes(match.warnings) == warnings


def test_the_settings_beat_a_link_and_a_link_beats_geometry():
    bodies = [BEAM._replace(name=n, load=x).moved((0, x / 10, 0)) for x, n in enumerate("ABC", 1)]
    author, analysis = built(bodies), analysed(bodies)
    ids = {x.Name: x.GlobalId for x in author.file.by_type("IfcBeam")}
    links = [x._replace(global_ids=(ids[n],)) for x, n in zip(analysis.members, "BAC", strict=True)]
    linked = replace(analysis, members=tuple(links))
    assert loads(read(author, linked, settings=IN_PLACE)) == {"A": 2, "B": 1, "C": 3}
    given = replace(IN_PLACE, members={"FORCES.xlsx": {"M0": (ids["C"],), "M2": ("b",), "M1": ()}})
    building = read(author, linked, settings=given)
    assert loads(building) == {"B": 3, "C": 1}
    assert matches(building)["B"].matched_by.code == "match.by_settings"


def test_a_link_that_geometry_contradicts_is_in_doubt():
    bodies, axes = frame()
    author, analysis = built(bodies), analysed(axes)
    ids = {x.Name: x.GlobalId for x in author.file.by_type("IfcElement")}
    links = [
        x._replace(global_ids=(ids[y.name],)) for x, y in zip(analysis.members, axes, strict=True)
    ]
    links[0] = links[0]._replace(points_m=((40, 0, 0), (40, 0, 3.4)))
    found = matches(read(author, replace(analysis, members=tuple(links))))
    assert {n: codes(x.doubts) for n, x in found.items() if x.doubts} == {
        "Post 0": ["match.link_elsewhere"]
    }


def test_unique_names_match_where_there_is_no_geometry():
    bodies, axes = frame()
    bodies[1] = bodies[1]._replace(name=bodies[0].name)
    analysis = changed(analysed(axes, names=True), points_m=(), local_z=None, section_mm=None)
    building = read(built(bodies), analysis)
    assert loads(building) == expected(bodies[2:])
    assert building.analyses[0].unmatched == ("Post 0", "Post 1")
    assert not any(x.doubts or x.rows.moment_weak.any() for x in matches(building).values())


def test_a_name_does_not_match_against_geometry():
    bodies, axes = frame()
    axes[0] = axes[0].moved((40, 0, 0))
    axes[1], axes[2] = axes[1]._replace(name="Post 2"), axes[2]._replace(name="Post 1")
    assert loads(read(built(bodies), analysed(axes, names=True))) == expected(bodies[1:])


@pytest.mark.parametrize(
    ("members", "cause"),
    [({"M9": ("Beam",)}, "No member is called"), ({"M0": ("Bean",)}, "Did you mean 'Beam'")],
)
def test_a_pair_that_names_nothing_is_refused(members, cause):
    with pytest.raises(InputError, match=cause):
        in_place([BEAM], analysed([BEAM]), **members)


def test_two_files_are_both_kept_and_in_a_batch_a_stranger_is_passed_over():
    bodies, axes = frame()
    wind = replace(analysed([x._replace(load=2) for x in axes]), file_name="wind.xlsx")
    stranger = replace(analysed([Stick("", (0, 0, 0), (9, 9, 9))]), file_name="tower.xlsx")
    building = read(built(bodies), analysed(axes), stranger, wind, are_for_many=True)
    assert [len(x.matches) for x in building.analyses] == [len(bodies)] * 2
    assert any("tower.xlsx does not fit" in str(x.parameters) for x in building.warnings)
    with pytest.raises(InputError, match=r"tower\.xlsx does not fit"):
        read(built(bodies), analysed(axes), stranger)
