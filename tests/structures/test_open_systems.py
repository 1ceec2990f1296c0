"""Models that allow a worse system than the plainest one, against hand calculations."""

from math import atan2, cos, radians, sin, tan

import pytest

import ifc_fire
from sample_models.authoring import Author, rectangle
from tests.messages import codes, parameters

CONCRETE = "Concrete C30/37"
TIMBER_KN_M3 = 4.2
FLOOR_KN_M2 = 2.0 + 0.5 * 2.0 + 0.14 * TIMBER_KN_M3
BEAM_KN_M = FLOOR_KN_M2 * 2.08 + 0.16 * 0.4 * TIMBER_KN_M3
"""In fire, on the edge beam of ``Site.floor``."""
ROOF_KN_M = 3 * ((1.0 + 0.1 * TIMBER_KN_M3) / cos(atan2(2, 3.9)) + 0.2 * 2.0)
"""In fire and in plan, on the middle frame of ``Site.roof``."""


class Site(Author):
    def __init__(self, folder):
        super().__init__(turn_deg=31, offset_m=(120, -40, 3))
        self.folder, self.rows = folder, []
        self.box("IfcSlab", "Ground", (-5, -5, -0.3), (20, 20, 0), material=CONCRETE)

    def bar(self, name, start, end, size=(160, 400), ifc_class="IfcBeam", material="GL24h"):
        self.member(ifc_class, name, start, end, size, material=material)

    def post(self, name, x, y=0.0, z=(0, 2.6), size=(200, 200)):
        self.bar(name, (x, y, z[0]), (x, y, z[1]), size, "IfcColumn")

    def wall(self, low, high):
        self.box("IfcWall", "Wall", low, high, material=CONCRETE, common={"LoadBearing": True})

    def floor(self, length=6.0, level=3.0, edge=-0.08):
        """From y = 0, where a beam is to come, to a wall 4 m away."""
        self.wall((0, 3.9, 0), (length, 4.1, level))
        self.box("IfcSlab", "Floor", (0, edge, level), (length, 4.1, level + 0.14), material="CLT")
        self.rows.append("Floor,2,2,0,A")

    def bay(self):
        self.floor()
        self.post("Post", 0.1)
        self.post("East", 5.9)
        self.bar("Beam", (0, 0, 2.8), (6, 0, 2.8))

    def slope(self, foot, head, y, above):
        """A roof deck whose underside is this far above a line in x and z."""
        pitch = atan2(head[1] - foot[1], abs(head[0] - foot[0]))
        dx = (above + 0.05) * sin(pitch) * (1 if head[0] < foot[0] else -1)
        dz = (above + 0.05) * cos(pitch)
        start, end = ((x + dx, sum(y) / 2, z + dz) for x, z in (foot, head))
        size = (y[1] - y[0]) * 1000, 100
        self.member("IfcSlab", "Roof", start, end, size, material="CLT", PredefinedType="ROOF")
        self.rows = ["Roof,1,0,2,A"]

    def roof(self, ridge=5.1, size=(140, 240)):
        for y in (0, 3, 6):
            self.bar(f"Rafter {y}", (0.1, y, 3.1), (4, y, ridge), size)
            self.bar(f"Other {y}", (7.9, y, 3.1), (4, y, ridge), size)
        for x in (0.1, 7.9):
            self.slope((x, 3.1), (4, ridge), (-0.07, 6.07), size[1] / 2000)

    def checked(self):
        loads = [f"{kind} area load [kN/m2]" for kind in ("Permanent", "Imposed", "Snow")]
        sheet = self.folder / "loads.csv"
        sheet.write_text("\n".join([",".join(["Name", *loads, "Load category"]), *self.rows]))
        return {x.name: x for x in ifc_fire.check(self.file, rating="R30", inputs=sheet).elements}


@pytest.fixture
def site(tmp_path):
    return Site(tmp_path)


def near(value):
    return pytest.approx(value, rel=0.05)


