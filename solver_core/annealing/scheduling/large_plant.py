"""The search of a large plant, in three stages in which the chains share their best.

The best plans keep much the same layout throughout, and fresh starts end far apart. So one layout
for all periods is first annealed from several starts, then reheated gently again and again, and
only then is each period let go its own way. Every step is judged by a real plan for all periods.
"""

from collections.abc import Iterator
from itertools import count

import numpy as np

from solver_core.annealing.finishing.candidate import Candidate
from solver_core.annealing.kernels.layout.site import EMPTY
from solver_core.annealing.scheduling.annealers import PricedAnnealer, RoundAnnealer
from solver_core.annealing.scheduling.budget import Budget
from solver_core.annealing.scheduling.chain import Chain
from solver_core.annealing.scheduling.team import best_of
from solver_core.annealing.scheduling.tuning import Cooling, X, tuning_for
from solver_core.annealing.starting.kicks import can_kick, kicked
from solver_core.compiling.arrays import Records

ALL_PERIODS = Cooling(acceptance=0.03, drop=12, moves=400)
EXACT_FINISH = Cooling(acceptance=0.025, drop=6, moves=35)

FIRST_COOLING_MOVES = 3_000_000  # A short one puts a good plan on the screen early.
# The fleet freezes at about this share of a machine's fixed cost, which may be before the layout.
FLEET_HEAT, MOST_HEAT_FOR_THE_FLEET = 0.22, 2.0
LEANNESS = (0.8, 1.0)  # factors on the estimated workload, for a fresh start
KICK_SHARE = 0.25


class LargePlant:
    def __init__(self, chain: Chain, rounds: RoundAnnealer, exact: PricedAnnealer | None) -> None:
        self._chain, self._rounds, self._exact = chain, rounds, exact
        one, self._tuning = chain.task.one_layout, tuning_for(rounds.site)
        self._one_layout = RoundAnnealer(*one, chain.dice, chain.halt) if one else rounds
        self._best_of_one: Candidate | None = None
        self._hot = 0.0

    def search(self, budget: Budget) -> None:
        chain = self._chain
        carries_on = chain.carry_on(self._exact or self._rounds, budget)
        if not carries_on and not chain.begin_amply(self._rounds):
            return
        if not chain.begin_afresh(self._one_layout):
            # Pins of different periods can clash in one layout.
            self._one_layout = self._rounds
        self._find_melting_point(budget)
        if carries_on:
            self._best_of_one = chain.harvest.best
        stages = budget.portion(1 - (X("exact", 0.9) if self._exact else X("all", 0.25)))
        self._start_afresh(stages.portion(X("fresh", 0.5) / (1 + carries_on)))
        self._reheat_one_layout(stages)
        chain.team.one_layout.leave(chain.rank)
        self._refine_periods(budget.portion(0.97))

    def _find_melting_point(self, budget: Budget) -> None:
        annealer = self._one_layout
        hot = self._chain.thermostat.start_temperature(annealer, self._tuning.one_layout, budget)
        for_fleet = FLEET_HEAT * annealer.fixed_cost_of_a_machine() * annealer.changes_fleet
        self._hot = float(np.clip(for_fleet, hot, X("most", 2.0) * hot))

    def _start_afresh(self, stage: Budget) -> None:
        chain, annealer, cooling = self._chain, self._one_layout, self._tuning.one_layout
        for number, step in enumerate(_steps(stage, at_least=int(X("nf", 2)))):
            workload = chain.task.workload * chain.generator.uniform(X("lean", 0.85), 1)
            if not chain.begin_afresh(annealer, workload):
                return
            first = step.portion(moves=FIRST_COOLING_MOVES) if number == 0 else step
            found = chain.cool(annealer, cooling, self._hot, first, stretch=1)
            self._best_of_one = best_of(self._best_of_one, found)

    def _reheat_one_layout(self, stage: Budget) -> None:
        chain, annealer, cooling = self._chain, self._one_layout, self._tuning.one_layout
        for step in _steps(stage, at_least=int(X("nr", 12))):
            best = self._best_of_one = chain.team.one_layout.exchange(chain.rank, self._best_of_one)
            if best is None:
                return
            stations = best.stations if annealer is self._rounds else _fullest(best.stations)
            if can_kick(annealer.site) and chain.generator.random() < X("kick", 0.25):
                stations = kicked(annealer.site, stations, chain.generator)
            if not chain.begin_at(annealer, stations):
                step.charge(annealer.round.carried_moves)
                continue
            warmth = chain.log_uniform(X("lo", 0.3), X("hi", 0.75))
            gentler = cooling._replace(drop=warmth * cooling.drop * X("d", 1.3))
            found = chain.cool(annealer, gentler, warmth * self._hot, step, stretch=X("rs", 0.2))
            self._best_of_one = best_of(best, found)

    def _refine_periods(self, stage: Budget) -> None:
        chain, rounds, exact = self._chain, self._rounds, self._exact
        periods = rounds.site.periods
        for step in _steps(stage, at_least=6 if exact else int(X("na", 4))):
            best = chain.share_the_best()
            if best is None or not chain.begin_at(rounds, best.stations):
                return
            warmth = (
                chain.log_uniform(X("elo", 0.4), X("ehi", 1.0))
                if exact
                else chain.log_uniform(X("alo", 0.12), X("ahi", 0.45))
            )
            rest = step.portion(0.4) if exact else step
            chain.cool(
                rounds,
                ALL_PERIODS._replace(drop=X("ad", 6)),
                warmth * self._hot,
                rest,
                periods**-0.5,
            )
            if exact and chain.begin_at(exact, rounds.walk.floors.stations):
                warm = chain.thermostat.start_temperature(exact, EXACT_FINISH, step)
                chain.cool(exact, EXACT_FINISH, warm, step, periods)


def _steps(stage: Budget, at_least: int) -> Iterator[Budget]:
    """Budgets that leave room for so many steps. A step ends sooner once it has made its moves."""
    for done in count():
        if stage.is_spent:
            return
        yield stage.portion(1 / max(at_least - done, 1))


def _fullest(stations: Records) -> Records:
    return stations[[(stations["machine"] != EMPTY).sum(axis=1).argmax()]]
