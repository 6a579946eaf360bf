"""Cooling within limits on change.

At a hard limit, one machine can move only once another has gone home, and that step alone costs
too much to be taken. So a walk may overstep the limits for a toll, which is steered so that it
hovers about them. Toward the end the toll only rises, and then the limits are a wall again.
"""

import math

from solver_core.annealing.scheduling.annealers import Annealer
from solver_core.annealing.scheduling.budget import Budget

FIRST_TOLL = 8.0  # times the temperature
RISE, FALL = 1.1, 0.9  # for each step beyond the limits, and each within
LOWEST_TOLL = 0.1  # times the temperature
WALL_FROM = 0.8  # of the cooling
RISE_AT_THE_WALL = 1.5
MOST_STEPS_BACK = 40


class Toll:
    def __init__(self, annealer: Annealer, temperature: float) -> None:
        self._annealer, self._tally = annealer, annealer.walk.tally
        if annealer.site.allowance.is_limited and not annealer.site.is_all_pinned:
            self._tally["toll"] = FIRST_TOLL * temperature

    def steer(self, temperature: float, fraction: float) -> None:
        """After each step of a cooling, of which this fraction is done."""
        is_within = self._annealer.walk.is_within_limits(self._annealer.site)
        if fraction < WALL_FROM:
            toll = self._tally["toll"] * (FALL if is_within else RISE)
            self._tally["toll"] = max(toll, LOWEST_TOLL * temperature)
        else:
            self._tally["toll"] *= math.inf if is_within else RISE_AT_THE_WALL

    def close(self, temperature: float, budget: Budget) -> None:
        """Bring the walk back within the limits, if it will come, and make them a wall."""
        annealer = self._annealer
        for _ in range(MOST_STEPS_BACK):
            if budget.halt[0] or annealer.walk.is_within_limits(annealer.site):
                break
            self._tally["toll"] *= 2
            budget.charge(annealer.step(temperature))
        self._tally["toll"] = math.inf
