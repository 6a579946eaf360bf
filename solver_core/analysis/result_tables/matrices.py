"""Figures by row and column, to be shaded: the load over time, and the from-to chart."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from solver_core.analysis.flows import flows
from solver_core.analysis.loads import MachineLoad, machine_loads
from solver_core.analysis.result_tables.table import Subject
from solver_core.analysis.wording import listed, money, period_title
from solver_core.model import Solution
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
    entries = {
        (row, t): MatrixEntry(
            load.utilisation**2,  # Most machines are busy, and the nearly full should stand out.
            f"{figure(100 * load.utilisation, '.0f')}{'%' if is_roomy else ''}",
            f"{period_title(names[t])}: {_place(load)}, cell {load.cell}\n"
            f"{figure(load.hours, ',.1f')} of {figure(load.capacity, ',.1f')} hours",
            Subject(t, location),
        )
        for t, loads in enumerate(periods)
        for row, location in enumerate(used)
        if (load := loads.get(location))
    }
    return Matrix(
        "Utilisation by location and period",
        "On the right, the utilisation in percent of each location, period by period. "
        "A blank is an empty location.",
        tuple(map(Heading, used)),
        tuple(map(Heading, map(period_title, names) if is_roomy else names)),
        entries,
    )


def from_to_matrix(solution: Solution, t: int) -> Matrix:
    """Machines come cell by cell, so that a good grouping shows as blocks on the diagonal."""
    problem, planned = solution.problem, solution.plan.periods[t]
    loads, carried = machine_loads(problem, planned), flows(problem, planned)
    row = {location: number for number, location in enumerate(loads)}
    entries = {
        (row[flow.origin], row[flow.target]): MatrixEntry(
            flow.pieces / carried[0].pieces,
            figure(flow.pieces),
            f"{_place(loads[flow.origin])} → {_place(loads[flow.target])}\n"
            f"{figure(flow.pieces)} pieces of {listed([*flow.parts])}\n"
            f"Handling {'between cells' if flow.between_cells else 'within the cell'}: "
            f"{money(flow.cost)}",
            Subject(t, flow.origin, other_parts=flow.parts),
        )
        for flow in carried
    }
    subjects = [(load, Subject(t, load.location, cell=load.cell)) for load in loads.values()]
    return Matrix(
        f"From-to chart of {period_title(problem.periods[t].name)}",
        "Pieces from the row’s machine to the column’s. Each frame holds a cell: "
        "figures outside the frames cross from one cell to another.",
        tuple(Heading(f"Cell {load.cell} · {_place(load)}", subject) for load, subject in subjects),
        tuple(Heading(f"{load.machine}\n{load.location}", subject) for load, subject in subjects),
        entries,
    )


def _place(load: MachineLoad) -> str:
    return f"{load.machine} at {load.location}"
