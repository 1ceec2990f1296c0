"""A joint's details and force against what its members and the model show."""

import pytest

import ifc_fire
from sample_models.authoring import Author

TIMBER = {"material": "GL24h", "common": {"LoadBearing": True, "FireRating": "R30"}}
DOWELS = """fastener = "dowels"
fastener_diameter_mm = 12
steel_plate = "inside"
steel_plate_size = "8x220"
extra_thickness_mm = 20
extra_distance_mm = 20
side_member = """
BEARING = 'fastener = "none"\n'


def frame(*, is_seated=False, end_depth_m=0.44):
    """A beam of 200 x 440 on or between two columns of 240 x 240."""
    author = Author(turn_deg=-41, offset_m=(50, 70, 3))
    author.box("IfcSlab", "Floor", (-1, -1, -0.2), (6, 1, 0), material="Concrete")
    for x in (0, 5):
        top = (x, 0, 2.56 if is_seated else 3)
        author.member("IfcColumn", "Column", (x, 0, 0), top, (240, 240), **TIMBER)
    start, low = -0.12 if is_seated else 0.12, 3 - end_depth_m
    half = [(start, 3), (start, low), (0.6, low), (0.61, 2.56)]
    outline = [*half, *((5 - x, z) for x, z in half[::-1])]
    solid = author.prism_solid(outline, (0, 0.1, 0), (0, -0.1, 0))
    author.product("IfcBeam", "Beam", [solid], **TIMBER)
    return author


@pytest.fixture
def verdict(tmp_path):
    def run(author, details, member="Beam", forces="eta_fi = 0.6"):
        path = tmp_path / "settings.toml"
        rules = f'type = "beam * column *"\n{details}', f'name = "{member}"\n{forces}'
        path.write_text("".join(f"[[rule]]\n{rule}\n" for rule in rules))
        joint = ifc_fire.check(author.file, settings=path).joints[0]
        return joint.status, joint.reason.message.sentences[-1].code

    return run


@pytest.mark.parametrize(
    ("details", "member", "forces", "expected"),
    [
        ("", "Beam", "shear_fire_kn = 10", ("pass", "joint.reaches")),
        ("", "Beam", "shear_fire_kn = 150", ("unproven", "joint_fit.member_force")),
        ("10", "Beam", "shear_fire_kn = 150", ("pass", "joint_fit.force_is_less")),
        (
            "10",
            "Beam",
            "permanent_kn_m = 50\nimposed_kn_m = 1",
            ("pass", "joint_fit.force_is_less"),
        ),
        ("10", "Beam", "axial_fire_kn = -80", ("pass", "joint_fit.shear_only")),
        ("10", "Column", "axial_fire_kn = -40", ("unproven", "joint_fit.pulled_apart")),
    ],
)
def test_a_seat_takes_notice_of_its_members_forces(verdict, details, member, forces, expected):
    """After 30 min about 185 x 145 mm are left, which at 2.9 MPa carry under 80 kN."""
    given = f"joint_force_fire_kn = {details}" if details else "joint_utilisation = 0.3"
    assert verdict(frame(is_seated=True), BEARING + given, member, forces) == expected


@pytest.mark.parametrize(("side_mm", "status"), [(50, "unproven"), (56, "pass")])
def test_extra_timber_comes_on_top_of_the_least_side_member(verdict, side_mm, status):
    """Table 6.1 asks for 45 mm, and ten more minutes for 1.5 x 0.7 x 10 = 10.5 mm."""
    assert verdict(frame(), f"{DOWELS}{side_mm}")[0] == status


@pytest.mark.parametrize(("depth_m", "status"), [(0.2, "unproven"), (0.3, "pass")])
def test_a_plate_must_fit_a_notched_end(verdict, depth_m, status):
    assert verdict(frame(end_depth_m=depth_m), f"{DOWELS}90")[0] == status


@pytest.mark.parametrize(
    ("ifc_class", "name", "across_m", "code"),
    [
        ("IfcDiscreteAccessory", "Hanger", 0.1, "joint_fit.other_steel"),
        ("IfcDiscreteAccessory", "Plate", 0, "joint.reaches"),
        ("IfcMechanicalFastener", "Nail 4x80", 0, "joint_fit.other_fasteners"),
        ("IfcMechanicalFastener", "Dowel 8x80", 0, "joint_fit.other_fasteners"),
        ("IfcMechanicalFastener", "Dowel 12x80", 0, "joint.reaches"),
    ],
)
def test_a_pass_says_where_the_model_shows_other_hardware(verdict, ifc_class, name, across_m, code):
    author = frame()
    for x in (0.119, 4.781):
        author.box(ifc_class, name, (x, across_m, 2.6), (x + 0.1, across_m + 0.004, 2.9))
    assert verdict(author, f"{DOWELS}90") == ("pass", code)
