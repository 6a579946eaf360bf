"""The sheets of the planner's own measures: trips and distance, and the machines' hours."""

from collections.abc import Sequence

from solver_core.analysis.result_tables.travel import runs_travel_table, travel_table
from solver_core.analysis.result_tables.utilisation import machine_type_table
from solver_core.analysis.runs import Run
from solver_core.files.long_book import LongBook
from solver_core.files.report.charts import add_chart
from solver_core.files.report.report_sheet import ReportSheet
from solver_core.model import Solution
from solver_core.standstill import Standstill

MOST_TYPES_ON_ONE_PAGE = 25


def add_travel(
    book: LongBook, solution: Solution, standstill: Standstill | None, runs: Sequence[Run]
) -> ReportSheet:
    about = "Trips, distance travelled and the share of trips within a cell, by period."
    sheet = ReportSheet(book, "Trips", about)
    of_runs = runs_travel_table(solution, runs)
    if of_runs is not None:
        sheet.fit(of_runs)
    sheet.open_with(travel_table(solution, standstill))
    if of_runs is not None:
        sheet.cells.freeze_panes = None
        sheet.heading(of_runs.title)
        sheet.table(of_runs)
    return sheet


def add_hours(book: LongBook, solution: Solution) -> ReportSheet:
    sheet = ReportSheet(book, "Machine hours", "Where each machine type’s hours go, with a chart.")
    table = machine_type_table(solution)
    header = sheet.open_with(table)
    parts = {number: each.colour for number, each in enumerate(table.columns, 1) if each.colour}
    if len(table):
        add_chart(sheet, header, len(table), parts, "Hours", stacked=True, lying=True)
    sheet.cells.page_setup.fitToHeight = 1 if len(table) <= MOST_TYPES_ON_ONE_PAGE else 0
    return sheet
