"""The compartments' natural fires, with a chart of their curves."""

from collections.abc import Sequence
from typing import Any

from openpyxl.chart import Reference, ScatterChart, Series
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.drawing.line import LineProperties

from ifc_fire_calc.records.results import CompartmentResult, FireCurve
from ifc_fire_exporters.facts import quantities
from ifc_fire_exporters.facts.compartments import COMPARTMENT_ROW, FIRE_ROW
from ifc_fire_exporters.grouping import grouped
from ifc_fire_exporters.messages import in_words, phrase
from ifc_fire_exporters.text import writable
from ifc_fire_exporters.workbook import look
from ifc_fire_exporters.workbook.tables import Book, Column, fact_column, fact_columns

_COLOURS = (
    *("C00000", "1F77B4", "FF7F0E", "2CA02C", "9467BD"),
    *("8C564B", "E377C2", "17BECF", "BCBD22", "404040"),
)

_Fires = Sequence[tuple[CompartmentResult, FireCurve]]


def add_fires(book: Book, compartments: Sequence[CompartmentResult]) -> None:
    fires = [(compartment, fire) for compartment in compartments for fire in compartment.fires]
    if not fires:
        return
    owners = [compartment for compartment, _ in fires]
    columns = [
        Column(phrase("Compartment"), COMPARTMENT_ROW["name"].values(owners)),
        fact_column(COMPARTMENT_ROW["storey"], owners),
        *fact_columns(FIRE_ROW.values(), [fire for _, fire in fires], us_units=False),
    ]
    book.table(phrase("Fires"), columns)
    if curves := _distinct(fires):
        sheet = book.sheet(phrase("Fire chart"))
        sheet.sheet_view.showGridLines = False
        look.set_up_print(sheet, book.title, landscape=True, a3=False)
        sheet.add_chart(_chart(book, curves), "A1")


def _distinct(fires: _Fires) -> list[tuple[str, FireCurve]]:
    """Each different curve with its label: the compartments' most severe first, by their peak."""
    drawn = [each for each in fires if each[1].points]
    drawn.sort(key=lambda each: (each[1] is not each[0].fires[0], -each[1].peak_temperature_c))
    curves = []
    for (compartment, fire), *alike in grouped(drawn, lambda each: each[1].points).values():
        label = f"{writable(in_words(compartment.name), 40)}: {in_words(fire.name)}"
        if alike:
            label = phrase("{name} and {count} alike", name=label, count=len(alike))
        curves.append((label, fire))
    return curves


def _chart(book: Book, curves: list[tuple[str, FireCurve]]) -> Any:
    shown = curves[: len(_COLOURS)]
    data = book.table(phrase("Fire curves"), _curve_columns(shown), frozen=0)
    chart = ScatterChart(scatterStyle="lineMarker")
    chart.title = (
        phrase("Gas temperature")
        if shown == curves
        else phrase(
            "Gas temperature: {shown} of {count} fires, the most severe first",
            shown=len(shown),
            count=len(curves),
        )
    )
    chart.width, chart.height = 30, 17
    for index, ((label, fire), colour) in enumerate(zip(shown, _COLOURS, strict=False)):
        times, temperatures = (
            Reference(data, min_col=2 * index + offset, min_row=2, max_row=1 + len(fire.points))
            for offset in (1, 2)
        )
        series = Series(temperatures, times, title=writable(label))
        series.marker.symbol, series.smooth = "none", False
        series.graphicalProperties.line = LineProperties(solidFill=colour, w=19_000)
        chart.series.append(series)
    for axis, title in (
        (chart.x_axis, phrase("Time [min]")),
        (chart.y_axis, phrase("Temperature [°C]")),
    ):
        axis.title, axis.delete, axis.number_format = title, False, "0"
        axis.title.overlay = False
        axis.scaling.min = 0
        axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill="D9D9D9"))
    chart.x_axis.axPos = "b"
    chart.title.overlay = False
    chart.legend.position = "b"
    return chart


def _curve_columns(curves: list[tuple[str, FireCurve]]) -> list[Column]:
    length = max(len(fire.points) for _, fire in curves)
    columns = []
    for label, fire in curves:
        padding = [None] * (length - len(fire.points))
        times = [quantities.rounded(minutes, 2) for minutes, _ in fire.points]
        temperatures = [quantities.CELSIUS.plain(celsius) for _, celsius in fire.points]
        columns.append(Column(phrase("Time [min]"), [*times, *padding], "0.0"))
        columns.append(Column(f"{label} [°C]", [*temperatures, *padding], "0", narrowest=22))
    return columns
