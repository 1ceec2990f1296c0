"""The loads of a square metre of floor or roof: unknown, typical, or typed on the way down."""

from enum import Enum, auto

from ifc_fire_calc.loads.take_down.parcels import Ledger, Mix, Parcel
from ifc_fire_calc.loads.take_down.streams import Action, Measure, Need, Stream, is_open_area
from ifc_fire_calc.records.loads import Actions
from ifc_fire_calc.records.messages import Message, Messages, distinct, message
from ifc_fire_calc.records.structure import Part
from ifc_fire_calc.standards.en1991_1_1_2002 import ImposedLoad, TypicalLoads


class Surface(Enum):
    FLOOR = auto()
    ROOF = auto()
    EITHER = auto()


_IMPOSED_NEED = {
    Surface.FLOOR: Need.ALWAYS,
    Surface.ROOF: Need.NONE,
    Surface.EITHER: Need.UNLESS_SNOW,
}


def unknown_area(surface: Surface, in_plan: float, ledger: Ledger) -> Parcel:
    """``in_plan`` is the share of a sloping area on which snow falls."""
    snow_need = Need.ALWAYS if surface is Surface.ROOF else Need.NONE
    return ledger.unit(
        {
            Stream(Action.PERMANENT, Measure.AREA, None, need=Need.ALWAYS): 1.0,
            Stream(Action.IMPOSED, Measure.AREA, None, need=_IMPOSED_NEED[surface]): 1.0,
            Stream(Action.SNOW, Measure.AREA, None, need=snow_need): in_plan,
        }
    )


def typical_area(
    part: Part,
    surface: Surface,
    in_plan: float,
    ledger: Ledger,
    table: TypicalLoads,
    *,
    is_modelled: bool,
) -> Parcel:
    is_roof = surface is Surface.ROOF
    is_walked_on = not is_roof or bool(part.occupancies)
    names = ["floor_finishes", "partitions"] if is_walked_on else ["roof_finishes"]
    if not is_modelled:
        names.append("missing_roof" if is_roof else "missing_floor")
    elif not part.has_known_weight:
        names.append("unknown_floor" if is_walked_on else "unknown_roof")
    allowances = tuple((name, getattr(table, f"{name}_kn_m2")) for name in names)
    imposed = Stream(Action.IMPOSED, Measure.AREA, None)
    if is_walked_on:
        name, use = _heaviest_use(part, ledger, table)
        imposed = imposed._replace(
            category=use.category, need=_IMPOSED_NEED[surface], typical=((name, use.kn_m2),)
        )
    has_snow = is_roof or part.is_open_to_sky
    snow = (("snow", table.snow_kn_m2),) if has_snow else ()
    return ledger.unit(
        {
            Stream(Action.PERMANENT, Measure.AREA, None): 1.0,
            Stream(Action.ALLOWANCE, Measure.AREA, None, typical=allowances): 1.0,
            imposed: 1.0,
            Stream(Action.SNOW, Measure.AREA, None, typical=snow): in_plan,
        }
    )


def _heaviest_use(part: Part, ledger: Ledger, table: TypicalLoads) -> tuple[str, ImposedLoad]:
    uses = [
        ("use", table.imposed[name])
        if name in table.imposed
        else ("unknown_use", table.unknown_use)
        for name in [each or "" for each in part.occupancies] or [""]
    ]
    # A Load category typed without its load still says what the floor is for.
    named = [
        ("use", use) for use in table.imposed.values() if use.category == part.loading.category
    ]
    if named:
        uses = [each for each in uses if each[0] == "use"] + named
    return max(uses, key=lambda each: ledger.severity(each[1].kn_m2, each[1].category))


def with_typed(stream: Stream, typed: Actions, category: str, ledger: Ledger) -> Stream | None:
    """A typed area load fills in what is unknown, and raises what is less."""
    if not is_open_area(stream):
        return stream
    if stream.action is Action.ALLOWANCE:
        return stream if typed.permanent is None else None
    if stream.action is not Action.IMPOSED:
        value = typed.snow if stream.action is Action.SNOW else typed.permanent
        if value is None:
            return stream
        return Stream(stream.action, Measure.AREA, max(value, stream.given or 0.0))
    if typed.imposed is None:
        is_roof = stream.need is Need.UNLESS_SNOW and typed.snow
        return Stream(Action.IMPOSED, Measure.AREA, None) if is_roof else stream
    if stream.given is not None:
        category = category or stream.category
        if ledger.severity(stream.given, stream.category) >= ledger.severity(
            typed.imposed, category
        ):
            return stream
    return Stream(Action.IMPOSED, Measure.AREA, typed.imposed, category)


def assumptions_of(mix: Mix, ledger: Ledger) -> Messages:
    """What the figures of these streams rest on."""
    notes: list[Message] = []
    for stream in sorted(mix.streams, key=lambda x: x.action):
        notes += [_typical(name, value, stream.category) for name, value in stream.typical]
        is_uncategorised = stream.action is Action.IMPOSED and stream.given and not stream.category
        if is_uncategorised and ledger.default_category:
            notes.append(message("load.default_category", category=ledger.default_category))
        if stream.measure is Measure.TYPED_IN_FIRE:
            notes.append(message("take_down.typed_force_passed_on"))
    return distinct(notes)


def _typical(name: str, value: float, category: str) -> Message:
    return {
        "use": message("typical.use", load=value, category=category),
        "unknown_use": message("typical.unknown_use", load=value, category=category),
        "floor_finishes": message("typical.floor_finishes", load=value),
        "partitions": message("typical.partitions", load=value),
        "roof_finishes": message("typical.roof_finishes", load=value),
        "snow": message("typical.snow", load=value),
        "unknown_floor": message("typical.unknown_floor", load=value),
        "unknown_roof": message("typical.unknown_roof", load=value),
        "missing_floor": message("typical.missing_floor", load=value),
        "missing_roof": message("typical.missing_roof", load=value),
        "unknown_material": message("typical.unknown_material", weight=value),
    }[name]
