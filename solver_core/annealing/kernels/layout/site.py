"""The part of a problem that layouts must respect, as arrays.

In the search, a machine's *location* is the number of its front on the problem's floor.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from solver_core.annealing.kernels.layout.allowance import Allowance, allowance_of
from solver_core.annealing.kernels.layout.kinship import KINDRED_SHARE, kindred_types
from solver_core.compiling.arrays import Flags, Floats, Ints, Records, records
from solver_core.compiling.bundle import Bundle
from solver_core.compiling.decorators import inlined
from solver_core.model import Problem
from solver_core.model.activity import forbids_any_change
from solver_core.model.hall import DISTANCE_TOLERANCE

EMPTY = -1
NO_CELL = -1  # of an empty location, and of a shared station
UNMATCHED = -2  # the cell of nothing at all
UNPINNED = -2
NOWHERE = -1


@dataclass(frozen=True)
class CellLimits(Bundle):
    min_size: int
    max_size: int
    min_count: int
    max_count: int
    connected: bool
    steady: bool


@dataclass(frozen=True)
class Site(Bundle):
    machines: Records  # [type]
    cell_cost: Floats  # [period]
    today: Ints  # [location] the type that stands there before the first period
    pinned: Ints  # [period, location] a type, UNPINNED or, on equal places, EMPTY
    barred: Flags  # [type, location] where the type may not stand
    least_gap: Floats  # [type, type]
    kindred: Ints  # [type, card] types that work with it, to draw from
    kindred_share: float  # of the new machines that are drawn so
    room: Ints  # [period] what the machines' spans may add up to
    cells: CellLimits
    allowance: Allowance
    one_layout: bool
    is_all_pinned: bool  # by pins, or by limits that allow no change
    stations: int  # the most machines that the search can have on the floor
    size: int  # about how many it will have

    @property
    def periods(self) -> int:
        return len(self.cell_cost)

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


def site_fields(problem: Problem, stations: int, *, one_layout: bool) -> dict[str, Any]:
    """All fields of a `Site` but its size."""
    floor, type_of, rules = problem.floor, problem.machine_number, problem.cells
    periods = [None if one_layout else t for t in range(len(problem.periods))]
    today = np.full(floor.front_count, EMPTY)
    for spot in problem.start.layout:
        today[floor.front_of(spot.location, spot.machine)] = type_of[spot.machine]
    pinned = np.full((len(periods), floor.front_count), UNPINNED)
    for wanted, t in zip(pinned, periods, strict=True):
        for spot in floor.pinned_layout(t):
            wanted[floor.front_of(spot.location, spot.machine)] = type_of[spot.machine]
    barred = np.ones((len(type_of), floor.front_count), bool)
    for name, number in type_of.items():
        barred[number, floor.front(np.flatnonzero(floor.homes(name)), floor.span(name))] = False
    least_gap, allowance = _least_gaps(problem), allowance_of(problem)
    return {
        "machines": _machine_records(problem, least_gap, allowance),
        "cell_cost": np.array([period.cell_cost for period in problem.periods], dtype=float),
        "today": today,
        "pinned": pinned,
        "barred": barred,
        "least_gap": least_gap,
        "kindred": kindred_types(problem),
        "kindred_share": KINDRED_SHARE,
        "room": np.array([floor.room(t) for t in periods]),
        "cells": CellLimits(
            int(rules.min_size),
            int(min(rules.max_size, len(floor.names))),
            int(rules.min_count),
            int(len(floor.names) if rules.max_count is None else rules.max_count),
            rules.connected,
            rules.steady,
        ),
        "allowance": allowance,
        "one_layout": one_layout,
        "is_all_pinned": all(map(floor.is_all_pinned, periods)) or forbids_any_change(problem),
        "stations": stations,
    }


def _least_gaps(problem: Problem) -> Floats:
    least_gap = np.zeros((len(problem.machines),) * 2)
    for rule in problem.keep_apart:
        first, second = (problem.machine_number[name] for name in rule.machines)
        gap = max(least_gap[first, second], rule.distance - DISTANCE_TOLERANCE)
        least_gap[first, second] = least_gap[second, first] = gap
    return least_gap


def _machine_records(problem: Problem, least_gap: Floats, allowance: Allowance) -> Records:
    machines = records(
        len(problem.machines),
        purchase_cost=float,
        overhead_cost=float,
        installation_cost=float,
        purchase_ticks=np.int64,
        installation_ticks=np.int64,
        owned=np.int64,
        most=np.int64,
        span=np.int64,
        keeps_apart=bool,
        confined=bool,
        shared=bool,
    )
    floor, owned = problem.floor, problem.start.owned
    for number, machine in enumerate(problem.machines):
        places = floor.most(machine.name, floor.homes(machine.name))
        machines[number] = (
            machine.purchase_cost or 0,
            machine.overhead_cost,
            machine.relocation_cost / 2,
            allowance.ticks(machine.purchase_cost or 0),
            allowance.ticks(machine.relocation_cost / 2),
            owned[machine.name],
            min(owned[machine.name], places) if machine.purchase_cost is None else places,
            min(floor.span(machine.name), len(floor.names) + 1),
            (least_gap[number] > 0).any(),
            floor.is_confined(machine.name),
            machine.shared,
        )
    return machines
