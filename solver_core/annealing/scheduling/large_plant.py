"""The search of a large plant, in three stages in which the chains share their best.

The best plans keep much the same layout throughout, and fresh starts end far apart. So one layout
for all periods is first annealed from several starts, then reheated gently again and again, and
only then is each period let go its own way. Every step is judged by a real plan for all periods.
"""

from collections.abc import Iterator
from itertools import count, islice
from typing import NamedTuple

import numpy as np

from solver_core.annealing.finishing.candidate import Candidate
from solver_core.annealing.kernels.layout.site import EMPTY
from solver_core.annealing.scheduling.annealers import PricedAnnealer, RoundAnnealer
from solver_core.annealing.scheduling.budget import Budget
from solver_core.annealing.scheduling.chain import Chain
from solver_core.annealing.scheduling.rivals import Rivals
from solver_core.annealing.scheduling.team import best_of
from solver_core.annealing.scheduling.tuning import Cooling, is_very_large, tuning_for
from solver_core.annealing.starting.kicks import can_kick, kicked, some_region
from solver_core.compiling.arrays import Records

EXACT_FINISH = Cooling(acceptance=0.012, drop=4, moves=28)

# The fleet freezes at about this share of a machine's fixed cost, which may be before the layout.
FLEET_HEAT, MOST_HEAT_FOR_THE_FLEET = 0.22, 2.0

FEWEST_FRESH_STARTS = 2
LEANNESS = (0.85, 1.0)  # factors on the estimated workload

# Warmth is a factor on the temperature of a fresh start. Moves are for each pair of locations.
FEWEST_REHEATS, REHEAT_WARMTH, REHEAT_MOVES = 12, (0.3, 0.75), 300
KICK_SHARE = 0.25
# A region is melted whole, while the rest of the floor keeps what it has. Sizes are in locations.
REGION_SHARE, REGION_WARMTH, REGION_MOVES = 0.6, (0.55, 0.85), 1000
REGION_SIZES = (20, 50)
SETTLING_SHARE = 0.12
REFINING_DROP, WARMEST_END, REFINING_MOVES = 6, 0.05, 400

# With an exact finish, each step begins with some coolings in rounds. The chains keep to themselves
# for the first part of the stage, and to the best plan for the last.
COOLINGS_A_STEP, SHARE_FOR_COOLINGS = 10, 0.65
ALONE_UNTIL, RIVALS_UNTIL = 0.45, 0.78
HANDICAP_FOR_A_COOLING, HANDICAP_FOR_A_FINISH = 0.0005, 0.002


class Refining(NamedTuple):
    """The last stage, in which periods may differ."""

    share_of_time: float
    fewest_steps: int
    warmth: tuple[float, float]


BY_ROUNDS_ALONE = Refining(share_of_time=0.6, fewest_steps=4, warmth=(0.15, 0.5))
ON_A_VERY_LARGE_FLOOR = Refining(share_of_time=0.15, fewest_steps=4, warmth=(0.15, 0.45))
# Here plans differ most in their fleets, and those change only where the layout melts.
WITH_AN_EXACT_FINISH = Refining(share_of_time=0.9, fewest_steps=7, warmth=(0.3, 0.8))


