"""The class that each element achieves, and what the structure reaches as a whole."""

import json
import random
import re

import openpyxl
import pytest

import ifc_fire
from sample_models.authoring import Author
from tests.face.buildings import CONCRETE, by_name

CLASSES = (0, 15, 30, 45, 60, 90, 120, 180, 240)


@pytest.fixture
def checked(tmp_path):
    def check(author, settings="", **options):
        (tmp_path / "s.toml").write_text(settings)
        model = author.save(tmp_path / "m.ifc")
        return ifc_fire.check(model, settings=tmp_path / "s.toml", **options)

    return check


def seeded_house(seed):
    """Posts, girders, joists and a deck that holds them, beside two walls with openings."""
    dice, author = random.Random(seed), Author()
    pick, timber = dice.choice, {"material": "GL24h"}
    post, girder = pick((120, 200, 300, 400)), pick(((140, 300), (240, 500), (360, 600)))
    top_m = 3 + girder[1] / 1000
    for y in (0, 4):
        for x in (0.2, 4.8):
            author.member(
                "IfcColumn", f"Post {x} {y}", (x, y, 0), (x, y, 3), (post, post), **timber
            )
        at_m = (3 + top_m) / 2
        author.member("IfcBeam", f"Girder {y}", (0, y, at_m), (5, y, at_m), girder, **timber)
    for x in (0.2, 1.7, 3.3, 4.8):
        size, at_m = (pick((60, 100, 160, 260)), 300), top_m + 0.15
        author.member("IfcBeam", f"Joist {x}", (x, -0.1, at_m), (x, 4.1, at_m), size, **timber)
    deck_m = top_m + 0.3 + pick((0.03, 0.06, 0.1, 0.2))
    author.box("IfcSlab", "Deck", (0.1, -0.1, top_m + 0.3), (4.9, 4.1, deck_m), **timber)
    lining = pick((("Gypsum board type F", 15), ("Gypsum board", 12.5)))
    for y, core in ((8, ("CLT", pick((100, 160, 240)))), (12, ("Timber studs 60x140 @ 600", 140))):
        far = (5, y + (core[1] + 2 * lining[1]) / 1000, 3)
        wall = author.layered("IfcWall", f"Wall {y}", (0, y, 0), far, [lining, core, lining])
        author.opening(wall, (pick((0.3, 2)), y - 0.1, 0), (3, y + 0.4, 2.1), "IfcDoor")
    return author


@pytest.mark.parametrize(
    ("seed", "options"),
    [(0, {}), (1, {}), (5, {"loads": "typical"}), (8, {"method": "nds"})],
)
def test_the_achieved_class_is_the_highest_that_passes_when_it_is_asked_for(checked, seed, options):
    house = seeded_house(seed)
    runs = {x: by_name(checked(house, rating=f"R{x}", **options)) for x in CLASSES[1:]}
    for run in (by_name(checked(house, **options)), runs[15], runs[120]):
        for name, element in run.items():
            passed = [x for x, asked in runs.items() if asked[name].status == "pass"]
            assert (element.achieved_min or 0) == max(passed, default=0), name
    assert len({element.achieved_min for element in runs[60].values()}) > 2


def ties(*sides_mm):
    """Each pulled by 1 kN. Glulam loses 0.7 mm/min and 7 mm on each face."""
    author = Author()
    for place, side in enumerate(sides_mm):
        ends = (0, 2 * place, 3), (3, 2 * place, 3)
        author.member("IfcBeam", f"Tie {place}", *ends, (side, side), material="GL24h")
    return author


PULLED = "[[rule]]\naxial_fire_kn = -1\n"


