"""The whole plan in one line a period."""

from solver_core.analysis.loads import machine_loads, total_hours
from solver_core.analysis.made_up import is_rough
from solver_core.analysis.moves import Action, move_lists
from solver_core.analysis.result_tables.table import (
    PERIOD,
    Display,
    ResultColumn,
    ResultTable,
    Subject,
    money_column,
)
from solver_core.model import Solution
from solver_core.model.activity import floor_changes


def overview_table(solution: Solution) -> ResultTable:
    problem, plan = solution.problem, solution.plan
    # A dock has hours that it never uses, and would water the figure down.
    utilisation = "Utilisation in cells" if problem.shared_types else "Utilisation"
    columns = [
        PERIOD,
        money_column(problem, "Cost"),
        ResultColumn("Cells", Display.COUNT),
        ResultColumn("Machines on the floor", Display.COUNT),
        ResultColumn("Machines in the depot", Display.COUNT),
        ResultColumn("Machines bought", Display.COUNT, summed=True),
        ResultColumn("Machines moved", Display.COUNT, summed=True),
        ResultColumn(utilisation, Display.SHARE, rough=is_rough(problem, ["utilisation"])),
        ResultColumn("Pieces made", Display.COUNT, summed=True),
        ResultColumn("Pieces outsourced", Display.COUNT, summed=True),
    ]
    moves, changes = move_lists(problem, plan.layouts), floor_changes(problem, plan.layouts)
    rows = []
    for t, (planned, change) in enumerate(zip(plan.periods, changes, strict=True)):
        hours = total_hours(load for load in machine_loads(problem, planned).values() if load.cell)
        values = [
            problem.periods[t].name,
            solution.period_costs[t].total,
            planned.cell_count,
            len(planned.layout),
            change.depot.total(),
            change.bought.total(),
            sum(move.action is Action.MOVE for move in moves[t]),
            hours.utilisation if hours.usable else None,
            sum(lot.quantity for lot in planned.lots),
            sum(planned.outsourced.values()),
        ]
        rows.append((Subject(t), values))
    return ResultTable.of("Period by period", "", columns, rows)
