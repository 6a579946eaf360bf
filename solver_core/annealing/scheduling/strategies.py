"""How a chain spends its budget, by the problem's size and structure."""

from solver_core.annealing.kernels.flows.solvers import suits_simplex
from solver_core.annealing.scheduling.annealers import Annealer, PricedAnnealer, RoundAnnealer
from solver_core.annealing.scheduling.budget import Budget
from solver_core.annealing.scheduling.chain import Chain
from solver_core.annealing.scheduling.tuning import Cooling, tuning_for
from solver_core.annealing.scheduling.whole_pieces import walk_if_fractions_mislead
from solver_core.annealing.starting.forced_flows import flows_are_forced
from solver_core.compiling.arrays import Records

SMALL_PLANT = Cooling(acceptance=0.07, drop=10, moves=250)
ALL_PERIODS = Cooling(acceptance=0.03, drop=12, moves=400)
EXACT_FINISH = Cooling(acceptance=0.025, drop=6, moves=35)

MOST_MACHINES_OF_A_SMALL_PLANT = 12
FIRST_CYCLE_MOVES = 3_000_000
CYCLE_GROWTH = 1.3
WORTHWHILE_GAIN = 0.003

REHEAT_SPREAD = (0.7, 1.4)  # factors on the temperature that the thermostat found

# Shares of the budget.
LAST_FRESH_START = 0.8  # later, a fresh start could not catch up
MOST_FOR_ONE_LAYOUT = 0.6
BEFORE_ROUNDING = 0.97


def search(chain: Chain, budget: Budget) -> None:
    site, orders = chain.task.site, chain.task.orders
    tools = (site, orders, chain.dice, chain.halt)
    is_exact = suits_simplex(orders, site.periods * site.stations)
    if flows_are_forced(site, orders):
        tuning, annealer = tuning_for(site), RoundAnnealer(*tools)
        _reheat_again_and_again(
            chain, annealer, tuning.layout_only, budget, tuning.warmth_from_the_best
        )
    elif is_exact and (site.size <= MOST_MACHINES_OF_A_SMALL_PLANT or site.is_all_pinned):
        _reheat_again_and_again(chain, PricedAnnealer(*tools), SMALL_PLANT, budget)
    else:
        exact = PricedAnnealer(*tools) if is_exact else None
        _LargePlant(chain, RoundAnnealer(*tools), exact).search(budget)
    chain.harvest.finish_the_best()


def _reheat_again_and_again(
    chain: Chain,
    annealer: Annealer,
    cooling: Cooling,
    budget: Budget,
    warmth_from_the_best: tuple[float, float] | None = None,
) -> None:
    if not chain.carry_on(annealer, budget) and not chain.begin_afresh(annealer):
        return
    while not budget.is_spent:
        annealer.restart()
        hot = chain.thermostat.start_temperature(annealer, cooling, budget)
        hot *= chain.generator.uniform(*REHEAT_SPREAD)
        chain.cool(annealer, cooling, hot, budget, stretch=annealer.site.periods)
        if isinstance(annealer, PricedAnnealer):
            walk_if_fractions_mislead(chain, annealer, hot, budget)
        best = chain.harvest.best
        if best and warmth_from_the_best and chain.begin_at(annealer, best.stations):
            warmth = chain.generator.uniform(*warmth_from_the_best)
            gentler = cooling._replace(drop=warmth * cooling.drop)
            chain.cool(annealer, gentler, warmth * hot, budget, stretch=annealer.site.periods)
        # The start may have lost a machine to the rules, which this annealer cannot bring back.
        is_stuck = best is not None and best.falls_short and not annealer.changes_fleet
        if is_stuck and not chain.begin_afresh(annealer):
            return


class _LargePlant:
    """A fresh cycle anneals one layout for all periods, and then each period from there. A
    refining cycle reheats the best plan. Cycles grow longer, and refining goes on while it pays.
    """

    def __init__(self, chain: Chain, rounds: RoundAnnealer, exact: PricedAnnealer | None) -> None:
        self._chain, self._rounds, self._exact = chain, rounds, exact
        one, self._tuning = chain.task.one_layout, tuning_for(rounds.site)
        self._one_layout = RoundAnnealer(*one, chain.dice, chain.halt) if one else rounds
        self._hot = 0.0
        # A short first cycle puts a good plan on the screen early.
        self._stretch = min(
            1.0, FIRST_CYCLE_MOVES / (self._tuning.one_layout.moves * rounds.site.size**2)
        )

    def search(self, budget: Budget) -> None:
        chain = self._chain
        refining = chain.carry_on(self._exact or self._rounds, budget)
        if not refining and not chain.begin_amply(self._rounds):
            return
        if not chain.begin_afresh(self._one_layout):
            # Pins of different periods can clash in one layout.
            self._one_layout = self._rounds
        self._find_melting_point(budget)
        while not budget.is_spent and (before := chain.harvest.best):
            is_early = budget.fraction < LAST_FRESH_START
            if is_early and not refining and chain.begin_afresh(self._one_layout):
                self._find_melting_point(budget)
                chain.cool(
                    self._one_layout,
                    self._tuning.one_layout,
                    self._hot,
                    budget.portion(MOST_FOR_ONE_LAYOUT),
                    self._stretch,
                )
                self._cool_all_periods(
                    self._one_layout.walk.floors.stations,
                    self._tuning.warmth_after_one_layout,
                    budget.portion(0.5),
                )
            else:
                self._cool_all_periods(
                    before.stations,
                    chain.generator.uniform(*self._tuning.warmth_for_refining),
                    budget,
                )
            after = chain.harvest.best or before
            refining = after.cost < (1 - WORTHWHILE_GAIN) * before.cost
            self._stretch *= 2 if self._stretch < 1 else CYCLE_GROWTH

    def _find_melting_point(self, budget: Budget) -> None:
        self._hot = self._chain.thermostat.start_temperature(
            self._one_layout, self._tuning.one_layout, budget
        )

    def _cool_all_periods(self, stations: Records, warmth: float, budget: Budget) -> None:
        chain, rounds, exact = self._chain, self._rounds, self._exact
        periods = rounds.site.periods
        if not chain.begin_at(rounds, stations):
            return
        rest = budget.portion(0.4 if exact else BEFORE_ROUNDING)
        chain.cool(rounds, ALL_PERIODS, warmth * self._hot, rest, self._stretch / periods**0.5)
        if exact and chain.begin_at(exact, rounds.walk.floors.stations):
            warm = chain.thermostat.start_temperature(exact, EXACT_FINISH, budget)
            chain.cool(
                exact, EXACT_FINISH, warm, budget.portion(BEFORE_ROUNDING), self._stretch * periods
            )
