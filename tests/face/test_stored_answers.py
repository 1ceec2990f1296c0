"""Answers that the model itself holds, as the Blender add-on stores them."""

import json

import pytest
from ifcopenshell.api import pset
from ifcopenshell.util.element import get_pset

import ifc_fire
from ifc_fire import InputError, Status
from ifc_fire._blender.answers import answers_in_model, store_answer
from tests.face.buildings import by_name, hall
from tests.face.test_questions import asked, fill_in, shed

ANSWERS = {"rating": "R30", "loads": "typical", "material: Stoff 17": "GL28h"}


def holding(answers, author=None):
    file = (author or shed()).file
    for key, text in answers.items():
        store_answer(file, key, text)
    return file


def settings_with(folder, answers):
    lines = (f"{json.dumps(key)} = {json.dumps(text)}" for key, text in answers.items())
    (path := folder / "fire.toml").write_text("\n".join(["[answers]", *lines]), encoding="utf-8")
    return path


@pytest.mark.parametrize("answers", [ANSWERS, {"rating": "de-gk4"}])
def test_they_act_as_those_of_the_settings_do(answers, tmp_path):
    author = shed()
    expected = ifc_fire.check(author.file, settings=settings_with(tmp_path, answers))
    holding(answers, author).write(str(tmp_path / "shed.ifc"))
    found = ifc_fire.check(tmp_path / "shed.ifc")
    assert not asked(found).keys() & answers.keys()
    assert found.elements == expected.elements
    assert {x.key: x.answer for x in found.answered} == answers


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])
def test_an_answer_is_replaced_and_taken_away(schema):
    author = hall(schema)
    before = sorted(map(str, author.file))
    file = holding({"material: Stoff 17": "C24", "Material:  STOFF 17": "steel"}, author)
    assert answers_in_model(file) == {"Material:  STOFF 17": "steel"}
    store_answer(file, "material: Stoff 17", "")
    assert not answers_in_model(file)
    assert get_pset(file.by_type("IfcProject")[0], "FireCheck_Answers") is None
    assert set(before) <= set(map(str, file))


def test_keys_that_are_longer_than_a_property_s_name_stay_apart():
    answers = {f"material: {'Holz ' * 60}{end}": "C24" for end in "AB"}
    file = holding(answers)
    assert answers_in_model(file) == answers
    assert max(len(x.Name) for x in file.by_type("IfcPropertySingleValue")) == 255


def test_they_win_over_the_settings_and_lose_to_the_workbook_and_to_options(tmp_path):
    file = holding({"rating": "R30"})
    (book,) = ifc_fire.write(ifc_fire.check(file), tmp_path, formats=["xlsx"])
    for options, minutes, loser in (
        ({"settings": settings_with(tmp_path, {"rating": "R90"})}, 30, "fire.toml"),
        ({"inputs": fill_in(book, {"rating": "R45"})}, 45, "FireCheck_Answers"),
        ({"rating": "R120"}, 120, "FireCheck_Answers"),
    ):
        result = ifc_fire.check(file, **options)
        assert by_name(result)["Seen"].required_min == minutes
        assert any(x.startswith(loser) and "NOT USED" in x for x in result.warnings)


def test_each_model_of_a_run_has_its_own(run, tmp_path):
    holding({"material: Stoff 17": "GL28h"}).write(str(tmp_path / "a.ifc"))
    shed().file.write(str(tmp_path / "b.ifc"))
    run("check", "a.ifc", "b.ifc", "--out", "out", "--formats", "json", "--jobs", "1")
    a, b = (json.loads((tmp_path / f"out/{x}.fire.json").read_bytes())["elements"] for x in "ab")
    assert {x["strength_class"] for x in a if x["name"] == "Odd 0"} == {"GL28h"}
    assert {x["status"] for x in b if x["name"] == "Odd 0"} == {Status.NOT_CHECKED}


def test_a_faulty_one_is_refused_by_its_place():
    file = shed().file
    made = pset.add_pset(file, file.by_type("IfcProject")[0], "FireCheck_Answers")
    pset.edit_pset(file, made, properties={"loads": "heavy"})
    with pytest.raises(InputError, match="FireCheck_Answers, 'loads'"):
        ifc_fire.check(file)
