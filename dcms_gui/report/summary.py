"""The report's summary: what the plan costs, what it saves, and what it does."""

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
from solver_core.analysis.costs import COST_LABELS, cost_changes
from solver_core.analysis.made_up import is_rough, made_up_sentence, total_text
from solver_core.analysis.moves import Action, move_lists
from solver_core.analysis.runs import Run, for_reports, standing
from solver_core.analysis.saving import saving_sentence, standstill_travel
from solver_core.analysis.travel import travel_sentence
from solver_core.analysis.wording import counted, money, period_title, signed_money, titled
from solver_core.decision import BusinessCase
from solver_core.model import Solution
from solver_core.numerals import figure


def write_summary(
    pages: Pages, solution: Solution, case: BusinessCase | None, runs: Sequence[Run]
) -> None:
    problem = solution.problem
    pages.start(problem.name or "Layout plan", columns=2)
    sizes = (
        counted(len(problem.periods), "period"),
        counted(len(problem.parts), "part"),
        counted(len(problem.machines), "machine type"),
        problem.floor.extent,
    )
    pages.paragraph(" · ".join(sizes), LIGHT.muted)
    pages.space()
    pages.paragraph("Total cost of the plan", LIGHT.muted)
    pages.ink.text(pages.take(44), total_text(solution), 34, LIGHT.accent, bold=True)
    if problem.made_up:
        pages.paragraph(made_up_sentence(problem), LIGHT.warning)
    pages.paragraph(solution.verdict)
    pages.paragraph(travel_sentence("This plan", problem, solution.plan))
    pages.space()
    _cost_shares(pages, solution)
    _periods(pages, solution)
    if case is not None:
        pages.heading("Against today’s floor")
        pages.paragraph(saving_sentence(case))
        if travelled := standstill_travel(case):
            pages.paragraph(travelled)
        pages.space()
    _runs(pages, solution, runs)


def _cost_shares(pages: Pages, solution: Solution) -> None:
    problem, total, rough = solution.problem, solution.costs.total, is_rough(solution.problem)
    amounts = [getattr(solution.costs, name) for name in COST_LABELS]
    shares = [amount / (total or 1) for amount in amounts]
    pages.heading("Where the money goes")
    rows = (
        (
            label,
            money(amount, rough=is_rough(problem, [name])),
            figure(share, ".1%"),
            "",
        )
        for (name, label), amount, share in zip(COST_LABELS.items(), amounts, shares, strict=True)
    )
    columns = (
        PrintedColumn("Cost", 3.2, False),
        PrintedColumn(titled("Amount", problem.currency), 2.2),
        PrintedColumn("Share", 1.2),
        PrintedColumn("", 3),
    )

    def draw_share(row: int, cell: QRectF) -> None:
        bar = QRectF(cell.left() + 8, cell.top() + 7, cell.width() - 8, 6)
        draw_load_bar(pages.ink, bar, shares[row], LIGHT.accent, LIGHT.surface)

    pages.table(columns, rows, ("Total", money(total, rough=rough), "", ""), draw_share)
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
            figure(len(planned.layout)),
            figure(planned.cell_count),
            *(figure(counts[action]) for action in actions.values()),
            money(costs.total, rough=is_rough(problem)),
        )
        for period, planned, counts, costs in zip(
            problem.periods, solution.plan.periods, done, solution.period_costs, strict=True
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
            PrintedColumn(titled("Cost", problem.currency), 1.9),
        ],
        rows,
        ("Total", "", "", *sums, money(solution.costs.total, rough=is_rough(problem))),
    )


def _runs(pages: Pages, solution: Solution, runs: Sequence[Run]) -> None:
    compared, out_of_date = for_reports(runs, solution.problem)
    if compared or out_of_date:
        pages.heading("Other scenarios")
    if compared:
        rows = (
            (
                run_title(run, standing(run, solution.problem)),
                total_text(run.solution),
                signed_money(
                    cost_changes(solution.costs, run.solution.costs)[-1].change,
                    solution.problem.currency,
                    rough=is_rough(solution.problem) or is_rough(run.solution.problem),
                ),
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
