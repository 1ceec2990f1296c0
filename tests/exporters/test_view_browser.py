"""What a reader sees in the report's 3D view. One visit answers most of these tests."""

import json
from itertools import combinations
from math import atan2, cos, radians, sin
from pathlib import Path

import numpy as np
import pytest

import ifc_fire
from ifc_fire._results import with_messages
from ifc_fire_exporters.html.page import render
from sample_models.authoring import Author
from tests.exporters.browser import evaluate, needs_chromium
from tests.face.buildings import CONCRETE, R60, by_name

pytestmark = needs_chromium

TURN_DEG = 37
HOSTILE = '</script><img src=x onerror="errors.push(1)">'
RAFTER_RISE = atan2(3, 4)


def building():
    """A portal with posts on it. Beside it a rafter along a wall, a CLT wall and a loose beam."""
    author = Author(turn_deg=TURN_DEG, offset_m=(2.9e6, 5e5, 300))
    timber = {"material": "GL24h", "common": R60}
    author.storey("Ground", 0)
    author.box("IfcFooting", "Raft", (-1, -1, -0.3), (22, 2, 0), **CONCRETE)
    author.member("IfcColumn", "Left", (0, 0, 0), (0, 0, 3), (600, 600), **timber)
    author.member("IfcColumn", "Right", (4, 0, 0), (4, 0, 3), (600, 600), **timber)
    author.member("IfcBeam", "Girder", (-0.3, 0, 3.3), (4.3, 0, 3.3), (600, 600), **timber)
    author.member("IfcMember", "Rafter", (7, 0, 0.5), (11, 0, 3.5), (300, 400), **timber)
    author.box("IfcWall", "Gable", (6, 0.15, 0), (12, 0.45, 4.5), **CONCRETE)
    layers = [("Gypsum board type F", 15), ("CLT", 185)]
    separating = {"common": {"LoadBearing": True, "FireRating": "REI60"}}
    author.layered("IfcWall", "Panel", (14, 0, 0), (17, 0.2, 3), layers, **separating)
    author.member("IfcBeam", HOSTILE, (18, 0, 2), (21, 0, 2), (300, 400), common=R60)
    author.storey("Upper", 3.6)
    author.member("IfcColumn", "Stick", (2, 0, 3.6), (2, 0, 6), (80, 80), **timber)
    author.member("IfcColumn", "Finial", (2, 0, 6), (2, 0, 7), (600, 600), **timber)
    return author


def view_from(x, y, z):
    """The camera's yaw and pitch that look from this direction of the unturned building."""
    return [atan2(x, -y) + radians(TURN_DEG), atan2(z, np.hypot(x, y))]


VIEWS = {
    "front": view_from(0, -1, 0),
    "back": view_from(0, 1, 0),
    "above the slope": view_from(-sin(RAFTER_RISE), 0, cos(RAFTER_RISE)),
    "below the slope": view_from(sin(RAFTER_RISE), 0, -cos(RAFTER_RISE)),
}
VISIT = Path(__file__).with_name("view_visit.js").read_text(encoding="utf-8")
WHITE = [255, 255, 255]


@pytest.fixture(scope="module")
def assessment():
    return ifc_fire.check(building().file)


@pytest.fixture(scope="module")
def page(assessment):
    return render(with_messages(assessment))


@pytest.fixture(scope="module")
def seen(page, tmp_path_factory):
    given = json.dumps([VIEWS, HOSTILE]).replace("<", "\\u003c")
    script = f"const [VIEWS, HOSTILE] = {given};\n{VISIT}"
    return evaluate(page, tmp_path_factory.mktemp("view"), script, webgl=True)


def channels(colour):
    return list(colour.to_bytes(3, "big"))


def is_shade(pixel, colour):
    """Light makes a colour brighter or darker, and changes nothing else."""
    light = np.dot(pixel, colour) / np.dot(colour, colour)
    return 0.7 < light < 1.1 and np.abs(np.minimum(light * np.array(colour), 255) - pixel).max() < 9


