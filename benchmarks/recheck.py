"""Times checking again after one input has changed, against the first check, as Blender runs both.

    python benchmarks/recheck.py MODEL...

The input is a moment on one member. As in Blender, ifcopenshell meshes. Times are CPU seconds of
all threads, and each model has a process of its own. The second check is compared with a fresh one.
"""

import subprocess
import sys
import time
from typing import Any


def timed_check(model: Any, recheck: Any) -> tuple[float, Any]:
    from ifc_fire._blender.options import Options
    from ifc_fire._blender.results import Results
    from ifc_fire._blender.run import Run

    start = time.process_time()
    run = Run(step_text=model.to_string(), model_name="", options=Options(), recheck=recheck)
    run.carry_out()
    if not isinstance(run.outcome, Results):
        raise RuntimeError("The check did not end.") from run.outcome
    return time.process_time() - start, run.outcome.assessment


def report(path: str) -> None:
    sys.modules["ifclite_geom"] = None  # type: ignore[assignment]
    from ifc_fire._recheck import Recheck
    from ifc_fire_exporters.ifc.input_set import write_inputs
    from ifc_fire_mapping.ifc.source import open_model

    source, recheck = open_model(path), Recheck()
    first_s, first = timed_check(source.file, recheck)
    beam = next(x for x in first.elements if x.kind == "beam" and x.utilisation)
    write_inputs(source.file, source.file.by_id(beam.identity.step_id), {"moment_fire_knm": 3.0})
    again_s, again = timed_check(source.file, recheck)
    print(
        f"{source.name}: {len(first.elements)} elements, first {first_s:.1f} s, "
        f"again {again_s:.1f} s, ratio {again_s / first_s:.2f}",
        flush=True,
    )
    _, fresh = timed_check(source.file, Recheck())
    if (again.elements, again.joints) != (fresh.elements, fresh.joints):
        sys.exit("A fresh check gives other results.")


if __name__ == "__main__":
    if len(sys.argv) == 2:
        report(sys.argv[1])
    else:
        for model in sys.argv[1:]:
            subprocess.run([sys.executable, __file__, model], check=True)
