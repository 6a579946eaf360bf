import itertools

import numpy as np
import pytest

from solver_core import (
    Settings,
    load_plan,
    load_problem,
    solve,
)
from solver_core.programming.exact_model import ExactModel, exact_model_size
from solver_core.programming.highs import Request, optimise
from tests.cases import case_path
from tests.random_problems import from_to_chart


def test_the_papers_plan_is_a_solution_of_the_exact_model_at_its_cost():
    problem = load_problem(case_path("paper/example1"))
    exact = ExactModel(problem)
    values = exact.values_of(load_plan(case_path("paper/example1.published-plan")))
    matrices = exact.model.matrices()
    matrices.bounds[:, matrices.whole == 1] = values[matrices.whole == 1]
    assert optimise(Request(matrices, {})).lower_bound == pytest.approx(252_812.69)


def test_the_size_estimate_is_of_the_right_order():
    problem = load_problem(case_path("small/size12"))
    matrices = ExactModel(problem).model.matrices()
    assert 0.5 < exact_model_size(problem) / (len(matrices.cost) + len(matrices.row_starts)) < 2


@pytest.mark.parametrize("seed", range(5))
def test_the_bound_of_a_from_to_chart_is_true_and_beats_the_shortest_trips(seed, raw_bounds):
    problem = from_to_chart(seed)
    flows = np.zeros((6, 6))
    flows[~np.eye(6, dtype=bool)] = [part.demand[0] for part in problem.parts]
    apart = problem.floor.distances
    best = min((flows * apart[np.ix_(at, at)]).sum() for at in itertools.permutations(range(6)))
    assert solve(problem, Settings(moves=200_000, threads=1)).costs.total == best
    assert flows.sum() * problem.floor.shortest_trip < max(raw_bounds) <= best
