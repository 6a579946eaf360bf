"""One run against another, told so that a restriction never passes for a saving."""

from dataclasses import replace

from solver_core.analysis.wording import money_with_share
from solver_core.model import FaultyPlanError, Solution
from solver_core.model.solution import CENT
from solver_core.numerals import figure


def adopted(base: Solution, other: Solution) -> Solution | None:
    """The other run's plan on the base's data, if it is valid there and beats the base."""
    search = other.search
    if search is not None:
        # The other run's bounds hold only for its own problem.
        history = tuple(point._replace(lower_bound=base.lower_bound) for point in search.history)
        search = replace(search, history=history)
    try:
        candidate = Solution(base.problem, other.plan, base.lower_bound, search)
    except FaultyPlanError:
        return None
    return candidate if candidate.costs.total < base.costs.total - CENT else None


def is_false_saving(base: Solution, other: Solution) -> bool:
    """Whether the other run is cheaper by luck of the search, and not by its different data."""
    if other.costs.total >= base.costs.total - CENT or other.problem == base.problem:
        return False
    better = adopted(base, other)
    return better is not None and better.costs.total <= other.costs.total + CENT


def comparison_sentence(base: Solution, other: Solution, base_name: str) -> str:
    """What the other run costs against the base. It reads on from "<the other's name>: "."""
    change = round(other.costs.total - base.costs.total, 2)
    if change == 0:
        return f"costs the same as {base_name}."
    amount = money_with_share(change, base.costs.total)
    if is_false_saving(base, other):
        return (
            f"its changed data saves nothing. The plan is {amount} cheaper, but is just as valid "
            f"for {base_name}, whose search missed it."
        )
    sentence = f"costs {amount} {'more' if change > 0 else 'less'} than {base_name}"
    if is_false_saving(other, base):
        return f"{sentence}, but only because its search missed that plan, which suits it too."
    if change < 0 and other.problem == base.problem:
        return f"{sentence} on the very same data: it is simply the better plan."
    return f"{sentence}."


def search_sentence(solution: Solution) -> str:
    """How the plan came about, so that it can be found again."""
    search = solution.search
    if search is None:
        return "Made by hand, or read from a file."
    ending = ", stopped early" if search.stopped else ""
    time = f"{figure(search.seconds, ',.1f')} s{ending}"
    return f"Found by the “{search.method}” method in {time}, with seed {search.seed}."
