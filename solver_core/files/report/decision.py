"""The sheets of the business case: key figures, cash flow, the curve and the stress test."""

from collections.abc import Sequence

from solver_core.analysis.colours import PALETTE
from solver_core.analysis.decision import tables, words
from solver_core.analysis.made_up import is_rough, made_up_sentence
from solver_core.analysis.result_tables.table import Display, ResultTable, marked
from solver_core.analysis.runs import Run
from solver_core.decision import BusinessCase, CashFlow, MoveCurve, Outlook, StressTest
from solver_core.files.long_book import LongBook
from solver_core.files.report.charts import add_chart, add_line_chart
from solver_core.files.report.report_sheet import ReportSheet

KEY_WIDTHS = (22, 22, 28, 20)


def add_business_case(book: LongBook, case: BusinessCase, runs: Sequence[Run]) -> list[ReportSheet]:
    sheets = [_add_key_figures(book, case)]
    if case.cash:
        sheets.append(_add_cash(book, case, case.cash))
    if case.curve:
        sheets.append(_add_curve(book, case, case.curve))
    if case.stress and case.outlook:
        sheets.append(_add_stress(book, case, case.stress, case.outlook, runs))
    for sheet in sheets:
        sheet.cells.freeze_panes, sheet.cells.page_setup.fitToHeight = None, 1
    if case.stress:
        draws = tables.draw_table(case, case.stress, runs)
        sheets.append(ReportSheet(book, draws.title, draws.note))
        sheets[-1].long_table(draws)
    return sheets


def _add_key_figures(book: LongBook, case: BusinessCase) -> ReportSheet:
    sheet = ReportSheet(book, "Decision", "The business case, and where each figure comes from.")
    measures = tables.measures_table(case)
    sheet.fit(measures)
    for column, width in enumerate(KEY_WIDTHS, 1):
        sheet.widen(column, width)
    sheet.heading("The business case", main=True)
    for sentence in words.verdict(case), words.curve_sentence(case), words.stress_sentence(case):
        if sentence:
            sheet.paragraph(sentence, "Plan text")
    if made_up := made_up_sentence(case.solution.problem):
        sheet.paragraph(made_up, "Plan warning")
    sheet.row += 1
    sheet.table(tables.key_figure_table(case))
    _add_below(sheet, measures)
    return sheet


def _add_cash(book: LongBook, case: BusinessCase, cash: CashFlow) -> ReportSheet:
    sheet = ReportSheet(book, "Cash flow", "Investment, saving and cumulative cash by period.")
    table, problem = tables.cash_table(case, cash), case.solution.problem
    header = sheet.open_with(table)
    for unit, payback in ("periods", cash.payback_periods), ("months", cash.payback_months):
        if payback is not None:
            sheet.put(1, f"Payback in {unit}", "Plan text")
            sheet.widen(1, KEY_WIDTHS[0])
            sheet.put_value(2, marked(payback, is_rough(problem)), Display.LENGTH, "body")
            sheet.row += 1
    sheet.row += 1
    shown = {"Saving": PALETTE[2], "Investment": PALETTE[1], "Cumulative cash": PALETTE[0]}
    columns = {_column(table, title): colour for title, colour in shown.items()}
    add_chart(sheet, header, len(table), columns, problem.currency)
    return sheet


def _add_curve(book: LongBook, case: BusinessCase, curve: MoveCurve) -> ReportSheet:
    table = tables.curve_table(case, curve)
    sheet = ReportSheet(book, table.title, "What the best plan saves for each number of moves.")
    header = sheet.open_with(table, words.curve_sentence(case))
    # Only the lowest limits can be without a plan.
    rows = range(header + 1 + curve.solutions.count(None), header + 1 + len(table))
    if rows:
        amount = _column(table, "Net saving" if case.cash else "Total cost")
        add_line_chart(sheet, header, rows, _column(table, "Moves"), amount, PALETTE[0])
    return sheet


def _add_stress(
    book: LongBook, case: BusinessCase, stress: StressTest, outlook: Outlook, runs: Sequence[Run]
) -> ReportSheet:
    problem, table = case.solution.problem, tables.stress_table(case, stress, runs)
    sheet = ReportSheet(book, table.title, "How the plan fares if demand misses the forecast.")
    strains = tables.strain_table(problem, outlook)
    bands = tables.band_table(problem, outlook) if case.cash and outlook.savings else None
    for each in (each for each in (strains, bands) if each is not None):
        sheet.fit(each)
    sheet.open_with(table, words.stress_sentence(case))
    if bands is not None:
        add_chart(sheet, _add_below(sheet, bands), len(bands), {2: PALETTE[0]}, "Draws")
    _add_below(sheet, strains)
    sheet.cells.page_setup.orientation = "portrait"
    return sheet


def _add_below(sheet: ReportSheet, table: ResultTable) -> int:
    sheet.heading(table.title)
    if table.note:
        sheet.paragraph(table.note)
    return sheet.table(table)


def _column(table: ResultTable, title: str) -> int:
    return next(n for n, column in enumerate(table.columns, 1) if column.title.startswith(title))
