"""Makes images/report.png and images/load-path.png: the sample's report under its loads, as it
opens and with a beam selected.

Run it as ``python docs/make_report_image.py``, with Chromium on the PATH.
"""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import ifc_fire

DOCS = Path(__file__).resolve().parent
SAMPLE = DOCS.parent / "sample_models" / "timber_house.ifc"
SELECTED = "Beam 2E-B2"
FLAGS = """--headless --disable-gpu --enable-unsafe-swiftshader --disable-quic --no-first-run
    --disable-background-networking --disable-component-update --disable-sync --hide-scrollbars
    --disable-lcd-text --window-size=1280,760 --force-device-scale-factor=1.5"""
# The frame is taller than the window by the strip of the report that shows below the 3D view.
FRAMED = """<body style="margin: 0; overflow: hidden">
<iframe src="{address}" width="1280" height="826" style="position: fixed; border: 0"></iframe>"""


def photograph(chromium: str, report: Path, fragment: str, name: str) -> None:
    page = report.with_name("framed.html")
    page.write_text(FRAMED.format(address=report.name + fragment), "utf-8")
    command = [chromium, *FLAGS.split(), f"--user-data-dir={report.with_name('profile')}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        command.append("--no-sandbox")  # Chromium does not start as root without it.
    command += [f"--screenshot={DOCS / 'images' / name}", page.as_uri()]
    subprocess.run(command, check=True, capture_output=True, timeout=120)


def main() -> None:
    chromium = shutil.which("chromium")
    if chromium is None:
        raise SystemExit("Chromium is not on the PATH.")
    assessment = ifc_fire.check(SAMPLE, inputs=SAMPLE.with_name("timber_house_loads.csv"))
    beam = next(e for e in assessment.elements if e.name == SELECTED)
    with tempfile.TemporaryDirectory() as folder:
        (report,) = ifc_fire.write(assessment, folder, "html")
        photograph(chromium, report, "", "report.png")
        photograph(chromium, report, f"#3d={beam.global_id}", "load-path.png")


if __name__ == "__main__":
    main()
