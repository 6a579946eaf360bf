"""The rules of a valid plan. Every plan passes here before it is shown or written."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from operator import contains
from typing import Literal

import numpy as np

from solver_core.model.activity import INVESTMENT_TOLERANCE, floor_changes, machine_hours, spending
from solver_core.model.data import Placement
from solver_core.model.hall import DISTANCE_TOLERANCE
from solver_core.model.plan import Layout, Lot, PeriodPlan, Plan
from solver_core.model.problem import Problem
from solver_core.numerals import figure

HOURS_TOLERANCE = 1e-6

Rule = Literal[
    "form", "fit", "cells", "pin", "only_at", "keep_apart", "purchase", "capacity",
    "lot_splitting", "supply", "limits",
]  # fmt: skip


@dataclass(frozen=True)
class PlanFault:
    """A broken rule. A fault of "form" means that the plan cannot even be priced."""

    rule: Rule
    period: str | None
    message: str
    locations: tuple[str, ...] = ()

    @property
    def concerns_flows(self) -> bool:
        """Whether other flows through the same layouts might mend it."""
        return self.rule in ("form", "capacity", "lot_splitting", "supply")

    def __str__(self) -> str:
        return self.message if self.period is None else f"Period {self.period}: {self.message}"


Faults = Iterator[PlanFault]


def check(problem: Problem, plan: Plan) -> list[PlanFault]:
    """Every rule that the plan breaks; a valid plan gives an empty list."""
    if len(plan.periods) != len(problem.periods):
        counts = f"{len(plan.periods)} periods and the problem {len(problem.periods)}"
        return [PlanFault("form", None, f"The plan has {counts}.")]
    periods = list(zip((period.name for period in problem.periods), plan.periods, strict=True))
    if faults := [fault for period in periods for fault in _form_faults(problem, *period)]:
        return faults
    return [
        *layout_faults(problem, plan.layouts),
        *(fault for period in periods for fault in _production_faults(problem, *period)),
        *_supply_faults(problem, plan),
    ]


def flows_hold(problem: Problem, plan: Plan) -> bool:
    """Whether the plan's flows are valid, whatever rules its layouts break."""
    return not any(fault.concerns_flows for fault in check(problem, plan))


def layout_faults(problem: Problem, layouts: Sequence[Layout]) -> Faults:
    """The rules that the layouts break, whatever flows through them."""
    changes = zip(problem.periods, layouts, floor_changes(problem, layouts), strict=True)
    floor = problem.floor
    faults: list[PlanFault] = []
    for t, (period, layout, change) in enumerate(changes):
        # A long plan mostly repeats its layouts.
        is_repeated = t and (layout, floor.pins(t)) == (layouts[t - 1], floor.pins(t - 1))
        if faults or not is_repeated:
            faults = list(period_faults(problem, t, layout))
        yield from faults
        if problem.cells.steady and t:
            yield from _regrouping_faults(period.name, layouts[t - 1], layout)
        for machine in change.bought:
            if problem.machine_named[machine].purchase_cost is None:
                message = f"It needs more of {machine} than are owned, and none can be bought."
                places = tuple(spot.location for spot in layout if spot.machine == machine)
                yield PlanFault("purchase", period.name, message, places)
    if problem.limits:
        yield from _limit_faults(problem, layouts)


def _limit_faults(problem: Problem, layouts: Sequence[Layout]) -> Faults:
    most, spent = problem.limits, spending(problem, layouts)
    if most.moves is not None and spent.moves > most.moves:
        message = f"The number of moves is {spent.moves}; the most allowed is {most.moves}."
        yield PlanFault("limits", None, message)
    if most.investment is not None and spent.investment > most.investment + INVESTMENT_TOLERANCE:
        amount, allowed = (figure(each, ",.2f") for each in (spent.investment, most.investment))
        message = f"The investment is {amount}; the most allowed is {allowed}."
        yield PlanFault("limits", None, message)


def period_faults(problem: Problem, t: int, layout: Layout) -> Faults:
    """The rules that one layout breaks, whatever comes before and after it."""
    period = problem.periods[t].name
    yield from fit_faults(problem, period, layout)
    yield from membership_faults(problem, period, layout)
    yield from _cell_faults(problem, period, layout)
    yield from _pin_faults(problem, t, layout)
    yield from zone_faults(problem, period, layout)
    yield from keep_apart_faults(problem, period, layout)


