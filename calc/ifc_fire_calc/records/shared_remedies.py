"""One section, or one lining, for several members that each have a remedy of their own."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ifc_fire_calc.records.layers import Layer, Material, describe_layers
from ifc_fire_calc.records.messages import Messages, distinct
from ifc_fire_calc.records.results import Remedy


class SharedSize(NamedTuple):
    width_mm: float
    depth_mm: float
    timber_m3: float


def shared_size(remedies: Sequence[Remedy]) -> SharedSize:
    """It is nowhere smaller than the size with which each passed, under the same load."""
    sizes = [x.size_mm or (0.0, 0.0) for x in remedies]
    width_mm, depth_mm = map(max, zip(*sizes, strict=True))
    timber_m3 = sum(
        (x.timber_m3 or 0.0) + (width_mm * depth_mm - width * depth) / 1e6 * x.length_m
        for x, (width, depth) in zip(remedies, sizes, strict=True)
    )
    return SharedSize(width_mm, depth_mm, timber_m3)


def does_for(lining: Sequence[Layer], other: Sequence[Layer]) -> bool:
    """On a member: it has each of the other's boards in its place, no thinner and no worse."""
    return len(lining) >= len(other) and all(
        own.thickness_mm >= board.thickness_mm
        and (
            own.material is board.material
            or (own.material, board.material) == (Material.GYPSUM_F, Material.GYPSUM_A)
        )
        for own, board in zip(lining, other, strict=False)
    )


def heaviest(linings: Iterable[tuple[Layer, ...]]) -> tuple[Layer, ...]:
    """If one of them does for all the others, it is this one."""

    def rank(lining: tuple[Layer, ...]) -> tuple[object, ...]:
        type_f = sum(x.material is Material.GYPSUM_F for x in lining)
        return sum(x.thickness_mm for x in lining), type_f, describe_layers(lining)

    return max(set(linings), key=rank)


def provisos(remedies: Iterable[Remedy]) -> Messages:
    return distinct(*(x.description.sequels for x in remedies))
