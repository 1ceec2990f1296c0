import pytest

from tests.blender.in_blender.test_checking import assert_same_elements, exported

MATERIAL = "material of beams: Canopy tie"


def choose(bpy, user, key):
    user.wait()
    lists = bpy.context.window_manager.ifc_fire
    lists.question = lists.questions.find(key)


def test_they_are_ranked_as_on_the_command_line_and_select_their_elements(bpy, checked, expected):
    listed = [row.name for row in bpy.context.window_manager.ifc_fire.questions]
    assert listed == [question["key"] for question in expected["questions"]]
    names = {each["global_id"]: each["name"] for each in expected["elements"]}
    for question in expected["questions"]:
        choose(bpy, checked, question["key"])
        shown = checked.reads("Questions")
        assert question["text"] in shown
        assert f"Proposal: {question['proposal']} |" in shown
        assert checked.click("Select Its Elements")
        assert checked.selected() == {names[each] for each in question["elements"]}


def test_answers_survive_saving_and_give_the_same_on_the_command_line(
    bpy, checked, expected, command_line_check, tmp_path
):
    choose(bpy, checked, "loads")
    assert checked.click("Accept")
    choose(bpy, checked, MATERIAL)
    assert checked.click("Answer…", value="GL28h")
    assert "Your answer: GL28h" in checked.reads("Questions")
    assert checked.click("Check Again")
    checked.bonsai.save_as(tmp_path / "answered.ifc")
    ours = exported(checked, tmp_path)
    theirs, _ = command_line_check(model=tmp_path / "answered.ifc")
    assert {x["key"]: x["answer"] for x in ours["answered"]} == {
        "loads": "typical",
        MATERIAL: "GL28h",
    }
    assert ours["questions"] == theirs["questions"] != expected["questions"]
    assert_same_elements(ours["elements"], theirs["elements"])


def test_an_answer_is_one_undoable_step_and_can_be_removed(bpy, checked):
    choose(bpy, checked, "rating")
    assert checked.click("Answer…", value="de-gk4")
    assert "out of date" in checked.reads()
    checked.undo()
    assert "Your answer" not in checked.reads("Questions")
    assert "out of date" not in checked.reads()
    checked.redo()
    assert "Your answer: de-gk4" in checked.reads("Questions")
    assert checked.click("Remove")
    assert "FireCheck_Answers" not in checked.bonsai.file.to_string()


def test_a_stored_answer_shows_before_any_check(user):
    assert "Questions" not in user.panels()
    assert user.press("answer", key="loads", value="typical")
    assert "Your answer: typical" in user.reads("Questions")


@pytest.mark.parametrize(("key", "value"), [("rating", "soon"), (MATERIAL, "cheese")])
def test_a_bad_answer_is_refused_and_changes_nothing(user, key, value):
    model = user.bonsai.file.to_string()
    assert not user.press("answer", key=key, value=value)
    assert value in user.reads()
    assert user.bonsai.file.to_string() == model
