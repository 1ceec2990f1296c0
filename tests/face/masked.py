"""German with every letter made Cyrillic, so that any Latin word in an output has escaped it."""

import re
import string
import zipfile
from contextlib import contextmanager
from xml.etree.ElementTree import fromstring

import ifcopenshell
import openpyxl

from ifc_fire_calc.methods import all_methods, joint_methods
from ifc_fire_calc.records import languages
from ifc_fire_calc.standards.regulations import built_in_regulations
from ifc_fire_exporters import messages
from ifc_fire_mapping.inputs import fields
from tests.exporters.browser import evaluate

_LATIN = string.ascii_lowercase + "äöüß"
_CYRILLIC = "".join(chr(0x430 + place) for place in range(len(_LATIN)))
_MASK = str.maketrans(_LATIN + _LATIN[:-1].upper(), _CYRILLIC + _CYRILLIC[:-1].upper())
_CACHES = (
    messages._worded,
    messages._cited,
    languages.value_in,
    languages.value_in_english,
    languages._dictionary,
    fields._by_letters,
)
# The same in every language: units, functions, and the names of codes, authors and papers.
_NEUTRAL = set(
    """min max sqrt exp log sin cos tan kNm MPa kip psi psf REI LVL NDS CSA ENV STEP prEN
    Brandon Just Lange Tiso White Hartl Olesen Bolonius Hadvig Lie Gamma GlobalId""".split()  # noqa: SIM905
)
_TITLES = (
    "Analytical Methods for Determining Fire Resistance of Timber Members",
    "Analytical Methods for Determining Fire Resistance",
    "National Design Specification for Wood Construction",
)
_FILE = re.compile(r"(?<!\S)\S+\.(?:ifc|xlsx|csv|toml|json|html|bcf)\b")
_IDENTIFIER = re.compile(
    r"""(?<!\S)\S*[_/\\]\S*     # A symbol, a key of the settings, or a path
    | [\w$]{22} | J-\w+         # A GlobalId, or the key of a joint
    | \bIfc\w+ | IFC\w* | ifc-fire | \[[a-z.]+\]\)  # A table of the settings
    """,
    re.VERBOSE,
)
_ALL_OF_THE_PAGE = """
const found = new Set();
function collect() {
  for (let closed; (closed = all("details:not([data-seen])")).length; )
    for (const node of closed) {
      node.dataset.seen = node.open = true;
      node.dispatchEvent(new Event("toggle"));
    }
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  for (let node; (node = walker.nextNode()); )
    if (!node.parentElement.closest("script, var, sub")) found.add(node.data);
  for (const name of ["title", "aria-label", "placeholder"])
    for (const node of all(`[${name}]`)) found.add(node.getAttribute(name));
}
collect();
dispatchEvent(new Event("beforeprint"));
for (const each of report.cases.slice(0, 60)) document.body.append(h("div", caseSheet(each)));
openElement(report.elements[0] ?? null, report.elements.slice(1, 2));
collect();
return [document.title, ...found];
"""


def _masked(entry):
    if not isinstance(entry, str):
        return {key: _masked(text) for key, text in entry.items()}
    parts = re.split(r"(\{[^{}]*\})", entry)
    parts[::2] = (part.translate(_MASK) for part in parts[::2])
    return "".join(parts)


@contextmanager
def masked_german():
    tables = [messages.catalogue("de"), messages.phrases("de"), *languages.words("de").values()]
    saved = [dict(table) for table in tables]

    def put(contents):
        for table, content in zip(tables, contents, strict=True):
            table.update(content)
        for cached in _CACHES:
            cached.cache_clear()

    put([{key: _masked(entry) for key, entry in table.items()} for table in saved])
    try:
        yield
    finally:
        put(saved)


def workbook_texts(path):
    """But for the keys of the questions, and the note of the format."""
    for sheet in openpyxl.load_workbook(path):
        yield from (sheet.title, sheet.oddHeader.left.text, sheet.oddFooter.left.text)
        for rule in sheet.data_validations.dataValidation:
            yield from (rule.promptTitle, rule.prompt, rule.error)
        is_questions = sheet.title == messages.phrases("de")["Questions"]
        for row in sheet.iter_rows(max_col=4 if is_questions else None, values_only=True):
            yield from (x for x in row if isinstance(x, str) and not x.startswith("# ifc-fire"))


def topic_texts(path):
    with zipfile.ZipFile(path) as archive:
        for name in archive.namelist():
            if name.endswith("markup.bcf"):
                topic = fromstring(archive.read(name)).find("Topic")
                yield from (topic.findtext("Title"), topic.findtext("Description"))


def page_texts(path):
    return evaluate(path.read_bytes(), path.parent, _ALL_OF_THE_PAGE)


def texts_of_model(path):
    roots = ifcopenshell.open(path)
    return {value for entity in roots for value in entity if isinstance(value, str)}


def latin_words(texts, users_texts):
    """Each with a text that it stands in."""
    names = {*users_texts, *_TITLES, *all_methods(), *joint_methods(), *built_in_regulations()}
    names = sorted((x.strip() for x in names if re.search("[A-Za-z]{3}", x)), key=len, reverse=True)
    found = {}
    for text in set(filter(None, texts)):
        if not re.search("[A-Za-z]{3}", rest := text):
            continue
        rest = _FILE.sub(" ", rest)
        for name in (x for x in names if x in text):
            rest = re.sub(rf"(?<!\w){re.escape(name)}(?!\w)", " ", rest)
        for word in re.findall("[A-Za-z]{3,}", _IDENTIFIER.sub(" ", rest)):
            if word not in _NEUTRAL:
                found.setdefault(word, text)
    return found
