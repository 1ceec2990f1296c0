"""Times a whole check against meshing the same file with ifcopenshell, as a viewer would.

    python benchmarks/speed.py MODEL...             each model as it is
    python benchmarks/speed.py MODEL --distinct     also with every member's own size and load
    python benchmarks/speed.py MODEL --scaling      also with a tenth of its storeys
    python benchmarks/speed.py MODEL --settings F   with the loads in a settings file

Each measurement runs in a fresh process. Peak memory is not available on Windows.
"""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import Any

FORMATS = ("ifc", "xlsx", "json")


def peak_memory_mb() -> float:
    if sys.platform == "win32":
        return float("nan")
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (2**20 if sys.platform == "darwin" else 2**10)


def mesh_with_ifcopenshell(model: Path) -> dict[str, Any]:
    """The baseline: the iterator alone, default kernel, all cores. Opening is not counted."""
    import os

    import ifcopenshell.geom

    from ifc_fire_mapping.ifc.source import open_model

    file = open_model(model).file
    start = time.perf_counter()
    iterator = ifcopenshell.geom.iterator(ifcopenshell.geom.settings(), file, os.cpu_count())
    more = iterator.initialize()
    while more:
        iterator.get()
        more = iterator.next()
    return {"seconds": time.perf_counter() - start}


def check_by_stage(model: Path, out: Path, files: dict[str, Path]) -> dict[str, Any]:
    marks = {"Importing": time.perf_counter()}
    from ifc_fire._cli.task import Task, run_task

    task = Task(model, out, "stages", FORMATS, files, (model,))
    done = run_task(task, lambda stage, _: marks.setdefault(stage, time.perf_counter()))
    times = [*marks.values(), time.perf_counter()]
    return {
        "stages": {stage: b - a for stage, (a, b) in zip(marks, pairwise(times), strict=True)},
        "elements": len(done.assessment.elements),
        "memory_mb": peak_memory_mb(),
    }


def in_fresh_process(*arguments: object) -> dict[str, Any]:
    command = [sys.executable, __file__, "--worker", *map(str, arguments)]
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)


def varied(kind: str, model: Path, folder: str) -> list[Path]:
    return [Path(file) for file in in_fresh_process(kind, model, folder)["files"]]


def time_command(model: Path, out: Path, options: list[str]) -> float:
    command = [sys.executable, "-m", "ifc_fire", "check", model, "--out", out]
    command += ["--formats", ",".join(FORMATS), *options]
    start = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def report(
    label: str, model: Path, inputs: Path | None = None, *, settings: Path | None
) -> tuple[float, float, int]:
    files = {"inputs": inputs, "settings": settings}
    options = [f"--{name}={path}" for name, path in files.items() if path]
    with tempfile.TemporaryDirectory() as out:
        baseline = in_fresh_process("mesh", model)["seconds"]
        seconds = time_command(model, Path(out), options)
        staged = in_fresh_process("check", model, out, *options)
    print(
        f"{label}: {staged['elements']} elements, check {seconds:.1f} s, "
        f"baseline {baseline:.1f} s, ratio {seconds / baseline:.2f}, "
        f"peak {staged['memory_mb']:.0f} MB"
    )
    print("    " + ", ".join(f"{stage} {took:.1f}" for stage, took in staged["stages"].items()))
    return seconds, staged["memory_mb"], staged["elements"]


def work(kind: str, *paths: str) -> dict[str, Any]:
    if kind in ("distinct", "tenth"):
        # A child's peak memory starts from its parent's, so the parent never opens a model.
        from variations import with_a_tenth_of_the_storeys, with_distinct_members

        model, folder = map(Path, paths)
        if kind == "tenth":
            return {"files": [str(with_a_tenth_of_the_storeys(model, folder))]}
        return {"files": list(map(str, with_distinct_members(model, folder)))}
    if kind == "mesh":
        return mesh_with_ifcopenshell(Path(paths[0]))
    options = (option.removeprefix("--").split("=", 1) for option in paths[2:])
    return check_by_stage(Path(paths[0]), Path(paths[1]), {x: Path(path) for x, path in options})


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("models", nargs="+", type=Path)
    parser.add_argument("--distinct", action="store_true")
    parser.add_argument("--scaling", action="store_true")
    parser.add_argument("--settings", type=Path)
    options = parser.parse_args()
    measure = partial(report, settings=options.settings)
    for model in options.models:
        whole = measure(model.name, model)
        with tempfile.TemporaryDirectory() as folder:
            if options.distinct:
                measure("  all distinct", *varied("distinct", model, folder))
            if options.scaling:
                tenth = measure("  a tenth", *varied("tenth", model, folder))
                seconds, memory, elements = (a / b for a, b in zip(whole, tenth, strict=True))
                print(
                    f"  {elements:.1f} x the elements: {seconds:.1f} x time, {memory:.1f} x memory"
                )


if __name__ == "__main__":
    if sys.argv[1:2] == ["--worker"]:
        print(json.dumps(work(*sys.argv[2:])))
    else:
        main()
