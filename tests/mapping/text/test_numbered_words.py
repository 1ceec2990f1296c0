"""Numbers in names count only as far as a listed word holds them."""

import pytest

from ifc_fire_mapping.text import WordList

WORDS = WordList({"whole": ["bsh 24"], "start": ["s 23*"], "end": ["*35 jr"], "plain": ["beam"]})


@pytest.mark.parametrize(
    ("name", "keys"),
    [
        ("BSH24 beam 7", ("whole", "plain")),
        ("BSH 240 beam 24", ("plain",)),
        ("BSH 124", ()),
        ("S235JR", ("start", "end")),
        ("S 135 JR", ("end",)),
        ("S 123", ()),
    ],
)
def test_a_number_matches_whole_unless_the_word_is_open_there(name, keys):
    assert WORDS.find(name) == keys