def test_pieces_that_meet_near_a_support_may_be_a_gerber_beam(site):
    site.floor(12.2)
    for x in (0.1, 6.1, 12.1):
        site.post("Post", x)
    site.bar("Beam", (0, 0, 2.8), (8.1, 0, 2.8))
    site.bar("Drop-in", (8.1, 0, 2.8), (12.2, 0, 2.8))
    hinge_kn = BEAM_KN_M * 4 / 2
    assert site.checked()["Beam"].forces.moment_min_knm == near(-2 * hinge_kn - BEAM_KN_M * 2)


@pytest.mark.parametrize(("depth", "span"), [(300, 5.8), (1400, 2.9)])
def test_a_beam_spans_past_a_soft_beam_under_it(site, depth, span):
    site.bay()
    z = 2.6 - depth / 2000
    site.bar("Under", (3, -4.5, z), (3, 3.9, z), (100, depth))
    site.post("Far", 3, -4.4, (0, 2.6 - depth / 1000))
    assert site.checked()["Beam"].forces.moment_max_knm == near(BEAM_KN_M * span**2 / 8)


@pytest.mark.parametrize(("size", "span"), [((60, 140), 5.8), ((140, 140), 2.0)])
def test_a_beam_spans_past_slim_posts_that_may_be_mullions(site, size, span):
    site.bay()
    for x in (2, 4):
        site.bar("Member", (x, 0, 0), (x, 0, 2.6), size, "IfcMember")
    assert site.checked()["Beam"].forces.moment_max_knm == near(BEAM_KN_M * span**2 / 8)


@pytest.mark.parametrize(("size", "material"), [(30, "Steel S355"), (140, "GL24h")])
def test_a_hanger_blocks_the_beam_above_it(site, size, material):
    site.bay()
    site.bar("Bar", (3, 0, 3), (3, 0, 5.6), (size, size), "IfcMember", material)
    site.bar("Top", (3, -3, 6), (3, 6, 6), (200, 800))
    for y in (-2.9, 5.9):
        site.post("Tall", 3, y, (0, 5.6))
    site.wall((6.8, -3, 0), (7, 6, 6.4))
    site.box("IfcSlab", "Floor", (2.9, -3, 6.4), (7, 6, 6.54), material="CLT")
    top = site.checked()["Top"]
    assert top.forces is None
    assert parameters(top.assumptions, "blocked.may_bear") == {"name": "Beam"}


@pytest.mark.parametrize(("size", "status"), [(200, "unproven"), (300, "pass")])
def test_a_column_must_take_the_moment_of_its_knee_brace(site, size, status):
    """Of 21 kNm, against 1.15 x 24 x (size - 56)³ / 6: 13.7 and 67 kNm."""
    site.floor()
    site.bar("Beam", (0, 0, 2.8), (6, 0, 2.8))
    site.post("Post", 0.1, size=(size, size))
    site.post("East", 5.9)
    site.bar("Knee", (0.2, 0, 1.6), (1.2, 0, 2.6), (120, 120), "IfcMember")
    post = site.checked()["Post"]
    assert post.status == status
    if status == "unproven":
        moment_knm = parameters(post.reason, "system.knee_braced")["moment"]
        assert moment_knm == near(BEAM_KN_M * 5.8**2 / 12)


def test_a_portal_frame_does_not_pass_as_a_pair_of_rafters(site):
    site.roof()
    for y in (0, 3, 6):
        site.post(f"Post {y}", 0.15, y, (0, 3))
        site.post("East", 7.85, y, (0, 3))
    found = site.checked()
    for name, code in (("Rafter 0", "blocked.portal"), ("Post 3", "blocked.thrust")):
        assert (found[name].status, found[name].reason_code) == ("unproven", code)


def test_a_nearly_flat_pair_of_rafters_does_not_pass_by_its_thrust(site):
    site.roof(ridge=3.4, size=(240, 240))
    for x in (0, 7.8):
        site.wall((x, -0.2, 0), (x + 0.2, 6.2, 3))
    assert site.checked()["Rafter 3"].reason_code == "blocked.portal"


