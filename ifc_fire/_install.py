"""Tells a library that cannot be loaded from a fault of the model, or of our own."""

import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager

_PACKAGES = {
    name: name
    for name in ("ifcopenshell", "jinja2", "numpy", "openpyxl", "pandas", "rich", "shapely")
} | {"bcf": "bcf-client", "xsdata": "bcf-client", "markupsafe": "jinja2", "lxml": "lxml"}
"""What installs each module."""
_COMPILED = ("ifcopenshell", "lxml", "numpy", "pandas", "shapely")


def unloadable_package(error: BaseException) -> str | None:
    """A library of the wrong version or with a missing DLL raises anything while it is imported."""
    modules = [
        frame.f_globals.get("__name__", "")
        for frame, _ in traceback.walk_tb(error.__traceback__)
        if frame.f_code.co_name == "<module>"
    ]
    if isinstance(error, ImportError):
        modules.append(error.name or "")
    packages = (_PACKAGES.get(module.partition(".")[0]) for module in reversed(modules))
    return None if isinstance(error, MemoryError) else next(filter(None, packages), None)


def broken_install(error: BaseException, repair: str = "") -> str | None:
    """What is wrong and what helps, if the error is that of a library which cannot be loaded."""
    if isinstance(error, BrokenInstallError):
        return str(error)
    if (package := unloadable_package(error)) is None:
        return None
    cause = (str(error).strip().splitlines() or [type(error).__name__])[-1][:200].rstrip(".")
    advice = repair or f"Install it again, with: pip install --force-reinstall {package}"
    if sys.platform == "win32" and package in _COMPILED:
        advice = (
            "It needs the Microsoft Visual C++ Redistributable: install that from "
            f"https://aka.ms/vs/17/release/vc_redist.x64.exe. If that does not help: {advice}"
        )
    return (
        f"The installation is broken: the library {package} cannot be loaded ({cause}). "
        f"Your model is not the cause. {advice}"
    )


class BrokenInstallError(ImportError):
    pass


@contextmanager
def install_explained() -> Iterator[None]:
    try:
        yield
    except Exception as error:
        if (text := broken_install(error)) is None or isinstance(error, BrokenInstallError):
            raise
        raise BrokenInstallError(text, name=unloadable_package(error)) from error
