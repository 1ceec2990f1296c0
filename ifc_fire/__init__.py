"""Fire resistance of the timber in an IFC model.

``check`` reads and assesses a model, ``write`` saves the results and ``tables`` gives them to
pandas. ``check_member`` and ``ifc_fire.formulas`` need no model. All else is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"
__all__ = [
    "Assessment",
    "ElementResult",
    "InputError",
    "Status",
    "check",
    "check_member",
    "tables",
    "write",
]

if TYPE_CHECKING:
    from ifc_fire._api import (
        Assessment,
        ElementResult,
        InputError,
        Status,
        check,
        check_member,
        tables,
        write,
    )
else:
    from ifc_fire._install import install_explained as _install_explained

    def __getattr__(name: str) -> object:
        # Loaded on first use, so that the command line starts without numpy and ifcopenshell.
        with _install_explained():
            if name in __all__:
                return getattr(import_module("ifc_fire._api"), name)
            if name == "formulas":
                return import_module("ifc_fire.formulas")
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "formulas", "__version__"]
