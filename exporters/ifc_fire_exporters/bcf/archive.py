"""Writes the topics as BCF 2.1, the version that most tools read."""

import io
import re
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from datetime import UTC, datetime
from typing import Any
from uuid import UUID, uuid5

from bcf.v2 import model
from bcf.xml_parser import XmlParserSerializer
from xsdata.models.datatype import XmlDateTime

from ifc_fire_calc.records.common import Status
from ifc_fire_calc.records.results import Assessment
from ifc_fire_exporters.bcf import camera
from ifc_fire_exporters.bcf.snapshots import Snapshots
from ifc_fire_exporters.bcf.topics import Topic, find_topics, project_guid
from ifc_fire_exporters.messages import phrase
from ifc_fire_exporters.text import writable

_LONGEST_TITLE = 200
# Viewers open the first. Linings and façades would hide most members, so there they stand alone.
_VIEWS = (("viewpoint", True), ("in_model", False))
_SNAPSHOT = "snapshot.png"
_MOST_COMPONENTS = 1000
"""In a viewpoint, as BCF advises."""
_MOST_ELEMENTS = _MOST_COMPONENTS // 2
"""Those that stand alone are listed twice: as selected, and as visible."""


def render(assessment: Assessment) -> bytes:
    serializer = XmlParserSerializer()
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in _files(assessment):
            if isinstance(content, bytes):
                archive.writestr(name, content, zipfile.ZIP_STORED)
            else:
                archive.writestr(name, serializer.serialize(content))
    return buffer.getvalue()


def _files(assessment: Assessment) -> Iterator[tuple[str, Any]]:
    project = model.Project(
        name=writable(assessment.project_name or assessment.model_name),
        project_id=str(project_guid(assessment)),
    )
    yield "bcf.version", model.Version(version_id="2.1", detailed_version="2.1")
    yield "project.bcfp", model.ProjectExtension(project=project, extension_schema="")
    source = model.HeaderFile(
        filename=writable(assessment.model_name),
        ifc_project=assessment.project_id if is_global_id(assessment.project_id) else None,
    )
    now = XmlDateTime.from_datetime(datetime.now(UTC).replace(microsecond=0))
    topics = find_topics(assessment)
    if not topics:
        return
    snapshots = Snapshots(assessment, len(topics))
    levels_m = {
        x.global_id: x.identity.box_m[0][2] for x in assessment.elements if x.identity.box_m
    }
    for index, topic in enumerate(topics, start=1):
        eye_m = camera.eye_for(topic.corners_m) if topic.corners_m else None
        yield f"{topic.guid}/{_SNAPSHOT}", snapshots.of(topic.global_ids, topic.status, eye_m)
        views: list[Any] = []
        for name, global_ids, alone in _views(topic, levels_m):
            guid = uuid5(topic.guid, name)
            views.append(
                model.ViewPoint(
                    guid=str(guid), viewpoint=name, snapshot=_SNAPSHOT, index=len(views)
                )
            )
            yield f"{topic.guid}/{name}", _viewpoint(global_ids, eye_m, guid, alone=alone)
        header = model.Header(file=[source])
        markup = model.Markup(header=header, topic=_topic(topic, index, now), viewpoints=views)
        yield f"{topic.guid}/markup.bcf", markup


def _views(topic: Topic, levels_m: Mapping[str, float]) -> Iterator[tuple[str, list[str], bool]]:
    """A large topic is shared out from the ground up. All its views have one camera."""
    rising = sorted(topic.global_ids, key=lambda global_id: levels_m.get(global_id, 0.0))
    for number, start in enumerate(range(0, len(rising), _MOST_ELEMENTS), start=1):
        some = sorted(rising[start : start + _MOST_ELEMENTS])
        for stem, alone in _VIEWS:
            yield f"{stem}_{number}.bcfv" if start else f"{stem}.bcfv", some, alone


def _topic(topic: Topic, index: int, created: Any) -> Any:
    fails = topic.status is Status.FAIL
    description = topic.description
    if len(topic.global_ids) > _MOST_ELEMENTS:
        said = phrase(
            "Each viewpoint selects at most {most} of these {count} elements, from the ground up.",
            most=_MOST_ELEMENTS,
            count=len(topic.global_ids),
        )
        description = f"{said}\n{description}"
    return model.Topic(
        guid=str(topic.guid),
        topic_type="Error" if fails else "Warning",
        topic_status="Open",
        title=writable(" ".join(topic.title.split()), _LONGEST_TITLE),
        priority="High" if fails else "Normal",
        index=index,
        labels=["Fire", str(topic.status)],
        creation_date=created,
        creation_author="ifc-fire",
        description=writable(description),
    )


_GLOBAL_ID = re.compile(r"[0-9A-Za-z_$]{22}")


def is_global_id(text: str) -> bool:
    return _GLOBAL_ID.fullmatch(text) is not None


def _viewpoint(global_ids: Sequence[str], eye_m: Any, guid: UUID, *, alone: bool) -> Any:
    """With ``alone``, all else is hidden."""
    selected = [_component(global_id) for global_id in global_ids]
    shown = model.ComponentVisibilityExceptions(component=selected) if alone else None
    components = model.Components(
        view_setup_hints=model.ViewSetupHints(
            spaces_visible=False, space_boundaries_visible=False, openings_visible=False
        ),
        selection=model.ComponentSelection(component=selected),
        visibility=model.ComponentVisibility(default_visibility=not alone, exceptions=shown),
    )
    seen = None if eye_m is None else _camera(eye_m)
    return model.VisualizationInfo(guid=str(guid), components=components, perspective_camera=seen)


def _component(global_id: str) -> Any:
    if is_global_id(global_id):
        return model.Component(ifc_guid=global_id)
    # Strict readers refuse the whole file over one malformed IfcGuid.
    return model.Component(authoring_tool_id=writable(global_id))


def _camera(eye_m: Any) -> Any:
    return model.PerspectiveCamera(
        camera_view_point=model.Point(**_xyz(eye_m)),
        camera_direction=model.Direction(**_xyz(camera.AHEAD)),
        camera_up_vector=model.Direction(**_xyz(camera.UP)),
        field_of_view=camera.FIELD_OF_VIEW_DEG,
    )


def _xyz(vector: Any) -> dict[str, float]:
    return dict(zip("xyz", vector.round(6).tolist(), strict=True))
