"""Exit codes, and errors in words."""

import os
import re
import traceback

from ifc_fire._install import broken_install
from ifc_fire_calc.records.errors import InputError

FINISHED = 0
NOT_ALL_CLEAR = 1
UNUSABLE_INPUT = 2
INTERRUPTED = 130

MEMORY_ADVICE = "Close other programs, export the model in parts, or use a larger computer."

_CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def printable(text: str) -> str:
    """Text from a model must not steer the terminal."""
    return _CONTROL_CHARACTERS.sub("\N{REPLACEMENT CHARACTER}", text)


def describe_failure(error: Exception) -> str:
    if os.environ.get("IFC_FIRE_TRACEBACK"):
        return "".join(traceback.format_exception(error))
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, MemoryError):
        return f"There is not enough memory for this model. {MEMORY_ADVICE}"
    return broken_install(error) or (
        f"ifc-fire stopped on a fault of its own ({type(error).__name__}: {error}). "
        "Set IFC_FIRE_TRACEBACK=1 to see where, and please report it."
    )
