"""What a text says apart from its wording, so that ``diff`` can tell a change from a rewording."""

from functools import lru_cache
from typing import Any
from zlib import crc32

from ifc_fire_calc.records.messages import Caption, Message
from ifc_fire_exporters.facts.fact import Fact
from ifc_fire_exporters.facts.quantities import Quantity, entries

FINGERPRINTS = "fingerprints"
_SCHEMA = {"type": "object", "additionalProperties": {"type": "array", "items": {"type": "string"}}}


def fingerprints(*keys: str) -> Fact:
    """Of the texts, or lists of texts, that a record holds under these keys."""
    return Fact(
        FINGERPRINTS,
        "Fingerprints",
        Quantity(_SCHEMA, dict, key=entries),
        f"For ifc-fire diff: a checksum of the code and values of each text in {', '.join(keys)}.",
        get=lambda record: {key: _checksums(getattr(record, key)) for key in keys},
    )


@lru_cache(maxsize=4096)
def _checksums(said: tuple[Caption, ...] | Caption | None) -> tuple[str, ...]:
    several = said if isinstance(said, tuple) else (said or "",)
    return tuple(f"{crc32(ascii(_content(each)).encode()):08x}" for each in several)


def _content(value: Any) -> Any:
    if isinstance(value, Message):
        return [value.code, sorted(_content(value.parameters)), _content(value.sequels)]
    if isinstance(value, tuple):
        return list(map(_content, value))
    return f"{value:g}" if isinstance(value, int | float) else str(value)
