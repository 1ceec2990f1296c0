"""Runs a script on a report in headless Chromium, with no driver in between."""

import base64
import hashlib
import html
import json
import os
import re
import shutil
import subprocess

import pytest

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "chrome"))), None)
needs_chromium = pytest.mark.skipif(CHROMIUM is None, reason="Chromium is not on the PATH")

_FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --window-size=1280,900 --dump-dom"""
# Without a graphics card, Chromium draws WebGL in software only if it is told to.
_WEBGL = {True: "--enable-unsafe-swiftshader", False: "--disable-3d-apis"}
_PROBE = """
const all = (selector) => [...document.querySelectorAll(selector)];
const one = (selector) => document.querySelector(selector);
const texts = (selector) => all(selector).map((node) => node.textContent);
const rows = (selector) => all(selector).map((row) => [...row.cells].map((c) => c.textContent));
const press = (selector, text) => all(selector).find((n) => n.textContent.includes(text)).click();
function enter(selector, value) {
  one(selector).value = value;
  for (const type of ["input", "change"]) one(selector).dispatchEvent(new Event(type));
}
function clickAt(node) {
  node.scrollIntoView({ block: "center" });
  const box = node.getBoundingClientRect();
  const [clientX, clientY] = [box.x + box.width / 2, box.y + box.height / 2];
  const click = new MouseEvent("click", { bubbles: true, clientX, clientY });
  document.elementFromPoint(clientX, clientY).dispatchEvent(click);
}
const answer = document.body.appendChild(document.createElement("output"));
try {
  answer.textContent = JSON.stringify({ value: (() => { SCRIPT })(), errors });
} catch (error) {
  answer.textContent = JSON.stringify({ errors: [...errors, error.stack] });
}
"""
_WATCH = "const errors = []; addEventListener('error', (event) => errors.push(event.message));"


def evaluate(page, folder, script, fragment="", *, webgl=False):
    """What the script returns once the report has loaded. Any error on the page fails the test."""
    probe = _PROBE.replace("SCRIPT", script)
    allowed = " ".join(map(_source_hash, (_WATCH, probe)))
    text = page.decode("utf-8").replace("script-src ", f"script-src {allowed} ", 1)
    text = text.replace("</head>", f"<script>{_WATCH}</script></head>", 1)
    path = folder / "report.html"
    path.write_bytes(text.replace("</body>", f"<script>{probe}</script></body>").encode("utf-8"))
    command = [CHROMIUM, *_FLAGS.split(), _WEBGL[webgl], f"--user-data-dir={folder / 'profile'}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        command.append("--no-sandbox")  # Chromium does not start as root without it.
    command.append(path.as_uri() + fragment)
    dump = subprocess.run(command, capture_output=True, check=True, timeout=120).stdout
    answer = json.loads(html.unescape(re.findall("<output>(.*)</output>", dump.decode())[-1]))
    assert answer["errors"] == []
    return answer["value"]


def _source_hash(script):
    return f"'sha256-{base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()}'"
