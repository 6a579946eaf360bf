"""The optimum of a tiny problem, by trying every plan. It shares only the model with the solver."""

import math
from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import combinations_with_replacement, product

from solver_core import Limits, Lot, PeriodPlan, Placement, Plan, price
from solver_core.model.activity import machine_hours, transfers
from solver_core.model.checker import layout_faults


def optimum(problem):
    """The least total cost, or infinity if there is no plan."""
    layouts = list(_layouts(problem))
    outputs = cache(lambda layout: _cheapest_outputs(problem, layout))
    supply = cache(lambda made: _supply_cost(problem, made))
    best = math.inf
    for chosen in product(layouts, repeat=len(problem.periods)):
        flows = math.inf
        for periods in product(*(outputs(layout).items() for layout in chosen)):
            made, costs = zip(*periods, strict=True)
            flows = min(flows, sum(costs) + supply(made))
        if flows < best:
            fixed = price(problem, Plan([PeriodPlan(layout) for layout in chosen])).total
            if fixed + flows < best and not any(layout_faults(problem, chosen)):
                best = fixed + flows
    return best


def _layouts(problem):
    one_period = replace(
        problem,
        periods=problem.periods[:1],
        parts=[replace(part, demand=[0]) for part in problem.parts],
        pins=(),
        limits=Limits(),
    )
    return [
        layout
        for layout in _fillings(problem, (), 0)
        if not any(layout_faults(one_period, [layout]))
    ]


def _fillings(problem, layout, first_free):
    """Every way to go on from a location. Cells are numbered in the order in which they appear."""
    floor = problem.floor
    if first_free >= len(floor.names):
        yield layout
        return
    yield from _fillings(problem, layout, first_free + 1)
    cells = range(1, 2 + max((spot.cell or 0 for spot in layout), default=0))
    for machine in problem.machines:
        for cell in [None] if machine.shared else cells:
            spot = Placement(floor.names[first_free], machine.name, cell)
            yield from _fillings(problem, (*layout, spot), first_free + floor.span(machine.name))


def _cheapest_outputs(problem, layout):
    """For each number of pieces of each part that the layout can make, the least cost."""
    cheapest = {}
    for batches in product(*(_batches(problem, part, layout) for part in problem.parts)):
        period = PeriodPlan(layout, [lot for batch in batches for lot in batch])
        hours = [
            (problem.machine_named[period.machine_at[place]], load)
            for place, load in machine_hours(problem, period).items()
        ]
        if all(load <= machine.capacity * machine.availability + 1e-9 for machine, load in hours):
            cost = sum(load * machine.hourly_cost for machine, load in hours)
            cost += sum(trip.cost for trip in transfers(problem, period))
            made = tuple(sum(lot.quantity for lot in batch) for batch in batches)
            cheapest[made] = min(cost, cheapest.get(made, math.inf))
    return cheapest


def _batches(problem, part, layout):
    stops = ([spot.location for spot in layout if spot.machine in step] for step in part.operations)
    routes = list(product(*stops))
    for pieces in range(sum(part.demand) + 1):
        for chosen in combinations_with_replacement(routes, pieces):
            if problem.lot_splitting or len(set(chosen)) <= 1:
                yield [Lot(part.name, route, count) for route, count in Counter(chosen).items()]


def _supply_cost(problem, made):
    cost = 0
    for p, part in enumerate(problem.parts):
        stock = opening = part.opening_stock
        for due, pieces in zip(part.demand, made, strict=True):
            stock, opening = stock + pieces[p] - due, max(0, opening - due)
            if stock < 0 and part.outsourcing_cost is None:
                return math.inf
            if stock > opening and part.holding_cost is None:
                return math.inf
            cost += max(-stock, 0) * (part.outsourcing_cost or 0)
            stock = max(stock, 0)
            cost += stock * (part.holding_cost or 0)
    return cost
