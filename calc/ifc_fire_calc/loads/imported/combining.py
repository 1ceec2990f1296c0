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
            exact = tried @ table.forces[own]
            sums = exact[:, :, None] + bounded[:, None]
            most[own] = np.maximum(most[own], exact.max(axis=1) + bounded.max(axis=1))
            least[own] = np.minimum(least[own], exact.min(axis=1) + bounded.min(axis=1))
            at, way, corner = np.nonzero(_is_outermost(sums))
            kept, forces = thinned(at, sums[at, way, corner, : SHEAR + 1], tolerance)
            at, way, corner = at[kept], way[kept], corner[kept]
            found.append(Sums(first + at, forces, tried[way] + on_bounded[at, corner]))
    return Combined(Sums(*map(np.concatenate, zip(*found, strict=True))), most, least)


def _is_outermost(sums: Array) -> NDArray[np.bool_]:
    """By station, sum and corner. A largest value below zero is exceeded in size by the least."""
    if sums.shape[2] == 1:
        return np.ones(sums.shape[:3], dtype=bool)
    shear = np.abs(sums[..., SHEAR])
    is_outer = np.ones(shear.shape, dtype=bool)
    for force in range(SHEAR):
        is_outer &= sums[..., force] * np.where(CORNERS[:, force], 1, -1) > -_NOISE
    kept: NDArray[np.bool_] = is_outer | (shear == shear.max(axis=(1, 2), keepdims=True))
    return kept


def thinned(group: Ints, forces: Array, tolerance: Array) -> tuple[Ints, Array]:
    """The rows that no other of their group exceeds, and the one with its largest shear.

    A row stands for those that exceed it by less than the tolerance, and is raised to them.
    """
    signed = np.ascontiguousarray(forces[:, :SHEAR].T)
    sizes, shear = np.abs(signed), np.abs(forces[:, SHEAR])
    alike = 9 * group + _SIGNED @ (np.sign(signed) * (sizes >= _NOISE))
    stress = (1 / tolerance) @ sizes
    left = np.argsort(alike - stress / (2 * stress.max() + 1))
    most_shear = np.zeros(group.max() + 1)
    np.maximum.at(most_shear, group, shear)
    sheared = np.flatnonzero(shear == most_shear[group])
    kept = [sheared[np.unique(group[sheared], return_index=True)[1]]]
    raised, sizes, alike = [sizes[:, kept[0]]], sizes[:, left], alike[left]
    while len(left):
        is_first = _starts(alike)
        firsts = np.flatnonzero(is_first)
        limits = (sizes[:, firsts] + tolerance[:, None]).take(np.cumsum(is_first) - 1, axis=1)
        is_covered = (sizes <= limits).all(axis=0)
        kept.append(left[firsts])
        raised.append(np.maximum.reduceat(sizes * is_covered, firsts, axis=1))
        others = np.flatnonzero(~is_covered)
        left, sizes, alike = left[others], sizes.take(others, axis=1), alike[others]
    rows = np.concatenate(kept)
    found = forces[rows]
    found[:, :SHEAR] = np.copysign(np.hstack(raised).T, found[:, :SHEAR])
    return rows, found


def _starts(ordered: Array) -> NDArray[np.bool_]:
    return np.concatenate([[True], ordered[1:] != ordered[:-1]])


class _Choices(NamedTuple):
    options: list[Array]
    padded: Array
    """The same in one block, by repeating the last option of each."""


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
    return _Choices(options, np.array([[x.take(rows, axis=0, mode="clip")] for x in options]))


def _split(forces: Array, choices: _Choices, tolerance: Array) -> tuple[Array, tuple[Array, Array]]:
    """The factors of each sum that is tried, and the bounds of the other choices."""
    layers = forces.shape[1]
    options, effects = choices.options, choices.padded @ forces[None]
    changes = np.ptp(effects[..., :SHEAR], axis=2) / tolerance
    mixed = (changes.sum(axis=2) - changes.max(axis=2)).max(axis=1)
    tried, rest = np.zeros((1, layers)), []
    for number in np.argsort(-mixed, kind="stable"):
        own = options[number]
        fits = len(tried) == 1 or len(tried) * len(own) <= _MOST_TRIED
        if len(own) == 1 or (fits and mixed[number] > _NEGLIGIBLE):
            tried = (tried[:, None] + own).reshape(-1, layers)
        else:
            rest.append(number)
    return tried, _bounded(choices.padded[rest, 0], effects[rest], tolerance)


def _options(terms: Sequence[tuple[int, float]], layers: int, is_optional: bool) -> Array:
    """The factor on each layer, for each way in which a choice can turn out. Absence is first."""
    options = np.zeros((len(terms) + 1, layers))
    for row, (layer, factor) in enumerate(terms, start=1):
        options[row, layer] = factor
    return options if is_optional else options[1:]


def _bounded(options: Array, effects: Array, tolerance: Array) -> tuple[Array, Array]:
    """By station and corner: the extremes that choices reach, and the factors that come nearest."""
    corners = CORNERS if len(options) else CORNERS[:1]
    # The shear only decides between cases that bend and press alike.
    weights = np.where(corners, 1, -1)[:, : SHEAR + 1] / np.append(
        tolerance, 1e3 * tolerance[AXIAL]
    )
    most, least = (x.sum(axis=0)[:, None] for x in (effects.max(axis=2), effects.min(axis=2)))
    nearest = (effects[..., : SHEAR + 1] @ weights.T).argmax(axis=2)
    factors = options[np.arange(len(options))[:, None, None], nearest].sum(axis=0)
    return np.where(corners, most, least), factors
