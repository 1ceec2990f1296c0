"""What a result says, as a code with its parameters. The exporters put it into words."""

from collections.abc import Iterable
from itertools import chain
from typing import TypeAlias, TypeVar

_Item = TypeVar("_Item")


class Message:
    """A reason, assumption, warning, limit, remedy or label. It never changes once made.

    A parameter is a number, the user's own text, a value with a notation of its own (a material,
    layer or rating), a message that names a term, or a tuple of those.
    """

    def __init__(
        self,
        code: str,
        parameters: Iterable[tuple[str, object]] = (),
        is_unverified: bool = False,
        sequels: tuple["Message", ...] = (),
    ) -> None:
        self.code = code
        self.parameters = tuple(parameters)
        self.is_unverified = is_unverified
        """It names a value that no opened source confirms."""
        self.sequels = sequels
        """Further sentences, which are said after this one."""
        self._key = (code, self.parameters, is_unverified, sequels)
        self._hash = hash(self._key)

    def parameter(self, name: str) -> object:
        return dict(self.parameters)[name]

    def then(self, *sequels: "Message | None") -> "Message":
        """With further sentences after it. It keeps its code."""
        added = [part for each in sequels if each is not None for part in each.sentences]
        if not added:
            return self
        return Message(self.code, self.parameters, self.is_unverified, (*self.sequels, *added))

    @property
    def sentences(self) -> tuple["Message", ...]:
        """Its own sentence and its sequels, each by itself."""
        if not self.sequels:
            return (self,)
        return (Message(self.code, self.parameters, self.is_unverified), *self.sequels)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and self._key == other._key

    def __hash__(self) -> int:
        return self._hash

    def __reduce__(self) -> tuple[object, ...]:
        # The hash of a text differs between processes.
        return Message, self._key

    def __repr__(self) -> str:
        parameters = ", ".join(f"{name}={value!r}" for name, value in self.parameters)
        return " ".join((f"{self.code}({parameters})", *map(repr, self.sequels)))


class MadeUpName(str):
    """A name that inputs address and results store in English. Other languages word ``said``."""

    said: Message

    def __new__(cls, english: str, said: Message) -> "MadeUpName":
        name = super().__new__(cls, english)
        name.said = said
        return name

    def __reduce__(self) -> tuple[object, ...]:
        return MadeUpName, (str(self), self.said)


Messages: TypeAlias = tuple[Message, ...]
Caption: TypeAlias = Message | str
"""Our own name for something, or the one that the user gave it."""


def message(code: str, /, **parameters: object) -> Message:
    return Message(code, parameters.items())


def unverified(code: str, /, **parameters: object) -> Message:
    """The assumption that a value holds which no opened source confirms."""
    return Message(code, parameters.items(), is_unverified=True)


def input_warning(text: str) -> Message:
    """A warning about an input file, in plain English like the errors about it."""
    return message("inputs.warning", text=text)


def distinct(*groups: Iterable[_Item]) -> tuple[_Item, ...]:
    """Each once, in the order of first mention."""
    return tuple(dict.fromkeys(chain(*groups)))


def joined(*captions: Caption) -> Caption:
    """Several captions as one, such as a fire's case and the side that it comes from."""
    named = tuple(filter(None, captions))
    return message("case.several", cases=named) if len(named) > 1 else next(iter(named), "")
