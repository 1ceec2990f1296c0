"""Measured members -> joints. Users store keys and types, so neither may change its form."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from hashlib import sha256
from itertools import product
from typing import NamedTuple

import numpy as np

from ifc_fire_calc.records.errors import InputError
from ifc_fire_calc.records.joint import Connection, Fastener, Joined, JoinedEnd, Joint, Plate
from ifc_fire_calc.records.languages import value_in_english
from ifc_fire_calc.records.layers import WOOD, Layer
from ifc_fire_calc.records.member import Member, Role
from ifc_fire_calc.records.messages import Messages, distinct, message
from ifc_fire_calc.records.structure import Structure
from ifc_fire_mapping.ifc.element import Given, Ints
from ifc_fire_mapping.ifc.model import Model
from ifc_fire_mapping.inputs import Inputs
from ifc_fire_mapping.members.measure import Piece
from ifc_fire_mapping.structure.joints.as_drawn import as_drawn, contradictions
from ifc_fire_mapping.structure.joints.hardware import (
    FittedHardware,
    Hardware,
    hardware_at_nodes,
    read_connections,
)
from ifc_fire_mapping.structure.joints.links import contacts_by_node, graph_contacts, links_of
from ifc_fire_mapping.structure.joints.nodes import Boxes, Node, boxes_of, find_nodes, nodes_between
from ifc_fire_mapping.text import Vocabulary, parse_layers
from ifc_fire_mapping.text.joints import parse_pattern, parse_sizes

_PLUGS = re.compile(r"\b(?:(?:glued|wood|wooden|timber) +)*plugs?\b", re.IGNORECASE)

_CARRIED_FIRST = (Role.INCLINED, Role.BEAM, Role.COLUMN)


class JointDetails(NamedTuple):
    connection: Connection
    hardware: str
    assumptions: Messages
    contradictions: Messages


def joint_details(
    given: Given, fitted: Collection[FittedHardware], vocabulary: Vocabulary
) -> JointDetails:
    shown = _shown(fitted, given.parsed("fastener", Fastener))
    side = given.parsed("side_member", lambda text: parse_sizes(text, 2, "80 or 80x220"))
    thickness, width = side or (shown.side_thickness_mm, None)
    plate = given.parsed("steel_plate_size", lambda text: parse_sizes(text, 3, "8x200 or 8x200x35"))
    plate_thickness, plate_width, plate_depth = plate or (None, None, None)
    cover = given.parsed("joint_cover", lambda text: _parse_cover(text, vocabulary))
    boards, plug_mm = cover or (None, 0.0)
    connection = replace(
        shown,
        diameter_mm=given.number("fastener_diameter_mm") or shown.diameter_mm,
        pattern=given.parsed("fastener_pattern", parse_pattern),
        side_thickness_mm=thickness,
        side_width_mm=width,
        edge_distance_mm=given.number("edge_distance_mm"),
        extra_thickness_mm=given.number("extra_thickness_mm"),
        extra_distance_mm=given.number("extra_distance_mm"),
        plate=given.parsed("steel_plate", Plate) or (None if plate else shown.plate),
        plate_thickness_mm=plate_thickness,
        plate_width_mm=plate_width,
        plate_edge_depth_mm=plate_depth,
        boards=boards,
        plug_mm=plug_mm,
        cold_utilisation=given.number("joint_utilisation"),
        force_fire_kn=given.number("joint_force_fire_kn"),
        method=given.parsed("joint_method", str),
    )
    _check_side_member(connection, given)
    return JointDetails(
        connection,
        _in_words(connection, given, fitted),
        _assumptions(connection, given),
        tuple(contradictions(connection, fitted)),
    )


def _shown(fitted: Collection[FittedHardware], stated: Fastener | None) -> Connection:
    """Of several kinds none is chosen. Of several sizes the smallest counts."""
    kinds = {item.hardware.kind for item in fitted}
    fasteners = kinds - {None}
    kind = stated or (next(iter(fasteners)) if len(fasteners) == 1 else None)
    modelled_as = Fastener.SCREWS if kind is Fastener.AXIAL_SCREWS else kind
    alike = [item for item in fitted if kind and item.hardware.kind is modelled_as]
    sides = [item.side_thickness_mm for item in alike if kind is not Fastener.AXIAL_SCREWS]
    return Connection(
        fastener=kind,
        diameter_mm=_least([item.hardware.diameter_mm for item in alike]),
        side_thickness_mm=_least(sides),
        plate=None if None in kinds else Plate.NONE,
    )


def _least(values: list[float | None]) -> float | None:
    return None if None in values else min(filter(None, values), default=None)


def _with_plugs(part: str) -> str:
    """Boards stay as they were typed, since the vocabulary reads them in any language."""
    english = value_in_english(part)
    return english if _PLUGS.search(english) else part


def _parse_cover(text: str, vocabulary: Vocabulary) -> tuple[tuple[Layer, ...], float]:
    """The boards, and the length of the plugs."""
    parts = [_with_plugs(part) for part in re.split("[+;]", text)]
    plugs = [_PLUGS.sub("timber", part) for part in parts if _PLUGS.search(part)]
    boards = "+".join(part for part in parts if not _PLUGS.search(part))
    plug_layers = [layer for part in plugs for layer in parse_layers(part, vocabulary)]
    if any(layer.material not in WOOD for layer in plug_layers):
        raise InputError("Plugs must be of wood. Part them from any boards with a +.")
    plug_mm = min((layer.thickness_mm for layer in plug_layers), default=0.0)
    return parse_layers(boards, vocabulary) if boards else (), plug_mm


def _check_side_member(connection: Connection, given: Given) -> None:
    thickness_mm = connection.side_thickness_mm
    if thickness_mm is None or connection.fastener is Fastener.AXIAL_SCREWS:
        return
    for key, what, mm in (
        ("extra_thickness_mm", "Extra thickness", connection.extra_thickness_mm or 0.0),
        ("joint_cover", "A plug", connection.plug_mm),
    ):
        if mm >= thickness_mm:
            raise InputError(
                f"{given.places[key]}: {what} is part of the side member, so it must be less "
                f"than its {thickness_mm:g} mm."
            )


def _in_words(connection: Connection, given: Given, fitted: Collection[FittedHardware]) -> str:
    if connection.fastener and given.values.keys() & {"fastener", "fastener_diameter_mm"}:
        return str(Hardware(connection.fastener, connection.diameter_mm))
    return ", ".join(sorted({str(item.hardware) for item in fitted}))


def _assumptions(connection: Connection, given: Given) -> Messages:
    assumptions = []
    if connection.fastener is not None and "fastener" not in given.values:
        assumptions.append(message("joint_details.fasteners_from_model"))
    if connection.plate is Plate.NONE and "steel_plate" not in given.values:
        assumptions.append(message("joint_details.no_steel_plate"))
    if connection.boards is None:
        assumptions.append(message("joint_details.no_cover"))
    return tuple(assumptions)


class MemberSize(NamedTuple):
    """Members sort with the one that most likely carries the others last."""

    rank: int
    depth_mm: int
    width_mm: int

    def __str__(self) -> str:
        return f"{_CARRIED_FIRST[self.rank]} {self.width_mm}x{self.depth_mm}"


@lru_cache(maxsize=4096)
def _size_of(role: Role, width_m: float, depth_m: float) -> MemberSize:
    # Half millimetres are common, and must not round by the noise of a mesh.
    width_mm, depth_mm = (round(side * 1000 + 0.05) for side in (width_m, depth_m))
    if role is Role.COLUMN:
        width_mm, depth_mm = sorted((width_mm, depth_mm))
    return MemberSize(_CARRIED_FIRST.index(role), depth_mm, width_mm)


@lru_cache(maxsize=4096)
def joint_type(members: frozenset[tuple[bool, MemberSize]], in_line: bool) -> str:
    """From each member's size, and whether it runs through the joint."""
    *carried, (_, host) = sorted(members)
    others = sorted({size for _, size in carried} - {host}) or [host]
    if in_line:
        link = "spliced to"
    else:
        link = "across" if all(runs_through for runs_through, _ in members) else "to"
    return f"{' + '.join(map(str, others))} {link} {host}"


