"""What a door, window or panel says of itself: whether a fire can open it."""

import re
from dataclasses import replace
from enum import Enum, auto

from ifc_fire_calc.records.common import Origin
from ifc_fire_calc.records.layers import Material
from ifc_fire_mapping.compartments.properties import by_name, meanings
from ifc_fire_mapping.ifc.element import NOTHING_GIVEN, Category, Element
from ifc_fire_mapping.ifc.properties import remarks
from ifc_fire_mapping.requirements import stated_rating, unread_rating
from ifc_fire_mapping.text import as_flag, built_in_vocabulary

VENTILATES = "ventilates"
GLAZABLE = (Category.PLATE, Category.CURTAIN_WALL, Category.WALL, Category.ROOF, Category.SLAB)
FILLERS = (Category.DOOR, Category.WINDOW)
_NOT_THE_USERS = (Origin.MODEL, Origin.ASSUMED)
_CLASS = r"(?:15|20|30|45|60|90|120|180)(?!\d|[.,]\d|\s?[x×]\s?\d)"
_RATING_IN_NAME = re.compile(rf"(?<![A-Za-z\d])(?:R?EI[12₁₂]?|EW|FD|FRL?)[ _-]?{_CLASS}")
_MAYBE_RATING_IN_NAME = re.compile(
    rf"(?<![A-Za-z\d])(?:(?:[EFGT]|CF|PF|RF|WBDBO)[ _-]?{_CLASS}"
    r"|(?i:(?:CF|PF)?\s?\d+(?:[/.,]\d)?[ _-]?(?:min(?:ute)?s?|hrs?|hours?)|[CP]F\s?[\d/]+\s?h)\b)"
)
"""National classes and bare times, which may be just the numbers of a window schedule."""
_STURDY_PROPERTIES = ("IsLaminated", "IsWired")
_GLASS_PROPERTY = re.compile(r"(?i)gla[sz]|vitr|verre|vidri|vetr|lasi|ガラス")
_STURDY_CLASS = re.compile(
    r"(?<![A-Za-z\d])(?:P[1-5]A|P[6-8]B|(?:RC|WK) ?[2-6](?! ?N))(?![A-Za-z\d])"
    r"|(?<![\d.,])(?:33|44|55|66|88)\.[1246](?![\d.,])"
)
"""Classes of resistance to attack, and the notation of two panes with their interlayers."""
_LEAST_GLAZED_SHARE = 0.5


class Leaf(Enum):
    GIVES_WAY = auto()
    HOLDS = auto()
    MAY_RESIST = auto()
    MAY_BE_SOLID = auto()


def may_be_glazing(element: Element) -> bool:
    """Panels of a curtain wall may be, unless they are known to be something else."""
    if element.category not in GLAZABLE:
        return False
    material = element.made_of.material
    if material is Material.GLASS or (_is_panel(element) and element.given.flag(VENTILATES)):
        return True
    if not _is_panel(element) or element.made_of.origin not in _NOT_THE_USERS:
        return False
    # A panel often has the material of its frame, or of the whole facade.
    return material is Material.UNKNOWN or _names_glass(*element.names(), *element.material_names)


def leaf_of(element: Element) -> Leaf:
    holders = _with_its_facade(element)
    names = [name for holder in holders for name in holder.names()]
    own = (*element.names(), *(() if element.inherits_materials else element.material_names))
    said = {meaning for text in (*names, *own) for meaning in meanings("glazing", text)}
    if any(map(_is_rated, holders)) or any(map(_RATING_IN_NAME.search, (*names, *own))):
        return Leaf.HOLDS
    if "resisting" in said:
        return Leaf.HOLDS
    if element.category is not Category.DOOR and _is_opaque(element, own):
        return Leaf.HOLDS
    is_hinted = any(map(_MAYBE_RATING_IN_NAME.search, (*names, *own))) or is_said_to_resist(element)
    if is_hinted or any(map(unread_rating, holders)) or _may_stay(element):
        return Leaf.MAY_RESIST
    may_be_solid = said & {"louvred", "panelled"} or _is_mostly_frame(element)
    may_be_solid = may_be_solid or _has_solid_panel(element)
    if may_be_solid and element.category is not Category.DOOR:
        return Leaf.MAY_BE_SOLID
    if element.category in FILLERS or _is_glass(element, own):
        return Leaf.GIVES_WAY
    return Leaf.MAY_BE_SOLID


