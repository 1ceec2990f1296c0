"""Settles on one placement of an analysis model, or refuses to."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ifc_fire_calc.records.errors import InputError
from ifc_fire_calc.records.imported import Fit, ForceRows, Harsher, Match
from ifc_fire_calc.records.messages import Message, Messages, message
from ifc_fire_mapping.ifc.element import Floats
from ifc_fire_mapping.inputs.force_placing import as_setting
from ifc_fire_mapping.structure.analysis.axes import Placement
from ifc_fire_mapping.structure.analysis.diagrams import rescaled
from ifc_fire_mapping.structure.analysis.files import MisfitError
from ifc_fire_mapping.structure.analysis.fitting import LEAST_SHARE, Candidate, Fitter, tied
from ifc_fire_mapping.structure.analysis.matching import Matcher, Matching
from ifc_fire_mapping.structure.analysis.rows import extremes

_LISTED = 12
_LEAST_GIVEN_SHARE = 0.1
_SURE_SHARE = 0.75
"""Two different buildings on like grids can have nearly this much in common."""
_AGREEING_SHARE = 0.8
_LEAST_NAMES = 3
_FAR_ORIGIN_M = 10.0
_SAME_FORCE_SHARE = 0.02
_SAME_FORCE = 0.02
"""In kN or kNm."""
_SAME_PLACE_M = 0.15


class Choice(NamedTuple):
    fit: Fit | None
    matching: Matching
    notes: Messages = ()


def choose(matcher: Matcher, given: Fit | None) -> Choice:
    axes, site = matcher.axes, matcher.site
    if not len(site.around.bars):
        raise MisfitError(f"{matcher.results.file_name}: The model has no beams or columns for it.")
    if not len(axes):
        return _without_fit(matcher, None)
    fitter = Fitter(axes, site.around, site.origin_m)
    if given is not None:
        return _as_given(matcher, fitter, given._replace(up=matcher.up or "Z"))
    stated = {x: own for x, own in matcher.identities.stated.items() if own and x in axes.of_member}
    named = {x: own for x, own in matcher.identities.named.items() if x in axes.of_member}
    found = fitter.candidates(matcher.up, stated or named)
    agreeing = [x for x in found if fitter.agreement(x.placement, stated) >= _AGREEING_SHARE]
    fitting = [x for x in agreeing or found if x.share >= LEAST_SHARE]
    if not fitting:
        return _without_fit(matcher, found[0].share if found else 0.0)
    rivals, notes = tied(fitting), []
    if len(rivals) > 1 and len(named) >= _LEAST_NAMES:
        by_name = [x for x in rivals if fitter.agreement(x.placement, named) >= _AGREEING_SHARE]
        if 0 < len(by_name) < len(rivals):
            rivals = by_name
            notes.append(message("match.fit_by_names", file=matcher.results.file_name))
    levelled = [x._replace(placement=fitter.levelled(x.placement)) for x in rivals]
    choice = _among(matcher, fitter, levelled, notes)
    is_anchored = bool(stated and agreeing) or (
        len(named) >= _LEAST_NAMES
        and fitter.agreement(rivals[0].placement, named) >= _AGREEING_SHARE
    )
    if choice.fit and rivals[0].share < _SURE_SHARE and not is_anchored:
        setting, percent = as_setting(matcher.results.file_name, choice.fit), 100 * rivals[0].share
        doubt = message("match.weak_fit", percent=round(percent), setting=setting)
        _add_doubt(choice.matching, list(choice.matching.matches), doubt)
    return choice


def _among(
    matcher: Matcher, fitter: Fitter, rivals: Sequence[Candidate], notes: list[Message]
) -> Choice:
    """One of several placements that fit about equally well."""
    unmoved = [x for x in rivals if fitter.is_same(x.placement, fitter.as_they_are(x.placement.up))]
    rivals = list({id(x): x for x in (*unmoved, *rivals)}.values())
    if len(unmoved) == 1 and _is_origin_far(matcher, unmoved[0].placement):
        # An origin far off in plan says nothing of the storey.
        above = [x for x in rivals if _is_same_in_plan(fitter, x.placement, rivals[0].placement)]
        if len(above) < len(rivals):
            notes.append(message("match.fit_by_coordinates", file=matcher.results.file_name))
        rivals = above
    best = _placed(matcher, rivals[0].placement)
    others = (_placed(matcher, x.placement) for x in rivals[1:])
    setting = as_setting(matcher.results.file_name, _fit(matcher, rivals[0].placement))
    doubt = message("match.other_way_round", setting=setting)
    if doubted := _doubted(matcher, best, others, doubt, may_doubt=len(unmoved) == 1):
        notes.append(message("match.fit_unmoved", file=matcher.results.file_name, setting=setting))
        _add_doubt(best, doubted, doubt)
        for element, others_rows in doubted.items():
            own = best.matches[element]
            milder = (*(own.milder or (own.rows,)), *others_rows)
            best.matches[element] = own._replace(cautions=(*own.cautions, doubt), milder=milder)
    elif doubted is None:
        raise InputError(_ambiguous(matcher, rivals, unmoved))
    fit = _fit(matcher, rivals[0].placement)._replace(largest_gap_m=round(best.largest_gap_m, 3))
    if fit.scale != 1:
        notes.append(message("match.fit_scaled", file=matcher.results.file_name, scale=fit.scale))
    if matcher.up not in (None, fit.up):
        notes.append(message("match.fit_tipped", file=matcher.results.file_name, up=fit.up))
    return Choice(fit, best, tuple(notes))


def _is_same_in_plan(fitter: Fitter, one: Placement, other: Placement) -> bool:
    return fitter.is_same(one._replace(shift=np.append(one.shift[:2], other.shift[2])), other)


def _add_doubt(matching: Matching, elements: Iterable[int], doubt: Message) -> None:
    for element in elements:
        own = matching.matches[element]
        matching.matches[element] = own._replace(doubts=(*own.doubts, doubt))


def _as_given(matcher: Matcher, fitter: Fitter, given: Fit) -> Choice:
    placement = Placement.of(given, matcher.site.origin_m)
    share = fitter.judged(placement).share
    if share < _LEAST_GIVEN_SHARE:
        raise MisfitError(
            f"{matcher.results.file_name}: With the fit in the settings, only {share:.0%} of its "
            "members' length lies on the model's. Correct it, or leave it out to have one found."
        )
    matching = _placed(matcher, placement)
    return Choice(given._replace(largest_gap_m=round(matching.largest_gap_m, 3)), matching)


def _without_fit(matcher: Matcher, share: float | None) -> Choice:
    """By the settings, links and names alone. ``share`` is that of the best placement."""
    identities, name = matcher.identities, matcher.results.file_name
    matching = matcher.match(None)
    if share is not None and len(matching.placed) < _AGREEING_SHARE * len(matcher.members):
        # The geometry says that this is another building, so a few names agree by chance.
        matching = replace(matcher, identities=identities._replace(named={})).match(None)
    if matching.placed or not matcher.members:
        return Choice(None, matching)
    members = f'members."{name}" = {{ "B1" = "an element\'s name or GlobalId" }}'
    if share is None:
        raise MisfitError(
            f"{name}: None of its members has the GlobalId or the unique name of a beam or column "
            "of the model, and there is no geometry to match them by. Export the nodes and members "
            f"too, or name the elements in the settings, under [forces]: {members}"
        )
    example = as_setting(name, Fit(matcher.up or "Z", 1.0, 0.0, (0.0, 0.0, 0.0), 0.0))
    raise MisfitError(
        f"{name} does not fit the model: at best {share:.0%} of the members' length coincides. If "
        f"it is of this building, say in the settings where it lies, under [forces]: {example}"
    )


def _placed(matcher: Matcher, placement: Placement) -> Matching:
    if placement.scale != 1:
        # The stations may be in the unit of the coordinates, or in metres as the file says.
        axes, members = matcher.axes, matcher.members
        lengths = np.bincount(axes.owner, axes.length)
        ratios = [x.to_m / lengths[n] for n, x in members.items() if n in axes.of_member]
        ratio = max(float(np.median(ratios or [1.0])), 1e-9)
        if abs(np.log(ratio)) < abs(np.log(ratio / placement.scale)):
            scaled = {number: rescaled(x, placement.scale) for number, x in members.items()}
            matcher = replace(matcher, members=scaled)
    return matcher.match(placement)


def _fit(matcher: Matcher, placement: Placement) -> Fit:
    return placement.as_fit(matcher.site.origin_m, matcher.axes.middle)


def _doubted(
    matcher: Matcher, best: Matching, others: Iterable[Matching], doubt: Message, *, may_doubt: bool
) -> dict[int, list[ForceRows]] | None:
    """The other forces that other placements would give an element. None if that is too open.

    Two models that coincide as they are nearly always share their axes. But one frame or floor,
    drawn at the origin, coincides with the first of many by chance. Where the forces hardly
    differ, ``best`` gets the others to check as well.
    """
    found: dict[int, list[ForceRows]] = {}
    for other in others:
        if best.matches.keys() != other.matches.keys():
            return None
        differing = {x for x in best.matches if _differs(matcher, x, best, other)}
        if differing and not (may_doubt and best.placed == other.placed):
            return None
        for element in differing:
            found.setdefault(element, []).append(other.matches[element].rows)
        for element in best.matches.keys() - differing:
            best.matches[element] = _with_rival(
                best.matches[element], other.matches[element], doubt
            )
    return found


def _with_rival(own: Match, rival: Match, doubt: Message) -> Match:
    """Equal extremes at another place may meet other holds."""
    is_moved = np.abs(_bent_at(own) - _bent_at(rival)).max() > _SAME_PLACE_M
    share = np.inf if is_moved else _SAME_FORCE_SHARE
    harsher = Harsher(doubt, share, partial(getattr, rival, "rows"))
    return own._replace(harsher=(*own.harsher, harsher))


def _differs(matcher: Matcher, element: int, *both: Matching) -> bool:
    first, second = (x.matches[element] for x in both)
    own, others = (extremes(x.rows, len(matcher.results.cases)) for x in (first, second))
    sizes = own.max(axis=0)
    sizes[:2], sizes[2:6], sizes[6:] = sizes[:2].max(), sizes[2:6].max(), sizes[6:].max()
    if (np.abs(own - others) > _SAME_FORCE + _SAME_FORCE_SHARE * sizes).any():
        return True
    varies = any(len(x.stations) > 1 for x in matcher.site.pieces[element])
    return varies and bool(np.abs(_bent_at(first) - _bent_at(second)).max() > _SAME_PLACE_M)


def _bent_at(match: Match) -> Floats:
    centre: Floats = np.average(match.rows.position_m, axis=0, weights=match.rows.moment**2 + 1e-9)
    return centre


def _is_origin_far(matcher: Matcher, placement: Placement) -> bool:
    """Two people may each put an origin at a corner, but not at one spot far off the building."""
    axes = matcher.axes.placed(placement)
    plan = (np.concatenate([axes.start, axes.end]) + matcher.site.origin_m)[:, :2]
    bars = matcher.site.around.bars
    plan = np.concatenate([plan, (bars.start + matcher.site.origin_m)[:, :2]])
    return bool(np.maximum(plan.min(axis=0), -plan.max(axis=0)).max() > _FAR_ORIGIN_M)


def _ambiguous(matcher: Matcher, rivals: Sequence[Candidate], unmoved: Sequence[Candidate]) -> str:
    name = matcher.results.file_name
    lines = [as_setting(name, _fit(matcher, x.placement)) for x in rivals[:_LISTED]]
    if unmoved:
        lines[0] += "  # if both models have the same origin and axes"
    more = " There are more, which differ in the same way." if len(rivals) > _LISTED else ""
    return (
        f"{name} fits the model in more than one way, and the forces differ between them, so the "
        "fit is ambiguous. Put the right one of these lines into the settings, under [forces]. The "
        "analysis model is turned counter-clockwise about its origin, which then goes to shift_m."
        f"{more}\n" + "\n".join(lines)
    )
