"""Which ceilings and linings in front of the timber were not believed, and what would settle it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from ifc_fire_calc.records.copying import replace
from ifc_fire_calc.records.layers import Layer
from ifc_fire_calc.records.member import Member
from ifc_fire_calc.records.messages import Message, Messages, distinct, message
from ifc_fire_calc.records.readings import Readings
from ifc_fire_mapping.exposure.concealed import WIDEST_CAVITY_M
from ifc_fire_mapping.exposure.members import Exposure, cover_members
from ifc_fire_mapping.exposure.voids import DEEPEST_VOID_M, OPEN
from ifc_fire_mapping.ifc.element import Category, Element, Floats
from ifc_fire_mapping.inputs.request import request
from ifc_fire_mapping.members.measure import Piece
from ifc_fire_mapping.scene import Scene
from ifc_fire_mapping.scene.covers import is_ceiling, kinder_scene, name_of
from ifc_fire_mapping.text import Vocabulary

_Item = TypeVar("_Item")

_NAMED = 2
_ALONG = np.array([0.17, 0.52, 0.81])
_NEAREST_ASKED = 3
_OPENED_BY = ("cover.room_behind", "cover.passage")


class InFront(NamedTuple):
    """What the rays from one element meet."""

    set_aside: tuple[Element, ...] = ()
    coverings: tuple[Element, ...] = ()
    """Those that are believed, though the void behind them may be open."""


class SetAside:
    def __init__(self, scene: Scene) -> None:
        self._scene = scene
        self._is_set_aside = np.array([bool(x.standing.reasons) for x in scene.elements], bool)
        self._is_covering = scene.are(Category.COVERING)
        self._doubted = [x for x in scene.elements if x.standing.questions]
        self._pierced: dict[Message, dict[Element, None]] = {}
        """The walls and floors whose passages are in doubt, by what is said of those."""
        for passage in (x for x in scene.passages if x.is_in_doubt):
            self._pierced.setdefault(passage.said, {})[passage.host] = None
        self.has_any = bool((self._is_set_aside | self._is_covering).any() or scene.passages)

    def in_front(
        self, owners: Sequence[int], points: Floats, directions: Floats, inside_m: Floats | float
    ) -> dict[int, InFront]:
        """By owner. Each ray first runs ``inside_m`` through its owner."""
        scene, owner = self._scene, np.array(owners, dtype=np.int64)
        reach_m = np.where(np.abs(directions[:, 2]) > 0.5, DEEPEST_VOID_M, WIDEST_CAVITY_M)
        hits = scene.cast(points, directions, reach_m + inside_m, ~scene.are(Category.MEMBER))
        hits = hits.where(hits.element != owner[hits.ray])
        stops = ~self._is_set_aside[hits.element] & (hits.enter_m > 0)
        first_m = hits.where(stops).first()[1]
        is_met = (self._is_set_aside | self._is_covering)[hits.element]
        hits = hits.where(is_met & (hits.enter_m <= first_m[hits.ray]))
        found: dict[int, InFront] = {}
        for index, met in np.unique(
            np.column_stack([owner[hits.ray], hits.element]), axis=0
        ).tolist():
            before, element = found.get(index, InFront()), scene.elements[met]
            if self._is_set_aside[met]:
                found[index] = before._replace(set_aside=(*before.set_aside, element))
            else:
                found[index] = before._replace(coverings=(*before.coverings, element))
        return found

    def may_be_kinder(self, met: InFront, notes: Messages) -> bool:
        """A void may be open through a board that lies far from the timber."""
        is_open = bool(self._doubted) and OPEN.assumptions[0] in notes
        is_open |= any(note in self._pierced for note in notes)
        return is_open or any(x.standing.questions for x in met.set_aside)

    def readings(
        self, element: Element, met: InFront, notes: Messages, kind: tuple[_Item, ...]
    ) -> Readings[_Item]:
        """``kind`` is empty unless it differs from the safe reading."""
        doubted = [x for x in met.set_aside if x.standing.questions] if kind else []
        pierced = [x for note in notes for x in self._pierced.get(note, ())] if kind else []
        if kind and self._doubted and not (doubted or pierced):
            doubted = self._nearest_doubted(element)
        reasons = [x for each in (*doubted, *met.set_aside) for x in each.standing.reasons]
        reasons += [note for note in notes if note.code in _OPENED_BY]
        if not reasons:
            reasons += self._idle_coverings(met.coverings, notes)
        requests = [request(x, **dict(x.standing.questions)) for x in doubted]
        requests += (request(x, openings_accepted=False) for x in pierced)
        return Readings(distinct(reasons)[:_NAMED], distinct(requests), kind)

    def _idle_coverings(self, coverings: Iterable[Element], notes: Messages) -> list[Message]:
        scene, found = self._scene, []
        for covering in sorted(coverings, key=lambda x: not is_ceiling(scene, x)):
            thickness_mm = 1000 * float(scene.sizes_m[covering.index].min())
            layers = covering.layers or (Layer(covering.made_of.material, thickness_mm),)
            if not scene.protection_min(layers):
                if is_ceiling(scene, covering) and covering.predefined_type:
                    found.append(message("cover.no_rule", name=name_of(covering)))
            elif OPEN.assumptions[0] in notes:
                found.append(message("cover.open_void", name=name_of(covering)))
        return found[:1]

    def _nearest_doubted(self, element: Element) -> list[Element]:
        solids, row = self._scene.solids, self._scene.solid_of_element
        offsets = solids.centres[row[[x.index for x in self._doubted]]]
        offsets = offsets - solids.centres[row[element.index]]
        # What shares its void lies at about its level.
        is_far = np.abs(offsets[:, 2]) > DEEPEST_VOID_M
        order = np.lexsort((np.linalg.norm(offsets, axis=1), is_far))[:_NEAREST_ASKED]
        return [self._doubted[n] for n in order.tolist() if n == order[0] or not is_far[n]]


def with_readings(
    members: Mapping[int, Member],
    scene: Scene,
    pieces: Mapping[int, Sequence[Piece]],
    exposures: Mapping[int, Exposure],
    vocabulary: Vocabulary | None = None,
) -> dict[int, Member]:
    """By element index. A member whose lining the user has stated has only one reading."""
    finder = SetAside(scene)
    listed = [
        (index, piece)
        for index in members
        if "lining" not in scene.elements[index].given.values
        for piece in pieces.get(index, ())
    ]
    if not (finder.has_any and listed):
        return dict(members)
    ends = np.array([(piece.start, piece.end) for _, piece in listed])
    points = ends[:, None, 0] + _ALONG[:, None] * (ends[:, None, 1] - ends[:, None, 0])
    axes = np.array([piece.frame for _, piece in listed])[:, :2]
    halves = np.array([(piece.width_m, piece.depth_m) for _, piece in listed]) / 2
    met = finder.in_front(
        np.repeat([index for index, _ in listed], 4 * len(_ALONG)).tolist(),
        np.repeat(points, 4, axis=1).reshape(-1, 3),
        np.tile(np.concatenate([axes, -axes], axis=1), (1, len(_ALONG), 1)).reshape(-1, 3),
        np.tile(halves, 2 * len(_ALONG)).ravel(),
    )
    notes = {index: exposures[index].assumptions for index, _ in listed}
    again = {x: pieces[x] for x in notes if finder.may_be_kinder(met.get(x, InFront()), notes[x])}
    kind = cover_members(kinder_scene(scene), again, vocabulary) if again else {}
    found = dict(members)
    for index, said in notes.items():
        own, element = exposures[index].sections, scene.elements[index]
        sections = kind[index].sections if index in kind else own
        if set(sections) == set(own):
            sections = ()
        if sections or index in met or said:
            readings = finder.readings(element, met.get(index, InFront()), said, sections)
            found[index] = replace(members[index], readings=readings)
    return found
