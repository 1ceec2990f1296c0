"""Sorts every wall, slab, roof and plate: assessed, listed with a reason, or counted."""

from collections import Counter
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from ifc_fire_calc.records.building import Unassessed
from ifc_fire_calc.records.common import Identity, Origin, Provenance, Status
from ifc_fire_calc.records.layers import WOOD, Material
from ifc_fire_calc.records.messages import Message, Messages, message
from ifc_fire_calc.records.panel import Panel, PanelKind
from ifc_fire_calc.records.structure import Structure
from ifc_fire_mapping.compartments import Compartments
from ifc_fire_mapping.ifc.element import Category, Element, UnreadableError
from ifc_fire_mapping.ifc.model import Model
from ifc_fire_mapping.ifc.structural_layer import CAVITIES, frame_layer, structural_layer
from ifc_fire_mapping.inputs.request import request, unknown_material
from ifc_fire_mapping.panels.build_up import UnknownBuildUpError
from ifc_fire_mapping.panels.covers import PanelCovers
from ifc_fire_mapping.panels.describe import describe
from ifc_fire_mapping.panels.envelopes import Envelopes
from ifc_fire_mapping.panels.modelled import ModelledPanel, measure_panels
from ifc_fire_mapping.panels.plane import Plane, planes_of
from ifc_fire_mapping.panels.proposals import Proposal, proposed_build_up, usual_framing
from ifc_fire_mapping.panels.requirement import (
    AdjoiningSpaces,
    Openings,
    Requirement,
    requirement_of,
)
from ifc_fire_mapping.panels.selection import ElementGroup, panel_groups
from ifc_fire_mapping.requirements import DefaultRating, is_load_bearing, stated_rating, why_no_time
from ifc_fire_mapping.scene import Scene
from ifc_fire_mapping.scene.plan import identities
from ifc_fire_mapping.scene.presence import volume_kind
from ifc_fire_mapping.text import Vocabulary
from ifc_fire_mapping.text.meaning import STRUCTURAL_OTHERS

_STRUCTURE_KEYS = frozenset({"build_up", "framing", "layup"})


class PanelReading(NamedTuple):
    panels: list[Panel]
    unassessed: list[Unassessed]
    other_materials: Counter[str]


def read_panels(
    model: Model,
    scene: Scene,
    compartments: Compartments,
    structure: Structure,
    default_rating: DefaultRating,
    vocabulary: Vocabulary,
) -> PanelReading:
    others = Counter[str]()
    listed = []
    for group in panel_groups(model):
        if other := _other_material(group):
            others[other] += 1
        else:
            listed.append(group)
    outcomes: dict[int, Panel | Unassessed] = {}
    named = identities([group.element for group in listed], model.origin_m)
    identity_of = {x.element.index: identity for x, identity in zip(listed, named, strict=True)}
    planes: list[tuple[ElementGroup, Plane]] = []
    for group, plane in zip(listed, planes_of(listed, scene), strict=True):
        index = group.element.index
        if isinstance(plane, Plane):
            planes.append((group, plane))
        else:
            required = requirement_of(
                group.element, PanelKind.FLOOR, AdjoiningSpaces(), default_rating
            )
            outcomes[index] = _unreadable(group, identity_of[index], required, plane)
    openings = Openings(model)
    measured = measure_panels(planes, scene, compartments)
    covers = PanelCovers(measured, scene)
    envelopes = Envelopes(structure)
    for found in measured:
        index = found.group.element.index
        required = requirement_of(found.group.element, found.kind, found.around, default_rating)
        if envelopes.gives_way(found, required):
            status, reason = Status.NOT_REQUIRED, message("assembly.envelope")
            outcomes[index] = _listed(found.group, identity_of[index], required, status, reason)
            continue
        if required.separating and not found.group.element.given.flag("openings_accepted"):
            weak, least_min = openings.weak(found.group, found.plane, required.rating)
            if thin := _thin_parts(found):
                weak += thin
                least_min = 0.0
            required = required._replace(weak_openings=weak, closed_for_min=least_min)
        required = required._replace(assumptions=(*required.assumptions, *_thin_parts(found)))
        proposal = proposed_build_up(found, required.rating.minutes, scene.protection_min)
        outcome = partial(_outcome, identity_of[index], required, vocabulary, proposal)
        outcomes[index] = covers.described(found, outcome)
    ordered = [outcomes[index] for index in sorted(outcomes)]
    return PanelReading(
        [outcome for outcome in ordered if isinstance(outcome, Panel)],
        [outcome for outcome in ordered if isinstance(outcome, Unassessed)],
        others,
    )


def _thin_parts(found: ModelledPanel) -> Messages:
    """Those that the checked build-up does not stand for."""
    plane, element = found.plane, found.group.element
    parts = [message("build_up.thin_lip", area_m2=round(plane.lip_m2, 2))] if plane.lip_m2 else []
    is_layered = len(element.layers) > 1 or {"build_up", "layup"} & element.given.values.keys()
    if plane.has_recess and is_layered and len(found.faces.near):
        thickness_mm = round(float(found.faces.thickness_mm.min()))
        parts.append(message("assembly.recess", thickness_mm=thickness_mm))
    return tuple(parts)


