"""The search where no flow has a choice, as in a from-to chart: coolings, and kicks between them.

Where places come in clusters, as in several buildings, machines still trade places within a
building long after the groups have frozen into theirs. So the share of moves accepted says nothing
of the heat that frees a group. That is estimated from what disorder costs.
"""

import math

from solver_core.annealing.scheduling.annealers import RoundAnnealer
from solver_core.annealing.scheduling.budget import Budget
from solver_core.annealing.scheduling.chain import Chain
from solver_core.annealing.scheduling.cooling import cool
from solver_core.annealing.scheduling.tuning import REHEAT_SPREAD, tuning_for
from solver_core.annealing.starting.kicks import can_kick, kicked

# A floor has clusters if it melts this far above the thermostat's temperature. Many short coolings
# from that high up then beat a few long ones.
CLUSTERED, ABOVE_MELTING, EFFORT_AMONG_CLUSTERS = 2.0, 3.0, 0.05
FEWEST_MOVES = 100_000  # A shorter cooling would have too few temperatures.
# After a kick: factors on the start temperatures, and the moves for each pair of locations.
COOLEST_QUENCH, WARMEST_QUENCH, END_OF_A_QUENCH = 0.15, 0.7, 0.08
QUENCH_MOVES, FEWEST_QUENCH_MOVES = 15, 50_000


class LayoutOnly:
    def __init__(self, chain: Chain, annealer: RoundAnnealer) -> None:
        self._chain, self._annealer = chain, annealer
        self._tuning = tuning_for(annealer.site)
        self._pairs = annealer.site.size**2 * annealer.site.periods
        self._cost_of_disorder = 0.0

    def search(self, budget: Budget) -> None:
        chain, annealer = self._chain, self._annealer
        if not chain.carry_on(annealer, budget) and not chain.begin_afresh(annealer):
            return
        if can_kick(annealer.site):
            budget.charge(annealer.step(temperature=annealer.walk.cost))
            self._cost_of_disorder = annealer.walk.cost
        while not budget.is_spent:
            self._cycle(budget)
            # The start may have lost a machine to the rules, which this walk cannot bring back.
            best = chain.harvest.best
            if best is not None and best.falls_short and not chain.begin_afresh(annealer):
                return

    def _cycle(self, budget: Budget) -> None:
        chain, annealer, cooling = self._chain, self._annealer, self._tuning.layout_only
        annealer.restart()
        hot = chain.thermostat.start_temperature(annealer, cooling, budget)
        start, effort = hot, 1.0
        if (melting := self._melting_point()) > CLUSTERED * hot:
            start = ABOVE_MELTING * melting
            effort = max(EFFORT_AMONG_CLUSTERS, FEWEST_MOVES / (cooling.moves * self._pairs))
        wider = cooling._replace(drop=cooling.drop * start / hot, moves=effort * cooling.moves)
        spread = chain.generator.uniform(*REHEAT_SPREAD)
        chain.cool(annealer, wider, spread * start, budget, stretch=annealer.site.periods)
        if can_kick(annealer.site):
            self._kick_and_quench(hot, start, budget.portion(moves=wider.moves * self._pairs))
        self._reheat_the_best(spread * hot, budget)

    def _melting_point(self) -> float:
        """Where what a machine gains by its place is worth no more than its choice of places."""
        site, walk = self._annealer.site, self._annealer.walk
        gain = self._cost_of_disorder - float(walk.tally["best_cost"])
        return gain / (site.periods * site.size * math.log(site.size + 1))

    def _kick_and_quench(self, hot: float, hottest: float, budget: Budget) -> None:
        chain, annealer = self._chain, self._annealer
        moves = max(QUENCH_MOVES * self._pairs, FEWEST_QUENCH_MOVES)
        while not budget.is_spent and (best := chain.share_the_best()):
            if not chain.begin_at(annealer, kicked(annealer.site, best.stations, chain.generator)):
                return
            warm = chain.log_uniform(COOLEST_QUENCH * hot, WARMEST_QUENCH * hottest)
            for _ in cool(annealer, warm, END_OF_A_QUENCH * hot, budget.portion(moves=moves)):
                pass
            chain.harvest.gather(annealer.walk, careful=True)

    def _reheat_the_best(self, hot: float, budget: Budget) -> None:
        chain, annealer, cooling = self._chain, self._annealer, self._tuning.layout_only
        best, warmths = chain.harvest.best, self._tuning.warmth_from_the_best
        if best and warmths and chain.begin_at(annealer, best.stations):
            warmth = chain.generator.uniform(*warmths)
            gentler = cooling._replace(drop=warmth * cooling.drop)
            chain.cool(annealer, gentler, warmth * hot, budget, stretch=annealer.site.periods)
