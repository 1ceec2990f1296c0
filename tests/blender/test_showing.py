"""The parts of the add-on that need no Blender."""

import math

import ifcopenshell
import ifcopenshell.guid
import numpy as np
import pytest
import shapely

from ifc_fire._blender import palette
from ifc_fire._blender.card import compartment_card
from ifc_fire._blender.options import Options
from ifc_fire._blender.picture import SIZE_PX, picture
from ifc_fire._blender.relatives import family_ids
from ifc_fire._blender.results import Results
from ifc_fire._blender.revision import edit_signature
from ifc_fire._job import prepare_job
from ifc_fire_calc.records.calculation import PanelDrawing, SectionDrawing
from ifc_fire_calc.records.common import Identity, Status
from ifc_fire_calc.records.layers import Layer, Material
from ifc_fire_calc.records.member import Cover
from ifc_fire_calc.records.messages import message
from ifc_fire_calc.records.results import Assessment, ElementResult
from ifc_fire_exporters.facts import reach
from ifc_fire_exporters.messages import in_words
from ifc_fire_mapping.ifc.source import open_model
from tests.exporters.results import NO_BURN_OUT, NO_SECTION, joint, room, short, unproven, unrated
from tests.face.test_questions import shed


def result(status, entity=None, **figures):
    identity = Identity(global_id="")
    if entity:
        identity = Identity(global_id=entity.GlobalId, step_id=entity.id(), name=entity.Name)
    return ElementResult(identity=identity, status=status, reason=short(40), **figures)


def results_of(*elements, joints=()):
    return Results(Assessment(elements=elements, joints=joints), Options(), 0, is_selection=False)


@pytest.fixture
def model():
    return ifcopenshell.file()


def add(model, ifc_class, name=None, **attributes):
    return model.create_entity(ifc_class, ifcopenshell.guid.new(), Name=name, **attributes)


@pytest.mark.parametrize(
    ("status", "utilisation", "label"),
    [
        (Status.PASS, 0.0, "Up to 0.50"),
        (Status.PASS, 0.6, "0.50 to 0.75"),
        (Status.PASS, 1.0, "0.90 to 1.00"),
        (Status.PASS, None, "No utilisation"),
        (Status.UNPROVEN, 1.0001, "Over 1.00"),
        (Status.FAIL, math.inf, "Over 1.00"),
        (Status.FAIL, 0.2, "Other concern"),
        (Status.NOT_CHECKED, None, "Other concern"),
    ],
)
def test_a_low_utilisation_never_hides_a_shortfall(status, utilisation, label):
    element = result(status, utilisation=utilisation)
    assert palette.swatch_of(element, palette.Colouring.UTILISATION).label == label


def where(pixels, swatch):
    return np.isclose(pixels[..., :3], palette.channels(swatch.srgb)).all(axis=-1)


def test_a_section_is_drawn_to_scale_with_its_top_at_the_top():
    floor = Cover((Layer(Material.CONCRETE, 200),), construction=True)
    board = Cover((Layer(Material.GYPSUM_F, 15),))
    pixels = picture(
        SectionDrawing(
            outline_mm=shapely.box(-100, -200, 100, 200),
            covers=(Cover(), board, floor, Cover()),
            uncharred_mm=shapely.box(-60, -160, 90, 200),
            effective_mm=shapely.box(-50, -150, 80, 200),
        )
    )
    areas = [where(pixels, each).sum() for each in (palette.CHAR, palette.WEAKENED, palette.LEFT)]
    assert np.divide(areas, sum(areas)) == pytest.approx([0.325, 0.106, 0.569], abs=0.01)
    assert np.nonzero(where(pixels, palette.ADJOINING))[0].min() > 0.9 * SIZE_PX
    assert np.nonzero(where(pixels, palette.LINING))[1].min() > 0.6 * SIZE_PX


