"""The PDF report: business case, summary, floors with move lists, costs, trips, production."""

from collections.abc import Sequence

from PySide6.QtCore import QBuffer, QMarginsF
from PySide6.QtGui import QPageLayout, QPageSize, QPainter, QPdfWriter

from dcms_gui.floor.drawing.floor_sheet import FloorSheet
from dcms_gui.floor.drawing.ink import one_line
from dcms_gui.report.decision import write_decision, write_workings
from dcms_gui.report.floor_pages import write_floors, write_overview
from dcms_gui.report.pages import Pages, PrintedColumn
from dcms_gui.report.summary import write_summary
from dcms_gui.theme.tokens import LIGHT
from solver_core.analysis.costs import COST_HELP, COST_LABELS
from solver_core.analysis.loads import splits_hours
from solver_core.analysis.made_up import is_rough
from solver_core.analysis.production import has_scrap, pieces_started, supplies
from solver_core.analysis.result_tables.production import production_note
from solver_core.analysis.result_tables.table import ResultTable
from solver_core.analysis.result_tables.travel import runs_travel_table, travel_table
from solver_core.analysis.result_tables.utilisation import machine_type_table
from solver_core.analysis.runs import Run
from solver_core.analysis.wording import ABOUT, money, period_title, titled
from solver_core.decision import BusinessCase
from solver_core.model import Costs, Solution
from solver_core.numerals import figure
from solver_core.standstill import Standstill

MOST_PRODUCTION_ROWS = 1000
LONGEST_NAME_ON_HALF_A_PAGE = 14


def pdf_report(
    solution: Solution, sheet: FloorSheet, runs: Sequence[Run], case: BusinessCase | None
) -> bytes:
    problem = solution.problem
    name = one_line(problem.name) or "Layout plan"
    footer = [
        name,
        "DCMS Planner",
        *[f"{ABOUT} rests on made-up values: see page 1"] * is_rough(problem),
    ]
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(name)
    writer.setCreator("DCMS Planner")
    paper = QPageSize(QPageSize.PageSizeId.A4)
    writer.setPageLayout(QPageLayout(paper, QPageLayout.Orientation.Landscape, QMarginsF()))
    with QPainter(writer) as painter:
        pages = Pages(writer, painter, " · ".join(footer))
        if case:
            write_decision(pages, case, sheet.panels[0].underlay)
        write_summary(pages, solution, case, runs)
        write_overview(pages, sheet)
        if case:
            write_workings(pages, case, runs)
        write_floors(pages, solution, sheet)
        _costs(pages, solution)
        _trips(pages, solution, case.today if case else None, runs)
        if splits_hours(problem):
            _table_page(pages, machine_type_table(solution))
        _production(pages, solution)
    return bytes(buffer.data().data())


def _costs(pages: Pages, solution: Solution) -> None:
    def row(title: str, costs: Costs) -> list[str]:
        amounts = (
            money(getattr(costs, name), rough=is_rough(problem, [name])) for name in COST_LABELS
        )
        return [title, *amounts, money(costs.total, rough=is_rough(problem))]

    problem = solution.problem
    pages.start(titled("Costs", problem.currency))
    titles = (period_title(period.name) for period in problem.periods)
    pages.table(
        [
            PrintedColumn("Period", 1, False),
            *map(PrintedColumn, COST_LABELS.values()),
            PrintedColumn("Total", 1.1),
        ],
        map(row, titles, solution.period_costs),
        row("Total", solution.costs),
    )
    pages.heading("What each cost is")
    meanings = ((label, COST_HELP[name]) for name, label in COST_LABELS.items())
    pages.table(
        [PrintedColumn("Cost", 1, False), PrintedColumn("How it is counted", 5, False)], meanings
    )


def _trips(
    pages: Pages, solution: Solution, standstill: Standstill | None, runs: Sequence[Run]
) -> None:
    _table_page(pages, travel_table(solution, standstill))
    if (of_runs := runs_travel_table(solution, runs)) is not None:
        pages.heading(of_runs.title)
        pages.result_table(of_runs)


def _table_page(pages: Pages, table: ResultTable) -> None:
    pages.start(table.title)
    pages.paragraph(table.note, LIGHT.muted)
    pages.result_table(table)


def _production(pages: Pages, solution: Solution) -> None:
    problem, scraps = solution.problem, has_scrap(solution.problem)
    has_long_names = any(len(part.name) > LONGEST_NAME_ON_HALF_A_PAGE for part in problem.parts)
    pages.start("Production", columns=1 if has_long_names else 2)
    pages.paragraph(production_note(problem), LIGHT.muted)
    in_detail = len(problem.parts) * len(problem.periods) <= MOST_PRODUCTION_ROWS
    if not in_detail:
        pages.paragraph("All periods are added up here. The Excel export has each.", LIGHT.muted)
    rows = []
    for periods in zip(*supplies(problem, solution.plan), strict=True):
        names = (period.name for period in problem.periods)
        spans = zip(names, zip(periods), strict=True) if in_detail else [("all", periods)]
        for name, span in spans:
            made = sum(each.made for each in span)
            figures = (
                sum(each.demand for each in span),
                span[0].stock_in,
                *[round(pieces_started(problem, span[0].part, made))] * scraps,
                made,
                sum(each.outsourced for each in span),
                span[-1].stock_out,
            )
            rows.append(
                (span[0].part, name, *(figure(pieces) if pieces else "–" for pieces in figures))
            )
    making = ("Started", "Made good") if scraps else ("Made",)
    titles = [
        *map(PrintedColumn, ("Demand", "From stock", *making)),
        PrintedColumn("Outsourced", 1.3),
        PrintedColumn("To stock"),
    ]
    part = PrintedColumn("Part", 4 if has_long_names else 1.6, False)
    pages.table([part, PrintedColumn("Period", 1, False), *titles], rows)
