from dataclasses import replace

import pytest

from solver_core.files import load_problem
from solver_core.files.plan_json import read_plan, write_plan
from solver_core.model import InputError, Solution
from tests.cases import case_path

PUBLISHED = case_path("paper/example1.published-plan")


@pytest.fixture
def solution():
    return Solution(load_problem(case_path("paper/example1")), read_plan(PUBLISHED).plan)


def written(solution, folder):
    write_plan(solution, folder / "plan.json")
    return read_plan(folder / "plan.json")


def test_the_plan_and_its_costs_come_back(solution, tmp_path):
    stated = written(solution, tmp_path)
    assert (stated.plan, stated.total_cost, stated.lower_bound) == (solution.plan, 252_812.69, None)
    assert stated.costs == read_plan(PUBLISHED).costs


@pytest.mark.parametrize(("bound", "cents"), [(235_000.999, 235_000.99), (0.29, 0.29)])
def test_a_lower_bound_is_rounded_down(solution, tmp_path, bound, cents):
    stated = written(replace(solution, lower_bound=bound), tmp_path)
    assert (stated.lower_bound, stated.proved_optimal) == (cents, False)
    assert stated.verdict.startswith("Not proved")


def test_a_proof_is_stated(solution, tmp_path):
    stated = written(replace(solution, lower_bound=solution.costs.total), tmp_path)
    assert stated.proved_optimal
    assert stated.verdict.startswith("Proved optimal")


def test_misstated_figures_are_named(solution):
    stated = read_plan(PUBLISHED)
    assert stated.misstatements(solution.costs) == []
    wrong = replace(stated, total_cost=252_812.60, costs={"purchase": 1}, lower_bound=300_000)
    assert len(wrong.misstatements(solution.costs)) == 3


def test_an_unknown_cost_is_named(tmp_path):
    (tmp_path / "plan.json").write_text(PUBLISHED.read_text().replace('"overhead"', '"rent"'))
    with pytest.raises(InputError, match="'rent' is unknown"):
        read_plan(tmp_path / "plan.json")
