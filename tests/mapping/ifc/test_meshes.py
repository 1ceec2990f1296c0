import math
import re

import numpy as np
import pytest

from ifc_fire_mapping.ifc import meshes
from ifc_fire_mapping.ifc.meshes import mesh_with_ifclite, mesh_with_ifcopenshell
from ifc_fire_mapping.ifc.model import read_model
from ifc_fire_mapping.ifc.source import open_model
from sample_models.authoring import Author
from tests.mapping.ifc.building import beam, read, solid_of
from tests.messages import codes

FAR = np.array([2_600_000.123, 1_200_000.456, 400.0])


def volume(mesh):
    corners = (mesh.vertices - mesh.vertices[0])[mesh.faces]
    return abs(np.linalg.det(corners).sum()) / 6


def test_both_meshers_agree_with_each_other_and_with_geometry(schema):
    pytest.importorskip("ifclite_geom")
    author = Author(schema, unit="ft", turn_deg=37, offset_m=FAR)
    author.member("IfcMember", "Rafter", (0, 0, 0), (3, 0, 4), (80, 160))
    wall = author.box("IfcWall", "Wall", (0, 2, 0), (5, 2.2, 3))
    author.opening(wall, (1, 1.9, 1), (2.5, 2.3, 2))
    author.space("Room", (0, 0, 0), (5, 2, 3))
    source = open_model(author.file)
    elements = read_model(source).elements
    fast, slow = mesh_with_ifclite(source, elements), mesh_with_ifcopenshell(source, elements)
    for element, expected in zip(elements, [0.08 * 0.16 * 5, 13.5 * 0.2, 0.6, 30], strict=True):
        a, b = fast[element.step_id], slow[element.step_id]
        assert [volume(a), volume(b)] == pytest.approx([expected] * 2, rel=1e-4)
        assert a.vertices.min(axis=0) == pytest.approx(b.vertices.min(axis=0), abs=1e-4)
        assert a.vertices.max(axis=0) == pytest.approx(b.vertices.max(axis=0), abs=1e-4)


@pytest.mark.parametrize(("placed", "drawn"), [(1, 0), (0, 1), (-1, 1), (0, 0.004)])
def test_precision_holds_wherever_the_distance_is_written(mesher, placed, drawn):
    author = Author(offset_m=placed * FAR)
    start = drawn * FAR
    author.member("IfcBeam", "B", start, start + np.array([4, 0, 0]), (123, 321))
    model = read_model(open_model(author.file))
    vertices = model.elements[0].mesh.vertices
    lowest = (placed + drawn) * FAR - (0, 0.0615, 0.1605)
    assert np.abs(vertices).max() < 1010
    assert np.ptp(vertices, axis=0) == pytest.approx([4, 0.123, 0.321], abs=1e-5)
    assert vertices.min(axis=0) + model.origin_m == pytest.approx(lowest, abs=1e-5)


@pytest.mark.parametrize("radius_mm", [40.0, 300.0])
def test_a_round_section_loses_under_one_percent(mesher, radius_mm):
    author = Author()
    profile = author.file.createIfcCircleProfileDef("AREA", None, None, radius_mm)
    solid_of(beam(author)).SweptArea = profile
    share = volume(read(author)["B"].mesh) / (4 * math.pi * (radius_mm / 1000) ** 2)
    assert 0.99 < share <= 1


@pytest.mark.parametrize("unit", ["mm", "ft"])
def test_a_project_library_does_not_change_the_unit(mesher, unit):
    author = Author(unit=unit)
    metre = author.file.createIfcSIUnit(None, "LENGTHUNIT", None, "METRE")
    author.rooted("IfcProjectLibrary", UnitsInContext=author.file.createIfcUnitAssignment([metre]))
    beam(author, y=2)
    vertices = read(author)["B"].mesh.vertices
    assert vertices.min(axis=0) == pytest.approx([0, 2 - 0.0615, 3 - 0.1605], abs=1e-5)
    assert np.ptp(vertices, axis=0) == pytest.approx([4, 0.123, 0.321], abs=1e-5)


def test_a_section_is_swept_round_the_corner_of_a_surface_curve(mesher):
    author = Author()
    make = author.file
    origin = make.createIfcAxis2Placement3D(make.createIfcCartesianPoint((0.0, 0.0, 0.0)))
    corners = [(0.0, 0.0, 0.0), (0.0, 4000.0, 0.0), (-3000.0, 4000.0, 0.0)]
    outline = [(0.0, 0.0), (300.0, 0.0), (300.0, 100.0), (0.0, 100.0), (0.0, 0.0)]
    curve = make.createIfcPolyline([make.createIfcCartesianPoint(x) for x in outline])
    beam(author).Representation.Representations[0].Items = [
        make.createIfcSurfaceCurveSweptAreaSolid(
            make.createIfcArbitraryClosedProfileDef("AREA", None, curve),
            origin,
            make.createIfcPolyline([make.createIfcCartesianPoint(x) for x in corners]),
            ReferenceSurface=make.createIfcPlane(origin),
        )
    ]
    mesh = read(author)["B"].mesh
    # The profile's x runs along the surface's normal, and its y to the right of the curve.
    assert mesh.vertices.min(axis=0) == pytest.approx([-3, 0, 0], abs=1e-4)
    assert mesh.vertices.max(axis=0) == pytest.approx([0.1, 4.1, 0.3], abs=1e-4)


