"""The one way to solve a problem."""

import os
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import replace

from solver_core.annealing.readiness import is_compiled, wait_until_compiled
from solver_core.feasibility import cautions, contradictions, shortfalls
from solver_core.methods.monitor import START_RANK, Monitor, Offer
from solver_core.model import (
    InputError,
    Layout,
    NoPlanError,
    Plan,
    Problem,
    Sample,
    Search,
    Solution,
    check,
    price,
)
from solver_core.model.activity import forbids_any_change
from solver_core.model.floors import only_equal_places
from solver_core.settings import Progress, Settings, default_time_limit

COMPILING = "Compiling the search for this computer; this happens only once"
LOADING = "Loading the search"
FITTING = "Fitting the plan to the data"
PRICING_TODAY = "Finding the best use of today’s floor"
HASTY_BASELINE = (
    "Today’s floor was searched only briefly, and may cost a few percent less than is stated. "
    "Search longer before you trust a small saving."
)
SHARE_FOR_BASELINE = 1 / 3  # at most: it ends by itself, and mostly far sooner
SHORTEST_DEFAULT_FOR_EXACT = 120
ANNEALING_SHARE_OF_EXACT = 0.15


def warm_up(problem: Problem | None = None) -> None:
    """Compile the search, or load it from the cache, so that the first solve starts at once.

    It is the search for this problem's kind of floor or, without one, for equal places.
    """
    wait_until_compiled(problem)


def solve(
    problem: Problem,
    settings: Settings | None = None,
    *,
    start: Plan | None = None,
    one_layout: bool = False,
    on_progress: Callable[[Progress], None] | None = None,
    stop: threading.Event | None = None,
    baseline: Plan | None = None,
) -> Solution:
    """Find the cheapest plan that can be found within the settings' limits.

    The search carries on from `start`, and if that plan is valid the result is never worse.
    If it breaks a rule, as little as will do is changed first, and `search.notes` says what.
    With `one_layout`, the same machines stand in the same places in every period.
    `on_progress` is called on this thread, and setting `stop` returns the best plan so far.
    Today's floor at its best is searched first, unless it is given as `baseline`: within the time
    limit, or with up to as many moves again.

    Raises NoPlanError where no valid plan is found, and InputError where the method cannot
    take the problem.
    """
    settings = settings or Settings()
    _refuse_hopeless(problem, settings, one_layout)
    monitor = Monitor(problem, on_progress, stop)
    for caution in cautions(problem):
        monitor.note(caution)
    monitor.baseline = baseline
    for given in filter(None, (start, baseline)):
        _offer_if_valid(monitor, given, one_layout)
    threads, moves = thread_count(settings), 0
    if _wait_for_compiler(monitor, settings, on_progress):
        monitor.start_clock(time_limit_for(problem, settings))
        moves = _search(monitor, settings, threads, start, one_layout)
    if monitor.best is None or monitor.best.falls_short:
        raise _no_plan(monitor)
    monitor.report("Done")
    search = Search(
        method=settings.method,
        seed=settings.seed,
        threads=threads,
        seconds=monitor.elapsed,
        moves=moves,
        stopped=monitor.was_stopped,
        history=tuple(monitor.history),
        notes=tuple(monitor.notes),
    )
    return monitor.solution(monitor.best, search)


def time_limit_for(problem: Problem, settings: Settings) -> float | None:
    """The seconds that a solve may take; None where its moves or its schedule end it."""
    if settings.time_limit is not None or settings.method == "published":
        return settings.time_limit
    if settings.method == "exact":
        return max(SHORTEST_DEFAULT_FOR_EXACT, 6 * default_time_limit(problem))
    return default_time_limit(problem) if settings.moves is None else None


