"""Gilmore and Lawler's bound, for problems in which every flow between machines is given.

At best, a machine's heaviest flows travel the shortest distances from its location. The cheapest
assignment of machines to locations at those best costs is a bound on each period's handling.
"""

from itertools import pairwise

import numpy as np

from solver_core.model import Problem
from solver_core.model.demand import net_demand
from solver_core.programming.highs import Request, optimise
from solver_core.programming.linear_model import LinearModel, Values, ones

LARGEST_WORK = 60_000


def handling_bound_gain(problem: Problem) -> float:
    """What handling costs at least, beyond what it would if every trip were the shortest.

    Only for problems where each operation has one machine, and nothing is outsourced or stocked.
    """
    size, types = problem.floor.size, len(problem.machines)
    if len(problem.periods) * size * types > LARGEST_WORK or size < 2:
        return 0.0
    detours = problem.floor.nearest_trips() - problem.floor.shortest_trip
    return sum(_least_assignment(flows, detours) for flows in _flows(problem))


def _flows(problem: Problem) -> Values:
    """[period, type, type] the cost for a unit of distance, both directions together."""
    type_of = problem.machine_number
    flows = np.zeros((len(problem.periods), len(type_of), len(type_of)))
    for part, demand in zip(problem.parts, net_demand(problem), strict=True):
        for before, after in pairwise(part.steps):
            (origin,), (target,) = before.hours, after.hours
            if origin != target:
                rate = problem.least_rate(before, after)
                flows[:, type_of[origin], type_of[target]] += rate * demand
    return flows + flows.transpose(0, 2, 1)


def _least_assignment(flows: Values, detours: Values) -> float:
    heaviest_first = -np.sort(-flows[flows.any(axis=1)], axis=1)
    partners = min(heaviest_first.shape[1], detours.shape[1])
    # Each flow is counted from both its ends.
    costs = heaviest_first[:, :partners] @ detours[:, :partners].T / 2
    if not costs.size:
        return 0.0
    model = LinearModel()
    places = np.array([[model.variable("stands", cost=cost) for cost in row] for row in costs])
    for machine in places:
        model.equate(ones(machine), 1)
    for location in places.T:
        model.require(ones(location), most=1)
    return max(optimise(Request(model.matrices(), {"time_limit": 0.5})).lower_bound, 0.0)
