"""The least cost for each number of moves: a full plan at each of a few limits."""

import threading
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import inf

from solver_core.model import (
    InputError,
    NoPlanError,
    Plan,
    Problem,
    Solution,
    check,
    price,
)
from solver_core.model.activity import spending
from solver_core.model.solution import CENT
from solver_core.model.value_faults import number_faults
from solver_core.settings import Progress, Settings
from solver_core.solve import solve, time_limit_for
from solver_core.standstill import best_standstill

# Of the moves that the free plan makes. The first few moves save the most, so look there.
SHARES_OF_MOVES = (0, 0.06, 0.12, 0.27, 0.5)


@dataclass(frozen=True)
class CurvePoint:
    """The cheapest plan found with `most_moves`, or the `reasons` why there is none."""

    most_moves: int | None
    plan: Plan | None = None
    reasons: tuple[str, ...] = ()

    def allows(self, moves: int) -> bool:
        return self.most_moves is None or moves <= self.most_moves


@dataclass(frozen=True)
class MoveCurve:
    """Points by rising limit, of which none costs more than the one before.

    The problem has no limit on moves, and its other rules hold for every point. Making a curve
    checks its plans, and raises FaultyPlanError where one fails.
    """

    problem: Problem
    points: tuple[CurvePoint, ...] = ()

    def __post_init__(self) -> None:
        _ = self.solutions

    @cached_property
    def solutions(self) -> tuple[Solution | None, ...]:
        """Each point's plan, with the problem that has its limit."""
        return tuple(
            point.plan and Solution(with_most_moves(self.problem, point.most_moves), point.plan)
            for point in self.points
        )

    @cached_property
    def moves(self) -> tuple[int | None, ...]:
        """How many each point's plan makes, which may be fewer than it is allowed."""
        return tuple(each.plan and _moves(self.problem, each.plan) for each in self.points)

    @cached_property
    def knee(self) -> int | None:
        """The number of the point after which more moves bring little, if the curve bends.

        It lies farthest from the straight line between the curve's two ends.
        """
        found = [
            (number, moves, solution.costs.total)
            for number, (moves, solution) in enumerate(zip(self.moves, self.solutions, strict=True))
            if solution and moves is not None
        ]
        if len(found) < 3 or found[-1][1] == found[0][1]:
            return None
        (_, fewest, dearest), (_, most, cheapest) = found[0], found[-1]
        slope = (dearest - cheapest) / (most - fewest)
        lead = {n: dearest - slope * (moves - fewest) - cost for n, moves, cost in found}
        best = max(lead, key=lead.__getitem__)
        return best if lead[best] > CENT else None

    def with_plan(self, plan: Plan) -> "MoveCurve":
        """The plan takes over each point that allows it and has none as cheap."""
        if check(self.problem, plan):
            return self
        moves, cost = _moves(self.problem, plan), price(self.problem, plan).total
        points = tuple(
            CurvePoint(point.most_moves, plan)
            if point.allows(moves) and cost < (known.costs.total if known else inf) - CENT / 2
            else point
            for point, known in zip(self.points, self.solutions, strict=True)
        )
        return self if points == self.points else replace(self, points=points)


def move_curve(
    solution: Solution,
    settings: Settings | None = None,
    *,
    limits: Iterable[int] | None = None,
    on_progress: Callable[[MoveCurve, float], None] | None = None,
    stop: threading.Event | None = None,
) -> MoveCurve:
    """Solve for each of these limits on moves, and for none. All share the settings' time.

    `on_progress` gets the curve so far, and the share of the work that is done. Setting `stop`
    returns the points that are finished.
    """
    stop, problem = stop or threading.Event(), with_most_moves(solution.problem, None)
    wanted = [*_limits(solution, limits), None]
    searched = wanted[:-1] if _has_been_searched_freely(solution) else wanted
    settings = _share_of(problem, settings or Settings(), len(searched))
    curve = MoveCurve(problem)
    try:
        today = best_standstill(solution, stop).plan
    except NoPlanError:
        return curve
    known = [plan for plan in (today, solution.plan) if not check(problem, plan)]

    def report(progress: Progress | None = None) -> None:
        if on_progress:
            done = len(curve.points) + ((progress and progress.fraction) or 0)
            on_progress(curve, min(1.0, done / max(1, len(searched))))

    for most in wanted:
        point = CurvePoint(most)
        if most in searched:
            allowed = [plan for plan in known if point.allows(_moves(problem, plan))]
            start = min(allowed, key=lambda plan: price(problem, plan).total, default=None)
            limited = with_most_moves(problem, most)
            try:
                found = solve(
                    limited, settings, start=start, on_progress=report, stop=stop, baseline=today
                )
                known.append(found.plan)
            except NoPlanError as error:
                point = CurvePoint(most, reasons=tuple(str(error).splitlines()))
        if stop.is_set():
            break
        curve = replace(curve, points=(*curve.points, point))
        for plan in known:
            curve = curve.with_plan(plan)
        report()
    return curve


def with_most_moves(problem: Problem, moves: int | None) -> Problem:
    return problem.with_limits(replace(problem.limits, moves=moves))


def _limits(solution: Solution, given: Iterable[int] | None) -> Sequence[int]:
    if given is not None:
        given = list(given)
        if faults := [f for each in given for f in number_faults("moves", each, whole=True)]:
            raise InputError(faults)
        return sorted(set(given))
    problem = solution.problem
    most = _moves(problem, solution.plan) if _has_been_searched_freely(solution) else 0
    most = most or len(problem.start.layout)
    chosen: list[int] = []
    for share in SHARES_OF_MOVES:
        chosen.append(max(round(share * most), chosen[-1] + 1 if chosen else 0))
    return [limit for limit in chosen if limit < most]


def _has_been_searched_freely(solution: Solution) -> bool:
    search = solution.search
    return solution.problem.limits.moves is None and search is not None and not search.stopped


def _share_of(problem: Problem, settings: Settings, solves: int) -> Settings:
    settings, solves = replace(settings, method="auto"), max(1, solves)
    seconds, moves = time_limit_for(problem, settings), settings.moves
    return replace(
        settings,
        time_limit=seconds and seconds / solves,
        moves=moves and max(1, moves // solves),
    )


def _moves(problem: Problem, plan: Plan) -> int:
    return spending(problem, plan.layouts).moves
