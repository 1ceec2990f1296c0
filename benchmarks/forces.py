"""Compares the time that imported forces add to a check with openpyxl's time to read them.

    python benchmarks/forces.py                 ten storeys: 2,290 members and 529,000 rows
    python benchmarks/forces.py --storeys 1     a tenth of that

One frame is checked under light loads, and under loads that about half of its members fall short
of. No two members have the same forces. Times are CPU times, each of a fresh process that writes
JSON. It does not run on Windows.
"""

import argparse
import io
import json
import os
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

import numpy as np
import openpyxl
from openpyxl.xml.constants import (
    ARC_CONTENT_TYPES,
    ARC_WORKBOOK_RELS,
    REL_NS,
    SHARED_STRINGS,
    SHEET_MAIN_NS,
)

from sample_models.authoring import Author

LOAD_FACTORS = {"light": 1.0, "heavy": 4.2}
STATIONS = 11
GROUPS = {
    "G": ("Permanent", "Standard", "", 2),
    "A": ("Variable", "Standard", "Domestic", 4),
    "B": ("Variable", "Standard", "Offices", 4),
    "S": ("Variable", "Exclusive", "Snow", 3),
    "W": ("Variable", "Exclusive", "Wind", 8),
}
CASES = [(f"{group}{n}", group) for group, row in GROUPS.items() for n in range(row[-1])]
TIMBER = {"material": "GL24h", "common": {"FireRating": "R60", "LoadBearing": True}}
READ = """
import sys, openpyxl
for sheet in openpyxl.load_workbook(sys.argv[1], read_only=True):
    for row in sheet.values:
        pass
"""

Axis = tuple[tuple[float, float, float], tuple[float, float, float]]


def write_frame(path: Path, storeys: int) -> list[Axis]:
    """Its bays are uneven, so that it fits its analysis in one way only."""
    random, author, axes = np.random.default_rng(0), Author(), []
    xs, ys = (np.cumsum([0, *random.uniform(*x)]).round(1) for x in ((4, 6, 11), (3, 5, 9)))
    author.box("IfcSlab", "Raft", (-1, -1, -0.3), (70, 50, 0), material="Concrete")
    for foot in range(0, 3 * storeys, 3):
        author.storey(f"At {foot} m", foot)
        for y in ys.tolist():
            for before, x in zip([None, *xs.tolist()], xs.tolist(), strict=False):
                axes.append(((x, y, foot), (x, y, foot + 3)))
                author.member("IfcColumn", f"Column {len(axes)}", *axes[-1], (300, 300), **TIMBER)
                if before is not None and (before, y) != (0, 0):
                    axes.append(((before, y, foot + 3), (x, y, foot + 3)))
                    ends = (before + 0.15, y, foot + 2.75), (x - 0.15, y, foot + 2.75)
                    author.member("IfcBeam", f"Beam {len(axes)}", *ends, (200, 500), **TIMBER)
    author.save(path)
    return axes


def result_rows(axes: list[Axis], factor: float) -> Iterator[list[Any]]:
    random = np.random.default_rng(1)
    for number, (start, end) in enumerate(axes):
        length, is_post = float(np.linalg.norm(np.subtract(end, start))), start[2] != end[2]
        x = np.linspace(0, length, STATIONS)
        for case, group in CASES:
            down, along, across = random.normal(size=3)
            down = 0.0 if is_post else 3.0 if group == "G" else down
            axial = 5 * along - (60 if group == "G" else 10) * is_post + 0 * x
            shear, moment = -down * (length / 2 - x), -down * x * (length - x) / 2
            forces = [axial, 0.05 * across + 0 * x, shear, 0 * x, moment, -0.05 * across * (x - 2)]
            for row in np.column_stack([x, factor * np.transpose(forces)]).round(4).tolist():
                yield ["On beam", f"M{number}", "Load case", case, *row]