def _form_faults(problem: Problem, period: str, planned: PeriodPlan) -> Faults:
    parts = {*(lot.part for lot in planned.lots), *planned.outsourced, *planned.inventory}
    unknown = [
        *parts - problem.part_named.keys(),
        *{spot.machine for spot in planned.layout} - problem.machine_named.keys(),
        *planned.machine_at.keys() - problem.floor.index.keys(),
    ]
    for name in sorted(unknown):
        yield PlanFault("form", period, f"The problem has nothing named {name!r}.")
    if unknown:
        return
    for location, count in Counter(spot.location for spot in planned.layout).items():
        if count > 1:
            yield PlanFault("form", period, f"{count} machines share {location}.", (location,))
    for lot in planned.lots:
        if not _is_makeable(problem, planned, lot):
            route = " → ".join(lot.route)
            message = f"{lot.quantity} of {lot.part} cannot be made on the route {route}."
            yield PlanFault("form", period, message, lot.route)
    for part, pieces in (*planned.outsourced.items(), *planned.inventory.items()):
        if pieces < 0 or pieces % 1:
            yield PlanFault("form", period, f"{pieces} is not a number of pieces of {part}.")


def _is_makeable(problem: Problem, planned: PeriodPlan, lot: Lot) -> bool:
    operations = problem.part_named[lot.part].operations
    if lot.quantity <= 0 or lot.quantity % 1 or len(lot.route) != len(operations):
        return False
    return all(map(contains, operations, map(planned.machine_at.get, lot.route)))


def fit_faults(problem: Problem, period: str, layout: Sequence[Placement]) -> Faults:
    floor, end, neighbour = problem.floor, 0, None
    for spot in sorted(layout, key=lambda spot: floor.index[spot.location]):
        first, name = floor.index[spot.location], f"{spot.machine} at {spot.location}"
        if misfit := floor.misfit(spot):
            yield PlanFault("fit", period, f"{name} {misfit}.", (spot.location,))
        if neighbour and first < end:
            message = f"{name} overlaps {neighbour.machine} at {neighbour.location}."
            yield PlanFault("fit", period, message, (neighbour.location, spot.location))
        if (reach := first + len(floor.covered(spot))) > end:
            end, neighbour = reach, spot


def membership_faults(problem: Problem, period: str, layout: Layout) -> Faults:
    for spot in layout:
        is_shared = spot.machine in problem.shared_types
        if is_shared != (spot.cell is None):
            state = "is a shared station, and cannot be in a cell" if is_shared else "is in no cell"
            message = f"{spot.machine} at {spot.location} {state}."
            yield PlanFault("cells", period, message, (spot.location,))


def _cell_faults(problem: Problem, period: str, layout: Layout) -> Faults:
    rules = problem.cells
    cells: dict[int, Layout] = defaultdict(tuple)
    for spot in layout:
        if spot.cell is not None:
            cells[spot.cell] += (spot,)
    if cells.keys() != set(range(1, len(cells) + 1)):
        yield PlanFault("cells", period, "The cells are not numbered from 1 without gaps.")
    if len(cells) < rules.min_count:
        message = f"The number of cells is {len(cells)}; the least allowed is {rules.min_count}."
        yield PlanFault("cells", period, message)
    if rules.max_count is not None and len(cells) > rules.max_count:
        message = f"The number of cells is {len(cells)}; the most allowed is {rules.max_count}."
        yield PlanFault("cells", period, message)
    for cell, members in cells.items():
        places = tuple(spot.location for spot in members)
        if not rules.min_size <= len(members) <= rules.max_size:
            size = "1 machine" if len(members) == 1 else f"{len(members)} machines"
            message = f"Cell {cell} has {size}; a cell holds {rules.min_size} to {rules.max_size}."
            yield PlanFault("cells", period, message, places)
        if rules.connected and (tear := problem.floor.tear(members, layout)):
            yield PlanFault("cells", period, f"Cell {cell} {tear}.", places)


