"""Native Excel charts. They draw from the cells of a table above them."""

from collections.abc import Mapping
from typing import TypeVar

from openpyxl.chart import BarChart, Reference, ScatterChart, Series
from openpyxl.chart.axis import ChartLines, NumericAxis, TextAxis
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.title import title_maker
from openpyxl.drawing.line import LineProperties

from solver_core.analysis.colours import Colour
from solver_core.analysis.wording import tidied
from solver_core.files.report import styles
from solver_core.files.report.report_sheet import ReportSheet

WIDTH_CM, HEIGHT_CM, PIXELS_A_CM = 28, 9, 37.8
BAR_CM = 0.65

AnyChart = TypeVar("AnyChart", BarChart, ScatterChart)


def add_chart(
    sheet: ReportSheet,
    header: int,
    rows: int,
    columns: Mapping[int, Colour],
    unit: str,
    *,
    stacked: bool = False,
    lying: bool = False,
) -> None:
    """Bars for the rows under this header row, with a series for each of these columns.

    Bars that are `lying` leave room for long names.
    """
    chart, first, last = _styled(BarChart(gapWidth=60)), header + 1, header + rows
    _name(chart.y_axis, unit)
    if lying:
        chart.type, chart.height = "bar", max(HEIGHT_CM, BAR_CM * rows)
        chart.x_axis.scaling.orientation = "maxMin"  # The first row on top, as in the table.
    if stacked:
        chart.grouping, chart.overlap = "stacked", 100
    for column, colour in columns.items():
        series = Series(Reference(sheet.cells, column, header, column, last), title_from_data=True)
        series.graphicalProperties.solidFill = colour.line.lstrip("#")
        series.invertIfNegative = False
        chart.series.append(series)
    chart.set_categories(Reference(sheet.cells, 1, first, 1, last))
    _place(sheet, chart)


def add_line_chart(
    sheet: ReportSheet, header: int, rows: range, x: int, y: int, colour: Colour
) -> None:
    """One column against another, for these rows of the sheet. Their headers name the axes."""
    chart, paint = _styled(ScatterChart()), colour.line.lstrip("#")
    across, up = (Reference(sheet.cells, at, rows[0], at, rows[-1]) for at in (x, y))
    series = Series(up, across)
    series.smooth, series.marker.symbol, series.marker.size = False, "circle", 8
    series.graphicalProperties.line.solidFill = paint
    series.marker.graphicalProperties = GraphicalProperties(solidFill=paint)
    chart.series.append(series)
    chart.legend, chart.x_axis.majorGridlines = None, None
    for axis, column in (chart.x_axis, x), (chart.y_axis, y):
        _name(axis, str(sheet.cells.cell(header, column).value))
    _place(sheet, chart)


def _styled(chart: AnyChart) -> AnyChart:
    chart.width, chart.height = WIDTH_CM, HEIGHT_CM
    chart.roundedCorners = False
    # openpyxl's axes count as deleted in Excel unless told otherwise.
    chart.x_axis.delete = chart.y_axis.delete = False
    chart.x_axis.tickLblPos = "low"  # Under the chart, also where values are below zero.
    chart.y_axis.numFmt = "#,##0"
    faint = GraphicalProperties(ln=LineProperties(solidFill=styles.RULE))
    chart.y_axis.majorGridlines = ChartLines(faint)
    if chart.legend is not None:
        chart.legend.overlay = False
    return chart


def _name(axis: NumericAxis | TextAxis, text: str) -> None:
    if text := tidied(text):
        title = title_maker(text)
        title.overlay = False  # Or Excel lays it over the axis's figures.
        axis.title = title


def _place(sheet: ReportSheet, chart: BarChart | ScatterChart) -> None:
    sheet.cells.add_chart(chart, f"A{sheet.row}")
    sheet.skip(chart.height * PIXELS_A_CM)
