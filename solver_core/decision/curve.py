"""The least cost for each number of moves: a full plan at each of a few limits."""

import threading
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from math import inf

from solver_core.model import (
    InputError,
    NoPlanError,
    Plan,
    Problem,
    Search,
    Solution,
    check,
)
from solver_core.model.activity import spending
from solver_core.model.solution import CENT
from solver_core.model.value_faults import number_faults
from solver_core.model.variants import with_most_moves
from solver_core.settings import Progress, Settings
from solver_core.solve import shared_out, solve
from solver_core.standstill import best_standstill

# Of the moves that the free plan makes. The first few moves save the most, so look there.
SHARES_OF_MOVES = (0, 0.06, 0.12, 0.27, 0.5)


@dataclass(frozen=True)
class CurvePoint:
    """The cheapest plan found with `most_moves`, or the `reasons` why there is none."""

    most_moves: int | None
    plan: Plan | None = None
    search: Search | None = None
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

    @property
    def is_complete(self) -> bool:
        return bool(self.points) and self.points[-1].most_moves is None

    @cached_property
    def solutions(self) -> tuple[Solution | None, ...]:
        """Each point's plan, with the problem that has its limit."""
        return tuple(
            Solution(with_most_moves(self.problem, each.most_moves), each.plan, search=each.search)
            if each.plan
            else None
            for each in self.points
        )

    @cached_property
    def moves(self) -> tuple[int | None, ...]:
        """How many each point's plan makes, which may be fewer than it is allowed."""
        return tuple(_moves(each) if each else None for each in self.solutions)

    def with_solution(self, found: Solution) -> "MoveCurve":
        """A plan for this data takes over each point that allows it and has none as cheap."""
        moves, cost = _moves(found), found.costs.total
        search = found.search and replace(found.search, history=(), notes=())
        points = tuple(
            CurvePoint(point.most_moves, found.plan, search)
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
    wanted = [*(_usual_limits(solution) if limits is None else move_limits(limits)), None]
    searched = wanted[:-1] if _has_been_searched_freely(solution) else wanted
    settings = replace(settings or Settings(), method="auto")
    settings = shared_out(problem, settings, max(1, len(searched)))
    curve = MoveCurve(problem)
    try:
        today = best_standstill(solution, stop).plan
    except NoPlanError:
        return curve
    known = [solution] if check(problem, today) else [Solution(problem, today), solution]

    def report(progress: Progress | None = None) -> None:
        if on_progress:
            done = len(curve.points) + ((progress and progress.fraction) or 0)
            on_progress(curve, min(1.0, done / max(1, len(searched))))

    for most in wanted:
        point = CurvePoint(most)
        if most in searched:
            allowed = [each for each in known if point.allows(_moves(each))]
            start = min(allowed, key=lambda each: each.costs.total).plan if allowed else None
            limited = with_most_moves(problem, most)
            try:
                found = solve(
                    limited, settings, start=start, on_progress=report, stop=stop, baseline=today
                )
                known.append(found)
            except NoPlanError as error:
                point = CurvePoint(most, reasons=tuple(str(error).splitlines()))
        if stop.is_set():
            break
        curve = replace(curve, points=(*curve.points, point))
        curve = reduce(MoveCurve.with_solution, known, curve)
        report()
    return curve


def move_limits(given: Iterable[int]) -> Sequence[int]:
    limits = list(given)
    if faults := [f for each in limits for f in number_faults("most moves", each, whole=True)]:
        raise InputError(faults)
    return sorted(set(limits))


def _usual_limits(solution: Solution) -> Sequence[int]:
    problem = solution.problem
    most = _moves(solution) if _has_been_searched_freely(solution) else 0
    most = most or len(problem.start.layout)
    chosen: list[int] = []
    for share in SHARES_OF_MOVES:
        chosen.append(max(round(share * most), chosen[-1] + 1 if chosen else 0))
    return [limit for limit in chosen if limit < most]


def _has_been_searched_freely(solution: Solution) -> bool:
    search = solution.search
    return solution.problem.limits.moves is None and search is not None and not search.stopped


def _moves(solution: Solution) -> int:
    return spending(solution.problem, solution.plan.layouts).moves
