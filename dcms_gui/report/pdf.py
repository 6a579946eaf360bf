"""The PDF report: summary, each floor with its move list, costs, trips, hours, production."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QBuffer, QMarginsF, QPointF, QRectF
from PySide6.QtGui import QPageLayout, QPageSize, QPainter, QPdfWriter

from dcms_gui.floor.drawing.floor_sheet import FloorSheet, scale_to_fit
from dcms_gui.floor.drawing.ink import one_line
from dcms_gui.floor.drawing.picture import Picture
from dcms_gui.report.pages import BODY, COLUMN_GAP, Pages, PrintedColumn
from dcms_gui.report.summary import write_summary
from dcms_gui.theme.tokens import LIGHT
from solver_core.analysis.costs import COST_HELP, COST_LABELS
from solver_core.analysis.loads import splits_hours
from solver_core.analysis.made_up import is_rough
from solver_core.analysis.moves import Move, move_lists
from solver_core.analysis.production import has_scrap, pieces_started, supplies
from solver_core.analysis.result_tables.production import production_note
from solver_core.analysis.result_tables.table import ResultTable
from solver_core.analysis.result_tables.travel import runs_travel_table, travel_table
from solver_core.analysis.result_tables.utilisation import machine_type_table
from solver_core.analysis.runs import Run
from solver_core.analysis.wording import ABOUT, money, period_title, titled
from solver_core.model import Costs, Problem, Solution
from solver_core.model.lineage import TODAY
from solver_core.numerals import figure
from solver_core.standstill import Standstill, price_standstill

MOVE_LIST_WIDTH = 316
LARGEST_SCALE = 1.45
SMALLEST_OVERVIEW = 0.45
# Paper shows finer print than a screen does.
COARSE_ON_PAPER_BELOW = 0.5
MOST_PRODUCTION_ROWS = 1000
LONGEST_NAME_ON_HALF_A_PAGE = 14


def pdf_report(solution: Solution, sheet: FloorSheet, runs: Sequence[Run]) -> bytes:
    problem = solution.problem
    name = one_line(problem.name) or "Layout plan"
    standstill = price_standstill(problem) if problem.start.layout else None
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
    moves = move_lists(problem, solution.plan.layouts)
    with QPainter(writer) as painter:
        pages = Pages(writer, painter, " · ".join(footer))
        write_summary(pages, solution, standstill, runs)
        _overview(pages, sheet)
        for index, panel in enumerate(sheet.panels):
            if panel.period == TODAY:
                pages.start("Today’s floor")
                _floor(pages, sheet, index, BODY)
            else:
                pages.start(f"{panel.title}: floor and moves")
                right = _floor(
                    pages, sheet, index, BODY.adjusted(0, 0, -MOVE_LIST_WIDTH - COLUMN_GAP, 0)
                )
                pages.flow_into([BODY.adjusted(right + COLUMN_GAP - BODY.left(), 0, 0, 0)], 3)
                _move_list(pages, problem, moves[panel.period], solution.period_costs[panel.period])
        _costs(pages, solution)
        _trips(pages, solution, standstill, runs)
        if splits_hours(problem):
            _table_page(pages, machine_type_table(solution))
        _production(pages, solution)
    return bytes(buffer.data().data())


def _overview(pages: Pages, sheet: FloorSheet) -> None:
    """All floors under the summary, where they are few and small enough."""
    room = pages.rest_of_page
    picture = Picture(sheet, border=0, columns=len(sheet.panels))
    scale = min(1.0, scale_to_fit(picture.size, room.size()))
    if scale >= SMALLEST_OVERVIEW:
        spare = room.width() - picture.size.width() * scale
        pages.picture(picture, room.topLeft() + QPointF(spare / 2, 0), scale)


def _floor(pages: Pages, sheet: FloorSheet, index: int, room: QRectF) -> float:
    """Returns the picture's right edge."""
    picture = Picture(sheet, index, border=0)
    if scale_to_fit(picture.size, room.size()) < COARSE_ON_PAPER_BELOW:
        picture = Picture(_for_riggers(sheet), index, border=0, coarse=True)
    scale = min(LARGEST_SCALE, scale_to_fit(picture.size, room.size()))
    pages.picture(picture, room.topLeft(), scale)
    return room.left() + picture.size.width() * scale


def _for_riggers(sheet: FloorSheet) -> FloorSheet:
    """Where a tile has room for its load or its location, the move list needs the location."""
    panels = [
        replace(panel, tiles={at: replace(tile, note=at) for at, tile in panel.tiles.items()})
        for panel in sheet.panels
    ]
    return FloorSheet(panels, sheet.most_flows)


def _move_list(pages: Pages, problem: Problem, moves: Sequence[Move], costs: Costs) -> None:
    pages.heading("Move list")
    if not moves:
        pages.paragraph("Every machine stays where it is.", LIGHT.muted)
        return
    rough = is_rough(problem, ["relocation", "purchase"])
    rows = (
        (
            str(number),
            f"{move}. {move.note}" if move.note else str(move),
            money(move.cost, rough=rough),
        )
        for number, move in enumerate(moves, start=1)
    )
    columns = (
        PrintedColumn("", 0.42),
        PrintedColumn("As the period begins, in this order", 3.7, False),
        PrintedColumn(titled("Cost", problem.currency), 1.3),
    )
    total = money(costs.relocation + costs.purchase, rough=rough)
    pages.table(columns, rows, ("", "Relocation and purchase", total))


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
