"""What tests and later work say against passes by the 2004 Eurocode."""

from ifc_fire_calc.framework.members import MemberCase
from ifc_fire_calc.framework.method import Method
from ifc_fire_calc.framework.opinion import Case, Opinion
from ifc_fire_calc.framework.panels import PanelCase
from ifc_fire_calc.methods.eurocode_2004 import zero_strength
from ifc_fire_calc.methods.eurocode_2004.massive_panels import METHOD_NAME
from ifc_fire_calc.methods.eurocode_2004.separating_function import (
    by_separating_function,
    is_covered,
)
from ifc_fire_calc.methods.eurocode_2004.timber import heat_transfer_limits
from ifc_fire_calc.records.copying import replace
from ifc_fire_calc.records.layers import Material
from ifc_fire_calc.records.messages import message
from ifc_fire_calc.standards.en1995_1_2_2004.tables import (
    LININGS,
    MASSIVE_PANELS,
    SEPARATION_METHOD,
)
from ifc_fire_calc.standards.pren1995_1_2.tables import DRAFTS

_ADVANCED = "advanced"
_TYPE_F = frozenset({Material.GYPSUM_F, Material.GYPSUM_X})


def _has_shallow_layer(method: Method, case: Case) -> bool:
    # Heat transfer finds the loss of strength that the layer stands for.
    if method.name == _ADVANCED:
        return False
    if method.name == METHOD_NAME:
        return not case.basis[DRAFTS].use_zero_strength
    return isinstance(case, MemberCase)


def _is_bare_softwood_column(method: Method, case: Case) -> bool:
    """Behind linings, heat transfer only has a safe-side guess at how the surface warms."""
    return (
        method.name != _ADVANCED
        and isinstance(case, MemberCase)
        and zero_strength.is_column(case)
        and any(protection.t_ch <= 0 for protection in case.protections())
        and not heat_transfer_limits(case)
    )


def _is_undecided_clt(method: Method, case: Case) -> bool:
    """Either value of ``use_guideline`` is the user's decision on this very opinion."""
    return (
        method.name == METHOD_NAME
        and isinstance(case, PanelCase)
        and zero_strength.is_clt(case)
        and not case.basis.is_given(MASSIVE_PANELS, "use_guideline")
    )


def _has_type_f_that_falls_sooner(method: Method, case: Case) -> bool:
    """A tested time is the same with either rule."""
    if isinstance(case, MemberCase):
        layers = [layer for cover in case.section.covers for layer in cover.layers]
    else:
        layers = [*case.front, *case.behind]
    if case.basis[LININGS].type_f_failure == "austrian":
        return False
    if not any(layer.material in _TYPE_F for layer in layers):
        return False
    austrian = replace(case, basis=case.basis.overlaid(TYPE_F.overlay))
    pairs = zip(austrian.protections(), case.protections(), strict=True)
    return any(theirs.t_f < ours.t_f for theirs, ours in pairs)


def _is_not_rated_by_layers(method: Method, case: Case) -> bool:
    is_chosen = case.basis[SEPARATION_METHOD] == "separating-function"
    return isinstance(case, PanelCase) and is_covered(case) and not is_chosen


ZERO_STRENGTH = Opinion(
    name="zero_strength",
    title=message("opinion.zero_strength"),
    concerns=_has_shallow_layer,
    overlay={"drafts": {"use_zero_strength": True}},
    sets_aside=("charring.d_0_mm", "charring.rates", "drafts.use_zero_strength"),
    member_method=METHOD_NAME,
)
HEAT_TRANSFER = Opinion(
    name="heat_transfer",
    title=message("opinion.heat_transfer"),
    concerns=_is_bare_softwood_column,
    sets_aside=("charring.d_0_mm", "charring.rates"),
    member_method=_ADVANCED,
    is_slow=True,
)
CLT_GUIDELINE = Opinion(
    name="clt_guideline",
    title=message("opinion.clt_guideline"),
    concerns=_is_undecided_clt,
    overlay={"massive_panels": {"use_guideline": True}},
    sets_aside=("charring.d_0_mm",),
)
TYPE_F = Opinion(
    name="type_f",
    title=message("opinion.type_f"),
    concerns=_has_type_f_that_falls_sooner,
    overlay={"charring": {"protection": {"type_f_failure": "austrian"}}},
    sets_aside=("charring.protection.type_f_failure",),
    on_separation=True,
    on_joints=True,
)
SEPARATING_FUNCTION = Opinion(
    name="separating_function",
    title=message("opinion.separating_function"),
    concerns=_is_not_rated_by_layers,
    sets_aside=("separation.method", "separation.annex_e", "separation.massive"),
    on_bearing=False,
    on_separation=True,
    separation=by_separating_function,
)
TYPE_X_ON_BEARING_WALLS = Opinion(
    name="type_x_on_bearing_walls",
    title=message("opinion.type_x_on_bearing_walls"),
    concerns=lambda method, case: method.name == "cam",
    overlay={"cam": {"on_bearing_walls": "type X"}},
    sets_aside=("cam.on_bearing_walls",),
)
OPINIONS = (
    ZERO_STRENGTH,
    HEAT_TRANSFER,
    CLT_GUIDELINE,
    TYPE_F,
    SEPARATING_FUNCTION,
    TYPE_X_ON_BEARING_WALLS,
)
