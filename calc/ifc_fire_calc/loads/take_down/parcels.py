"""Loads on their way down: amounts of streams that act at one place."""

from array import array
from collections.abc import Callable, Mapping, Sequence
from functools import cache, cached_property
from itertools import compress
from operator import mul
from typing import NamedTuple, TypeAlias

import numpy as np

from ifc_fire_calc.loads.design_load import given_forces
from ifc_fire_calc.loads.rules import Combination, LoadRules
from ifc_fire_calc.loads.take_down.streams import (
    Action,
    Measure,
    Stream,
    is_least_weight,
    is_open_area,
)
from ifc_fire_calc.mechanics.statics.frame import Array, Indices
from ifc_fire_calc.records.load_path import ActionValues
from ifc_fire_calc.records.loads import Forces, Loading
from ifc_fire_calc.records.messages import distinct
from ifc_fire_calc.standards.basis import Basis

_DIGITS = 7
"""Amounts are rounded, so that equal bars get equal loads and are solved once."""

Change: TypeAlias = Callable[..., Stream | None]


class Mix:
    """Streams in order, and what follows from them whatever their amounts. A building has few."""

    def __init__(self, streams: tuple[Stream, ...], categories: list[str], in_fire: Array) -> None:
        self.streams, self.categories = streams, categories
        self.in_fire = in_fire
        """The kN that one unit of each stream gives: ``[stream, combination]``."""
        self.by_combination: list[list[float]] = in_fire.T.tolist()
        self.intensities = [stream.intensity for stream in streams]
        self.unknown = tuple(sorted({stream.action for stream in streams if stream.is_unknown}))
        self.has_loads = any(
            stream.measure is not Measure.WEIGHT and (stream.given is not None or stream.typical)
            for stream in streams
        )
        self.is_area = [x.action is Action.PERMANENT and is_open_area(x) for x in streams]
        self.is_least_weight = list(map(is_least_weight, streams))
        self.is_imposed = [x.action is Action.IMPOSED for x in streams]
        self.is_snow = [x.action is Action.SNOW for x in streams]
        self.is_permanent = [x.action not in (Action.IMPOSED, Action.SNOW) for x in streams]
        self.parcels: dict[bytes, Parcel] = {}
        """By their amounts."""

    def amounts_of(self, parcels: Sequence["Parcel"]) -> Array:
        """Of parcels of this mix: ``[parcel, least and most, stream]``."""
        packed = b"".join([parcel.packed for parcel in parcels])
        return np.frombuffer(packed).reshape(len(parcels), 2, len(self.streams))


