"""The most that a moment can reach between two stations.

Where the load between them acts one way, the moment stays within its tangents at both. Their slopes
are the shears, or else no steeper than the chords beside them.
"""

import numpy as np

from ifc_fire_mapping.ifc.element import Floats
from ifc_fire_mapping.structure.analysis.diagrams import MY, VY, VZ, Diagram

_LEAST_GAP_M = 0.01
_NOISE_KNM = 0.01


def peak_share(diagram: Diagram) -> float:
    """The most by which a moment can leave its chord, over the largest of its case."""
    rises = np.abs(_tangents(diagram)[2]).max(axis=1, initial=0.0)
    largest = np.abs(np.nan_to_num(diagram.values[..., MY:])).max(axis=1)
    return float((rises / np.maximum(largest, _NOISE_KNM)).max())


def with_peaks(diagram: Diagram) -> Diagram:
    """With a station wherever two tangents meet, so that its cases can still be added."""
    first, second, rises = _tangents(diagram)
    at_m, gap = diagram.at_m, np.nonzero(rises)[1]
    if not len(gap):
        return diagram
    places_m = np.unique((at_m[gap] + np.abs(rises[rises != 0] / first[rises != 0])).round(3))
    gap = (np.searchsorted(at_m, places_m) - 1).clip(0, len(at_m) - 2)
    from_first = first[:, gap] * (places_m - at_m[gap]).clip(0)[:, None]
    from_second = second[:, gap] * (at_m[gap + 1] - places_m).clip(0)[:, None]
    values = diagram.at(places_m, True)
    values[..., MY:] += np.sign(rises[:, gap]) * np.minimum(np.abs(from_first), np.abs(from_second))
    return diagram._replace(
        at_m=np.insert(at_m, gap + 1, places_m),
        values=np.insert(diagram.values, gap + 1, values, axis=1),
    )


def _tangents(diagram: Diagram) -> tuple[Floats, Floats, Floats]:
    """By layer, gap and axis: the slope to the chord at each end, and the rise where they meet."""
    gaps_m = np.diff(diagram.at_m)[:, None]
    gaps_m = np.where(gaps_m < _LEAST_GAP_M, np.nan, gaps_m)
    chords = np.diff(diagram.values[..., MY:], axis=1) / gaps_m
    shears = diagram.values[..., (VZ, VY)] * (1, -1)
    if diagram.is_envelope or np.isnan(shears).any():
        unknown = np.full_like(shears[:, :1], np.nan)
        kinks = -np.diff(np.concatenate([unknown, chords, unknown], axis=1), axis=1)
        before, after = kinks[:, :-1], kinks[:, 1:]
        # At an end, the load is taken to be as at the next station.
        before, after = (np.where(np.isnan(a), b, a) for a, b in ((before, after), (after, before)))
        # The shears of an envelope are not those of its moments.
        shears = shears * np.nan if diagram.is_envelope else shears
    else:
        before = after = chords
    # A column map does not state the sign of its shears.
    agreement = np.nansum((shears[:, 1:] + shears[:, :-1]) * chords, axis=(0, 1))
    shears = np.where(agreement < -_NOISE_KNM, -shears, shears)
    first = np.where(np.isnan(shears[:, :-1]), before, shears[:, :-1] - chords)
    second = np.where(np.isnan(shears[:, 1:]), after, chords - shears[:, 1:])
    bulges = first * second > 0
    rises = gaps_m * first * second / np.where(bulges, first + second, 1.0)
    rises = np.where(bulges & (np.abs(rises) > _NOISE_KNM), rises, 0.0)
    return np.nan_to_num(first), np.nan_to_num(second), rises
