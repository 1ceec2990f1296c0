import json
import subprocess
import sys

import ifcopenshell
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ifc_fire
from ifc_fire import InputError, Status
from sample_models.authoring import Author
from tests.face.buildings import R60, by_name, hall
from tests.messages import parameters


def test_the_public_surface_is_what_the_docs_promise():
    assert ifc_fire.__all__ == [
        "Assessment",
        "ElementResult",
        "InputError",
        "Status",
        "check",
        "check_member",
        "tables",
        "write",
    ]
    assert all(getattr(ifc_fire, name) for name in ifc_fire.__all__)


def test_a_model_is_checked_with_no_other_input(model):
    assessment = ifc_fire.check(model)
    found = by_name(assessment)
    assert {name: element.status for name, element in found.items()} == {
        "Wide": Status.PASS,
        "Narrow": Status.UNPROVEN,
        "Post": Status.UNPROVEN,
    }
    assert found["Wide"].effective_area_mm2 == pytest.approx((200 - 98) * (480 - 49))
    assert assessment.other_materials == {"concrete": 6}
    (office,) = assessment.compartments
    assert office.opening_factor == pytest.approx(8 * 1.6**0.5 / 180, rel=0.001)


def test_an_open_file_is_checked_and_left_as_it_was(model):
    file = ifcopenshell.open(model)
    before = file.to_string()
    assert ifc_fire.check(file).counts == ifc_fire.check(model).counts
    assert file.to_string() == before


def test_a_selection_still_counts_its_neighbours(model):
    beam = by_name(ifc_fire.check(model))["Wide"]
    (alone,) = ifc_fire.check(model, only=[beam.global_id]).elements
    assert (alone.name, alone.exposed_faces) == ("Wide", 3)


def test_the_default_rating_is_only_for_elements_without_one():
    author = hall()
    author.member("IfcColumn", "Unrated", (1, 3, 0), (1, 3, 3), (300, 300), material="C24")
    assumed = by_name(ifc_fire.check(author.file))["Unrated"]
    assert assumed.required_min == 60
    assert str(parameters(assumed.assumptions, "rating.assumed")["rating"]) == "R60"
    found = by_name(ifc_fire.check(author.file, rating="0.5 h"))
    assert (found["Unrated"].required_min, found["Wide"].required_min) == (30, 60)


def test_a_beam_needs_the_default_rating_of_the_slab_that_it_carries():
    assert by_name(ifc_fire.check(hall().file, rating="1.5 h"))["Wide"].required_min == 90


def test_typical_loads_are_chosen_by_the_option_or_else_the_settings(tmp_path):
    settings = tmp_path / "typical.toml"
    settings.write_text('loads = "typical"')

    def origin(**options):
        return by_name(ifc_fire.check(hall().file, **options))["Wide"].origins["load"]

    assert origin() == origin(settings=settings, loads="given") == "assumed"
    assert origin(loads="typical") == origin(settings=settings) == "take-down"
    with pytest.raises(InputError, match="given, typical"):
        origin(loads="heavy")
    settings.write_text("loads = true")
    with pytest.raises(InputError, match=r"typical\.toml, loads.*given, typical"):
        origin(settings=settings)


def test_nothing_vanishes():
    author = Author()
    for place, (name, options) in enumerate(
        {
            "steel": {"material": "S355"},
            "unknown": {"material": "M-17"},
            "trim": {"material": "C24", "common": {"LoadBearing": False}},
            "board": {"material": "OSB"},
        }.items()
    ):
        author.member("IfcBeam", name, (place, 0, 2), (place, 4, 2), (100, 200), **options)
    author.product("IfcBeam", "bodiless", material="C24", common=R60)
    author.box("IfcBuildingElementProxy", "proxy", (9, 0, 0), (9.2, 0.2, 3), material="Timber")
    assessment = ifc_fire.check(author.file)
    assert {name: str(element.status) for name, element in by_name(assessment).items()} == {
        "unknown": "not_checked",
        "trim": "not_required",
        "board": "not_checked",
        "bodiless": "not_checked",
        "proxy": "unproven",
    }
    assert assessment.other_materials == {"steel": 1}
    assert not assessment.all_clear


def test_one_settings_line_maps_an_unknown_material(tmp_path):
    author = Author()
    author.member("IfcBeam", "B", (0, 0, 2), (0, 4, 2), (240, 400), material="M-17")
    path = tmp_path / "settings.toml"
    path.write_text('[materials]\n"M-17" = "GL28h"\n')
    (beam,) = ifc_fire.check(author.file, settings=path).elements
    assert (beam.product, beam.strength_class, beam.exposed_faces) == ("glulam", "GL28h", 4)


def test_a_context_model_shields_and_gets_no_results():
    structure = Author(name="Structure")
    structure.member("IfcBeam", "Own", (3.5, 0, 2.8), (3.5, 6, 2.8), (200, 400), material="GL24h")
    assessment = ifc_fire.check(structure.file, context=[hall().file])
    assert [(x.name, x.exposed_faces) for x in assessment.elements] == [("Own", 3)]
    assert len(assessment.compartments) == 1


def test_a_member_drawn_in_both_models_does_not_shield_itself():
    models = [Author(name=name) for name in ("Structure", "Architecture")]
    for author in models:
        author.member("IfcColumn", "C", (0, 0, 0), (0, 0, 3), (240, 240), material="GL24h")
    (column,) = ifc_fire.check(models[0].file, context=[models[1].file]).elements
    assert (column.exposed_faces, column.effective_area_mm2) == (4, pytest.approx(142**2))


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"rating": "soon"}, "not a fire rating"),
        ({"method": "brandn"}, "Did you mean 'brandon'"),
        ({"method": "brandon", "fire": "standard"}, "not for a standard fire"),
        ({"fire": "wild"}, "not a kind of fire"),
    ],
)
def test_bad_options_name_their_cause(model, options, cause):
    with pytest.raises(InputError, match=cause):
        ifc_fire.check(model, **options)


