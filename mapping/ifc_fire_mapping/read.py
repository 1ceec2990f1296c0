"""IFC, settings and input sheet -> Building."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace

from ifc_fire_calc.records.building import Building, Unassessed
from ifc_fire_calc.records.common import Identity
from ifc_fire_calc.records.layers import WOOD, Material
from ifc_fire_calc.records.mass_timber import MassElement
from ifc_fire_calc.records.member import Member
from ifc_fire_calc.records.messages import input_warning
from ifc_fire_calc.records.panel import Panel
from ifc_fire_mapping.answering import Answering
from ifc_fire_mapping.bodies import find_bodies
from ifc_fire_mapping.compartments import find_compartments
from ifc_fire_mapping.exposure import cover_members
from ifc_fire_mapping.exposure.set_aside import with_readings
from ifc_fire_mapping.ifc.element import Category
from ifc_fire_mapping.ifc.model import Model, read_model
from ifc_fire_mapping.ifc.source import Source
from ifc_fire_mapping.inputs import Settings, Sheet
from ifc_fire_mapping.ledger import close_ledger
from ifc_fire_mapping.materials import identify_materials
from ifc_fire_mapping.members.bends import bend_of
from ifc_fire_mapping.members.classes import sort_by_shape
from ifc_fire_mapping.members.layout import layout_of, stepped_ends_of
from ifc_fire_mapping.members.reading import (
    find_members,
    member_record,
    unassessed_record,
    why_unassessed,
)
from ifc_fire_mapping.panels import read_panels
from ifc_fire_mapping.panels.assemblies import Assemblies
from ifc_fire_mapping.panels.classes import find_misfiled_panels
from ifc_fire_mapping.panels.selection import panel_groups
from ifc_fire_mapping.regulation.applying import applied
from ifc_fire_mapping.regulation.mass_elements import mass_elements
from ifc_fire_mapping.regulation.survey import Survey
from ifc_fire_mapping.requirements import DefaultRating
from ifc_fire_mapping.scene import ProtectionMin, Scene, judge_covers, restore_cavities
from ifc_fire_mapping.scene.plan import identities
from ifc_fire_mapping.structure.analysis import NO_FORCES, ForceFiles, import_analyses
from ifc_fire_mapping.structure.demands import apply_demands, doubt_flags
from ifc_fire_mapping.structure.graph import find_structure
from ifc_fire_mapping.structure.joints import read_joints
from ifc_fire_mapping.structure.secondary import (
    find_secondary,
    merely_carried,
    overrule_slight_supports,
)
from ifc_fire_mapping.structure.unplaced import missed_loads


def read_building(
    source: Source,
    settings: Settings,
    sheet: Sheet | None,
    default_rating: DefaultRating,
    protection_min: ProtectionMin,
    *,
    context: Sequence[Source] = (),
    forces: ForceFiles = NO_FORCES,
    only: Collection[str] | None = None,
    natural_fire: bool = True,
    progress: Callable[[str, float], None] = lambda stage, done: None,
) -> Building:
    """With ``only``, the whole model is still read, so that the results are the same.

    Without ``natural_fire``, what only such a fire depends on is not looked for.
    """
    answering, furthest = Answering(settings, sheet), 0.0

    def onwards(stage: str, done: float) -> None:
        nonlocal furthest
        furthest = max(furthest, done)
        progress(stage, furthest)

    def interpret(model: Model) -> Building:
        return _building(
            model, answering, default_rating, protection_min, forces, natural_fire, onwards
        )

    progress("Reading", 0.0)
    building = answering.settled(read_model(source, context, settings.vocabulary), interpret)
    return building if only is None else _selection(building, only)


def _building(
    model: Model,
    answering: Answering,
    default_rating: DefaultRating,
    protection_min: ProtectionMin,
    forces: ForceFiles,
    natural_fire: bool,
    progress: Callable[[str, float], None],
) -> Building:
    source, inputs, settings = model.sources[0], answering.inputs, answering.inputs.settings
    vocabulary, basis = settings.vocabulary, settings.basis
    answering.identify(model, lambda: identify_materials(model, vocabulary, basis))
    find_misfiled_panels(model)
    sort_by_shape(model)
    doubt_flags(model)

    progress("Measuring", 0.3)
    found = find_members(model)

    progress("Finding exposed faces", 0.4)
    scene = Scene(model, protection_min)
    restore_cavities(scene)
    assemblies = Assemblies(scene, found.pieces, vocabulary)
    judge_covers(model, scene, vocabulary)
    # A member that is not checked matters only as fuel in a room.
    has_rooms = bool(model.of(Category.SPACE, Category.ZONE))
    exposures = cover_members(scene, found.pieces if has_rooms else {}, vocabulary)

    progress("Finding compartments", 0.65)
    fuel = {index: exposure.fuel for index, exposure in exposures.items()}
    timber = None
    if natural_fire and has_rooms:
        timber = {x.element: x.solids for x in panel_groups(model) if x.material in WOOD}
        timber |= {element: (element,) for element in found.listed}
    compartments = find_compartments(model, scene, inputs, basis, fuel, timber)

    progress("Finding supports", 0.75)
    wholes = {x.element: x.pieces for x in panel_groups(model, with_context=True)}
    graph = find_structure(model, scene, found.pieces, wholes, compartments, settings)
    survey = Survey(model, graph, compartments, settings.ground_storey)
    if regulation := settings.regulation:
        rulings = survey.rulings(regulation, assemblies.wall_normals())
        default_rating = default_rating._replace(rulings=rulings)
    overrulings = apply_demands(model, graph, default_rating)
    found.secondary, found.merely_carried = find_secondary(graph), merely_carried(graph)
    overrule_slight_supports(graph, found.secondary)
    ratings = {x.index: default_rating.required_of(x).as_support(x) for x in found.listed}
    verdicts = {x.index: why_unassessed(x, found, ratings[x.index]) for x in found.listed}
    if not has_rooms:
        is_sized = regulation and regulation.mass_timber
        checked = {index: x for index, x in found.pieces.items() if not verdicts[index] or is_sized}
        exposures = cover_members(scene, checked, vocabulary)

    progress("Reading walls and floors", 0.8)
    panels = read_panels(model, scene, compartments, graph.structure, default_rating, vocabulary)

    progress("Finding joints", 0.9)
    members: dict[int, Member] = {}
    unassessed = list(panels.unassessed)
    for element, identity, rooms in zip(
        found.listed,
        identities(found.listed, model.origin_m),
        compartments.touching(found.listed),
        strict=True,
    ):
        required = ratings[element.index]
        pieces = found.pieces.get(element.index, ())
        if verdict := verdicts[element.index]:
            unassessed.append(unassessed_record(element, identity, required, verdict, pieces))
        else:
            exposure, loading = exposures[element.index], element.given.loading
            notes = exposure.assumptions
            member = member_record(
                element, identity, required, pieces, exposure.sections, loading, notes, rooms
            )
            layout, bend = layout_of(pieces, model.origin_m), bend_of(pieces, element.mesh)
            if (ends := stepped_ends_of(pieces, model.origin_m)) or layout or bend:
                member = replace(member, layout=layout, bend=bend, stepped_ends=ends)
            members[element.index] = member
    members = with_readings(members, scene, found.pieces, exposures, vocabulary)
    members = assemblies.framed(members)
    joints = read_joints(model, members, found.pieces, inputs, graph.structure)

    assessed = [x.identity for x in members.values()] + [x.identity for x in panels.panels]
    ledger = close_ledger(model, graph, assessed, unassessed, found.secondary, default_rating)
    counted = found.other_materials + panels.other_materials

    outline = survey.outline(settings.regulations.values())
    records: list[Member | Panel | Unassessed]
    records = [*members.values(), *panels.panels, *ledger.unassessed]
    ruled, remarks = applied(regulation, model, outline, default_rating, records)
    mass: tuple[MassElement, ...] = ()
    if regulation and regulation.mass_timber:
        parts = (found, exposures, graph.structure, compartments, vocabulary)
        mass = tuple(mass_elements(model, records, ruled, *parts))

    analyses, unmatched = import_analyses(forces, model, graph.bodies, found.pieces, members)

    with_result = {x.identity.step_id for x in records}
    project = next(iter(source.file.by_type("IfcProject")), None)
    return Building(
        model_name=source.name,
        project_name=(project and (project.LongName or project.Name)) or "",
        project_id=(project and project.GlobalId) or "",
        ifc_schema=source.schema,
        storeys=model.storeys,
        outline=outline,
        regulation=regulation,
        rulings={element.step_id: ruling for element, ruling in ruled.items()},
        mass_elements=mass,
        members=tuple(members.values()),
        panels=tuple(panels.panels),
        joints=joints,
        compartments=compartments.records,
        unassessed=tuple(ledger.unassessed),
        structure=replace(graph.structure, assemblies=assemblies.records(members, panels.panels)),
        other_materials=dict(sorted(counted.items())),
        not_structure=dict(sorted(ledger.counted.items())),
        backdrop=_backdrop(model),
        bodies=find_bodies(model, graph, with_result, found.pieces, panels.panels),
        input_rows=inputs.rows,
        analyses=analyses,
        missed_loads=missed_loads(model),
        warnings=(
            *map(input_warning, inputs.warnings()),
            *model.warnings,
            *compartments.warnings,
            *overrulings,
            *remarks,
            *(warning for analysis in analyses for warning in analysis.warnings),
            *unmatched,
        ),
    )


def _backdrop(model: Model) -> tuple[Identity, ...]:
    walls = [
        element
        for element in model.of(Category.WALL, Category.MEMBER)
        if element.category is Category.WALL or element.ifc_class.startswith("IfcColumn")
        if element.is_context or element.made_of.material not in WOOD | {Material.UNKNOWN}
    ]
    return tuple(identities(walls, model.origin_m))


def _selection(building: Building, only: Collection[str]) -> Building:
    joints = tuple(j for j in building.joints if any(member in only for member in j.members))
    return replace(building, selected=frozenset(only), joints=joints)
