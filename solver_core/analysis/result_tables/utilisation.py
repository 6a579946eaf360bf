"""The work of machines and cells, and the machines that limit the plan."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from operator import attrgetter

from solver_core.analysis.bottlenecks import Bottleneck
from solver_core.analysis.colours import PALETTE, Colour
from solver_core.analysis.loads import (
    Hours,
    MachineLoad,
    OperationLoad,
    cell_loads,
    has_downtime,
    has_setups,
    machine_loads,
    operation_loads,
    splits_hours,
    total_hours,
)
from solver_core.analysis.made_up import is_rough
from solver_core.analysis.production import has_scrap
from solver_core.analysis.result_tables.table import (
    CELL,
    LOCATION,
    MACHINE,
    PART,
    PERIOD,
    SHARED,
    Display,
    MachineName,
    ResultColumn,
    ResultRow,
    ResultTable,
    Subject,
    money_column,
)
from solver_core.analysis.wording import listed
from solver_core.model import Problem, Solution

MOST_OPERATIONS_ACROSS = 30
MOST_PARTS_NAMED = 40

PLACE = (PERIOD, CELL, LOCATION, MACHINE)
_IDLE = Colour("#CFE3F3", "#EAF3FA", "#2F4A63", "#223242")

HourColumns = dict[ResultColumn, Callable[[Hours], float]]
"""Each column, with the way to its figure."""


def _hours(title: str, help: str, colour: Colour | None = None) -> ResultColumn:
    # The parts of a whole are read down to one decimal, so that they visibly add up.
    kind = Display.HOURS if colour else Display.NUMBER
    return ResultColumn(title, kind, help, summed=True, colour=colour)


HOURS = _hours("Hours", "Hours worked in the period, with any set-ups.")
CAPACITY = _hours("Capacity", "All hours of the period.")
USABLE = _hours("Usable", "Capacity × availability.")
RUNNING = _hours("Running", "Hours at work on pieces, with those that are scrapped.", PALETTE[0])
SETUP = _hours("Set-up", "Hours of setting up, paid once a batch, pro rata.", PALETTE[1])
IDLE = _hours("Idle", "Hours that are usable, but have no work.", _IDLE)
UNAVAILABLE = _hours("Unavailable", "The capacity that availability takes away.", PALETTE[9])


def machine_table(solution: Solution) -> ResultTable:
    """The machines of the paper's Table 11, with their hours split where the data allows."""
    problem, is_split = solution.problem, splits_hours(solution.problem)
    figures = _split_columns(problem) if is_split else _plain_columns(problem)
    parts = ResultColumn("Parts", Display.PROSE, "The part that takes the most hours comes first.")
    rows = (
        _at(
            solution,
            t,
            load,
            *(read(load.split) for read in figures.values()),
            *[listed([*load.parts], 4)] * (not is_split),
        )
        for t, planned in enumerate(solution.plan.periods)
        for load in machine_loads(problem, planned).values()
    )
    note = "The hours that each machine works, against those that it has."
    columns = [*PLACE, *figures, *[parts] * (not is_split)]
    return ResultTable.of("Machine load", _split_note(problem) if is_split else note, columns, rows)


def machine_type_table(solution: Solution) -> ResultTable:
    """The split of hours in one page: each type's machines in all periods together."""
    problem = solution.problem
    loads = defaultdict(list)
    for planned in solution.plan.periods:
        for load in machine_loads(problem, planned).values():
            loads[load.machine].append(load)
    figures = _split_columns(problem)
    rows = (
        [
            f"{name} (shared)" if name in problem.shared_types else name,
            *(read(total_hours(loads[name])) for read in figures.values()),
            max(load.utilisation for load in loads[name]),
        ]
        for name in problem.machine_named
        if name in loads
    )
    peak = _utilisation(problem)._replace(title="Busiest machine", kind=Display.SHARE)
    note = (
        f"All machines of a type in all periods, added up. {_split_note(problem)} "
        "“Busiest machine” is the highest utilisation of one machine in one period."
    )
    columns = [MACHINE, *figures, peak]
    return ResultTable.of("Machine hours", note, columns, ((Subject(), row) for row in rows))


def cell_table(solution: Solution) -> ResultTable:
    """The cells of the paper's Table 11, with their part families."""
    problem, figures = solution.problem, _plain_columns(solution.problem)
    columns = [
        PERIOD,
        CELL,
        ResultColumn("Machines", Display.PROSE),
        *figures,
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
                *(read(total_hours(load.machines)) for read in figures.values()),
                listed(load.family, MOST_PARTS_NAMED),
                listed(load.visitors, MOST_PARTS_NAMED),
            ],
        )
        for t, planned in enumerate(solution.plan.periods)
        for load in cell_loads(problem, planned)
    )
    note = "A part belongs to the family of the cell that does most of its operations."
    if problem.shared_types:
        note += " Shared stations are in no cell, and are not counted here."
    return ResultTable.of("Cells and part families", note, columns, rows)


