import pytest

from tests.blender.in_blender.sample import BEAM, POST

RED, AMBER, VIOLET, GREEN, GREY = "E0261C", "FFB000", "9A66E8", "58B878", "A8ADB4"
WHITE, NO_RESULT = "FFFFFF", "F0F0F0"
BY_STATUS = {
    "fail": RED,
    "unproven": AMBER,
    "not_checked": VIOLET,
    "pass": GREEN,
    "not_required": GREY,
}


def colours(bpy, user):
    return {user.entity(obj.name).GlobalId: user.colour(obj.name) for obj in bpy.data.objects}


def test_each_object_gets_the_colour_of_its_status(bpy, checked, expected):
    found = colours(bpy, checked)
    wanted = {each["global_id"]: BY_STATUS[each["status"]] for each in expected["elements"]}
    assert found == dict.fromkeys(found, NO_RESULT) | wanted
    assert checked.view().shading.color_type == "OBJECT"


def test_each_object_gets_the_colour_of_its_utilisation(bpy, checked, expected):
    checked.choices.colouring = "UTILISATION"
    found = colours(bpy, checked)
    rated = [each for each in expected["elements"] if each["utilisation"] is not None]
    over = [each["global_id"] for each in rated if each["utilisation"] > 1]
    light = [e["global_id"] for e in rated if e["status"] == "pass" and e["utilisation"] < 0.49]
    assert {found[global_id] for global_id in over} == {RED}
    assert {found[global_id] for global_id in light} == {"3D6FD1"}
    assert f"Over 1.00 | {len(over)} |" in checked.reads("Results")


def test_each_object_gets_the_colour_of_its_achieved_rating(bpy, checked, expected):
    checked.choices.colouring = "ACHIEVED"
    found = colours(bpy, checked)
    for rating, colour in (("R15", "F28C28"), ("R45", "8CCB6E"), ("R90", "3D6FD1"), (None, GREY)):
        alike = (x["global_id"] for x in expected["elements"] if x["achieved_rating"] == rating)
        assert {found[global_id] for global_id in alike} == {colour}
    count = sum(x["achieved_rating"] is None for x in expected["elements"])
    assert f"None shown | {count} |" in checked.reads("Results")
    checked.select(BEAM)
    assert "Achieved rating | R45" in checked.reads("Active Element")


def test_only_what_needs_attention_stays_opaque(bpy, checked, expected):
    def opaque():
        return {obj.name for obj in bpy.data.objects if obj.color[3] == 1}

    elements = expected["elements"]
    assert opaque() == {e["name"] for e in elements if e["status"] not in ("pass", "not_required")}
    checked.choices.see_through = False
    assert len(opaque()) == len(elements)


def test_own_colours_come_back_after_several_checks(bpy, user):
    own = (0.1, 0.2, 0.3, 0.4)
    bpy.data.objects[POST].color = own
    user.view().shading.color_type = "RANDOM"
    model = user.bonsai.file.to_string()
    assert user.press("check")
    user.choices.colouring = "UTILISATION"
    assert user.press("check")
    user.choices.colouring = "NONE"
    assert tuple(bpy.data.objects[POST].color) == pytest.approx(own)
    # Blender makes a group of Bonsai's properties when it is first read.
    assert set(bpy.data.objects[POST].keys()) - {"BIMRoofProperties"} == {"step_id"}
    assert user.view().shading.color_type == "RANDOM"
    assert user.bonsai.file.to_string() == model


def test_undo_never_shows_the_colours_of_an_earlier_check(bpy, checked):
    checked.select(POST)
    assert checked.press("check", selection=True)
    checked.undo()
    assert (checked.colour(POST), checked.colour(BEAM)) == (RED, NO_RESULT)
    checked.undo()
    checked.choices.colouring = "NONE"
    assert set(colours(bpy, checked).values()) == {WHITE}


def test_undo_takes_back_a_choice_of_colours(bpy, checked):
    checked.choices.colouring = "NONE"
    bpy.ops.ed.undo_push(message="Colours")
    checked.undo()
    assert (checked.colour(POST), checked.view().shading.color_type) == (RED, "OBJECT")
    checked.redo()
    assert (checked.colour(POST), checked.view().shading.color_type) == (WHITE, "MATERIAL")


def test_a_file_saved_in_colour_opens_without_colours_or_results(bpy, checked, tmp_path):
    checked.choices.method = "cam"
    bpy.ops.wm.save_as_mainfile(filepath=str(tmp_path / "house.blend"))
    bpy.ops.wm.open_mainfile(filepath=str(tmp_path / "house.blend"))
    assert checked.colour(POST) == WHITE
    assert {"Results", "Needs Attention"}.isdisjoint(checked.panels())
    assert checked.choices.method == "cam"
    views = [a.spaces.active for s in bpy.data.screens for a in s.areas if a.type == "VIEW_3D"]
    assert "OBJECT" not in {view.shading.color_type for view in views}