def test_settings_can_forbid_a_method(model, tmp_path):
    path = tmp_path / "national.toml"
    path.write_text('allowed_methods = ["reduced-section", "brandon"]\n')
    with pytest.raises(InputError, match="do not allow the method annex-a"):
        ifc_fire.check(model, settings=path, method="annex-a")


def test_two_runs_write_the_same_json(model, tmp_path):
    first, second = (
        ifc_fire.write(ifc_fire.check(model), tmp_path / name, "json")[0] for name in "ab"
    )
    assert first.read_bytes() == second.read_bytes()
    assert json.loads(first.read_bytes())["format_version"] == 1


def figures(assessment):
    members = [
        (x.name, x.status, x.exposed_faces, x.width_mm, x.depth_mm, round(x.utilisation, 3))
        for x in assessment.elements
    ]
    return members, [round(room.opening_factor, 4) for room in assessment.compartments]


@settings(max_examples=12)
@given(
    schema=st.sampled_from(["IFC2X3", "IFC4", "IFC4X3"]),
    unit=st.sampled_from(["m", "mm", "ft"]),
    turn_deg=st.floats(0, 360),
    offset_m=st.tuples(st.floats(-3e6, 3e6), st.floats(-6e6, 6e6), st.floats(-50, 900)),
)
def test_turning_moving_or_respelling_changes_nothing(schema, unit, turn_deg, offset_m):
    respelled = hall(schema, unit=unit, turn_deg=turn_deg, offset_m=offset_m)
    assert figures(ifc_fire.check(respelled.file)) == figures(ifc_fire.check(hall().file))


@pytest.mark.parametrize("turn_deg", [0, 90])
def test_a_square_column_at_a_wall_is_bent_its_worse_way(tmp_path, turn_deg):
    author = hall(turn_deg=turn_deg)
    author.member(
        "IfcColumn", "Square", (3.5, 5.88, 0), (3.5, 5.88, 3), (240, 240), material="GL24h"
    )
    sheet = tmp_path / "loads.csv"
    sheet.write_text("Name,Moment fire [kNm]\nSquare,10\n")
    column = by_name(ifc_fire.check(author.file, inputs=sheet))["Square"]
    assert column.utilisation == pytest.approx(10e6 / (191 * 142**2 / 6) / (1.15 * 24))


def test_a_floor_stated_to_be_framed_no_longer_shields(tmp_path):
    author = Author()
    author.box("IfcSlab", "Floor", (0, 0, 3), (6, 6, 3.2), material="CLT")
    author.member("IfcBeam", "Beam", (3, 0, 2.8), (3, 6, 2.8), (200, 400), material="GL24h")
    sheet = tmp_path / "framing.csv"
    sheet.write_text("Name,Framing\nFloor,45x200 @ 600\n")
    assert by_name(ifc_fire.check(author.file))["Beam"].exposed_faces == 3
    assert by_name(ifc_fire.check(author.file, inputs=sheet))["Beam"].exposed_faces == 4


def test_one_open_file_or_none_will_do_as_context():
    model = hall().file
    for context in (hall().file, None):
        assert by_name(ifc_fire.check(model, context=context))["Wide"].exposed_faces == 3


@pytest.mark.parametrize("option", ["settings", "inputs"])
def test_an_option_that_is_no_path_is_named(model, option):
    with pytest.raises(InputError, match=f"{option} takes the path of a file, not a dict"):
        ifc_fire.check(model, **{option: {"rating": "R30"}})


def test_formulas_need_no_import_of_their_own():
    code = "import ifc_fire; print(ifc_fire.formulas.__name__)"
    printed = subprocess.check_output([sys.executable, "-c", code], text=True)
    assert printed.strip() == "ifc_fire.formulas"


def test_our_own_output_is_checked_as_the_model_was(model, tmp_path):
    first = ifc_fire.check(model)
    (copy,) = ifc_fire.write(first, tmp_path, "ifc", model=model)
    again = ifc_fire.check(copy)
    assert again.compartments[0].origins["occupancy"] == "assumed"
    assert again.compartments[0].assumptions == first.compartments[0].assumptions


def test_an_unknown_material_is_asked_for_in_one_line():
    author = Author()
    author.member("IfcColumn", "Post", (0, 0, 0), (0, 0, 3), (200, 200), material="Stoff 17")
    proposals = {x.key: x.proposal for x in ifc_fire.check(author.file).questions}
    assert proposals["material: Stoff 17"] == "C24"


@pytest.mark.parametrize("size_mm", [(6000, 270), (300, 2600)], ids=["floor", "wall"])
def test_a_panel_exported_as_a_beam_is_not_taken_for_sawn_timber(size_mm):
    author = Author()
    author.member("IfcBeam", "Panel", (0, 0, 3), (0, 12, 3), size_mm, material="Timber")
    author.member("IfcBeam", "Girder", (9, 0, 3), (9, 20, 3), (200, 2200), material="GL28h")
    found = by_name(ifc_fire.check(author.file))
    assert found["Panel"].status is Status.NOT_CHECKED
    assert found["Girder"].effective_area_mm2 == pytest.approx(102 * 2102)
