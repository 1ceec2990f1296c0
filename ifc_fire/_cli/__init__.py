"""The command line. Each command imports its work when it runs, so that --help is instant."""

import io
import os
import sys
from functools import partial
from pathlib import Path
from typing import Any

import click

from ifc_fire import __version__
from ifc_fire._cli.exits import INTERRUPTED, UNUSABLE_INPUT, describe_failure, printable


class _UserPath(click.Path):
    """Windows shells leave a leading ~ as it is."""

    def convert(self, value: Any, param: Any, ctx: Any) -> Any:
        return Path(os.path.expanduser(value))  # noqa: PTH111 - this one never raises


def _only_one(ctx: click.Context, option: click.Parameter, paths: tuple[Path, ...]) -> Path | None:
    """Left alone, click would drop all but the last without a word."""
    if len(paths) > 1:
        raise click.BadParameter("It takes one file. Put everything into that one.")
    return paths[0] if paths else None


_PATH = _UserPath()
_file_option = partial(click.option, type=_PATH, multiple=True, callback=_only_one)
_settings_option = _file_option(
    "--settings", metavar="FILE.toml", help="Settings: see 'ifc-fire init'."
)
_language_option = click.option(
    "--language", metavar="en|de", help="Of all that people read. JSON and IFC stay English. [en]"
)
_encoding_option = click.option(
    "--encoding",
    metavar="PAGE",
    help="Of models and CSV files that are not UTF-8, such as windows-1250. [guessed]",
)
_with_option = click.option(
    "--with",
    "context",
    type=_PATH,
    multiple=True,
    metavar="MODEL",
    help="Another model, with spaces or linings. It gets no results. Can be repeated.",
)


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except (click.ClickException, click.exceptions.Exit, click.Abort, BrokenPipeError):
            raise
        except KeyboardInterrupt:
            click.echo("Interrupted. Each output is whole: the earlier or the new one.", err=True)
            ctx.exit(INTERRUPTED)
        except Exception as error:  # noqa: BLE001 - exit 1 is kept for --strict
            click.echo(f"Error: {printable(describe_failure(error))}", err=True)
            ctx.exit(UNUSABLE_INPUT)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="ifc-fire")
def cli() -> None:
    """Checks the fire resistance of the timber in an IFC model.

    The results support, and do not replace, a qualified engineer.
    """


@cli.command(short_help="Check models, and write the results.")
@click.argument("models", nargs=-1, required=True, type=_PATH, metavar="MODEL...")
@click.option("--out", type=_PATH, default=".", metavar="DIR", help="Output folder. [current]")
@_settings_option
@_file_option("--inputs", metavar="FILE.xlsx|csv", help="Loads and other known values.")
@click.option("--rating", metavar="R60", help="For elements that state none. [R60]")
@click.option(
    "--regulation", metavar="NAME", help="Rates each element: see 'ifc-fire regulations'."
)
@click.option("--method", metavar="NAME", help="See 'ifc-fire methods'.")
@click.option("--fire", metavar="standard|natural", help="The kind of fire. [standard]")
@click.option(
    "--loads", metavar="given|typical", help="Take typical loads where none is given. [given]"
)
@click.option(
    "--forces",
    type=_PATH,
    multiple=True,
    metavar="FILE",
    help="Member forces from an analysis program. Can be repeated.",
)
@click.option(
    "--formats",
    multiple=True,
    default=["ifc,xlsx,json,html,bcf"],
    metavar="LIST",
    help="What to write. [ifc,xlsx,json,html,bcf]",
)
@_with_option
@_encoding_option
@_language_option
@click.option(
    "--jobs", type=click.IntRange(1), default=1, metavar="N", help="Models checked at once. [1]"
)
@click.option("--strict", is_flag=True, help="Exit 1 unless everything passes.")
def check(
    models: tuple[Path, ...],
    out: Path,
    formats: tuple[str, ...],
    jobs: int,
    strict: bool,
    language: str | None,
    **options: Any,
) -> None:
    """Check models, or folders of them, and write DIR/<stem>.fire.<format>."""
    from ifc_fire._cli.check import run_check
    from ifc_fire._cli.terminal import in_language

    with in_language(language, options["settings"]):
        sys.exit(run_check(models, out, formats, options, jobs=jobs, strict=strict))


