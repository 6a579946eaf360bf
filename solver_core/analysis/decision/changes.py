"""What a plan does to the machines of today's floor, counted and named."""

from collections import Counter
from typing import NamedTuple

from solver_core.analysis.wording import counted, joined, listed
from solver_core.model import Layout, Problem, Solution
from solver_core.model.activity import floor_changes, spending


class Changes(NamedTuple):
    """`moved` counts each type's moves, as the limit does: a move to the depot is one."""

    moved: Counter[str]
    bought: Counter[str]
    investment: float
    first_period: int  # in which a machine moves or comes; 0 if none does

    @property
    def counts(self) -> str:
        """Such as "4 moves and 1 purchase"."""
        done = {"move": self.moved.total(), "purchase": self.bought.total()}
        return joined([counted(n, noun) for noun, n in done.items() if n]) or "no move"

    def names(self, most: int = 6) -> str:
        """Such as "Moves Saw ×2, Lathe. Buys Mill."."""
        done = {"Moves": self.moved, "Buys": self.bought}
        sentences = (f"{verb} {_types(types, most)}." for verb, types in done.items() if types)
        return " ".join(sentences) or "Moves and buys nothing."


def changes_of(solution: Solution) -> Changes:
    problem, layouts = solution.problem, solution.plan.layouts
    periods = list(floor_changes(problem, layouts))
    return Changes(
        Counter(spot.machine for change in periods for spot in change.removed),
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


def _types(counts: Counter[str], most: int) -> str:
    return listed([name if n == 1 else f"{name} ×{n}" for name, n in counts.most_common()], most)
