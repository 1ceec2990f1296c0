import io
import os
import subprocess
import sys
import zipfile
from importlib.util import find_spec
from pathlib import Path

import pytest


def test_blenders_own_validator_accepts_the_zip(bpy, addon_zip):
    (validator,) = Path(bpy.utils.resource_path("LOCAL")).rglob("blender_ext.py")
    run = subprocess.run([sys.executable, validator, "validate", addon_zip], capture_output=True)
    assert run.returncode == 0, run.stdout
    assert b"Success" in run.stdout


@pytest.mark.parametrize("module", ["ifclite_geom", "rich", "click", "matplotlib", "scipy"])
def test_these_tests_run_without(bpy, module):
    assert find_spec(module) is None


def test_all_our_code_comes_from_the_zip_within_blenders_policy(checked):
    import addon_utils

    ours = [module for name, module in sys.modules.items() if name.startswith("ifc_fire")]
    assert len(ours) > 100
    assert all(module.__file__.startswith(os.environ["BLENDER_USER_RESOURCES"]) for module in ours)
    addon_utils._is_first_reset()
    assert addon_utils._extensions_warnings_get() == {}


def test_it_loads_without_the_libraries_that_bonsai_brings(addon_zip, tmp_path):
    script = f"""
import os, sys, bpy
sys.modules.update(dict.fromkeys(["ifcopenshell", "shapely", "openpyxl", "jinja2", "bcf"]))
bpy.ops.extensions.package_install_files(
    filepath={str(addon_zip)!r}, repo="user_default", enable_on_install=True)
print("Method:", bpy.context.scene.ifc_fire.method, flush=True)
os._exit(0)
"""
    environment = os.environ | {"BLENDER_USER_RESOURCES": str(tmp_path)}
    run = subprocess.run(
        [sys.executable, "-c", script],
        env=environment,
        cwd=tmp_path,
        capture_output=True,
        timeout=300,
    )
    assert b"Method: default" in run.stdout, run.stderr


def test_the_panel_says_that_bonsai_or_a_model_is_missing(bpy, user_without_bonsai):
    user = user_without_bonsai
    assert list(user.panels()) == ["Timber in Fire"]
    assert "Bonsai is not enabled" in user.reads()
    user.bonsai.enable()
    assert "No IFC model is open" in user.reads()
    assert not bpy.ops.ifc_fire.check.poll()


def test_disabling_bonsai_is_said_and_takes_the_colours_away(bpy, checked, capfd):
    checked.select("Canopy post west")
    checked.bonsai.disable()
    assert checked.panels() == {"Timber in Fire": [checked.reads()]}
    assert "Bonsai is not enabled" in checked.reads()
    assert checked.colour("Canopy post west") == "FFFFFF"
    assert not bpy.ops.ifc_fire.export.poll()
    bpy.context.window_manager.ifc_fire.active = 0
    checked.bonsai.enable()
    assert "Fail: Canopy post west" in checked.reads("Active Element")
    assert checked.colour("Canopy post west") != "FFFFFF"
    assert "Traceback" not in "".join(capfd.readouterr())


def _later_build(addon_zip, path):
    """The same zip with other words in one module, and so with another digest in its version."""

    def rewritten(source):
        buffer = io.BytesIO()
        with zipfile.ZipFile(source) as old, zipfile.ZipFile(buffer, "w") as new:
            for name in old.namelist():
                content = old.read(name)
                if name.endswith(".whl"):
                    content = rewritten(io.BytesIO(content))
                elif name.endswith(("RECORD", "blender_manifest.toml")):
                    content = content.replace(b"+g", b"+h")
                elif name.endswith("adapter.py"):
                    content = content.replace(b"Bonsai is not enabled", b"A later build")
                new.writestr(name.replace("+g", "+h"), content)
        return buffer.getvalue()

    path.write_bytes(rewritten(addon_zip))
    return path


def test_installing_over_it_runs_the_new_code_without_a_restart(
    bpy, user_without_bonsai, addon_zip, tmp_path
):
    later = _later_build(addon_zip, tmp_path / "later.zip")
    for path, words in ((later, "A later build"), (addon_zip, "Bonsai is not enabled")):
        bpy.ops.extensions.package_install_files(
            filepath=str(path), repo="user_default", enable_on_install=True
        )
        assert words in user_without_bonsai.reads()


def test_disabling_it_restores_the_colours_and_leaves_nothing(bpy, checked):
    bpy.ops.preferences.addon_disable(module="bl_ext.user_default.ifc_fire")
    try:
        assert checked.colour("Canopy post west") == "FFFFFF"
        assert not hasattr(bpy.context.scene, "ifc_fire")
        assert not [each for each in bpy.app.handlers.undo_post if "ifc_fire" in each.__module__]
    finally:
        bpy.ops.preferences.addon_enable(module="bl_ext.user_default.ifc_fire")
