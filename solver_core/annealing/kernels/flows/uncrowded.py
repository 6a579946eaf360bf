"""Flows when capacity has a price but no limit: every order simply takes its cheapest way."""

from solver_core.annealing.kernels.flows.orders import Orders
from solver_core.annealing.kernels.flows.routes import (
    NONE,
    Router,
    cheapest_source,
    find_route,
    list_machines,
    row_of,
)
from solver_core.compiling.arrays import Floats
from solver_core.compiling.decorators import entry


@entry
def route_orders(orders: Orders, router: Router, piece_cost: Floats, load: Floats) -> float:
    """Send every order its cheapest way. Returns their cost, and adds their work to `load`."""
    for t in range(len(piece_cost)):
        list_machines(router, t)
    total, priced_part = orders.opening_stock_cost, NONE
    for order in orders.due:
        part = orders.parts[order.part]
        if order.part != priced_part:
            priced_part = order.part
            for t in range(len(piece_cost)):
                piece_cost[t] = find_route(orders, router, part, t)
        least, made_in = cheapest_source(part, order.period, piece_cost)
        total += order.pieces * least
        if made_in != NONE:
            find_route(orders, router, part, made_in)
            for stop in router.route[: part.operations]:
                # An operation that takes no time still needs its machine.
                share = max(order.pieces * orders.options[stop.option].share, 1e-12)
                load[row_of(router, made_in, stop.station)] += share
    return total
