"""Flows without lot splitting: the LP is solved, and split parts are locked to one route."""

import math

from solver_core.annealing.compiler import Flags, Record, compiled, entry, inlined
from solver_core.annealing.dice import Dice, below, uniform
from solver_core.annealing.flows.basis import FlowProgram
from solver_core.annealing.flows.columns import Columns, carries_flow, same_route
from solver_core.annealing.flows.orders import Orders
from solver_core.annealing.flows.routes import NONE, Router, lock_route
from solver_core.annealing.flows.simplex import optimise

SHARE_LOCKED_AT_ONCE = 0.4


@entry
def settle(orders: Orders, program: FlowProgram, dice: Dice, limit: float) -> float:
    """The cost of flows that keep the rule on lot splitting, or an estimate over the limit."""
    while True:
        cost = optimise(orders, program, limit)
        if orders.lot_splitting or cost > limit:
            return cost
        if not lock_splits(orders, program.router, program.basis.columns, dice, program.rearranged):
            return cost
        if program.halt[0]:
            return math.inf


@entry
def lock_splits(
    orders: Orders, router: Router, columns: Columns, dice: Dice, changed: Flags
) -> bool:
    """Lock some split parts, each to a route drawn by its flow, and mark their periods as
    changed. If none is split, lock all parts and return False.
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
                columns.routes[column], columns.routes[draw.column], head.loads
            )
            splits += draw.split
        pieces = head.value * order.pieces
        draw.pieces += pieces
        if uniform(dice) * draw.pieces <= pieces:
            draw.column = column
    to_lock, unseen = math.ceil(SHARE_LOCKED_AT_ONCE * splits), splits
    for t in range(draws.shape[0]):
        for p in range(draws.shape[1]):
            draw = draws[t, p]
            chosen = draw.split and uniform(dice) * unseen < to_lock
            unseen -= draw.split
            to_lock -= chosen
            if chosen or (splits == 0 and draw.pieces > 0):
                lock_route(router, orders.parts[p], t, columns.routes[draw.column])
                changed[t] = True
    return splits > 0


@compiled
def loosen(orders: Orders, program: FlowProgram, dice: Dice, t: int) -> None:
    """Free some of a period's parts to find new routes, and all whose machines have changed."""
    router = program.router
    share = min(1.0, (1 + 6 * uniform(dice)) / len(orders.parts))
    for part in orders.parts:
        freed = uniform(dice) < share
        for operation in range(part.first_operation, part.first_operation + part.operations):
            lock = router.locks[t, operation]
            if (
                lock != NONE
                and router.stations[t, lock].machine != router.stations[t, lock].old_machine
            ):
                freed = True
        if freed:
            _unlock(program, part, t)
    if uniform(dice) < 0.3:
        _force_a_machine(orders, program, dice, t)
    program.rearranged[t] = True


@inlined
def _force_a_machine(orders: Orders, program: FlowProgram, dice: Dice, t: int) -> None:
    """The best single route may be one that the LP, which can split, never takes."""
    part = orders.parts[below(dice, len(orders.parts))]
    operation = part.first_operation + below(dice, part.operations)
    stations, able = program.router.stations, 0
    _unlock(program, part, t)
    for station in range(stations.shape[1]):
        for option in range(orders.first_option[operation], orders.first_option[operation + 1]):
            if orders.options[option].machine == stations[t, station].machine:
                able += 1
                if below(dice, able) == 0:
                    program.router.locks[t, operation] = station


@compiled
def _unlock(program: FlowProgram, part: Record, t: int) -> None:
    for k in range(part.operations):
        program.router.locks[t, part.first_operation + k] = NONE
