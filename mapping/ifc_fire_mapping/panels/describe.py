"""From a panel as modelled to the panel that is checked, with the sides that a fire reaches."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache, partial
from itertools import product
from math import ceil, inf

from ifc_fire_calc.records.common import Identity, Origin, Provenance
from ifc_fire_calc.records.layers import MASSIVE_TIMBER, WOOD, Layer, Material
from ifc_fire_calc.records.member import Cover
from ifc_fire_calc.records.messages import Message, distinct, message
from ifc_fire_calc.records.panel import FireFrom, FireSide, Panel, PanelKind
from ifc_fire_mapping.exposure.barriers import is_no_better, worst_of
from ifc_fire_mapping.ifc.element import BUILT, Element, IdentifiedMaterial, UnreadableError
from ifc_fire_mapping.inputs.request import request
from ifc_fire_mapping.panels.build_up import (
    BuildUp,
    UnknownBuildUpError,
    is_board,
    modelled_build_up,
)
from ifc_fire_mapping.panels.core import CoreReading, read_core
from ifc_fire_mapping.panels.modelled import Backing, FaceLinings, Lining, ModelledPanel
from ifc_fire_mapping.panels.proposals import Proposal
from ifc_fire_mapping.panels.requirement import AdjoiningSpaces, Requirement
from ifc_fire_mapping.panels.thin_parts import unchecked_part
from ifc_fire_mapping.scene.presence import volume_kind
from ifc_fire_mapping.text import Vocabulary, parse_layers

_LENGTH_STEPS_PER_M = 100
_WIDEST_TRIM_M = 1.0

_BY_LAYER = (FireFrom.SIDE_A, FireFrom.SIDE_B)


def describe(
    found: ModelledPanel,
    required: Requirement,
    identity: Identity,
    vocabulary: Vocabulary,
    proposal: Proposal,
) -> Panel | None:
    """None for sheathing or a finish of which nothing is asked. ``proposal`` is a build-up."""
    element, kind = found.group.element, found.kind
    wall = kind is PanelKind.WALL
    layers_from = partial(parse_layers, vocabulary=vocabulary)
    inner = _inner_face(found.around) if wall and required.is_external else None
    build_up = _build_up(found, element.given.parsed("build_up", layers_from), inner)
    carried = is_board(found.group, found.plane) and "build_up" not in element.given.values
    core = read_core(element, build_up, None if carried else found.studs, wall=wall)
    if core is None:
        if _carries_alone(found, required):
            raise UnreadableError(message("build_up.board_carries"))
        if not required.separating or (required.separation_assumed and not found.studs):
            return None
        build_up = _on_its_frame(found, build_up)
        core = read_core(element, build_up, found.studs, wall=wall)
        assert core is not None
        required = required._replace(load_bearing=False)
    _ask_for_boards(found, core, proposal)
    linings = found.linings
    is_symmetrical = _plain(core.layers) == _plain(core.layers[::-1])
    may_be_reversed = not (build_up.is_directed or is_symmetrical)
    if wall and required.is_external and inner is None and "build_up" in element.given.values:
        may_be_reversed = True
        # The given layers start inside, wherever that is in the model.
        inner, linings, build_up = 0, _on_either_face(linings), replace(build_up, is_directed=True)
    sides, side_notes = _fire_sides(
        core,
        linings,
        kind,
        required,
        choice=element.given.text("fire_sides"),
        inner=inner,
        is_directed=build_up.is_directed or is_symmetrical,
        stands_in_a_room=found.around.stands_in_a_room,
    )
    made_of = _made_of(found)
    notes = [
        *(() if "build_up" in element.given.values else made_of.assumptions),
        *required.assumptions,
        *build_up.assumptions,
        *core.guesses,
        *core.notes,
        *side_notes,
        *([message("build_up.laps_left_out")] if found.plane.has_laps else ()),
        *found.lining_assumptions,
    ]
    if "exposed_faces" in element.given.values:
        notes.append(message("build_up.exposed_faces_unused"))
    origins = {"material": made_of.origin, "strength_class": made_of.class_origin}
    if made_of.strength_class is None:
        origins["strength_class"] = Origin.ASSUMED
    origins |= {**required.origins, **core.origins, **element.given.origins}
    panel = Panel(
        identity=identity,
        provenance=Provenance(origins, distinct(notes)),
        kind=kind,
        product=core.product,
        strength_class=made_of.strength_class,
        cores=core.cores,
        sides=sides,
        lining_failure_min=element.given.number("lining_failure_min"),
        lining_protection_min=element.given.number("lining_protection_min"),
        rating=required.rating,
        load_bearing=required.load_bearing,
        separating=required.separating,
        separation_assumed=required.separation_assumed,
        length_m=_length_m(found),
        area_m2=found.plane.outline_m.area,
        normal=tuple(found.plane.normal.tolist()),
        may_be_reversed=may_be_reversed and wall,
        buckling_length_m=element.given.number("buckling_strong_m"),
        loading=element.given.loading,
        build_up_guess=_missing(element, core),
        unchecked_part=unchecked_part(
            found.plane, found.faces, core.cores[0].thickness_mm, is_on_tongue=found.is_on_tongue
        ),
        weak_openings=required.weak_openings,
        is_breached=bool(required.weak_openings) and _parts_compartments(found, required),
        closed_for_min=required.closed_for_min if _parts_compartments(found, required) else inf,
        compartments=tuple(sorted({key for face in found.around.compartments for key in face})),
    )
    lining = element.given.parsed("lining", layers_from)
    return panel if lining is None else panel.lined(lining)


def _parts_compartments(found: ModelledPanel, required: Requirement) -> bool:
    """By the model's or the user's word. Windows and rooflights to the open air need no rating."""
    is_enclosure = required.is_external or found.kind is PanelKind.ROOF
    return not required.separation_assumed and (found.around.parts_compartments or not is_enclosure)


def _build_up(found: ModelledPanel, given: tuple[Layer, ...] | None, inner: int | None) -> BuildUp:
    element = found.group.element
    if given is not None:
        if (
            not any(layer.material in WOOD for layer in given)
            and "framing" not in element.given.values
        ):
            raise UnknownBuildUpError(message("build_up.given_without_timber"))
        is_directed = inner is not None or found.kind is not PanelKind.WALL
        return BuildUp(layers=given[::-1] if inner else given, is_directed=is_directed)
    is_envelope = any(volume_kind(solid) == "envelope" for solid in found.group.solids)
    if is_envelope and not {"framing", "layup"} & element.given.values.keys():
        raise UnknownBuildUpError(message("build_up.outline_only"))
    return modelled_build_up(found.group, found.plane, found.faces, found.studs)


def _carries_alone(found: ModelledPanel, required: Requirement) -> bool:
    """A board is sheathing or a finish only where something is shown behind it."""
    if not required.load_bearing or found.studs or found.backing() is Backing.WHOLE:
        return False
    element = found.group.element
    if required.origins["load_bearing"] is not Origin.ASSUMED:
        return True
    is_trim = (
        min(found.plane.sides_m) <= _WIDEST_TRIM_M or found.group.material is Material.BOARDING
    )
    return element.category in BUILT and not is_trim and found.backing() is Backing.NONE


def _ask_for_boards(found: ModelledPanel, core: CoreReading, proposal: Proposal) -> None:
    """A frame without any board is a model that leaves them out, rather than a real wall."""
    element = found.group.element
    if core.product is not Material.FRAMING or len(core.layers) > 1:
        return
    if any(map(any, found.linings)) or {"build_up", "lining"} & element.given.values.keys():
        return
    is_sized = bool(found.studs) or "framing" in element.given.values
    if not is_sized and core.layers[0].material not in MASSIVE_TIMBER:
        raise UnknownBuildUpError(message("build_up.frame_only"))
    if is_sized and found.kind is PanelKind.WALL:
        boards = str(proposal["build_up"]).partition(" + ")[0]
        core.guess("lining", boards, message("build_up.no_boards"))
        return
    core.guess("build_up", proposal["build_up"], message("build_up.no_boards"))
    core.wanted = {"build_up": proposal["build_up"]} if is_sized else dict(proposal)


def _on_its_frame(found: ModelledPanel, board: BuildUp) -> BuildUp:
    """A board separates together with the members that carry it, which have their own checks."""
    studs = found.studs
    if studs is None:
        raise UnknownBuildUpError(message("build_up.board_only"))
    frame = Layer(Material.FRAMING, studs.depth_mm)
    is_first = studs.low_m < found.plane.low_m
    return replace(
        board,
        layers=(frame, *board.layers) if is_first else (*board.layers, frame),
        is_directed=True,
        assumptions=(message("load_bearing.by_its_frame"),),
    )


def _made_of(found: ModelledPanel) -> IdentifiedMaterial:
    """Of the element, or else of the parts that carry it, the least known first."""
    element, group = found.group.element, found.group
    if element.made_of.strength_class and "strength_class" in element.given.values:
        return element.made_of
    carriers = found.studs.members if found.studs else ()
    parts = carriers or [x for x in group.pieces if x.made_of.material is group.material]
    materials = {part.made_of for part in parts} or {element.made_of}
    first = min(materials, key=lambda made_of: made_of.strength_class or "")
    is_mixed = len({made_of.strength_class for made_of in materials}) > 1
    return replace(first, strength_class=None) if is_mixed else first


def _length_m(found: ModelledPanel) -> float:
    across_m, up_m = found.plane.sides_m
    length_m = up_m if found.kind is PanelKind.WALL else min(across_m, up_m)
    rounded_m = ceil(length_m * _LENGTH_STEPS_PER_M - 0.05) / _LENGTH_STEPS_PER_M
    span_m = None if found.kind is PanelKind.WALL else found.group.element.given.loading.span_m
    return span_m or rounded_m


def _missing(element: Element, core: CoreReading) -> Message | None:
    if not core.wanted:
        return None
    first, *others = core.guesses
    return first.then(*others, request(element, **core.wanted))


def _inner_face(around: AdjoiningSpaces) -> int | None:
    """Of an external wall: 0 for the face against its normal, 1 for the other, None if unclear."""
    for is_inner in (tuple(map(bool, around.compartments)), around.open_air[::-1]):
        if is_inner[0] != is_inner[1]:
            return int(is_inner[1])
    return None


def _fire_sides(
    reading: CoreReading,
    linings: FaceLinings,
    kind: PanelKind,
    required: Requirement,
    *,
    choice: str | None,
    inner: int | None,
    is_directed: bool,
    stands_in_a_room: bool,
) -> tuple[tuple[FireSide, ...], list[Message]]:
    """The sides, and what was assumed to find them."""
    layers = reading.layers
    names, notes = _reached(kind, required, choice, inner)
    readings = [(layers, reading.place)]
    if not is_directed and len(names) == 1 and choice not in _BY_LAYER:
        readings.append((layers[::-1], len(layers) - 1 - reading.place))
        notes.append(message("fire_sides.layer_direction_unknown"))
    elif not is_directed:
        linings = _on_either_face(linings)
    sides = [
        _side(name, build_up, place, pair, face)
        for build_up, place in readings
        for face, name in names.items()
        for pair in product(*linings)
    ]
    is_barrier = required.is_external or required.holds_fire_back
    in_one_fire = kind is PanelKind.WALL and required.load_bearing
    in_one_fire &= stands_in_a_room or not is_barrier
    if choice == "both at once" or (choice is None and in_one_fire):
        first = [side for side in sides if side.name is sides[0].name]
        sides += [replace(side, name=FireFrom.BOTH_SIDES, both_faces=True) for side in first]
    if choice is None and in_one_fire:
        notes.append(message("fire_sides.one_room" if is_barrier else "fire_sides.both_at_once"))
    return distinct(sides), notes


def _on_either_face(linings: FaceLinings) -> FaceLinings:
    """For a panel whose layers cannot be tied to its faces."""
    either = worst_of(distinct(*linings), lambda a, b: is_no_better(Cover(a), Cover(b)))
    return either, either


def _reached(
    kind: PanelKind, required: Requirement, choice: str | None, inner: int | None
) -> tuple[dict[int, FireFrom], list[Message]]:
    """The name of each face that a fire reaches."""
    if kind is not PanelKind.WALL:
        names = {0: FireFrom.BELOW, 1: FireFrom.ABOVE}
        if choice is None:
            return {0: FireFrom.BELOW}, [message("fire_sides.from_below")]
        face = {"below": 0, "inside": 0, "above": 1, "outside": 1}.get(choice)
        return names if face is None else {face: names[face]}, []
    wanted = choice or ("inside" if required.is_external else "each")
    if wanted in _BY_LAYER:
        return {_BY_LAYER.index(wanted): FireFrom(wanted)}, []
    if inner is None:
        notes = [message("fire_sides.inside_unknown")] if wanted in ("inside", "outside") else []
        return dict(enumerate(_BY_LAYER)), notes
    names = {inner: FireFrom.INSIDE, 1 - inner: FireFrom.OUTSIDE}
    chosen = {face: name for face, name in names.items() if name == wanted}
    return chosen or names, [] if choice else [message("fire_sides.from_inside")]


def _side(
    name: FireFrom, layers: Sequence[Layer], place: int, linings: Sequence[Lining], face: int
) -> FireSide:
    if face:
        layers, place = layers[::-1], len(layers) - 1 - place
    core = layers[place]
    # In a twin wall the nearer leaf is the core, rather than a lining to the other.
    place = next(
        number
        for number, layer in enumerate(layers)
        if layer.material is core.material and layer.thickness_mm >= core.thickness_mm
    )
    return FireSide(
        name=name,
        front=_plain((*linings[face], *layers[:place])),
        behind=_plain((*layers[place + 1 :], *linings[1 - face][::-1])),
        turned=bool(face),
    )


@lru_cache(maxsize=1024)
def _plain(layers: tuple[Layer, ...]) -> tuple[Layer, ...]:
    """Without names, so that panels of the same build-up share one calculation."""
    return tuple(replace(layer, name="") for layer in layers)
