"""The steps from a model's solids to its support graph."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ifc_fire_calc.records.structure import Structure
from ifc_fire_mapping.compartments import Compartments
from ifc_fire_mapping.ifc.element import Element
from ifc_fire_mapping.ifc.model import Model
from ifc_fire_mapping.inputs import Settings
from ifc_fire_mapping.members.measure import Piece
from ifc_fire_mapping.scene import Scene
from ifc_fire_mapping.structure.graph.assembly import bars_of, by_body, drafts_of, frames_of
from ifc_fire_mapping.structure.graph.bodies import Bodies, Kind, Wholes, find_bodies
from ifc_fire_mapping.structure.graph.contacts import find_contacts
from ifc_fire_mapping.structure.graph.decks import find_ways
from ifc_fire_mapping.structure.graph.drafts import carried_by
from ifc_fire_mapping.structure.graph.fitness import Fitness
from ifc_fire_mapping.structure.graph.frames import FrameFinder, is_too_slender
from ifc_fire_mapping.structure.graph.ground import find_ground, ground_level_m, put_on_ground
from ifc_fire_mapping.structure.graph.holds import find_holds
from ifc_fire_mapping.structure.graph.landings import land
from ifc_fire_mapping.structure.graph.lines import Rank
from ifc_fire_mapping.structure.graph.lintels import find_lintels
from ifc_fire_mapping.structure.graph.missing_decks import find_missing_decks
from ifc_fire_mapping.structure.graph.parts import parts_of
from ifc_fire_mapping.structure.graph.posts import find_feet
from ifc_fire_mapping.structure.graph.probing import Touch
from ifc_fire_mapping.structure.graph.rating import apply_named, rate_contacts
from ifc_fire_mapping.structure.graph.runs import find_runs
from ifc_fire_mapping.structure.graph.standing import Standing
from ifc_fire_mapping.structure.graph.units import Unit
from ifc_fire_mapping.structure.graph.unresolved import (
    find_burdened,
    find_possible_carriers,
    is_merely_carried,
    why_unresolved,
)
from ifc_fire_mapping.structure.graph.vectors import as_vector
from ifc_fire_mapping.structure.graph.walls import Band, bands_of, on_piers, on_studs
from ifc_fire_mapping.structure.graph.weighing import Weights
from ifc_fire_mapping.structure.graph.yielding import Yielding
from ifc_fire_mapping.structure.named_supports import NamedSupports, named_supports


class Graph(NamedTuple):
    structure: Structure
    bodies: Bodies
    """In the order of the parts. Each line has its contacts, used or not."""

    @property
    def elements(self) -> list[Element]:
        """In the order of the parts."""
        return [body.element for body in self.bodies]


def find_structure(
    model: Model,
    scene: Scene,
    pieces: Mapping[int, Sequence[Piece]],
    wholes: Wholes,
    compartments: Compartments,
    settings: Settings,
) -> Graph:
    named = named_supports(model)
    added = {x for each in named.values() for x in each.added}
    bodies = find_bodies(scene, pieces, wholes, added, model.extents)
    if not bodies:
        return Graph(Structure(), bodies)
    find_contacts(bodies)
    sides = find_feet(bodies)
    bands = _shape_walls(bodies)
    level_m = ground_level_m(bodies)
    put_on_ground(bodies, level_m, bands)
    units = _units(bodies, sides, named)
    rate_contacts(bodies, units)
    yielding = Yielding(bodies, units)
    yielding.doubt_soft_supports()
    yielding.find_hangers()
    find_ground(bodies, units, level_m)
    standing = Standing(bodies, units)
    standing.find()

    needed = {carrier for below in standing.carriers.values() for carrier in below}
    units = [x for x in units if x in needed or not is_merely_carried(x)]
    carriers = {unit: standing.carriers[unit] for unit in units}
    unit_of = {body.index: unit for unit in units for body in unit.bodies}
    for unit in units:
        if not (unit.is_ground or carriers[unit] or unit.bears):
            unit.unresolved = why_unresolved(bodies, unit, standing.unit_of)

    weights = Weights.of(bodies, settings)
    burdened = find_burdened(units, unit_of)
    loose = [body for body in bodies if unit_of.get(body.index) not in burdened]
    fittings = weights.pass_on(bodies, loose, lambda x: unit_of.get(x.index) in burdened)
    drafts = drafts_of(bodies, carriers, fittings)
    drafts_by_body = by_body(drafts)
    for draft in drafts:
        land(draft, drafts_by_body)
    find_lintels(bodies, drafts_by_body)
    carried = carried_by(drafts)
    find_holds(bodies, drafts, sides, carried)
    find_missing_decks(bodies, drafts, carried)
    fallen = [x for x in drafts if x.unresolved and (x.unit in burdened or x.width_m)]
    find_possible_carriers(bodies, fallen, unit_of, carriers)

    parts = parts_of(
        bodies,
        drafts_by_body,
        unit_of,
        bands,
        weights.notes,
        weights.unknown,
        compartments,
        model.origin_m,
    )
    origin_m = as_vector(model.origin_m)
    bars = bars_of(drafts, weights.kn, weights.least_kn, origin_m)
    return Graph(Structure(parts, bars, frames_of(drafts, origin_m)), bodies)


def _shape_walls(bodies: Bodies) -> dict[int, list[Band]]:
    walls = bodies.of(Kind.WALL)
    bands = {wall.index: bands_of(bodies, wall) for wall in walls}
    for wall, near in zip(walls, bodies.near([x.line for x in walls], 0.0), strict=True):
        own = bands[wall.index]
        wall.line.contacts = on_piers(wall.line.contacts, own) + on_studs(wall, near, own)
    return bands


def _units(
    bodies: Bodies, sides: Mapping[int, Sequence[Touch]], named: Mapping[int, NamedSupports]
) -> list[Unit]:
    ways = find_ways(bodies)
    strips = {deck: [x.line for way in both for x in way.strips] for deck, both in ways.items()}
    lines = {body.index: [body.line] for body in bodies} | strips
    given = apply_named(bodies, named, lines)
    runs = find_runs(bodies, sides)
    loaded = {
        contact.carrier
        for own in strips.values()
        for line in own
        if line.width_m > 0.5
        for contact in line.contacts
        if contact.rank is Rank.SEAT
    }
    frames, braces = FrameFinder(bodies, runs, loaded).find()
    braces = [x for x in braces if given.isdisjoint(piece.index for piece in x.pieces)]
    for piece in (piece for run in braces for piece in run.pieces):
        piece.is_brace, piece.fitness = True, Fitness.NEVER
    taken = {*braces, *(run for frame in frames for run in frame.runs)}
    alone = [run for run in runs if run not in taken]
    for piece in (piece for run in alone if is_too_slender(run) for piece in run.pieces):
        piece.is_too_slender, piece.fitness = True, Fitness.LAST_RESORT
    return [
        *(Unit([x for run in f.runs for x in run.pieces], f.runs, f) for f in frames),
        *(Unit(run.pieces, [run]) for run in alone),
        *(Unit([bodies[deck]], ways=both) for deck, both in ways.items()),
        *(Unit([x]) for x in bodies if x.kind is Kind.FOOTING or not x.is_regular),
    ]
