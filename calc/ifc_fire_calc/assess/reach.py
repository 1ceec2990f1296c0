"""How much of a structure reaches each class, what limits it, and what would raise it."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import groupby, islice
from math import floor, inf
from typing import NamedTuple

from ifc_fire_calc.assess.achieved import asked_for, closed_for_min
from ifc_fire_calc.assess.elements import method_for
from ifc_fire_calc.assess.load_path.placing import Subject
from ifc_fire_calc.assess.opinions import with_opinions
from ifc_fire_calc.assess.remedies.groups import lining_for_all, member_changes, panel_changes
from ifc_fire_calc.assess.remedies.members import lined_member
from ifc_fire_calc.assess.remedies.panels import lined_panel
from ifc_fire_calc.assess.remedies.search import Lining
from ifc_fire_calc.framework.method import Method
from ifc_fire_calc.records.common import CLASSES_MIN, Fire, Origin
from ifc_fire_calc.records.member import Member, Role
from ifc_fire_calc.records.messages import Message, Messages, distinct, message
from ifc_fire_calc.records.panel import Panel
from ifc_fire_calc.records.reach import Reach, ReachClass, ReachGroup
from ifc_fire_calc.records.results import ElementResult
from ifc_fire_calc.records.second_opinions import by_opinions_min
from ifc_fire_calc.records.structure import StructuralRole
from ifc_fire_calc.standards.basis import Basis

_SUMMED_UP_MIN = (15.0, 30.0, 60.0, 90.0)
_MOST_GROUPS = 3
_MOST_TRIED = 5


class Rated(NamedTuple):
    result: ElementResult
    subject: Subject
    """In its system."""
    invites_doubt: Callable[[], bool]
    passes: Callable[[Subject], bool]
    """Whether a changed subject would, in its place, with all doubts and second opinions."""


def reach_of(
    rated: Sequence[Rated], listed: Sequence[ElementResult], method: Method, basis: Basis
) -> Reach | None:
    """None if no rating is assumed. The ``listed`` elements have no calculation."""
    unchecked = (x for x in listed if x.status.needs_attention)
    origins = [x.origins.get("required_rating") for x in unchecked]
    unrated = [x for x in rated if x.result.origins.get("required_rating") is Origin.ASSUMED]
    if not unrated and Origin.ASSUMED not in origins:
        return None
    total = len(unrated) + sum(origin in (None, Origin.ASSUMED) for origin in origins)
    known = [x for x in unrated if x.result.achieved_min is not None]
    known.sort(key=lambda x: (_class_min(x), _minutes(x)))
    times = [(by_opinions_min(x.result), _class_min(x)) for x in known]
    classes = []
    for minutes in _SUMMED_UP_MIN:
        short = [x for x in known if _class_min(x) < minutes]
        classes.append(
            ReachClass(
                minutes=minutes,
                count=len(known) - len(short),
                share=(len(known) - len(short)) / total,
                short=len(short),
                overturned=sum(by_opinions < minutes <= own for by_opinions, own in times),
                groups=_mended(short, minutes, method, basis),
            )
        )
    return Reach(
        total=total,
        assumed_min=min((x.subject.rating.minutes for x in unrated), default=None),
        unknown=total - len(known),
        under_assumed_load=sum(map(_is_load_assumed, known)),
        classes=tuple(classes),
        weakest=_weakest(known),
    )


def _weakest(known: Sequence[Rated]) -> tuple[ReachGroup, ...]:
    """The group of the very weakest, and the largest others of the lowest classes."""
    short = (x for x in known if _class_min(x) < _SUMMED_UP_MIN[-1])
    groups = [group for _, alike in groupby(short, _class_min) for group in _groups(alike)]
    groups.sort(key=lambda group: group[0] is not known[0])
    return tuple(map(_described, sorted(groups[:_MOST_GROUPS], key=lambda x: _minutes(x[0]))))


def _mended(
    short: Sequence[Rated], minutes: float, chosen: Method, basis: Basis
) -> tuple[ReachGroup, ...]:
    # No size or lining closes an opening.
    closed = (x for x in short if closed_for_min(x.subject) >= minutes)
    # A method that needs an estimate is too slow for more.
    groups = _groups(closed)[: 1 if chosen.estimate else _MOST_TRIED]
    tried = ((group, _changes(group, minutes, chosen, basis)) for group in groups)
    return tuple(islice((_described(*pair) for pair in tried if pair[1]), _MOST_GROUPS))


def _changes(group: Sequence[Rated], minutes: float, chosen: Method, basis: Basis) -> Messages:
    method = with_opinions(method_for(group[0].subject, chosen, Fire.STANDARD)[0])
    if minutes > method.longest_min:
        return ()
    linings = chosen.code.linings(basis)

    def used(place: int, lining: Lining) -> float:
        subject = asked_for(group[place].subject, minutes)
        if isinstance(subject, Panel):
            subject = lined_panel(subject, lining)
        else:
            subject = lined_member(subject, lining, method.code, method.code.basis(basis))
        return 0.0 if group[place].passes(subject) else inf

    if any(x.invites_doubt() for x in group):
        # Only a lining leaves it the same in its place, so that the doubts can be judged.
        lining = lining_for_all(range(len(group)), linings, used)
        return (lining,) if lining else ()
    asked = [asked_for(subject, minutes) for subject in distinct(x.subject for x in group)]
    if members := [x for x in asked if isinstance(x, Member)]:
        return member_changes(members, method, linings, basis)
    return panel_changes([x for x in asked if isinstance(x, Panel)], method, linings, basis)


def _groups(rated: Iterable[Rated]) -> list[list[Rated]]:
    """The largest first. Each keeps its order."""
    alike: dict[object, list[Rated]] = defaultdict(list)
    for each in rated:
        result, cores = each.result, each.subject.cores if isinstance(each.subject, Panel) else None
        alike[_role(result), _size(result), result.product, cores].append(each)
    return sorted(alike.values(), key=len, reverse=True)


def _described(group: Sequence[Rated], changes: Messages = ()) -> ReachGroup:
    first, count = group[0].result, len(group)
    weakest, (width_mm, depth_mm) = min(group, key=_minutes), _size(first)
    size = message("reach.thickness", mm=depth_mm)
    if width_mm:
        size = message("reach.size", width_mm=width_mm, depth_mm=depth_mm)
    return ReachGroup(
        description=message("reach.group", counted=_counted(_role(first), count), size=size),
        elements=tuple(x.result.global_id for x in group),
        least_min=float(floor(_minutes(weakest))),
        loses_its_holds=_loses_its_holds(weakest),
        changes=changes,
    )


def _counted(role: str, count: int) -> Message:
    return {
        "beam": message("reach.beams", count=count),
        "rafter": message("reach.rafters", count=count),
        "column": message("reach.columns", count=count),
        "chord": message("reach.chords", count=count),
        "web": message("reach.webs", count=count),
        "brace": message("reach.braces", count=count),
        "plate": message("reach.plates", count=count),
        "lintel": message("reach.lintels", count=count),
        "wall": message("reach.walls", count=count),
        "floor": message("reach.floors", count=count),
        "roof": message("reach.roofs", count=count),
    }.get(role, message("reach.members", count=count))


def _role(result: ElementResult) -> str:
    if result.role is StructuralRole.CHORD and result.kind == Role.INCLINED:
        return StructuralRole.RAFTER
    is_panel = bool(result.sides)
    return result.kind if is_panel or result.role is None else str(result.role)


def _size(result: ElementResult) -> tuple[int, int]:
    return round(result.width_mm or 0.0), round(result.depth_mm or 0.0)


def _class_min(rated: Rated) -> float:
    return rated.result.achieved_min or 0.0


def _minutes(rated: Rated) -> float:
    """Its class stands in where no time is shown, or where something else ends it sooner."""
    minutes, class_min = rated.result.resistance_min, _class_min(rated)
    if minutes is None or any(class_min < each <= minutes for each in CLASSES_MIN):
        return class_min
    return minutes


def _loses_its_holds(rated: Rated) -> bool:
    system, minutes = rated.subject.system, rated.result.resistance_min
    ends_min = (stage.until_min for stage in (*system.sagging, *system.hogging))
    return minutes is not None and any(0 <= minutes - end < 1 for end in ends_min)


def _is_load_assumed(rated: Rated) -> bool:
    origin = rated.result.origins.get("load")
    return origin is Origin.ASSUMED or (origin is not None and rated.subject.system.is_typical)
