"""Raw letters in a model, from the option to the outputs."""

import json

import ifcopenshell
import pytest

import ifc_fire
from tests.face.buildings import by_name, hall
from tests.messages import codes

GUESSED = "opening.guessed_code_page"


def saved(path, name, page):
    path.write_bytes(hall().file.to_string().replace("'Post'", f"'{name}'").encode(page))
    return path


def column_in(path):
    assert path.read_bytes().isascii()
    file = ifcopenshell.open(path)
    return file.by_type("IfcColumn")[0].Name


@pytest.mark.parametrize(("name", "page"), [("Słup", "1250"), ("Стойка", "1251")])
def test_a_guess_is_said_and_the_copy_holds_the_letters(tmp_path, name, page):
    model = saved(tmp_path / "hall.ifc", name, f"cp{page}")
    result = ifc_fire.check(model)
    (warning,) = (x for x in result.warnings if x.code == GUESSED)
    assert (warning.parameter("page"), warning.parameter("word")) == (f"Windows-{page}", name)
    assert column_in(*ifc_fire.write(result, tmp_path, "ifc", model=model)) == name


@pytest.mark.parametrize("by_option", [True, False])
def test_a_named_code_page_serves_every_file_and_the_copy(tmp_path, by_option):
    model, other = (saved(tmp_path / name, "Στύλος", "cp1253") for name in ("a.ifc", "b.ifc"))
    sheet, settings = tmp_path / "in.csv", tmp_path / "own.toml"
    sheet.write_bytes("Name,Cold utilisation\nΣτύλος,0.3\n".encode("cp1253"))
    rule = "[[rule]]\nname = 'Στύλος'\nrequired_rating = 'R30'"
    settings.write_bytes(f"encoding = {1251 if by_option else 1253}\n{rule}".encode("cp1253"))
    result = ifc_fire.check(
        model,
        settings=settings,
        inputs=sheet,
        context=[other],
        encoding="windows-1253" if by_option else None,
    )
    assert not {GUESSED, "inputs.warning"} & set(codes(result.warnings))
    assert by_name(result)["Στύλος"].rating == "R30"
    assert column_in(*ifc_fire.write(result, tmp_path, "ifc", model=model)) == "Στύλος"


def test_the_commands_take_the_option(run, tmp_path):
    model = saved(tmp_path / "hall.ifc", "Στύλος", "cp1253")
    assert run("init", model, "--encoding", "1253").exit_code == 0
    for option in (["--encoding", "1253"], ["--settings", "hall.fire.toml"]):
        assert run("check", model, "--formats", "json", *option).exit_code == 0
        written = json.loads((tmp_path / "hall.fire.json").read_bytes())
        assert "Στύλος" in {element["name"] for element in written["elements"]}
    assert "must name a code page" in run("check", model, "--encoding", "greek!!x").output


@pytest.mark.parametrize("text", ["", "\ufeff\r\n", "# rating = 'R90'\n[materials]\n"])
def test_settings_that_set_nothing_get_a_warning(model, tmp_path, text):
    (tmp_path / "own.toml").write_text(text, encoding="utf-8")
    result = ifc_fire.check(model, settings=tmp_path / "own.toml")
    assert any("own.toml holds no settings" in warning for warning in result.warnings)