def shared_out(problem: Problem, settings: Settings, solves: int) -> Settings:
    """The settings for each of several solves that together may take as long as one."""
    seconds, moves = time_limit_for(problem, settings), settings.moves
    return replace(
        settings, time_limit=seconds and seconds / solves, moves=moves and max(1, moves // solves)
    )


def _refuse_hopeless(problem: Problem, settings: Settings, one_layout: bool) -> None:
    if one_layout and settings.method != "auto":
        raise InputError.at("method", "Only the automatic method can keep one layout. Choose it.")
    if settings.method == "published":
        only_equal_places(problem.floor, "The published method")
    if settings.method == "exact":
        from solver_core.methods.exact import refuse_if_too_large

        refuse_if_too_large(problem)
    if reasons := contradictions(problem, one_layout=one_layout):
        raise NoPlanError(reasons, proved=True)


def _offer_if_valid(monitor: Monitor, start: Plan, one_layout: bool) -> None:
    problem = monitor.problem
    floors = {frozenset(period.machine_at.items()) for period in start.periods}
    if not check(problem, start) and not (one_layout and len(floors) > 1):
        monitor.offer(Offer.of(start, price(problem, start).total, START_RANK))


def _wait_for_compiler(
    monitor: Monitor, settings: Settings, on_progress: Callable[[Progress], None] | None
) -> bool:
    published = settings.method == "published"
    waiting = Progress(
        phase=LOADING if is_compiled(monitor.problem, published=published) else COMPILING,
        sample=Sample(0, None, None, None),
    )

    def keep_waiting() -> bool:
        if on_progress:
            on_progress(waiting)
        return not monitor.was_stopped

    return wait_until_compiled(monitor.problem, keep_waiting, published=published)


def _search(
    monitor: Monitor, settings: Settings, threads: int, start: Plan | None, one_layout: bool
) -> int:
    # Imported here, so that the compiler and HiGHS are loaded only by programs that solve.
    from solver_core.methods.start_plan import StartPlan

    given = start and StartPlan(monitor, start, settings.seed, one_layout=one_layout)
    if given:
        monitor.run(FITTING, given.prepare)
    if monitor.baseline is None and settings.method != "published":
        _search_baseline(monitor, settings, threads)
    moves, layouts = 0, given.layouts if given else None
    if monitor.best_cost is None or not monitor.was_stopped:
        moves = _run_method(monitor, settings, threads, layouts, one_layout)
    if given and monitor.best is not None:
        given.say_what_stayed(monitor.best)
    return moves


def _search_baseline(monitor: Monitor, settings: Settings, threads: int) -> None:
    from solver_core.methods.baseline import search_baseline

    problem = monitor.problem
    if not problem.start.layout or forbids_any_change(problem) or monitor.is_halted():
        return
    seconds = time_limit_for(problem, settings)
    found = search_baseline(
        problem,
        replace(settings, time_limit=seconds and SHARE_FOR_BASELINE * seconds),
        threads,
        on_progress=lambda _: monitor.report(PRICING_TODAY),
        stop=monitor.stop,
    )
    if found is not None:
        monitor.baseline = found.plan
        _offer_if_valid(monitor, found.plan, one_layout=False)
        if found.is_hasty:
            monitor.note(HASTY_BASELINE)


def _run_method(
    monitor: Monitor,
    settings: Settings,
    threads: int,
    start: Sequence[Layout] | None,
    one_layout: bool,
) -> int:
    from solver_core.methods.auto import AutoMethod
    from solver_core.methods.exact import run_exact
    from solver_core.methods.published import run_published

    if settings.method == "published":
        return run_published(monitor, settings, threads)
    share = 1.0
    if settings.method == "exact":
        seconds = max(monitor.deadline - time.monotonic(), 1e-9)
        share = min(ANNEALING_SHARE_OF_EXACT, default_time_limit(monitor.problem) / 2 / seconds)
    moves = AutoMethod(
        monitor, settings, threads, start=start, one_layout=one_layout, share_of_time=share
    ).run()
    if settings.method == "exact":
        run_exact(monitor, settings.seed)
    return moves


def _no_plan(monitor: Monitor) -> NoPlanError:
    if monitor.best is not None:
        lead = "The closest plan found falls short as follows."
        reasons = [lead, *shortfalls(monitor.problem, monitor.best.plan)]
    elif monitor.was_stopped:
        reasons = ["The search was stopped before it had a plan."]
    elif monitor.is_halted():
        reasons = ["The time ran out before a layout was found that keeps every rule."]
    else:
        reasons = [
            "No layout was found that keeps the pins, the types' places and distances, and the "
            "rules for cells all at once. Try loosening one of them."
        ]
    if monitor.problem.limits and not monitor.was_stopped:
        reasons.append("The limits on moves and investment may be too tight. Try raising them.")
    return NoPlanError(reasons, proved=monitor.proved_impossible)


def thread_count(settings: Settings) -> int:
    if settings.threads:
        return settings.threads
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