@lru_cache(maxsize=4096)
def _ends(members: frozenset[tuple[bool, MemberSize]]) -> frozenset[JoinedEnd]:
    ending = [size for runs_through, size in members if not runs_through]
    return frozenset(
        JoinedEnd(size.width_mm, size.depth_mm, _CARRIED_FIRST[size.rank] is Role.COLUMN)
        for size in ending or [size for _, size in members]
    )


def _joint_key(global_ids: Iterable[str]) -> str:
    """It depends on the members alone, so it outlives changes elsewhere in the model."""
    return "J-" + sha256(" ".join(sorted(global_ids)).encode()).hexdigest()[:12]


class _JoinedPiece(NamedTuple):
    """What a piece brings to its joints."""

    size: MemberSize
    joined: Joined
    required_min: float
    stated_min: float
    storey: str
    global_id: str
    element: int


def read_joints(
    model: Model,
    members: Mapping[int, Member],
    pieces: Mapping[int, Sequence[Piece]],
    inputs: Inputs,
    structure: Structure,
) -> tuple[Joint, ...]:
    """The joints between these members. Both mappings are by element index."""
    if len(members) < 2:
        return ()
    parts = [_part(index, members[index], piece) for index in members for piece in pieces[index]]
    listed = [piece for index in members for piece in pieces[index]]
    boxes, global_ids = boxes_of(listed), [part.global_id for part in parts]
    owner = np.array([part.element for part in parts])
    connections = read_connections(model)
    nodes = find_nodes(boxes, owner, _related_pieces(parts, connections.pairs))
    contacts = graph_contacts(structure, members, owner, boxes, model.origin_m)
    # Bearings across a wider gap make joints of their own, so that they change no other's key.
    at_node, left = contacts_by_node(nodes, contacts, owner)
    if apart := sorted({x[:2] for x in left}):
        nodes += nodes_between(boxes, *np.array(apart, dtype=np.int64).T)
        at_node = contacts_by_node(nodes, contacts, owner)[0]
    links = links_of(contacts, listed, boxes, global_ids)
    hardware = hardware_at_nodes(model, boxes, owner, nodes, connections.joined_by)
    member_ids = [_member_ids(node, parts) for node in nodes]
    east, north, up = model.origin_m.tolist()

    @cache
    def details_of(given: Given, fitted: frozenset[FittedHardware]) -> JointDetails:
        return joint_details(given, fitted, inputs.settings.vocabulary)

    joints = []
    for number, key in enumerate(_keys(nodes, member_ids, parts, boxes)):
        node = nodes[number]
        meeting = [parts[piece] for piece in node.pieces]
        sizes = frozenset(zip(node.runs_through, [part.size for part in meeting], strict=True))
        kind, storey = joint_type(sizes, node.in_line), min(meeting).storey
        given = inputs.for_joint(key, kind, storey)
        details = details_of(given, frozenset(hardware.get(number, ())))
        x, y, z = node.position_m
        required_min = max([part.required_min for part in meeting])
        stated_min = max([part.stated_min for part in meeting])
        joint = Joint(
            key=key,
            joint_type=kind,
            members=member_ids[number],
            storey=storey,
            position_m=(x + east, y + north, z + up),
            required_min=required_min,
            stated_min=stated_min if stated_min < required_min else None,
            joined=frozenset([part.joined for part in meeting]),
            ends=_ends(sizes),
            in_line=node.in_line,
            links=distinct(map(links.__getitem__, at_node.get(number, ()))),
            connection=details.connection,
            hardware=details.hardware,
            assumptions=details.assumptions,
            contradictions=details.contradictions,
        )
        joints.append(as_drawn(joint, node, listed))
    return tuple(sorted(joints, key=lambda joint: (joint.joint_type, joint.key)))


