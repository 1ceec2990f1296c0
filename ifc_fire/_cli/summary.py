"""The short account of a run, which ends with what to do next."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from rich.text import Text

from ifc_fire._cli.questions import print_questions, workbook_name
from ifc_fire._cli.task import Done, Task
from ifc_fire._cli.terminal import STATUS_STYLES, say, say_caveats
from ifc_fire_calc.records.common import Fire, Origin, Status
from ifc_fire_calc.records.messages import Caption, Message, message
from ifc_fire_calc.records.reach import Reach
from ifc_fire_calc.records.results import Assessment, ElementResult
from ifc_fire_exporters.facts import mass_timber, reach, regulation
from ifc_fire_exporters.facts.analyses import analysis_lines
from ifc_fire_exporters.facts.model import joint_counts
from ifc_fire_exporters.facts.wording import (
    JOINTS_NOT_COVERED,
    commonest_blocker,
    no_burn_out,
    warned,
    with_forces,
)
from ifc_fire_exporters.grouping import element_findings, entries, grouped, name_of
from ifc_fire_exporters.messages import in_words, phrase, term
from ifc_fire_exporters.outputs import left_behind
from ifc_fire_exporters.text import writable

_MOST_FINDINGS = 5
_MOST_VARIANTS = 3
_MOST_WARNINGS = 10
_LONGEST_NAME = 80
_LONGEST_MESSAGE = 500


def counts_line(counts: Mapping[Status, int]) -> Text:
    parts = [
        Text(f"{n} {term(status)}", STATUS_STYLES[status]) for status, n in counts.items() if n
    ]
    return Text(", ").join(parts) if parts else Text(phrase("no timber found"))


def print_summary(task: Task, done: Done) -> None:
    assessment = done.assessment
    fire = phrase("natural fire") if assessment.fire is Fire.NATURAL else phrase("standard fire")
    say(f"{assessment.model_name}: {fire}, {assessment.method}", "bold")
    if under := regulation.heading(assessment):
        say(f"  {in_words(under)}")
    if assessment.reach and assessment.reach.unknown < assessment.reach.total:
        _print_reach(assessment.reach)
    _print_counts(assessment)
    _print_findings(assessment)
    _print_mass_timber(assessment)
    _print_commonest_warning(assessment)
    print_warnings(assessment.warnings)
    say()
    for path in done.written:
        say(phrase("Wrote {path}", path=str(path)))
    print_kept(task, done.kept)
    print_left_behind(task, done.written)
    print_questions(task, assessment)
    if steps := list(_next_steps(task, assessment)):
        say(f"\n{phrase('Next')}:", "bold")
        for step in steps:
            say(f"  - {step}")
    say()
    say_caveats()


def print_warnings(warnings: Sequence[Message], label: str = "") -> None:
    listed = list(entries(warnings).items())
    rest = sum(len(texts) for _, texts in listed[_MOST_WARNINGS:])
    for heading, texts in listed[:_MOST_WARNINGS]:
        variants = texts[:_MOST_VARIANTS] if texts[1:] else []
        lines = (_one_line(text, _LONGEST_MESSAGE) for text in (heading, *variants))
        say(f"{label or phrase('Warning')}: " + "\n  - ".join(lines), "yellow")
        rest += len(texts[_MOST_VARIANTS:])
    if rest:
        say(phrase("More warnings in the outputs: {count}", count=rest))


def print_left_behind(task: Task, written: Sequence[Path] = ()) -> None:
    for notice in left_behind(task.out, task.stem, written):
        say(notice, "yellow")


def print_kept(task: Task, kept: Sequence[Path]) -> None:
    inputs = task.options["inputs"]
    for path in kept:
        if inputs and inputs.resolve() == task.workbook.resolve():
            say(
                phrase(
                    "The new workbook holds your inputs. The one that you passed is kept as {path}",
                    path=str(path),
                )
            )
        else:
            say(
                phrase(
                    "The earlier workbook held edits, and is kept as {path}. "
                    "This run did not read it: to use its inputs, pass it to --inputs.",
                    path=str(path),
                ),
                "yellow",
            )


def _print_reach(reached: Reach) -> None:
    say(f"  {in_words(reach.heading(reached))}")
    say(f"  {in_words(reach.shares(reached))}", "bold")
    if weakest := reach.weakest(reached):
        say(f"  {in_words(weakest)}")
    for each in reached.classes:
        if each.groups:
            said = message("reach.for_class", minutes=each.minutes).then(*reach.changes(each, 1))
            say(f"  {in_words(said)}")
    say()


def _print_counts(assessment: Assessment) -> None:
    say(Text(f"  {phrase('Elements')}: ") + counts_line(assessment.counts))
    counted = {
        phrase("Of other materials, not checked"): sum(assessment.other_materials.values()),
        phrase("Small parts, fittings and the like, only counted"): sum(
            assessment.not_structure.values()
        ),
    }
    if any(counted.values()):
        say("  " + ". ".join(f"{label}: {count}" for label, count in counted.items() if count))
    # What is reached has said that the loads are assumed, and a question asks for them.
    if not assessment.reach or any(element.forces for element in assessment.elements):
        for said in filter(None, (with_forces(assessment), commonest_blocker(assessment))):
            say(f"  {_one_line(said, _LONGEST_MESSAGE)}")
    for said in analysis_lines(assessment):
        say(f"  {_one_line(said, _LONGEST_MESSAGE)}")
    if assessment.fire is Fire.NATURAL:
        rooms = (
            no_burn_out(assessment) or f"{phrase('Compartments')}: {len(assessment.compartments)}"
        )
        say(f"  {in_words(rooms)}")
    if assessment.joints:
        joints = joint_counts(assessment)
        caveat = f". {in_words(JOINTS_NOT_COVERED)}" if joints[Status.NOT_CHECKED] else ""
        say(Text(f"  {phrase('Joints')}: ") + counts_line(joints) + Text(caveat))


def _print_findings(assessment: Assessment) -> None:
    """The commonest findings, the worst status first. Each status that occurs gets a line."""
    found = element_findings(assessment)
    if assessment.reach:
        found = [each for each in found if not all(map(_is_summed_up, each.results))]
    leading = {each.worst.status: place for place, each in reversed(list(enumerate(found)))}
    places = list(dict.fromkeys([*leading.values(), *range(len(found))]))
    if found:
        say()
    shown = [found[place] for place in sorted(places[:_MOST_FINDINGS])]
    for finding in shown:
        worst, *others = finding.results
        name = _one_line(name_of(worst), _LONGEST_NAME)
        if others:
            name = phrase("{name} and {count} more", name=name, count=len(others))
        reason = _one_line(finding.example, _LONGEST_MESSAGE)
        say(f"{term(worst.status)}: {name}. {reason}", STATUS_STYLES[worst.status])
    if any(finding.varies for finding in shown):
        say(message("finding.each_its_own"))
    if rest := sum(len(found[place].results) for place in places[_MOST_FINDINGS:]):
        say(phrase("More elements that need attention: {count}", count=rest))


def _print_mass_timber(assessment: Assessment) -> None:
    """The worst finding on each provision."""
    if not assessment.regulation_findings:
        return
    say()
    say(
        Text(f"{phrase('Findings on mass timber')}: ")
        + counts_line(mass_timber.finding_counts(assessment))
    )
    alike = grouped(mass_timber.open_findings(assessment), lambda each: each.provision)
    for worst, *_ in list(alike.values())[:_MOST_FINDINGS]:
        name = _one_line(mass_timber.named(worst), _LONGEST_NAME)
        reason = _one_line(mass_timber.account(worst), _LONGEST_MESSAGE)
        say(f"{term(worst.status)}: {name}. {reason}", STATUS_STYLES[worst.status])


def _is_summed_up(element: ElementResult) -> bool:
    is_assumed = element.origins.get("required_rating") is Origin.ASSUMED
    return is_assumed and element.status is Status.UNPROVEN and element.achieved_rating is not None


def _print_commonest_warning(assessment: Assessment) -> None:
    if headline := warned(assessment):
        warnings = (each for element in assessment.elements for each in element.warnings)
        commonest = max(grouped(warnings, lambda each: each.code).values(), key=len)
        example = _one_line(commonest[0], _LONGEST_MESSAGE)
        say(
            phrase("{headline} For example: {example}", headline=headline, example=example),
            "yellow",
        )


def _next_steps(task: Task, assessment: Assessment) -> Iterator[str]:
    """Those that no question covers."""
    workbook = workbook_name(task)
    counts = assessment.counts
    if not assessment.elements:
        model = f'"{task.model}"' if " " in str(task.model) else task.model
        yield phrase(
            "For a settings file that shows how materials were read: ifc-fire init {model}",
            model=str(model),
        )
    if (counts[Status.UNPROVEN] or counts[Status.NOT_CHECKED]) and not assessment.questions:
        yield phrase(
            "Give what is missing on the Inputs sheet of {workbook}, and pass it to --inputs.",
            workbook=workbook,
        )
    if not assessment.reach and any(element.remedies for element in assessment.elements):
        yield phrase(
            "See the Attention sheet of {workbook} for a load, section or lining that passes.",
            workbook=workbook,
        )
    is_rated = counts[Status.PASS] or counts[Status.UNPROVEN] or counts[Status.FAIL]
    if is_rated and not assessment.compartments:
        yield phrase(
            "No compartment was found. If the spaces are in another model, add it with --with."
        )


def _one_line(said: Caption, limit: int) -> str:
    return writable(" ".join(in_words(said).split()), limit)