def test_a_panel_chars_only_in_its_wood():
    layers = (Layer(Material.GYPSUM_F, 20), Layer(Material.CLT, 180))
    pixels = picture(PanelDrawing(layers=layers, char_mm=70, ineffective_mm=80))
    swatches = (palette.LINING, palette.CHAR, palette.WEAKENED, palette.LEFT)
    rows = [np.nonzero(where(pixels, each)[:, SIZE_PX // 2])[0] for each in swatches]
    shares = np.divide([len(each) for each in rows], sum(map(len, rows)))
    assert shares == pytest.approx([0.1, 0.25, 0.05, 0.6], abs=0.01)
    assert [each[0] for each in rows] == sorted(each[0] for each in rows)


def test_a_part_shows_the_result_of_its_whole_and_selects_it(model):
    wall, board, stud, other = (
        add(model, name) for name in ("IfcWall", "IfcBuildingElementPart", "IfcMember", "IfcWall")
    )
    add(model, "IfcRelAggregates", RelatingObject=wall, RelatedObjects=[board, stud])
    results = results_of(result(Status.FAIL, wall), result(Status.PASS, stud))
    assert results.element_for(board).status is Status.FAIL
    assert results.element_for(stud).status is Status.PASS
    assert results.element_for(other) is None
    assert family_ids([board]) == {wall.GlobalId, board.GlobalId}
    assert family_ids([wall]) == {wall.GlobalId, board.GlobalId, stud.GlobalId}


def test_parts_that_contain_each_other_end_the_search(model):
    first, second = add(model, "IfcBeam"), add(model, "IfcBeam")
    add(model, "IfcRelAggregates", RelatingObject=first, RelatedObjects=[second])
    add(model, "IfcRelAggregates", RelatingObject=second, RelatedObjects=[first])
    assert results_of().element_for(first) is None
    assert family_ids([first]) == {first.GlobalId, second.GlobalId}


def test_a_repeated_global_id_lends_no_pass(model):
    weak, strong = add(model, "IfcBeam"), add(model, "IfcBeam")
    strong.GlobalId = weak.GlobalId
    results = results_of(result(Status.FAIL, weak), result(Status.PASS, strong))
    assert results.element_for(weak).status is Status.FAIL


def test_the_list_has_shortfalls_first_then_warnings(model):
    results = results_of(
        result(Status.PASS, add(model, "IfcWall", "Wall"), warnings=(unrated("D1"),)),
        result(Status.PASS, add(model, "IfcBeam", "Sound beam")),
        result(Status.UNPROVEN, add(model, "IfcBeam", "Beam")),
        joints=(joint(joint_type="dowels", status=Status.FAIL, reason=NO_SECTION),),
    )
    assert [(finding.name, finding.detail) for finding in results.findings] == [
        ("Joint: dowels", in_words(NO_SECTION)),
        ("Beam", in_words(short(40))),
        ("Wall", in_words(unrated("D1"))),
    ]


def test_the_list_shows_every_warning_of_an_element(model):
    warnings = (unrated("D1"), NO_BURN_OUT)
    (row,) = results_of(result(Status.PASS, add(model, "IfcWall", "W"), warnings=warnings)).findings
    assert row.detail.splitlines() == list(map(in_words, warnings))


def test_a_row_of_the_list_holds_all_the_elements_of_a_finding():
    mild, worst = unproven("B1", 50), unproven("B2", 40)
    (row,) = results_of(mild, worst).findings
    assert (row.name, row.global_ids) == ("2 like B2", {mild.global_id, worst.global_id})
    assert in_words(message("finding.worst", count=2, reason=short(40))) in row.detail


def test_a_compartment_shows_its_own_status():
    card = compartment_card(room(status=Status.UNPROVEN, reason=NO_BURN_OUT), us_units=False)
    assert (card.status, card.summary) == (Status.UNPROVEN, NO_BURN_OUT)


def test_the_signature_changes_with_edits_and_not_with_empty_steps(model):
    beam = add(model, "IfcBeam")
    signatures = [edit_signature(model)]
    for edit in (lambda: None, lambda: setattr(beam, "Name", "B1")):
        model.begin_transaction()
        edit()
        model.end_transaction()
        signatures.append(edit_signature(model))
    add(model, "IfcBeam")
    assert signatures[0] == signatures[1] != signatures[2] != edit_signature(model)


def test_the_summary_of_what_is_achieved_shows_where_no_rating_is_stated():
    assessment = prepare_job().assess(open_model(shed().file))
    heading, shares, *_ = Results(assessment, Options(), 0, is_selection=False).reach
    assert (heading, shares) == tuple(
        in_words(said(assessment.reach)) for said in (reach.heading, reach.shares)
    )
    assert not Results(Assessment(), Options(), 0, is_selection=False).reach
