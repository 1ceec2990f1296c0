"""The console and the progress bar."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path

from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn
from rich.text import Text

from ifc_fire._cli.exits import printable
from ifc_fire_calc.records.common import Status
from ifc_fire_calc.records.errors import InputError
from ifc_fire_calc.records.languages import ENGLISH, read_language
from ifc_fire_calc.records.messages import Caption
from ifc_fire_exporters.facts.wording import FOR_AN_ENGINEER, translated
from ifc_fire_exporters.messages import in_words, phrase, speaking
from ifc_fire_mapping.inputs import load_settings

STATUS_STYLES = {
    Status.FAIL: "red",
    Status.UNPROVEN: "yellow",
    Status.NOT_CHECKED: "magenta",
    Status.PASS: "green",
    Status.NOT_REQUIRED: "dim",
}


def in_language(option: str | None, settings: Path | None) -> AbstractContextManager[None]:
    """The option wins over the settings."""
    if option is not None:
        return speaking(read_language("--language", option))
    with suppress(InputError):  # The run reports it, with all that goes with it.
        return speaking(load_settings(settings).language)
    return speaking(ENGLISH)


def console(*, stderr: bool = False) -> Console:
    """Reads no markup or emoji codes, since most of what it prints comes from a model."""
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False)


def say(text: Caption | Text = "", style: str = "") -> None:
    line = text if isinstance(text, Text) else Text(printable(in_words(text)), style)
    console().print(line, soft_wrap=True)


def say_caveats() -> None:
    say(FOR_AN_ENGINEER, "dim")
    if notice := translated():
        say(notice, "dim")


@contextmanager
def progress_bar() -> Iterator[Callable[[str, float], None]]:
    """Shown on a terminal only."""
    errors = console(stderr=True)
    columns = (TextColumn("{task.description}", markup=False), BarColumn(), TimeElapsedColumn())
    with Progress(
        *columns,
        console=errors,
        transient=True,
        disable=not errors.is_terminal,
        refresh_per_second=4,
    ) as bar:
        task = bar.add_task("", total=1.0)
        yield lambda stage, done: bar.update(task, description=phrase(stage), completed=done)
