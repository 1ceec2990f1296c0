import pytest

from ifc_fire_mapping.ifc.model import read_model
from ifc_fire_mapping.ifc.source import open_model
from ifc_fire_mapping.inputs import Inputs, load_settings, read_sheet


@pytest.fixture(autouse=True)
def western_code_page(monkeypatch):
    monkeypatch.setattr("locale.getencoding", lambda: "cp1252")


@pytest.fixture
def settings_from(tmp_path):
    def load(text):
        path = tmp_path / "fire.toml"
        path.write_bytes(text.encode() if isinstance(text, str) else text)
        return load_settings(path)

    return load


@pytest.fixture
def apply(tmp_path, settings_from):
    """Applies inputs to an authored model. Returns them, and the model's elements by name."""

    def apply(author, *, settings="", sheet=None):
        if sheet is not None:
            (tmp_path / "in.csv").write_text(sheet, encoding="utf-8")
            sheet = read_sheet(tmp_path / "in.csv")
        inputs = Inputs(settings_from(settings) if settings else load_settings(None), sheet)
        model = read_model(open_model(author.file))
        inputs.apply(model)
        return inputs, {element.name: element for element in model.elements}

    return apply