def test_a_collar_is_a_strut_between_firm_bearings_and_a_tie_between_sliding_ones(site):
    site.roof()
    for y in (0, 3, 6):
        site.bar(f"Collar {y}", (2.05, y, 4.1), (5.95, y, 4.1), (80, 160))
    for x in (0, 7.8):
        site.wall((x, -0.2, 0), (x + 0.2, 6.2, 3))
    collar = site.checked()["Collar 3"]
    # The deck is continuous over this frame, and the collar props the rafter at its middle.
    load_kn_m = 1.25 * ROOF_KN_M + 0.16
    assert collar.forces.axial_min_kn == pytest.approx(-load_kn_m * 7.7**2 / 8 / 1.0, rel=0.08)
    assert collar.forces.axial_max_kn == pytest.approx(1.25 * load_kn_m * 1.95 * 1.95, rel=0.08)
    assert collar.status == "unproven"
    assert "system.either_bearing" in codes(collar.reason)


def tilted_purlins(site, c, s):
    outline = [(u * c + v * s, v * c - u * s) for u, v in rectangle(0.1, 0.24)]
    for along in (0.3, 2.7):
        x, z = along * c, 3 + along * s
        solid = site.prism_solid(outline, (x, -0.1, z), (x, 4.1, z))
        site.product("IfcBeam", f"Purlin {along}", [solid], material="GL24h")
        for y in (0, 4):
            site.wall((x - 0.3, y - 0.1, 0), (x + 0.3, y + 0.1, z - 0.08))
    site.slope((0, 3), (3 * c, 3 + 3 * s), (-0.1, 4.1), 0.12)


def test_a_tilted_purlin_bends_about_both_axes_at_the_assumed_level_too(site):
    tilted_purlins(site, cos(radians(27)), sin(radians(27)))
    site.rows.clear()
    purlin = site.checked()["Purlin 0.3"]
    assert purlin.origins["load"] == "assumed"
    assert purlin.load.moment_weak_knm == near(purlin.load.moment_knm * tan(radians(27)))


def test_a_tilted_purlin_bends_about_both_axes(site):
    c, s = cos(radians(27)), sin(radians(27))
    tilted_purlins(site, c, s)
    purlin, upper = (x for name, x in sorted(site.checked().items()) if "Purlin" in name)
    moment_knm = (1.5 * (1.0 + 0.1 * TIMBER_KN_M3 + 0.4 * c) + 0.1) * 4**2 / 8
    assert purlin.forces.moment_max_knm + upper.forces.moment_max_knm == near(2 * moment_knm * c)
    # What is left of it resists 2.1 kNm about the weak axis, and gets 2.5 kNm.
    assert purlin.utilisation > moment_knm * s / (1.15 * 1.1 * 24 * 212 * 44**2 / 6e6)
    assert purlin.status == "unproven"
    assert "system.deck_may_take_slope" in codes(purlin.reason)


def tall_bay(site, size, cut=None):
    site.floor(level=6.0)
    site.bar("Beam", (0, 0, 5.8), (6, 0, 5.8))
    for name, x in (("Post", 0.1), ("East", 5.9)):
        site.post(name, x, z=(cut[1] if cut else 0, 5.6), size=size)
        if cut:
            site.post(f"Lower {name}", x, z=(0, cut[0]), size=size)
    return site


def test_a_girt_between_two_columns_holds_neither(site, tmp_path):
    alone = tall_bay(Site(tmp_path), (140, 300)).checked()["Post"]
    tall_bay(site, (140, 300)).bar("Girt", (0.17, 0, 3), (5.83, 0, 3), (200, 200))
    assert site.checked()["Post"].utilisation == near(alone.utilisation)


