"""``ifc-fire member``: one section, by every method for the standard fire."""

from pathlib import Path

from rich import box
from rich.table import Table
from rich.text import Text

from ifc_fire._cli.terminal import STATUS_STYLES, console, say
from ifc_fire._single_member import RANGES, member_methods, single_member
from ifc_fire_calc.assess.members import assess_member
from ifc_fire_calc.records.errors import InputError
from ifc_fire_calc.records.results import ElementResult
from ifc_fire_exporters.facts.quantities import MINUTES_REACHED, UTILISATION
from ifc_fire_exporters.facts.wording import translated
from ifc_fire_exporters.messages import cited, in_words, number, phrase, term
from ifc_fire_mapping.inputs import load_settings
from ifc_fire_mapping.text.quantities import Quantity, conversion_factor

_ARGUMENTS = {name.removesuffix(f"_{unit.lower()}"): name for name, (unit, *_) in RANGES.items()}
"""The argument that each option feeds: ``--width`` is ``width_mm``."""
_US_UNITS = {"mm": "in", "mm²": "in²", "mm³": "in³", "MPa": "psi", "kN": "kip", "kNm": "kip ft"}


def print_member(
    *,
    strength_class: str,
    rating: str,
    column: bool,
    faces: int,
    lining: str | None,
    method: str | None,
    settings: Path | None,
    **measures: str | None,
) -> None:
    given = {
        _ARGUMENTS[key]: read_measure(f"--{key.replace('_', '-')}", text, *RANGES[_ARGUMENTS[key]])
        for key, text in measures.items()
        if text is not None
    }
    loaded = load_settings(settings)
    member = single_member(
        loaded, strength_class, rating=rating, column=column, faces=faces, lining=lining, **given
    )
    methods = member_methods(method, loaded)
    results = [assess_member(member, each, loaded.basis) for each in methods]
    width, depth = (number(given[key], ".5g") for key in ("width_mm", "depth_mm"))
    size = f"{width} × {depth} mm, {number(given['length_m'], '.4g')} m"
    timber = member.strength_class or term(member.product)
    say(f"{timber} {term(member.role)} {size}, {member.rating}", "bold")
    say(results[0].build_up)
    _print_comparison(results)
    if method:
        _print_calculation(results[0], us_units=methods[0].us_units)
    elif member.loading.fire:
        say(
            phrase(
                "All take the same forces, which for nds, csa and lie must be those of the "
                "full D + L."
            )
        )
    elif member.loading.cold_utilisation is None:
        say(
            phrase(
                "No load was given: each method takes the member as fully used in its cold design."
            )
        )
    if notice := translated():
        say(notice, "dim")


def read_measure(
    option: str, text: str, unit: str, minimum: float | None = None, maximum: float | None = None
) -> float:
    """Reads 180, 6.75in, 5-1/8", 20'-6" or 27kip-ft in ``unit``, that of a bare number."""
    try:
        return Quantity(option, unit, minimum, maximum).read(text, decimal_mark=".")
    except InputError as error:
        if str(error).startswith(option):
            raise
        raise InputError(f"{option}: {error}") from error


def _print_comparison(results: list[ElementResult]) -> None:
    headers = (
        phrase("Method"),
        phrase("Status"),
        phrase("Utilisation"),
        phrase("Time [min]"),
        phrase("Class"),
        phrase("Governs"),
    )
    table = Table(*headers, box=box.SIMPLE_HEAD, padding=(0, 1, 0, 0))
    table.columns[0].no_wrap = True
    for result in results:
        if not result.calculations[0].limits:
            used = UTILISATION.plain(result.utilisation)
            reached = MINUTES_REACHED.plain(result.resistance_min)
            table.add_row(
                result.method,
                Text(term(result.status), STATUS_STYLES[result.status]),
                "-" if used is None else number(used, ".3f"),
                "-" if reached is None else number(reached),
                result.strength_class or phrase("any"),
                in_words(result.governing_check or ""),
            )
    if table.rows:
        console().print(table)
    for result in results:
        if result.calculations[0].limits:
            say(result.reason, "dim")
        for warning in result.warnings:
            say(f"{phrase('Warning')}, {result.method}: {in_words(warning)}", "yellow")


def _print_calculation(result: ElementResult, *, us_units: bool) -> None:
    table = Table(
        "", phrase("Symbol"), phrase("Value"), phrase("Unit"), phrase("Source"), box=box.SIMPLE_HEAD
    )
    for step in result.calculations[0].steps:
        value, unit = step.value, step.unit
        if us_units and unit in _US_UNITS:
            value, unit = value * conversion_factor(unit, _US_UNITS[unit]), _US_UNITS[unit]
        table.add_row(
            in_words(step.label), step.symbol, number(value, ".5g"), unit, cited(step.reference)
        )
    if table.rows:
        console().print(table)
    for line in (*result.assumptions, *(remedy.description for remedy in result.remedies)):
        say(f"- {in_words(line)}")
