"""What is asked of an element: its fire rating, and whether it bears load."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from itertools import chain
from types import MappingProxyType
from typing import NamedTuple

from ifc_fire_calc.records.common import Origin, Rating
from ifc_fire_calc.records.errors import InputError
from ifc_fire_calc.records.messages import Message, Messages, message
from ifc_fire_calc.records.regulation import Ruling
from ifc_fire_mapping.ifc.element import Element
from ifc_fire_mapping.ifc.properties import stated_values
from ifc_fire_mapping.text import as_flag, fold, is_placeholder, parse_rating

_RATING = "required_rating"
_LOAD_BEARING = "load_bearing"
_CLASS_IN_NAME = re.compile(
    r"(?<![A-Za-z\d])(?:(?:REI|EI|R|F)[ -]?(?:45|60|90|120|180|240)|[1-4][ -]?(?:HR|hr))(?![a-z\d])"
)
_FOR_WANT_OF_A_RATING = ("rating.assumed", "rating.set_for_run")
_parsed = lru_cache(maxsize=1024)(parse_rating)


def stated_rating(element: Element) -> tuple[Rating, Origin] | None:
    """The user's, else the model's; failing both, that of the whole it is part of."""
    for holder in (element, *element.wholes()):
        if (text := holder.given.text(_RATING)) is not None:
            if (rating := _parsed(text)) is None:
                place = holder.given.places.get(_RATING, "Required rating")
                raise InputError(f"{place}: '{text}' is not a rating such as R60 or 1 HR.")
            return rating, holder.given.origins[_RATING]
        for text in _rating_texts(holder):
            if (rating := _parsed(text)) is not None:
                return rating, Origin.MODEL
    return None


def unread_rating(element: Element) -> Messages:
    """For an element without a stated rating: an assumption if the model holds a text for it."""
    texts = (text for holder in (element, *element.wholes()) for text in _rating_texts(holder))
    for text in texts:
        if _parsed(text) is None and not is_placeholder(text):
            return (message("rating.not_understood", text=text),)
    return ()


def longer_rating(element: Element, taken: Rating) -> Messages:
    """An assumption if the element's name, or another of its properties, asks for more."""
    named = (text for name in element.names() for text in _CLASS_IN_NAME.findall(name))
    for text in chain(_rating_texts(element), named):
        if (rating := _parsed(text)) is not None and rating.minutes > taken.minutes:
            return (message("rating.longer_elsewhere", text=text),)
    return ()


def _rating_texts(element: Element) -> Iterator[str]:
    if not element.properties:
        return
    kind = "rating_property"
    for value in chain(stated_values(element, kind), stated_values(element, kind, prefixed=True)):
        text = ", ".join(map(str, value)) if isinstance(value, tuple) else str(value)
        # A bare zero is what a number field holds when nobody filled it in.
        if not isinstance(value, bool) and fold(text) not in ("0", "0 0"):
            yield text


def is_load_bearing(element: Element) -> tuple[bool, Origin]:
    """As stated, unless the structure overrules that."""
    return (True, Origin.ASSUMED) if element.demand.overruled else stated_bearing(element)


def stated_bearing(element: Element) -> tuple[bool, Origin]:
    """True unless the user or the model says otherwise."""
    if (given := element.given.flag(_LOAD_BEARING)) is not None:
        return given, element.given.origins[_LOAD_BEARING]
    for value in stated_values(element, "load_bearing_property"):
        if (flag := as_flag(value)) is not None:
            return flag, Origin.MODEL
    return True, Origin.ASSUMED


def panel_bearing(element: Element) -> tuple[bool, Origin]:
    """Like ``is_load_bearing``, but a wall, floor or roof also follows the whole it is part of."""
    for holder in (element, *element.wholes()):
        if holder.demand.overruled or stated_bearing(holder)[1] is not Origin.ASSUMED:
            return is_load_bearing(holder)
    return True, Origin.ASSUMED


