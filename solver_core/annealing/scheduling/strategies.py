"""How a chain spends its budget, by the problem's size and structure."""

from solver_core.annealing.scheduling.annealers import PricedAnnealer, RoundAnnealer
from solver_core.annealing.scheduling.budget import Budget
from solver_core.annealing.scheduling.chain import Chain
from solver_core.annealing.scheduling.large_plant import LargePlant
from solver_core.annealing.scheduling.layout_only import LayoutOnly
from solver_core.annealing.scheduling.tuning import REHEAT_SPREAD, Cooling
from solver_core.annealing.scheduling.whole_pieces import walk_if_fractions_mislead
from solver_core.annealing.sizes import MOST_MACHINES_OF_A_SMALL_PLANT, suits_simplex
from solver_core.annealing.starting.forced_flows import flows_are_forced

SMALL_PLANT = Cooling(acceptance=0.07, drop=10, moves=250)


def search(chain: Chain, budget: Budget) -> None:
    site, orders = chain.task.site, chain.task.orders
    tools = (site, orders, chain.dice, chain.halt)
    is_exact = suits_simplex(len(orders.due), site.periods * site.stations)
    if flows_are_forced(site, orders):
        LayoutOnly(chain, RoundAnnealer(*tools)).search(budget)
    elif is_exact and (site.size <= MOST_MACHINES_OF_A_SMALL_PLANT or site.is_all_pinned):
        _reheat_again_and_again(chain, PricedAnnealer(*tools), budget)
    else:
        exact = PricedAnnealer(*tools) if is_exact else None
        LargePlant(chain, RoundAnnealer(*tools), exact).search(budget)
    chain.harvest.finish_the_best()


def _reheat_again_and_again(chain: Chain, annealer: PricedAnnealer, budget: Budget) -> None:
    if not chain.carry_on(annealer, budget) and not chain.begin_afresh(annealer):
        return
    while not budget.is_spent:
        annealer.restart()
        hot = chain.thermostat.start_temperature(annealer, SMALL_PLANT, budget)
        hot *= chain.generator.uniform(*REHEAT_SPREAD)
        chain.cool(annealer, SMALL_PLANT, hot, budget, stretch=annealer.site.periods)
        walk_if_fractions_mislead(chain, annealer, hot, budget)
