"""What it costs to leave today's floor as it is: the yardstick for a plan's saving."""

import threading
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from solver_core.annealing.readiness import wait_until_compiled
from solver_core.feasibility import in_periods, shortfalls
from solver_core.model import Costs, InputError, NoPlanError, Plan, Problem, Solution, check, price
from solver_core.model.activity import forbids_any_change, leaves_the_floor_alone
from solver_core.model.checker import flows_hold, period_faults
from solver_core.model.lineage import numbered_without_gaps
from solver_core.routing import route
from solver_core.settings import Settings

Stop = threading.Event | None
Finder = Callable[[Problem, Stop], Plan]


@dataclass(frozen=True)
class Standstill:
    """`costs` is None where today's floor cannot meet demand; `shortfalls` then says where."""

    plan: Plan
    costs: Costs | None
    broken_rules: tuple[str, ...]
    shortfalls: tuple[str, ...]


_latest: dict[Finder, tuple[Problem, Standstill]] = {}


def price_standstill(problem: Problem, stop: threading.Event | None = None) -> Standstill:
    """Today's machines in today's places throughout, with the best flows found.

    The cells are today's if every machine has one, and otherwise the best found. A rule that
    this floor breaks is listed, and does not stop the pricing.
    """
    find = _in_todays_cells if has_cells_today(problem) else _in_the_best_cells
    return _remembered(find, problem, stop)


def best_standstill(
    solution: Solution, stop: Stop = None, others: Iterable[Plan] = ()
) -> Standstill:
    """Today's floor at its best: the cheapest way that is known to run it, in any cells.

    The plan itself counts if it changes nothing, and so do such `others`, valid for its data.
    """
    problem, baseline = solution.problem, solution.baseline
    require_a_floor_of_today(problem)
    known = [_judged(problem, p) for p in (solution.plan, *others) if is_of_today(problem, p)]
    if baseline and is_of_today(problem, baseline):
        holds = flows_hold(problem, baseline)
        known.append(_judged(problem, baseline if holds else route(problem, baseline.layouts)))
    elif not (known and solution.search and forbids_any_change(problem)):
        known.append(_remembered(_in_the_best_cells, problem, stop))
    if has_cells_today(problem):
        known.append(as_entered(problem, stop))

    def rank(each: Standstill) -> tuple[bool, bool, float]:
        # Cells that break their rules may be the cheapest, but no plan could have them.
        faults = period_faults(problem, 0, each.plan.layouts[0])
        breaks_cells = any(fault.rule == "cells" for fault in faults)
        return each.costs is None, breaks_cells, each.costs.total if each.costs else 0

    return min(known, key=rank)


def as_entered(problem: Problem, stop: Stop = None) -> Standstill:
    """Today's floor with the cells that the planner entered. A machine without one is in none."""
    return _remembered(_in_todays_cells, problem, stop)


def has_cells_today(problem: Problem) -> bool:
    today = problem.start.layout
    return all(spot.cell is not None or spot.machine in problem.shared_types for spot in today)


def _remembered(find: Finder, problem: Problem, stop: Stop) -> Standstill:
    """The pages and each export all ask for the same problem's price, and must get the same."""
    require_a_floor_of_today(problem)
    if (latest := _latest.get(find)) and latest[0] == problem:
        return latest[1]
    found = _judged(problem, find(problem, stop))
    if stop is None or not stop.is_set():
        _latest[find] = problem, found
    return found


def _in_todays_cells(problem: Problem, stop: Stop) -> Plan:
    today = numbered_without_gaps(problem.start.layout)
    return route(problem, [today] * len(problem.periods), stop=stop)


def _in_the_best_cells(problem: Problem, stop: Stop) -> Plan:
    """For a plan that brought no baseline. It has no clock, so that it is the same each time."""
    from solver_core.methods.baseline import search_baseline

    is_ready = wait_until_compiled(problem, lambda: stop is None or not stop.is_set())
    best = search_baseline(problem, Settings(), 1, stop=stop) if is_ready else None
    if stop is not None and stop.is_set():
        raise NoPlanError(["The search was stopped before it had a plan."], proved=False)
    if best is None:
        return _in_todays_cells(problem, stop)
    return route(problem, best.plan.layouts, best.plan, stop)


def require_a_floor_of_today(problem: Problem) -> None:
    if not problem.start.layout:
        raise InputError.at("start", "There is no floor of today to price. Enter its layout.")


def is_of_today(problem: Problem, plan: Plan) -> bool:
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
