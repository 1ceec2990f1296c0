"""The sums of cases that can govern at each station, without trying every sum.

A case that changes only one of the two moments and the axial force is simply there wherever it
makes that worse. One that changes several may add to one and relieve another. The largest of those
are tried both ways, and of the rest only what makes things worse is counted, which is safe.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ifc_fire_calc.loads.imported.plan import Recipe
from ifc_fire_calc.loads.imported.table import AXIAL, CORNERS, SHEAR, Ints, Table
from ifc_fire_calc.mechanics.statics.frame import Array

_MOST_TRIED = 64
_NEGLIGIBLE = 0.25
"""Of the tolerance."""
_STATIONS_AT_ONCE = 64
_NOISE = 0.005
"""In kN or kNm."""
_SIGNED = np.array([3, 0, 1])
"""Numbers the signs of the moment and the axial force. That of the weak moment does not matter."""
_OUTWARDS = np.where(CORNERS.T[:SHEAR], 1.0, -1.0)[:, None, :, None]


class Sums(NamedTuple):
    """Forces that act together, one row for each."""

    station: Ints
    forces: Array
    """Both moments, the axial force and the shear."""
    factors: Array
    """On each layer of the table."""


class Combined(NamedTuple):
    sums: Sums
    most: Array
    least: Array
    """These two are by station and component."""


def combined(table: Table, recipes: Sequence[Recipe], tolerance: Array) -> Combined:
    """``tolerance`` is as for ``thinned``."""
    most = np.full((len(table.forces), 6), -np.inf)
    least, found = -most, []
    for recipe in recipes:
        if (choices := _choices(recipe, tuple(table.cases.tolist()))) is None:
            continue
        for first in range(0, len(table.forces), _STATIONS_AT_ONCE):
            own = slice(first, first + _STATIONS_AT_ONCE)
            tried, (bounded, on_bounded) = _split(table.forces[own], choices, tolerance)
            exact = _applied(tried, table.forces[own])
            most[own] = np.maximum(most[own], exact.max(axis=0) + bounded.max(axis=0))
            least[own] = np.minimum(least[own], exact.min(axis=0) + bounded.min(axis=0))
            at, way, corner, forces = _outermost(exact, bounded)
            kept, forces = thinned(at, forces, tolerance)
            at, way, corner = at[kept], way[kept], corner[kept]
            found.append(Sums(first + at, forces, tried[way] + on_bounded[at, corner]))
    return Combined(Sums(*map(np.concatenate, zip(*found, strict=True))), most, least)


def _applied(factors: Array, forces: Array) -> Array:
    """By set of factors, station and component. numpy is far quicker over a leading axis."""
    by_layer = forces.transpose(1, 0, 2).reshape(forces.shape[1], -1)
    return (factors.reshape(-1, len(by_layer)) @ by_layer).reshape(*factors.shape[:-1], -1, 6)


def _outermost(exact: Array, bounded: Array) -> tuple[Ints, Ints, Ints, Array]:
    """The station, sum, corner and forces. A largest value below zero is exceeded by the least."""
    tried, corners = (np.ascontiguousarray(x.T[: SHEAR + 1]) for x in (exact, bounded))
    sums = tried[:, :, None] + corners[..., None]
    is_outer = np.ones(sums.shape[1:], dtype=bool)
    if len(bounded) > 1:
        shear = np.abs(sums[SHEAR])
        is_outer &= (sums[:SHEAR] * _OUTWARDS > -_NOISE).all(axis=0)
        is_outer |= shear == shear.max(axis=(1, 2), keepdims=True)
    at, way, corner = np.nonzero(is_outer.transpose(0, 2, 1))
    rows = (at * len(bounded) + corner) * len(exact) + way
    return at, way, corner, sums.reshape(SHEAR + 1, -1).take(rows, axis=1).T


def thinned(group: Ints, forces: Array, tolerance: Array) -> tuple[Ints, Array]:
    """The rows that no other of their group exceeds, and the one with its largest shear.

    A row stands for those that exceed it by less than the tolerance, and is raised to them.
    ``group`` is in rising order.
    """
    signed = np.ascontiguousarray(forces[:, :SHEAR].T)
    sizes, shear = np.abs(signed), np.abs(forces[:, SHEAR])
    alike = 9 * group + _SIGNED @ (np.sign(signed) * (sizes >= _NOISE))
    stress = (1 / tolerance) @ sizes
    left = np.argsort(alike - stress / (2 * stress.max() + 1))
    is_first = _starts(group)
    most_shear = np.maximum.reduceat(shear, is_first.nonzero()[0])
    sheared = (shear == most_shear[is_first.cumsum() - 1]).nonzero()[0]
    kept = [sheared[_starts(group[sheared])]]
    raised, sizes, alike = [sizes[:, kept[0]]], sizes.take(left, axis=1), alike[left]
    margins = tolerance[:, None]
    while len(left):
        is_first = _starts(alike)
        firsts = is_first.nonzero()[0]
        limits = (sizes.take(firsts, axis=1) + margins).take(is_first.cumsum() - 1, axis=1)
        is_covered = (sizes <= limits).all(axis=0)
        kept.append(left[firsts])
        raised.append(np.maximum.reduceat(sizes * is_covered, firsts, axis=1))
        others = (~is_covered).nonzero()[0]
        left, sizes, alike = left[others], sizes.take(others, axis=1), alike[others]
    rows = np.concatenate(kept)
    found = forces[rows]
    found[:, :SHEAR] = np.copysign(np.hstack(raised).T, found[:, :SHEAR])
    return rows, found


def _starts(ordered: Array | Ints) -> NDArray[np.bool_]:
    is_first = np.ones(len(ordered), dtype=bool)
    np.not_equal(ordered[1:], ordered[:-1], out=is_first[1:])
    return is_first


class _Choices(NamedTuple):
    options: list[Array]
    padded: Array
    """The same in one block by option, choice and layer. The last option of each is repeated."""


@lru_cache(maxsize=64)
def _choices(recipe: Recipe, cases: tuple[int, ...]) -> _Choices | None:
    """Without the cases that the element has no rows for."""
    layers_of: dict[int, list[int]] = {}
    for layer, case in enumerate(cases):
        layers_of.setdefault(case, []).append(layer)
    options = [
        _options(found, len(cases), is_optional)
        for terms, is_optional in recipe
        if (found := [(x, factor) for case, factor in terms for x in layers_of.get(case, ())])
    ]
    if not options:
        return None
    rows = np.arange(max(map(len, options)))
    return _Choices(options, np.stack([x.take(rows, axis=0, mode="clip") for x in options], axis=1))


def _split(forces: Array, choices: _Choices, tolerance: Array) -> tuple[Array, tuple[Array, Array]]:
    """The factors of each sum that is tried, and the bounds of the other choices."""
    layers = forces.shape[1]
    options, effects = choices.options, _applied(choices.padded, forces)
    changes = np.ascontiguousarray((np.ptp(effects, axis=0)[..., :SHEAR] / tolerance).T)
    mixed = (changes.sum(axis=0) - changes.max(axis=0)).max(axis=0)
    tried, rest = np.zeros((1, layers)), []
    for number in np.argsort(-mixed, kind="stable"):
        own = options[number]
        fits = len(tried) == 1 or len(tried) * len(own) <= _MOST_TRIED
        if len(own) == 1 or (fits and mixed[number] > _NEGLIGIBLE):
            tried = (tried[:, None] + own).reshape(-1, layers)
        else:
            rest.append(number)
    return tried, _bounded(choices.padded[:, rest], effects[:, rest], tolerance)


def _options(terms: Sequence[tuple[int, float]], layers: int, is_optional: bool) -> Array:
    """The factor on each layer, for each way in which a choice can turn out. Absence is first."""
    options = np.zeros((len(terms) + 1, layers))
    for row, (layer, factor) in enumerate(terms, start=1):
        options[row, layer] = factor
    return options if is_optional else options[1:]


def _bounded(options: Array, effects: Array, tolerance: Array) -> tuple[Array, Array]:
    """The extremes that choices reach, by corner and station, and the factors that come nearest."""
    if not options.size:
        stations = effects.shape[2]
        return np.zeros((1, stations, 6)), np.zeros((stations, 1, options.shape[2]))
    # The shear only decides between cases that bend and press alike.
    weights = np.where(CORNERS, 1, -1)[:, : SHEAR + 1] / np.append(
        tolerance, 1e3 * tolerance[AXIAL]
    )
    most, least = (x.sum(axis=0) for x in (effects.max(axis=0), effects.min(axis=0)))
    nearest = (effects[..., : SHEAR + 1] @ weights.T).argmax(axis=0)
    factors = options[nearest, np.arange(len(nearest))[:, None, None]].sum(axis=0)
    return np.where(CORNERS[:, None], most, least), factors
