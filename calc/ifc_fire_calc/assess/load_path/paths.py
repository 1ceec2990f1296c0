"""Takes the loads down, and finds how long each element holds the others."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from math import floor, inf
from typing import TypeVar

from ifc_fire_calc.assess.elements import method_for
from ifc_fire_calc.assess.load_path.graph import Graph
from ifc_fire_calc.assess.load_path.imported import Imported
from ifc_fire_calc.assess.load_path.imported_paths import as_taken_down, import_forces
from ifc_fire_calc.assess.load_path.known_part import share_of_level
from ifc_fire_calc.assess.load_path.placing import Placed, Subject
from ifc_fire_calc.assess.sharing import sharing_parts
from ifc_fire_calc.framework.method import Method
from ifc_fire_calc.loads.take_down import take_down, take_down_alone
from ifc_fire_calc.records.building import Building
from ifc_fire_calc.records.common import Fire, Identity, Origin, Rating, Status
from ifc_fire_calc.records.copying import replace
from ifc_fire_calc.records.deferred import OnDemand
from ifc_fire_calc.records.load_path import TakenDown
from ifc_fire_calc.records.member import Member, Role
from ifc_fire_calc.records.panel import Massive, Panel, PanelKind
from ifc_fire_calc.records.structure import StructuralRole
from ifc_fire_calc.standards.basis import Basis

_LIGHT_SHARE = 0.5
"""Below this share of the assumed level, the weight that the model shows cannot govern."""
_TIME_STEP_MIN = 5
_KN_PER_KG = 9.81e-3
_ANY_RATING = Rating(0.0)

_Verdict = TypeVar("_Verdict")


class LoadPaths:
    def __init__(self, building: Building, method: Method, basis: Basis, *, typical: bool) -> None:
        self.graph = Graph(building.structure)
        self._method, self.basis = method, basis
        self.rules = rules = method.code.loads
        self._from_graph = take_down(building.structure, rules, basis, typical=typical)
        self._imported, self.analyses = import_forces(building, self.graph, rules, basis)
        self.taken_down = OnDemand(self._taken_down, len(self.graph.parts))
        """By part. Imported forces stand in for those of the take-down."""
        self._cached_share = cache(self._share_of_level)
        self.subjects: list[Subject] = sharing_parts(building.members, building.panels)
        self.typical_loads_stand = False
        self.placed = cache(self._place)
        """By the place of a subject."""
        found = ((self.graph.find(x.identity), place) for place, x in enumerate(self.subjects))
        self.subject_of = {part: place for part, place in found if part is not None}
        unchecked = (x.identity for x in building.unassessed if x.status is Status.NOT_CHECKED)
        self.unchecked = set(map(self.graph.find, unchecked))

    def imported_for(self, identity: Identity) -> Imported | None:
        return self._imported.get(identity.step_id)

    def _taken_down(self, index: int) -> TakenDown:
        part, own = self.graph.parts[index], self._from_graph[index]
        imported = self.imported_for(part.identity)
        if imported and not part.loading.has_forces:
            return as_taken_down(imported, own.path, self.graph, index)
        return own

    def _place(self, place: int) -> Placed:
        subject = self.subjects[place]
        index, imported = self.graph.find(subject.identity), self.imported_for(subject.identity)
        if imported is None or subject.loading.has_forces:
            placed = self._by_take_down(subject, index)
            placed.hidden_file = imported.file_name if imported else ""
            return placed
        if index is None or not self.graph.stretches.get(index):
            alone = as_taken_down(imported, None, self.graph, None)
            return Placed(subject, self.graph, None, alone, imported=imported)
        taken, overruled = self.taken_down[index], self._from_graph[index]
        return Placed(subject, self.graph, index, taken, imported=imported, overruled=overruled)

    def _by_take_down(self, subject: Subject, index: int | None) -> Placed:
        loading = subject.loading
        if index is None or not self.graph.stretches.get(index):
            alone = self._alone(subject) if loading.has_spread_load else None
            return Placed(subject, self.graph, None, alone)
        placed = Placed(subject, self.graph, index, self.taken_down[index])
        placed.typical_loads_stand = self.typical_loads_stand
        # An answer is for what is unknown, so the known part of the load still counts beside it.
        has_own_level = loading.cold_utilisation is not None and loading.origin is not Origin.ANSWER
        is_overruled = placed.is_typical and has_own_level
        if not loading.has_spread_load and (loading.has_forces or is_overruled):
            placed.uses_take_down = False
        elif placed.stations and not self.taken_down[index].has_loads:
            placed.uses_take_down = self.share_of_level(placed.in_system()) >= _LIGHT_SHARE
        return placed

    def share_of_level(self, subject: Subject) -> float:
        return self._cached_share(replace(subject, rating=_ANY_RATING))

    def _share_of_level(self, subject: Subject) -> float:
        code = method_for(subject, self._method, Fire.STANDARD)[0].code
        return share_of_level(subject, code, self.basis)

    def _alone(self, subject: Subject) -> TakenDown | None:
        """Outside the graph, spread loads act on a given span or on top of a wall."""
        code = method_for(subject, self._method, Fire.STANDARD)[0].code
        timber = code.timber(subject.product, subject.strength_class, False, code.basis(self.basis))
        role, slope_deg = StructuralRole.BEAM, 0.0
        if isinstance(subject, Member):
            if subject.role is Role.COLUMN:
                return None
            area_m2 = max(section.outline_mm.area for section in subject.sections) * 1e-6
            slope_deg = subject.slope_deg
        else:
            core, role = subject.cores[0], StructuralRole(subject.kind.value)
            share = 1.0 if isinstance(core, Massive) else core.width_mm / core.spacing_mm
            area_m2 = core.thickness_mm / 1000 * share
            area_m2 *= subject.length_m if subject.kind is PanelKind.WALL else 1.0
        return take_down_alone(
            subject.loading,
            self._method.code.loads,
            self.basis,
            role=role,
            weight_kn_m=area_m2 * timber.rho_mean * _KN_PER_KG,
            slope_deg=slope_deg,
            identity=subject.identity,
        )


class HoldingTimes:
    """How long each part holds others, in one kind of fire.

    All start out lasting, and are cut back until none changes, so that two members that hold
    each other may both stand.
    """

    def __init__(self, paths: LoadPaths, fire: Fire) -> None:
        self._paths, self._fire = paths, fire
        self._found: dict[int, float] = {}

    def judged(
        self,
        wanted: Sequence[int],
        bears_for_min: Callable[[int, Subject], float],
        judge: Callable[[int, Subject], _Verdict],
        progress: Callable[[float], None],
    ) -> list[_Verdict]:
        """Each wanted subject in its system, once it is settled how long its holders last."""
        self._settle(wanted, bears_for_min, lambda done: progress(done / 2))
        verdicts = []
        for count, place in enumerate(wanted):
            progress((1 + count / len(wanted)) / 2)
            verdicts.append(judge(place, self.in_system(place)))
        return verdicts

    def _settle(
        self,
        wanted: Iterable[int],
        bears_for_min: Callable[[int, Subject], float],
        progress: Callable[[float], None],
    ) -> None:
        """For all that the ``wanted`` subjects depend on, which ``bears_for_min`` then checks."""
        paths = self._paths
        held_by = self._dependants(wanted)
        # Decks come before the joists and beams that they hold, so one pass is mostly enough.
        waiting = sorted(held_by, key=lambda part: paths.graph.stretches[part][0][0])
        count = 0
        while waiting:
            ahead, again = set(waiting), dict[int, None]()
            for part in waiting:
                progress(min(count / len(held_by), 1.0))
                count += 1
                ahead.discard(part)
                place = paths.subject_of[part]
                minutes = self._stepped(bears_for_min(place, self.in_system(place)), place)
                if minutes < self._found.get(part, inf):
                    self._found[part] = minutes
                    again |= dict.fromkeys(x for x in held_by[part] if x not in ahead)
            waiting = [part for part in again if part in held_by]

    def in_system(self, place: int) -> Subject:
        placed = self._paths.placed(place)
        return placed.in_system(self.lasts_min, min(map(self._deck_min, placed.decks), default=inf))

    def lasts_min(self, part: int) -> float:
        if part in self._paths.subject_of:
            return self._found.get(part, inf)
        minutes = self._paths.graph.parts[part].holds_until_min or 0.0
        # A rating says nothing of a natural fire.
        return minutes if minutes == inf or self._fire is Fire.STANDARD else 0.0

    def _deck_min(self, part: int) -> float:
        """Boards that are asked for nothing themselves hold until they burn through."""
        if part in self._paths.unchecked:
            return 0.0
        subject = (
            self._paths.subjects[self._paths.subject_of[part]] if part in self._found else None
        )
        return self._found[part] if isinstance(subject, Panel) and subject.load_bearing else inf

    def _dependants(self, wanted: Iterable[int]) -> dict[int, list[int]]:
        """By each assessed holder, the parts that it holds."""
        paths, held_by = self._paths, dict[int, list[int]]()
        waiting, seen = list(wanted), set[int]()
        while waiting:
            if (place := waiting.pop()) in seen:
                continue
            seen.add(place)
            placed = paths.placed(place)
            for holder in placed.holders:
                is_assessed = holder in paths.subject_of and paths.graph.stretches.get(holder)
                if is_assessed and placed.index is not None:
                    held_by.setdefault(holder, []).append(placed.index)
                    waiting.append(paths.subject_of[holder])
                elif holder in paths.subject_of:
                    self._found[holder] = 0.0
        return held_by

    def _stepped(self, minutes: float, place: int) -> float:
        """Down to a few values, for equal members to stay equal, but not below a rating it has."""
        if minutes == inf:
            return inf
        required_min = self._paths.subjects[place].rating.minutes_for("R")
        stepped = float(floor(minutes / _TIME_STEP_MIN) * _TIME_STEP_MIN)
        return max(stepped, required_min) if minutes >= required_min else stepped
