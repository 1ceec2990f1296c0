"""Values that are spelled once for many records are still each record's own."""

import hashlib
from types import SimpleNamespace

import ifcopenshell.guid
import pytest

from ifc_fire_calc.records.messages import MadeUpName, message
from ifc_fire_exporters.facts import quantities as q
from ifc_fire_exporters.facts.fact import Fact
from ifc_fire_exporters.ifc.entities import stable_global_id
from ifc_fire_exporters.messages import in_words, speaking


def test_a_users_name_stays_as_typed_beside_an_equal_one_of_ours():
    ours = MadeUpName("door", message("opening.door"))
    records = [SimpleNamespace(name=name, names=(name,)) for name in ("door", ours, "door")]
    with speaking("de"):
        expected = ["door", in_words(ours.said), "door"]
        assert Fact("name", "", q.LABEL, "").values(records) == expected
        assert Fact("names", "", q.TEXTS, "").values(records, "".join) == expected
    assert expected[1] != "door"


@pytest.mark.parametrize("seed", ["", "FireCheck_Result/0", "Stütze"])
def test_a_global_id_is_spelled_as_ifcopenshell_spells_it(seed):
    digest = hashlib.sha256(f"ifc-fire/{seed}".encode()).hexdigest()
    assert stable_global_id(seed) == ifcopenshell.guid.compress(digest[:32])