def test_the_host_of_a_very_detailed_opening_is_left_to_ifcopenshell(monkeypatch):
    asked = []
    monkeypatch.setattr(meshes, "_MOST_CUT_FACES", 3)
    monkeypatch.setattr(meshes, "mesh_with_ifclite", lambda _, x: asked.extend(x) or {})
    author = Author()
    opening = author.opening(author.box("IfcWall", "W", (0, 0, 0), (5, 1, 3)), (1, 0, 1), (2, 1, 2))
    corners = [(1, 0, 1), (2, 0, 1), (1, 0, 2), (1, 0.6, 1)]
    solid = author.brep_solid(corners, [(0, 1, 2), (0, 3, 1), (0, 2, 3), (1, 3, 2)])
    opening.Representation.Representations[0].Items = [solid]
    assert volume(read(author)["W"].mesh) == pytest.approx(15 - 0.1)
    assert [element.name for element in asked] == ["Opening"]


def test_a_spatial_zone_has_a_mesh(mesher):
    author = Author()
    author.box("IfcSpatialZone", "Zone", (0, 0, 0), (2, 3, 4))
    assert volume(read(author)["Zone"].mesh) == pytest.approx(24)


def cyclic_placement(author, product):
    placement = product.ObjectPlacement
    placement.PlacementRelTo = author.file.createIfcLocalPlacement(
        placement, placement.RelativePlacement
    )


def cyclic_boolean(author, product):
    result = author.file.createIfcBooleanResult("DIFFERENCE", *[solid_of(product)] * 2)
    result.FirstOperand = result
    product.Representation.Representations[0].Items = [result]


def cyclic_curve(author, product):
    profile = solid_of(product).SweptArea
    segment = author.file.createIfcCompositeCurveSegment("CONTINUOUS", True, profile.OuterCurve)
    segment.ParentCurve = profile.OuterCurve = author.file.createIfcCompositeCurve([segment], False)


def deep_placement(author, product):
    for _ in range(1500):
        own = product.ObjectPlacement
        product.ObjectPlacement = author.file.createIfcLocalPlacement(own, own.RelativePlacement)


def revolved_taper(author, product):
    make, solid = author.file, solid_of(product)
    axis = make.createIfcAxis1Placement(
        make.createIfcCartesianPoint((0.0, -8000.0, 0.0)), make.createIfcDirection((1.0, 0.0, 0.0))
    )
    end = make.createIfcRectangleProfileDef("AREA", None, None, 123.0, 100.0)
    product.Representation.Representations[0].Items = [
        make.createIfcRevolvedAreaSolidTapered(solid.SweptArea, solid.Position, axis, 0.8, end)
    ]


def no_depth(_, product):
    solid_of(product).Depth = 0.0


@pytest.mark.parametrize(
    ("damage", "fault"),
    [
        (cyclic_placement, "geometry.cyclic_placement"),
        (cyclic_boolean, "geometry.cyclic_shape"),
        (cyclic_curve, "geometry.cyclic_shape"),
        (deep_placement, "opening.deep_placement"),
        (revolved_taper, "geometry.revolved_taper"),
        (no_depth, "geometry.broken"),
    ],
)
def test_broken_geometry_is_reported_and_the_rest_is_read(mesher, damage, fault):
    author = Author()
    damage(author, beam(author, "Bad"))
    beam(author, "Good", y=1)
    model = read_model(open_model(author.file))
    bad, good = model.elements
    assert bad.mesh is None
    assert codes(bad.geometry_fault) == [fault]
    assert codes(model.warnings) == ["model.unread_geometry", fault]
    assert model.warnings[0].parameter("elements") == (f"Bad ({bad.global_id})",)
    assert volume(good.mesh) == pytest.approx(4 * 0.123 * 0.321, rel=1e-4)


def test_a_deeply_nested_shape_is_not_called_a_cycle(mesher):
    author = Author()
    product = beam(author, "Deep")
    solid, cut = solid_of(product), author.box_solid((9, 9, 9), (10, 10, 10))
    for _ in range(600):
        solid = author.file.createIfcBooleanResult("DIFFERENCE", solid, cut)
    product.Representation.Representations[0].Items = [solid]
    deep = read(author)["Deep"]
    if deep.mesh is None:
        assert codes(deep.geometry_fault) == ["opening.deep_shape"]
    else:
        assert volume(deep.mesh) == pytest.approx(4 * 0.123 * 0.321, rel=1e-4)


@pytest.mark.parametrize("damage", [cyclic_placement, cyclic_curve])
def test_a_cyclic_opening_does_not_take_the_run_down(mesher, damage):
    author = Author()
    damage(author, author.opening(beam(author, "Host"), (1, -1, 2.9), (1.1, 1, 3)))
    beam(author, "Good", y=1)
    elements = read(author)
    assert codes(elements["Host"].geometry_fault) == ["geometry.faulty_opening"]
    assert elements["Good"].mesh is not None


@pytest.mark.parametrize(
    "lost", [lambda x: solid_of(x).SweptArea, lambda x: x.ObjectPlacement], ids=["piece", "place"]
)
def test_an_element_is_not_measured_from_what_is_left_of_it(tmp_path, mesher, lost):
    author = Author()
    pieces = [author.box_solid((0, y, 0), (4, y + 0.1, 0.2)) for y in (0, 1)]
    step_id = lost(author.product("IfcBeam", "Bad", pieces)).id()
    beam(author, "Good")
    path = tmp_path / "model.ifc"
    path.write_text(re.sub(f"(?m)^#{step_id}=.*\n", "", author.file.to_string()), encoding="ascii")
    bad, good = read_model(open_model(path)).elements
    assert (bad.mesh, good.geometry_fault) == (None, None)
    assert codes(bad.geometry_fault) == ["geometry.missing_entry"]
