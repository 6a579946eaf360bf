"""The best plan for each set of machines bought, so that the runners-up get their turn.

A plan that has been polished for long beats a fresh one with a better fleet. Going on only from the
best would therefore keep the first good fleet.
"""

from collections import defaultdict

import numpy as np

from solver_core.annealing.finishing.candidate import Candidate
from solver_core.annealing.kernels.layout.site import EMPTY

Fleet = tuple[int, ...]  # [type] the most that stand in any period


class Rivals:
    def __init__(self, types: int) -> None:
        self._types = types
        self._best: dict[Fleet, Candidate] = {}
        self._handicap: dict[Fleet, float] = defaultdict(float)

    def enter(self, plan: Candidate | None) -> None:
        if plan is None:
            return
        floors = plan.stations["machine"]
        counts = [np.bincount(floor[floor != EMPTY], minlength=self._types) for floor in floors]
        fleet = tuple(np.max(counts, axis=0).tolist())
        if fleet not in self._best or plan.merit < self._best[fleet].merit:
            self._best[fleet] = plan

    def take_turn(self, handicap: float) -> Candidate:
        """The plan that is cheapest with its handicaps, which grow by this share of its cost."""
        fleet = min(self._best, key=self._standing)
        self._handicap[fleet] += handicap
        return self._best[fleet]

    def _standing(self, fleet: Fleet) -> tuple[bool, float]:
        plan = self._best[fleet]
        return plan.falls_short, plan.cost * (1 + self._handicap[fleet])