def is_said_to_resist(element: Element) -> bool:
    """By a name, a remark, its glass, or a ticked property such as "Fire Rated"."""
    ticked = (name for name, x in by_name(element.properties).items() if as_flag(x))
    return any(
        _RATING_IN_NAME.search(x) or "resisting" in meanings("glazing", x)
        for x in (*element.names(), *remarks(element), *_glass_of(element), *ticked)
    )


def stated_external(element: Element | None) -> bool | None:
    """By its flag or its name, or failing that by the facade or wall that it is in."""
    if element is None:
        return None
    for holder in _with_its_facade(element):
        if (flag := as_flag(holder.find_property("IsExternal"))) is not None:
            return flag
        if any("inner" in meanings("glazing", name) for name in holder.names()):
            return False
    return stated_external(element.host)


def _may_stay(element: Element) -> bool:
    """Laminated, wired and security glass cracks, but is not shown to fall out."""
    texts = [*element.material_names, *element.surface_names]
    for holder in _with_its_facade(element):
        if any(as_flag(holder.find_property(name)) for name in _STURDY_PROPERTIES):
            return True
        texts += (*holder.names(), *remarks(holder), *_glass_of(holder))
    return any("sturdy" in meanings("glazing", x) or _STURDY_CLASS.search(x) for x in texts)


def _glass_of(element: Element) -> list[str]:
    stated = by_name(element.properties).items()
    return [x for name, x in stated if isinstance(x, str) and _GLASS_PROPERTY.search(name)]


def _with_its_facade(element: Element) -> list[Element]:
    return [element, *(x for x in element.wholes() if x.category is Category.CURTAIN_WALL)]


def _is_panel(element: Element) -> bool:
    return any(x.category is Category.CURTAIN_WALL for x in (element, *element.wholes()))


def _names_glass(*texts: str) -> bool:
    is_glazed = any("glazed" in meanings("glazing", text) for text in texts)
    return is_glazed or Material.GLASS in map(built_in_vocabulary().material, texts)


def _is_glass(element: Element, own_texts: tuple[str, ...]) -> bool:
    is_own = element.made_of.origin not in _NOT_THE_USERS or not element.inherits_materials
    return (is_own and element.made_of.material is Material.GLASS) or _names_glass(*own_texts)


def _is_opaque(element: Element, own_texts: tuple[str, ...]) -> bool:
    """On a window, "solid" speaks of the frame. Some exporters call any material so."""
    if any("opaque" in meanings("glazing", text) for text in own_texts):
        return True
    is_solid = any({"solid", "panelled"} & set(meanings("glazing", x)) for x in element.names())
    return is_solid and element.category is not Category.WINDOW


def _is_mostly_frame(element: Element) -> bool:
    """Exporters write zero where they do not know."""
    share = element.find_property("GlazingAreaFraction")
    return isinstance(share, int | float) and 0 < share < _LEAST_GLAZED_SHARE


def _has_solid_panel(element: Element) -> bool:
    """A window that is exported in parts may be only partly glazed."""
    panels = (x for x in element.parts if x.entity.is_a("IfcPlate"))
    return element.category is Category.WINDOW and any(
        x.made_of.material is not Material.UNKNOWN
        and not x.inherits_materials
        and not _is_glass(x, (*x.names(), *x.material_names))
        for x in panels
    )


def _is_rated(element: Element) -> bool:
    """A rating for load that the user gave to a whole storey says nothing of its windows."""
    for given in (element.given, NOTHING_GIVEN):
        rating, origin = stated_rating(replace(element, given=given, parent=None)) or (None, None)
        if rating and rating.minutes and (origin is Origin.MODEL or rating.criteria[:1] == "E"):
            return True
    return False
