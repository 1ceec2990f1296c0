"""Who stands on whom, among elements of any material."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

from ifc_fire._blender.relatives import family_ids, with_wholes
from ifc_fire_calc.records.errors import InputError
from ifc_fire_calc.records.footings import Footing


class Followed(NamedTuple):
    global_ids: frozenset[str]
    notice: str


class LoadPaths:
    def __init__(self, footings: Sequence[Footing]) -> None:
        self._below: dict[str, set[str]] = {x.identity.global_id: set() for x in footings}
        self._above: dict[str, set[str]] = defaultdict(set)
        self._unresolved = {x.identity.global_id for x in footings if x.unresolved}
        for footing in footings:
            for support in (footings[x] for x in footing.places_m if x is not None):
                self._below[footing.identity.global_id].add(support.identity.global_id)
                self._above[support.identity.global_id].add(footing.identity.global_id)

    def parts_for(self, entity: Any) -> set[str]:
        """The entity itself, or else the whole that bears for it, or else its parts."""
        if entity is None or not entity.is_a("IfcElement"):
            return set()
        for each in with_wholes(entity):
            if each.GlobalId in self._below:
                return {each.GlobalId}
        return self._below.keys() & family_ids([entity])

    def follow(self, entity: Any, *, upwards: bool, all_the_way: bool) -> Followed:
        start = self.parts_for(entity)
        if not start:
            raise InputError("The active object is no part of the structure that was checked.")
        links = self._above if upwards else self._below
        reached, front = set(start), start
        while front:
            front = {other for each in front for other in links.get(each, ())} - reached
            reached |= front
            if not all_the_way:
                break
        found = frozenset(reached - start)
        none = "It carries no element." if upwards else "It stands on no element of the model."
        notice = f"Elements selected: {len(found)}." if found else none
        if count := len(reached & self._unresolved):
            notice += f" Elements on this path whose supports are not resolved: {count}."
        return Followed(found, notice)
