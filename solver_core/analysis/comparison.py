"""One run against another, told so that a restriction never passes for a saving."""

from collections.abc import Sequence
from dataclasses import replace

from solver_core.analysis.made_up import is_rough
from solver_core.analysis.runs import Run, Standing
from solver_core.analysis.wording import listed, money_with_share
from solver_core.model import FaultyPlanError, Limits, Problem, Solution, price
from solver_core.model.checker import flows_hold
from solver_core.model.frozen import unchecked_copy
from solver_core.model.presentation import is_same_data
from solver_core.model.solution import CENT
from solver_core.numerals import figure
from solver_core.standstill import is_of_today


def adopted(base: Solution, other: Solution) -> Solution | None:
    """The other run's plan on the base's data, if it is valid there and beats the base."""
    search = other.search
    if search is not None:
        # The other run's bounds hold only for its own problem.
        history = tuple(point._replace(lower_bound=base.lower_bound) for point in search.history)
        search = replace(search, history=history)
    try:
        candidate = Solution(base.problem, other.plan, base.lower_bound, search, base.baseline)
    except FaultyPlanError:
        return None
    return candidate if candidate.costs.total < base.costs.total - CENT else None


def repriced(solution: Solution, problem: Problem) -> Solution | None:
    """The plan on other data, if it is valid there. Its bound and its curve do not carry over."""
    search = solution.search and replace(solution.search, history=(), notes=())
    try:
        return Solution(problem, solution.plan, search=search)
    except FaultyPlanError:
        return None


def with_better_baseline(solution: Solution, earlier: Solution) -> Solution:
    """A short or unlucky search must not make today's floor look dearer than it is known to be.

    If that floor is valid, and cheaper than what the search found, it becomes the plan.
    """
    problem = solution.problem
    # Today's floor is priced whatever the pins and the limits say.
    aside = {"pins": (), "limits": Limits()}
    alike = (unchecked_copy(each, aside) for each in (problem, earlier.problem))
    known = [earlier.baseline, earlier.plan] if is_same_data(*alike) else []
    found = [plan for plan in (*known, solution.baseline) if plan and is_of_today(problem, plan)]
    if not found:
        return solution
    best = min(found, key=lambda plan: (not flows_hold(problem, plan), price(problem, plan).total))
    solution = unchecked_copy(solution, {"baseline": best})
    untouched = unchecked_copy(solution, {"plan": best})
    return adopted(solution, untouched) or solution


def is_cheaper(one: Solution, other: Solution) -> bool:
    """Whether one costs less than the other, on the very same data."""
    return one.costs.total < other.costs.total - CENT and one.problem == other.problem


def is_false_saving(base: Solution, other: Solution) -> bool:
    """Whether the other run is cheaper by luck of the search, and not by its different data."""
    if other.costs.total >= base.costs.total - CENT or other.problem == base.problem:
        return False
    better = adopted(base, other)
    return better is not None and better.costs.total <= other.costs.total + CENT


def cost_against(base: Solution, other: Solution, base_name: str) -> str:
    """Such as "costs 50.00 (25.0%) more than the base"."""
    change = round(other.costs.total - base.costs.total, 2)
    if change == 0:
        return f"costs the same as {base_name}"
    return f"costs {_difference(base, other)} {'more' if change > 0 else 'less'} than {base_name}"


def comparison_sentence(base: Solution, other: Solution, base_name: str) -> str:
    """What the other run costs against the base. It reads on from "<the other's name>: "."""
    change = round(other.costs.total - base.costs.total, 2)
    if is_false_saving(base, other):
        amount = _difference(base, other)
        return (
            f"its changed data saves nothing. Its plan is {amount} cheaper, but is just as valid "
            f"for the data of {base_name}."
        )
    sentence = cost_against(base, other, base_name)
    if is_false_saving(other, base):
        return f"{sentence}, but only because its search missed that plan, which suits it too."
    if change < 0 and other.problem == base.problem:
        return f"{sentence} on the very same data: it is simply the better plan."
    return f"{sentence}."


def _difference(base: Solution, other: Solution) -> str:
    change = round(other.costs.total - base.costs.total, 2)
    rough = is_rough(base.problem) or is_rough(other.problem)
    return money_with_share(change, base.costs.total, base.problem.currency, rough=rough)


def run_title(run: Run, standing: Standing) -> str:
    """Wherever a run's costs stand beside another's, its name says if its data are other."""
    return f"{run.name} (other data)" if standing is Standing.OTHER_DATA else run.name


def out_of_date_sentence(runs: Sequence[Run]) -> str:
    names = listed([f"“{run.name}”" for run in runs])
    return f"Out of date, and so not compared with this plan: {names}. The data has changed since."


def search_sentence(solution: Solution) -> str:
    """How the plan came about, so that it can be found again."""
    search = solution.search
    if search is None:
        return "Made by hand, or read from a file."
    ending = ", stopped early" if search.stopped else ""
    time = f"{figure(search.seconds, ',.1f')} s{ending}"
    return f"Found by the “{search.method}” method in {time}, with seed {search.seed}."