def classes_of(legend, pixels):
    """What a reader makes of each pixel, by the legend."""
    entries = {text: colour for text, (colour, count) in legend.items() if count}
    return {
        name: " or ".join(text for text, colour in entries.items() if is_shade(pixel, colour))
        for name, pixel in pixels.items()
    }


def test_the_report_opens_on_the_model_under_its_verdict(seen):
    canvas, headline, height = seen["opening"].values()
    assert 0 < headline["top"] < headline["bottom"] <= canvas["top"] < canvas["bottom"] <= height
    assert canvas["height"] > height / 2


def test_each_element_has_the_colour_of_its_status(seen, assessment):
    legend, pixels = seen["status"]
    pixels = pixels | {"Panel": seen["solidPanel"]}
    elements = by_name(assessment)
    assert [elements[x].status for x in ("Girder", "Stick", HOSTILE)] == [
        "pass",
        "fail",
        "not_checked",
    ]
    assert classes_of(legend, pixels) == {x: elements[x].status.replace("_", " ") for x in pixels}
    counts = {
        status.replace("_", " "): count for status, count in assessment.counts.items() if count
    }
    assert {text: count for text, (_, count) in legend.items() if count} == counts


def test_panels_can_be_seen_through_or_hidden(seen):
    assert sum(seen["solidPanel"]) + 150 < sum(seen["status"][1]["Panel"]) < sum(WHITE)
    assert seen["hiddenPanel"] == WHITE


def test_what_is_not_checked_never_gets_a_safe_colour(seen):
    used, achieved = classes_of(*seen["Utilisation"]), classes_of(*seen["Achieved rating"])
    assert (used["Stick"], used[HOSTILE]) == ("over 1.00", "no pass, for another reason")
    assert (achieved["Girder"], achieved[HOSTILE]) == ("120 min or more", "no class shown")


def test_the_slider_shows_what_has_failed_and_what_is_unknown(seen):
    start, hour = (classes_of(*seen["time"][minute]) for minute in ("0", "60"))
    assert start["Stick"] == hour["Girder"] == "lasts, under an assumed load"
    assert hour["Stick"] == "failed, by an assumed load or value"
    assert hour["Finial"] == "bears on something that has failed"
    assert start[HOSTILE] == hour[HOSTILE] == "time unknown"
    failed = [
        legend["failed, by an assumed load or value"][1] for legend, _ in seen["time"].values()
    ]
    assert failed[0] == 0 < failed[1] <= failed[2]


def test_a_cut_hides_the_storeys_above_and_then_the_rest(seen):
    assert seen["cutPixels"]["Finial"] == WHITE != seen["cutPixels"]["Girder"]
    assert seen["alone"]["Girder"] == WHITE != seen["alone"]["Finial"]


def test_a_click_opens_the_sheet_beside_the_model(seen, assessment):
    clicked = seen["clicked"]
    assert clicked["title"] == "Stick"
    assert by_name(assessment)["Stick"].reason in clicked["text"]
    assert clicked["sheet"]["left"] >= clicked["canvas"]["right"]
    assert not clicked["isModal"]
    assert seen["closed"]


def test_the_path_leads_through_the_supports_to_the_ground(seen):
    clicked = seen["clicked"]
    assert (clicked["below"], clicked["above"]) == (["Girder", "Left", "Raft", "Right"], ["Finial"])
    assert clicked["marks"] == [3, 2]
    assert "reaches the ground through 4 elements. It carries 1 element." in clicked["text"]


def test_the_path_shows_through_what_hides_it(seen):
    assert is_shade(seen["throughOthers"], seen["status"][0]["pass"][0])


def test_a_path_that_ends_unresolved_says_where_and_names_stay_text(seen):
    title, images, text = seen["hostile"]
    assert (title, images) == (HOSTILE, 0)
    assert "No path to the ground was found" in text
    assert f"The path ends unresolved at {HOSTILE}." in text


