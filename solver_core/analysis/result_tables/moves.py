"""What happens to the machines: the move list, and the fleet on the floor and in the depot."""

from collections import Counter

from solver_core.analysis.moves import Action, Move, move_lists
from solver_core.analysis.result_tables.table import (
    MACHINE,
    PERIOD,
    Display,
    MachineName,
    ResultColumn,
    ResultTable,
    Subject,
    money_column,
)
from solver_core.model import Solution
from solver_core.model.activity import floor_changes


def move_table(solution: Solution) -> ResultTable:
    problem = solution.problem

    def places(move: Move) -> tuple[str, str]:
        origin, target = move.whereabouts(problem.floor)
        return origin or ("Supplier" if move.action is Action.BUY else "Depot"), target or "Depot"

    columns = [
        PERIOD,
        ResultColumn("Step", Display.COUNT, "In this order, each machine finds its place free."),
        ResultColumn("Job"),
        MACHINE,
        ResultColumn("From"),
        ResultColumn("To"),
        money_column(problem, "Purchase", ["purchase"], "The price of a new machine."),
        money_column(problem, "Relocation", ["relocation"], "Half to remove, and half to install."),
        ResultColumn("Note", Display.PROSE),
    ]
    rows = (
        (
            Subject(t, move.target or move.origin, other_locations=(move.origin,)),
            [
                problem.periods[t].name,
                step,
                move.action.value,
                MachineName.of(problem, move.machine),
                *places(move),
                move.purchase if move.action is Action.BUY else None,
                move.relocation,
                move.note,
            ],
        )
        for t, moves in enumerate(move_lists(problem, solution.plan.layouts))
        for step, move in enumerate(moves, start=1)
    )
    note = "The jobs before each period begins. They add up to the purchase and relocation costs."
    return ResultTable.of("Move list", note, columns, rows)


def fleet_table(solution: Solution) -> ResultTable:
    problem, layouts = solution.problem, solution.plan.layouts
    columns = [
        PERIOD,
        MACHINE,
        ResultColumn("Bought", Display.COUNT, summed=True),
        ResultColumn("Brought back", Display.COUNT, "Fetched from the depot.", summed=True),
        ResultColumn("Sent to depot", Display.COUNT, summed=True),
        ResultColumn("Moved", Display.COUNT, "From one location to another.", summed=True),
        ResultColumn("On the floor", Display.COUNT, "During the period."),
        ResultColumn("In the depot", Display.COUNT, "During the period."),
    ]
    rows = []
    story = zip(layouts, move_lists(problem, layouts), floor_changes(problem, layouts), strict=True)
    for t, (layout, moves, change) in enumerate(story):
        done = Counter((move.machine, move.action) for move in moves)
        on_floor = Counter(spot.machine for spot in layout)
        for name in problem.machine_named:
            actions = (Action.BUY, Action.FETCH, Action.PARK, Action.MOVE)
            counts = [*(done[name, each] for each in actions), on_floor[name], change.depot[name]]
            if any(counts):
                machine = MachineName.of(problem, name)
                rows.append((Subject(t), [problem.periods[t].name, machine, *counts]))
    note = "How many machines of each type are bought, moved, at work and parked."
    return ResultTable.of("Purchases and depot", note, columns, rows)
