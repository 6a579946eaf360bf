"""Temperatures from the data, and a geometric schedule stretched over a budget."""

from collections.abc import Iterator
from typing import Protocol

from solver_core.annealing.budget import Budget
from solver_core.annealing.walk import Walk

CALIBRATION_STEPS = 24


class Annealer(Protocol):
    walk: Walk

    def step(self, temperature: float) -> int:
        """Anneal for some milliseconds. Returns the number of moves."""


def temperature_for(annealer: Annealer, acceptance: float, ceiling: float, budget: Budget) -> float:
    """The temperature at which this share of the valid moves is accepted uphill."""
    temperature, tally = ceiling / 8, annealer.walk.tally
    for step in range(CALIBRATION_STEPS):
        tally["judged"] = tally["uphill"] = 0
        budget.charge(annealer.step(temperature))
        rate = (tally["uphill"] + 0.5) / (tally["judged"] + 1)
        correction = min(max(acceptance / rate, 0.1), 10) ** (0.6 if step < 8 else 0.2)
        temperature = min(temperature * correction, ceiling)
        if step >= 3 and budget.is_spent:
            break
    return float(temperature)


def cool(annealer: Annealer, start: float, final: float, budget: Budget) -> Iterator[float]:
    """Anneal until the budget is spent, yielding the share of it that is."""
    while (fraction := budget.fraction) < 1:
        budget.charge(annealer.step(start * (final / start) ** fraction))
        yield fraction
