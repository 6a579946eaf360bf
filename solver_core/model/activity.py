"""What a plan implies: machines bought and moved, hours worked, pieces carried."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import fsum
from typing import NamedTuple

import numpy as np

from solver_core.model.data import Placement
from solver_core.model.plan import Layout, PeriodPlan
from solver_core.model.problem import Problem

INVESTMENT_TOLERANCE = 1e-6


@dataclass(frozen=True)
class FloorChange:
    """What happens to the machines as a period begins, and the depot that results."""

    removed: tuple[Placement, ...]
    installed: tuple[Placement, ...]
    bought: Counter[str]
    depot: Counter[str]
    relocation_cost: float
    purchase_cost: float


class Spending(NamedTuple):
    """What the limits on change are held against."""

    investment: float
    moves: int


class Transfer(NamedTuple):
    """A lot's way between two machines. `quantity` counts good pieces, and `trips` containers."""

    part: str
    origin: str
    target: str
    quantity: int
    between_cells: bool
    cost: float
    trips: float
    distance: float


class Handling(NamedTuple):
    """A period's transfers as columns, with lots and machines by their numbers in its plan."""

    lot: np.ndarray
    origin: np.ndarray
    target: np.ndarray
    between_cells: np.ndarray
    cost: np.ndarray
    trips: np.ndarray
    distance: np.ndarray


def floor_changes(problem: Problem, layouts: Iterable[Layout]) -> Iterator[FloorChange]:
    before = problem.start.layout
    owned, kinds = problem.start.owned, problem.machine_named
    for layout in layouts:
        on_floor = Counter(spot.machine for spot in layout)
        bought = on_floor - owned
        owned = owned + bought
        removed, installed = _missing_from(layout, before), _missing_from(before, layout)
        yield FloorChange(
            removed=removed,
            installed=installed,
            bought=bought,
            depot=owned - on_floor,
            relocation_cost=fsum(kinds[s.machine].relocation_cost / 2 for s in removed + installed),
            purchase_cost=fsum(n * (kinds[name].purchase_cost or 0) for name, n in bought.items()),
        )
        before = layout


def spending(problem: Problem, layouts: Iterable[Layout]) -> Spending:
    changes = list(floor_changes(problem, layouts))
    return Spending(
        fsum(change.relocation_cost + change.purchase_cost for change in changes),
        sum(len(change.removed) for change in changes),
    )


def leaves_the_floor_alone(problem: Problem, layouts: Iterable[Layout]) -> bool:
    """Whether today's machines, and no others, stand in today's places throughout."""
    today = problem.start.layout
    return not any(_missing_from(each, today) or _missing_from(today, each) for each in layouts)


def forbids_any_change(problem: Problem) -> bool:
    """Whether the limits leave today's machines in today's places as the only choice."""
    limits, depot = problem.limits, problem.start.depot
    if limits.investment is None:
        return False
    standing = {spot.machine for spot in problem.start.layout}
    most = limits.investment + INVESTMENT_TOLERANCE
    for kind in problem.machines:
        price = 0 if depot.get(kind.name) else kind.purchase_cost
        can_come = price is not None and kind.relocation_cost / 2 + price <= most
        can_go = kind.name in standing and kind.relocation_cost / 2 <= most
        if can_come or (can_go and limits.moves != 0):
            return False
    return True


def _missing_from(layout: Layout, spots: Layout) -> Layout:
    standing = {(spot.location, spot.machine) for spot in layout}
    return tuple(spot for spot in spots if (spot.location, spot.machine) not in standing)


def machine_hours(problem: Problem, period: PeriodPlan) -> dict[str, float]:
    """The hours worked at each occupied location."""
    machine_at, parts = period.machine_at, problem.part_named
    hours = dict.fromkeys(machine_at, 0.0)
    for lot in period.lots:
        for location, step in zip(lot.route, parts[lot.part].steps, strict=True):
            hours[location] += lot.quantity * step.hours[machine_at[location]]
    return hours


def handling(problem: Problem, period: PeriodPlan) -> Handling:
    lots, layout = period.lots, period.layout
    number = {spot.location: number for number, spot in enumerate(layout)}
    stops = np.array([number[location] for lot in lots for location in lot.route], np.int64)
    lot_of = np.repeat(np.arange(len(lots)), [len(lot.route) for lot in lots])
    step_of = np.arange(len(stops)) - np.searchsorted(lot_of, lot_of)
    arrivals = np.flatnonzero((step_of > 0) & (stops != np.roll(stops, 1)))
    lot, origin, target = lot_of[arrivals], stops[arrivals - 1], stops[arrivals]
    first_steps = np.array([problem.first_step[each.part] for each in lots], np.int64)
    legs = problem.legs[first_steps[lot] + step_of[arrivals]]
    pieces = np.array([each.quantity for each in lots], float)[lot]
    # A shared station's None becomes NaN, which differs from every cell, and from itself.
    cells = np.array([spot.cell for spot in layout], float)
    between_cells = cells[origin] != cells[target]
    distance = problem.floor.way_lengths(layout, origin, target)
    rate = np.where(between_cells, legs["inter_cell_cost"], legs["intra_cell_cost"])
    cost, trips = pieces * distance * rate, pieces * legs["trips"]
    return Handling(lot, origin, target, between_cells, cost, trips, distance)


def transfers(problem: Problem, period: PeriodPlan) -> Iterator[Transfer]:
    columns = (column.tolist() for column in handling(problem, period))
    for number, origin, target, *figures in zip(*columns, strict=True):
        lot, here, there = period.lots[number], period.layout[origin], period.layout[target]
        yield Transfer(lot.part, here.location, there.location, lot.quantity, *figures)
