"""Costs and prices in the flow LP, and the search for columns worth bringing in."""

import math

from solver_core.annealing.kernels.flows.basis import (
    FlowProgram,
    columns_in_use,
    key_of,
    write_slack,
)
from solver_core.annealing.kernels.flows.columns import (
    priced_cost,
    routed_cost,
    unmade_cost,
    write_route,
    write_unmade,
)
from solver_core.annealing.kernels.flows.orders import Orders
from solver_core.annealing.kernels.flows.routes import (
    NONE,
    cheapest_route,
    cheapest_source,
    find_route,
    list_machines,
    row_of,
)
from solver_core.annealing.kernels.layout.site import EMPTY
from solver_core.compiling.decorators import compiled, inlined

# A closed route costs this much more than making nothing, so that the simplex lets go of it.
CLOSED_ROUTE_MARKUP = 1.001


@compiled
def follow_layout(orders: Orders, program: FlowProgram) -> None:
    """Bring the columns' costs in line with the periods that have been rearranged."""
    basis = program.basis
    for t in range(len(program.rearranged)):
        if program.rearranged[t]:
            list_machines(program.router, t)
            basis.outdated[t] = True
    for column in range(columns_in_use(orders, program)):
        head = basis.columns.heads[column]
        if head.owner >= len(orders.due):
            held = program.held[head.owner - len(orders.due)]
            share = basis.columns.loads[column, 0].share if head.load_count else 0.0
            head.cost = program.tally.reserve_cost * abs(held - share)
        elif head.period != NONE and program.rearranged[head.period]:
            head.cost = routed_cost(orders, program.router, basis.columns, column)
            if head.cost == math.inf:
                head.cost = CLOSED_ROUTE_MARKUP * (unmade_cost(orders, head.owner) + 1e-3)
    for t in range(len(program.rearranged)):
        program.rearranged[t] = False


@compiled
def find_prices(program: FlowProgram) -> None:
    """The duals: what each machine's whole capacity is worth in this basis."""
    basis, costs = program.basis, program.per_row
    heads, is_tight = basis.columns.heads, program.is_tight
    for row in range(len(costs)):
        is_tight[row] = True
    for position in range(len(costs)):
        owner = heads[position].owner
        if owner == NONE:
            costs[position] = 0.0
            is_tight[basis.columns.loads[position, 0].row] = False
        else:
            costs[position] = heads[position].cost - heads[key_of(program, owner)].cost
    for row in range(len(costs)):
        price = 0.0
        if is_tight[row]:
            inverse = basis.inverse[row]
            for position in range(len(costs)):
                price -= costs[position] * inverse[position]
        if abs(price - basis.price[row]) > 1e-9 * (1 + abs(price)):
            basis.outdated[row // program.router.stations.shape[1]] = True
        basis.price[row] = price


@compiled
def total_cost(orders: Orders, program: FlowProgram) -> float:
    heads, cost = program.basis.columns.heads, orders.opening_stock_cost
    for column in range(columns_in_use(orders, program)):
        cost += heads[column].cost * heads[column].value
    return cost


@inlined
def _entering_reduced_cost(program: FlowProgram) -> float:
    columns, price = program.basis.columns, program.basis.price
    entering = len(columns.heads) - 1
    key = key_of(program, columns.heads[entering].owner)
    return priced_cost(columns, entering, price) - priced_cost(columns, key, price)


@compiled
def price_orders(orders: Orders, program: FlowProgram) -> float:
    """Note each order's best column and its gain over the key.

    Returns a lower bound on the cost of the flows, which holds whatever the prices are: every
    order at its cheapest, less the worth of all capacity.
    """
    basis, router = program.basis, program.router
    bound = orders.opening_stock_cost
    for t in range(len(basis.outdated)):
        if basis.outdated[t]:
            basis.outdated[t] = False
            for p in range(len(orders.parts)):
                basis.piece_cost[p, t] = cheapest_route(orders, router, orders.parts[p], t, 0.0)
        for station in range(router.stations.shape[1]):
            if router.stations[t, station].machine != EMPTY:
                row = row_of(router, t, station)
                bound -= max(basis.price[row], 0.0) * (1 - program.held[row])
    for owner in range(len(orders.due)):
        order, note = orders.due[owner], program.owners[owner]
        part = orders.parts[order.part]
        least, note.period = cheapest_source(part, order.period, basis.piece_cost[order.part])
        bound += order.pieces * least
        key_cost = priced_cost(basis.columns, key_of(program, owner), basis.price)
        note.gain = key_cost - order.pieces * least
    return bound


@inlined
def draft_order_column(orders: Orders, program: FlowProgram, owner: int) -> float:
    """Write the order's best column as the entering one. Returns its reduced cost."""
    columns, router = program.basis.columns, program.router
    entering, t = len(columns.heads) - 1, program.owners[owner].period
    part = orders.parts[orders.due[owner].part]
    columns.heads[entering].owner = owner
    if t != NONE and find_route(orders, router, part, t) < part.unmade_cost:
        write_route(orders, router, columns, entering, t, router.route)
    else:
        write_unmade(orders, columns, entering)
    return _entering_reduced_cost(program)


@inlined
def draft_reserve_column(orders: Orders, program: FlowProgram, row: int) -> float:
    columns = program.basis.columns
    entering, owner = len(columns.heads) - 1, len(orders.due) + row
    write_slack(columns, entering, row)
    columns.heads[entering].owner, columns.loads[entering, 0].share = owner, program.held[row]
    return _entering_reduced_cost(program)
