"""Carries over from one check of a model to the next what no property set can affect."""

import hashlib
import re
from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:  # The add-on must load where ifcopenshell is missing.
    from ifc_fire_mapping.ifc.source import Source

_OF_PROPERTIES = re.compile(
    rb"#\d+=(?:IFCPROPERTYSET|IFCPROPERTYSINGLEVALUE|IFCRELDEFINESBYPROPERTIES)\("
)
"""All that inputs and answers are stored in. No shape or placement can refer to these."""


@dataclass
class Recheck:
    """Holds no result. Any other change to the model, known or not, makes it start afresh."""

    _digest: bytes = b""
    _kept: dict[Hashable, Any] = field(default_factory=dict)

    def resumed(self, source: "Source") -> "Source":
        """``source`` must be as ifcopenshell writes a model, with a line for each entity."""
        digest = _digest_without_properties(source)
        if digest != self._digest:
            self._digest, self._kept = digest, {}
        return replace(source, kept=self._kept)


def _digest_without_properties(source: "Source") -> bytes:
    """Nor do the header and the order of entities count, which saving and undoing change."""
    lines = source.text.split(b"\nDATA;", 1)[-1].splitlines()
    others = sorted(line for line in lines if not _OF_PROPERTIES.match(line))
    return hashlib.sha256(b"\n".join((source.schema.encode(), *others))).digest()
