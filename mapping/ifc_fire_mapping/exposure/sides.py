"""What covers the sides of members, found station by station."""

from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np

from ifc_fire_calc.records.member import Side
from ifc_fire_mapping.exposure.barriers import (
    NO_BARRIER,
    Barriers,
    governing,
)
from ifc_fire_mapping.exposure.concealed import WIDEST_CAVITY_M, ConcealedPoints, concealed_barriers
from ifc_fire_mapping.exposure.paths import PathReader
from ifc_fire_mapping.exposure.samples import (
    Prisms,
    SideReadings,
    SideSamples,
    place_samples,
    probes,
    read_samples,
    strip_length_m,
)
from ifc_fire_mapping.exposure.voids import DEEPEST_VOID_M, Voids
from ifc_fire_mapping.ifc.element import Flags, Floats, Ints
from ifc_fire_mapping.scene import Scene
from ifc_fire_mapping.scene.arrays import run_starts, sorted_distinct

_STACK_M = 0.3
"""Elements that begin further from a face add nothing to what lies against it."""

StationBarriers = tuple[Barriers, ...]
"""By side: all that can govern across its width, at one place along a member."""
_Places = tuple[int, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Coverage:
    """What was found along a prism. Those that were read alike share one."""

    stations: tuple[StationBarriers, ...]
    """Each distinct combination once."""
    decked: tuple[bool, ...]
    """By side: a deck lies against it all along."""
    has_bare_strip: bool
    """A deck on top stops just short of an end."""


class MemberSides:
    def __init__(self, scene: Scene, prisms: Prisms) -> None:
        self._scene, self._prisms = scene, prisms
        self._reader = PathReader(scene)
        self._voids = Voids(self._reader)
        self._barriers: list[Barriers] = []
        """Each distinct set once. Samples name them by their place."""
        self._places: dict[Barriers, int] = {}
        self._across, self._coverage = cache(self._governing), cache(self._coverage_of)
        frames = prisms.frames
        self._reach_m = np.where(
            np.abs(frames[:, [1, 0, 1, 0], 2]) > 0.5, DEEPEST_VOID_M, WIDEST_CAVITY_M
        )

    def coverages(self) -> list[Coverage]:
        """A side that is bare where it is probed stays bare, unless another side's cover varies."""
        samples = probes(self._prisms)
        probed = read_samples(self._reader, self._prisms, samples, self._reach_m.ravel())
        gap_m = probed.gap_m.reshape(-1, 4)
        between_boards = (gap_m + np.roll(gap_m, 2, axis=1) <= self._reach_m).sum(axis=1) > 0
        touching = probed.touching >= 0
        concealed = self._find(probed, between_boards[samples.prism] & ~touching)
        is_concealed = self._protect(concealed) & ~touching
        examined = (touching | is_concealed | probed.is_blank).reshape(-1, 4)
        in_void = is_concealed.reshape(-1, 4).any(axis=1, keepdims=True)

        reach_m = np.where(in_void, self._reach_m, _STACK_M)
        unexamined = list(map(tuple, concealed.reshape(-1, 4).tolist()))
        found = self._examine(examined, reach_m, unexamined)
        varied = np.zeros_like(examined)
        varied[[n for n, coverage in found.items() if len(coverage.stations) > 1]] = True
        varied[examined.all(axis=1)] = False
        found |= self._examine(varied, reach_m, unexamined)
        return [
            found.get(n) or self._coverage(((),) * 4, places, (False,) * 4, False)
            for n, places in enumerate(unexamined)
        ]

    def _examine(
        self, examined: Flags, reach_m: Floats, unexamined: list[_Places]
    ) -> dict[int, Coverage]:
        if not examined.any():
            return {}
        is_ignored = self._reader.kinds.is_ignored & ~self._reader.kinds.is_uncut
        samples = place_samples(self._scene, is_ignored, self._prisms, examined, reach_m)
        read = read_samples(self._reader, self._prisms, samples, _STACK_M)
        at_top = (samples.side == Side.TOP) & (read.frames[:, 0, 2] > 0.5)
        strip = at_top & (read.from_end_m <= strip_length_m(self._prisms.halves[samples.prism, 2]))
        places = self._find(read, ~read.is_blank & ~strip)
        used = ~(read.is_blank | strip | (read.in_bearing & ~self._protect(places)))

        cells: list[_Places] = [()] * (4 * samples.station.max() + 4)
        count = len(self._barriers)
        seen = sorted_distinct(((4 * samples.station + samples.side) * count + places)[used])
        for cell, place in zip((seen // count).tolist(), (seen % count).tolist(), strict=True):
            cells[cell] += (place,)
        decked = self._decked(samples, read, used)
        stripped = set(samples.prism[strip & (read.touching < 0) & ~read.is_blank].tolist())

        prism_of_station = np.zeros(len(cells) // 4, np.int64)
        prism_of_station[samples.station] = samples.prism
        starts = np.flatnonzero(run_starts(prism_of_station))
        bounds, decks = pairwise([*(4 * starts).tolist(), len(cells)]), decked.tolist()
        return {
            prism: self._coverage(
                tuple(cells[start:end]), unexamined[prism], tuple(decks[prism]), prism in stripped
            )
            for prism, (start, end) in zip(prism_of_station[starts].tolist(), bounds, strict=True)
        }

    def _coverage_of(
        self,
        cells: tuple[_Places, ...],
        unexamined: _Places,
        decked: tuple[bool, ...],
        has_bare_strip: bool,
    ) -> Coverage:
        """Four cells make a station. A side without a reading takes that of the station before."""
        previous = [next(filter(None, cells[side::4]), ()) for side in Side]
        distinct = set()
        for first in range(0, len(cells), 4):
            row = cells[first : first + 4]
            previous = [lanes or before for lanes, before in zip(row, previous, strict=True)]
            distinct.add(tuple(previous))
        stations = {
            tuple(
                self._across(lanes) if lanes else self._barriers[place]
                for lanes, place in zip(row, unexamined, strict=True)
            )
            for row in distinct
        }
        ordered = sorted(stations, key=lambda x: [[b.sort_key for b in side] for side in x])
        return Coverage(tuple(ordered), decked, has_bare_strip)

    def _governing(self, lanes: _Places) -> Barriers:
        return governing(barrier for place in lanes for barrier in self._barriers[place])

    def _decked(self, samples: SideSamples, read: SideReadings, used: Flags) -> Flags:
        on_deck = np.array([path.meets_deck for path in self._reader.paths])[read.path]
        # The underside of the floor that a joist lies in is at most its ceiling.
        on_deck &= (samples.side == Side.TOP) | (read.touching != read.host)
        decked = np.zeros(self._reach_m.shape, dtype=bool)
        decked[samples.prism[used & on_deck], samples.side[used & on_deck]] = True
        undecked = used & ~on_deck & ~read.in_bearing
        decked[samples.prism[undecked], samples.side[undecked]] = False
        return decked

    def _find(self, read: SideReadings, may_be_concealed: Flags) -> Ints:
        """The place of each sample's barriers."""
        paths = self._reader.paths
        contacts = [path.contact for path in paths]
        places: Ints = np.array([self._place((contact,)) for contact in contacts])[read.path]
        is_nothing = np.array([not (x.layers or x.assumptions) for x in contacts])[read.path]
        protects = np.array([path.contact.protects for path in paths])[read.path]
        cut_short = np.array([path.is_cut_short for path in paths])[read.path]
        rows = np.flatnonzero(may_be_concealed & (~protects | cut_short))
        if len(rows):
            is_boarded = np.array([path.is_boarded for path in paths])[read.path]
            spots = ConcealedPoints(
                read.member[rows],
                read.points[rows],
                read.frames[rows],
                read.thickness_m[rows],
                (protects | is_boarded)[rows],
                read.touching[rows],
                read.host[rows],
            )
            places[rows[is_nothing[rows]]] = self._place((NO_BARRIER,))
            for spot, concealed in concealed_barriers(self._reader, self._voids, spots).items():
                row, best = rows[spot], concealed[0]
                if is_nothing[row] or (
                    best.protects and best.strength > contacts[read.path[row]].strength
                ):
                    places[row] = self._place(concealed)
        return places

    def _place(self, barriers: Barriers) -> int:
        place = self._places.setdefault(barriers, len(self._barriers))
        if place == len(self._barriers):
            self._barriers.append(barriers)
        return place

    def _protect(self, places: Ints) -> Flags:
        protect: Flags = np.array([barriers[0].protects for barriers in self._barriers])[places]
        return protect