@pytest.mark.parametrize(("wall_y", "is_held"), [(-0.25, False), (0.0, True)])
def test_a_wall_holds_a_column_only_if_that_stands_in_its_plane(site, tmp_path, wall_y, is_held):
    alone = tall_bay(Site(tmp_path), (300, 300)).checked()["Post"]
    tall_bay(site, (300, 300)).wall(
        (-3, wall_y - 0.1, 0), (-0.05 if is_held else 3, wall_y + 0.1, 5)
    )
    steps = [x.checks for x in (site.checked()["Post"], alone)]
    held, free = (sorted(x.utilisation for x in each if "buckling" in x.name) for each in steps)
    assert (len(held) < len(free) or held[0] < 0.8 * free[0]) == is_held


def test_columns_buckle_as_one_across_a_joint_that_nothing_holds(site, tmp_path):
    whole = tall_bay(Site(tmp_path), (160, 160)).checked()["Post"]
    tall_bay(site, (160, 160), cut=(1.6, 2.0)).bar("Rail", (0, 0, 1.8), (6, 0, 1.8))
    found = site.checked()
    for name in ("Post", "Lower Post"):
        assert found[name].utilisation == pytest.approx(whole.utilisation, rel=0.08)


@pytest.mark.parametrize(("level", "edge", "status"), [(2.6, 0.05, "fail"), (3.2, -0.05, "pass")])
def test_a_floor_that_hangs_low_on_a_beam_leaves_its_top_edge_free(site, level, edge, status):
    """It has 13 MPa, and a free 44 x 550 buckles at 0.78 b² E / (h l) = 5 MPa."""
    site.floor(level=level, edge=edge)
    site.post("Post", 0.1)
    site.post("East", 5.9)
    site.bar("Beam", (0, 0, 2.9), (6, 0, 2.9), (100, 600))
    assert site.checked()["Beam"].status == status


def test_a_truss_carries_though_its_bearing_lies_inside_its_heel(site):
    site.floor(9, level=3.06, edge=0.07)
    for x in (0.1, 8.9):
        site.post("Post", x, z=(0, 3))
    site.bar("Top", (1.5, 0, 4.1), (7.5, 0, 4.1), (140, 200))
    site.bar("Bottom", (0, 0, 3.1), (9, 0, 3.1), (140, 200))
    for x in (0, 3, 6):
        for foot in (x, x + 3):
            site.bar("Web", (foot, 0, 3.1), (x + 1.5, 0, 4.1), (140, 140), "IfcMember")
    forces = site.checked()["Bottom"].forces
    assert max(forces.moment_max_knm, -forces.moment_min_knm) < BEAM_KN_M * 3**2 / 8


def test_a_tapered_beam_does_not_fail_by_its_mid_span_moment_on_its_end(site):
    site.floor(8)
    outline = [(0, 3), (0, 2.7), (0.3, 2.7), (4, 2.3), (7.7, 2.7), (8, 2.7), (8, 3)]
    solid = site.prism_solid(outline, (0, 0.08, 0), (0, -0.08, 0))
    site.product("IfcBeam", "Beam", [solid], material="GL24h")
    for x in (0.1, 7.9):
        site.post("Post", x, z=(0, 2.7))
    beam = site.checked()["Beam"]
    assert beam.status == "pass"
    assert beam.load.moment_knm < beam.forces.moment_max_knm


def test_a_square_notch_at_the_end_of_a_taper_may_still_split(site):
    site.floor(8)
    foot = [(0, 3), (0, 2.7), (0.3, 2.7), (0.3, 2.55)]
    outline = [*foot, (4, 2.3), *((8 - x, z) for x, z in reversed(foot))]
    solid = site.prism_solid(outline, (0, 0.08, 0), (0, -0.08, 0))
    site.product("IfcBeam", "Beam", [solid], material="GL24h")
    for x in (0.1, 7.9):
        site.post("Post", x, z=(0, 2.7))
    beam = site.checked()["Beam"]
    assert (beam.status, beam.reason_code) == ("unproven", "grain.may_split")
