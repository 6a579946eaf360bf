"""Native Excel charts. They draw from the cells of a table above them."""

from collections.abc import Sequence

from openpyxl.chart import BarChart, Reference, Series
from openpyxl.chart.axis import ChartLines
from openpyxl.chart.data_source import StrRef
from openpyxl.chart.series import SeriesLabel
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.drawing.line import LineProperties

from solver_core.analysis.colours import PALETTE
from solver_core.analysis.costs import COST_COLOURS
from solver_core.files.report import styles
from solver_core.files.report.sheet import Sheet

WIDTH_CM, HEIGHT_CM, PIXELS_A_CM = 24, 9, 37.8


def add_period_chart(sheet: Sheet, header: int, periods: range) -> None:
    """The nine costs under this header row, stacked for each of these columns."""
    chart = _chart()
    chart.grouping, chart.overlap = "stacked", 100
    for row, colour in enumerate(COST_COLOURS.values(), header + 1):
        values = Reference(sheet.cells, periods[0], row, periods[-1], row)
        _add_series(chart, values, Reference(sheet.cells, 1, row), colour.line)
    chart.set_categories(Reference(sheet.cells, periods[0], header, periods[-1], header))
    _place(sheet, chart)


def add_side_by_side_chart(sheet: Sheet, header: int, plans: Sequence[int]) -> None:
    """The nine costs under this header row, with a bar for each of these columns."""
    chart = _chart()
    first, last = header + 1, header + len(COST_COLOURS)
    for index, column in enumerate(plans):
        values = Reference(sheet.cells, column, first, column, last)
        colour = PALETTE[index % len(PALETTE)]
        _add_series(chart, values, Reference(sheet.cells, column, header), colour.line)
    chart.set_categories(Reference(sheet.cells, 1, first, 1, last))
    _place(sheet, chart)


def _chart() -> BarChart:
    chart = BarChart(gapWidth=60)
    chart.width, chart.height = WIDTH_CM, HEIGHT_CM
    chart.roundedCorners = False
    # openpyxl's axes count as deleted in Excel unless told otherwise.
    chart.x_axis.delete = chart.y_axis.delete = False
    chart.y_axis.numFmt = "#,##0"
    faint = GraphicalProperties(ln=LineProperties(solidFill=styles.RULE))
    chart.y_axis.majorGridlines = ChartLines(faint)
    if chart.legend is not None:
        chart.legend.overlay = False
    return chart


def _add_series(chart: BarChart, values: Reference, title: Reference, colour: str) -> None:
    series = Series(values)
    series.tx = SeriesLabel(StrRef(str(title)))
    series.graphicalProperties.solidFill = colour.lstrip("#")
    chart.series.append(series)


def _place(sheet: Sheet, chart: BarChart) -> None:
    sheet.cells.add_chart(chart, f"A{sheet.row}")
    sheet.skip(HEIGHT_CM * PIXELS_A_CM)
