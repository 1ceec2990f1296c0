"""The manual's links lead somewhere, and its settings can be copied."""

import re
from pathlib import Path

import pytest

from ifc_fire_mapping.inputs import load_settings

ROOT = Path(__file__).parents[2]
PAGES = {
    path: path.read_text(encoding="utf-8")
    for path in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))
}
EXAMPLES = [
    pytest.param(example, id=path.stem)
    for path, text in PAGES.items()
    for example in re.findall(r"```toml\n(.*?)```", text, re.DOTALL)
]


def anchors(text):
    headings = re.findall(r"^#+ (.*)", text, re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def leads_somewhere(page, link):
    name, _, anchor = link.partition("#")
    target = (page.parent / name).resolve() if name else page
    return target.exists() and (not anchor or anchor in anchors(target.read_text("utf-8")))


def test_every_link_leads_to_a_file_and_a_heading():
    links = [(page, x) for page, text in PAGES.items() for x in re.findall(r"]\(([^):]+)\)", text)]
    assert links
    assert [(page.name, link) for page, link in links if not leads_somewhere(page, link)] == []


def test_the_readme_leads_to_every_page():
    readme = PAGES[ROOT / "README.md"]
    pages = [page.name for page in PAGES if page.parent.name == "docs"]
    assert [name for name in pages if f"(docs/{name}" not in readme] == []


@pytest.mark.parametrize("example", EXAMPLES)
def test_example_settings_load(example, tmp_path):
    (tmp_path / "settings.toml").write_text(example, encoding="utf-8")
    assert load_settings(tmp_path / "settings.toml").warnings == ()
