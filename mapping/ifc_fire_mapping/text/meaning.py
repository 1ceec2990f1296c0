"""Decides what a name means from the groups of words in it, and from grades and section names."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ifc_fire_calc.records.errors import InputError, suggestion
from ifc_fire_calc.records.layers import GYPSUM, MASSIVE_TIMBER, MINERAL_MASS, WOOD, Material
from ifc_fire_calc.standards.basis import Basis, Values
from ifc_fire_mapping.text.words import fold, quoted, unspaced

_ALONE = r"(?<![a-z0-9])"
_CONCRETE_GRADES = (
    "8/10 12/15 16/20 20/25 25/30 28/35 30/37 32/40 35/45 40/50 45/55 50/60 55/67 60/75 70/85 "
    "80/95 90/105 100/115"
)  # EN 206, with the two that BS 8500 adds
_CONCRETE = re.compile(
    _ALONE
    + "c ?(?:"
    + _CONCRETE_GRADES.replace(" ", "|").replace("/", " ?[-/_] ?")
    + r")(?!\d| ?[x×*/] ?\d{2})|^c ?(?:25|55|60)$|^\d{4} ?psi$|^ha-?[2-5][05]\b|^fc ?\d\d$"
)
_STEEL = re.compile(
    _ALONE
    + r"(?:s ?(?:235|275|355|420|450|460)(?!\d)|a ?(?:992|572)(?!\d)|astm a ?\d|b ?500 ?[abc]\b"
    r"|(?:ipe|ipn|he-?[abm]|upn|upe|unp|[src]hs|hss|pfc|uk?[bc])[ _-]?\d{2,}"
    r"|hss ?\d|he ?\d{3,4} ?[abm]\b|s[snm]4[09]0"
    r"|w\d{1,2}x\d{2,3}(?![\dx])|\d{3}x\d{2,3}x\d{2,3} ?(?:uk?[bc]|pfc)\b)|^(?:4\.6|8\.8|10\.9)$"
)
_GLULAM = re.compile(
    _ALONE
    + r"(?:\d\df-(?:[ve]\d|\d\.\de)|e\d{2,3}-f\d{3})"  # North American and Japanese grades
    + r"|^(?:gl ?(?:8|1[02378]|21|7[05])|ce l40[cs]?|l40[cs])$"  # national ones
)
_LUMBER = re.compile(r"(?<![\w./])(?<![a-z] )2 ?x ?(?:4|6|8|10|12)(?![\w./]|,\d| ?(?:x|mm))")
"""North American nominal sizes, but not "2x12.5" boards or an "HSS 2x4"."""
_PLASTERBOARD = re.compile(_ALONE + r"ba ?(?:10|13|15|18|25)(?!\d)")

_TYPE = r"(?:type?|tipo|tyyppi|gypsum|gyp|board|plasterboard|gips\w*|^)[ _.:,(\"'-]*(?<![a-z])"
_NOT_A_RATING = r"(?![a-z]|[ -]?(?:30|60|90|120|180)(?! ?mm))"
_GYPSUM_TYPES = (
    (re.compile(_TYPE + r"d?e?f(?:h[123]?)?i?r?" + _NOT_A_RATING), Material.GYPSUM_F),
    (re.compile(_TYPE + r"x(?![a-z]| ?\d+(?![\d./]| ?(?:mm|in|\")))"), Material.GYPSUM_X),
    (re.compile(_TYPE + r"h[123]?(?![a-z])"), Material.GYPSUM_H),
)
_NOT = (
    "not|non|no|un|without|instead of|other than|except|nicht|keine?[rns]?|ohne|statt|pas|sans|sin|"
    "niet|geen|zonder|senza|inte|icke|ej|utan|ikke|uten|uden|ei|ilman"
)
_FIRE_TYPE = (
    r"(?:(?:type?|tipo|tyyppi|tyypin) ?)?(?:x|d?f)\b|gkf|rated|"
    r"fire|feuer|brand|brann|feu\b|coupe feu|fuego|cortafuego|ignifug|fuoco|antincendio|palo"
)
_PLAIN_TYPE = r"(?:gkbi?|type? a)"
_OR = r"(?:or|oder|bzw|ou|of|eller)"
_DENIED = re.compile(
    rf"(?<!\w)(?:{_NOT}) ?(?:(?:an?|de|di|del|du|van|av|af|als|vom|resist\w* a[lu]) )?"
    rf"(?:{_FIRE_TYPE})|非耐火|非強化|非防火"
    rf"|(?<!\w)(?:{_FIRE_TYPE})\w* (?:(?:rating|is|ist) )?(?:{_NOT}) "
    r"(?:req|need|necess|n[eé]cesa?|erford|nötig|notwendig|vereist)"
    rf"|\b{_PLAIN_TYPE} (?:{_OR} )?(?:gkf|(?:type? )?[fx]\b)"
    rf"|\b(?:gkfi?|type? [fx]) (?:{_OR} )?{_PLAIN_TYPE}\b"
    rf"|\b(?:regular|standard) {_OR} (?:{_FIRE_TYPE})"
)
"""Model-labelled words, matched in folded text."""

_GLULAM_CLASS = re.compile(r"\bgl (\d\d)\b(?! x \d)(?: ([hc])s?\b)?")
_LVL_CLASS = re.compile(r"\blvl (\d\d) ([pc])\b")
_SOLID_CLASS = re.compile(r"\b([cd]) (\d\d)\b(?! x \d)")
_KERTO = re.compile(r"\bkerto (?:lvl )?([st])\b")
_KERTO_CLASSES = {"s": "LVL48P", "t": "LVL32P"}
_GROUND_LEVEL = re.compile(r"gl ?[+±]", re.IGNORECASE)


def _lower(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold().strip()


def coded_groups(text: str) -> tuple[str, ...]:
    """The word groups that codes such as C30/37, S355 and IPE 200 stand for."""
    lower = _lower(text)
    codes = {
        "concrete": _CONCRETE,
        "steel": _STEEL,
        "glulam": _GLULAM,
        "gypsum_board": _PLASTERBOARD,
    }
    return tuple(group for group, code in codes.items() if code.search(lower))


def names_lumber_size(text: str) -> bool:
    return _LUMBER.search(_lower(text)) is not None


def denies_fire_type(text: str) -> bool:
    """Such as "not type X" or "non fire rated", or "GKB/GKF", which leaves the choice open."""
    return _DENIED.search(fold(text)) is not None


def gypsum_type(text: str) -> Material | None:
    """The type of a board that is known to be gypsum, from its letter."""
    lower = _lower(text)
    if denies_fire_type(lower):
        return None
    return next((material for code, material in _GYPSUM_TYPES if code.search(lower)), None)


class StrengthClasses:
    """The Eurocode classes and North American grades in a basis, under any spelling."""

    def __init__(self, basis: Basis) -> None:
        table: dict[str, Values] = dict(basis.values["strength_classes"])
        for values in basis.values.values():
            table = {**values.get("grades", {}), **table}
        self._table = table
        self._by_code = {unspaced(name): name for name in table}
        own = (
            name for name in table if not re.fullmatch(r"(c|d|gl|lvl)\d\d[hcp]?", unspaced(name))
        )
        self._own = sorted(((f" {fold(name)} ", name) for name in own), key=lambda x: -len(x[0]))

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(self._table)

    def product(self, name: str) -> Material:
        return Material(self._table[name].get("product", Material.SOLID))

    def exactly(self, text: str) -> str | None:
        return self._by_code.get(unspaced(text))

    def read(self, text: str) -> str:
        """One that the user typed."""
        if name := self.find(text):
            return name
        raise InputError(
            f"{quoted(text)} is not a known strength class.{suggestion(text, self.names)} "
            "Add your own under [strength_classes] in the settings."
        )

    def find(self, text: str) -> str | None:
        """The class that a text names. Of several, as in "C16/C24", the weakest."""
        text = _GROUND_LEVEL.sub("", text)
        if exact := self.exactly(text):
            return exact
        folded = fold(text)
        for words, name in self._own:
            if words in f" {folded} ":
                return name
        codes = [f"gl{grade}{lay_up}" for grade, lay_up in _GLULAM_CLASS.findall(folded)]
        codes += [f"lvl{grade}{grain}" for grade, grain in _LVL_CLASS.findall(folded)]
        codes += [unspaced(_KERTO_CLASSES[kind]) for kind in _KERTO.findall(folded)]
        if not codes and not _CONCRETE.search(_lower(text)):
            codes = ["".join(code) for code in _SOLID_CLASS.findall(folded)]
        named: list[str] = [self._by_code[code] for code in codes if code in self._by_code]
        return min(named, key=lambda name: float(self._table[name].get("f_m", 0)), default=None)


def names_glulam_class(text: str) -> bool:
    """Also one that no table holds, such as the withdrawn GL36h."""
    return any(lay_up for _, lay_up in _GLULAM_CLASS.findall(fold(text)))


@dataclass(frozen=True, slots=True)
class ModelMaterial:
    """A material as the model describes it."""

    name: str
    notes: tuple[str, ...] = ()
    """Its category, description and species, and what its layer or profile is called."""
    grade: str = ""
    density_kg_m3: float | None = None
    conductivity_w_mk: float | None = None
    specific_heat_j_kgk: float | None = None
    is_ventilated: bool = False
    """Its layer is marked as one that air passes through."""


@dataclass(frozen=True, slots=True)
class Meaning:
    material: Material = Material.UNKNOWN
    strength_class: str | None = None
    is_generic: bool = False
    """Wood of no stated product."""
    is_guess: bool = False
    """No word says wood: only a member's name such as "rafter", or a class that concrete shares."""
    in_lengths: bool = False
    """It comes as studs or joists, so a layer of it is framing."""
    is_finish: bool = False
    """A coat of paint or the like, which does not tell what is under it."""
    is_mixed: bool = False
    """It names both wood and something else, and so stays unknown."""
    is_given: bool = False
    """The settings say so."""
    not_beech: bool = False
    """It names a hardwood other than beech."""


