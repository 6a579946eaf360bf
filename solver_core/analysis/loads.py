"""How hard each machine and cell works in a period, and on which parts."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from math import fsum
from typing import NamedTuple

from solver_core.model import PeriodPlan, Problem
from solver_core.model.activity import machine_hours


class OperationLoad(NamedTuple):
    """The pieces on which one machine does one operation; operations count from 1."""

    location: str
    part: str
    operation: int
    pieces: int
    hours: float


@dataclass(frozen=True)
class MachineLoad:
    """`parts` maps the machine's parts to their hours on it, the longest first."""

    location: str
    machine: str
    cell: int | None
    hours: float
    capacity: float
    parts: Mapping[str, float]

    @property
    def utilisation(self) -> float:
        return self.hours / self.capacity if self.capacity else 0.0


@dataclass(frozen=True)
class CellLoad:
    """`family` holds the parts that have more operations done here than in any other cell.

    `visitors` are the other parts that pass through. Both run from the most work to the least.
    """

    cell: int | None
    machines: tuple[MachineLoad, ...]
    family: tuple[str, ...]
    visitors: tuple[str, ...]

    @property
    def hours(self) -> float:
        return fsum(machine.hours for machine in self.machines)

    @property
    def capacity(self) -> float:
        return fsum(machine.capacity for machine in self.machines)

    @property
    def utilisation(self) -> float:
        return self.hours / self.capacity if self.capacity else 0.0


def operation_loads(problem: Problem, period: PeriodPlan) -> Iterator[OperationLoad]:
    pieces: Counter[tuple[str, str, int]] = Counter()
    for lot in period.lots:
        for step, location in enumerate(lot.route):
            pieces[location, lot.part, step] += lot.quantity
    for (location, part, step), count in pieces.items():
        hours_a_piece = problem.part_named[part].steps[step].hours[period.machine_at[location]]
        yield OperationLoad(location, part, step + 1, count, count * hours_a_piece)


def machine_loads(problem: Problem, period: PeriodPlan) -> dict[str, MachineLoad]:
    """The load at each occupied location, cell by cell."""
    hours = machine_hours(problem, period)
    parts: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for done in operation_loads(problem, period):
        parts[done.location][done.part] += done.hours
    row = problem.floor.index
    return {
        spot.location: MachineLoad(
            spot.location,
            spot.machine,
            spot.cell,
            hours[spot.location],
            problem.machine_named[spot.machine].usable_hours,
            dict(sorted(parts[spot.location].items(), key=lambda item: -item[1])),
        )
        for spot in sorted(period.layout, key=lambda spot: (spot.cell or 0, row[spot.location]))
    }


def cell_loads(problem: Problem, period: PeriodPlan) -> list[CellLoad]:
    members = defaultdict(list)
    for load in machine_loads(problem, period).values():
        members[load.cell].append(load)
    work: dict[int | None, Counter[str]] = {cell: Counter() for cell in members}
    for done in operation_loads(problem, period):
        work[period.cell_at[done.location]][done.part] += done.pieces
    home: dict[str, int | None] = {}
    for cell, parts in work.items():
        for part, pieces in parts.items():
            if part not in home or pieces > work[home[part]][part]:
                home[part] = cell
    return [
        CellLoad(
            cell,
            tuple(machines),
            family=tuple(part for part, _ in work[cell].most_common() if home[part] == cell),
            visitors=tuple(part for part, _ in work[cell].most_common() if home[part] != cell),
        )
        for cell, machines in members.items()
    ]
