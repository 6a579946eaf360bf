"""The whole plan in one line a period."""

from math import fsum

from solver_core.analysis.moves import Action, move_lists
from solver_core.analysis.result_tables.table import (
    PERIOD,
    Display,
    ResultColumn,
    ResultTable,
    Subject,
)
from solver_core.model import Solution
from solver_core.model.activity import floor_changes, machine_hours


def overview_table(solution: Solution) -> ResultTable:
    problem, plan = solution.problem, solution.plan
    columns = [
        PERIOD,
        ResultColumn("Cost", Display.MONEY, summed=True),
        ResultColumn("Cells", Display.COUNT),
        ResultColumn("Machines on the floor", Display.COUNT),
        ResultColumn("Machines in the depot", Display.COUNT),
        ResultColumn("Machines bought", Display.COUNT, summed=True),
        ResultColumn("Machines moved", Display.COUNT, summed=True),
        ResultColumn("Utilisation", Display.SHARE),
        ResultColumn("Pieces made", Display.COUNT, summed=True),
        ResultColumn("Pieces outsourced", Display.COUNT, summed=True),
    ]
    moves, changes = move_lists(problem, plan.layouts), floor_changes(problem, plan.layouts)
    rows = []
    for t, (planned, change) in enumerate(zip(plan.periods, changes, strict=True)):
        capacity = fsum(problem.machine_named[spot.machine].usable_hours for spot in planned.layout)
        values = [
            problem.periods[t].name,
            solution.period_costs[t].total,
            planned.cell_count,
            len(planned.layout),
            change.depot.total(),
            change.bought.total(),
            sum(move.action is Action.MOVE for move in moves[t]),
            fsum(machine_hours(problem, planned).values()) / capacity if capacity else None,
            sum(lot.quantity for lot in planned.lots),
            sum(planned.outsourced.values()),
        ]
        rows.append((Subject(t), values))
    return ResultTable.of("Period by period", "", columns, rows)
