import io
import math
import struct
import zlib
from itertools import product

import numpy as np
import pytest
from bcf.bcfxml import load

import ifc_fire
from ifc_fire_exporters.bcf import raster
from ifc_fire_exporters.bcf.archive import render
from sample_models.authoring import Author
from tests.exporters.results import assessment, gid
from tests.exporters.test_bcf import failing
from tests.face.buildings import CONCRETE, R60


def decoded(png):
    """Rows of red, green and blue."""
    stream, chunks = io.BytesIO(png), {}
    assert stream.read(8) == b"\x89PNG\r\n\x1a\n"
    while size := stream.read(4):
        chunk = stream.read(4 + int.from_bytes(size))
        assert int.from_bytes(stream.read(4)) == zlib.crc32(chunk)
        chunks[chunk[:4]] = chunk[4:]
    width, height, depth, colour_type = struct.unpack(">IIBB", chunks[b"IHDR"][:10])
    rows = np.frombuffer(zlib.decompress(chunks[b"IDAT"]), np.uint8).reshape(height, 1 + width)
    assert (depth, colour_type, rows[:, 0].any(), list(chunks)[-1]) == (8, 3, False, b"IEND")
    return np.frombuffer(chunks[b"PLTE"], np.uint8).reshape(-1, 3)[rows[:, 1:]].astype(int)


def views_in(path):
    """Of its one topic."""
    with load(path) as file:
        (topic,) = file.topics.values()
        return [(x.visualization_info, decoded(x.snapshot)) for x in topic.viewpoints.values()]


def views_of(tmp_path, *elements):
    path = tmp_path / "hall.fire.bcf"
    path.write_bytes(render(assessment(*elements)))
    return views_in(path)


def is_red(image):
    return image[..., 0] > 2 * image[..., 2]


def pixel_of(point, camera, image):
    eye, ahead, up = (
        np.array([vector.x, vector.y, vector.z])
        for vector in (camera.camera_view_point, camera.camera_direction, camera.camera_up_vector)
    )
    ray, (height, width) = np.subtract(point, eye), image.shape[:2]
    scale = height / 2 / math.tan(math.radians(camera.field_of_view / 2)) / (ray @ ahead)
    return int(height / 2 - scale * ray @ up), int(width / 2 + scale * ray @ np.cross(ahead, up))


def test_the_snapshot_is_what_the_camera_sees(tmp_path):
    low, high = (2_600_000.0, 1_200_000.0, 410.0), (2_600_006.0, 1_200_000.2, 410.5)
    (view, image), _ = views_of(tmp_path, failing("B1", {"box_m": (low, high)}))
    corners = product(*zip(low, high, strict=True))
    expected = np.array([pixel_of(x, view.perspective_camera, image) for x in corners])
    drawn = np.argwhere(is_red(image))
    assert drawn.min(axis=0) == pytest.approx(expected.min(axis=0), abs=2)
    assert drawn.max(axis=0) == pytest.approx(expected.max(axis=0), abs=2)


def test_an_element_shows_through_the_ghost_of_its_surroundings(tmp_path):
    author = Author()
    author.box("IfcSlab", "Floor", (-50, -50, -0.2), (50, 50, 0), **CONCRETE)
    author.box("IfcWall", "Screen", (0, -0.8, 0), (1.2, -0.6, 3), **CONCRETE)
    author.member("IfcColumn", "Post", (0, 0, 0), (0, 0, 3), (90, 90), material="C24", common=R60)
    (path,) = ifc_fire.write(ifc_fire.check(author.file), tmp_path, "bcf")
    (view, image), _ = views_in(path)
    post, wall, floor, sky = (
        image[pixel_of(point, view.perspective_camera, image)]
        for point in ((0, 0, 1.5), (0.8, -0.8, 1.5), (-1.5, 0, 0), (-3, 3, 3))
    )
    assert is_red(post)
    # The floor reaches behind the camera.
    assert 3 * 150 < wall.sum() < floor.sum() < sky.sum() == 3 * 255


def test_members_thinner_than_a_pixel_are_still_drawn(tmp_path):
    boxes = [((x, 0, 0), (x + 0.02, 0.02, 3)) for x in (0, 300)]
    posts = (failing(f"P{n}_", {"box_m": box}) for n, box in enumerate(boxes))
    (view, image), _ = views_of(tmp_path, *posts)
    for x in (0, 300):
        row, column = pixel_of((x, 0, 1.5), view.perspective_camera, image)
        assert is_red(image[row - 1 : row + 2, column - 1 : column + 2]).any()


def test_a_topic_without_shapes_has_a_blank_snapshot(tmp_path):
    (_, image), _ = views_of(tmp_path, failing("B1"))
    assert (image == 255).all()


def test_no_viewpoint_has_over_1000_components_and_no_element_is_lost(tmp_path):
    beams = [failing(f"B{n}_", {"box_m": ((0, 0, -n), (4, 1, 1 - n))}) for n in range(1001)]
    views = [view for view, _ in views_of(tmp_path, *beams)]
    assert len({view.guid for view in views}) == 6
    selected = {True: [], False: []}
    for components in (view.components for view in views):
        chosen, hidden = components.selection.component, components.visibility.exceptions
        assert not components.coloring
        assert len(chosen) + len(hidden.component if hidden else ()) <= 1000
        selected[components.visibility.default_visibility] += [x.ifc_guid for x in chosen]
    assert sorted(selected[True]) == sorted(selected[False]) == sorted(x.global_id for x in beams)
    assert selected[True][-1] == gid("B0_")


def test_where_two_triangles_cross_the_nearer_part_of_each_shows():
    def triangle(left_nearness, right_nearness):
        return [(0, -50, left_nearness), (0, 50, left_nearness), (100, 0, right_nearness)]

    front = raster.nearest(np.array([triangle(0.9, 0.1), triangle(0.1, 0.9)]), 110, 1)
    assert list(front[0, [0, 48, 51, 97, 105]]) == [0, 0, 1, 1, -1]
