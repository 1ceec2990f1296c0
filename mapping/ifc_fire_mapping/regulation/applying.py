"""What a regulation says of the elements that get a result, once all of them are read."""

from collections.abc import Sequence

from ifc_fire_calc.records.building import Unassessed
from ifc_fire_calc.records.member import Member
from ifc_fire_calc.records.messages import Messages
from ifc_fire_calc.records.panel import Panel
from ifc_fire_calc.records.regulation import Outline, Regulation, Ruling
from ifc_fire_mapping.ifc.element import Element
from ifc_fire_mapping.ifc.model import Model
from ifc_fire_mapping.regulation.remarks import contradictions, differences
from ifc_fire_mapping.regulation.rulings import with_reservations
from ifc_fire_mapping.requirements import DefaultRating, panel_bearing


def applied(
    regulation: Regulation | None,
    model: Model,
    outline: Outline | None,
    default: DefaultRating,
    records: Sequence[Member | Panel | Unassessed],
) -> tuple[dict[Element, Ruling], Messages]:
    """The ruling on each element that bears load, and the warnings on the building."""
    if regulation is None:
        return {}, ()
    rulings = default.rulings or {}
    step_ids = {x.identity.step_id for x in records if _may_bear(x)}
    own = (x for x in model.elements if x.step_id in step_ids and not x.is_context)
    ruled = {x: rulings[x.index] for x in own if panel_bearing(x)[0] and x.index in rulings}
    misfits = tuple(contradictions(regulation, outline))
    return (
        {x: with_reservations(regulation, x, rule, misfits) for x, rule in ruled.items()},
        (*misfits, *differences(regulation, ruled)),
    )


def _may_bear(record: Member | Panel | Unassessed) -> bool:
    if isinstance(record, Unassessed):
        return record.status.needs_attention or record.reason.code == "rating.no_time"
    return isinstance(record, Member) or record.load_bearing
