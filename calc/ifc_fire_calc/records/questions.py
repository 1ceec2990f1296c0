"""What is unknown, as questions that are each asked once, and the user's answers to them."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple
from unicodedata import normalize

from ifc_fire_calc.records.input_fields import FIELD_BY_KEY
from ifc_fire_calc.records.inputs import InputValue
from ifc_fire_calc.records.layers import Layer
from ifc_fire_calc.records.messages import Message

QUESTIONS_SHEET = "Questions"
QUESTION_HEADERS = ("Question", "Elements", "Proposal", "Answer", "Key")
ANSWERS_SET = "FireCheck_Answers"
"""The project's property set. Each property is named after a question's key."""
AS_PROPOSED = "as proposed"
"""The answer that gives each element the value that is proposed for it."""
FURTHER_MARK = "|"
"""Starts each further field of an answer, as in ``45x145 @ 600 | Cavity insulation: rock wool``."""


class Topic(NamedTuple):
    """What a question is about. It names no single element, so it outlasts a revision."""

    matter: str
    kind: str = ""
    """Of element, in the plural. Empty for any."""
    name: str = ""
    """Of a material or type. Empty for any."""

    @property
    def key(self) -> str:
        """Such as ``rating``, ``material: TRAGWERK`` or ``framing of walls: Party wall``."""
        about = f"{self.matter} of {self.kind}" if self.kind else self.matter
        return f"{about}: {self.name}" if self.name else about

    @classmethod
    def of_key(cls, key: str) -> "Topic":
        about, _, name = key.partition(":")
        matter, _, kind = " ".join(about.lower().split()).partition(" of ")
        return cls(matter, kind, name.strip())

    def folded(self) -> "Topic":
        """The form in which topics are compared."""
        return self._replace(name=" ".join(normalize("NFKC", self.name).casefold().split()))


def matter_of(field_key: str) -> str:
    return FIELD_BY_KEY[field_key].label.lower()


RATING = Topic("rating")
LOADS = Topic("loads")
DESIGN_LOADS = Topic("design loads")
LOAD_LEVEL = Topic("load level")
OTHER_HOLDS = Topic("other holds")
DECKS = Topic("decks")
WALL_LINING = Topic("lining", "walls")
CEILING_LINING = Topic("lining", "ceilings")
POST_LINING = Topic("lining", "posts")
LININGS = (WALL_LINING, CEILING_LINING, POST_LINING)
SAWN_CLASS = Topic("strength class", "sawn timber")
GLULAM_CLASS = Topic("strength class", "glulam")
CLASSES = (SAWN_CLASS, GLULAM_CLASS)
SOLID_THROUGHOUT = "solid throughout"
"""The matter of a member whose material is known, but may not fill its shape."""

FIELD_OF_MATTER = {matter_of(key): each for key, each in FIELD_BY_KEY.items()} | {
    RATING.matter: FIELD_BY_KEY["required_rating"],
    LOAD_LEVEL.matter: FIELD_BY_KEY["cold_utilisation"],
    SOLID_THROUGHOUT: FIELD_BY_KEY["material"],
}


@dataclass(frozen=True, slots=True)
class Request:
    """One input that is missing for one element."""

    field_key: str
    topics: tuple[Topic, ...]
    """The questions that would answer it, the narrowest first."""
    proposal: str
    further: tuple[tuple[str, str], ...] = ()
    """The fields that were asked for with it, each with its proposal. One answer may give all."""
    follows: bool = False
    """It is among the further fields of another request, and so needs no question of its own."""

    @property
    def whole_proposal(self) -> str:
        further = (f"{FIELD_BY_KEY[key].label}: {value}" for key, value in self.further)
        return f" {FURTHER_MARK} ".join((self.proposal, *further))


def requests_in(said: Message | None) -> Iterator[Request]:
    for sentence in (said, *said.sequels) if said else ():
        for _, value in sentence.parameters:
            if isinstance(value, tuple):
                yield from (each for each in value if isinstance(each, Request))


@dataclass(frozen=True, slots=True, kw_only=True)
class Answer:
    topic: Topic
    text: str
    """As the user gave it."""
    value: InputValue
    further: tuple[tuple[str, InputValue], ...] = ()
    """By field key. Each counts only where it is asked for together with the first."""
    layers: tuple[Layer, ...] = ()
    """Of a lining."""
    place: str = ""
    proposal: str = ""
    """What stood beside it in the workbook."""
    reached: tuple[str, ...] = ()
    """The GlobalIds of the elements that took it."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Question:
    key: str
    """Its name in the workbook and under ``[answers]`` in the settings."""
    text: Message
    proposal: str
    """A valid answer. It is never applied unasked."""
    elements: tuple[str, ...] = field(default=(), repr=False)
    """The GlobalIds of those that it decides, or that took its answer."""
    answer: str = ""
    covered_by: str = ""
    """The key of a broader question, whose answer would do for this one too."""

    @property
    def code(self) -> str:
        return self.text.code