class Parcel:
    """Streams that act at one place. A ledger makes each once, so they compare by identity."""

    def __init__(self, mix: Mix, packed: bytes) -> None:
        self.mix = mix
        self.packed = packed
        """The least of each stream over all patterns and systems above, and then the most."""

    def amounts(self) -> tuple[list[float], list[float]]:
        both = array("d", self.packed).tolist()
        return both[: len(both) // 2], both[len(both) // 2 :]

    @cached_property
    def values(self) -> ActionValues:
        """At their most."""
        mix = self.mix
        forces = list(map(mul, self.amounts()[1], mix.intensities))
        imposed: dict[str, float] = {}
        for category, force in compress(zip(mix.categories, forces, strict=True), mix.is_imposed):
            if force:
                imposed[category] = imposed.get(category, 0.0) + force
        return ActionValues(
            sum(compress(forces, mix.is_permanent), 0.0),
            tuple(sorted(imposed.items())),
            sum(compress(forces, mix.is_snow), 0.0),
        )

    @cached_property
    def in_fire_kn(self) -> float:
        """At its most."""
        most = self.amounts()[1]
        return max([sum(map(mul, most, factors), 0.0) for factors in self.mix.by_combination])

    @cached_property
    def area_m2(self) -> float:
        """That a typed area load would act on."""
        return sum(compress(self.amounts()[1], self.mix.is_area), 0.0)

    @cached_property
    def least_kn(self) -> float:
        """Of ``LEAST_WEIGHT``, in the kindest of all readings above."""
        return sum(compress(self.amounts()[0], self.mix.is_least_weight), 0.0)


class Load(NamedTuple):
    """A multiple of a parcel, spread evenly over a length of a bar."""

    from_m: float
    to_m: float
    parcel: Parcel
    times: float
    offset_m: tuple[float, float] = (0.0, 0.0)

    def of(self, parcel: Parcel) -> "Load":
        return Load(self.from_m, self.to_m, parcel, self.times, self.offset_m)

    def within(self, from_m: float, to_m: float) -> "Load | None":
        if self.from_m == self.to_m:
            return self if from_m <= self.from_m < to_m else None
        start, end = max(self.from_m, from_m), min(self.to_m, to_m)
        if end <= start:
            return None
        share = (end - start) / (self.to_m - self.from_m)
        return Load(start, end, self.parcel, self.times * share, self.offset_m)


Loads: TypeAlias = tuple[Load, ...]


class Ledger:
    """Makes parcels, and combines them in fire by one design code's rules."""

    def __init__(self, rules: LoadRules, basis: Basis) -> None:
        self._rules, self._basis = rules, basis
        self.default_category = rules.default_category(basis)
        self._combinations: dict[tuple[str, ...], tuple[Combination, ...]] = {}
        self._changed: dict[tuple[object, ...], dict[Parcel, Parcel]] = {}
        self._mix = cache(self._new_mix)
        self._part_of = cache(self._new_part)
        self._union_of = cache(self._new_union)
        self._change_of = cache(self._new_change)

    def parcels(self, mix: Mix, amounts: Array) -> list[Parcel]:
        """One for each of ``[parcel, least and most, stream]``, without the streams it lacks."""
        amounts = amounts.round(_DIGITS) + 0.0
        has_stream = np.logical_or(amounts[:, 0], amounts[:, 1])
        if has_stream.all():
            return [_kept(mix, own.tobytes()) for own in amounts]
        parts = [self._part_of(mix, tuple(row)) for row in has_stream.tolist()]
        return [
            _kept(part, own.take(columns, axis=1).tobytes())
            for own, (part, columns) in zip(amounts, parts, strict=True)
        ]

    def parcel(self, mix: Mix, amounts: Array) -> Parcel:
        return self.parcels(mix, amounts[None])[0]

    def unit(self, streams: Mapping[Stream, float]) -> Parcel:
        """All but permanent load may be absent."""
        least = [x if stream.action is Action.PERMANENT else 0.0 for stream, x in streams.items()]
        return self.parcel(self._mix(tuple(streams)), np.array([least, [*streams.values()]], float))

    def total(self, loads: Sequence[Load]) -> Parcel:
        mix, amounts = self.tabulate(loads)
        return self.parcel(mix, amounts.sum(axis=0))

    def changed(self, parcels: Sequence[Parcel], change: Change, *how: object) -> list[Parcel]:
        """Each with ``change(stream, *how)`` in place of its streams. None takes one out."""
        known = self._changed.setdefault((change, *how), {})
        new: dict[Mix, list[Parcel]] = {}
        for parcel in parcels:
            if parcel not in known:
                new.setdefault(parcel.mix, []).append(parcel)
        for mix, alike in new.items():
            into, moves = self._change_of(mix, change, *how)
            known.update(zip(alike, self.parcels(into, _moved(mix, alike, moves)), strict=True))
        return [known[parcel] for parcel in parcels]

    def tabulate(self, loads: Sequence[Load]) -> tuple[Mix, Array]:
        """The streams of some loads, and their amounts: ``[load, least and most, stream]``."""
        rows: dict[Mix, list[int]] = {}
        for row, load in enumerate(loads):
            rows.setdefault(load.parcel.mix, []).append(row)
        union, all_moves = self._union_of(*rows)
        table = np.zeros((len(loads), 2, len(union.streams)))
        for (mix, own), moves in zip(rows.items(), all_moves, strict=True):
            table[own] = _moved(mix, [loads[row].parcel for row in own], moves)
        return union, table * np.array([load.times for load in loads]).reshape(-1, 1, 1)

    def typed_forces(self, loading: Loading) -> list[Forces]:
        """In fire."""
        return given_forces(loading, self._rules, self._basis)[0]

    def severity(self, kn_m2: float, category: str) -> tuple[float, float]:
        """Orders imposed loads by what they weigh in fire."""
        combinations = self._combined((category or self.default_category,))
        return kn_m2 * max(each.imposed[0] for each in combinations), kn_m2

    def _combined(self, categories: tuple[str, ...]) -> tuple[Combination, ...]:
        if categories not in self._combinations:
            self._combinations[categories] = self._rules.combinations(categories, self._basis)
        return self._combinations[categories]

    def _category(self, stream: Stream) -> str:
        return stream.category or self.default_category

    def _new_mix(self, streams: tuple[Stream, ...]) -> Mix:
        imposed = (stream for stream in streams if stream.action is Action.IMPOSED)
        categories = tuple(sorted({self._category(stream) for stream in imposed}))
        combinations = self._combined(categories)
        factors = np.ones((len(streams), len(combinations)))
        for row, stream in enumerate(streams):
            if stream.action is Action.SNOW:
                factors[row] = [each.snow for each in combinations]
            elif stream.action is Action.IMPOSED:
                column = categories.index(self._category(stream))
                factors[row] = [each.imposed[column] for each in combinations]
            factors[row] *= stream.intensity
        return Mix(streams, [self._category(stream) for stream in streams], factors)

    def _new_part(self, mix: Mix, is_kept: tuple[bool, ...]) -> tuple[Mix, Indices]:
        columns = np.flatnonzero(is_kept)
        return self._mix(tuple(mix.streams[column] for column in columns)), columns

    def _new_union(self, *mixes: Mix) -> tuple[Mix, list[Array]]:
        union = self._mix(distinct(*(mix.streams for mix in mixes)))
        return union, [_moves(mix.streams, union) for mix in mixes]

    def _new_change(self, mix: Mix, change: Change, *how: object) -> tuple[Mix, Array]:
        made = [change(stream, *how) for stream in mix.streams]
        changed = self._mix(distinct(stream for stream in made if stream is not None))
        return changed, _moves(made, changed)


def _kept(mix: Mix, packed: bytes) -> Parcel:
    if (parcel := mix.parcels.get(packed)) is None:
        parcel = mix.parcels[packed] = Parcel(mix, packed)
    return parcel


def _moved(mix: Mix, parcels: Sequence[Parcel], moves: Array) -> Array:
    rows = mix.amounts_of(parcels).reshape(2 * len(parcels), len(moves))
    return (rows @ moves).reshape(len(parcels), 2, moves.shape[1])


def _moves(streams: Sequence[Stream | None], into: Mix) -> Array:
    """The matrix that takes the amount of each stream to its column in another mix."""
    moves = np.zeros((len(streams), len(into.streams)))
    for row, stream in enumerate(streams):
        if stream is not None:
            moves[row, into.streams.index(stream)] = 1.0
    return moves
