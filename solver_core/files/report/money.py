"""The sheets about money: the costs, the saving against today's floor, and the scenarios."""

from collections.abc import Sequence
from itertools import cycle

from solver_core.analysis.colours import PALETTE, Colour
from solver_core.analysis.comparison import comparison_sentence, out_of_date_sentence, run_title
from solver_core.analysis.costs import COST_COLOURS, COST_HELP, COST_LABELS
from solver_core.analysis.result_tables.costs import (
    comparison_table,
    input_table,
    period_cost_table,
    saving_table,
)
from solver_core.analysis.result_tables.table import Display, ResultTable
from solver_core.analysis.runs import Run, for_reports, standing
from solver_core.analysis.saving import THIS_PLAN, saving_sentence, standstill_remarks
from solver_core.decision import BusinessCase
from solver_core.files.long_book import LongBook
from solver_core.files.report.charts import add_chart
from solver_core.files.report.report_sheet import ReportSheet
from solver_core.model import Solution

MOST_ROWS_ON_ONE_PAGE = 60


def add_costs(book: LongBook, solution: Solution) -> ReportSheet:
    table = period_cost_table(solution)
    sheet = ReportSheet(
        book, "Costs", "The nine costs by period, with a chart and what each one is."
    )
    sheet.widen(1, max(map(len, COST_LABELS.values())) + 1)
    header = sheet.open_with(table)
    costs = dict(zip(_columns_of(table, Display.MONEY)[1:], COST_COLOURS.values(), strict=True))
    add_chart(sheet, header, len(table), costs, solution.problem.currency, stacked=True)
    sheet.heading("What the costs are, and their share of the total")
    total = solution.costs.total or 1
    for name, label in COST_LABELS.items():
        sheet.put(1, label, "Plan text")
        sheet.put_value(2, getattr(solution.costs, name) / total, Display.SHARE, "body")
        sheet.paragraph(COST_HELP[name], column=3)
    sheet.cells.page_setup.fitToHeight = 1
    return sheet


def add_saving(book: LongBook, case: BusinessCase) -> ReportSheet:
    sheet = ReportSheet(book, "Saving", "The plan against today’s floor, cost by cost.")
    if (table := saving_table(case)) is None:
        sheet.heading("Saving against today’s floor", main=True)
        sheet.paragraph(saving_sentence(case), "Plan text")
    else:
        header = sheet.open_with(table, saving_sentence(case))
        floors = _coloured(_columns_of(table, Display.MONEY)[:2])
        add_chart(sheet, header, len(table), floors, case.solution.problem.currency)
    for heading, lines in standstill_remarks(case.today).items():
        sheet.heading(heading)
        for line in lines:
            sheet.paragraph(line, "Plan text")
    sheet.cells.page_setup.fitToHeight = 1 if sheet.row <= MOST_ROWS_ON_ONE_PAGE else 0
    return sheet


def add_scenarios(book: LongBook, solution: Solution, kept: Sequence[Run]) -> list[ReportSheet]:
    compared, out_of_date = for_reports(kept, solution.problem)
    if not compared and not out_of_date:
        return []
    costs = ReportSheet(book, "Scenarios", "The runs kept in the project, each against this plan.")
    if not compared:
        costs.heading("Scenarios", main=True)
        costs.paragraph(out_of_date_sentence(out_of_date), "Plan text")
        return [costs]
    runs = {run_title(run, standing(run, solution.problem)): run.solution for run in compared}
    table = comparison_table(THIS_PLAN, solution, runs)
    header = costs.open_with(table)
    plans = _coloured(_columns_of(table, Display.MONEY))
    add_chart(costs, header, len(table), plans, solution.problem.currency)
    costs.heading("In words")
    for name, run in runs.items():
        sentence = comparison_sentence(solution, run, THIS_PLAN.lower())
        costs.paragraph(f"{name}: {sentence} {run.verdict}", "Plan text")
    if out_of_date:
        costs.paragraph(out_of_date_sentence(out_of_date), "Plan text")
    costs.cells.page_setup.fitToHeight = 1
    inputs = ReportSheet(
        book, "Scenario inputs", "The data on which each run differs from this plan."
    )
    inputs.long_table(input_table(THIS_PLAN, solution, runs))
    return [costs, inputs]


def _coloured(columns: list[int]) -> dict[int, Colour]:
    return dict(zip(columns, cycle(PALETTE)))


def _columns_of(table: ResultTable, kind: Display) -> list[int]:
    return [number for number, column in enumerate(table.columns, 1) if column.kind is kind]
