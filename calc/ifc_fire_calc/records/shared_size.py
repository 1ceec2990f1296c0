"""One section for several members, each of which has a larger one of its own as a remedy."""

from collections.abc import Sequence
from typing import NamedTuple

from ifc_fire_calc.records.messages import Message, distinct, message
from ifc_fire_calc.records.results import Remedy


class SharedSize(NamedTuple):
    description: Message
    timber_m3: float


def shared_size(remedies: Sequence[Remedy]) -> SharedSize:
    """It is nowhere smaller than the size with which each passed, under the same load."""
    sizes = [x.size_mm or (0.0, 0.0) for x in remedies]
    width_mm, depth_mm = map(max, zip(*sizes, strict=True))
    timber_m3 = sum(
        (x.timber_m3 or 0.0) + (width_mm * depth_mm - width * depth) / 1e6 * x.length_m
        for x, (width, depth) in zip(remedies, sizes, strict=True)
    )
    said = message("remedy.section", width_mm=width_mm, depth_mm=depth_mm)
    return SharedSize(said.then(*distinct(*(x.description.sequels for x in remedies))), timber_m3)
