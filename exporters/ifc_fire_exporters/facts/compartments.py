"""The facts of a compartment and its fires."""

from ifc_fire_exporters.facts import quantities as q
from ifc_fire_exporters.facts import verdict
from ifc_fire_exporters.facts.fact import Fact, Facts, Part, flattened, seen_through
from ifc_fire_exporters.facts.fingerprints import fingerprints
from ifc_fire_exporters.facts.mass_timber import OF_ITS_OWNER

_OPENING_FACTOR = q.number("m^0.5", 5)

# fmt: off
FIRE: Facts = (
    Fact("name", "Case", q.LABEL, "Such as all openings open.", "FireCase"),
    Fact("opening_factor", "Opening factor", _OPENING_FACTOR, "With this case's openings."),
    Fact("gamma", "Gamma", q.number("", 3, rounding=q.Rounding.UP),
         "The time factor of the parametric curve.", "Gamma"),
    Fact("fire_load_enclosure_mj_m2", "Fire load per enclosure", q.MJ_M2,
         "Per enclosure area, with the timber's own contribution."),
    Fact("timber_fuel_mj_m2", "Timber as fuel", q.MJ_M2,
         "The timber's own contribution.", "TimberFuelMJPerM2"),
    Fact("ventilation_controlled", "Ventilation controlled", q.FLAG,
         "False if the fuel controls the fire.", "VentilationControlled"),
    Fact("peak_temperature_c", "Peak temperature", q.CELSIUS,
         "The highest gas temperature.", "PeakTemperature"),
    Fact("peak_min", "Peak at", q.MINUTES, "When heating ends.", "PeakTime"),
    Fact("end_min", "Cooled at", q.MINUTES, "When cooling ends.", "EndTime"),
    verdict.LIMITS,
)

COMPARTMENT: Facts = (
    Fact("key", "Key", q.LABEL, "The GlobalId of its zone, or of its first space.", "Key"),
    Fact("name", "Name", q.LABEL, "From its zone or spaces.", "Name"),
    Fact("spaces", "Spaces", q.TEXTS, "The GlobalIds of its spaces."),
    verdict.STOREY,
    Fact("occupancy", "Occupancy", q.OPTIONAL_TERM, "Its use.", "Occupancy"),
    Fact("sprinklers", "Sprinklers", q.FLAG, "Whether it is sprinklered.", "Sprinklers"),
    Fact("floor_area_m2", "Floor area", q.M2, "Of all its spaces.", "FloorArea"),
    Fact("enclosure_area_m2", "Enclosure area", q.M2,
         "Floor, walls and ceiling, with their openings.", "EnclosureArea"),
    Fact("height_m", "Height", q.M, "From floor to ceiling.", "Height"),
    Fact("opening_area_m2", "Opening area", q.M2, "In walls, to the outside.", "OpeningArea"),
    Fact("roof_opening_area_m2", "Roof opening area", q.M2, "In the roof.", "RoofOpeningArea"),
    Fact("opening_height_m", "Opening height", q.M, "Mean, by area.", "OpeningHeight"),
    Fact("opening_factor", "Opening factor", _OPENING_FACTOR,
         "O of EN 1991-1-2 Annex A.", "OpeningFactor"),
    Fact("thermal_inertia", "Thermal inertia", q.number("J/(m2 s^0.5 K)", 0),
         "b of the whole enclosure.", "ThermalInertia"),
    Fact("fire_load_floor_mj_m2", "Fire load per floor", q.MJ_M2,
         "Design density per floor area.", "FireLoadFloorMJPerM2"),
    Fact("fire_load_enclosure_mj_m2", "Fire load per enclosure", q.MJ_M2,
         "Design density per enclosure area.", "FireLoadEnclosureMJPerM2"),
    Fact("exposed_timber_m2", "Exposed timber", q.M2,
         "Bare timber that faces the fire.", "ExposedTimberArea"),
    Fact("burns_out", "Burns out", q.FLAG,
         "Whether a natural fire dies down with the timber as fuel.", "BurnsOut"),
    Fact("area_to_line_m2", "Area to line", q.M2,
         "How much timber must be lined for the fire to burn out.", "AreaToLine"),
    *OF_ITS_OWNER,
    Fact("limits", "Outside the range", q.TEXTS,
         "How it lies outside the range of the parametric fire.", "Limits"),
    Part("fires", "The natural fires that were tried, the most severe first.", FIRE),
    verdict.ASSUMPTIONS,
    verdict.ORIGINS,
    fingerprints("limits"),
)
# fmt: on

FIRE_ROW = flattened(FIRE)
COMPARTMENT_ROW = flattened(COMPARTMENT) | {
    f"fire.{key}": seen_through(lambda compartment: next(iter(compartment.fires), None), fact)
    for key, fact in FIRE_ROW.items()
}
"""What a row, or ``FireCheck_Compartment``, can say of a compartment and its most severe fire."""
