import copy
import pickle

import pytest

from ifc_fire_calc.records.deferred import Deferred, OnDemand
from ifc_fire_calc.records.load_path import ActionValues, CarriedLoad, LoadPath
from ifc_fire_calc.records.messages import message

LOAD = CarriedLoad("id", "Floor", 0.0, 4.0, ActionValues(8.0), 8.0)


def path_with(loads):
    return LoadPath(system=message("path.single_span", span=4.0), length_m=4.0, loads=loads)


def test_it_is_made_once_and_only_when_it_is_read():
    made = []
    items = Deferred(lambda count: made.append(count) or range(count), 3)
    assert made == []
    assert (len(items), items[-1], items[:2], list(items)) == (3, 2, (0, 1), [0, 1, 2])
    assert made == [3]


def test_a_record_that_holds_one_compares_prints_and_pickles_as_with_a_tuple():
    plain = path_with((LOAD,))
    for seen_by in (
        lambda x: x,
        hash,
        repr,
        copy.deepcopy,
        lambda x: pickle.loads(pickle.dumps(x)),
    ):
        assert seen_by(path_with(Deferred(lambda: [LOAD]))) == seen_by(plain)
        assert seen_by(plain) == seen_by(path_with(Deferred(lambda: [LOAD])))
    assert Deferred(range, 2) == Deferred(range, 2) != Deferred(range, 3)


def test_each_item_on_demand_is_made_by_itself():
    made = []
    squares = OnDemand(lambda place: made.append(place) or place**2, 4)
    assert (squares[2], squares[2], made) == (4, 4, [2])
    assert list(squares) == [0, 1, 4, 9]
    with pytest.raises(IndexError):
        squares[4]
