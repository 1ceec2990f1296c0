"""The design fire load of what stands in a compartment. EN 1991-1-2 Annex E."""

from collections.abc import Iterable
from math import prod
from typing import NamedTuple

from ifc_fire_calc.records.calculation import Step, step
from ifc_fire_calc.records.compartment import Compartment, FuelItem, Use
from ifc_fire_calc.records.errors import InputError, suggestion
from ifc_fire_calc.records.messages import Caption, Message, Messages, message, unverified
from ifc_fire_calc.standards.basis import Basis
from ifc_fire_calc.standards.en1991_1_2_2002.fire_load import design_fire_load, size_factor
from ifc_fire_calc.standards.en1991_1_2_2002.tables import FIRE_LOAD, THERMAL, FireLoad

_ANNEX = "EN 1991-1-2 Annex E"


class Contents(NamedTuple):
    design_mj_m2: float
    """q_f,d, per floor area."""
    occupancy: str
    t_lim: float
    plastic_share: float
    """Of the heat in an inventory, from what is not cellulosic."""
    steps: tuple[Step, ...]
    assumptions: Messages
    wood_mj_m2_per_mm: float
    """The design fire load of timber that burns away, as if it were in an inventory."""


def contents_of(compartment: Compartment, basis: Basis) -> Contents:
    """A design density comes first, then a characteristic one, an inventory and the occupancy."""
    table, floor_m2 = basis[FIRE_LOAD], compartment.floor_area_m2
    shares, rows = _occupancy_shares(compartment, table), table.occupancies
    main = max(shares, key=lambda name: shares[name] * rows[name].fire_load_mj_m2)
    occupancy, t_lim = ", ".join(shares), _t_lim(main, table)
    wood_kg_m3 = basis[THERMAL].materials["timber"].density_kg_m3
    wood_mj = wood_kg_m3 / 1000 * table.calorific_values_mj_kg["wood"]
    if (given := compartment.design_fire_load_mj_m2) is not None:
        shown = step("given_design_fire_load", "q_fd", given, "MJ/m²")
        return Contents(
            given, occupancy, t_lim, 0.0, (shown,), (), table.combustion_factor * wood_mj
        )
    notes: list[Message] = []
    plastic_share = 0.0
    source: Caption = occupancy
    if any(use.fire_load_mj_m2 is not None for use in compartment.uses):
        q_fk, source = _with_stores(compartment, table), message("term.with_stores")
        notes += _occupancy_notes(compartment, shares, basis)
    elif compartment.fire_load_mj_m2 is not None:
        q_fk, source = compartment.fire_load_mj_m2, message("term.as_given")
    elif compartment.inventory:
        total_mj, plastic_share = _inventory_heat(compartment, basis, notes)
        q_fk, source = total_mj / max(floor_m2, 1e-9), message("term.inventory")
    else:
        q_fk = sum(share * rows[name].fire_load_mj_m2 for name, share in shares.items())
        notes += _occupancy_notes(compartment, shares, basis)
    m = table.combustion_factor * (1 - plastic_share) + plastic_share
    delta_q1 = size_factor(floor_m2, table.delta_q1, interpolate=table.interpolate_delta_q1)
    if floor_m2 > table.delta_q1[-1][0]:
        notes.append(message("fuel.beyond_table_e1"))
    delta_q2 = max(rows[name].delta_q2 for name in shares)
    measures = _active_measures(compartment.sprinklers, table)
    if not any(basis.is_given(FIRE_LOAD, "measures", key) for key in table.measures._fields):
        notes.append(message("fuel.default_measures"))
    q_fd = design_fire_load(q_fk, m, delta_q1, delta_q2, measures.values())
    formula = "{q_fk} × {m} × {delta_q1} × {delta_q2} × {delta_n}"
    delta_n, counted = prod(measures.values()), tuple(measures) or message("term.none")
    steps = (
        step("fire_load", "q_fk", q_fk, "MJ/m²", "", _ANNEX, source=source),
        step("combustion_factor", "m", m, "", "", _ANNEX),
        step("size_of_floor", "delta_q1", delta_q1, "", "", _ANNEX),
        step("use", "delta_q2", delta_q2, "", "", _ANNEX),
        step("active_measures", "delta_n", delta_n, "", "", _ANNEX, measures=counted),
        step("design_fire_load", "q_fd", q_fd, "MJ/m²", formula, _ANNEX),
    )
    wood = design_fire_load(wood_mj, table.combustion_factor, delta_q1, delta_q2, measures.values())
    return Contents(q_fd, occupancy, t_lim, plastic_share, steps, tuple(notes), wood)


def per_enclosure_area(q_fd: float, compartment: Compartment) -> float:
    enclosure = compartment.enclosure_area_m2
    return q_fd * compartment.floor_area_m2 / enclosure if enclosure > 0 else 0.0


