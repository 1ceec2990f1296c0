"""Sorts the beams, columns and other members: checked, listed with a reason, or counted."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from statistics import fmean

from shapely import affinity

from ifc_fire_calc.records.building import Unassessed
from ifc_fire_calc.records.common import Identity, Origin, Provenance, Status
from ifc_fire_calc.records.layers import WOOD, WOOD_BOARDS, Material
from ifc_fire_calc.records.loads import Loading
from ifc_fire_calc.records.member import NO_SEAMS, BucklingLengths, Member, Role, Section
from ifc_fire_calc.records.messages import Message, Messages, distinct, message
from ifc_fire_mapping.ifc.element import BUILT, Category, Element
from ifc_fire_mapping.ifc.model import Model
from ifc_fire_mapping.inputs.request import request, unknown_material
from ifc_fire_mapping.members.classes import is_bar
from ifc_fire_mapping.members.measure import Form, Piece, measure_members
from ifc_fire_mapping.members.names import is_named_member
from ifc_fire_mapping.members.seams import with_seams
from ifc_fire_mapping.members.treads import treads_of
from ifc_fire_mapping.requirements import RequiredRating, is_load_bearing, why_no_time
from ifc_fire_mapping.text import WordList, load_words

_LEVEL_DEG = 10.0
_UPRIGHT_DEG = 80.0
_FULL_SHARE = 0.98
_SHALLOWEST_BUILT_UP_M = 0.19
_THICKEST_BOARD_M = 0.055
_WIDEST_SAWN_M = 1.5
_BUILT_UP = WordList({kind: load_words("volumes")[kind] for kind in ("built up", "piece")})
_CHECKED_AS = {
    Material.SOLID: Material.SOLID,
    Material.FRAMING: Material.SOLID,
    Material.BOARDING: Material.SOLID,
    Material.GLULAM: Material.GLULAM,
    Material.LVL: Material.LVL,
}
_COVER_FIELDS = ("exposed_faces", "lining", "lining_failure_min", "lining_protection_min")
_BUCKLING_FIELDS = ("buckling_strong_m", "buckling_weak_m", "buckling_lateral_m")
_GIVEN_FIELDS = (*_COVER_FIELDS, *_BUCKLING_FIELDS, "glued")


@dataclass
class MeasuredMembers:
    listed: list[Element] = field(default_factory=list)
    """Of timber, or of unknown material."""
    pieces: dict[int, tuple[Piece, ...]] = field(default_factory=dict)
    """Of the timber that could be measured, by element index."""
    faults: dict[int, Message] = field(default_factory=dict)
    other_materials: Counter[str] = field(default_factory=Counter)
    secondary: Mapping[int, Message] = field(default_factory=dict)
    """Why these are no structure. Known once the support graph is."""
    merely_carried: Collection[int] = ()
    """These neither span nor carry in the support graph."""


def find_members(model: Model) -> MeasuredMembers:
    found = MeasuredMembers()
    for element in model.elements:
        material = element.made_of.material
        if element.is_context:
            continue
        if is_member(element) and material not in WOOD and material is not Material.UNKNOWN:
            found.other_materials[str(material)] += 1
        elif is_member(element) or (element.category is Category.PROXY and material in WOOD):
            found.listed.append(element)
    timber = [
        element
        for element in found.listed
        if element.made_of.material in WOOD
        if element.made_of.material not in WOOD_BOARDS or not _is_idle_proxy(element)
    ]
    for index, measured in measure_members(timber).items():
        element = model.elements[index]
        is_bar_shaped = not isinstance(measured, Message) and is_bar(element, measured)
        if _is_unconfirmed_proxy(element) and not is_bar_shaped:
            continue
        if isinstance(measured, Message):
            found.faults[index] = measured
        else:
            found.pieces[index] = measured
    found.listed = [x for x in found.listed if x.index in found.pieces or not _is_layer(x)]
    found.pieces = with_seams(model.elements, found.pieces)
    return found


def why_unassessed(
    element: Element, found: MeasuredMembers, required: RequiredRating
) -> tuple[Status, Message] | None:
    if element.index in found.secondary:
        return Status.NOT_REQUIRED, found.secondary[element.index]
    if not is_load_bearing(element)[0]:
        return Status.NOT_REQUIRED, message("load_bearing.no")
    if not required.rating.minutes_for("R"):
        return Status.NOT_REQUIRED, why_no_time(*required)
    reason = _why_not_checked(element, found)
    return None if reason is None else (Status.NOT_CHECKED, reason)


def _why_not_checked(element: Element, found: MeasuredMembers) -> Message | None:
    material = element.made_of.material
    if material is Material.UNKNOWN:
        return unknown_material(element, example="C24")
    is_idle = element.index in found.merely_carried and _is_idle_proxy(element)
    if is_idle or (_is_unconfirmed_proxy(element) and element.index not in found.pieces):
        return message("load_bearing.unknown_for_proxy").then(request(element, load_bearing=True))
    if material not in _CHECKED_AS:
        reason = message("material.no_method_for_member", product=material)
        return reason.then(message("unclaimed.if_no_load"))
    if element.index in found.faults:
        return found.faults[element.index]
    if all(piece.form is Form.BLOCK for piece in found.pieces[element.index]):
        return message("member_shape.block").then(message("unclaimed.if_no_load"))
    if cause := _why_not_all_timber(element, found.pieces[element.index]):
        advice = message("member_shape.model_or_confirm"), message("unclaimed.if_all_timber")
        return message("member_shape.not_all_timber").then(cause, *advice)
    return None


def _why_not_all_timber(element: Element, pieces: Sequence[Piece]) -> Message | None:
    if "material" in element.given.values:
        return None
    if element.made_of.is_cased:
        return message("member_shape.cased")
    is_sawn = _CHECKED_AS[element.made_of.material] is Material.SOLID
    if is_sawn and any(map(_is_wall_sized, pieces)):
        return message("member_shape.too_wide")
    kinds = {kind for name in element.names() for kind in _BUILT_UP.find(name)}
    if "built up" in kinds and "piece" not in kinds and all(map(_is_deep_rectangle, pieces)):
        return message("member_shape.named_hollow")
    return None


def _is_wall_sized(piece: Piece) -> bool:
    thin_m, wide_m = sorted((piece.width_m, piece.depth_m))
    return thin_m > _THICKEST_BOARD_M and (piece.form is Form.PLATE or wide_m > _WIDEST_SAWN_M)


def _is_deep_rectangle(piece: Piece) -> bool:
    full_mm2 = _FULL_SHARE * piece.width_m * piece.depth_m * 1e6
    is_full = any(section.outline_mm.area > full_mm2 for section in piece.sections)
    return is_full and piece.depth_m >= _SHALLOWEST_BUILT_UP_M


def unassessed_record(
    element: Element,
    identity: Identity,
    required: RequiredRating,
    verdict: tuple[Status, Message],
    pieces: Sequence[Piece],
) -> Unassessed:
    made_of = element.made_of
    longest = max(pieces, key=lambda piece: piece.length_m, default=None)
    is_waived = verdict[0] is Status.NOT_REQUIRED
    notes = () if is_waived else (*required.assumptions, *filter(None, [element.demand.overruled]))
    return Unassessed(
        identity=identity,
        status=verdict[0],
        reason=verdict[1],
        product=made_of.material if made_of.material in WOOD else None,
        strength_class=made_of.strength_class,
        rating=None if is_waived else required.rating,
        width_mm=None if longest is None else longest.width_m * 1000,
        depth_mm=None if longest is None else longest.depth_m * 1000,
        length_m=None if longest is None else longest.developed_length_m,
        treads=treads_of(element) if verdict[1].code == "unclaimed.stair" else None,
        provenance=Provenance(_origins(element, required), (*made_of.assumptions, *notes)),
    )


def member_record(
    element: Element,
    identity: Identity,
    required: RequiredRating,
    pieces: Sequence[Piece],
    sections: tuple[Section, ...],
    loading: Loading,
    notes: Messages,
    compartments: tuple[str, ...],
) -> Member:
    """``notes`` are the assumptions behind the covers of its sections and behind its loading."""
    made_of, given = element.made_of, element.given
    origins = {"section": Origin.MODEL, "exposed_faces": Origin.MODEL} | _origins(element, required)
    origins |= {key: given.origins[key] for key in _GIVEN_FIELDS if key in given.origins}
    assumptions = [*made_of.assumptions, *required.assumptions]
    if origins["load_bearing"] is Origin.ASSUMED:
        assumptions.append(element.demand.overruled or message("load_bearing.assumed"))
    if _is_unconfirmed_proxy(element):
        assumptions.append(message("load_bearing.proxy_as_member"))
    assumptions += [note for piece in pieces for note in piece.assumptions]
    assumptions += notes
    role = _role(pieces)
    buckling = BucklingLengths(*map(given.number, _BUCKLING_FIELDS))
    if role is Role.COLUMN and _tells_axes_apart(loading, buckling):
        sections = _both_ways_round(sections)
    length_m = sum(piece.length_m for piece in pieces)
    return Member(
        identity=identity,
        provenance=Provenance(origins, distinct(assumptions)),
        product=_CHECKED_AS[made_of.material],
        strength_class=made_of.strength_class,
        not_beech=made_of.not_beech,
        role=role,
        slope_deg=max(piece.slope_deg for piece in pieces) if role is Role.INCLINED else 0.0,
        is_in_stair=any(whole.is_stair for whole in (element, *element.wholes())),
        sections=sections,
        whole_length_m=length_m,
        mean_area_mm2=sum(_mean_area_mm2(piece) * piece.length_m for piece in pieces) / length_m,
        rating=required.rating,
        loading=loading,
        buckling=buckling,
        compartments=compartments,
    )


def _mean_area_mm2(piece: Piece) -> float:
    """A taper is measured at places, and all else in stretches. Notches were timber once."""
    whole = [x for x in piece.stations if not x.weakened] or piece.stations
    lengths = [x.to_m - x.from_m for x in whole]
    areas = [x.outline_mm.area for x in whole]
    return fmean(areas, lengths if all(lengths) else None) if whole else 0.0


def is_member(element: Element) -> bool:
    """A member without a body of its own is checked through its parts."""
    if element.category is Category.PART:
        whole = element.parent
        return whole is not None and whole.category is Category.MEMBER and whole.mesh is None
    has_parts = any(part.category in (Category.MEMBER, Category.PART) for part in element.parts)
    return element.category is Category.MEMBER and not (has_parts and element.mesh is None)


def _is_unconfirmed_proxy(element: Element) -> bool:
    if element.category is not Category.PROXY:
        return False
    bears, origin = is_load_bearing(element)
    return not bears or origin is Origin.ASSUMED


def _is_idle_proxy(element: Element) -> bool:
    """Neither a flag nor its name says that it is a member."""
    return _is_unconfirmed_proxy(element) and not is_named_member(element)


def _is_layer(element: Element) -> bool:
    """A proxy that is part of a wall, floor or roof, which speaks for it."""
    return _is_unconfirmed_proxy(element) and any(x.category in BUILT for x in element.wholes())


def _role(pieces: Sequence[Piece]) -> Role:
    slopes = [piece.slope_deg for piece in pieces]
    if max(slopes) <= _LEVEL_DEG:
        return Role.BEAM
    return Role.COLUMN if min(slopes) >= _UPRIGHT_DEG else Role.INCLINED


def _tells_axes_apart(loading: Loading, buckling: BucklingLengths) -> bool:
    bends = any(x.moment_knm or x.moment_weak_knm for x in (*loading.fire, *loading.cold))
    return bends or buckling.strong_m != buckling.weak_m


def _both_ways_round(sections: tuple[Section, ...]) -> tuple[Section, ...]:
    """Nothing says which axis of a square column the user means, so each is tried."""
    turned = []
    for section in sections:
        _, _, half_width, half_depth = section.outline_mm.bounds
        bottom, right, top, left = section.covers
        is_uneven = len(set(section.covers)) > 1 or section.seams != NO_SEAMS
        if abs(half_width - half_depth) < 0.5 and is_uneven:
            outline = affinity.rotate(section.outline_mm, 90, origin=(0, 0))
            covers, seams = (left, bottom, right, top), section.seams.turned()
            turned.append(
                replace(section, outline_mm=outline, covers=covers, seams=seams, is_turned=True)
            )
    return (*sections, *turned)


def _origins(element: Element, required: RequiredRating) -> dict[str, Origin]:
    made_of = element.made_of
    return {
        "material": made_of.origin,
        "strength_class": made_of.class_origin if made_of.strength_class else Origin.ASSUMED,
        "required_rating": required.origin,
        "load_bearing": is_load_bearing(element)[1],
    }
