import json
import sys
import threading
import zipfile
from collections import Counter
from types import SimpleNamespace

import pytest

from tests.blender.in_blender.sample import BEAM, POST, near, sentence

FIGURES = ("width_mm", "depth_mm", "length_m", "utilisation", "resistance_min")
VERDICT = ("status", "method", "rating", "exposed_faces", "protected_faces", "strength_class")
COLUMN_MAP = """
[forces.columns]
member = "Member"
case = "Case"
position = "x [m]"
n = "N [kN]"
my = "My [kNm]"
compression = "positive"

[forces.cases]
"Fire" = "accidental"
"""


def exported(user, folder):
    assert user.press("export", directory=str(folder), formats={"json"}), user.reads()
    (path,) = folder.glob("*.json")
    return json.loads(path.read_text(encoding="utf-8"))


def assert_same_elements(found, expected):
    assert [each["global_id"] for each in found] == [each["global_id"] for each in expected]
    for ours, theirs in zip(found, expected, strict=True):
        assert [ours[key] for key in VERDICT] == [theirs[key] for key in VERDICT], ours["name"]
        assert [ours[key] for key in FIGURES] == [near(theirs[key]) for key in FIGURES], ours[
            "name"
        ]


def test_the_results_are_those_of_the_command_line(checked, expected, tmp_path):
    found = exported(checked, tmp_path)
    assert_same_elements(found["elements"], expected["elements"])
    for key in ("floor_area_m2", "opening_factor", "fire_load_floor_mj_m2"):
        theirs = [near(each[key]) for each in expected["compartments"]]
        assert [each[key] for each in found["compartments"]] == theirs
    assert found["warnings"] == expected["warnings"]


def test_every_choice_reaches_the_check(user, expected, command_line_check, tmp_path):
    settings, sheet = tmp_path / "fire.toml", tmp_path / "loads.csv"
    settings.write_text('[[rule]]\nname = "Canopy tie"\nset_material = "C24"\n', encoding="utf-8")
    sheet.write_text(f"Name,Moment fire [kNm]\n{BEAM},5\n", encoding="utf-8")
    choices = user.choices
    choices.rating, choices.fire, choices.method = "R90", "natural", "draft-en"
    choices.settings, choices.inputs = str(settings), f'"{sheet}"'
    assert user.press("check"), user.reads()
    theirs, _ = command_line_check(
        *("--rating", "R90", "--fire", "natural", "--method", "draft-en"),
        *("--settings", settings, "--inputs", sheet),
    )
    assert theirs["elements"] != expected["elements"]
    assert_same_elements(exported(user, tmp_path)["elements"], theirs["elements"])


def test_forces_and_a_regulation_reach_the_check(user, tmp_path):
    settings, forces = tmp_path / "fire.toml", tmp_path / "forces.csv"
    settings.write_text(COLUMN_MAP, encoding="utf-8")
    rows = (f"{BEAM},Fire,{x},0,{moment}\n" for x, moment in enumerate((0, 9, 12, 9, 0)))
    forces.write_text("Member,Case,x [m],N [kN],My [kNm]\n" + "".join(rows), encoding="utf-8")
    choices = user.choices
    choices.settings, choices.forces, choices.regulation = str(settings), str(forces), "ibc-iv-a"
    assert user.press("check"), user.reads()
    found = {each["name"]: each for each in exported(user, tmp_path)["elements"]}
    assert found[BEAM]["origins"]["load"] == "analysis"
    assert found[BEAM]["forces"]["moment_max_knm"] == near(12.0)
    assert found["Column 0E-B1"]["required_min"] == 180


def test_several_files_of_forces_are_read_and_those_of_the_settings_are_watched(user, tmp_path):
    settings, paths = tmp_path / "fire.toml", (tmp_path / "a.csv", tmp_path / "b.csv")
    settings.write_text(f'[forces]\nfiles = ["a.csv"]\n{COLUMN_MAP}', encoding="utf-8")
    for path, name in zip(paths, (BEAM, "Beam 2W-C1"), strict=True):
        rows = "".join(f"{name},Fire,{x},0,{m}\n" for x, m in enumerate((0, 9, 12, 9, 0)))
        path.write_text(f"Member,Case,x [m],N [kN],My [kNm]\n{rows}", encoding="utf-8")
    user.choices.settings, user.choices.forces = str(settings), "; ".join(map(str, paths))
    assert user.press("check"), user.reads()
    elements = exported(user, tmp_path)["elements"]
    imported = {x["name"] for x in elements if x["origins"].get("load") == "analysis"}
    assert imported == {BEAM, "Beam 2W-C1"}
    user.choices.forces = ""
    assert user.press("check"), user.reads()
    assert "out of date" not in user.reads()
    paths[0].write_text(paths[0].read_text(encoding="utf-8").replace(",12", ",120"), "utf-8")
    assert "A file of forces has changed." in user.reads()


