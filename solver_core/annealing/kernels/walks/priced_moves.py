"""Annealing in which each layout is judged with its best flows."""

import numpy as np

from solver_core.annealing.kernels.dice import Dice, below, metropolis_allowance, scramble, uniform
from solver_core.annealing.kernels.either_floor import keep, undo
from solver_core.annealing.kernels.flows.basis import FlowProgram, restore, save
from solver_core.annealing.kernels.flows.locking import (
    REROUTING_SHARE,
    solve_flows,
    unlock_some_routes,
)
from solver_core.annealing.kernels.flows.orders import Orders
from solver_core.annealing.kernels.flows.pricing import price_orders
from solver_core.annealing.kernels.flows.routes import list_machines, row_of
from solver_core.annealing.kernels.flows.simplex import reinvert_if_worn
from solver_core.annealing.kernels.layout.drawing import Mix
from solver_core.annealing.kernels.layout.floors import Floors
from solver_core.annealing.kernels.layout.site import EMPTY, Site
from solver_core.annealing.kernels.walks.walk import (
    NO_CHANGE,
    Walk,
    break_even,
    note_if_best,
    open_move,
)
from solver_core.compiling.arrays import Records, records
from solver_core.compiling.decorators import entry, inlined

MEMORY_SLOTS = 2**18


def new_memory() -> Records:
    """A hash table of what the flows of layouts tried before cost at least."""
    return records(MEMORY_SLOTS, fingerprint=np.uint64, flow_cost=float)


@entry
def anneal_priced(
    site: Site,
    orders: Orders,
    walk: Walk,
    program: FlowProgram,
    mix: Mix,
    memory: Records,
    temperature: float,
    moves: int,
) -> None:
    floors, dice = walk.floors, walk.dice
    for _ in range(moves):
        if program.halt[0]:
            break
        only_reroutes = not orders.lot_splitting and uniform(dice) <= REROUTING_SHARE
        if not (only_reroutes or open_move(site, walk, mix)):
            continue
        walk.tally.judged += 1
        even = break_even(site, walk)
        limit = even + metropolis_allowance(dice, temperature)
        fingerprint = _fingerprint(floors)
        known = memory[fingerprint % np.uint64(len(memory))]
        if known.fingerprint == fingerprint and known.flow_cost > limit:
            undo(floors)
            continue
        cost = _price_move(orders, floors, program, dice, limit)
        if orders.lot_splitting:
            known.fingerprint, known.flow_cost = fingerprint, cost
        if cost <= limit:
            walk.tally.uphill += cost - even > NO_CHANGE
            keep(floors)
            walk.tally.flow_cost = cost
            note_if_best(site, walk)
            reinvert_if_worn(orders, program)
            save(program)
        else:
            undo(floors)
            restore(program)
            for t in range(len(program.rearranged)):
                list_machines(program.router, t)


@inlined
def _price_move(
    orders: Orders, floors: Floors, program: FlowProgram, dice: Dice, limit: float
) -> float:
    for i in range(floors.tally.touched):
        t, station = floors.journal[i].period, floors.journal[i].station
        program.rearranged[t] = True
        if floors.stations[t, station].machine != floors.stations[t, station].old_machine:
            _guess_price(program, t, station)
    if not floors.tally.touched:
        program.rearranged[below(dice, len(program.rearranged))] = True
    for t in range(len(program.rearranged)):
        if program.rearranged[t]:
            list_machines(program.router, t)
            program.basis.outdated[t] = True
            if not orders.lot_splitting:
                unlock_some_routes(orders, program.router, dice, t)
    # The last accepted prices often prove the move too dear before any pivot.
    bound = price_orders(orders, program)
    if bound > limit:
        for t in range(len(program.rearranged)):
            program.rearranged[t] = False
        return bound
    return solve_flows(orders, program, dice, limit)


@inlined
def _guess_price(program: FlowProgram, t: int, newcomer: int) -> None:
    """A new machine is likely to be worth about as much as the others of its type."""
    router = program.router
    machine, total, count = router.stations[t, newcomer].machine, 0.0, 1
    for station in range(router.stations.shape[1]):
        if machine != EMPTY and router.stations[t, station].old_machine == machine:
            total += router.price[row_of(router, t, station)]
            count += 1
    router.price[row_of(router, t, newcomer)] = total / count


@inlined
def _fingerprint(floors: Floors) -> np.uint64:
    """The same for the same layouts, whichever stations hold their machines."""
    bits = np.uint64(1)
    for t in range(floors.stations.shape[0]):
        for station in floors.stations[t]:
            if station.machine != EMPTY:
                spot = (t << 52) + (station.location << 32) + (station.machine << 16) + station.cell
                bits += scramble(np.uint64(spot))
    return bits
