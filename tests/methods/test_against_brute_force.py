"""Annealer, exact model and bounds, against every possible plan of tiny problems."""

import math
from itertools import islice

import pytest

from solver_core import NoPlanError, Settings, Solution, solve
from solver_core.annealing.kernels.either_floor import build_site
from solver_core.annealing.kernels.flows.orders import build_orders
from solver_core.annealing.starting.capacity_prices import estimates
from solver_core.feasibility import contradictions
from solver_core.programming.exact_model import ExactModel
from solver_core.programming.fleet_model import FleetModel
from solver_core.programming.highs import Request, optimise
from tests.brute_force import optimum
from tests.random_problems import OPERATING_KEYS, tiny_problem, with_limits, with_operating_data

SEEDS = [*range(40), 41, 51, 55]
OPERATING_CASES = [
    *(((key,), seed) for key in OPERATING_KEYS for seed in (0, 1, 6, 8, 10)),
    *((OPERATING_KEYS, seed) for seed in range(11, 36)),
]


def solved(model):
    news = optimise(Request(model.matrices(), {"mip_rel_gap": 0.0}))
    return math.inf if news.outcome == "infeasible" else news.lower_bound, news.values


@pytest.mark.parametrize("seed", SEEDS)
def test_every_method_and_bound_agrees_with_brute_force(seed, raw_bounds):
    assert_agrees_with_brute_force(tiny_problem(seed), raw_bounds)


@pytest.mark.parametrize(("keys", "seed"), OPERATING_CASES, ids=str)
def test_so_they_do_with_operating_data(keys, seed, raw_bounds):
    assert_agrees_with_brute_force(with_operating_data(tiny_problem(seed), seed, keys), raw_bounds)


@pytest.mark.parametrize("seed", range(40))
def test_so_they_do_within_limits_on_change(seed, raw_bounds):
    assert_agrees_with_brute_force(with_limits(tiny_problem(seed), seed), raw_bounds)


def test_each_operating_key_meets_pins_connected_cells_and_unsplit_lots():
    for key in OPERATING_KEYS:
        problems = [tiny_problem(seed) for keys, seed in OPERATING_CASES if keys == (key,)]
        assert any(problem.pins for problem in problems)
        assert any(problem.cells.connected for problem in problems)
        assert not all(problem.lot_splitting for problem in problems)


def assert_agrees_with_brute_force(problem, raw_bounds):
    best = optimum(problem)

    exact = ExactModel(problem)
    cost, values = solved(exact.model)
    assert cost == pytest.approx(best, abs=1e-4)
    if best == math.inf:
        with pytest.raises(NoPlanError):
            solve(problem, Settings(moves=4000, threads=1))
        return
    assert Solution(problem, exact.plan(values)).costs.total == pytest.approx(best)
    assert contradictions(problem) == []

    assert solved(FleetModel(problem).model)[0] <= best + 1e-4
    rounds = estimates(build_site(problem), build_orders(problem), problem.floor.shortest_trip)
    assert max(estimate.lower_bound for estimate in islice(rounds, 100)) <= best + 1e-6

    annealed = solve(problem, Settings(moves=30_000, threads=1))
    assert annealed.costs.total == pytest.approx(best)
    assert max(raw_bounds) <= best + 1e-6


def test_the_seeds_cover_the_awkward_kinds():
    problems = [tiny_problem(seed) for seed in SEEDS]
    kinds = {
        "asymmetric": lambda p: (p.floor.distances != p.floor.distances.T).any(),
        "inter below intra": lambda p: any(x.inter_cell_cost < x.intra_cell_cost for x in p.parts),
        "unsplit": lambda p: not p.lot_splitting,
        "connected": lambda p: p.cells.connected,
        "pinned": lambda p: p.pins,
        "kept apart": lambda p: p.keep_apart,
        "existing": lambda p: p.start.layout,
        "impossible": contradictions,
    }
    assert [kind for kind, holds in kinds.items() if not any(map(holds, problems))] == []
