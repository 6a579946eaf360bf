"""The two annealers of the default method, and the mixes of operators that they draw from."""

import math

import numpy as np

from solver_core.annealing.compiler import Flags
from solver_core.annealing.dice import Dice
from solver_core.annealing.flows.columns import new_columns
from solver_core.annealing.flows.orders import Orders
from solver_core.annealing.flows.routes import NONE
from solver_core.annealing.flows.solvers import BalancedFlows, ExactFlows
from solver_core.annealing.layout.floors import Floors, empty_floors
from solver_core.annealing.layout.moves import Mix, Operator, mix_of
from solver_core.annealing.layout.repair import repair
from solver_core.annealing.layout.site import Site
from solver_core.annealing.layout.traffic import no_traffic
from solver_core.annealing.priced_moves import anneal_priced, new_memory
from solver_core.annealing.rounds import Round, anneal_rounds
from solver_core.annealing.walk import new_walk

EVERY_OPERATOR = {
    Operator.CHANGE_CELL_COUNT: 2,
    Operator.CHANGE_MACHINE_COUNT: 30,
    Operator.SWAP_BETWEEN_CELLS: 12,
    Operator.SWAP_WITHIN_CELL: 10,
    Operator.SWAP_LOCATIONS: 12,
    Operator.REGROUP: 10,
    Operator.MOVE_TO_VACANCY: 3,
    Operator.COPY_PERIOD: 5,
    Operator.COPY_LOCATION: 8,
    Operator.ADD_OR_DROP_CELL: 2,
}
CARRIED_OPERATORS = {
    Operator.CHANGE_CELL_COUNT: 1,
    Operator.SWAP_BETWEEN_CELLS: 30,
    Operator.SWAP_WITHIN_CELL: 15,
    Operator.SWAP_LOCATIONS: 10,
    Operator.REGROUP: 30,
    Operator.MOVE_TO_VACANCY: 5,
    Operator.COPY_PERIOD: 1,
    Operator.COPY_LOCATION: 2,
}
FLEET_OPERATORS = {Operator.CHANGE_MACHINE_COUNT: 3, Operator.COPY_LOCATION: 1}
PINNED_OPERATORS = {Operator.CHANGE_CELL_COUNT: 1, Operator.REGROUP: 6}

REPAIR_STEPS = 300
REPAIR_MOVES_A_STEP = 2000


def mix_for(site: Site, weights: dict[Operator, int]) -> Mix:
    """These operators, less those that can do nothing here."""
    idle = set()
    if len(site.pinned) == 1:
        idle |= {Operator.COPY_PERIOD, Operator.COPY_LOCATION}
    if site.cells.max_count == 1 or site.cells.min_size * 2 > site.pinned.shape[1]:
        idle |= {Operator.CHANGE_CELL_COUNT, Operator.SWAP_BETWEEN_CELLS, Operator.REGROUP}
    if site.cells.min_size == site.pinned.shape[1]:
        idle.add(Operator.MOVE_TO_VACANCY)
    chosen = PINNED_OPERATORS if site.is_all_pinned else weights
    useful = {operator: weight for operator, weight in chosen.items() if operator not in idle}
    return mix_of(useful or chosen, whole_share=0.8 if site.one_layout else 0.45)


def make_valid(site: Site, floors: Floors, dice: Dice, halt: Flags) -> bool:
    """Mend the rules that the floors break, if that can be done in reasonable time."""
    mix, scratch = mix_for(site, EVERY_OPERATOR), np.zeros((2, len(site.pinned)), np.int64)
    for _ in range(REPAIR_STEPS):
        if repair(site, floors, dice, mix, scratch, REPAIR_MOVES_A_STEP) == 0:
            return True
        if halt[0]:
            break
    return False