def write_saf(path: Path, axes: list[Axis], factor: float) -> None:
    nodes = {point: f"N{n}" for n, point in enumerate(dict.fromkeys(x for a in axes for x in a))}
    xyz = [f"Coordinate {axis} [m]" for axis in "XYZ"]
    forces = ["N [kN]", "Vy [kN]", "Vz [kN]", "Mx [kNm]", "My [kNm]", "Mz [kNm]"]
    members = (
        [f"M{n}", f"{nodes[a]};{nodes[b]}", "Line", "z by vector", 0, 0, a[2] != b[2], a[2] == b[2]]
        for n, (a, b) in enumerate(axes)
    )
    sheets = {
        "Model": (["System of units", "Metric"], [["Global coordinate system", "Z vertical"]]),
        "StructuralPointConnection": (
            ["Name", *xyz],
            ([name, x + 5, y + 7, z] for (x, y, z), name in nodes.items()),
        ),
        "StructuralCurveMember": (
            ["Name", "Nodes", "Segments", "LCS", "LCS Rotation [deg]", *xyz],
            ([*row[:-2], *map(int, row[-2:])] for row in members),
        ),
        "StructuralLoadGroup": (
            ["Name", "Load group type", "Relation", "Load type"],
            ([name, *row[:-1]] for name, row in GROUPS.items()),
        ),
        "StructuralLoadCase": (
            ["Name", "Action type", "Load group"],
            ([case, GROUPS[group][0], group] for case, group in CASES),
        ),
        "ResultInternalForce1D": (
            ["Result on", "Member", "Result for", "Load case", "Section at [m]", *forces],
            result_rows(axes, factor),
        ),
    }
    write_workbook(path, {title: chain([head], rows) for title, (head, rows) in sheets.items()})


def write_workbook(path: Path, sheets: dict[str, Iterable[list[Any]]]) -> None:
    """With shared strings and a stated size, as Excel has them. openpyxl reads that fastest."""
    book, empty, strings = openpyxl.Workbook(), io.BytesIO(), dict[str, int]()
    book.remove(book.active)
    for title in sheets:
        book.create_sheet(title)
    book.save(empty)

    def cell(place: str, value: Any) -> str:
        if isinstance(value, str):
            return f'<c r="{place}" t="s"><v>{strings.setdefault(value, len(strings))}</v></c>'
        return f'<c r="{place}"><v>{value}</v></c>'

    parts = {}
    for sheet, rows in enumerate(sheets.values(), start=1):
        lines = [
            f'<row r="{n}">{"".join(cell(f"{chr(65 + i)}{n}", x) for i, x in enumerate(row))}</row>'
            for n, row in enumerate(rows, start=1)
        ]
        parts[f"xl/worksheets/sheet{sheet}.xml"] = (
            f'<worksheet xmlns="{SHEET_MAIN_NS}"><dimension ref="A1:K{len(lines)}"/>'
            f"<sheetData>{''.join(lines)}</sheetData></worksheet>"
        )
    texts = "".join(f"<si><t>{text}</t></si>" for text in strings)
    parts["xl/sharedStrings.xml"] = f'<sst xmlns="{SHEET_MAIN_NS}">{texts}</sst>'
    kind = f'<Override PartName="/xl/sharedStrings.xml" ContentType="{SHARED_STRINGS}"/>'
    link = f'<Relationship Id="s" Type="{REL_NS}/sharedStrings" Target="sharedStrings.xml"/>'
    with ZipFile(empty) as source, ZipFile(path, "w", ZIP_DEFLATED) as target:
        for name, entry in {ARC_CONTENT_TYPES: kind, ARC_WORKBOOK_RELS: link}.items():
            if "sharedStrings" not in (text := source.read(name).decode()):
                parts[name] = text.replace("</", f"{entry}</")
        for name, data in ({x: source.read(x) for x in source.namelist()} | parts).items():
            target.writestr(name, data)


def measured(*arguments: object) -> tuple[float, float]:
    """CPU seconds and peak MB."""
    process = subprocess.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{arguments} ended with status {status}.")
    per_mb = 2**20 if sys.platform == "darwin" else 2**10
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / per_mb


def report(folder: Path, storeys: int) -> None:
    model = folder / "frame.ifc"
    axes = write_frame(model, storeys)
    check = ("-m", "ifc_fire", "check", model, "--formats", "json", "--out")
    plain_s, _ = measured(*check, folder / "plain")
    print(f"{len(axes)} members, {len(axes) * len(CASES) * STATIONS} rows, alone {plain_s:.1f} s")
    for name, factor in LOAD_FACTORS.items():
        if not (book := folder / f"{name}.xlsx").exists():
            write_saf(book, axes, factor)
        reading_s, _ = measured("-c", READ, book)
        seconds, memory_mb = measured(*check, folder / name, "--forces", book)
        result = json.loads(next((folder / name).glob("*.json")).read_text(encoding="utf-8"))
        statuses = Counter(x["status"] for x in result["elements"])
        print(
            f"{name}: adds {seconds - plain_s:.1f} s, openpyxl {reading_s:.1f} s, ratio "
            f"{(seconds - plain_s) / reading_s:.2f}, peak {memory_mb:.0f} MB, {dict(statuses)}"
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("--storeys", type=int, default=10)
    parser.add_argument("--keep", type=Path, help="a folder in which to keep and reuse the files")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        own = (options.keep or Path(temporary)) / f"{options.storeys}_storeys"
        own.mkdir(parents=True, exist_ok=True)
        report(own, options.storeys)
