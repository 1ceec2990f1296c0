import io
import math
import re
import zipfile
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
from bcf.bcfxml import load

from ifc_fire_calc.records.common import Status
from ifc_fire_calc.records.messages import message
from ifc_fire_exporters.bcf.archive import render
from ifc_fire_exporters.bcf.topics import find_topics
from ifc_fire_exporters.messages import in_words
from tests.exporters.results import (
    AWKWARD_TEXTS,
    NO_SECTION,
    assessment,
    beam,
    everything,
    gid,
    larger,
    short,
    unproven,
)

UUID = "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}"


@pytest.fixture
def read_back(tmp_path):
    def read(whole):
        path = tmp_path / "hall.fire.bcf"
        path.write_bytes(render(whole))
        with load(path) as file:
            assert file.version.version_id == "2.1"
            topics = [
                (each.topic, [view.visualization_info for view in each.viewpoints.values()])
                for each in file.topics.values()
            ]
        return sorted(topics, key=lambda pair: pair[0].index)

    return read


def failing(name, identity=None, **fields):
    element = beam(name, **{"status": Status.FAIL} | fields)
    return replace(element, identity=replace(element.identity, **identity or {}))


def guids(*elements, **fields):
    return [topic.guid for topic in find_topics(assessment(*elements, **fields))]


def test_each_group_that_falls_short_is_a_topic_that_selects_it(read_back):
    whole = everything()
    topics = read_back(replace(whole, elements=(*whole.elements, failing("B4"), failing("B5"))))
    selected = {
        topic.title: [c.ifc_guid for c in views[0].components.selection.component]
        for topic, views in topics
    }
    assert list(selected.items()) == [
        (
            "Fire check, fail: 3 beams, 200 × 480 mm glulam GL24h, R60",
            [*map(gid, ("B3", "B4", "B5"))],
        ),
        ("Fire check, fail: 1 joint, beam to column", [gid("B1"), gid("B2")]),
        ("Fire check, unproven: 1 beam, 200 × 480 mm glulam GL24h, R60", [gid("B2")]),
    ]
    last, views = topics[-1]
    assert "B2 (utilisation 1.001)" in last.description
    assert in_words(message("finding.remedy", remedy=larger(220).description)) in last.description
    assert [view.components.visibility.default_visibility for view in views] == [False, True]


def test_a_topic_has_a_paragraph_for_each_code_and_says_whom_a_remedy_mends():
    elements = (
        unproven("B1", 50, remedies=(larger(220),)),
        unproven("B2", 40, remedies=(larger(260),)),
        unproven("B3", 30, reason=NO_SECTION),
    )
    (topic,) = find_topics(assessment(*elements))
    _, short_of_time, burnt, _ = (part.splitlines() for part in topic.description.split("\n\n"))
    assert short_of_time == [
        "B2, B1 (utilisation up to 1.500):",
        in_words(message("finding.worst", count=2, reason=short(40))),
        in_words(message("finding.remedy_for", name="B2", remedy=larger(260).description)),
    ]
    assert burnt == ["B3 (utilisation 2.000):", in_words(NO_SECTION)]


def test_nothing_short_gives_a_file_without_topics(read_back):
    assert read_back(assessment(beam())) == []


def test_the_camera_frames_elements_far_from_the_origin(read_back):
    low, high = (2_600_000.0, 1_200_000.0, 410.0), (2_600_012.0, 1_200_000.2, 410.5)
    ((_, views),) = read_back(assessment(failing("B1", {"box_m": (low, high)})))
    camera = views[0].perspective_camera
    eye, ahead, up = (
        np.array([vector.x, vector.y, vector.z])
        for vector in (camera.camera_view_point, camera.camera_direction, camera.camera_up_vector)
    )
    for corner in (low, high):
        ray = corner - eye
        assert 10 < math.degrees(math.acos(ray @ ahead / np.linalg.norm(ray))) < 30
    assert ahead @ up == pytest.approx(0, abs=1e-5)
    assert up[2] > 0


def test_an_identifier_outlasts_a_revision():
    first = guids(failing("B1"), failing("B2"))
    renamed = failing("B2", {"name": "Beam 2", "step_id": 9}, utilisation=1.7, depth_mm=480.0001)
    assert guids(beam("B0"), renamed, failing("B3")) == first
    assert guids(failing("B1", depth_mm=520.0)) != first
    assert guids(failing("B1"), project_id=gid("Other")) != first


def test_identifiers_are_those_of_the_first_release():
    assert (
        str(guids(failing("B1"), project_id=gid("P"))[0]) == "7d8ac85a-7af0-5ed9-8bee-98472bf63597"
    )


def test_very_many_sizes_go_by_storey():
    elements = [failing(f"B{i}_", {"storey": f"L{i % 2}"}, depth_mm=300 + i) for i in range(61)]
    titles = [topic.title for topic in find_topics(assessment(*elements))]
    assert titles == ["Fire check, fail: 31 beams, L0", "Fire check, fail: 30 beams, L1"]


@pytest.mark.parametrize("name", AWKWARD_TEXTS)
def test_text_stays_text(read_back, name):
    element = failing("B1", {"name": name + "\x01\ud800"})
    ((topic, _),) = read_back(assessment(element, project_name="\x02"))
    assert name + "\ufffd\ufffd" in topic.description


def test_the_files_meet_the_schema_of_bcf_2_1():
    box = {"box_m": ((0, 0, 0), (4, 1, 1))}
    elements = (failing("B1", box), failing("B2", {"global_id": "not a GlobalId"}))
    archive = zipfile.ZipFile(io.BytesIO(render(assessment(*elements, project_id="short"))))
    texts = (name for name in archive.namelist() if not name.endswith(".png"))
    roots = {name: ElementTree.fromstring(archive.read(name)) for name in texts}
    (folder,) = {name.split("/")[0] for name in roots if "/" in name}
    markup, view = roots[f"{folder}/markup.bcf"], roots[f"{folder}/viewpoint.bcfv"]

    def tags(node):
        return " ".join(dict.fromkeys(child.tag for child in node))

    assert re.fullmatch(UUID, folder)
    assert markup.find("Topic").get("Guid") == folder
    assert tags(roots["project.bcfp"]) == "Project ExtensionSchema"
    assert tags(markup) == "Header Topic Viewpoints"
    assert tags(markup.find("Topic")) == (
        "Title Priority Index Labels CreationDate CreationAuthor Description"
    )
    assert markup.find("Header/File").get("IfcProject") is None
    for listed in markup.findall("Viewpoints"):
        assert roots[f"{folder}/{listed.findtext('Viewpoint')}"].get("Guid") == listed.get("Guid")
    assert tags(view.find("Components")) == "ViewSetupHints Selection Visibility"
    assert [c.get("IfcGuid") for c in view.find("Components/Selection")] == [gid("B1"), None]
    assert 45 <= float(view.findtext("PerspectiveCamera/FieldOfView")) <= 60
