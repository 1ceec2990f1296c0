"""Beams that are drawn inside a wall where it spans, and so may carry it."""

from collections.abc import Mapping, Sequence

from ifc_fire_mapping.structure.graph.bodies import Bodies, Kind
from ifc_fire_mapping.structure.graph.drafts import Draft
from ifc_fire_mapping.structure.graph.lines import AT_NODE_M, GAP_M, Line, Range, overlap_m, without
from ifc_fire_mapping.structure.graph.probing import TOUCHING_M
from ifc_fire_mapping.structure.graph.walls import cuts, outline_of


def find_lintels(bodies: Bodies, drafts: Mapping[int, Sequence[Draft]]) -> None:
    """The wall is worked out as its own lintel, and the beam's share of its load stays unknown."""
    spanning = {
        wall: (draft, spans)
        for wall in bodies.of(Kind.WALL)
        for draft in drafts.get(wall.index, ())
        if (spans := without((0.0, wall.line.length_m), draft.beds))
    }
    near = bodies.near([wall.line for wall in spanning], 0.0)
    for (wall, (draft, spans)), others in zip(spanning.items(), near, strict=True):
        carriers = {x.carrier for _, patches in draft.bearings for x in patches}
        places = [
            (beam, at_m)
            for beam in others
            if beam.kind is Kind.BEAM and beam.index in drafts and beam.index not in carriers
            for at_m in _places_in(wall.line, spans, beam.line)
        ]
        if not places:
            continue
        sections = cuts(outline_of(bodies, wall, (2, 1)), [at_m for _, at_m in places])
        for (beam, at_m), solids in zip(places, sections, strict=True):
            line = beam.line
            first, last = wall.line.local(line.start), wall.line.local(line.end)
            share = (at_m - first[2]) / (last[2] - first[2])
            top_m = first[1] + share * (last[1] - first[1]) + line.depth_m / 2
            # The wall under a window rests on no lintel.
            overhead = solids[1:] or solids
            if any(low - GAP_M < top_m < high - TOUCHING_M for low, high in overhead):
                draft.may_bear_on.append(drafts[beam.index][0].unit)


def _places_in(wall: Line, spans: Sequence[Range], beam: Line) -> list[float]:
    """Along the wall, the middle of each length of its spans that the beam runs in."""
    if not beam.runs_along(wall) or abs(wall.local(beam.centre)[0]) > wall.width_m / 2:
        return []
    start, end = sorted((wall.local(beam.start)[2], wall.local(beam.end)[2]))
    return [
        (max(start, low) + min(end, high)) / 2
        for low, high in spans
        if overlap_m((start, end), (low, high)) > AT_NODE_M
    ]
