"""The paper's Markov chain: seven operators, each on one period, under the Metropolis rule."""

import math
from dataclasses import dataclass

import numpy as np

from solver_core.annealing.kernels.dice import Dice, below, metropolis_allowance, uniform
from solver_core.annealing.kernels.flows.orders import Orders
from solver_core.annealing.kernels.flows.routes import list_machines
from solver_core.annealing.kernels.layout.drawing import Mix, mix_of
from solver_core.annealing.kernels.layout.floors import changes_a_machine, overspending
from solver_core.annealing.kernels.places.floors import PlacesFloors, keep, undo
from solver_core.annealing.kernels.places.handling import handling_change
from solver_core.annealing.kernels.places.moves import Operator, propose
from solver_core.annealing.kernels.places.rules import makes_a_breach
from solver_core.annealing.kernels.places.site import PlacesSite
from solver_core.annealing.kernels.published.lot_operators import (
    change_operation_machine,
    change_route_volume,
    make_unmet_demand,
    withdraw_from_changed_machines,
)
from solver_core.annealing.kernels.published.lots import Lots, no_lots, undo_lots
from solver_core.compiling.arrays import Ints, Record, Records, copy_all, record
from solver_core.compiling.bundle import Bundle
from solver_core.compiling.decorators import compiled, entry, inlined

LAYOUT_OPERATORS = (
    Operator.CHANGE_CELL_COUNT,
    Operator.CHANGE_MACHINE_COUNT,
    Operator.SWAP_BETWEEN_CELLS,
    Operator.SWAP_WITHIN_CELL,
    Operator.SWAP_LOCATIONS,
)
STOPS_COPIED_A_MOVE = 2000


@dataclass(frozen=True)
class Trial(Bundle):
    """One of the paper's runs: its solution, and the best that it has seen."""

    floors: PlacesFloors
    lots: Lots
    mix: Mix
    layout_share: float  # of the moves; the others go to SM6 and SM7
    route_volume_share: float  # of those others
    best_stations: Records
    best_pieces: Ints
    best_routes: Records
    tally: Record
    dice: Dice

    @property
    def cost(self) -> float:
        return float(self.floors.tally["fixed_cost"] + self.lots.tally["cost"])


def new_trial(orders: Orders, floors: PlacesFloors, dice: Dice) -> Trial:
    lots, tally = no_lots(orders, floors.stations), record(best_cost=float, moves=np.int64)
    tally["best_cost"] = math.inf
    return Trial(
        floors=floors,
        lots=lots,
        mix=mix_of(dict.fromkeys(LAYOUT_OPERATORS, 1), all_periods_share=None),
        layout_share=5 / 7,
        route_volume_share=1 / 2,
        best_stations=floors.stations.copy(),
        best_pieces=lots.pieces.copy(),
        best_routes=lots.routes.copy(),
        tally=tally,
        dice=dice,
    )


@entry
def anneal_published(
    site: PlacesSite, orders: Orders, trial: Trial, temperature: float, moves: int
) -> None:
    """The first call also makes the start's random lots."""
    floors, lots, dice = trial.floors, trial.lots, trial.dice
    if trial.tally.best_cost == math.inf:
        for t in range(lots.demand.shape[0]):
            list_machines(lots.router, t)
            lots.tally.cost += make_unmet_demand(orders, lots, dice, t)
            lots.tally.changes = 0
        _note_if_best(trial)
    # Copying a large solution at every small gain would take longer than finding the gains.
    moves_between_looks = 1 + lots.routes.size // STOPS_COPIED_A_MOVE
    for _ in range(moves):
        t, flow_rise = _mutate(site, orders, trial)
        rise = flow_rise + floors.tally.fixed_cost - floors.tally.old_fixed_cost
        if rise <= metropolis_allowance(dice, temperature):
            keep(floors)
            lots.tally.cost += flow_rise
            lots.tally.changes = 0
        else:
            refitted = changes_a_machine(floors)
            undo(floors)
            undo_lots(orders, lots)
            if refitted:
                list_machines(lots.router, t)
        trial.tally.moves += 1
        if trial.tally.moves % moves_between_looks == 0:
            _note_if_best(trial)


@inlined
def _mutate(site: PlacesSite, orders: Orders, trial: Trial) -> tuple[int, float]:
    """Open a move. Returns its period and the rise in the lots' cost: infinity if it is invalid."""
    floors, lots, dice = trial.floors, trial.lots, trial.dice
    if uniform(dice) >= trial.layout_share:
        t = below(dice, lots.demand.shape[0])
        if uniform(dice) < trial.route_volume_share:
            return t, change_route_volume(orders, lots, dice, t)
        return t, change_operation_machine(orders, lots, dice, t)
    t = propose(site, floors, dice, trial.mix).period
    if floors.tally.faults or overspending(site, floors) or makes_a_breach(site, floors):
        return t, math.inf
    rise = handling_change(floors, lots.traffic)
    if changes_a_machine(floors):
        list_machines(lots.router, t)
        rise += withdraw_from_changed_machines(orders, lots, t)
        rise += make_unmet_demand(orders, lots, dice, t)
    return t, rise


@compiled
def _note_if_best(trial: Trial) -> None:
    cost = trial.floors.tally.fixed_cost + trial.lots.tally.cost
    if cost < trial.tally.best_cost:
        trial.tally.best_cost = cost
        copy_all(trial.floors.stations, trial.best_stations)
        copy_all(trial.lots.pieces, trial.best_pieces)
        copy_all(trial.lots.routes, trial.best_routes)
