"""Routes for lots that may not be split, on large plants.

Each part's whole lot in a period is lifted off its machines, and put on the route that is cheapest
at prices which rise with the load. Soft prices let lots crowd in and push others out, which makes
exchanges and chains of them; stiff prices let a lot move only into free hours. Between two passes,
`sweep` settles how much each lot holds, and raises the prices of machines that stay overloaded.
"""

import math

from solver_core.annealing.kernels.flows.balance import Balance
from solver_core.annealing.kernels.flows.columns import write_route
from solver_core.annealing.kernels.flows.orders import Orders
from solver_core.annealing.kernels.flows.routes import (
    NONE,
    cheapest_route,
    copy_route,
    list_machines,
    lock_route,
    route_cost,
    row_of,
    share_at,
    unlock_route,
)
from solver_core.compiling.arrays import Record, Records
from solver_core.compiling.decorators import compiled, entry


@entry
def repack(orders: Orders, balance: Balance, stiffness: float) -> None:
    """Let every lot change its route once. It leaves each part locked to one in each period."""
    router = balance.router
    for t in range(len(router.stations)):
        list_machines(router, t)
    for row in range(len(balance.rows)):
        _add_load(balance, row, 0.0, stiffness)
    end = 0
    while end < len(orders.due):
        first = end
        while end < len(orders.due) and orders.due[end].part == orders.due[first].part:
            end += 1
        for t in range(orders.due[end - 1].period + 1):
            while orders.due[first].period < t:
                first += 1
            _reroute(orders, balance, first, end, t, stiffness)


@compiled
def _reroute(
    orders: Orders, balance: Balance, first: int, end: int, t: int, stiffness: float
) -> None:
    """The lot that period `t` makes for the orders from `first` to before `end`."""
    columns, router, part = balance.columns, balance.router, orders.parts[orders.due[first].part]
    own = range(balance.first_column[first], balance.first_column[end])
    pieces, unmade, old_route, old_cost = 0.0, 0.0, balance.routes[t], math.inf
    for column in own:
        head = columns.heads[column]
        order = orders.due[head.owner]
        if head.period == t and head.value > 0:
            pieces += head.value * order.pieces
            copy_route(columns.routes[column], old_route, part.operations)
            _load_column(balance, column, -head.value, stiffness)
        elif head.period == NONE and order.period == t:
            unmade += head.value * order.pieces
    if pieces:
        pieces += unmade  # Or a lot that had to shrink would never look for more room.
        old_cost = _crowded_cost(orders, balance, part, t, old_route, pieces, stiffness)
    else:
        pieces = orders.due[first].pieces  # The route that it would take, for `sweep` to try.
    unlock_route(router, part, t)
    new_cost = cheapest_route(orders, router, part, t, stiffness * pieces / 2)
    if new_cost < math.inf:
        new_cost = _crowded_cost(orders, balance, part, t, router.route, pieces, stiffness)
    route = router.route if new_cost < old_cost else old_route
    is_open = min(new_cost, old_cost) < math.inf
    if is_open:
        lock_route(router, part, t, route)
    for column in own:
        head = columns.heads[column]
        if head.period == t and head.value > 0:
            if is_open:
                write_route(orders, router, columns, column, t, route)
            _load_column(balance, column, head.value, stiffness)


@compiled
def _crowded_cost(
    orders: Orders,
    balance: Balance,
    part: Record,
    t: int,
    route: Records,
    pieces: float,
    stiffness: float,
) -> float:
    """What these pieces cost on a route, with each machine's price rising as they fill it."""
    router = balance.router
    cost = pieces * route_cost(orders, router, part, t, route)
    for k in range(part.operations):
        visits = share_at(orders, route, part.operations, k)
        if visits > 0:
            before = router.price[row_of(router, t, route[k].station)]
            after = before + stiffness * pieces * visits
            charge = (max(after, 0.0) ** 2 - max(before, 0.0) ** 2) / (2 * stiffness)
            cost += charge * orders.options[route[k].option].share / visits
    return cost


@compiled
def _load_column(balance: Balance, column: int, amount: float, stiffness: float) -> None:
    columns = balance.columns
    for load in columns.loads[column, : columns.heads[column].load_count]:
        _add_load(balance, load.row, amount * load.share, stiffness)


@compiled
def _add_load(balance: Balance, row: int, share: float, stiffness: float) -> None:
    """Here a price may be below zero, and then says how far the machine is from full."""
    state = balance.rows[row]
    state.load += share
    balance.router.price[row] = state.base_price + stiffness * (state.load + state.held - 1)
