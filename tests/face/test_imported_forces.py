"""Imported forces from the file to every output, on beams whose section varies.

The beams are GL24h, 200 wide and held sideways. After 60 min on four sides, 102 mm of the width
and 98 mm less than the depth are left, at 1.15 x 24 MPa.
"""

import json

import numpy as np
import openpyxl
import pytest

import ifc_fire
from sample_models.authoring import Author
from tests.exporters.browser import evaluate, needs_chromium
from tests.face.buildings import CONCRETE, R60, by_name

SPAN = 8.0
TAPERED = [(0, 2.65), (8, 2.65), (8, 3), (4, 3.45), (0, 3)]
BELLIED = [(0, 3), (0, 2.65), (4, 2.2), (8, 2.65), (8, 3)]
SETTINGS = """
[forces]
files = ["forces.csv"]
columns = { member = "Bar", position = "x", case = "Case", n = "N", my = "My", vz = "Vz", \
compression = "negative", sagging = "positive", up = "Z", global_id = "Id", \
start = ["X1", "Y1", "Z1"], end = ["X2", "Y2", "Z2"], \
force_unit = "kN", moment_unit = "kNm", length_unit = "m" }
cases = { G = "permanent", Q = "imposed A" }
"""


def notched(from_m, to_m):
    """600 deep, and 350 at the notch."""
    notch = [(from_m, 2.4), (from_m, 2.65), (to_m, 2.65), (to_m, 2.4)]
    return [(0, 3), (0, 2.4), *notch, (8, 2.4), (8, 3)]


def checked(folder, outline, kn_m, stations=17, **placement):
    """Half of the load in fire is permanent."""
    author = Author(**placement)
    solid = author.prism_solid(outline, (0, 0.1, 0), (0, -0.1, 0))
    beam = author.product("IfcBeam", "Beam", [solid], material="GL24h", common=R60)
    author.properties(beam, "FireCheck_Input", {"LateralBucklingLength": 0.0})
    z = min(height for x, height in outline if x == 0)
    for x in (0.0, 7.9):
        author.box("IfcColumn", "Post", (x, -0.1, 0), (x + 0.1, 0.1, z), **CONCRETE)
    rows = ["Bar,Id,Case,x,N,My,Vz,X1,Y1,Z1,X2,Y2,Z2"]
    for case, load in (("G", kn_m / 2), ("Q", kn_m)):
        for x in np.linspace(0, SPAN, stations):
            forces = f"0,{load * x * (SPAN - x) / 2},{load * (SPAN / 2 - x)}"
            rows.append(f"M1,{beam.GlobalId},{case},{x},{forces},0,0,2.7,8,0,2.7")
    (folder / "forces.csv").write_text("\n".join(rows))
    (folder / "settings.toml").write_text(SETTINGS)
    return ifc_fire.check(author.save(folder / "hall.ifc"), settings=folder / "settings.toml")


def bending(kn_m, at_m, depth_mm):
    return kn_m * at_m * (SPAN - at_m) / 2 * 1e6 / (102 * (depth_mm - 98) ** 2 / 6 * 1.15 * 24)


@pytest.mark.parametrize("placement", [{}, {"turn_deg": 140.0, "offset_m": (900.0, -70.0, 3.0)}])
def test_a_tapered_beam_is_governed_between_its_end_and_its_apex(tmp_path, placement):
    beam = by_name(checked(tmp_path, TAPERED, 11.0, **placement))["Beam"]
    exact = max(bending(11.0, x, 350 + 450 * x / 4) for x in np.linspace(0, 4, 401))
    used = max(x.utilisation for x in beam.checks if x.name.code == "check.bending")
    assert beam.status == "pass"
    assert bending(11.0, 4, 350) > 2
    # Shear governs at the ends: 1.5 V / (k_cr A) over 1.15 x 3.5 MPa.
    shear = 1.5 * 44e3 / (0.67 * 102 * 252) / (1.15 * 3.5)
    assert beam.utilisation == pytest.approx(max(exact, shear), rel=0.02)
    assert used < 1.2 * exact
    assert min(beam.analysis.at_m, SPAN - beam.analysis.at_m) < 0.4