@pytest.mark.parametrize(
    ("view", "face"),
    [
        ("Rafter from front", "exposed"),
        ("Rafter from back", "shielded"),
        ("Rafter from above the slope", "exposed"),
        ("Rafter from below the slope", "exposed"),
        ("Panel from front", "lined"),
        ("Panel from back", "exposed"),
    ],
)
def test_faces_look_the_way_that_they_do_in_the_building(seen, view, face):
    assert is_shade(seen["faces"][view], channels(seen["faceColours"][face]))


def test_findings_sheets_and_questions_lead_to_the_model(seen):
    assert seen["fromFinding"] == "Stick"
    assert seen["fromSheet"] == ["Left", False]
    shown, asked = seen["fromQuestion"]
    assert shown == asked > 1


def test_mouse_fingers_and_keys_move_it_but_the_wheel_scrolls_the_page(seen):
    assert seen["wheel"] == {"turned": 0, "zoomed": 1, "isLeftToPage": True}
    assert seen["ctrlWheel"]["zoomed"] > 1
    assert not seen["ctrlWheel"]["isLeftToPage"]
    assert seen["drag"]["turned"] < 0 < seen["arrow"]["turned"]
    assert (seen["pinch"]["zoomed"], seen["pinch"]["turned"]) == (pytest.approx(2), 0)


def test_the_current_view_is_printed_with_its_legend(seen):
    printed = seen["printed"]
    assert printed["orange"] > 200
    assert printed["legend"]["fail"] == seen["status"][0]["fail"]
    assert "Stick" in printed["text"]


# Machado, Oliveira and Fernandes (2009), for complete protanopia, deuteranopia and tritanopia.
@pytest.mark.parametrize(
    "sight",
    [
        [(0.152, 1.053, -0.205), (0.115, 0.786, 0.099), (-0.004, -0.048, 1.052)],
        [(0.367, 0.861, -0.228), (0.280, 0.673, 0.047), (-0.012, 0.043, 0.969)],
        [(1.256, -0.077, -0.179), (-0.078, 0.931, 0.148), (0.005, 0.691, 0.304)],
    ],
)
def test_colour_blind_readers_can_tell_the_classes_apart(seen, sight):
    def perceived(colour):
        linear = (np.array(channels(colour)) / 255) ** 2.2
        return 255 * np.clip(np.dot(sight, linear), 0, 1) ** (1 / 2.2)

    for legend in seen["legends"]:
        for a, b in combinations(legend, 2):
            assert np.linalg.norm(perceived(a) - perceived(b)) > 35, f"{a:06x} and {b:06x}"


def test_a_lost_context_is_said_and_the_plans_come_first(seen):
    said, height, first = seen["lost"]
    assert "stopped the 3D view" in said
    assert (height, first) == (0, "plans")


def test_without_webgl_it_says_so_and_the_plans_come_first(page, tmp_path):
    script = """dispatchEvent(new Event("beforeprint"));
        return [one(".no-view").textContent, one("main section").id, all(".plan").length > 0,
                all("#model, .to-3d, canvas").some((node) => node.offsetHeight)];"""
    said, *shown = evaluate(page, tmp_path, script)
    assert "no WebGL" in said
    assert shown == ["plans", True, False]


def test_a_large_building_turns_as_a_box_for_each_storey_if_drawn_in_software(page, tmp_path):
    script = """const { renderer, canvas } = viewer;
        const large = { ...renderer, surfaces: { count: 4e5 } };
        const isSlow = [viewer.sketches, isTooSlowToTurn(large)];
        const lines = () => (one(".sketch")?.getAttribute("d").match(/M/g) ?? []).length;
        viewer.sketches = true;
        canvas.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowLeft" }));
        const moving = [lines(), canvas.style.opacity];
        viewer.draw();
        return [isSlow, moving, [lines(), canvas.style.opacity]];"""
    seen = evaluate(page, tmp_path, script, webgl=True)
    assert seen == [[False, True], [2 * 12, "0"], [0, "1"]]
