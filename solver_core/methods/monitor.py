"""The state of a running solve: its clock, best plan and bound, and the threads that feed them."""

import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver_core.methods.history import extend_history
from solver_core.model import Plan, Problem, Sample, Search, Solution
from solver_core.model.solution import CENT, refutes
from solver_core.settings import Progress

START_RANK = -1
SECONDS_BETWEEN_REPORTS = 0.1
# Turning a candidate into a checked plan holds the GIL, so it gets only this share of the time.
SHARE_FOR_SHOWING_PLANS = 0.1
# For the last plan: for each part or machine and period, and at most this share of the time limit.
SECONDS_AN_ENTRY, MOST_RESERVED = 2e-5, 0.3
FALSE_BOUND = (
    "The lower bound proved false, since this plan beats it, so none is stated. The plan itself "
    "is checked and valid. Very large or very small numbers in the data can cause this."
)


@dataclass
class Offer:
    """A plan that is built only if it is needed. Of equal costs, the lower rank wins."""

    cost: float
    rank: int
    build: Callable[[], Plan]
    falls_short: bool = False

    @classmethod
    def of(cls, plan: Plan, cost: float, rank: int) -> "Offer":
        return cls(cost, rank, lambda: plan)

    @cached_property
    def plan(self) -> Plan:
        return self.build()

    @property
    def merit(self) -> tuple[bool, float, int]:
        return self.falls_short, self.cost, self.rank


class Monitor:
    """Workers call `offer` and `raise_bound` from any thread, and end soon after `halt` is set."""

    def __init__(
        self,
        problem: Problem,
        on_progress: Callable[[Progress], None] | None,
        stop: threading.Event | None,
    ) -> None:
        self.problem = problem
        self.halt = np.zeros(1, bool)
        self.best: Offer | None = None
        self.baseline: Plan | None = None
        self.lower_bound: float | None = None
        self.proved_impossible = False
        self.history: list[Sample] = []
        self.notes: list[str] = []
        self.current_cost: Callable[[], float | None] = lambda: None
        self.fraction: Callable[[], float] | None = None
        self._on_progress, self.stop = on_progress, stop or threading.Event()
        self._began, self._time_limit, self._reserve = time.monotonic(), math.inf, 0.0
        self._lock = threading.Lock()
        self._shown: Offer | None = None
        self._next_showing = 0.0

    def start_clock(self, time_limit: float | None) -> None:
        self._began, self._time_limit = time.monotonic(), time_limit or math.inf
        # Building and checking the last plan is part of the solve.
        size = len(self.problem.periods) * (len(self.problem.parts) + self.problem.floor.size)
        self._reserve = min(MOST_RESERVED * self._time_limit, 0.02 + SECONDS_AN_ENTRY * size)

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._began

    @property
    def deadline(self) -> float:
        return self._began + self._time_limit - self._reserve

    @property
    def was_stopped(self) -> bool:
        return self.stop.is_set()

    @property
    def best_cost(self) -> float | None:
        best = self.best
        return None if best is None or best.falls_short else best.cost

    @property
    def is_settled(self) -> bool:
        """Whether it is proved that the best plan is optimal, or that there is none."""
        cost = self.best_cost
        if cost is None:
            return self.proved_impossible and self.best is not None
        bound = self._bound_under(cost)
        return bound is not None and cost - bound <= CENT / 2

    def is_halted(self) -> bool:
        return bool(self.halt[0])

    def offer(self, offer: Offer) -> None:
        with self._lock:
            if self.best is None or offer.merit < self.best.merit:
                self.best = offer

    def note(self, sentence: str) -> None:
        """Tell the planner something about this solve, once."""
        with self._lock:
            if sentence not in self.notes:
                self.notes.append(sentence)

    def raise_bound(self, bound: float) -> None:
        if math.isfinite(bound):
            with self._lock:
                self.lower_bound = max(float(bound), self.lower_bound or 0.0)

    def run(self, phase: str, *workers: Callable[[], object]) -> None:
        """Run each worker on a thread, and report progress from this one until all have ended."""
        with ThreadPoolExecutor(len(workers), "dcms-search") as pool:
            futures = [pool.submit(worker) for worker in workers]
            try:
                while True:
                    self._halt_if_due()
                    pause = min(SECONDS_BETWEEN_REPORTS, self.deadline - time.monotonic())
                    ended, running = wait(futures, max(pause, 0.02), FIRST_EXCEPTION)
                    for future in ended:
                        future.result()
                    self.report(phase)
                    if not running:
                        return
            except BaseException:
                self.halt[0] = True
                raise

    def _halt_if_due(self) -> None:
        # Without a clock the moves must all be made, or the plan would depend on timing.
        is_timed = self._time_limit < math.inf
        if self.was_stopped or time.monotonic() >= self.deadline or (is_timed and self.is_settled):
            self.halt[0] = True

    def report(self, phase: str) -> None:
        seconds, best, current = self.elapsed, self.best_cost, self.current_cost()
        if best is None or current is None or current > 10 * best:
            # Such a cost is mostly the penalty for a shortage, which is no amount of money.
            current = None
        if best is not None and self._is_refuted_by(best):
            self.note(FALSE_BOUND)
        sample = Sample(seconds, current, best, self._bound_under(best))
        extend_history(self.history, sample)
        if self._on_progress is None:
            return
        fraction = max(seconds / self._time_limit, self.fraction() if self.fraction else 0.0)
        self._on_progress(
            Progress(
                phase=phase,
                sample=sample,
                fraction=min(fraction, 1.0) if fraction else None,
                seconds_left=max(0.0, seconds / fraction - seconds) if fraction else None,
                improved=self._newly_best(),
            )
        )

    def _newly_best(self) -> Solution | None:
        began, best = time.monotonic(), self.best
        if best is None or best.falls_short or began < self._next_showing or self.is_halted():
            return None
        # Nothing watches the clock meanwhile, so it must be over before the deadline.
        if self._shown is best or began + self._reserve > self.deadline:
            return None
        solution = self.solution(best)
        seconds = time.monotonic() - began
        self._next_showing = began + seconds / SHARE_FOR_SHOWING_PLANS
        self._reserve = max(self._reserve, min(seconds, MOST_RESERVED * self._time_limit))
        self._shown = best
        return solution

    def solution(self, offer: Offer, search: Search | None = None) -> Solution:
        bound = self._bound_under(offer.cost)
        return Solution(self.problem, offer.plan, bound, search, self.baseline)

    def _bound_under(self, cost: float | None) -> float | None:
        bound = self.lower_bound
        if bound is None or cost is None:
            return bound
        return None if self._is_refuted_by(cost) else min(bound, cost)

    def _is_refuted_by(self, cost: float) -> bool:
        """Once a real plan beats one bound, none of this solve is trusted."""
        return self.proved_impossible or refutes(cost, self.lower_bound or 0.0)
