"""The quick bound on a change of fleet, against the flows' exact cost."""

from dataclasses import replace

import numpy as np
import pytest

from solver_core import Settings, generate, solve
from solver_core.annealing.kernels.dice import new_dice
from solver_core.annealing.kernels.flows.appraisal import appraise, least_rise, new_appraisal
from solver_core.annealing.kernels.flows.orders import build_orders
from solver_core.annealing.kernels.flows.solvers import BalancedFlows, ExactFlows
from solver_core.annealing.kernels.layout.site import EMPTY
from solver_core.annealing.kernels.layout.stations import stations_of
from solver_core.compiling.decorators import entry

RUNNING = np.zeros(1, bool)


@entry
def note_costs(orders, balance, appraisal, halt):
    appraise(orders, balance, appraisal, halt)


@entry
def bound(orders, balance, appraisal):
    return least_rise(orders, balance, appraisal)


def settled(stations):
    for field in ("machine", "cell", "location"):
        stations[f"old_{field}"] = stations[field]


def bounds_and_rises(problem, layouts):
    """For random changes of one machine, from some period on."""
    orders, stations = build_orders(problem), stations_of(problem, layouts)
    generator = np.random.default_rng(0)
    dice = new_dice(generator)
    settled(stations)
    flows = BalancedFlows(orders, stations, dice, RUNNING)
    flows.solve(2000)
    appraisal = new_appraisal(orders, stations)
    note_costs(orders, flows.balance, appraisal, RUNNING)
    before = ExactFlows(orders, stations, dice, RUNNING).solve()
    bounds, rises = [], []
    for _ in range(60):
        first, number = generator.integers(3), generator.integers(min(map(len, layouts)))
        stations["machine"][first:, number] = generator.integers(EMPTY, len(problem.machines))
        bounds.append(bound(orders, flows.balance, appraisal) / before)
        rises.append(ExactFlows(orders, stations, dice, RUNNING).solve() / before - 1)
        stations["machine"] = stations["old_machine"]
    return np.array(bounds), np.array(rises)


@pytest.fixture(params=[False, True], ids=["places", "hall"], scope="module")
def plant(request):
    problem = generate(parts=20, locations=20, machines=8, periods=3, hall=request.param)
    return problem, solve(problem, Settings(moves=100_000, threads=1)).plan.layouts


def test_no_change_of_fleet_beats_its_bound(plant):
    bounds, rises = bounds_and_rises(*plant)
    assert (bounds <= rises + 1e-3).all()
    assert (bounds > 0.01).sum() >= 10


def test_where_no_machine_is_full_the_bound_is_the_true_rise(plant):
    problem, layouts = plant
    ample = [replace(machine, capacity=1e6) for machine in problem.machines]
    bounds, rises = bounds_and_rises(replace(problem, machines=ample), layouts)
    assert bounds == pytest.approx(rises, abs=1e-9)
    assert rises.max() > 0.01
