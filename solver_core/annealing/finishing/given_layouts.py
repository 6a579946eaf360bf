"""Flows and their prices for layouts that no search is changing."""

import math
from collections.abc import Sequence
from itertools import accumulate

import numpy as np

from solver_core.annealing.finishing.finisher import Finisher
from solver_core.annealing.kernels.dice import new_dice
from solver_core.annealing.kernels.flows.orders import build_orders
from solver_core.annealing.kernels.flows.routes import NONE, find_route
from solver_core.annealing.kernels.flows.solvers import CAREFUL_SWEEPS, flows_for
from solver_core.annealing.kernels.layout.stations import stations_of
from solver_core.compiling.arrays import Flags, Ints
from solver_core.model import Layout, Plan, Problem

TRIES_WITHOUT_SPLITTING = 30
MOST_SWEEPS_FOR_PRICES, ORDER_SWEEPS = 400, 600_000


def whole_flows(problem: Problem, layouts: Sequence[Layout], halt: Flags | None = None) -> Plan:
    halt = np.zeros(1, bool) if halt is None else halt
    orders, stations = build_orders(problem), stations_of(problem, layouts)
    finisher = Finisher(orders, stations.shape, new_dice(np.random.default_rng(0)), halt)
    # Choosing single routes is a matter of chance, so small problems get several tries.
    tries = (
        1 if problem.lot_splitting else max(1, min(TRIES_WITHOUT_SPLITTING, 1000 // stations.size))
    )
    candidates = (finisher.finish(stations, 0.0, careful=True) for _ in range(tries))
    return min(candidates, key=lambda candidate: candidate.merit).plan(problem, layouts)


def flows_for_other_demand(problem: Problem, plan: Plan) -> Plan:
    """Flows through the layouts of a plan that was made for other demand, in less time."""
    orders, stations = build_orders(problem), stations_of(problem, plan.layouts)
    dice, halt = new_dice(np.random.default_rng(0)), np.zeros(1, bool)
    finisher = Finisher(orders, stations.shape, dice, halt)
    # Single routes that a search has chosen are hard to find again, so they get a try as they are.
    tries = [None] if problem.lot_splitting else [None, _routes_as_locks(problem, plan)]
    candidates = (finisher.finish(stations, 0.0, careful=True, locks=locks) for locks in tries)
    return min(candidates, key=lambda candidate: candidate.merit).plan(problem, plan.layouts)


def _routes_as_locks(problem: Problem, plan: Plan) -> Ints:
    counts = [len(part.operations) for part in problem.parts]
    first = dict(zip(problem.part_named, accumulate(counts, initial=0), strict=False))
    locks = np.full((len(plan.periods), sum(counts)), NONE)
    for period, planned in zip(locks, plan.periods, strict=True):
        station = {spot.location: number for number, spot in enumerate(planned.layout)}
        for lot in planned.lots:
            part = problem.part_named.get(lot.part)
            if part and len(part.operations) == len(lot.route):
                period[first[lot.part] :][: len(lot.route)] = [station[at] for at in lot.route]
    return locks


def marginal_costs(
    problem: Problem, layouts: Sequence[Layout], halt: Flags
) -> tuple[tuple[dict[str, float], ...], tuple[dict[str, float | None], ...]]:
    """By period: the worth of an hour at each location, and the cost of a piece of each part."""
    orders, stations = build_orders(problem), stations_of(problem, layouts)
    flows = flows_for(orders, stations, new_dice(np.random.default_rng(0)), halt)
    # With many orders each is a small part of a machine's load, and prices settle sooner.
    flows.solve(min(MOST_SWEEPS_FOR_PRICES, CAREFUL_SWEEPS + ORDER_SWEEPS // (len(orders.due) + 1)))
    rents = flows.router.price.reshape(stations.shape).clip(min=0)
    hours: list[dict[str, float]] = []
    pieces = []
    for t, layout in enumerate(layouts):
        hours.append({})
        for station, spot in enumerate(layout):
            usable = problem.machine_named[spot.machine].usable_hours
            rent = rents.item(t, station)
            hours[t][spot.location] = rent / usable if usable else 0.0
        costs = (find_route(orders, flows.router, part, t) for part in orders.parts)
        pieces.append(
            {
                part.name: cost if cost < math.inf else None
                for part, cost in zip(problem.parts, costs, strict=True)
            }
        )
    return tuple(hours), tuple(pieces)
