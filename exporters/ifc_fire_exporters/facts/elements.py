"""The facts of a member or panel."""

from dataclasses import replace
from operator import attrgetter

from ifc_fire_calc.records.structure import StructuralRole
from ifc_fire_exporters.facts import quantities as q
from ifc_fire_exporters.facts import verdict
from ifc_fire_exporters.facts.analyses import FROM_ANALYSIS
from ifc_fire_exporters.facts.fact import Fact, Facts, Part, flattened
from ifc_fire_exporters.facts.fingerprints import fingerprints
from ifc_fire_exporters.facts.mass_timber import OF_ITS_OWNER

# fmt: off
_IDENTITY = (
    Fact("global_id", "GlobalId", q.LABEL, "Its GlobalId in the model."),
    Fact("name", "Name", q.LABEL, "Its name in the model."),
    Fact("ifc_class", "IFC class", q.LABEL, "Such as IfcBeam."),
    Fact("type_name", "Type", q.LABEL, "The name of its type."),
    Fact("material_name", "Material", q.LABEL, "Its material as the model names it."),
    verdict.STOREY,
    Fact("assembly", "Assembly", q.LABEL, "The frame that a stud or joist is part of."),
)

_PANEL_TIMES = (
    Fact("load_bearing_min", "R", q.MINUTES_REACHED,
         "How long a panel carries its load.", "LoadBearingTime"),
    Fact("integrity_min", "E", q.MINUTES_REACHED,
         "How long a panel holds back flames.", "IntegrityTime"),
    Fact("insulation_min", "I", q.MINUTES_REACHED,
         "How long a panel's far side stays cool.", "InsulationTime"),
)
_SIDE: Facts = (Fact("side", "Side", q.TERM, "Where the fire is."), *_PANEL_TIMES)

_LOAD: Facts = (
    Fact("combination", "Combination", q.LABEL, "Its name, if it has one.", get=attrgetter("name")),
    Fact("moment_knm", "Moment", q.KNM, "Sagging is positive."),
    Fact("moment_weak_knm", "Weak moment", q.KNM, "About the other axis."),
    Fact("axial_kn", "Axial", q.KN, "Compression is positive."),
    Fact("shear_kn", "Shear", q.KN, "Shear force."),
)

_FORCES: Facts = (
    Fact("moment_max_knm", "Largest moment", q.KNM, "Sagging is positive.", "MomentMaxKNm"),
    Fact("moment_min_knm", "Least moment", q.KNM, "Hogging is negative.", "MomentMinKNm"),
    Fact("axial_max_kn", "Largest axial", q.KN, "Compression is positive.", "AxialMaxKN"),
    Fact("axial_min_kn", "Least axial", q.KN, "Tension is negative.", "AxialMinKN"),
    Fact("shear_max_kn", "Largest shear", q.KN, "Whatever its sign.", "ShearMaxKN"),
)

_NATURAL_FIRE: Facts = (
    Fact("compartment", "Worst compartment", q.LABEL,
         "The compartment whose fire is the worst for it.", "NaturalFireCompartment"),
    Fact("survives", "Survives burn-out", q.FLAG,
         "Whether it outlasts the fire. Null if the method is not valid.", "SurvivesBurnOut"),
    Fact("failure_min", "Fails at", q.MINUTES_REACHED,
         "When it fails in that fire.", "NaturalFireFailureTime"),
    Fact("lowest_capacity_ratio", "Lowest capacity", q.CAPACITY_RATIO,
         "Its lowest capacity, as a share of that at ignition.", "LowestCapacityRatio"),
    Fact("char_depth_mm", "Final char depth", q.MM,
         "The char when the fire is over.", "FinalCharDepth"),
    Fact("peak_temperature_c", "Peak temperature", q.CELSIUS,
         "The highest gas temperature.", "PeakTemperature"),
    Fact("standard_utilisation", "Standard fire utilisation", q.UTILISATION,
         "Its utilisation in the standard fire.", "StandardFireUtilisation"),
    Fact("standard_resistance_min", "Standard fire resistance", q.MINUTES_REACHED,
         "The time that it lasts in the standard fire.", "StandardFireResistanceTime"),
)

