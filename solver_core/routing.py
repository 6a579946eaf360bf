"""Flows for layouts that are given, as after a planner has moved a machine by hand."""

import threading
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager
from dataclasses import dataclass, replace

import numpy as np

from solver_core.annealing.readiness import wait_until_compiled
from solver_core.model import Layout, NoPlanError, Plan, Problem, price
from solver_core.model.checker import flows_hold

POLISH_SECONDS = 0.06
SECONDS_BETWEEN_LOOKS = 0.05


@dataclass(frozen=True)
class ShadowPrices:
    """By period: what one more hour is worth at each occupied location, and what one more piece
    of each part would cost to make then, or None if it has no route.
    """

    hour: tuple[Mapping[str, float], ...]
    piece: tuple[Mapping[str, float | None], ...]


def route(
    problem: Problem,
    layouts: Sequence[Layout],
    previous: Plan | None = None,
    stop: threading.Event | None = None,
) -> Plan:
    """The best flows found for these layouts, which may break rules.

    Demand that cannot be met is left missing, for `check` to name. The flows of `previous` are
    kept if they still fit and cost no more, so an idle move never shows a change.
    """
    stopped = (stop or threading.Event()).is_set
    if not wait_until_compiled(problem, lambda: not stopped()):
        raise NoPlanError(["The search was stopped before it had a plan."], proved=False)
    from solver_core.annealing.finishing.given_layouts import whole_flows
    from solver_core.programming.polish import can_polish, polish

    with _halt_on(stop) as halt:
        plan = whole_flows(problem, layouts, halt)
    if can_polish(problem) and not stopped():
        plan = polish(problem, plan, POLISH_SECONDS, stopped)
    if previous is None or len(previous.periods) != len(layouts):
        return plan
    periods = zip(previous.periods, layouts, strict=True)
    kept = Plan(tuple(replace(period, layout=layout) for period, layout in periods))
    if not flows_hold(problem, kept):
        return plan
    is_better = (
        flows_hold(problem, plan) and price(problem, plan).total < price(problem, kept).total
    )
    return plan if is_better else kept


def shadow_prices(
    problem: Problem, layouts: Sequence[Layout], stop: threading.Event | None = None
) -> ShadowPrices:
    """The flow LP's prices for these layouts. Setting `stop` raises CancelledError."""
    stopped = (stop or threading.Event()).is_set
    if not wait_until_compiled(problem, lambda: not stopped()):
        raise CancelledError
    from solver_core.annealing.finishing.given_layouts import marginal_costs

    with _halt_on(stop) as halt:
        prices = marginal_costs(problem, layouts, halt)
    if stopped():
        raise CancelledError
    return ShadowPrices(*prices)


@contextmanager
def _halt_on(stop: threading.Event | None) -> Iterator[np.ndarray]:
    """A flag that compiled code can watch, and that is raised soon after `stop` is set."""
    halt, done = np.zeros(1, bool), threading.Event()

    def watch(watched: threading.Event) -> None:
        while not halt[0] and not done.wait(SECONDS_BETWEEN_LOOKS):
            halt[0] = watched.is_set()

    if stop is not None:
        threading.Thread(target=watch, args=(stop,), name="dcms-watch", daemon=True).start()
    try:
        yield halt
    finally:
        done.set()