NOTHING = Meaning()
MIXED = Meaning(is_mixed=True)
LIKELY_TIMBER = Meaning(Material.SOLID, is_generic=True, is_guess=True)
STRUCTURAL_OTHERS = MINERAL_MASS | {Material.STEEL}

# In each table the first that is named wins. Whatever shields less comes before what shields more.
_PRODUCTS = {
    "clt": Material.CLT,
    "lvl": Material.LVL,
    "glulam": Material.GLULAM,
    "framed": Material.FRAMING,
    "plywood": Material.PLYWOOD,
    "wood_panel": Material.WOOD_PANEL,
    "boarding": Material.BOARDING,
    "solid": Material.SOLID,
    "sawn": Material.SOLID,
}
_OTHERS = {
    "foam": Material.INSULATION,
    "glass_wool": Material.GLASS_WOOL,
    "rock_wool": Material.ROCK_WOOL,
    "mineral_wool": Material.GLASS_WOOL,
    "insulation": Material.INSULATION,
    "other": Material.OTHER,
    "hardware": Material.STEEL,
    "fire_board": Material.FIRE_BOARD,
    "gypsum_fibre": Material.GYPSUM_FIBRE,
    "gypsum_f": Material.GYPSUM_F,
    "gypsum_h": Material.GYPSUM_H,
    "gypsum_board": Material.GYPSUM_A,
    "screed": Material.SCREED,
    "plaster": Material.PLASTER,
    "gypsum": Material.GYPSUM_A,
    "glass": Material.GLASS,
    "light_concrete": Material.LIGHT_CONCRETE,
    "masonry": Material.MASONRY,
    "concrete": Material.CONCRETE,
    "steel": Material.STEEL,
}
_WOOD_GROUPS = frozenset({*_PRODUCTS, "wood", "beech", "hardwood"})
_MINERAL_GROUPS = frozenset({"concrete", "masonry"})
_CONJUNCTION = re.compile(r"[/&+](?! ?\d)| (?:and|und|et|y|en|och|og) ", re.IGNORECASE)
_NOT_TIMBER_FRAMING = ("hardware", "steel", "light_concrete", "masonry", "concrete")


