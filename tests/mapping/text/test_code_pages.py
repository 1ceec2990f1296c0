"""Names as a program on Windows in each country writes them."""

import pytest

from ifc_fire_calc.records.errors import InputError
from ifc_fire_mapping.text.code_pages import decoded, read_encoding

NAMES = {
    "cp1252": [
        *("Stütze", "Träger 5 m² – Größe", "Panne faîtière", "Poutre arrière à côté", "Søjle Ø20"),
        *("Viga de ligação nº 2", "Bjälklag på väggen", "Cumbrera señal", "Città più", "3 m³"),
    ],
    "cp1250": [
        *("Słup", "Ściana zewnętrzna", "Płatew", "PÓŁKA\nDźwigar", "Stěna nosník", "Střecha"),
        *(
            "Průvlak",
            "Stĺp ťahadlo",
            "Ploča",
            "Födém tetőszerkezet",
            "Grindă",
            "Planşeu",
            "Stütze Słup",
        ),
    ],
    "cp1251": ["Балка", "Стена 1 этажа", "Колонна К-1 GL24h", "Покрівля", "Ригель Р1"],
    "cp932": ["ソリッド表"],
}


@pytest.fixture(autouse=True)
def no_code_page_of_its_own(monkeypatch):
    monkeypatch.setattr("locale.getencoding", lambda: "UTF-8")


@pytest.mark.parametrize(("page", "text"), [(p, x) for p, texts in NAMES.items() for x in texts])
def test_the_words_tell_the_code_page(page, text):
    read, guess = decoded(text.encode(page))
    assert read == text
    assert read_encoding("It", guess.code_page) == page
    assert guess.word in text


def test_the_users_windows_decides_only_what_the_words_do_not(monkeypatch):
    monkeypatch.setattr("locale.getencoding", lambda: "cp1250")
    assert decoded("Kotvička".encode("cp1250"))[0] == "Kotvička"
    assert decoded("Балка".encode("cp1251"))[0] == "Балка"
    monkeypatch.setattr("locale.getencoding", lambda: "cp1253")
    assert decoded("Δοκός".encode("cp1253"))[0] == "Δοκός"
    assert decoded("Träger".encode("cp1252"))[0] == "Träger"


def test_a_named_code_page_is_no_guess_and_leaves_utf_8_alone():
    assert decoded("Δοκός".encode("cp1253"), "cp1253") == ("Δοκός", None)
    assert decoded("Słup".encode(), "cp1251") == ("Słup", None)
    with pytest.raises(InputError, match="Line 2 is not in the encoding utf-8"):
        decoded("Post\nSłup".encode("cp1250"), "utf-8")


def test_any_bytes_are_read():
    for byte in range(128, 256):
        assert len(decoded(b"a %c b" % byte)[0]) == 5


@pytest.mark.parametrize("name", [1250, "1250", "CP1250", "Windows-1250", "win 1250"])
def test_spellings_of_a_code_page(name):
    assert read_encoding("It", name) == "cp1250"


@pytest.mark.parametrize("name", ["", "polish", "utf-16", "hex", "rot13", "cp037", "a\0", True])
def test_what_is_no_code_page_is_refused(name):
    with pytest.raises(InputError, match="must name a code page"):
        read_encoding("It", name)
