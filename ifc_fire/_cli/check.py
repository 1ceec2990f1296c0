"""``ifc-fire check``, for one model or many."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from rich.text import Text

from ifc_fire._cli.exits import FINISHED, NOT_ALL_CLEAR, UNUSABLE_INPUT, printable
from ifc_fire._cli.isolation import Failure, run_isolated
from ifc_fire._cli.model_files import PORTFOLIO_STEM, find_models, means_many, output_stems
from ifc_fire._cli.summary import (
    counts_line,
    print_kept,
    print_left_behind,
    print_summary,
    print_warnings,
)
from ifc_fire._cli.task import Task, run_task
from ifc_fire._cli.terminal import progress_bar, say, say_caveats
from ifc_fire._job import prepare_job
from ifc_fire_calc.records.errors import InputError
from ifc_fire_calc.records.messages import Message
from ifc_fire_exporters.messages import phrase, speaking, spoken
from ifc_fire_exporters.model_summary import ModelSummary, summarise
from ifc_fire_exporters.outputs import known_formats, output_path, spare_forces
from ifc_fire_mapping.ifc.memory import may_run_out
from ifc_fire_mapping.ifc.source import stated_size

_Outcome = tuple[ModelSummary, list[Path]]
"""The little that a worker process sends back: the summary, and the workbooks kept."""


def run_check(
    arguments: Sequence[Path],
    out: Path,
    formats: Sequence[str],
    options: Mapping[str, Any],
    *,
    jobs: int,
    strict: bool,
) -> int:
    """Returns the exit code."""
    names = tuple(known_formats(formats))
    if out.exists() and not out.is_dir():
        raise InputError(f"--out {out} is a file. Name a folder.")
    models = find_models(arguments, options["context"])
    is_batch = len(arguments) > 1 or means_many(arguments[0])
    stems = output_stems(models) if is_batch else [models[0].stem]
    protected = (*models, *options["context"])
    tasks = [
        Task(model, out, stem, names, options, protected)
        for model, stem in zip(models, stems, strict=True)
    ]
    if is_batch:
        return _check_many(tasks, jobs, strict)
    if not may_run_out(sum(map(stated_size, protected))):
        return _check_alone(spoken(), strict, tasks[0])
    # A library that gets no memory aborts its process without a word.
    work = partial(_check_alone, spoken(), strict)
    ((_, outcome),) = run_isolated(work, tasks, 1, is_memory_tight=True)
    if isinstance(outcome, Failure):
        raise InputError(outcome.message)
    return outcome


def _check_alone(language: str, strict: bool, task: Task) -> int:
    with speaking(language):
        try:
            with progress_bar() as progress:
                done = run_task(task, progress)
        except InputError:
            print_left_behind(task)
            raise
        print_summary(task, done)
        if task.stem != PORTFOLIO_STEM:
            print_left_behind(replace(task, stem=PORTFOLIO_STEM))
    return NOT_ALL_CLEAR if strict and not done.assessment.all_clear else FINISHED


def _check_many(tasks: Sequence[Task], jobs: int, strict: bool) -> int:
    # A fault in the options would stop every model alike, so it is reported once. The forces are
    # read once too, and so is the sheet: it may be a workbook that the run replaces.
    try:
        job = prepare_job(**tasks[0].options)
    except InputError:
        _print_others_left(tasks[0], set())
        raise
    forces = replace(job.forces, are_for_many=True)
    options = {**tasks[0].options, "inputs": job.sheet, "forces": forces}
    path = output_path(tasks[0].out, PORTFOLIO_STEM, "xlsx")
    spare_forces([path], (x.file_name for x in forces.results))
    summaries: dict[int, ModelSummary] = {}
    sent = [replace(task, options=options) for task in tasks]
    work, is_tight = (
        partial(_check_one, spoken()),
        may_run_out(max(stated_size(x.model) for x in tasks)),
    )
    for index, outcome in run_isolated(work, sent, jobs, is_memory_tight=is_tight):
        lead = f"[{len(summaries) + 1}/{len(tasks)}] {tasks[index].model}: "
        summaries[index] = _report(lead, tasks[index], outcome)
    checked = [summary for summary in summaries.values() if not summary.error]
    for said in {summary.regulation for summary in checked if summary.regulation}:
        say(said)
    print_warnings(_shared_warnings(checked), phrase("Warning for every model"))
    _write_portfolio([summaries[index] for index in sorted(summaries)], path)
    say()
    say(phrase("Wrote {path}, and each model's outputs beside it.", path=str(path)))
    _print_others_left(tasks[0], {PORTFOLIO_STEM, *(task.stem for task in tasks)})
    say_caveats()
    if failed := len(tasks) - len(checked):
        say(
            phrase(
                "{count} of {total} models could not be checked.", count=failed, total=len(tasks)
            ),
            "red",
        )
        return UNUSABLE_INPUT
    return NOT_ALL_CLEAR if strict and not all(each.all_clear for each in checked) else FINISHED


def _print_others_left(task: Task, stems: set[str]) -> None:
    """The outputs in the folder but for these models', such as those of one that was renamed."""
    found = {path.name.rpartition(".fire.")[0] for path in task.out.glob("*.fire.*")}
    for stem in sorted(found - stems):
        print_left_behind(replace(task, stem=stem))


def _write_portfolio(summaries: Sequence[ModelSummary], path: Path) -> None:
    from ifc_fire_exporters.workbook.portfolio import write_portfolio

    def tell(kept: Path) -> None:
        say(
            phrase(
                "The earlier {name} held edits, and is kept as {path}",
                name=path.name,
                path=str(kept),
            )
        )

    try:
        write_portfolio(summaries, path, tell)
    except InputError as error:
        raise InputError(
            f"{error} The outputs of each model that was checked are new, and any {path.name} "
            "beside them is out of date."
        ) from error


def _check_one(language: str, task: Task) -> _Outcome:
    with speaking(language):
        done = run_task(task)
        return summarise(done.assessment, str(task.model)), done.kept


def _report(lead: str, task: Task, outcome: _Outcome | Failure) -> ModelSummary:
    if isinstance(outcome, Failure):
        cause = outcome.message.removeprefix(f"{task.model}: ")
        say(lead + cause, "red")
        print_left_behind(task)
        return ModelSummary(model=str(task.model), error=cause)
    summary, kept = outcome
    counts = {
        phrase("open findings on mass timber"): summary.open_findings,
        phrase("elements with a warning"): summary.warned,
        phrase("warnings"): len(summary.warnings),
    }
    further = "".join(f"; {label}: {count}" for label, count in counts.items() if count)
    say(Text(printable(lead)) + counts_line(summary.counts) + further)
    print_kept(task, kept)
    print_left_behind(task, [output_path(task.out, task.stem, name) for name in task.formats])
    return summary


def _shared_warnings(summaries: Sequence[ModelSummary]) -> list[Message]:
    """Among them are the rows and rules that matched nothing in any model."""
    if not summaries:
        return []
    shared = set.intersection(*(set(summary.warnings) for summary in summaries))
    return [warning for warning in summaries[0].warnings if warning in shared]
