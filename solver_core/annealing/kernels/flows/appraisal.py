"""What a change of fleet does to the flows at best, told before any of them is moved.

At fixed prices for capacity, each order takes its cheapest column whatever the others do. So only
the parts that can use a changed machine need a second look, and most changes fail even that.
"""

from dataclasses import dataclass

import numpy as np

from solver_core.annealing.kernels.flows.balance import Balance, refresh_router
from solver_core.annealing.kernels.flows.orders import Orders
from solver_core.annealing.kernels.flows.routes import (
    Router,
    cheapest_source,
    find_route,
    new_router,
    row_of,
)
from solver_core.annealing.kernels.layout.site import EMPTY
from solver_core.compiling.arrays import Flags, Floats, Ints, Record, Records, fill
from solver_core.compiling.bundle import Bundle
from solver_core.compiling.decorators import compiled, inlined

# Any price gives a bound. One a little under what a machine must earn refuses the most.
NEWCOMERS_PRICE = 0.7  # of the rent


@dataclass(frozen=True)
class Appraisal(Bundle):
    router: Router  # locks no route, since a lot that may not be split may still move
    first_order: Ints  # [part], and one past the last
    piece_cost: Floats  # [part, period] of the cheapest route before the move, with prices
    is_stirred: Flags  # [period, type] scratch: the open move adds, removes or regroups one


def new_appraisal(orders: Orders, stations: Records) -> Appraisal:
    parts = len(orders.parts)
    return Appraisal(
        router=new_router(orders, stations),
        first_order=np.searchsorted(orders.due["part"], np.arange(parts + 1)),
        piece_cost=np.zeros((parts, orders.periods)),
        is_stirred=np.zeros((orders.periods, orders.types), bool),
    )


@compiled
def appraise(orders: Orders, balance: Balance, appraisal: Appraisal, halt: Flags) -> None:
    """To be called whenever the layout or the balance has changed for good."""
    refresh_router(balance, appraisal.router)
    for p in range(len(orders.parts)):
        for t in range(0 if halt[0] else orders.periods):
            appraisal.piece_cost[p, t] = find_route(orders, appraisal.router, orders.parts[p], t)


@compiled
def least_rise(orders: Orders, balance: Balance, appraisal: Appraisal) -> float:
    """Of the flows' cost, by the open move. Machines that are only pushed aside are left out."""
    refresh_router(balance, appraisal.router)
    rise, after = _note_changes(orders, appraisal), balance.piece_cost
    for p in range(len(orders.parts)):
        part, before, differs = orders.parts[p], appraisal.piece_cost[p], False
        for t in range(orders.periods):
            after[t] = before[t]
            if _can_use_any(orders, part, appraisal.is_stirred[t]):
                after[t] = find_route(orders, appraisal.router, part, t)
                differs |= after[t] != before[t]
        if differs:
            for order in orders.due[appraisal.first_order[p] : appraisal.first_order[p + 1]]:
                new, _ = cheapest_source(part, order.period, after)
                old, _ = cheapest_source(part, order.period, before)
                rise += order.pieces * (new - old)
    return rise


@inlined
def _note_changes(orders: Orders, appraisal: Appraisal) -> float:
    """Mark the types, and price the newcomers. Returns the worth of the capacity that is lost."""
    fill(appraisal.is_stirred, False)
    router, lost = appraisal.router, 0.0
    for t in range(orders.periods):
        for number in range(router.stations.shape[1]):
            station, row = router.stations[t, number], row_of(router, t, number)
            if station.machine == station.old_machine and station.cell == station.old_cell:
                continue
            if station.old_machine == EMPTY:
                router.price[row] = NEWCOMERS_PRICE * orders.least_rent
            else:
                appraisal.is_stirred[t, station.old_machine] = True
                lost += router.price[row]
            if station.machine != EMPTY:
                appraisal.is_stirred[t, station.machine] = True
                lost -= router.price[row]
    return lost


@inlined
def _can_use_any(orders: Orders, part: Record, types: Flags) -> bool:
    first, found = part.first_operation, False
    for option in range(orders.first_option[first], orders.first_option[first + part.operations]):
        found |= types[orders.options[option].machine]
    return found
