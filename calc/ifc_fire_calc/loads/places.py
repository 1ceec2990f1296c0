"""Sets of forces along an element: rounded, added up, and thinned to those that can govern."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from math import ceil, copysign, cos, floor, log10, radians, sin
from operator import ge

from ifc_fire_calc.records.load_path import Envelope
from ifc_fire_calc.records.loads import Forces
from ifc_fire_calc.records.messages import joined, message
from ifc_fire_calc.records.system import Place, Stages, System, Unbraced

UNIT_MOMENT = Forces(moment_knm=1.0, name=message("case.bending"))
UNIT_HOGGING = Forces(moment_knm=-1.0, name=message("case.hogging"))
UNIT_WEAK_MOMENT = Forces(moment_weak_knm=1.0, name=message("case.bending"))
UNIT_COMPRESSION = Forces(axial_kn=1.0, name=message("case.compression"))
UNIT_TENSION = Forces(axial_kn=-1.0, name=message("case.tension"))
UNIT_SHEAR = Forces(shear_kn=1.0, name=message("case.shear"))

_NOISE = 0.005
"""In kN or kNm: what the geometry's own rounding leaves of a force that is zero."""


@lru_cache(maxsize=16384)
def rounded_up(forces: Forces) -> Forces:
    """To three digits, so that elements which differ by a hair share one calculation."""
    moment, axial = _up(forces.moment_knm), _up(forces.axial_kn)
    bends = UNIT_MOMENT.name if moment > 0 else UNIT_HOGGING.name if moment < 0 else ""
    stretches = UNIT_COMPRESSION.name if axial > 0 else UNIT_TENSION.name if axial < 0 else ""
    name = joined(stretches, bends) or UNIT_SHEAR.name
    return Forces(moment, abs(_up(forces.moment_weak_knm)), axial, abs(_up(forces.shear_kn)), name)


def governing(places: Iterable[Place]) -> tuple[Place, ...]:
    """Those that no other exceeds. Shear is checked by itself, so the first takes the largest."""
    by_section: dict[object, set[Place]] = {}
    for place in places:
        by_section.setdefault((place.lintel_depth_mm, place.outline_mm), set()).add(place)
    ordered = [sorted(x, key=_severity, reverse=True) for x in by_section.values()]
    found: list[Place] = []
    for alike in sorted(ordered, key=lambda x: _severity(x[0]), reverse=True):
        kept: list[Place] = []
        for place in alike:
            if not any(_exceeds(other, place) for other in kept):
                kept.append(place)
        shears = [max(abs(place.forces.shear_kn) for place in alike), *[0.0] * len(kept)]
        found += [
            place._replace(forces=replace(place.forces, shear_kn=shear_kn))
            for place, shear_kn in zip(kept, shears, strict=False)
        ]
    return tuple(found)


def added(given: Forces, place: Place) -> Iterator[Place]:
    """Given forces have no place, so they add wherever they make things worse and never relieve."""
    own = place.forces
    moment = own.moment_knm + (given.moment_knm if own.moment_knm * given.moment_knm >= 0 else 0.0)
    opposed = own.axial_kn * given.axial_kn < 0
    for axial in (own.axial_kn, given.axial_kn) if opposed else (own.axial_kn + given.axial_kn,):
        weak = abs(own.moment_weak_knm) + abs(given.moment_weak_knm)
        shear = abs(own.shear_kn) + abs(given.shear_kn)
        name = joined(given.name, message("case.with_spread_load"))
        yield place._replace(forces=Forces(moment, weak, axial, shear, name))


def with_changed_forces(system: System, change: Callable[[Forces], Forces]) -> System:
    places = tuple(x._replace(forces=change(x.forces)) for x in system.taken_down)
    return replace(system, taken_down=places)


def envelope(forces: Iterable[Forces]) -> Envelope | None:
    rows = [(each.moment_knm, each.axial_kn, abs(each.shear_kn)) for each in forces]
    if not rows:
        return None
    moments, axials, shears = zip(*rows, strict=True)
    return Envelope(max(*moments, 0.0), min(*moments, 0.0), max(axials), min(axials), max(shears))