def decide(groups: Sequence[str], text: str) -> Meaning:
    """``groups`` are in the order of the text."""
    if "imitation" in groups:
        groups = _without_imitated(groups)
    wood = _wood(groups)
    if "framing" in groups or "framed" in groups:
        return _framing(groups, wood)
    other = _other(groups, text)
    if wood is NOTHING:
        return _if_alone(groups) if other is None else Meaning(other)
    if other is None:
        return replace(wood, not_beech="hardwood" in groups and "beech" not in groups)
    return MIXED if _is_mixed(groups, wood, other, text) else Meaning(other)


def _without_imitated(groups: Sequence[str]) -> list[str]:
    """The wood is only a look, unless the word for that stands by concrete or brick alone."""
    place = groups.index("imitation")
    beside = groups[max(place - 1, 0) : place + 2]
    is_mineral = _WOOD_GROUPS.isdisjoint(beside) and not _MINERAL_GROUPS.isdisjoint(beside)
    return [x for x in groups if x not in (_MINERAL_GROUPS if is_mineral else _WOOD_GROUPS)]


def _wood(groups: Sequence[str]) -> Meaning:
    for group, product in _PRODUCTS.items():
        if group in groups and not (product is Material.SOLID and "boards" in groups):
            return Meaning(product, in_lengths=group == "sawn")
    if _WOOD_GROUPS.isdisjoint(groups):
        return NOTHING
    if "boards" in groups:
        return Meaning(Material.BOARDING)
    return Meaning(Material.SOLID, is_generic=True)