_REMEDY: Facts = (
    Fact("kind", "Kind", q.TERM, "load, section or lining."),
    Fact("description", "Remedy", q.PROSE, "What to change."),
    verdict.UTILISATION,
    Fact("area_m2", "Area", q.M2,
         "Of the faces that a lining covers. 0 where its wall's or stud's remedy holds it."),
    Fact("timber_m3", "Added timber", q.M3, "What a larger section adds, likewise."),
)

ELEMENT: Facts = (
    *(replace(fact, get=attrgetter(f"identity.{fact.key}")) for fact in _IDENTITY),
    Fact("kind", "Kind", q.TERM,
         "beam, column, inclined, wall, floor or roof. Empty if it was not measured."),
    verdict.STATUS,
    verdict.REASON,
    verdict.REASON_CODE,
    Fact("product", "Product", q.OPTIONAL_TERM,
         "solid, glulam, lvl, clt, framed or another timber product.", "Product"),
    Fact("strength_class", "Strength class", q.OPTIONAL_LABEL, "Such as GL24h.", "StrengthClass"),
    Fact("width_mm", "Width", q.MM, "Of the governing section, before the fire.", "Width"),
    Fact("depth_mm", "Depth", q.MM, "Of the governing section, or a panel's thickness.", "Depth"),
    Fact("length_m", "Length", q.M, "Along its axis.", "Length"),
    Fact("exposed_faces", "Exposed faces", q.COUNT,
         "How many of its four sides are bare to the fire.", "ExposedFaces"),
    Fact("protected_faces", "Protected faces", q.COUNT,
         "How many of its four sides are behind a lining.", "ProtectedFaces"),
    Fact("build_up", "Build-up", q.PROSE,
         "What covers each side of a member, or a panel's layers.", "BuildUp"),
    verdict.EFFECTIVE_AREA,
    verdict.CHAR_DEPTH,
    Fact("rating", "Rating", q.LABEL, "The required rating, such as R60.", "RequiredRating"),
    Fact("achieved_rating", "Achieved rating", q.OPTIONAL_LABEL,
         "The highest class of the standard fire at which it would pass, such as R30. R0 if none. "
         "Null where nothing can be said.", "AchievedRating"),
    verdict.REQUIRED,
    verdict.RESISTANCE,
    verdict.UTILISATION,
    verdict.METHOD,
    Fact("governing_check", "Governing check", q.OPTIONAL_LABEL,
         "The check with the highest utilisation.", "GoverningCheck"),
    Part("load", "The governing design forces in fire; on a panel, per metre.", _LOAD, many=False),
    Fact("load_basis", "Load basis", q.PROSE, "How those forces came about.", "LoadBasis"),
    Fact("role", "Role", q.OPTIONAL_TERM,
         f"What it does in the structure: {', '.join(StructuralRole)}.", "Role"),
    Fact("supports", "Supports", q.TEXTS, "The GlobalIds of what it bears on."),
    Part("forces", "The envelope of the design forces in fire along it; on a panel, per metre. "
         "Null where the load level is assumed.", _FORCES, many=False),
    Part("analysis", "Null unless its forces are from an analysis program.", FROM_ANALYSIS,
         many=False),
    *_PANEL_TIMES,
    Part("sides", "A panel's times with the fire on each side.", _SIDE),
    Part("natural_fire", "Its outcome in a natural fire.", _NATURAL_FIRE, many=False),
    Fact("compartments", "Compartments", q.TEXTS, "Keys of those that it lies in or bounds."),
    verdict.ASSUMPTIONS,
    verdict.UNVERIFIED,
    verdict.ORIGINS,
    Fact("warnings", "Warnings", q.TEXTS, "What needs attention whatever the status.", "Warnings"),
    *OF_ITS_OWNER,
    Part("remedies", "Changes that were run through the same check, and passed.", _REMEDY),
    *verdict.WORKING,
    fingerprints("build_up", "governing_check", "load_basis", "warnings"),
)

ELEMENT_ROW = flattened(ELEMENT) | {
    "remedies": Fact("remedies", "Remedies", q.TEXTS, "Changes that pass.", "Remedies",
                     lambda element: [remedy.description for remedy in element.remedies]),
    # Some tools set a project's time unit to the year, in which nobody can read a fire resistance.
    "plain_resistance": replace(verdict.RESISTANCE, property_name="ResistanceMinutes",
                                quantity=replace(q.MINUTES_REACHED, ifc_type="IfcReal")),
}
"""What a row of a sheet, or ``FireCheck_Result``, can say of an element."""
# fmt: on
