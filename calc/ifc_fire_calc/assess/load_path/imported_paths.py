"""Puts imported forces in the place of what the take-down found."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ifc_fire_calc.assess.load_path.graph import Graph
from ifc_fire_calc.assess.load_path.imported import Imported, Importer
from ifc_fire_calc.loads.imported.unchecked import Unchecked
from ifc_fire_calc.loads.rules import LoadRules
from ifc_fire_calc.loads.system import is_deck, length_of
from ifc_fire_calc.records.building import Building
from ifc_fire_calc.records.imported import ImportedAnalysis
from ifc_fire_calc.records.load_path import LoadPath, Station, TakenDown, Transfer
from ifc_fire_calc.records.messages import distinct, message
from ifc_fire_calc.records.structure import BearingKind
from ifc_fire_calc.standards.basis import Basis

_AT_THE_END_M = 0.3
"""Between the last station and the edge of a bearing, whose force is then that station's."""


def import_forces(
    building: Building, graph: Graph, rules: LoadRules, basis: Basis
) -> tuple[dict[int, Imported], tuple[ImportedAnalysis, ...]]:
    """By step id, and the files without their rows. The worst of several files counts."""
    members = {member.identity.step_id: member for member in building.members}
    parts = {part.identity.step_id: index for index, part in enumerate(graph.parts)}
    # Their forces are per metre, and those of a bar are not.
    panels = {panel.identity.step_id for panel in building.panels}
    found: dict[int, Imported] = {}
    summaries = []
    for analysis in building.analyses:
        importer = Importer(analysis, graph, rules, basis)
        summaries.append(importer.summary())
        for match in (x for x in analysis.matches if x.step_id not in panels):
            step = match.step_id
            if own := importer.imported(match, parts.get(step), members.get(step)):
                found[step] = _both(found[step], own) if step in found else own
    return found, tuple(summaries)


def _both(one: Imported, other: Imported) -> Imported:
    def milder() -> Iterator[tuple[Station, ...]]:
        return ((*a, *b) for a in one.milder() for b in other.milder())

    shear_kn, torsion_knm = map(max, one.unchecked[:2], other.unchecked[:2])
    strong, weak = map(max, one.unchecked.is_fixed, other.unchecked.is_fixed)
    joined = ("members", "stations", "diagrams", "assumptions", "warnings", "doubts", "cautions")
    of_both: dict[str, Any] = {x: distinct(getattr(one, x), getattr(other, x)) for x in joined}
    return replace(
        one,
        **of_both,
        file_name=f"{one.file_name}, {other.file_name}",
        source=message("imported.sources", sources=(one.source, other.source)),
        end_forces_kn=(),
        unchecked=Unchecked(shear_kn, torsion_knm, (strong, weak)),
        has_wind=one.has_wind or other.has_wind,
        may_be_turned=one.may_be_turned or other.may_be_turned,
        milder=milder,
        harsher=(*one.harsher, *other.harsher),
    )


def as_taken_down(
    imported: Imported, path: LoadPath | None, graph: Graph, index: int | None
) -> TakenDown:
    """The ``path`` keeps its system and supports, and loses the take-down's loads."""
    _, diagram = max(imported.diagrams, key=lambda x: len(x[1].places_m))
    path = path or LoadPath(system=message("path.unknown"), length_m=diagram.places_m[-1])
    own = () if index is None else graph.parts[index].assumptions
    return TakenDown(
        path=replace(
            path,
            reactions=tuple(x._replace(values=None, in_fire_kn=None) for x in path.reactions),
            loads=(),
            diagram=diagram,
            assumptions=distinct(own, imported.assumptions),
        ),
        stations=imported.stations,
        diagrams=imported.diagrams,
        transfers=tuple(_end_transfers(imported, graph)),
        has_loads=True,
    )


def _end_transfers(imported: Imported, graph: Graph) -> Iterator[Transfer]:
    """Only where all that a joint passes on has come along the member."""
    for number, at_m, force_kn in imported.end_forces_kn:
        if number < 0:
            continue
        bar = graph.bars[number]
        share = at_m / (length_of(bar) or 1.0)
        x, y, z = (a + (b - a) * share for a, b in zip(bar.start_m, bar.end_m, strict=True))
        for other in graph.pinned_near(number, at_m, _AT_THE_END_M):
            yield Transfer(other, (x, y, z), force_kn, None)
        loads = (x for x in graph.carried[number] if not is_deck(graph.parts[x.part]))
        if any(x.from_m - _AT_THE_END_M <= at_m <= x.to_m + _AT_THE_END_M for x in loads):
            continue
        for bearing in (x for x in bar.bearings if x.kind is not BearingKind.BEDDED):
            is_there = abs(bearing.at_m - at_m) <= _AT_THE_END_M + bearing.length_m / 2
            if is_there and bearing.on is not None:
                yield Transfer(bearing.on, (x, y, z), force_kn, bearing.kind)
