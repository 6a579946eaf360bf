"""What it costs to leave today's floor as it is: the yardstick for a plan's saving."""

import threading
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from math import inf

from solver_core.annealing.readiness import wait_until_compiled
from solver_core.feasibility import in_periods, shortfalls
from solver_core.model import Costs, InputError, NoPlanError, Plan, Problem, Solution, check, price
from solver_core.model.activity import forbids_any_change, leaves_the_floor_alone
from solver_core.model.checker import flows_hold
from solver_core.model.lineage import numbered_without_gaps
from solver_core.routing import route
from solver_core.settings import Settings

Stop = threading.Event | None


@dataclass(frozen=True)
class Standstill:
    """`costs` is None where today's floor cannot meet demand; `shortfalls` then says where."""

    plan: Plan
    costs: Costs | None
    broken_rules: tuple[str, ...]
    shortfalls: tuple[str, ...]


def price_standstill(problem: Problem, stop: threading.Event | None = None) -> Standstill:
    """Today's machines in today's places throughout, with the best flows found.

    The cells are today's if every machine has one, and otherwise the best found. A rule that
    this floor breaks is listed, and does not stop the pricing.
    """
    return as_entered(problem, stop) if has_cells_today(problem) else _searched(problem, stop)


def best_standstill(solution: Solution, stop: Stop = None) -> Standstill:
    """Today's floor at its best: the cheapest way that is known to run it, in any cells."""
    problem, baseline = solution.problem, solution.baseline
    require_a_floor_of_today(problem)
    known = [as_entered(problem, stop)] if has_cells_today(problem) else []
    if leaves_the_floor_alone(problem, solution.plan.layouts):
        known.append(_judged(problem, solution.plan))
    if baseline and _is_of_today(problem, baseline):
        holds = flows_hold(problem, baseline)
        known.append(_judged(problem, baseline if holds else route(problem, baseline.layouts)))
    elif not (solution.search and forbids_any_change(problem)):  # There, the plan is the baseline.
        known.append(_searched(problem, stop))
    return min(known, key=lambda each: each.costs.total if each.costs else inf)


def has_cells_today(problem: Problem) -> bool:
    today = problem.start.layout
    return all(spot.cell is not None or spot.machine in problem.shared_types for spot in today)


def _remembered(
    find: Callable[[Problem, Stop], Plan],
) -> Callable[[Problem, Stop], Standstill]:
    """The pages and each export all ask for the same problem's price, and must get the same."""
    latest: dict[Problem, Standstill] = {}

    def priced(problem: Problem, stop: Stop) -> Standstill:
        require_a_floor_of_today(problem)
        known = latest.get(problem) or _judged(problem, find(problem, stop))
        if stop is None or not stop.is_set():
            latest.clear()
            latest[problem] = known
        return known

    return priced


@_remembered
def as_entered(problem: Problem, stop: Stop) -> Plan:
    """Today's floor with the cells that the planner entered. A machine without one is in none."""
    today = numbered_without_gaps(problem.start.layout)
    return route(problem, [today] * len(problem.periods), stop=stop)


@_remembered
def _searched(problem: Problem, stop: Stop) -> Plan:
    """For a plan that brought no baseline. It has no clock, so that it is the same each time."""
    from solver_core.methods.baseline import search_baseline

    is_ready = wait_until_compiled(problem, lambda: stop is None or not stop.is_set())
    best = search_baseline(problem, Settings(), 1, stop=stop) if is_ready else None
    if best is not None:
        return route(problem, best.layouts, best, stop)
    if stop is not None and stop.is_set():
        raise NoPlanError(["The search was stopped before it had a plan."], proved=False)
    return as_entered(problem, stop).plan


def require_a_floor_of_today(problem: Problem) -> None:
    if not problem.start.layout:
        raise InputError.at("start", "There is no floor of today to price. Enter its layout.")


def _is_of_today(problem: Problem, plan: Plan) -> bool:
    fits = len(plan.periods) == len(problem.periods)
    return fits and leaves_the_floor_alone(problem, plan.layouts)


def _judged(problem: Problem, plan: Plan) -> Standstill:
    missing = tuple(shortfalls(problem, plan))
    broken: dict[str, list[str]] = defaultdict(list)
    for fault in check(problem, plan):
        if not fault.concerns_flows:
            broken[fault.message].append(fault.period or "")
    rules = tuple(f"{in_periods(problem, names)}: {rule}" for rule, names in broken.items())
    return Standstill(plan, None if missing else price(problem, plan), rules, missing)