@cli.command()
@click.argument("model", type=_PATH)
@click.option("--out", type=_PATH, metavar="FILE|DIR", help="Where to write. [<stem>.fire.toml]")
@_with_option
@_encoding_option
def init(model: Path, out: Path | None, context: tuple[Path, ...], encoding: str | None) -> None:
    """Write a settings file that shows how a model was understood."""
    from ifc_fire._cli.init import write_settings

    path = write_settings(model, out, context, encoding)
    click.echo(printable(f"Wrote {path}. Edit it, and pass it to 'ifc-fire check --settings'."))


@cli.command()
@click.argument("old", type=_PATH, metavar="OLD.json")
@click.argument("new", type=_PATH, metavar="NEW.json")
def diff(old: Path, new: Path) -> None:
    """List what changed between two results."""
    from ifc_fire_exporters.diff.wording import describe_changes

    click.echo(printable(describe_changes(old, new)))


@cli.command()
def methods() -> None:
    """List the design methods, with their sources and ranges."""
    from ifc_fire._cli.methods import print_methods

    print_methods()


@cli.command(short_help="List the building regulations, or show one.")
@click.argument("name", required=False)
@_settings_option
def regulations(name: str | None, settings: Path | None) -> None:
    """List the building regulations with their sources and limits, or show the ratings of one."""
    from ifc_fire._cli.regulations import print_regulations

    print_regulations(name, settings)


@cli.command(short_help="Check one section, without a model.")
@click.option("--width", required=True, metavar="MM", help="In mm, or as 6.75in or 5-1/8in.")
@click.option("--depth", required=True, metavar="MM", help="In mm, or as 24in.")
@click.option("--length", required=True, metavar="M", help="In m, or as 20ft or 20ft6in.")
@click.option(
    "--class",
    "strength_class",
    required=True,
    help="Such as C24 or GL28h, a grade in the settings, or just solid, glulam or lvl.",
)
@click.option("--rating", default="R60", help="Such as R90 or '1 HR'. [R60]")
@click.option("--column", is_flag=True, help="A column. Implied by --axial without --moment.")
@click.option(
    "--faces",
    type=click.IntRange(1, 4),
    default=4,
    metavar="1-4",
    help="Exposed faces. With fewer than 4, a slab covers and holds the top. [4]",
)
@click.option("--lining", help="On the exposed faces, such as '15 mm gypsum F'.")
@click.option("--moment", metavar="KNM", help="Design moment in fire. In kNm, or as 27kip-ft.")
@click.option(
    "--axial", metavar="KN", help="Design force in fire, compression +. In kN, or as 50kip."
)
@click.option("--shear", metavar="KN", help="Design shear force in fire.")
@click.option(
    "--cold-utilisation",
    metavar="RATIO",
    help="In place of forces. With neither, the member is taken as fully used.",
)
@click.option("--buckling-length", metavar="M", help="About both axes.")
@click.option("--lateral-length", metavar="M", help="0 if restrained.")
@click.option("--method", metavar="NAME", help="Show this method's calculation line by line.")
@_settings_option
@_language_option
def member(language: str | None, **options: Any) -> None:
    """Check one rectangular section by every method that applies, without a model."""
    from ifc_fire._cli.member import print_member
    from ifc_fire._cli.terminal import in_language

    with in_language(language, options["settings"]):
        print_member(**options)


@cli.command()
@click.option("--out", type=_PATH, default=".", metavar="DIR", help="Output folder. [current]")
def addon(out: Path) -> None:
    """Build the add-on for Blender 4.2 and later, with Bonsai."""
    from ifc_fire._addon_package import build_addon

    path = build_addon(out)
    click.echo(printable(f"Wrote {path}. In Blender: Preferences, Add-ons, Install from Disk."))


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # A redirected stream on Windows has a code page that lacks most letters.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    # click would read the brackets of "hall [1].ifc" as a pattern, and check "hall 1.ifc".
    cli(prog_name="ifc-fire", windows_expand_args=False)
