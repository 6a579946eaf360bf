"""Both flow solvers against HiGHS, and their rounding against the checker."""

from dataclasses import replace

import numpy as np
import pytest

from solver_core import Settings, check, generate, load_plan, load_problem, price, solve
from solver_core.annealing.kernels.dice import new_dice
from solver_core.annealing.kernels.flows.balance import sweep
from solver_core.annealing.kernels.flows.orders import build_orders
from solver_core.annealing.kernels.flows.solvers import BalancedFlows, ExactFlows
from solver_core.annealing.kernels.layout.stations import stations_of
from solver_core.programming.highs import Request, optimise
from solver_core.programming.polish import flow_model
from solver_core.routing import route, shadow_prices
from tests.cases import case_path

RUNNING = np.zeros(1, bool)


def some_plan(seed, **sizes):
    problem = generate(seed=seed, **sizes)
    return problem, solve(problem, Settings(method="published", moves=2000, seed=seed)).plan


def highs_flow_cost(problem, layouts):
    model = flow_model(problem, layouts)[0].matrices()
    return optimise(Request(replace(model, whole=0 * model.whole), {})).lower_bound


def flows(kind, problem, layouts):
    dice = new_dice(np.random.default_rng(0))
    return kind(build_orders(problem), stations_of(problem, layouts), dice, RUNNING)


@pytest.mark.parametrize("seed", range(6))
def test_both_solvers_reach_the_optimum_of_the_lp(seed):
    sizes = {"parts": 15, "locations": 16, "machines": 6, "periods": 4}
    problem, plan = some_plan(seed, **sizes, operating_data=seed >= 4)
    best = highs_flow_cost(problem, plan.layouts)
    assert flows(ExactFlows, problem, plan.layouts).solve() == pytest.approx(best, rel=1e-7)
    assert flows(BalancedFlows, problem, plan.layouts).solve(1000) == pytest.approx(best, rel=1e-3)


@pytest.mark.parametrize("lot_splitting", [True, False])
def test_a_large_plants_whole_lots_are_valid_and_beat_lots_moved_one_by_one(lot_splitting):
    problem = replace(generate(parts=80, locations=48, machines=16), lot_splitting=lot_splitting)
    plan = solve(problem, Settings(method="published", moves=2000)).plan
    routed = route(problem, plan.layouts)
    assert check(problem, routed) == []
    assert price(problem, routed).total < price(problem, plan).total


def test_unsplit_lots_are_packed_nearly_as_well_as_split_ones_flow():
    problem, plan = some_plan(0, parts=80, locations=48, machines=16)
    unsplit = replace(problem, lot_splitting=False)
    packed = route(unsplit, plan.layouts)
    assert check(unsplit, packed) == []
    assert price(unsplit, packed).total < 1.03 * price(problem, route(problem, plan.layouts)).total


def test_rounding_loses_little():
    problem, plan = some_plan(0, parts=80, locations=48, machines=16)
    costs = price(problem, route(problem, plan.layouts))
    fixed = costs.relocation + costs.purchase + costs.overhead + costs.cell_forming
    assert costs.total - fixed < 1.003 * highs_flow_cost(problem, plan.layouts)


@pytest.fixture
def example():
    problem = load_problem(case_path("paper/example1"))
    return problem, load_plan(case_path("paper/example1.published-plan"))


def test_an_idle_move_never_makes_a_plan_dearer(example):
    problem, plan = example
    assert price(problem, route(problem, plan.layouts, plan)).total <= price(problem, plan).total


def test_demand_that_cannot_be_met_is_left_for_the_checker(example):
    problem, _ = example
    problem = replace(problem, parts=[replace(p, outsourcing_cost=None) for p in problem.parts])
    faults = check(problem, route(problem, [(), ()]))
    assert "Period 1: P1 gets 0 pieces for a demand of 200." in map(str, faults)


def test_an_hours_price_is_what_one_more_hour_saves(example):
    problem, plan = example
    prices = shadow_prices(problem, plan.layouts).hour
    worth = sum(
        prices[t][spot.location]
        for t, layout in enumerate(plan.layouts)
        for spot in layout
        if spot.machine == "M3"
    )
    roomier = replace(
        problem,
        machines=[replace(m, capacity=500.1) if m.name == "M3" else m for m in problem.machines],
    )
    saving = highs_flow_cost(problem, plan.layouts) - highs_flow_cost(roomier, plan.layouts)
    assert worth > 0
    assert worth == pytest.approx(10 * saving, rel=1e-4)


def test_after_a_halt_a_sweep_finds_no_new_route_and_still_tells_the_true_cost():
    problem, plan = some_plan(0, parts=15, locations=16, machines=6, periods=4)
    orders, balance = build_orders(problem), flows(BalancedFlows, problem, plan.layouts).balance
    balance.tally["stiffness"] = 1.0
    nothing_made = sum(part.outsourcing_cost * sum(part.demand) for part in problem.parts)
    assert sweep(orders, balance, np.ones(1, bool)) == pytest.approx(nothing_made)
    assert sweep(orders, balance, RUNNING) < 0.9 * nothing_made
