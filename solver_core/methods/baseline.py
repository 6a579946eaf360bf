"""Today's floor at its best: the search for its cells and flows, while no machine moves."""

import threading
import time
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from solver_core.feasibility.room import rooms_of
from solver_core.methods.auto import AutoMethod, moves_to_choose_cells
from solver_core.methods.monitor import Monitor
from solver_core.model import Limits, Pin, Plan, Problem
from solver_core.model.checker import layout_faults
from solver_core.model.hall import DISTANCE_TOLERANCE
from solver_core.model.lineage import numbered_without_gaps
from solver_core.settings import Progress, Settings

# Too little to hit a wall or an obstacle. No distance depends on a depth.
NO_DEPTH = DISTANCE_TOLERANCE / 2


class Baseline(NamedTuple):
    """The best plan found, even if it falls short of demand."""

    plan: Plan
    is_hasty: bool  # It had fewer than half of the moves that it needs.


def search_baseline(
    problem: Problem,
    settings: Settings,
    threads: int,
    *,
    on_progress: Callable[[Progress], None] | None = None,
    stop: threading.Event | None = None,
) -> Baseline | None:
    """None if there was no time for any plan.

    It ends when more moves would not help, or sooner at the limits of the settings.
    """
    held, began = _held_as_it_is(problem), time.monotonic()
    needed = threads * moves_to_choose_cells(problem)
    settings = replace(settings, moves=min(needed, settings.moves or needed))
    any_cells = replace(held.cells, min_size=1, min_count=0, max_count=None, max_length=None)
    # Today's floor may not divide into cells as the rules ask.
    for attempt in (held, replace(held, cells=any_cells)):
        if any(room.contradictions for room in rooms_of(attempt)):
            continue
        monitor = Monitor(attempt, on_progress, stop)
        limit = settings.time_limit
        monitor.start_clock(limit and max(limit - (time.monotonic() - began), limit / 2))
        today = [numbered_without_gaps(problem.start.layout)] * len(problem.periods)
        start = None if any(layout_faults(attempt, today)) else today
        made = AutoMethod(monitor, settings, threads, start=start, with_bound=False).run()
        if monitor.best is not None:
            return Baseline(monitor.best.plan, 2 * made < needed and not monitor.is_settled)
        if monitor.was_stopped:
            break
    return None


def _held_as_it_is(problem: Problem) -> Problem:
    """Today's machines pinned and all else blocked, without the rules that they may break."""
    floor, today = problem.floor, problem.start.layout
    covered = {at for spot in today for at in floor.covered(spot)}
    pins = [Pin(spot.location, spot.machine) for spot in today]
    pins += [Pin(at, None) for at in floor.names if at not in covered]
    flat = tuple(replace(kind, only_at=None, depth=NO_DEPTH) for kind in problem.machines)
    return replace(problem, machines=flat, pins=tuple(pins), keep_apart=(), limits=Limits())