def _other(groups: Sequence[str], text: str) -> Material | None:
    material = next((material for group, material in _OTHERS.items() if group in groups), None)
    if material in MINERAL_MASS and "steel" in groups:
        return next(_OTHERS[group] for group in groups if group in _OTHERS)
    if material in (Material.GYPSUM_F, Material.FIRE_BOARD) and denies_fire_type(text):
        return Material.GYPSUM_A
    if material is Material.GYPSUM_A:
        return gypsum_type(text) or material
    return material


def _framing(groups: Sequence[str], wood: Meaning) -> Meaning:
    """Boards and insulation that are named with studs do not make the layer solid."""
    for group in _NOT_TIMBER_FRAMING:
        if group in groups:
            return Meaning(_OTHERS[group]) if wood is NOTHING or group == "hardware" else MIXED
    if wood.material in (Material.GLULAM, Material.LVL):
        return Meaning(wood.material, in_lengths=True)
    if wood is NOTHING and "other" in groups:
        return Meaning(Material.OTHER)
    return Meaning(Material.FRAMING, is_guess=wood is NOTHING, in_lengths=True)


def _is_mixed(groups: Sequence[str], wood: Meaning, other: Material, text: str) -> bool:
    """Whether the wood may be real, so that the other material must not hide it."""
    if "composite" in groups and other in STRUCTURAL_OTHERS:
        return True
    if not wood.is_generic and wood.material is not Material.BOARDING:
        return True
    if "imprint" in groups or "boards" in groups or "hardware" in groups:
        return False
    if other in STRUCTURAL_OTHERS and _CONJUNCTION.search(text):
        return True
    leads = next(group for group in groups if group in _WOOD_GROUPS or group in _OTHERS)
    is_rival = other in STRUCTURAL_OTHERS | GYPSUM | {Material.GLASS} or "insulation" in groups
    return leads in _WOOD_GROUPS and is_rival


def _if_alone(groups: Sequence[str]) -> Meaning:
    if "air" in groups:
        return Meaning(Material.AIR)
    if "other_if_alone" in groups:
        return Meaning(Material.OTHER)
    return Meaning(Material.OTHER, is_finish=True) if "coating" in groups else NOTHING


def is_wood(meaning: Meaning) -> bool:
    return meaning.material in WOOD


def graded(classes: StrengthClasses, wood: Meaning, grade: str | None) -> Meaning:
    """A class implies its product, except in panels, which are made of boards of that class."""
    if grade is None:
        return wood
    product = classes.product(grade)
    if wood.material is Material.CLT or (
        wood.material not in MASSIVE_TIMBER and product is Material.SOLID
    ):
        return replace(wood, strength_class=grade)
    return replace(wood, material=product, strength_class=grade, is_generic=False)
