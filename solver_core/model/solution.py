"""A plan together with the problem that it is valid for."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from solver_core.model.checker import check
from solver_core.model.costs import Costs, price_by_period
from solver_core.model.errors import FaultyPlanError
from solver_core.model.plan import Plan
from solver_core.model.problem import Problem
from solver_core.numerals import figure

CENT = 0.01


class Sample(NamedTuple):
    """A point of the convergence curve. What is not known yet is None."""

    seconds: float
    current_cost: float | None
    best_cost: float | None
    lower_bound: float | None


@dataclass(frozen=True, kw_only=True)
class Search:
    """How a plan was found. `notes` are sentences that the planner should read."""

    method: str
    seed: int
    threads: int
    seconds: float
    moves: int
    stopped: bool = False
    history: tuple[Sample, ...] = ()
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Solution:
    """A valid plan: making one runs the checker, and raises FaultyPlanError where it fails.

    No plan for the problem costs less than `lower_bound`; one that this plan refutes is dropped.
    A plan that was read from a file or made by hand has no `search`. `baseline` is the best plan
    that the search found for today's machines in today's places, which may break rules.
    """

    problem: Problem
    plan: Plan
    lower_bound: float | None = None
    search: Search | None = None
    baseline: Plan | None = None

    def __post_init__(self) -> None:
        if faults := check(self.problem, self.plan):
            raise FaultyPlanError(faults)
        if self.lower_bound is not None and refutes(self.costs.total, self.lower_bound):
            object.__setattr__(self, "lower_bound", None)

    @cached_property
    def period_costs(self) -> tuple[Costs, ...]:
        return price_by_period(self.problem, self.plan)

    @cached_property
    def costs(self) -> Costs:
        return Costs.sum(self.period_costs)

    @property
    def proved_optimal(self) -> bool:
        return self.lower_bound is not None and self.costs.total - self.lower_bound <= CENT

    @property
    def gap(self) -> float | None:
        """The largest share of the cost that a better plan could save."""
        return None if self.lower_bound is None else gap(self.costs.total, self.lower_bound)

    @property
    def verdict(self) -> str:
        """How far from optimal the plan can be, in plain words."""
        return verdict(self.costs.total, self.lower_bound)


def refutes(cost: float, lower_bound: float) -> bool:
    """Rounding can leave a bound a hair above an optimal plan. Any more, and it is false."""
    return lower_bound > cost + CENT + 1e-9 * cost


def gap(cost: float, lower_bound: float) -> float:
    return 0.0 if cost - lower_bound <= CENT else 1 - lower_bound / cost


def verdict(cost: float, lower_bound: float | None) -> str:
    if lower_bound is None:
        return "Not proved optimal; no lower bound is known."
    percent = 100 * gap(cost, lower_bound)
    if percent == 0:
        return "Proved optimal: no plan can be cheaper."
    # Rounded up, so that the sentence stays true.
    steps = 10 if percent >= 0.1 else 100
    ceiling = math.ceil(percent * steps) / steps
    return f"Not proved optimal, but no plan can be more than {figure(ceiling, 'g')}% cheaper."
