"""The report's first page: what the plan costs, what it saves, and what it does."""

from collections import Counter
from collections.abc import Sequence

from PySide6.QtCore import QRectF

from dcms_gui.floor.drawing.symbols import draw_load_bar
from dcms_gui.report.pages import Pages, PrintedColumn
from dcms_gui.theme.tokens import LIGHT
from solver_core.analysis.comparison import (
    comparison_sentence,
    is_false_saving,
    out_of_date_sentence,
    run_title,
)
from solver_core.analysis.costs import cost_changes, labelled_costs
from solver_core.analysis.moves import Action, move_lists
from solver_core.analysis.runs import Run, for_reports, standing
from solver_core.analysis.saving import saving_sentence, standstill_remarks
from solver_core.analysis.wording import counted, money, period_title, signed_money
from solver_core.model import Solution
from solver_core.numerals import figure

MOST_REMARKS = 8


def write_summary(pages: Pages, solution: Solution, runs: Sequence[Run]) -> None:
    problem = solution.problem
    pages.start(problem.name or "Layout plan", columns=2)
    sizes = (
        counted(len(problem.periods), "period"),
        counted(len(problem.parts), "part"),
        counted(len(problem.machines), "machine type"),
        counted(len(problem.locations), "location"),
    )
    pages.paragraph(" · ".join(sizes), LIGHT.muted)
    pages.space()
    pages.paragraph("Total cost of the plan", LIGHT.muted)
    pages.ink.text(pages.take(44), money(solution.costs.total), 34, LIGHT.accent, bold=True)
    pages.paragraph(solution.verdict)
    pages.space()
    _cost_shares(pages, solution)
    _periods(pages, solution)
    if problem.start.layout:
        _saving(pages, solution)
    _runs(pages, solution, runs)


def _cost_shares(pages: Pages, solution: Solution) -> None:
    costs, total = labelled_costs(solution.costs), solution.costs.total
    pages.heading("Where the money goes")
    rows = (
        (label, money(cost), figure(cost / (total or 1), ".1%"), "")
        for label, cost in costs.items()
    )
    columns = (
        PrintedColumn("Cost", 3.2, False),
        PrintedColumn("Amount", 2.2),
        PrintedColumn("Share", 1.2),
        PrintedColumn("", 3),
    )
    places = pages.table(columns, rows, ("Total", money(total), "", ""))
    for place, cost in zip(places, costs.values(), strict=True):
        bar = QRectF(place.right() - 0.29 * place.width(), place.top() + 7, 0.28 * place.width(), 6)
        draw_load_bar(pages.ink, bar, cost / (total or 1), LIGHT.accent, LIGHT.surface)
    pages.next_room()


def _periods(pages: Pages, solution: Solution) -> None:
    problem, layouts = solution.problem, solution.plan.layouts
    actions = {
        "Bought": Action.BUY,
        "Moved": Action.MOVE,
        "To the depot": Action.PARK,
        "Brought back": Action.FETCH,
    }
    done = [Counter(move.action for move in moves) for moves in move_lists(problem, layouts)]
    rows = (
        (
            period_title(period.name),
            figure(len(layout)),
            f"{len({spot.cell for spot in layout}):,}",
            *(figure(counts[action]) for action in actions.values()),
            money(costs.total),
        )
        for period, layout, counts, costs in zip(
            problem.periods, layouts, done, solution.period_costs, strict=True
        )
    )
    sums = (figure(sum(counts[action] for counts in done)) for action in actions.values())
    pages.heading("Period by period")
    pages.table(
        [
            PrintedColumn("Period", 1.7, False),
            PrintedColumn("Machines", 1.15),
            PrintedColumn("Cells", 0.8),
            *map(PrintedColumn, actions),
            PrintedColumn("Cost", 1.9),
        ],
        rows,
        ("Total", "", "", *sums, money(solution.costs.total)),
    )


def _saving(pages: Pages, solution: Solution) -> None:
    # HiGHS is slow to load, and the window starts without it.
    from solver_core.standstill import price_standstill

    standstill = price_standstill(solution.problem)
    pages.heading("Against leaving the floor as it is")
    pages.paragraph(saving_sentence(solution.costs, standstill.costs))
    if standstill.costs is not None:
        *rows, total = (
            (each.label, money(each.before), money(each.after), money(-each.change))
            for each in cost_changes(standstill.costs, solution.costs)
        )
        titles = map(PrintedColumn, ("Left as it is", "This plan", "Saving"))
        pages.table([PrintedColumn("Cost", 1.5, False), *titles], rows, total)
    for heading, lines in standstill_remarks(standstill).items():
        pages.heading(heading)
        for line in lines[:MOST_REMARKS]:
            pages.paragraph(line)
        if len(lines) > MOST_REMARKS:
            pages.paragraph(f"… and {figure(len(lines) - MOST_REMARKS)} more.", LIGHT.muted)
        pages.space()


def _runs(pages: Pages, solution: Solution, runs: Sequence[Run]) -> None:
    compared, out_of_date = for_reports(runs, solution.problem)
    if compared or out_of_date:
        pages.heading("Other scenarios")
    if compared:
        rows = (
            (
                run_title(run, standing(run, solution.problem)),
                money(run.solution.costs.total),
                signed_money(cost_changes(solution.costs, run.solution.costs)[-1].change),
            )
            for run in compared
        )
        figures = map(PrintedColumn, ("Total cost", "Against this plan"))
        pages.table([PrintedColumn("Scenario", 2.4, False), *figures], rows)
    for run in compared:
        if is_false_saving(solution, run.solution):
            pages.paragraph(
                f"{run.name}: {comparison_sentence(solution, run.solution, 'this plan')}"
            )
    if out_of_date:
        pages.paragraph(out_of_date_sentence(out_of_date), LIGHT.muted)