def lengths_at(stages: Stages, minutes: float) -> Unbraced:
    return next(stage for stage in stages if minutes <= stage.until_min)


def longest(options: Iterable[Stages]) -> Stages:
    """At each time, the longest of any."""
    known = {stages for stages in options if stages}
    found = []
    for minutes in sorted({stage.until_min for stages in known for stage in stages}):
        _, *lengths = zip(*(lengths_at(stages, minutes) for stages in known), strict=True)
        found.append(Unbraced(minutes, *map(max, lengths)))
    return without_repeats(found)


def worst_bays(bays: Iterable[Stages]) -> tuple[Stages, ...]:
    """Under a share of its cold capacity: the longest, and whichever loses most of its hold."""

    def lengths(stages: Stages) -> tuple[object, ...]:
        return stages[0].sideways_m + stages[0].strong_m, stages

    def growths(stages: Stages, minutes: float) -> tuple[float, ...]:
        now = next(stage for stage in stages if minutes <= stage.until_min)
        return tuple((b + 0.01) / (a + 0.01) for a, b in zip(stages[0][1:], now[1:], strict=True))

    def is_worse(one: Stages, other: Stages) -> bool:
        return all(a >= b for a, b in zip(one[0][1:], other[0][1:], strict=True)) and all(
            a >= b
            for minutes in {stage.until_min for stage in (*one, *other)}
            for a, b in zip(growths(one, minutes), growths(other, minutes), strict=True)
        )

    kept: list[Stages] = []
    for stages in sorted(set(bays), key=lengths, reverse=True):
        if not any(is_worse(other, stages) for other in kept):
            kept.append(stages)
    return tuple(kept)


def without_repeats(stages: list[Unbraced]) -> Stages:
    later = [*stages[1:], None]
    return tuple(x for x, y in zip(stages, later, strict=False) if y is None or x[1:] != y[1:])


_spelt = lru_cache(maxsize=1024)(repr)


def _up(value: float) -> float:
    if abs(value) < _NOISE:
        return 0.0
    digits = 2 - floor(log10(abs(value)))
    return copysign(round(ceil(abs(value) * 10.0**digits - 1e-3) / 10.0**digits, digits), value)


def _severity(place: Place) -> tuple[object, ...]:
    """Whatever exceeds another comes before it."""
    f = place.forces
    lengths = sum(x.strong_m + x.sideways_m for x in place.stages[-1:])
    sizes = abs(f.moment_knm), abs(f.axial_kn), abs(f.moment_weak_knm)
    return *sizes, lengths, f.moment_knm, f.axial_kn, place.stages, f.shear_kn, _spelt(f.name)


def _exceeds(one: Place, other: Place) -> bool:
    a, b = one.forces, other.forces
    if not (b.moment_knm or b.axial_kn or b.moment_weak_knm):
        return True
    pairs = (a.moment_knm, b.moment_knm), (a.axial_kn, b.axial_kn)
    # Tension steadies a beam by some codes, so it does not stand for the lack of it.
    if any(x * y < y * y for x, y in pairs) or a.axial_kn < 0 <= b.axial_kn:
        return False
    if abs(a.moment_weak_knm) < abs(b.moment_weak_knm):
        return False
    if not (one.stages and other.stages):
        return one.stages == other.stages
    times = {stage.until_min for stage in (*one.stages, *other.stages)}
    lengths = ((lengths_at(one.stages, t), lengths_at(other.stages, t)) for t in times)
    if b.axial_kn <= 0:
        return all(x.sideways_m >= y.sideways_m for x, y in lengths)
    return all(all(map(ge, x[1:], y[1:])) for x, y in lengths)


def on_own_axes(forces: Forces, tilt_deg: float) -> Forces:
    if not tilt_deg:
        return forces
    moment_knm, tilt = forces.moment_knm, radians(tilt_deg)
    return replace(
        forces, moment_knm=moment_knm * cos(tilt), moment_weak_knm=abs(moment_knm) * sin(tilt)
    )