def _is_timber(group: ElementGroup) -> bool:
    given = group.element.given.values
    if group.material is Material.UNKNOWN:
        return bool(_STRUCTURE_KEYS & given.keys())
    # Framing or a lay-up that a broad rule gives does not turn concrete into timber.
    is_hollow = group.material not in STRUCTURAL_OTHERS
    return group.material in WOOD or "build_up" in given or (is_hollow and "framing" in given)


def _other_material(group: ElementGroup) -> str:
    """What it is counted as, if it is known not to be timber."""
    element = group.element
    if volume_kind(element) == "opening":
        return "opening volume"
    if _is_timber(group) or _may_hide_a_frame(element):
        return ""
    if group.material is not Material.UNKNOWN:
        return str(group.material)
    in_curtain_wall = any(whole.category is Category.CURTAIN_WALL for whole in element.wholes())
    return "curtain wall panel" if in_curtain_wall else ""


def _may_hide_a_frame(element: Element) -> bool:
    """Boards round a deep layer of insulation or air, with a requirement they cannot meet alone."""
    layers = element.layers
    if element.made_of.origin is not Origin.MODEL or len(layers) < 3:
        return False
    place = frame_layer(layers)
    is_hollow = layers[place].material in CAVITIES and 0 < place < len(layers) - 1
    carriers = {layers[structural_layer(layers)].material} & STRUCTURAL_OTHERS
    if (
        not is_hollow
        or carriers
        or any(x.material in (Material.SCREED, Material.STEEL) for x in layers)
    ):
        return False
    return is_load_bearing(element) == (True, Origin.MODEL) or stated_rating(element) is not None


def _outcome(
    identity: Identity,
    required: Requirement,
    vocabulary: Vocabulary,
    proposal: Proposal,
    found: ModelledPanel,
) -> Panel | Unassessed:
    group, panel = found.group, None
    thickness_mm = float(found.faces.thickness_mm.min()) if len(found.faces.near) else None
    try:
        if required.is_required and not _is_timber(group):
            raise UnreadableError(_unknown_material(found, required, proposal))
        if required.is_required:
            panel = describe(found, required, identity, vocabulary, proposal)
    except UnreadableError as error:
        reason = error.reason
        if isinstance(error, UnknownBuildUpError):
            reason = reason.then(request(group.element, **proposal))
        return replace(_unreadable(group, identity, required, reason), depth_mm=thickness_mm)
    if panel is not None:
        return panel
    reason = _why_not_required(required) or message("load_bearing.sheathing")
    listed = _listed(group, identity, required, Status.NOT_REQUIRED, reason)
    return replace(listed, depth_mm=thickness_mm)


def _unknown_material(found: ModelledPanel, required: Requirement, proposal: Proposal) -> Message:
    group, element = found.group, found.group.element
    if group.material is not Material.UNKNOWN:
        hollow = element.layers[frame_layer(element.layers)]
        wanted: Proposal = {"framing": usual_framing(hollow.thickness_mm)}
        if hollow.material in (Material.GLASS_WOOL, Material.INSULATION):
            wanted["cavity_insulation"] = str(Material.GLASS_WOOL)
        advice = request(element, **wanted), message("supply.material_if_not_timber")
        return message("build_up.no_frame").then(*advice)
    is_partition = found.kind is PanelKind.WALL and not required.load_bearing
    reason = unknown_material(
        element, group.pieces, example="gypsum" if is_partition else "concrete"
    )
    return reason.then(message("supply.layers_if_timber", build_up=str(proposal["build_up"])))


def _why_not_required(required: Requirement) -> Message | None:
    if required.is_required:
        return None
    if required.rating.minutes <= 0:
        return why_no_time(
            required.rating, required.origins["required_rating"], required.assumptions
        )
    return message("load_bearing.no").then(message("separating.not_known"))


def _unreadable(
    group: ElementGroup, identity: Identity, required: Requirement, reason: Message
) -> Unassessed:
    waiver = _why_not_required(required)
    if waiver is None and group.has_only_members and not required.separating:
        waiver = message("load_bearing.only_members")
    if waiver:
        return _listed(group, identity, required, Status.NOT_REQUIRED, waiver)
    return _listed(group, identity, required, Status.NOT_CHECKED, reason)


def _listed(
    group: ElementGroup,
    identity: Identity,
    required: Requirement,
    status: Status,
    reason: Message,
) -> Unassessed:
    made_of, is_asked = group.element.made_of, status is Status.NOT_CHECKED
    return Unassessed(
        identity=identity,
        status=status,
        reason=reason,
        product=group.material if group.material in WOOD else None,
        strength_class=made_of.strength_class,
        rating=required.rating if is_asked else None,
        provenance=Provenance(required.origins, required.assumptions if is_asked else ()),
    )