class LargePlant:
    def __init__(self, chain: Chain, rounds: RoundAnnealer, exact: PricedAnnealer | None) -> None:
        self._chain, self._rounds, self._exact = chain, rounds, exact
        one, self._tuning = chain.task.one_layout, tuning_for(rounds.site)
        self._one_layout = RoundAnnealer(*one, chain.dice, chain.halt) if one else rounds
        self._refining = WITH_AN_EXACT_FINISH if exact else BY_ROUNDS_ALONE
        if one and is_very_large(rounds.site):
            self._refining = ON_A_VERY_LARGE_FLOOR
        self._best_of_one: Candidate | None = None
        self._hot = 0.0

    def search(self, budget: Budget) -> None:
        chain = self._chain
        carries_on = chain.carry_on(self._exact or self._rounds, budget)
        if not carries_on and not self._begin():
            return
        if chain.halt[0]:
            return
        if not chain.begin_afresh(self._one_layout):
            # Pins of different periods can clash in one layout.
            self._one_layout = self._rounds
        self._find_melting_point(budget)
        if carries_on:
            self._best_of_one = chain.harvest.best
        stages = budget.portion(1 - self._refining.share_of_time)
        self._start_afresh(stages.portion(self._tuning.share_for_fresh_starts / (1 + carries_on)))
        self._reheat_one_layout(stages)
        chain.team.one_layout.leave(chain.rank)
        last_stage = budget.portion(0.97)
        if self._exact:
            self._refine_rivals(self._exact, last_stage)
        else:
            self._refine_the_best(last_stage)

    def _begin(self) -> bool:
        """One layout is far more quickly laid out, and mended to keep the rules."""
        chain = self._chain
        if chain.begin_amply(self._one_layout):
            best = chain.harvest.best
            if best is not None and not best.falls_short:
                return True
        elif chain.halt[0]:
            return False
        return chain.begin_amply(self._rounds)

    def _find_melting_point(self, budget: Budget) -> None:
        annealer = self._one_layout
        hot = self._chain.thermostat.start_temperature(annealer, self._tuning.one_layout, budget)
        for_fleet = FLEET_HEAT * annealer.fixed_cost_of_a_machine() * annealer.changes_fleet
        self._hot = float(np.clip(for_fleet, hot, MOST_HEAT_FOR_THE_FLEET * hot))

    def _start_afresh(self, stage: Budget) -> None:
        chain, annealer = self._chain, self._one_layout
        for number, step in enumerate(_steps(stage, at_least=FEWEST_FRESH_STARTS)):
            began = stage.fraction
            workload = chain.task.workload * chain.generator.uniform(*LEANNESS)
            if not chain.begin_afresh(annealer, workload):
                return
            first = step.portion(moves=self._tuning.first_cooling_moves) if number == 0 else step
            self._best_of_one = best_of(self._best_of_one, self._cool_from_hot(first))
            if number and 1 - stage.fraction < (stage.fraction - began) / 2:
                return  # A hurried start would not catch up with the others.

    def _cool_from_hot(self, step: Budget) -> Candidate | None:
        """Slowly while the cells form, and then briefly on, so that starts can be compared."""
        chain, annealer, cooling = self._chain, self._one_layout, self._tuning.one_layout
        chain.cool(annealer, cooling, self._hot, step.portion(1 - SETTLING_SHARE), stretch=1)
        onward = cooling._replace(drop=self._tuning.drop_to_frozen / cooling.drop)
        return chain.cool(annealer, onward, self._hot / cooling.drop, step, SETTLING_SHARE)

    def _reheat_one_layout(self, stage: Budget) -> None:
        chain, annealer, generator = self._chain, self._one_layout, self._chain.generator
        for step in _steps(stage, at_least=FEWEST_REHEATS):
            best = self._best_of_one = chain.team.one_layout.exchange(chain.rank, self._best_of_one)
            if best is None:
                return
            stations = best.stations if annealer is self._rounds else _fullest(best.stations)
            is_regional = self._picks_a_region()
            if not is_regional and can_kick(annealer.site) and generator.random() < KICK_SHARE:
                stations = kicked(annealer.site, stations, generator)
            if not chain.begin_at(annealer, stations):
                step.charge(annealer.round.carried_moves)
            elif is_regional:
                self._best_of_one = best_of(best, self._melt_a_region(annealer, step))
            else:
                found = self._reheat(annealer, REHEAT_WARMTH, REHEAT_MOVES, step)
                self._best_of_one = best_of(best, found)

    def _reheat(
        self, annealer: RoundAnnealer, warmths: tuple[float, float], moves: float, step: Budget
    ) -> Candidate | None:
        warmth, tuning = self._chain.log_uniform(*warmths), self._tuning
        gentler = tuning.one_layout._replace(drop=warmth * tuning.drop_to_frozen, moves=moves)
        return self._chain.cool(annealer, gentler, warmth * self._hot, step, stretch=1)

    def _picks_a_region(self) -> bool:
        site = self._rounds.site
        return (
            is_very_large(site) and can_kick(site) and self._chain.generator.random() < REGION_SHARE
        )

    def _melt_a_region(self, annealer: RoundAnnealer, step: Budget) -> Candidate | None:
        chain, whole = self._chain, annealer.site
        size = chain.log_uniform(*REGION_SIZES)
        region = some_region(whole, annealer.walk.floors.stations, round(size), chain.generator)
        moves = REGION_MOVES * (size / whole.size) ** 2
        with annealer.moving_only_in(region):
            return self._reheat(annealer, REGION_WARMTH, moves, step)

    def _refine_the_best(self, stage: Budget) -> None:
        for step in _steps(stage, at_least=self._refining.fewest_steps):
            if self._loosen(self._chain.share_the_best(), step) is None:
                return

    def _refine_rivals(self, exact: PricedAnnealer, stage: Budget) -> None:
        chain, types = self._chain, len(exact.site.machines)
        rivals = Rivals(types)
        for step in _steps(stage, at_least=self._refining.fewest_steps):
            best = chain.harvest.best if stage.fraction < ALONE_UNTIL else chain.share_the_best()
            if best is None:
                return
            if stage.fraction > RIVALS_UNTIL:
                rivals = Rivals(types)
            rivals.enter(best)
            for each in islice(_steps(step.portion(SHARE_FOR_COOLINGS), 1), COOLINGS_A_STEP):
                rivals.enter(self._loosen(rivals.take_turn(HANDICAP_FOR_A_COOLING), each))
            if not chain.begin_at(exact, rivals.take_turn(HANDICAP_FOR_A_FINISH).stations):
                return
            warm = chain.thermostat.start_temperature(exact, EXACT_FINISH, step)
            rivals.enter(chain.cool(exact, EXACT_FINISH, warm, step, exact.site.periods))

    def _loosen(self, plan: Candidate | None, step: Budget) -> Candidate | None:
        """A cooling from this plan, in which the periods may differ."""
        chain, rounds = self._chain, self._rounds
        if plan is None or not chain.begin_at(rounds, plan.stations):
            return None
        warmth, stretch = chain.log_uniform(*self._refining.warmth), rounds.site.periods**-0.5
        drop = max(REFINING_DROP, warmth / WARMEST_END)
        cooling = self._tuning.one_layout._replace(drop=drop, moves=REFINING_MOVES)
        return chain.cool(rounds, cooling, warmth * self._hot, step, stretch) or plan


def _steps(stage: Budget, at_least: int) -> Iterator[Budget]:
    """Budgets that leave room for so many steps. A step ends sooner once it has made its moves."""
    for done in count():
        if stage.is_spent:
            return
        yield stage.portion(1 / max(at_least - done, 1))


def _fullest(stations: Records) -> Records:
    return stations[[(stations["machine"] != EMPTY).sum(axis=1).argmax()]]
