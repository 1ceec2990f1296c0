import ast
import base64
import csv
import hashlib
import io
import os
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest

import ifc_fire
from ifc_fire import _addon_package
from ifc_fire._addon_package import build_addon

ROOT = Path(__file__).resolve().parents[2]
OURS = {"ifc_fire", "ifc_fire_calc", "ifc_fire_exporters", "ifc_fire_mapping"}
IN_BLENDER = {"bpy", "numpy"}
WITH_BONSAI = {
    "bcf",
    "bonsai",
    "ifcopenshell",
    "jinja2",
    "markupsafe",
    "openpyxl",
    "pandas",
    "shapely",
    "xsdata",
}


def contents(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def wheel_path(files):
    (path,) = tomllib.loads(files["blender_manifest.toml"].decode())["wheels"]
    return path.removeprefix("./")


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    return build_addon(tmp_path_factory.mktemp("addon") / "new folder")


@pytest.fixture(scope="module")
def files(built):
    return contents(built.read_bytes())


@pytest.fixture(scope="module")
def wheel(files):
    return contents(files[wheel_path(files)])


def test_the_zip_is_an_extension_with_one_wheel(files):
    manifest = tomllib.loads(files["blender_manifest.toml"].decode())
    assert (manifest["version"], manifest["blender_version_min"]) == (ifc_fire.__version__, "4.2.0")
    assert set(files) == {"__init__.py", "blender_manifest.toml", "LICENSE", wheel_path(files)}
    assert files["LICENSE"].startswith(b"MIT License")


def test_the_wheel_holds_our_packages_alone_with_all_their_data(wheel):
    assert {name.partition("/")[0] for name in wheel if ".dist-info/" not in name} == OURS
    data = [
        path.relative_to(ROOT / folder).as_posix()
        for folder in ("calc", "mapping", "exporters")
        for path in (ROOT / folder).rglob("*")
        if path.suffix in (".toml", ".html", ".css", ".js")
    ]
    assert data
    assert set(data) <= set(wheel)
    assert not [name for name in wheel if name.endswith(".pyc")]


def test_its_code_imports_only_itself_and_what_blender_and_bonsai_bring(wheel):
    imported = set()
    for name, source in wheel.items():
        for node in ast.walk(ast.parse(source)) if name.endswith(".py") else ():
            if isinstance(node, ast.Import):
                imported.update(alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                imported.add(node.module)
    tops = {name.partition(".")[0] for name in imported}
    assert tops - OURS - IN_BLENDER - WITH_BONSAI - sys.stdlib_module_names == {"ifclite_geom"}
    for path in (name.replace(".", "/") for name in imported if name.startswith("ifc_fire")):
        assert f"{path}.py" in wheel or f"{path}/__init__.py" in wheel


def test_only_the_adapter_reaches_bonsai(wheel):
    callers = [name for name, text in wheel.items() if b"bonsai." in text or b" bonsai" in text]
    assert callers == ["ifc_fire/_blender/adapter.py"]


def test_the_wheels_record_is_true(wheel):
    (record,) = (name for name in wheel if name.endswith("/RECORD"))
    rows = {name: rest for name, *rest in csv.reader(wheel[record].decode().splitlines())}
    assert rows.keys() == wheel.keys()
    for name in wheel.keys() - {record}:
        digest = base64.urlsafe_b64encode(hashlib.sha256(wheel[name]).digest()).rstrip(b"=")
        assert rows[name] == [f"sha256={digest.decode()}", str(len(wheel[name]))]


def test_other_code_gives_the_wheel_another_version(files, tmp_path, monkeypatch):
    changed = [*_addon_package._package_files(), ("ifc_fire/extra.py", b"")]
    monkeypatch.setattr(_addon_package, "_package_files", lambda: changed)
    assert wheel_path(contents(build_addon(tmp_path).read_bytes())) != wheel_path(files)


def test_the_installed_command_builds_the_same_bytes_in_another_time_zone(built, tmp_path):
    subprocess.run(
        [sys.executable, "-m", "ifc_fire", "addon", "--out", "."],
        cwd=tmp_path,
        env=os.environ | {"TZ": "NZST-12", "PYTHONHASHSEED": "1"},
        check=True,
    )
    assert (tmp_path / built.name).read_bytes() == built.read_bytes()


def test_a_file_in_place_of_the_folder_is_an_input_error(built):
    with pytest.raises(ifc_fire.InputError, match="not a folder"):
        build_addon(built)
