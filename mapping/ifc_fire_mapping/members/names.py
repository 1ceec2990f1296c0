"""What an element's names say that it is for."""

from functools import lru_cache

from ifc_fire_mapping.ifc.element import Category, Element
from ifc_fire_mapping.text import WordList, load_words

_ROLES = WordList(load_words("roles"))
_VOLUMES = WordList(
    {kind: load_words("volumes")[kind] for kind in ("member", "envelope", "opening")}
)


@lru_cache(maxsize=1 << 15)
def _named(name: str) -> frozenset[str]:
    return frozenset((*_ROLES.find(name), *_VOLUMES.find(name)))


def named_roles(element: Element) -> set[str]:
    """The groups of ``roles.toml`` in its names, and three of ``volumes.toml``."""
    names = element.type_name, element.object_type, element.name, element.description
    return set().union(*map(_named, names), _named(element.predefined_type))


def is_named_member(element: Element) -> bool:
    return any("member" in _named(name) for name in element.names())


def in_curtain_wall(element: Element) -> bool:
    return any(x.category is Category.CURTAIN_WALL for x in (element, *element.wholes()))
