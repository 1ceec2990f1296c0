"""Parts outdoors, stores that are not counted, marks on layers and holes, unreadable walls."""

import pytest

import ifc_fire
from tests.face.buildings import R60, by_name
from tests.face.test_further_rooms import TYPE_F, Room
from tests.face.test_shapes_and_names import not_drawn, space_within
from tests.mapping.structure.site import Site


@pytest.fixture
def check(tmp_path):
    def run(author, more="", fire="natural"):
        path = tmp_path / "settings.toml"
        path.write_text(f'[[rule]]\nname = "Beam"\nmoment_fire_knm = 3\n{more}')
        return ifc_fire.check(author.file, settings=path, fire=fire)

    return run


def said(result):
    return [each.code for each in result.reason.message.sentences]


@pytest.mark.parametrize(("from_m", "is_said"), [(-2.5, True), (-0.1, False)])
def test_a_pass_says_what_was_taken_for_the_part_outdoors(check, from_m, is_said):
    author = Room(beam_mm=None).author
    ends = (4, from_m, 2.72), (4, 6.1, 2.72)
    author.member("IfcBeam", "Beam", *ends, (240, 560), material="GL24h", common=R60)
    beam = by_name(check(author))["Beam"]
    assert beam.status == "pass"
    assert ("matter.partly_outdoors" in [x.code for x in beam.warnings]) is is_said


@pytest.mark.parametrize(("name", "status"), [("Warehouse", "unproven"), ("Offices", "pass")])
def test_what_offices_leave_of_a_warehouse_is_a_warehouse(check, name, status):
    author = Room(space_m=0).author
    author.space(name, (0, 0, 0), (8, 6, 3))
    author.space("Office A", (0, 0, 0), (3, 6, 3))
    author.space("Office B", (3, 0, 0), (5.2, 6, 3))
    assert by_name(check(author))["Beam"].status == status


@pytest.mark.parametrize("is_ventilated", [True, False])
def test_a_ventilated_board_is_not_shown_to_protect(check, is_ventilated):
    author = Room(beam_mm=(60, 220)).author
    top_m = 2.5 + sum(layer[1] for layer in TYPE_F) / 1000
    author.layered("IfcCovering", "C", (0, 0, 2.5), (8, 6, top_m), TYPE_F, PredefinedType="CEILING")
    for layer in author.file.by_type("IfcMaterialLayer"):
        layer.IsVentilated = is_ventilated
    beam = by_name(check(author, fire="standard"))["Beam"]
    assert beam.status == ("unproven" if is_ventilated else "pass")
    assert ("cover.ventilated_layer" in said(beam)) is is_ventilated


@pytest.mark.parametrize(
    ("text", "is_open"),
    [("To be filled with blockwork", False), ("wird zugemauert", False), ("South side", True)],
)
def test_a_hole_that_will_be_filled_is_not_shown_to_ventilate(check, text, is_open):
    author = Room().author
    (window,) = author.file.by_type("IfcWindow")
    author.file.remove(window.FillsVoids[0])
    author.file.remove(window)
    author.file.by_type("IfcOpeningElement")[0].Description = text
    beam = by_name(check(author))["Beam"]
    assert beam.status == ("pass" if is_open else "unproven")
    assert ("air.to_be_filled" in said(beam)) is not is_open


@pytest.mark.parametrize("add", [space_within, not_drawn])
def test_the_store_that_is_not_counted_is_the_one_asked_for(check, add):
    author = Room().author
    plain = by_name(check(author))["Beam"].utilisation
    add(author, "Archive")
    (key,) = (x.key for x in check(author).questions if "load" in x.key and "Archive" in x.key)
    light, heavy = (
        by_name(check(author, f'[answers]\n"{key}" = {load}'))["Beam"] for load in (100, 900)
    )
    assert (light.status, light.utilisation) == ("pass", pytest.approx(plain))
    assert heavy.utilisation > plain


@pytest.mark.parametrize("ifc_class", ["IfcWall", "IfcColumn", "IfcBeam"])
def test_results_of_the_take_down_name_what_cannot_be_read(ifc_class):
    site = Site(turn_deg=20)
    for name, y in zip("AB", (0, 3), strict=True):
        for x in (0.1, 3.9):
            site.post(f"{name} {x}", x, y, z=(0, 2.6))
        site.box("IfcBeam", name, (0, y - 0.1, 2.6), (4, y + 0.1, 3), material="GL24h")
    site.deck("Deck", x=(0, 4), y=(-0.1, 3.1), z=(3, 3.2), material="Concrete")
    lost = site.box(ifc_class, "Lost", (1, 1, 3.2), (3, 1.3, 5), material="Concrete")
    found = by_name(ifc_fire.check(site.file, rating="R30", loads="typical"))
    assert "system.unplaced" not in said(found["B"])
    lost.Representation.Representations[0].Items[0].Depth = 0.0
    found = by_name(ifc_fire.check(site.file, rating="R30", loads="typical"))
    for name in ("B", "B 0.1"):
        assert "system.unplaced" in said(found[name])
        assert "Lost" in str(found[name].reason)