def test_what_an_element_stands_on_and_carries_is_selected(bpy, checked, expected):
    names = {x["global_id"]: x["name"] for x in expected["elements"]}
    below = {x["name"]: {names.get(y) for y in x["supports"]} for x in expected["elements"]}

    def followed(name, **way):
        checked.select(name)
        assert "Select what it carries" in checked.reads("Active Element")
        assert checked.press("select_load_path", **way), checked.reads()
        assert bpy.context.view_layer.objects.active.name == name
        return checked.selected()

    assert followed(BEAM) == below[BEAM]
    assert followed(BEAM, upwards=True) == {name for name in below if BEAM in below[name]}
    down = followed(BEAM, all_the_way=True)
    assert {name.split()[1][0] for name in down if name.startswith("Column")} == set("0123")
    assert any(checked.entity(name).GlobalId not in names for name in down)  # the concrete
    lowest = min(name for name in down if name.startswith("Column"))
    assert BEAM in followed(lowest, upwards=True, all_the_way=True)
    assert BEAM not in followed(lowest, upwards=True)


def test_the_panel_counts_each_status(checked, expected):
    counts = Counter(element["status"] for element in expected["elements"])
    assert len(counts) == 5
    for status, count in counts.items():
        assert f"| {status.replace('_', ' ').capitalize()} | {count} |" in checked.reads("Results")


def test_a_selection_keeps_its_neighbours_and_is_named_as_one(user, expected, tmp_path):
    assert not user.press("check", selection=True)
    assert "Select the elements to check first." in user.reads()
    user.select(BEAM)
    assert user.press("check", selection=True)
    found = exported(user, tmp_path)
    (beam,) = (element for element in expected["elements"] if element["name"] == BEAM)
    assert beam["exposed_faces"] == 3
    assert_same_elements(found["elements"], [beam])
    assert found["warnings"][0] == sentence("caveat.selection")
    assert (tmp_path / "timber_house.selection.fire.json").exists()


def test_exports_are_named_after_the_open_model(checked, tmp_path):
    assert checked.press("export", directory=str(tmp_path), formats={"xlsx", "html", "bcf"})
    names = sorted(path.name for path in tmp_path.iterdir())
    assert names == [f"timber_house.fire.{suffix}" for suffix in ("bcf", "html", "xlsx")]
    assert "timber_house.ifc" in (tmp_path / names[1]).read_text(encoding="utf-8")
    with zipfile.ZipFile(tmp_path / names[0]) as topics:
        post = checked.entity(POST).GlobalId.encode()
        assert any(post in topics.read(name) for name in topics.namelist())


def test_exports_follow_save_as_and_speak_the_chosen_language(checked, tmp_path):
    checked.bonsai.save_as(tmp_path / "Haus B.ifc")
    assert checked.press("export", directory=str(tmp_path), formats={"html", "json"}, language="de")
    page = (tmp_path / "Haus B.fire.html").read_text(encoding="utf-8")
    assert '<html lang="de"' in page
    assert "timber_house" not in page + (tmp_path / "Haus B.fire.json").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("module", "suffix", "words"),
    [("jinja2", "html", "jinja2, which is needed for the report"), ("bcf", "bcf", "bcf-client")],
)
def test_a_missing_library_is_named(checked, tmp_path, monkeypatch, module, suffix, words):
    for name in list(sys.modules):
        if name.startswith((f"{module}.", f"ifc_fire_exporters.{suffix}.")):
            monkeypatch.delitem(sys.modules, name)
    monkeypatch.setitem(sys.modules, module, None)
    assert not checked.press("export", directory=str(tmp_path), formats={suffix, "xlsx"})
    assert words in checked.reads()
    assert not list(tmp_path.iterdir())


