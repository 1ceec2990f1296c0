"""An output that this run does not replace is named as out of date, and stays."""

import pytest
from click.testing import CliRunner

import ifc_fire
from ifc_fire._cli import cli
from tests.face.buildings import hall


def stale(*arguments):
    text = " ".join(CliRunner().invoke(cli, ["check", *map(str, arguments)]).output.split())
    return [before.split()[-1].rpartition(".fire.")[2] for before in text.split(" is out of")[:-1]]


@pytest.mark.parametrize("is_batch", [False, True])
def test_the_terminal_names_it(tmp_path, is_batch):
    (tmp_path / "models").mkdir()
    model, out = hall().save(tmp_path / "models" / "hall.ifc"), tmp_path / "out"
    given = (model.parent if is_batch else model, "--out", out, "--formats")
    assert stale(*given, "json,bcf") == []
    assert stale(*given, "json") == ["bcf"]
    model.write_text("broken")
    assert stale(*given, "json") == ["json", "bcf"]
    assert (out / "hall.fire.bcf").exists()


@pytest.mark.filterwarnings("error")
def test_write_names_only_what_another_assessment_left(tmp_path, caplog):
    model = hall().save(tmp_path / "hall.ifc")
    assessment = ifc_fire.check(model)
    (tmp_path / "other.fire.html").write_text("")
    ifc_fire.write(assessment, tmp_path, "bcf")
    ifc_fire.write(assessment, tmp_path, "json")
    assert not caplog.messages
    later = ifc_fire.check(model, fire="natural")
    assert ifc_fire.write(later, tmp_path, "json") == [tmp_path / "hall.fire.json"]
    (notice,) = caplog.messages
    assert "hall.fire.bcf is out of date" in notice


def test_a_portfolio_and_the_outputs_of_a_renamed_model_are_named(tmp_path):
    (tmp_path / "models").mkdir()
    model, out = hall().save(tmp_path / "models" / "old.ifc"), tmp_path / "out"
    given = ("--out", out, "--formats", "json")
    assert stale(model.parent, *given) == []
    assert stale(model, *given) == ["xlsx"]
    model.rename(model.with_name("new.ifc"))
    assert stale(model.parent, *given) == ["json"]
    assert stale(model.parent, *given, "--rating", "?") == ["json", "json", "xlsx"]
