"""Annealing in which each layout is judged with flows of whole pieces.

That is a hundred times slower than judging by fractions. It pays only where one piece takes so
much of a machine that the best layout for fractions is not the best for pieces.
"""

from solver_core.annealing.scheduling.annealers import PricedAnnealer
from solver_core.annealing.scheduling.budget import Budget
from solver_core.annealing.scheduling.chain import Chain

MISLEADING_GAP = 0.01
LAYOUTS_TRIED = 100
MOST_MOVES_A_TRY = 8
MOVES_CHARGED_A_TRY = 100


def walk_if_fractions_mislead(
    chain: Chain, annealer: PricedAnnealer, temperature: float, budget: Budget
) -> None:
    """To follow a cooling, whose best cost in fractions is held against the best plan."""
    present, generator = chain.harvest.best, chain.generator
    if present is None or present.cost <= (1 + MISLEADING_GAP) * annealer.walk.tally["best_cost"]:
        return
    for _ in range(LAYOUTS_TRIED):
        if budget.is_spent or not chain.begin_at(annealer, present.stations):
            return
        annealer.stray(int(generator.integers(MOST_MOVES_A_TRY)) + 1)
        budget.charge(MOVES_CHARGED_A_TRY)
        tried = chain.harvest.sample(annealer.walk)
        if tried.cost <= present.cost + temperature * generator.exponential():
            present = tried
