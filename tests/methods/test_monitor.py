import pytest

from solver_core import Solution, load_plan, load_problem
from solver_core.methods.monitor import FALSE_BOUND, Monitor, Offer
from tests.cases import case_path

COST = 252_812.69


@pytest.mark.parametrize(
    ("bound", "stated", "proved"),
    [(COST - 5, COST - 5, False), (COST + 1e-4, COST, True), (COST + 5, None, False)],
)
def test_a_bound_above_a_real_plan_proves_nothing(bound, stated, proved):
    monitor = Monitor(load_problem(case_path("paper/example1")), None, None)
    monitor.offer(Offer.of(load_plan(case_path("paper/example1.published-plan")), COST, 0))
    monitor.raise_bound(bound)
    monitor.report("Done")
    solution = monitor.solution(monitor.best)
    assert monitor.notes == [FALSE_BOUND] * (stated is None)
    assert solution.lower_bound == stated
    assert solution.proved_optimal == monitor.is_settled == proved


def test_a_solution_is_never_proved_by_a_bound_that_it_beats():
    problem = load_problem(case_path("paper/example1"))
    solution = Solution(problem, load_plan(case_path("paper/example1.published-plan")), COST + 5)
    assert solution.verdict == "Not proved optimal; no lower bound is known."