class RequiredRating(NamedTuple):
    rating: Rating
    origin: Origin
    assumptions: Messages = ()

    def as_support(self, element: Element) -> "RequiredRating":
        """With at least the load-bearing time of all that it carries. The user's rating stands."""
        if (carried := element.demand.carried) is None:
            return self
        rating, (minutes, origin, name) = self.rating, carried
        if _RATING in element.given.values:
            note = message("rating.given_too_short", carried=name, minutes=minutes)
            return self._replace(assumptions=(*self.assumptions, note))
        note = message("rating.stated_by_what_it_carries", carried=name, minutes=minutes)
        if minutes < rating.minutes_for("R"):
            return RequiredRating(
                replace(rating, stated_min=minutes), self.origin, (*self.assumptions, note)
            )
        # What it carries asks nothing more of its integrity and insulation.
        others = [letter for letter in "EI" if letter in rating.criteria]
        times = {"R": minutes} | {letter: rating.minutes_for(letter) for letter in others}
        by_criterion = tuple(times.items()) if len(set(times.values())) > 1 else ()
        raised = Rating(max(times.values()), "".join(times), by_criterion)
        if others and rating.is_assumed:
            raised = replace(raised, stated_min=minutes)
        if minutes > rating.minutes_for("R"):
            note = message("rating.of_what_it_carries", carried=name, minutes=minutes, own=rating)
        kept = (x for x in self.assumptions if x.code not in _FOR_WANT_OF_A_RATING)
        return RequiredRating(raised, origin, (note, *kept))


def _higher(one: Rating, other: Rating) -> Rating:
    """The longer time for each criterion. A bare time stays bare."""
    if not one.criteria or not one.minutes:
        return Rating(max(one.minutes, other.minutes), other.criteria if not one.minutes else "")
    times: dict[str, float] = {}
    for letter in "REI":
        # What bears load must stand for as long as it separates, unless it has a time for that.
        asking = (x for x in (one, other) if x.minutes and letter in f"R{x.criteria}")
        named = [x.minutes_for(letter) for x in asking]
        if named:
            times[letter] = max(named)
    by_criterion = tuple(times.items()) if len(set(times.values())) > 1 else ()
    return Rating(max(times.values()), "".join(times), by_criterion)


def why_no_time(rating: Rating, origin: Origin, assumptions: Messages) -> Message:
    said = message("rating.no_time", rating=rating)
    return said.then(*assumptions) if origin is Origin.REGULATION else said


class DefaultRating(NamedTuple):
    rating: Rating
    origin: Origin
    rulings: Mapping[int, Ruling] = MappingProxyType({})
    """What a regulation asks of each element if it bears load, by its index."""

    def required_of(self, element: Element) -> RequiredRating:
        """Of an element that bears load."""
        return self.regulated(element, self.unregulated(element))

    def regulated(self, element: Element, own: RequiredRating) -> RequiredRating:
        """The higher of the regulation's and the model's or the run's. The user's own stands."""
        if (ruling := self.rulings.get(element.index)) is None:
            return own
        asked, said, stated = ruling.rule.rating, ruling.assumptions, own.rating
        if own.origin is not Origin.MODEL and stated_rating(element):
            if stated.minutes_for("R") >= asked.minutes:
                return own
            return own._replace(
                assumptions=(*said, message("regulation.given_lower", stated=stated))
            )
        doubts = tuple(x for x in own.assumptions if x.code not in _FOR_WANT_OF_A_RATING)
        if own.origin in (Origin.ASSUMED, Origin.ANSWER):
            doubts = (*unread_rating(element), *longer_rating(element, asked))
            return RequiredRating(asked, Origin.REGULATION, (*said, *doubts))
        both, is_model = _higher(stated, asked), own.origin is Origin.MODEL
        if stated.minutes_for("R") > asked.minutes:
            more = message("regulation.run_higher", stated=stated)
            more = message("regulation.model_higher", stated=stated) if is_model else more
            return RequiredRating(both, own.origin, (*said, more, *doubts))
        if is_model and stated.minutes_for("R") < asked.minutes:
            said += (message("regulation.model_lower", stated=stated),)
        return RequiredRating(both, Origin.REGULATION, (*said, *doubts))

    def unregulated(self, element: Element) -> RequiredRating:
        if stated := stated_rating(element):
            rating, origin = stated
            notes = longer_rating(element, rating) if origin is Origin.MODEL else ()
            return RequiredRating(rating, origin, notes)
        doubts = (*unread_rating(element), *longer_rating(element, self.rating))
        if self.origin is Origin.ASSUMED:
            rating, note = _assumed(self.rating)
        else:
            rating, note = self.rating, _set_for_run(self.rating)
        return RequiredRating(rating, self.origin, (note, *doubts))


@lru_cache(maxsize=64)
def _assumed(rating: Rating) -> tuple[Rating, Message]:
    return replace(rating, stated_min=0.0), message("rating.assumed", rating=rating)


@lru_cache(maxsize=64)
def _set_for_run(rating: Rating) -> Message:
    return message("rating.set_for_run", rating=rating)
