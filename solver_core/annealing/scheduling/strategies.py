"""How a chain spends its budget, by the problem's size and structure."""

from solver_core.annealing.scheduling.annealers import Annealer, PricedAnnealer, RoundAnnealer
from solver_core.annealing.scheduling.budget import Budget
from solver_core.annealing.scheduling.chain import Chain
from solver_core.annealing.scheduling.cooling import cool
from solver_core.annealing.scheduling.large_plant import LargePlant
from solver_core.annealing.scheduling.tuning import Cooling, tuning_for
from solver_core.annealing.scheduling.whole_pieces import walk_if_fractions_mislead
from solver_core.annealing.sizes import MOST_MACHINES_OF_A_SMALL_PLANT, suits_simplex
from solver_core.annealing.starting.forced_flows import flows_are_forced
from solver_core.annealing.starting.kicks import can_kick, kicked

SMALL_PLANT = Cooling(acceptance=0.07, drop=10, moves=250)

REHEAT_SPREAD = (0.7, 1.4)  # factors on the temperature that the thermostat found
# After a kick: factors on that temperature, and the moves for each pair of locations.
WARMTH_AFTER_A_KICK, END_OF_A_QUENCH = (0.15, 0.7), 0.08
QUENCH_MOVES, FEWEST_QUENCH_MOVES = 30, 50_000


def search(chain: Chain, budget: Budget) -> None:
    site, orders = chain.task.site, chain.task.orders
    tools = (site, orders, chain.dice, chain.halt)
    is_exact = suits_simplex(len(orders.due), site.periods * site.stations)
    if flows_are_forced(site, orders):
        tuning, annealer = tuning_for(site), RoundAnnealer(*tools)
        _reheat_again_and_again(
            chain, annealer, tuning.layout_only, budget, tuning.warmth_from_the_best
        )
    elif is_exact and (site.size <= MOST_MACHINES_OF_A_SMALL_PLANT or site.is_all_pinned):
        _reheat_again_and_again(chain, PricedAnnealer(*tools), SMALL_PLANT, budget)
    else:
        exact = PricedAnnealer(*tools) if is_exact else None
        LargePlant(chain, RoundAnnealer(*tools), exact).search(budget)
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
        elif not annealer.changes_fleet and can_kick(annealer.site):
            moves = cooling.moves * annealer.site.size**2 * annealer.site.periods
            _kick_and_quench(chain, annealer, hot, budget.portion(moves=moves))
        best = chain.harvest.best
        if best and warmth_from_the_best and chain.begin_at(annealer, best.stations):
            warmth = chain.generator.uniform(*warmth_from_the_best)
            gentler = cooling._replace(drop=warmth * cooling.drop)
            chain.cool(annealer, gentler, warmth * hot, budget, stretch=annealer.site.periods)
        # The start may have lost a machine to the rules, which this annealer cannot bring back.
        is_stuck = best is not None and best.falls_short and not annealer.changes_fleet
        if is_stuck and not chain.begin_afresh(annealer):
            return


def _kick_and_quench(chain: Chain, annealer: Annealer, hot: float, budget: Budget) -> None:
    """From the best layout of the last cooling, and on from each that is no dearer."""
    site, walk = annealer.site, annealer.walk
    present, cost = walk.best_stations.copy(), float(walk.tally["best_cost"])
    moves = max(QUENCH_MOVES * site.size**2 * site.periods, FEWEST_QUENCH_MOVES)
    while not budget.is_spent and chain.begin_at(annealer, kicked(site, present, chain.generator)):
        warm = hot * chain.log_uniform(*WARMTH_AFTER_A_KICK)
        for _ in cool(annealer, warm, END_OF_A_QUENCH * hot, budget.portion(moves=moves)):
            pass
        chain.harvest.gather(walk, careful=True)
        if walk.tally["best_cost"] <= cost:
            present, cost = walk.best_stations.copy(), float(walk.tally["best_cost"])
