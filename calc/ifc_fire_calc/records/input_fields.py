"""Every column of the input sheet. Settings rules and ``FireCheck_Input`` take the same fields."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from ifc_fire_calc.records.inputs import Band, InputField, Scope, ValueKind
from ifc_fire_calc.records.joint import Fastener, Plate
from ifc_fire_calc.records.layers import Material
from ifc_fire_calc.records.panel import PlankJoint

INPUT_FORMAT_VERSION = 1
INPUT_SHEET = "Inputs"
INPUT_PROPERTY_SET = "FireCheck_Input"
VERSION_PROPERTY = "FormatVersion"
VERSION_NOTE = "ifc-fire input sheet, format {version}"
"""Heads a column that is otherwise ignored. A sheet without it is read as format 1."""

ADDRESS_HEADERS = ("GlobalId", "Name", "Type")
"""A row addresses its GlobalId if it has one, else the elements with its name, type or both."""
COMMENT_HEADER = "Comment"
INFO_HEADERS = ("Kind", "Storey", "Last result")
"""Written for orientation, and ignored when read."""

SEALED_JOINT = "sealed"
NO_INSULATION = "none"

_text = partial(InputField, kind=ValueKind.TEXT)
_choice = partial(InputField, kind=ValueKind.CHOICE)
_yes_no = partial(InputField, kind=ValueKind.YES_NO)
_signed = partial(InputField, minimum=None)
_compartment = partial(InputField, scope=Scope.COMPARTMENT)
_joint = partial(InputField, scope=Scope.JOINT)
_joint_length = partial(_joint, unit="mm", maximum=2000)
_joint_text = partial(_joint, kind=ValueKind.TEXT)
_joint_choice = partial(_joint, kind=ValueKind.CHOICE)


def _band(band: Band, *fields: InputField, usual: str) -> Iterator[InputField]:
    keys = usual.split()
    assert set(keys) <= {field.key for field in fields}
    return (replace(field, band=band, is_usual=field.key in keys) for field in fields)


INPUT_FIELDS: tuple[InputField, ...] = (
    *_band(
        Band.ELEMENT,
        _text(
            "required_rating",
            "Required rating",
            "Such as R60, REI 90 or 1 HR. R0 means that none applies.",
            choices=("R0", "R15", "R30", "R60", "R90", "R120", "REI30", "REI60", "REI90", "EI60"),
        ),
        _text(
            "material",
            "Material",
            "What the element is made of.",
            choices=tuple(
                str(material) for material in Material if material is not Material.UNKNOWN
            ),
        ),
        _text(
            "strength_class", "Strength class", "Such as C24 or GL28h, or a class in the settings."
        ),
        _yes_no("load_bearing", "Load bearing", "Whether it carries load."),
        _yes_no("glued", "Glued", "Whether the boards of a built-up member are glued together."),
        usual="required_rating material strength_class load_bearing",
    ),
    *_band(
        Band.LINING,
        _text(
            "lining",
            "Lining",
            "Boards on every side that the fire reaches, from the fire inwards; or none.",
            choices=(
                "none",
                "12.5 mm gypsum A",
                "15 mm gypsum F",
                "2 x 12.5 mm gypsum A",
                "2 x 15 mm gypsum F",
                "2 x 18 mm gypsum F",
            ),
        ),
        InputField(
            "lining_failure_min",
            "Lining failure",
            "When the lining falls off in a test.",
            unit="min",
        ),
        InputField(
            "lining_protection_min",
            "Lining protection",
            "How long the lining keeps the timber from charring in a test.",
            unit="min",
        ),
        _yes_no(
            "protects",
            "Protects",
            "Of a ceiling or lining: whether it is closed boarding that stays in place in a fire.",
        ),
        _yes_no("upside_down", "Upside down", "Whether a floor's layers are modelled in reverse."),
        _text(
            "exposed_faces",
            "Exposed faces",
            "The sides that the fire reaches: a count, or a list of bottom, top, left and right.",
            choices=("0", "1", "2", "3", "4", "bottom, left, right", "bottom, left", "bottom"),
        ),
        usual="lining exposed_faces",
    ),
    *_band(
        Band.FORCES,
        _text(
            "combination", "Combination", "Names this row's forces. Add a row for each further one."
        ),
        _signed("moment_fire_knm", "Moment fire", "Design moment in fire, sagging +.", unit="kNm"),
        _signed("moment_weak_fire_knm", "Weak moment fire", "About the other axis.", unit="kNm"),
        _signed("axial_fire_kn", "Axial fire", "Design force in fire, compression +.", unit="kN"),
        _signed("shear_fire_kn", "Shear fire", "Design shear force in fire.", unit="kN"),
        _signed("moment_cold_knm", "Moment cold", "Cold design moment, sagging +.", unit="kNm"),
        _signed("moment_weak_cold_knm", "Weak moment cold", "About the other axis.", unit="kNm"),
        _signed("axial_cold_kn", "Axial cold", "Cold design force, compression +.", unit="kN"),
        _signed("shear_cold_kn", "Shear cold", "Cold design shear force.", unit="kN"),
        InputField(
            "cold_utilisation", "Cold utilisation", "Of the cold design, such as 0.7.", maximum=2.0
        ),
        InputField(
            "eta_fi", "eta_fi", "Load in fire over cold design load.", minimum=0.05, maximum=1
        ),
        usual="moment_fire_knm axial_fire_kn shear_fire_kn cold_utilisation",
    ),
    *_band(
        Band.LOADS,
        InputField("permanent_kn_m", "Permanent line load", "Without self-weight.", unit="kN/m"),
        InputField("imposed_kn_m", "Imposed line load", "Characteristic value.", unit="kN/m"),
        InputField("snow_kn_m", "Snow line load", "Characteristic value.", unit="kN/m"),
        InputField("permanent_kn_m2", "Permanent area load", "Without self-weight.", unit="kN/m2"),
        InputField("imposed_kn_m2", "Imposed area load", "Characteristic value.", unit="kN/m2"),
        InputField("snow_kn_m2", "Snow area load", "Characteristic value.", unit="kN/m2"),
        _choice(
            "load_category",
            "Load category",
            "Of the imposed load, by EN 1991-1-1.",
            choices=tuple("ABCDEFGH"),
        ),
        InputField(
            "span_m", "Span", "Between simple supports.", unit="m", minimum=0.1, maximum=200
        ),
        InputField("tributary_width_m", "Tributary width", "Of floor that it carries.", unit="m"),
        _text(
            "add_supports", "Add supports", "What it bears on: GlobalIds or names, with semicolons."
        ),
        _text(
            "remove_supports", "Remove supports", "What it touches but does not bear on, likewise."
        ),
        usual="permanent_kn_m imposed_kn_m permanent_kn_m2 imposed_kn_m2 snow_kn_m2",
    ),
    *_band(
        Band.BUCKLING,
        InputField("buckling_strong_m", "Buckling length strong", "Along the depth.", unit="m"),
        InputField("buckling_weak_m", "Buckling length weak", "Along the width.", unit="m"),
        InputField("buckling_lateral_m", "Lateral buckling length", "0 if restrained.", unit="m"),
        usual="buckling_strong_m buckling_weak_m buckling_lateral_m",
    ),
    *_band(
        Band.PANELS,
        _text(
            "layup",
            "Lay-up",
            "CLT plies in mm, such as 40-20-40-20-40. Mark the grain as in 30L-30L-40C-30L-30L.",
        ),
        _text("framing", "Framing", "Studs or joists, such as 45x145 @ 600 or 2x6 @ 16 o.c."),
        _text(
            "build_up",
            "Build-up",
            "All layers, from below or inside, such as 15 mm gypsum F + 145 mm framed + 12 mm "
            "plywood.",
        ),
        _choice(
            "cavity_insulation",
            "Cavity insulation",
            "What fills the whole depth between studs or joists.",
            choices=(NO_INSULATION, "rock wool", "glass wool", "insulation"),
        ),
        _yes_no(
            "heat_resistant_glue", "Heat-resistant glue", "Whether charred CLT plies stay in place."
        ),
        _choice(
            "plank_joint",
            "Plank joint",
            "Between the planks of a deck, or between massive panels.",
            choices=(*map(str, PlankJoint), SEALED_JOINT),
        ),
        InputField(
            "plank_width_mm", "Plank width", "Of butt-jointed planks.", unit="mm", minimum=10
        ),
        _yes_no("separating", "Separating", "Whether it must hold the fire back (E and I)."),
        _yes_no(
            "openings_accepted",
            "Openings accepted",
            "Whether its holes, fittings, and lower-rated doors or windows are sealed or allowed.",
        ),
        _choice(
            "fire_sides",
            "Fire sides",
            "Where the fire comes from. Side A is the first layer's; each is one side at a time.",
            choices=(
                "below",
                "above",
                "inside",
                "outside",
                "side A",
                "side B",
                "each",
                "both at once",
            ),
        ),
        usual="layup framing build_up separating",
    ),
    *_band(
        Band.ROOMS,
        _yes_no(
            "ventilates",
            "Ventilates",
            "Of a window, door or facade panel: whether a fire can open it to the outside air.",
        ),
        _yes_no(
            "fire_only_in_spaces",
            "Fire only in spaces",
            "Whether no fire reaches the part of it that lies outside the model's spaces.",
        ),
        _compartment(
            "spaces", "Spaces", "Names or GlobalIds, parted by semicolons.", ValueKind.TEXT
        ),
        _compartment("occupancy", "Occupancy", "Such as dwelling or office.", ValueKind.TEXT),
        _compartment(
            "fire_load_mj_m2", "Fire load", "Characteristic, per floor area.", unit="MJ/m2"
        ),
        _compartment(
            "design_fire_load_mj_m2",
            "Design fire load",
            "Per floor area, all factors in.",
            unit="MJ/m2",
        ),
        _compartment(
            "fuel_inventory",
            "Fuel inventory",
            "Such as: wood 1200 kg; foam 40 kg 25 MJ/kg.",
            ValueKind.TEXT,
        ),
        _compartment(
            "burns_alone",
            "Burns alone",
            "Of a closed room in a larger compartment: whether a fire of its own must be "
            "survived too.",
            ValueKind.YES_NO,
        ),
        _compartment(
            "covers_last",
            "Covers last",
            "Whether tests show that all covers outlast the fire, so that no covered timber burns.",
            ValueKind.YES_NO,
        ),
        _compartment("sprinklers", "Sprinklers", "Whether it is sprinklered.", ValueKind.YES_NO),
        _compartment("opening_area_m2", "Opening area", "In walls, to the outside.", unit="m2"),
        _compartment(
            "opening_height_m",
            "Opening height",
            "Mean, by area.",
            unit="m",
            minimum=0.05,
            maximum=50,
        ),
        _compartment(
            "thermal_inertia", "Thermal inertia", "b of the whole enclosure.", minimum=1.0
        ),
        _compartment("exposed_timber_m2", "Exposed timber", "Bare timber surface.", unit="m2"),
        usual="occupancy fire_load_mj_m2 sprinklers opening_area_m2 opening_height_m",
    ),
    *_band(
        Band.JOINTS,
        _joint_choice(
            "fastener",
            "Fastener",
            "What carries the joint's load. None means bearing alone.",
            choices=tuple(map(str, Fastener)),
        ),
        _joint_length(
            "fastener_diameter_mm", "Fastener diameter", "Nominal.", minimum=1, maximum=60
        ),
        _joint_text(
            "fastener_pattern",
            "Fastener pattern",
            "Rows x fasteners in a row, and their spacing along the grain in mm, such as "
            "2x4 @ 140.",
        ),
        _joint_text(
            "side_member",
            "Side member",
            "Thickness, or thickness x width, in mm, such as 80x220. For axial screws, the timber "
            "beside the screw.",
        ),
        _joint_length(
            "edge_distance_mm", "Edge distance", "The least from a fastener to an end or edge."
        ),
        _joint_length(
            "extra_thickness_mm", "Extra thickness", "Of side members, beyond the cold design's."
        ),
        _joint_length(
            "extra_distance_mm", "Extra distance", "To ends and edges, beyond the cold design's."
        ),
        _joint_choice(
            "steel_plate",
            "Steel plate",
            "Where the joint has one. A hanger or shoe is outside.",
            choices=tuple(map(str, Plate)),
        ),
        _joint_text(
            "steel_plate_size",
            "Steel plate size",
            "Thickness x width in mm, such as 8x200. Add the depth of a recess or strip: 8x200x35.",
        ),
        _joint_text(
            "joint_cover",
            "Joint cover",
            "Boards round the whole joint, from the fire inwards; glued plugs; or none.",
            choices=("none", "20 mm plugs", "40 mm timber", "15 mm gypsum F", "2 x 15 mm gypsum F"),
        ),
        _joint(
            "joint_utilisation", "Joint utilisation", "In cold design, such as 0.7.", maximum=2.0
        ),
        _joint("joint_force_fire_kn", "Joint force fire", "Replaces the take-down's.", unit="kN"),
        _joint_text(
            "joint_method", "Joint method", "Decides this joint, whatever the run's method."
        ),
        usual="fastener fastener_diameter_mm fastener_pattern side_member joint_cover",
    ),
)

FIELD_BY_KEY = {field.key: field for field in INPUT_FIELDS}
