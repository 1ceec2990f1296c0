"""Carries over from one check of a model to the next what is shown to be unaffected.

Meshes are kept while nothing but property sets differs, and a calculation while all that goes into
it is the same. Everything between the two is worked out again.
"""

import hashlib
import io
import pickle
import re
from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from ifc_fire_calc.framework.method import Method
from ifc_fire_calc.records.member import Member
from ifc_fire_calc.records.panel import Panel
from ifc_fire_calc.records.results import ElementResult
from ifc_fire_calc.standards.basis import Basis

if TYPE_CHECKING:  # The add-on must load where ifcopenshell and shapely are missing.
    from ifc_fire_mapping.ifc.source import Source

_OF_PROPERTIES = re.compile(
    rb"#\d+=(?:IFCPROPERTYSET|IFCPROPERTYSINGLEVALUE|IFCRELDEFINESBYPROPERTIES)\("
)
"""All that inputs and answers are stored in. No shape or placement can refer to these."""


@dataclass
class Recheck:
    _digest: bytes = b""
    _kept: dict[Hashable, Any] = field(default_factory=dict)
    _calculated: dict[Hashable, ElementResult] = field(default_factory=dict)
    _calculated_before: dict[Hashable, ElementResult] = field(default_factory=dict)
    """By the last check. Older ones are dropped, so that memory does not grow."""

    def resumed(self, source: "Source") -> "Source":
        """Begins a check. ``source`` is as ifcopenshell writes it, with a line for each entity."""
        if self._calculated:
            self._calculated_before, self._calculated = self._calculated, {}
        digest = _digest_without_properties(source)
        if digest != self._digest:
            self._digest, self._kept = digest, {}
        return replace(source, kept=self._kept)

    def calculate(
        self, subject: Member | Panel, method: Method, basis: Basis, with_remedies: bool
    ) -> ElementResult:
        from ifc_fire_calc.assess.standard_fire import calculate

        key = _digest_of(subject, repr((basis.overrides, basis.preset))), method, with_remedies
        result = self._calculated_before.get(key) or calculate(
            subject, method, basis, with_remedies
        )
        self._calculated[key] = result
        return result


def _digest_of(*values: object) -> bytes:
    """Of every field, even those that equality leaves out."""
    buffer = io.BytesIO()
    pickler = pickle.Pickler(buffer)
    pickler.fast = True  # Or equal values would differ by which parts they share.
    pickler.dump(values)
    return hashlib.sha256(buffer.getvalue()).digest()


def _digest_without_properties(source: "Source") -> bytes:
    """Nor do the header and the order of entities count, which saving and undoing change."""
    lines = source.text.split(b"\nDATA;", 1)[-1].splitlines()
    others = sorted(line for line in lines if not _OF_PROPERTIES.match(line))
    return hashlib.sha256(b"\n".join((source.schema.encode(), *others))).digest()
