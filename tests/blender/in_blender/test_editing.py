from functools import partial

import ifcopenshell
import ifcopenshell.api.root
import ifcopenshell.util.element
import pytest

from tests.blender.in_blender.sample import BEAM, POST, near, sentence

RESULT, COMPARTMENT, INPUT = "FireCheck_Result", "FireCheck_Compartment", "FireCheck_Input"
STALE = "The results are out of date."


def result_sets(model):
    return {
        (product.GlobalId, name): {key: value for key, value in values.items() if key != "id"}
        for product in model.by_type("IfcObject")
        for name, values in ifcopenshell.util.element.get_psets(product).items()
        if name in (RESULT, COMPARTMENT)
    }


def test_the_property_sets_are_those_of_the_command_line(checked, command_line_check):
    assert checked.press("write_results")
    ours, theirs = result_sets(checked.bonsai.file), ifcopenshell.open(command_line_check()[1])
    assert {name for _, name in ours} == {RESULT, COMPARTMENT}
    assert ours.keys() == result_sets(theirs).keys()
    for key, values in result_sets(theirs).items():
        assert ours[key].keys() == values.keys()
        for name in values:
            assert ours[key][name] == near(values[name]), (key, name)


def test_writing_is_one_undoable_step_and_leaves_the_results_fresh(checked):
    model = checked.bonsai.file
    before = sorted(map(str, model))
    assert checked.press("write_results")
    written = result_sets(model)
    assert STALE not in checked.reads()
    checked.undo()
    assert sorted(map(str, model)) == before
    assert STALE not in checked.reads()
    checked.redo()
    assert result_sets(model) == written
    assert STALE not in checked.reads()


def test_writing_a_selection_keeps_the_other_results_and_repeats_nothing(checked):
    assert checked.press("write_results")
    sets = len(checked.bonsai.file.by_type("IfcPropertySet"))
    checked.select(BEAM)
    assert checked.press("set_input", key="moment_fire_knm", value="5")
    assert checked.press("check", selection=True)
    assert checked.press("write_results")
    assert checked.property_set(BEAM, RESULT)["Status"] == "pass"
    assert checked.property_set(POST, RESULT)["Status"] == "fail"
    assert len(checked.bonsai.file.by_type("IfcPropertySet")) == sets + 1


def test_the_command_line_sees_an_input(checked, command_line_check, tmp_path):
    checked.select(BEAM)
    assert checked.press("set_input", key="moment_fire_knm", value="120,5 kNm")
    assert "Moment fire [kNm] | 120.5" in checked.reads("Inputs")
    checked.bonsai.file.write(str(tmp_path / "edited.ifc"))
    result, _ = command_line_check(model=tmp_path / "edited.ifc")
    (beam,) = (element for element in result["elements"] if element["name"] == BEAM)
    assert (beam["status"], beam["load"]["moment_knm"]) == ("fail", 120.5)


def test_an_input_replaces_the_same_one_under_another_name(user):
    (stored,) = (
        each
        for each in user.bonsai.file.by_type("IfcPropertySet")
        if each.Name == INPUT
        if each.DefinesOccurrence[0].RelatedObjects[0].Name == POST
    )
    stored.HasProperties[0].Name = "Axial force fire"
    user.select(POST)
    assert user.press("set_input", key="axial_fire_kn", value="2")
    assert "Axial force fire" not in user.property_set(POST, INPUT)
    assert user.property_set(POST, INPUT)["AxialFireKn"] == 2


def test_an_input_goes_on_all_selected_and_can_be_taken_away(user):
    user.select(BEAM, "Canopy tie")
    assert user.press("set_input", key="strength_class", value="gl 28h", selection=True)
    assert user.press("set_input", key="strength_class", value="")
    assert user.property_set(BEAM, INPUT) is None
    assert user.property_set("Canopy tie", INPUT)["StrengthClass"] == "GL28h"


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("moment_fire_knm", "heavy", "must be a number"),
        ("strength_class", "GL99", "not a known strength class"),
        ("occupancy", "office", "is an input for compartments"),
    ],
)
def test_a_bad_input_is_refused_and_changes_nothing(user, key, value, words):
    user.select(BEAM)
    model = user.bonsai.file.to_string()
    assert not user.press("set_input", key=key, value=value)
    assert words in user.reads()
    assert user.bonsai.file.to_string() == model


