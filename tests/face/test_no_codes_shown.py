"""Users read sentences: no message's code, and no object's repr, reaches an output."""

import json
import re
import zipfile

import pytest

import ifc_fire
from ifc_fire._blender.card import compartment_card, element_card
from ifc_fire._blender.options import Options
from ifc_fire._blender.results import Results
from ifc_fire._results import with_messages
from ifc_fire_exporters.messages import catalogue, in_words

REPR = re.compile(r"\b(?:Message|Layer|Rating|Text|Forces)\(|<\w+\.[A-Z_]+: | object at 0x")
JOINTS = "Type,Fastener,Fastener diameter [mm],Side member,Edge distance [mm]\n{},dowels,12,60,50\n"


def leaks(text):
    # A table of the settings, in square brackets, may be named like a code.
    dotted = set(re.findall(r"(?<![\[\w])[a-z_]+\.\w+", text))
    return [*REPR.findall(text), *(dotted & catalogue().keys())]


def readable(path):
    if path.suffix in (".xlsx", ".bcf"):
        with zipfile.ZipFile(path) as archive:
            texts = (name for name in archive.namelist() if not name.endswith(".png"))
            return b"".join(map(archive.read, texts)).decode()
    text = path.read_text(encoding="utf-8")
    # The report's code and the JSON's codes are for programs.
    return re.sub(r'<script>.*?</script>|"(reason_)?code": "[^"]*"', "", text, flags=re.S)


def test_a_leak_is_noticed():
    reason = ifc_fire.check_member(180, 220, 5, "C27").reason
    assert leaks(f"{reason.message}")
    assert leaks(repr(ifc_fire.Status.FAIL))
    assert not leaks(reason)


@pytest.mark.parametrize("fire", ["standard", "natural"])
def test_the_outputs_of_the_sample(run, sample, tmp_path, fire):
    said = run("check", sample, "--fire", fire, "--formats", "json", "--out", "first").output
    first = tmp_path / "first" / "timber_house.fire.json"
    joint_type = json.loads(first.read_bytes())["joints"][0]["joint_type"]
    (tmp_path / "joints.csv").write_text(JOINTS.format(f'"{joint_type}"'), encoding="utf-8")
    options = ("--fire", fire, "--inputs", "joints.csv", "--rating", "R90", "--out", "out")
    said += run("check", sample.parent, *options).output
    said += run("diff", first, "out/timber_house.fire.json").output
    written = sorted((tmp_path / "out").iterdir())
    assert len(written) == 5 + 1, said
    assert json.loads(written[4].read_bytes())["joints"][0]["calculations"]
    assert {path.name: leaks(readable(path)) for path in written} == {p.name: [] for p in written}
    assert leaks(said) == []


@pytest.mark.parametrize("fire", ["standard", "natural"])
def test_the_panels_of_the_add_on(sample, fire):
    assessment = with_messages(ifc_fire.check(sample, fire=fire))
    results = Results(assessment, Options(), 0, is_selection=False)
    cards = [element_card(element, us_units=False) for element in assessment.elements]
    cards += [compartment_card(room, us_units=False) for room in assessment.compartments]
    texts = [results.outcome, *results.warnings, *(row.detail for row in results.findings)]
    for card in cards:
        texts += [in_words(card.summary), *card.assumptions, *map(" ".join, card.figures)]
        texts += [text for _, notes in card.notes for text in notes]
    assert leaks("\n".join(texts)) == []


@pytest.mark.parametrize("options", ["", "--method reduced-section", "--method lie"])
def test_the_member_command(run, options):
    section = "--width 140 --depth 220 --length 5 --class GL24h --faces 3"
    result = run("member", *section.split(), *options.split())
    assert (result.exit_code, leaks(result.output)) == (0, [])
