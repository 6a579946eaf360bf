"""A plan with all that speaks for and against it."""

import threading
from concurrent.futures import CancelledError
from dataclasses import dataclass, replace
from functools import cached_property

from solver_core.decision.cash import CashFlow, cash_flow
from solver_core.decision.curve import MoveCurve
from solver_core.decision.stress import Outlook, StressTest
from solver_core.model import NoPlanError, Solution, price_by_period
from solver_core.model.frozen import unchecked_copy
from solver_core.model.presentation import is_same_data
from solver_core.model.solution import CENT
from solver_core.model.variants import with_most_moves, without_limits
from solver_core.standstill import Standstill, as_entered, best_standstill


@dataclass(frozen=True)
class BusinessCase:
    """`today` is today's floor at its best, and `as_entered` the same in the cells that it has.

    Where today's floor cannot meet demand, no saving is claimed: the figures are None.
    """

    solution: Solution
    today: Standstill
    as_entered: Standstill
    curve: MoveCurve | None = None
    stress: StressTest | None = None

    @property
    def saving(self) -> float | None:
        """What moving and buying save over all periods, after paying for themselves."""
        return self.saving_of(self.solution)

    @property
    def saving_without_moves(self) -> float | None:
        """What better cells, and the routes that suit them, save on today's floor.

        A floor without cells pays for none. Where that makes it the cheaper, nothing is known.
        """
        entered, best = self.as_entered.costs, self.today.costs
        if entered is None or best is None or entered.total < best.total:
            return None
        return entered.total - best.total

    @cached_property
    def cash(self) -> CashFlow | None:
        return self.cash_of(self.solution)

    @cached_property
    def outlook(self) -> Outlook | None:
        return self.stress.outlook(self.solution.plan, self.today.plan) if self.stress else None

    @cached_property
    def knee(self) -> int | None:
        """The number of the curve's point after which more moves bring little, if it bends.

        It lies farthest above the straight line from today's floor to the curve's end. Where that
        floor has no price, the line begins at the curve's first plan.
        """
        if self.curve is None or not self.curve.is_complete:
            return None
        points = enumerate(zip(self.curve.moves, self.curve.solutions, strict=True))
        found = {n: (moves or 0, plan.costs.total) for n, (moves, plan) in points if plan}
        ends = [*([(0, self.today.costs.total)] if self.today.costs else []), *found.values()]
        (fewest, dearest), (most, cheapest) = ends[0], ends[-1]
        if most == fewest or cheapest >= dearest:
            return None
        slope = (dearest - cheapest) / (most - fewest)
        lead = {n: dearest - slope * (moves - fewest) - cost for n, (moves, cost) in found.items()}
        best = max(lead, key=lead.__getitem__)
        return best if lead[best] > CENT else None

    def point(self, number: int) -> Solution | None:
        """The plan of the curve's point, with this yardstick as its baseline."""
        found = self.curve.solutions[number] if self.curve else None
        return unchecked_copy(found, {"baseline": self.today.plan}) if found else None

    def saving_of(self, other: Solution) -> float | None:
        """For another plan on the same data, such as a point of the curve."""
        return self.today.costs.total - other.costs.total if self.today.costs else None

    def cash_of(self, other: Solution) -> CashFlow | None:
        if self.today.costs is None:
            return None
        problem = self.solution.problem
        today = price_by_period(problem, self.today.plan)
        return cash_flow(today, other.period_costs, problem.period_months, problem.interest_rate)


def business_case(
    solution: Solution,
    *,
    curve: MoveCurve | None = None,
    stress: StressTest | None = None,
    stop: threading.Event | None = None,
) -> BusinessCase:
    """A curve or a stress test that was not computed for this plan and its data is left out.

    Raises InputError where there is no floor of today.
    """
    curve = own_curve(solution, curve)
    found = [point.plan for point in curve.points if point.plan] if curve else []
    today = best_standstill(solution, stop, found)
    case = BusinessCase(solution, today, as_entered(solution.problem, stop), curve)
    return replace(case, stress=_own_stress(case, stress))


def case_if_any(
    solution: Solution,
    curve: MoveCurve | None = None,
    stress: StressTest | None = None,
    stop: threading.Event | None = None,
) -> BusinessCase | None:
    """For a report. Setting `stop` raises CancelledError."""
    if not solution.problem.start.layout:
        return None
    try:
        return business_case(solution, curve=curve, stress=stress, stop=stop)
    except NoPlanError as error:
        raise CancelledError from error


def own_curve(solution: Solution, curve: MoveCurve | None) -> MoveCurve | None:
    """A curve suits any limit on moves. It never shows a point as dearer than this plan does."""
    problem = with_most_moves(solution.problem, None)
    if curve is None or not curve.points or not is_same_data(curve.problem, problem):
        return None
    return replace(curve, problem=problem).with_solution(solution)


def _own_stress(case: BusinessCase, stress: StressTest | None) -> StressTest | None:
    if stress is None or stress.outlook(case.solution.plan, case.today.plan) is None:
        return None
    problems = without_limits(stress.problem), without_limits(case.solution.problem)
    return stress if is_same_data(*problems) else None
