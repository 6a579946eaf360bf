"""What it costs to leave today's floor as it is: the yardstick for a plan's saving."""

import threading
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass, replace

from solver_core.feasibility import in_periods, shortfalls
from solver_core.model import (
    Costs,
    InputError,
    NoPlanError,
    Pin,
    Plan,
    Problem,
    check,
    price,
)
from solver_core.model.hall import DISTANCE_TOLERANCE
from solver_core.model.lineage import numbered_without_gaps
from solver_core.model.size_limits import MAX_NUMBER
from solver_core.routing import route
from solver_core.settings import Settings
from solver_core.solve import solve

# Moves for each machine and period. A large floor needs more of them, and they are quicker.
MOVES_ON_A_SMALL_FLOOR, MOVES_ON_A_LARGE_FLOOR = 1000, 5000
LARGEST_SMALL_FLOOR = 160  # machines × periods
# Too little to hit a wall or an obstacle. No distance depends on a depth.
NO_DEPTH = DISTANCE_TOLERANCE / 2


@dataclass(frozen=True)
class Standstill:
    """`costs` is None where today's floor cannot meet demand; `shortfalls` then says where."""

    plan: Plan
    costs: Costs | None
    broken_rules: tuple[str, ...]
    shortfalls: tuple[str, ...]


_latest: dict[Problem, Standstill] = {}


def price_standstill(problem: Problem, stop: threading.Event | None = None) -> Standstill:
    """Today's machines in today's places throughout, with the best flows found.

    The cells are today's if every machine has one, and otherwise the best found. A rule that
    this floor breaks is listed, and does not stop the pricing.
    """
    # The summary, the pages and each export all ask for the same problem's price.
    known = _latest.get(problem) or _price(problem, stop)
    if stop is None or not stop.is_set():
        _latest.clear()
        _latest[problem] = known
    return known


def _price(problem: Problem, stop: threading.Event | None) -> Standstill:
    today = problem.start.layout
    if not today:
        raise InputError.at("start", "There is no floor of today to price. Enter its layout.")
    if all(spot.cell is not None or spot.machine in problem.shared_types for spot in today):
        plan = route(problem, [numbered_without_gaps(today)] * len(problem.periods), stop=stop)
    else:
        best = _with_best_cells(problem, stop)
        plan = route(problem, best.layouts, best, stop)
    missing = tuple(shortfalls(problem, plan))
    broken: dict[str, list[str]] = defaultdict(list)
    for fault in check(problem, plan):
        if not fault.concerns_flows:
            broken[fault.message].append(fault.period or "")
    rules = tuple(f"{in_periods(problem, names)}: {rule}" for rule, names in broken.items())
    return Standstill(plan, None if missing else price(problem, plan), rules, missing)


def _with_best_cells(problem: Problem, stop: threading.Event | None) -> Plan:
    frozen = _held_as_it_is(problem)
    # A move budget, not a clock: the window and the export must show the same figure.
    periods = len(problem.periods)
    is_small = problem.floor.size * periods <= LARGEST_SMALL_FLOOR
    moves = MOVES_ON_A_SMALL_FLOOR if is_small else MOVES_ON_A_LARGE_FLOOR
    settings = Settings(moves=moves * len(problem.start.layout) * periods, threads=1)
    any_cells = replace(problem.cells, min_size=1, min_count=0, max_count=None, max_length=None)
    # The floor may be too small for the demand, or not divide into cells as the rules ask.
    for attempt in (frozen, _outsourcing_anything(frozen), replace(frozen, cells=any_cells)):
        with suppress(NoPlanError):
            return solve(attempt, settings, stop=stop).plan
    return solve(_outsourcing_anything(replace(frozen, cells=any_cells)), settings, stop=stop).plan


def _held_as_it_is(problem: Problem) -> Problem:
    """Today's machines pinned and all else blocked, without the rules that they may break."""
    floor, today = problem.floor, problem.start.layout
    covered = {at for spot in today for at in floor.covered(spot)}
    pins = [Pin(spot.location, spot.machine) for spot in today]
    pins += [Pin(at, None) for at in floor.names if at not in covered]
    flat = tuple(replace(kind, only_at=None, depth=NO_DEPTH) for kind in problem.machines)
    return replace(problem, machines=flat, pins=tuple(pins), keep_apart=())


def _outsourcing_anything(problem: Problem) -> Problem:
    dearest = max(part.outsourcing_cost or 0 for part in problem.parts)
    deterrent = min(1000 * (1 + dearest), MAX_NUMBER)
    parts = tuple(
        replace(part, outsourcing_cost=deterrent) if part.outsourcing_cost is None else part
        for part in problem.parts
    )
    return replace(problem, parts=parts)
