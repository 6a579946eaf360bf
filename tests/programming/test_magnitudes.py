"""HiGHS's answers are true however large or small the numbers are."""

from dataclasses import replace
from functools import cache

import pytest

from solver_core import Plan, Settings, Solution, load_plan, load_problem, solve
from solver_core.programming.assignment_bound import handling_bound_gain
from solver_core.programming.exact_model import ExactModel
from solver_core.programming.fleet_model import FleetModel
from solver_core.programming.highs import Request, optimise
from solver_core.programming.polish import polish
from tests.brute_force import optimum
from tests.cases import case_path
from tests.magnitudes import restated
from tests.random_problems import from_to_chart, tiny_problem

EXACTLY = {"mip_rel_gap": 0.0, "mip_abs_gap": 0.001}
MAGNITUDES = {
    "many pieces": {"pieces": 10**8},
    "the most pieces": {"pieces": 10**11},
    "a huge plant": {"pieces": 10**10, "money": 1e10, "hours": 1e10},
    "huge costs": {"money": 1e9},
    "tiny costs": {"money": 1e-9},
    "huge times": {"hours": 1e10},
    "tiny times": {"hours": 1e-4},
    "tiny rates": {"pieces": 10**5, "money": 1e-4, "hours": 1e9},
}


@cache
def best_of(seed):
    return optimum(tiny_problem(seed))


@pytest.mark.parametrize("magnitude", MAGNITUDES.values(), ids=MAGNITUDES)
@pytest.mark.parametrize("seed", [0, 2, 4, 10])
def test_no_bound_is_above_a_real_plan_and_the_exact_model_reaches_its_own(seed, magnitude):
    problem = restated(tiny_problem(seed), **magnitude)
    real_cost = best_of(seed) * magnitude.get("money", 1) * (1 + 1e-9)
    assert (
        0
        < optimise(Request(FleetModel(problem).model.matrices(), EXACTLY)).lower_bound
        <= real_cost
    )
    exact = ExactModel(problem)
    news = optimise(Request(exact.model.matrices(), EXACTLY))
    assert news.lower_bound <= real_cost
    cost = Solution(problem, exact.plan(news.values)).costs.total
    assert cost == pytest.approx(news.lower_bound, rel=1e-6, abs=0)


@pytest.mark.parametrize("case", ["bound", "exact"])
def test_the_exact_method_proves_plants_of_many_pieces(case, raw_bounds):
    problem = load_problem(case_path(f"small/many-pieces-{case}"))
    annealed = solve(problem, Settings(moves=20_000, threads=1))
    proved = solve(problem, Settings(method="exact", moves=1, threads=1))
    fleet = optimise(Request(FleetModel(problem).model.matrices(), EXACTLY))
    assert max(fleet.lower_bound, *raw_bounds) <= annealed.costs.total + 1e-6
    assert proved.proved_optimal


@pytest.mark.parametrize("magnitude", [{"pieces": 10**6}, {"money": 1e-10}, {"hours": 1e8}])
def test_the_polish_finds_flows_as_good_as_the_papers(magnitude):
    problem = restated(load_problem(case_path("paper/example1")), **magnitude)
    published = load_plan(case_path("paper/example1.published-plan"))
    idle = Plan([replace(period, lots=()) for period in published.periods])
    cost = Solution(problem, polish(problem, idle, None, lambda: False)).costs.total
    assert cost <= 252_812.70 * magnitude.get("money", 1)


@pytest.mark.parametrize("money", [1e-10, 1e10])
def test_the_assignment_bound_does_not_depend_on_the_currency(money):
    problem = from_to_chart(0)
    gain = handling_bound_gain(restated(problem, money=money))
    assert gain / money == pytest.approx(handling_bound_gain(problem)) != 0


def test_a_capacity_that_stands_for_unlimited_does_not_mislead():
    problem = tiny_problem(121)
    first, second = problem.machines
    unlimited = replace(first, capacity=2e11, relocation_cost=6e7)
    problem = replace(problem, machines=[unlimited, second])
    news = optimise(Request(ExactModel(problem).model.matrices(), EXACTLY))
    assert news.lower_bound == pytest.approx(optimum(problem))
