"""Native Excel charts. They draw from the cells of a table above them."""

from collections.abc import Mapping

from openpyxl.chart import BarChart, Reference, Series
from openpyxl.chart.axis import ChartLines
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.title import title_maker
from openpyxl.drawing.line import LineProperties

from solver_core.analysis.colours import Colour
from solver_core.analysis.wording import tidied
from solver_core.files.report import styles
from solver_core.files.report.report_sheet import ReportSheet

WIDTH_CM, HEIGHT_CM, PIXELS_A_CM = 28, 9, 37.8
BAR_CM = 0.65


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
    chart, first, last = _chart(), header + 1, header + rows
    if unit := tidied(unit):
        title = title_maker(unit)
        title.overlay = False  # Or Excel lays it over the axis's figures.
        chart.y_axis.title = title
    if lying:
        chart.type, chart.height = "bar", max(HEIGHT_CM, BAR_CM * rows)
        chart.x_axis.scaling.orientation = "maxMin"  # The first row on top, as in the table.
    if stacked:
        chart.grouping, chart.overlap = "stacked", 100
    for column, colour in columns.items():
        series = Series(Reference(sheet.cells, column, header, column, last), title_from_data=True)
        series.graphicalProperties.solidFill = colour.line.lstrip("#")
        chart.series.append(series)
    chart.set_categories(Reference(sheet.cells, 1, first, 1, last))
    sheet.cells.add_chart(chart, f"A{sheet.row}")
    sheet.skip(chart.height * PIXELS_A_CM)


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