def test_classes_and_shares_by_hand(checked):
    # 1 kN needs a square of 7 mm, so these last 8, 35, 35, 70 and 113 min.
    author = ties(30, 70, 70, 120, 180)
    author.member("IfcBeam", "Odd", (0, 20, 3), (3, 20, 3), (100, 200), material="Xyzzy")
    assessment = checked(author, PULLED)
    achieved = [element.achieved_rating for element in assessment.elements]
    assert achieved == ["R0", "R30", "R30", "R60", "R90", None]
    reach = assessment.reach
    assert (reach.total, reach.unknown, reach.under_assumed_load) == (6, 1, 0)
    assert [(x.minutes, x.count, x.short) for x in reach.classes] == [
        (15, 4, 1),
        (30, 4, 1),
        (60, 2, 3),
        (90, 1, 4),
    ]
    assert reach.classes[2].share == pytest.approx(2 / 6)
    weakest = [(x.description, x.least_min) for x in reach.weakest]
    assert weakest[1:] == [("2 beams 70 × 70", 35), ("1 beam 120 × 120", 70)]


def test_stated_ratings_are_left_out(checked):
    assert checked(ties(70), PULLED, rating="R30").reach is None
    rule = '[[rule]]\nname = "Tie 0"\nrequired_rating = "REI30"\n'
    assessment = checked(ties(70, 120), PULLED + rule)
    assert (assessment.reach.total, assessment.elements[0].achieved_rating) == (1, "R30")


def posts(size_mm=(120, 120)):
    author = Author()
    for place, height in enumerate((1.0, 2.5, 4.0)):
        ends = (3 * place, 0, 0), (3 * place, 0, height)
        author.member("IfcColumn", f"Post {place}", *ends, size_mm, material="GL24h")
    return author


@pytest.mark.parametrize("place", [2, 3])
def test_each_change_takes_the_whole_group_to_its_class(checked, place):
    # The shortest post carries most, so that no one post decides every change.
    loads = "".join(
        f'[[rule]]\nname = "Post {x}"\naxial_fire_kn = {kn}\n' for x, kn in enumerate((150, 45, 20))
    )
    of_class = checked(posts(), loads).reach.classes[place]
    (group,), rating = of_class.groups, f"R{of_class.minutes:g}"
    assert len(group.elements) == 3
    lining, size = group.changes
    lined = f'{loads}[[rule]]\nlining = "{lining.removeprefix("line with ")}"\n'
    assert checked(posts(), lined, rating=rating).all_clear
    width, depth = map(int, re.findall(r"\d+", size))
    assert checked(posts((width, depth)), loads, rating=rating).all_clear
    smaller = checked(posts((width - 20, width - 20)), loads, rating=rating).elements
    assert any(x.status != "pass" or x.warnings for x in smaller)


@pytest.mark.parametrize(("door", "achieved"), [("EI30", "EI30"), ("EI60", "EI60"), (None, "EI0")])
def test_a_door_limits_the_class_of_its_wall(checked, door, achieved):
    author = Author()
    stated = {"FireRating": "EI60", "LoadBearing": False}
    wall = author.box("IfcWall", "Wall", (0, 0, 0), (5, 0.24, 3), material="CLT", common=stated)
    rated = {"FireRating": door} if door else None
    author.opening(wall, (2, 0, 0), (3, 0.24, 2.1), "IfcDoor", common=rated)
    assert by_name(checked(author))["Wall"].achieved_rating == achieved


def test_a_natural_fire_keeps_the_class_of_the_standard_fire(checked):
    assessment = checked(ties(70), PULLED, fire="natural")
    assert (assessment.elements[0].achieved_rating, assessment.reach) == ("R30", None)


def slab_on_beams(width_mm, material="Concrete C30/37", overhang_m=0.0):
    """A slab of 200 mm spans 4 m between two beams 400 deep, which span 6 m between piers."""
    author = Author()
    for name, y in (("Near", 0), ("Far", 4)):
        for x in (0, 6):
            author.box(
                "IfcColumn", "Pier", (x - 0.1, y - 0.2, 0), (x + 0.1, y + 0.2, 3), **CONCRETE
            )
        ends = (-0.1, y, 3.2), (6.1, y, 3.2)
        author.member("IfcBeam", name, *ends, (width_mm, 400), material="GL24h")
    corners = (0, -0.1 - overhang_m, 3.4), (6, 4.1, 3.6)
    author.box("IfcSlab", "Slab", *corners, material=material)
    return author


