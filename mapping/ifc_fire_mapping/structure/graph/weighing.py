"""The weight of each bar: its own, and that of what is fixed to it."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from ifc_fire_calc.records.layers import Material
from ifc_fire_calc.records.messages import Message, message
from ifc_fire_calc.records.structure import Stretch
from ifc_fire_mapping.ifc.element import Category, Element
from ifc_fire_mapping.inputs import Settings
from ifc_fire_mapping.structure.graph.bodies import Bodies, Body, Kind
from ifc_fire_mapping.structure.graph.drafts import Draft
from ifc_fire_mapping.structure.graph.fitness import Fitness
from ifc_fire_mapping.structure.graph.loose import as_bar, find_fixings, is_stair, shares
from ifc_fire_mapping.structure.graph.units import Unit
from ifc_fire_mapping.structure.weights import (
    Bulk,
    bulks_of,
    is_named_hollow,
    least_weight_kn,
    weight_kn,
)

_HEAVY_KN = 2.0
"""A heavier fitting is a load in its own place, and is not spread over what carries it."""


@dataclass
class Weights:
    """By body."""

    kn: dict[int, float] = field(default_factory=lambda: defaultdict(float))
    least_kn: dict[int, float] = field(default_factory=dict)
    """Without what is fixed to it."""
    unknown: set[int] = field(default_factory=set)
    notes: dict[int, list[Message]] = field(default_factory=lambda: defaultdict(list))

    @classmethod
    def of(cls, bodies: Bodies, settings: Settings) -> "Weights":
        found = cls()
        sizes_m = bodies.scene.sizes_m.round(5).tolist()
        alike: dict[object, list[Body]] = defaultdict(list)
        for body in bodies:
            box = body.solids[0]
            key = _likeness(box, sizes_m[box.index]) if bodies.is_box(body) else body
            alike[key].append(body)
        meshes = {x: x.mesh for first, *_ in alike.values() for x in first.solids if x.mesh}
        bulks = dict(zip(meshes, bulks_of(list(meshes.values())), strict=True))
        for own in alike.values():
            found._add(own, {x: bulks[x] for x in own[0].solids}, settings)
        for body in _drawn_twice(bodies, found.least_kn):
            found.least_kn[body.index] = 0.0
        return found

    def _add(
        self, alike: Sequence[Body], bulks: Mapping[Element, Bulk], settings: Settings
    ) -> None:
        """``bulks`` are the solids of any one of them."""
        basis, words = settings.basis, settings.vocabulary
        own = [weight_kn(x, basis, words, bulk) for x, bulk in bulks.items()]
        least_kn = sum(least_weight_kn(x, basis, bulk) for x, bulk in bulks.items())
        whole_kn = deck_kn = sum(filter(None, own))
        if None in own:
            self.unknown.update(x.index for x in alike)
            known = (weight_kn(x, basis, words, bulk, in_part=True) for x, bulk in bulks.items())
            deck_kn = sum(filter(None, known))
        for body in alike:
            self.kn[body.index] = deck_kn if body.kind is Kind.DECK else whole_kn
            self.least_kn[body.index] = least_kn

    def pass_on(
        self, bodies: Bodies, loose: Sequence[Body], carries: Callable[[Body], bool]
    ) -> list[Draft]:
        """Adds the weight of these to what they touch. Returns the bars of those that have one."""
        drafts = []
        for index, fixings in find_fixings(bodies, loose, carries).items():
            body, own_kn = bodies[index], self.kn[index]
            is_fitting = body.element.category in (Category.PROXY, Category.OTHER)
            if fixings and (is_stair(body) or (is_fitting and own_kn > _HEAVY_KN)):
                drafts.append(as_bar(body, fixings))
                continue
            if body.is_member and body.is_regular and body.fitness is Fitness.NEVER:
                self.kn[index] = 0.0
                drafts += _idle(body)
            for (carrier, _, _), share in shares(fixings):
                self.kn[carrier.index] += share * own_kn
                if index not in self.unknown:
                    continue
                is_layer = carrier.kind is Kind.DECK and body.element.category is Category.COVERING
                if is_layer and share > 0.5:
                    self.unknown.add(carrier.index)
                else:
                    self.notes[carrier.index].append(message("structure.fixed_weight_unknown"))
        return drafts


def _drawn_twice(bodies: Bodies, least_kn: Mapping[int, float]) -> list[Body]:
    """Walls and floors whose middle lies in a heavier one, as the architect's in the engineer's."""
    panels = [x for x in bodies.of(Kind.DECK, Kind.WALL) if least_kn[x.index]]

    def is_in(body: Body, other: Body) -> bool:
        return (
            other.kind is body.kind
            and (least_kn[body.index], body.index) < (least_kn[other.index], other.index)
            and other.line.holds(body.line.centre)
        )

    near = bodies.near([x.line for x in panels], 0.0)
    return [x for x, others in zip(panels, near, strict=True) if any(is_in(x, y) for y in others)]


def _idle(member: Body) -> Iterator[Draft]:
    """A brace or batten is a bar without bearings, so that its result has a role."""
    if not member.element.given.loading.has_spread_load:
        stretch = Stretch(member.index, 0.0, member.line.length_m)
        yield Draft(Unit([member]), member.line, (stretch,))


def _likeness(element: Element, sizes_m: Sequence[float]) -> object:
    """Boxes that are alike in all this weigh the same."""
    materials = {element.made_of.material, *(layer.material for layer in element.layers)}
    return (
        tuple(sizes_m),
        (element.category, element.materials, element.layers, element.made_of),
        (element.given.text("build_up"), element.given.text("framing")),
        is_named_hollow(element),
        element.names() if Material.FRAMING in materials else (),
    )
