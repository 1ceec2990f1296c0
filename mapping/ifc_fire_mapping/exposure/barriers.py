"""What stands between the fire and a timber surface, and which of several can govern."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import groupby
from math import inf
from typing import TypeVar

from ifc_fire_calc.records.layers import GYPSUM, MASSIVE_TIMBER, MINERAL_MASS, Layer, Material
from ifc_fire_calc.records.member import Cover
from ifc_fire_calc.records.messages import Messages
from ifc_fire_mapping.exposure.solid_kinds import BOARDS

_Item = TypeVar("_Item")

_BOARDS_AND_TIMBER = BOARDS | MASSIVE_TIMBER
_TYPE_F = frozenset({Material.GYPSUM_F, Material.GYPSUM_X})
_TESTED_BOARDS = _TYPE_F | {Material.FIRE_BOARD}
_THICKEST_PANELLING_MM = 20.0
"""Massive timber up to this chars as boarding, at a rate that is set apart from its own."""


@dataclass(frozen=True)
class Barrier:
    """The layers in front of one point, with what was assumed to read them."""

    layers: tuple[Layer, ...] = ()
    """From the fire inwards."""
    construction: bool = False
    cavity: bool = False
    assumptions: Messages = ()
    minutes: float = 0.0
    """By ``Scene.protection_min``. It chooses between readings, never between real covers."""
    boards: tuple[Layer, ...] = ()
    """Of a lining with battens or other members: the lining alone."""

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash((self.layers, self.construction, self.cavity, self.assumptions))

    @cached_property
    def protects(self) -> bool:
        """Boards and timber can. For concrete, masonry and rock wool the settings decide."""
        return self.minutes > 0 or any(x.material in _BOARDS_AND_TIMBER for x in self.layers)

    @cached_property
    def is_mineral(self) -> bool:
        """It holds concrete or masonry that protects."""
        return self.minutes > 0 and any(x.material in MINERAL_MASS for x in self.layers)

    @cached_property
    def cover(self) -> Cover:
        if self.protects or any(layer.material in MINERAL_MASS for layer in self.layers):
            return Cover(self.layers, self.construction, cavity=self.cavity)
        return Cover()

    @cached_property
    def strength(self) -> tuple[float, float]:
        return self.minutes, sum(x.thickness_mm for x in self.layers if x.material in BOARDS)

    @cached_property
    def sort_key(self) -> tuple[float, float, bool, int, int, str]:
        """Weakest first. The later terms only make the order the same in every run."""
        return *self.strength, not self.cavity, len(self.layers), len(self.assumptions), repr(self)


Barriers = tuple[Barrier, ...]
"""Several that are all there, of which any may govern. Ordered by ``sort_key``."""

NO_BARRIER = Barrier()


def is_no_better(weak: Cover, strong: Cover) -> bool:
    """Under every setting and method: ``strong`` has all its layers, in order, and none thinner."""
    if strong.out_of_reach or weak.out_of_reach:
        return strong.out_of_reach
    if not weak.layers:
        return True
    if _terms(weak) != _terms(strong) or strong.cavity > weak.cavity:
        return False
    ours, theirs = _courses(weak.layers), _courses(strong.layers)
    if any(layer.material in _TYPE_F for layer in weak.layers):
        # It can stay on after charring starts, which counts only if no other layer outlasts it.
        return ours == theirs and weak.cavity == strong.cavity
    if any(layer.material in MINERAL_MASS for layer in strong.layers) and not _is_plain_mass(weak):
        # Concrete that counts takes the place of the layers in front of it.
        return ours == theirs and weak.cavity == strong.cavity
    if _is_hollow(strong) and not _is_hollow(weak):
        return False
    remaining = iter(theirs)
    return all(
        any(kind == other and mm <= other_mm for other, other_mm in remaining) for kind, mm in ours
    )


def is_no_better_as_tested(weak: Cover, strong: Cover) -> bool:
    """Once the user's tested times are entered. Fire boards without one protect nothing."""
    is_idle = weak.char_start_min is None and all(
        layer.material is Material.FIRE_BOARD for layer in weak.layers
    )
    is_alike = bool(strong.layers) and weak.construction == strong.construction
    return (is_idle and is_alike and not weak.out_of_reach) or is_no_better(weak, strong)


def has_tested_boards(cover: Cover) -> bool:
    """Boards for which makers state test times."""
    return any(layer.material in _TESTED_BOARDS for layer in cover.layers)


def _terms(cover: Cover) -> tuple[object, ...]:
    """The tested times, and what decides whether a cover is given them."""
    boards = [layer.material for layer in cover.layers if layer.material in _TESTED_BOARDS]
    return cover.failure_min, cover.char_start_min, cover.construction, boards


def _is_plain_mass(cover: Cover) -> bool:
    protecting = _BOARDS_AND_TIMBER | {Material.ROCK_WOOL}
    is_tested = cover.char_start_min is not None or cover.failure_min is not None
    return not is_tested and all(layer.material not in protecting for layer in cover.layers)


def _is_hollow(cover: Cover) -> bool:
    return cover.cavity or any(x.material in (Material.AIR, Material.FRAMING) for x in cover.layers)


@lru_cache(maxsize=4096)
def _courses(layers: tuple[Layer, ...]) -> tuple[tuple[object, float], ...]:
    """The kind and thickness of each layer. Only equal kinds can be compared."""
    courses: list[tuple[object, float]] = []
    for is_gypsum, run in groupby(layers, key=lambda layer: layer.material in GYPSUM):
        if is_gypsum:
            # Boards on each other act as one, and a thicker layer may be read as thinner boards.
            courses.append((tuple((x.material, x.thickness_mm, x.open_joints) for x in run), 0.0))
            continue
        for x in run:
            is_panelling = x.material in MASSIVE_TIMBER and x.thickness_mm <= _THICKEST_PANELLING_MM
            courses.append(((x.material, x.density_kg_m3, is_panelling), x.thickness_mm))
    return tuple(courses)


def worst_of(
    items: Iterable[_Item], no_better: Callable[[_Item, _Item], bool]
) -> tuple[_Item, ...]:
    """Without those that are at least as good as another. Of equals, the first stays."""
    kept: list[_Item] = []
    for item in items:
        if not any(no_better(other, item) for other in kept):
            kept = [other for other in kept if not no_better(item, other)]
            kept.append(item)
    return tuple(kept)


def governing(barriers: Iterable[Barrier]) -> Barriers:
    """A lining is no weaker where it runs over a batten."""
    ordered = sorted(barriers, key=lambda barrier: barrier.sort_key)
    linings = {x.layers for x in ordered if x.protects and not x.construction}
    own = (barrier for barrier in ordered if barrier.boards not in linings)
    return worst_of(own, lambda weak, strong: is_no_better(weak.cover, strong.cover))


def ways_in(round_a_void: Iterable[Barrier]) -> Barriers:
    """One that does not protect leaves the void open, and one that lasts for good is no way in."""
    weakest, *others = sorted(round_a_void, key=lambda barrier: barrier.sort_key)
    if weakest.protects:
        return governing((weakest, *(barrier for barrier in others if barrier.minutes < inf)))
    # Thin concrete must not be taken for the lining, and get that lining's tested times.
    return (replace(weakest, construction=True) if weakest.cover.layers else weakest,)
