"""Unsplit lots on small plants: the LP is solved, and split parts are locked to one route."""

import math

from solver_core.annealing.kernels.dice import Dice, below, uniform
from solver_core.annealing.kernels.flows.basis import FlowProgram
from solver_core.annealing.kernels.flows.columns import Columns, carries_flow, same_route
from solver_core.annealing.kernels.flows.orders import Orders
from solver_core.annealing.kernels.flows.routes import NONE, Router, lock_route, unlock_route
from solver_core.annealing.kernels.flows.simplex import optimise
from solver_core.compiling.arrays import fill
from solver_core.compiling.decorators import compiled, entry, inlined

SHARE_LOCKED_AT_ONCE = 0.4
# The share of moves that only look for other routes, and leave the layout as it is.
REROUTING_SHARE = 0.4


@entry
def solve_flows(orders: Orders, program: FlowProgram, dice: Dice, limit: float) -> float:
    """The cost of flows that keep the rule on lot splitting, or an estimate over the limit."""
    while True:
        cost = optimise(orders, program, limit)
        if orders.lot_splitting or cost > limit:
            return cost
        if not lock_splits(
            orders, program.router, program.basis.columns, dice, SHARE_LOCKED_AT_ONCE
        ):
            return cost
        fill(program.rearranged, True)
        if program.halt[0]:
            return math.inf


@entry
def lock_splits(orders: Orders, router: Router, columns: Columns, dice: Dice, share: float) -> bool:
    """Lock this share of the split parts, each to a route drawn by its flow. Once no split part
    is left out, lock all the others too. Returns whether any part was split.
    """
    draws, splits = router.draws, 0
    for draw in draws.flat:
        draw.pieces, draw.split = 0.0, False
    for column in range(len(columns.heads)):
        if not carries_flow(orders, router, columns, column):
            continue
        head = columns.heads[column]
        order = orders.due[head.owner]
        draw = draws[head.period, order.part]
        if draw.pieces and not draw.split:
            draw.split = not same_route(
                columns.routes[column], columns.routes[draw.column], head.load_count
            )
            splits += draw.split
        pieces = head.value * order.pieces
        draw.pieces += pieces
        if uniform(dice) * draw.pieces <= pieces:
            draw.column = column
    to_lock, unseen = math.ceil(share * splits), splits
    is_last = splits == 0 or share == 1
    for t in range(draws.shape[0]):
        for p in range(draws.shape[1]):
            draw = draws[t, p]
            chosen = draw.split and uniform(dice) * unseen < to_lock
            unseen -= draw.split
            to_lock -= chosen
            if chosen or (is_last and draw.pieces > 0):
                lock_route(router, orders.parts[p], t, columns.routes[draw.column])
    return splits > 0


@compiled
def unlock_some_routes(orders: Orders, router: Router, dice: Dice, t: int) -> None:
    """Free a few of a period's parts to find new routes, and all whose machines have changed."""
    stations, share = router.stations[t], (1 + 6 * uniform(dice)) / len(orders.parts)
    for part in orders.parts:
        freed = uniform(dice) < share
        for lock in router.locks[t, part.first_operation : part.first_operation + part.operations]:
            freed |= lock != NONE and stations[lock].machine != stations[lock].old_machine
        if freed:
            unlock_route(router, part, t)
    if uniform(dice) < 0.3:
        _force_a_machine(orders, router, dice, t)


@inlined
def _force_a_machine(orders: Orders, router: Router, dice: Dice, t: int) -> None:
    """The best single route may be one that the LP, which can split, never takes."""
    part = orders.parts[below(dice, len(orders.parts))]
    operation = part.first_operation + below(dice, part.operations)
    stations, able = router.stations, 0
    unlock_route(router, part, t)
    for station in range(stations.shape[1]):
        for option in range(orders.first_option[operation], orders.first_option[operation + 1]):
            if orders.options[option].machine == stations[t, station].machine:
                able += 1
                if below(dice, able) == 0:
                    router.locks[t, operation] = station
