"""Annealing for large plants, in rounds: machines move with their flows, the flows are balanced
again, and changes of fleet are tried, the promising ones with flows balanced for them.
"""

import math
from dataclasses import dataclass

from solver_core.annealing.kernels.dice import metropolis_allowance
from solver_core.annealing.kernels.either_floor import keep, undo
from solver_core.annealing.kernels.flows.appraisal import Appraisal, appraise, least_rise
from solver_core.annealing.kernels.flows.balance import Balance, sweep
from solver_core.annealing.kernels.flows.columns import Columns, copy_columns
from solver_core.annealing.kernels.flows.orders import Orders
from solver_core.annealing.kernels.flows.packing import repack
from solver_core.annealing.kernels.layout.drawing import Mix
from solver_core.annealing.kernels.layout.floors import Floors
from solver_core.annealing.kernels.layout.site import Site
from solver_core.annealing.kernels.layout.traffic import Traffic, deal_workmates
from solver_core.annealing.kernels.walks.carried_moves import anneal_carried, load_traffic
from solver_core.annealing.kernels.walks.walk import Walk, break_even, open_move
from solver_core.compiling.arrays import Flags, Floats, Ints, Records, copy_all
from solver_core.compiling.bundle import Bundle
from solver_core.compiling.decorators import compiled, entry, inlined

SWEEPS_BEFORE_FLEET_MOVES = 4
SWEEPS_FOR_A_MOVE, MOST_SWEEPS_FOR_A_MOVE = 6, 40
SWEEPS_AHEAD = 200


@dataclass(frozen=True)
class Round(Bundle):
    """What a round consists of, and the room that it needs."""

    carried_mix: Mix
    carried_moves: int
    workmate_cards: int
    sweeps: int
    fleet_mix: Mix
    fleet_moves: int
    traffic: Traffic
    appraisal: Appraisal
    saved_columns: Columns
    saved_rows: Records
    saved_locks: Ints
    halt: Flags


@entry
def anneal_rounds(
    site: Site,
    orders: Orders,
    walk: Walk,
    balance: Balance,
    recipe: Round,
    temperatures: Floats,
    rounds: int,
) -> None:
    """`temperatures` go by the length of a move's run."""
    for number in range(rounds):
        if recipe.sweeps or number == 0:
            load_traffic(orders, balance.router, balance.columns, recipe.traffic)
        if recipe.sweeps:
            deal_workmates(recipe.traffic, walk.floors.workmates, recipe.workmate_cards)
        anneal_carried(
            site,
            walk,
            recipe.traffic,
            recipe.carried_mix,
            temperatures,
            recipe.carried_moves,
            recipe.halt,
        )
        share_layout(walk.floors.stations, balance.router.stations)
        for _ in range(recipe.sweeps + (SWEEPS_BEFORE_FLEET_MOVES if recipe.fleet_moves else 0)):
            if recipe.halt[0]:
                return
            walk.tally.flow_cost = _settle(orders, balance, recipe.halt)
        if recipe.fleet_moves:
            _try_fleet_moves(site, orders, walk, balance, recipe, temperatures)


@entry
def share_layout(walked: Records, routed: Records) -> None:
    """A walk may have one layout for all the periods that have flows. Else the two are the same."""
    for t in range(len(routed) if len(walked) < len(routed) else 0):
        copy_all(walked[0], routed[t])


@inlined
def _try_fleet_moves(
    site: Site,
    orders: Orders,
    walk: Walk,
    balance: Balance,
    recipe: Round,
    temperatures: Floats,
) -> None:
    floors, dice = walk.floors, walk.dice
    _save(orders, balance, recipe)
    for _ in range(recipe.fleet_moves):
        if recipe.halt[0]:
            return
        run = open_move(site, walk, recipe.fleet_mix)
        if not run:
            continue
        share_layout(floors.stations, balance.router.stations)
        limit = break_even(site, walk) + metropolis_allowance(dice, temperatures[run])
        if walk.tally.flow_cost + least_rise(orders, balance, recipe.appraisal) > limit:
            _take_back(floors, balance)
            continue
        cost = _balanced_cost(orders, balance, limit, recipe.halt)
        if cost <= limit:
            keep(floors)
            walk.tally.flow_cost = cost
            _save(orders, balance, recipe)
        else:
            _take_back(floors, balance)
            copy_columns(recipe.saved_columns, balance.columns)
            copy_all(recipe.saved_rows, balance.rows)
            copy_all(recipe.saved_locks, balance.router.locks)


@compiled
def _take_back(floors: Floors, balance: Balance) -> None:
    undo(floors)
    share_layout(floors.stations, balance.router.stations)


@compiled
def _settle(orders: Orders, balance: Balance, halt: Flags) -> float:
    if not orders.lot_splitting:
        repack(orders, balance, balance.tally.packing * balance.tally.stiffness)
    return sweep(orders, balance, halt)


@compiled
def _balanced_cost(orders: Orders, balance: Balance, limit: float, halt: Flags) -> float:
    """Sweep until the cost has settled, or is plainly not falling fast enough.

    The price of an overload climbs only sweep by sweep, so a fleet that is too small looks cheap
    at first. It shows by a cost that keeps rising.
    """
    cost = math.inf
    for done in range(1, MOST_SWEEPS_FOR_A_MOVE + 1):
        if halt[0]:
            return math.inf
        before, cost = cost, _settle(orders, balance, halt)
        if cost - 2 * max(before - cost, 0.0) > limit:
            return cost
        if done >= SWEEPS_FOR_A_MOVE and cost + SWEEPS_AHEAD * (cost - before) <= limit:
            return cost
    return math.inf


@compiled
def _save(orders: Orders, balance: Balance, recipe: Round) -> None:
    appraise(orders, balance, recipe.appraisal, recipe.halt)
    copy_columns(balance.columns, recipe.saved_columns)
    copy_all(balance.rows, recipe.saved_rows)
    copy_all(balance.router.locks, recipe.saved_locks)
