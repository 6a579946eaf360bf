"""The part of a problem that layouts must respect, as arrays."""

from dataclasses import dataclass

import numpy as np

from solver_core.compiling.arrays import Flags, Floats, Ints, Records, records
from solver_core.compiling.bundle import Bundle
from solver_core.compiling.decorators import inlined
from solver_core.model import Problem
from solver_core.model.floor import DISTANCE_TOLERANCE

EMPTY = -1
NO_CELL = -1  # of an empty location, and of a shared station
UNMATCHED = -2  # the cell of nothing at all
UNPINNED = -2


@dataclass(frozen=True)
class CellLimits(Bundle):
    min_size: int
    max_size: int
    min_count: int
    max_count: int
    connected: bool


@dataclass(frozen=True)
class Site(Bundle):
    machines: Records  # [type]
    cell_cost: Floats  # [period]
    today: Ints  # [location] the type that stands there before the first period
    pinned: Ints  # [period, location] a type, EMPTY or UNPINNED
    barred: Flags  # [type, location] outside the type's zone
    least_gap: Floats  # [type, type]
    gap: Floats  # [location, location]
    by_nearness: Ints  # [location, rank] itself first
    adjacent: Flags  # [location, location]
    cells: CellLimits
    one_layout: bool

    @property
    def is_all_pinned(self) -> bool:
        return bool((self.pinned != UNPINNED).all())

    def in_cells(self, machine_at: Ints) -> Flags:
        """Which of these machines belong in a cell."""
        return (machine_at != EMPTY) & ~self.machines["shared"][machine_at]


@inlined
def one_cell(cell: int, other: int) -> bool:
    """In a loop, pass the cell that stays the same first: each turn then makes one comparison."""
    return other == (UNMATCHED if cell == NO_CELL else cell)


@inlined
def needs_a_cell(site: Site, machine: int) -> bool:
    return machine != EMPTY and not site.machines[machine].shared


def build_site(problem: Problem, *, one_layout: bool = False) -> Site:
    type_of = problem.machine_number
    index, size = problem.floor.index, len(problem.locations)
    today = np.full(size, EMPTY)
    for spot in problem.start.layout:
        today[index[spot.location]] = type_of[spot.machine]
    pinned = np.full((len(problem.periods), size), UNPINNED)
    for t, floor in enumerate(pinned):
        for location, machine in problem.floor.pinned(None if one_layout else t).items():
            floor[index[location]] = EMPTY if machine is None else type_of[machine]
    barred = np.ones((len(type_of), size), bool)
    for machine, number in type_of.items():
        barred[number, [index[location] for location in problem.floor.zone(machine)]] = False
    least_gap = np.zeros((len(type_of), len(type_of)))
    for rule in problem.keep_apart:
        first, second = (type_of[name] for name in rule.machines)
        gap = max(least_gap[first, second], rule.distance - DISTANCE_TOLERANCE)
        least_gap[first, second] = least_gap[second, first] = gap
    rules = problem.cells
    return Site(
        machines=_machine_records(problem, least_gap),
        cell_cost=np.array([period.cell_cost for period in problem.periods], dtype=float),
        today=today,
        pinned=pinned,
        barred=barred,
        least_gap=least_gap,
        gap=problem.floor.gaps,
        by_nearness=np.argsort(
            np.where(np.eye(size, dtype=bool), -1, problem.floor.gaps), axis=1, kind="stable"
        ),
        adjacent=problem.floor.neighbours if rules.connected else np.ones((size, size), bool),
        cells=CellLimits(
            int(rules.min_size),
            int(min(rules.max_size, size)),
            int(rules.min_count),
            int(size if rules.max_count is None else rules.max_count),
            rules.connected,
        ),
        one_layout=one_layout,
    )


def _machine_records(problem: Problem, least_gap: Floats) -> Records:
    machines = records(
        len(problem.machines),
        purchase_cost=float,
        overhead_cost=float,
        installation_cost=float,
        owned=np.int64,
        most=np.int64,
        keeps_apart=bool,
        confined=bool,
        shared=bool,
    )
    owned = problem.start.owned
    for number, machine in enumerate(problem.machines):
        places = len(problem.floor.zone(machine.name))
        machines[number] = (
            machine.purchase_cost or 0,
            machine.overhead_cost,
            machine.relocation_cost / 2,
            owned[machine.name],
            min(owned[machine.name], places) if machine.purchase_cost is None else places,
            (least_gap[number] > 0).any(),
            problem.floor.is_confined(machine.name),
            machine.shared,
        )
    return machines
