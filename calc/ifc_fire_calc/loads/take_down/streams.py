"""The kinds of load, kept apart by action and by what is still unknown about them."""

from enum import IntEnum
from typing import NamedTuple


class Action(IntEnum):
    PERMANENT = 0
    ALLOWANCE = 1
    """It counts in full, like permanent load, but may be absent from any bay."""
    IMPOSED = 2
    SNOW = 3


class Measure(IntEnum):
    WEIGHT = 0
    """Of what the model shows."""
    TYPED = 1
    TYPED_IN_FIRE = 2
    AREA = 3
    """Square metres of floor or roof, whose load may be given further down."""


class Need(IntEnum):
    NONE = 0
    UNLESS_SNOW = 1
    """The imposed load of an area that may be a floor or a roof."""
    ALWAYS = 2


class Stream(NamedTuple):
    """One kind of load. An amount of it, times its intensity, is a force."""

    action: Action
    measure: Measure
    given: float | None = 1.0
    category: str = ""
    need: Need = Need.NONE
    """Whether forces must wait until it is given."""
    typical: tuple[tuple[str, float], ...] = ()
    """The named figures that stand in while it is not given."""
    has_passed_upright: bool = False
    """It came down a column or wall, so no load typed below stands for it."""

    @property
    def intensity(self) -> float:
        return sum(value for _, value in self.typical) if self.given is None else self.given

    @property
    def is_unknown(self) -> bool:
        return self.given is None and self.need is not Need.NONE and not self.typical


LEAST_WEIGHT = Stream(Action.PERMANENT, Measure.WEIGHT, 0.0)
"""The least that the modelled parts can weigh. It is only followed, and adds to no force."""


def is_least_weight(stream: Stream) -> bool:
    return stream.measure is Measure.WEIGHT and stream.given == 0


def without_least_weight(stream: Stream) -> Stream | None:
    return None if is_least_weight(stream) else stream


def is_open_area(stream: Stream) -> bool:
    return stream.measure is Measure.AREA and not stream.has_passed_upright


def past_upright(stream: Stream) -> Stream:
    return stream._replace(has_passed_upright=True)
