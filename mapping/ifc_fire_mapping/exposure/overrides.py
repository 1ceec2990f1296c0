"""What the user says about a member's exposure, put over what the geometry shows."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from ifc_fire_calc.records.errors import InputError, suggestion
from ifc_fire_calc.records.languages import value_in_english
from ifc_fire_calc.records.layers import Layer
from ifc_fire_calc.records.member import Cover, Covers, Side
from ifc_fire_mapping.exposure.barriers import has_tested_boards
from ifc_fire_mapping.ifc.element import Given
from ifc_fire_mapping.scene import ProtectionMin
from ifc_fire_mapping.text import Vocabulary, parse_layers

_SIDES = {side.name.lower(): side for side in Side}


@dataclass(frozen=True, slots=True)
class Overrides:
    faces: int | frozenset[Side] | None = None
    lining: tuple[Layer, ...] | None = None
    failure_min: float | None = None
    char_start_min: float | None = None

    @classmethod
    def read(cls, given: Given, vocabulary: Vocabulary | None) -> "Overrides":
        faces = given.parsed("exposed_faces", _parse_faces)
        lining = given.parsed("lining", lambda text: parse_layers(text, vocabulary))
        times = given.number("lining_failure_min"), given.number("lining_protection_min")
        return cls(faces, lining, *times)

    def applied(
        self, stations: Sequence[Covers], protection_min: ProtectionMin, *, is_lying: bool
    ) -> list[Covers]:
        """Several for a station if a count leaves open which sides it means."""
        found = []
        for covers in stations:
            built_in = [x.construction and protection_min(x.layers) > 0 for x in covers]
            found += [
                [self._side(covers[side], reached, side, built_in[side]) for side in Side]
                for reached in self._choices(covers, built_in, is_lying)
            ]
        only_tested = any(has_tested_boards(cover) for covers in found for cover in covers)
        timed = ([self._timed(cover, only_tested) for cover in covers] for covers in found)
        return [(bottom, right, top, left) for bottom, right, top, left in timed]

    def _timed(self, cover: Cover, only_tested: bool) -> Cover:
        """Beside boards that makers test, the times are not meant for any others."""
        is_meant = has_tested_boards(cover) if only_tested else bool(cover.layers)
        if cover.construction or not is_meant:
            return cover
        return replace(cover, failure_min=self.failure_min, char_start_min=self.char_start_min)

    def _choices(
        self, covers: Covers, built_in: Sequence[bool], is_lying: bool
    ) -> list[frozenset[Side] | None]:
        if not isinstance(self.faces, int):
            return [self.faces]

        def shelter(side: Side) -> tuple[bool, bool, bool]:
            return built_in[side], bool(covers[side].layers), is_lying and side is Side.TOP

        choices = [frozenset(sides) for sides in combinations(Side, self.faces)]
        least = sorted(map(shelter, Side))[: self.faces]
        fitting = [sides for sides in choices if sorted(map(shelter, sides)) == least]
        # The fire reaches a beam from below, if it reaches it at all.
        from_below = [sides for sides in fitting if is_lying and Side.BOTTOM in sides]
        return list(from_below or fitting)

    def _side(
        self, cover: Cover, reached: frozenset[Side] | None, side: Side, is_built_in: bool
    ) -> Cover:
        if reached is not None and side not in reached:
            return Cover(construction=cover.construction, braces=cover.braces, out_of_reach=True)
        if cover.construction:
            if reached is None and (is_built_in or not self.lining):
                return cover
            cover = Cover(braces=cover.braces)
        if self.lining is None:
            return cover
        return replace(cover, layers=self.lining, cavity=cover.cavity and bool(self.lining))


def _parse_faces(text: str) -> int | frozenset[Side]:
    """A count such as ``3``, or sides such as ``bottom, left and right``."""
    if re.fullmatch(r"[0-4]([.,]0+)?", text.strip()):
        return int(text.strip()[0])
    typed = re.split(r"[\s,;+/&]+", text.casefold())
    words = [value_in_english(word) for word in typed if word not in ("", "and", "und")]
    wrong = [word for word in words if word not in _SIDES]
    if wrong or not words:
        raise InputError(
            f"Exposed faces must be a count from 0 to 4, or a list of bottom, top, left and "
            f"right, not '{text}'.{suggestion(wrong[0], _SIDES) if wrong else ''}"
        )
    return frozenset(_SIDES[word] for word in words)
