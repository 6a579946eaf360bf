"""What a plan does to the machines of today's floor, counted and named."""

from collections import Counter
from typing import NamedTuple

from solver_core.analysis.wording import counted, joined, listed
from solver_core.model import Layout, Placement, Problem, Solution
from solver_core.model.activity import floor_changes, spending

LONGEST_LIST = 170  # letters


class Changes(NamedTuple):
    """`moved` has the place that each move leaves. Of those machines, some are `parked`."""

    moved: list[Placement]
    parked: Counter[str]
    bought: Counter[str]
    investment: float
    first_period: int  # in which a machine moves or comes; 0 if none does

    @property
    def counts(self) -> str:
        """Such as "4 moves and 1 purchase"."""
        done = {"move": len(self.moved), "purchase": self.bought.total()}
        return joined([counted(n, noun) for noun, n in done.items() if n]) or "no move"

    @property
    def names(self) -> str:
        """Such as "Moves Saw from A-1, Lathe from B-4. Buys Mill ×2."."""
        places = [f"{spot.machine} from {spot.location}" for spot in self.moved]
        is_short = len(", ".join(places)) <= LONGEST_LIST
        lists = {
            "Moves": places if is_short else _types(Counter(s.machine for s in self.moved)),
            "Leaves in the depot:": _types(self.parked),
            "Buys": _types(self.bought),
        }
        sentences = (f"{verb} {_fitted(names)}." for verb, names in lists.items() if names)
        return " ".join(sentences) or "Moves and buys nothing."


def changes_of(solution: Solution) -> Changes:
    problem, layouts = solution.problem, solution.plan.layouts
    periods = list(floor_changes(problem, layouts))
    return Changes(
        [spot for change in periods for spot in change.removed],
        periods[-1].depot - Counter(problem.start.depot),
        sum((change.bought for change in periods), Counter()),
        spending(problem, layouts).investment,
        next((t for t, change in enumerate(periods) if change.removed or change.installed), 0),
    )


def frontage(problem: Problem, *layouts: Layout) -> float | None:
    """The length of row that the machines take in the fullest layout. None without a hall."""
    if problem.hall is None:
        return None
    steps = (sum(problem.floor.span(spot.machine) for spot in layout) for layout in layouts)
    return max(steps) * problem.hall.step


def _types(counts: Counter[str]) -> list[str]:
    return [name if n == 1 else f"{name} ×{n}" for name, n in counts.most_common()]


def _fitted(names: list[str]) -> str:
    lists = (listed(names, most) for most in range(len(names), 1, -1))
    return next((each for each in lists if len(each) <= LONGEST_LIST), listed(names, 2))
