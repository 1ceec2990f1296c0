"""Finds trusses, pairs of rafters and braces, before anything is read as a stack."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise

from ifc_fire_calc.records.structure import BearingKind
from ifc_fire_mapping.structure.graph.bodies import Bodies, Kind
from ifc_fire_mapping.structure.graph.fitness import Fitness, is_named_brace
from ifc_fire_mapping.structure.graph.lines import AT_NODE_M, GROUND, Contact, Rank, merged
from ifc_fire_mapping.structure.graph.pins import Crossing, Frame, crossing, is_coplanar, pinned
from ifc_fire_mapping.structure.graph.runs import Run
from ifc_fire_mapping.structure.graph.supports import SLENDEREST, reach, stands

_FLATTEST_BRACE_SINE = 0.33
_STOREY_HIGH_M = 2.0
_TRUSS_DEPTHS = 2.0
"""A diagonal over a shorter bay than this many times its height braces a wall."""


def is_too_slender(run: Run) -> bool:
    line = run.line
    if run.kind is not Kind.BEAM or line.length_m + 2 * AT_NODE_M < SLENDEREST * line.depth_m:
        return False
    held = merged((x.from_m, x.to_m) for x in line.contacts if x.rank <= Rank.HUNG)
    span_m = max((b[0] - a[1] for a, b in pairwise(held)), default=0.0)
    return span_m > SLENDEREST * line.depth_m


class FrameFinder:
    def __init__(self, bodies: Bodies, runs: Sequence[Run], loaded: set[int]) -> None:
        """``loaded`` are the bodies that a deck lies on."""
        self._bodies = bodies
        self._members = [x for x in runs if x.kind is not Kind.WALL]
        self._run_of = {piece.index: run for run in self._members for piece in run.pieces}
        self._crossings: dict[Run, dict[Run, Crossing]] = {}
        self._loaded = {self._run_of[x] for x in loaded if x in self._run_of}
        sloping = {x: run for x, run in self._run_of.items() if run.is_sloping}
        for run in self._members if sloping else ():
            for contact in run.line.contacts:
                carrier = sloping.get(contact.carrier)
                if carrier and self._lies_on(run, contact, carrier):
                    self._loaded.add(carrier)

    def find(self) -> tuple[list[Frame], list[Run]]:
        """The frames, and the braces."""
        sloping = [x for x in self._members if x.is_sloping]
        self._meet(sloping)
        braces = {x for x in sloping if self._braces(x)}
        seeds = [x for x in sloping if x not in braces and not self._stands_alone(x)]
        frames, seen = [], set(braces)
        for seed in seeds:
            if seed not in seen:
                grown = self._grown(seed, seen)
                frames += pinned(grown, self._crossings, self._outside)
        framed = {run for frame in frames for run in frame.runs}
        return frames, [
            run
            for run in self._members
            if run in braces or (run not in framed and self._is_called_brace(run))
        ]

    def _lies_on(self, run: Run, contact: Contact, carrier: Run) -> bool:
        if (
            contact.rank > Rank.HUNG
            or run.kind is not Kind.BEAM
            or run.line.runs_along(carrier.line)
        ):
            return False
        at_m = carrier.line.local(run.line.point(contact.middle_m))[2]
        return AT_NODE_M < at_m < carrier.line.length_m - AT_NODE_M

    def _is_called_brace(self, run: Run) -> bool:
        """A level one that is deep enough may be a joist or tie that also braces."""
        line = run.line
        is_stout = min(line.width_m, line.depth_m) > 0.121 or line.depth_m > 0.151
        is_given = run.pieces[0].element.given.flag("load_bearing")
        is_straight = not run.is_sloping and (is_stout or bool(is_given))
        return not is_straight and all(is_named_brace(x.element) for x in run.pieces)

    def _meet(self, runs: Sequence[Run]) -> None:
        runs = [x for x in runs if x not in self._crossings]
        for run, near in zip(runs, self._bodies.near([x.line for x in runs]), strict=True):
            others = dict.fromkeys(self._run_of[x.index] for x in near if x.index in self._run_of)
            self._crossings[run] = {
                other: found
                for other in others
                if other is not run and (found := crossing(run.line, other.line))
            }

    def _outside(self, run: Run) -> list[Contact]:
        """Its contacts with what could stand without any bar of its plane."""
        found = []
        for contact in run.line.contacts:
            if contact.rank > Rank.HUNG or not (contact.is_direct or run.kind is Kind.BEAM):
                continue
            other = self._run_of.get(contact.carrier)
            if other is None:
                is_firm = contact.carrier == GROUND or (
                    self._bodies[contact.carrier].fitness is not Fitness.NEVER
                    and (
                        contact.rank is Rank.SEAT or self._bodies[contact.carrier].kind is Kind.WALL
                    )
                )
            elif other.kind is Kind.POST:
                is_firm = self._is_column(other)
            elif is_coplanar(other.line, run.line):
                is_firm = _is_bedded(other)
            else:
                own = [x for x in other.line.contacts if x.rank <= Rank.HUNG]
                own = [x for x in own if not self._is_in_plane(x.carrier, run)]
                is_firm = stands(other.line, own) and not is_too_slender(other)
            if is_firm:
                found.append(contact)
        return found

    def _is_in_plane(self, body: int, run: Run) -> bool:
        other = self._run_of.get(body)
        return other is not None and other.is_sloping and is_coplanar(other.line, run.line)

    def _is_column(self, post: Run) -> bool:
        """It does not stand on a beam that spans, as the post of a truss does."""
        seats = [x for x in post.line.contacts if x.rank is Rank.SEAT and x.is_direct]
        under = [self._run_of.get(x.carrier) for x in seats]
        spanning = [x for x in under if x and x.kind is Kind.BEAM and not _is_bedded(x)]
        if not spanning:
            return bool(seats)
        self._meet([post])
        planes = [x for x in self._crossings[post] if x.kind is Kind.BEAM and x not in spanning]
        is_in_plane = any(is_coplanar(a.line, b.line) for a in spanning for b in planes)
        is_storey = post.line.length_m > _STOREY_HIGH_M and all(
            self._bay_m(x, x.line.local(post.line.start)[2], post)
            < _TRUSS_DEPTHS * post.line.length_m
            for x in spanning
        )
        return is_storey or not is_in_plane

    def _bay_m(self, beam: Run, at_m: float, asking: Run) -> float:
        """Between the seats on either side of a place. Posts that end at it count, not webs."""
        places = [
            x.middle_m
            for x in beam.line.contacts
            if x.rank <= Rank.HUNG
            and not (
                (other := self._run_of.get(x.carrier)) and (other.is_sloping or other is asking)
            )
            and (
                x.kind is BearingKind.SEAT
                or not other
                or other.kind is Kind.BEAM
                or _is_founded(other)
            )
        ]
        before = [x for x in places if x < at_m + AT_NODE_M]
        after = [x for x in places if x > at_m - AT_NODE_M]
        bays = [b - a for a, b in pairwise(sorted(places)) if a - AT_NODE_M < at_m < b + AT_NODE_M]
        return max(bays) if before and after and bays else float("inf")

    def _stands_alone(self, run: Run) -> bool:
        outside = self._outside(run)
        if not stands(run.line, outside):
            return False
        # A rafter that only just balances on its purlin leans on its fellow too.
        low, high = reach(outside)
        return max(low, run.line.length_m - high) < 0.7 * (high - low)

    def _braces(self, run: Run) -> bool:
        """It rises to a beam or column, from a column, sill or short beam, and bears nothing."""
        line = run.line
        if run in self._loaded or line.rise < _FLATTEST_BRACE_SINE:
            return False
        ends: Mapping[bool, list[tuple[Run, Crossing]]] = defaultdict(list)
        for other, met in self._crossings[run].items():
            if not other.is_sloping and abs(met.at_m - line.length_m / 2) > line.length_m / 4:
                ends[met.at_m > line.length_m / 2].append((other, met))
        if not any(x.kind is Kind.BEAM or self._is_column(x) for x, _ in ends[True]):
            return False
        chords = [(x, met) for x, met in ends[False] if x.kind is Kind.BEAM and not _is_bedded(x)]
        if not chords:
            posts = [x for x, _ in ends[False] if x.kind is Kind.POST]
            return any(map(self._is_column, posts)) if posts else bool(self._outside(run))
        rise_m = line.rise * line.length_m
        return (rise_m > _STOREY_HIGH_M or is_named_brace(run.pieces[0].element)) and all(
            self._bay_m(x, met.other_m, run) < _TRUSS_DEPTHS * rise_m for x, met in chords
        )

    def _grown(self, seed: Run, seen: set[Run]) -> list[Run]:
        found, fresh = [seed], [seed]
        seen.add(seed)
        while fresh:
            self._meet(fresh)
            met = dict.fromkeys(x for run in fresh for x in self._crossings[run] if x not in seen)
            fresh = [x for x in met if is_coplanar(seed.line, x.line) and self._belongs(x)]
            seen.update(fresh)
            found += fresh
        return found

    def _belongs(self, run: Run) -> bool:
        if run.kind is Kind.POST:
            return not self._is_column(run)
        return not _is_bedded(run) and not (run.is_sloping and self._stands_alone(run))


def _is_bedded(run: Run) -> bool:
    beds = merged((x.from_m, x.to_m) for x in run.line.contacts if x.is_bed and x.rank is Rank.SEAT)
    return sum(b - a for a, b in beds) > run.line.length_m / 2


def _is_founded(post: Run) -> bool:
    return any(x.rank is Rank.SEAT for x in post.line.contacts)
