import itertools
import random

import highspy
import numpy as np
import pytest

from solver_core import (
    CellRules,
    Location,
    Machine,
    Part,
    Period,
    Problem,
    Settings,
    Start,
    load_plan,
    load_problem,
    solve,
)
from solver_core.files.model_file import write_model
from solver_core.programming.exact_model import ExactModel, exact_model_size
from tests.brute_force import optimum
from tests.cases import case_path
from tests.random_problems import tiny_problem


def test_the_papers_plan_is_a_solution_of_the_exact_model_at_its_cost():
    problem = load_problem(case_path("paper/example1"))
    exact = ExactModel(problem)
    values = exact.values_of(load_plan(case_path("paper/example1.published-plan")))
    matrices = exact.model.matrices()
    matrices.bounds[:, matrices.whole == 1] = values[matrices.whole == 1]
    highs = matrices.load()
    highs.run()
    assert highs.getInfo().objective_function_value == pytest.approx(252_812.69)


def test_the_size_estimate_is_of_the_right_order():
    problem = load_problem(case_path("small/size12"))
    matrices = ExactModel(problem).model.matrices()
    assert 0.5 < exact_model_size(problem) / (len(matrices.cost) + len(matrices.row_starts)) < 2


@pytest.mark.parametrize("suffix", [".mps", ".lp"])
def test_a_model_file_solves_to_the_optimum(tmp_path, suffix):
    problem = next(p for p in map(tiny_problem, range(40)) if any(x.opening_stock for x in p.parts))
    write_model(problem, tmp_path / f"model{suffix}")
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.readModel(str(tmp_path / f"model{suffix}"))
    highs.run()
    assert highs.getInfo().objective_function_value == pytest.approx(optimum(problem))


@pytest.mark.parametrize("seed", range(5))
def test_the_bound_of_a_from_to_chart_is_true_and_beats_the_shortest_trips(seed):
    chance, size = random.Random(seed), 6
    flows = np.array([[chance.randint(0, 9) * (a != b) for b in range(size)] for a in range(size)])
    apart = np.array([[chance.randint(1, 9) * (a != b) for b in range(size)] for a in range(size)])
    problem = Problem(
        periods=[Period("1", 0)],
        cells=CellRules(size, size),
        machines=[Machine(f"M{m}", 1, 0, None, 0, 0) for m in range(size)],
        parts=[
            Part(f"{a}-{b}", 1, 1, None, None, [flows.item(a, b)], [{f"M{a}": 0}, {f"M{b}": 0}])
            for a, b in itertools.permutations(range(size), 2)
        ],
        locations=[Location(f"L{i}") for i in range(size)],
        distances=apart.tolist(),
        start=Start(depot={f"M{m}": 1 for m in range(size)}),
    )
    best = min((flows * apart[np.ix_(at, at)]).sum() for at in itertools.permutations(range(size)))
    solution = solve(problem, Settings(moves=200_000, threads=1))
    assert solution.costs.total == best
    assert flows.sum() * problem.floor.shortest_trip < solution.lower_bound <= best
