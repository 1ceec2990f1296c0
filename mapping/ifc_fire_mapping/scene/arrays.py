"""Array idioms for ragged data: many groups of different sizes in one flat array."""

import numpy as np

from ifc_fire_mapping.ifc.element import Flags, Floats, Ints


def expand(starts: Ints, counts: Ints) -> tuple[Ints, Ints]:
    """All members of the ranges: for each, the number of its range and its own value."""
    group = np.repeat(np.arange(len(counts)), counts)
    return group, np.arange(len(group)) + (starts - np.cumsum(counts) + counts)[group]


def run_starts(keys: Ints) -> Flags:
    """Marks the first of each run of equal keys."""
    first = np.ones(len(keys), dtype=bool)
    first[1:] = keys[1:] != keys[:-1]
    return first


def sorted_distinct(keys: Ints) -> Ints:
    """As ``np.unique``, whose table of hashes is far slower for keys that are nearly in order."""
    ordered = np.sort(keys, kind="stable")
    return ordered[run_starts(ordered)]


def dot(a: Floats, b: Floats) -> Floats:
    """Row by row."""
    product: Floats = np.einsum("...i,...i->...", a, b)
    return product


def into_frames(frames: Floats, vectors: Floats) -> Floats:
    """Each vector's components along the rows of its own frame."""
    local: Floats = np.einsum("nij,nj->ni", frames, vectors)
    return local


def unit(vectors: Floats) -> Floats:
    """Zero vectors stay zero."""
    scaled: Floats = vectors / np.maximum(np.sqrt(dot(vectors, vectors)), 1e-30)[..., None]
    return scaled


def slab_limits(starts: Floats, steps: Floats, half: Floats) -> tuple[Floats, Floats]:
    """Where lines enter and leave the two planes of each axis of boxes about the origin."""
    steps = np.where(np.abs(steps) < 1e-12, 1e-12, steps)
    middle, spread = -starts / steps, half / np.abs(steps)
    return middle - spread, middle + spread


def components(count: int, first: Ints, second: Ints) -> Ints:
    """For each node of a graph, the lowest node that it is connected to."""
    label = np.arange(count)
    while (label[first] != label[second]).any():
        lowest = np.minimum(label[first], label[second])
        np.minimum.at(label, np.concatenate([label[first], label[second]]), np.tile(lowest, 2))
        while (label[label] != label).any():
            label = label[label]
    return label


def groups(labels: Ints) -> list[Ints]:
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1) if len(order) else []