def _part(index: int, member: Member, piece: Piece) -> _JoinedPiece:
    size, loading = _size_of(member.role, piece.width_m, piece.depth_m), member.loading
    joined = Joined(
        member.product,
        member.strength_class,
        max(min(size.width_mm, size.depth_mm), 1),
        member.not_beech,
        loading.eta_fi,
        loading.category,
    )
    who, minutes = member.identity, member.rating.minutes_for("R")
    stated_min = minutes if member.rating.stated_min is None else member.rating.stated_min
    return _JoinedPiece(size, joined, minutes, stated_min, who.storey, who.global_id, index)


def _related_pieces(parts: Sequence[_JoinedPiece], pairs: Sequence[tuple[int, int]]) -> Ints:
    pieces_of: dict[int, list[int]] = {}
    for number, part in enumerate(parts if pairs else ()):
        pieces_of.setdefault(part.element, []).append(number)
    related = [x for a, b in pairs for x in product(pieces_of.get(a, ()), pieces_of.get(b, ()))]
    return np.array(related, dtype=np.int64).reshape(-1, 2)


def _member_ids(node: Node, parts: Sequence[_JoinedPiece]) -> tuple[str, ...]:
    by_element = {parts[piece].element: parts[piece].global_id for piece in node.pieces}
    return tuple(sorted(by_element.values()))


def _keys(
    nodes: Sequence[Node],
    member_ids: Sequence[tuple[str, ...]],
    parts: Sequence[_JoinedPiece],
    boxes: Boxes,
) -> list[str]:
    """Members that meet more than once get numbered keys, in order along the first of them."""

    def place(number: int) -> tuple[int, float]:
        piece = min(nodes[number].pieces, key=lambda piece: parts[piece].global_id)
        return piece, float(boxes.frames[piece, 2] @ nodes[number].position_m)

    keys = [_joint_key(ids) for ids in member_ids]
    counts, seen = Counter(keys), Counter[str]()
    for number in sorted((n for n, key in enumerate(keys) if counts[key] > 1), key=place):
        seen[keys[number]] += 1
        keys[number] += f"-{seen[keys[number]]}"
    return keys