def _fire_load_of(use: Use, compartment: Compartment, table: FireLoad) -> float:
    """Characteristic, per floor area."""
    for given in (use.fire_load_mj_m2, compartment.fire_load_mj_m2):
        if given is not None:
            return given
    name = _row_name(use.occupancy or table.unknown_occupancy, table.occupancies)
    return 0.0 if name is None else table.occupancies[name].fire_load_mj_m2


def _with_stores(room: Compartment, table: FireLoad) -> float:
    total_mj = sum(use.area_m2 * _fire_load_of(use, room, table) for use in room.uses)
    return total_mj / sum(use.area_m2 for use in room.uses)


def _row_name(name: str, rows: Iterable[str]) -> str | None:
    return next((key for key in rows if key.casefold() == name.strip().casefold()), None)


def _occupancy_shares(compartment: Compartment, table: FireLoad) -> dict[str, float]:
    """By floor area, the largest first."""
    rows = table.occupancies
    areas: dict[str, float] = {}
    uses = [(use.occupancy, use.area_m2) for use in compartment.uses if use.area_m2 > 0]
    for stated, area in uses or [(None, 1.0)]:
        wanted = stated or table.unknown_occupancy
        if (name := _row_name(wanted, rows)) is None:
            hint = suggestion(wanted, rows) or f" Known ones: {', '.join(rows)}."
            raise InputError(
                f"Compartment '{compartment.name}': unknown occupancy '{wanted}'.{hint}"
            )
        areas[name] = areas.get(name, 0.0) + area
    ordered = sorted(areas, key=lambda name: (-round(areas[name], 2), name))
    return {name: areas[name] / sum(areas.values()) for name in ordered}


def _t_lim(occupancy: str, table: FireLoad) -> float:
    growth, times = table.occupancies[occupancy].growth, table.t_lim_min
    if growth not in times:
        raise InputError(
            f"fire_load.occupancies.{occupancy}: growth must be one of {', '.join(times)}, "
            f"not '{growth}'."
        )
    return float(times[growth])


def _occupancy_notes(room: Compartment, shares: dict[str, float], basis: Basis) -> list[Message]:
    table, notes = basis[FIRE_LOAD], []
    if not room.uses or any(x.occupancy is None and x.fire_load_mj_m2 is None for x in room.uses):
        notes.append(message("fuel.unknown_use", occupancy=table.unknown_occupancy))
    if len(shares) > 1:
        notes.append(message("fuel.uses_averaged"))
    for name in shares:
        is_given = basis.is_given(FIRE_LOAD, "occupancies", name, "fire_load_mj_m2")
        if not table.occupancies[name].verified and not is_given:
            notes.append(unverified("fuel.occupancy", occupancy=name))
    return notes


def _inventory_heat(
    compartment: Compartment, basis: Basis, notes: list[Message]
) -> tuple[float, float]:
    """The heat in MJ, and the share of it that is not cellulosic."""
    cellulosic = {name.casefold() for name in basis[FIRE_LOAD].cellulosic}
    total = plastic = 0.0
    for item in compartment.inventory:
        heat = item.mass_kg * _calorific_value(item, compartment, basis, notes)
        total += heat
        plastic += 0.0 if item.name.strip().casefold() in cellulosic else heat
    return total, plastic / total if total else 0.0


def _calorific_value(
    item: FuelItem, compartment: Compartment, basis: Basis, notes: list[Message]
) -> float:
    if item.calorific_value_mj_kg is not None:
        return item.calorific_value_mj_kg
    values = basis[FIRE_LOAD].calorific_values_mj_kg
    if (name := _row_name(item.name, values)) is None:
        raise InputError(
            f"Compartment '{compartment.name}': no calorific value is known for '{item.name}'."
            f"{suggestion(item.name, values)} Give it after the mass, as in 'foam 40 kg 25 MJ/kg'."
        )
    if name != "wood" and not basis.is_given(FIRE_LOAD, "calorific_values_mj_kg", name):
        notes.append(unverified("fuel.calorific_value", fuel=name))
    return float(values[name])


def _active_measures(sprinklers: bool, table: FireLoad) -> dict[Message, float]:
    present, factors = table.measures, table.delta_n
    lacking = factors.missing_measure
    # Water supplies count only as the supplies of sprinklers.
    measures = {
        message("term.sprinklers"): sprinklers and factors.sprinklers,
        message("term.water"): sprinklers and factors.water_supplies.get(present.water_supplies),
        message("term.detection"): factors.detection.get(present.detection),
        message("term.fire_brigade"): factors.fire_brigade.get(present.fire_brigade),
        message("term.automatic_call"): present.automatic_call and factors.automatic_call,
        message("term.no_safe_access"): not present.safe_access and lacking,
        message("term.no_devices"): not present.fire_fighting_devices and lacking,
        message("term.no_smoke_exhaust"): not present.smoke_exhaust and lacking,
    }
    return {name: factor for name, factor in measures.items() if factor}