def _regrouping_faults(period: str, before: Layout, layout: Layout) -> Faults:
    """Each machine that stays is compared with the first such of its old cell, and of its new."""
    old_cell = {(spot.location, spot.machine): spot.cell for spot in before}
    first_of_old: dict[int | None, Placement] = {}
    first_of_new: dict[int | None, Placement] = {}
    for spot in (spot for spot in layout if (spot.location, spot.machine) in old_cell):
        old_mate = first_of_old.setdefault(old_cell[spot.location, spot.machine], spot)
        new_mate = first_of_new.setdefault(spot.cell, spot)
        if old_mate is not new_mate:
            mate = new_mate if old_mate.cell == spot.cell else old_mate
            message = (
                f"{mate.machine} at {mate.location} and {spot.machine} at {spot.location} are "
                "regrouped, though neither moves and cells must be steady."
            )
            yield PlanFault("cells", period, message, (mate.location, spot.location))


def _pin_faults(problem: Problem, t: int, layout: Layout) -> Faults:
    floor, period = problem.floor, problem.periods[t].name
    standing = {(spot.location, spot.machine) for spot in layout}
    covering = {at: spot for spot in layout for at in floor.covered(spot)} if floor.pins(t) else {}
    for pin in floor.pins(t):
        if pin.machine is not None and (pin.location, pin.machine) not in standing:
            message = f"{pin.machine} is pinned at {pin.location}, but does not stand there."
            yield PlanFault("pin", period, message, (pin.location,))
        elif pin.machine is None and (spot := covering.get(pin.location)):
            message = f"{pin.location} is blocked, but holds {spot.machine}."
            yield PlanFault("pin", period, message, (spot.location,))


def zone_faults(problem: Problem, period: str, layout: Sequence[Placement]) -> Faults:
    for spot in layout:
        if not problem.floor.is_in_its_zone(spot):
            message = f"{spot.machine} may not stand at {spot.location}."
            yield PlanFault("only_at", period, message, (spot.location,))


def keep_apart_faults(problem: Problem, period: str, layout: Sequence[Placement]) -> Faults:
    for rule in problem.keep_apart:
        first, second = rule.machines
        ones, others = ([spot for spot in layout if spot.machine == m] for m in rule.machines)
        gaps = problem.floor.gaps_between(ones, others)
        for one, other in np.argwhere(gaps < rule.distance - DISTANCE_TOLERANCE):
            here, there = ones[one].location, others[other].location
            if first != second or here < there:
                message = (
                    f"{first} at {here} is {figure(gaps[one, other], 'g')} from {second} at "
                    f"{there}; they must be {figure(rule.distance, 'g')} apart."
                )
                yield PlanFault("keep_apart", period, message, (here, there))


def _production_faults(problem: Problem, period: str, planned: PeriodPlan) -> Faults:
    for location, hours in machine_hours(problem, planned).items():
        machine = problem.machine_named[planned.machine_at[location]]
        if hours > machine.usable_hours + HOURS_TOLERANCE:
            usable = figure(machine.usable_hours, ",.2f")
            load = f"{figure(hours, ',.2f')} of its {usable} usable hours"
            yield PlanFault(
                "capacity", period, f"{machine.name} at {location} works {load}.", (location,)
            )
    if not problem.lot_splitting:
        routes = {(lot.part, lot.route) for lot in planned.lots}
        for part, count in sorted(Counter(part for part, _ in routes).items()):
            if count > 1:
                message = f"{part} takes {count} routes, but lot splitting is off."
                yield PlanFault("lot_splitting", period, message)


def _supply_faults(problem: Problem, plan: Plan) -> Faults:
    made: list[dict[str, int]] = [defaultdict(int) for _ in plan.periods]
    for pieces, planned in zip(made, plan.periods, strict=True):
        for lot in planned.lots:
            pieces[lot.part] += lot.quantity
    bought_in = [dict(planned.outsourced) for planned in plan.periods]
    stocked = [dict(planned.inventory) for planned in plan.periods]
    for part in problem.parts:
        stock = part.opening_stock
        for t, demand_so_far in enumerate(accumulate(part.demand)):
            period = problem.periods[t].name
            outsourced, kept = bought_in[t].get(part.name, 0), stocked[t].get(part.name, 0)
            supply = stock + made[t].get(part.name, 0) + outsourced - kept
            if supply != part.demand[t]:
                demand = figure(part.demand[t])
                message = f"{part.name} gets {figure(supply)} pieces for a demand of {demand}."
                yield PlanFault("supply", period, message)
            if outsourced and part.outsourcing_cost is None:
                yield PlanFault("supply", period, f"{part.name} may not be outsourced.")
            if part.holding_cost is None and kept > max(0, part.opening_stock - demand_so_far):
                yield PlanFault("supply", period, f"{part.name} may not be made ahead.")
            stock = kept
