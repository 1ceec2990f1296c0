"""The order in which bars and frames are solved: each before all that it lands on."""

from heapq import heapify, heappop, heappush
from typing import NamedTuple

from ifc_fire_calc.records.structure import Pin, Structure


class Group(NamedTuple):
    """One bar, or the bars of a frame."""

    bars: tuple[int, ...]
    pins: tuple[Pin, ...]
    carriers: set[int]
    """The bars that they land on."""


def top_down(structure: Structure, variant: int) -> tuple[list[Group], list[int]]:
    """The groups of one run. Then the bars that come too early, because they are in a cycle."""

    def group_of(bars: tuple[int, ...], pins: tuple[Pin, ...] = ()) -> Group:
        bearings = [bearing for index in bars for bearing in structure.bars[index].bearings]
        return Group(bars, pins, {x.bar for bearing in bearings for x in bearing.landings})

    groups = {
        index: group_of((index,))
        for index, bar in enumerate(structure.bars)
        if bar.variant in (None, variant)
    }
    leader = {index: index for index in groups}
    for frame in structure.frames:
        for index in frame.bars:
            del groups[index]
            leader[index] = frame.bars[0]
        groups[frame.bars[0]] = group_of(frame.bars, frame.pins)
    below = {
        first: {leader[bar] for bar in group.carriers if bar in leader}
        for first, group in groups.items()
    }
    waiting = dict.fromkeys(groups, 0)
    for carriers in below.values():
        for carrier in carriers:
            waiting[carrier] += 1
    ready = [first for first, count in waiting.items() if not count]
    heapify(ready)
    order, in_cycle = [], []
    while waiting:
        first = heappop(ready) if ready else min(waiting)
        if waiting.pop(first):
            in_cycle.append(first)
        order.append(groups[first])
        for carrier in waiting.keys() & below[first]:
            waiting[carrier] -= 1
            if not waiting[carrier]:
                heappush(ready, carrier)
    return order, in_cycle