def test_an_edit_makes_the_results_stale_until_it_is_undone(checked, tmp_path):
    checked.select(BEAM)
    assert checked.press("set_input", key="required_rating", value="R90")
    assert f"{STALE} The model has changed." in checked.reads()
    assert "Out of date" in checked.reads("Active Element")
    assert not checked.press("write_results")
    assert not checked.press("export", directory=str(tmp_path))
    assert not list(tmp_path.iterdir())
    checked.undo()
    assert STALE not in checked.reads()


def test_an_edit_outside_any_undo_step_is_found_before_writing(checked):
    checked.entity(BEAM).Name = "Renamed"
    assert not checked.press("write_results")
    assert STALE in checked.reads()
    assert not result_sets(checked.bonsai.file)


def test_a_copy_of_the_model_keeps_the_results_and_another_model_does_not(checked, tmp_path):
    checked.bonsai.file.write(str(tmp_path / "copy.ifc"))
    checked.bonsai.file = ifcopenshell.open(tmp_path / "copy.ifc")
    assert STALE not in checked.reads()
    other = ifcopenshell.open(tmp_path / "copy.ifc")
    other.by_type("IfcMaterial")[0].Name = "Steel"
    checked.bonsai.file = other
    assert STALE in checked.reads()


def test_changed_choices_and_files_make_the_results_stale(user, tmp_path):
    settings = tmp_path / "fire.toml"
    settings.write_text('rating = "R30"\n', encoding="utf-8")
    user.choices.settings = str(settings)
    assert user.press("check")
    user.choices.rating = "R90"
    assert "The rating, regulation, fire, method or loads have changed." in user.reads()
    user.choices.rating = ""
    assert STALE not in user.reads()
    settings.write_text('rating = "R120"\n', encoding="utf-8")
    assert "The settings file has changed." in user.reads()


def test_edits_that_have_not_reached_the_ifc_are_named(bpy, checked):
    moved, both = (sentence("caveat.unsaved_edits", count=count, name=BEAM) for count in (1, 2))
    before = checked.reads("Timber in Fire")
    assert moved not in before
    bpy.data.objects[BEAM].location.z = 0.5
    assert moved in checked.reads()
    checked.bonsai.edited.add(POST)
    assert checked.press("check")
    assert both in checked.reads("Warnings")
    bpy.data.objects[BEAM].location.z = 0
    checked.bonsai.edited.clear()
    checked.wait()
    assert checked.reads("Timber in Fire") == before


@pytest.mark.parametrize("how", ["item mode", "editor", "modifier"])
def test_an_open_mode_or_editor_is_named_until_it_is_left(bpy, user, how):
    beam, warning = bpy.data.objects[BEAM], sentence("caveat.unsaved_edits", count=1, name=BEAM)
    user.select(BEAM if how == "editor" else POST)
    geometry = bpy.context.scene.BIMGeometryProperties
    enter, leave = {
        "item mode": (partial(setattr, geometry, "representation_obj", x) for x in (beam, None)),
        "editor": (partial(setattr, beam.BIMRoofProperties, "is_editing", x) for x in (1, 0)),
        "modifier": (partial(beam.modifiers.new, "Array", "ARRAY"), beam.modifiers.clear),
    }[how]
    assert warning not in user.reads()
    enter()
    assert warning in user.reads()
    leave()
    assert warning not in user.reads()


def test_a_mesh_that_is_edited_past_bonsai_is_named_until_the_ifc_follows(bpy, user):
    warning = sentence("caveat.unsaved_edits", count=1, name=BEAM)
    user.select(BEAM)
    for is_edited in (False, True):
        bpy.ops.object.mode_set(mode="EDIT")
        assert warning in user.reads()
        if is_edited:
            bpy.ops.mesh.select_all(action="SELECT")
            bpy.ops.transform.resize(value=(1, 1, 0.5))
        bpy.ops.object.mode_set(mode="OBJECT")
        assert (warning in user.reads()) is is_edited
    user.entity(BEAM).Representation.Representations[0].Items[0].Depth /= 2
    assert warning not in user.reads()


def test_an_object_that_is_deleted_in_blender_alone_is_named(bpy, user):
    warning = sentence("caveat.deleted_alone", count=1, name=POST)
    assert warning not in user.reads()
    post = user.entity(POST)
    bpy.data.objects.remove(bpy.data.objects[POST])
    assert warning in user.reads()
    assert user.press("check")
    assert warning in user.reads("Warnings")
    user.bonsai.file.begin_transaction()
    ifcopenshell.api.root.remove_product(user.bonsai.file, post)
    user.bonsai.file.end_transaction()
    assert warning not in user.reads()