def test_bad_choices_are_reported_in_the_panel(user, tmp_path, capfd):
    user.choices.rating = "soon"
    assert not user.press("check")
    assert "'soon' is not a fire rating" in user.reads()
    user.choices.rating, user.choices.settings = "", str(tmp_path / "absent.toml")
    user.select(BEAM)
    assert not user.press("check")
    assert "absent.toml" in user.reads()
    assert "Results" not in user.panels()
    assert "Traceback" not in "".join(capfd.readouterr())


def test_a_row_of_the_list_selects_and_frames_its_elements(bpy, checked, expected):
    findings = bpy.context.window_manager.ifc_fire
    short = [e for e in expected["elements"] if e["status"] not in ("pass", "not_required")]
    kinds = Counter((e["status"], e["reason_code"]) for e in short)
    # The last row holds the passes that a second opinion overturns.
    assert [row.status for row in findings.rows] == ["fail", "unproven", "not_checked", "pass"]
    assert sorted(kinds.values()) == [1, 2, 3]
    assert {row.name for row in findings.rows} <= set(checked.panels()["Needs Attention"])
    post = bpy.data.objects[POST]
    post.hide_set(True)
    checked.select(BEAM)
    findings.active = 0
    posts = [bpy.data.objects[e["name"]] for e in short if e["status"] == "fail"]
    assert post in posts
    assert set(bpy.context.view_layer.objects.selected) == set(posts)
    assert bpy.context.view_layer.objects.active in posts
    corners = list(zip(*(corner for each in posts for corner in each.bound_box), strict=True))
    centre = [(min(values) + max(values)) / 2 for values in corners]
    assert list(checked.view().region_3d.view_location) == pytest.approx(centre, abs=0.01)


def test_the_active_element_shows_its_figures_and_its_section(checked, expected):
    (beam,) = (element for element in expected["elements"] if element["name"] == BEAM)
    checked.select(BEAM)
    shown = checked.reads("Active Element")
    assert f"Unproven: {BEAM}" in shown
    assert f"Width | {beam['width_mm']:g} mm | Depth | {beam['depth_mm']:g} mm" in shown
    assert "Exposed faces | 3" in shown
    assert f"Utilisation | {beam['utilisation']:.3f}" in shown
    assert f"Resistance | {beam['resistance_min']:g} min" in shown
    assert beam["remedies"]
    assert all(remedy["description"] in shown for remedy in beam["remedies"])
    assert checked.panels()["Assumptions"] == beam["assumptions"]
    picture = sys.modules["ifc_fire._blender.icons"]._previews["picture"]
    assert len(set(picture.image_pixels)) == 6  # paper, fire, the floor, and three states of wood


def test_a_space_shows_its_compartment(bpy, checked, expected):
    compartment = expected["compartments"][0]
    step_id = checked.bonsai.file.by_guid(compartment["spaces"][-1]).id()
    checked.select(next(obj.name for obj in bpy.data.objects if obj["step_id"] == step_id))
    shown = checked.reads("Active Element")
    assert f"Compartment {compartment['name']}" in shown
    assert f"Floor area | {compartment['floor_area_m2']:g} m²" in shown


def test_a_run_in_the_background_shows_its_progress_and_can_be_stopped(bpy, user, monkeypatch):
    from ifc_fire._blender.run import Run
    from ifc_fire._blender.session import session

    run = Run(step_text=user.bonsai.file.to_string(), model_name="", options=user.choices.options())
    shown, note = [], run._note_progress
    halfway, carry_on = threading.Event(), threading.Event()

    def pause_once_measuring(stage, done):
        shown.append(stage)
        note(stage, done)
        if stage == "Measuring":
            halfway.set()
            carry_on.wait(60)

    monkeypatch.setattr(run, "_note_progress", pause_once_measuring)
    monkeypatch.setattr(session, "run", run)
    thread = threading.Thread(target=run.carry_out)
    thread.start()
    assert halfway.wait(60)
    assert "Measuring" in user.reads()
    assert not bpy.ops.ifc_fire.check.poll()
    assert user.press("stop")
    carry_on.set()
    thread.join()
    assert isinstance(run.outcome, Exception)
    assert "Checking" not in shown


def test_the_editor_offers_the_joint_methods_before_any_check(user):
    from ifc_fire._blender.input_operators import _usual_values

    assert "step-rules" in _usual_values(SimpleNamespace(key="joint_method"), None, "")
