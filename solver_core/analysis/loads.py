"""How hard each machine and cell works in a period, and on which parts."""

import weakref
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from math import fsum, inf
from typing import NamedTuple

from solver_core.model import PeriodPlan, Problem
from solver_core.model.activity import machine_hours


class OperationLoad(NamedTuple):
    """One operation on one machine; operations count from 1.

    `pieces` end their route good, and `started` enter this operation. `hours` include set-up.
    """

    location: str
    part: str
    operation: int
    pieces: int
    started: float
    hours: float
    setup_hours: float


class Hours(NamedTuple):
    """Running, set-up, idle and unusable hours add up to the capacity."""

    worked: float
    setup: float
    usable: float
    capacity: float

    @property
    def running(self) -> float:
        return self.worked - self.setup

    @property
    def idle(self) -> float:
        # A full machine may be over by the checker's tolerance.
        return max(self.usable - self.worked, 0.0)

    @property
    def unavailable(self) -> float:
        return self.capacity - self.usable

    @property
    def utilisation(self) -> float:
        """Of the usable hours, so that a machine that can do no more is at 100%."""
        return self.worked / self.usable if self.usable else 0.0


def total_hours(loads: Iterable["MachineLoad"]) -> Hours:
    columns = zip(Hours(0, 0, 0, 0), *(load.split for load in loads), strict=True)
    return Hours(*map(fsum, columns))


@dataclass(frozen=True)
class MachineLoad:
    """`parts` maps the machine's parts to their hours on it, the longest first.

    A shared station has no `cell`.
    """

    location: str
    machine: str
    cell: int | None
    split: Hours
    parts: Mapping[str, float]

    @property
    def utilisation(self) -> float:
        return self.split.utilisation


@dataclass(frozen=True)
class CellLoad:
    """`family` holds the parts that have more operations done here than in any other cell.

    `visitors` are the other parts that pass through. Both run from the most work to the least.
    """

    cell: int
    machines: tuple[MachineLoad, ...]
    family: tuple[str, ...]
    visitors: tuple[str, ...]


def has_setups(problem: Problem) -> bool:
    return any(any(step.setup_hours.values()) for part in problem.parts for step in part.steps)


def has_downtime(problem: Problem) -> bool:
    return any(machine.usable_hours < machine.capacity for machine in problem.machines)


def splits_hours(problem: Problem) -> bool:
    """Whether there is more to say of a machine's hours than how many it works."""
    return has_setups(problem) or has_downtime(problem)


def operation_loads(problem: Problem, period: PeriodPlan) -> Iterator[OperationLoad]:
    pieces: Counter[tuple[str, str, int]] = Counter()
    for lot in period.lots:
        for k, location in enumerate(lot.route):
            pieces[location, lot.part, k] += lot.quantity
    for (location, part, k), count in pieces.items():
        step, machine = problem.part_named[part].steps[k], period.machine_at[location]
        yield OperationLoad(
            location,
            part,
            k + 1,
            count,
            count * step.pieces_entering,
            count * step.hours[machine],
            count * step.setup_hours.get(machine, 0.0),
        )


_known: dict[int, tuple[weakref.ref[Problem], dict[str, MachineLoad]]] = {}  # by the period's id


def machine_loads(problem: Problem, period: PeriodPlan) -> dict[str, MachineLoad]:
    """The load at each occupied location: cell by cell, and then the shared stations."""
    # Many tables ask, and a large period takes a while.
    known = _known.get(id(period))
    if known is None:
        weakref.finalize(period, _known.pop, id(period), None)
    if known is None or known[0]() is not problem:
        known = _known[id(period)] = weakref.ref(problem), _machine_loads(problem, period)
    return dict(known[1])


def _machine_loads(problem: Problem, period: PeriodPlan) -> dict[str, MachineLoad]:
    worked = machine_hours(problem, period)
    parts: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    setup: dict[str, float] = defaultdict(float)
    for done in operation_loads(problem, period):
        parts[done.location][done.part] += done.hours
        setup[done.location] += done.setup_hours
    row, loads = problem.floor.index, {}
    for spot in sorted(period.layout, key=lambda spot: (spot.cell or inf, row[spot.location])):
        at, machine = spot.location, problem.machine_named[spot.machine]
        split = Hours(worked[at], setup[at], machine.usable_hours, machine.capacity)
        longest_first = dict(sorted(parts[at].items(), key=lambda item: -item[1]))
        loads[at] = MachineLoad(at, spot.machine, spot.cell, split, longest_first)
    return loads


def cell_loads(problem: Problem, period: PeriodPlan) -> list[CellLoad]:
    """Shared stations are no cell, so a part that visits only them is in no family."""
    members = defaultdict(list)
    for load in machine_loads(problem, period).values():
        if load.cell is not None:
            members[load.cell].append(load)
    work: dict[int, Counter[str]] = {cell: Counter() for cell in members}
    for done in operation_loads(problem, period):
        if (cell := period.cell_at[done.location]) is not None:
            work[cell][done.part] += done.pieces
    home: dict[str, int] = {}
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
