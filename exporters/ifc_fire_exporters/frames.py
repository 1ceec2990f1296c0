"""The results as pandas DataFrames, with the JSON's names."""

from collections.abc import Sequence
from dataclasses import replace
from math import isinf
from typing import Any

import pandas as pd

from ifc_fire_calc.records.results import Assessment
from ifc_fire_exporters.facts import quantities as q
from ifc_fire_exporters.facts.compartments import COMPARTMENT
from ifc_fire_exporters.facts.elements import ELEMENT, ELEMENT_ROW
from ifc_fire_exporters.facts.fact import Fact, Facts, flattened
from ifc_fire_exporters.facts.fingerprints import FINGERPRINTS
from ifc_fire_exporters.facts.joints import JOINT
from ifc_fire_exporters.facts.questions import QUESTION


class Tables(dict[str, pd.DataFrame]):
    """The four DataFrames, both as ``tables["elements"]`` and as ``tables.elements``."""

    @property
    def elements(self) -> pd.DataFrame:
        return self["elements"]

    @property
    def compartments(self) -> pd.DataFrame:
        return self["compartments"]

    @property
    def joints(self) -> pd.DataFrame:
        return self["joints"]

    @property
    def questions(self) -> pd.DataFrame:
        return self["questions"]


def tables_of(assessment: Assessment) -> Tables:
    return Tables(
        elements=_frame((*ELEMENT, ELEMENT_ROW["remedies"]), assessment.elements),
        compartments=_frame(COMPARTMENT, assessment.compartments),
        joints=_frame(JOINT, assessment.joints),
        questions=_frame(QUESTION, assessment.questions),
    )


def _frame(facts: Facts, records: Sequence[Any]) -> pd.DataFrame:
    row = {key: fact for key, fact in flattened(facts).items() if key != FINGERPRINTS}
    return pd.DataFrame({key: _column(fact, records) for key, fact in row.items()})


def _column(fact: Fact, records: Sequence[Any]) -> Any:
    quantity = fact.quantity
    if quantity.digits is not None and quantity is not q.COUNT:
        return pd.Series(_with_infinities(fact).values(records), dtype="Float64")
    return pd.Series(fact.values(records), dtype=_dtype(quantity))


def _with_infinities(fact: Fact) -> Fact:
    """JSON has none. As a missing value, a burnt-away member would escape ``utilisation > 1``."""
    rounded = fact.quantity.plain
    quantity = replace(fact.quantity, plain=lambda value: value if isinf(value) else rounded(value))
    return replace(fact, quantity=quantity)


def _dtype(quantity: q.Quantity) -> Any:
    if choices := quantity.schema.get("enum"):
        return pd.CategoricalDtype([x for x in choices if x is not None], ordered=True)
    types = quantity.schema["type"]
    named = {"string": "string", "boolean": "boolean", "integer": "Int64"}
    return named.get(types if isinstance(types, str) else types[0], object)