def operation_table(solution: Solution) -> ResultTable:
    """The paper's Table 4; a list where that is too wide, or would hide scrap or set-ups."""
    problem = solution.problem
    steps = [(part.name, k + 1) for part in problem.parts for k in range(len(part.operations))]
    if len(steps) > MOST_OPERATIONS_ACROSS or has_scrap(problem) or has_setups(problem):
        return _operation_list(solution)
    columns = [ResultColumn(f"{part}\nop. {step}", Display.COUNT) for part, step in steps]
    rows = (
        _at(solution, t, load, *(work[step].pieces if step in work else None for step in steps))
        for t, load, work in _work(solution)
    )
    note = "The pieces on which each machine does each operation (op.) of each part."
    return ResultTable.of("Operations by machine", note, [*PLACE, *columns], rows)


def bottleneck_table(solution: Solution, found: Iterable[Bottleneck]) -> ResultTable:
    problem = solution.problem
    worth = money_column(problem, "Worth of an hour", help="What one more hour here would save.")
    columns = [
        *PLACE,
        _utilisation(problem),
        worth._replace(summed=False),
        ResultColumn("Meaning", Display.PROSE),
    ]
    rows = (
        _at(
            solution,
            each.period,
            each.load,
            each.load.utilisation,
            each.hour_worth,
            each.explanation(problem),
        )
        for each in found
    )
    note = (
        "The machines that are full. An hour’s worth holds for these layouts and for a few hours; "
        "it falls as more are added."
    )
    return ResultTable.of("What limits the plan", note, columns, rows)


def _utilisation(problem: Problem) -> ResultColumn:
    whole = "usable hours" if has_downtime(problem) else "capacity"
    rough = is_rough(problem, ["utilisation"])
    return ResultColumn("Utilisation", Display.LOAD, f"Hours worked ÷ {whole}.", rough=rough)


def _plain_columns(problem: Problem) -> HourColumns:
    return {
        HOURS: attrgetter("worked"),
        USABLE if has_downtime(problem) else CAPACITY: attrgetter("usable"),
        _utilisation(problem): attrgetter("utilisation"),
    }


def _split_columns(problem: Problem) -> HourColumns:
    columns: HourColumns = {RUNNING: attrgetter("running")}
    if has_setups(problem):
        columns[SETUP] = attrgetter("setup")
    columns[IDLE] = attrgetter("idle")
    if has_downtime(problem):
        columns[UNAVAILABLE] = attrgetter("unavailable")
    columns[CAPACITY] = attrgetter("capacity")
    columns[_utilisation(problem)] = attrgetter("utilisation")
    return columns


def _split_note(problem: Problem) -> str:
    parts = " + ".join(column.title.lower() for column in _split_columns(problem) if column.colour)
    worked = "(running + set-up)" if has_setups(problem) else "running"
    whole = "(capacity − unavailable)" if has_downtime(problem) else "capacity"
    return (
        f"In hours: {parts} = capacity. Utilisation is {worked} ÷ {whole}, so a machine at 100% "
        "can do no more."
    )


def _operation_list(solution: Solution) -> ResultTable:
    """Each column is a field of the operation's load."""
    problem = solution.problem
    columns = {"part": PART, "operation": ResultColumn("Operation", Display.COUNT)}
    if has_scrap(problem):
        columns["started"] = ResultColumn("Pieces", Display.MEASURE, "That enter the operation.")
        columns["pieces"] = ResultColumn("Good in the end", Display.COUNT, "Left after all scrap.")
    else:
        columns["pieces"] = ResultColumn("Pieces", Display.COUNT)
    columns["hours"] = HOURS
    if has_setups(problem):
        columns["setup_hours"] = _hours("Of which set-up", SETUP.help)
    rows = (
        _at(solution, t, load, *attrgetter(*columns)(done), part=done.part)
        for t, load, work in _work(solution)
        for done in work.values()
    )
    note = "The pieces on which each machine does each operation."
    return ResultTable.of("Operations by machine", note, [*PLACE, *columns.values()], rows)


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
    problem, cell = solution.problem, SHARED if load.cell is None else load.cell
    place = (problem.periods[t].name, cell, load.location, MachineName.of(problem, load.machine))
    parts = load.parts if part is None else ()
    return Subject(t, load.location, part, load.cell, other_parts=parts), (*place, *values)
