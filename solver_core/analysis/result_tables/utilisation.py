"""The work of machines and cells, and the machines that limit the plan."""

from collections.abc import Iterable, Iterator

from solver_core.analysis.bottlenecks import Bottleneck
from solver_core.analysis.loads import (
    MachineLoad,
    OperationLoad,
    cell_loads,
    machine_loads,
    operation_loads,
)
from solver_core.analysis.result_tables.table import (
    CELL,
    LOCATION,
    MACHINE,
    PART,
    PERIOD,
    Display,
    ResultColumn,
    ResultRow,
    ResultTable,
    Subject,
)
from solver_core.analysis.wording import listed
from solver_core.model import Solution

MOST_OPERATIONS_ACROSS = 30
MOST_PARTS_NAMED = 40

PLACE = (PERIOD, CELL, LOCATION, MACHINE)
HOURS = ResultColumn("Hours", Display.NUMBER, "Hours worked in the period.", summed=True)
CAPACITY = ResultColumn("Capacity", Display.NUMBER, "Hours available in the period.", summed=True)
UTILISATION = ResultColumn("Utilisation", Display.LOAD, "Hours worked ÷ capacity.")


def machine_table(solution: Solution) -> ResultTable:
    """The machines of the paper's Table 11."""
    parts = ResultColumn("Parts", Display.PROSE, "The part that takes the most hours comes first.")
    rows = (
        _at(
            solution, t, load, load.hours, load.capacity, load.utilisation, listed([*load.parts], 4)
        )
        for t, planned in enumerate(solution.plan.periods)
        for load in machine_loads(solution.problem, planned).values()
    )
    note = "The hours that each machine works, against those that it has."
    return ResultTable.of("Machine load", note, [*PLACE, HOURS, CAPACITY, UTILISATION, parts], rows)


def cell_table(solution: Solution) -> ResultTable:
    """The cells of the paper's Table 11, with their part families."""
    problem = solution.problem
    columns = [
        PERIOD,
        CELL,
        ResultColumn("Machines", Display.PROSE),
        HOURS,
        CAPACITY,
        UTILISATION,
        ResultColumn(
            "Part family", Display.PROSE, "Parts with more operations here than in any other cell."
        ),
        ResultColumn(
            "Passing through", Display.PROSE, "Parts of other families that also come here."
        ),
    ]
    rows = (
        (
            Subject(t, cell=load.cell, other_parts=load.family),
            [
                problem.periods[t].name,
                load.cell,
                ", ".join(machine.machine for machine in load.machines),
                load.hours,
                load.capacity,
                load.utilisation,
                listed(load.family, MOST_PARTS_NAMED),
                listed(load.visitors, MOST_PARTS_NAMED),
            ],
        )
        for t, planned in enumerate(solution.plan.periods)
        for load in cell_loads(problem, planned)
    )
    note = "A part belongs to the family of the cell that does most of its operations."
    return ResultTable.of("Cells and part families", note, columns, rows)


def operation_table(solution: Solution) -> ResultTable:
    """The paper's Table 4, or a plain list where it would be too wide to read."""
    title = "Operations by machine"
    steps = [
        (part.name, step)
        for part in solution.problem.parts
        for step in range(1, len(part.operations) + 1)
    ]
    if len(steps) > MOST_OPERATIONS_ACROSS:
        columns = [
            PART,
            ResultColumn("Operation", Display.COUNT),
            ResultColumn("Pieces", Display.COUNT),
            HOURS,
        ]
        rows = (
            _at(
                solution,
                t,
                load,
                done.part,
                done.operation,
                done.pieces,
                done.hours,
                part=done.part,
            )
            for t, load, work in _work(solution)
            for done in work.values()
        )
        note = "The pieces on which each machine does each operation."
        return ResultTable.of(title, note, [*PLACE, *columns], rows)
    columns = [ResultColumn(f"{part}\nop. {step}", Display.COUNT) for part, step in steps]
    rows = (
        _at(solution, t, load, *(work[step].pieces if step in work else None for step in steps))
        for t, load, work in _work(solution)
    )
    note = "The pieces on which each machine does each operation (op.) of each part."
    return ResultTable.of(title, note, [*PLACE, *columns], rows)


def bottleneck_table(solution: Solution, found: Iterable[Bottleneck]) -> ResultTable:
    columns = [
        *PLACE,
        UTILISATION,
        ResultColumn(
            "Worth of an hour", Display.MONEY, "What one more hour of capacity here would save."
        ),
        ResultColumn("Meaning", Display.PROSE),
    ]
    rows = (
        _at(
            solution,
            each.period,
            each.load,
            each.load.utilisation,
            each.hour_worth,
            each.explanation,
        )
        for each in found
    )
    note = (
        "The machines that are full. An hour’s worth holds for these layouts and for a few hours; "
        "it falls as more are added."
    )
    return ResultTable.of("What limits the plan", note, columns, rows)


def _work(
    solution: Solution,
) -> Iterator[tuple[int, MachineLoad, dict[tuple[str, int], OperationLoad]]]:
    problem = solution.problem
    order = {part.name: row for row, part in enumerate(problem.parts)}
    for t, planned in enumerate(solution.plan.periods):
        work: dict[str, dict[tuple[str, int], OperationLoad]] = {
            place: {} for place in planned.machine_at
        }
        for done in sorted(
            operation_loads(problem, planned), key=lambda done: (order[done.part], done.operation)
        ):
            work[done.location][done.part, done.operation] = done
        for load in machine_loads(problem, planned).values():
            yield t, load, work[load.location]


def _at(
    solution: Solution, t: int, load: MachineLoad, *values: object, part: str | None = None
) -> ResultRow:
    """A row that begins with the columns of PLACE."""
    place = (solution.problem.periods[t].name, load.cell, load.location, load.machine)
    parts = load.parts if part is None else ()
    return Subject(t, load.location, part, load.cell, other_parts=parts), (*place, *values)
