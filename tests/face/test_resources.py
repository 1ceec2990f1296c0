"""Too little memory, too much detail, and libraries that cannot be loaded."""

import os
import re
import signal
import subprocess
import sys
import tracemalloc
import zipfile

import ifcopenshell
import numpy as np
import pytest

import ifc_fire
from ifc_fire._blender.session import explain
from ifc_fire._cli.isolation import run_isolated
from ifc_fire._install import broken_install
from ifc_fire_mapping.ifc import memory
from ifc_fire_mapping.ifc.model import read_model
from ifc_fire_mapping.ifc.source import open_model
from sample_models.authoring import Author
from tests.face.buildings import by_name
from tests.mapping.structure.site import Site
from tests.messages import codes


def test_a_model_that_cannot_fit_is_refused_before_it_is_parsed(model, monkeypatch):
    monkeypatch.setattr(memory, "_limits", lambda: [3 * model.stat().st_size])
    monkeypatch.setattr(ifcopenshell.file, "from_string", None)
    with pytest.raises(ifc_fire.InputError, match=r"hall\.ifc: There is not enough memory"):
        ifc_fire.check(model)


@pytest.mark.parametrize("before", [b"ISO-10303-21;", b"#5=", b"END-ISO", None])
def test_padding_takes_no_memory(model, tmp_path, monkeypatch, before):
    text, padding = model.read_bytes(), b" \r\n" * 10_000_000
    padded = text.replace(before, padding + before, 1) if before else text + padding
    with zipfile.ZipFile(tmp_path / "a.ifczip", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as file:
        file.writestr("a.ifc", padded)
    monkeypatch.setattr(memory, "_limits", lambda: [len(padding)])
    tracemalloc.start()
    source = open_model(tmp_path / "a.ifczip")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert source.text.split() == text.split()
    assert peak < len(padding) / 5


@pytest.mark.parametrize("error", [MemoryError(), RuntimeError("std::bad_alloc")])
def test_running_out_while_parsing_is_not_blamed_on_the_file(run, model, monkeypatch, error):
    def parse(text):
        raise error

    monkeypatch.setattr(ifcopenshell.file, "from_string", parse)
    monkeypatch.setattr(memory, "_limits", list)
    result = run("check", model)
    assert (result.exit_code, "not enough memory" in result.output) == (2, True)


def killed(*arguments):
    os.kill(os.getpid(), signal.SIGKILL)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such signal")
def test_a_process_that_is_ended_for_its_memory_is_explained(run, model, monkeypatch):
    monkeypatch.setattr(memory, "_limits", lambda: [10**9])
    monkeypatch.setattr(
        "ifc_fire._cli.check.run_isolated", lambda _, *rest, **__: run_isolated(killed, *rest)
    )
    result = run("check", model)
    assert (result.exit_code, "lack of memory" in result.output) == (2, True)


def test_where_memory_is_tight_a_check_gives_the_same_exit_code(run, model, tmp_path, monkeypatch):
    monkeypatch.setattr(memory, "_limits", lambda: [10**9])
    assert run("check", model, "--formats", "json", "--strict").exit_code == 1
    assert (tmp_path / "hall.fire.json").exists()


def with_much_detail(site, product):
    """The same box, as many solids."""
    body = product.Representation.Representations[0]
    body.Items = [ifcopenshell.util.element.copy(site.file, body.Items[0]) for _ in range(20)]


@pytest.mark.parametrize("turn_deg", [0, 37])
def test_a_beam_with_too_much_detail_blocks_what_it_may_load(monkeypatch, turn_deg):
    site = Site(turn_deg=turn_deg)
    for name, y in zip("ABC", (0, 3, 6), strict=True):
        for x in (0.1, 3.9):
            site.post(f"{name} {x}", x, y, z=(0, 2.6))
        beam = site.box("IfcBeam", name, (0, y - 0.1, 2.6), (4, y + 0.1, 3), material="GL24h")
        if name == "B":
            with_much_detail(site, beam)
    site.deck("Deck", x=(0, 4), y=(-0.1, 6.1), z=(3, 3.2), material="Concrete")
    monkeypatch.setattr("ifc_fire_mapping.ifc.detail.MOST_TRIANGLES", 100)
    found = by_name(ifc_fire.check(site.file, rating="R30", loads="typical"))
    assert found["B"].status == "not_checked"
    assert "opening.too_many_triangles" in codes(found["B"].reason)
    assert found["B 0.1"].forces is None
    assert found["A 0.1"].status != "not_checked"


@pytest.mark.parametrize("form", ["faces", "mapped faces", "B-rep"])
def test_too_many_listed_faces_never_reach_a_mesher(monkeypatch, form):
    author = Author()
    make = author.file
    points = [(0.1 * step, y, z) for step in range(41) for y, z in ((0, 3), (0.2, 3), (0, 3.4))]
    faces = [(n, n + 1, n + 3) for n in range(len(points) - 3)]
    if form == "B-rep":
        solid = author.brep_solid(points, faces)
    else:
        listed = make.createIfcCartesianPointList3D((1000 * np.array(points)).tolist())
        solid = make.createIfcTriangulatedFaceSet(
            listed, None, None, (np.array(faces) + 1).tolist()
        )
    if form == "mapped faces":
        origin, along = (make.createIfcCartesianPoint((x, 0.0, 0.0)) for x in (0.0, 7000.0))
        shape = make.createIfcShapeRepresentation(Items=[solid])
        solid = make.createIfcMappedItem(
            make.createIfcRepresentationMap(make.createIfcAxis2Placement3D(origin), shape),
            make.createIfcCartesianTransformationOperator3D(LocalOrigin=along),
        )
    author.product("IfcBeam", "Fine", [solid])
    monkeypatch.setattr("ifc_fire_mapping.ifc.detail.MOST_TRIANGLES", 100)
    monkeypatch.setitem(sys.modules, "ifclite_geom", None)
    monkeypatch.setattr("ifc_fire_mapping.ifc.meshes._shapes", None)
    ((element, box),) = read_model(open_model(make)).extents.items()
    assert element.geometry_fault.parameter("count") == len(faces)
    start = 7 if form == "mapped faces" else 0
    assert (box.vertices[:, 0].min(), box.vertices[:, 0].max()) == pytest.approx((start, start + 4))


def test_the_load_of_a_floor_that_cannot_be_read_is_not_lost():
    site = Site(turn_deg=20)
    for name, y in zip("ABC", (0, 3, 6), strict=True):
        for x in (0.1, 3.9):
            site.post(f"{name} {x}", x, y, z=(0, 2.6))
        site.box("IfcBeam", name, (0, y - 0.1, 2.6), (4, y + 0.1, 3), material="GL24h")
    site.deck("Sound", x=(0, 4), y=(-0.1, 3), z=(3, 3.2), material="Concrete")
    other = site.deck("Other", x=(0, 4), y=(3, 6.1), z=(3, 3.2), material="Concrete")
    assert by_name(ifc_fire.check(site.file, rating="R30", loads="typical"))["B"].forces
    other.Representation.Representations[0].Items[0].Depth = 0.0
    found = by_name(ifc_fire.check(site.file, rating="R30", loads="typical"))
    assert (found["B"].forces, found["B 0.1"].forces) == (None, None)
    assert all(each.status != "fail" for each in found.values())


def test_a_slab_with_too_much_detail_shields_nothing(monkeypatch):
    site = Site()
    site.box("IfcBeam", "Beam", (0, -0.1, 2.6), (4, 0.1, 3), material="GL24h")
    deck = site.deck("Deck", x=(0, 4), y=(-2, 2), z=(3, 3.2), material="Concrete")
    shielded = by_name(ifc_fire.check(site.file))["Beam"]
    with_much_detail(site, deck)
    monkeypatch.setattr("ifc_fire_mapping.ifc.detail.MOST_TRIANGLES", 100)
    bare = by_name(ifc_fire.check(site.file))["Beam"]
    assert (shielded.exposed_faces, bare.exposed_faces) == (3, 4)


NO_DLL = "raise ImportError('DLL load failed while importing _core: module not found.')"


@pytest.mark.parametrize(
    ("library", "fault", "by_command"),
    [
        ("ifcopenshell", NO_DLL, True),
        ("shapely", "raise OSError('[WinError 126] geos_c.dll')", False),
        ("numpy", "raise ValueError('numpy.dtype size changed')", True),
    ],
)
def test_a_broken_library_is_named(model, tmp_path, library, fault, by_command):
    (tmp_path / f"{library}.py").write_text(fault, encoding="ascii")
    path = os.pathsep.join([str(tmp_path), *sys.path])
    start = ["-m", "ifc_fire", "check", model] if by_command else ["-c", "from ifc_fire import *"]
    done = subprocess.run(
        [sys.executable, *start],
        env={**os.environ, "PYTHONPATH": path},
        capture_output=True,
        text=True,
    )
    assert f"the library {library} cannot be loaded" in done.stderr.splitlines()[-1]
    assert not by_command or (done.returncode, "Traceback" in done.stderr) == (2, False)


def test_windows_is_told_of_the_redistributable(monkeypatch):
    error = ImportError("DLL load failed", name="ifcopenshell._ifcopenshell_wrapper")
    for platform in ("linux", "win32"):
        monkeypatch.setattr(sys, "platform", platform)
        assert ("Visual C++ Redistributable" in broken_install(error)) == (platform == "win32")
    assert broken_install(ImportError("Our own slip", name="ifc_fire_calc.gone")) is None


def test_blender_names_a_broken_library():
    error = ImportError("DLL load failed while importing lib", name="shapely.lib")
    assert re.search("library shapely cannot be loaded.*Install Bonsai again", explain(error))


def test_a_broken_quick_mesher_is_named_and_the_model_is_checked(model, tmp_path, monkeypatch):
    expected = ifc_fire.check(model).counts
    (tmp_path / "ifclite_geom.py").write_text(NO_DLL, encoding="ascii")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "ifclite_geom", raising=False)
    result = ifc_fire.check(model)
    assert result.counts == expected
    assert "opening.broken_mesher" in codes(result.warnings)
