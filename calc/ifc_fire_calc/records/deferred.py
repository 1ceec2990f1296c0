"""Parts of a record that few readers need, and that are worked out when one first looks."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, TypeVar

_Item = TypeVar("_Item")


class Deferred(Sequence[_Item]):
    """It compares, hashes, prints and pickles as the tuple of what ``make(*arguments)`` gives."""

    __slots__ = ("_items", "_recipe")

    def __init__(self, make: Callable[..., Iterable[_Item]], *arguments: object) -> None:
        self._recipe: tuple[Callable[..., Iterable[_Item]], tuple[object, ...]] | None
        self._recipe = make, arguments
        self._items: tuple[_Item, ...] = ()

    def _made(self) -> tuple[_Item, ...]:
        if recipe := self._recipe:
            self._items, self._recipe = tuple(recipe[0](*recipe[1])), None
        return self._items

    def __getitem__(self, place: Any) -> Any:
        return self._made()[place]

    def __iter__(self) -> Iterator[_Item]:
        return iter(self._made())

    def __len__(self) -> int:
        return len(self._made())

    def __eq__(self, other: object) -> bool:
        return self._made() == other

    def __hash__(self) -> int:
        return hash(self._made())

    def __repr__(self) -> str:
        return repr(self._made())

    def __reduce__(self) -> tuple[object, ...]:
        return tuple, (self._made(),)


class OnDemand(Sequence[_Item]):
    """Each item is made by itself, from its place."""

    def __init__(self, make: Callable[[int], _Item], count: int) -> None:
        self._make, self._places = make, range(count)
        self._items: dict[int, _Item] = {}

    def __getitem__(self, place: int) -> _Item:  # type: ignore[override]
        if place not in self._items:
            self._items[place] = self._make(self._places[place])
        return self._items[place]

    def __len__(self) -> int:
        return len(self._places)