def test_a_sloping_edge_in_tension_bars_a_pass_where_it_could_decide(tmp_path):
    # Bending uses 0.57 to 0.62, and k_m,alpha is about 0.6 in tension and 0.88 in compression.
    assert by_name(checked(tmp_path, TAPERED, 11.5))["Beam"].status == "pass"
    beam = by_name(checked(tmp_path, BELLIED, 11.5))["Beam"]
    assert (beam.status, beam.reason_code) == ("unproven", "system.sloping_edge")


@pytest.mark.parametrize("stations", [3, 17])
@pytest.mark.parametrize(
    ("from_m", "status"), [(0.4, "unproven"), (7.3, "unproven"), (2.4, "fail"), (5.3, "fail")]
)
def test_a_notch_meets_the_moment_at_its_place(tmp_path, from_m, status, stations):
    beam = by_name(checked(tmp_path, notched(from_m, from_m + 0.3), 6.0, stations))["Beam"]
    exact = max(bending(6.0, x, 350) for x in (from_m, from_m + 0.3))
    assert (beam.status, beam.depth_mm) == (status, 350)
    assert beam.utilisation >= exact
    if stations > 3:
        assert beam.utilisation == pytest.approx(exact, rel=0.08)


@pytest.mark.parametrize(("kn_m", "status"), [(1.0, "pass"), (3.0, "unproven")])
def test_a_notch_that_may_split_bars_a_pass(tmp_path, kn_m, status):
    # The net section takes 46 kN in shear, k_v = 0.15 at 0.7 m, and V is 3.6 m times the load.
    beam = by_name(checked(tmp_path, notched(0.4, 0.7), kn_m))["Beam"]
    assert (beam.status, beam.reason_code == "grain.may_split") == (status, status != "pass")


def test_every_output_gives_the_cases_and_the_governing_combination(tmp_path):
    assessment = checked(tmp_path, notched(3.85, 4.15), 2.0)
    assert not [x for x in assessment.questions if "load" in x.key.lower()]
    ifc_fire.write(assessment, tmp_path / "out", formats=["json", "xlsx", "html"])
    (found,) = (tmp_path / "out").glob("*.json")
    data = json.loads(found.read_text(encoding="utf-8"))
    (analysis,), (beam,) = data["analyses"], data["elements"]
    assert [(x["name"], x["kind"], x["factor"]) for x in analysis["cases"]] == [
        ("G", "permanent", 1.0),
        ("Q", "imposed", 0.5),
    ]
    assert (beam["origins"]["load"], beam["forces"]["moment_max_knm"]) == ("analysis", 16.0)
    assert beam["analysis"]["members"] == ["M1"]
    assert (beam["analysis"]["combination"], beam["analysis"]["at_m"]) == ("G + 0.5 × Q", 4.0)
    book = openpyxl.load_workbook(found.with_suffix(".xlsx"))
    assert [row[:2] for row in book["Load cases"].values][1:] == [
        ("G", "permanent"),
        ("Q", "imposed"),
    ]
    assert {"M1", "G + 0.5 × Q"} <= set(list(book["Members"].values)[1])
    page = found.with_suffix(".html").read_text(encoding="utf-8")
    assert "<h2>Imported forces</h2>" in page
    assert "G + 0.5 × Q" in page


@needs_chromium
def test_the_sheet_of_an_element_draws_its_imported_forces(tmp_path):
    assessment = checked(tmp_path, notched(3.85, 4.15), 2.0)
    (page,) = ifc_fire.write(assessment, tmp_path / "out", formats=["html"])
    script = 'return [one(".load-path").textContent, texts(".load-path .plot .halo")];'
    text, peaks = evaluate(
        page.read_bytes(), tmp_path, script, f"#{assessment.elements[0].global_id}"
    )
    assert "Analysis membersM1" in text
    assert "take-down" not in text
    assert peaks[0] == "16.00"
