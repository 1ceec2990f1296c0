import json
import os
import subprocess
import sys

import pytest

from tests.blender.in_blender.sample import SAMPLE

_EXIT_STATUS = pytest.StashKey()


def pytest_sessionfinish(session, exitstatus):
    session.config.stash[_EXIT_STATUS] = exitstatus


def pytest_unconfigure(config):
    """Blender as a module can hang for ever while Python shuts down."""
    if "bpy" in sys.modules:
        sys.stdout.flush()
        os._exit(config.stash[_EXIT_STATUS])


@pytest.fixture(scope="session")
def command():
    """Runs ``ifc-fire`` from another environment, so that Blender's has only the zip's code."""
    if "IFC_FIRE_COMMAND" not in os.environ:
        pytest.skip("needs Blender: run .ci/blender")

    def run(*arguments):
        subprocess.run([os.environ["IFC_FIRE_COMMAND"], *map(str, arguments)], check=True)

    return run


@pytest.fixture(scope="session")
def addon_zip(command, tmp_path_factory):
    folder = tmp_path_factory.mktemp("addon")
    command("addon", "--out", folder)
    (path,) = folder.iterdir()
    return path


@pytest.fixture(scope="session")
def bpy(addon_zip, tmp_path_factory):
    """Blender with the zip installed, in a profile of its own."""
    os.environ["BLENDER_USER_RESOURCES"] = str(tmp_path_factory.mktemp("profile"))
    import bpy

    bpy.ops.extensions.package_install_files(
        filepath=str(addon_zip), repo="user_default", enable_on_install=True
    )
    return bpy


@pytest.fixture
def user_without_bonsai(bpy):
    from tests.blender.in_blender.stand_in import Bonsai
    from tests.blender.in_blender.user import User

    bpy.ops.wm.read_homefile(use_empty=True)
    bonsai = Bonsai()
    yield User(bonsai)
    bonsai.remove()


@pytest.fixture
def user(bpy, user_without_bonsai):
    """Has the sample building open."""
    user_without_bonsai.bonsai.enable()
    user_without_bonsai.bonsai.open(SAMPLE)
    bpy.ops.ed.undo_push(message="Open")
    return user_without_bonsai


@pytest.fixture
def checked(user):
    assert user.press("check"), user.reads()
    return user


@pytest.fixture(scope="session")
def command_line_check(command, tmp_path_factory):
    """Gives the JSON of a check, and the path of the model that it wrote."""

    def check(*options, model=SAMPLE):
        out = tmp_path_factory.mktemp("out")
        command("check", model, "--out", out, "--formats", "json,ifc", *options)
        result = json.loads((out / f"{model.stem}.fire.json").read_text(encoding="utf-8"))
        return result, out / f"{model.stem}.fire.ifc"

    return check


@pytest.fixture(scope="session")
def expected(command_line_check):
    return command_line_check()[0]
