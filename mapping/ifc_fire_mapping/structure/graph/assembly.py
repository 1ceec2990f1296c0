"""From settled units to the bars of the record, each before all that it lands on."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from math import atan2, degrees

from ifc_fire_calc.records.common import Point3
from ifc_fire_calc.records.structure import Bar, Pin, PlaneFrame, Stretch
from ifc_fire_mapping.structure.graph.bodies import Bodies, Kind
from ifc_fire_mapping.structure.graph.drafts import Draft, Patch, bearings_of
from ifc_fire_mapping.structure.graph.lines import STEEP_SINE, Line, Rank, rounded
from ifc_fire_mapping.structure.graph.standing import top_down
from ifc_fire_mapping.structure.graph.strips import strips_of
from ifc_fire_mapping.structure.graph.units import Unit
from ifc_fire_mapping.structure.graph.vectors import UP, Vector, as_vector, cosines


def drafts_of(
    bodies: Bodies, carriers: Mapping[Unit, Mapping[Unit, Rank]], first: Sequence[Draft]
) -> list[Draft]:
    """``first`` are bars that carry nothing."""
    grid = as_vector(bodies.scene.grid[0])
    loads: dict[int, dict[Line, list[Patch]]] = {
        x.bodies[0].index: defaultdict(list) for x in carriers if x.layouts
    }
    drafts: list[Draft] = []

    def add(draft: Draft) -> None:
        draft.number = len(drafts)
        drafts.append(draft)
        for _, patches in draft.bearings:
            for patch in patches:
                if patch.carrier in loads:
                    loads[patch.carrier][draft.line].append(patch)

    for draft in first:
        add(draft)
    for unit in top_down(carriers):
        if unit.is_ground:
            continue
        is_laid = any(x.is_resolved for layout in unit.layouts for x in layout.strips)
        own = strips_of(unit, loads[unit.bodies[0].index], grid) if is_laid else _whole(unit)
        for draft in own:
            draft.may_bear_on += unit.may_bear_on
            add(draft)
    return drafts


def _whole(unit: Unit) -> Iterator[Draft]:
    for run in unit.runs:
        bearings = bearings_of(run.kind, run.line, unit.supports.get(run, ()))
        yield Draft(unit, run.line, run.stretches, bearings, unresolved=unit.unresolved)
    if not unit.runs:
        body = unit.bodies[0]
        stretch = Stretch(body.index, 0.0, body.line.length_m)
        width_m = body.line.width_m if unit.ways else 0.0
        yield Draft(unit, body.line, (stretch,), width_m=width_m, unresolved=unit.unresolved)


def by_body(drafts: Sequence[Draft]) -> dict[int, list[Draft]]:
    found = defaultdict(list)
    for draft in drafts:
        for stretch in draft.stretches:
            found[stretch.part].append(draft)
    return dict(found)


def _point(point: Vector, origin_m: Vector) -> Point3:
    (x, y, z), (east, north, up) = point, origin_m
    return _to_six_places(x + east), _to_six_places(y + north), _to_six_places(z + up)


@lru_cache(maxsize=1 << 14)
def _to_six_places(value: float) -> float:
    return round(value, 6) + 0.0


@lru_cache(maxsize=4096)
def _section(width_m: float, depth_m: float) -> tuple[float, float]:
    """Its area and second moment."""
    second_m4 = max(width_m * depth_m**3 / 12, 1e-12)
    return round(max(width_m * depth_m, 1e-6), 7), float(f"{second_m4:.4g}")


def bars_of(
    drafts: Sequence[Draft],
    weights_kn: Mapping[int, float],
    least_kn: Mapping[int, float],
    origin_m: Vector,
) -> tuple[Bar, ...]:
    areas_m2: dict[tuple[int, int | None], float] = defaultdict(float)
    numbers = defaultdict(list)
    for draft in drafts:
        numbers[draft.unit].append(draft.number)
        if draft.laid:
            areas_m2[draft.stretches[0].part, draft.variant] += draft.laid.strip.area_m2
    bars = []
    for draft in drafts:
        line, stretches = draft.line, []
        weight_kn = lightest_kn = 0.0
        for part, from_m, to_m in draft.stretches:
            stretches.append(Stretch(part, rounded(from_m), rounded(to_m)))
            weight_kn += weights_kn.get(part, 0.0)
            lightest_kn += least_kn.get(part, 0.0)
        least_share = min(lightest_kn / (weight_kn or 1.0), 1.0)
        if draft.laid:
            weight_kn *= draft.laid.strip.area_m2 / areas_m2[part, draft.variant]
        length_m = max(line.length_m, 1e-3)
        area_m2, second_moment_m4 = _section(line.width_m, line.depth_m)
        others = sorted({x for unit in draft.may_bear_on for x in numbers[unit]})
        bars.append(
            Bar(
                start_m=_point(line.start, origin_m),
                end_m=_point(line.end, origin_m),
                stretches=tuple(stretches),
                bearings=tuple([bearing for bearing, _ in draft.bearings]),
                holds=tuple(draft.holds),
                weight_kn_m=_to_six_places(weight_kn / length_m),
                least_weight_kn_m=_to_six_places(least_share * weight_kn / length_m),
                width_m=_to_six_places(draft.width_m),
                area_m2=area_m2,
                second_moment_m4=second_moment_m4,
                tilt_deg=_tilt_deg(draft),
                knee_braced=draft.knee_braced,
                variant=draft.variant,
                unresolved=draft.unresolved,
                may_bear_on=tuple(others),
            )
        )
    return tuple(bars)


def _tilt_deg(draft: Draft) -> float:
    if not draft.unit.runs or draft.unit.kind is not Kind.BEAM or draft.line.rise > STEEP_SINE:
        return 0.0
    across, up, _ = cosines(draft.line.frame, UP)
    return float(round(degrees(atan2(across, up))))


def frames_of(drafts: Sequence[Draft], origin_m: Vector) -> tuple[PlaneFrame, ...]:
    numbers = {draft.line: draft.number for draft in drafts}
    frames = dict.fromkeys(x.unit.frame for x in drafts if x.unit.frame and not x.unresolved)
    return tuple(
        PlaneFrame(
            tuple(numbers[run.line] for run in frame.runs),
            tuple(
                Pin(
                    _point(node.position, origin_m),
                    tuple((numbers[run.line], rounded(at_m)) for run, at_m in node.places.items()),
                )
                for node in frame.nodes
            ),
        )
        for frame in frames
    )
