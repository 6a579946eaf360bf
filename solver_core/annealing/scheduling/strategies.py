"""How a chain spends its budget, by the problem's size and structure."""

from solver_core.annealing.kernels.flows.solvers import suits_simplex
from solver_core.annealing.scheduling.annealers import Annealer, PricedAnnealer, RoundAnnealer
from solver_core.annealing.scheduling.budget import Budget
from solver_core.annealing.scheduling.chain import Chain
from solver_core.annealing.scheduling.cooling import Cooling
from solver_core.annealing.starting.forced_flows import flows_are_forced
from solver_core.compiling.arrays import Records

SMALL_PLANT = Cooling(acceptance=0.07, drop=10, moves=250)
LAYOUT_ONLY = Cooling(acceptance=0.07, drop=6, moves=900)
AVERAGE_PERIOD = Cooling(acceptance=0.03, drop=5, moves=1500)
ALL_PERIODS = Cooling(acceptance=0.03, drop=12, moves=400)
EXACT_FINISH = Cooling(acceptance=0.025, drop=6, moves=35)

MOST_LOCATIONS_OF_A_SMALL_PLANT = 12
FIRST_CYCLE_MOVES = 3_000_000
CYCLE_GROWTH = 1.3
WORTHWHILE_GAIN = 0.003

# Factors on the temperature that the thermostat found.
REHEAT_SPREAD = (0.7, 1.4)
WARMTH_AFTER_AVERAGE = 0.45
WARMTH_FOR_REFINING = (0.4, 1.0)

# Shares of the budget.
LAST_FRESH_START = 0.8  # later, a fresh start could not catch up
MOST_FOR_AVERAGE = 0.6
BEFORE_ROUNDING = 0.97


def search(chain: Chain, budget: Budget) -> None:
    site, orders = chain.task.site, chain.task.orders
    tools = (site, orders, chain.dice, chain.halt)
    is_exact = suits_simplex(orders, site.pinned.size)
    if flows_are_forced(site, orders):
        _reheat_again_and_again(chain, RoundAnnealer(*tools), LAYOUT_ONLY, budget)
    elif is_exact and (len(site.today) <= MOST_LOCATIONS_OF_A_SMALL_PLANT or site.is_all_pinned):
        _reheat_again_and_again(chain, PricedAnnealer(*tools), SMALL_PLANT, budget)
    else:
        exact = PricedAnnealer(*tools) if is_exact else None
        _LargePlant(chain, RoundAnnealer(*tools), exact).search(budget)


def _reheat_again_and_again(
    chain: Chain, annealer: Annealer, cooling: Cooling, budget: Budget
) -> None:
    if not chain.carry_on(annealer, budget) and not chain.begin_afresh(annealer):
        return
    while not budget.is_spent:
        annealer.restart()
        hot = chain.thermostat.start_temperature(annealer, cooling, budget)
        hot *= chain.generator.uniform(*REHEAT_SPREAD)
        chain.cool(annealer, cooling, hot, budget, stretch=len(annealer.site.pinned))
        best = chain.harvest.best
        # The start may have lost a machine to the rules, which this annealer cannot bring back.
        is_stuck = best is not None and best.falls_short and not annealer.changes_fleet
        if is_stuck and not chain.begin_afresh(annealer):
            return


class _LargePlant:
    """A fresh cycle anneals the average period, and then all periods from its layout. A refining
    cycle reheats the best plan. Cycles grow longer, and refining goes on while it pays.
    """

    def __init__(self, chain: Chain, rounds: RoundAnnealer, exact: PricedAnnealer | None) -> None:
        self._chain, self._rounds, self._exact = chain, rounds, exact
        average = chain.task.average
        self._average = RoundAnnealer(*average, chain.dice, chain.halt) if average else rounds
        self._hot = 0.0
        # A short first cycle puts a good plan on the screen early.
        self._stretch = min(
            1.0, FIRST_CYCLE_MOVES / (AVERAGE_PERIOD.moves * len(rounds.site.today) ** 2)
        )

    def search(self, budget: Budget) -> None:
        chain = self._chain
        refining = chain.carry_on(self._exact or self._rounds, budget)
        if not refining and not chain.begin_afresh(self._rounds, ample=True):
            return
        if not chain.begin_afresh(self._average):
            # Pins of different periods can clash in the average one.
            self._average = self._rounds
        self._find_melting_point(budget)
        while not budget.is_spent and (before := chain.harvest.best):
            is_early = budget.fraction < LAST_FRESH_START
            if is_early and not refining and chain.begin_afresh(self._average):
                self._find_melting_point(budget)
                chain.cool(
                    self._average,
                    AVERAGE_PERIOD,
                    self._hot,
                    budget.portion(MOST_FOR_AVERAGE),
                    self._stretch,
                )
                self._cool_all_periods(
                    self._average.walk.floors.stations, WARMTH_AFTER_AVERAGE, budget.portion(0.5)
                )
            else:
                self._cool_all_periods(
                    before.stations, chain.generator.uniform(*WARMTH_FOR_REFINING), budget
                )
            after = chain.harvest.best or before
            refining = after.cost < (1 - WORTHWHILE_GAIN) * before.cost
            self._stretch *= 2 if self._stretch < 1 else CYCLE_GROWTH

    def _find_melting_point(self, budget: Budget) -> None:
        self._hot = self._chain.thermostat.start_temperature(self._average, AVERAGE_PERIOD, budget)

    def _cool_all_periods(self, stations: Records, warmth: float, budget: Budget) -> None:
        chain, rounds, exact = self._chain, self._rounds, self._exact
        periods = len(rounds.site.pinned)
        if not chain.begin_at(rounds, stations):
            return
        rest = budget.portion(0.4 if exact else BEFORE_ROUNDING)
        chain.cool(rounds, ALL_PERIODS, warmth * self._hot, rest, self._stretch / periods**0.5)
        if exact and chain.begin_at(exact, rounds.walk.floors.stations):
            warm = chain.thermostat.start_temperature(exact, EXACT_FINISH, budget)
            chain.cool(
                exact, EXACT_FINISH, warm, budget.portion(BEFORE_ROUNDING), self._stretch * periods
            )
