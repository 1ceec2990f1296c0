"""Checking again gives what a fresh check gives, and meshes again unless only properties differ."""

import pytest
from ifcopenshell.api import root

from ifc_fire._blender.answers import store_answer
from ifc_fire._blender.options import Options, UserFile
from ifc_fire._blender.run import Run
from ifc_fire._recheck import Recheck
from ifc_fire_calc.assess import standard_fire
from ifc_fire_exporters.ifc.input_set import write_inputs
from ifc_fire_mapping.ifc import meshes
from tests.face.test_questions import shed


@pytest.fixture
def meshed(monkeypatch):
    """How many elements each call meshed. As in Blender, the fast mesher is missing."""
    counts, mesher = [], meshes.mesh_with_ifcopenshell
    monkeypatch.setattr(meshes, "mesh_with_ifclite", lambda *_: {})
    monkeypatch.setattr(
        meshes, "mesh_with_ifcopenshell", lambda *x: counts.append(len(x[1])) or mesher(*x)
    )
    return counts


def checked(file, recheck, **options):
    run = Run(
        step_text=file.to_string(), model_name="shed", options=Options(**options), recheck=recheck
    )
    run.carry_out()
    if isinstance(run.outcome, Exception):
        raise run.outcome
    found = run.outcome.assessment
    return found.elements, found.joints, found.compartments, found.questions, found.warnings


def named(file, name="Seen"):
    return next(x for x in file.by_type("IfcElement") if x.Name == name)


def give_a_moment(file):
    write_inputs(file, named(file), {"moment_fire_knm": 30.0})


def give_a_material(file):
    write_inputs(file, named(file), {"material": "steel"})


def give_a_lining(file):
    write_inputs(file, named(file, "Joist 1"), {"lining": "2 x 15 mm gypsum F"})


def answer(file):
    store_answer(file, "material: Stoff 17", "GL28h")


def shorten(file):
    named(file).Representation.Representations[0].Items[0].Depth /= 2


def move(file):
    point = named(file).ObjectPlacement.RelativePlacement.Location
    point.Coordinates = (*point.Coordinates[:2], point.Coordinates[2] + 500)


def rename_the_material(file):
    next(x for x in file.by_type("IfcMaterial") if x.Name == "GL24h").Name = "C16"


def delete(file):
    root.remove_product(file, named(file, "Front"))


@pytest.mark.parametrize(
    ("change", "meshes_again"),
    [
        *((x, False) for x in (give_a_moment, give_a_material, give_a_lining, answer)),
        *((x, True) for x in (shorten, move, rename_the_material, delete)),
    ],
)
def test_after_an_edit_and_after_undoing_it(change, meshes_again, meshed):
    file, recheck = shed().file, Recheck()
    first = checked(file, recheck)
    file.begin_transaction()
    change(file)
    file.end_transaction()
    meshed.clear()
    again = checked(file, recheck)
    assert any(meshed) is meshes_again
    assert again == checked(file, Recheck()) != first
    file.undo()
    assert checked(file, recheck) == first


def test_after_a_change_of_options_or_of_the_settings_file(meshed, tmp_path):
    file, recheck, path = shed().file, Recheck(), tmp_path / "fire.toml"
    earlier = checked(file, recheck)
    for text, options in (
        ('[materials]\n"Stoff 17" = "GL28h"', {}),
        ('[materials]\n"Stoff 17" = "steel"', {}),
        ("[design]\neta_fi = 0.5", {}),
        ("[design]\neta_fi = 0.4", {}),
        ("", {"loads": "typical"}),
        ("", {"loads": "typical", "rating": "R60"}),
        ("", {"loads": "typical", "rating": "R30"}),
        ("", {"loads": "typical", "rating": "R30", "method": "reduced-properties"}),
    ):
        path.write_text(text, encoding="utf-8")
        meshed.clear()
        again = checked(file, recheck, settings=UserFile.at(path), **options)
        assert not any(meshed)
        assert again == checked(file, Recheck(), settings=UserFile.at(path), **options) != earlier
        earlier = again


def test_only_what_an_input_changes_is_calculated_again(monkeypatch):
    file, recheck, names, calculate = shed().file, Recheck(), set(), standard_fire.calculate
    checked(file, recheck)
    monkeypatch.setattr(
        standard_fire,
        "calculate",
        lambda x, *rest: names.add(x.identity.name) or calculate(x, *rest),
    )
    checked(file, recheck)
    assert not names
    give_a_moment(file)
    checked(file, recheck)
    assert names == {"Seen"}


def test_init_meshes_the_model_once(meshed, run, tmp_path):
    file = shed().file
    file.write(str(tmp_path / "shed.ifc"))
    run("init", "shed.ifc")
    assert sum(meshed) == len(file.by_type("IfcElement"))
