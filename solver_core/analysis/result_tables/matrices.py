"""Figures by row and column, to be shaded: the load over time, and the from-to chart."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from solver_core.analysis.flows import Flow, flows
from solver_core.analysis.loads import MachineLoad, has_downtime, machine_loads, splits_hours
from solver_core.analysis.made_up import HANDLING, cost_text
from solver_core.analysis.result_tables.table import SHARED, MachineName, Subject
from solver_core.analysis.travel import counts_trips
from solver_core.analysis.wording import listed, measure, period_title, trips
from solver_core.model import Problem, Solution
from solver_core.numerals import figure

MOST_TITLED = 5


class MatrixEntry(NamedTuple):
    """`heat` runs from 0 to 1."""

    heat: float
    text: str
    explanation: str
    subject: Subject


class Heading(NamedTuple):
    text: str
    subject: Subject = Subject()


@dataclass(frozen=True)
class Matrix:
    title: str
    note: str
    rows: tuple[Heading, ...]
    columns: tuple[Heading, ...]
    entries: Mapping[tuple[int, int], MatrixEntry]


def load_matrix(solution: Solution) -> Matrix:
    """Each location that is ever used, period by period."""
    problem = solution.problem
    periods = [machine_loads(problem, planned) for planned in solution.plan.periods]
    used = [name for name in problem.floor.index if any(name in loads for loads in periods)]
    names = [period.name for period in problem.periods]
    is_roomy = len(names) <= MOST_TITLED
    is_alone = splits_hours(problem)  # Otherwise it stands beside the table that names them.
    hours = "usable hours" if has_downtime(problem) else "hours"
    entries = {
        (row, t): MatrixEntry(
            load.utilisation**2,  # Most machines are busy, and the nearly full should stand out.
            f"{figure(100 * load.utilisation, '.0f')}{'%' if is_roomy else ''}",
            f"{period_title(names[t])}: {_place(load)}, "
            f"{'a shared station' if load.cell is None else f'cell {load.cell}'}\n"
            f"{figure(load.split.worked, ',.1f')} of "
            f"{figure(load.split.usable, ',.1f')} {hours}",
            Subject(t, location),
        )
        for t, loads in enumerate(periods)
        for row, location in enumerate(used)
        if (load := loads.get(location))
    }
    return Matrix(
        "Utilisation by location and period",
        f"The shaded grid has the percentage of its {hours} that each location works, period by "
        "period. A blank is an empty location.",
        tuple(Heading(_occupant(problem, at, periods) if is_alone else at) for at in used),
        tuple(map(Heading, map(period_title, names) if is_roomy else names)),
        entries,
    )


def from_to_matrix(solution: Solution, t: int) -> Matrix:
    """Machines come cell by cell, so that a good grouping shows as blocks on the diagonal."""
    problem, planned = solution.problem, solution.plan.periods[t]
    loads, carried = machine_loads(problem, planned), flows(problem, planned)
    row = {location: number for number, location in enumerate(loads)}
    has_trips = counts_trips(problem)
    entries = {
        (row[flow.origin], row[flow.target]): MatrixEntry(
            flow.trips / carried[0].trips,
            measure(flow.trips),
            f"{_place(loads[flow.origin])} → {_place(loads[flow.target])}\n"
            + _carried(problem, flow, has_trips),
            Subject(t, flow.origin, other_parts=flow.parts),
        )
        for flow in carried
    }
    rows, columns = [], []
    for at, load in loads.items():
        subject = Subject(t, at, cell=load.cell)
        cell = SHARED if load.cell is None else f"Cell {load.cell}"
        name = MachineName.of(problem, load.machine, before=f"{cell} · ", after=f" at {at}")
        rows.append(Heading(name, subject))
        columns.append(Heading(MachineName.of(problem, load.machine, after=f"\n{at}"), subject))
    stations = ", or to or from a shared station" if problem.shared_types else ""
    return Matrix(
        f"From-to chart of {period_title(problem.periods[t].name)}",
        f"{'Trips' if has_trips else 'Pieces'} from the row’s machine to the column’s. Each frame "
        f"holds a cell: figures outside the frames go from one cell to another{stations}.",
        tuple(rows),
        tuple(columns),
        entries,
    )


def _occupant(problem: Problem, at: str, periods: Sequence[Mapping[str, MachineLoad]]) -> str:
    first, *others = dict.fromkeys(loads[at].machine for loads in periods if at in loads)
    return MachineName.of(problem, first, before=f"{at} · ", after=" and others" * bool(others))


def _carried(problem: Problem, flow: Flow, has_trips: bool) -> str:
    pieces = f"{figure(flow.pieces)} pieces of {listed([*flow.parts])}"
    where = "between cells" if flow.between_cells else "within the cell"
    cost = f"Handling {where}: {cost_text(problem, flow.cost, HANDLING)}"
    return f"{trips(flow.trips)} for {pieces}\n{cost}" if has_trips else f"{pieces}\n{cost}"


def _place(load: MachineLoad) -> str:
    return f"{load.machine} at {load.location}"
