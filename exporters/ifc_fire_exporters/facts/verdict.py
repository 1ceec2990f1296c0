"""The facts that elements and joints share."""

from collections.abc import Sequence
from operator import attrgetter
from types import SimpleNamespace

from ifc_fire_calc.records.calculation import Calculation
from ifc_fire_exporters.facts import quantities as q
from ifc_fire_exporters.facts.fact import Fact, Facts, Part

# fmt: off
STATUS = Fact("status", "Status", q.STATUS, "The verdict.", "Status")
REASON = Fact("reason", "Reason", q.PROSE, "Why it has that status.", "Reason")
REASON_CODE = Fact("reason_code", "Reason code", q.LABEL,
                   "The kind of reason, whatever its numbers and wording.")
UNVERIFIED = Fact("rests_on_unverified", "Unverified values", q.FLAG,
                  "Whether an assumption names a value that is not confirmed against its source.")
STOREY = Fact("storey", "Storey", q.LABEL, "The name of its storey.")
REQUIRED = Fact("required_min", "Required", q.MINUTES_REQUIRED,
                "The time that it must last.", "RequiredTime")
RESISTANCE = Fact("resistance_min", "Resistance", q.MINUTES_REACHED,
                  "The time that it lasts, rounded down.", "ResistanceTime")
UTILISATION = Fact("utilisation", "Utilisation", q.UTILISATION,
                   "Load over capacity, rounded up. Null also if nothing is left.", "Utilisation")
METHOD = Fact("method", "Method", q.OPTIONAL_LABEL, "The design method.", "Method")
EFFECTIVE_AREA = Fact("effective_area_mm2", "Effective area", q.MM2,
                      "The section that still carries load.", "EffectiveArea")
CHAR_DEPTH = Fact("char_depth_mm", "Char depth", q.MM, "The deepest char.", "CharDepth")
ASSUMPTIONS = Fact("assumptions", "Assumptions", q.TEXTS,
                   "What was taken without being known.", "Assumptions")
ORIGINS = Fact("origins", "Origins", q.ORIGINS,
               "Where each value came from, by the input field that could replace it.")
LIMITS = Fact("limits", "Outside the range", q.TEXTS,
              "How it lies outside the method's range. With any, the method gives no pass.")
CASE = Fact("case", "Case", q.LABEL, "What sets the calculation apart, such as the fire's side.")

CALCULATION: Facts = (
    METHOD,
    CASE,
    Fact("minutes", "Time", q.MINUTES, "The time in the fire that the figures are for."),
    UTILISATION, RESISTANCE, EFFECTIVE_AREA, CHAR_DEPTH, LIMITS,
)
CHECK: Facts = (
    Fact("name", "Check", q.LABEL, "What was checked, such as bending."),
    METHOD,
    Fact("reference", "Reference", q.LABEL, "The clause or paper."),
    UTILISATION,
    CASE,
)
# fmt: on


def _checks(calculations: Sequence[Calculation]) -> list[SimpleNamespace]:
    """Each with the case of its calculation."""
    return [SimpleNamespace(**x._asdict(), case=c.case) for c in calculations for x in c.checks]


WORKING: Facts = (
    Part(
        "checks",
        "Every check of every calculation.",
        CHECK,
        get=attrgetter("calculations"),
        unpack=_checks,
    ),
    Part("calculations", "Each method and case side by side, the deciding one first.", CALCULATION),
)
