"""Temperatures from the data, and a geometric schedule stretched over a budget."""

from collections import Counter
from collections.abc import Iterator

from solver_core.annealing.scheduling.annealers import Annealer
from solver_core.annealing.scheduling.budget import Budget
from solver_core.annealing.scheduling.toll import Toll
from solver_core.annealing.scheduling.tuning import Cooling

CALIBRATION_STEPS = 24
FEWEST_CALIBRATION_STEPS = 4
SHARE_FOR_CALIBRATION = 0.05


class Thermostat:
    """Finds each annealer's start temperature by trial: in its cycles 1, 2, 4, 8 and so on."""

    def __init__(self) -> None:
        self._known: dict[Annealer, float] = {}
        self._cycles: Counter[Annealer] = Counter()

    def start_temperature(self, annealer: Annealer, cooling: Cooling, budget: Budget) -> float:
        self._cycles[annealer] += 1
        if self._cycles[annealer].bit_count() == 1:
            trial = budget.portion(SHARE_FOR_CALIBRATION)
            self._known[annealer] = self._calibrate(annealer, cooling.acceptance, trial)
        return self._known[annealer]

    def _calibrate(self, annealer: Annealer, acceptance: float, budget: Budget) -> float:
        # Where most moves cause a shortage, the rate is never reached, and heat would only harm.
        ceiling = 0.5 * annealer.cost_of_a_machine() + 1e-6
        temperature, tally = self._known.get(annealer, ceiling / 8), annealer.walk.tally
        for step in range(CALIBRATION_STEPS):
            if budget.halt[0] or (step >= FEWEST_CALIBRATION_STEPS and budget.is_spent):
                break
            tally["judged"] = tally["uphill"] = 0
            budget.charge(annealer.step(temperature, coarse=True))
            rate = float((tally["uphill"] + 0.5) / (tally["judged"] + 1))
            correction = min(max(acceptance / rate, 0.1), 10) ** (0.6 if step < 8 else 0.2)
            temperature = min(temperature * correction, ceiling)
        return temperature


def cool(annealer: Annealer, start: float, final: float, budget: Budget) -> Iterator[float]:
    """Anneal until the budget is spent, yielding the share of it that is."""
    toll = Toll(annealer, start)
    while (fraction := budget.fraction) < 1:
        temperature = start * (final / start) ** fraction
        budget.charge(annealer.step(temperature))
        toll.steer(temperature, fraction)
        yield fraction
    toll.close(final, budget)