class PricedAnnealer:
    """Judges every layout with its optimal flows. For small plants."""

    MOVES_A_STEP = 300

    def __init__(self, site: Site, orders: Orders, dice: Dice, halt: Flags) -> None:
        self.site, self._orders = site, orders
        floors = empty_floors(site)
        self._flows = ExactFlows(orders, floors.stations, dice, halt)
        self.walk = new_walk(orders, floors, self._flows.columns, dice)
        self._mix, self._memory = mix_for(site, EVERY_OPERATOR), new_memory()

    def restart(self) -> None:
        """Solve the flows for the floors as they now are, and forget the best."""
        self._flows.router.locks[...] = NONE
        self.walk.begin(self._flows.solve())

    def step(self, temperature: float) -> int:
        program, moves = self._flows.program, self.MOVES_A_STEP
        anneal_priced(
            self.site, self._orders, self.walk, program, self._mix, self._memory, temperature, moves
        )
        return moves


class RoundAnnealer:
    """Moves machines with their flows, and balances those in between. For large plants, and
    for problems of layout alone, where no flow has a choice.
    """

    def __init__(self, site: Site, orders: Orders, dice: Dice, halt: Flags) -> None:
        self.site, self._orders = site, orders
        floors, (periods, size) = empty_floors(site), site.pinned.shape
        self._flows = BalancedFlows(orders, floors.stations, dice, halt)
        self.walk = new_walk(orders, floors, self._flows.columns, dice)
        self.flows_are_forced = forced = flows_are_forced(site, orders)
        # Balancing takes time by the order, so more orders call for more moves in between.
        carried_moves = max(2000, 50 * size, 8 * len(orders.due) // periods)
        self._round = Round(
            carried_mix=mix_for(site, CARRIED_OPERATORS),
            carried_moves=carried_moves,
            sweeps=0 if forced else 1,
            fleet_mix=mix_for(site, FLEET_OPERATORS),
            fleet_moves=0 if forced or site.is_all_pinned else 16,
            traffic=no_traffic(periods, orders.distance),
            saved_columns=new_columns(orders, len(self._flows.columns.heads)),
            saved_rows=self._flows.balance.rows.copy(),
            halt=halt,
        )
        self._rounds = max(1, 15_000 // (carried_moves * periods))
        self.scale_by_run = np.sqrt(np.arange(periods + 1) / periods)

    def restart(self) -> None:
        """Balance the flows for the floors as they now are, and forget the best."""
        self.walk.begin(self._flows.relax(40))
        if not self.flows_are_forced:
            # Balanced costs are estimates: the lowest is more often a fluke than the best.
            self.walk.tally["best_cost"] = -math.inf

    def step(self, temperature: float) -> int:
        temperatures, balance = temperature * self.scale_by_run, self._flows.balance
        anneal_rounds(
            self.site, self._orders, self.walk, balance, self._round, temperatures, self._rounds
        )
        return self._rounds * (self._round.carried_moves + self._round.fleet_moves)


def flows_are_forced(site: Site, orders: Orders) -> bool:
    """Whether every piece must be made, when it is due, on the one machine that can do it."""
    parts, used = orders.parts, np.unique(orders.options["machine"])
    return bool(
        (np.diff(orders.first_option) == 1).all()
        and not (parts["may_outsource"] | parts["may_stock"]).any()
        and (site.machines["most"][used] == 1).all()
        and _always_needed(site, orders)
    )


def _always_needed(site: Site, orders: Orders) -> bool:
    """Whether the fleet is settled: nothing can be gained by parking or adding a machine."""
    available = site.machines["most"]
    if site.cells.min_size == available.sum():
        return True
    needed = np.zeros((len(site.pinned), len(available)), bool)
    part_of = np.repeat(np.arange(len(orders.parts)), orders.parts["operations"])
    is_due = np.zeros((len(site.pinned), len(orders.parts)), bool)
    is_due[orders.due["period"], orders.due["part"]] = True
    periods, operations = is_due[:, part_of].nonzero()
    needed[periods, orders.options["machine"][operations]] = True
    return bool((needed == available).all())