@pytest.mark.parametrize("loads", ["given", "typical"])
def test_what_cannot_carry_the_modelled_weight_fails_a_stated_rating(checked, loads):
    # At 22 kN/m3 each beam gets 9.1 kN/m and 38 kNm. R60 leaves 32 x 351 of 130 x 400, for 18 kNm.
    beam = by_name(checked(slab_on_beams(130), rating="R60", loads=loads))["Near"]
    assert beam.status == "fail"
    assert beam.load.moment_knm == pytest.approx(9.25 * 5.8**2 / 8, rel=0.03)
    assert by_name(checked(slab_on_beams(130), loads=loads))["Near"].status == "unproven"


def test_a_shortfall_under_heavy_densities_alone_is_no_failure(checked):
    # 172 leaves 74 x 351, for 42 kNm. At 25 kN/m3 and between centres it would get 48 kNm.
    assert by_name(checked(slab_on_beams(172), rating="R60"))["Near"].status == "unproven"


def test_a_material_that_may_be_light_proves_no_failure(checked):
    found = by_name(checked(slab_on_beams(130, "Masonry"), rating="R60"))
    assert found["Near"].status == "unproven"


def test_a_counterweight_may_relieve_the_far_support_only(checked):
    found = by_name(checked(slab_on_beams(130, overhang_m=1.5), rating="R60"))
    assert (found["Near"].status, found["Far"].status) == ("fail", "unproven")


def test_concrete_that_may_span_from_wall_to_wall_proves_no_failure(checked):
    author = slab_on_beams(130)
    author.member("IfcBeam", "Middle", (-0.1, 2, 3.2), (6.1, 2, 3.2), (130, 400), material="GL24h")
    for x in (0, 6):
        author.box("IfcColumn", "Pier", (x - 0.1, 1.8, 0), (x + 0.1, 2.2, 3), **CONCRETE)
    assert by_name(checked(author, rating="R60"))["Middle"].status == "fail"
    rule = '[[rule]]\nname = ["Near", "Far"]\nset_material = "concrete"\n'
    assert by_name(checked(author, rule, rating="R60"))["Middle"].status == "unproven"


def test_a_single_member_has_its_class():
    assert ifc_fire.check_member(70, 70, 3, "GL24h", axial_kn=-1).achieved_rating == "R30"


def test_every_output_leads_with_what_is_reached(run, tmp_path):
    (tmp_path / "s.toml").write_text(PULLED)
    model = ties(70, 70, 120).save(tmp_path / "m.ifc")
    lines = run("check", model, "--settings", "s.toml").output.splitlines()
    assert lines[2].strip() == "R15: 3 (100 %); R30: 3 (100 %); R60: 1 (33 %); R90: 0 (0 %)"
    change = lines[4].strip().removeprefix("For R60: ")
    assert change.startswith("2 beams 70 × 70: line with ")
    assert sum(not line.startswith("Wrote") for line in lines) <= 25
    result = json.loads((tmp_path / "m.fire.json").read_text("utf-8"))
    assert [x["achieved_rating"] for x in result["elements"]] == ["R30", "R30", "R60"]
    assert [x["count"] for x in result["reach"]["classes"]] == [3, 3, 1, 0]
    page = (tmp_path / "m.fire.html").read_text("utf-8")
    assert page.index(change) < page.index('class="counts"')
    book = openpyxl.load_workbook(tmp_path / "m.fire.xlsx")
    assert ("R60", 1, 33, 2, change) in book["Summary"].values
    assert "Achieved rating" in next(book["Members"].values)
    assert "'AchievedRating',$,IFCLABEL('R60')" in (tmp_path / "m.fire.ifc").read_text()


def test_what_a_regulation_bars_reaches_no_class(checked):
    author = ties(180)
    barring = "rules = [{ minutes = 30, noncombustible = true }]"
    own = f'regulation = "x"\n{PULLED}[regulations.x]\ntitle = "X"\n{barring}'
    assert checked(author, PULLED).reach.classes[-1].count == 1
    author.member("IfcBeam", "Odd", (0, 20, 3), (3, 20, 3), (100, 200), material="Xyzzy")
    assessment = checked(author, own)
    assert (assessment.elements[0].status, assessment.reach) == ("unproven", None)
